"""The Railway workspace's list of tables, and the step from a new line to its first train."""

from PySide6.QtCore import QEvent, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QFont, QShowEvent
from PySide6.QtWidgets import QCheckBox, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from diaeditor._i18n import tr
from diaeditor.ui.panels.table_names import RAILWAY_GROUPS, RAILWAY_TABS, TITLES, Tab, is_in_use
from diaeditor.ui.panels.tables import TablesPanel
from diaeditor.ui.widgets.controls import button, plain_label

_MARGIN_PX = 6


class TableList(QWidget):
    drawing_wanted = Signal()

    def __init__(self, tables: TablesPanel) -> None:
        super().__init__()
        self.session, self._tables = tables.session, tables
        self.list = QListWidget()
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.items: dict[Tab, QListWidgetItem] = {}
        self._headings: list[QListWidgetItem] = []
        self._fill()
        self._colour_headings()
        self.all_box = QCheckBox(tr("Show all tables"))
        self.next_step = plain_label(wrap=True)
        self.draw_button = button(f"{tr('Draw trains')} →", self.drawing_wanted.emit)
        column = QVBoxLayout(self)
        column.setContentsMargins(_MARGIN_PX, _MARGIN_PX, _MARGIN_PX, _MARGIN_PX)
        column.addWidget(self.list, 1)
        for part in (self.all_box, self.next_step, self.draw_button):
            column.addWidget(part)
        self.setFixedWidth(10 * self.fontMetrics().height())
        self.list.currentItemChanged.connect(self._choose)
        self.list.itemClicked.connect(self._enter)
        self.list.itemActivated.connect(self._enter)
        for signal in (self.all_box.toggled, tables.currentChanged, self.session.changed):
            signal.connect(self._refresh)

    def _fill(self) -> None:
        bold, size = QFont(self.font()), QSize(0, self.fontMetrics().height() + _MARGIN_PX)
        bold.setBold(True)
        for title, tabs in RAILWAY_GROUPS.items():
            heading = QListWidgetItem(tr(title), self.list)
            heading.setFlags(Qt.ItemFlag.NoItemFlags)
            heading.setFont(bold)
            heading.setSizeHint(size)
            self._headings.append(heading)
            for tab in tabs:
                self.items[tab] = QListWidgetItem(f"  {tr(TITLES[tab])}", self.list)
                self.items[tab].setSizeHint(size)

    def _colour_headings(self) -> None:
        for heading in self._headings:
            heading.setForeground(self.palette().placeholderText())

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._colour_headings()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _tab_of(self, item: QListWidgetItem) -> Tab | None:
        return next((tab for tab, each in self.items.items() if each is item), None)

    def _choose(self, item: QListWidgetItem) -> None:
        """The keys stay in the list, so that the arrows can go on through it."""
        if tab := self._tab_of(item):
            self._tables.setCurrentIndex(RAILWAY_TABS.index(tab))

    def _enter(self, item: QListWidgetItem) -> None:
        if tab := self._tab_of(item):
            self._tables.open(tab)

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        session, current = self.session, self._tables.railway_tab
        with QSignalBlocker(self.list):
            for tab, item in self.items.items():
                item.setHidden(not (tab is current or self.all_box.isChecked() or is_in_use(tab, session)))
            self.list.setCurrentItem(self.items[current])
        for part in (self.next_step, self.draw_button):
            part.setVisible(not session.timetable.trains)
        self.draw_button.setEnabled(session.can_draw)
        self.next_step.setText(
            tr("The line is ready for its first train.")
            if session.can_draw
            else tr("First type or paste the stations and their km.")
        )
