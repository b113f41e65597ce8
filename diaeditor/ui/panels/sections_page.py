"""The capacity of each section of the line or corridor on show."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QSplitter, QVBoxLayout, QWidget

from diaeditor._i18n import tr
from diaeditor.engine.capacity.stretch import Stretch, busiest_first
from diaeditor.model.encodings import Way
from diaeditor.report.capacity_words import ASSUMED_MARK
from diaeditor.ui.background.live_check import LiveCheck, Snapshot
from diaeditor.ui.background.train_loops import has_many_trains
from diaeditor.ui.canvas.navigation import go_to_section
from diaeditor.ui.canvas.section_mark import SectionMark
from diaeditor.ui.canvas.view import Canvas
from diaeditor.ui.panels.scope_row import ScopeRow
from diaeditor.ui.panels.section_details import SectionDetails
from diaeditor.ui.panels.section_table import SectionTable
from diaeditor.ui.widgets.controls import ERROR_COLOUR, ElidedLabel, button

_REFRESH_MS = 100  # the table is filled at most this often during a drag
_SHARES = (72, 28)  # of the width: the table's and the sentences'


class SectionsPage(QWidget):
    """While it is hidden it does no work, and marks nothing on the diagram."""

    scope_wanted = Signal()
    input_wanted = Signal(object)  # a CapacityInput
    naming_wanted = Signal()  # the table of named sections

    def __init__(self, canvas: Canvas, live: LiveCheck) -> None:
        super().__init__()
        self.canvas, self.live, self.session = canvas, live, live.session
        self.scope, self.table, self.details = ScopeRow(canvas, live), SectionTable(), SectionDetails()
        self.order_button = button(tr("Line order"), self.table.restore_line_order)
        self.copy_button = button(tr("Copy the table"), self.table.copy)
        self.naming_button = button(tr("Name sections…"), self.naming_wanted.emit)
        self.naming_button.setToolTip(tr("Say where the sections begin and end, and enter their published figures"))
        self.key, self.error = ElidedLabel(), ElidedLabel()
        self.key.setText(tr("Each way. {mark} assumed", mark=ASSUMED_MARK))
        self._filled_from: object = None
        self._of: Snapshot | None = None  # of the table's rows
        self._edited = False  # since the last refresh
        self._when_current: Callable[[], None] | None = None
        self._timer = QTimer(self, singleShot=True, interval=_REFRESH_MS)
        self._lay_out()
        self.setFocusProxy(self.table)
        self._say("")
        self._timer.timeout.connect(self._refresh)
        self.scope.scope_wanted.connect(self.scope_wanted)
        self.scope.refused.connect(self._say)
        self.details.input_wanted.connect(self.input_wanted)
        self.table.chosen.connect(self._go_to_current)
        self.table.horizontalHeader().sortIndicatorChanged.connect(self._enable_buttons)
        self.session.opened.connect(self._opened)
        live.updated.connect(self._outdate)

    def _lay_out(self) -> None:
        controls, splitter = QWidget(), QSplitter(childrenCollapsible=False)
        top = QHBoxLayout(controls)
        top.setContentsMargins(6, 4, 6, 0)
        top.addWidget(self.scope)
        top.addWidget(self.key, 1)
        for each in (self.order_button, self.copy_button, self.naming_button):
            top.addWidget(each)
        controls.setMinimumWidth(1)  # or they would set the least width of the window
        for number, part in enumerate((self.table, self.details)):
            splitter.addWidget(part)
            splitter.setStretchFactor(number, 1)
        splitter.setSizes([100 * share for share in _SHARES])
        whole = QVBoxLayout(self)
        whole.setContentsMargins(0, 0, 0, 0)
        whole.setSpacing(4)
        whole.addWidget(controls)
        whole.addWidget(self.error)
        whole.addWidget(splitter, 1)

    def _say(self, error: str) -> None:
        self.error.setText(error, ERROR_COLOUR)
        self.error.setVisible(bool(error))

    # Following the engine

    def showEvent(self, event: QShowEvent) -> None:
        if not has_many_trains(self.session.timetable):
            self._refresh()
        else:  # the diagram is painted at its new size first
            self._set_stale(True)
            self._timer.start()

    def hideEvent(self, event: QHideEvent) -> None:
        self._when_current = None
        self._mark(None)

    def _opened(self) -> None:
        self._of = self._when_current = self._filled_from = None
        self.table.start_afresh()
        self._mark(None)
        self._refresh()

    def _outdate(self) -> None:
        if not self.isVisible():
            return
        if not self.live.capacity_is_current:
            self._edited = True
            self._set_stale(True)
        if self.live.capacity_is_current and not self.live.dragging:
            self._refresh()
        elif not self._timer.isActive():
            self._timer.start()

    def _refresh(self) -> None:
        live = self.live
        if not self.isVisible():
            return
        self._fill()
        # It stays grey until a drag rests, or it would blink with every answer.
        in_motion, self._edited = live.dragging and self._edited, False
        self._set_stale(in_motion or not live.capacity_is_current)
        if in_motion:
            self._timer.start()
        if live.capacity_is_current and not in_motion:
            self._mark(self.table.current)
            if action := self._when_current:
                self._when_current = None
                action()

    def _fill(self) -> None:
        live, of, theme = self.live, self.live.stretches_of, self.canvas.look.theme
        if of and self._filled_from != (wanted := (of, live.stretches, theme)):
            if self._of is None or _corridor_of(self._of) != _corridor_of(of):
                self.table.start_afresh()
            self._filled_from, self._of = wanted, of
            self.table.show_stretches(of.narrator, live.stretches, live.ranged, theme)
            self._show_details()
        elif not self.table.rows:
            self._show_details()
        self._enable_buttons()

    def _show_details(self) -> None:
        stretch = self.table.current
        if stretch and self._of:
            self.details.show_stretch(self._of.narrator, stretch, stretch is self.table.headline)
        else:
            current = self.live.capacity_is_current
            self.details.show_nothing(tr("No trains run here in these hours.") if current else tr("Checking…"))

    def _set_stale(self, stale: bool) -> None:
        self.table.set_stale(stale)
        self.details.set_stale(stale, self._is_of_this_railway())

    def _enable_buttons(self) -> None:
        self.order_button.setEnabled(self.table.is_sorted)
        self.copy_button.setEnabled(bool(self.table.rows))

    def _is_of_this_railway(self) -> bool:
        return self._of is not None and self._of.document.same_railway(self.session.document)

    # Showing a row on the diagram

    def _mark(self, stretch: Stretch | None) -> None:
        axis, overlay = self.session.axis, self.canvas.overlay
        mark = None
        if stretch and self._of and self._is_of_this_railway():
            ways = axis.network.ways_of(stretch.line)[slice(*stretch.span)]
            if not np.isnan(axis.way_y[ways]).any():
                mark = SectionMark(axis, stretch, self._of.narrator.stretch(stretch))
        if mark or overlay.section:
            overlay.section = mark
            self.canvas.refresh()

    def _go_to_current(self) -> None:
        self._show_details()
        self._mark(self.table.current)
        if mark := self.canvas.overlay.section:
            go_to_section(self.canvas, mark)

    def _go_to(self, stretches: list[Stretch]) -> None:
        """To the busiest of these."""
        if stretches:
            self.table.choose(busiest_first(stretches)[0])
            self._go_to_current()

    def go_to_headline(self) -> None:
        self._when_current = lambda: self._go_to(self.live.stretches)
        self._refresh()

    def go_to_link(self, link: int) -> None:
        """To the section that has it, changing to its line unless it is on show."""
        axis, scope = self.session.axis, self.live.scope
        line, position = axis.network.links[link].line, axis.network.links[link].index
        if link not in map(Way.link, axis.ways[slice(*scope.between or (0, None))]):
            self.live.set_scope(replace(scope, between=None))
        if link not in map(Way.link, axis.ways):
            self.session.show_line(line)

        def go() -> None:
            self._go_to([each for each in self.live.stretches if each.line == line and position in range(*each.span)])

        self._when_current = go
        self._refresh()


def _corridor_of(snapshot: Snapshot) -> object:
    """What was on show. It stays the same when the hours or the day change, or a station is added."""
    return [(query.line, query.corridor, query.against) for query in snapshot.queries]
