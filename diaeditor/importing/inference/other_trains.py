"""The trains that are timed near a train while it is not: see `spans`."""

from typing import NamedTuple

import numpy as np

from diaeditor.engine.rules import following
from diaeditor.engine.stack import Stack
from diaeditor.importing.inference.spans import PassSpans
from diaeditor.model.arrays import Bools, Floats, Ints, spread
from diaeditor.model.clock import DAY
from diaeditor.model.encodings import Days, Way
from diaeditor.model.route import OFF

_LONG_STAND_S = 360  # a longer stand is no likelier a place to be passed


class Sightings(NamedTuple):
    """An entry for each place of a span at which another train is timed, on the same track and at about the same time.

    An *encounter* is one span's sightings of one other train. They lie together, in the order of their places.
    A span's encounters are in the order in which it comes to them.
    """

    encounter: Ints
    place: Ints
    arr: Floats
    dep: Floats
    opposing: Bools

    def is_ahead(self, spans: PassSpans) -> Bools:
        """Whether the other train is at that place before ours."""
        own = spans.even[self.place]
        # An opposing train that arrives in the second in which ours leaves has cleared the line.
        at_start = np.where(self.opposing, self.arr < own + 1, self.dep < own)
        at_end = np.where(self.opposing, self.dep, self.arr) < own
        between = self.dep + self.arr < 2 * own
        return np.where(spans.is_first[self.place], at_start, np.where(spans.is_last[self.place], at_end, between))

    def likeliest_stands(self, spans: PassSpans, among: Bools) -> Ints:
        """In each encounter that has one, the entry at which our train passes: a long stand near the even estimate."""
        inner = ~(spans.is_first | spans.is_last)[self.place]
        meanwhile = (self.dep > spans.start[self.place]) & (self.arr < spans.end[self.place])
        stands = np.flatnonzero(among & inner & (self.dep > self.arr) & meanwhile)
        arr, dep, own = self.arr[stands], self.dep[stands], spans.even[self.place[stands]]
        away_s = np.maximum(np.maximum(arr - own, own - dep), 0)
        score = np.minimum(dep - arr, _LONG_STAND_S) - away_s / 2
        best_first = stands[np.lexsort((-score, self.encounter[stands]))]
        return np.asarray(best_first[np.diff(self.encounter[best_first], prepend=-1) != 0])


def sightings(spans: PassSpans) -> Sightings:
    stack, start, end = spans.stack, spans.start, spans.end
    margin_s = end - start + following.headway_s(stack.layout, stack.way[spans.first_row])[spans.span]
    place, row, day = _timed_within(stack, stack.station[spans.row], start, start - margin_s, end + margin_s)
    own = spans.row[place]

    way_in = np.where(spans.is_first[place], OFF, stack.way_in[own])
    way_out = np.where(spans.is_last[place], OFF, stack.way[own])
    follows_in = (way_in != OFF) & (stack.way_in[row] == way_in)
    follows_out = (way_out != OFF) & (stack.way[row] == way_out)
    opposes_in = stack.layout.single[way_in] & (stack.way[row] == Way.opposite(way_in))
    opposes_out = stack.layout.single[way_out] & (stack.way_in[row] == Way.opposite(way_out))
    follows = follows_in | follows_out
    meets = (follows | opposes_in | opposes_out) & (stack.key[row] != stack.key[own])
    meets &= Days.shared(stack.days[own], stack.days[row], day)
    place, row, day, opposing = place[meets], row[meets], day[meets], ~follows[meets]

    encounter = _first_alike(spans.span[place], stack.owner[row], day, opposing)
    order = np.argsort(encounter, kind="stable")
    # Of a train that comes twice to one place, the later visit counts.
    order = order[(np.diff(encounter[order], append=-1) != 0) | (np.diff(place[order], append=-1) != 0)]
    row, offset_s = row[order], day[order] * DAY
    arr, dep = stack.arr[row] + offset_s, stack.dep[row] + offset_s
    return Sightings(encounter[order], place[order], arr, dep, opposing[order])


def _first_alike(*columns: Ints | Bools) -> Ints:
    """For each entry, the first that is equal to it in all these columns."""
    from_zero = [column.astype(np.int64) - int(column.min(initial=0)) for column in columns]
    combined = np.ravel_multi_index(from_zero, [column.max(initial=0) + 1 for column in from_zero])
    _, first, kind = np.unique(combined, return_index=True, return_inverse=True)
    return first[kind]


def _timed_within(stack: Stack, station: Ints, near: Floats, since: Floats, until: Floats) -> tuple[Ints, Ints, Ints]:
    """The timed visits to each of these stations between two times, on the day that brings them nearest a third.

    Gives the index of the question, the visit's row, and the days to add to its times; in the order of the first two.
    """
    timed = np.flatnonzero(~stack.estimated & np.isin(stack.station, station))
    longest_stand_s = np.zeros(len(stack.layout.network.stations))
    np.maximum.at(longest_stand_s, stack.station[timed], (stack.dep - stack.arr)[timed])

    # Arrivals lie on one axis, on which each station has three days to itself. It is searched with a second to spare.
    on_first_day = stack.station[timed] * 3 * DAY + stack.arr[timed] % DAY
    order = np.argsort(on_first_day)
    axis = np.concatenate([on_first_day[order] + day * DAY for day in range(3)])
    days_merged = np.argsort(axis, kind="stable")  # which is quick for what is partly sorted
    axis, rows = axis[days_merged], np.tile(timed[order], 3)[days_merged]
    middle = (station * 3 + 1) * DAY + near % DAY
    low = np.searchsorted(axis, middle - np.minimum(near - since + longest_stand_s[station], DAY / 2) - 1)
    high = np.searchsorted(axis, middle + np.minimum(until - near, DAY / 2) + 1)
    question, nth = spread(np.maximum(high - low, 0))
    row = rows[low[question] + nth]
    in_order = np.argsort(question * len(stack.arr) + row, kind="stable")
    question, row = question[in_order], row[in_order]

    day = np.round((near[question] - stack.arr[row]) / DAY).astype(np.int64)
    within = (stack.dep[row] + day * DAY > since[question]) & (stack.arr[row] + day * DAY < until[question])
    return question[within], row[within], day[within]
