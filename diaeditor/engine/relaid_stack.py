"""A stack's trains on a railway with other signalling or train lengths, made without a visit to each."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from diaeditor.engine.layout import AUTOMATIC, Layout
from diaeditor.engine.occupation import Occupation, TrackUse
from diaeditor.engine.rules import event_claims
from diaeditor.engine.stack import Stack
from diaeditor.model.arrays import Ints


def can_be_relaid(layout: Layout) -> bool:
    """Speed curves, blocks and event claims are worked out train by train in any case."""
    return not (layout.curves.classes or (layout.system == AUTOMATIC).any() or event_claims.in_force(layout))


class RelaidStack(Stack):
    """`layout` has the same lines, stations and rules as that of `stack`, so every row keeps its place and times."""

    def __init__(self, stack: Stack, layout: Layout) -> None:
        self.layout, self._original = layout, stack
        self.owner, self.point, self.key, self.days = stack.owner, stack.point, stack.key, stack.days
        self.way, self.way_in, self.station = stack.way, stack.way_in, stack.station
        self.arr, self.dep, self.stops, self.estimated = stack.arr, stack.dep, stack.stops, stack.estimated
        self.dwell_s = stack.dwell_s

    @cached_property
    def occupations(self) -> Sequence[Occupation]:  # type: ignore[override]
        return [each.on(self.layout) for each in self._original.occupations]

    @cached_property
    def tracks(self) -> Ints:
        patterns = [each.pattern for each in self._original.occupations]
        tracks = {pattern: pattern.on(self.layout).tracks for pattern in set(patterns)}
        return np.concatenate([tracks[pattern] for pattern in patterns])

    @cached_property
    def _track_use(self) -> TrackUse:
        return self._original._track_use
