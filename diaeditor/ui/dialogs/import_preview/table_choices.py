"""The pages of the import dialog on which a table's sheets, columns and station names can be corrected."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from PySide6.QtCore import QStringListModel, Qt, Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QListWidget, QListWidgetItem, QScrollArea, QTabWidget, QWidget

from diaeditor._i18n import tr
from diaeditor.formats.tables.row_table import COLUMN_ROLES
from diaeditor.importing.opening import Choices, Guesses
from diaeditor.ui.dialogs.import_preview.words import ROLES
from diaeditor.ui.widgets.controls import plain_label

_OF_HEADED_COLUMNS = [role for role in ROLES if role in COLUMN_ROLES]


class _Matches(QScrollArea):
    """A label and a list of choices in each row."""

    changed = Signal()

    def __init__(self, note: str) -> None:
        super().__init__(widgetResizable=True)
        self.note = note
        self.boxes: dict[str, QComboBox] = {}
        self._shown: dict[str, str] = {}

    def show_rows(self, labels: Mapping[str, str], values: Mapping[str, str], choices: Sequence[str]) -> None:
        holder = QWidget()
        form, model = QFormLayout(holder), QStringListModel(["", *choices], holder)
        form.addRow(plain_label(self.note, wrap=True))
        self.boxes = {}
        for key, label in labels.items():
            self.boxes[key] = box = QComboBox(maxVisibleItems=25, minimumContentsLength=8)
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            box.setModel(model)
            box.setCurrentText(values.get(key, ""))
            box.activated.connect(self.changed)
            form.addRow(plain_label(label), box)
        self._shown = {key: box.currentText() for key, box in self.boxes.items()}
        self.setWidget(holder)

    def over(self, earlier: tuple[tuple[str, str], ...]) -> tuple[tuple[str, str], ...]:
        """The user's earlier choices and the new ones. What was only guessed stays a guess."""
        changed = {key: box.currentText() for key, box in self.boxes.items() if box.currentText() != self._shown[key]}
        return tuple((dict(earlier) | changed).items())


class TableChoices(QTabWidget):
    """A page is there only if the file leaves something to choose on it."""

    changed = Signal()

    def __init__(self, notes: QWidget, lines: QWidget) -> None:
        super().__init__()
        self.sheets = QListWidget()
        self.columns = _Matches(tr("Which column holds what. The train, the station and a time are needed."))
        self.names = _Matches(
            tr("These names are not in the list of stations. Choose the station that each is, if any.")
        )
        self._guesses = Guesses()
        self.addTab(notes, tr("What was read"))
        self.addTab(lines, tr("Lines"))
        self.addTab(self.sheets, tr("Sheets"))
        self.addTab(self.columns, tr("Columns"))
        self.addTab(self.names, tr("Station names"))
        for signal in (self.sheets.itemChanged, self.columns.changed, self.names.changed):
            signal.connect(self.changed)

    def show_guesses(self, guesses: Guesses) -> None:
        self._guesses = guesses
        self.sheets.clear()
        for name, read in guesses.sheets:
            item = QListWidgetItem(name)
            item.setCheckState(Qt.CheckState.Checked if read else Qt.CheckState.Unchecked)
            self.sheets.addItem(item)
        self.columns.show_rows(
            {role.value: tr(ROLES[role]) for role in _OF_HEADED_COLUMNS}, dict(guesses.columns), guesses.headers
        )
        self.names.show_rows({name: name for name, _ in guesses.names}, dict(guesses.names), sorted(guesses.stations))
        for page, wanted in enumerate((len(guesses.sheets) > 1, guesses.headers, guesses.names), 2):
            self.setTabVisible(page, bool(wanted))

    def applied_to(self, choices: Choices) -> Choices:
        ticked = tuple(
            name
            for row, (name, _) in enumerate(self._guesses.sheets)
            if self.sheets.item(row).checkState() == Qt.CheckState.Checked
        )
        unchanged = ticked == tuple(name for name, read in self._guesses.sheets if read)
        return replace(
            choices,
            sheets=choices.sheets if unchanged else ticked,
            columns=self.columns.over(choices.columns),
            names=self.names.over(choices.names),
        )
