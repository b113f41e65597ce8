"""Measures a drawn timetable, stretch by stretch."""

from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol

import numpy as np

from diaeditor.engine.capacity.basis import basis_of
from diaeditor.engine.capacity.bottleneck import Bottleneck
from diaeditor.engine.capacity.compression import Compression
from diaeditor.engine.capacity.constraints import Cause
from diaeditor.engine.capacity.junctions import Junctions
from diaeditor.engine.capacity.open_hours import OpenHours, open_hours
from diaeditor.engine.capacity.parts import Cutting, Part, Reported
from diaeditor.engine.capacity.pieces import Pieces, Selection
from diaeditor.engine.capacity.query import BOTH, Query
from diaeditor.engine.capacity.selection import long_stands, operated_headway_s, part_way_trains, select
from diaeditor.engine.capacity.stretch import Stretch, busiest_first
from diaeditor.engine.capacity.termini import Termini, TrackLimit
from diaeditor.engine.check.verdict import Verdict
from diaeditor.engine.layout import Layout
from diaeditor.engine.occupation import Occupation
from diaeditor.engine.relaid_stack import RelaidStack
from diaeditor.engine.rules import maintenance
from diaeditor.engine.stack import Stack
from diaeditor.model import progress
from diaeditor.model.arrays import Bools, Ints
from diaeditor.model.clock import DAY
from diaeditor.model.encodings import DIRECTIONS, Way
from diaeditor.model.memory import collector_paused


class Occupied(Protocol):
    """A railway with trains on it. A `Checker` is one."""

    layout: Layout

    @property
    def occupations(self) -> Mapping[int, Occupation]: ...


def stretches(checker: Occupied, verdict: Verdict, query: Query) -> Iterator[Stretch]:
    """Each stretch that trains enter, down the line. `verdict` is the checker's latest."""
    return (stretch for stretch, _ in in_line_order(checker, verdict, [query]))


def in_line_order(checker: Occupied, verdict: Verdict, queries: Sequence[Query]) -> Iterator[tuple[Stretch, "Survey"]]:
    """The stretches of several queries, each with the survey that measured it."""
    asked = [query for query in dict.fromkeys(queries) if checker.layout.network.links_of(query.line)]
    near = trains_near(checker, {query.line for query in asked})
    if near.occupations:
        for survey in map(Survey(near, verdict, asked[0]).asking, progress.each(asked)):
            yield from ((stretch, survey) for stretch in survey.stretches())


@dataclass
class _SomeTrains:
    layout: Layout
    occupations: Mapping[int, Occupation]


def trains_near(checker: Occupied, lines: set[int]) -> Occupied:
    """The trains that visit a station of these lines. On a large network, stacking the rest is most of the work."""
    network, occupations = checker.layout.network, checker.occupations
    if not occupations:
        return checker
    is_wanted = np.zeros(len(network.stations), dtype=bool)
    is_wanted[[network.station_index[each.station] for line in lines for each in network.lines[line].stations]] = True
    stations = [each.route.station for each in occupations.values()]
    keys = np.repeat(list(occupations), [len(each) for each in stations])[is_wanted[np.concatenate(stations)]]
    return _SomeTrains(checker.layout, {key: occupations[key] for key in np.unique(keys).tolist()})


def surveyed(checker: Occupied, verdict: Verdict, queries: Sequence[Query]) -> list[tuple[Stretch, "Survey"]]:
    """The same, the busiest first."""
    return by_load(list(in_line_order(checker, verdict, queries)))


def by_load(found: Sequence[tuple[Stretch, "Survey"]]) -> list[tuple[Stretch, "Survey"]]:
    survey_of = {id(stretch): survey for stretch, survey in found}
    return [(stretch, survey_of[id(stretch)]) for stretch in busiest_first([stretch for stretch, _ in found])]


class Occupancy(NamedTuple):
    """How long a stretch's trains take when they are pushed together."""

    trains: int
    line_s: float
    terminus: TrackLimit | None  # if its tracks take longer than the line

    @property
    def seconds(self) -> float:
        return self.terminus.occupancy_s if self.terminus else self.line_s

    @property
    def mean_headway_s(self) -> float:
        return float(self.seconds) / self.trains


class Survey:
    """A checked timetable, ready to be measured. It has at least one train."""

    def __init__(self, checker: Occupied, verdict: Verdict, query: Query) -> None:
        self.layout, self.query = checker.layout, query
        self._occupations, self._overtakes = checker.occupations, verdict.overtakes
        self.stack = stack = Stack(self.layout, [checker.occupations[key] for key in sorted(checker.occupations)])
        self._by_way = np.argsort(stack.way, kind="stable")
        self._way_begins = np.searchsorted(stack.way[self._by_way], np.arange(len(self.layout.system)))
        self.waits, self._long_stands = _waits(stack, verdict), long_stands(stack)
        self._termini = Termini(stack, self.waits | self._long_stands)
        self._pieces: dict[tuple[object, int | None], tuple[Selection, Pieces]] = {}  # shared with every copy

    @property
    def base(self) -> int:
        """The first link of the query's line."""
        return self.layout.network.first_link[self.query.line]

    def rows_on(self, way: int) -> Ints:
        return self._by_way[self._way_begins[way] : self._way_begins[way + 1]]

    def asking(self, query: Query) -> "Survey":
        """The same timetable, for another query. One that `in_line_order` gave knows only its queries' lines."""
        other = copy(self)
        other.query = query
        return other

    def on(self, layout: Layout) -> "Survey":
        """The same on a railway with other signalling or train lengths, which `can_be_relaid`."""
        other = copy(self)
        other.layout, other.stack = layout, RelaidStack(self.stack, layout)
        other._termini = self._termini.in_stack(other.stack)
        return other

    def parts(self) -> list[Part]:
        cutting = Cutting(self.layout, self.query, self.rows_on)
        return [part for span in cutting.spans() for part in cutting.parts(span)]

    def stretches(self) -> Iterator[Stretch]:
        """In the query's own sense: from the top of the diagram down."""
        cutting, order = Cutting(self.layout, self.query, self.rows_on), -1 if self.query.against else 1
        for span in cutting.spans()[::order]:
            parts = sorted(cutting.parts(span), key=lambda part: order * part.first)
            measured = filter(None, (self.compress(*part) for part in parts))
            yield from _ruling(span, list(measured)) if span.named else measured

    def ways(self, first: int, last: int, direction: str) -> list[int]:
        directions = DIRECTIONS if direction == BOTH else (self.query.along_line(direction),)
        return [Way.of(self.base + position, each) for position in range(first, last) for each in directions]

    def select(self, first: int, last: int, direction: str) -> Selection | None:
        rows = np.sort(np.concatenate([self.rows_on(way) for way in self.ways(first, last, direction)]))
        return select(self.stack, rows, self._long_stands, self.query) if len(rows) else None

    def compression(self, first: int, last: int, direction: str) -> Compression:
        found = self._selected(Part(first, last, direction))
        assert found
        return found[1]

    def _selected(self, part: Part) -> tuple[Selection, Compression] | None:
        """None if no train enters it."""
        query = self.query
        place = (query.line, query.against, query.hours, part)
        if (place, query.day) not in self._pieces:
            if not (selection := self.select(*part)):
                return None
            self._pieces[place, query.day] = selection, Pieces(self.stack, selection, self.waits)
            if selection.day is not None:  # the ranges ask for the day that was chosen
                self._pieces[place, selection.day] = self._pieces[place, query.day]
        selection, pieces = self._pieces[place, query.day]
        pieces, day = pieces.in_stack(self.stack), self.query.day if selection.day is None else selection.day
        return selection, Compression(pieces, Junctions(pieces, self.query.hours, day))

    def occupancy(self, first: int, last: int, direction: str) -> Occupancy | None:
        """The bare figure of `compress`, without what fixes it and what it rests on."""
        if not (found := self._selected(part := Part(first, last, direction))):
            return None
        selection, compression = found
        hours, day = self._open_hours(part, selection, compression.junctions)
        return self._occupancy(part, selection, compression.pieces, compression.period_s(), hours, day)

    def _occupancy(
        self, part: Part, selection: Selection, pieces: Pieces, period_s: float, hours: OpenHours, day: int | None
    ) -> Occupancy:
        trains = int(selection.counts.sum())
        line_s = float(max(period_s, trains))  # trains that take no time or space get a second each
        limit = self._termini.tightest(pieces, self._ends(part), hours, self.query.day if day is None else day)
        return Occupancy(trains, line_s, limit if limit and limit.occupancy_s > line_s + 1e-3 else None)

    def _ends(self, part: Part) -> list[int]:
        links = self.layout.network.links
        return [links[self.base + part.first].ends[0], links[self.base + part.last - 1].ends[1]]

    @collector_paused()
    def compress(self, first: int, last: int, direction: str) -> Stretch | None:
        if not (found := self._selected(part := Part(first, last, direction))):
            return None
        (selection, compression), query, stack = found, self.query, self.stack
        hours, day = self._open_hours(part, selection, compression.junctions)
        period_s, bottleneck = compression.solve()
        occupancy = self._occupancy(part, selection, compression.pieces, period_s, hours, day)
        if limit := occupancy.terminus:
            at = (limit.station,)
            bottleneck = Bottleneck(
                at + at, None, limit.keys, Cause.TERMINUS, tracks_at=at, terminus_tracks=limit.tracks
            )

        keys = frozenset(stack.key[selection.rows[selection.enters]].tolist())
        classes = {self._occupations[key].train.train_class for key in bottleneck.trains}
        return Stretch(
            query.line,
            *part,
            day=day,
            trains=occupancy.trains,
            keys=keys,
            occupancy_s=float(occupancy.seconds),
            line_occupancy_s=occupancy.line_s,
            hours=hours,
            operated_headway_s=operated_headway_s(stack, selection, query.hours),
            bottleneck=bottleneck,
            basis=basis_of(self.layout, query.line, part, bottleneck, classes),
            span=(first, last),
            part_way_trains=part_way_trains(selection, last - first),
            cuts_overtakes=hours.window_s < DAY and self._cuts_overtakes(part, keys),
            turning_not_counted=self._termini.not_counted(compression.pieces, self._ends(part)),
            against=query.against,
        )

    def _cuts_overtakes(self, part: Part, keys: frozenset[int]) -> bool:
        inside = {self.layout.network.links[self.base + each].ends[0] for each in range(part.first + 1, part.last)}
        here = (each for each in self._overtakes if each.station in inside)
        return any((each.waiting in keys) != (each.passing in keys) for each in here)

    def _open_hours(self, part: Part, selection: Selection, junctions: Junctions) -> tuple[OpenHours, int | None]:
        """Where the trains leave the day open and the closures differ, it is the day that is closed for longest."""
        day = junctions.day if junctions.depends_on_day else selection.day
        chosen = self.query.day if day is None else day
        ways = self.ways(*part)
        days = range(7) if chosen is None and maintenance.closures(self.layout) else [chosen or 0]
        by_day = {each: open_hours(self.layout, ways, self.query.hours, each) for each in days}
        worst = min(by_day, key=lambda each: (by_day[each].open_in_window_s, by_day[each].open_s))
        days_alike = all(hours == by_day[worst] for hours in by_day.values())
        return by_day[worst], day if days_alike else worst


def _ruling(span: Reported, parts: list[Stretch]) -> list[Stretch]:
    """A named section has one figure a direction. With single track in it, that is its most heavily used part's."""
    if any(part.direction == BOTH for part in parts) or len({part.first for part in parts}) > 1:
        parts = busiest_first(parts)[:1]
    return [replace(part, span=(span.first, span.last), section=span.section) for part in parts]


def _waits(stack: Stack, verdict: Verdict) -> Bools:
    """By row: whether the train stands there for an overtake or a crossing. The stack is in the order of keys."""
    visits = [(each.waiting, each.waiting_point) for each in verdict.overtakes + verdict.crossings]
    visits += [(each.passing, each.passing_point) for each in verdict.crossings]
    keys, points = np.array(visits, dtype=np.int64).reshape(-1, 2).T
    first_rows = np.searchsorted(stack.key, keys).clip(max=len(stack.key) - 1)
    in_stack = stack.key[first_rows] == keys
    waits = np.concatenate([each.known_waits for each in stack.occupations])
    waits[first_rows[in_stack] + points[in_stack]] = True
    return np.asarray(waits & (stack.dep > stack.arr))
