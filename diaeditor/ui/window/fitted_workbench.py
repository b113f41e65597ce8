"""The workbench with all that offers the menus' actions a second time: the toolbar and the context menus."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from diaeditor.ui.window.context_menus import ContextMenus
from diaeditor.ui.window.toolbar import Toolbar
from diaeditor.ui.window.workbench import Workbench


class FittedWorkbench(Workbench):
    def fit_with(self, actions: dict[str, QAction], corridor_menu: QMenu) -> None:
        self.toolbar = Toolbar(self, actions)
        self.window.addToolBar(self.toolbar)
        self.toolbar.toggleViewAction().setVisible(False)  # it is the way between the workspaces
        self.choices = self.toolbar.choices
        self.window.statusBar().addPermanentWidget(self.toolbar.zoom_bar)
        corridor_menu.addActions(self.choices.line_choice.actions)
        self.side.timetable_window.addActions(list(actions.values()))  # so that their keys work there
        self.context_menus = ContextMenus(self.canvas, self.live, self.trains, actions)
        self.tool_chosen.connect(self.choices.laying.follow_tool)
        self.canvas.menu_wanted.connect(self.context_menus.show_on_canvas)
        self.findings.fixes_wanted.connect(self.context_menus.show_fixes)
