"""The side panel: conflicts, overtakes and crossings, assumptions and differences."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QPoint, QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QTabWidget

from diaeditor._i18n import tr
from diaeditor.engine.check.verdict import Conflict, Spot, Verdict
from diaeditor.engine.facts import facts
from diaeditor.model.figures import Fact
from diaeditor.operations.check import assumptions_of
from diaeditor.report.assumptions import Assumption
from diaeditor.report.differences import Difference, differences
from diaeditor.report.sentences import Narrator
from diaeditor.report.words import some_trains
from diaeditor.ui.background.live_check import LiveCheck
from diaeditor.ui.background.train_loops import LatestLoop, has_many_trains
from diaeditor.ui.canvas.navigation import go_to_spot, go_to_train
from diaeditor.ui.canvas.view import Canvas
from diaeditor.ui.panels.assumptions_page import AssumptionsPage
from diaeditor.ui.panels.finding_lists import ConflictListing, DifferenceListing, Listing, Meet, MeetingListing
from diaeditor.ui.panels.finding_outline import Viewpoint
from diaeditor.ui.panels.finding_page import ConflictPage, FindingPage
from diaeditor.ui.panels.finding_table import FindingTable
from diaeditor.ui.panels.sentence_list import ListedSentence
from diaeditor.ui.widgets.controls import button

_REFRESH_MS = 40  # lists are reworded at most this often during a drag
_REST_PER_WORK = 5  # and a long one so seldom that it leaves the drag most of the time


class FindingsPanel(QTabWidget):
    fixes_wanted = Signal(object, QPoint)
    resolve_wanted = Signal()
    correct_wanted = Signal(object)
    confirm_wanted = Signal(object)

    def __init__(self, canvas: Canvas, live: LiveCheck) -> None:
        super().__init__(documentMode=True)
        self.canvas, self.live, self.session = canvas, live, live.session
        nobody = Narrator(self.session.document, self.session.index)
        self.conflicts = FindingTable(ConflictListing(nobody, Verdict()))
        self.meetings = FindingTable(MeetingListing(nobody, Verdict()))
        self.differences = FindingTable(DifferenceListing([]))
        self._tables = (self.conflicts, self.meetings, self.differences)
        self.assumptions = AssumptionsPage()
        self.fix_button = button(tr("Fixes…"), self._offer_fixes_at_button)
        self.resolve_button = button(tr("Resolve all conflicts…"), self.resolve_wanted.emit)
        self._timer = QTimer(self, singleShot=True, interval=_REFRESH_MS)
        # The selection and the line that the rows are ordered by. A choice made in a table changes neither.
        self._first_trains, self._axis = self.session.selection, self.session.axis
        self._seen = (self.session.selection, self.session.axis, self.session.document)
        self._choosing = self._back_to_top = False
        self._listed: object = None
        self._finding_differences = LatestLoop[DifferenceListing](self, self._refresh)
        self._finding_assumptions = LatestLoop[tuple[list[Fact], list[Assumption]]](self, self._refresh)
        self._add_pages()
        self._connect()
        self._outdate()

    def _add_pages(self) -> None:
        self.conflict_page = ConflictPage(self.conflicts, self.fix_button, self.resolve_button)
        meeting_page, difference_page = FindingPage(self.meetings), FindingPage(self.differences)
        self.addTab(self.conflict_page, tr("Conflicts"))
        self.setTabToolTip(self.addTab(meeting_page, tr("Meets")), tr("Overtakes and crossings"))
        self.addTab(self.assumptions, tr("Assumptions"))
        self.addTab(difference_page, tr("Differences"))
        for page in (meeting_page, difference_page):
            page.table.customContextMenuRequested.connect(page.show_menu)

    def _connect(self) -> None:
        self._timer.timeout.connect(self._refresh)
        self.conflicts.chosen.connect(partial(self._choose, self._go_to_conflict))
        self.meetings.chosen.connect(partial(self._choose, self._go_to_meeting))
        self.differences.chosen.connect(partial(self._choose, self._go_to_difference))
        self.conflicts.changed.connect(self._enable_buttons)
        self.conflicts.entered.connect(self._offer_fixes_at_button)
        self.conflicts.customContextMenuRequested.connect(self._show_conflict_menu)
        self.assumptions.sentences.selectionModel().selectionChanged.connect(self._enable_buttons)
        self.assumptions.correct_wanted.connect(self.correct_wanted)
        self.assumptions.confirm_wanted.connect(self.confirm_wanted)
        self.currentChanged.connect(self._refresh)
        self.live.updated.connect(self._outdate)
        self.session.selection_changed.connect(self._follow)
        self.session.opened.connect(self._forget)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _forget(self) -> None:
        self._first_trains, self._axis = self.session.selection, self.session.axis
        for table in self._tables:
            table.forget()
        self.assumptions.sentences.show_items([], ListedSentence._make)

    def _follow(self) -> None:
        """The session announces its selection after every edit and every change of line, too."""
        session, (selection, axis, document) = self.session, self._seen
        self._seen = (session.selection, session.axis, session.document)
        if self._choosing:
            return
        if session.selection != selection:
            self._first_trains, self._back_to_top = session.selection, session.document is document
        if session.axis is not axis:
            self._axis = session.axis
        self._outdate()

    def _outdate(self) -> None:
        self.setTabVisible(self.count() - 1, self.session.compared is not None)
        if not self.live.verdict_is_current:
            for view in (*self._tables, self.assumptions.sentences):
                view.set_stale(True)
        self._enable_buttons()
        if not self._timer.isActive():
            self._timer.start()

    def _refresh(self) -> None:
        page = self.currentWidget()
        table = page.table if isinstance(page, FindingPage) else None
        if self.canvas.overlay.show_meetings != (table is self.meetings):
            self.canvas.overlay.show_meetings = table is self.meetings
            self.canvas.refresh()
        if self.live.verdict_of and self.live.verdict_is_current and self.isVisible():
            began = time.process_time()
            if table:
                self._fill(table, self.live.verdict_of.narrator)
            else:
                self._fill_assumptions(self.live.verdict_of.narrator)
            self._timer.setInterval(max(_REFRESH_MS, round(_REST_PER_WORK * 1000 * (time.process_time() - began))))
        self._enable_buttons()

    def _enable_buttons(self) -> None:
        self.fix_button.setEnabled(not self.conflicts.stale and self.conflicts.current is not None)
        self.resolve_button.setEnabled(not self.conflicts.stale and bool(self.live.verdict.conflicts))
        self.assumptions.enable_buttons()

    def _fill(self, table: FindingTable, narrator: Narrator) -> None:
        viewpoint = self._viewpoint(narrator, by_place=table is not self.differences)
        table.findings.theme = self.canvas.look.theme
        if (wanted := (table, self.live.verdict_of, viewpoint, self.session.view.compared)) != self._listed:
            if (listing := self._listing(table, narrator)) is None:
                table.set_stale(True)
                return
            self._listed = wanted
            table.show_listing(listing, viewpoint)
        if self._back_to_top and table.leads_with_selection:
            table.scrollToTop()
        self._back_to_top = False
        table.set_stale(False)

    def _listing(self, table: FindingTable, narrator: Narrator) -> Listing | None:
        """None while it is being worked out."""
        if table is self.conflicts:
            return ConflictListing(narrator, self.live.verdict)
        if table is self.meetings:
            return MeetingListing(narrator, self.live.verdict)
        if not (other := self.session.compared):
            return DifferenceListing([])
        if self._waits_for_the_drop:
            return None

        def compare() -> DifferenceListing:
            return DifferenceListing(differences(narrator.document, narrator.timetable, other))

        return self._finding_differences.result((narrator, other.name), narrator.timetable, compare)

    @property
    def _waits_for_the_drop(self) -> bool:
        """A thread that went through very many trains at each step would make the drag jerk."""
        return self.live.dragging and has_many_trains(self.session.timetable)

    def _viewpoint(self, narrator: Narrator, by_place: bool) -> Viewpoint:
        checked, first = narrator.timetable.by_key, self._first_trains
        if self.live.dragging:
            first = frozenset(train.key for train in self.session.previewed) or first
        if not narrator.document.same_railway(self._axis.document):
            self._axis = self.session.axis
        names = some_trains([narrator.train(key) for key in sorted(first) if key in checked], most=3)
        by_place = by_place and narrator.document.same_railway(self._axis.document)
        return Viewpoint(first, names, self._axis if by_place else None)

    def _fill_assumptions(self, narrator: Narrator) -> None:
        if self._waits_for_the_drop:
            return
        document, index, axis, verdict = self.session.document, self.session.index, self.session.axis, self.live.verdict

        def find() -> tuple[list[Fact], list[Assumption]]:
            return facts(document, index, axis.ways), assumptions_of(narrator.document, index, verdict)

        found = self._finding_assumptions.result((narrator, axis), narrator.timetable, find)
        if found:
            self.assumptions.show_findings(*found)
        self.assumptions.sentences.set_stale(not found)

    def _offer_fixes_at_button(self) -> None:
        if self.fix_button.isEnabled():
            self.fixes_wanted.emit(self.conflicts.current, self.fix_button.mapToGlobal(QPoint(0, 0)))

    def _show_conflict_menu(self, at: QPoint) -> None:
        if self.fix_button.isEnabled():
            conflict = self.conflicts.current
            self._choose(self._go_to_conflict, conflict)  # so that its fixes are previewed in sight
            self.fixes_wanted.emit(conflict, self.conflicts.viewport().mapToGlobal(at))
        else:
            self.conflict_page.show_menu(at)

    def _choose(self, go_to: Callable[[Any], None], finding: object) -> None:
        self._choosing = True
        try:
            go_to(finding)
        finally:
            self._choosing = False

    def _go_to_conflict(self, conflict: Conflict) -> None:
        self.session.select(self._first_trains.intersection(conflict.trains) or conflict.trains[-1:])
        go_to_spot(self.canvas, conflict.spot, conflict.trains[0])

    def _go_to_meeting(self, meet: Meet) -> None:
        meeting = meet.meeting
        self.session.select({meeting.waiting, meeting.passing})
        go_to_spot(self.canvas, Spot(meeting.time, meeting.station), meeting.waiting)

    def _go_to_difference(self, difference: Difference) -> None:
        self.session.select(() if difference.gone else {difference.train.key})
        go_to_train(self.canvas, difference.train)
