"""Tables on sheets of paper, with the headings and the first column repeated on each."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPainter

from diaeditor.drawing.style import LIGHT, pen
from diaeditor.drawing.text import draw_text, elided, text_width
from diaeditor.model.tables import shown
from diaeditor.printing.page import MM, refuse_too_many
from diaeditor.report.paper_timetables import SheetTable

_EDGE, _TITLE, _GUTTER = 10 * MM, 13 * MM, 5 * MM
_LIST_SIZES = (72, 60, 54, 50, 46, 44)  # of the type, from about 10 points to 6
_GRID_SIZE, _LEAST_GRID_SIZE = 44, 38
_ROW, _WIDEST = 1.4, 18  # a row's height and a column's greatest width, in type sizes
_MOST_STRETCH = 1.6
_HEADING_SHADE, _SHADE, _ESTIMATED = "#d9dee3", "#f0f2f5", "#5c6670"


class _Panel(NamedTuple):
    """Some rows and columns of a table. Narrow panels stand side by side on a sheet, and low ones one above another."""

    size: int
    widths: dict[int, float]  # by column
    rows: range

    @property
    def height(self) -> float:
        return (len(self.rows) + 1) * _ROW * self.size


class TableSheets:
    def __init__(self, title: str, tables: Sequence[SheetTable], size_mm: tuple[float, float]) -> None:
        self.title, self.size_mm = title, size_mm
        self._width, self._height = size_mm[0] * MM - 2 * _EDGE, size_mm[1] * MM - 2 * _EDGE - _TITLE
        self._sheets = [
            (each, panels) for each in tables for panels in (self._grid(each) if each.is_grid else self._list(each))
        ]
        self.count = len(self._sheets)
        refuse_too_many(self.count)

    def _most_rows(self, size: int) -> int:
        return int(self._height / (_ROW * size)) - 1

    def _grid(self, shown_table: SheetTable) -> Iterator[list[_Panel]]:
        """The type shrinks a little if a train's whole run then fits one sheet."""
        rows = shown_table.table.rows
        sizes = range(_GRID_SIZE, _LEAST_GRID_SIZE - 1, -1)
        size = next((each for each in sizes if self._most_rows(each) >= len(rows)), _GRID_SIZE)
        names, *trains = _widths(shown_table, size)
        groups = [{0: names}]
        for column, width in enumerate(trains, 1):
            if sum(groups[-1].values()) + width > self._width:
                groups.append({0: names})
            groups[-1][column] = width
        panels = [
            _Panel(size, _stretched(group, self._width), part)
            for group in groups
            for part in _shared_out(len(rows), self._most_rows(size))
            if any(rows[row][column] for row in part for column in group if column)
        ]
        stacked = max(int((self._height + _GUTTER) / (max(each.height for each in panels) + _GUTTER)), 1)
        for first in range(0, len(panels), stacked):
            yield panels[first : first + stacked]

    def _list(self, shown_table: SheetTable) -> list[list[_Panel]]:
        """In the largest type that takes the fewest sheets."""
        return min((list(self._list_in(shown_table, size)) for size in _LIST_SIZES), key=len)

    def _list_in(self, shown_table: SheetTable, size: int) -> Iterator[list[_Panel]]:
        widths = dict(enumerate(_widths(shown_table, size)))
        parts = _shared_out(len(shown_table.table.rows), self._most_rows(size))
        abreast = max(min(int((self._width + _GUTTER) / (sum(widths.values()) + _GUTTER)), len(parts)), 1)
        widths = _stretched(widths, (self._width + _GUTTER) / abreast - _GUTTER)
        for first in range(0, len(parts), abreast):
            yield [_Panel(size, widths, part) for part in parts[first : first + abreast]]

    def paint(self, painter: QPainter, sheet: int) -> None:
        shown_table, panels = self._sheets[sheet]
        table = shown_table.table
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for text, size, y in ((table.title, 84, 2), (self.title, 44, 6.8), (table.note, 40, 10.2)):
            draw_text(painter, _EDGE, _EDGE + y * MM, elided(text, size, self._width - 20 * MM), size, LIGHT.text)
        draw_text(painter, _EDGE + self._width, _EDGE + 2 * MM, f"{sheet + 1} / {self.count}", 54, LIGHT.text, 1)
        painter.save()
        painter.translate(_EDGE, _EDGE + _TITLE)
        for panel in panels:
            _paint_panel(painter, shown_table, panel)
            if shown_table.is_grid:
                painter.translate(0, panel.height + _GUTTER)
            else:
                painter.translate(sum(panel.widths.values()) + _GUTTER, 0)
        painter.restore()


def _widths(shown_table: SheetTable, size: int) -> list[float]:
    table = shown_table.table
    columns = ({heading, *(shown(row[i]) for row in table.rows)} for i, heading in enumerate(table.columns.values()))
    return [min(max(text_width(text, size) for text in texts), _WIDEST * size) + size for texts in columns]


def _stretched(widths: dict[int, float], room: float) -> dict[int, float]:
    stretch = min(room / sum(widths.values()), _MOST_STRETCH)
    return {column: width * stretch for column, width in widths.items()}


def _shared_out(rows: int, most: int) -> list[range]:
    """Evenly, so that no sheet is left with a few.

    >>> _shared_out(11, 10)
    [range(0, 6), range(6, 11)]
    """
    each = math.ceil(rows / math.ceil(rows / most))
    return [range(first, min(first + each, rows)) for first in range(0, rows, each)]


def _paint_panel(painter: QPainter, shown_table: SheetTable, panel: _Panel) -> None:
    """Every other group of rows is shaded: a station's arrival and departure, or an hour's trains."""
    table, height, width = shown_table.table, _ROW * panel.size, sum(panel.widths.values())
    painter.fillRect(QRectF(0, 0, width, height), QColor(_HEADING_SHADE))
    _paint_row(painter, panel, 0, list(table.columns.values()))
    for place, row in enumerate(panel.rows, 1):
        if shown_table.groups[row] % 2:
            painter.fillRect(QRectF(0, place * height, width, height), QColor(_SHADE))
        _paint_row(painter, panel, place, [shown(value) for value in table.rows[row]])
    painter.setPen(pen(LIGHT.grid[2], 0.1 * MM))
    x, bottom = 0.0, panel.height
    for column_width in (0, *panel.widths.values()):
        x += column_width
        painter.drawLine(QLineF(x, 0, x, bottom))
    for y in (0, height, bottom):
        painter.drawLine(QLineF(0, y, width, y))


def _paint_row(painter: QPainter, panel: _Panel, place: int, texts: Sequence[str]) -> None:
    size, x, y = panel.size, panel.size / 2, (place + 0.5) * _ROW * panel.size
    for column, width in panel.widths.items():
        text = elided(texts[column], size, width - size)
        if text.startswith("("):  # the bracket hangs out, so that the digits line up
            draw_text(painter, x - text_width("(", size), y, text, size, _ESTIMATED)
        else:
            draw_text(painter, x, y, text, size, LIGHT.text)
        x += width
