"""A drawn figure: diagrams by the product's own painter, with captions, arrows and brackets over them.

Lengths are in pixels of the page, and the picture has two for each.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter

from diaeditor._i18n import language
from diaeditor.drawing.axis import Axis
from diaeditor.drawing.diagram import Diagram
from diaeditor.drawing.frame import Frame
from diaeditor.drawing.grids import GRIDS, Grid
from diaeditor.drawing.margins import paint_hours, paint_stations, station_margin_width
from diaeditor.drawing.painter import paint_diagram
from diaeditor.drawing.stairs import Stairs
from diaeditor.drawing.style import LIGHT, Style, class_ink, class_pen, pen, see_through
from diaeditor.drawing.text import draw_text, text_width
from diaeditor.model.document import Document
from diaeditor.model.train import Train

WIDTH, EDGE = 760, 14
TEXT_SIZE, TITLE_SIZE = 15, 18
INK, FAINT, ACCENT = LIGHT.text, "#525b65", "#b4500a"  # red is kept for conflicts
LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0
_THEME = replace(LIGHT, grid=("#ccd3da", "#b9c2cb", "#939eaa"))  # darker, since a page may scale the picture down
STYLE = Style(_THEME, text_size=TEXT_SIZE, number_size=13, on_screen=False)
UNMARKED = replace(GRIDS["2min"], mark_s=0)  # for a figure that is not about seconds
_SCALE = 2
_HEAD_LENGTH, _HEAD_WIDTH = 8, 3.2
_CLOCK_ABOVE = 17


def say(english: str, korean: str) -> str:
    """Captions stand in the scenes, since the product has no use for them."""
    return korean if language() == "ko" else english


class Figure:
    def __init__(self, height: int) -> None:
        self._image = QImage(WIDTH * _SCALE, height * _SCALE, QImage.Format.Format_RGB32)
        self._image.fill(QColor(LIGHT.paper))
        self.painter = QPainter(self._image)
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.painter.scale(_SCALE, _SCALE)

    def __del__(self) -> None:
        """After an error in a scene, Qt would crash if the image went while it was being painted."""
        if self.painter.isActive():
            self.painter.end()

    def finished(self) -> QImage:
        self.painter.end()
        return self._image

    def text(self, x: float, y: float, words: str, align: float = LEFT, colour: str = INK) -> None:
        """On a patch of paper, so that no grid line runs through it. Several lines are centred on `y`."""
        lines, pitch = words.split("\n"), 1.3 * TEXT_SIZE
        for row, line in enumerate(lines):
            middle, width = y + (row - (len(lines) - 1) / 2) * pitch, text_width(line, TEXT_SIZE)
            patch = QRectF(x - align * width - 3, middle - pitch / 2, width + 6, pitch)
            self.painter.fillRect(patch, QColor(LIGHT.paper))
            draw_text(self.painter, x, middle, line, TEXT_SIZE, colour, align)

    def title(self, y: float, words: str, remark: str = "", x: float = EDGE) -> None:
        draw_text(self.painter, x, y, words, TITLE_SIZE, INK)
        self.text(x + text_width(words, TITLE_SIZE) + 14, y + 1, remark, colour=FAINT)

    def guide(self, start: QPointF, end: QPointF) -> None:
        """A dashed line that carries a time or a place to where it is explained."""
        self.painter.setPen(pen(FAINT, 0.9, "dashed"))
        self.painter.drawLine(QLineF(start, end))

    def arrow(self, start: QPointF, tip: QPointF, colour: str = ACCENT) -> None:
        along = (tip - start) / QLineF(start, tip).length()
        base, across = tip - along * _HEAD_LENGTH, QPointF(-along.y(), along.x()) * _HEAD_WIDTH
        self.painter.setPen(pen(colour, 1.3))
        self.painter.drawLine(QLineF(start, base))
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(QColor(colour))
        self.painter.drawPolygon([tip, base + across, base - across])

    def span(self, left: float, right: float, y: float, colour: str = ACCENT) -> None:
        """A length of time, as an arrow with two heads."""
        for end in (left, right):
            self.arrow(QPointF((left + right) / 2, y), QPointF(end, y), colour)

    def ring(self, centre: QPointF, radius: float = 8) -> None:
        self.painter.setPen(pen(ACCENT, 1.8))
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        self.painter.drawEllipse(centre, radius, radius)

    def outline(self, box: QRectF) -> None:
        self.painter.setPen(pen(ACCENT, 2))
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        self.painter.drawRect(box)

    def badge(self, x: float, y: float, number: int) -> None:
        """A number that ties a part of the figure to its line in a key."""
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(QColor(ACCENT))
        self.painter.drawEllipse(QPointF(x, y), 10, 10)
        draw_text(self.painter, x, y, str(number), 14, LIGHT.paper, CENTRE)


class Plot:
    """A document's diagram in a box of a figure, from one time to another. Its margins lie outside the box."""

    def __init__(
        self, figure: Figure, document: Document, box: QRectF, start: float, end: float, from_km: float = 0
    ) -> None:
        self.figure, self.box, self.axis = figure, box, Axis(document, 0)
        self.diagram = Diagram(self.axis, document.timetables[0])
        per_second, per_km = box.width() / (end - start), box.height() / (self.axis.length - from_km)
        self.frame = Frame(start, from_km, per_second, per_km, box.width(), box.height())

    def x(self, time: float) -> float:
        return self.at(time, 0).x()

    def at(self, time: float, km: float) -> QPointF:
        return self.box.topLeft() + QPointF(*self.frame.at(time, km))

    def at_station(self, time: float, station: int) -> QPointF:
        return self.at(time, float(self.axis.station_y[station]))

    @contextmanager
    def _painter(self) -> Iterator[QPainter]:
        painter = self.figure.painter
        painter.save()
        painter.translate(self.box.topLeft())
        yield painter
        painter.restore()

    def draw(self, grid: Grid = UNMARKED, style: Style = STYLE, stairs: bool = False) -> None:
        with self._painter() as painter:
            overhang = 0.5 if stairs else 8 * style.unit  # for the marks at the first and last station
            painter.setClipRect(QRectF(-1, -overhang, self.frame.width + 2, self.frame.height + 2 * overhang))
            paint_diagram(painter, self.diagram, self.frame, grid, style)
            if stairs:
                self._paint_stairs(painter)

    def _paint_stairs(self, painter: QPainter) -> None:
        """With an edge round each step, so that those of two trains can be told apart where they touch."""
        stairs = Stairs(self.axis)
        stairs.paint(painter, self.diagram.timetable.trains, self.frame, None, STYLE)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for shape, class_index in zip(self.diagram.shapes, self.diagram.class_of.tolist(), strict=True):
            painter.setPen(pen(see_through(class_ink(self.axis.document.classes, class_index, STYLE), 0.55), 0.8))
            for left, top, right, bottom in self.frame.map(stairs.boxes(shape.train)).tolist():
                painter.drawRect(QRectF(QPointF(left, top), QPointF(right, bottom)))

    def draw_stations(self) -> None:
        with self._painter() as painter:
            paint_stations(painter, self.axis, self.frame, STYLE, station_margin_width(self.axis, STYLE))

    def draw_clock(self, grid: Grid = UNMARKED, above: float = _CLOCK_ABOVE) -> None:
        with self._painter() as painter:
            paint_hours(painter, self.frame, grid, replace(STYLE, on_screen=True), -above)

    def name(self, train: Train, km: float) -> None:
        """Writes its class along its line, where it runs past that km."""
        index, shape = next((n, each) for n, each in enumerate(self.diagram.shapes) if each.train.key == train.key)
        start, from_km, end, to_km = next(row for row in shape.segments if (row[1] - km) * (row[3] - km) < 0)
        point = self.at(start + (end - start) * (km - from_km) / (to_km - from_km), km)
        step = self.at(end, to_km) - self.at(start, from_km)
        ink = class_ink(self.axis.document.classes, int(self.diagram.class_of[index]), STYLE)
        with self._painter() as painter:
            painter.translate(point - self.box.topLeft())
            painter.rotate(math.degrees(math.atan2(step.y(), step.x())))
            draw_text(painter, 0, -0.8 * TEXT_SIZE, train.train_class, TEXT_SIZE, ink.darker(125), CENTRE)

    def name_classes(self) -> None:
        """A key under the diagram, for where the lines lie too close to be named."""
        classes, x, y = self.axis.document.classes, self.box.left(), self.box.bottom() + 18
        for index, each in enumerate(classes):
            self.figure.painter.setPen(class_pen(classes, index, STYLE, 2.5))
            self.figure.painter.drawLine(QLineF(x, y, x + 24, y))
            self.figure.text(x + 30, y, each.name)
            x += 48 + text_width(each.name, TEXT_SIZE)

    def measure(self, start: float, end: float, km: float, offset: float) -> QPointF:
        """Marks the time from `start` to `end` at a km, `offset` further down. Returns the middle of the mark."""
        left, right, aside = self.at(start, km), self.at(end, km), QPointF(0, offset)
        for point in (left, right):
            self.figure.guide(point, point + aside + QPointF(0, math.copysign(5, offset)))
        self.figure.span(left.x(), right.x(), left.y() + offset)
        return (left + right) / 2 + aside
