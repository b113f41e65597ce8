"""Generates trains with a live preview on the canvas; nothing changes until the user accepts."""

from functools import partial

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QHBoxLayout, QTabWidget, QVBoxLayout, QWidget

from diaeditor._i18n import tr
from diaeditor.drawing.bands import Bands
from diaeditor.engine.capacity.stretch import busiest_first
from diaeditor.engine.check.verdict import Spot
from diaeditor.model.errors import InputError
from diaeditor.model.train import Train
from diaeditor.operations.destination import (
    Destination,
    Groundwork,
    TrainsInTheWayError,
    checked_name,
    groundwork,
    replacing_would_help,
)
from diaeditor.operations.new_trains import Specimen, specimen_and_proposals
from diaeditor.planning.edit.free_shifts import Blocked, blocked_shifts
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.planning.generate.request import Proposal, Request, Wait
from diaeditor.report.capacity_words import marked
from diaeditor.report.path_words import PathLine
from diaeditor.report.plans import capacity_after, clearance_words, plan_lines
from diaeditor.ui.background.live_check import LiveCheck
from diaeditor.ui.background.progress_line import ProgressLine
from diaeditor.ui.background.search_runner import SearchRunner
from diaeditor.ui.background.train_loops import run_loop
from diaeditor.ui.canvas.navigation import go_to_spot
from diaeditor.ui.canvas.proposal_view import ProposalView
from diaeditor.ui.canvas.view import Canvas
from diaeditor.ui.panels.page_names import KINDS
from diaeditor.ui.panels.plan_form import PlanForm
from diaeditor.ui.panels.plan_result import ComparedMixes, ResultText, Tried
from diaeditor.ui.widgets.controls import CAUTION_COLOUR, ERROR_COLOUR, button, plain_label
from diaeditor.ui.widgets.snug_area import SnugArea

_PAUSE_MS = 250  # after the last change to the form, before a search starts
_LEAST_RESULT_LINES = 5


class PlanPanel(QWidget):
    closed = Signal()

    def __init__(self, canvas: Canvas, live: LiveCheck) -> None:
        super().__init__()
        self.canvas, self.live, self.session = canvas, live, live.session
        self.active = False
        self.proposal: Proposal | None = None
        self.form, self.runner = PlanForm(self.session), SearchRunner(self)
        self.text, self.compared, self.results = ResultText(), ComparedMixes(), QTabWidget(documentMode=True)
        self.notice = plain_label(wrap=True)  # what accepting does to the trains that are there
        self.progress = ProgressLine(self.runner)
        self.accept_button, self.stop_button = button(tr("Accept"), self.accept), button(tr("Stop"), self._stop)
        self.cancel_button = button(tr("Cancel"), self.finish)
        self.replace_button = button(
            tr("Replace the trains that are in the way"), lambda: self.form.choose_destination(Destination.REPLACE)
        )
        self._request: Request | None = None
        self._ground: Groundwork | None = None
        self._lines: list[PathLine] = []  # of the proposal
        self._view = ProposalView(canvas)
        self._timer = QTimer(self, singleShot=True)
        self._lay_out()
        self._connect()

    def _lay_out(self) -> None:
        self.results.addTab(self.text, tr("Result"))
        self.results.addTab(self.compared, tr("Compare mixes"))
        self.results.setMinimumHeight((_LEAST_RESULT_LINES + 2) * self.fontMetrics().height())
        self.notice.setContentsMargins(4, 0, 0, 0)
        row, column = QHBoxLayout(), QVBoxLayout(self)
        for each in (self.accept_button, self.stop_button, self.cancel_button):
            row.addWidget(each)
        column.setContentsMargins(0, 0, 4, 4)
        column.setSpacing(3)
        self.form_area = SnugArea(self.form)
        column.addWidget(self.form_area)
        column.addWidget(self.results, 1)
        for widget in (self.progress, self.notice, self.replace_button):
            column.addWidget(widget)
        column.addLayout(row)

    def _connect(self) -> None:
        self._timer.timeout.connect(self._start)
        self.form.changed.connect(self._restart)
        self.form.new_name.textChanged.connect(lambda: self._show_state(self.busy))
        self.form.limits.heading.toggled.connect(self.form_area.follow_end)
        self.runner.proposed.connect(self._take)
        self.runner.ended.connect(self._end)
        self.text.wait_clicked.connect(self._go_to)
        self.compared.recalled.connect(self._recall)
        self.live.updated.connect(self._write)
        self.session.changed.connect(self._document_changed)
        self.session.opened.connect(self._opened)

    @property
    def busy(self) -> bool:
        return self.runner.busy or self._timer.isActive()

    def begin(self, kind: GeneratorKind) -> None:
        self.runner.warm_up()
        if self.active:
            self.form.show_kind(kind)
        else:
            self.active = True
            self._view.remember()
            self.form.begin(kind)
        self._timer.start(0)

    def finish(self) -> None:
        if self.active:
            self.active = False
            self._clear()
            self._view.restore()
            self.compared.forget()
            self.closed.emit()

    def accept(self) -> None:
        session, proposal, ground = self.session, self.proposal, self._ground
        if not (proposal and ground and self.accept_button.isEnabled()):
            return
        with_trains = self.form.limits.with_trains.isChecked() or not proposal.pattern
        document, index = ground.outcome(proposal, self.form.new_name.text(), with_trains)
        selected = [document.timetables[index].trains[-1].key] if proposal.kind == GeneratorKind.PATH else []
        self._view.forget()
        self.finish()
        session.commit(KINDS[proposal.kind], document, selected, index)

    def _opened(self) -> None:
        self._view.forget()
        self.finish()
        self.form.forget_document()

    def _document_changed(self) -> None:
        if self.active:
            self.compared.forget()
            self.form.follow_document()
            self._restart()

    # The search

    def _clear(self) -> None:
        self._timer.stop()
        self.runner.stop()
        self.proposal = self._request = self._ground = None
        self.canvas.overlay.focus = None
        self.canvas.show_bands(None)
        self.session.preview(None)

    def _restart(self) -> None:
        if not self.active:
            return
        self._clear()
        compares = self.form.kind == GeneratorKind.PATTERN
        self.results.setTabVisible(1, compares)
        self.results.tabBar().setVisible(compares)
        self.replace_button.hide()
        self.text.show_message(tr("Searching…"))
        self._timer.start(_PAUSE_MS)
        self._show_state(busy=True)

    def _start(self) -> None:
        session = self.session
        try:
            self._request = request = self.form.request()
        except InputError as error:
            self._end(error)
            return
        find = partial(
            groundwork, session.document, session.index, session.axis.network, request, self.form.destination
        )
        self._ground = run_loop(self, tr("Searching…"), session.timetable, find)
        self.runner.start(specimen_and_proposals, self.form.kind, self._ground, request)
        self._show_state(busy=True)

    def _take(self, found: Specimen | Proposal) -> None:
        if isinstance(found, Proposal):
            self._show(found)
            return
        self.form.show_usual_stops(found.usual_stops)
        if self.form.kind == GeneratorKind.PATH and self.form.limits.bands.isChecked():
            self._ask_for_bands(found.train)

    def _ask_for_bands(self, train: Train) -> None:
        request = self._request

        def take(blocked: Blocked | None) -> None:
            if blocked and self._request is request:
                self.canvas.show_bands(Bands(self.session.axis.shape(train).segments, blocked.gaps()))

        self.live.ask(take, blocked_shifts, [train])

    def _stop(self) -> None:
        self._timer.stop()
        self.runner.stop()
        self._end(None if self.proposal else InputError(tr("Cancelled.")))

    def _end(self, error: Exception | None) -> None:
        request, ground, proposal = self._request, self._ground, self.proposal
        if error or not (request and ground and proposal):
            self.proposal = None
            self.session.preview(None)
            self.results.setCurrentWidget(self.text)
            self.text.show_message(str(error) if isinstance(error, InputError) else "")
            self.replace_button.setVisible(isinstance(error, TrainsInTheWayError))
            self._show_state(busy=False)
            if request and self.form.kind == GeneratorKind.PATH:  # to see what is in its way
                self.canvas.bring_into_view(*request.hours)
            return
        if proposal.kind == GeneratorKind.PATTERN:
            self.compared.add(Tried(request, ground, proposal))
        self._show(proposal, finished=True)
        would_help = partial(replacing_would_help, ground, self.session.axis.network, request, proposal)
        self.replace_button.setVisible(run_loop(self, tr("Searching…"), self.session.timetable, would_help))

    def _recall(self, tried: Tried) -> None:
        self._clear()
        self._request, self._ground = tried.request, tried.ground
        self.form.recall(dict(tried.request.mix), tried.ground.destination)
        self.replace_button.hide()
        self._show(tried.proposal, finished=True)

    # What it has found

    def _show(self, proposal: Proposal, finished: bool = False) -> None:
        request, ground, before, self.proposal = self._request, self._ground, self.proposal, proposal
        assert request and ground
        self._lines = plan_lines(ground.document, ground.index, proposal, finished)
        if not finished and proposal.kind != GeneratorKind.PATH:
            self._lines.insert(0, PathLine(tr("Still searching. The best so far:"), None))
        if before is None or before.trains != proposal.trains:
            self.session.propose(ground.preview(proposal))
        if proposal.trains and not (before and before.trains):
            self._view.show(request, proposal)
        self._write()
        self._show_state(busy=not finished)

    def _write(self) -> None:
        """The proposal in words. Its capacity is the bar's own, and joins them when that has been measured."""
        live, lines = self.live, list(self._lines)
        if not self.proposal:
            return
        measured = live.stretches_of if live.capacity_is_current and live.stretches else None
        if measured and self.session.proposing and self.proposal.trains and self.proposal.kind != GeneratorKind.PATH:
            busiest = busiest_first(live.stretches)[0]
            sentence = capacity_after(measured.narrator, busiest, self.proposal)
            lines.append(PathLine(sentence, None))
            self.compared.show_capacity(self.proposal, marked(busiest.quote.capacity, busiest), sentence)
        self.text.show_lines(lines)

    def _show_state(self, busy: bool) -> None:
        self.progress.show_busy(busy)
        self.stop_button.setEnabled(busy)
        can_accept = bool(self.proposal and self.proposal.trains)
        try:
            self._show_notice(self._consequences(), CAUTION_COLOUR)
        except InputError as error:
            self._show_notice(str(error), ERROR_COLOUR)
            can_accept = False
        self.accept_button.setEnabled(can_accept)

    def _consequences(self) -> str:
        ground = self._ground
        if self.form.destination is Destination.NEW_TIMETABLE:
            checked_name(self.session.document, self.form.new_name.text())
        if ground and ground.destination is Destination.REPLACE:
            return " ".join(clearance_words(ground.original, ground.clearance))
        return ""

    def _show_notice(self, text: str, colour: str) -> None:
        self.notice.setText(text)
        self.notice.setStyleSheet(f"QLabel {{ color: {colour} }}")
        self.notice.setVisible(bool(text))

    def _go_to(self, wait: Wait) -> None:
        go_to_spot(self.canvas, Spot(wait.time + wait.seconds / 2, wait.station))
