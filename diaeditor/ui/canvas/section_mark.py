"""A measured section on the diagram: its extent and hours, its bottleneck, and the trains of the bottleneck's chain."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPixmap

from diaeditor._i18n import tr
from diaeditor.drawing.axis import Axis
from diaeditor.drawing.bulk import draw_lines
from diaeditor.drawing.diagram import Diagram
from diaeditor.drawing.frame import Frame, Repeating, repeats
from diaeditor.drawing.painter import clipped
from diaeditor.drawing.style import Style, Theme, pen, see_through
from diaeditor.drawing.text import draw_text, text_width
from diaeditor.engine.capacity.stretch import Stretch
from diaeditor.model.arrays import Floats
from diaeditor.model.clock import DAY
from diaeditor.model.encodings import Way

_THINNEST_PX = 7  # so that a station or a short block can be seen
_ROOM_FOR_A_TRAIN_PX = 15  # with less, their halos would merge
_MOST_SHAPED = 40  # trains in one frame
_FEW_SEGMENTS = 600  # more than this are drawn thin, to keep a frame fast


class SectionMark:
    def __init__(self, axis: Axis, stretch: Stretch, name: str) -> None:
        """The stretch must have been measured on the axis's railway, and lie along the axis."""
        self.stretch, self.name = stretch, name
        first, last = stretch.span
        self._ways = axis.network.ways_of(stretch.line)[first:last]
        ys = axis.way_y[self._ways]
        self.extent = float(ys.min()), float(ys.max())
        self.bottleneck_extent = self._place_bottleneck(axis)
        self._geometry = axis.geometry
        self._picture: tuple[object, QPixmap] | None = None
        self._chain: tuple[Diagram, Repeating] | None = None

    def _place_bottleneck(self, axis: Axis) -> tuple[float, float] | None:
        (one, other), block_km = self.stretch.bottleneck.stations, self.stretch.bottleneck.block_km
        for way in self._ways:
            link, ys = axis.network.links[Way.link(way)], axis.way_y[way]
            if one == other and one in link.ends:
                y = float(ys[link.ends.index(one)])
                return y, y
            if link.ends == (one, other):
                start_km, end_km = link.kms
                if block_km and start_km != end_km:
                    along = np.clip((np.array(block_km) - start_km) / (end_km - start_km), 0, 1)
                    ys = ys[0] + along * (ys[1] - ys[0])
                return float(ys.min()), float(ys.max())
        return None

    def paint(self, painter: QPainter, diagram: Diagram, frame: Frame, style: Style) -> None:
        """From a picture of its own, since it stays the same while a train is dragged over it."""
        if diagram.axis.geometry is not self._geometry:
            return
        ratio = painter.device().devicePixelRatioF()
        chain = self._chain_on(diagram)
        if self._picture is None or self._picture[0] != (diagram, chain is None, frame, style, ratio):
            pixmap = QPixmap(round(frame.width * ratio), round(frame.height * ratio))
            pixmap.setDevicePixelRatio(ratio)
            pixmap.fill(QColor(0, 0, 0, 0))
            with QPainter(pixmap) as inner:
                if chain is not None:
                    _draw_chain(inner, chain, diagram.day, frame, style.theme)
                self._draw(inner, frame, style)
            self._picture = (diagram, chain is None, frame, style, ratio), pixmap
        painter.drawPixmap(0, 0, self._picture[1])

    def _draw(self, painter: QPainter, frame: Frame, style: Style) -> None:
        theme = style.theme
        sections = list(self._boxes(self.extent, frame))
        bottlenecks = list(self._boxes(self.bottleneck_extent, frame)) if self.bottleneck_extent else []
        for boxes, colour, opacity in ((sections, theme.pointed, 0.08), (bottlenecks, theme.uncertain, 0.16)):
            painter.setPen(pen(colour, 2))
            for box in boxes:
                painter.fillRect(box, see_through(colour, opacity))
                painter.drawRect(box)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for box in _in_view(sections, frame):
            _label(painter, self.name, box.left(), box.top(), theme.pointed, style)
        for box in _in_view(bottlenecks, frame):
            _label(painter, tr("Bottleneck"), box.right(), box.center().y(), theme.uncertain, style, at=1)

    def _boxes(self, extent: tuple[float, float], frame: Frame) -> Iterator[QRectF]:
        """One for each time that its hours come round."""
        start, end = self.stretch.hours.window
        spans = [(start + shift, end + shift) for shift in repeats(start, end, frame)]
        for start_s, end_s in [(frame.time, frame.end_time)] if end - start == DAY else spans:
            (left, top), (right, bottom) = frame.at(start_s, extent[0]), frame.at(end_s, extent[1])
            widening = max(_THINNEST_PX - (bottom - top), 0) / 2
            box = QRectF(left, top - widening, right - left, bottom - top + 2 * widening)
            yield box.intersected(QRectF(0, 0, frame.width, frame.height).adjusted(-4, -4, 4, 4))

    def _chain_on(self, diagram: Diagram) -> Repeating | None:
        """None after an edit of very many of its trains, until the diagram's picture has made their shapes."""
        if self._chain is None or self._chain[0] is not diagram:
            known, off_axis = diagram.timetable.by_key, diagram.off_axis
            keys = [key for key in self.stretch.bottleneck.trains if key in known and key not in off_axis]
            if len(set(keys).difference(diagram.made)) > _MOST_SHAPED:
                return None
            shapes = list(filter(diagram.only.shows, map(diagram.shape, keys)))
            inside = self._inside([shape.segments for shape in shapes])
            self._chain = diagram, Repeating.of(inside, [shape.train.days for shape in shapes], 4)
        return self._chain[1]

    def _inside(self, by_train: list[Floats]) -> list[Floats]:
        """Each train's segments that lie in the section."""
        segments = np.concatenate([np.empty((0, 4)), *by_train])
        (top, bottom), from_y, to_y = self.extent, segments[:, 1], segments[:, 3]
        kept = np.flatnonzero((np.minimum(from_y, to_y) >= top) & (np.maximum(from_y, to_y) <= bottom))
        bounds = np.searchsorted(kept, np.cumsum([0, *map(len, by_train)])).tolist()
        inside = segments[kept]
        return [inside[start:end] for start, end in pairwise(bounds)]


def _draw_chain(painter: QPainter, chain: Repeating, day: int | None, frame: Frame, theme: Theme) -> None:
    segments, trains = chain.within(frame, 3, day)
    crowded = len(segments) > _FEW_SEGMENTS or len(set(trains.tolist())) * _ROOM_FOR_A_TRAIN_PX > frame.width
    ink = pen(see_through(theme.text, 0.6), 0) if crowded else pen(see_through(theme.pointed, 0.35), 5)
    draw_lines(painter, clipped(segments, frame), ink)


def _in_view(boxes: list[QRectF], frame: Frame) -> list[QRectF]:
    parts = (box.intersected(QRectF(0, 0, frame.width, frame.height)) for box in boxes)
    return [part for part in parts if not part.isEmpty()]


def _label(painter: QPainter, text: str, x: float, y: float, colour: str, style: Style, at: float = 0) -> None:
    """On the height `y`, as far as it stays in the picture. `at` is the share of its width that lies left of `x`."""
    width, height = text_width(text, style.text_size) + 10, style.text_size + 6
    top = min(max(y - height / 2, 1), painter.device().height() / painter.device().devicePixelRatioF() - height - 1)
    box = QRectF(x + 4 - at * (width + 8), top, width, height)
    painter.setPen(pen(colour, 1.5))
    painter.setBrush(QColor(style.theme.paper))
    painter.drawRoundedRect(box, 3, 3)
    draw_text(painter, box.left() + 5, box.center().y(), text, style.text_size, style.theme.text)
