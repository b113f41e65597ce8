"""Trains that are drawn but are not in the timetable: pale, dashed, and with a caption that says so."""

from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from diaeditor._i18n import tr
from diaeditor.drawing.bulk import draw_lines
from diaeditor.drawing.comparison import Comparison
from diaeditor.drawing.diagram import Diagram
from diaeditor.drawing.frame import Frame
from diaeditor.drawing.painter import clipped, former_pen
from diaeditor.drawing.style import Style, font, pen, see_through
from diaeditor.drawing.text import elided

_INK, _OPACITY = "#12a594", 0.75
_INSET_PX, _SAMPLE_PX = 6, 28


class Caption(NamedTuple):
    text: str
    sample: QPen


def spare_path_pen() -> QPen:
    ink = see_through(_INK, _OPACITY)
    return pen(ink, 0, "dashed")


def next_train_pen(ink: QColor) -> QPen:
    pale = see_through(ink, _OPACITY)
    return pen(pale, 2.5, "dashed")


def paint_ghosts(painter: QPainter, ghosts: Diagram, frame: Frame) -> None:
    draw_lines(painter, clipped(ghosts.segments_in(frame)[0], frame), spare_path_pen())


def captions(ghosts: Diagram | None, comparison: Comparison | None, style: Style) -> Iterator[Caption]:
    if ghosts:
        text = tr("Spare paths: {count}, not in the timetable", count=len(ghosts.timetable.trains))
        yield Caption(text, pen(_INK, 1.5, "dashed"))
    if comparison and comparison.ready:
        name = comparison.other.name or tr("Untitled")
        if comparison.former.shapes or comparison.changed.any():
            yield Caption(tr("{name}, where it differs. Unchanged trains are pale.", name=name), former_pen(style))
        else:
            yield Caption(tr("{name} has the same trains here.", name=name), former_pen(style))


def paint_captions(painter: QPainter, listed: Iterator[Caption], frame: Frame, style: Style) -> None:
    """In the top right corner, each after a sample of its line."""
    top = float(_INSET_PX)
    for caption in listed:
        painter.setFont(font(style.text_size))
        metrics = painter.fontMetrics()
        text = elided(caption.text, style.text_size, frame.width - _SAMPLE_PX - 5 * _INSET_PX)
        width = metrics.horizontalAdvance(text) + _SAMPLE_PX + 3 * _INSET_PX
        box = QRectF(frame.width - width - _INSET_PX, top, width, metrics.height() + _INSET_PX)
        painter.setPen(pen(caption.sample.color(), 0))
        painter.setBrush(QColor(style.theme.paper))
        painter.drawRect(box)
        left, middle = round(box.left()) + _INSET_PX, round(box.center().y())
        painter.setPen(caption.sample)
        painter.drawLine(left, middle, left + _SAMPLE_PX, middle)
        painter.setPen(QColor(style.theme.text))
        painter.drawText(box.adjusted(_SAMPLE_PX + 2 * _INSET_PX, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, text)
        top = box.bottom() + _INSET_PX
