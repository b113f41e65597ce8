"""What is painted over the cached picture: the selection, trains being edited, the ghost and the verdict's marks."""

import math
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from diaeditor.drawing.axis import Shape
from diaeditor.drawing.bulk import draw_lines
from diaeditor.drawing.diagram import Diagram
from diaeditor.drawing.frame import Frame, Repeating, repeats
from diaeditor.drawing.painter import clipped, stroke
from diaeditor.drawing.style import Style, Theme, class_colour, class_ink, pen, see_through
from diaeditor.engine.check.verdict import Conflict
from diaeditor.model.arrays import Bools, Floats, Ints
from diaeditor.model.clock import DAILY
from diaeditor.model.train import Train
from diaeditor.planning.reschedule.case import Restriction
from diaeditor.ui.background.live_check import LiveCheck
from diaeditor.ui.canvas.conflict_marks import ConflictMarks, stamp
from diaeditor.ui.canvas.edge_arrows import EdgeArrow, edge_arrows
from diaeditor.ui.canvas.ghosts import next_train_pen
from diaeditor.ui.canvas.legend import DiagramLegend
from diaeditor.ui.canvas.section_mark import SectionMark
from diaeditor.ui.session import Session
from diaeditor.ui.widgets.markers import MARKER_PX, Mark, marker

if TYPE_CHECKING:
    from diaeditor.studies.elasticity import TightBuffer

_GHOSTLY, _STALE = 0.7, 0.3  # opacities
_FEW_SEGMENTS = 600  # more than this are drawn thin, to keep a frame fast
_MOST_SHAPED = 100  # trains in one frame


class Overlay:
    def __init__(self, session: Session, live: LiveCheck, legend: DiagramLegend) -> None:
        self.session, self.live, self._legend = session, live, legend
        self.focus: tuple[float, float] | None = None
        self.show_meetings = False
        self.restrictions: Sequence[Restriction] = ()  # shaded
        self.tight: Sequence[TightBuffer] = ()  # ringed
        self.section: SectionMark | None = None  # the one chosen in the Capacity panel
        self._shapes: dict[int, Shape] = {}
        self._left_behind: tuple[object, Floats] = None, np.empty((0, 4))
        self._marks: tuple[object, ConflictMarks | None] = None, None
        self._ghost_marks: tuple[object, ConflictMarks | None] = None, None

    def shape_of(self, diagram: Diagram, train: Train) -> Shape:
        for shapes in (diagram.made, self._shapes):
            if (shape := shapes.get(train.key)) and shape.train is train and shape.geometry is diagram.axis.geometry:
                return shape
        self._shapes[train.key] = diagram.axis.shape(train)
        return self._shapes[train.key]

    def conflict_at(self, diagram: Diagram, frame: Frame, x: float, y: float) -> Conflict | None:
        if not self.live.verdict_is_current or not (marks := self.marks(diagram)):
            return None
        points, owner = marks.spots.within(frame.part(x, y, 0, 0), MARKER_PX / 2, diagram.day)
        return marks.conflicts[owner[np.hypot(*points.T).argmin()]] if len(owner) else None

    def paint(self, painter: QPainter, diagram: Diagram, frame: Frame, style: Style) -> None:
        if self.section and not self.session.proposing:
            self.section.paint(painter, diagram, frame, style)
        self._paint_restrictions(painter, diagram, frame, style.theme)
        self._paint_tight(painter, diagram, frame, style.theme)
        session, theme, marks = self.session, style.theme, self.marks(diagram)
        # A verdict that is out of date is faint; less so during a drag, when it would flicker.
        opacity = 1 if self.live.verdict_is_current else _GHOSTLY if self.live.dragging else _STALE
        if not session.proposing:
            self._paint_selection(painter, diagram, frame, style)
        if marks:
            painter.setOpacity(opacity)
            marks.paint_lines(painter, frame, diagram.day, theme)
            painter.setOpacity(1)
        if len(session.selection) == 1 and session.shown is session.document:
            self._paint_handles(painter, self.shape_of(diagram, session.selected[0]), diagram, frame, theme)
        if marks:
            painter.setOpacity(opacity)
            if self.show_meetings:
                self._paint_meetings(painter, diagram, frame, theme)
            if marks.conflicts:
                marks.paint_spots(painter, frame, diagram.day, theme)
            painter.setOpacity(1)
        self._paint_ghost(painter, diagram, frame, style)
        if self.focus:
            painter.setPen(pen(style.theme.text, 1.5))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawEllipse(QPointF(*frame.at(*self.focus)), 18, 18)

    def _paint_restrictions(self, painter: QPainter, diagram: Diagram, frame: Frame, theme: Theme) -> None:
        for each in self.restrictions:
            ink = see_through(theme.uncertain if each.kmh else theme.conflict, 0.22)
            ys = diagram.axis.way_y[diagram.axis.network.ways_of(each.line)[each.first : each.last]]
            for shift in repeats(each.start, each.end, frame) if not np.isnan(ys).all() else ():
                corners = frame.at(each.start + shift, np.nanmin(ys)), frame.at(each.end + shift, np.nanmax(ys))
                painter.fillRect(QRectF(QPointF(*corners[0]), QPointF(*corners[1])), ink)

    def _paint_tight(self, painter: QPainter, diagram: Diagram, frame: Frame, theme: Theme) -> None:
        """The area of a ring shows the delay that its buffer passes on."""
        ink = see_through(theme.uncertain, 0.35)
        painter.setPen(pen(theme.uncertain, 1.5))
        painter.setBrush(ink)
        for each in self.tight:
            y, radius = (
                float(diagram.axis.station_y[each.station]),
                3 + 11 * math.sqrt(each.passed_s / self.tight[0].passed_s),
            )
            for shift in () if math.isnan(y) else repeats(each.time, each.time, frame):
                painter.drawEllipse(QPointF(*frame.at(each.time + shift, y)), radius, radius)

    def _paint_selection(self, painter: QPainter, diagram: Diagram, frame: Frame, style: Style) -> None:
        session, theme = self.session, style.theme
        edited, known = session.previewed, session.timetable.by_key
        # After an edit of very many, they are marked once the picture has made their shapes.
        selected = session.selection - diagram.off_axis
        if len(selected.difference(diagram.made)) > _MOST_SHAPED:
            selected = frozenset()
        trains = {key: known[key] for key in sorted(selected)} | {train.key: train for train in edited}
        if not trains:
            return
        # The picture still has edited trains where they were: fade them there.
        old = [diagram.shape(train.key) for train in edited if train.key in known and train.key not in diagram.off_axis]
        faded = see_through(theme.paper, 0.7)
        if self._left_behind[0] != (key := (diagram, frame, [shape.train.key for shape in old])):
            self._left_behind = key, _segments(old, diagram, frame)[0][:_FEW_SEGMENTS]
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)  # wide, faint strokes do not need it
        draw_lines(painter, self._left_behind[1], pen(faded, 3))
        shapes = [self.shape_of(diagram, train) for train in trains.values()]
        segments, owner = _segments(shapes, diagram, frame)
        if len(segments) > _FEW_SEGMENTS:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            draw_lines(painter, segments, pen(theme.uncertain, 0))
            return
        halo = see_through(theme.selection, 0.55)
        draw_lines(painter, segments, pen(halo, 6))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        classes = session.shown.classes
        for index, each in enumerate(classes):
            own = np.array([shape.train.train_class == each.name for shape in shapes])[owner]
            if own.any():
                draw_lines(painter, segments[own], pen(theme.ink(class_colour(classes, index)), 2))

    def _paint_handles(self, painter: QPainter, shape: Shape, diagram: Diagram, frame: Frame, theme: Theme) -> None:
        places, _, _, estimated = handles(shape, frame, diagram.day)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(pen(theme.text, 0))
        for hollow in (True, False):
            painter.setBrush(QColor(theme.paper if hollow else theme.text))
            if boxes := [QRectF(x - 2.5, y - 2.5, 5, 5) for x, y in places[estimated == hollow].tolist()]:
                painter.drawRects(boxes)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def _paint_ghost(self, painter: QPainter, diagram: Diagram, frame: Frame, style: Style) -> None:
        if not (ghost := self.session.ghost):
            return
        segments = clipped(_segments([self.shape_of(diagram, ghost)], diagram, frame)[0], frame)
        veil = QColor(style.theme.paper)  # sets it off from the trains around it
        veil.setAlphaF(0.8)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        draw_lines(painter, segments, pen(veil, 8))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if marks := self.ghost_marks(diagram):
            painter.setOpacity(_GHOSTLY)
            marks.paint_lines(painter, frame, diagram.day, style.theme)
            marks.paint_spots(painter, frame, diagram.day, style.theme)
            painter.setOpacity(1)
        classes = self.session.document.classes
        ink = class_ink(classes, [each.name for each in classes].index(ghost.train_class), style)
        stroke(painter, segments, next_train_pen(ink))

    def _paint_meetings(self, painter: QPainter, diagram: Diagram, frame: Frame, theme: Theme) -> None:
        met = self.live.verdict.overtakes + self.live.verdict.crossings
        rows = np.array([(each.time, diagram.axis.station_y[each.station]) for each in met]).reshape(-1, 2)
        points = Repeating(rows, np.full(len(rows), DAILY)).within(frame, 0, None)[0]
        stamp(painter, points, marker(Mark.MEETING, theme, painter.device().devicePixelRatioF()))

    def marks(self, diagram: Diagram) -> ConflictMarks | None:
        """Those of the last verdict. One about another railway is of no use: it numbers its stations differently."""
        of, verdict, selection = self.live.verdict_of, self.live.verdict, self.session.selection
        if self._marks[0] != (key := (of, diagram, selection)):
            self._marks = key, None
            if of and of.document.same_railway(diagram.axis.document):
                trains, shape_of = of.document.timetables[of.index].by_key, partial(self.shape_of, diagram)
                found = verdict.conflicts + verdict.uncertain
                self._marks = key, ConflictMarks(found, diagram.axis, trains, shape_of, selection)
        return self._marks[1]

    def ghost_marks(self, diagram: Diagram) -> ConflictMarks | None:
        found = self.live.ghost_verdict
        if self._ghost_marks[0] != (key := (found, diagram)):
            self._ghost_marks = key, None
            if found and found.conflicts:
                trains, shape_of = (
                    {**found.timetable.by_key, found.ghost.key: found.ghost},
                    partial(self.shape_of, diagram),
                )
                in_hand = frozenset({found.ghost.key})
                self._ghost_marks = key, ConflictMarks(found.conflicts, diagram.axis, trains, shape_of, in_hand)
        return self._ghost_marks[1]

    def arrows(self, diagram: Diagram, frame: Frame) -> list[EdgeArrow]:
        marks = None if self.session.proposing else self.marks(diagram)
        return edge_arrows(marks, frame, diagram.day, self._legend.box) if marks else []

    def arrow_at(self, diagram: Diagram, frame: Frame, x: float, y: float) -> EdgeArrow | None:
        return next((arrow for arrow in self.arrows(diagram, frame) if arrow.box.contains(x, y)), None)


def handles(shape: Shape, frame: Frame, day: int | None) -> tuple[Floats, Ints, Bools, Bools]:
    """Where a train's times can be grabbed: position, point, whether it is the departure, whether it is estimated.

    Where they would crowd the line so that the train itself could not be grabbed, there are none.
    """
    route = shape.route
    on_line = ~np.isnan(shape.y)
    arrivals, departures = np.flatnonzero(on_line), np.flatnonzero(on_line & route.stops & (route.dep > route.arr))
    point, departure = np.append(arrivals, departures), np.arange(len(arrivals) + len(departures)) >= len(arrivals)
    rows = np.column_stack([np.where(departure, route.dep[point], route.arr[point]), shape.y[point]])
    steps = np.hypot(*np.diff(frame.map(rows[: len(arrivals)]), axis=0).T)
    shown = len(rows) if not len(steps) or (steps >= MARKER_PX).mean() >= 0.5 else 0
    places, index = Repeating(rows[:shown], np.full(shown, shape.train.days)).within(frame, MARKER_PX, day)
    return places, point[index], departure[index], route.estimated[point[index]]


def _segments(shapes: list[Shape], diagram: Diagram, frame: Frame) -> tuple[Floats, Ints]:
    return Repeating.of([shape.segments for shape in shapes], [shape.train.days for shape in shapes], 4).within(
        frame, 6, diagram.day
    )
