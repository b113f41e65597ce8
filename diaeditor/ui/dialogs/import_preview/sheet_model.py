"""A sheet's cells for a table view, headed by their addresses and roles, and tinted by what became of them."""

from collections.abc import Mapping
from functools import lru_cache

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, Qt
from PySide6.QtGui import QColor, QFont

from diaeditor._i18n import tr
from diaeditor.drawing.style import see_through
from diaeditor.formats.tables.ledger import LeftOut
from diaeditor.formats.tables.roles import Role
from diaeditor.importing.accounting import column_letters
from diaeditor.importing.preview import ShownSheet
from diaeditor.ui.dialogs.import_preview.words import REASONS, ROLES
from diaeditor.ui.widgets.appearance import current_theme
from diaeditor.ui.widgets.controls import CAUTION_COLOUR, ERROR_COLOUR, Index, tip

_NO_PARENT = QModelIndex()
_Data = Qt.ItemDataRole
_HARMLESS = (LeftOut.NO_STOP, LeftOut.REPEATED)
_EXPLAINED = (LeftOut.NOT_A_CALL, LeftOut.SHEET_NOT_READ)
_OF_TIMES = (Role.ARRIVAL, Role.DEPARTURE, Role.PASS, Role.CALL, Role.TRAIN)
_TIMES_COLOUR, _LABELS_COLOUR = "#2e9e5b", "#3574c8"
_CORRECTED = "*"
_LONGEST_SHOWN = 300  # characters of a cell


class SheetModel(QAbstractTableModel):
    def __init__(self, parent: QObject, sheet: ShownSheet) -> None:
        super().__init__(parent)
        self.sheet, self._cells = sheet, lru_cache(maxsize=512)(sheet.cells)
        self.corrected_rows: Mapping[int, Role] = {}
        self.corrected_columns: Mapping[int, Role] = {}
        self._faint = QColor(current_theme().faint_text)
        self._struck = QFont()
        self._struck.setStrikeOut(True)

    def show_corrections(self, rows: Mapping[int, Role], columns: Mapping[int, Role]) -> None:
        self.corrected_rows, self.corrected_columns = rows, columns
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, max(self.columnCount() - 1, 0))
        self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, max(self.rowCount() - 1, 0))

    def rowCount(self, parent: Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.sheet.numbers)

    def columnCount(self, parent: Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else self.sheet.width

    def row_role(self, row: int) -> Role | None:
        number = self.sheet.numbers[row]
        return self.corrected_rows.get(number) or self.sheet.row_roles.get(number)

    def column_role(self, column: int) -> Role | None:
        return self.corrected_columns.get(column + 1) or self.sheet.column_roles.get(column + 1)

    def text(self, row: int, column: int) -> str:
        cells = self._cells(row)
        return cells[column][:_LONGEST_SHOWN] if column < len(cells) else ""

    def reason(self, row: int, column: int) -> LeftOut | None:
        return self.sheet.left_out.get((self.sheet.numbers[row], column + 1))

    def description(self, row: int, column: int) -> str:
        reason = self.reason(row, column)
        place = f"{column_letters(column + 1)}{self.sheet.numbers[row]}"
        return "  ".join([place, tr(REASONS[reason]) if reason else "", self.text(row, column)])

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Data.DisplayRole) -> object:
        if role != _Data.DisplayRole or not self.rowCount():
            return None
        if orientation == Qt.Orientation.Horizontal:
            name = _role_name(self.column_role(section), section + 1 in self.corrected_columns)
            return f"{column_letters(section + 1)}\n{name}"
        number = self.sheet.numbers[section]
        return f"{number}  {_role_name(self.row_role(section), number in self.corrected_rows)}"

    def data(self, index: Index, role: int = _Data.DisplayRole) -> object:
        row, column = index.row(), index.column()
        if role == _Data.DisplayRole:
            return self.text(row, column)
        if role == _Data.ToolTipRole:
            return tip(self.description(row, column))
        if role == _Data.FontRole:
            return self._struck if self.reason(row, column) else None
        if role == _Data.ForegroundRole:
            is_faint = self.reason(row, column) in _HARMLESS or (self.sheet.form and not self._is_read(row, column))
            return self._faint if is_faint else None
        return self._tint(row, column) if role == _Data.BackgroundRole else None

    def _is_read(self, row: int, column: int) -> bool:
        return {self.row_role(row), self.column_role(column)}.isdisjoint({None, Role.IGNORED})

    def _tint(self, row: int, column: int) -> QColor | None:
        if reason := self.reason(row, column):
            colour = CAUTION_COLOUR if reason in _EXPLAINED else ERROR_COLOUR
            return None if reason in _HARMLESS else see_through(colour, 0.3)
        if not self._is_read(row, column) or not self.text(row, column):
            return None
        roles = {self.row_role(row), self.column_role(column)}
        holds_a_time = roles <= {*_OF_TIMES, Role.STATION} and roles != {Role.CALL, Role.STATION}
        holds_a_time = holds_a_time and any(map(str.isdigit, self.text(row, column)))
        return see_through(_TIMES_COLOUR if holds_a_time else _LABELS_COLOUR, 0.14)


def _role_name(role: Role | None, corrected: bool) -> str:
    return (tr(ROLES[role]) if role else "") + (_CORRECTED if corrected else "")
