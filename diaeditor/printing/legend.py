"""The legend of a printed sheet."""

from collections.abc import Callable, Iterable

from PySide6.QtGui import QPainter

from diaeditor.drawing.style import Style
from diaeditor.drawing.text import draw_text, elided, text_width
from diaeditor.printing.page import MM

SAMPLE, _ROW = 9 * MM, 3.4 * MM
Entry = tuple[str, list[Callable[[QPainter], None]]]  # the words, and what paints the sample before them


class Legend:
    def __init__(self, entries: Iterable[Entry], style: Style, width: float) -> None:
        self.style = style
        self.placed, x, y = [], 0.0, _ROW / 2
        for text, paintings in entries:
            indent = (SAMPLE + 1.5 * MM) * bool(paintings)
            shown = elided(text, style.text_size, width - indent)
            if x and x + indent + text_width(shown, style.text_size) > width:
                x, y = 0, y + _ROW
            self.placed.append((x, y, indent, shown, paintings))
            x += indent + text_width(shown, style.text_size) + 4 * MM
        self.height = y + _ROW / 2

    def paint(self, painter: QPainter, left: float, top: float) -> None:
        for x, y, indent, text, paintings in self.placed:
            painter.save()
            painter.translate(left + x, top + y)
            for each in paintings:
                each(painter)
            draw_text(painter, indent, 0, text, self.style.text_size, self.style.theme.text)
            painter.restore()
