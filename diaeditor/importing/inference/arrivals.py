"""Estimates arrivals where a timetable gives only the departure of a train that waits for another."""

from bisect import bisect_left, bisect_right
from dataclasses import replace
from itertools import pairwise

import numpy as np

from diaeditor.model.clock import DAY
from diaeditor.model.document import Document, Note
from diaeditor.model.encodings import Direction, Way
from diaeditor.model.route import OFF, Network
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train, run_times_s

_LEAST_WAIT_S = 60
_PASS_ERROR_S = 120  # how far an evenly spread passing time may be from the real one


_RunToStop = tuple[str, str, bool]  # from where, to where, and whether with a flying start


class _Traffic:
    """When a timetable's trains reach each station."""

    def __init__(self, network: Network, timetable: Timetable) -> None:
        self._times: dict[tuple[int, Direction], list[float]] = {}
        if not (routes := [network.route(train) for train in timetable.trains]):
            return
        way, arr = np.concatenate([each.way for each in routes]), np.concatenate([each.arr for each in routes])
        legs = np.flatnonzero(way != OFF)
        way, time_of_day = way[legs], arr[legs + 1] % DAY
        for each in np.unique(way).tolist():
            times = self._times.setdefault((network.way_to[each], Way.direction(each)), [])
            times += np.add.outer(np.arange(3) * DAY, time_of_day[way == each]).ravel().tolist()  # on three days
        for times in self._times.values():
            times.sort()

    def count(self, station: int, direction: Direction, stop: Call, before_s: float, after_s: float) -> int:
        """The trains that come from `before_s` before the departure from a stop until `after_s` after it."""
        times, departure = self._times.get((station, direction), []), stop.last % DAY + DAY
        return bisect_right(times, departure + after_s) - bisect_left(times, departure - before_s)


def with_arrivals(document: Document, equal_times: bool = False, patchy: bool = False) -> Document:
    """Such a train is taken to arrive as soon as any stopping train does. `equal_times` also count as one time.

    A timetable that states some dwells is believed throughout, unless its format is known to be `patchy`.
    """
    trains = [train for timetable in document.timetables for train in timetable.trains]
    if not patchy and any(call.first < call.last for train in trains for call in train.calls[1:-1]):
        return document
    if not any(_lacks_arrival(call, equal_times) for train in trains for call in train.calls[1:-1]):
        return document

    quickest_s = _quickest_runs_s(trains)
    network = Network(document, like=Network(document))  # so that each train is routed once
    timetables, count = [], 0
    for timetable in document.timetables:
        traffic, fitted = _Traffic(network, timetable), []
        for train in timetable.trains:
            arrivals = _arrivals(network, train, traffic, quickest_s, equal_times)
            calls = (call._replace(arr=arrivals[n]) if n in arrivals else call for n, call in enumerate(train.calls))
            fitted.append(replace(train, calls=tuple(calls)) if arrivals else train)
            count += len(arrivals)
        timetables.append(replace(timetable, trains=tuple(fitted)))
    notes = [Note("arrivals_estimated", {"count": count})] if count else []
    return replace(document, timetables=tuple(timetables), import_notes=(*document.import_notes, *notes))


def _lacks_arrival(call: Call, equal_times: bool) -> bool:
    return not call.passes and (call.arr is None or (equal_times and call.arr == call.dep))


def _quickest_runs_s(trains: list[Train]) -> dict[_RunToStop, int]:
    quickest_s: dict[_RunToStop, int] = {}
    for train in trains:
        for (one, other), seconds in zip(pairwise(train.calls), run_times_s(train.calls), strict=True):
            if seconds > 0 and not other.passes:
                run = (one.station, other.station, one.passes)
                if run not in quickest_s or seconds < quickest_s[run]:
                    quickest_s[run] = seconds
    return quickest_s


def _arrivals(
    network: Network, train: Train, traffic: _Traffic, quickest_s: dict[_RunToStop, int], equal_times: bool
) -> dict[int, int]:
    """By the index of the call, wherever the train has time to wait and another comes by meanwhile."""
    route, arrivals = network.route(train), {}
    ways, last_index = route.way.tolist(), len(train.calls) - 1
    for point, index in enumerate(route.call.tolist()):
        is_inner_call = 0 < index < last_index and point > 0 and ways[point - 1] != OFF
        if not is_inner_call or not _lacks_arrival(train.calls[index], equal_times):
            continue
        before, stop = train.calls[index - 1], train.calls[index]
        wait_s = stop.last - before.last - quickest_s.get((before.station, stop.station, before.passes), DAY)
        if wait_s < _LEAST_WAIT_S:
            continue
        station, direction = int(route.station[point]), Way.direction(ways[point - 1])
        # The train itself is one of those of its direction.
        is_overtaken = traffic.count(station, direction, stop, wait_s + _PASS_ERROR_S, _PASS_ERROR_S) > 1
        is_crossed = traffic.count(station, direction.opposite, stop, wait_s, 0) > 0
        if is_overtaken or (is_crossed and wait_s > 2 * _LEAST_WAIT_S and not equal_times):
            arrivals[index] = stop.last - wait_s
    return arrivals
