"""The margins of a diagram: station names and km at the side, hours and minutes along the top."""

import math

import numpy as np
from PySide6.QtCore import QLineF
from PySide6.QtGui import QPainter

from diaeditor.drawing.diagram import Axis, Frame
from diaeditor.drawing.grids import Grid
from diaeditor.drawing.style import Style, pen
from diaeditor.drawing.text import draw_text, elided, text_width
from diaeditor.model.arrays import Floats
from diaeditor.model.clock import HOUR

_LINE_HEIGHT = 1.15
_WIDEST_NAME = 11


def station_margin_width(axis: Axis, style: Style) -> float:
    names = max((text_width(name, style.text_size) for name in axis.names), default=0)
    return min(names, _WIDEST_NAME * style.text_size) + _km_width(axis, style) + 2.4 * style.text_size


def _km_width(axis: Axis, style: Style) -> float:
    return max((text_width(f"{km:.1f}", style.number_size) for km in axis.kms), default=0)


def most_sections(height: float, style: Style) -> int:
    return int(height / (style.text_size * _LINE_HEIGHT * 1.001))


def make_room_for_names(axis: Axis, span: tuple[int, int], height: float, style: Style) -> bool:
    """Widen the shortest sections to a line of text, if all names can then be printed; say whether any was."""
    heights, least = np.diff(axis.y), style.text_size * _LINE_HEIGHT * 1.001
    shown = heights[span[0] : span[1]]
    frame = Frame(0, axis.y[span[0]], 1, height / (shown.sum() or 1), 1, height)
    if len(place_stations(axis, frame, style)) > len(shown) or least * len(shown) > height:
        return False
    widened = np.zeros(len(shown), dtype=bool)
    while True:
        per_km = (height - least * widened.sum()) / (shown[~widened].sum() or 1)
        if ((short := shown * per_km < least) == widened).all():
            axis.respace(np.maximum(heights * per_km, least))
            return True
        widened = short


def place_stations(axis: Axis, frame: Frame, style: Style) -> dict[int, float]:
    """The height of each name that there is room for. Names move aside a little; then minor ones give way."""
    ys = (axis.y - frame.y) * frame.per_y
    gap = style.text_size * _LINE_HEIGHT
    edge = gap / 2 if style.on_screen else 0
    seen = np.flatnonzero((ys >= -0.5) & (ys <= frame.height + 0.5))
    lowest, highest = np.maximum(ys - gap, edge).tolist(), np.minimum(ys + gap, frame.height - edge).tolist()

    def fits(indices: list[int]) -> bool:
        y = -math.inf
        for index in indices:
            y = max(y + gap, lowest[index])
            if y > highest[index]:
                return False
        return True

    shown: list[int] = seen.tolist()
    if not fits(shown):
        shown = []
        for index in seen[np.argsort(-axis.importance[seen], kind="stable")].tolist():
            if fits(wider := sorted([*shown, index])):
                shown = wider
    return dict(zip(shown, _spread(ys[shown], gap, edge, frame.height - edge).tolist(), strict=True)) if shown else {}


def _spread(ys: Floats, gap: float, low: float, high: float) -> Floats:
    """The nearest positions that are `gap` apart, by pooling neighbours that collide."""
    steps = np.arange(len(ys)) * gap
    pools: list[tuple[float, int]] = []
    for total in (ys - steps).tolist():
        count = 1
        while pools and pools[-1][0] / pools[-1][1] > total / count:
            before = pools.pop()
            total, count = total + before[0], count + before[1]
        pools.append((total, count))
    level = np.repeat([total / count for total, count in pools], [count for _, count in pools])
    return np.asarray(np.maximum(np.minimum(level, high - steps[-1]), low) + steps, dtype=np.float64)


def paint_stations(painter: QPainter, axis: Axis, frame: Frame, style: Style, width: float) -> None:
    """Paints to the left of the frame's origin."""
    size, theme = style.text_size, style.theme
    km_right = -1.3 * size
    room = width + km_right - _km_width(axis, style) - 0.7 * size
    for index, y in place_stations(axis, frame, style).items():
        true_y, km = frame.at(0, float(axis.y[index]))[1], f"{axis.kms[index]:.1f}"
        painter.setPen(pen(theme.grid[2], style.unit))
        painter.drawLine(QLineF(km_right + 0.2 * size, y, 0, true_y))
        draw_text(painter, 0.4 * size - width, y, elided(axis.names[index], size, room), size, theme.text)
        draw_text(painter, km_right, y, km, style.number_size, theme.faint_text, 1)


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
