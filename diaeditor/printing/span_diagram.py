"""The trains that run between two stations of an axis, cut to that span, with their ends and stops."""

from collections.abc import Iterator
from dataclasses import replace
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

import numpy as np

from diaeditor._i18n import tr
from diaeditor.drawing.axis import Axis, Shape
from diaeditor.drawing.diagram import Diagram, Filter
from diaeditor.drawing.frame import Frame, Repeating
from diaeditor.model.arrays import Bools, Floats, Ints
from diaeditor.model.formation import shared_spans
from diaeditor.model.route import Route
from diaeditor.model.timetable import Timetable

_HAIR_KM = 1e-6


class EndKind(Enum):
    ORIGIN = auto()
    TERMINUS = auto()
    JOINS = auto()
    LEAVES = auto()


class End(NamedTuple):
    """Where a train's line begins or ends."""

    shape: int
    kind: EndKind
    note: str  # where from or to, if it joins or leaves
    segment: Floats  # the first or last of the line

    @property
    def begins(self) -> bool:
        return self.kind in (EndKind.ORIGIN, EndKind.JOINS)


class SpanDiagram(Diagram):
    """A train that only touches the span at a station is not shown. A stop below `brief_s` is too short to see."""

    def __init__(self, axis: Axis, span: tuple[int, int], timetable: Timetable, only: Filter, brief_s: float) -> None:
        super().__init__(axis, timetable, only)
        self.brief_s = brief_s
        self.top, self.bottom = float(axis.y[span[0]]), float(axis.y[span[1]])
        self._way_is_in_span: Bools = self._in_span(axis.way_y[:, 0]) & self._in_span(axis.way_y[:, 1])
        self._touching: list[Shape] = []

    def _in_span(self, y: Floats) -> Bools:
        return (y >= self.top - _HAIR_KM) & (y <= self.bottom + _HAIR_KM)

    def shape(self, key: int) -> Shape:
        if key not in self.made:
            self.made[key] = self._cut(self.axis.shape(self.timetable.by_key[key]))
        return self.made[key]

    def _points_run_through(self, route: Route) -> Bools:
        leaves = self._way_is_in_span[route.way]
        return leaves | np.concatenate(((False,), leaves[:-1]))

    def _cut(self, shape: Shape) -> Shape:
        if not len(shape.segments):
            return shape
        route, point = shape.route, shape.point
        if len(guessed := route.arr[route.arr_estimated & (route.arr < route.dep)]):  # they get no digit or seconds
            shape = replace(shape, marks=shape.marks[(shape.marks[:, :1] != guessed).all(axis=1)])
        inside = self._in_span(shape.segments[:, 1::2]).all(axis=1)
        stands = shape.segments[:, 0] < route.dep[point]
        kept = inside & np.where(stands, self._points_run_through(route)[point], self._way_is_in_span[route.way[point]])
        if kept.all():
            return shape
        segments, marks = shape.segments[kept], shape.marks
        if not len(segments) and (at_station := self._in_span(shape.segments[:, 1])).any():
            self._note_touch(shape, at_station)
        elif not len(segments) and self._in_span(shape.segments[-1:, 3]).any():
            self._note_touch(shape, np.arange(len(kept)) == len(kept) - 1)
        on_line = (marks[:, :1] >= segments[:, 0]) & (marks[:, :1] <= segments[:, 2])
        return replace(shape, segments=segments, point=point[kept], marks=marks[on_line.any(axis=1)])

    def _note_touch(self, shape: Shape, rows: Bools) -> None:
        train = shape.train
        is_hauled_through = train.partners and self._way_is_in_span[self.axis.network.whole_route(train).way].any()
        if self.only.shows(shape) and not is_hauled_through:
            self._touching.append(replace(shape, segments=shape.segments[rows]))

    @cached_property
    def _touches(self) -> Repeating:
        for key in self.timetable.by_key:
            self.shape(key)
        return Repeating.of([s.segments for s in self._touching], [s.train.days for s in self._touching], 4)

    def count_touching(self, frame: Frame) -> int:
        return len(set(self._touches.within(frame, 0.01, self.day)[1].tolist()))

    @cached_property
    def _ends(self) -> tuple[list[End], Repeating]:
        ends = [end for index in range(len(self.shapes)) for end in self._ends_of(index)]
        rows = np.array([end.segment[:2] if end.begins else end.segment[2:] for end in ends]).reshape(-1, 2)
        return ends, Repeating(rows, np.array([self._days[end.shape] for end in ends], dtype=np.int64))

    def ends_in(self, frame: Frame) -> list[tuple[End, float, float]]:
        ends, repeating = self._ends
        points, index = repeating.within(frame, 0.01, self.day)
        return [(ends[i], x, y) for i, (x, y) in zip(index.tolist(), points.tolist(), strict=True)]

    def _ends_of(self, index: int) -> Iterator[End]:
        """A portion's line has no end where it runs into its lead's, or out of it."""
        shape = self.shapes[index]
        route, segments, calls, coupled = shape.route, shape.segments, shape.train.calls, shared_spans(shape.train)
        breaks = np.flatnonzero((abs(segments[1:, :2] - segments[:-1, 2:]) > _HAIR_KM).any(axis=1)).tolist()
        for row in (0, *(each + 1 for each in breaks)):
            point = int(shape.point[row])
            if route.call[point] == 0:
                yield End(index, EndKind.ORIGIN, "", segments[row])
            elif all(parts != route.call[point] for _, parts in coupled):
                note = tr("from {station}", station=self._far_ends(shape, point, 0))
                yield End(index, EndKind.JOINS, note, segments[row])
        for row in (*breaks, len(segments) - 1):
            point = int(shape.point[row])
            point += bool(segments[row, 0] >= route.dep[point])  # a run ends at the next point
            is_at_last_station = self.axis.network.stations[route.station[point]].key == calls[-1].station
            if point == len(route.arr) - 1 and is_at_last_station:
                yield End(index, EndKind.TERMINUS, "", segments[row])
            elif all(joins != route.call[point] for joins, _ in coupled):
                note = tr("to {station}", station=self._far_ends(shape, point, -1))
                yield End(index, EndKind.LEAVES, note, segments[row])

    def _far_ends(self, shape: Shape, point: int, call: int) -> str:
        """The first or last station of a train, and of the portions that it brings or takes on."""
        leg = (point - 1, point) if call == 0 else (point, point + 1)
        trains = [shape.train, *(self.timetable.by_key[each.key] for each in shape.route.portions(*leg))]
        return "·".join(dict.fromkeys(self.axis.document.station(each.calls[call].station).name for each in trains))

    @cached_property
    def _stops(self) -> dict[bool, Repeating]:
        tables: dict[bool, list[Floats]] = {True: [], False: []}
        for shape in self.shapes:
            route = shape.route
            stops = route.stops & self._points_run_through(route) & (route.call > 0) & self._in_span(shape.y)
            stops &= route.call < len(shape.train.calls) - 1
            estimated, brief = route.arr_estimated | route.estimated, route.dep - route.arr < self.brief_s
            middles = np.array([(route.arr + route.dep) / 2, shape.y]).T
            tables[True].append(np.array([route.arr, shape.y]).T[stops & estimated])
            tables[False].append(middles[stops & brief & ~estimated])
        return {estimated: Repeating.of(rows, self._days, 2) for estimated, rows in tables.items()}

    def stops_in(self, frame: Frame, estimated: bool) -> tuple[Floats, Ints]:
        """The stops whose arrival is an estimate, or else those too short to see; and the shape of each."""
        return self._stops[estimated].within(frame, 0.01, self.day)
