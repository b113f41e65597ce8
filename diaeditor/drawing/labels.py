"""Train numbers along their lines, placed so that none overlaps another."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QFontMetricsF, QPainter

from diaeditor.drawing.diagram import Diagram, Frame
from diaeditor.drawing.style import Style, class_colour, font
from diaeditor.model.arrays import Floats

_TRIES = 24  # places tried along each train


class Label(NamedTuple):
    """A box that stands on the line through (x, y), centred there."""

    shape: int
    text: str
    x: float
    y: float
    angle: float
    width: float
    height: float

    def corners(self) -> list[tuple[float, float]]:
        cos, sin, half = math.cos(self.angle), math.sin(self.angle), self.width / 2
        box = ((-half, 0), (half, 0), (half, -self.height), (-half, -self.height))
        return [(self.x + u * cos - v * sin, self.y + u * sin + v * cos) for u, v in box]


@lru_cache(maxsize=2**15)
def text_width(text: str, size: int) -> float:
    return QFontMetricsF(font(size)).horizontalAdvance(text)


def place_numbers(diagram: Diagram, frame: Frame, style: Style) -> Iterator[Label]:
    """Higher classes first, each train as near to where it comes into the frame as there is room."""
    segments, owner = diagram.segments_in(frame, 0)
    if not len(owner):
        return
    runs = np.split(np.arange(len(owner)), np.flatnonzero((np.diff(owner) != 0) | (np.diff(segments[:, 0]) < 0)) + 1)
    classes = diagram.axis.document.classes
    runs.sort(key=lambda run: classes[diagram.class_of[owner[run[0]]]].rank or 0)
    if style.on_screen:  # a screen full of numbers would hide the lines
        runs = runs[:: math.ceil(len(runs) / max(1, frame.width * frame.height / (20 * style.number_size**2)))]
    taken = _Taken(frame, style.number_size)
    for run in runs:
        shape = int(owner[run[0]])
        if text := diagram.shapes[shape].train.number:
            width = text_width(text, style.number_size) + style.number_size / 4
            places = _places(segments[run], frame, width)
            if (free := taken.claim_first_free(places, width)) is not None:
                x, y, angle = places[free].tolist()
                yield Label(shape, text, x, y, angle, width, style.number_size)


def _places(segments: Floats, frame: Frame, width: float) -> Floats:
    """Rows of x, y and angle: chords as long as the label, along the part of the line in view."""
    points = np.vstack([segments[:1, :2], segments[:, 2:]])
    along = np.append(0, np.cumsum(np.hypot(*np.diff(points, axis=0).T)))
    first, last = np.interp([0, frame.width], points[:, 0], along)
    if (rise := points[-1, 1] - points[0, 1]) and (np.diff(points[:, 1]) * rise >= 0).all():
        ends = np.interp([0, frame.height], points[:: 1 if rise > 0 else -1, 1], along[:: 1 if rise > 0 else -1])
        first, last = max(first, ends.min()), min(last, ends.max())
    middles = (
        np.linspace(first + width * 0.8, last - width / 2, _TRIES)
        if last - first > 1.3 * width
        else np.array([(first + last) / 2])
    )
    ends = np.array([middles - width / 2, middles + width / 2])
    xs, ys = np.interp(ends, along, points[:, 0]), np.interp(ends, along, points[:, 1])
    places = np.column_stack([xs.mean(axis=0), ys.mean(axis=0), np.arctan2(ys[1] - ys[0], xs[1] - xs[0])])
    # A number across a gap in the line would point at nothing.
    on_line = ((places[:, :1] >= segments[:, 0] - 1e-6) & (places[:, :1] <= segments[:, 2] + 1e-6)).any(axis=1)
    return np.asarray(places[on_line], dtype=np.float64)


class _Taken:
    """A coarse bitmap of where labels lie. A label is sampled more finely than the cells, and marked with a border."""

    def __init__(self, frame: Frame, height: float) -> None:
        self.height, self.cell = height, height / 6
        self.size = np.array([frame.width, frame.height])
        self.cells = np.zeros((int(frame.width / self.cell) + 3, int(frame.height / self.cell) + 3), dtype=bool)

    def claim_first_free(self, places: Floats, width: float) -> int | None:
        u, v = _samples(round(width / self.cell))
        u, v = u * width, v * self.height
        cos, sin = np.cos(places[:, 2:]), np.sin(places[:, 2:])
        x, y = places[:, :1] + u * cos - v * sin, places[:, 1:2] + u * sin + v * cos
        inside = np.flatnonzero(
            (np.minimum(x, y).min(axis=1) >= 0) & (x.max(axis=1) <= self.size[0]) & (y.max(axis=1) <= self.size[1])
        )
        column, row = (x[inside] / self.cell).astype(np.intp) + 1, (y[inside] / self.cell).astype(np.intp) + 1
        free = np.flatnonzero(~self.cells[column, row].any(axis=1))
        if not len(free):
            return None
        around = np.arange(-1, 2)
        self.cells[column[free[0], :, None, None] + around[:, None], row[free[0], :, None, None] + around] = True
        return int(inside[free[0]])


@lru_cache(maxsize=256)
def _samples(cells: int) -> tuple[Floats, Floats]:
    u, v = np.meshgrid(np.linspace(-0.5, 0.5, cells + 2), np.linspace(-1, 0, 8))
    return u.ravel(), v.ravel()


def paint_number(painter: QPainter, diagram: Diagram, label: Label, style: Style) -> None:
    classes = diagram.axis.document.classes
    painter.save()
    painter.translate(label.x, label.y)
    painter.rotate(math.degrees(label.angle))
    painter.setFont(font(style.number_size))
    painter.setPen(style.theme.ink(class_colour(classes, int(diagram.class_of[label.shape]))).darker(115))
    painter.drawText(QPointF(-text_width(label.text, style.number_size) / 2, -0.17 * label.height), label.text)
    painter.restore()
