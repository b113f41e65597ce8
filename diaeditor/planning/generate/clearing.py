"""Clears a timetable of what a request's trains are to replace.

Source: docs/reference/command-line.md, "Generating".
"""

from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from diaeditor.model.arrays import Bools
from diaeditor.model.clock import DAY
from diaeditor.model.corridors import opposite
from diaeditor.model.coupling import is_locked
from diaeditor.model.encodings import Way
from diaeditor.model.route import Network
from diaeditor.model.timetable import Pattern, Slot, Timetable
from diaeditor.model.train import Train
from diaeditor.model.train_edits import delete_trains, shift
from diaeditor.planning.generate.request import Request


class Clearance(NamedTuple):
    left: Timetable  # what stays
    removed: tuple[Train, ...] = ()
    running_beyond: int = 0  # how many of those also run outside the stretch; they go whole
    locked: int = 0  # trains that would go, but stay because they are locked
    patterns: tuple[str, ...] = ()  # the names of those that lose slots
    links: int = 0  # the connections, turnarounds and couplings that go with the trains

    @property
    def removes_something(self) -> bool:
        return bool(self.removed or self.patterns)


def cleared(network: Network, timetable: Timetable, request: Request) -> Clearance:
    """Whatever enters the stretch in the request's directions and hours goes, of any class, as a train or a slot."""
    scope = _Scope(network, request)
    in_scope = [train for train in timetable.trains if scope.holds(train)]
    removed = [train for train in in_scope if not is_locked(timetable, train.key)]
    left = delete_trains(timetable, {train.key for train in removed})
    patterns = [scope.outside(pattern) for pattern in timetable.patterns]
    return Clearance(
        left=replace(left, patterns=tuple(pattern for pattern in patterns if pattern.slots)),
        removed=tuple(removed),
        running_beyond=sum(map(scope.runs_beyond, removed)),
        locked=len(in_scope) - len(removed),
        patterns=tuple(old.name for old, new in zip(timetable.patterns, patterns, strict=True) if new is not old),
        links=_link_count(timetable) - _link_count(left),
    )


def _link_count(timetable: Timetable) -> int:
    return len(timetable.connections) + len(timetable.turnarounds) + len(timetable.couplings)


class _Scope:
    def __init__(self, network: Network, request: Request) -> None:
        self._network, self._hours = network, request.hours
        self._asked_for = self._table_of([way for ways in request.routes for way in ways])
        lines = {network.links[Way.link(way)].line for way in request.ways}
        stations = [{entry.station for entry in line.stations} for line in network.lines]
        self._on_its_lines = set[str]().union(*(stations[line] for line in lines))
        self._other_lines = [keys for line, keys in enumerate(stations) if line not in lines]
        self._on_stretch = self._table_of([*request.ways, *opposite(request.ways)])

    def _table_of(self, ways: list[int]) -> Bools:
        table = np.zeros(len(self._network.length_m), dtype=bool)
        table[ways] = True
        return table

    def holds(self, train: Train) -> bool:
        return any(map(self._in_hours, self._entries(train)))

    def runs_beyond(self, train: Train) -> bool:
        route = self._network.whole_route(train)
        ends_on_no_line = route.call[0] > 0 or route.arr[-1] < train.calls[-1].first
        return bool(ends_on_no_line or not self._on_stretch[route.way[:-1]].all())

    def outside(self, pattern: Pattern) -> Pattern:
        """The pattern without its paths in the scope. A slot that loses the middle of its day becomes two."""
        slots = []
        for slot in pattern.slots:
            entries = self._entries(slot.train)
            goes = [any(self._in_hours(time + n * pattern.cycle_s) for time in entries) for n in range(slot.count)]
            for is_gone, run in groupby(range(slot.count), key=goes.__getitem__):
                if not is_gone:
                    cycles = list(run)
                    slots.append(_part_of(slot, cycles[0] * pattern.cycle_s, len(cycles)))
        return pattern if tuple(slots) == pattern.slots else replace(pattern, slots=tuple(slots))

    def _entries(self, train: Train) -> list[float]:
        """The times at which it begins a run on the stretch, in a direction that is asked for."""
        if self._keeps_to_another_line(train):
            return []
        route = self._network.whole_route(train)
        is_on = self._asked_for[route.way]
        was_on = np.concatenate(([False], is_on[:-1]))
        return [float(time) for time in route.dep[is_on & ~was_on]]

    def _keeps_to_another_line(self, train: Train) -> bool:
        """Most trains of a large network do, and this is quicker than routing them."""
        called_at = {call.station for call in train.calls}
        return called_at.isdisjoint(self._on_its_lines) and any(map(called_at.issubset, self._other_lines))

    def _in_hours(self, time: float) -> bool:
        start, end = self._hours
        return (time - start) % DAY < end - start


def _part_of(slot: Slot, later_s: int, count: int) -> Slot:
    return replace(slot, train=shift(slot.train, later_s) if later_s else slot.train, count=count)
