"""The times and heights that are in view, kept within their limits."""

import math
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

Span = tuple[float, float]

_ROUNDING = 1e-9  # of a span: a smaller move is no change


class AxisLimits(NamedTuple):
    """Of one axis: how far the view may go, and how narrow and how wide it may be."""

    low: float
    high: float
    least_span: float
    most_span: float

    def allowed(self, width: float) -> float:
        return min(max(width, self.least_span), self.most_span, self.high - self.low)

    def hold(self, span: Span) -> Span:
        """Widened or narrowed about its middle, and then moved inside."""
        start, end = sorted(map(float, span))
        growth = self.allowed(end - start) - (end - start)
        start, end = start - growth / 2, end + growth / 2
        if start < self.low:
            return self.low, end + (self.low - start)
        if end > self.high:
            return start + (self.high - end), self.high
        return start, end


class ViewRange(QObject):
    changed = Signal()

    def __init__(self, time_limits: AxisLimits) -> None:
        super().__init__()
        self._time_limits, self._y_limits = time_limits, AxisLimits(0, 1, 1, 1)
        self.times: Span = (0, time_limits.least_span)
        self.ys: Span = (0, 1)

    def viewRange(self) -> tuple[Span, Span]:
        return self.times, self.ys

    def limit_heights(self, limits: AxisLimits) -> None:
        """The top of the view stays where it is, if it can."""
        self._y_limits = limits
        top, bottom = self.ys
        self.show(ys=(top, top + limits.allowed(bottom - top)))

    def show(self, times: Span | None = None, ys: Span | None = None) -> None:
        before = self.viewRange()
        self.times = _moved(self.times, times, self._time_limits)
        self.ys = _moved(self.ys, ys, self._y_limits)
        if not all(map(_is_same, before, self.viewRange())):
            self.changed.emit()

    def pan(self, seconds: float) -> None:
        self.show((self.times[0] + seconds, self.times[1] + seconds))

    def scale(self, across: float, down: float, about: tuple[float, float] | None = None) -> None:
        """The time and height `about` stay where they are on screen. By default that is the middle."""
        time, y = about or (sum(self.times) / 2, sum(self.ys) / 2)
        self.show(_scaled(self.times, across, time, self._time_limits), _scaled(self.ys, down, y, self._y_limits))


def _moved(span: Span, wanted: Span | None, limits: AxisLimits) -> Span:
    if wanted is None:
        return span
    if wanted[0] == wanted[1]:  # a mere point is centred, at the same zoom
        half = (span[1] - span[0]) / 2
        wanted = (wanted[0] - half, wanted[1] + half)
    return limits.hold(wanted)


def _scaled(span: Span, factor: float, about: float, limits: AxisLimits) -> Span:
    start, end = span
    factor = limits.allowed((end - start) * factor) / (end - start)
    return about + (start - about) * factor, about + (end - about) * factor


def _is_same(one: Span, other: Span) -> bool:
    slack = (other[1] - other[0]) * _ROUNDING
    return all(math.isclose(a, b, rel_tol=0, abs_tol=slack) for a, b in zip(one, other, strict=True))
