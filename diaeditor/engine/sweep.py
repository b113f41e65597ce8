"""Finds the intervals that meet, when each of them comes round every day."""

import math
from typing import NamedTuple

import numpy as np

from diaeditor.model.arrays import Floats, Ints, spread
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
    first_day = (start // DAY).astype(np.int64)
    interval, midnights = spread((end // DAY).astype(np.int64) - first_day + 1)
    day = first_day[interval] + midnights

    # Lay the places along one axis, too far apart to meet, and sort the copies by their starts.
    place_width_s = 4.0 * DAY * (1 + int(midnights.max(initial=0)))
    origin = place[interval] * place_width_s - day * DAY
    order = np.argsort(origin + start[interval], kind="stable")
    interval, midnights, day, origin = interval[order], midnights[order], day[order], origin[order]

    # A copy meets those after it that start before it ends.
    first_clear = np.searchsorted(origin + start[interval], origin + end[interval] + _TOUCHING_S, side="right")
    met = np.maximum(first_clear - np.arange(len(interval)) - 1, 0)
    cut_short = bool(met.sum() > most)
    earlier, step = spread(np.minimum(met, _NEAREST) if cut_short else met)
    later = earlier + step + 1
    met_by_interval = np.bincount(interval, weights=met, minlength=len(start)).astype(np.int64)

    # Two further copies that meet have met the day before as well.
    is_new = (midnights[earlier] == 0) | (midnights[later] == 0)
    earlier, later = earlier[is_new], later[is_new]
    one, other, days = interval[earlier], interval[later], day[earlier] - day[later]
    days = np.where(one < other, days, -days)
    return Overlaps(np.minimum(one, other), np.maximum(one, other), days, cut_short, met_by_interval)
