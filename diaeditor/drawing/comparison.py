"""What differs between the timetable on a diagram and another one."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import chain

import numpy as np

from diaeditor.drawing.diagram import Diagram
from diaeditor.model.arrays import Bools
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Train

_ByOutline = defaultdict[object, list[Train]]


class Comparison:
    """A train is the same in both if it has the same number, class, days and calls."""

    def __init__(self, diagram: Diagram, other: Timetable, previous: "Comparison | None" = None) -> None:
        self.diagram, self.other = diagram, other
        self._earlier = previous.former if previous and previous.ready else None
        self.ready: bool = False
        self._new_keys: set[int] = set()  # of this timetable's trains that have no twin
        self._left: _ByOutline = defaultdict(list)  # the other's trains that have none
        self._matching = _match(diagram.timetable, other, self._new_keys, self._left)

    def prepare(self) -> Iterator[None]:
        """A step at a time, for a caller that must not be kept long."""
        for _ in self._matching:  # `yield from` would close it, if the caller gave up
            yield
        yield from self.former.prepare()
        self.ready = True

    @cached_property
    def former(self) -> Diagram:
        """The other timetable's trains that this one has changed or lacks."""
        self._finish_matching()
        trains = Timetable(self.other.name, tuple(chain.from_iterable(self._left.values())))
        return Diagram(self.diagram.axis, trains, self.diagram.only, self._earlier)

    @cached_property
    def changed(self) -> Bools:
        """For each of the diagram's shapes, whether its train is new or changed."""
        self._finish_matching()
        return np.array([shape.train.key in self._new_keys for shape in self.diagram.shapes], dtype=bool)

    def _finish_matching(self) -> None:
        for _ in self._matching:
            pass


def _match(now: Timetable, other: Timetable, new_keys: set[int], left: _ByOutline) -> Iterator[None]:
    """Fills `new_keys` and `left`, a train at a time."""
    for train in other.trains:
        left[_outline(train)].append(train)
        yield
    for train in now.trains:
        alike = left[_outline(train)]
        twin = next((place for place, each in enumerate(alike) if each.calls == train.calls), None)
        if twin is None:
            new_keys.add(train.key)
        else:
            del alike[twin]
        yield


def _outline(train: Train) -> object:
    return train.number, train.train_class, train.days, train.calls[0].first
