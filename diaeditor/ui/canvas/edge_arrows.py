"""Arrows at the diagram's edges, towards the conflicts of the trains in hand that are out of view."""

from enum import Enum
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from diaeditor.drawing.frame import Frame
from diaeditor.drawing.style import Theme, pen
from diaeditor.drawing.text import draw_text, text_width
from diaeditor.engine.check.verdict import Conflict
from diaeditor.model.clock import DAY, format_time
from diaeditor.ui.canvas.conflict_marks import ConflictMarks
from diaeditor.ui.widgets.markers import MARKER_PX, mark_of, marker

_TEXT_SIZE = 11
_HEIGHT_PX, _ARROW_PX, _INSET_PX = 22, 18, 3
_FAR_PX = 1e9


class Side(Enum):
    """The value is the arrow's turn, in degrees."""

    RIGHT = 0
    BOTTOM = 90
    LEFT = 180
    TOP = 270


class EdgeArrow(NamedTuple):
    side: Side
    conflict: Conflict  # the nearest on that side; a certain one before any that is uncertain
    time: float  # where that lies on the diagram
    y: float
    text: str
    box: QRectF


def edge_arrows(marks: ConflictMarks, frame: Frame, day: int | None, legend: QRectF) -> list[EdgeArrow]:
    if not len(marks.spots_in_hand.rows):
        return []
    # One day about the view holds each conflict once, where it is nearest.
    beyond_px = max(DAY * frame.per_second - frame.width, 0) / 2
    around = frame.part(-beyond_px, -_FAR_PX, frame.width + 2 * beyond_px, 2 * _FAR_PX)
    points, owner = marks.spots_in_hand.within(around, 0, day)
    points = points - (beyond_px, _FAR_PX)
    x, y = points.T
    level = (x >= 0) & (x <= frame.width)
    sides = {
        Side.LEFT: x < 0,
        Side.RIGHT: x > frame.width,
        Side.TOP: level & (y < 0),
        Side.BOTTOM: level & (y > frame.height),
    }
    distance = np.hypot(*(points - points.clip(0, (frame.width, frame.height))).T)
    arrows = []
    for side, is_there in sides.items():
        if len(there := np.flatnonzero(is_there)):
            first = there[np.lexsort((distance[there], marks.uncertain[owner[there]]))[0]]
            arrows.append(_arrow(side, marks.conflicts[owner[first]], len(there), x[first], y[first], frame))
    return [_clear_of(legend, arrow, frame) for arrow in arrows]


def _clear_of(legend: QRectF, arrow: EdgeArrow, frame: Frame) -> EdgeArrow:
    """The legend is in the bottom left corner, so an arrow gives way along its own edge: rightwards or upwards."""
    if not arrow.box.intersects(legend):
        return arrow
    box = QRectF(arrow.box)
    if arrow.side is Side.BOTTOM and legend.right() + box.width() + 2 * _INSET_PX <= frame.width:
        box.moveLeft(legend.right() + _INSET_PX)
    else:
        box.moveBottom(legend.top() - _INSET_PX)
    return arrow._replace(box=box)


def _arrow(side: Side, conflict: Conflict, count: int, x: float, y: float, frame: Frame) -> EdgeArrow:
    text = format_time(round(conflict.start) % DAY) + (f"  ({count})" if count > 1 else "")
    width = MARKER_PX + text_width(text, _TEXT_SIZE) + _ARROW_PX + 4 * _INSET_PX
    left = min(max(x - width / 2, _INSET_PX), frame.width - width - _INSET_PX)
    top = min(max(y - _HEIGHT_PX / 2, _INSET_PX), frame.height - _HEIGHT_PX - _INSET_PX)
    spot = frame.part(x, y, 0, 0)
    return EdgeArrow(side, conflict, spot.time, spot.y, text, QRectF(left, top, width, _HEIGHT_PX))


def paint_edge_arrow(painter: QPainter, arrow: EdgeArrow, theme: Theme) -> None:
    box, ink = arrow.box, theme.uncertain if arrow.conflict.uncertain else theme.conflict
    painter.setPen(pen(ink, 1.5))
    painter.setBrush(QColor(theme.paper))
    painter.drawRoundedRect(box, 4, 4)
    leads = arrow.side is Side.LEFT
    left, middle = box.left() + _INSET_PX + (_ARROW_PX if leads else 0), box.center().y()
    icon = marker(mark_of(arrow.conflict), theme, painter.device().devicePixelRatioF())
    painter.drawPixmap(round(left), round(middle - MARKER_PX / 2), icon)
    draw_text(painter, left + MARKER_PX + _INSET_PX, middle, arrow.text, _TEXT_SIZE, theme.text)
    inset = _INSET_PX + _ARROW_PX / 2
    paint_arrow(painter, QPointF(box.left() + inset if leads else box.right() - inset, middle), arrow.side, ink)


def paint_arrow(painter: QPainter, middle: QPointF, side: Side, ink: str) -> None:
    outline = ((7, 0), (0, -6), (0, -2), (-7, -2), (-7, 2), (0, 2), (0, 6))
    painter.save()
    painter.translate(middle)
    painter.rotate(side.value)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(ink))
    painter.drawPolygon([QPointF(*corner) for corner in outline])
    painter.restore()
