"""The capacity study: the figure to quote, the other methods, why, what if, and the report."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from PySide6.QtWidgets import QDialog, QHBoxLayout, QSplitter, QTabWidget, QVBoxLayout, QWidget

from diaeditor._i18n import later, tr
from diaeditor.engine.capacity.query import Query
from diaeditor.engine.capacity.stretch import Stretch
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.model.tables import Chart, Table
from diaeditor.operations.study import tables_of
from diaeditor.report.capacity_words import load_text, marked
from diaeditor.report.sentences import Narrator
from diaeditor.report.study_charts import study_charts
from diaeditor.studies.filling import filling
from diaeditor.studies.study import StretchPlace, Study, study
from diaeditor.ui.background.tasks import CancelledError, run_in_process
from diaeditor.ui.background.train_loops import run_loop
from diaeditor.ui.dialogs.advice_page import AdvicePage
from diaeditor.ui.dialogs.manual.links import HelpLink
from diaeditor.ui.dialogs.manual.topics import Topic
from diaeditor.ui.dialogs.what_if_page import WhatIfPage
from diaeditor.ui.dialogs.worksheet_page import WorksheetPage
from diaeditor.ui.session import Session
from diaeditor.ui.widgets.controls import button, combo, fill, plain_label, roomy, show_error
from diaeditor.ui.widgets.result_views import ChartArea, ResultView

# The pages that only show results: each one's title, tables and charts.
_PAGES = (
    (later("Utilisation"), ("utilisation",), ("utilisation",)),
    (later("Compressed diagram"), (), ("compressed",)),
    (later("Heat map"), (), ("heat_map",)),
    (later("Minimum headways"), ("headways", "classes"), ()),
    (later("Buffer times"), ("buffers",), ("buffers",)),
)


def studied(
    parent: QWidget, session: Session, queries: Sequence[Query], place: StretchPlace | None = None
) -> Study | None:
    try:
        return run_in_process(
            parent, tr("Studying the stretch…"), study, session.document, session.index, queries, place
        )
    except InputError as error:
        show_error(parent, error)
    except CancelledError:
        return None
    return None


def _with_new_stations(query: Query, study: Study, count: int) -> Query:
    """The same query, once the studied stretch has so many more stations."""
    if not query.between or query.line != study.stretch.line:
        return query
    first, last = (position + count * (position >= study.stretch.last) for position in query.between)
    return replace(query, between=(first, last))


class StudyDialog(QDialog):
    """It is accepted when the user wants to enter the input that would firm the figure up."""

    def __init__(self, parent: QWidget, session: Session, first: Study, save_report: Callable[[Study], None]) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Capacity study"))
        self.session, self.study = session, first
        self.stretch, self.tabs = combo(), QTabWidget()
        self.advice, self.what_if, self.worksheet = AdvicePage(), WhatIfPage(), WorksheetPage()
        self.tables = {name: ResultView() for _, names, _ in _PAGES for name in names}
        self.charts = {name: ChartArea() for _, _, names in _PAGES for name in names}
        self._notes = [plain_label(wrap=True) for _ in _PAGES]
        self.report_button = button(tr("Report…"), lambda: save_report(self.study))
        self.help_link = HelpLink(tr("How capacity is worked out"), Topic.CAPACITY)
        self._lay_out()
        self.stretch.activated.connect(lambda row: self._restudy(StretchPlace.of(self.study.in_line_order[row])))
        self.advice.input_wanted.connect(self.accept)
        self.advice.filling_wanted.connect(self._fill)
        self.worksheet.overridden.connect(self._override)
        self.what_if.accepted.connect(self._accept_change)
        self._show()
        roomy(self)

    def _lay_out(self) -> None:
        self.tabs.addTab(self.advice, tr("The figure to quote"))
        self.tabs.addTab(self.what_if, tr("What if"))
        self.tabs.addTab(self.worksheet, tr("Worksheet"))
        for (title, tables, charts), note in zip(_PAGES, self._notes, strict=True):
            page, both = QWidget(), QSplitter()
            for widget in (*map(self.tables.__getitem__, tables), *map(self.charts.__getitem__, charts)):
                both.addWidget(widget)
            both.setSizes([750, 450] if "utilisation" in tables else [500, 500])
            inner = QVBoxLayout(page)
            inner.addWidget(note)
            inner.addWidget(both, 1)
            self.tabs.addTab(page, tr(title))
        row, column = QHBoxLayout(), QVBoxLayout(self)
        row.addWidget(plain_label(tr("Section")))
        row.addWidget(self.stretch)
        row.addStretch()
        row.addWidget(self.help_link)
        row.addWidget(self.report_button)
        row.addWidget(button(tr("Close"), self.reject))
        column.addLayout(row)
        column.addWidget(self.tabs)

    def _restudy(self, place: StretchPlace, queries: Sequence[Query] = ()) -> bool:
        found = studied(self, self.session, queries or self.study.queries, place)
        self.study = found or self.study
        self._show()
        return found is not None

    def _accept_change(self, document: Document) -> None:
        grown = len(document.stations) - len(self.session.document.stations)
        self.session.commit(later("what-if change"), document)
        queries = [_with_new_stations(each, self.study, grown) for each in self.study.queries]
        if not self._restudy(StretchPlace.of(self.study.stretch), queries):
            self.reject()  # what it shows is no longer the document

    def _override(self, document: Document) -> None:
        self.session.commit(later("override a formula's input"), document)
        self.study = self.study.with_saved_overrides(document)
        self._show_editable_pages()

    def _fill(self) -> None:
        made = self.study
        with suppress(CancelledError):
            arguments = (made.document, made.index, made.query, made.stretch)
            self.study = replace(made, filling=run_in_process(self, tr("Filling the line…"), filling, *arguments))
            self.advice.show_study(self.study)

    def _choice(self, narrator: Narrator, stretch: Stretch) -> str:
        line = f"{self.study.document.lines[stretch.line].name} " if len(self.study.queries) > 1 else ""
        return f"{line}{narrator.stretch(stretch)}  {marked(load_text(stretch), stretch)}"

    def _tables_and_charts(self) -> tuple[dict[str, Table], dict[str, Chart]]:
        tables = tables_of(self.study)
        return tables, study_charts(self.study, tables)

    def _show(self) -> None:
        narrator, along = Narrator(self.study.document, self.study.index), self.study.in_line_order
        fill(self.stretch, (self._choice(narrator, each) for each in along), along.index(self.study.stretch))
        tables, charts = run_loop(self, tr("Studying the stretch…"), narrator.timetable, self._tables_and_charts)
        for name, view in self.tables.items():
            view.show_table(tables[name])
        for name, area in self.charts.items():
            area.show_charts([charts[name]])
        for (_, own, pictured), note in zip(_PAGES, self._notes, strict=True):
            table = tables.get((*own, *pictured)[0])
            note.setText(table.note if table else narrator.bottleneck(self.study.stretch))
        self._show_editable_pages()

    def _show_editable_pages(self) -> None:
        for page in (self.advice, self.what_if, self.worksheet):
            page.show_study(self.study)
