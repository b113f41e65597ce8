"""A stack of whole timetables' trains, made without a visit to each."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from diaeditor.engine.layout import Layout
from diaeditor.engine.occupation import Occupation, TrackUse
from diaeditor.engine.stack import Stack
from diaeditor.model.arrays import spread
from diaeditor.model.route import OFF
from diaeditor.model.train import Train


def stack_of(layout: Layout, trains: Sequence[Train]) -> Stack:
    """Of at least one train. No visit is shared, as if there were no turnarounds."""
    with_stock = layout.curves.classes
    if any(train.partners or train.train_class in with_stock for train in trains):
        return Stack(layout, [Occupation(layout, train) for train in trains])  # their calls alone do not route them
    return _RoutedTogether(layout, trains)


class _RoutedTogether(Stack):
    """Its columns come from the network's table of routes. A train's occupation is made only if it is asked for."""

    def __init__(self, layout: Layout, trains: Sequence[Train]) -> None:
        self.layout, self._trains = layout, trains
        self._made: dict[int, Occupation] = {}
        routes = layout.network.table(trains)
        self.owner, self.point = spread(routes.points)
        self.way, self.way_in, self.station = routes.way, np.append(OFF, routes.way)[:-1], routes.station
        self.arr, self.dep, self.stops = routes.arr, routes.dep, routes.stops
        self.estimated, self.arr_estimated = routes.estimated, routes.arr_estimated
        self.key = np.array([train.key for train in trains])[self.owner]
        self.days = np.array([train.days for train in trains])[self.owner]

    @property
    def train_count(self) -> int:
        return len(self._trains)

    def occupation(self, place: int) -> Occupation:
        if place not in self._made:
            self._made[place] = Occupation(self.layout, self._trains[place])
        return self._made[place]

    @cached_property
    def occupations(self) -> Sequence[Occupation]:  # type: ignore[override]
        return list(map(self.occupation, range(self.train_count)))

    @cached_property
    def _track_use(self) -> TrackUse:
        return TrackUse.alone(self.layout, self.arr, self.dep, self.days)
