"""What the legend says about the trains: only the lines and marks that some sheet shows."""

from collections import Counter
from collections.abc import Iterator
from functools import partial

import numpy as np
from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from diaeditor._i18n import tr
from diaeditor.drawing.bulk import draw_lines
from diaeditor.drawing.frame import Frame, repeats
from diaeditor.drawing.grids import Grid
from diaeditor.drawing.painter import MARKS, paint_marks, seconds_of
from diaeditor.drawing.style import Style, pen
from diaeditor.model.clock import DAILY
from diaeditor.printing.legend import SAMPLE, Entry
from diaeditor.printing.page import MM
from diaeditor.printing.revision import Revised, Revision
from diaeditor.printing.sheet_labels import days_note
from diaeditor.printing.span_diagram import EndKind, SpanDiagram
from diaeditor.printing.train_marks import (
    UNCHANGED_OPACITY,
    paint_band,
    paint_conflict,
    paint_end,
    paint_former,
    paint_stops,
)

_ACROSS, _MIDDLE = np.array([[0.0, 0, SAMPLE, 0]]), np.array([[SAMPLE / 2, 0]])
_BOX = QRectF(0, -MM, SAMPLE, 2 * MM)


def sample_line(line: QPen, painter: QPainter) -> None:
    painter.setPen(line)
    painter.drawLine(QLineF(0, 0, SAMPLE, 0))


def shown_in(diagram: SpanDiagram, frame: Frame) -> list[int]:
    return sorted(set(diagram.segments_in(frame, 0)[1].tolist()))


def mark_entries(diagram: SpanDiagram, frame: Frame, grid: Grid, style: Style) -> Iterator[Entry]:
    thin = pen(style.theme.text, style.unit)
    plain = partial(sample_line, thin)
    kinds = {end.kind for end, _, _ in diagram.ends_in(frame)}
    for kind, text, x in (
        (EndKind.ORIGIN, tr("origin"), 0),
        (EndKind.TERMINUS, tr("terminus"), SAMPLE),
        (EndKind.JOINS, tr("joins, with its origin"), MM),
        (EndKind.LEAVES, tr("leaves, with its destination"), SAMPLE),
    ):
        if kind in kinds:
            yield text, [plain, partial(paint_end, kind=kind, x=x, y=0, heading=(1, 0), line=thin)]
    for estimated, text in ((False, tr("short stop")), (True, tr("stop, arrival estimated"))):
        if len(diagram.stops_in(frame, estimated)[1]):
            yield text, [plain, partial(paint_stops, points=_MIDDLE, estimated=estimated, line=thin)]
    for second in sorted(MARKS.keys() & set(seconds_of(diagram.marks_in(frame, 0)[0], frame, grid).tolist())):
        mark = partial(paint_marks, points=_MIDDLE, second=int(second), line=thin, unit=style.unit)
        yield tr("{seconds} s", seconds=int(second)), [plain, mark]
    if len(diagram.turnarounds[0].within(frame, 0, diagram.day)[1]):
        bracket = np.array([(0, -0.5, 0, 0.5), (0, 0.5, 9, 0.5), (9, 0.5, 9, -0.5)]) * MM
        faint = pen(style.theme.faint_text, style.unit)
        yield tr("The same set turns back"), [partial(draw_lines, lines=bracket, line=faint)]
    for start, end, upper, lower, _ in diagram.axis.possessions():
        if upper < diagram.bottom and lower > diagram.top and list(repeats(start, end, frame)):
            yield tr("Maintenance window"), [lambda painter: painter.fillRect(_BOX, QColor(style.theme.possession))]
            break


def number_entries(diagram: SpanDiagram, frame: Frame) -> Iterator[Entry]:
    shapes = [diagram.shapes[index] for index in shown_in(diagram, frame)]
    portions = [each.portion for shape in shapes for each in shape.route.hauled]
    if portions:
        yield tr("+ between numbers: coupled trains"), []
    days = {shape.train.days for shape in shapes} | {each.days for each in portions}
    if diagram.day is None and days - {DAILY}:
        others = Counter(train.days for train in diagram.timetable.trains if train.days != DAILY)
        example = max(others or days, key=others.__getitem__)
        yield tr("{days} after a number: sets out on those days only", days=days_note(example)), []


def conflict_entry(uncertain: bool, style: Style) -> Entry:
    ring = partial(paint_conflict, x=SAMPLE / 2, y=0, uncertain=uncertain, style=style)
    return tr("Uncertain") if uncertain else tr("Conflicts"), [ring]


def revision_entries(
    revision: Revision, diagram: SpanDiagram, former: SpanDiagram, frame: Frame, style: Style
) -> Iterator[Entry]:
    """The counts are of the trains on all the sheets."""
    shapes = [diagram.shapes[index] for index in shown_in(diagram, frame)]
    keys = {shape.train.key for shape in shapes} | {each.portion.key for s in shapes for each in s.route.hauled}
    former_keys = {former.shapes[index].train.key for index in shown_in(former, frame)}
    moved = {revision.successors[key] for key in former_keys if key in revision.successors}
    changes = [revision.changes.get(key) for key in keys | moved]
    new, changed, withdrawn = changes.count(Revised.NEW), changes.count(Revised.CHANGED), len(former_keys) - len(moved)
    plain = partial(sample_line, pen(style.theme.text, 2 * style.unit))

    def quiet(painter: QPainter) -> None:
        painter.setOpacity(UNCHANGED_OPACITY)
        plain(painter)
        painter.setOpacity(1)

    counts = tr(
        "{line} against {name}: {new} new, {changed} changed, {withdrawn} withdrawn",
        line=diagram.axis.title,
        name=revision.former.name,
        new=new,
        changed=changed,
        withdrawn=withdrawn,
    )
    yield counts, []
    for change, text, count in ((Revised.NEW, tr("new train"), new), (Revised.CHANGED, tr("changed train"), changed)):
        if count:
            yield f"{change.value} {text}", [partial(paint_band, segments=_ACROSS, change=change, style=style), plain]
    ghost = partial(paint_former, segments=_ACROSS, style=style)
    if moved:
        yield tr("path before the change"), [partial(ghost, withdrawn=False)]
    if withdrawn:
        yield f"{Revised.WITHDRAWN.value} {tr('withdrawn train')}", [partial(ghost, withdrawn=True)]
    if None in changes:
        yield tr("unchanged train"), [quiet]
