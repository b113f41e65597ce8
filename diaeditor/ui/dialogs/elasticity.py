"""The elasticity study: the disturbances that it assumes, and what they do to the timetable."""

import math
from contextlib import suppress
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from diaeditor._i18n import later, tr
from diaeditor.engine.capacity.query import Query
from diaeditor.formats.tables.cells import number_within
from diaeditor.formats.tables.table import tidy
from diaeditor.model.disturbances import DISTURBANCE_FIGURES, WHOLE_FIGURES
from diaeditor.model.errors import InputError
from diaeditor.model.tables import Table
from diaeditor.operations.elasticity import spread_of_delays
from diaeditor.report.elasticity import FIGURE_TITLES, delay_chart, elasticity_tables, in_whole_seconds, spread_table
from diaeditor.studies.elasticity import Elasticity, elasticity
from diaeditor.ui.background.tasks import CancelledError, run_in_process
from diaeditor.ui.canvas.view import Canvas
from diaeditor.ui.dialogs.disturbances import ask_delay
from diaeditor.ui.edit_tables.fields import show_number
from diaeditor.ui.widgets.controls import ERROR_COLOUR, ElidedLabel, ask, button, plain_label, roomy, scrolling
from diaeditor.ui.widgets.result_views import ChartArea, ResultView

_PAGES = ("punctuality", "tight_buffers", "margins", "economic")
_RINGED_SHARE = 0.1  # of the delay that the tightest buffer passes on


class ElasticityDialog(QDialog):
    def __init__(self, parent: QWidget, canvas: Canvas, queries: tuple[Query, ...]) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Elasticity"))
        self.canvas, self.session, self.queries = canvas, canvas.session, queries
        self.found: Elasticity | None = None
        stated = self.session.document.disturbances.stated
        self.figures = {
            name: QLineEdit(show_number(stated[name]) if name in stated else "", placeholderText=show_number(figure[0]))
            for name, figure in DISTURBANCE_FIGURES.items()
        }
        self.tabs, self.chart, self.message = QTabWidget(), ChartArea(), ElidedLabel()
        self.tables = {name: ResultView() for name in (*_PAGES, "one")}
        self._notes = {name: plain_label(wrap=True) for name in self.tables}
        self.run_button, self.show_button = (
            button(tr("Simulate"), self.simulate),
            button(tr("Show the tight buffers on the diagram"), self._ring),
        )
        self._lay_out()
        self.tables["tight_buffers"].cellDoubleClicked.connect(self._ring)
        self.show_button.setEnabled(False)
        roomy(self)

    def _lay_out(self) -> None:
        left, right, foot, both = QVBoxLayout(), QVBoxLayout(), QHBoxLayout(), QHBoxLayout(self)
        form = QFormLayout(inputs := QWidget())
        form.setVerticalSpacing(2)
        form.addRow(
            plain_label(
                tr("Grey figures are illustrative; enter your own. Incidents are counted in 1,000 train runs."),
                wrap=True,
            )
        )
        for name, entry in self.figures.items():
            entry.setMaximumWidth(6 * self.fontMetrics().height())
            form.addRow(tr(FIGURE_TITLES[name]), entry)
        scroll = scrolling(inputs)
        scroll.setFixedWidth(inputs.sizeHint().width() + 24)
        left.addWidget(scroll)
        left.addWidget(self.run_button)
        titles = (
            tr("Punctuality"),
            tr("Tight buffers"),
            tr("Recovery margins"),
            tr("Economic capacity"),
            tr("One delay"),
        )
        for (name, table), title in zip(self.tables.items(), titles, strict=True):
            page = QWidget()
            inner = QVBoxLayout(page)
            if name == "one":
                inner.addWidget(button(tr("Delay…"), self._one_delay), 0, Qt.AlignmentFlag.AlignLeft)
            inner.addWidget(self._notes[name])
            inner.addWidget(table, 1)
            if name == "economic":
                inner.addWidget(self.chart, 2)
            self.tabs.addTab(page, title)
        foot.addWidget(self.message, 1)
        foot.addWidget(self.show_button)
        foot.addWidget(button(tr("Close"), self.reject))
        right.addWidget(self.tabs)
        right.addLayout(foot)
        both.addLayout(left)
        both.addLayout(right, 1)

    def _stated(self) -> dict[str, float]:
        stated = {}
        for name, entry in self.figures.items():
            try:
                if text := tidy(entry.text()):
                    stated[name] = number_within(text, *DISTURBANCE_FIGURES[name][1:], name in WHOLE_FIGURES)
            except InputError as error:
                raise error.within(tr(FIGURE_TITLES[name])) from None
        return stated

    def _keep_figures(self) -> None:
        """They become the document's, so that the report uses them too."""
        figures = replace(self.session.document.disturbances, stated=self._stated())
        self.session.commit(later("edit disturbances"), replace(self.session.document, disturbances=figures))

    def reject(self) -> None:
        try:
            self._keep_figures()
        except InputError as error:
            if ask(self, str(error), tr("Discard"), tr("Cancel")) != 0:
                return
        super().reject()

    def simulate(self) -> None:
        session = self.session
        try:
            self._keep_figures()
            self.found = run_in_process(
                self, tr("Simulating…"), elasticity, session.document, session.index, self.queries
            )
        except (InputError, CancelledError) as error:
            self.message.setText(str(error), ERROR_COLOUR)
            return
        tables = elasticity_tables(session.document, session.index, self.found)
        for name in _PAGES:
            self._show(name, tables[name])
        self.chart.show_charts([delay_chart(self.found, tables["economic"])] if self.found.curve else [])
        self.show_button.setEnabled(bool(self.found.tight))

    def _show(self, name: str, table: Table) -> None:
        self.message.setText("")
        self.tables[name].show_table(in_whole_seconds(table))
        self._notes[name].setText(table.note)

    def _one_delay(self) -> None:
        document, index = self.session.document, self.session.index
        try:
            if delay := ask_delay(self, self.session):
                spread = run_in_process(
                    self, tr("Simulating…"), spread_of_delays, document, index, self.queries[0].day, [delay]
                )
                self._show("one", spread_table(document, index, spread))
        except (InputError, CancelledError) as error:
            self.message.setText(str(error), ERROR_COLOUR)

    def _ring(self, row: int | None = None) -> None:
        """They stay until the next edit."""
        assert self.found
        with suppress(InputError):
            self._keep_figures()
        least = _RINGED_SHARE * self.found.tight[0].passed_s
        self.canvas.overlay.tight = [each for each in self.found.tight if each.passed_s >= least]
        if row is not None:
            chosen = self.found.tight[row]
            if not math.isnan(y := float(self.session.axis.station_y[chosen.station])):
                self.canvas.reveal(chosen.time, y)
        self.canvas.refresh()
        self.accept()
