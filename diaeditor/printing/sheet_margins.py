"""What stands left and right of a printed diagram: names, km, tracks and the columns that describe the line.

Stations keep their true heights in the diagram. In the margins they are rows, moved apart where they crowd, and a
fan of leaders joins each row to its line. From the diagram outwards come the fan, the track, the km, the name and
the columns on the left; and the fan, the name and the columns on the right.
"""

import math
from collections import Counter

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter

from diaeditor._i18n import tr
from diaeditor.drawing.axis import Axis
from diaeditor.drawing.fan import fan_out
from diaeditor.drawing.frame import Frame
from diaeditor.drawing.margins import km_text, paint_km
from diaeditor.drawing.short_names import short_names
from diaeditor.drawing.style import Style, pen
from diaeditor.drawing.text import draw_text, text_width
from diaeditor.drawing.track_strip import STRIP_WIDTH, strip_of
from diaeditor.model.arrays import Floats
from diaeditor.model.print_settings import PAPERS_MM, ROLL
from diaeditor.model.timetable import Timetable
from diaeditor.printing.notations import (
    CELL_SIZE,
    MarginColumn,
    Rows,
    notation_columns,
    paint_column,
    paint_heading,
    placed_cells,
)
from diaeditor.printing.page import MM, PageSetup
from diaeditor.printing.section_capacity import capacity_columns

_GAP, _BARE_EDGE = 0.8 * MM, 2 * MM
_WIDEST_NAME = 21 * MM
_LINE_HEIGHT = 1.1  # in text sizes
_NARROWEST_FAN, _WIDEST_FAN = 2.5 * MM, 14 * MM
_FAN_PER_SHIFT = 0.5  # a leader is about twice as high as it is wide, at most
_LEADER_END = 0.6 * MM  # level, so that it points at one line
_AROUND_DIAGRAM_MM = 55  # about what the title, the hours and the legend take of the paper's height


def _stops(axis: Axis, timetable: Timetable) -> Floats:
    """How many trains stop at each station."""
    stops = Counter(call.station for train in timetable.trains for call in train.calls if not call.passes)
    return np.array([stops[axis.document.stations[index].key] for index in axis.stations], dtype=np.float64)


class SheetMargins:
    """For the stations from position `span[0]` to `span[1]` of an axis. `left` and `right` are the widths."""

    def __init__(self, axis: Axis, span: tuple[int, int], timetable: Timetable, setup: PageSetup, style: Style) -> None:
        self.axis, self.span, self.style, self.strip = axis, span, style, strip_of(axis)
        settings, printed = setup.settings, range(span[0], span[1] + 1)
        self._stops = _stops(axis, timetable)
        self._stands_out = self._stops > 0 if self._stops[printed].any() else np.ones(len(self._stops), dtype=bool)
        sizes = [style.text_size if stands_out else CELL_SIZE for stands_out in self._stands_out]
        self._names = short_names(tuple(zip(axis.names, sizes, strict=True)), _WIDEST_NAME)
        self._heights = _LINE_HEIGHT * np.array([max(len(name.lines) * name.size, CELL_SIZE) for name in self._names])

        left, right = ([], []) if settings.plain_margins else notation_columns(axis)
        if settings.capacity:
            right += capacity_columns(axis, span, timetable, setup)
        self.columns = tuple([each for each in side if each.says_something(span)] for side in (left, right))
        self._names_on_right = settings.capacity or not settings.plain_margins

        paper_mm = PAPERS_MM[settings.paper][0 if settings.portrait and settings.paper != ROLL else 1]
        self._fan = self._fan_width((paper_mm - _AROUND_DIAGRAM_MM) * MM)
        self._name_width = max(self._names[i].width for i in printed)
        km_width = max(text_width(km_text(axis, i), CELL_SIZE) for i in printed)
        self._km_right = -self._fan - STRIP_WIDTH * style.text_size - _GAP / 2
        self._name_right = self._km_right - km_width - _GAP
        lines_taken = {link.line for link in self.strip.links[span[0] : span[1]]}
        self._band_width = self.strip.band_width(style) if len(lines_taken) > 1 else 0
        self._measure()

    def _measure(self) -> None:
        left_width, right_width = (sum(each.width(self.span) for each in side) for side in self.columns)
        self.left = self._band_width + left_width + _GAP + self._name_width - self._name_right
        self.right = self._fan + 2 * _GAP + self._name_width + right_width if self._names_on_right else _BARE_EDGE

    @property
    def one_sided_width(self) -> float:
        """Of both margins, after `keep_to_the_left`."""
        beside_columns = self.left - sum(each.width(self.span) for each in self.columns[0])
        return beside_columns + sum(each.width(self.span) for each in self._essential_columns()) + _BARE_EDGE

    def _essential_columns(self) -> list[MarginColumn]:
        return [each for each in (*self.columns[1], *self.columns[0]) if not each.dispensable]

    def keep_to_the_left(self) -> None:
        """Save room: the essential columns stand on the left, and the names are not repeated on the right."""
        self.columns, self._names_on_right = (self._essential_columns(), []), False
        self._measure()

    def _fan_width(self, height: float) -> float:
        """By how far the names will move. The height is a guess, since the true one depends on the margins."""
        printed = slice(self.span[0], self.span[1] + 1)
        ys, heights = self.axis.y[printed] - self.axis.y[self.span[0]], self._heights[printed]
        height *= math.ceil(heights.sum() / height)  # as if the sheets were joined
        ys = ys * height / (ys[-1] or 1)
        shift = max(abs(y - ys[i]) for i, y in fan_out(ys, heights, self._stops[printed], height).items())
        return float(np.clip(shift * _FAN_PER_SHIFT, _NARROWEST_FAN, _WIDEST_FAN))

    def most_sections(self, height: float) -> int:
        """How many sections can have their names in this height, wherever on the span they begin."""
        heights = self._heights[self.span[0] : self.span[1] + 1]
        reached = np.append(0, np.cumsum((heights[:-1] + heights[1:]) / 2))
        for count in range(1, len(reached)):
            if (reached[count:] - reached[:-count]).max() > height:
                return max(count - 1, 2)
        return max(len(reached), int(height / heights.max()))

    def _true_ys(self, frame: Frame) -> Floats:
        return np.asarray((self.axis.y - frame.y) * frame.per_y)

    def rows(self, frame: Frame) -> Rows:
        ys = self._true_ys(frame)
        seen = [i for i in range(self.span[0], self.span[1] + 1) if -0.5 <= ys[i] <= frame.height + 0.5]
        if not seen:
            return Rows((0, 0), {}, ys.tolist())
        fanned = fan_out(ys[seen], self._heights[seen], self._stops[seen], frame.height)
        named = {seen[index]: y for index, y in fanned.items()}
        ys[seen] = np.interp(seen, list(named), list(named.values()))
        return Rows((seen[0], seen[-1]), named, ys.tolist())

    def remarks(self, frame: Frame) -> list[str]:
        """What the margins of this sheet have no room for."""
        rows = self.rows(frame)
        unnamed = rows.span[1] - rows.span[0] + 1 - len(rows.named) if rows.named else 0
        bracketed = [each for side in self.columns for each in side if each.bracketed]
        figures = sum(len(list(each.runs(rows.span))) - len(placed_cells(each, rows)) for each in bracketed)
        remarks = [tr("Station names left out: {count}", count=unnamed)] if unnamed else []
        return remarks + ([tr("Margin figures left out: {count}", count=figures)] if figures else [])

    def paint(self, painter: QPainter, frame: Frame) -> None:
        """The painter's origin is the frame's."""
        rows, true_ys, style = self.rows(frame), self._true_ys(frame).tolist(), self.style
        right_names = frame.width + self._fan + _GAP
        for position, y in rows.named.items():
            self._paint_leader(painter, position, 0, -1, true_ys[position], y)
            paint_km(painter, self.axis, position, QPointF(self._km_right, y), CELL_SIZE, style)
            self._paint_name(painter, position, self._name_right, y, at=1)
            if self._names_on_right:
                self._paint_leader(painter, position, frame.width, 1, true_ys[position], y)
                self._paint_name(painter, position, right_names, y, at=0)
        paint_heading(painter, ["km"], self._km_right, style, at=1)
        painter.save()
        painter.translate(-self._fan, 0)
        self.strip.paint(painter, rows.ys, frame.height, style, rows.named)
        painter.restore()
        if self._band_width:
            self.strip.paint_band(painter, rows.ys, frame.height, style, -self.left)
        self._paint_columns(painter, self.columns[0], self._band_width - self.left, rows)
        self._paint_columns(painter, self.columns[1], right_names + self._name_width + _GAP, rows)

    def _paint_columns(self, painter: QPainter, columns: list[MarginColumn], left: float, rows: Rows) -> None:
        for column in columns:
            width = column.width(self.span)
            if placed_cells(column, rows):
                paint_column(painter, column, left, width, rows, self.style)
            left += width

    def _paint_leader(
        self, painter: QPainter, position: int, edge: float, outwards: int, true_y: float, y: float
    ) -> None:
        theme = self.style.theme
        painter.setPen(pen(theme.text if self._stands_out[position] else theme.grid[1], self.style.unit))
        corners = ((0, true_y), (_LEADER_END, true_y), (self._fan - _LEADER_END, y), (self._fan, y))
        painter.drawPolyline([QPointF(edge + outwards * x, height) for x, height in corners])

    def _paint_name(self, painter: QPainter, position: int, x: float, y: float, at: float) -> None:
        name, theme = self._names[position], self.style.theme
        colour = theme.text if self._stands_out[position] else theme.faint_text
        for number, line in enumerate(name.lines):
            below = (number - (len(name.lines) - 1) / 2) * name.size * _LINE_HEIGHT
            draw_text(painter, x, y + below, line, name.size, colour, at)
