"""Text in the bundled font."""

import re
from functools import lru_cache

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPaintEngine, QPainter, QPainterPath

from diaeditor.drawing.style import font

BASELINE = 0.36  # below the middle of a line of text, in text sizes
_WORD_END = re.compile(r"(?<=[^\s_,·/–-])[\s_,·・、/–(（-]")


@lru_cache(maxsize=2**15)
def text_width(text: str, size: int) -> float:
    return QFontMetricsF(font(size)).horizontalAdvance(text)


def elided(text: str, size: int, room: float) -> str:
    """Cut after a whole word. Only a word that takes most of the room by itself is cut within."""
    if text_width(text, size) <= room + 0.01:
        return text
    cut = QFontMetricsF(font(size)).elidedText(text, Qt.TextElideMode.ElideRight, room)
    end = max((found.start() for found in _WORD_END.finditer(text[: len(cut)])), default=0)
    return f"{text[:end]}…" if end and end >= len(cut) / 4 else cut


def draw_text(painter: QPainter, x: float, y: float, text: str, size: int, colour: QColor | str, at: float = 0) -> None:
    """Centred on the height `y`. `at` is the share of the text's width that lies left of `x`."""
    if not text:
        return
    point = QPointF(x - at * text_width(text, size), y + BASELINE * size)
    if painter.paintEngine().type() == QPaintEngine.Type.SVG:
        # Outlines look right without the font. The text lies invisibly over them, to be searched.
        outline = QPainterPath()
        outline.setFillRule(Qt.FillRule.WindingFill)
        outline.addText(point, font(size), text)
        painter.fillPath(outline, QColor(colour))
        colour, text = QColor(0, 0, 0, 0), "".join(filter(str.isprintable, text))
    painter.setFont(font(size))
    painter.setPen(QColor(colour))
    painter.drawText(point, text)
