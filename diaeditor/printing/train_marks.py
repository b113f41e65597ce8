"""How trains look on paper. Each fact has its own cue, and none rests on colour alone.

A class has a weight and dashes; days are a note by the number; a revision is a band, or a hollow line.
"""

import math
from collections.abc import Sequence
from itertools import cycle

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from diaeditor.drawing.bulk import draw_lines
from diaeditor.drawing.painter import stroke
from diaeditor.drawing.style import Style, class_ink, pen
from diaeditor.model.arrays import Floats
from diaeditor.model.classes import TrainClass
from diaeditor.printing.page import MM
from diaeditor.printing.revision import Revised
from diaeditor.printing.span_diagram import EndKind

UNCHANGED_OPACITY = 0.5
_END_SIZE, _STOP_SIZE, _CROSS_SIZE = 0.5 * MM, 0.36 * MM, 0.6 * MM
_CROSS_SPACING = 7 * MM
_THIN, _MEDIUM, _HEAVY = 1.2, 2.1, 3.5  # in thin-line widths
# Dashes and weights, the easiest to follow first.
_LINES = [
    *((None, _MEDIUM), (None, _HEAVY), ("dashed", _MEDIUM), (None, _THIN), ("dash-dot", _MEDIUM)),
    *(("dashed", _HEAVY), ("dotted", _MEDIUM), ("dash-dot", _HEAVY), ("dashed", _THIN), ("dash-dot-dot", _MEDIUM)),
    *(("dotted", _HEAVY), ("dash-dot", _THIN), ("dash-dot-dot", _HEAVY), ("dash-dot-dot", _THIN), ("dotted", _THIN)),
]
_DASHES_MM = {
    "dashed": (2.2, 0.7),
    "dotted": (0.4, 0.5),
    "dash-dot": (3.2, 0.6, 0.5, 0.6),
    "dash-dot-dot": (3.2, 0.5, 0.4, 0.5, 0.4, 0.5),
}
_BANDS = {Revised.CHANGED: ("#ffe88a", "#dcdcdc"), Revised.NEW: ("#6fcf97", "#a4a4a4")}  # in colour, and in grey


def class_pens(classes: tuple[TrainClass, ...], used: Sequence[int], style: Style, scale: float = 1) -> dict[int, QPen]:
    """A different line for each class, the plainest for the first. A class keeps the dashes that it was given.

    Freight takes the thin lines.
    """
    free, spare, pens = list(_LINES), cycle(_LINES), {}
    if scale < 1:  # thinned lines are hard to tell by their weight, so dashes are used first
        free.sort(key=lambda each: each[1] != _MEDIUM)
    for index in sorted(used, key=lambda index: (classes[index].style not in _DASHES_MM, not classes[index].freight)):
        if classes[index].style in _DASHES_MM:
            fitting = [each for each in free if each[0] == classes[index].style]
        else:
            fitting = [each for each in free if each[1] == _THIN and classes[index].freight]
        dashes, weight = (fitting or free or [next(spare)])[0]
        free = [each for each in free if each != (dashes, weight)]
        ink = class_ink(classes, index, style).darker(130 if weight == _THIN else 100)  # or it is lost in the grid
        pens[index] = line = pen(ink, weight * scale * style.unit)
        if dashes:
            line.setDashPattern([length * MM / line.widthF() for length in _DASHES_MM[dashes]])
    return pens


def paint_end(painter: QPainter, kind: EndKind, x: float, y: float, heading: tuple[float, float], line: QPen) -> None:
    """A ring, a filled dot, or an arrowhead along `heading`."""
    point = QPointF(x, y)
    painter.setPen(line)
    if kind in (EndKind.JOINS, EndKind.LEAVES):
        along = QPointF(*heading) * (2.2 * _END_SIZE / (math.hypot(*heading) or 1))
        across = QPointF(-along.y(), along.x()) * 0.4
        painter.drawPolyline([point - along + across, point, point - along - across])
    else:
        painter.setBrush(line.color() if kind is EndKind.TERMINUS else QColor("white"))
        painter.drawEllipse(point, _END_SIZE, _END_SIZE)
        painter.setBrush(Qt.BrushStyle.NoBrush)


def paint_stops(painter: QPainter, points: Floats, estimated: bool, line: QPen, scale: float = 1) -> None:
    """A small square: hollow where the arrival is an estimate."""
    if len(points):
        half = _STOP_SIZE * scale * (1 if estimated else 0.8)
        painter.setPen(line)
        painter.setBrush(QColor("white") if estimated else line.color())
        painter.drawRects([QRectF(x - half, y - half, 2 * half, 2 * half) for x, y in points.tolist()])
        painter.setBrush(Qt.BrushStyle.NoBrush)


def paint_band(painter: QPainter, segments: Floats, change: Revised, style: Style) -> None:
    stroke(painter, segments, pen(_BANDS[change][style.monochrome], 1.3 * MM))


def paint_former(painter: QPainter, segments: Floats, withdrawn: bool, style: Style) -> None:
    """A hollow line, crossed out if the train is withdrawn."""
    stroke(painter, segments, pen(style.theme.faint_text, 5 * style.unit))
    stroke(painter, segments, pen("white", 3.4 * style.unit))
    if withdrawn and len(segments):
        along = np.append(0, np.hypot(*(segments[:, 2:] - segments[:, :2]).T).cumsum())
        distances = np.arange(min(_CROSS_SPACING, along[-1]) / 2, along[-1], _CROSS_SPACING)
        row = np.searchsorted(along, distances, side="right") - 1
        share = ((distances - along[row]) / np.diff(along)[row])[:, None]
        middles = segments[row, :2] * (1 - share) + segments[row, 2:] * share
        strokes = np.tile(middles, 2)[:, None] + _CROSS_SIZE * np.array([(-1, -1, 1, 1), (-1, 1, 1, -1)])
        draw_lines(painter, strokes.reshape(-1, 4), pen(style.theme.text, 1.5 * style.unit))


def paint_conflict(painter: QPainter, x: float, y: float, uncertain: bool, style: Style) -> None:
    colour = style.theme.uncertain if uncertain else style.theme.conflict
    painter.setPen(pen(colour, 2.5 * style.unit, "dotted" if uncertain else None))
    painter.drawEllipse(QPointF(x, y), 1.3 * MM, 1.3 * MM)
