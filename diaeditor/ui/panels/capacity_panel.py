"""The panel under the diagram that holds the capacity of each section, and the spare paths."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QTabWidget, QWidget

from diaeditor._i18n import tr
from diaeditor.ui.background.live_check import LiveCheck
from diaeditor.ui.canvas.view import Canvas
from diaeditor.ui.panels.page_names import CAPACITY_TITLES, CapacityTab
from diaeditor.ui.panels.sections_page import SectionsPage
from diaeditor.ui.widgets.made_when_shown import MadeWhenShown

if TYPE_CHECKING:
    from diaeditor.ui.panels.spare_page import SparePage


class CapacityPanel(QTabWidget):
    def __init__(self, canvas: Canvas, live: LiveCheck) -> None:
        super().__init__(documentMode=True)
        self._canvas, self._live = canvas, live
        self.sections, self._spare_place = SectionsPage(canvas, live), MadeWhenShown(self._make_spare)
        self.pages: dict[CapacityTab, QWidget] = {
            CapacityTab.SECTIONS: self.sections,
            CapacityTab.SPARE: self._spare_place,
        }
        for tab, page in self.pages.items():
            self.addTab(page, tr(CAPACITY_TITLES[tab]))

    @property
    def spare(self) -> "SparePage":
        return self._spare_place.panel

    def _make_spare(self) -> "SparePage":
        from diaeditor.ui.panels.spare_page import SparePage

        return SparePage(self._canvas, self._live)

    def shut_down(self) -> None:
        if self._spare_place.is_made:
            self.spare.shut_down()

    def open(self, tab: CapacityTab) -> None:
        self.setCurrentWidget(self.pages[tab])
        self.pages[tab].setFocus()
