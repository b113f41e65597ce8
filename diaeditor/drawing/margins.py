"""The margins of a diagram: station names, km and track at the side, hours and minutes along the top."""

import math
from functools import lru_cache

import numpy as np
from PySide6.QtCore import QLineF, QPointF
from PySide6.QtGui import QPainter

from diaeditor.drawing.axis import Axis
from diaeditor.drawing.fan import spread
from diaeditor.drawing.frame import Frame
from diaeditor.drawing.grids import Grid
from diaeditor.drawing.short_names import short_names
from diaeditor.drawing.style import Style, pen
from diaeditor.drawing.text import draw_text, text_width
from diaeditor.drawing.track_strip import STRIP_WIDTH, strip_of
from diaeditor.model.clock import HOUR

_LINE_HEIGHT = 1.15
_REACH_WHEN_THINNED = 0.55  # of a line's height
_WIDEST_NAME = 11
# From the diagram leftwards, in text sizes: the track strip, a leader from each station to its row, the km, the name.
KM_INSET = STRIP_WIDTH + 0.9
_NAME_TO_KM, _EDGE = 0.5, 0.4
_SLANT = -0.2  # of an estimated km


def station_margin_width(axis: Axis, style: Style) -> float:
    names = max((text_width(name, style.text_size) for name in axis.names), default=0)
    gaps = (KM_INSET + _NAME_TO_KM + _EDGE) * style.text_size
    return min(names, _WIDEST_NAME * style.text_size) + _km_width(axis, style) + strip_of(axis).band_width(style) + gaps


def km_text(axis: Axis, position: int) -> str:
    return f"{'≈' if axis.km_estimated[position] else ''}{axis.kms[position]:.1f}"


@lru_cache(maxsize=2)
def _km_width(axis: Axis, style: Style) -> float:
    return max((text_width(km_text(axis, i), style.number_size) for i in range(len(axis.kms))), default=0)


def place_stations(axis: Axis, frame: Frame, style: Style) -> dict[int, float]:
    """The height of each name that there is room for. Names move aside a little; then minor ones give way."""
    ys = (axis.y - frame.y) * frame.per_y
    gap = style.text_size * _LINE_HEIGHT
    edge = gap / 2 if style.on_screen else 0
    seen = np.flatnonzero((ys >= -0.5) & (ys <= frame.height + 0.5))
    true_ys, last_y = ys.tolist(), frame.height - edge

    def fits(indices: list[int], reach: float) -> bool:
        y = -math.inf
        for index in indices:
            y = max(y + gap, true_ys[index] - reach, edge)
            if y > true_ys[index] + reach or y > last_y:
                return False
        return True

    shown: list[int] = seen.tolist()
    if not fits(shown, gap):
        # Among lines that have no name, a name that had moved far would be taken for another line's.
        shown, reach = [], _REACH_WHEN_THINNED * gap if style.on_screen else gap
        for index in seen[np.argsort(-axis.importance[seen], kind="stable")].tolist():
            if fits(wider := sorted([*shown, index]), reach):
                shown = wider
    if not shown:
        return {}
    return dict(zip(shown, spread(ys[shown], np.full(len(shown), gap), edge, last_y).tolist(), strict=True))


def paint_stations(painter: QPainter, axis: Axis, frame: Frame, style: Style, width: float) -> None:
    """Paints to the left of the frame's origin. A name stands close to its km, so that the two read as one row."""
    size, theme, strip = style.text_size, style.theme, strip_of(axis)
    km_right, strip_left = -KM_INSET * size, -STRIP_WIDTH * size
    name_right = km_right - _km_width(axis, style) - _NAME_TO_KM * size
    room = width + name_right - strip.band_width(style) - _EDGE * size
    rows, leader = place_stations(axis, frame, style), pen(theme.grid[2], style.unit)
    names = short_names(tuple((name, size) for name in axis.names), room, two_lines=False)
    for index, y in rows.items():
        true_y = frame.at(0, float(axis.y[index]))[1]
        painter.setPen(leader)
        painter.drawLine(QLineF(km_right + 0.2 * size, y, strip_left, true_y))
        painter.drawLine(QLineF(strip_left, true_y, 0, true_y))
        draw_text(painter, name_right, y, names[index].lines[0], names[index].size, theme.text, 1)
        paint_km(painter, axis, index, QPointF(km_right, y), style.number_size, style)
    true_ys = ((axis.y - frame.y) * frame.per_y).tolist()
    strip.paint(painter, true_ys, frame.height, style, rows)
    strip.paint_band(painter, true_ys, frame.height, style, -width)


def paint_km(painter: QPainter, axis: Axis, position: int, right: QPointF, size: int, style: Style) -> None:
    text, colour = km_text(axis, position), style.theme.faint_text
    if not axis.km_estimated[position]:
        draw_text(painter, right.x(), right.y(), text, size, colour, 1)
        return
    painter.save()
    painter.translate(right)
    painter.shear(_SLANT, 0)  # the bundled font has no italic
    draw_text(painter, 0, 0, text, size, colour, 1)
    painter.restore()


def paint_hours(painter: QPainter, frame: Frame, grid: Grid, style: Style, y: float) -> None:
    """Paints along the height `y`: hours, and minutes where there is room."""
    needed = 2.4 * style.text_size / frame.per_second
    steps = [step for step in (60, 120, 600, 1800, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR) if step >= grid.steps_s[0]]
    step = next((step for step in steps if step >= needed * (1.3 if step < HOUR else 1)), 12 * HOUR)
    # Zoomed in so far that no full hour may be in view, every label says its hour.
    whole = frame.width / frame.per_second < 1.2 * HOUR and style.on_screen
    for time in range(math.ceil(frame.time / step - 1e-9) * step, math.floor(frame.end_time + 1e-6) + 1, step):
        hour, minute = time // HOUR % 24, time // 60 % 60
        text = f"{hour}:{minute:02d}" if whole and minute % 10 == 0 else f"{minute:02d}" if minute else str(hour)
        size = style.number_size if minute else round(style.text_size * 1.15)
        colour = style.theme.faint_text if minute else style.theme.text
        draw_text(painter, frame.at(time, 0)[0], y, text, size, colour, 0.5)
