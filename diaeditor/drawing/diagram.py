"""A line and a timetable as geometry: seconds across, km down the page."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from diaeditor.engine.verdict import Spot
from diaeditor.model.arrays import Floats, Ints, spread
from diaeditor.model.clock import DAY
from diaeditor.model.document import Document
from diaeditor.model.route import OFF, Network, Route
from diaeditor.model.timetable import Timetable, Train

_STUB_S = 30  # a train that only touches the line is drawn at least twice this long


class Frame(NamedTuple):
    """Maps time and height onto a painter's units, with the origin at the top left."""

    time: float
    y: float
    per_second: float
    per_y: float
    width: float
    height: float

    @property
    def end_time(self) -> float:
        return self.time + self.width / self.per_second

    @property
    def end_y(self) -> float:
        return self.y + self.height / self.per_y

    def at(self, time: float, y: float) -> tuple[float, float]:
        return (time - self.time) * self.per_second, (y - self.y) * self.per_y

    def map(self, rows: Floats) -> Floats:
        """Rows of one or more (time, y) pairs."""
        pairs = rows.shape[1] // 2
        return (rows - np.array([self.time, self.y] * pairs)) * np.array([self.per_second, self.per_y] * pairs)

    def part(self, left: float, top: float, width: float, height: float) -> "Frame":
        return self._replace(time=self.time + left / self.per_second, y=self.y + top / self.per_y, width=width, height=height)


@dataclass(frozen=True)
class Shape:
    train: Train
    route: Route
    y: Floats  # of each point of the route; NaN where it is not on this line
    segments: Floats  # rows of time, y, time, y
    point: Ints  # the point at which each segment begins
    marks: Floats  # time and y of the stated times


class Axis:
    """The stations of one line down the page."""

    def __init__(self, document: Document, line: int) -> None:
        self.document, self.line = document, line
        self.network = network = Network(document)
        entries = document.lines[line].stations if document.lines else ()
        self.stations = [network.station_index[each.station] for each in entries]
        self.names = [document.stations[index].name for index in self.stations]
        self.kms = [each.km for each in entries]
        self.ways = [2 * link for link in network.links_of(line)] if entries else []
        self.y: Floats = np.abs(np.array(self.kms, dtype=np.float64) - (self.kms[0] if entries else 0))
        self.station_y = np.full(len(document.stations), np.nan)
        self.station_y[self.stations[::-1]] = self.y[::-1]
        self.way_y = np.full((len(network.length_m), 2), np.nan)
        for i, way in enumerate(self.ways):
            self.way_y[way], self.way_y[way ^ 1] = self.y[i : i + 2], self.y[i : i + 2][::-1]

    @property
    def length(self) -> float:
        return float(self.y.max(initial=0))

    def shape(self, train: Train) -> Shape:
        route = self.network.route(train)
        leaving, arriving = self.way_y[route.way, 0], self.way_y[np.append(OFF, route.way)[:-1], 1]
        y = np.where(np.isnan(leaving), arriving, leaving)
        alone = np.isnan(y) & ~np.isnan(self.station_y[route.station])
        y = np.where(alone, self.station_y[route.station], y)
        legs = np.flatnonzero(~np.isnan(leaving))
        stands = np.flatnonzero(((route.dep > route.arr) | alone) & ~np.isnan(y))
        stub = np.where(alone & (route.dep == route.arr), _STUB_S, 0)[stands]
        runs = np.column_stack([route.dep[legs], leaving[legs], route.arr[legs + 1], arriving[legs + 1]])
        dwells = np.column_stack([route.arr[stands] - stub, y[stands], route.dep[stands] + stub, y[stands]])
        order = np.argsort(np.append(2 * legs + 1, 2 * stands))
        stated = ~route.estimated & ~np.isnan(y)
        parted = stated & (route.dep > route.arr)
        marks = np.column_stack([np.append(route.arr[stated], route.dep[parted]), np.append(y[stated], y[parted])])
        return Shape(train, route, y, np.concatenate([runs, dwells])[order], np.append(legs, stands)[order], marks)

    def spot_y(self, spot: Spot) -> float:
        """NaN if it is on another line."""
        if spot.link is None:
            return float(self.station_y[spot.station or 0])
        start, end = self.way_y[2 * spot.link]
        return float(start + spot.along * (end - start))

    def possessions(self) -> Iterator[tuple[float, float, float, float, int]]:
        """Start, end, upper and lower y, and days of each maintenance window, section by section."""
        for number, line in enumerate(self.document.lines):
            for window in line.maintenance:
                first, last = line.span(window.from_station, window.to_station) or (0, 0)
                ys = self.way_y[[2 * link for link in self.network.links_of(number)[first:last]]]
                if not np.isnan(ys).all():
                    end = window.end + (DAY if window.end < window.start else 0)
                    yield window.start, end, float(np.nanmin(ys)), float(np.nanmax(ys)), window.days


class Diagram:
    """The shapes of a timetable's trains. It takes over those of `previous` that have not changed."""

    def __init__(self, axis: Axis, timetable: Timetable, day: int | None = None, previous: "Diagram | None" = None) -> None:
        self.axis, self.day = axis, day
        known = previous.by_key if previous and previous.axis is axis else {}
        self.by_key: dict[int, Shape] = {
            train.key: known[train.key] if train.key in known and known[train.key].train is train else axis.shape(train)
            for train in timetable.trains
        }
        self.shapes = [shape for shape in self.by_key.values() if len(shape.segments)]
        classes = {each.name: i for i, each in enumerate(axis.document.classes)}
        self.class_of: Ints = np.array([classes[shape.train.train_class] for shape in self.shapes], dtype=np.int64)
        self._days: Ints = np.array([shape.train.days for shape in self.shapes], dtype=np.int64)

    @cached_property
    def _segments(self) -> "_Repeating":
        return _Repeating([shape.segments for shape in self.shapes], 4)

    @cached_property
    def _marks(self) -> "_Repeating":
        return _Repeating([shape.marks for shape in self.shapes], 2)

    def segments_in(self, frame: Frame, margin: float = 2) -> tuple[Floats, Ints]:
        """What shows in a frame, in the frame's units and in running order, and the index in `shapes` of each."""
        return self._segments.within(frame, margin, self._days, self.day)

    def marks_in(self, frame: Frame, margin: float) -> tuple[Floats, Ints]:
        return self._marks.within(frame, margin, self._days, self.day)

    def hours(self) -> tuple[int, int]:
        """The whole hours in which trains run, or the whole day if they never rest for an hour."""
        rows = self._segments.rows
        first, last = (rows[:, 0] // 3600).astype(np.int64), np.ceil(rows[:, 2] / 3600).astype(np.int64)
        group, place = spread(np.clip(last - first, 1, 24))
        busy = np.unique((first[group] + place) % 24)
        if len(busy) in (0, 24):
            return 0, DAY
        pauses = np.diff(busy, prepend=busy[-1] - 24)
        start = int(busy[pauses.argmax()])
        return start * 3600, (start + 25 - int(pauses.max())) * 3600


class _Repeating:
    """Rows of (time, y) pairs that come round every day."""

    def __init__(self, tables: list[Floats], columns: int) -> None:
        self.rows = np.concatenate([np.empty((0, columns)), *tables])
        self.owner = np.repeat(np.arange(len(tables)), [len(table) for table in tables])
        self.start, self.end = self.rows[:, 0].copy(), self.rows[:, -2].copy()
        self.top, self.bottom = np.minimum(self.rows[:, 1], self.rows[:, -1]), np.maximum(self.rows[:, 1], self.rows[:, -1])
        self.extent = self.start.min(initial=0), self.end.max(initial=0)

    def within(self, frame: Frame, margin: float, days: Ints, day: int | None) -> tuple[Floats, Ints]:
        wide = frame.part(-margin, -margin, frame.width + 2 * margin, frame.height + 2 * margin)
        tables, owners = [self.rows[:0]], [self.owner[:0]]
        for shift in repeats(*self.extent, wide):
            rows = np.flatnonzero((self.end >= wide.time - shift) & (self.start <= wide.end_time - shift))
            rows = rows[(self.bottom[rows] >= wide.y) & (self.top[rows] <= wide.end_y)]
            if day is not None:
                rows = rows[days[self.owner[rows]] >> (day + shift // DAY) % 7 & 1 > 0]
            tables.append(frame._replace(time=frame.time - shift).map(self.rows[rows]))
            owners.append(self.owner[rows])
        return np.concatenate(tables), np.concatenate(owners)


def repeats(start: float, end: float, frame: Frame) -> Iterable[int]:
    """The whole days, in seconds, by which something from `start` to `end` can be moved to show in a frame."""
    return range(-int((end - frame.time) // DAY) * DAY, (int((frame.end_time - start) // DAY) + 1) * DAY, DAY)
