"""The trains that are timed near a train while it is not.

A *span* is a train's run from one stated time to the next. Its *places* count its points from 0.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from diaeditor.engine.rules import following
from diaeditor.engine.stack import Stack
from diaeditor.model.arrays import Floats, Ints, spread
from diaeditor.model.clock import DAY
from diaeditor.model.encodings import Days, Way
from diaeditor.model.route import OFF

_LONG_STAND_S = 360  # a longer stand is no likelier a place to be passed


class OtherTrain(NamedTuple):
    """Its times at those places of a span where it is timed, in their order."""

    arr: dict[int, float]
    dep: dict[int, float]
    opposing: bool

    def is_ahead(self, place: int, own_times: Sequence[float]) -> bool:
        """Whether it is at that place before our train."""
        if place == 0:
            # An opposing train that arrives in the second in which ours leaves has cleared the line.
            return self.arr[0] < own_times[0] + 1 if self.opposing else self.dep[0] < own_times[0]
        if place == len(own_times) - 1:
            return (self.dep if self.opposing else self.arr)[place] < own_times[place]
        return self.dep[place] + self.arr[place] < 2 * own_times[place]

    def likeliest_stand(self, own_times: Sequence[float]) -> int | None:
        """Where our train passes it: at a long stand near the even estimate."""

        def score(place: int) -> float:
            away_s = max(self.arr[place] - own_times[place], own_times[place] - self.dep[place], 0)
            return min(self.dep[place] - self.arr[place], _LONG_STAND_S) - away_s / 2

        inner = (place for place in self.arr if 0 < place < len(own_times) - 1)
        stands = (place for place in inner if self.dep[place] > self.arr[place])
        meanwhile = (place for place in stands if self.dep[place] > own_times[0] and self.arr[place] < own_times[-1])
        return max(meanwhile, key=score, default=None)


def other_trains(stack: Stack, first: Ints, last: Ints) -> list[list[OtherTrain]]:
    """For each span, given by its rows: trains on the same track that are timed in it, at about the same time."""
    span, place = spread(last - first + 1)
    own, start, end = first[span] + place, stack.dep[first][span], stack.arr[last][span]
    margin_s = end - start + following.headway_s(stack.layout, stack.way[first])[span]
    at, row, day = _timed_within(stack, stack.station[own], start, start - margin_s, end + margin_s)
    span, place, own = span[at], place[at], own[at]

    way_in, way_out = np.where(place > 0, stack.way_in[own], OFF), np.where(own < last[span], stack.way[own], OFF)
    follows_in = (way_in != OFF) & (stack.way_in[row] == way_in)
    follows_out = (way_out != OFF) & (stack.way[row] == way_out)
    opposes_in = stack.layout.single[way_in] & (stack.way[row] == Way.opposite(way_in))
    opposes_out = stack.layout.single[way_out] & (stack.way_in[row] == Way.opposite(way_out))
    follows = follows_in | follows_out
    meets = (follows | opposes_in | opposes_out) & (stack.key[row] != stack.key[own])
    meets &= Days.shared(stack.days[own], stack.days[row], day)

    found: list[dict[tuple[int, int, bool], OtherTrain]] = [{} for _ in range(len(first))]
    columns = (span, place, stack.key[row], day, ~follows, stack.arr[row] + day * DAY, stack.dep[row] + day * DAY)
    for number, here, key, days, opposing, arr, dep in zip(*(each[meets].tolist() for each in columns), strict=True):
        if (other := found[number].get((key, days, opposing))) is None:
            other = found[number][key, days, opposing] = OtherTrain({}, {}, opposing)
        other.arr[here], other.dep[here] = arr, dep
    return [list(each.values()) for each in found]


def _timed_within(stack: Stack, station: Ints, near: Floats, since: Floats, until: Floats) -> tuple[Ints, Ints, Ints]:
    """The timed visits to each of these stations between two times, on the day that brings them nearest a third.

    Gives the index of the question, the visit's row, and the days to add to its times; in the order of the first two.
    """
    timed = np.flatnonzero(~stack.estimated)
    longest_stand_s = np.zeros(len(stack.layout.network.stations))
    np.maximum.at(longest_stand_s, stack.station[timed], (stack.dep - stack.arr)[timed])

    # Arrivals lie on one axis, on which each station has three days to itself. It is searched with a second to spare.
    on_first_day = stack.station[timed] * 3 * DAY + stack.arr[timed] % DAY
    axis = np.concatenate([on_first_day + day * DAY for day in range(3)])
    order = np.argsort(axis)
    axis, rows = axis[order], np.tile(timed, 3)[order]
    middle = (station * 3 + 1) * DAY + near % DAY
    low = np.searchsorted(axis, middle - np.minimum(near - since + longest_stand_s[station], DAY / 2) - 1)
    high = np.searchsorted(axis, middle + np.minimum(until - near, DAY / 2) + 1)
    question, nth = spread(np.maximum(high - low, 0))
    row = rows[low[question] + nth]
    in_order = np.lexsort((row, question))
    question, row = question[in_order], row[in_order]

    day = np.round((near[question] - stack.arr[row]) / DAY).astype(np.int64)
    within = (stack.dep[row] + day * DAY > since[question]) & (stack.arr[row] + day * DAY < until[question])
    return question[within], row[within], day[within]
