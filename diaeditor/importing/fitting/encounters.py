"""Pairs of trains that could come too close on a run of sections."""

from typing import NamedTuple

import numpy as np

from diaeditor.engine.rules import legs
from diaeditor.importing.fitting.events import Events
from diaeditor.model.arrays import Bools, Ints
from diaeditor.model.clock import DAY
from diaeditor.model.encodings import Event
from diaeditor.model.route import OFF


class CloseRuns(NamedTuple):
    """In each, train a has legs from row `a` on. Train b has the same, or meets them from the other end."""

    a: Ints
    b: Ints  # b's leg over a's first section
    legs: Ints
    opposing: Bools
    offset_s: Ints  # puts b's times on a's clock

    def at(self, places: Ints) -> "CloseRuns":
        return CloseRuns._make(column[places] for column in self)

    def rows(self, leg: Ints | int) -> tuple[Ints, Ints]:
        """Both trains' legs over one section of each, counted in a's running order."""
        return self.a + leg, np.where(self.opposing, self.b - leg, self.b + leg)


def encounters(events: Events) -> CloseRuns:
    stack, layout = events.stack, events.layout
    rows = np.flatnonzero(stack.way != OFF)
    way = stack.way[rows]
    earliest, latest = (bounds.astype(np.float64) for bounds in events.windows.bounds())
    enters, leaves = earliest[Event.departure(rows)], latest[Event.arrival(rows + 1)]
    cleared = leaves + legs.longest_gap_s(layout, way)
    near = stack.overlapping(rows, layout.track[way], enters, cleared, stack.days)
    opposing = stack.way[near.a] != stack.way[near.b]
    # Along one encounter, the rows of the two trains keep their sum or their difference.
    diagonal = np.where(opposing, near.b + near.a, near.b - near.a)
    groups = np.array([stack.owner[near.a], stack.owner[near.b], near.days, opposing, diagonal])
    order = np.lexsort((near.a, *groups[::-1]))
    (a, b, days), opposing, groups = near.where(order), opposing[order], groups[:, order]

    # Where both trains leave a station at stated times, what follows is a matter of its own.
    is_stated = earliest == latest
    begins = ~opposing & is_stated[Event.departure(a)] & is_stated[Event.departure(b)]
    begins[:1] = True
    begins[1:] |= (np.diff(groups) != 0).any(axis=0) | (np.diff(a) != 1)
    first = np.flatnonzero(begins)
    return CloseRuns(a[first], b[first], np.diff(first, append=len(a)), opposing[first], days[first] * DAY)
