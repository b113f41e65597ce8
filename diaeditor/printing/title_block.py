"""The head of a printed sheet: the title, and boxes that say what the sheet holds. It grows rather than cut a text."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from diaeditor.drawing.style import Style, pen
from diaeditor.drawing.text import draw_text, text_width
from diaeditor.printing.page import MM
from diaeditor.printing.tiles import Tiles

_TITLE, _NOTE, _HEADING, _VALUE = 90, 40, 36, 50  # text sizes
_ROW, _TITLE_ROW, _NOTE_ROW, _PAD = 8 * MM, 6 * MM, 2.8 * MM, 1.5 * MM
_MOST_NOTE_ROWS = 2


class TitleCell(NamedTuple):
    heading: str
    texts: Sequence[str]  # one for each sheet


def size_that_fits(text: str, size: int, room: float) -> int:
    """The size itself, or a smaller one for a text that is too long."""
    while size > 1 and text_width(text, size) > room:
        size -= 1
    return size


class TitleBlock:
    """The boxes stand beside the title, or under it on narrow paper. They are in the same place on every sheet."""

    def __init__(
        self, title: str, note: str, cells: Sequence[TitleCell], tiles: Tiles, width: float, style: Style
    ) -> None:
        self.title, self.tiles, self.width, self.style = title, tiles, width, style
        self.index_width = tiles.index_width + 2 * _PAD if tiles.rows * tiles.columns > 1 else 0
        room = width - self.index_width
        cells = [cell for cell in cells if any(cell.texts)]
        widths = [min(_width_of(cell), room) for cell in cells]
        is_beside = text_width(title, _TITLE) + 2 * _PAD + sum(widths) <= room
        x, y = (room - sum(widths), 0.0) if is_beside else (0.0, _TITLE_ROW)
        self.boxes: list[tuple[TitleCell, QRectF]] = []
        for cell, own in zip(cells, widths, strict=True):
            if x + own > room + 1:
                x, y = 0, y + _ROW
            self.boxes.append((cell, QRectF(x, y, own, _ROW)))
            x += own
        self.note_top, self.note = y + _ROW + MM / 2, _whole_sentences(note, width)
        self.height = self.note_top + len(self.note) * _NOTE_ROW + MM / 2

    def paint(self, painter: QPainter, sheet: int) -> None:
        """The painter's origin is its top left corner."""
        theme = self.style.theme
        size = size_that_fits(self.title, _TITLE, self.width - self.index_width)
        draw_text(painter, 0, 2.6 * MM, self.title, size, theme.text)
        for cell, box in self.boxes:
            painter.setPen(pen(theme.text, self.style.unit))
            painter.drawRect(box)
            x, text = box.left() + _PAD, cell.texts[sheet]
            draw_text(painter, x, box.top() + 2 * MM, cell.heading, _HEADING, theme.faint_text)
            size = size_that_fits(text, _VALUE, box.width() - _PAD)
            draw_text(painter, x, box.top() + 5.4 * MM, text, size, theme.text)
        for row, text in enumerate(self.note):
            draw_text(painter, 0, self.note_top + (row + 0.5) * _NOTE_ROW, text, _NOTE, theme.text)
        if self.index_width:
            box = QRectF(self.width - self.tiles.index_width, 0, self.tiles.index_width, self.note_top - MM / 2)
            self.tiles.paint_index(painter, box, sheet, self.style)


def _width_of(cell: TitleCell) -> float:
    return max(text_width(cell.heading, _HEADING), *(text_width(text, _VALUE) for text in cell.texts)) + 2 * _PAD


def _whole_sentences(note: str, width: float) -> list[str]:
    """The rows of as many of a description's sentences as there is room for."""
    rows: list[str] = []
    for sentence in re.split(r"(?<=[.!?。])\s+|\n", note):
        longer = rows.copy()
        for word in sentence.split():
            if longer and text_width(f"{longer[-1]} {word}", _NOTE) <= width:
                longer[-1] += f" {word}"
            else:
                longer.append(word)
        if len(longer) > _MOST_NOTE_ROWS or any(text_width(row, _NOTE) > width for row in longer):
            break
        rows = longer
    return rows
