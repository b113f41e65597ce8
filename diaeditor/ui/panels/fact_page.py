"""The table of what is stated, known and assumed, with its filters."""

from typing import NamedTuple

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtWidgets import QHeaderView

from diaeditor._i18n import tr
from diaeditor.model.figures import SECTION_FIGURES, Fact, Figure
from diaeditor.report.fact_table import FACT_WORDS, FIGURE_WORDS, Row
from diaeditor.ui.edit_tables.facts import Column, FactTable, FactView, fold_key
from diaeditor.ui.edit_tables.view import EditTablePage
from diaeditor.ui.session import Session
from diaeditor.ui.widgets.controls import button, combo, fill

_FIGURES, _KINDS = [None, *FIGURE_WORDS], [None, *FACT_WORDS]
_WIDTHS_IN_LINES = {Column.FIGURE: 10, Column.VALUE: 9, Column.KIND: 5, Column.SOURCE: 18}


_ON_THE_DIAGRAM, _WHOLE_RAILWAY, _ONE_SECTION = range(3)  # the scopes, as they are offered


class _Section(NamedTuple):
    """By names, which outlast edits to the railway better than positions do."""

    line: str
    ends: tuple[str, str]  # keys
    corridor: str  # or line, that was on show

    def ways(self, session: Session) -> list[int]:
        for number, line in enumerate(session.document.lines):
            if line.name == self.line and (span := line.span(*self.ends)):
                return session.axis.network.ways_of(number)[slice(*span)]
        return []


def _holds(row: Row, fact: Fact) -> bool:
    place = (fact.figure, fact.line, fact.position, fact.name)
    return any((each.figure, each.line, each.position, each.name) == place for each in row.facts)


class FactPage(EditTablePage):
    def __init__(self, session: Session) -> None:
        view = FactView()
        scope = combo([tr("On the diagram shown"), tr("Whole railway")])
        figure = combo([tr("All figures"), *map(tr, FIGURE_WORDS.values())])
        kind = combo([tr("All kinds"), *map(tr, FACT_WORDS.values())])
        confirm = button(tr("Confirm"), self._confirm)
        super().__init__(session, self._make_table, scope, figure, kind, confirm, removable=False)
        self._section: _Section | None = None
        self.view, self.scope_box, self.figure_box, self.kind_box = view, scope, figure, kind
        self.confirm_button = confirm
        confirm.setToolTip(tr("Take the selected assumed values as they stand"))
        table, header = self.table, self.table.horizontalHeader()
        table.fit_columns = False
        table.keys[" "] = lambda: self._fold(table.currentIndex().row())
        header.setSortIndicatorShown(True)
        header.setSortIndicator(Column.FIGURE, Qt.SortOrder.AscendingOrder)
        header.sectionPressed.disconnect()  # a click sorts, and must not select a column to be typed over
        header.sortIndicatorChanged.connect(self._sort)
        table.clicked.connect(self._clicked)
        table.cells.modelReset.connect(self._size_columns)
        for signal in (table.selectionModel().selectionChanged, table.cells.shown):
            signal.connect(self._enable_confirm)
        for box in (scope, figure, kind):
            box.currentIndexChanged.connect(self._filter)
        session.opened.connect(view.unfolded.clear)
        session.opened.connect(self._forget_section)
        session.changed.connect(self._follow_corridor)

    def _make_table(self, session: Session) -> FactTable:
        if self._section and self.scope_box.currentIndex() == _ONE_SECTION:
            return FactTable(session, self.view, self._section.ways(session))
        return FactTable(session, self.view)

    def _follow_corridor(self) -> None:
        if self._section and self._section.corridor != self.table.session.axis.title:
            self._forget_section()

    def _forget_section(self) -> None:
        self._section = None
        if self.scope_box.currentIndex() == _ONE_SECTION:
            self.scope_box.setCurrentIndex(_ON_THE_DIAGRAM)
        self.scope_box.removeItem(_ONE_SECTION)

    def show_fact(self, fact: Fact, line: int, span: tuple[int, int]) -> None:
        """Go to its value, among the facts of the section between these positions of a line."""
        document = self.table.session.document
        first, last = (document.lines[line].stations[position].station for position in span)
        self._section = _Section(document.lines[line].name, (first, last), self.table.session.axis.title)
        name = f"{document.station(first).name}–{document.station(last).name}"
        fill(self.scope_box, [*map(self.scope_box.itemText, range(_ONE_SECTION)), name], _ONE_SECTION)
        for box in (self.figure_box, self.kind_box):
            box.setCurrentIndex(0)
        self._filter()
        if rows := self._rows_with(fact):
            # A section's figure is stated for all of it at once; a station's or a class's, one by one.
            number, row = rows[0]
            if row.parts and (fact.figure not in SECTION_FIGURES or len(row.values) > 1):
                self.view.unfolded.add(fold_key(row))
                self.table.reload()
                number, _ = self._rows_with(fact)[-1]
            self.table.go_to(number, Column.VALUE)

    def _rows_with(self, fact: Fact) -> list[tuple[int, Row]]:
        content = self.table.content
        shown = content.shown if isinstance(content, FactTable) else []
        return [(number, row) for number, row in enumerate(shown) if _holds(row, fact)]

    def show_figure(self, figure: Figure | None, whole_railway: bool = False) -> None:
        self.scope_box.setCurrentIndex(_WHOLE_RAILWAY if whole_railway else _ON_THE_DIAGRAM)
        self.figure_box.setCurrentIndex(_FIGURES.index(figure))
        self.kind_box.setCurrentIndex(0)
        self.table.go_to(0, Column.VALUE)

    def _size_columns(self) -> None:
        header = self.table.horizontalHeader()
        if header.count() and header.sectionResizeMode(Column.PLACE) != QHeaderView.ResizeMode.Stretch:
            header.setSectionResizeMode(Column.PLACE, QHeaderView.ResizeMode.Stretch)
            for column, lines in _WIDTHS_IN_LINES.items():
                header.resizeSection(column, lines * self.fontMetrics().height())

    def _filter(self) -> None:
        self.view.whole_railway = self.scope_box.currentIndex() == _WHOLE_RAILWAY
        self.view.figure = _FIGURES[self.figure_box.currentIndex()]
        self.view.kind = _KINDS[self.kind_box.currentIndex()]
        self.table.reload()

    def _sort(self, column: int, order: Qt.SortOrder) -> None:
        self.view.sorted_by, self.view.descending = Column(column), order == Qt.SortOrder.DescendingOrder
        self.table.reload()

    def _clicked(self, index: QModelIndex) -> None:
        content = self.table.content
        if isinstance(content, FactTable) and index.column() == Column.PLACE and index.row() not in content.parents:
            self._fold(index.row())

    def _fold(self, row: int) -> None:
        """Unfold a row, or fold it again from itself or any of its parts."""
        content, column = self.table.content, self.table.currentIndex().column()
        if isinstance(content, FactTable) and 0 <= row < content.rows:
            own = content.shown[content.parents.get(row, row)]
            if own.parts:
                self.view.unfolded ^= {fold_key(own)}
                self.table.reload()
                content = self.table.content
                assert isinstance(content, FactTable)
                self.table.go_to(content.shown.index(own), column)

    def _selected_rows(self) -> set[int]:
        return {index.row() for index in self.table.selectedIndexes()}

    def _enable_confirm(self) -> None:
        content = self.table.content
        self.confirm_button.setEnabled(
            isinstance(content, FactTable) and any(map(content.can_confirm, self._selected_rows()))
        )

    def _confirm(self) -> None:
        if isinstance(content := self.table.content, FactTable):
            self.table.change(lambda: content.confirmed(self._selected_rows()))
            self.table.setFocus()
