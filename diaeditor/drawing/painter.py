"""Paints the grid, the train lines and their marks, on screen and on paper."""

import math

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from diaeditor.drawing.bulk import draw_lines, path_through
from diaeditor.drawing.comparison import Comparison
from diaeditor.drawing.diagram import Diagram
from diaeditor.drawing.frame import Frame, repeats
from diaeditor.drawing.grids import LEAST_DRAWN_SPACING, Grid
from diaeditor.drawing.style import Style, class_ink, class_pen, pen
from diaeditor.model.arrays import Bools, Floats
from diaeditor.model.clock import DAY
from diaeditor.model.encodings import Days

_MANY_SEGMENTS = 2500  # beyond this the screen gets one-pixel lines, which Qt draws five times faster
_MARK_ROOM = 30  # thin-line widths in ten minutes, below which marks would only be clutter
_LEAST_MINUTE_PX, _ROOM_FOR_A_MARK_PX = 6, 40
_FEW_CHANGES = 60  # trains, which are drawn bold however crowded the rest is
UNCHANGED_OPACITY = 0.28
# Strokes of the marks for 15, 30 and 45 seconds, from the train line, in thin-line widths.
MARKS = {
    15: ((0, 0, 0, -6), (0, -6, -3, -6)),
    30: ((0, -5, 0, 5),),
    45: ((0, 0, 0, 6), (0, 6, 3, 6)),
}


def paint_diagram(
    painter: QPainter,
    diagram: Diagram,
    frame: Frame,
    grid: Grid,
    style: Style,
    thin: bool = False,
    behind: Diagram | None = None,
    slots: Diagram | None = None,
    comparison: Comparison | None = None,
) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, not style.on_screen)
    paint_grid(painter, diagram, frame, grid, style)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for faint, width, dashes in ((behind, 2, None), (slots, 1.5, "dashed")):
        if faint:
            stroke(
                painter,
                clipped(faint.segments_in(frame)[0], frame),
                pen(style.theme.faded, 0 if thin else width * style.unit, None if thin else dashes),
            )
    paint_turnarounds(painter, diagram, frame, style)
    width = 0 if thin else style.unit * (1.5 if style.on_screen else 2)
    if comparison is None:
        _paint_trains(painter, diagram, frame, grid, style, width)
        return
    painter.setOpacity(UNCHANGED_OPACITY)
    _paint_trains(painter, diagram, frame, grid, style, width, ~comparison.changed)
    painter.setOpacity(1)
    few = max(len(comparison.former.shapes), comparison.changed.sum()) <= _FEW_CHANGES
    former = clipped(comparison.former.segments_in(frame)[0], frame)
    stroke(painter, former, former_pen(style, thin and not few))
    _paint_trains(painter, diagram, frame, grid, style, 2 * style.unit if few else width, comparison.changed)


def former_pen(style: Style, thin: bool = False) -> QPen:
    """For a train as a compared timetable has it."""
    return pen(style.theme.faint_text, 0 if thin else 1.5 * style.unit, "dashed")


def _paint_trains(
    painter: QPainter, diagram: Diagram, frame: Frame, grid: Grid, style: Style, width: float, only: Bools | None = None
) -> None:
    """`only` says of each shape whether it is painted."""
    segments, owner = diagram.segments_in(frame)
    marked = grid.mark_s and frame.per_second * 600 >= _MARK_ROOM * style.unit
    marks, mark_owner = diagram.marks_in(frame, 8 * style.unit) if marked else (np.empty((0, 2)), owner[:0])
    if only is not None:
        segments, owner = segments[only[owner]], owner[only[owner]]
        marks, mark_owner = marks[only[mark_owner]], mark_owner[only[mark_owner]]
    classes, class_of = diagram.axis.document.classes, diagram.class_of[owner]
    for index in sorted(np.flatnonzero(np.bincount(class_of)).tolist(), key=lambda i: -(classes[i].rank or 0)):
        ink = class_ink(classes, index, style)
        stroke(painter, clipped(segments[class_of == index], frame), class_pen(classes, index, style, width))
        paint_seconds(
            painter, marks[diagram.class_of[mark_owner] == index], frame, grid, pen(ink, style.unit), style.unit
        )


def paint_seconds(painter: QPainter, marks: Floats, frame: Frame, grid: Grid, line: QPen, unit: float) -> None:
    if len(marks) and grid.mark_s and frame.per_second * 600 >= _MARK_ROOM * unit:
        seconds = seconds_of(marks, frame, grid)
        for second in MARKS:
            paint_marks(painter, marks[seconds == second], second, line, unit)


def seconds_of(marks: Floats, frame: Frame, grid: Grid) -> Floats:
    """Past the minute, rounded to what the grid marks."""
    times = marks[:, 0] / frame.per_second + frame.time
    return np.asarray(np.floor(times / (grid.mark_s or 1) + 0.5001) * grid.mark_s % 60)


def has_room_for_marks(diagram: Diagram, frame: Frame, grid: Grid) -> bool:
    """Whether, on a screen, the marks for seconds could be told from each other and from the lines."""
    if not grid.mark_s or frame.per_second * 60 < _LEAST_MINUTE_PX:
        return False
    count = np.count_nonzero(seconds_of(diagram.marks_in(frame, 0)[0], frame, grid))
    return bool(count * _ROOM_FOR_A_MARK_PX**2 <= frame.width * frame.height)


def paint_turnarounds(painter: QPainter, diagram: Diagram, frame: Frame, style: Style) -> None:
    links, sides = diagram.turnarounds
    if not len(sides):
        return
    rows, index = links.within(frame, 12 * style.unit, diagram.day)
    left, y, right, _ = rows.T
    bow = y + sides[index] * (5 + index % 3 * 3) * style.unit
    lines = [np.column_stack(line) for line in ((left, y, left, bow), (left, bow, right, bow), (right, bow, right, y))]
    draw_lines(
        painter,
        clipped(np.concatenate(lines), frame),
        pen(style.theme.faint_text, 0 if style.on_screen else style.unit),
    )


def is_crowded(diagram: Diagram, frame: Frame) -> bool:
    return len(diagram.segments_in(frame)[1]) > _MANY_SEGMENTS


def paint_marks(painter: QPainter, points: Floats, second: int, line: QPen, unit: float) -> None:
    strokes = np.tile(points, 2)[:, None, :] + np.array(MARKS[second]) * unit
    draw_lines(painter, strokes.reshape(-1, 4), line)


def paint_grid(painter: QPainter, diagram: Diagram, frame: Frame, grid: Grid, style: Style) -> None:
    axis, theme = diagram.axis, style.theme
    if not axis.names:
        return
    top, bottom = (min(max(frame.at(0, y)[1], -1), frame.height + 1) for y in (0, axis.length))
    for start, end, upper, lower, days in axis.possessions():
        for shift in repeats(start, end, frame):
            if diagram.day is None or Days.includes(days, diagram.day + shift // DAY):
                (left, y0), (right, y1) = frame.at(start + shift, upper), frame.at(end + shift, lower)
                painter.fillRect(QRectF(left, y0, right - left, y1 - y0), QColor(theme.possession))
    ys = (axis.y - frame.y) * frame.per_y
    across = np.column_stack([np.full(len(ys), -1), ys, np.full(len(ys), frame.width + 1), ys])
    seen = (ys >= -1) & (ys <= frame.height + 1)
    levels = list(zip(reversed(grid.steps_s), reversed(theme.grid), reversed(grid.weights), strict=False))
    for step, colour, weight in reversed(levels):
        if step * frame.per_second >= LEAST_DRAWN_SPACING * style.unit:
            xs = (
                np.arange(math.floor(frame.time / step), frame.end_time / step + 1) * step - frame.time
            ) * frame.per_second
            xs = xs[(xs >= -2) & (xs <= frame.width + 2)]
            lines = np.column_stack([xs, np.full(len(xs), top), xs, np.full(len(xs), bottom)])
            draw_lines(painter, lines, pen(colour, 0 if style.on_screen else weight * style.unit))
    major = np.array([len(axis.document.stations[index].tracks) > 2 for index in axis.stations])
    major[[0, -1]] = True
    dense = axis.length * frame.per_y < 12 * style.unit * len(ys) and style.on_screen
    for rows, colour in zip((~major, major), theme.grid[:2] if dense else theme.grid[1:], strict=True):
        draw_lines(painter, across[rows & seen], pen(colour, 0 if style.on_screen else style.unit))


def stroke(painter: QPainter, segments: Floats, line: QPen) -> None:
    """Thin solid lines go in bulk; others as paths, so that corners join and dashes run on."""
    if line.widthF() == 0 and not line.dashPattern():
        draw_lines(painter, segments, line)
    elif len(segments):
        # Qt strokes many short paths much faster than one long one.
        breaks = np.flatnonzero((abs(segments[1:, :2] - segments[:-1, 2:]) > 1e-6).any(axis=1)) + 1
        for run in np.split(segments, breaks):
            painter.strokePath(path_through(np.concatenate((run[:1, :2], run[:, 2:]))), line)


def clipped(segments: Floats, frame: Frame, margin: float = 10) -> Floats:
    """The parts of segments within a margin of the frame; a line far outside it is slow to draw, and to dash."""
    parts, seen = clip(segments, frame, margin)
    return parts[seen]


def clip(segments: Floats, frame: Frame, margin: float) -> tuple[Floats, Bools]:
    """Every segment cut to the frame, and whether anything is left of it."""
    start, delta = segments[:, :2], segments[:, 2:] - segments[:, :2]
    delta = np.where(delta == 0, 1e-12, delta)
    near, far = (-margin - start) / delta, (np.array([frame.width, frame.height]) + margin - start) / delta
    enter, leave = np.minimum(near, far).max(axis=1, initial=0), np.maximum(near, far).min(axis=1, initial=1)
    inside = np.hstack([start + enter[:, None] * delta, start + leave[:, None] * delta])
    return inside, enter <= leave
