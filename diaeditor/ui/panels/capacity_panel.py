"""The panel under the diagram that holds the capacity of each section, and the spare paths."""

from PySide6.QtWidgets import QTabWidget, QWidget

from diaeditor._i18n import tr
from diaeditor.ui.background.live_check import LiveCheck
from diaeditor.ui.canvas.view import Canvas
from diaeditor.ui.panels.page_names import CAPACITY_TITLES, CapacityTab
from diaeditor.ui.panels.sections_page import SectionsPage
from diaeditor.ui.panels.spare_page import SparePage


class CapacityPanel(QTabWidget):
    def __init__(self, canvas: Canvas, live: LiveCheck) -> None:
        super().__init__(documentMode=True)
        self.sections, self.spare = SectionsPage(canvas, live), SparePage(canvas, live)
        self.pages: dict[CapacityTab, QWidget] = {CapacityTab.SECTIONS: self.sections, CapacityTab.SPARE: self.spare}
        for tab, page in self.pages.items():
            self.addTab(page, tr(CAPACITY_TITLES[tab]))

    def open(self, tab: CapacityTab) -> None:
        self.setCurrentWidget(self.pages[tab])
        self.pages[tab].setFocus()
