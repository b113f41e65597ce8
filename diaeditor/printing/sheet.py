"""A diagram laid out on sheets of paper, each with its title block, panels and legend."""

import math

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from diaeditor._i18n import tr
from diaeditor.drawing.diagram import Diagram
from diaeditor.drawing.frame import Frame
from diaeditor.drawing.grids import GRIDS
from diaeditor.drawing.margins import paint_hours
from diaeditor.drawing.style import Style, Theme
from diaeditor.drawing.text import draw_text
from diaeditor.drawing.traffic import hours_holding, running_times
from diaeditor.model.clock import DAY_NAMES, HOUR, format_hours
from diaeditor.model.document import Document
from diaeditor.model.encodings import Days
from diaeditor.model.errors import InputError
from diaeditor.model.print_settings import PAPERS_MM, ROLL
from diaeditor.printing.legend import Legend
from diaeditor.printing.page import MM, PageSetup, refuse_too_many, split_hours
from diaeditor.printing.panels import Strip, legend_entries, one_row, panels_of, rows_of
from diaeditor.printing.tiles import JOIN_ROW, Tiles, paint_join_mark
from diaeditor.printing.title_block import TitleBlock, TitleCell, size_that_fits
from diaeditor.report.words import days_text

_COLOUR = Theme(grid=("#cfd6dc", "#aab4bd", "#7b8792"))
_BLACK = Theme(
    text="#000000",
    faint_text="#555555",
    grid=("#d4d4d4", "#b0b0b0", "#858585"),
    conflict="#000000",
    uncertain="#000000",
)
_EDGE, _LEAST_EDGE = 10 * MM, 5 * MM
_HOURS, _BRANCH_HEADING, _REMARKS = 6 * MM, 7 * MM, 3.2 * MM  # heights of rows
_BETWEEN_STRIPS = _BRANCH_HEADING + _HOURS + _REMARKS  # each strip has its row of remarks at the foot
_HEADING_SIZE, _REMARK_SIZE = 54, 40
_LEAST_WIDTH_MM, _LONGEST_MM = 297, PAPERS_MM[ROLL][0]  # of a page that is cut to length
_FEW_HOURS = 3
_WIDEST_TITLE = 580 * MM  # on a long page, so that it is read at one look


class Sheets:
    """Sheets run through the hours, then down the line. A `picture` is one sheet: fitted, or as wide as its scale."""

    def __init__(self, document: Document, timetable: int, setup: PageSetup, picture: bool = False) -> None:
        self.document, self.timetable, self.setup = document, document.timetables[timetable], setup
        self.settings = settings = setup.settings
        self.grid, self.title = GRIDS[settings.grid], document.name
        theme = _BLACK if settings.monochrome else _COLOUR
        self.style = Style(theme, 0.11 * MM, 46, 40, False, settings.monochrome)
        self.panels = panels_of(document, self.timetable, setup, self.style)
        self.margins, self.trains = self.panels[0].margins, self.panels[0].trains
        self._lay_out_across(picture)
        self.legend = Legend(legend_entries(self.panels), self.style, self.size_mm[0] * MM - 2 * _EDGE)
        self._lay_out_down(picture)

    def _hours(self) -> tuple[int, int]:
        if given := self.setup.hours or self.settings.hours:
            return given
        return hours_holding(np.concatenate([running_times(each.trains.diagram, each.span) for each in self.panels]))

    def _lay_out_across(self, picture: bool) -> None:
        """Settles the scale, the paper's size and the hours of each sheet."""
        settings, hours = self.settings, self._hours()
        hour_count = (hours[1] - hours[0]) / HOUR
        is_roll = settings.paper == ROLL
        width, height = PAPERS_MM[settings.paper][:: -1 if settings.portrait and not is_roll else 1]
        fit = not settings.long_page and (settings.fit or (picture and not settings.mm_per_hour and not is_roll))
        cut_to_length = not fit and (picture or is_roll or settings.long_page)
        if not fit and not cut_to_length:
            self._trade_margin_for_an_hour(width, hour_count)
        left = max(panel.margins.left for panel in self.panels)
        self.right = max(panel.margins.right for panel in self.panels)
        margins_mm = (left + self.right + 2 * _EDGE) / MM
        room_mm = (math.inf if picture else _LONGEST_MM) - margins_mm if cut_to_length else width - margins_mm
        self.mm_per_hour = room_mm / hour_count if fit else settings.mm_per_hour or self.grid.mm_per_hour
        spare_mm = 0 if fit or cut_to_length else 2 * (_EDGE - _LEAST_EDGE) / MM  # the edges give way to one more hour
        room_s = (room_mm + spare_mm) / self.mm_per_hour * HOUR
        self.spans = split_hours(hours, room_s, round(60 * settings.overlap_min))
        used_mm = max(end - start for start, end in self.spans) / HOUR * self.mm_per_hour
        if cut_to_length:
            width = max(math.ceil(margins_mm + used_mm), _LEAST_WIDTH_MM)
        self.size_mm = width, height
        self.left = _EDGE + left - max(used_mm - room_mm, 0) * MM / 2

    def _trade_margin_for_an_hour(self, width_mm: float, hour_count: float) -> None:
        """On a fine grid a sheet holds one or two hours, and the right margin can cost it a third of the paper."""
        margins = [panel.margins for panel in self.panels]
        room, hour = width_mm * MM - 2 * _LEAST_EDGE, (self.settings.mm_per_hour or self.grid.mm_per_hour) * MM
        hours_held = (room - max(each.left for each in margins) - max(each.right for each in margins)) // hour
        one_sided = (room - max(each.one_sided_width for each in margins)) // hour
        if hours_held < min(one_sided, hour_count, _FEW_HOURS):
            for each in margins:
                each.keep_to_the_left()

    def _lay_out_down(self, picture: bool) -> None:
        """The title block names each sheet's stations, and its height decides them: so repeat until both agree."""
        trunk_sheets = self.settings.station_sheets or (1 if self.settings.long_page else None)
        title_height = 0.0
        while True:
            self.top = _EDGE + title_height + JOIN_ROW + _HOURS
            self.foot = self.size_mm[1] * MM - _EDGE - self.legend.height
            self.height = self.foot - _REMARKS - JOIN_ROW - _HOURS - self.top
            if self.height < 20 * MM:
                raise InputError(tr("the legend leaves no room for the diagram; use larger paper"))
            if picture:
                self.rows = [one_row(self.panels, self.height, _BETWEEN_STRIPS)]
            else:
                self.rows = rows_of(self.panels, self.height, _BETWEEN_STRIPS, trunk_sheets)
            self.tiles, self.count = Tiles(len(self.rows), len(self.spans)), len(self.rows) * len(self.spans)
            refuse_too_many(self.count)
            width = min(self.size_mm[0] * MM - 2 * _EDGE, _WIDEST_TITLE)
            note = self.document.description
            self.title_block = TitleBlock(self.title, note, self._cells(), self.tiles, width, self.style)
            if self.title_block.height <= title_height:
                return
            title_height = self.title_block.height

    @property
    def bands(self) -> list[tuple[int, int]]:
        """The trunk's first and last position on each of its sheets down the wall."""
        return [row[0].span for row in self.rows if row[0].panel is self.panels[0]]

    def _cells(self) -> list[TitleCell]:
        def on_all(heading: str, text: str) -> TitleCell:
            return TitleCell(heading, [text] * self.count)

        against = self.setup.against
        spacing = tr("by running time") if self.setup.spaced_by_running_time else tr("true to distance")
        return [
            on_all(tr("Line"), self.panels[0].axis.title),
            TitleCell(tr("Stations"), [_stations_text(row) for row in self.rows for _ in self.spans]),
            TitleCell(tr("Hours"), [format_hours(span) for _ in self.rows for span in self.spans]),
            on_all(tr("Days"), self._days_text()),
            on_all(tr("Timetable"), "" if self.timetable.name == self.title and not against else self.timetable.name),
            on_all(tr("Compared against"), against.name if against else ""),
            on_all(tr("In force from"), self.settings.in_force),
            on_all(tr(self.grid.label), tr("{mm:.4g} mm an hour", mm=round(self.mm_per_hour, 1))),
            on_all(tr("Station spacing"), spacing),
            TitleCell(tr("Sheet"), [f"{sheet + 1} / {self.count}" for sheet in range(self.count)]),
        ]

    def _days_text(self) -> str:
        if self.setup.only.day is not None:
            return tr(DAY_NAMES[self.setup.only.day])
        patterns = {shape.train.days for panel in self.panels for shape in panel.trains.diagram.shapes}
        if len(patterns) > 1:
            return tr("all days together")
        return days_text(next(iter(patterns), Days.DAILY))

    def view(self, sheet: int) -> tuple[Diagram, Frame]:
        """Of the sheet's uppermost panel."""
        strip = self.rows[sheet // len(self.spans)][0]
        return strip.panel.trains.diagram, self._frame(strip, sheet)

    def _frame(self, strip: Strip, sheet: int) -> Frame:
        (start, end), per_second = self.spans[sheet % len(self.spans)], self.mm_per_hour * MM / HOUR
        per_y = strip.height / (strip.length or 1) * (1 - 1e-12)  # so that rounding leaves the last station inside
        return Frame(start, strip.top_y, per_second, per_y, (end - start) * per_second, strip.height)

    def paint(self, painter: QPainter, sheet: int) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.save()
        painter.translate(_EDGE, _EDGE)
        self.title_block.paint(painter, sheet)
        painter.restore()
        self.legend.paint(painter, _EDGE, self.foot)
        row, top = self.rows[sheet // len(self.spans)], self.top
        for n, strip in enumerate(row):
            remarks = " · ".join(self._paint_strip(painter, strip, sheet, top, is_last=strip is row[-1]))
            text = f"{strip.ends}: {remarks}" if remarks and len(row) > 1 else remarks
            size = size_that_fits(text, _REMARK_SIZE, self.size_mm[0] * MM - 2 * _EDGE)
            draw_text(painter, _EDGE, self.foot - (len(row) - n - 0.4) * _REMARKS, text, size, self.style.theme.text)
            top += strip.height + _BRANCH_HEADING + _HOURS
        self._paint_joins(painter, sheet, bottom=top - _BRANCH_HEADING - _HOURS)

    def _paint_strip(self, painter: QPainter, strip: Strip, sheet: int, top: float, is_last: bool) -> list[str]:
        """Returns its remarks."""
        panel, frame, style = strip.panel, self._frame(strip, sheet), self.style
        painter.save()
        painter.translate(self.left, top)
        remarks = [*panel.trains.paint(painter, frame), *panel.margins.remarks(frame)]
        panel.margins.paint(painter, frame)
        paint_hours(painter, frame, self.grid, style, -_HOURS / 2)
        if is_last:
            paint_hours(painter, frame, self.grid, style, frame.height + _HOURS / 2)
        indent = 22 * MM  # clear of the join mark and the neighbour's number
        size = size_that_fits(panel.heading, _HEADING_SIZE, max(frame.width / 2 - 1.5 * indent, 3 * indent))
        draw_text(painter, indent, -_HOURS - JOIN_ROW / 2, panel.heading, size, style.theme.text)
        painter.restore()
        return remarks

    def _paint_joins(self, painter: QPainter, sheet: int, bottom: float) -> None:
        (row, column), (_, frame) = divmod(sheet, len(self.spans)), self.view(sheet)
        outside = _HOURS + JOIN_ROW / 2
        box = QRectF(self.left, self.top - outside, frame.width, bottom - self.top + 2 * outside)
        next_start = self.spans[min(column + 1, len(self.spans) - 1)][0]
        self.tiles.paint_neighbours(painter, box, self.left + frame.at(next_start, 0)[0], sheet, self.style)
        # Where a panel goes on over two sheets, both have marks level with the lower one's first station.
        for upper, lower in ((row - 1, row), (row, row + 1)):
            if upper >= 0 and lower < len(self.rows) and self.rows[upper][0].panel is self.rows[lower][0].panel:
                y = self.top + frame.at(0, self.rows[lower][0].top_y)[1]
                margin_left = self.left - self.rows[row][0].panel.margins.left
                for x in (margin_left - 1.6 * MM, box.right() + self.right + 1.6 * MM):
                    paint_join_mark(painter, x, y, self.style)


def _stations_text(row: list[Strip]) -> str:
    if len(row) == 1:
        return row[0].ends
    return tr("{stations}; further branches: {count}", stations=row[0].ends, count=len(row) - 1)
