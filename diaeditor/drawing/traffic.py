"""How busy the line on show is through the day, and so which hours a diagram should open on."""

import math

import numpy as np

from diaeditor.drawing.diagram import Diagram
from diaeditor.model.arrays import Floats, Ints, spread
from diaeditor.model.clock import DAY, HOUR
from diaeditor.model.encodings import Days, Direction

STEP_S = 300
_STEPS, _STEPS_AN_HOUR = DAY // STEP_S, HOUR // STEP_S
# Trains over the busiest section, both ways.
_MOST_IN_A_WHOLE_DAY = 150  # more than this run together on a laptop's screen
_EASILY_READ = 64
_LEAST_HOURS = 2


class DayTraffic:
    """It goes by the trains' calls alone, so it is known long before their shapes are."""

    def __init__(self, diagram: Diagram) -> None:
        self._starts, self._ends, self._from, self._to = _runs(diagram).T
        self._sections = len(diagram.axis.ways)

    def under_way(self) -> Ints:
        """The number of trains on the line in each step of the day."""
        first_step = self._starts // STEP_S
        run, steps_on = spread(np.clip(self._ends // STEP_S - first_step + 1, 1, _STEPS))
        return np.bincount((first_step[run] + steps_on) % _STEPS, minlength=_STEPS)

    def busiest_hours(self) -> tuple[int, int] | None:
        """As many whole hours as can be read at once. None where the whole day can."""
        passing_s = self._times_over_busiest_section()
        if len(passing_s) <= _MOST_IN_A_WHOLE_DAY:
            return None
        most_an_hour = np.bincount((passing_s // HOUR % 24).astype(np.int64)).max()
        hours = max(_LEAST_HOURS, math.ceil(_EASILY_READ / most_an_hour))
        by_hour = self.under_way().reshape(24, _STEPS_AN_HOUR).sum(axis=1)
        from_each_hour = np.sum([np.roll(by_hour, -later) for later in range(hours)], axis=0)
        first = int(from_each_hour.argmax())
        return first * HOUR, (first + hours) * HOUR

    def _times_over_busiest_section(self) -> Floats:
        """Roughly: the middle of each run that covers it."""
        sections = np.arange(max(self._sections, 1))[:, None]
        covers = (np.minimum(self._from, self._to) <= sections) & (sections < np.maximum(self._from, self._to))
        return np.asarray((self._starts + self._ends)[covers[covers.sum(axis=1).argmax()]] / 2)


def running_times(diagram: Diagram, span: tuple[int, int]) -> Floats:
    """Rows of start and end: when the shown trains run or stand between two positions of the axis."""
    top, bottom = diagram.axis.y[list(span)]
    rows = [np.empty((0, 2))]
    for shape in diagram.shapes:
        if diagram.day is None or Days.includes(shape.train.days, diagram.day):
            ys = shape.segments[:, 1::2]
            inside = (ys.min(axis=1) >= top) & (ys.max(axis=1) <= bottom)
            if (inside & (ys[:, 0] != ys[:, 1])).any():
                rows.append(shape.segments[inside, ::2])
    return np.concatenate(rows)


def hours_holding(times: Floats) -> tuple[int, int]:
    """The fewest whole hours that hold these rows of start and end; the whole day if no hour is free.

    >>> [time // HOUR for time in hours_holding(np.array([[5.5, 23], [23.5, 24.2]]) * HOUR)]
    [5, 25]
    """
    first_hour, end_hour = (times[:, 0] // HOUR).astype(np.int64), np.ceil(times[:, 1] / HOUR).astype(np.int64)
    row, hours_on = spread(np.clip(end_hour - first_hour, 0, 24))
    busy = np.flatnonzero(np.bincount((first_hour[row] + hours_on) % 24))
    if len(busy) in (0, 24):
        return 0, DAY
    since_last_busy = np.diff(busy, prepend=busy[-1] - 24)
    after_longest_rest, hours_of_rest = int(busy[since_last_busy.argmax()]), int(since_last_busy.max()) - 1
    return after_longest_rest * HOUR, (after_longest_rest + 24 - hours_of_rest) * HOUR


def _runs(diagram: Diagram) -> Ints:
    """For each train that the filter shows: the times of its first and last call on the axis, and their positions."""
    axis, only = diagram.axis, diagram.only
    positions = {axis.document.stations[station].key: position for position, station in enumerate(axis.stations)}
    rows = []
    for train in diagram.trains_that_may_show():
        if train.train_class in only.hidden_classes or not (only.day is None or Days.includes(train.days, only.day)):
            continue
        first = next((call for call in train.calls if call.station in positions), None)
        if first is None:
            continue
        last = next(call for call in reversed(train.calls) if call.station in positions)
        start, end = positions[first.station], positions[last.station]
        is_hidden = end > start if only.direction == Direction.UP else only.direction and end < start
        if last is not first and not is_hidden:
            rows.append((first.last, last.first, start, end))
    return np.array(rows, dtype=np.int64).reshape(-1, 4)
