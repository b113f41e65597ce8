"""The column beside the diagram: the findings or an open proposal, and the timetable's tables."""

from PySide6.QtCore import QByteArray, QSize, Qt, Signal
from PySide6.QtGui import QCloseEvent, QShowEvent
from PySide6.QtWidgets import QStackedWidget, QTabWidget, QToolButton, QVBoxLayout, QWidget

from diaeditor._i18n import tr
from diaeditor.ui.panels.table_names import TIMETABLE_TABS, TITLES, Tab, is_in_use
from diaeditor.ui.panels.tables import TablesPanel
from diaeditor.ui.settings import settings, text_setting

_LEAST_HEIGHT_PX = 200  # less than its panels ask, so that the window fits a small screen


class _OwnWindow(QWidget):
    closed = Signal()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.closed.emit()


class SideColumn(QTabWidget):
    table_chosen = Signal(str)  # a Tab
    timetable_moved = Signal()  # to its own window, or back

    def __init__(self, findings: QWidget, tables: TablesPanel) -> None:
        super().__init__(documentMode=True)
        self.session, self._tables, self._findings = tables.session, tables, findings
        self._first = QStackedWidget()  # the findings, or in their place an open proposal
        self._first.addWidget(findings)
        self.addTab(self._first, tr("Findings"))
        for tab in TIMETABLE_TABS:
            self.addTab(_holder(tables.page(tab)), tr(TITLES[tab]))
        self.setMinimumHeight(_LEAST_HEIGHT_PX)

        self.timetable_window = _OwnWindow(self, Qt.WindowType.Window)
        self.timetable_window.setWindowTitle(f"{tr('Timetable')} – diaeditor")
        self.timetable_window.resize(QSize(1000, 800).boundedTo(self.screen().availableSize() * 0.85))
        QVBoxLayout(self.timetable_window).setContentsMargins(0, 0, 0, 0)
        if isinstance(geometry := settings().value("timetable_window/geometry"), QByteArray):
            self.timetable_window.restoreGeometry(geometry)
        self._was_detached = text_setting("timetable_window/open") == "yes"  # until the column is first shown
        self.detach_button = QToolButton(autoRaise=True)
        self.detach_button.setText("↗")
        self.detach_button.setToolTip(tr("Timetable in a window of its own"))
        self.detach_button.setAccessibleName(self.detach_button.toolTip())
        self.setCornerWidget(self.detach_button)

        self.detach_button.clicked.connect(self.toggle_timetable_window)
        self.timetable_window.closed.connect(lambda: self.detach_timetable(False))
        self.currentChanged.connect(self._tab_changed)
        self.session.changed.connect(self._show_tabs_in_use)
        self._tab_changed()

    @property
    def table(self) -> Tab | None:
        """The one whose tab is chosen."""
        return TIMETABLE_TABS[self.currentIndex() - 1] if self.currentIndex() > 0 else None

    @property
    def is_timetable_detached(self) -> bool:
        return self._tables.timetable.parent() is self.timetable_window

    def show_findings(self) -> None:
        self.setCurrentWidget(self._first)

    def add_proposal(self, panel: QWidget) -> None:
        self._first.addWidget(panel)

    def show_proposal(self, panel: QWidget, title: str) -> None:
        self._first.setCurrentWidget(panel)
        self.setTabText(0, title)
        self.setCurrentWidget(self._first)

    def end_proposal(self) -> None:
        self._first.setCurrentWidget(self._findings)
        self.setTabText(0, tr("Findings"))

    def show_table(self, tab: Tab) -> None:
        if tab is Tab.TIMETABLE and self.is_timetable_detached:
            self.timetable_window.setWindowState(self.timetable_window.windowState() & ~Qt.WindowState.WindowMinimized)
            self.timetable_window.raise_()
            self.timetable_window.activateWindow()
        else:
            self.setTabVisible(_index_of(tab), True)
            self.setCurrentIndex(_index_of(tab))

    def toggle_timetable_window(self) -> None:
        self.detach_timetable(not self.is_timetable_detached)
        self._tables.open(Tab.TIMETABLE)

    def detach_timetable(self, detached: bool) -> None:
        if detached == self.is_timetable_detached:
            return
        page = self._tables.timetable
        page.table.finish_typing()
        home = self.timetable_window if detached else self.widget(_index_of(Tab.TIMETABLE))
        layout = home.layout() if home else None
        assert layout is not None
        layout.addWidget(page)
        self.timetable_window.setVisible(detached)
        if detached and self.table is Tab.TIMETABLE:
            self.show_findings()
        self._show_tabs_in_use()
        self.timetable_moved.emit()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self._was_detached:
            self._was_detached = False
            self.detach_timetable(True)

    def save(self) -> None:
        is_open = self.is_timetable_detached or self._was_detached
        settings().setValue("timetable_window/open", "yes" if is_open else "no")
        settings().setValue("timetable_window/geometry", self.timetable_window.saveGeometry())

    def _tab_changed(self) -> None:
        self._show_tabs_in_use()
        self.detach_button.setVisible(self.table is Tab.TIMETABLE)
        if self.table:
            self.table_chosen.emit(self.table)

    def _show_tabs_in_use(self) -> None:
        for tab in TIMETABLE_TABS:
            is_away = tab is Tab.TIMETABLE and self.is_timetable_detached
            shown = tab is self.table or (is_in_use(tab, self.session) and not is_away)
            if shown != self.isTabVisible(_index_of(tab)):
                self.setTabVisible(_index_of(tab), shown)


def _index_of(tab: Tab) -> int:
    return 1 + TIMETABLE_TABS.index(tab)


def _holder(page: QWidget) -> QWidget:
    """It keeps the tab's place while the page is elsewhere."""
    holder = QWidget()
    layout = QVBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.addWidget(page)
    return holder
