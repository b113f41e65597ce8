"""A *span* is a train's run from one stated time to the next. Its *places* count its points from 0."""

import numpy as np

from diaeditor.engine.stack import Stack
from diaeditor.model.arrays import Bools, Floats, Ints, spread
from diaeditor.model.route import OFF


class PassSpans:
    """Those of a stack that have untimed passes. All their places lie end to end, and are numbered throughout."""

    def __init__(self, stack: Stack) -> None:
        self.stack = stack
        ends = np.flatnonzero(~stack.estimated | (stack.way == OFF) | (stack.way_in == OFF))
        has_passes = np.diff(ends) > 1
        # By span.
        self.first_row: Ints = ends[:-1][has_passes]
        self.last_row: Ints = ends[1:][has_passes]
        sizes = self.last_row - self.first_row + 1
        self.first_place: Ints = np.cumsum(sizes) - sizes
        self.last_place: Ints = self.first_place + sizes - 1
        # By place.
        self.span, step = spread(sizes)
        self.row: Ints = self.first_row[self.span] + step
        self.is_first: Bools = step == 0
        self.is_last: Bools = step == sizes[self.span] - 1
        self.even: Floats = np.where(self.is_first, stack.dep[self.row], stack.arr[self.row])  # by even running
        self.start: Floats = self.even[self.first_place][self.span]
        self.end: Floats = self.even[self.last_place][self.span]

    def places_of(self, span: int) -> slice:
        return slice(self.first_place[span], self.last_place[span] + 1)
