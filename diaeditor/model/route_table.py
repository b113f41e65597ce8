"""The routes of many trains end to end, for work that would be slow train by train."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from diaeditor.model.arrays import Bools, Floats, Ints, ranges


class RouteTable(NamedTuple):
    """`points` says how many rows each train has. The other columns are those of `Route`."""

    points: Ints
    station: Ints
    arr: Floats
    dep: Floats
    stops: Bools
    estimated: Bools
    call: Ints
    way: Ints
    arr_estimated: Bools

    @property
    def owner(self) -> Ints:
        """Each row's train, by its place among the trains."""
        return np.repeat(np.arange(len(self.points)), self.points)

    def with_trains(self, places: Sequence[int], others: "RouteTable") -> "RouteTable":
        """With the trains at these places exchanged for those of another table."""
        all_points = np.append(self.points, others.points)
        chosen = np.arange(len(self.points))
        chosen[places] = len(self.points) + np.arange(len(places))
        rows = ranges((np.cumsum(all_points) - all_points)[chosen], all_points[chosen])
        columns = (np.append(own, other)[rows] for own, other in zip(self[1:], others[1:], strict=True))
        return RouteTable._make((all_points[chosen], *columns))
