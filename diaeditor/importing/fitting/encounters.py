"""Pairs of trains that could come too close on a run of sections, and the orders in which they could use it."""

import math
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from diaeditor.engine.layout import Layout
from diaeditor.engine.rules import legs, station_tracks
from diaeditor.importing.fitting.events import Events
from diaeditor.importing.fitting.time_windows import Gap, TimeWindows
from diaeditor.model.clock import DAY
from diaeditor.model.encodings import Event
from diaeditor.model.route import OFF

# What an order costs beside the seconds by which it moves estimates.
_UNLISTED_STOP_COST = 400  # a train waits where the timetable gives it no stop
_UNKNOWN_LOOP_COST = 300
_OUT_OF_RANK_COST = 600  # a train is overtaken by one of a lower class


class CloseRun(NamedTuple):
    """Train a's legs from row `a` on, in a's running order. Train b has the same, or meets them from the other end."""

    a: int
    b: int  # b's leg over a's first section
    legs: int
    opposing: bool
    offset_s: int  # puts b's times on a's clock

    def rows(self, leg: int) -> tuple[int, int]:
        return self.a + leg, self.b - leg if self.opposing else self.b + leg


class Order(NamedTuple):
    cost: float
    gaps: list[Gap]


def encounters(events: Events, windows: TimeWindows) -> list[CloseRun]:
    stack, layout = events.stack, events.layout
    rows = np.flatnonzero(stack.way != OFF)
    way = stack.way[rows]
    earliest, latest = np.array(windows.earliest, dtype=np.float64), np.array(windows.latest, dtype=np.float64)
    enters, leaves = earliest[Event.departure(rows)], latest[Event.arrival(rows + 1)]
    cleared = leaves + legs.longest_gap_s(layout, way)
    near = stack.overlapping(rows, layout.track[way], enters, cleared, stack.days)
    opposing = stack.way[near.a] != stack.way[near.b]
    # Along one encounter, the rows of the two trains keep their sum or their difference.
    diagonal = np.where(opposing, near.b + near.a, near.b - near.a)
    groups = np.array([stack.owner[near.a], stack.owner[near.b], near.days, opposing, diagonal])
    order = np.lexsort((near.a, *groups[::-1]))
    (a, b, days), opposing, groups = near.where(order), opposing[order], groups[:, order]

    # Where both trains leave a station at stated times, what follows is a matter of its own.
    is_stated = earliest == latest
    begins = ~opposing & is_stated[Event.departure(a)] & is_stated[Event.departure(b)]
    begins[:1] = True
    begins[1:] |= (np.diff(groups) != 0).any(axis=0) | (np.diff(a) != 1)
    first = np.flatnonzero(begins)
    columns = (a[first], b[first], np.diff(first, append=len(a)), opposing[first], days[first] * DAY)
    return list(map(CloseRun, *(column.tolist() for column in columns)))


def _gaps_between_legs(layout: Layout, way: int, opposing: bool, needs_station: bool, eased_s: int) -> list[Gap]:
    """The rulebook's gaps in whole seconds, with each event counted from the arrival before its leg.

    `needs_station` if the first train must have left the station at the far end, which has no loop.
    """
    gaps = [
        (each.first.event(0), each.second.event(0), each.seconds) for each in legs.event_gaps(layout, way, opposing)
    ]
    if needs_station:
        gaps.append((Event.departure(1), Event.arrival(1), station_tracks.gap_s(layout)))
    return [(earlier, later, max(math.ceil(seconds) - eased_s, 0)) for earlier, later, seconds in gaps]


class Orders:
    """Lists the ways through an encounter: one train is first throughout, or they change places once."""

    def __init__(self, events: Events, windows: TimeWindows) -> None:
        self.events, self.windows = events, windows
        self._leg_gaps = cache(partial(_gaps_between_legs, events.layout))

    def of(self, encounter: CloseRun, eased_s: int = 0) -> list[Order]:
        """Those that the windows allow, the likeliest first. Each gap between the trains may be `eased_s` short."""
        count, wishes = encounter.legs, self.events.wishes
        gaps = {
            a_first: [self._gaps(encounter, leg, a_first, eased_s) for leg in range(count)] for a_first in (True, False)
        }
        allowed = {a_first: list(map(self.windows.allows_each, own)) for a_first, own in gaps.items()}
        orders = []
        for a_first in (True, False):
            for change in range(1, count + 1):  # the first leg on which the other train is ahead
                if not allowed[a_first][change - 1]:
                    break
                if not all(allowed[not a_first][change:]):
                    continue
                cost = self._cost_of_changes(encounter, a_first, change)
                if cost < math.inf:
                    chosen = [gap for leg in gaps[a_first][:change] + gaps[not a_first][change:] for gap in leg]
                    moves_s = max(wishes[earlier] + seconds - wishes[later] for earlier, later, seconds in chosen)
                    orders.append(Order(cost + max(moves_s, 0), chosen))
        return sorted(orders, key=lambda order: order.cost)

    def _gaps(self, encounter: CloseRun, leg: int, a_first: bool, eased_s: int) -> list[Gap]:
        """What keeps the second train behind the first on one section."""
        first, second = encounter.rows(leg)[:: 1 if a_first else -1]
        way, clock_s = self.events.way[first], -encounter.offset_s if a_first else encounter.offset_s

        ahead, behind = Event.arrival(first), Event.arrival(second)
        needs_station = not encounter.opposing and not self.events.has_loop(first + 1)
        return [
            (ahead + earlier, behind + later, seconds + clock_s)
            for earlier, later, seconds in self._leg_gaps(way, encounter.opposing, needs_station, eased_s)
        ]

    def _cost_of_changes(self, encounter: CloseRun, a_first: bool, change: int) -> float:
        """Of changing places inside the encounter, and of matching the order on the sections either side of it."""
        a_last = a_first == (change == encounter.legs)
        cost = 0.0 if change == encounter.legs else self._cost_of_change(encounter, change, a_first)
        if (before := self._order_beyond(encounter, -1)) not in (None, a_first):
            cost += self._cost_of_change(encounter, 0, bool(before))
        if self._order_beyond(encounter, encounter.legs) not in (None, a_last):
            cost += self._cost_of_change(encounter, encounter.legs, a_last)
        return cost

    def _order_beyond(self, encounter: CloseRun, leg: int) -> bool | None:
        """Whether a is first on a section next to the encounter; None unless they share it in a fixed order."""
        events, earliest, latest = self.events, self.windows.earliest, self.windows.latest
        a, b = encounter.rows(leg)
        if not (events.runs_on(a) and events.runs_on(b)):
            return None
        if events.layout.track[events.way[a]] != events.layout.track[events.way[b]]:
            return None
        at_a, at_b = (
            (Event.arrival(a + 1), Event.arrival(b + 1)) if leg < 0 else (Event.departure(a), Event.departure(b))
        )
        if latest[at_a] < earliest[at_b] + encounter.offset_s:
            return True
        return False if latest[at_b] + encounter.offset_s < earliest[at_a] else None

    def _cost_of_change(self, encounter: CloseRun, leg: int, a_was_first: bool) -> float:
        """At the station before that leg of a's."""
        events = self.events
        a, b = encounter.rows(leg)
        b += encounter.opposing
        waiting, passing = (a, b) if a_was_first else (b, a)
        if not events.has_loop(waiting) or (encounter.opposing and not a_was_first):
            return math.inf  # of two opposing trains, each is first on the side from which it comes
        if not (events.may_stop[waiting] or (encounter.opposing and events.may_stop[passing])):
            return math.inf
        stops = events.stated_stop[waiting] or (encounter.opposing and events.stated_stop[passing])
        return (
            _UNLISTED_STOP_COST * (not stops)
            + _UNKNOWN_LOOP_COST * (not events.layout.tracks_known[events.station[waiting]])
            + _OUT_OF_RANK_COST * (not encounter.opposing and events.rank[waiting] < events.rank[passing])
        )
