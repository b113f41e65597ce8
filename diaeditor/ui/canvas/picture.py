"""The grid, lines and numbers as one cached picture, so that a pan or a drag costs little more than a copy."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QObject, QPointF, QRectF, Signal
from PySide6.QtGui import QColor, QPainter, QPixmap

from diaeditor.drawing.bands import Bands
from diaeditor.drawing.comparison import Comparison
from diaeditor.drawing.diagram import Diagram
from diaeditor.drawing.frame import Frame
from diaeditor.drawing.grids import Grid
from diaeditor.drawing.labels import paint_number, place_numbers
from diaeditor.drawing.painter import UNCHANGED_OPACITY, has_room_for_marks, is_crowded, paint_diagram
from diaeditor.drawing.stairs import Stairs
from diaeditor.drawing.style import Style
from diaeditor.ui.background.slices import Slices
from diaeditor.ui.canvas.ghosts import paint_ghosts

_SETTLE_MS = 90
_SLICE_S = 0.008  # the longest that one turn of redrawing keeps the window
_CLAIM_REACH_S = 3600  # a train further out of view than this shows no stairs
_STRIP_PX = 160
_SPARE_PX = 64  # drawn beyond each edge, so that most steps of a pan draw nothing


@dataclass(frozen=True)
class Scene:
    diagram: Diagram
    grid: Grid
    style: Style
    ratio: float  # device pixels to one of the frame's units
    behind: Diagram | None = None
    slots: Diagram | None = None
    bands: Bands | None = None
    stairs: Stairs | None = None  # of all trains
    ghosts: Diagram | None = None
    comparison: Comparison | None = None


class _Detail(NamedTuple):
    """How much there is room for. It is decided for the whole view, so that its strips match."""

    thin: bool = False
    marks: bool = True


class Picture(QObject):
    """While the view moves the picture is scrolled or stretched; once it rests, it is redrawn a slice at a time."""

    redrawn = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._pixmap = QPixmap()
        self._frame: Frame | None = None  # what the pixmap shows
        self._scene: Scene | None = None
        self._wanted: tuple[Scene, Frame] | None = None
        self._detail = _Detail()
        self._redrawing = Slices(self, _SLICE_S)
        self._redrawing.finished.connect(self.redrawn)

    @property
    def settled(self) -> bool:
        return self._wanted is not None and not self._redrawing.running

    def clear(self) -> None:
        self._frame = self._scene = self._wanted = None
        self._redrawing.stop()

    def paint(self, painter: QPainter, scene: Scene, frame: Frame) -> None:
        if (scene, frame) != self._wanted:
            edited = self._wanted is None or scene.diagram is not self._wanted[0].diagram
            self._wanted = scene, frame
            self._redrawing.start(self._redraw(scene, frame), 0 if edited else _SETTLE_MS)
        old = self._frame
        same_scale = old is not None and all(map(math.isclose, old[2:], _widened(frame)[2:]))
        if old and same_scale:
            if scene == self._scene and not all(0 <= offset <= 2 * _SPARE_PX for offset in old.at(frame.time, frame.y)):
                old = self._scroll(scene, old, _widened(frame))
            left, top = (round(-offset * scene.ratio) / scene.ratio for offset in old.at(frame.time, frame.y))
            if min(left, top) < -2 * _SPARE_PX or max(left, top) > 0:
                painter.fillRect(QRectF(0, 0, frame.width, frame.height), QColor(scene.style.theme.paper))
            painter.drawPixmap(QPointF(left, top), self._pixmap)
            return
        painter.fillRect(QRectF(0, 0, frame.width, frame.height), QColor(scene.style.theme.paper))
        if old:
            (left, top), (right, bottom) = frame.at(old.time, old.y), frame.at(old.end_time, old.end_y)
            painter.drawPixmap(QRectF(left, top, right - left, bottom - top), self._pixmap, QRectF(self._pixmap.rect()))

    def _scroll(self, scene: Scene, old: Frame, frame: Frame) -> Frame:
        """Move by whole pixels, and draw only the strips that come into view."""
        right, down = (round(-offset * scene.ratio) for offset in old.at(frame.time, frame.y))
        self._pixmap.scroll(right, down, self._pixmap.rect())
        dx, dy = right / scene.ratio, down / scene.ratio
        self._frame = moved = old.part(-dx, -dy, old.width, old.height)
        across = QRectF(moved.width + dx if dx < 0 else 0, 0, abs(dx), moved.height)
        along = QRectF(0, moved.height + dy if dy < 0 else 0, moved.width, abs(dy))
        for strip in (across, along):
            if not strip.isEmpty():
                _draw(self._pixmap, scene, moved, strip & QRectF(0, 0, moved.width, moved.height), self._detail)
        return moved

    def _redraw(self, scene: Scene, seen: Frame) -> Iterator[None]:
        frame = _widened(seen)
        for diagram in filter(None, (scene.diagram, scene.behind, scene.slots, scene.ghosts)):
            yield from diagram.prepare()
        yield from scene.comparison.prepare() if scene.comparison else ()
        yield from scene.stairs.prepare(scene.diagram) if scene.stairs else ()
        pixmap = QPixmap(math.ceil(frame.width * scene.ratio), math.ceil(frame.height * scene.ratio))
        pixmap.setDevicePixelRatio(scene.ratio)
        thin = any(is_crowded(each, seen) for each in (scene.diagram, scene.behind, scene.slots) if each)
        detail = _Detail(thin, has_room_for_marks(scene.diagram, seen, scene.grid))
        step = _STRIP_PX if thin or scene.ghosts or scene.comparison else math.ceil(frame.width)
        for left in range(0, math.ceil(frame.width), step):
            _draw(pixmap, scene, frame, QRectF(left, 0, step, frame.height + 1), detail)
            yield
        for label in place_numbers(scene.diagram, seen, scene.style):
            with QPainter(pixmap) as painter:
                painter.translate(_SPARE_PX, _SPARE_PX)
                if scene.comparison and not scene.comparison.changed[label.shape]:
                    painter.setOpacity(2 * UNCHANGED_OPACITY)
                paint_number(painter, scene.diagram, label, scene.style)
            yield
        self._pixmap, self._scene, self._frame, self._detail = pixmap, scene, frame, detail


def _widened(frame: Frame) -> Frame:
    return frame.part(-_SPARE_PX, -_SPARE_PX, frame.width + 2 * _SPARE_PX, frame.height + 2 * _SPARE_PX)


def _draw(pixmap: QPixmap, scene: Scene, frame: Frame, area: QRectF, detail: _Detail) -> None:
    with QPainter(pixmap) as painter:
        painter.setClipRect(area)
        painter.fillRect(area, QColor(scene.style.theme.paper))
        painter.translate(area.topLeft())
        part = frame.part(area.left(), area.top(), area.width(), area.height())
        if scene.stairs:
            near = np.unique(scene.diagram.segments_in(part, part.per_second * _CLAIM_REACH_S)[1]).tolist()
            scene.stairs.paint(
                painter, [scene.diagram.shapes[i].train for i in near], part, scene.diagram.day, scene.style
            )
        if scene.bands:
            scene.bands.paint(painter, part)
        grid = scene.grid if detail.marks else replace(scene.grid, mark_s=0)
        paint_diagram(
            painter, scene.diagram, part, grid, scene.style, detail.thin, scene.behind, scene.slots, scene.comparison
        )
        if scene.ghosts:
            paint_ghosts(painter, scene.ghosts, part)
