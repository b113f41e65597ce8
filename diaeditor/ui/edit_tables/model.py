"""An edit table as Qt's views want it. They ask each cell for every role at each painting, so the answers are kept."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QColor, QFont, QGuiApplication, QIcon, QPalette

from diaeditor.drawing.style import LIGHT
from diaeditor.ui.edit_tables.base import Cell, EditTable
from diaeditor.ui.widgets.controls import Index, tip
from diaeditor.ui.widgets.markers import Mark, marker

Role = Qt.ItemDataRole
_DISPLAY = int(Role.DisplayRole)
_FIXED = Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemNeverHasChildren
_EDITABLE = _FIXED | Qt.ItemFlag.ItemIsEditable
_SHADES = {Mark.CONFLICT: "#40e01b24", Mark.UNCERTAIN: "#40e58900", None: "#14808080"}


def _look(cell: Cell) -> dict[int, object]:
    look: dict[int, object] = {Role.DisplayRole: cell.text, Role.EditRole: cell.text, Role.ToolTipRole: tip(cell.tip)}
    if cell.mark:
        look[Role.DecorationRole] = QIcon(marker(cell.mark, LIGHT))
    elif cell.colour:
        look[Role.DecorationRole] = QColor(cell.colour)
    if cell.mark or not cell.editable:
        look[Role.BackgroundRole] = QColor(_SHADES[cell.mark])
    if cell.faint:
        look[Role.ForegroundRole] = QGuiApplication.palette().color(QPalette.ColorRole.PlaceholderText)
        look[Role.FontRole] = italic = QFont(QGuiApplication.font())
        italic.setItalic(True)
    return look


class EditTableModel(QAbstractTableModel):
    shown = Signal()  # new content, even if it reads as the old did

    def __init__(self, content: EditTable) -> None:
        super().__init__()
        self._take(content)

    def _take(self, content: EditTable) -> None:
        self.content = content
        self._row_names = [content.row_name(row) for row in range(content.rows + content.grows)]
        self._cells: dict[tuple[int, int], Cell] = {}
        self.forget_looks()

    def forget_looks(self) -> None:
        self._looks: dict[tuple[int, int], dict[int, object]] = {}

    def show(self, content: EditTable, rows_in_sight: range | None = None) -> bool:
        """Returns whether the table changed shape, which loses its selection.

        Given the rows in sight, only those of their cells that differ are painted again.
        """
        old, old_cells, old_row_names = self.content, self._cells, self._row_names
        reshaped = (content.rows, len(content.headers), content.grows) != (old.rows, len(old.headers), old.grows)
        if reshaped:
            self.beginResetModel()
        self._take(content)
        if reshaped:
            self.endResetModel()
        elif self.rowCount() and self.columnCount():
            last_row, last_column = self.rowCount() - 1, self.columnCount() - 1
            if rows_in_sight is None:
                self.dataChanged.emit(self.index(0, 0), self.index(last_row, last_column))
            else:
                self._tell_differences({place: cell for place, cell in old_cells.items() if place[0] in rows_in_sight})
            if content.headers != old.headers:
                self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, last_column)
            if self._row_names != old_row_names:
                self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, last_row)
        self.shown.emit()
        return reshaped

    def _tell_differences(self, old_cells: dict[tuple[int, int], Cell]) -> None:
        if changed := [place for place, cell in old_cells.items() if self.cell(*place) != cell]:
            rows, columns = zip(*changed, strict=True)
            self.dataChanged.emit(self.index(min(rows), min(columns)), self.index(max(rows), max(columns)))

    def cell(self, row: int, column: int) -> Cell:
        if (row, column) not in self._cells:
            inside = row < self.rowCount() and column < self.columnCount()
            self._cells[row, column] = self.content.cell(row, column) if inside else Cell()
        return self._cells[row, column]

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self._row_names)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.content.headers)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role != _DISPLAY:
            return None
        if orientation == Qt.Orientation.Horizontal:
            return self.content.headers[section] if section < self.columnCount() else None
        return self._row_names[section] if section < self.rowCount() else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        if not index.isValid():
            return Qt.ItemFlag.NoItemFlags
        return _EDITABLE if self.cell(index.row(), index.column()).editable else _FIXED

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if (place := (index.row(), index.column())) not in self._looks:
            self._looks[place] = self._look_at(*place)
        return self._looks[place].get(role)

    def _look_at(self, row: int, column: int) -> dict[int, object]:
        return _look(self.cell(row, column))
