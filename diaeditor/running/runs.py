"""One class over a row of sections: its speed curve for any stops, and the standard times that follow."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from diaeditor.model.arrays import Floats
from diaeditor.model.classes import RunningTime, TrainClass
from diaeditor.model.route import Network
from diaeditor.running.motion import Curve, StallError, Traction, fastest_run
from diaeditor.running.path import Profile, km_along

NO_START_S = 3600  # the supplement at a station from which the train could not get away


class Runs:
    """Points are the stations along `ways`, from 0. As a stop, -1 and one past the last mean running in and out."""

    def __init__(self, network: Network, ways: Sequence[int], traction: Traction, profile: Profile) -> None:
        self.network, self.ways, self.traction = network, ways, traction
        self.profile = profile.for_train(traction.stock.length_m, traction.stock.top_kmh)
        self.x: Floats = np.append(0, np.cumsum(network.length_m[list(ways)]))
        self._hops: dict[tuple[int, int], Curve] = {}

    def hop(self, first: int, last: int) -> Curve:
        """From one stop to the next."""
        if (first, last) not in self._hops:
            start, end = self.x[max(first, 0)], self.x[min(last, len(self.ways))]
            run = fastest_run(self.traction, self.profile, float(start), float(end), first >= 0, last < len(self.x))
            self._hops[first, last] = run
        return self._hops[first, last]

    def stops_of(self, train_class: TrainClass) -> list[int]:
        inner = (p for p, way in enumerate(self.ways[1:], 1) if train_class.stops_at(self.network.keys_of(way)[0]))
        return [0, *inner, len(self.ways)]

    def curve(self, stops: Sequence[int]) -> Curve:
        """Without the dwells."""
        hops = [self.hop(*pair) for pair in pairwise(stops)]
        starts = np.cumsum([0, *(each.time[-1] for each in hops)])
        times = (each.time + start for each, start in zip(hops, starts, strict=False))
        return Curve(
            np.concatenate([e.x for e in hops]), np.concatenate([e.speed for e in hops]), np.concatenate(list(times))
        )

    def stall_text(self, error: StallError) -> str:
        leg = min(int(np.searchsorted(self.x, error.metres, side="right")) - 1, len(self.ways) - 1)
        way = self.ways[leg]
        km = km_along(self.network, [way], np.array([error.metres - self.x[leg]]))[0]
        names = (self.network.stations[end[way]].name for end in (self.network.way_from, self.network.way_to))
        return error.at(f"km {km:g} ({'→'.join(names)})")

    def _seconds(self, hop: tuple[int, int], first: int, last: int) -> float:
        times = self.hop(*hop).time_at(self.x[[max(first, 0), min(last, len(self.ways))]])
        return float(times[1] - times[0])

    def standard_times(self, stops: Sequence[int]) -> list[RunningTime]:
        """Exact for a train that makes these stops. Any other stop adds its whole loss to the sections beside it."""
        self.curve(stops)  # a stall on its own pattern is an error
        return [self._standard_time(leg, [-1, *stops, len(self.x)]) for leg in range(len(self.ways))]

    def _standard_time(self, here: int, stops: list[int]) -> RunningTime:
        there = here + 1
        before, after = max(p for p in stops if p < here), min(p for p in stops if p > there)
        first, last = here if here in stops else before, there if there in stops else after

        def loss(hop: tuple[int, int]) -> float:
            try:
                return self._seconds(hop, *hop) - self._seconds((first, last), *hop)
            except StallError:
                return NO_START_S

        own = self._seconds((first, last), here, there)
        # At one of its stops, the supplement is what running through would save in this section.
        start = own - self._seconds((before, last), here, there) if first == here else loss((here, last))
        stop = own - self._seconds((first, after), here, there) if last == there else loss((first, there))
        run = own - start * (first == here) - stop * (last == there)
        return RunningTime(*self.network.keys_of(self.ways[here]), max(run, 0), max(start, 0), max(stop, 0))


def rounded_times(times: Iterable[RunningTime], step_s: int) -> list[RunningTime]:
    """Upwards. A supplement gives back what rounding added to the run, as far as no kind of run comes out too short."""

    def up(seconds: float) -> int:
        return max(math.ceil(seconds / step_s - 1e-6), 0) * step_s

    result = []
    for each in times:
        run = up(each.run_s)
        start = up(each.run_s + each.start_s - run)
        stop = max(up(each.run_s + each.stop_s - run), up(each.seconds(True, True) - run - start))
        result.append(replace(each, run_s=run, start_s=min(start, NO_START_S), stop_s=min(stop, NO_START_S)))
    return result
