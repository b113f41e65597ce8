"""Shows result tables and charts."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QShowEvent
from PySide6.QtWidgets import QGridLayout, QHeaderView, QScrollArea, QTableWidget, QTableWidgetItem, QWidget

from diaeditor.model.tables import Chart, Table, shown
from diaeditor.ui.widgets.appearance import current_theme
from diaeditor.ui.widgets.clipboard import copy_rows
from diaeditor.ui.widgets.controls import tip

_WIDEST_PX = 300


class ResultView(QTableWidget):
    """Read-only, unless its owner makes a cell editable. Columns without a heading are hidden."""

    def __init__(self) -> None:
        super().__init__()
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.setVerticalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)

    def show_table(self, table: Table | None) -> None:
        headings, rows = (list(table.columns.values()), table.rows) if table else ([], ())
        self.setRowCount(len(rows))
        self.setColumnCount(len(headings))
        self.setHorizontalHeaderLabels(headings)
        for row, values in enumerate(rows):
            for column, value in enumerate(values):
                item = QTableWidgetItem(shown(value))
                item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsEditable)
                item.setToolTip(tip(value) if isinstance(value, str) else "")
                if table and column in table.numeric:
                    item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
                self.setItem(row, column, item)
        self.horizontalHeader().setStretchLastSection(bool(table and len(headings) - 1 not in table.numeric))
        for column, heading in enumerate(headings):
            self.setColumnHidden(column, not heading)
            widths = (
                self.fontMetrics().horizontalAdvance(text) for text in (heading, *(shown(row[column]) for row in rows))
            )
            # A last column of text takes the room that is left, and wraps.
            stretches = column == len(headings) - 1 and self.horizontalHeader().stretchLastSection()
            self.setColumnWidth(column, min(max(widths) + 22, _WIDEST_PX // 2 if stretches else _WIDEST_PX))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not event.matches(QKeySequence.StandardKey.Copy):
            super().keyPressEvent(event)
            return
        rows: dict[int, list[str]] = {}
        for item in sorted(self.selectedItems(), key=lambda each: (each.row(), each.column())):
            rows.setdefault(item.row(), []).append(item.text())
        copy_rows(rows.values())


class ChartArea(QScrollArea):
    """Charts are slow to make, so those behind a tab wait until it is chosen."""

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self._waiting: Sequence[Chart] | None = None

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self._waiting is not None:
            self._make(self._waiting)

    def show_charts(self, charts: Sequence[Chart]) -> None:
        if self.isVisible():
            self._make(charts)
        else:
            self._waiting = charts

    def _make(self, charts: Sequence[Chart]) -> None:
        from diaeditor.drawing.charts import chart_height, chart_widget  # pyqtgraph is slow to load

        self._waiting, holder = None, QWidget()
        grid, columns = QGridLayout(holder), 2 if len(charts) > 1 else 1
        grid.setContentsMargins(0, 0, 0, 0)
        for number, chart in enumerate(charts):
            widget = chart_widget(chart, current_theme())
            widget.setMinimumHeight(chart_height(chart, 240))
            grid.addWidget(widget, *divmod(number, columns))
        self.setWidget(holder)
