"""Chooses an order for every encounter, so that as few as possible are left in conflict."""

import math
from collections.abc import Iterable
from operator import itemgetter

import numpy as np

from diaeditor.importing.fitting.encounters import CloseRuns, encounters
from diaeditor.importing.fitting.events import Events
from diaeditor.importing.fitting.groups import Groups
from diaeditor.importing.fitting.orders import Order, Orders
from diaeditor.importing.fitting.time_windows import TimeWindows
from diaeditor.model.encodings import Event

_ROUNDS = 3
# An encounter that no order clears is kept as far apart as it can be, so that it shows its true shortfall.
_EASED_S = (15, 30, 45, 60, 90, 120, 180, 7200)


def ordered_windows(events: Events) -> TimeWindows:
    """The plainest choices are made first. An encounter that then finds no room goes first in the next round."""
    alone, runs = events.windows, encounters(events)
    if not len(runs.a):
        return alone.copy()
    listed = Orders(events, runs, alone, eased_s=np.zeros_like(runs.a))
    options = [listed.of(place, alone) for place in range(len(runs.a))]
    queue = sorted((each for each, own in enumerate(options) if own), key=lambda each: _plainest_first(options[each]))

    windows = alone.copy()
    failed = [each for each in queue if not _takes_one(windows, options[each])]
    best = windows, failed
    for _ in range(_ROUNDS - 1):
        if not failed:
            break
        # Those that no failure has a bearing on would come out as before.
        bound_up, their_events = _bound_up_with(failed, queue, events, runs)
        promoted = dict.fromkeys(failed)
        queue = [*promoted, *(each for each in bound_up if each not in promoted)]
        windows = windows.reopened(their_events, alone)
        failed = [each for each in queue if not _takes_one(windows, options[each])]
        if len(failed) < len(best[1]):
            best = windows, failed
    windows, failed = best
    if in_conflict := [*failed, *(each for each, own in enumerate(options) if not own)]:
        _keep_far_apart(events, runs.at(np.array(in_conflict)), windows)
    return windows


def _takes_one(windows: TimeWindows, orders: Iterable[Order]) -> bool:
    """Add the first that there is room for."""
    return any(map(windows.add, map(itemgetter(1), orders)))


def _plainest_first(orders: list[Order]) -> tuple[float, float]:
    """By how much worse the second-best order is than the best."""
    best_cost, _ = orders[0]
    second_cost, _ = orders[1] if len(orders) > 1 else (math.inf, [])
    return best_cost - second_cost, best_cost


def _bound_up_with(failed: list[int], queue: list[int], events: Events, runs: CloseRuns) -> tuple[list[int], list[int]]:
    """The queue's encounters that share estimates with a failed one, or through others; and those estimates' events."""
    spans, queued = events.spans, np.array(queue)
    sections = Groups(runs.legs[queued])
    encounter = queued[sections.group]
    span = np.searchsorted(spans.last, np.concatenate(runs.at(encounter).rows(sections.place)), side="right")
    encounter, span = np.tile(encounter, 2)[spans.has_estimates[span]], span[spans.has_estimates[span]]

    is_bound, span_is_bound = np.zeros(len(runs.a), dtype=bool), np.zeros(len(spans), dtype=bool)
    is_bound[failed] = True
    while (spreads := is_bound[encounter] != span_is_bound[span]).any():
        is_bound[encounter[spreads]] = span_is_bound[span[spreads]] = True
    first, last = Event.arrival(spans.first[span_is_bound] + 1), Event.arrival(spans.last[span_is_bound])
    return queued[is_bound[queued]].tolist(), Groups(last - first + 1).counted_from(first).tolist()


def _keep_far_apart(events: Events, runs: CloseRuns, windows: TimeWindows) -> None:
    count, tries = len(runs.a), len(_EASED_S)
    listed = Orders(events, runs.at(np.arange(count).repeat(tries)), windows, eased_s=np.tile(_EASED_S, count))
    for first_try in range(0, count * tries, tries):
        any(_takes_one(windows, listed.of(each, windows)) for each in range(first_try, first_try + tries))
