"""Estimates arrivals where a timetable gives only the departure of a train that waits for another."""

from dataclasses import replace

import numpy as np

from diaeditor.model.arrays import Bools, Ints
from diaeditor.model.call_columns import CallColumns
from diaeditor.model.clock import DAY
from diaeditor.model.document import Document, Note
from diaeditor.model.encodings import Way
from diaeditor.model.route import NO_CALL, OFF, Network
from diaeditor.model.route_table import RouteTable
from diaeditor.model.timetable import Timetable

_LEAST_WAIT_S = 60
_PASS_ERROR_S = 120  # how far an evenly spread passing time may be from the real one
_DAYS = 3  # a departure lies on the middle one


class _Traffic:
    """When a timetable's trains reach each station, on one axis on which each direction there has days to itself."""

    def __init__(self, routes: RouteTable) -> None:
        legs = np.flatnonzero(routes.way != OFF)
        way, times = routes.way[legs], np.add.outer(np.arange(_DAYS) * DAY, routes.arr[legs + 1] % DAY)
        origin = self._origin(routes.station[legs + 1], Way.is_up(way))
        self._rounded_down = np.sort(origin + np.floor(times), axis=None)
        self._rounded_up = np.sort(origin + np.ceil(times), axis=None)

    @staticmethod
    def _origin(station: Ints, is_up: Bools) -> Ints:
        return np.asarray((2 * station + is_up) * (_DAYS + 1) * DAY)

    def count(self, station: Ints, is_up: Bools, departure: Ints, before_s: Ints, after_s: int) -> Ints:
        """The trains that come from `before_s` before each departure until `after_s` after it."""
        origin, time = self._origin(station, is_up), departure % DAY + DAY
        too_soon = np.searchsorted(self._rounded_down, origin + np.maximum(time - before_s, 0))
        return np.asarray(np.searchsorted(self._rounded_up, origin + time + after_s, side="right") - too_soon)


def with_arrivals(document: Document, equal_times: bool = False, patchy: bool = False) -> Document:
    """Such a train is taken to arrive as soon as any stopping train does. `equal_times` also count as one time.

    A timetable that states some dwells is believed throughout, unless its format is known to be `patchy`.
    """
    trains = [train for timetable in document.timetables for train in timetable.trains]
    if not patchy and any(call.first < call.last for train in trains for call in train.calls[1:-1]):
        return document
    calls = CallColumns([train.calls for train in trains])
    one_time = np.isnan(calls.arr) | (equal_times & (calls.arr == calls.dep))
    lacks_arrival = calls.is_inner & ~calls.flags("passes") & one_time
    if not lacks_arrival.any():
        return document

    network = Network(document)
    spare_s = np.where(lacks_arrival, _spare_s(network, calls), 0)
    timetables, count, first_train = [], 0, 0
    for timetable in document.timetables:
        routes = network.table(timetable.trains)
        # The points that a train reaches over a known section with time to wait.
        rows = np.flatnonzero((routes.call != NO_CALL) & (np.roll(routes.way, 1) != OFF))
        call = calls.begins[first_train + routes.owner[rows]] + routes.call[rows]
        could_wait = spare_s[call] >= _LEAST_WAIT_S
        rows, call = rows[could_wait], call[could_wait]
        if len(rows):
            departure, wait_s = calls.last[call].astype(np.int64), spare_s[call]
            waits = _another_comes(routes, rows, departure, wait_s, equal_times)
            timetable = _with_arrivals_at(timetable, routes, rows[waits], (departure - wait_s)[waits])
            count += int(waits.sum())
        timetables.append(timetable)
        first_train += len(timetable.trains)
    notes = [Note("arrivals_estimated", {"count": count})] if count else []
    return replace(document, timetables=tuple(timetables), import_notes=(*document.import_notes, *notes))


def _spare_s(network: Network, calls: CallColumns) -> Ints:
    """By call: how much later it leaves than the quickest train that runs to a stop there would arrive.

    Runs are alike if they are between the same two stations, and have a flying start or have none.
    """
    station = np.array(list(map(network.station_index.__getitem__, calls.column("station"))), dtype=np.int64)
    passes, left_before = calls.flags("passes"), np.roll(calls.last, 1)
    run = (np.roll(station, 1) * len(network.stations) + station) * 2 + np.roll(passes, 1)
    kinds, kind = np.unique(run, return_inverse=True)

    run_s = calls.first - left_before
    counts = (run_s > 0) & ~passes
    counts[calls.begins[calls.counts > 0]] = False  # what lies before a first call is another train's
    quickest_s = np.full(len(kinds), np.inf)
    np.minimum.at(quickest_s, kind[counts], run_s[counts])
    quickest_s[np.isinf(quickest_s)] = DAY
    return np.asarray(calls.last - left_before - quickest_s[kind], dtype=np.int64)


def _another_comes(routes: RouteTable, rows: Ints, departure: Ints, wait_s: Ints, equal_times: bool) -> Bools:
    """Whether a train would be overtaken or crossed at each of these rows, if it waited so long."""
    traffic, station, is_up = _Traffic(routes), routes.station[rows], Way.is_up(routes.way[rows - 1])
    # The train itself is one of those of its direction.
    is_overtaken = traffic.count(station, is_up, departure, wait_s + _PASS_ERROR_S, _PASS_ERROR_S) > 1
    is_crossed = traffic.count(station, ~is_up, departure, wait_s, 0) > 0
    return np.asarray(is_overtaken | (is_crossed & (wait_s > 2 * _LEAST_WAIT_S) & (not equal_times)))


def _with_arrivals_at(timetable: Timetable, routes: RouteTable, rows: Ints, times: Ints) -> Timetable:
    trains = list(timetable.trains)
    for place, index, time in zip(routes.owner[rows].tolist(), routes.call[rows].tolist(), times.tolist(), strict=True):
        calls = trains[place].calls
        arrives = calls[index]._replace(arr=time)
        trains[place] = replace(trains[place], calls=(*calls[:index], arrives, *calls[index + 1 :]))
    return replace(timetable, trains=tuple(trains))
