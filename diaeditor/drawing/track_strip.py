"""The railway beside a diagram's station names: its track, its loops and, on a corridor, the lines that it takes."""

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import TypeVar

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainter

from diaeditor._i18n import tr
from diaeditor.drawing.axis import Axis
from diaeditor.drawing.style import Style, pen, see_through
from diaeditor.drawing.text import draw_text, elided
from diaeditor.drawing.track_facts import Loop, TrackKind, describe_section, loop_at
from diaeditor.drawing.track_marks import LOOP_RADIUS, paint_loop, paint_track
from diaeditor.model.encodings import Way
from diaeditor.model.route import Link

T = TypeVar("T")

# In text sizes:
STRIP_WIDTH = 1.0
_LINE_BAND_WIDTH = 1.25


def _links(axis: Axis) -> list[Link]:
    return [axis.network.links[Way.link(way)] for way in axis.ways]


def _runs(axis: Axis, value_of: Callable[[Link], T]) -> Iterator[tuple[T, int, int]]:
    """Each stretch over which a value stays the same, with the positions of its first and last station."""
    first = 0
    for value, run in groupby(_links(axis), value_of):
        last = first + len(list(run))
        yield value, first, last
        first = last


class TrackStrip:
    def __init__(self, axis: Axis) -> None:
        self.axis, self.links = axis, _links(axis)
        self.tracks = list(_runs(axis, lambda link: TrackKind.of(link.section)))
        self.lines = list(_runs(axis, lambda link: link.line))
        self.loops: list[Loop | None] = [
            loop_at(axis.document.stations[station], (link.section for link in self._adjoining(position)))
            for position, station in enumerate(axis.stations)
        ]

    def _adjoining(self, position: int) -> list[Link]:
        return self.links[max(position - 1, 0) : position + 1]

    def band_width(self, style: Style) -> float:
        """Of the band that names the lines. One line needs none."""
        return _LINE_BAND_WIDTH * style.text_size if len(self.lines) > 1 else 0

    def paint(
        self, painter: QPainter, ys: Sequence[float], height: float, style: Style, named: Collection[int]
    ) -> None:
        """Just left of the origin, with the stations at `ys`. In a crowd, only `named` ones have their loops marked."""
        x = -STRIP_WIDTH * style.text_size / 2
        for kind, first, last in self.tracks:
            if (top := max(ys[first], 0)) < (bottom := min(ys[last], height)):
                paint_track(painter, QLineF(x, top, x, bottom), kind, style)
        painter.setPen(pen(style.theme.text, 1.5 * style.unit))
        for _, first, _ in self.lines[1:]:
            if 0 <= ys[first] <= height:
                painter.drawLine(QLineF(2 * x, ys[first], 0, ys[first]))
        room, marked = 2.6 * LOOP_RADIUS * style.text_size, list[float]()
        for position in sorted(range(len(ys)), key=lambda position: position not in named):
            loop, y = self.loops[position], ys[position]
            if not loop or not -0.5 <= y <= height + 0.5:
                continue
            if position in named or all(abs(y - other) >= room for other in marked):
                paint_loop(painter, QPointF(x, y), loop, style)
                marked.append(y)

    def paint_band(self, painter: QPainter, ys: Sequence[float], height: float, style: Style, left: float) -> None:
        """Each line's name, turned to run beside its part of the corridor."""
        width, theme, size = self.band_width(style), style.theme, style.number_size
        for number, (line, first, last) in enumerate(self.lines if width else ()):
            top, bottom = max(ys[first], 0), min(ys[last], height)
            if top >= bottom:
                continue
            shade = see_through(theme.grid[2], 0.2 if number % 2 else 0.5)
            painter.fillRect(QRectF(left, top, width, bottom - top), shade)
            whole = self.axis.document.lines[line].name
            name = elided(whole, size, bottom - top - size / 4)
            if name == whole or (style.on_screen and bottom - top >= 2.5 * size):  # paper has no tooltip to finish it
                painter.save()
                painter.translate(left + width / 2, (top + bottom) / 2)
                painter.rotate(-90)
                draw_text(painter, 0, 0, name, size, theme.text, 0.5)
                painter.restore()

    def describe_station(self, position: int) -> str:
        axis, loop = self.axis, self.loops[position]
        km = f"{axis.kms[position]:.1f} km"
        rows = [axis.names[position], tr("≈{km}, an estimate", km=km) if axis.km_estimated[position] else km]
        if loop:
            rows.append(f"{'○' if loop.assumed else '●'} {loop.words}")
        lines = dict.fromkeys(axis.document.lines[link.line].name for link in self._adjoining(position))
        return "\n".join([*rows, " → ".join(lines)]).strip()

    def describe_section(self, y: float) -> str:
        """The section at this height of the axis, or nothing beyond its ends."""
        position = int(self.axis.y.searchsorted(y)) - 1
        return describe_section(self.axis.network, self.links[position]) if 0 <= position < len(self.links) else ""


@lru_cache(maxsize=2)
def strip_of(axis: Axis) -> TrackStrip:
    return TrackStrip(axis)
