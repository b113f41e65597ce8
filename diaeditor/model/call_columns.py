"""The calls of many trains end to end, a field at a time, for work that would be slow train by train."""

from collections.abc import Sequence
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np

from diaeditor.model.arrays import Bools, Floats, flags, spread
from diaeditor.model.train import Call


class CallColumns:
    """Each column is named after a field of `Call`, and has an entry for each call.

    >>> calls = CallColumns([[Call("A", None, 0), Call("B", 60, 90), Call("C", 150, None)]])
    >>> calls.column("station"), calls.first.tolist(), calls.last.tolist(), calls.is_inner.tolist()
    (('A', 'B', 'C'), [0.0, 60.0, 150.0], [0.0, 90.0, 150.0], [False, True, False])
    """

    def __init__(self, calls_by_train: Sequence[Sequence[Call]]) -> None:
        self.counts = np.fromiter(map(len, calls_by_train), np.int64, len(calls_by_train))
        self.begins = np.cumsum(self.counts) - self.counts  # where each train's entries do
        self._fields = tuple(chain.from_iterable(chain.from_iterable(calls_by_train)))

    def column(self, field: str) -> tuple[Any, ...]:
        return self._fields[Call._fields.index(field) :: len(Call._fields)]

    def flags(self, field: str) -> Bools:
        return flags(self.column(field))

    @cached_property
    def arr(self) -> Floats:
        """NaN where there is none."""
        return np.array(self.column("arr"), dtype=np.float64)

    @cached_property
    def dep(self) -> Floats:
        return np.array(self.column("dep"), dtype=np.float64)

    @cached_property
    def first(self) -> Floats:
        return _or_else(self.arr, _or_else(self.dep, 0))

    @cached_property
    def last(self) -> Floats:
        return _or_else(self.dep, self.first)

    @cached_property
    def is_inner(self) -> Bools:
        """Neither the first nor the last of its train."""
        train, index = spread(self.counts)
        return np.asarray((index > 0) & (index < self.counts[train] - 1))


def _or_else(times: Floats, other: Floats | float) -> Floats:
    return np.where(np.isnan(times), other, times)
