"""A whole timetable as shapes, and which of them show in a frame."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import filterfalse

import numpy as np

from diaeditor.drawing.axis import Axis, Shape
from diaeditor.drawing.frame import Frame, Repeating
from diaeditor.model.arrays import Floats, Ints
from diaeditor.model.encodings import Direction
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Train
from diaeditor.model.workings import joint_of


@dataclass(frozen=True)
class Filter:
    day: int | None = None
    direction: Direction | None = None
    hidden_classes: frozenset[str] = frozenset()

    def shows(self, shape: Shape) -> bool:
        if not len(shape.segments) or shape.train.train_class in self.hidden_classes:
            return False
        if not self.direction:
            return True
        descent = shape.segments[:, 3] - shape.segments[:, 1]  # down is down the page, on a corridor too
        return bool((descent < 0 if self.direction == Direction.UP else descent > 0).any())


class Diagram:
    """The shapes of a timetable's trains. It takes over those of `previous` that have not changed."""

    def __init__(
        self, axis: Axis, timetable: Timetable, only: Filter | None = None, previous: "Diagram | None" = None
    ) -> None:
        self.axis, self.timetable, self.only = axis, timetable, only or Filter()
        self.day = self.only.day
        self.made: dict[int, Shape] = {}
        self.off_axis: set[int] = set()  # on a network most trains are, and their empty shapes are not kept
        if previous and previous.axis.geometry is axis.geometry:
            self.made, self.off_axis = previous.made.copy(), previous.off_axis.copy()
            for train in previous.timetable.changed_from(timetable):  # edited since, or gone
                self.made.pop(train.key, None)
                self.off_axis.discard(train.key)

    @property
    def unmade(self) -> int:
        """How many trains have not been looked at yet."""
        return len(self.timetable.trains) - len(self.made) - len(self.off_axis)

    @property
    def ready(self) -> bool:
        return not self.unmade

    def trains_that_may_show(self) -> list[Train]:
        """All but those that are known to lie off the axis."""
        trains = self.timetable.by_key
        return [trains[key] for key in filterfalse(self.off_axis.__contains__, trains)]

    def prepare(self) -> Iterator[None]:
        """Make the shapes one at a time, for a caller that must not be kept long."""
        for train in self.trains_that_may_show():
            if train.key not in self.made and train.key not in self.off_axis:
                self.shape(train.key)
                yield
        for name in ("shapes", "_segments", "class_of", "turnarounds"):
            getattr(self, name)
            yield

    def shape(self, key: int) -> Shape:
        if key in self.made:
            return self.made[key]
        shape = self.axis.shape(self.timetable.by_key[key])
        if len(shape.segments):
            self.made[key] = shape
        else:
            self.off_axis.add(key)
        return shape

    @cached_property
    def shapes(self) -> list[Shape]:
        """Those that are shown."""
        return list(filter(self.only.shows, (self.shape(train.key) for train in self.trains_that_may_show())))

    @cached_property
    def class_of(self) -> Ints:
        classes = {each.name: i for i, each in enumerate(self.axis.document.classes)}
        return np.array([classes[shape.train.train_class] for shape in self.shapes], dtype=np.int64)

    @cached_property
    def _days(self) -> list[int]:
        return [shape.train.days for shape in self.shapes]

    @cached_property
    def turnarounds(self) -> "tuple[Repeating, Floats]":
        """Each link from arrival to departure, and whether it bows up (-1) or down (1) the page."""
        rows, days, sides = [], [], []
        shown = {shape.train.key for shape in self.shapes}  # on a network, most links are of other lines
        links = [each for each in self.timetable.turnarounds if each.arriving in shown and each.departing in shown]
        for link in links:
            shape = self.shape(link.arriving)
            if not (joint := joint_of(shape.train, self.timetable.by_key[link.departing], link.long)):
                continue
            call = shape.train.calls[joint.arriving_call]
            y = self.axis.station_y[self.axis.network.station_index[call.station]]
            if joint.gap_s >= 0 and not np.isnan(y):
                rows.append((call.first, y, call.first + joint.gap_s, y))
                days.append(shape.train.days)
                sides.append(1.0 if y >= shape.segments[0, 1] else -1.0)
        return Repeating(np.array(rows).reshape(-1, 4), np.array(days, dtype=np.int64)), np.array(sides)

    @cached_property
    def _segments(self) -> "Repeating":
        return Repeating.of([shape.segments for shape in self.shapes], self._days, 4)

    @cached_property
    def _marks(self) -> "Repeating":
        return Repeating.of([shape.marks for shape in self.shapes], self._days, 2)

    def segments_in(self, frame: Frame, margin: float = 2) -> tuple[Floats, Ints]:
        """What shows in a frame, in the frame's units and in running order, and the index in `shapes` of each."""
        return self._segments.within(frame, margin, self.day)

    def marks_in(self, frame: Frame, margin: float) -> tuple[Floats, Ints]:
        return self._marks.within(frame, margin, self.day)
