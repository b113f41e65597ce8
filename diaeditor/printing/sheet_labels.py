"""What is written beside the trains of one sheet, and what found no room."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from diaeditor._i18n import tr
from diaeditor.drawing.frame import Frame
from diaeditor.drawing.labels import named_parts, visible_runs
from diaeditor.drawing.painter import clipped
from diaeditor.drawing.style import Style
from diaeditor.drawing.text import text_width
from diaeditor.model.clock import DAILY, HOUR
from diaeditor.model.formation import both_numbers
from diaeditor.model.train import Partner, Train
from diaeditor.printing.lettering import LabelPlace, Lettering, TrainLine
from diaeditor.printing.page import MM
from diaeditor.printing.revision import Revised, Revision
from diaeditor.printing.span_diagram import SpanDiagram
from diaeditor.report.words import days_text

_SMALL = 0.8  # of the size of numbers: notes, minute digits, and the numbers of a compressed sheet
COMPRESSED_MM_PER_HOUR = 30  # below this, lines lie too close for repeats, or for notes across them
_SHORT_LINE = 12 * MM


class _Named(NamedTuple):
    shape: int
    text: str
    line: TrainLine


def days_note(days: int) -> str:
    return f"({days_text(days)})"


class SheetLabels:
    """Every train gets one number before any gets a note or a second number.

    A label's `shape` counts on from the diagram's shapes into those of `former`.
    """

    def __init__(
        self,
        diagram: SpanDiagram,
        frame: Frame,
        style: Style,
        minutes: bool = False,
        revision: Revision | None = None,
        former: SpanDiagram | None = None,
    ) -> None:
        self.diagram, self.frame = diagram, frame
        self._changes = revision.changes if revision else {}
        inked = clipped(diagram.segments_in(frame)[0], frame, 0.01)
        self._lettering = Lettering(frame, (diagram.axis.y - frame.y) * frame.per_y, inked)
        self.labels = self._lettering.labels
        self._small = round(_SMALL * style.number_size)
        self._is_compressed = frame.per_second * HOUR < COMPRESSED_MM_PER_HOUR * MM
        self._size = self._small if self._is_compressed else style.number_size

        classes = diagram.axis.document.classes
        runs = sorted(visible_runs(diagram, frame), key=lambda run: classes[diagram.class_of[run[0]]].rank or 0)
        lines = [(shape, TrainLine(whole)) for shape, whole in runs]
        named = [
            _Named(shape, text, line if part is whole else TrainLine(part))
            for (shape, whole), (_, line) in zip(runs, lines, strict=True)
            for text, part in named_parts(diagram.shapes[shape], whole, frame, diagram.day, self._name)
        ]
        for shape, whole in visible_runs(former, frame) if former else ():
            if former and revision and (train := former.shapes[shape].train).key not in revision.successors:
                named.append(
                    _Named(len(diagram.shapes) + shape, Revised.WITHDRAWN.value + train.number, TrainLine(whole))
                )
        self.unnumbered: set[int] = set()
        repeats = self._number_once(named)
        self.notes_left_out = self._write_notes(lines)
        for (shape, text, line), target in () if self._is_compressed else repeats:
            self._lettering.number_near(shape, text, self._size, line, target)
        self.numbers_and_notes = list(self.labels)
        self.digits_left_out = self._write_minutes(style) if minutes else 0
        self.digits = self.labels[len(self.numbers_and_notes) :]

    def remarks(self) -> list[str]:
        counted = (
            (len(self.unnumbered), tr("Trains with no room for a number: {count}", count=len(self.unnumbered))),
            (self.notes_left_out, tr("From or to notes with no room: {count}", count=self.notes_left_out)),
            (self.digits_left_out, tr("Minute digits with no room: {count}", count=self.digits_left_out)),
        )
        return [text for count, text in counted if count]

    def _name(self, train: Train, portions: Iterable[Partner]) -> str:
        """Each number with its sign of change and its days. A portion has days only if they are not its lead's."""

        def marked(each: Train | Partner, usual_days: int) -> str:
            sign = self._changes[each.key].value if each.key in self._changes else ""
            has_note = self.diagram.day is None and each.days != usual_days
            return sign + each.number + (days_note(each.days) if has_note else "")

        if not (portions := [each._replace(number=marked(each, train.days)) for each in portions if each.number]):
            return marked(train, DAILY)
        return both_numbers(replace(train, number=marked(train, DAILY)), portions)

    def _number_once(self, named: list[_Named]) -> list[tuple[_Named, float]]:
        """Returns the places at which numbers should be repeated."""
        lettering, repeats, crowded_out = self._lettering, [], []
        for each in named:
            targets = lettering.targets(each.line)
            if self._is_compressed:  # the rows could not hold all, so trains take turns
                targets = targets[(turn := each.shape // 2 % len(targets)) :] + targets[:turn]
            for tried, target in enumerate(targets, 1):
                if lettering.number_near(each.shape, each.text, self._size, each.line, target):
                    repeats += [(each, later) for later in targets[tried:]]
                    break
            else:
                crowded_out.append((each, targets[0]))
        crowded_out.sort(key=lambda pair: pair[0].line.length)  # a short line has the fewest places to choose from
        off_line = [
            each
            for each, target in crowded_out
            if not any(
                lettering.number_anywhere(each.shape, each.text, size, each.line, target)
                for size in dict.fromkeys((self._size, self._small))
            )
        ]
        written = {(label.shape, label.text) for label in self.labels}
        for shape, text, line in off_line:
            if (shape, text) not in written and lettering.number_on_leader(shape, text, self._small, line):
                written.add((shape, text))
        self.unnumbered = {each.shape for each in named} - {shape for shape, _ in written}
        return repeats

    def _write_notes(self, lines: list[tuple[int, TrainLine]]) -> int:
        """Returns how many found no room. A train that only dips into the span again is not noted again."""
        lines_of: defaultdict[int, list[TrainLine]] = defaultdict(list)
        for shape, line in lines:
            lines_of[shape].append(line)
        left_out = 0
        for end, x, y in self.diagram.ends_in(self.frame):
            own = lines_of[end.shape]
            for line in own if end.note else ():
                outer = 0 if end.begins else -1
                if (line is own[outer] or line.length >= _SHORT_LINE) and math.dist(line.points[outer], (x, y)) < 1:
                    note = self._lettering.clear_note if self._is_compressed else self._lettering.note
                    left_out += not note(end.shape, end.note, self._small, line, end.begins)
        return left_out

    def _write_minutes(self, style: Style) -> int:
        """The last digit of each stated time, in the acute angle of its line. Returns how many found no room."""
        frame, size, left_out = self.frame, round(0.75 * style.number_size), 0
        width, (marks, owners) = text_width("0", size), self.diagram.marks_in(frame, 0.01)
        stated = {(shape, round(x, 2)) for shape, x in zip(owners.tolist(), marks[:, 0].tolist(), strict=True)}
        segments, owner = self.diagram.segments_in(frame, 0)
        rows = [(shape, *row) for shape, row in zip(owner.tolist(), segments.tolist(), strict=True) if row[1] != row[3]]
        # Departures go first, so a pass is written as one.
        events = [(shape, x0, y0, -1, y1 - y0) for shape, x0, y0, _, y1 in rows]
        events += [(shape, x1, y1, 1, y0 - y1) for shape, _, y0, x1, y1 in rows]
        for shape, x, y, side, towards in events:
            if (key := (shape, round(x, 2))) in stated:
                stated.remove(key)
                foot = y + (1.1 * size if towards > 0 else -0.1 * size)
                places = (LabelPlace(x + side * (away * width + 2 * style.unit), foot) for away in (0.5, 1.7))
                digit = str(round(x / frame.per_second + frame.time) // 60 % 10)
                left_out += not self._lettering.put(shape, digit, size, places, width)
        return left_out
