"""Conflicts as geometry: a mark at each one's spot, and colour along the lines that are involved."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from PySide6.QtGui import QPainter, QPen, QPixmap

from diaeditor.drawing.axis import Axis, Shape
from diaeditor.drawing.bulk import draw_lines
from diaeditor.drawing.frame import Frame, Repeating
from diaeditor.drawing.painter import clipped, stroke
from diaeditor.drawing.style import Theme, pen, see_through
from diaeditor.engine.check.verdict import Conflict
from diaeditor.model.arrays import Floats
from diaeditor.model.train import Train
from diaeditor.ui.widgets.markers import MARKER_PX, Mark, marker

_MOST_TRACED = 40  # conflicts whose stretches of line are coloured; the rest have only their marks
_MOST_MARKERS = 300
_FEW_SEGMENTS = 150  # more than this are drawn thin, to keep a frame fast


def trace_pen(theme: Theme, uncertain: bool = False) -> QPen:
    return pen(theme.conflict, 2.5, "dotted" if uncertain else None)


def glow_pen(theme: Theme) -> QPen:
    ink = see_through(theme.conflict, 0.3)
    return pen(ink, 12)


class ConflictMarks:
    """Those of the trains in hand, which are selected or being placed, glow; even if they are uncertain."""

    def __init__(
        self,
        conflicts: Sequence[Conflict],
        axis: Axis,
        trains: Mapping[int, Train],
        shape_of: Callable[[Train], Shape],
        in_hand: frozenset[int],
    ) -> None:
        self._trains, self._shape_of = trains, shape_of
        self.conflicts = sorted(conflicts, key=lambda each: in_hand.isdisjoint(each.trains))
        self.uncertain = np.array([each.uncertain for each in self.conflicts], dtype=bool)
        own = [each for each in self.conflicts if not in_hand.isdisjoint(each.trains)]
        rows = np.array([(each.spot.time, axis.spot_y(each.spot)) for each in self.conflicts]).reshape(-1, 2)
        days = np.array([trains[each.trains[0]].days for each in self.conflicts], dtype=np.int64)
        self.spots = Repeating(rows, days)
        self.spots_in_hand = Repeating(rows[: len(own)], days)
        self._certain = self._traces([each for each in self.conflicts if not each.uncertain])
        self._doubtful = self._traces([each for each in own if each.uncertain])
        self._glowing = self._traces(own, of=in_hand)

    def _traces(self, conflicts: list[Conflict], of: frozenset[int] | None = None) -> Repeating:
        """Each piece of line once, however many conflicts it is in."""
        involved: dict[int, list[tuple[int, int]]] = {}
        for conflict in conflicts[:_MOST_TRACED]:
            for key, points in zip(conflict.trains, conflict.points, strict=True):
                if of is None or key in of:
                    involved.setdefault(key, []).append(points)
        traces = []
        for key, spans in involved.items():
            shape = self._shape_of(self._trains[key])
            first, last = np.array(spans).T[:, :, None]
            stands = shape.segments[:, 1] == shape.segments[:, 3]
            at_one_station = (first == last) & (shape.point == first) & stands
            within = (shape.point >= first) & (shape.point < last)
            traces.append(shape.segments[(within | at_one_station).any(axis=0)])
        return Repeating.of(traces, [self._trains[key].days for key in involved], 4)

    def paint_lines(self, painter: QPainter, frame: Frame, day: int | None, theme: Theme) -> None:
        if len(self._glowing.rows):
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)  # wide, faint strokes do not need it
            stroke(painter, clipped(self._glowing.within(frame, 6, day)[0], frame)[:_FEW_SEGMENTS], glow_pen(theme))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for traces, uncertain in ((self._doubtful, True), (self._certain, False)):
            if not len(traces.rows):
                continue
            segments = clipped(traces.within(frame, 3, day)[0], frame)
            if len(segments) > _FEW_SEGMENTS:
                draw_lines(painter, segments, pen(theme.conflict, 0))
            else:
                stroke(painter, segments, trace_pen(theme, uncertain))

    def paint_spots(self, painter: QPainter, frame: Frame, day: int | None, theme: Theme) -> None:
        ratio = painter.device().devicePixelRatioF()
        points, owner = self.spots.within(frame, MARKER_PX, day)
        stamp(painter, points[self.uncertain[owner]], marker(Mark.UNCERTAIN, theme, ratio))
        stamp(painter, points[~self.uncertain[owner]], marker(Mark.CONFLICT, theme, ratio))


def stamp(painter: QPainter, points: Floats, pixmap: QPixmap) -> None:
    """One mark stands for all that would lie under it; in a flood, for all in a wider area."""
    cell = MARKER_PX / 2
    while len(first := np.unique((points // cell) @ (1, 100_000), return_index=True)[1]) > _MOST_MARKERS:
        cell *= 1.5
    for x, y in (points[first] - MARKER_PX / 2).round().tolist():
        painter.drawPixmap(int(x), int(y), pixmap)
