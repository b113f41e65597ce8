"""Draws thousands of lines or boxes in one call, with no Python object for each.

A QLineF and a QRectF are both four doubles, so Qt can read the rows of an array as a run of them.
"""

from typing import Any, cast

import numpy as np
from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter, QPainterPath, QPen, QPolygonF
from shiboken6 import Shiboken, VoidPtr

from diaeditor.model.arrays import Floats


def _fours(rows: Floats) -> Floats:
    return np.ascontiguousarray(rows, dtype=np.float64).reshape(len(rows), 4)


def draw_lines(painter: QPainter, lines: Floats, line: QPen) -> None:
    """Rows of x, y, x, y."""
    if len(lines):
        rows = _fours(lines)
        painter.setPen(line)
        painter.drawLines(cast(QLineF, Shiboken.wrapInstance(rows.ctypes.data, QLineF)), len(rows))


def path_through(points: Floats) -> QPainterPath:
    """Rows of x and y, at least one. They are copied straight into a polygon's own memory."""
    polygon, path = QPolygonF(), QPainterPath()
    polygon.resize(len(points))
    size = points.size * np.dtype(np.float64).itemsize
    memory = cast(Any, VoidPtr)(polygon.data(), size, True)  # its stub lacks this form
    np.frombuffer(memory, np.float64)[:] = points.ravel()
    path.addPolygon(polygon)
    return path


def draw_boxes(painter: QPainter, boxes: Floats) -> None:
    """Rows of left, top, width and height."""
    if len(boxes):
        rows = _fours(boxes)
        painter.drawRects(cast(QRectF, Shiboken.wrapInstance(rows.ctypes.data, QRectF)), len(rows))
