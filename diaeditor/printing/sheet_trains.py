"""What is inside the frame of a printed diagram: the grid, and the trains with their marks and numbers."""

from collections import Counter
from functools import cached_property, partial

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from diaeditor._i18n import tr
from diaeditor.drawing.axis import Axis
from diaeditor.drawing.frame import Frame, Repeating
from diaeditor.drawing.grids import GRIDS
from diaeditor.drawing.labels import paint_label
from diaeditor.drawing.painter import clipped, paint_grid, paint_seconds, paint_turnarounds, stroke
from diaeditor.drawing.stairs import Stairs
from diaeditor.drawing.style import Style, pen
from diaeditor.drawing.text import draw_text
from diaeditor.engine.check.checker import Checker
from diaeditor.model.arrays import Bools
from diaeditor.model.clock import DAY, HOUR
from diaeditor.model.print_settings import PAPERS_MM
from diaeditor.model.timetable import Timetable
from diaeditor.printing.legend import Entry
from diaeditor.printing.margin_legend import margin_legend
from diaeditor.printing.page import MM, PageSetup
from diaeditor.printing.revision import Revised, Revision
from diaeditor.printing.sheet_labels import COMPRESSED_MM_PER_HOUR, SheetLabels
from diaeditor.printing.span_diagram import SpanDiagram
from diaeditor.printing.train_legend import (
    conflict_entry,
    mark_entries,
    number_entries,
    revision_entries,
    sample_line,
    shown_in,
)
from diaeditor.printing.train_marks import (
    UNCHANGED_OPACITY,
    class_pens,
    paint_band,
    paint_conflict,
    paint_end,
    paint_former,
    paint_stops,
)

_LEAST_SEEN_DWELL_MM = 0.9
_COMPRESSED_SCALE = 0.65  # of lines and marks
_FRAME_SHARE = 0.7  # of the paper's width, at the least


class SheetTrains:
    """The trains that run between the positions `span[0]` and `span[1]` of an axis."""

    def __init__(self, axis: Axis, span: tuple[int, int], timetable: Timetable, setup: PageSetup, style: Style) -> None:
        self.axis, self.span, self.timetable, self.style = axis, span, timetable, style
        self.settings = settings = setup.settings
        self.grid, self.stairs = GRIDS[settings.grid], Stairs(axis)
        start, end = setup.hours or settings.hours or (0, DAY)
        mm_per_hour = settings.mm_per_hour or self.grid.mm_per_hour
        if settings.fit:
            mm_per_hour = _FRAME_SHARE * PAPERS_MM[settings.paper][settings.portrait] * HOUR / (end - start)
        self._scale = _COMPRESSED_SCALE if mm_per_hour < COMPRESSED_MM_PER_HOUR else 1
        brief_s = _LEAST_SEEN_DWELL_MM / mm_per_hour * HOUR
        self.diagram = diagram = SpanDiagram(axis, span, timetable, setup.only, brief_s)
        self._all_sheets = Frame(start, diagram.top, 1, 1, end - start, diagram.bottom - diagram.top + 1e-6)
        self.revision = Revision(axis.document, timetable, setup.against, setup.only.day) if setup.against else None
        self.former = SpanDiagram(axis, span, self.revision.former, setup.only, brief_s) if self.revision else None

    @cached_property
    def pens(self) -> dict[int, QPen]:
        """By class. They are the same on every sheet of a timetable, whatever its line, hours and day."""
        classes = self.axis.document.classes
        index_of = {each.name: index for index, each in enumerate(classes)}
        counts = Counter(index_of[train.train_class] for train in self.timetable.trains)
        return class_pens(classes, [index for index, _ in counts.most_common()], self.style, self._scale)

    def legend_entries(self) -> list[Entry]:
        diagram, frame, style, classes = self.diagram, self._all_sheets, self.style, self.axis.document.classes
        shown = sorted(set(diagram.class_of[shown_in(diagram, frame)].tolist()))
        entries: list[Entry] = [(classes[index].name, [partial(sample_line, self.pens[index])]) for index in shown]
        entries += [*mark_entries(diagram, frame, self.grid, style), *number_entries(diagram, frame)]
        if self.settings.minutes:
            entries.append((tr("small digit: the last of the minute"), []))
        if self.settings.stairs:
            entries.append((tr("boxes: blocking times"), []))
        entries += [conflict_entry(kind, style) for kind in sorted({kind for _, _, kind in self._conflicts_in(frame)})]
        if self.revision and self.former:
            entries += revision_entries(self.revision, diagram, self.former, frame, style)
        return entries + margin_legend(self.axis, self.span, self.settings, style)

    def labels(self, frame: Frame) -> SheetLabels:
        return SheetLabels(self.diagram, frame, self.style, self.settings.minutes, self.revision, self.former)

    def paint(self, painter: QPainter, frame: Frame) -> list[str]:
        """The painter's origin is the frame's. Returns remarks for the foot of this sheet: what was left out."""
        diagram, style = self.diagram, self.style
        painter.save()
        painter.setClipRect(QRectF(0, 0, frame.width, frame.height).adjusted(-2, -1.4 * MM, 2, 1.4 * MM))
        if self.settings.stairs:
            self.stairs.paint(painter, [shape.train for shape in diagram.shapes], frame, diagram.day, style)
        paint_grid(painter, diagram, frame, self.grid, style)
        paint_turnarounds(painter, diagram, frame, style)
        self._paint_revision(painter, frame)
        is_changed = np.array([change is not None for change in self._changes], dtype=bool)
        painter.setOpacity(UNCHANGED_OPACITY if self.revision else 1)
        self._paint_lines(painter, frame, ~is_changed)
        painter.setOpacity(1)
        if is_changed.any():
            self._paint_lines(painter, frame, is_changed)
        painter.restore()
        written = self.labels(frame)
        for label in written.numbers_and_notes:
            paint_label(painter, label, self._inks[label.shape], style)
        for digit in written.digits:
            middle = digit.y - digit.height / 2
            draw_text(painter, digit.x, middle, digit.text, round(digit.height), self._inks[digit.shape], 0.5)
        self._paint_stops(painter, frame)
        self._paint_ends(painter, frame)
        for x, y, uncertain in self._conflicts_in(frame):
            paint_conflict(painter, x, y, uncertain, style)
        touching = diagram.count_touching(frame)
        remarks = [tr("Trains left out that only touch one station: {count}", count=touching)] if touching else []
        return remarks + written.remarks()

    @cached_property
    def _inks(self) -> list[QColor]:
        """For the text and marks of each shape, and then of each former one."""
        by_class = {index: line.color().darker(125) for index, line in self.pens.items()}
        former = [QColor(self.style.theme.text)] * len(self.former.shapes if self.former else ())
        return [by_class[index] for index in self.diagram.class_of.tolist()] + former

    @cached_property
    def _changes(self) -> list[Revised | None]:
        """For each shape. A lead has changed if one of its portions has."""
        changes = self.revision.changes if self.revision else {}
        return [
            changes.get(shape.train.key)
            or (Revised.CHANGED if any(each.portion.key in changes for each in shape.route.hauled) else None)
            for shape in self.diagram.shapes
        ]

    def _paint_revision(self, painter: QPainter, frame: Frame) -> None:
        if not self.revision or not self.former:
            return
        segments, owner = self.former.segments_in(frame)
        gone = np.array([s.train.key not in self.revision.successors for s in self.former.shapes], dtype=bool)[owner]
        paint_former(painter, clipped(segments[~gone], frame), False, self.style)
        withdrawn = clipped(segments[gone], frame)
        segments, owner = self.diagram.segments_in(frame)
        for change in (Revised.CHANGED, Revised.NEW):
            chosen = np.array([each is change for each in self._changes], dtype=bool)
            paint_band(painter, clipped(segments[chosen[owner]], frame), change, self.style)
        paint_former(painter, withdrawn, True, self.style)

    def _paint_lines(self, painter: QPainter, frame: Frame, chosen: Bools) -> None:
        """`chosen` says of each shape whether it is painted."""
        diagram, unit = self.diagram, self.style.unit
        segments, owner = diagram.segments_in(frame)
        marks, mark_owner = diagram.marks_in(frame, 8 * unit)
        for index, line in self.pens.items():
            own = chosen & (diagram.class_of == index)
            if not own.any():
                continue
            stroke(painter, clipped(segments[own[owner]], frame), line)
            paint_seconds(painter, marks[own[mark_owner]], frame, self.grid, pen(line.color(), unit), unit)

    def _paint_stops(self, painter: QPainter, frame: Frame) -> None:
        for estimated in (False, True):
            points, owner = self.diagram.stops_in(frame, estimated)
            for index, line in self.pens.items():
                own = points[self.diagram.class_of[owner] == index]
                paint_stops(painter, own, estimated, pen(line.color(), self.style.unit), self._scale)

    def _paint_ends(self, painter: QPainter, frame: Frame) -> None:
        for end, x, y in self.diagram.ends_in(frame):
            start_s, start_y, end_s, end_y = end.segment.tolist()
            heading = (end_s - start_s) * frame.per_second, (end_y - start_y) * frame.per_y
            paint_end(painter, end.kind, x, y, heading, pen(self._inks[end.shape], 1.3 * self.style.unit))

    @cached_property
    def _conflicts(self) -> tuple[Repeating, list[bool]]:
        """Where each is, and whether it is uncertain."""
        verdict = Checker(self.axis.document).check(self.timetable)
        found = [*verdict.conflicts, *verdict.uncertain]
        rows = np.array([(each.spot.time, self.axis.spot_y(each.spot)) for each in found]).reshape(-1, 2)
        days = np.array([self.timetable.by_key[each.trains[0]].days for each in found], dtype=np.int64)
        return Repeating(rows, days), [each.uncertain for each in found]

    def _conflicts_in(self, frame: Frame) -> list[tuple[float, float, bool]]:
        if not self.settings.conflicts:
            return []
        places, uncertain = self._conflicts
        points, index = places.within(frame, 0.01, self.diagram.day)
        return [(x, y, uncertain[i]) for (x, y), i in zip(points.tolist(), index.tolist(), strict=True)]
