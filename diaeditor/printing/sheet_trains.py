"""What is inside the frame of a printed diagram: the grid, and the trains with their marks and numbers."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from diaeditor.drawing.axis import Axis
from diaeditor.drawing.diagram import Diagram
from diaeditor.drawing.frame import Frame, Repeating
from diaeditor.drawing.grids import GRIDS
from diaeditor.drawing.labels import LabelSpace, paint_number, place_numbers
from diaeditor.drawing.painter import paint_diagram
from diaeditor.drawing.stairs import Stairs
from diaeditor.drawing.style import Style
from diaeditor.engine.check.checker import Checker
from diaeditor.engine.check.verdict import Verdict
from diaeditor.model.timetable import Timetable
from diaeditor.printing.legend import paint_conflict, train_entries
from diaeditor.printing.page import MM, PageSetup
from diaeditor.printing.train_marks import paint_ends, paint_minutes


class SheetTrains:
    """The trains that run between the positions `span[0]` and `span[1]` of an axis."""

    def __init__(self, axis: Axis, span: tuple[int, int], timetable: Timetable, setup: PageSetup, style: Style) -> None:
        self.axis, self.timetable, self.settings, self.style = axis, timetable, setup.settings, style
        self.diagram, self.stairs = Diagram(axis, timetable, setup.only), Stairs(axis)

    def legend_entries(self) -> list[tuple[str, list[Callable[[QPainter], None]]]]:
        classes = sorted(set(self.diagram.class_of.tolist()))
        return train_entries(self.axis.document, classes, self.settings, self.style)

    def paint(self, painter: QPainter, frame: Frame) -> list[str]:
        """The painter's origin is the frame's. Returns remarks for the foot of this sheet, such as what was left out."""
        diagram, style = self.diagram, self.style
        painter.save()
        painter.setClipRect(QRectF(0, 0, frame.width, frame.height).adjusted(-2, -1.4 * MM, 2, 1.4 * MM))
        if self.settings.stairs:
            self.stairs.paint(painter, [shape.train for shape in diagram.shapes], frame, diagram.day, style)
        paint_diagram(painter, diagram, frame, GRIDS[self.settings.grid], style)
        painter.restore()
        paint_ends(painter, diagram, frame, style)
        taken = LabelSpace(frame, style.number_size)
        for label in place_numbers(diagram, frame, style, taken):
            paint_number(painter, diagram, label, style)
        if self.settings.minutes:
            paint_minutes(painter, diagram, frame, style, taken)
        if self.settings.conflicts:
            self._paint_conflicts(painter, frame)
        return []

    @cached_property
    def _verdict(self) -> Verdict:
        return Checker(self.axis.document).check(self.timetable)

    def _paint_conflicts(self, painter: QPainter, frame: Frame) -> None:
        found = [*self._verdict.conflicts, *self._verdict.uncertain]
        rows = np.array([(each.spot.time, self.axis.spot_y(each.spot)) for each in found]).reshape(-1, 2)
        days = np.array([self.timetable.by_key[each.trains[0]].days for each in found], dtype=np.int64)
        points, index = Repeating(rows, days).within(frame, 1, self.diagram.day)
        for (x, y), i in zip(points.tolist(), index.tolist(), strict=True):
            paint_conflict(painter, x, y, found[i].uncertain, self.style)
