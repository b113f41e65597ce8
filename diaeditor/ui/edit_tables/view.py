"""Shows an edit table, with a spreadsheet's habits: type, fill, copy, paste. Bad entries are refused in place."""

import csv
from collections.abc import Callable
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractItemModel, QEvent, QItemSelectionModel, QObject, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QKeySequence, QPaintEvent, QShowEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QComboBox,
    QHBoxLayout,
    QMenu,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from diaeditor._i18n import tr
from diaeditor.formats.tables.table import tidy
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.ui.background.train_loops import has_many_trains
from diaeditor.ui.edit_tables.base import Edits, EditTable, RefusedError, TableMaker
from diaeditor.ui.edit_tables.columns import Columns
from diaeditor.ui.edit_tables.composing import ComposingTableView, line_of
from diaeditor.ui.edit_tables.model import EditTableModel
from diaeditor.ui.session import Session
from diaeditor.ui.widgets.clipboard import copy_rows, pasted_rows
from diaeditor.ui.widgets.controls import ERROR_COLOUR, ElidedLabel, Index, button, plain_label, tip
from diaeditor.ui.widgets.mac_keys import is_mac_delete
from diaeditor.ui.widgets.markers import Mark
from diaeditor.ui.widgets.text_boxes import ComposingLine

_FITTED_ROWS = 40
_PAINTING_WAITS_MS = 5  # for the rest of the window to be painted


class _Typed(NamedTuple):
    """What stood in a cell's editor when it was left."""

    row: int
    column: int
    text: str
    rows: set[int]  # all that it goes into


class _Delegate(QStyledItemDelegate):
    def __init__(self, table: "EditTableView") -> None:
        super().__init__(table)
        self._table = table

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        choices = self._table.cells.cell(index.row(), index.column()).choices
        line = ComposingLine(parent)
        line.setFrame(False)
        editor = self._box_around(line, choices) if choices else line
        self._table.adopt_editor(editor)
        return editor

    def _box_around(self, line: ComposingLine, choices: tuple[str, ...]) -> QComboBox:
        box = QComboBox(line.parentWidget(), maxVisibleItems=20)
        box.setLineEdit(line)
        box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        box.addItems(choices)
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 24)
        box.view().pressed.connect(lambda chosen: self._picked(box, chosen.row()))
        return box

    def _picked(self, box: QComboBox, row: int) -> None:
        line_of(box).finish_composing()
        box.setCurrentIndex(row)
        self.commitData.emit(box)
        self.closeEditor.emit(box, QAbstractItemDelegate.EndEditHint.NoHint)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """Qt acts on Enter only after the keys that wait behind it, which a busy window would add to this cell."""
        is_enter = isinstance(event, QKeyEvent) and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if is_enter and event.type() == QEvent.Type.KeyPress:
            self.commitData.emit(editor)
            self.closeEditor.emit(editor, QAbstractItemDelegate.EndEditHint.SubmitModelCache)
            return True
        return super().eventFilter(editor, event)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if not editor.property("filled"):  # a verdict arriving must not wipe what is being typed
            editor.setProperty("filled", True)
            line = line_of(editor)
            line.setText(self._table.refused or index.data())
            line.selectAll()

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        line = line_of(editor)
        line.finish_composing()
        self._table.enter(index.row(), index.column(), line.text())


class EditTableView(ComposingTableView):
    def __init__(self, session: Session, make: TableMaker) -> None:
        super().__init__()
        self.session, self._make = session, make
        self.message, self.line_label = ElidedLabel(), plain_label()
        self.cells = EditTableModel(EditTable(session))
        self.fit_columns = True
        self.keys: dict[str, Callable[[], object]] = {}  # typed characters that act instead of starting an entry
        self.keys_from_row = 0
        self.refused: str | None = None  # the text that an editor is being reopened with
        self._typed: _Typed | None = None
        self._tabbed: dict[tuple[int, int], int] = {}  # the cell that Tab last led to, and where that run began
        self._completing = QTimer(self, interval=20)
        self._completing.timeout.connect(self._show_if_complete)
        self._painting = QTimer(self, singleShot=True, interval=_PAINTING_WAITS_MS)
        self._painting.timeout.connect(self._resume_painting)
        self.columns = Columns(self, self.cells)
        self.setModel(self.cells)
        self.setItemDelegate(_Delegate(self))
        self.setWordWrap(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.customContextMenuRequested.connect(self._show_menu)
        session.changed.connect(self.reload)
        session.opened.connect(self._hide_idle_columns_anew)

    @property
    def content(self) -> EditTable:
        return self.cells.content

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.reload()
        self._paint_in_a_turn_of_its_own()

    def paintEvent(self, event: QPaintEvent) -> None:
        """Entered from Python, the painting keeps the interpreter, and need not wait for it at each call to a cell."""
        super().paintEvent(event)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self.model():
            self.cells.forget_looks()

    def reload(self) -> None:
        if not self.isVisible():
            return
        row, column = self.currentIndex().row(), self.currentIndex().column()
        scrolled, edited = self.verticalScrollBar().value(), self.content.document is not self.session.document
        content = self._make(self.session)
        if not content.is_complete:
            self._completing.start()
        if self.cells.show(content, self._rows_in_sight()):
            self._paint_in_a_turn_of_its_own()
            if row >= 0:
                self.verticalScrollBar().setValue(scrolled)
                self.go_to(row, column)
        self.columns.refresh()
        if self.fit_columns:
            self._fit_columns()
        if edited or not self.message.colour:
            self.say(self.content.hint())
        self._name_line()

    def _rows_in_sight(self) -> range | None:
        last = self.rowAt(self.height())
        return range(self.rowAt(0), last + 1 if last >= 0 else self.cells.rowCount())

    def _paint_in_a_turn_of_its_own(self) -> None:
        """With many trains, what brought the table here has already taken its share of this turn of the event loop."""
        if has_many_trains(self.session.timetable):
            self.setUpdatesEnabled(False)
            QTimer.singleShot(0, self._painting, self._painting.start)  # counted from the end of this turn

    def _resume_painting(self) -> None:
        self.setUpdatesEnabled(True)
        if self._completing.isActive():
            self._completing.start()  # anew: a thread at work would slow every call that the painting makes

    def _show_if_complete(self) -> None:
        if not self.updatesEnabled():
            return
        self.content.work_on()
        if self.content.is_complete:
            self._completing.stop()
            self.cells.show(self.content, self._rows_in_sight())
            if not self.message.colour:
                self.say(self.content.hint())

    def show_all_columns(self, wanted: bool) -> None:
        self.finish_typing()
        self.columns.all_wanted = wanted
        self._hide_idle_columns_anew()

    def _hide_idle_columns_anew(self) -> None:
        self.columns.forget_revealed()
        if (at := self.currentIndex()).isValid() and self.isColumnHidden(at.column()):
            self.go_to(at.row(), self.columns.beside(at.column(), -1))

    def _name_line(self) -> None:
        """Some tables belong to one line. While a corridor is on show, nothing else says which."""
        line = getattr(self.content, "line", None) if self.session.view.corridor else None
        self.line_label.setText(
            "" if line is None else tr("Main line: {name}", name=self.session.document.lines[line].name)
        )

    def _fit_columns(self) -> None:
        """By the longest text among the first rows. Qt's own way asks every cell for every role."""
        width, rows = self.fontMetrics().horizontalAdvance, range(min(self.content.rows, _FITTED_ROWS))
        for column, header in enumerate(self.content.headers):
            cells = [self.cells.cell(row, column) for row in rows]
            marked = any(cell.mark or cell.colour for cell in cells)
            text = max((cell.text for cell in cells), key=len, default="")
            self.setColumnWidth(column, min(260, max(70, width(text) + 26 + 24 * marked, width(header) + 24)))

    def go_to(self, row: int, column: int) -> None:
        index = self.cells.index(min(row, self.cells.rowCount() - 1), min(column, self.cells.columnCount() - 1))
        self.columns.reveal([index.column()])
        self.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def say(self, text: str, error: bool = False) -> None:
        self.message.setText(text, ERROR_COLOUR if error else None)

    def change(self, edit: Callable[[], Document]) -> bool:
        """Commit an edit, or say why not."""
        try:
            document = edit()
        except InputError as error:
            place = ""
            if isinstance(error, RefusedError):
                self.columns.reveal([error.column])
                header = self.content.headers[min(error.column, len(self.content.headers) - 1)].replace("\n", " ")
                row = self.content.row_name(error.row) if error.row < self.content.rows else error.row + 1
                place = tr('row {row}, column "{column}"', row=row, column=header) + ": "
            self._refuse(f"{place}{error}")
            return False
        self.say(self.content.hint())
        self.session.commit(self.content.label, document)
        return True

    def _apply(self, edits: Edits) -> bool:
        wanted = {}
        for place, text in edits.items():
            cell = self.cells.cell(*place)
            # Typing an assumed value again confirms it; any other unchanged cell is left alone.
            if cell.editable and (text != cell.text or cell.mark is Mark.UNCERTAIN):
                wanted[place] = text
        return self.change(lambda: self.content.apply(wanted) if wanted else self.session.document)

    def enter(self, row: int, column: int, text: str) -> None:
        """What is typed goes into every selected cell of its column."""
        rows = {
            index.row()
            for index in self.selectedIndexes()
            if index.column() == column and index.row() < self.content.rows
        }
        self._typed = _Typed(row, column, text, rows if row in rows else {row})

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """The entry is applied only now, since it may reshape the table under its editor."""
        hints = QAbstractItemDelegate.EndEditHint
        super().closeEditor(editor, hints.NoHint)
        typed, self._typed = self._typed, None
        if not typed:
            self.say(self.content.hint())
            return
        if command := self._command_in_hangul(typed):
            command()
            return
        before = self.content
        accepted = self._apply({(row, typed.column): tidy(typed.text) for row in typed.rows})
        steps = {hints.SubmitModelCache: (1, 0), hints.EditNextItem: (0, 1), hints.EditPreviousItem: (0, -1)}
        if accepted:
            row = before.row_after(typed.row, self.session.document)
            if hint in steps:
                self._move_on(row, typed.column, *steps[hint])
            elif row != typed.row:
                self.go_to(row, typed.column)
        elif hint in steps:
            self.refused = typed.text
            self.edit(self.cells.index(typed.row, typed.column))
            self.refused = None

    def _command_in_hangul(self, typed: _Typed) -> Callable[[], object] | None:
        """Through an input method a command's key may begin a word, so it acts only when it is entered alone."""
        is_current = self.currentIndex() == self.cells.index(typed.row, typed.column)
        may_act = is_current and typed.row >= self.keys_from_row and not typed.text.isascii()
        return self.keys.get(typed.text) if may_act else None

    def _move_on(self, row: int, column: int, down: int, across: int) -> None:
        """As in a spreadsheet, Enter after Tabs goes back under the cell where they began."""
        began = self._tabbed.get((row, column), column)
        self.go_to(row + down, began if down else self.columns.beside(column, across))
        self._tabbed = {} if down else {(row, self.currentIndex().column()): began}

    def _selected_cells(self) -> list[tuple[int, int]]:
        return [(index.row(), index.column()) for index in self.selectedIndexes()]

    def copy(self) -> None:
        selected = self._selected_cells()
        rows = sorted({row for row, _ in selected if row < self.content.rows})
        columns = sorted({column for _, column in selected})
        copy_rows([self.cells.cell(row, column).text for column in columns] for row in rows)

    def paste(self) -> None:
        try:
            rows = pasted_rows()
        except csv.Error as error:
            self._refuse(error)
            return
        heading = rows.pop(0) if rows and self.content.is_heading(rows[0]) else []
        edits = self._laid_over_selection(rows, heading)
        inside = {place: text for place, text in edits.items() if self._has_room_for(*place)}
        if any(text for place, text in edits.items() if place not in inside):
            self._refuse(tr("what was copied does not fit in the table from here"))
        else:
            self.columns.reveal(column for _, column in inside)
            self._apply(inside)

    def _laid_over_selection(self, rows: list[list[str]], heading: list[str]) -> Edits:
        """One cell fills the whole selection; a block starts at its top left corner."""
        selected = self._selected_cells() or [(0, 0)]
        if len(rows) == 1 and len(rows[0]) == 1:
            return dict.fromkeys(selected, rows[0][0])
        top = min(row for row, _ in selected)
        left = min(column for _, column in selected)
        columns = self.columns.for_block(left, max(map(len, rows), default=0), heading)
        return {
            (row, column): text
            for row, texts in enumerate(rows, top)
            for column, text in zip(columns, texts, strict=False)
        }

    def _has_room_for(self, row: int, column: int) -> bool:
        content = self.content
        return (row < content.rows or content.grows) and (column < len(content.headers) or content.grows_across)

    def _refuse(self, reason: object) -> None:
        self.say(tr("Not accepted: {reason}", reason=reason), error=True)

    def clear_cells(self) -> None:
        self._apply(dict.fromkeys(self._selected_cells(), ""))

    def remove_rows(self) -> None:
        def removed() -> Document:
            document = self.session.document
            for row in sorted({index.row() for index in self.selectedIndexes()}, reverse=True):
                document = self.content.remove(document, row) if row < self.content.rows else document
            return document

        self.change(removed)

    def _action_for(self, event: QKeyEvent) -> Callable[[], object] | None:
        if self.state() == QTableView.State.EditingState:
            return None
        if is_mac_delete(event):
            return self.clear_cells
        keys = QKeySequence.StandardKey
        actions = {
            keys.Copy: self.copy,
            keys.Paste: self.paste,
            keys.Delete: self.clear_cells,
            keys.SelectAll: self.selectAll,
        }
        plain = (
            not event.modifiers() & Qt.KeyboardModifier.ControlModifier
            and self.currentIndex().row() >= self.keys_from_row
        )
        typed = self.keys.get(event.text().lower()) if plain else None
        return next((action for key, action in actions.items() if event.matches(key)), typed)

    def event(self, event: QEvent) -> bool:
        # These keys mean the cells here, and the trains elsewhere in the window.
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent) and self._action_for(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        row, column = self.currentIndex().row(), self.currentIndex().column()
        if action := self._action_for(event):
            action()
        elif self.state() == QTableView.State.EditingState or row < 0:
            super().keyPressEvent(event)
        elif event.key() == Qt.Key.Key_Tab and self.columns.beside(column, 1) != column:
            self._move_on(row, column, 0, 1)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._move_on(row, column, 1, 0)
        else:
            super().keyPressEvent(event)

    def _show_menu(self, at: Any) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for text, action in ((tr("Copy"), self.copy), (tr("Paste"), self.paste), (tr("Clear"), self.clear_cells)):
            menu.addAction(text, action)
        menu.popup(self.viewport().mapToGlobal(at))


class EditTablePage(QWidget):
    """A table under a row of controls and its message line."""

    def __init__(self, session: Session, make: TableMaker, *controls: QWidget, removable: bool = True) -> None:
        super().__init__()
        self.table = EditTableView(session, make)
        self.bar, layout = QHBoxLayout(), QVBoxLayout(self)
        self.bar.setContentsMargins(6, 4, 6, 0)
        for control in (*controls, *([button(tr("Remove rows"), self.table.remove_rows)] if removable else [])):
            self.bar.addWidget(control)
        self.more_columns = button("", lambda: self.table.show_all_columns(not self.table.columns.all_wanted))
        self.more_columns.hide()
        self.table.columns.changed.connect(self._offer_columns)
        self.bar.addWidget(self.more_columns)
        self.table.line_label.setContentsMargins(0, 0, 10, 0)
        self.bar.addWidget(self.table.line_label)
        self.bar.addWidget(self.table.message, 1)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        layout.addLayout(self.bar)
        layout.addWidget(self.table)

    def _offer_columns(self) -> None:
        hidden = self.table.columns.hidden_titles
        self.more_columns.setText(tr("More columns ({count})", count=len(hidden)) if hidden else tr("Fewer columns"))
        self.more_columns.setToolTip(tip("\n".join(hidden)))
        self.more_columns.setVisible(bool(hidden) or self.table.columns.all_wanted)
