"""The hours in which a stretch can carry trains. Source: docs/reference/capacity.md, "Maintenance"."""

from collections.abc import Sequence
from typing import NamedTuple

from diaeditor.engine.layout import Layout
from diaeditor.engine.rules import maintenance
from diaeditor.model.clock import DAY, HOUR
from diaeditor.model.encodings import Days
from diaeditor.model.rules import UIC_LIMITS, Rules

PEAK_UP_TO_S = 4 * HOUR  # a window this short is a peak
WHOLE_DAY = (0, DAY)


class OpenHours(NamedTuple):
    """Closed for half the day, a line has 75 % of 12 hours for trains, which is less than 60 % of 24:

    >>> hours = OpenHours(Rules(), WHOLE_DAY, open_s=12 * HOUR, open_in_window_s=12 * HOUR)
    >>> hours.counted_s / HOUR, hours.per_day(mean_headway_s=123), hours.limit_per_day(123)
    (9.0, 263, 351)
    """

    rules: Rules
    window: tuple[int, int]
    open_s: float  # in the whole day
    open_in_window_s: float

    @property
    def window_s(self) -> int:
        start, end = self.window
        return end - start

    @property
    def is_peak(self) -> bool:
        return self.window_s <= PEAK_UP_TO_S

    @property
    def peak_limit(self) -> float:
        """The share of any hour that UIC 406 lets trains occupy."""
        return UIC_LIMITS[self.rules.traffic][0]

    @property
    def recommended_share(self) -> float:
        peak_limit, daily_limit = UIC_LIMITS[self.rules.traffic]
        return peak_limit if self.is_peak else daily_limit

    @property
    def counted_s(self) -> float:
        """The time a day that trains may occupy. The utilisation already allows for a usual night's closure."""
        usual_s = self.rules.utilisation * DAY
        return usual_s if self.open_s == DAY else min(usual_s, self.peak_limit * self.open_s)

    @property
    def counted_in_window_s(self) -> float:
        return self.counted_s if self.window_s == DAY else min(self.counted_s, self.peak_limit * self.open_in_window_s)

    def per_day(self, mean_headway_s: float) -> int:
        return trains_in(self.counted_s, mean_headway_s)

    def limit_per_day(self, mean_headway_s: float) -> int:
        return trains_in(self.open_s, mean_headway_s)

    def per_hour(self, mean_headway_s: float) -> int:
        """In a mean hour of the window."""
        return trains_in(self.counted_in_window_s * HOUR / self.window_s, mean_headway_s)


def trains_in(seconds: float, mean_headway_s: float) -> int:
    return int(seconds / mean_headway_s + 1e-6)


def open_hours(layout: Layout, ways: Sequence[int], window: tuple[int, int], day: int) -> OpenHours:
    """A train needs every one of the ways, so the stretch is closed while any is. `day` counts from Monday."""
    closures = [closure for closure in maintenance.closures(layout) if closure.ways[list(ways)].any()]
    start, end = window
    open_s = DAY - _closed_s(closures, day, start, start + DAY)
    return OpenHours(layout.rules, window, open_s, end - start - _closed_s(closures, day, start, end))


def _closed_s(closures: list[maintenance.Closure], day: int, start: int, end: int) -> int:
    closed_s, counted_until = 0, start
    for closes, opens in sorted(times for each in closures for times in each.met(Days.of([day]), start, end)):
        closed_s += max(min(opens, end) - max(closes, counted_until), 0)
        counted_until = max(counted_until, opens)
    return closed_s
