"""Train numbers along their lines, placed so that none overlaps another."""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from diaeditor.drawing.axis import Shape
from diaeditor.drawing.diagram import Diagram
from diaeditor.drawing.frame import Frame
from diaeditor.drawing.painter import clip
from diaeditor.drawing.style import Style, class_ink, pen
from diaeditor.drawing.text import draw_text, text_width
from diaeditor.model.arrays import Bools, Floats, Ints, spread
from diaeditor.model.clock import DAY
from diaeditor.model.encodings import Days
from diaeditor.model.formation import both_numbers, shared_spans
from diaeditor.model.train import Partner, Train

_TRIES = 24  # places tried along each train
_LEAST_LINE_SPACING = 0.6  # on average around a number on a screen, in text sizes


class Label(NamedTuple):
    """A box that stands on the line through (x, y), centred there."""

    shape: int
    text: str
    x: float
    y: float
    angle: float
    width: float
    height: float
    anchor: tuple[float, float] | None = None  # the point on the line, if a leader joins them

    def corners(self) -> list[tuple[float, float]]:
        cos, sin, half = math.cos(self.angle), math.sin(self.angle), self.width / 2
        box = ((-half, 0), (half, 0), (half, -self.height), (-half, -self.height))
        return [(self.x + along * cos - across * sin, self.y + along * sin + across * cos) for along, across in box]


def visible_runs(diagram: Diagram, frame: Frame) -> list[tuple[int, Floats]]:
    """Each unbroken piece of a line in the frame: the index of its shape, and its segments cut to the frame."""
    segments, owner = diagram.segments_in(frame, 0.01)
    parts, seen = clip(segments, frame, 0.01)
    # A line that only touches the frame's edge is not on the sheet.
    seen &= (np.hypot(*(parts[:, 2:] - parts[:, :2]).T) > 0.5) | (abs(parts - segments) < 1e-6).all(axis=1)
    parts, owner = parts[seen], owner[seen]
    breaks = np.flatnonzero((np.diff(owner) != 0) | (abs(parts[1:, :2] - parts[:-1, 2:]) > 0.5).any(axis=1)) + 1
    return list(zip(owner[np.append(0, breaks)].tolist(), np.split(parts, breaks), strict=True)) if len(owner) else []


def place_numbers(diagram: Diagram, frame: Frame, style: Style) -> Iterator[Label]:
    """On a screen: higher classes first, each train as near to where it comes into the frame as there is room.

    No number stands where lines are too dense for it to be read.
    """
    classes, size = diagram.axis.document.classes, style.number_size
    runs = sorted(visible_runs(diagram, frame), key=lambda run: classes[diagram.class_of[run[0]]].rank or 0)
    if not runs:
        return
    thicket = _Thicket(np.concatenate([segments for _, segments in runs]), frame, size)
    # A screen full of numbers would hide the lines.
    runs = runs[:: math.ceil(len(runs) / max(1, frame.width * frame.height / (20 * size**2)))]
    taken = LabelSpace(frame, size)
    for shape, whole in runs:
        for text, segments in named_parts(diagram.shapes[shape], whole, frame, diagram.day):
            width = text_width(text, size) + size / 4
            places = _places(segments, width, _TRIES)
            places = places[thicket.is_clear(places)]
            if len(places) and (free := taken.claim_first_free(places, width)) is not None:
                x, y, angle = places[free].tolist()
                yield Label(shape, text, x, y, angle, width, size)


def named_parts(
    shape: Shape,
    segments: Floats,
    frame: Frame,
    day: int | None,
    name_of: Callable[[Train, list[Partner]], str] = both_numbers,
) -> Iterator[tuple[str, Floats]]:
    """A run with its train's number, in parts where it gains or loses a portion and so another number."""
    train, route = shape.train, shape.route
    moves = abs(segments[:, 1] - segments[:, 3]) > 1e-6
    if not train.number or (shared_spans(train) and not moves.any()):  # the lead's label has its number
        return
    if not route.hauled:
        yield name_of(train, []), segments
        return
    days, since = np.divmod(segments[:, ::2].mean(axis=1) / frame.per_second + frame.time - route.arr[0], DAY)
    names = []
    for days_later, time in zip(days.astype(int).tolist(), (since + route.arr[0]).tolist(), strict=True):
        on = [each.portion for each in route.hauled if route.arr[each.first] <= time <= route.dep[each.last]]
        running = [each for each in on if day is None or Days.includes(each.days, day + days_later)]
        names.append(name_of(train, running))
    for name, group in groupby(range(len(names)), key=names.__getitem__):
        rows = list(group)
        if moves[rows].any() or len(rows) == len(names):
            yield name, segments[rows]


def _places(segments: Floats, width: float, tries: int) -> Floats:
    """Rows of x, y and angle: chords as long as the label, along an unbroken line."""
    x, y = np.concatenate((segments[:1, :2], segments[:, 2:])).T
    along = np.concatenate(((0,), np.hypot(x[1:] - x[:-1], y[1:] - y[:-1]).cumsum()))
    length = float(along[-1])
    starts = width * 0.3 + np.arange(tries) * ((length - 1.3 * width) / (tries - 1))
    ends = (starts if length > 1.3 * width else (length - width) / 2) + np.array([[0], [width]])
    (x0, x1), (y0, y1) = np.interp(ends, along, x), np.interp(ends, along, y)
    return np.array([(x0 + x1) / 2, (y0 + y1) / 2, np.arctan2(y1 - y0, x1 - x0)]).T


class _Thicket:
    """Where the lines lie so close together that a number would cover several, and belong to none."""

    def __init__(self, segments: Floats, frame: Frame, text_size: float) -> None:
        self._cell = 4 * text_size
        start, delta = segments[:, :2], segments[:, 2:] - segments[:, :2]
        length = np.hypot(*delta.T)
        pieces = (length // self._cell).astype(np.int64) * 2 + 1
        line, piece = spread(pieces)
        middles = start[line] + delta[line] * ((piece + 0.5) / pieces[line])[:, None]
        self._last = np.array([frame.width, frame.height]) // self._cell
        ink = np.zeros(self._last.astype(np.int64) + 1)
        np.add.at(ink, self._cells_of(middles), (length / pieces)[line])
        self._clear = ink * _LEAST_LINE_SPACING * text_size <= self._cell**2

    def _cells_of(self, points: Floats) -> tuple[Ints, Ints]:
        column, row = (points[:, :2] // self._cell).clip(0, self._last).astype(np.int64).T
        return column, row

    def is_clear(self, places: Floats) -> Bools:
        return self._clear[self._cells_of(places)]


class LabelSpace:
    """A coarse bitmap of where labels lie. A label is sampled more finely than the cells, and marked with a border."""

    def __init__(self, frame: Frame, height: float) -> None:
        self.height, self.cell = height, height / 6
        self.size = np.array([frame.width, frame.height])
        self.cells = np.zeros((int(frame.width / self.cell) + 3, int(frame.height / self.cell) + 3), dtype=bool)
        self._around = (np.arange(-1, 2)[:, None] * self.cells.shape[1] + np.arange(-1, 2)).ravel()

    def claim_first_free(self, places: Floats, width: float) -> int | None:
        """A few samples rule out most places, so that only the likely ones are sampled in full."""
        likely = self._free(places, width, 1)[0]
        for at in range(0, len(likely), 3):
            free, column, row = self._free(places[likely[at : at + 3]], width, max(round(width / self.cell), 2))
            if len(free):
                self.cells.ravel()[(column[0] * self.cells.shape[1] + row[0])[:, None] + self._around] = True
                return int(likely[at + free[0]])
        return None

    def _free(self, places: Floats, width: float, cells: int) -> tuple[Ints, Ints, Ints]:
        """The places at which a label would touch no other, and the cells that it would cover there."""
        along, across = _samples(cells)
        along, across = along * width, across * self.height
        cos, sin = np.cos(places[:, 2:]), np.sin(places[:, 2:])
        x, y = places[:, :1] + along * cos - across * sin, places[:, 1:2] + along * sin + across * cos
        (inside,) = (~((x < 0) | (y < 0) | (x > self.size[0]) | (y > self.size[1])).any(axis=1)).nonzero()
        column, row = (x[inside] / self.cell).astype(np.int64) + 1, (y[inside] / self.cell).astype(np.int64) + 1
        free = ~self.cells[column, row].any(axis=1)
        return inside[free], column[free], row[free]


@lru_cache(maxsize=256)
def _samples(cells: int) -> tuple[Floats, Floats]:
    """Points that cover a label, as shares of its width from the middle and of its height from the baseline."""
    along, across = np.meshgrid(np.linspace(-0.5, 0.5, cells + 2), np.linspace(-1, 0, 8 if cells > 1 else 2))
    return along.ravel(), across.ravel()


def paint_number(painter: QPainter, diagram: Diagram, label: Label, style: Style) -> None:
    ink = class_ink(diagram.axis.document.classes, int(diagram.class_of[label.shape]), style).darker(115)
    paint_label(painter, label, ink, style)


def paint_label(painter: QPainter, label: Label, ink: QColor, style: Style) -> None:
    half, size = label.width / 2, round(label.height)
    if label.anchor:
        x, y = label.anchor
        painter.setPen(pen(ink, 0.6 * style.unit))
        near, far = (label.x - half, label.x + half)[:: 1 if x < label.x else -1]
        painter.drawPolyline([QPointF(x, y), QPointF(near, label.y), QPointF(far, label.y)])
    painter.save()
    painter.translate(label.x, label.y)
    painter.rotate(math.degrees(label.angle))
    veil = QColor(style.theme.paper if style.on_screen else "white")  # other lines are dimmed under a number
    veil.setAlpha(205)
    painter.fillRect(QRectF(-half, -0.95 * size, label.width, 0.85 * size), veil)
    draw_text(painter, 0, -0.53 * size, label.text, size, ink, 0.5)
    painter.restore()
