"""Writes fitted times into the trains, as estimates. A pass that even running would give anyway is left out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from operator import itemgetter

import numpy as np

from diaeditor.engine.layout import Layout
from diaeditor.engine.occupation import Occupation
from diaeditor.engine.stack import Stack
from diaeditor.importing.fitting.events import Events
from diaeditor.importing.fitting.groups import Groups
from diaeditor.importing.fitting.ordering import ordered_windows
from diaeditor.importing.fitting.settling import settled_times
from diaeditor.importing.fitting.spans import Spans
from diaeditor.importing.fitting.time_windows import TimeWindows
from diaeditor.importing.routing import with_timing_points
from diaeditor.model import progress
from diaeditor.model.arrays import Bools, Floats, Ints
from diaeditor.model.coupling import with_lead_times
from diaeditor.model.encodings import Event, Way
from diaeditor.model.railway import ClassFacts
from diaeditor.model.route import NO_CALL, OFF
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call

_NEAR_ENOUGH_S = 8


def with_fitted_times(layout: Layout, timetable: Timetable, facts: Mapping[str, ClassFacts]) -> Timetable:
    """Estimates that it already has are fitted again. A train that comes out as it was stays the same object."""
    if not timetable.trains:
        return timetable
    with progress.part(0.2):
        stack = Stack(layout, [Occupation(layout, train) for train in timetable.trains])
        if not (spans := Spans(stack, timetable, facts)):
            return timetable
        events = Events(stack, spans, timetable, facts)
    with progress.part(0.4):
        windows = ordered_windows(events)
    with progress.part(0.2):
        times = settled_times(events, windows)
    trains = list(timetable.trains)
    for owner, runs in groupby(_fitted_runs(events, windows, times, timetable), itemgetter(0)):
        calls = list(trains[owner].calls)
        for _, start, end, run in reversed(list(runs)):
            calls[start + 1 : end + 1] = run
        if tuple(calls) != trains[owner].calls:
            trains[owner] = replace(trains[owner], calls=tuple(calls))
        progress.reached(0.8 + 0.2 * owner / len(trains))
    return with_lead_times(replace(timetable, trains=tuple(trains)))


def _fitted_runs(
    events: Events, windows: TimeWindows, times: Ints, timetable: Timetable
) -> Iterator[tuple[int, int, int, list[Call]]]:
    """For each span with estimates: its train, its first and last call, and the calls that now follow the first."""
    stack, spans, network = events.stack, events.spans, events.layout.network
    line_in = np.array([*(network.lines[link.line].name for link in network.links), None])[Way.link(stack.way_in)]
    keys = np.array([station.key for station in network.stations], dtype=object)
    rows = _rows_to_write(events, windows, times)
    columns = (keys[stack.station[rows]], times[Event.arrival(rows)], times[Event.departure(rows)], line_in[rows])
    estimates = [
        Call(key, arr, dep, arr == dep, True, None, line)
        for key, arr, dep, line in zip(*(column.tolist() for column in columns), strict=True)
    ]

    first, last, call_of_row = spans.first, spans.last, spans.call_of_row
    calls_so_far = np.cumsum(call_of_row != NO_CALL)
    has_others = call_of_row[last] - call_of_row[first] > calls_so_far[last] - calls_so_far[first]
    by_span = (
        *(
            spans.owner,
            call_of_row[first],
            call_of_row[last],
            np.searchsorted(rows, first),
            np.searchsorted(rows, last),
        ),
        *(line_in[last], spans.open_arrival, times[Event.arrival(last)], has_others, first, last),
    )
    for owner, start, end, begin, stop, line, is_open, arrives, others, first_row, last_row in zip(
        *(column[spans.has_estimates].tolist() for column in by_span), strict=True
    ):
        calls = timetable.trains[owner].calls
        run = [*estimates[begin:stop], _reached(calls[end], line, arrives if is_open else None)]
        if others:
            run = _with_calls_off_route(run, calls, start, end, call_of_row[first_row:last_row].tolist())
        yield owner, start, end, run


def _reached(call: Call, line: str, estimated_arrival: int | None) -> Call:
    if estimated_arrival is not None and not (call.arr_estimated and call.arr == estimated_arrival):
        return call._replace(line=line, arr=estimated_arrival, arr_estimated=True)
    return call if call.line == line else call._replace(line=line)


def _with_calls_off_route(
    run: list[Call], calls: Sequence[Call], start: int, end: int, on_route: list[int]
) -> list[Call]:
    others = [calls[index] for index in range(start + 1, end) if index not in on_route]
    # A second row for the station where the span begins belongs to the stand there.
    standing = [call for call in others if call.station == calls[start].station]
    return standing + with_timing_points(run, others[len(standing) :])


def _rows_to_write(events: Events, windows: TimeWindows, times: Ints) -> Ints:
    """Waits, changes of line, and enough passes for even running between them to keep the fitted order."""
    stack, spans, network = events.stack, events.spans, events.layout.network
    way, way_in, arr, dep = stack.way, stack.way_in, *times.reshape(-1, 2).T
    line = np.array([*(link.line for link in network.links), OFF])
    changes_line = (way != Way.onward(way_in)) | (line[Way.link(way)] != line[Way.link(way_in)])
    is_inner = np.zeros(len(way), dtype=bool)
    is_inner[spans.leg_rows[spans.legs.place > 0]] = True
    is_written = is_inner & ((arr != dep) | changes_line)

    low, high = _room_of_passes(windows, times)
    timed = np.flatnonzero(is_written | ~is_inner)
    start, end = timed[:-1], timed[1:]
    while (has_inner := end - start > 1).any():
        start, end = start[has_inner], end[has_inner]
        pieces = Groups(end - start)
        row, piece = pieces.counted_from(start + 1), pieces.group
        covered_m = pieces.running(np.add, network.length_m[way_in[row]])
        all_m = np.where(covered_m[pieces.lasts] == 0, 1, covered_m[pieces.lasts])
        even = dep[start][piece] + (arr[end] - dep[start])[piece] * covered_m / all_m[piece]
        miss_s = np.maximum(low[row] - even, even - high[row])
        miss_s[pieces.lasts] = 0
        worst = pieces.greatest(miss_s, of_equals=np.maximum)
        misses = miss_s[worst] > 0
        is_written[added := row[worst[misses]]] = True
        start, end = np.append(start[misses], added), np.append(added, end[misses])
    return np.flatnonzero(is_written)


def _room_of_passes(windows: TimeWindows, times: Ints) -> tuple[Floats, Floats]:
    """By row: the times between which a fitted pass may be put instead."""
    arrivals = Event.arrival(np.arange(len(times) // 2))
    fitted, (earliest, latest) = times[arrivals].astype(np.float64), windows.bounds()
    low = np.maximum(fitted - _NEAR_ENOUGH_S, earliest[arrivals])
    high = np.minimum(fitted + _NEAR_ENOUGH_S, latest[arrivals])

    def is_of_others(event: Ints, row: Ints) -> Bools:
        return (event < Event.departure(row - 1)) | (event > Event.arrival(row + 1))

    # The other train's pass may be left out too, so each may use half of what is to spare.
    earlier, later, seconds = windows.gaps()
    behind, ahead = Event.point(later), Event.point(earlier)
    follows, leads = is_of_others(earlier, behind), is_of_others(later, ahead)
    np.maximum.at(low, behind[follows], ((fitted[behind] + times[earlier] + seconds) / 2)[follows])
    np.minimum.at(high, ahead[leads], ((fitted[ahead] + times[later] - seconds) / 2)[leads])
    return low, high
