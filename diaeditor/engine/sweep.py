"""Finds the intervals that meet, when each of them comes round every day."""

import math
from typing import NamedTuple

import numpy as np

from diaeditor.model.arrays import Floats, Ints, ranges, rising_order, spread
from diaeditor.model.clock import DAY

_TOUCHING_S = 1e-3
_NEAREST = 2  # how many of its neighbours an interval keeps when there are too many pairs


class Overlaps(NamedTuple):
    """Interval `one` meets interval `other` moved `days` days later. `one` is never the higher number."""

    one: Ints
    other: Ints
    days: Ints
    cut_short: bool
    met: Ints  # by interval: how many later ones it meets, whether or not those pairs were kept


def overlaps(place: Ints, start: Floats, end: Floats, most: float = math.inf) -> Overlaps:
    """The pairs of intervals at one place that overlap or touch; past `most` pairs, only each one's nearest.

    From 23:50 to 24:10 meets the next day's 00:05 to 00:15:

    >>> found = overlaps(np.array([7, 7]), np.array([85800.0, 300]), np.array([87000.0, 900]))
    >>> found.one.tolist(), found.other.tolist(), found.days.tolist()
    ([0], [1], [1])
    """
    # Fold into one day. An interval that runs past midnight has a further copy at the start of the day.
    first_day = _day_of(start)
    interval, midnights = spread(_day_of(end) - first_day + 1)
    day = first_day[interval] + midnights

    # Lay the places along one axis, too far apart to meet, and sort the copies by their starts.
    place_width_s = 4.0 * DAY * (1 + int(midnights.max(initial=0)))
    origin = place[interval] * place_width_s - day * DAY
    begins = origin + start[interval]
    order = rising_order(begins)
    interval, is_first, day = interval[order], (midnights == 0)[order], day[order]

    # A copy meets those after it that start before it ends.
    first_clear = begins[order].searchsorted(origin[order] + end[interval] + _TOUCHING_S, side="right")
    following = np.arange(1, len(interval) + 1)
    met = np.maximum(first_clear - following, 0)
    met_by_interval = np.bincount(interval, weights=met, minlength=len(start)).astype(np.int64)
    if cut_short := bool(met.sum() > most):
        met = np.minimum(met, _NEAREST)
    later = ranges(following, met)
    one, other, days = interval.repeat(met), interval[later], day.repeat(met) - day[later]

    # Two further copies that meet have met the day before as well.
    if not is_first.all():
        is_new = is_first.repeat(met) | is_first[later]
        one, other, days = one[is_new], other[is_new], days[is_new]
    np.negative(days, out=days, where=one >= other)
    return Overlaps(np.minimum(one, other), np.maximum(one, other), days, cut_short, met_by_interval)


def _day_of(time: Floats) -> Ints:
    """Whole numbers divide several times faster."""
    return np.floor(time).astype(np.int64) // DAY
