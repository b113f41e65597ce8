"""Every visit of a document's trains to a station, as one table, with the waits for other trains marked."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import chain

import numpy as np

from diaeditor.model.arrays import Bools, Floats, Ints, flags
from diaeditor.model.clock import DAY
from diaeditor.model.encodings import Way
from diaeditor.model.route import NO_CALL, OFF, Network
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train

_LONGEST_STAND_S = 7200  # for which meetings after midnight are looked for


@dataclass(frozen=True)
class VisitTable:
    """A row for each point of each train's route, in running order."""

    train: Ints  # its place among the trains
    station: Ints
    way_in: Ints
    way_out: Ints
    arr: Floats
    dep: Floats
    stops: Bools
    only_waits: Bools  # the timetable gives another train as the reason for the stop, or the stop is an estimate
    meets: Bools  # it is overtaken or crossed while it stands

    def of_trains(self, chosen: Bools) -> "VisitTable":
        """`chosen` has an entry for each train."""
        rows = np.flatnonzero(chosen[self.train])
        return VisitTable(*(getattr(self, each.name)[rows] for each in fields(self)))

    @cached_property
    def runs_through(self) -> Bools:
        return np.asarray((self.way_in != OFF) & (self.way_out != OFF))

    @cached_property
    def waits(self) -> Bools:
        return self.runs_through & (self.only_waits | self.meets)

    @cached_property
    def dwell_s(self) -> Floats:
        return self.dep - self.arr

    def arriving_by(self, way: int) -> Ints:
        """The rows at the end of a way. The row before each is where that leg began."""
        rows, ways = self._by_way_in
        return rows[np.searchsorted(ways, way) : np.searchsorted(ways, way, side="right")]

    @cached_property
    def _by_way_in(self) -> tuple[Ints, Ints]:
        rows = np.argsort(self.way_in, kind="stable")
        return rows, self.way_in[rows]


def points_of(network: Network, train: Train) -> Floats:
    """A train's rows, before it is known whom it meets: station, way out, arrival, departure, stops, only waits."""
    route = network.whole_route(train)  # a portion runs as its class does, coupled or not
    only_waits = np.append(_only_waits(train.calls), False)[route.call]  # a point with no call picks the last
    return np.array((route.station, route.way, route.arr, route.dep, route.stops, only_waits), dtype=np.float64)


def _only_waits(calls: Iterable[Call]) -> Bools:
    return flags([(call.estimated or (call.reason is not None and call.waits)) and not call.passes for call in calls])


def visits_in(network: Network, timetables: Sequence[Timetable]) -> VisitTable:
    """`visits_of` all their trains, which are routed together."""
    columns, points = [], []
    for timetable in timetables:
        routes, calls = network.table(timetable.trains), [train.calls for train in timetable.trains]
        call = np.cumsum([0, *map(len, calls)])[routes.owner] + routes.call
        only_waits = _only_waits(chain.from_iterable(calls))[call] & (routes.call != NO_CALL)
        columns.append(np.array((routes.station, routes.way, routes.arr, routes.dep, routes.stops, only_waits)))
        points += routes.points.tolist()
    return _visits(network, columns, points, [number for number, each in enumerate(timetables) for _ in each.trains])


def visits_of(network: Network, points: Sequence[Floats], timetables: Sequence[int]) -> VisitTable:
    """From `points_of` each train, and the timetable that each is in."""
    return _visits(network, points, [each.shape[1] for each in points], timetables)


def _visits(network: Network, parts: Sequence[Floats], points: Sequence[int], timetables: Sequence[int]) -> VisitTable:
    """`points` says how many rows each train has."""
    columns = np.concatenate([np.zeros((6, 0)), *parts], axis=1)
    station, way_out = columns[:2].astype(np.int64)
    arr, dep = columns[2:4]
    stops, only_waits = columns[4:].astype(bool)
    train = np.repeat(np.arange(len(points)), points)
    way_in = np.roll(way_out, 1)  # a train's last way out is OFF, and so the next train's first way in

    timetable = np.array(timetables, dtype=np.int64)[train]
    standing = np.flatnonzero((dep > arr) & (way_in != OFF) & (way_out != OFF))
    onward, since, stand_s = way_out[standing], arr[standing], (dep - arr)[standing]
    is_single = np.array([link.section.tracks == 1 for link in network.links], dtype=bool)[Way.link(onward)]

    meets = np.zeros(len(train), dtype=bool)
    departures = _Events(network, timetable, way_out, dep)
    meets[standing] = departures.any_within(timetable[standing], onward, since, stand_s)
    if is_single.any():
        arrivals = _Events(network, timetable, way_in, arr)
        # A second later: one that came in with it kept it no longer, but one that comes as it leaves did.
        meets[standing] |= is_single & arrivals.any_within(
            timetable[standing], Way.opposite(onward), since + 1, stand_s
        )
    return VisitTable(train, station, way_in, way_out, arr, dep, stops, only_waits, meets)


class _Events:
    """Arrivals or departures, laid on one axis on which each way of each timetable has two days to itself."""

    def __init__(self, network: Network, timetable: Ints, way: Ints, time: Floats) -> None:
        self._way_count = len(network.way_to) + 1  # with one for OFF
        places = self._places(timetable, way, time)
        self._sorted = np.sort(np.concatenate([places, places[time % DAY < _LONGEST_STAND_S] + DAY]))

    def any_within(self, timetable: Ints, way: Ints, since: Floats, seconds: Floats) -> Bools:
        first = self._places(timetable, way, since)
        last = first + np.minimum(seconds, DAY)
        return np.asarray(np.searchsorted(self._sorted, last) > np.searchsorted(self._sorted, first))

    def _places(self, timetable: Ints, way: Ints, time: Floats) -> Floats:
        return np.asarray((timetable * self._way_count + way - OFF) * 2 * DAY + time % DAY)
