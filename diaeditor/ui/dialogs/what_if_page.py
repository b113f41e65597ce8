"""Tries changes on a copy of the document, and shows before and after."""

from contextlib import suppress
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QSpinBox, QSplitter, QVBoxLayout, QWidget

from diaeditor._i18n import later, tr
from diaeditor.model.errors import InputError
from diaeditor.model.tables import Table
from diaeditor.report.what_if_tables import comparison, ranking
from diaeditor.studies import what_if
from diaeditor.studies.alterations import Alteration, ChangeKind
from diaeditor.studies.study import Study
from diaeditor.studies.what_if import Outcome
from diaeditor.ui.background.tasks import CancelledError, run_in_process
from diaeditor.ui.widgets.controls import button, combo, fill, menu_text, plain_label, show_error
from diaeditor.ui.widgets.result_views import ResultView


class _At(Enum):
    STATION = auto()
    SECTION = auto()


class _Form(NamedTuple):
    """What must be chosen for one kind of change."""

    title: str
    place: _At | None = None
    of_class: bool = False
    figure: tuple[int, int, int] | None = None  # its least, usual and largest value
    unit: str = ""


_FORMS = {
    ChangeKind.LOOP: _Form(later("Add a loop"), _At.STATION),
    ChangeKind.NEW_LOOP: _Form(later("Build a new loop midway"), _At.SECTION),
    ChangeKind.DOUBLE: _Form(later("Double a section"), _At.SECTION),
    ChangeKind.HEADWAY: _Form(later("Shorten the headway"), figure=(30, 120, 1800), unit=later(" s")),
    ChangeKind.ASPECTS: _Form(later("Change the aspects"), figure=(3, 4, 5)),
    ChangeKind.BLOCK: _Form(later("Change the block length"), figure=(100, 600, 20_000), unit=" m"),
    ChangeKind.PLATFORM: _Form(later("Add a station track"), _At.STATION),
    ChangeKind.FLYOVER: _Form(later("Build a flyover"), _At.STATION),
    ChangeKind.CLOSURE: _Form(later("Shorten the closures (min)"), figure=(5, 60, 1440)),
    ChangeKind.SKIP_STOP: _Form(later("Leave out a stop"), _At.STATION, of_class=True),
    ChangeKind.ADD_STOP: _Form(later("Add a stop"), _At.STATION, of_class=True),
    ChangeKind.OVERTAKE: _Form(later("Overtake more often"), _At.STATION),
    ChangeKind.FLIGHTS: _Form(later("Run like trains in pairs")),
    ChangeKind.SPEED: _Form(later("Speed a class up"), of_class=True, figure=(1, 10, 100), unit=" %"),
    ChangeKind.DROP: _Form(later("Drop a class"), of_class=True),
}


def _ranked(study: Study) -> tuple[Table, list[Alteration]]:
    """In the other process, so that the changed documents stay there."""
    before, outcomes = what_if.ranking_of(study)
    return ranking(study, before, outcomes), [each.change for each in outcomes if each.change]


class WhatIfPage(QWidget):
    accepted = Signal(object)  # the changed document

    def __init__(self) -> None:
        super().__init__()
        self.study: Study | None = None
        self.after: Outcome | None = None
        self._changes: list[Alteration] = []  # of the ranking's rows
        self.kind, self.value = combo(tr(form.title) for form in _FORMS.values()), QSpinBox()
        self.train_class, self.target = combo(), combo()
        self.ranking, self.comparison = ResultView(), ResultView()
        self.note, self.remark = plain_label(wrap=True), plain_label(wrap=True)
        self.try_button = button(tr("Try"), self._try_chosen)
        self.rank_button = button(tr("Rank single changes"), self._rank)
        self.accept_button = button("", lambda: self.accepted.emit(self.after and self.after.document))
        self._lay_out()
        self.kind.currentIndexChanged.connect(self._offer)
        self.ranking.cellClicked.connect(lambda row: self._try(self._changes[row]))

    def _lay_out(self) -> None:
        row, both, column = QHBoxLayout(), QSplitter(), QVBoxLayout(self)
        row.addWidget(self.rank_button)
        row.addStretch()
        for widget in (self.kind, self.train_class, self.target, self.value, self.try_button):
            row.addWidget(widget)
        tried = QWidget()
        beside = QVBoxLayout(tried)
        beside.setContentsMargins(0, 0, 0, 0)
        beside.addWidget(self.comparison, 1)
        beside.addWidget(self.remark)
        beside.addWidget(self.accept_button)
        both.addWidget(self.ranking)
        both.addWidget(tried)
        both.setSizes([760, 440])
        column.addLayout(row)
        column.addWidget(self.note)
        column.addWidget(both, 1)

    def show_study(self, study: Study) -> None:
        self.study, self.after, self._changes = study, None, []
        self.note.setText(tr("The document is not touched until you accept a change."))
        self.remark.clear()
        self.ranking.show_table(None)
        self.comparison.show_table(None)
        self.accept_button.setText(tr("Accept this change"))
        self.accept_button.setEnabled(False)
        self._offer()

    def _offer(self) -> None:
        assert self.study
        form, document = list(_FORMS.values())[self.kind.currentIndex()], self.study.document
        first, last = self.study.stretch.span
        entries = document.lines[self.study.stretch.line].stations[first : last + 1]
        names = [document.station(each.station).name for each in entries]
        fill(self.target, map("–".join, pairwise(names)) if form.place is _At.SECTION else names, 0)
        fill(self.train_class, (each.name for group in self.study.groups for each in group), 0)
        self.target.setVisible(form.place is not None)
        self.train_class.setVisible(form.of_class)
        self.value.setVisible(form.figure is not None)
        if form.figure:
            least, usual, most = form.figure
            self.value.setRange(least, most)
            self.value.setValue(usual)
            self.value.setSuffix(tr(form.unit))

    def _try_chosen(self) -> None:
        assert self.study
        kind, (first, _) = list(_FORMS)[self.kind.currentIndex()], self.study.stretch.span
        position = first + self.target.currentIndex()
        self.ranking.clearSelection()  # or the comparison would seem to be that row's
        self._try(Alteration(kind, position, self.train_class.currentText(), self.value.value()))

    def _try(self, change: Alteration) -> None:
        assert self.study
        try:
            before, self.after = run_in_process(self, tr("Checking…"), what_if.before_and_after, self.study, change)
        except InputError as error:
            show_error(self, error)
        except CancelledError:
            return
        else:
            table = comparison(self.study, before, self.after)
            self.comparison.show_table(table)
            self.remark.setText(table.note)
            self.accept_button.setText(menu_text(tr("Accept: {change}", change=table.title)))
            self.accept_button.setEnabled(True)

    def _rank(self) -> None:
        assert self.study
        with suppress(CancelledError):
            table, self._changes = run_in_process(self, tr("Trying each change…"), _ranked, self.study)
            self.ranking.show_table(table)
            self.note.setText(f"{table.note} {tr('Click a row to see it before and after.')}")
