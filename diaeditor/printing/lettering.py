"""Where the numbers, notes and minute digits of one sheet stand. None overlaps another."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import accumulate, chain, pairwise
from typing import NamedTuple

import numpy as np
from PySide6.QtGui import QImage, QPainter

from diaeditor.drawing.bulk import draw_lines
from diaeditor.drawing.frame import Frame
from diaeditor.drawing.labels import Label
from diaeditor.drawing.style import pen
from diaeditor.drawing.text import text_width
from diaeditor.model.arrays import Floats
from diaeditor.printing.page import MM

_ROW_SPACING, _LONGEST_UNNAMED, _LEAST_REPEAT = 90 * MM, 150 * MM, 45 * MM
_CELL, _INK_CELL = 5 * MM, 0.6 * MM
_ROW_REACH = 9 * MM  # how far along its line a number may stray from its row
_CLEARANCE = 0.1 * MM  # between two labels
_STRAIGHT = 0.99  # the least ratio of a chord to the line that it spans
_MOST_TRIES = 60  # each way along a line
_LEADERS = (2, 3.5, 5.5, 8)  # their lengths, in text sizes; a longer one could not be followed
_AROUND = [(math.cos(n * math.pi / 4), math.sin(n * math.pi / 4)) for n in (7, 5, 1, 3, 0, 4, 6, 2)]


class LabelPlace(NamedTuple):
    """The middle of a label's foot, and its slope."""

    x: float
    y: float
    angle: float = 0
    anchor: tuple[float, float] | None = None


class _Box(NamedTuple):
    x: float
    y: float
    cos: float
    sin: float
    half_width: float
    half_height: float

    def overlaps(self, other: "_Box") -> bool:
        """Two rectangles are apart if they are so along a side of either."""
        x, y, cos, sin, width, height = self
        other_x, other_y, other_cos, other_sin, other_width, other_height = other
        dx, dy = other_x - x, other_y - y
        parallel, square = abs(cos * other_cos + sin * other_sin), abs(cos * other_sin - sin * other_cos)
        return (
            abs(dy * cos - dx * sin) < height + other_width * square + other_height * parallel
            and abs(dx * cos + dy * sin) < width + other_width * parallel + other_height * square
            and abs(dy * other_cos - dx * other_sin) < other_height + width * square + height * parallel
            and abs(dx * other_cos + dy * other_sin) < other_width + width * parallel + height * square
        )


class TrainLine:
    """An unbroken piece of a train's line, measured along its length."""

    def __init__(self, segments: Floats) -> None:
        self.points: list[list[float]] = [segments[0, :2].tolist(), *segments[:, 2:].tolist()]
        self.along = [0.0, *accumulate(map(math.dist, self.points, self.points[1:]))]
        self.length = self.along[-1]

    def at(self, distance: float) -> tuple[float, float]:
        i = min(max(bisect_right(self.along, distance), 1), len(self.along) - 1)
        (x0, y0), (x1, y1) = self.points[i - 1], self.points[i]
        share = (distance - self.along[i - 1]) / ((self.along[i] - self.along[i - 1]) or 1)
        return x0 + (x1 - x0) * share, y0 + (y1 - y0) * share

    def crossings(self, down_rows: list[float], up_rows: list[float]) -> Iterator[float]:
        for i, ((_, y0), (_, y1)) in enumerate(pairwise(self.points)):
            for row in down_rows if y1 > y0 else up_rows:
                if y0 <= row < y1 or y1 < row <= y0:
                    yield self.along[i] + (self.along[i + 1] - self.along[i]) * (row - y0) / (y1 - y0)

    def beside(self, target: float, reach: float, width: float, drop: float, straight: bool) -> Iterator[LabelPlace]:
        """Places along the line, the nearest to `target` first. The label's foot is `drop` below the line."""
        low, high = min(width, self.length) / 2, self.length - min(width, self.length) / 2
        if self.length < width * (1 if straight else 0.5):
            return
        target, step = min(max(target, low), high), max(width / 3, 2.2 * MM, reach / _MOST_TRIES)
        for steps in range(int(reach / step) + 1):
            for middle in (target + steps * step, target - steps * step) if steps else (target,):
                if low <= middle <= high:
                    (x0, y0), (x1, y1) = self.at(middle - low), self.at(middle + low)
                    if not straight or math.hypot(x1 - x0, y1 - y0) >= _STRAIGHT * width:
                        angle = math.atan2(y1 - y0, x1 - x0)
                        x, y = (x0 + x1) / 2 - drop * math.sin(angle), (y0 + y1) / 2 + drop * math.cos(angle)
                        yield LabelPlace(x, y, angle)


def _around(
    anchors: list[tuple[float, float]], width: float, size: int, reaches: Iterable[float]
) -> Iterator[LabelPlace]:
    for reach in reaches:
        for x, y in anchors:
            for across, down in _AROUND:
                aside = across * reach * size + (math.copysign(width / 2, across) if abs(across) > 0.1 else 0)
                yield LabelPlace(x + aside, y + down * reach * size + size / 2, 0, (x, y))


def _number_rows(frame: Frame, station_ys: Floats, share: float) -> list[float]:
    """The heights at which one direction's numbers line up, each moved clear of the stations where there is room."""
    count = max(1, round(frame.height / _ROW_SPACING))
    rows = []
    for row in range(count):
        shifts = np.linspace(-0.12, 0.12, 25) * frame.height / count
        heights = (row + share) * frame.height / count + shifts
        room = abs(heights[:, None] - station_ys).min(axis=1).clip(max=7 * MM)
        rows.append(float(heights[(room - abs(shifts) / 10).argmax()]))
    return rows


class _Ink:
    """A coarse picture of where the trains' lines lie."""

    def __init__(self, segments: Floats, frame: Frame) -> None:
        image = QImage(int(frame.width / _INK_CELL) + 1, int(frame.height / _INK_CELL) + 1, QImage.Format.Format_Alpha8)
        image.fill(0)
        with QPainter(image) as painter:
            draw_lines(painter, segments / _INK_CELL, pen("black", 0))
        self._stride, self._cells = image.bytesPerLine(), bytes(image.constBits())

    def under(self, place: LabelPlace, width: float, size: int) -> int:
        """How many cells along the middle of a label hold a line."""
        cos, sin = math.cos(place.angle), math.sin(place.angle)
        x = (place.x + sin * size * 0.55 - cos * width / 2) / _INK_CELL
        y = (place.y - cos * size * 0.55 - sin * width / 2) / _INK_CELL
        cells, stride, count = self._cells, self._stride, len(self._cells)
        steps = range(int(width / _INK_CELL) + 1)
        # A label that sticks out of the frame is refused later, so any cell will do for it.
        return sum([cells[(int(y + n * sin) * stride + int(x + n * cos)) % count] for n in steps]) // 255

    def clearest_first(self, places: Iterable[LabelPlace], width: float, size: int) -> Iterator[LabelPlace]:
        crossed: list[tuple[int, int, LabelPlace]] = []
        for place in places:
            if under := self.under(place, width, size):
                crossed.append((under, len(crossed), place))
            else:
                yield place
        yield from (place for _, _, place in sorted(crossed))


class Lettering:
    """A number stands above its line, in a row with those of its direction. A note stands below the line's end."""

    def __init__(self, frame: Frame, station_ys: Floats, segments: Floats) -> None:
        self.frame, self._ink = frame, _Ink(segments, frame)
        self.labels: list[Label] = []
        self._rows = _number_rows(frame, station_ys, 0.3), _number_rows(frame, station_ys, 0.7)
        self._cells: defaultdict[tuple[int, int], list[_Box]] = defaultdict(list)

    def targets(self, line: TrainLine) -> list[float]:
        """The distances along a line at which it should be named."""
        found: list[float] = []
        for distance in sorted(line.crossings(*self._rows)) or [line.length / 2]:
            if not found or distance - found[-1] >= _LEAST_REPEAT:
                found.append(distance)
        for start, end in pairwise([0, *found, line.length]):
            parts = math.ceil((end - start) / _LONGEST_UNNAMED)
            found += [start + (end - start) * part / parts for part in range(1, parts)]
        return found

    def number_near(self, shape: int, text: str, size: int, line: TrainLine, target: float) -> bool:
        width = _width(text, size)
        places = line.beside(target, min(2 * width, _ROW_REACH), width, -size / 10, straight=True)
        return self.put(shape, text, size, self._ink.clearest_first(places, width, size))

    def number_anywhere(self, shape: int, text: str, size: int, line: TrainLine, target: float) -> bool:
        width, above, below = _width(text, size), -size / 10, 1.1 * size
        choices = ((above, True), (above, False), (below, False))
        places = (line.beside(target, line.length, width, drop, straight) for drop, straight in choices)
        return self.put(shape, text, size, chain.from_iterable(places))

    def number_on_leader(self, shape: int, text: str, size: int, line: TrainLine) -> bool:
        anchors = [line.at(share * line.length) for share in (0.5, 0.25, 0.75, 0.05, 0.95)]
        return self.put(shape, text, size, _around(anchors, _width(text, size), size, _LEADERS))

    def note(self, shape: int, text: str, size: int, line: TrainLine, at_start: bool) -> bool:
        width, end = _width(text, size), 0 if at_start else line.length
        target = width / 2 + size if at_start else line.length - width / 2 - size
        choices = ((1.15 * size, True), (-size / 6, True), (1.15 * size, False))
        sides = (line.beside(target, 1.4 * width, width, drop, straight) for drop, straight in choices)
        return self.put(shape, text, size, chain(*sides, _around([line.at(end)], width, size, (1.2, 2.5))))

    def clear_note(self, shape: int, text: str, size: int, line: TrainLine, at_start: bool) -> bool:
        """Only where it would hide no line."""
        width = _width(text, size)
        target = width / 2 + size if at_start else line.length - width / 2 - size
        sides = (line.beside(target, width, width, drop, straight=True) for drop in (1.15 * size, -size / 6))
        return self.put(shape, text, size, (at for at in chain(*sides) if not self._ink.under(at, width, size)))

    def put(self, shape: int, text: str, size: int, places: Iterable[LabelPlace], width: float | None = None) -> bool:
        """At the first place that is free and inside the frame."""
        width = width or _width(text, size)
        half_width, half_height = (width + _CLEARANCE) / 2, (size + _CLEARANCE) / 2
        for foot_x, foot_y, angle, anchor in places:
            cos, sin = math.cos(angle), math.sin(angle)
            x, y = foot_x + sin * size / 2, foot_y - cos * size / 2
            across, down = (
                abs(cos) * half_width + abs(sin) * half_height,
                abs(sin) * half_width + abs(cos) * half_height,
            )
            if not (across <= x <= self.frame.width - across and down <= y <= self.frame.height - down):
                continue
            box = _Box(x, y, cos, sin, half_width, half_height)
            if any(map(box.overlaps, self._cells[int(x / _CELL), int(y / _CELL)])):  # the quick way to most refusals
                continue
            cells = [
                self._cells[column, row]
                for column in range(int((x - across) / _CELL), int((x + across) / _CELL) + 1)
                for row in range(int((y - down) / _CELL), int((y + down) / _CELL) + 1)
            ]
            if not any(map(box.overlaps, chain.from_iterable(cells))):
                for cell in cells:
                    cell.append(box)
                self.labels.append(Label(shape, text, foot_x, foot_y, angle, width, size, anchor))
                return True
        return False


def _width(text: str, size: int) -> float:
    return text_width(text, size) + size / 4
