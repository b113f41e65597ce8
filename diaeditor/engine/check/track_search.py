"""Finds the groups of visits that may be short of station tracks, and has `track_assignment` try each."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from diaeditor.engine.check.track_assignment import Contest, Visit, contests_among
from diaeditor.engine.occupation import Occupation
from diaeditor.engine.rules.kinds import EPSILON
from diaeditor.engine.stack import Pairs, Stack
from diaeditor.model.arrays import Bools, Ints, among
from diaeditor.model.clock import DAY
from diaeditor.model.encodings import TrackSet

_MOST_POINTS = 2**20  # a visit's number is its train's key times this, plus its point


def competing(stack: Stack, visits: Pairs) -> Pairs:
    """Those visits that cannot share a track and might want to."""
    a, b, offset_s = visits.a, visits.b, visits.days * DAY
    start, end = stack.track_from, stack.track_to
    overlap = np.minimum(end[a] - start[b] - offset_s, end[b] + offset_s - start[a]) > EPSILON
    return visits.where(overlap & TrackSet.overlap(stack.tracks[a], stack.tracks[b]))


class _Rivals(NamedTuple):
    """Pairs of competing visits, by their numbers and in the order in which they arrive."""

    earlier: Ints
    later: Ints
    earlier_tracks: Ints
    later_tracks: Ints
    station: Ints

    def where(self, keep: Bools) -> "_Rivals":
        return _Rivals._make(column[keep] for column in self)


class TrackSearch:
    """Remembers the groups of visits that it has solved, so that an edit re-solves only those that it touches."""

    def __init__(self) -> None:
        self._rivals = _Rivals._make(np.empty(0, dtype=np.int64) for _ in _Rivals._fields)
        self._solved: dict[tuple[Visit, ...], list[Contest]] = {}

    def add(self, stack: Stack, near_visits: Pairs) -> None:
        a, b, days = competing(stack, near_visits)
        a_is_earlier = stack.track_from[a] <= stack.track_from[b] + days * DAY
        earlier, later = np.where(a_is_earlier, a, b), np.where(a_is_earlier, b, a)
        number = stack.key * _MOST_POINTS + stack.point
        new = _Rivals(number[earlier], number[later], stack.tracks[earlier], stack.tracks[later], stack.station[a])
        self._rivals = _Rivals._make(np.concatenate(columns) for columns in zip(self._rivals, new, strict=True))

    def forget(self, keys: set[int]) -> None:
        earlier_gone = among(self._rivals.earlier // _MOST_POINTS, keys)
        later_gone = among(self._rivals.later // _MOST_POINTS, keys)
        self._rivals = self._rivals.where(~(earlier_gone | later_gone))

    def contests(self, occupations: Mapping[int, Occupation]) -> list[Contest]:
        """Between all the trains that have been added and not forgotten."""
        solved = {}
        for numbers in _groups(*_crowded(self._rivals)):
            group = tuple(_visit(occupations, number) for number in numbers)
            solved[group] = self._solved[group] if group in self._solved else contests_among(group)
        self._solved = solved
        return [contest for found in solved.values() for contest in found]


def _crowded(rivals: _Rivals) -> tuple[_Rivals, list[int]]:
    """The pairs that matter, and the crowded visits: those that arrive to as many rivals as they have tracks."""
    _, visit, rivals_present = np.unique(rivals.later, return_inverse=True, return_counts=True)
    crowded = rivals_present[visit] >= TrackSet.sizes(rivals.later_tracks)
    # Where all rivals can use the same tracks, only the trains present matter; elsewhere earlier choices do too.
    unlike = rivals.earlier_tracks != rivals.later_tracks
    whole_stations = np.intersect1d(rivals.station[unlike], rivals.station[crowded])
    return rivals.where(crowded | np.isin(rivals.station, whole_stations)), rivals.later[crowded].tolist()


def _groups(rivals: _Rivals, crowded: list[int]) -> Iterator[list[int]]:
    """Each crowded visit with its rivals, their rivals, and so on. No visit is in two groups."""
    not_yet_grouped: dict[int, list[int]] = {}
    for earlier, later in zip(rivals.earlier.tolist(), rivals.later.tolist(), strict=True):
        not_yet_grouped.setdefault(earlier, []).append(later)
        not_yet_grouped.setdefault(later, []).append(earlier)
    for first in crowded:
        if first in not_yet_grouped:
            group = [first]
            for visit in group:  # which grows as it is read
                group.extend(not_yet_grouped.pop(visit, ()))
            yield sorted(set(group))


def _visit(occupations: Mapping[int, Occupation], number: int) -> Visit:
    key, point = divmod(number, _MOST_POINTS)
    train = occupations[key]
    arr, free = float(train.track_from[point]), float(train.track_to[point])
    return Visit(key, point, arr, free, int(train.tracks[point]), int(train.track_days[point]))
