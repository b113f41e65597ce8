"""Shows what was read from other programs' files, and takes the choices and corrections that they need."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtWidgets import (
    QDialog,
    QFileDialog,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QPlainTextEdit,
    QProgressBar,
    QSplitter,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from diaeditor._i18n import tr
from diaeditor.formats.tables.table import tidy
from diaeditor.importing.opening import Choices, FileKind, Opened
from diaeditor.importing.preview import Preview, preview
from diaeditor.model.clock import format_time
from diaeditor.model.document import Document
from diaeditor.model.doubtful_runs import doubts
from diaeditor.model.errors import InputError
from diaeditor.model.tables import Table
from diaeditor.report.import_notes import WARNING_NOTES, note_text
from diaeditor.report.routings import doubt_text
from diaeditor.report.words import days_text
from diaeditor.ui.background.latest_task import LatestTask
from diaeditor.ui.background.progress_line import show_percent
from diaeditor.ui.background.tasks import CancelledError, run_in_process
from diaeditor.ui.dialogs.import_preview.profile_bar import ProfileBar
from diaeditor.ui.dialogs.import_preview.sheet_page import SheetPage
from diaeditor.ui.dialogs.import_preview.small_diagram import SmallDiagram
from diaeditor.ui.dialogs.import_preview.table_choices import TableChoices
from diaeditor.ui.dialogs.paths import ask_paths
from diaeditor.ui.widgets.controls import ERROR_COLOUR, ElidedLabel, ask, button, plain_label, roomy
from diaeditor.ui.widgets.result_views import ResultView

_PREVIEWED = 100
_REST_MS = 350  # after a change, before the files are read again
_PROGRESS_WIDTH_PX = 140


class ImportDialog(QDialog):
    """Once accepted, `opened` is the result, and `merges` says whether it joins the open diagram."""

    def __init__(self, parent: QWidget, shown: Preview, can_merge: bool, profile: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Import {name}", name=", ".join(path.name for path in shown.paths)))
        self.shown, self.merges = shown, False
        self._choices = shown.opened.choices  # those that have no control of their own
        self.lines, self.date, self.preview = QListWidget(self), QLineEdit(self), ResultView()
        self.counts, self.error, self.summary = ElidedLabel(), ElidedLabel(), QPlainTextEdit(readOnly=True)
        self.sheet, self.diagram = SheetPage(), SmallDiagram()
        self.table, self.profiles = TableChoices(self.summary, self._lines_page()), ProfileBar(self.wanted, profile)
        self.progress = QProgressBar(self)
        self.progress.setMaximumWidth(_PROGRESS_WIDTH_PX)
        self.progress.hide()
        self.reading, self._rest = LatestTask(self), QTimer(self, singleShot=True, interval=_REST_MS)
        self._lay_out(can_merge)
        self._connect()
        self._show(shown)
        roomy(self)
        self.sheet.view.setFocus()

    @property
    def opened(self) -> Opened:
        return self.shown.opened

    def _lines_page(self) -> QWidget:
        page = QWidget()
        column = QVBoxLayout(page)
        self.lines.setSelectionMode(QListWidget.SelectionMode.ExtendedSelection)
        self.date.setVisible(bool(self.opened.choices.date))
        if self.opened.choices.date:
            column.addWidget(plain_label(tr("Date")))
            column.addWidget(self.date)
        if self.opened.kind == FileKind.GTFS:
            column.addWidget(plain_label(tr("Routes")))
        elif self.shown.sheets:
            hint = tr("Lines to read; with none chosen, all. Hold Ctrl to choose several.")
            column.addWidget(plain_label(hint, wrap=True))
        column.addWidget(self.lines)
        if self.shown.sheets:
            column.addWidget(button(tr("Use my own table of stations and km…"), self._choose_stations))
            column.addWidget(button(tr("Use my own railway…"), self._choose_railway))
        return page

    def _lay_out(self, can_merge: bool) -> None:
        """A table's sheets take most of the room. Other files have only their result to show."""
        result, side, both = QTabWidget(), QSplitter(Qt.Orientation.Vertical), QSplitter(childrenCollapsible=False)
        result.addTab(self.diagram, tr("Diagram"))
        result.addTab(self.preview, tr("Trains"))
        top, foot, whole = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(self.counts, 1)
        if self.shown.sheets:
            top.addWidget(self.profiles)
            side.addWidget(result)
        else:
            self.table.setTabVisible(1, bool(self.opened.offered or self.opened.choices.date))
            self.table.setCurrentIndex(1 if self.opened.offered or self.opened.choices.date else 0)
        side.addWidget(self.table)
        both.addWidget(self.sheet if self.shown.sheets else result)
        both.addWidget(side)
        side.setSizes([1000, 1000])
        both.setSizes([1900, 1100])
        foot.addWidget(self.error, 1)
        foot.addWidget(self.progress)
        opener = button(tr("Open as a new diagram") if can_merge else tr("Open"), self.take)
        foot.addWidget(opener)
        if can_merge:
            foot.addWidget(button(tr("Add to the open diagram"), lambda: self.take(merges=True)))
        foot.addWidget(button(tr("Cancel"), self.reject))
        whole.addLayout(top)
        whole.addWidget(both, 1)
        whole.addLayout(foot)
        opener.setDefault(True)

    def _connect(self) -> None:
        for changed in (
            self.sheet.corrected,
            self.table.changed,
            self.lines.itemSelectionChanged,
            self.date.editingFinished,
        ):
            changed.connect(self._changed)
        self.lines.itemDoubleClicked.connect(lambda: self.take())
        self.profiles.chosen.connect(self._use_profile)
        self._rest.timeout.connect(self._read_meanwhile)
        self.reading.progressed.connect(lambda latest: show_percent(self.progress, latest.percent))
        self.reading.finished.connect(self._take_reading)
        self.finished.connect(self._stop_reading)

    def _show(self, shown: Preview) -> None:
        self.shown, document = shown, shown.opened.document
        self._show_choices(shown.opened.choices)
        self.diagram.show_document(document)
        self.preview.show_table(_first_trains(document))
        counts = (f"{each.name}: {tr('Trains')} {len(each.trains)}" for each in document.timetables if each.trains)
        self.counts.setText(" · ".join(counts))
        self.summary.setPlainText("\n".join(_sentences(shown)))
        self._show_problem()

    def _show_problem(self) -> None:
        misread = " ".join(map(note_text, self.shown.signs_of_misreading))
        self.error.setText(self.opened.guesses.problem or misread, ERROR_COLOUR)

    def _show_choices(self, choices: Choices) -> None:
        self._choices = choices
        self.date.setText(choices.date)
        self.table.show_guesses(self.opened.guesses)
        self.sheet.show_sheets(self.shown.sheets, choices.marks)
        with QSignalBlocker(self.lines):
            scrolled = self.lines.verticalScrollBar().value()
            self.lines.clear()
            labels = dict(self.opened.offered)
            for value in dict.fromkeys([*labels, *choices.lines]):
                item = QListWidgetItem(labels.get(value, value), self.lines)
                item.setData(Qt.ItemDataRole.UserRole, value)
                item.setSelected(value in choices.lines)
            self.lines.doItemsLayout()
            self.lines.verticalScrollBar().setValue(scrolled)

    def wanted(self) -> Choices:
        lines = tuple(each.data(Qt.ItemDataRole.UserRole) for each in self.lines.selectedItems())
        return replace(
            self.table.applied_to(self._choices),
            lines=self._choices.lines if set(lines) == set(self._choices.lines) else lines,
            date=tidy(self.date.text()),
            marks=self.sheet.marks,
        )

    def _changed(self) -> None:
        self._stop_reading()
        self._rest.start()

    def _stop_reading(self) -> None:
        self._rest.stop()
        self.reading.stop()
        self.progress.hide()

    def _read_meanwhile(self) -> None:
        if (wanted := self.wanted()) == self.opened.choices:
            self._show_problem()
            return
        show_percent(self.progress, None)
        self.progress.show()
        self.reading.start(preview, self.shown.paths, wanted)

    def _take_reading(self, result: Preview | Exception) -> None:
        self.progress.hide()
        if isinstance(result, Preview):
            self._show(result)
        elif isinstance(result, InputError):
            self.error.setText(str(result), ERROR_COLOUR)
        else:
            raise result

    def refresh(self) -> bool:
        """Wait until what is shown follows the choices, and say whether it can be opened."""
        self._stop_reading()
        if (wanted := self.wanted()) != self.opened.choices:
            label = tr("Opening {name}…", name=self.shown.paths[0].name)
            try:
                self._show(run_in_process(self, label, preview, self.shown.paths, wanted))
            except (InputError, CancelledError) as error:
                self.error.setText(str(error), ERROR_COLOUR)
                return False
        return not self.opened.guesses.problem

    def _use_profile(self, profile: Choices) -> None:
        """A table of km that was chosen with the files stays, unless the profile has lines of its own."""
        has_lines = profile.stations or profile.railway
        self._use(profile if has_lines else replace(profile, stations=self._choices.stations))

    def _use(self, choices: Choices) -> None:
        self._show_choices(choices)
        self._changed()

    def _ask_file(self, title: str, kind: str) -> list[Path]:
        return ask_paths(self, title, self.shown.paths[0].parent, [kind], QFileDialog.FileMode.ExistingFile)[0]

    def _choose_stations(self) -> None:
        title = tr("Choose the table of stations and km for {name}", name=self.shown.paths[0].name)
        for path in self._ask_file(title, f"{tr('All files')} (*)"):
            self._use(replace(self.wanted(), stations=path, lines=(), names=()))

    def _choose_railway(self) -> None:
        for path in self._ask_file(tr("Choose any line file in the railway's folder"), "TOML (*.toml)"):
            self._use(replace(self.wanted(), railway=path, stations=None, lines=(), names=()))

    def take(self, merges: bool = False) -> None:
        if self.refresh() and self._is_trusted():
            self.merges = merges
            self.accept()

    def _is_trusted(self) -> bool:
        if not (signs := self.shown.signs_of_misreading):
            return True
        text = "\n\n".join([tr("This table seems to have been misread."), *map(note_text, signs)])
        return ask(self, text, tr("Go back and correct it"), tr("Open anyway"), tr("Cancel")) == 1


def _sentences(shown: Preview) -> list[str]:
    """What needs the user's attention comes first."""
    document = shown.opened.document
    if problem := shown.opened.guesses.problem:
        return [problem, "", tr("Click the heading of a column or a row, and say what it holds.")]
    notes = sorted(document.import_notes, key=lambda note: note.code not in WARNING_NOTES)
    doubtful = [doubt_text(document, each) for each in doubts(document, document.timetable_index())]
    return [f"• {text}" for text in (*map(note_text, notes), *doubtful)]


def _first_trains(document: Document) -> Table:
    headings = (tr("Train"), tr("Class"), tr("Origin"), tr("Departure"), tr("Destination"), tr("Arrival"), tr("Days"))
    rows = [
        (
            train.number,
            train.train_class,
            train.calls[0].station,
            format_time(train.calls[0].last),
            train.calls[-1].station,
            format_time(train.calls[-1].first),
            days_text(train.days),
        )
        for train in document.timetables[document.timetable_index()].trains[:_PREVIEWED]
    ]
    return Table("", {str(n): each for n, each in enumerate(headings)}, rows)
