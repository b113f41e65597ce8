"""Maintenance: a train claims the line for each leg, and none of that time may lie inside a possession (차단).

A leg lasts from departure to arrival. A train may stand through a possession in a loop, but not on the closed
running line: there the leg counts from the arrival before it. A single track is closed in both directions.
Source: docs/reference/rules.md, "Maintenance".

The line is closed from 01:00 to 02:00. At B a down train stands in the loop, and an up train on the line:

>>> from diaeditor.engine.rules.example import A_TO_B, B, C_TO_B, railway
>>> from diaeditor.model.network import Possession
>>> layout = railway(maintenance=(Possession("A", "C", 3600, 7200),))
>>> [closure] = closures_of(layout, A_TO_B)
>>> [bool(stands_on_closed_line(layout, closure.ways, B, way_in)) for way_in in (A_TO_B, C_TO_B)]
[False, True]
>>> closure.met(Days.DAILY, 7000, 7500), closure.met(Days.DAILY, 7200, 7500)
([(3600, 7200)], [])
"""

import math
from typing import Any, NamedTuple, overload

import numpy as np

from diaeditor.engine.layout import Layout, once_per_layout
from diaeditor.engine.rules import station_tracks
from diaeditor.model.arrays import Bools, Ints
from diaeditor.model.clock import DAY
from diaeditor.model.encodings import Days, Direction, Event, Way


class Closure(NamedTuple):
    """A possession, laid on the network. It comes round on each of its `days`."""

    ways: Bools  # by way: whether it is closed
    start: int
    end: int  # after `start`, so past 24:00 if it ends on the next day
    days: int

    def met(self, train_days: int, enters: float, leaves: float) -> list[tuple[int, int]]:
        """The start and end, by a train's clock, of each repeat that overlaps this time on one of its days."""
        first_day = math.floor((enters - self.end) / DAY) + 1
        day_after_last = math.ceil((leaves - self.start) / DAY)
        return [
            (self.start + day * DAY, self.end + day * DAY)
            for day in range(first_day, day_after_last)
            if Days.shared(train_days, self.days, day)
        ]


@once_per_layout
def closures(layout: Layout) -> list[Closure]:
    ways = np.arange(len(layout.single))
    found = []
    for first_link, line in zip(layout.network.first_link, layout.document.lines, strict=True):
        for possession in line.maintenance:
            first, last = line.span(possession.from_station, possession.to_station) or (0, 0)
            closed = (first_link + first <= Way.link(ways)) & (Way.link(ways) < first_link + last)
            if possession.direction:
                closed &= (Way.side(ways) == Direction(possession.direction).side) | layout.single
            found.append(Closure(closed, possession.start, possession.until, possession.days))
    return found


def closures_of(layout: Layout, way: int) -> list[Closure]:
    """Those that a leg over this way must avoid."""
    return [closure for closure in closures(layout) if closure.ways[way]]


@overload
def stands_on_closed_line(layout: Layout, closed: Bools, station: int, way_in: int) -> bool: ...
@overload
def stands_on_closed_line(layout: Layout, closed: Bools, station: Ints, way_in: Ints) -> Bools: ...
def stands_on_closed_line(layout: Layout, closed: Bools, station: Any, way_in: Any) -> Any:
    """Whether a train that stands here, before a leg over one of the `closed` ways, is already on the closed line."""
    return closed[way_in] & ~station_tracks.stands_clear(layout, station, way_in)


def enters_with(layout: Layout, closed: Bools, station: int, way_in: int, point: int) -> int:
    """The event from which the leg that begins at this point is on the `closed` ways, until its arrival."""
    return Event.arrival(point) if stands_on_closed_line(layout, closed, station, way_in) else Event.departure(point)
