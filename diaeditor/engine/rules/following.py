"""Following trains: each way is a row of resources, a train claims each for a time, and no two claims may overlap.

| system              | the resources      | each is claimed                                              |
|---------------------|--------------------|--------------------------------------------------------------|
| automatic, cab      | the blocks         | for its blocking time: see `blocking_time`                   |
| moving block        | close points       | likewise                                                     |
| interlocked, token  | the whole way      | from departure until it is handed over, as in `opposing`     |
| headway             | the way's two ends | for the headway, from when the train is there                |

Source: docs/reference/rules.md, "Automatic block" and "Other systems".

Under a headway of 180 s, a fast train that leaves 200 s behind a slow one arrives 100 s behind it, 80 s too soon:

>>> from diaeditor.engine.rules.example import passing, railway
>>> layout = railway(headway_s=180)
>>> routes = passing(layout, A=0, B=400), passing(layout, A=200, B=500)
>>> slow, fast = (claims_of(layout, route, "local", route.arr, route.dep) for route in routes)
>>> slow.end.tolist(), fast.start.tolist(), shortfall_s(slow.end, fast.start)
([180.0, 580.0], [200.0, 500.0], 80.0)
"""

from dataclasses import dataclass
from typing import Any, NamedTuple, overload

import numpy as np

from diaeditor.engine.layout import AUTOMATIC, HEADWAY, Layout, once_per_layout
from diaeditor.engine.rules import opposing, station_tracks
from diaeditor.engine.rules.blocking_time import blocking_times
from diaeditor.model.arrays import Floats, Ints, spread
from diaeditor.model.route import Route


@dataclass(frozen=True)
class Claims:
    """One entry for each resource along a route."""

    start: Floats  # held against other trains from here
    end: Floats
    enter: Floats  # some part of the train is inside from here; never, under a headway
    leave: Floats


def claims_of(layout: Layout, route: Route, train_class: str, arr: Floats, dep: Floats) -> Claims:
    """What a train of this class holds when it runs its route at these times."""
    leg, place = spread(layout.resources[route.way])  # each resource's leg, and its place along that leg's way
    way = route.way[leg]
    system = layout.system[way]
    departs, arrives = dep[leg], arr[leg + 1]

    by_headway = system == HEADWAY
    start = np.where(by_headway & (place == 1), arrives, departs)
    end = np.where(by_headway, start + headway_s(layout, way), opposing.handed_over(layout, way, arrives))
    enter, leave = np.where(by_headway, np.inf, departs), np.where(by_headway, -np.inf, arrives)

    blocks = np.flatnonzero(system == AUTOMATIC)
    if len(blocks):
        times = blocking_times(layout, route, train_class, arr, dep, leg[blocks], place[blocks])
        start[blocks], end[blocks], enter[blocks], leave[blocks] = times
    return Claims(start, end, enter, leave)


def shortfall_s(ahead_end: Floats, behind_start: Floats) -> float:
    """How much later a train must run to follow another; negative where there is time to spare.

    The arguments are the `Claims.end` of the one and the `Claims.start` of the other, for the same resources.
    """
    return float((ahead_end - behind_start).max())


def shortfalls_s(ahead_end: Floats, behind_start: Floats, first_entry: Ints) -> Floats:
    """`shortfall_s` for many pairs of legs, laid end to end so that each pair begins at its `first_entry`."""
    return np.maximum.reduceat(ahead_end - behind_start, first_entry)


@once_per_layout
def _headways_s(layout: Layout) -> Floats:
    return np.array([*(section.headway_s or layout.rules.headway_s for section in layout.sections), 0.0])


@overload
def headway_s(layout: Layout, way: int) -> float: ...
@overload
def headway_s(layout: Layout, way: Ints) -> Floats: ...
def headway_s(layout: Layout, way: Any) -> Any:
    """How far apart following trains are at both ends of a way whose signals are unknown."""
    return _headways_s(layout)[way]


def keeps_blocks(layout: Layout, station: int, way_in: int) -> bool:
    """Whether a train still holds the blocks behind it while it stands at a station."""
    return bool(layout.system[way_in] == AUTOMATIC and not station_tracks.stands_clear(layout, station, way_in))


class LegSpans(NamedTuple):
    """By point: from when, and until when, the leg can touch another train's, in either direction."""

    start: Floats
    end: Floats


def leg_spans(layout: Layout, route: Route, claims: Claims) -> LegSpans:
    start, end = route.dep.copy(), route.dep.copy()
    if len(legs := route.legs):
        way, arrives = route.way[legs], route.arr[legs + 1]
        resources = layout.resources[way]
        first_claim = resources.cumsum() - resources
        handed_over = np.where(layout.single[way], opposing.handed_over(layout, way, arrives), arrives)
        start[legs] = np.minimum.reduceat(claims.start, first_claim)
        end[legs] = np.maximum(np.maximum.reduceat(claims.end, first_claim), handed_over)
    return LegSpans(start, end)
