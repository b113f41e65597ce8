"""What helps to join sheets on a wall: marks to lay on each other, the neighbours' numbers, and an index."""

from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from diaeditor._i18n import tr
from diaeditor.drawing.style import Style, pen
from diaeditor.drawing.text import draw_text, text_width
from diaeditor.printing.page import MM

JOIN_ROW = 3.5 * MM  # above and below the diagram
_RADIUS, _ARM, _TEXT = 0.8 * MM, 1.4 * MM, 40
_INDEX_CELL, _INDEX_WIDEST, _INDEX_TEXT = 4 * MM, 44 * MM, 34


class Tiles(NamedTuple):
    """Sheets are counted from 0, along each row and then down."""

    rows: int
    columns: int

    @property
    def index_width(self) -> float:
        return min(self.columns * _INDEX_CELL, _INDEX_WIDEST)

    def paint_index(self, painter: QPainter, box: QRectF, sheet: int, style: Style) -> None:
        """A small plan of all the sheets, with this one shaded."""
        width, height = box.width() / self.columns, min(box.height() / self.rows, _INDEX_CELL)
        top = box.center().y() - height * self.rows / 2
        numbered = height >= _INDEX_TEXT and width >= text_width(str(self.rows * self.columns), _INDEX_TEXT) + 4
        for each in range(self.rows * self.columns):
            row, column = divmod(each, self.columns)
            cell = QRectF(box.left() + column * width, top + row * height, width, height)
            if each == sheet:
                painter.fillRect(cell, QColor(style.theme.text))
            painter.setPen(pen(style.theme.faint_text, style.unit))
            painter.drawRect(cell)
            if numbered:
                colour = QColor(Qt.GlobalColor.white) if each == sheet else style.theme.faint_text
                draw_text(painter, cell.center().x(), cell.center().y(), str(each + 1), _INDEX_TEXT, colour, 0.5)

    def paint_neighbours(self, painter: QPainter, box: QRectF, next_x: float, sheet: int, style: Style) -> None:
        """Along the top and bottom of `box`, which is as wide as the hours. The next sheet begins at `next_x`."""
        (row, column), colour = divmod(sheet, self.columns), style.theme.text
        for y in (box.top(), box.bottom()):
            if column > 0:
                paint_join_mark(painter, box.left(), y, style)
                draw_text(painter, box.left() + 2 * _ARM, y, f"← {_name(sheet - 1)}", _TEXT, colour)
            if column < self.columns - 1:
                paint_join_mark(painter, next_x, y, style)
                draw_text(painter, next_x - 2 * _ARM, y, f"{_name(sheet + 1)} →", _TEXT, colour, 1)
        if row > 0:
            draw_text(painter, box.center().x(), box.top(), f"↑ {_name(sheet - self.columns)}", _TEXT, colour, 0.5)
        if row < self.rows - 1:
            draw_text(painter, box.center().x(), box.bottom(), f"↓ {_name(sheet + self.columns)}", _TEXT, colour, 0.5)


def _name(sheet: int) -> str:
    return tr("sheet {number}", number=sheet + 1)


def paint_join_mark(painter: QPainter, x: float, y: float, style: Style) -> None:
    painter.setPen(pen(style.theme.text, style.unit))
    painter.drawEllipse(QPointF(x, y), _RADIUS, _RADIUS)
    painter.drawLines([QLineF(x - _ARM, y, x + _ARM, y), QLineF(x, y - _ARM, x, y + _ARM)])
