"""Where a train's head is between its timed points."""

import numpy as np

from diaeditor.engine.layout import Layout
from diaeditor.model.arrays import Floats, Ints
from diaeditor.model.route import Route

NEAR_M = 1e-6
_LEAST_PACE_S_M = 0.0036  # 1,000 km/h, for a leg drawn with no running time
_FALLBACK_PACE_S_M = 0.06  # 60 km/h, for a train that covers no distance from which to take a speed


class Motion:
    """A train's run, with its route unrolled into one rising distance in metres.

    On each leg it keeps its mean speed, or follows its class's speed `curve`, stretched to the leg's times.
    """

    def __init__(self, layout: Layout, route: Route, train_class: str, arr: Floats, dep: Floats) -> None:
        self.arr, self.dep = arr, dep
        self.curve = layout.curves.warp(train_class, route)
        length_m = layout.network.length_m[route.way]
        self.point_m: Floats = length_m.cumsum() - length_m
        self.pace_s_m: Floats = np.full(len(length_m), _FALLBACK_PACE_S_M)
        with_length = np.flatnonzero(length_m > 0)
        if len(with_length):
            # A leg of no length takes the speed of the one before.
            before = with_length.searchsorted(np.arange(len(length_m)), side="right") - 1
            source = with_length[np.maximum(before, 0)]
            self.pace_s_m = (arr[source + 1] - dep[source]) / length_m[source]

    def speed_m_s(self, leg: Ints, share_of_mean: float | Floats = 1) -> Floats:
        return np.asarray(share_of_mean / np.maximum(self.pace_s_m[leg], _LEAST_PACE_S_M))

    def speed_kmh_at(self, place_m: Floats, leg: Ints) -> Floats:
        share_of_mean = np.interp(place_m + NEAR_M, self.curve.x, self.curve.ratio) if self.curve else 1
        return 3.6 * self.speed_m_s(leg, share_of_mean)

    def time_into(self, leg: Ints, into_m: Floats) -> Floats:
        """When the head is so far into each leg. Outside the leg it keeps the leg's mean speed."""
        if self.curve:
            begins_m = self.point_m[leg]
            inside = (into_m > 0) & (into_m < self.point_m[leg + 1] - begins_m)
            at_mean_speed_m = np.interp(begins_m + into_m, self.curve.x, self.curve.even) - begins_m
            into_m = np.where(inside, at_mean_speed_m, into_m)
        return np.asarray(self.dep[leg] + into_m * self.pace_s_m[leg])

    def time_at(self, place_m: Floats, first_leg: Ints, last_leg: Ints) -> Floats:
        """When the head first reaches each place. Outside these legs it keeps the speed of the nearer one."""
        leg = self.point_m.searchsorted(place_m - NEAR_M) - 1
        leg = np.minimum(np.maximum(leg, first_leg), last_leg)
        beyond_m = place_m - self.point_m[leg + 1]
        running_on = self.arr[leg + 1] + beyond_m * self.pace_s_m[leg]
        return np.where(beyond_m > NEAR_M, running_on, self.time_into(leg, place_m - self.point_m[leg]))
