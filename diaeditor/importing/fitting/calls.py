"""Writes fitted times into the trains, as estimates. A pass that even running would give anyway is left out."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import accumulate, groupby, pairwise

import numpy as np

from diaeditor.engine.layout import Layout
from diaeditor.importing.fitting.events import Events, Span
from diaeditor.importing.fitting.ordering import ordered_windows
from diaeditor.importing.fitting.settling import settled_times
from diaeditor.importing.fitting.time_windows import TimeWindows
from diaeditor.importing.routing import with_timing_points
from diaeditor.model import progress
from diaeditor.model.arrays import Bools, Ints
from diaeditor.model.coupling import with_lead_times
from diaeditor.model.encodings import Event, Way
from diaeditor.model.railway import ClassFacts
from diaeditor.model.route import OFF
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train

_NEAR_ENOUGH_S = 8


def with_fitted_times(layout: Layout, timetable: Timetable, facts: Mapping[str, ClassFacts]) -> Timetable:
    """Estimates that it already has are fitted again."""
    if not timetable.trains:
        return timetable
    with progress.part(0.3):
        events = Events(layout, timetable, facts)
    if not events.spans:
        return timetable
    with progress.part(0.3):
        windows = ordered_windows(events)
    with progress.part(0.2):
        writer = _Writer(events, windows, settled_times(events, windows))
    trains = list(timetable.trains)
    for owner, spans in groupby(events.spans, lambda span: int(events.stack.owner[span.first])):
        trains[owner] = writer.fitted(owner, list(spans))
        progress.reached(0.8 + 0.2 * owner / len(trains))
    return with_lead_times(replace(timetable, trains=tuple(trains)))


class _Writer:
    def __init__(self, events: Events, windows: TimeWindows, times: list[int]) -> None:
        self.events, self.times, by_event = events, times, np.array(times)
        self._low, self._high = _room_of_passes(windows, by_event)
        self.network = network = events.layout.network
        way, arr, dep = events.stack.way, *by_event.reshape(-1, 2).T
        way_in = events.stack.way_in
        line = np.array([*(link.line for link in network.links), OFF])
        changes_line = (way != Way.onward(way_in)) | (line[Way.link(way)] != line[Way.link(way_in)])
        self._must_be_written: list[bool] = ((arr != dep) | changes_line).tolist()  # by row
        self._metres: list[float] = network.length_m[way].tolist()

    def fitted(self, owner: int, spans: list[Span]) -> Train:
        train, first_row = self.events.stack.occupations[owner], self.events.first_rows[owner]
        call_of_row = dict(enumerate(train.route.call.tolist(), first_row))
        calls = list(train.train.calls)
        for span in reversed(spans):
            if span.last == span.first + 1 and not span.open_arrival:
                continue
            start, end = call_of_row[span.first], call_of_row[span.last]
            on_route = set(map(call_of_row.__getitem__, range(span.first, span.last)))
            others = [calls[index] for index in range(start + 1, end) if index not in on_route]
            # A second row for the station where the span begins belongs to the stand there.
            standing = [call for call in others if call.station == calls[start].station]
            run = [self._estimate(row) for row in self._rows_to_write(span)]
            reached = calls[end]._replace(line=self._line_to(span.last))
            if span.open_arrival:
                reached = reached._replace(arr=self.times[Event.arrival(span.last)], arr_estimated=True)
            calls[start + 1 : end + 1] = standing + with_timing_points([*run, reached], others[len(standing) :])
        return replace(train.train, calls=tuple(calls))

    def _line_to(self, row: int) -> str:
        return self.network.lines[self.network.links[Way.link(self.events.way[row - 1])].line].name

    def _estimate(self, row: int) -> Call:
        arr, dep = self.times[Event.arrival(row)], self.times[Event.departure(row)]
        key = self.network.stations[self.events.station[row]].key
        return Call(key, arr, dep, passes=arr == dep, estimated=True, line=self._line_to(row))

    def _rows_to_write(self, span: Span) -> list[int]:
        """Waits, changes of line, and enough passes for even running between them to keep the fitted order."""
        inner = range(span.first + 1, span.last)
        kept = [row for row in inner if self._must_be_written[row]]
        pieces = list(pairwise([span.first, *kept, span.last]))
        while pieces:
            start, end = pieces.pop()
            if end == start + 1:
                continue
            metres = list(accumulate(self._metres[start:end]))
            leaves, all_metres = self.times[Event.departure(start)], metres[-1] or 1
            run_s = self.times[Event.arrival(end)] - leaves
            worst, worst_s = None, 0.0
            for row, covered in zip(range(start + 1, end), metres, strict=False):
                low, high, even = self._low[row], self._high[row], leaves + run_s * covered / all_metres
                if not low <= even <= high and (miss_s := max(low - even, even - high)) >= worst_s:
                    worst, worst_s = row, miss_s
            if worst is not None:
                kept.append(worst)
                pieces += (start, worst), (worst, end)
        return sorted(kept)


def _room_of_passes(windows: TimeWindows, times: Ints) -> tuple[list[float], list[float]]:
    """By row: the times between which a fitted pass may be put instead."""
    arrivals = Event.arrival(np.arange(len(times) // 2))
    fitted = times[arrivals].astype(np.float64)
    low = np.maximum(fitted - _NEAR_ENOUGH_S, np.array(windows.earliest)[arrivals])
    high = np.minimum(fitted + _NEAR_ENOUGH_S, np.array(windows.latest)[arrivals])

    def is_of_others(event: Ints, row: Ints) -> Bools:
        return (event < Event.departure(row - 1)) | (event > Event.arrival(row + 1))

    # The other train's pass may be left out too, so each may use half of what is to spare.
    earlier, later, seconds = windows.gaps()
    behind, ahead = Event.point(later), Event.point(earlier)
    follows, leads = is_of_others(earlier, behind), is_of_others(later, ahead)
    np.maximum.at(low, behind[follows], ((fitted[behind] + times[earlier] + seconds) / 2)[follows])
    np.minimum.at(high, ahead[leads], ((fitted[ahead] + times[later] - seconds) / 2)[leads])
    return low.tolist(), high.tolist()
