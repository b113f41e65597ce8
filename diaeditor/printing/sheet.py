"""A diagram laid out on sheets of paper, each with its title block, margins and legend."""

import math

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from diaeditor._i18n import tr
from diaeditor.drawing.axis import Axis
from diaeditor.drawing.diagram import Diagram
from diaeditor.drawing.frame import Frame
from diaeditor.drawing.grids import GRIDS
from diaeditor.drawing.margins import (
    paint_hours,
)
from diaeditor.drawing.style import Style, Theme, pen
from diaeditor.drawing.text import draw_text, elided, text_width
from diaeditor.model.clock import DAY_NAMES, HOUR, format_hours
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.model.print_settings import PAPERS_MM, ROLL
from diaeditor.printing.legend import Legend
from diaeditor.printing.page import MM, PageSetup, refuse_too_many, split_hours, split_stations, station_keys
from diaeditor.printing.sheet_margins import SheetMargins
from diaeditor.printing.sheet_trains import SheetTrains

_COLOUR = Theme(grid=("#cfd6dc", "#aab4bd", "#7b8792"))
_BLACK = Theme(
    text="#000000",
    faint_text="#555555",
    grid=("#d4d4d4", "#b0b0b0", "#858585"),
    conflict="#000000",
    uncertain="#000000",
)
_EDGE, _TITLE, _HOURS = 10 * MM, 11 * MM, 6 * MM
_LEAST_WIDTH_MM = 297  # of a roll, for its title block


class Sheets:
    """Sheets run through the hours, then down the line. A `picture` is one sheet: fitted, or as wide as its scale."""

    def __init__(self, document: Document, timetable: int, setup: PageSetup, picture: bool = False) -> None:
        self.document, self.timetable, self.setup = document, document.timetables[timetable], setup
        self.settings = settings = setup.settings
        self.grid, self.title = GRIDS[settings.grid], document.name
        self.style = style = Style(
            _BLACK if settings.monochrome else _COLOUR, 0.11 * MM, 46, 40, False, settings.monochrome
        )
        axis = self._axis()
        if not axis.ways:
            raise InputError(tr("there is no line to draw"))
        first, last = span = setup.between or settings.span_among(station_keys(axis)) or (0, len(axis.ways))
        self.margins = SheetMargins(axis, span, self.timetable, setup, style)
        self.trains = SheetTrains(axis, span, self.timetable, setup, style)
        self.left = _EDGE + self.margins.left
        margins_mm = (self.left + self.margins.right + _EDGE) / MM

        width, height = PAPERS_MM[settings.paper][:: -1 if settings.portrait and settings.paper != ROLL else 1]
        hours = setup.hours or settings.hours or Diagram(axis, self.timetable).hours()
        length = (hours[1] - hours[0]) / HOUR
        fit = settings.fit or (picture and not settings.mm_per_hour and settings.paper != ROLL)
        self.mm_per_hour = (width - margins_mm) / length if fit else settings.mm_per_hour or self.grid.mm_per_hour
        if not fit and (picture or settings.paper == ROLL):
            needed = max(math.ceil(margins_mm + length * self.mm_per_hour), _LEAST_WIDTH_MM)
            width = needed if picture else min(needed, width)
        self.size_mm = width, height
        self.spans = split_hours(
            hours, (width - margins_mm) / self.mm_per_hour * HOUR, round(60 * settings.overlap_min)
        )

        self.legend = Legend(self.trains.legend_entries(), style, width * MM - 2 * _EDGE)
        self.height = height * MM - 2 * _EDGE - _TITLE - 2 * _HOURS - self.legend.height
        if self.height < 20 * MM:
            raise InputError(tr("the legend leaves no room for the diagram; use larger paper"))
        most = self.margins.most_sections(self.height)
        needs = 1 if last - first <= most else math.ceil((last - first) / (most - 1))
        self.bands = split_stations((first, last), 1 if picture else settings.station_sheets or needs)
        self.count = len(self.bands) * len(self.spans)
        refuse_too_many(self.count)

    def _axis(self) -> Axis:
        axis = Axis(self.document, self.setup.line, self.setup.route)
        if self.setup.by_running_time and axis.ways:
            axis.space_by_running_time(self.timetable.trains)
        return axis

    def view(self, sheet: int) -> tuple[Diagram, Frame]:
        diagram, (band, span) = self.trains.diagram, divmod(sheet, len(self.spans))
        (start, end), per_second = self.spans[span], self.mm_per_hour * MM / HOUR
        top, bottom = (float(diagram.axis.y[i]) for i in self.bands[band])
        per_y = self.height / ((bottom - top) or 1)
        return diagram, Frame(start, top, per_second, per_y, (end - start) * per_second, self.height)

    def paint(self, painter: QPainter, sheet: int) -> None:
        (_, frame), style = self.view(sheet), self.style
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._paint_title(painter, sheet)
        self.legend.paint(painter, _EDGE, self.size_mm[1] * MM - _EDGE - self.legend.height)
        painter.save()
        painter.translate(self.left, _EDGE + _TITLE + _HOURS)
        self.trains.paint(painter, frame)
        self.margins.paint(painter, frame)
        for y in (-_HOURS / 2, frame.height + _HOURS / 2):
            paint_hours(painter, frame, self.grid, style, y)
        painter.restore()

    def _paint_title(self, painter: QPainter, sheet: int) -> None:
        diagram, theme = self.trains.diagram, self.style.theme
        day = "" if diagram.day is None else tr(DAY_NAMES[diagram.day])
        cells = (
            (tr("Line"), diagram.axis.title),
            (tr("Timetable"), f"{self.timetable.name} {day}".strip()),
            (tr("In force from"), self.settings.in_force),
            (tr("Hours"), format_hours(self.spans[sheet % len(self.spans)])),
            (tr(self.grid.label), tr("{mm:.3g} mm an hour", mm=self.mm_per_hour)),
            (tr("Sheet"), f"{sheet + 1} / {self.count}"),
        )
        x = self.size_mm[0] * MM - _EDGE
        for heading, whole in reversed(cells):
            text = elided(whole, 54, self.size_mm[0] * MM / 8)
            width = max(text_width(heading, 36), text_width(text, 54)) + 3 * MM
            x -= width
            painter.setPen(pen(theme.text, self.style.unit))
            painter.drawRect(QRectF(x, _EDGE, width, 8 * MM))
            draw_text(painter, x + 1.5 * MM, _EDGE + 2 * MM, heading, 36, theme.faint_text)
            draw_text(painter, x + 1.5 * MM, _EDGE + 5.4 * MM, text, 54, theme.text)
        for text, size, y in (
            (self.title, 90, 2.3),
            (" ".join(self.document.description.split()), 40, 6.8),
        ):
            draw_text(painter, _EDGE, _EDGE + y * MM, elided(text, size, x - _EDGE - 3 * MM), size, theme.text)
