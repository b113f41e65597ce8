"""One printed sheet: title, margins, diagram and legend."""

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from diaeditor._i18n import tr
from diaeditor.drawing.diagram import Axis, Diagram, Frame
from diaeditor.drawing.grids import GRIDS
from diaeditor.drawing.labels import paint_number, place_numbers, text_width
from diaeditor.drawing.margins import make_room_for_names, paint_hours, paint_stations, station_margin_width
from diaeditor.drawing.page import PAPERS_MM, PageSetup, split_hours
from diaeditor.drawing.painter import MARKS, paint_diagram, paint_marks
from diaeditor.drawing.style import Style, Theme, class_colour, font, pen
from diaeditor.model.clock import DAY_NAMES, HOUR, format_hours
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError

MM = 20  # painter units in a millimetre: 508 dpi
_STYLE = Style(
    Theme(grid=("#cfd6dc", "#aab4bd", "#7b8792")), unit=0.11 * MM, text_size=46, number_size=40, on_screen=False
)
_EDGE, _TITLE, _HOURS, _LEGEND = 10 * MM, 9 * MM, 6 * MM, 6 * MM


class Sheets:
    """A diagram laid out on paper. With `one_sheet` the scale shrinks until all the hours fit."""

    def __init__(self, document: Document, timetable: int, setup: PageSetup, one_sheet: bool = False) -> None:
        self.document, self.timetable, self.setup = document, document.timetables[timetable], setup
        self.grid = GRIDS[setup.grid]
        self.size_mm = PAPERS_MM[setup.paper]
        self.height = self.size_mm[1] * MM - 2 * _EDGE - _TITLE - 2 * _HOURS - _LEGEND
        axis = Axis(document, setup.line, setup.route)
        if not axis.ways:
            raise InputError(tr("there is no line to draw"))
        if setup.by_running_time:
            axis.space_by_running_time(self.timetable.trains)
        self.between = setup.between or (0, len(axis.ways))
        self.widened = make_room_for_names(axis, self.between, self.height, _STYLE)
        self.diagram = Diagram(axis, self.timetable, setup.only)
        self.margin = station_margin_width(self.diagram.axis, _STYLE)
        width_mm = (self.size_mm[0] * MM - 2 * _EDGE - self.margin) / MM
        hours = setup.hours or self.diagram.hours()
        self.mm_per_hour = width_mm * HOUR / (hours[1] - hours[0]) if one_sheet else self.grid.mm_per_hour
        self.spans = [hours] if one_sheet else split_hours(hours, width_mm, self.mm_per_hour)

    def frame(self, sheet: int) -> Frame:
        (start, end), ys = self.spans[sheet], self.diagram.axis.y
        top, bottom = (float(ys[i]) for i in self.between)
        per_second = self.mm_per_hour * MM / HOUR
        return Frame(
            start, top, per_second, self.height / ((bottom - top) or 1), (end - start) * per_second, self.height
        )

    def paint(self, painter: QPainter, sheet: int) -> None:
        frame = self.frame(sheet)
        self._paint_title(painter, sheet)
        painter.save()
        painter.translate(_EDGE + self.margin, _EDGE + _TITLE + _HOURS)
        painter.save()
        painter.setClipRect(QRectF(0, 0, frame.width, frame.height).adjusted(-2, -1.4 * MM, 2, 1.4 * MM))
        paint_diagram(painter, self.diagram, frame, self.grid, _STYLE)
        painter.restore()
        for label in place_numbers(self.diagram, frame, _STYLE):
            paint_number(painter, self.diagram, label, _STYLE)
        paint_stations(painter, self.diagram.axis, frame, _STYLE, self.margin)
        for y in (-_HOURS / 2, frame.height + _HOURS / 2):
            paint_hours(painter, frame, self.grid, _STYLE, y)
        painter.translate(0, frame.height + _HOURS + _LEGEND / 2)
        self._paint_legend(painter)
        painter.restore()

    def _paint_title(self, painter: QPainter, sheet: int) -> None:
        day = "" if self.diagram.day is None else tr(DAY_NAMES[self.diagram.day])
        names = (self.document.name, self.diagram.axis.title, self.timetable.name, day)
        scale = tr("{mm:.3g} mm an hour", mm=self.mm_per_hour)
        details = "  ·  ".join(
            (format_hours(self.spans[sheet]), tr(self.grid.label), scale, f"{sheet + 1} / {len(self.spans)}")
        )
        remark = tr("Short sections are widened to fit their names.") if self.widened else ""
        right = self.size_mm[0] * MM - _EDGE - text_width(details, 56)
        painter.setPen(QColor(_STYLE.theme.text))
        for text, size, x, y, room in (
            ("  ·  ".join(dict.fromkeys(filter(None, names))), 90, _EDGE, 4, right - _EDGE - 5 * MM),
            (details, 56, right, 4, right),
            (
                " ".join(f"{self.document.description} {remark}".split()),
                44,
                _EDGE,
                7.8,
                self.size_mm[0] * MM - 2 * _EDGE,
            ),
        ):
            painter.setFont(font(size))
            painter.drawText(
                QPointF(x, _EDGE + y * MM),
                QFontMetricsF(font(size)).elidedText(text, Qt.TextElideMode.ElideRight, room),
            )

    def _paint_legend(self, painter: QPainter) -> None:
        classes, size, x = self.document.classes, _STYLE.text_size, 0.0
        painter.setFont(font(size))
        entries = [
            (tr("{seconds} s", seconds=s), s, None) for s in MARKS if self.grid.mark_s and s % self.grid.mark_s == 0
        ]
        for text, second, index in [
            *entries,
            *((classes[i].name, None, i) for i in np.unique(self.diagram.class_of).tolist()),
        ]:
            width = 14 * MM + text_width(text, size)
            if x and x + width > self.size_mm[0] * MM - 2 * _EDGE - self.margin:
                painter.translate(0, 1.3 * size)
                x = 0
            line = (
                pen(_STYLE.theme.text, _STYLE.unit)
                if index is None
                else pen(class_colour(classes, index), 2 * _STYLE.unit, classes[index].style)
            )
            painter.setPen(line)
            painter.drawLine(QLineF(x, 0, x + 8 * MM, 0))
            if second:
                paint_marks(painter, np.array([[x + 4 * MM, 0]]), second, line, _STYLE.unit)
            painter.setPen(QColor(_STYLE.theme.text))
            painter.drawText(QPointF(x + 9.5 * MM, 0.36 * size), text)
            x += width
