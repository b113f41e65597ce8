"""The sheets of the tables that are being imported, on which the user corrects roles and the table's form."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QItemSelectionModel, QPoint, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QColor, QCursor, QKeySequence
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QMenu,
    QTabBar,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from diaeditor._i18n import tr
from diaeditor.formats.tables.roles import Role
from diaeditor.importing.marks import SheetAxis, SheetMarks, corrections_of, marks_at, with_form, with_marks
from diaeditor.importing.preview import ShownSheet
from diaeditor.ui.dialogs.import_preview.sheet_model import SheetModel
from diaeditor.ui.dialogs.import_preview.words import FORMS, ROLES
from diaeditor.ui.widgets.appearance import current_theme
from diaeditor.ui.widgets.controls import ElidedLabel, add_choice, button, combo, menu_text, tip

_COLUMN_CHARACTERS, _WIDEST_COLUMN_CHARACTERS = 8, 22
_MEASURED_ROWS, _MEASURED_COLUMNS = 12, 40
_Marks = tuple[SheetMarks, ...]


class SheetPage(QWidget):
    corrected = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.marks: _Marks = ()
        self.model: SheetModel | None = None
        self._sheets: Sequence[ShownSheet] = ()
        self._earlier_marks: list[_Marks] = []
        self.view, self.tabs, self.cell = QTableView(wordWrap=False), QTabBar(expanding=False), ElidedLabel()
        self.form = _choice_of([tr(text) for text in FORMS.values()])
        self.roles = {axis: _choice_of([tr(text) for text in ROLES.values()]) for axis in SheetAxis}
        self.every_sheet = QCheckBox(tr("Correct every sheet alike"))
        self.undo_button = button(tr("Undo"), self.undo)
        self.undo_button.setShortcut(QKeySequence(QKeySequence.StandardKey.Undo))
        self.next_button = button(tr("Next time left out"), self.show_next_left_out)
        self.next_button.setShortcut("F3")
        self.next_button.setToolTip("F3")
        self._lay_out()
        self._connect()

    def _lay_out(self) -> None:
        top, foot, whole = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        captions = (tr("&Form"), tr("&Row"), tr("&Column"))
        for caption, box in zip(
            captions, (self.form, self.roles[SheetAxis.ROW], self.roles[SheetAxis.COLUMN]), strict=True
        ):
            label = QLabel(caption)
            label.setBuddy(box)
            top.addWidget(label)
            top.addWidget(box, 5 if box is self.form else 4)
        top.addWidget(self.undo_button)
        foot.addWidget(self.cell, 1)
        foot.addWidget(self.every_sheet)
        foot.addWidget(self.next_button)
        self.tabs.setShape(QTabBar.Shape.RoundedSouth)
        self.view.setTabKeyNavigation(False)
        self.view.setCornerButtonEnabled(False)
        self.view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)
        self.view.horizontalHeader().setDefaultSectionSize(self._width_px("0" * _COLUMN_CHARACTERS))
        whole.setContentsMargins(0, 0, 0, 0)
        whole.setSpacing(3)
        whole.addLayout(top)
        whole.addWidget(self.view, 1)
        whole.addWidget(self.tabs)
        whole.addLayout(foot)

    def _connect(self) -> None:
        self.tabs.currentChanged.connect(self._show_sheet)
        self.form.activated.connect(self._correct_form)
        headers = {SheetAxis.ROW: self.view.verticalHeader(), SheetAxis.COLUMN: self.view.horizontalHeader()}
        for axis, header in headers.items():
            self.roles[axis].activated.connect(lambda index, axis=axis: self.correct(axis, [None, *ROLES][index]))
            # Selecting a whole column of a long table would hold up the window.
            header.sectionPressed.disconnect()
            header.sectionEntered.disconnect()
            header.sectionClicked.connect(partial(self._offer_for_heading, axis))
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.view.customContextMenuRequested.connect(self._offer_for_cell)

    def show_sheets(self, sheets: Sequence[ShownSheet], marks: _Marks) -> None:
        """The same sheets, read again, keep their place."""
        titles = [_title(sheet, sheets) for sheet in sheets]
        same = titles == [_title(sheet, self._sheets) for sheet in self._sheets]
        self._sheets, self.marks = sheets, marks
        place = (self.view.currentIndex().row(), self.view.currentIndex().column())
        scrolled = {bar: bar.value() for bar in (self.view.horizontalScrollBar(), self.view.verticalScrollBar())}
        with QSignalBlocker(self.tabs):
            if not same:
                while self.tabs.count():
                    self.tabs.removeTab(0)
                for title in titles:
                    self.tabs.addTab(menu_text(title))
                self.tabs.setCurrentIndex(next((i for i, sheet in enumerate(sheets) if sheet.form), 0))
        theme = current_theme()
        for index, sheet in enumerate(sheets):
            self.tabs.setTabTextColor(index, QColor(theme.text if sheet.form else theme.faint_text))
            self.tabs.setTabToolTip(index, tip(tr(FORMS[sheet.form]) if sheet.form else tr("Not read")))
        self.tabs.updateGeometry()  # it does not do so itself until it is on show
        self.every_sheet.setVisible(len({sheet.name for sheet in sheets}) > 1)
        self._show_sheet()
        if same and self.model:
            self.view.setCurrentIndex(self.model.index(*place))
            self.view.doItemsLayout()
            for bar, value in scrolled.items():
                bar.setValue(value)

    def _show_sheet(self) -> None:
        if not self._sheets:
            return
        earlier, self.model = self.model, SheetModel(self, self._sheets[self.tabs.currentIndex()])
        self.view.setModel(self.model)
        if earlier:
            earlier.deleteLater()
        for header in (self.view.horizontalHeader(), self.view.verticalHeader()):
            header.setSelectionModel(QItemSelectionModel(self.model, self.model))  # or it asks about every cell
        self.view.selectionModel().currentChanged.connect(self._show_current)
        self.view.setCurrentIndex(self.model.index(0, 0))
        self.next_button.setEnabled(bool(self.model.sheet.left_out))
        self._show_marks()
        self._fit_columns(self.model)

    def _fit_columns(self, model: SheetModel) -> None:
        narrowest, widest = (self._width_px("0" * n) for n in (_COLUMN_CHARACTERS, _WIDEST_COLUMN_CHARACTERS))
        rows = [cells for _, cells in model.sheet.head[:_MEASURED_ROWS]]
        for column in range(min(model.columnCount(), _MEASURED_COLUMNS)):
            # A row with a single cell is a title, which is not meant to fit.
            texts = [cells[column] for cells in rows if column < len(cells) and sum(map(bool, cells)) > 1]
            heading = self.view.horizontalHeader().sectionSizeHint(column)
            self.view.setColumnWidth(column, min(max(narrowest, heading, *map(self._width_px, texts)), widest))

    def _width_px(self, text: str) -> int:
        return self.fontMetrics().horizontalAdvance(f"{text}    ")

    def _show_marks(self) -> None:
        self.undo_button.setEnabled(bool(self._earlier_marks))
        if not self.model:
            return
        sheet = self.model.sheet
        own = corrections_of(self.marks, sheet.name, sheet.rows_holding)
        self.model.show_corrections(own.rows, own.columns)
        self.form.setItemText(0, _automatic(FORMS[sheet.form] if sheet.form and not own.form else None))
        self.form.setCurrentIndex([None, *FORMS].index(own.form))
        self._show_current()
        self.view.viewport().update()

    def _show_current(self) -> None:
        current, model = self.view.currentIndex(), self.model
        if not model or not current.isValid():
            return
        row, column = current.row(), current.column()
        self.cell.setText(model.description(row, column))
        for axis, role, corrected in (
            (SheetAxis.ROW, model.row_role(row), model.corrected_rows.get(model.sheet.numbers[row])),
            (SheetAxis.COLUMN, model.column_role(column), model.corrected_columns.get(column + 1)),
        ):
            self.roles[axis].setItemText(0, _automatic(ROLES[role] if role and not corrected else None))
            self.roles[axis].setCurrentIndex([None, *ROLES].index(corrected))

    def show_next_left_out(self) -> None:
        if self.model and (cells := sorted(self.model.sheet.left_out)):
            numbers, current = self.model.sheet.numbers, self.view.currentIndex()
            row, column = cells[bisect_right(cells, (numbers[current.row()], current.column() + 1)) % len(cells)]
            self.view.setCurrentIndex(self.model.index(bisect_left(numbers, row), column - 1))
            self.view.setFocus()

    def _selected(self, axis: SheetAxis) -> list[int]:
        selection = self.view.selectionModel().selection()
        spans = (
            range(each.top(), each.bottom() + 1) if axis == SheetAxis.ROW else range(each.left(), each.right() + 1)
            for each in map(selection.at, range(selection.count()))
        )
        return sorted({index for span in spans for index in span})

    def _offer_for_heading(self, axis: SheetAxis, section: int) -> None:
        if self.model and section not in self._selected(axis):
            top, left = max(self.view.rowAt(0), 0), max(self.view.columnAt(0), 0)
            cell = self.model.index(section, left) if axis == SheetAxis.ROW else self.model.index(top, section)
            self.view.selectionModel().setCurrentIndex(cell, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self._with_roles(self._new_menu(), axis).popup(QCursor.pos())

    def _offer_for_cell(self, point: QPoint) -> None:
        menu = self._new_menu()
        self._with_roles(menu.addMenu(tr("&Row")), SheetAxis.ROW)
        self._with_roles(menu.addMenu(tr("&Column")), SheetAxis.COLUMN)
        menu.popup(self.view.viewport().mapToGlobal(point))

    def _new_menu(self) -> QMenu:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        return menu

    def _with_roles(self, menu: QMenu, axis: SheetAxis) -> QMenu:
        box = self.roles[axis]
        for index, role in enumerate([None, *ROLES]):
            add_choice(menu, box.itemText(index), index == box.currentIndex(), partial(self.correct, axis, role))
        return menu

    @property
    def _scope(self) -> str:
        return self.model.sheet.name if self.model and not self.every_sheet.isChecked() else ""

    def correct(self, axis: SheetAxis, role: Role | None) -> None:
        """The selected rows or columns. With no role they are left to be recognised."""
        if not self.model:
            return
        sheet, selected = self.model.sheet, self._selected(axis)
        rows = [(sheet.numbers[row], sheet.cells(row)) for row in selected] if axis == SheetAxis.ROW else sheet.head
        positions = [sheet.numbers[index] if axis == SheetAxis.ROW else index + 1 for index in selected]
        new = marks_at(axis, positions, role, rows) if role else []
        self._change(with_marks(self.marks, self._scope, axis, new, positions, sheet.name, sheet.rows_holding))

    def _correct_form(self, index: int) -> None:
        if self.model:
            self._change(with_form(self.marks, self._scope, [None, *FORMS][index]))

    def _change(self, marks: _Marks) -> None:
        if marks != self.marks:
            self._earlier_marks.append(self.marks)
            self._take(marks)

    def undo(self) -> None:
        if self._earlier_marks:
            self._take(self._earlier_marks.pop())

    def _take(self, marks: _Marks) -> None:
        self.marks = marks
        self._show_marks()
        self.corrected.emit()


def _choice_of(names: Sequence[str]) -> QComboBox:
    box = combo([_automatic(None), *names])
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(8)
    return box


def _automatic(recognised: str | None) -> str:
    return tr("{name} (recognised)", name=tr(recognised)) if recognised else tr("As recognised")


def _title(sheet: ShownSheet, among: Sequence[ShownSheet]) -> str:
    if sheet.name and any(other.path != sheet.path for other in among):
        return f"{sheet.path.stem}: {sheet.name}"
    return sheet.name or sheet.path.name
