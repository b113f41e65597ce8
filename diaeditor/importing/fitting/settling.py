"""Picks a time in each window, so that trains run as evenly as the chosen orders allow."""

import numpy as np

from diaeditor.importing.fitting.events import Events
from diaeditor.importing.fitting.groups import Groups
from diaeditor.importing.fitting.time_windows import TimeWindows
from diaeditor.model.arrays import Ints
from diaeditor.model.encodings import Event

_CRAWL_RATIO, _CRAWL_S = 1.6, 30  # a section is run no slower than this against its wished time, if that can be helped


def settled_times(events: Events, windows: TimeWindows) -> Ints:
    """Higher classes choose first, so that it is the lower that waits or slows down."""
    spans, wishes = events.spans, events.wishes
    by_rank = np.argsort(events.rank[spans.leg_rows], kind="stable")
    legs = spans.leg_rows[by_rank]
    waits = legs[(spans.legs.place[by_rank] > 0) & events.may_stop[legs]]
    windows.limit_steps(Event.arrival(waits), np.zeros_like(waits))  # no wait where none is needed

    leaves, arrives = Event.departure(legs), Event.arrival(legs + 1)
    slowest_s = np.round(_CRAWL_RATIO * (wishes[arrives] - wishes[leaves])).astype(np.int64) + _CRAWL_S
    earliest, latest = windows.bounds()
    could_crawl = latest[arrives] - earliest[leaves] > slowest_s
    windows.limit_steps(leaves[could_crawl], slowest_s[could_crawl])
    return windows.solution(_bent_into_windows(events, *windows.bounds()))


def _bent_into_windows(events: Events, earliest: Ints, latest: Ints) -> Ints:
    """In each span, pin the event that lies furthest outside its window, spread that move either side, and repeat."""
    wishes = events.wishes
    bent = np.clip(wishes, earliest, latest)
    start, end = Event.departure(events.spans.first), Event.arrival(events.spans.last)
    outside_so_far = np.cumsum(bent != wishes)
    needs_bending = outside_so_far[end] > outside_so_far[start]
    start, end = start[needs_bending], end[needs_bending]
    while (has_inner := end - start > 1).any():
        start, end = start[has_inner], end[has_inner]
        pieces = Groups(end - start - 1)
        event, own_start, own_end = pieces.counted_from(start + 1), start[pieces.group], end[pieces.group]
        start_moves_s, end_moves_s = bent[own_start] - wishes[own_start], bent[own_end] - wishes[own_end]
        whole_s = wishes[own_end] - wishes[own_start]
        share = (wishes[event] - wishes[own_start]) / np.where(whole_s == 0, 1, whole_s)
        even = wishes[event] + np.round(start_moves_s + share * (end_moves_s - start_moves_s)).astype(np.int64)
        bent[event] = np.clip(even, earliest[event], latest[event])
        miss_s = abs(bent[event] - even)
        worst = pieces.greatest(miss_s, of_equals=np.minimum)
        pinned, misses = event[worst], miss_s[worst] > 0
        start, end = np.append(start[misses], pinned[misses]), np.append(pinned[misses], end[misses])
    return bent
