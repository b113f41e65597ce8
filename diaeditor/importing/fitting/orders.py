"""The ways through each encounter: one train is first throughout, or they change places once."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import chain
from operator import itemgetter

import numpy as np

from diaeditor.engine.layout import Layout
from diaeditor.engine.rules import legs, station_tracks
from diaeditor.importing.fitting.encounters import CloseRuns
from diaeditor.importing.fitting.events import Events
from diaeditor.importing.fitting.groups import Groups, asked_once
from diaeditor.importing.fitting.time_windows import Gap, TimeWindows
from diaeditor.model.arrays import Bools, Floats, Ints
from diaeditor.model.encodings import Event
from diaeditor.model.route import OFF

# What an order costs beside the seconds by which it moves estimates.
_UNLISTED_STOP_COST = 400  # a train waits where the timetable gives it no stop
_UNKNOWN_LOOP_COST = 300
_OUT_OF_RANK_COST = 600  # a train is overtaken by one of a lower class

Order = tuple[float, list[Gap]]  # its cost, and what keeps the trains in that order
# A section next to an encounter that both trains use: an event of each there, what puts b's on a's clock, and the cost
# of changing places between it and the encounter if b is first there, and if a is.
_Beyond = tuple[int, int, int, float, float]


class Orders:
    """Of many encounters, which go by their places in `runs`. Each gap between two trains may be `eased_s` short."""

    def __init__(self, events: Events, runs: CloseRuns, windows: TimeWindows, eased_s: Ints) -> None:
        """Orders that these windows rule out are not listed."""
        sections = Groups(runs.legs)
        by_leg, is_last = runs.at(sections.group), sections.place == runs.legs[sections.group] - 1
        bounds = windows.bounds()
        ahead = {
            a_first: _OneAhead(events, by_leg, sections.place, a_first, eased_s[sections.group], *bounds)
            for a_first in (True, False)
        }
        self._gaps = {a_first: each.gaps for a_first, each in ahead.items()}
        # For each encounter: a cost, whether a is first and last, and the gaps before and after the change of places.
        self._listed: list[list[tuple[float, bool, bool, int, int, int, int]]] = [[] for _ in runs.a]
        for a_first in (True, False):
            # Each leg stands for the order in which it is the last before the change.
            first, then = ahead[a_first], ahead[not a_first]
            allowed = sections.running(np.logical_and, first.allowed)
            allowed &= sections.remaining(np.logical_and, then.allowed, True)
            moves_s = np.maximum(
                sections.running(np.maximum, first.moves_s), sections.remaining(np.maximum, then.moves_s, 0)
            )
            cost = moves_s + np.where(is_last, 0, _cost_of_change(events, by_leg, sections.place + 1, a_first))
            leg = np.flatnonzero(allowed & (cost < math.inf))
            run = sections.group[leg]
            before = first.gaps_from[sections.firsts[run]], first.gaps_from[leg + 1]
            after = then.gaps_from[leg + 1], then.gaps_from[sections.lasts[run] + 1]
            columns = (cost[leg], np.full(len(leg), a_first), is_last[leg] == a_first, *before, *after)
            for place, order in zip(run.tolist(), zip(*(each.tolist() for each in columns), strict=True), strict=True):
                self._listed[place].append(order)
        self._before, self._after = _sections_beyond(events, runs, before=True), _sections_beyond(events, runs, False)

    def of(self, place: int, windows: TimeWindows) -> list[Order]:
        """The likeliest first. An order costs more if the trains must change places just before or after it."""
        a_before, entry_cost = _order_beyond(self._before.get(place), windows)
        a_after, exit_cost = _order_beyond(self._after.get(place), windows)
        orders = []
        for cost, a_first, a_last, start, change, resume, end in self._listed[place]:
            cost += (0 if a_first == a_before else entry_cost) + (0 if a_last == a_after else exit_cost)
            if cost < math.inf:
                orders.append((cost, self._gaps[a_first][start:change] + self._gaps[not a_first][resume:end]))
        orders.sort(key=itemgetter(0))
        return orders


class _OneAhead:
    """What keeps the second train behind the first, on each leg of each encounter."""

    def __init__(
        self, events: Events, runs: CloseRuns, leg: Ints, a_first: bool, eased_s: Ints, earliest: Ints, latest: Ints
    ) -> None:
        first, second = runs.rows(leg)[:: 1 if a_first else -1]
        needs_station = ~runs.opposing & ~events.has_loop[first + 1]
        rule = partial(_gaps_between_legs, events.layout)
        answers, which = asked_once(rule, events.stack.way[first], runs.opposing * 1, needs_station * 1)
        kinds = Groups(np.array(list(map(len, answers))))
        by_leg = Groups(kinds.sizes[which])
        own = by_leg.group
        earlier, later, seconds = np.array(list(chain.from_iterable(answers)))[
            by_leg.counted_from(kinds.firsts[which])
        ].T
        earlier, later = earlier + Event.arrival(first)[own], later + Event.arrival(second)[own]
        seconds = np.maximum(seconds - eased_s[own], 0) + (-runs.offset_s if a_first else runs.offset_s)[own]

        # By leg: whether each gap alone could be kept, and how far the worst moves an estimate.
        self.allowed: Bools = np.logical_and.reduceat(earliest[earlier] + seconds <= latest[later], by_leg.firsts)
        moves_s = np.maximum(events.wishes[earlier] + seconds - events.wishes[later], 0)
        self.moves_s: Ints = np.maximum.reduceat(moves_s, by_leg.firsts)
        is_needed = self.allowed[own] & (latest[earlier] + seconds > earliest[later])
        self.gaps: list[Gap] = list(zip(*(each[is_needed].tolist() for each in (earlier, later, seconds)), strict=True))
        self.gaps_from: Ints = np.append(0, np.cumsum(is_needed)[by_leg.lasts])  # where each leg's begin


def _gaps_between_legs(layout: Layout, way: int, opposing: int, needs_station: int) -> list[Gap]:
    """The rulebook's gaps in whole seconds, with each event counted from the arrival before its leg.

    `needs_station` if the first train must have left the station at the far end, which has no loop.
    """
    rules = legs.event_gaps(layout, way, bool(opposing))
    gaps = [(each.first.event(0), each.second.event(0), math.ceil(each.seconds)) for each in rules]
    if needs_station:
        gaps.append((Event.departure(1), Event.arrival(1), math.ceil(station_tracks.gap_s(layout))))
    return gaps


def _sections_beyond(events: Events, runs: CloseRuns, before: bool) -> dict[int, _Beyond]:
    """For the encounters whose trains share a track on the section before them, or on the one after."""
    way, track = events.stack.way, events.layout.track
    a, b = runs.rows(-1 if before else runs.legs)  # row -1 is the end of a train, like any row before a train's first
    shared = np.flatnonzero((way[a] != OFF) & (way[b] != OFF) & (track[way[a]] == track[way[b]]))
    runs, a, b = runs.at(shared), a[shared], b[shared]
    at_a, at_b = (Event.arrival(a + 1), Event.arrival(b + 1)) if before else (Event.departure(a), Event.departure(b))
    costs = (
        _cost_of_change(events, runs, 0, a_first) if before else _cost_of_change(events, runs, runs.legs, not a_first)
        for a_first in (False, True)
    )
    rows: Iterator[_Beyond] = zip(*(each.tolist() for each in (at_a, at_b, runs.offset_s, *costs)), strict=True)
    return dict(zip(shared.tolist(), rows, strict=True))


def _order_beyond(beyond: _Beyond | None, windows: TimeWindows) -> tuple[bool | None, float]:
    """Whether a is first there, or None if that is not fixed; and the cost of the other order in the encounter."""
    if beyond is not None:
        at_a, at_b, offset_s, cost_if_b, cost_if_a = beyond
        if windows.latest[at_a] < windows.earliest[at_b] + offset_s:
            return True, cost_if_a
        if windows.latest[at_b] + offset_s < windows.earliest[at_a]:
            return False, cost_if_b
    return None, 0


def _cost_of_change(events: Events, runs: CloseRuns, leg: Ints | int, a_was_first: bool) -> Floats:
    """Of changing places at the station before that leg of a's."""
    a, b = runs.rows(leg)
    opposing = runs.opposing
    waiting, passing = (a, b + opposing) if a_was_first else (b + opposing, a)
    is_possible = events.has_loop[waiting] & (events.may_stop[waiting] | (opposing & events.may_stop[passing]))
    if not a_was_first:
        is_possible &= ~opposing  # of two opposing trains, each is first on the side from which it comes
    stops = events.stated_stop[waiting] | (opposing & events.stated_stop[passing])
    cost = (
        _UNLISTED_STOP_COST * ~stops
        + _UNKNOWN_LOOP_COST * ~events.layout.tracks_known[events.stack.station[waiting]]
        + _OUT_OF_RANK_COST * (~opposing & (events.rank[waiting] < events.rank[passing]))
    )
    return np.where(is_possible, cost, math.inf)
