"""Picks a time in each window, so that trains run as evenly as the chosen orders allow."""

from itertools import pairwise

import numpy as np

from diaeditor.importing.fitting.events import Events, Span
from diaeditor.importing.fitting.time_windows import TimeWindows
from diaeditor.model import progress
from diaeditor.model.encodings import Event

_CRAWL_RATIO, _CRAWL_S = 1.6, 30  # a section is run no slower than this against its wished time, if that can be helped


def settled_times(events: Events, windows: TimeWindows) -> list[int]:
    """Higher classes choose first, so that it is the lower that waits or slows down."""
    spans = sorted(events.spans, key=lambda span: events.rank[span.first])
    wishes = events.wishes
    for row in [row for span in spans for row in range(span.first + 1, span.last) if events.may_stop[row]]:
        windows.add([(Event.departure(row), Event.arrival(row), 0)])  # no wait where none is needed

    legs = np.array([row for span in spans for row in range(span.first, span.last)], dtype=np.int64)
    leaves, arrives, wished = Event.departure(legs), Event.arrival(legs + 1), np.array(wishes)
    slowest_s = np.round(_CRAWL_RATIO * (wished[arrives] - wished[leaves])).astype(np.int64) + _CRAWL_S
    could_crawl = np.array(windows.latest)[arrives] - np.array(windows.earliest)[leaves] > slowest_s
    for gap in zip(*(column[could_crawl].tolist() for column in (arrives, leaves, -slowest_s)), strict=True):
        windows.add([gap])

    bent, out_of_window = wishes.copy(), ((wished < windows.earliest) | (wished > windows.latest)).tolist()
    for span in progress.each(spans):
        if any(out_of_window[Event.departure(span.first) : Event.departure(span.last)]):
            _bend_into_windows(span, windows, wishes, bent)
    return windows.solution(bent)


def _bend_into_windows(span: Span, windows: TimeWindows, wishes: list[int], bent: list[int]) -> None:
    """Pin the event that lies furthest outside its window, spread that move over the run either side, and repeat."""
    first, last = Event.departure(span.first), Event.arrival(span.last)
    bent[last] = min(max(wishes[last], windows.earliest[last]), windows.latest[last])
    pieces = [(first, last)]
    while pieces:
        start, end = pieces.pop()
        moves = bent[start] - wishes[start], bent[end] - wishes[end]
        worst, worst_s = None, 0
        for event in range(start + 1, end):
            share = (wishes[event] - wishes[start]) / (wishes[end] - wishes[start] or 1)
            even = wishes[event] + round(moves[0] + share * (moves[1] - moves[0]))
            bent[event] = min(max(even, windows.earliest[event]), windows.latest[event])
            if abs(bent[event] - even) > worst_s:
                worst, worst_s = event, abs(bent[event] - even)
        if worst is not None:
            pieces += pairwise((start, worst, end))
