"""How many trains the tracks of a terminus or junction can take.

Each train holds a track for as long as it must: a set that turns for its turnaround time, and any other for its stop.
Source: docs/reference/capacity.md, "Termini and junctions".
The track gap comes on top. A pool of n tracks then needs the sum of those times over n. Six sets that turn in 300 s on
one platform need 6 x (300 + 60) s. Trains that do not use the stretch count too, but do not grow with it.
"""

from copy import copy
from typing import NamedTuple

import numpy as np

from diaeditor.engine.capacity.open_hours import OpenHours
from diaeditor.engine.capacity.pieces import Pieces
from diaeditor.engine.rules import station_tracks, track_pools
from diaeditor.engine.stack import Stack
from diaeditor.model.arrays import Bools, Floats, Ints
from diaeditor.model.clock import DAY
from diaeditor.model.encodings import Days, TrackSet, Way
from diaeditor.model.route import OFF


class TrackLimit(NamedTuple):
    occupancy_s: float
    station: int
    tracks: int  # how many share the work
    keys: tuple[int, ...]  # the trains that take them, in order


def occupancy_beside_others(own_s: float, others_s: float, usable_s: float) -> float:
    """A stretch's occupancy at a station where other trains keep their time, and its own have what is left.

    Others take half the usable time, so each second of the stretch's trains weighs two:

    >>> occupancy_beside_others(own_s=1000, others_s=25_000, usable_s=50_000)
    2000.0

    At a station that is overloaded already, all must give way alike:

    >>> occupancy_beside_others(own_s=1000, others_s=60_000, usable_s=50_000)
    61000
    """
    if own_s + others_s >= usable_s:
        return own_s + others_s
    return own_s * usable_s / (usable_s - others_s)


class Termini:
    """`may_shrink` is by row of the stack: whether a stand there is a wait, or so long that the train is put aside."""

    def __init__(self, stack: Stack, may_shrink: Bools) -> None:
        self.stack, self._may_shrink = stack, may_shrink
        self.turns: Bools = np.zeros(len(stack.arr), dtype=bool)  # by row
        self._linked_s: Floats = np.full(len(stack.arr), np.nan)  # the least time of each shared visit
        first_rows = np.searchsorted(stack.owner, np.arange(len(stack.occupations))).tolist()
        for first_row, train in zip(first_rows, stack.occupations, strict=True):
            for hold in train.holds:
                rows = first_row + np.flatnonzero(train.route.call == hold.call)
                self.turns[rows], self._linked_s[rows] = hold.turns, hold.least_s
        self._visits: dict[int, tuple[Ints, Floats]] = {}

    def in_stack(self, stack: Stack) -> "Termini":
        """The same, of a stack with the same rows and times."""
        other = copy(self)
        other.stack, other._visits = stack, {}
        return other

    def tightest(self, pieces: Pieces, ends: list[int], hours: OpenHours, day: int | None) -> TrackLimit | None:
        """Of the stretch's ends, and the stations inside it at which its trains turn."""
        stack, rows, entered = self.stack, _visit_rows(pieces), _entered(pieces)
        limits = []
        for station in {*ends, *stack.station[rows[self.turns[rows]]].tolist()}:
            here = stack.station[rows] == station
            if stack.layout.tracks_known[station] and here.any():
                # The window reaches the station as late as the first of the stretch's trains does.
                lag_s = float((stack.track_from[rows[here]] - entered[here]).min())
                grows = self._grows_with(pieces, station)
                limits += self._limits(station, rows[here], grows, hours, lag_s, day)
        return max(limits, default=None)

    def not_counted(self, pieces: Pieces, ends: list[int]) -> tuple[int, ...]:
        """The ends at which most trains start or finish, although no turning set is known to take a track there."""
        stack, rows, found = self.stack, _visit_rows(pieces), []
        for station in dict.fromkeys(ends):
            here = rows[stack.station[rows] == station]
            finish = stack.stops[here] & ((stack.way[here] == OFF) | (stack.point[here] == 0))
            is_counted = stack.layout.tracks_known[station] and self.turns[here].any()
            if 2 * finish.sum() > len(here) and not is_counted:
                found.append(station)
        return tuple(found)

    def _grows_with(self, pieces: Pieces, station: int) -> Bools:
        """For each of `_visits_to`: whether a train that shares it runs over the stretch, in either direction."""
        stack, (visits, _) = self.stack, self._visits_to(station)
        rows, links = np.flatnonzero(stack.station == station), np.unique(pieces.link)
        rows = rows[np.isin(Way.link(stack.way[rows]), links) | np.isin(Way.link(stack.way_in[rows]), links)]
        linked = rows[~np.isnan(self._linked_s[rows])]
        shared = np.isin(stack.track_from[visits] % DAY, stack.track_from[linked] % DAY)  # such a visit has one start
        return np.asarray(np.isin(visits, rows) | shared)

    def _limits(
        self, station: int, own_rows: Ints, grows: Bools, hours: OpenHours, lag_s: float, day: int | None
    ) -> list[TrackLimit]:
        stack, (opens, closes) = self.stack, (time + lag_s for time in hours.window)
        rows, held_s = self._visits_to(station)
        days_back = ((stack.track_from[rows] - opens) // DAY).astype(np.int64)
        times = stack.track_from[rows] - days_back * DAY
        days = np.arange(7)[:, None] if day is None else np.array([[day]])
        present = Days.includes(stack.track_days[rows], days - days_back) & (times < closes)  # by day and visit
        choices = set(stack.tracks[rows].tolist())
        # A train whose visit another leads has no tracks of its own, and may be on any.
        own_choices = choices if self.turns[own_rows].any() else set(stack.tracks[own_rows].tolist()) - {TrackSet.NONE}
        limits = []
        for pool in {pool for tracks in own_choices for pool in track_pools.pools_of(tracks, choices)}:
            in_pool = present & track_pools.confined_to(pool, stack.tracks[rows])
            visits = np.flatnonzero(in_pool[(in_pool @ held_s).argmax()])  # on its fullest day
            keys = stack.key[rows[visits[np.argsort(times[visits])]]].tolist()
            size = TrackSet.size(pool)
            own_s, others_s = (float(held_s[visits[whose[visits]]].sum()) / size for whose in (grows, ~grows))
            occupancy_s = occupancy_beside_others(own_s, others_s, hours.counted_in_window_s)
            limits.append(TrackLimit(occupancy_s, station, size, tuple(dict.fromkeys(keys))))
        return limits

    def _visits_to(self, station: int) -> tuple[Ints, Floats]:
        """The rows that take a track there, and the least time for which each keeps the next train off it."""
        if station not in self._visits:
            stack = self.stack
            rows = np.flatnonzero(stack.station == station)
            rows = rows[stack.tracks[rows] != TrackSet.NONE]
            stand_s = stack.dep[rows] - stack.arr[rows]
            is_linked = ~np.isnan(self._linked_s[rows])
            stand_s = np.where(self._may_shrink[rows] | is_linked, np.minimum(stand_s, stack.dwell_s[rows]), stand_s)
            self._visits[station] = rows, station_tracks.free_at(stack.layout, np.fmax(stand_s, self._linked_s[rows]))
        return self._visits[station]


def _visit_rows(pieces: Pieces) -> Ints:
    """Where each train enters the stretch, and then where each leaves it."""
    return np.append(pieces.rows[~pieces.continues], pieces.rows[pieces.is_last] + 1)


def _entered(pieces: Pieces) -> Floats:
    """For each of `_visit_rows`: when its train entered the stretch, by its own clock."""
    return np.tile(pieces.stack.dep[pieces.rows[~pieces.continues]], 2)
