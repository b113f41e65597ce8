"""Too many conflicts to list: all the clashing legs are kept as bare numbers, and only the first become conflicts.

What clashes on one track does not depend on any other, so an edit sweeps only the tracks that its trains use.
"""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from diaeditor.engine.check.clashes import clashing_legs
from diaeditor.engine.occupation import Occupation
from diaeditor.engine.stack import NearLegs, Pairs, Stack
from diaeditor.model.arrays import Bools, Ints

_PAIRS_A_ROW, _LEAST_PAIRS = 12, 200_000
_KEYS = 2**32  # two trains' number is the lower key times this, plus the higher

TwoTrains = tuple[int, int]  # their keys, the lower first


def most_near_legs(rows: int) -> int:
    """More pairs of legs than this near each other, in a stack of so many rows, are a flood."""
    return max(_PAIRS_A_ROW * rows, _LEAST_PAIRS)


class _Legs(NamedTuple):
    """Pairs of clashing legs, in terms that outlast a stack."""

    trains: Ints  # the two trains' number
    point_a: Ints
    point_b: Ints
    days: Ints
    track: Ints

    @staticmethod
    def of(stack: Stack, legs: Pairs) -> "_Legs":
        a, b, days = legs
        track = stack.layout.track[stack.way[a]]
        return _Legs(stack.key[a] * _KEYS + stack.key[b], stack.point[a], stack.point[b], days, track)

    def where(self, keep: Bools | Ints | slice) -> "_Legs":
        return _Legs._make(column[keep] for column in self)

    def joined(self, others: "_Legs") -> "_Legs":
        return _Legs._make(np.concatenate(columns) for columns in zip(self, others, strict=True))

    def by_trains(self) -> "_Legs":
        return self.where(np.argsort(self.trains, kind="stable"))

    def each_on(self, tracks: Ints) -> set[tuple[int, ...]]:
        return set(zip(*(column.tolist() for column in self.where(np.isin(self.track, tracks))), strict=True))


class Flood:
    """It begins with a stack of all the trains, its `near` legs, and those of them that clash."""

    def __init__(self, stack: Stack, near: NearLegs, clashing: Pairs, most_listed: int) -> None:
        self._layout, self._most_listed = stack.layout, most_listed
        self._rows = len(stack.way)
        self._cut_short, self._near_by_track = near.cut_short, near.count_by_track
        self._take(_Legs.of(stack, clashing), stack.key[stack.point == 0])

    @staticmethod
    def arises(stack: Stack, near: NearLegs, clashing: Pairs, most_listed: int) -> bool:
        if near.cut_short or len(clashing.a) <= most_listed:
            return near.cut_short
        return len(np.unique(_Legs.of(stack, clashing).trains)) > most_listed

    def _take(self, legs: _Legs, keys: Ints) -> None:
        self._legs = legs = legs.by_trains()
        first_of_pair = np.flatnonzero(np.diff(legs.trains, prepend=-1))
        self._is_capped = len(first_of_pair) > self._most_listed
        self._listed = legs.where(slice(first_of_pair[self._most_listed] if self._is_capped else None))
        in_conflict = np.isin(keys, np.divmod(legs.trains[first_of_pair], _KEYS))
        self.trains = max(int(in_conflict.sum()), 1)  # at least so many are in a conflict

    def update(
        self, occupations: Mapping[int, Occupation], new: Sequence[Occupation], replaced: Sequence[Occupation]
    ) -> set[TwoTrains] | None:
        """Follow an edit. Returns the trains whose listed legs may have changed; None if all must be compared anew."""
        edited, listed_before = [*new, *replaced], self._listed
        self._rows += sum(len(each.route.way) for each in new) - sum(len(each.route.way) for each in replaced)
        tracks = np.array(sorted(set().union(*(each.pattern.line_tracks for each in edited))), dtype=np.int64)
        self._sweep(tracks, occupations)
        is_cut_short = self._near_by_track.sum() > most_near_legs(self._rows)
        if is_cut_short != self._cut_short or not (is_cut_short or self._is_capped):
            return None

        before, now = listed_before.trains, self._listed.trains
        other_legs = listed_before.each_on(tracks) ^ self._listed.each_on(tracks)
        numbers = {trains for trains, *_ in other_legs}.union(np.setxor1d(before, now).tolist())
        keys = [each.train.key for each in edited]
        numbers.update(now[np.isin(now // _KEYS, keys) | np.isin(now % _KEYS, keys)].tolist())
        return {divmod(number, _KEYS) for number in numbers}

    def _sweep(self, tracks: Ints, occupations: Mapping[int, Occupation]) -> None:
        """Find anew what clashes on these tracks."""
        swept = set(tracks.tolist())
        patterns = {each.pattern for each in occupations.values()}
        on_them = {pattern for pattern in patterns if not swept.isdisjoint(pattern.line_tracks)}
        keys = sorted(key for key, each in occupations.items() if each.pattern in on_them)
        legs = self._legs.where(~np.isin(self._legs.track, tracks))
        self._near_by_track[tracks] = 0
        if keys:
            stack = Stack(self._layout, [occupations[key] for key in keys])
            near = stack.sweep_legs(0 if self._cut_short else math.inf, tracks)
            self._near_by_track += near.count_by_track
            legs = legs.joined(_Legs.of(stack, clashing_legs(stack, near.pairs)))
        self._take(legs, np.fromiter(occupations, dtype=np.int64))

    def listed_legs(
        self, occupations: Mapping[int, Occupation], only: set[TwoTrains] | None = None
    ) -> tuple[Stack, Pairs] | None:
        """The clashing legs that are to be listed, if any, as rows of a stack of their trains."""
        legs = self._listed
        if only is not None:
            legs = legs.where(np.isin(legs.trains, [a * _KEYS + b for a, b in only]))
        if not len(legs.trains):
            return None
        key_a, key_b = np.divmod(legs.trains, _KEYS)
        stack = Stack(self._layout, [occupations[key] for key in np.union1d(key_a, key_b).tolist()])
        first_row_a, first_row_b = np.searchsorted(stack.key, key_a), np.searchsorted(stack.key, key_b)
        return stack, Pairs(first_row_a + legs.point_a, first_row_b + legs.point_b, legs.days)
