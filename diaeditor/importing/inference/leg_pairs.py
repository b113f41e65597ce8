"""The evidence: pairs of trains that run over one link at about the same time."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from diaeditor.engine.layout import Layout
from diaeditor.engine.stack import Stack
from diaeditor.engine.timetable_stack import stack_of
from diaeditor.model.arrays import Bools, Floats, Ints
from diaeditor.model.clock import DAY
from diaeditor.model.document import Document
from diaeditor.model.encodings import Way
from diaeditor.model.route import OFF, Network
from diaeditor.model.two_threads import map_in_two_threads

T = TypeVar("T")
_MANY_ROWS = 20_000
UNWANTED = -1


def stacks_of(document: Document, network: Network) -> list[Stack]:
    """One for each timetable that has trains."""
    layout = Layout(document, network)
    return [stack_of(layout, each.trains) for each in document.timetables if each.trains]


def for_each_stack(work: Callable[[Stack], T], stacks: list[Stack]) -> list[T]:
    """Large timetables are worked on side by side."""
    return map_in_two_threads(work, stacks, pays=all(len(stack.way) > _MANY_ROWS for stack in stacks))


class LegPairs:
    """Legs on one track, of which one begins no more than `within_s` after the other ends.

    Arrays have an entry for each pair. `a` and `b` are the rows of the stack at which the two legs begin.
    `track` and `within_s` are by way, like the tables of a `Layout`. Legs whose track is `UNWANTED` are left out.
    """

    def __init__(self, stack: Stack, track: Ints, within_s: Floats | float) -> None:
        self.stack = stack
        rows = np.flatnonzero((stack.way != OFF) & (track[stack.way] != UNWANTED))
        way, enters, leaves = stack.way[rows], stack.dep[rows], stack.arr[rows + 1]
        until = np.maximum(enters, leaves) + np.broadcast_to(within_s, len(track))[way]
        a, b, days = stack.overlapping(rows, track[way], np.minimum(enters, leaves), until, stack.days)
        self.a, self.b = a, b
        way_a, offset_s = stack.way[a], days * DAY
        self.link: Ints = Way.link(way_a)
        self.following: Bools = way_a == stack.way[b]
        # All on a's clock.
        self.a_enters: Floats = stack.dep[a]
        self.a_leaves: Floats = stack.arr[1:][a]
        self.b_enters: Floats = stack.dep[b] + offset_s
        self.b_leaves: Floats = stack.arr[1:][b] + offset_s
        # Negative where b is first.
        self.entry_gap_s: Floats = self.b_enters - self.a_enters
        self.exit_gap_s: Floats = self.b_leaves - self.a_leaves
        # Whether both trains' times are stated.
        self.entry_timed: Bools = ~(stack.estimated[a] | stack.estimated[b])
        self.exit_timed: Bools = ~(stack.estimated[1:][a] | stack.estimated[1:][b])

    @property
    def timed(self) -> Bools:
        return self.entry_timed & self.exit_timed


def pair_of_trains(stack: Stack, a: Ints, b: Ints) -> Ints:
    """A number that is the same for all rows of the same two trains."""
    return stack.owner[a] * stack.train_count + stack.owner[b]
