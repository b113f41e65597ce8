"""Shows what was read from another program's file, and takes the choices that the file leaves open."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QFileDialog,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QPlainTextEdit,
    QVBoxLayout,
    QWidget,
)

from diaeditor._i18n import tr
from diaeditor.formats.tables.table import tidy
from diaeditor.importing.opening import Choices, Opened
from diaeditor.importing.preview import preview
from diaeditor.model.clock import format_time
from diaeditor.model.doubtful_runs import doubts
from diaeditor.model.errors import InputError
from diaeditor.model.tables import Table
from diaeditor.report.import_notes import note_text
from diaeditor.report.routings import doubt_text
from diaeditor.report.words import days_text
from diaeditor.ui.background.tasks import CancelledError, run_in_process
from diaeditor.ui.dialogs.paths import ask_paths
from diaeditor.ui.dialogs.table_choices import TableChoices
from diaeditor.ui.widgets.controls import ERROR_COLOUR, button, plain_label, roomy
from diaeditor.ui.widgets.result_views import ResultView

_PREVIEWED = 100


class ImportDialog(QDialog):
    """Once accepted, `opened` is the result, and `merges` says whether it joins the open diagram."""

    def __init__(self, parent: QWidget, path: Path, opened: Opened, can_merge: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Import {name}", name=path.name))
        self.path, self.opened, self.merges = path, opened, False
        self.lines, self.date, self.preview = QListWidget(), QLineEdit(), ResultView()
        self.counts, self.error, self.summary = (
            plain_label(wrap=True),
            plain_label(wrap=True),
            QPlainTextEdit(readOnly=True),
        )
        self.error.setStyleSheet(f"color: {ERROR_COLOUR}")
        self.lines.setSelectionMode(QListWidget.SelectionMode.ExtendedSelection)
        left, right, both, foot, whole = QVBoxLayout(), QVBoxLayout(), QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        page = QWidget()
        self.table, inner = TableChoices(page), QVBoxLayout(page)
        inner.addWidget(
            plain_label(tr("Lines to read; with none chosen, all. Hold Ctrl to choose several."), wrap=True)
        )
        inner.addWidget(self.lines)
        asked: dict[str, list[QWidget]] = {
            "table": [
                self.table,
                button(tr("Use my own table of stations and km…"), self._choose_stations),
                button(tr("Use my own railway…"), self._choose_railway),
            ],
            "gtfs": [plain_label(tr("Date")), self.date, plain_label(tr("Routes")), self.lines],
        }
        if opened.kind == "other" and opened.choices.date:  # railML whose trains differ by date
            asked["other"] = [plain_label(tr("Date")), self.date]
        for widget in asked.get(opened.kind, ()):
            left.addWidget(widget)
        if opened.kind in asked:
            left.addWidget(button(tr("Update the preview"), self.refresh))
            if opened.kind == "other":
                left.addStretch()
            both.addLayout(left, 1)
        right.addWidget(self.counts)
        right.addWidget(self.preview, 3)
        right.addWidget(self.summary, 2)
        both.addLayout(right, 2)
        foot.addWidget(self.error, 1)
        opener = button(tr("Open as a new diagram") if can_merge else tr("Open"), self.take)
        opener.setDefault(True)
        foot.addWidget(opener)
        if can_merge:
            foot.addWidget(button(tr("Add to the open diagram"), lambda: self.take(merges=True)))
        foot.addWidget(button(tr("Cancel"), self.reject))
        whole.addLayout(both)
        whole.addLayout(foot)
        self.lines.itemDoubleClicked.connect(lambda: self.take())
        self._show()
        roomy(self)

    def _show(self) -> None:
        document, choices = self.opened.document, self.opened.choices
        self.date.setText(choices.date)
        self.table.show_guesses(self.opened.guesses)
        self.error.setText(self.opened.guesses.problem)
        self.lines.clear()
        for value, label in self.opened.offered:
            item = QListWidgetItem(label, self.lines)
            item.setData(Qt.ItemDataRole.UserRole, value)
            item.setSelected(value in choices.lines)
        self.counts.setText(
            " · ".join(f"{each.name}: {tr('Trains')} {len(each.trains)}" for each in document.timetables[:12])
        )
        doubtful = [doubt_text(document, each) for each in doubts(document, document.timetable_index())]
        self.summary.setPlainText("\n".join([*map(note_text, document.import_notes), *doubtful]))
        rows = [
            (
                t.number,
                t.train_class,
                t.calls[0].station,
                format_time(t.calls[0].last),
                t.calls[-1].station,
                format_time(t.calls[-1].first),
                days_text(t.days),
            )
            for t in document.timetables[document.timetable_index()].trains[:_PREVIEWED]
        ]
        headings = (
            tr("Train"),
            tr("Class"),
            tr("Origin"),
            tr("Departure"),
            tr("Destination"),
            tr("Arrival"),
            tr("Days"),
        )
        self.preview.show_table(Table("", {str(n): each for n, each in enumerate(headings)}, rows))

    def refresh(self, wanted: Choices | None = None) -> bool:
        """Read the file again if the choices have changed; say whether what is shown now follows them."""
        lines = tuple(each.data(Qt.ItemDataRole.UserRole) for each in self.lines.selectedItems())
        wanted = wanted or replace(self.table.applied_to(self.opened.choices), lines=lines, date=tidy(self.date.text()))
        if wanted == self.opened.choices:
            return not self.opened.guesses.problem
        try:
            self.opened = run_in_process(
                self, tr("Opening {name}…", name=self.path.name), preview, [self.path], wanted
            ).opened
        except (InputError, CancelledError) as error:
            self.error.setText(str(error))
            return False
        self._show()
        return not self.opened.guesses.problem

    def _choose_stations(self) -> None:
        title = tr("Choose the table of stations and km for {name}", name=self.path.name)
        for path in ask_paths(
            self, title, self.path.parent, [f"{tr('All files')} (*)"], QFileDialog.FileMode.ExistingFile
        )[0]:
            self.refresh(replace(self.table.applied_to(self.opened.choices), stations=path, lines=(), names=()))

    def _choose_railway(self) -> None:
        title = tr("Choose any line file in the railway's folder")
        for path in ask_paths(self, title, self.path.parent, ["TOML (*.toml)"], QFileDialog.FileMode.ExistingFile)[0]:
            choices = self.table.applied_to(self.opened.choices)
            self.refresh(replace(choices, railway=path, stations=None, lines=(), names=()))

    def take(self, merges: bool = False) -> None:
        if self.refresh():
            self.merges = merges
            self.accept()
