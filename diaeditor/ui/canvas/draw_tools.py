"""Tools that add trains: station by station, or at a class's standard times with one click."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QKeyEvent, QPainter

from diaeditor._i18n import later, tr
from diaeditor.drawing.bulk import draw_lines
from diaeditor.drawing.frame import Frame
from diaeditor.drawing.grids import Grid
from diaeditor.drawing.style import pen
from diaeditor.model.clock import DAY, format_time
from diaeditor.model.corridor_calls import kept_to, ways_between
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Train
from diaeditor.model.train_edits import add_trains, calls_from_clicks, shift, with_calls
from diaeditor.planning.edit.drawn_stops import with_usual_stops
from diaeditor.planning.generate.placing import numbered
from diaeditor.planning.standard import Standard
from diaeditor.ui.canvas.laying import standard_to_lay, ways_to_lay
from diaeditor.ui.canvas.magnet import Magnet
from diaeditor.ui.canvas.tool import Pointer, Tool, paint_tip
from diaeditor.ui.session import Session

_INK = "#3584e4"
_PULL_PX = 8  # a click so near the time that its fellows take is drawn to that


class _AddingTool(Tool):
    cursor = Qt.CursorShape.CrossCursor
    follows_mouse = True

    def __init__(self, session: Session) -> None:
        self.session = session
        self._pointer: Pointer | None = None

    @property
    def _usable(self) -> bool:
        return bool(self.session.axis.ways and self.session.train_class)

    def _with(self, train: Train) -> Timetable:
        session = self.session
        return add_trains(
            session.timetable,
            numbered(session.document, session.axis.network, session.timetable, [train], session.axis.ways),
        )

    def leave(self) -> None:
        self._pointer = None


class DrawTool(_AddingTool):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._clicks: list[tuple[int, int]] = []  # position on the axis, and time
        self._kept: tuple[object, Standard] | None = None

    def hint(self) -> str:
        return tr(
            "Click station after station; click one twice to stop there. Enter or "
            "right-click ends, Backspace steps back."
        )

    def _next_click(self, pointer: Pointer) -> tuple[int, int]:
        position, usual = pointer.station() or 0, self._usual_arrival(pointer)
        if usual is not None and abs(pointer.frame.at(usual, 0)[0] - pointer.x) <= _PULL_PX:
            return position, usual
        return position, max([pointer.snapped(pointer.time), *(time for _, time in self._clicks)])

    def _usual_arrival(self, pointer: Pointer) -> int | None:
        """From the last click to the station under the pointer, for a class that learns from its trains."""
        if not self._clicks or not (standard := self._standard()).learns:
            return None
        position, time = self._clicks[-1]
        ways = ways_between(self.session.axis.ways, position, pointer.station() or 0)
        if not ways:
            return None
        stands = len(self._clicks) == 1 or self._clicks[-2][0] == position
        flying_s = 0 if stands else standard.run_s(ways[0], True, True) - standard.run_s(ways[0], False, True)
        return standard.calls(ways, time)[-1].first - flying_s

    def _standard(self) -> Standard:
        session = self.session
        choices = (session.document, session.axis, session.train_class)
        if self._kept is None or self._kept[0] != choices:
            self._kept = choices, Standard(session.document, session.axis.network, session.train_class or "")
        return self._kept[1]

    def _drafted(self) -> Train | None:
        axis = self.session.axis
        line = (
            axis.document.lines[axis.line].name
            if len(axis.document.lines) > 1 and not self.session.view.corridor
            else None
        )
        stops: list[tuple[str, int]] = [
            (axis.document.stations[axis.stations[i]].key, time) for i, time in self._clicks
        ]
        calls = calls_from_clicks(stops, line)
        if axis.corridor:
            moves = pairwise(position for position, _ in self._clicks)
            hops = [ways_between(axis.ways, a, b) for a, b in moves if axis.stations[a] != axis.stations[b]]
            calls = kept_to(axis.network, calls, hops)
        if len(calls) < 2:
            return None
        train, standard = with_calls(Train("", self.session.train_class or "", ()), calls), self._standard()
        return with_usual_stops(standard, train) if standard.learns else train

    def hover(self, pointer: Pointer) -> Qt.CursorShape:
        self._pointer = pointer if self._usable else None
        return self.cursor

    def press(self, pointer: Pointer) -> bool:
        if not self._usable:
            return False
        index, time = self._next_click(pointer)
        if self._clicks and index != self._clicks[-1][0]:
            time = max(time, self._clicks[-1][1] + pointer.step_s)  # no train covers a section in no time
        self._clicks.append((index, time))
        self.session.show_ghost(self._drafted())
        return True

    def _finish(self) -> bool:
        had_clicks, drafted = bool(self._clicks), self._drafted()
        self._clicks = []
        if drafted:
            self.session.commit_new(later("draw train"), self._with(drafted))
        return had_clicks

    def double_click(self, pointer: Pointer) -> bool:
        return self._finish()

    def right_click(self, pointer: Pointer) -> bool:
        return self._finish()

    def key(self, event: QKeyEvent, grid: Grid) -> bool:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            return self._finish()
        if not self._clicks or event.key() not in (Qt.Key.Key_Escape, Qt.Key.Key_Backspace):
            return False
        self._clicks = self._clicks[:-1] if event.key() == Qt.Key.Key_Backspace else []
        self.session.show_ghost(self._drafted())
        return True

    def cancel(self) -> None:
        if self._clicks:
            self._clicks = []
            self.session.show_ghost(None)

    def paint(self, painter: QPainter, frame: Frame) -> None:
        axis = self.session.axis
        coming = [self._next_click(self._pointer)] if self._pointer and self._pointer.diagram.axis is axis else []
        points = [frame.at(time, float(axis.y[index])) for index, time in self._clicks + coming]
        if self._clicks and coming:
            draw_lines(painter, np.array([points[-2] + points[-1]]), pen(_INK, 1.5, "dashed"))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(_INK))
        for point in points:
            painter.drawEllipse(QPointF(*point), 3.5, 3.5)
        if self._pointer and coming:
            tip = f"{axis.names[coming[0][0]]}  {format_time(coming[0][1])}"
            if (usual := self._usual_arrival(self._pointer)) is not None:
                tip += "  " + tr("(usually {time})", time=format_time(usual))
            paint_tip(painter, self._pointer, tip)


class LayTool(_AddingTool):
    """The train under the mouse is checked before it is laid."""

    def __init__(self, session: Session, magnet: Magnet, down_the_page: bool) -> None:
        super().__init__(session)
        self.magnet, self._down_the_page = magnet, down_the_page
        self._whole: tuple[object, Train] | None = None
        self._pattern: tuple[int, Train] | None = None
        self._train: Train | None = None

    def hint(self) -> str:
        return tr(
            "Click to lay a train of the current class. Ctrl starts it at that station; "
            "Shift finds the nearest free path."
        )

    def _whole_train(self) -> Train:
        """A standard train that leaves at noon, so that it can be moved to any time of day."""
        session = self.session
        shown = (session.document, session.index, session.axis)
        choices = (*shown, session.train_class, session.chosen_stops, session.model_train)
        if self._whole is None or self._whole[0] != choices:
            self._whole = choices, standard_to_lay(session).train(ways_to_lay(session, self._down_the_page), DAY // 2)
            self._pattern = None
        return self._whole[1]

    def _pattern_from(self, first: int) -> Train:
        """The same from one of its calls, with the same stops."""
        session, whole = self.session, self._whole_train()
        if self._pattern is None or self._pattern[0] != first:
            train = whole
            if first:
                ways = ways_to_lay(session, self._down_the_page)[first:]
                dwells_s = [None if call.passes else call.last - call.first for call in whole.calls[first + 1 : -1]]
                train = replace(whole, calls=tuple(standard_to_lay(session).calls(ways, DAY // 2, dwells_s)))
            self._pattern, self._train = (first, train), None
            session.show_ghost(None)
            self.magnet.prepare([train], self._follow)
        return self._pattern[1]

    def _call_under(self, pointer: Pointer) -> int:
        """The place among the whole train's calls of the one nearest to the pointer."""
        axis, calls, position = self.session.axis, self._whole_train().calls, pointer.station() or 0
        if not self.session.model_train:
            return position if self._down_the_page else len(axis.ways) - position
        places = {call.station: place for place, call in enumerate(calls)}
        keys = [axis.document.stations[station].key for station in axis.stations]
        reached = (each for each, key in enumerate(keys) if key in places)
        return places[keys[min(reached, key=lambda each: abs(each - position))]]

    def _follow(self) -> None:
        pointer = self._pointer
        if not pointer or not self._usable or pointer.diagram.axis is not self.session.axis:
            return
        index = self._call_under(pointer)
        first = min(index, len(self._whole_train().calls) - 2) if pointer.control else 0
        pattern = self._pattern_from(first)
        start = pointer.snapped(pointer.time - (pattern.calls[index - first].last - DAY // 2))
        train = shift(pattern, self.magnet.pulled(start % DAY - DAY // 2, pointer))
        if train != self._train:
            self._train = train
            self.session.show_ghost(train)

    def hover(self, pointer: Pointer) -> Qt.CursorShape:
        if pointer.inside:
            self._pointer = pointer
            self._follow()
        else:
            self.cancel()
        return self.cursor

    def press(self, pointer: Pointer) -> bool:
        self.hover(pointer)
        if self._train:
            self.session.commit_new(later("lay train"), self._with(self._train))
        return self._usable

    def double_click(self, pointer: Pointer) -> bool:
        return True  # or it would lay a second train on the first

    def leave(self) -> None:
        self.cancel()

    def cancel(self) -> None:
        shown, self._pointer, self._train = self._train, None, None
        if shown:
            self.session.show_ghost(None)

    def paint(self, painter: QPainter, frame: Frame) -> None:
        if self._pointer and self._train:
            ends = (
                f"{self.session.document.station(c.station).name} {format_time(c.last)}"
                for c in (self._train.calls[0], self._train.calls[-1])
            )
            text = f"{self._train.train_class}  {' → '.join(ends)}{self.magnet.remark}"
            if (found := self.magnet.live.ghost_verdict) and found.conflicts:
                text += "\n" + tr("Conflicts if it is laid here: {count}", count=len(found.conflicts))
            paint_tip(painter, self._pointer, text)
