"""The side panel's Assumptions tab: how much is stated, known and assumed, and what was not checked."""

from collections import Counter
from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHBoxLayout, QHeaderView, QTabBar, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from diaeditor._i18n import tr
from diaeditor.model.facts import FactKind
from diaeditor.model.figures import Fact, Figure
from diaeditor.report.assumptions import Assumption, Subject
from diaeditor.report.fact_table import FACT_WORDS, figure_name
from diaeditor.ui.dialogs.manual.links import HelpLink
from diaeditor.ui.dialogs.manual.topics import Topic
from diaeditor.ui.panels.sentence_list import ListedSentence, SentenceList
from diaeditor.ui.widgets.controls import CAUTION_COLOUR, button

_FIGURE = Qt.ItemDataRole.UserRole


class AssumptionsPage(QWidget):
    correct_wanted = Signal(object)
    confirm_wanted = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._found: Sequence[Assumption] = ()
        self._unfolded: set[str] = set()
        self.summary = QTreeWidget()
        self.summary.setRootIsDecorated(False)
        self.summary.setHeaderLabels([tr("Places shown"), *map(tr, FACT_WORDS.values())])
        self.summary.setToolTip(tr("How many sections, stations or classes. Click a figure to see and correct it."))
        self.summary.header().setStretchLastSection(False)
        self.summary.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.summary.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.folds, self.sentences = QTabBar(documentMode=True, expanding=False), SentenceList(tr("None."))
        for view in (self.summary, self.sentences):  # the panel must not set the least height of the window
            view.setMinimumHeight(3 * self.fontMetrics().height())
        self.folds.addTab("")
        self.folds.addTab("")
        self.table_button = button(tr("Open the table"), lambda: self._open_table(None))
        self.correct_button = button(tr("Correct…"), lambda: self.correct_wanted.emit(self.sentences.current))
        self.confirm_button = button(tr("Confirm"), lambda: self.confirm_wanted.emit(self.sentences.current))
        self.help_link = HelpLink(tr("What stated, known and assumed mean"), Topic.ASSUMPTIONS)
        self._lay_out()
        for signal in (self.summary.itemClicked, self.summary.itemActivated):
            signal.connect(lambda item: self._open_table(Figure(item.data(0, _FIGURE))))
        self.folds.currentChanged.connect(self._show_sentences)
        self.sentences.activated.connect(self._activate)

    def _lay_out(self) -> None:
        layout, row = QVBoxLayout(self), QHBoxLayout()
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.summary)
        layout.addWidget(self.folds)
        layout.addWidget(self.sentences, 1)
        layout.addWidget(self.help_link)
        row.setContentsMargins(6, 6, 6, 6)
        row.setSpacing(6)
        for each in (self.table_button, self.correct_button, self.confirm_button):
            row.addWidget(each)
        layout.addLayout(row)

    def show_findings(self, facts: Sequence[Fact], found: Sequence[Assumption]) -> None:
        self._found = [each for each in found if not each.in_table]
        self._show_counts(facts)
        warnings = sum(each.warning for each in self._found)
        self.folds.setTabText(0, f"{tr('Not checked')} ({warnings})")
        self.folds.setTabText(1, f"{tr('Notes')} ({len(self._found) - warnings})")
        self._show_sentences()

    def enable_buttons(self) -> None:
        chosen = None if self.sentences.stale else self.sentences.current
        self.correct_button.setEnabled(bool(chosen and chosen.subject))
        self.confirm_button.setEnabled(bool(chosen and chosen.inferred))

    def _show_counts(self, facts: Sequence[Fact]) -> None:
        summary, counts = self.summary, Counter((fact.figure, fact.kind) for fact in facts)
        current = summary.currentIndex().row()
        summary.clear()
        for figure in Figure:
            own = [counts[figure, kind] for kind in FACT_WORDS]
            if any(own) and figure is not Figure.TIME_STEP:
                item = QTreeWidgetItem(summary, [figure_name(figure), *(str(count or "") for count in own)])
                item.setData(0, _FIGURE, figure.value)
                item.setForeground(1 + list(FACT_WORDS).index(FactKind.ASSUMED), QColor(CAUTION_COLOUR))
                for column in range(1, item.columnCount()):
                    item.setTextAlignment(column, Qt.AlignmentFlag.AlignCenter)
        summary.setCurrentIndex(summary.model().index(current, 0))
        rows = summary.topLevelItemCount() * summary.sizeHintForRow(0)
        summary.setMaximumHeight(summary.header().sizeHint().height() + rows + 2 * summary.frameWidth())

    def _show_sentences(self) -> None:
        def entry(each: Assumption) -> ListedSentence:
            if not each.folded:
                return ListedSentence("", each.text)
            return ListedSentence(
                "", "▾ " + "\n".join(each.folded) if each.text in self._unfolded else f"▸ {each.text}"
            )

        self.sentences.show_items([each for each in self._found if each.warning != self.folds.currentIndex()], entry)
        self.enable_buttons()

    def _activate(self) -> None:
        if (chosen := self.sentences.current) and chosen.folded:
            self._unfolded ^= {chosen.text}
            self._show_sentences()
        else:
            self.correct_button.click()

    def _open_table(self, figure: Figure | None) -> None:
        self.correct_wanted.emit(Assumption("", Subject.SHOWN_FACTS, figure=figure))
