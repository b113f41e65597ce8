"""The legend of a printed sheet."""

from collections.abc import Callable, Iterable
from functools import partial

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from diaeditor._i18n import tr
from diaeditor.drawing.grids import GRIDS
from diaeditor.drawing.painter import MARKS, paint_marks
from diaeditor.drawing.style import Style, class_pen, pen
from diaeditor.drawing.text import draw_text, elided, text_width
from diaeditor.drawing.track_facts import TrackKind, loop_at
from diaeditor.drawing.track_marks import paint_loop, paint_track
from diaeditor.model.document import Document
from diaeditor.model.print_settings import PrintSettings
from diaeditor.printing.page import MM
from diaeditor.printing.train_marks import CONTINUES, ORIGIN, TERMINUS, paint_end

_SAMPLE, _ROW = 9 * MM, 3.4 * MM
_Painting = Callable[[QPainter], None]


def paint_conflict(painter: QPainter, x: float, y: float, uncertain: bool, style: Style) -> None:
    colour = style.theme.uncertain if uncertain else style.theme.conflict
    painter.setPen(pen(colour, 2.5 * style.unit, "dotted" if uncertain else None))
    painter.drawEllipse(QPointF(x, y), 1.3 * MM, 1.3 * MM)


def _line(line: QPen, painter: QPainter) -> None:
    painter.setPen(line)
    painter.drawLine(QLineF(0, 0, _SAMPLE, 0))


def _axis_entries(document: Document, style: Style) -> list[tuple[str, list[_Painting]]]:
    """Those marks of the station axis that this railway can have."""
    sections = [line.section_after(i) for line in document.lines for i in range(len(line.stations) - 1)]
    single = [each for each in sections if each.tracks == 1][:1]
    loops = {loop for station in document.stations if (loop := loop_at(station, single))}
    entries: list[tuple[str, list[_Painting]]] = []
    for kind in sorted(set(map(TrackKind.of, sections))):
        entries.append((kind.words, [partial(paint_track, line=QLineF(0, 0, _SAMPLE, 0), kind=kind, style=style)]))
    for loop in sorted(loops):
        entries.append((loop.words, [partial(paint_loop, at=QPointF(_SAMPLE - MM, 0), loop=loop, style=style)]))
    if any("km" in post.assumed for line in document.lines for post in line.stations):
        entries.append((tr("≈ estimated km"), []))
    return entries


def train_entries(
    document: Document, classes: Iterable[int], settings: PrintSettings, style: Style
) -> list[tuple[str, list[_Painting]]]:
    thin, middle = pen(style.theme.text, style.unit), _SAMPLE / 2
    plain, step = partial(_line, thin), GRIDS[settings.grid].mark_s
    entries: list[tuple[str, list[_Painting]]] = [
        (document.classes[i].name, [partial(_line, class_pen(document.classes, i, style, 2 * style.unit))])
        for i in classes
    ]
    for second in MARKS if step else ():
        mark = partial(paint_marks, points=np.array([[middle, 0]]), second=second, line=thin, unit=style.unit)
        entries += [(tr("{seconds} s", seconds=second), [plain, mark])] * (second % step == 0)
    for text, kind in ((tr("origin"), ORIGIN), (tr("terminus"), TERMINUS), (tr("continues"), CONTINUES)):
        end = partial(paint_end, kind=kind, x=_SAMPLE * (kind != ORIGIN), y=0, heading=(1, 0), line=thin)
        entries.append((text, [plain, end]))
    if any(line.maintenance for line in document.lines):
        box = QRectF(0, -MM, _SAMPLE, 2 * MM)
        entries.append((tr("Maintenance window"), [lambda p: p.fillRect(box, QColor(style.theme.possession))]))
    for text, uncertain in ((tr("Conflicts"), False), (tr("Uncertain"), True)) if settings.conflicts else ():
        entries.append((text, [partial(paint_conflict, x=middle, y=0, uncertain=uncertain, style=style)]))
    entries += _axis_entries(document, style)
    if not settings.plain_margins:
        entries.append((tr("↓ ↑ down or up trains can be overtaken;  × trains can cross;  ( ) inferred"), []))
    return entries


class Legend:
    def __init__(self, entries: Iterable[tuple[str, list[_Painting]]], style: Style, width: float) -> None:
        self.style = style
        self.placed, x, y = [], 0.0, _ROW / 2
        for text, paintings in entries:
            indent = (_SAMPLE + 1.5 * MM) * bool(paintings)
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
