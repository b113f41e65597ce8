"""The legs of one stretch, cut into the pieces that compression moves."""

from copy import copy
from typing import Any, NamedTuple

import numpy as np

from diaeditor.engine.stack import Stack
from diaeditor.model.arrays import Bools, Floats, Ints
from diaeditor.model.encodings import Way


class Selection(NamedTuple):
    """The legs of the trains that enter a stretch in the window on one day, in the stack's order."""

    rows: Ints
    offset: Floats  # moves each into the window
    enters: Bools  # whether a run begins with it: the train comes into the stretch, or goes on after a long stand
    counts: Bools  # whether that run is one more train, and not the rest of one that is counted already
    day: int | None  # None where all days are alike


class Pieces:
    """From where it enters the stretch a train moves as one piece, except that it is cut wherever it waits.

    Arrays are by leg of the selection, and times lie in the window. `waits` is by row of the stack.
    """

    def __init__(self, stack: Stack, selection: Selection, waits: Bools) -> None:
        self.stack, self.rows, self.offset_s = stack, selection.rows, selection.offset
        self.way = stack.way[self.rows]
        self.link = Way.link(self.way)
        self.enter = stack.dep[self.rows] + self.offset_s
        self.leave = stack.arr[self.rows + 1] + self.offset_s
        self.continues: Bools = ~selection.enters  # it follows on from the leg before it
        self.is_last: Bools = np.append(selection.enters[1:], True)  # of its train in the stretch
        self.drawn_order: Ints = np.lexsort((self.leave, self.enter, self.link))  # link by link
        after_wait = self.continues & (waits[self.rows] | self._gives_way())
        self.legs_after_waits = np.flatnonzero(after_wait)
        self.begins_piece: Bools = selection.enters | after_wait
        self.piece: Ints = np.cumsum(self.begins_piece) - 1
        self.count = int(self.piece[-1]) + 1
        # `Constraints`, by the tracks that the trains may use. Shared with every copy, which has the same rules.
        self.on_station_tracks: dict[bytes, list[Any]] = {}

    def in_stack(self, stack: Stack) -> "Pieces":
        """The same, of a stack with the same rows and times."""
        other = copy(self)
        other.stack = stack
        return other

    @property
    def entered(self) -> Floats:
        """When each leg's train entered the stretch."""
        enters = ~self.continues
        return np.asarray(self.enter[enters][np.cumsum(enters) - 1])

    def least_stand_s(self, rows: Ints) -> Floats:
        """To what the stands at these rows of the stack could shrink: the class's dwell."""
        stack = self.stack
        return np.asarray(np.minimum(stack.dwell_s[rows], stack.dep[rows] - stack.arr[rows]))

    def _gives_way(self) -> Bools:
        """Legs before which a train lets another by, even if it is drawn passing: no order could be kept otherwise."""
        turn = np.empty(len(self.rows), dtype=np.int64)  # of each leg on its link
        turn[self.drawn_order] = np.arange(len(turn))

        # Each train that runs through a station has a leg on the link above it and one on the link below.
        leg_out = np.flatnonzero(self.continues)
        runs_up = self.link[leg_out] < self.link[leg_out - 1]
        above, below = np.where(runs_up, leg_out, leg_out - 1), np.where(runs_up, leg_out - 1, leg_out)
        in_turn_above = np.lexsort((turn[above], self.link[below], self.link[above]))
        next_station = (np.diff(self.link[above][in_turn_above]) != 0) | (np.diff(self.link[below][in_turn_above]) != 0)

        gives_way = np.zeros(len(self.rows), dtype=bool)
        for trains in np.split(in_turn_above, np.flatnonzero(next_station) + 1):
            turn_below = turn[below[trains]]
            later_below = turn_below > np.minimum.accumulate(turn_below[::-1])[::-1]  # than a train that it led above
            sooner_below = turn_below < np.maximum.accumulate(turn_below)  # than a train that it followed above
            gives_way[leg_out[trains]] = np.where(runs_up[trains], sooner_below, later_below)
        return gives_way
