"""A findings table, with the chosen row's whole sentence and a line of controls under it."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QHBoxLayout, QMenu, QPlainTextEdit, QToolButton, QVBoxLayout, QWidget

from diaeditor._i18n import tr
from diaeditor.ui.dialogs.manual.links import HelpLink
from diaeditor.ui.dialogs.manual.topics import Topic
from diaeditor.ui.panels.finding_lists import ConflictListing
from diaeditor.ui.panels.finding_table import FindingTable
from diaeditor.ui.widgets.controls import combo

_SENTENCE_LINES = 3


class FindingPage(QWidget):
    def __init__(self, table: FindingTable, *buttons: QWidget) -> None:
        super().__init__()
        self.table = table
        self.grouping = combo(tr(each.title) for each in table.listing.groupings)
        self.grouping.setAccessibleName(tr("Groups"))
        self.sentence = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        # Of a fixed height, so that the rows stay where they are whatever is chosen.
        self.sentence.setFixedHeight(_SENTENCE_LINES * self.fontMetrics().lineSpacing() + 14)
        self.menu = QMenu(self)
        self.menu.addAction(tr("Copy"), lambda: table.copy())
        self.menu.addAction(tr("Copy all"), lambda: table.copy(everything=True))
        self.menu.addAction(tr("Fold all"), lambda: table.fold_all(True))
        self.menu.addAction(tr("Unfold all"), lambda: table.fold_all(False))
        self._lay_out(buttons)
        self.grouping.currentIndexChanged.connect(table.group_by)
        table.changed.connect(self._show_sentence)
        table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)

    def _lay_out(self, buttons: tuple[QWidget, ...]) -> None:
        more = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup, autoRaise=True)
        more.setText("⋯")
        more.setAccessibleName(tr("More"))
        more.setMenu(self.menu)
        layout, row = QVBoxLayout(self), QHBoxLayout()
        self._column = layout
        row.setContentsMargins(4, 4, 4, 4)
        row.setSpacing(4)
        row.addWidget(self.grouping)
        row.addWidget(more)
        row.addStretch()
        for each in buttons:
            row.addWidget(each)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.table, 1)
        layout.addWidget(self.sentence)
        layout.addLayout(row)

    def show_menu(self, at: QPoint) -> None:
        self.menu.popup(self.table.viewport().mapToGlobal(at))

    def _show_sentence(self) -> None:
        table, row = self.table, self.table.current_row
        text = "" if row is None else table.findings.sentence(row)
        if text != self.sentence.toPlainText():
            self.sentence.setPlainText(text)
        self.sentence.setPlaceholderText(tr("Choose a row to read it in full.") if table.rows else "")
        self.sentence.setEnabled(not table.stale)


class ConflictPage(FindingPage):
    """Under the sentence, the way to the chosen conflict's rule in the manual."""

    def __init__(self, table: FindingTable, *buttons: QWidget) -> None:
        super().__init__(table, *buttons)
        self.rule_link = HelpLink(tr("The rule behind this conflict"), Topic.RULES)
        self.uncertain_link = HelpLink(tr("Why it is uncertain"), Topic.UNCERTAIN_CONFLICTS)
        links = QHBoxLayout()
        links.setContentsMargins(2, 2, 2, 0)
        links.addWidget(self.rule_link)
        links.addWidget(self.uncertain_link)
        links.addStretch()
        self._column.insertLayout(self._column.indexOf(self.sentence) + 1, links)
        table.changed.connect(self._show_links)
        self._show_links()

    def _show_links(self) -> None:
        conflict, listing = self.table.current, self.table.listing
        if conflict and isinstance(listing, ConflictListing):
            self.rule_link.topic = listing.rule_topic(conflict)
            self.rule_link.setText(tr("The rule behind this conflict"))
        else:
            self.rule_link.topic = Topic.RULES
            self.rule_link.setText(tr("The rules that are checked"))
        self.uncertain_link.setVisible(bool(conflict and conflict.uncertain))
