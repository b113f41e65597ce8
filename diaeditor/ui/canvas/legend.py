"""The legend: a sample of each class's line and of each mark that the diagram may show just now."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPixmap

from diaeditor._i18n import tr
from diaeditor.drawing.bands import FREE_BAND
from diaeditor.drawing.frame import Frame
from diaeditor.drawing.painter import MARKS, former_pen, paint_marks
from diaeditor.drawing.style import Style, class_pen, pen, see_through
from diaeditor.drawing.text import draw_text, elided, text_width
from diaeditor.drawing.track_facts import Loop, TrackKind
from diaeditor.drawing.track_marks import paint_loop, paint_track
from diaeditor.drawing.track_strip import strip_of
from diaeditor.ui.canvas.conflict_marks import glow_pen, trace_pen
from diaeditor.ui.canvas.edge_arrows import Side, paint_arrow
from diaeditor.ui.canvas.ghosts import next_train_pen, spare_path_pen
from diaeditor.ui.canvas.picture import Scene
from diaeditor.ui.widgets.markers import MARKER_PX, Mark, marker

_ROW_PX, _SAMPLE_PX, _GAP_PX = 18, 28, 8
_WIDEST_TEXT_PX = 260
_TINT = 0.22
_TOP_PX = 34  # left free for the captions


class LegendRow(NamedTuple):
    text: str
    paint: Callable[[QPainter], None]  # its sample, rightwards from the origin


class Overlaid(NamedTuple):
    """The marks that a panel or a study has put over the scene."""

    stairs: bool = False
    section: bool = False
    blockage: bool = False
    slow_order: bool = False
    tight_buffers: bool = False


class DiagramLegend:
    def __init__(self) -> None:
        self.shown = False
        self._box = QRectF()
        self._drawn: tuple[object, QPixmap] | None = None

    @property
    def box(self) -> QRectF:
        """Empty while it is hidden."""
        return self._box if self.shown else QRectF()

    def covers(self, x: float, y: float) -> bool:
        return self.box.contains(x, y)

    def paint(self, painter: QPainter, scene: Scene, overlaid: Overlaid, frame: Frame) -> None:
        """In the bottom left corner."""
        if not self.shown or not scene.diagram.ready:
            return
        if self._drawn is None or self._drawn[0] != (scene, overlaid, frame.height):
            rows = [*entries(scene), *overlaid_entries(overlaid, scene.style)]
            self._drawn = (scene, overlaid, frame.height), _draw(rows, scene, frame.height - _TOP_PX)
        pixmap = self._drawn[1]
        size = pixmap.deviceIndependentSize()
        self._box = QRectF(QPointF(_GAP_PX, round(frame.height - size.height()) - _GAP_PX), size)
        painter.drawPixmap(self._box.topLeft(), pixmap)


def entries(scene: Scene) -> Iterator[LegendRow]:
    yield from _lines(scene)
    yield from _findings(scene.style)
    yield from _times(scene)
    yield from _areas(scene)
    yield from _margin(scene)


def overlaid_entries(overlaid: Overlaid, style: Style) -> Iterator[LegendRow]:
    theme = style.theme
    for is_shown, text, colour in (
        (overlaid.stairs, tr("Blocking-time stairs"), theme.text),
        (overlaid.section, tr("The chosen section"), theme.pointed),
        (overlaid.section, tr("Bottleneck"), theme.uncertain),
        (overlaid.blockage, tr("Blocked section"), theme.conflict),
        (overlaid.slow_order, tr("Slow order"), theme.uncertain),
    ):
        if is_shown:
            yield LegendRow(text, partial(_area, see_through(colour, _TINT)))
    if overlaid.tight_buffers:
        yield LegendRow(tr("Tight buffer; the larger, the more delay it passes on"), partial(_disc, theme.uncertain))


def _lines(scene: Scene) -> Iterator[LegendRow]:
    diagram, style, theme = scene.diagram, scene.style, scene.style.theme
    classes = diagram.axis.document.classes
    for index in np.unique(diagram.class_of).tolist():
        yield LegendRow(classes[index].name, partial(_line, [class_pen(classes, index, style, 1.5)]))
    yield LegendRow(tr("Selected train"), partial(_line, [pen(theme.selection, 6), pen(theme.text, 2)]))
    yield LegendRow(tr("Next train, not yet laid"), partial(_line, [next_train_pen(QColor(theme.text))]))
    if scene.comparison:
        yield LegendRow(tr("As the compared timetable has it"), partial(_line, [former_pen(style)]))
    if scene.behind:
        yield LegendRow(tr("The timetable as it is now"), partial(_line, [pen(theme.faded, 2)]))
    if scene.slots:
        yield LegendRow(tr("Free slot of a pattern"), partial(_line, [pen(theme.faded, 1.5, "dashed")]))
    if scene.ghosts:
        yield LegendRow(tr("Spare path"), partial(_line, [spare_path_pen()]))
    if len(diagram.turnarounds[1]):
        yield LegendRow(tr("The same set turns back"), partial(_bracket, pen(theme.faint_text, 0)))


def _findings(style: Style) -> Iterator[LegendRow]:
    theme = style.theme
    yield LegendRow(tr("Conflict"), partial(_icon, marker(Mark.CONFLICT, theme)))
    yield LegendRow(tr("Uncertain: rests on estimated or rounded times"), partial(_icon, marker(Mark.UNCERTAIN, theme)))
    yield LegendRow(tr("Where the trains conflict"), partial(_line, [trace_pen(theme)]))
    yield LegendRow(
        tr("Where the selected train may conflict"), partial(_line, [glow_pen(theme), trace_pen(theme, True)])
    )
    yield LegendRow(tr("Its conflict out of view; click to go there"), partial(_arrow, theme.conflict))
    yield LegendRow(tr("Overtake or crossing"), partial(_icon, marker(Mark.MEETING, theme)))


def _times(scene: Scene) -> Iterator[LegendRow]:
    theme, mark_s = scene.style.theme, scene.grid.mark_s
    yield LegendRow(tr("Stated time"), partial(_handle, theme.text, theme.text))
    yield LegendRow(tr("Estimated time"), partial(_handle, theme.text, theme.paper))
    for second in MARKS:
        if mark_s and second % mark_s == 0:
            yield LegendRow(tr("{seconds} s past the minute", seconds=second), partial(_seconds, second, theme.text))


def _areas(scene: Scene) -> Iterator[LegendRow]:
    if any(scene.diagram.axis.possessions()):
        yield LegendRow(tr("Maintenance window"), partial(_area, QColor(scene.style.theme.possession)))
    if scene.bands:
        yield LegendRow(tr("Free for a train of this class"), partial(_area, FREE_BAND))


def _margin(scene: Scene) -> Iterator[LegendRow]:
    """The marks beside the station names."""
    style, across, middle = scene.style, QLineF(0, 0, _SAMPLE_PX, 0), QPointF(_SAMPLE_PX / 2, 0)
    strip = strip_of(scene.diagram.axis)
    for kind in sorted({kind for kind, _, _ in strip.tracks}):
        yield LegendRow(kind.words, partial(paint_track, line=across, kind=kind, style=style))
    for loop in sorted({loop for loop in strip.loops if loop}):
        yield LegendRow(loop.words, partial(_loop, middle, loop, style))


def _loop(at: QPointF, loop: Loop, style: Style, painter: QPainter) -> None:
    """On a piece of track, which tells it from the ring of an overtake."""
    paint_track(painter, QLineF(at.x(), -7, at.x(), 7), TrackKind(single=True, assumed=False), style)
    paint_loop(painter, at, loop, style)


def _draw(listed: list[LegendRow], scene: Scene, room_px: float) -> QPixmap:
    """In as many columns as the height calls for."""
    size, theme = scene.style.number_size, scene.style.theme
    most_rows = max(int((room_px - 2 * _GAP_PX) // _ROW_PX), 1)
    rows = math.ceil(len(listed) / math.ceil(len(listed) / most_rows))
    columns = [listed[first : first + rows] for first in range(0, len(listed), rows)]
    widths = [
        min(max(text_width(each.text, size) for each in column), _WIDEST_TEXT_PX) + _SAMPLE_PX + 2 * _GAP_PX
        for column in columns
    ]
    width, height = math.ceil(sum(widths)) + _GAP_PX, rows * _ROW_PX + _GAP_PX
    pixmap = QPixmap(round(width * scene.ratio), round(height * scene.ratio))
    pixmap.setDevicePixelRatio(scene.ratio)
    pixmap.fill(QColor(theme.paper))
    with QPainter(pixmap) as painter:
        painter.setPen(pen(theme.grid[2], 0))
        painter.drawRect(0, 0, width - 1, height - 1)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        for number, column in enumerate(columns):
            for row, entry in enumerate(column):
                painter.save()
                painter.translate(round(sum(widths[:number])) + _GAP_PX, (_GAP_PX + _ROW_PX) / 2 + row * _ROW_PX)
                entry.paint(painter)
                draw_text(painter, _SAMPLE_PX + _GAP_PX, 0, elided(entry.text, size, _WIDEST_TEXT_PX), size, theme.text)
                painter.restore()
    return pixmap


def _line(pens: list[QPen], painter: QPainter) -> None:
    for each in pens:
        painter.setPen(each)
        painter.drawLine(QLineF(0, 0, _SAMPLE_PX, 0))


def _bracket(line: QPen, painter: QPainter) -> None:
    painter.setPen(line)
    painter.drawPolyline([QPointF(4, -3), QPointF(4, 3), QPointF(_SAMPLE_PX - 4, 3), QPointF(_SAMPLE_PX - 4, -3)])


def _icon(pixmap: QPixmap, painter: QPainter) -> None:
    painter.drawPixmap(QPointF((_SAMPLE_PX - MARKER_PX) / 2, -MARKER_PX / 2), pixmap)


def _arrow(ink: str, painter: QPainter) -> None:
    paint_arrow(painter, QPointF(_SAMPLE_PX / 2, 0), Side.RIGHT, ink)


def _handle(outline: str, inside: str, painter: QPainter) -> None:
    painter.setPen(pen(outline, 1))
    painter.setBrush(QColor(inside))
    painter.drawRect(QRectF(_SAMPLE_PX / 2 - 2.5, -2.5, 5, 5))


def _seconds(second: int, ink: str, painter: QPainter) -> None:
    _line([pen(ink, 1.5)], painter)
    paint_marks(painter, np.array([[_SAMPLE_PX / 2, 0]]), second, pen(ink, 1), 1)


def _area(ink: QColor, painter: QPainter) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.fillRect(QRectF(0, -6, _SAMPLE_PX, 12), ink)


def _disc(colour: str, painter: QPainter) -> None:
    painter.setPen(pen(colour, 1.5))
    painter.setBrush(see_through(colour, _TINT))
    painter.drawEllipse(QPointF(_SAMPLE_PX / 2, 0), 6, 6)
