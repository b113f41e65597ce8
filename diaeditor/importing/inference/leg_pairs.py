"""The evidence: pairs of trains that run over one link at about the same time."""

from diaeditor.engine.layout import Layout
from diaeditor.engine.stack import Stack
from diaeditor.engine.timetable_stack import stack_of
from diaeditor.model.arrays import Bools, Floats, Ints
from diaeditor.model.clock import DAY
from diaeditor.model.document import Document
from diaeditor.model.encodings import Way
from diaeditor.model.route import Network


def stacks_of(document: Document, network: Network) -> list[Stack]:
    """One for each timetable that has trains."""
    layout = Layout(document, network)
    return [stack_of(layout, each.trains) for each in document.timetables if each.trains]


class LegPairs:
    """Arrays with an entry for each pair. `a` and `b` are the rows of the stack at which the two legs begin."""

    def __init__(self, stack: Stack) -> None:
        self.stack = stack
        self.a, self.b, days = stack.near_legs()
        a, b = self.a, self.b
        self.link: Ints = Way.link(stack.way[a])
        self.following: Bools = stack.way[a] == stack.way[b]
        # All on a's clock.
        self.a_enters: Floats = stack.dep[a]
        self.a_leaves: Floats = stack.arr[a + 1]
        self.b_enters: Floats = stack.dep[b] + days * DAY
        self.b_leaves: Floats = stack.arr[b + 1] + days * DAY
        # Whether both trains' times are stated.
        self.entry_timed: Bools = ~(stack.estimated[a] | stack.estimated[b])
        self.exit_timed: Bools = ~(stack.estimated[a + 1] | stack.estimated[b + 1])

    @property
    def timed(self) -> Bools:
        return self.entry_timed & self.exit_timed

    @property
    def entry_gap_s(self) -> Floats:
        """Negative where b is first."""
        return self.b_enters - self.a_enters

    @property
    def exit_gap_s(self) -> Floats:
        return self.b_leaves - self.a_leaves


def pair_of_trains(stack: Stack, a: Ints, b: Ints) -> Ints:
    """A number that is the same for all rows of the same two trains."""
    return stack.owner[a] * stack.train_count + stack.owner[b]
