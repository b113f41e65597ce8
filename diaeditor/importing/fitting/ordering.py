"""Chooses an order for every encounter, so that as few as possible are left in conflict."""

import math

from diaeditor.importing.fitting.encounters import CloseRun, Order, Orders, encounters
from diaeditor.importing.fitting.events import Events
from diaeditor.importing.fitting.time_windows import TimeWindows

_ROUNDS = 3
# An encounter that no order clears is kept as far apart as it can be, so that it shows its true shortfall.
_EASED_S = (15, 30, 45, 60, 90, 120, 180, 7200)


def ordered_windows(events: Events) -> TimeWindows:
    """The plainest choices are made first. An encounter that then finds no room goes first in the next round."""
    alone = events.windows
    lister = Orders(events, alone)
    options = {encounter: lister.of(encounter) for encounter in encounters(events, alone)}
    queue = sorted((each for each in options if options[each]), key=lambda each: _plainest_first(options[each]))
    best: tuple[TimeWindows, list[CloseRun]] | None = None
    for _ in range(_ROUNDS):
        windows = alone.copy()
        failed = [each for each in queue if not any(windows.add(order.gaps) for order in options[each])]
        if best is None or len(failed) < len(best[1]):
            best = windows, failed
        # One whose only order clashes with other such orders gains nothing by going first.
        promoted = dict.fromkeys(failed)
        if not promoted:
            break
        queue = [*promoted, *(each for each in queue if each not in promoted)]
    assert best
    windows, failed = best
    lister = Orders(events, windows)
    for encounter in [*failed, *(each for each in options if not options[each])]:
        any(windows.add(order.gaps) for eased_s in _EASED_S for order in lister.of(encounter, eased_s))
    return windows


def _plainest_first(orders: list[Order]) -> tuple[float, float]:
    """By how much worse the second-best order is than the best."""
    lead = orders[1].cost - orders[0].cost if len(orders) > 1 else math.inf
    return -lead, orders[0].cost
