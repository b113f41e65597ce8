"""The toolbar: the four workspaces, and the few commands and choices that the one on show needs."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QFont
from PySide6.QtWidgets import QSizePolicy, QToolBar, QToolButton, QWidget

from diaeditor._i18n import tr
from diaeditor.ui.canvas.tool_name import ToolName
from diaeditor.ui.widgets.appearance import icon
from diaeditor.ui.widgets.controls import tip
from diaeditor.ui.window.toolbar_choices import ToolbarChoices
from diaeditor.ui.window.workbench import Workbench
from diaeditor.ui.window.workspaces import WORKSPACE_TITLES, Workspace

# By the names of their actions. One without an icon shows its text.
_EVERYWHERE = ("open", "save", "undo", "redo")
_TOOLS: dict[Workspace, tuple[str, ...]] = {
    Workspace.DRAFT: (*ToolName, "magnet"),
    Workspace.CAPACITY: ("study", "report"),
    Workspace.PRINT: (),
    Workspace.RAILWAY: ("running", "blocks"),
}
_OWN_ICONS = (*_EVERYWHERE, *ToolName, "magnet", "map", "fit", "legend", "export")
_ICONS = {**{name: name for name in _OWN_ICONS}, "palette": "find"}
_CHECKED = "QToolButton:checked { background: #553574c8; border: 1px solid #3574c8; border-radius: 3px }"


class Toolbar(QToolBar):
    def __init__(self, window: Workbench, actions: dict[str, QAction]) -> None:
        super().__init__(tr("Toolbar"), movable=False, iconSize=QSize(20, 20))
        self._window, self._actions = window, actions
        self.zoom_bar = QToolBar(iconSize=QSize(16, 16))  # for the status line
        self.zoom_bar.setStyleSheet(f"{_CHECKED} QToolBar, QToolButton {{ border: none; padding: 0; margin: 0 }}")
        self.buttons: dict[str, QToolButton] = {}
        self._places: dict[str, QAction] = {}
        bold = QFont(self.font())
        bold.setBold(True)
        for workspace in Workspace:
            self._add(f"{workspace}_workspace").setFont(bold)
        for group in (_EVERYWHERE, [name for tools in _TOOLS.values() for name in tools]):
            self.addSeparator()
            for name in group:
                self._add(name)
        self.choices = ToolbarChoices(window.canvas, self, self.zoom_bar)
        self._add("map")
        self.zoom_bar.addActions([actions["fit"], actions["legend"]])
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addWidget(gap)
        self._add("back").setAutoRaise(False)
        actions["palette"].setIconText(tr("Search"))
        self._add("palette").setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.setStyleSheet(_CHECKED)
        window.theme_changed.connect(self._paint_icons)
        window.desk.arranged.connect(self._follow_workspace)
        window.editing_started.connect(self._follow_workspace)
        self._paint_icons()
        self._follow_workspace()

    def _add(self, name: str) -> QToolButton:
        """As a button of its own, which can be hidden while its action stays in the menu and keeps its key."""
        button = self.buttons[name] = QToolButton(autoRaise=True)
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        button.setDefaultAction(self._actions[name])
        button.setIconSize(self.iconSize())
        if name not in _ICONS:
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
        self._places[name] = self.addWidget(button)
        return button

    def _paint_icons(self) -> None:
        for name, picture in _ICONS.items():
            self._actions[name].setIcon(icon(picture))
            self._actions[name].setIconVisibleInMenu(not self._actions[name].isCheckable())

    def _follow_workspace(self) -> None:
        desk, editing = self._window.desk, self._window.editing
        for workspace, tools in _TOOLS.items():
            for name in tools:
                self._places[name].setVisible(workspace is desk.workspace)
        self._places["map"].setVisible(desk.shows_diagram)
        self._places["back"].setVisible(desk.way_back is not None)
        if desk.way_back:
            name = tr(WORKSPACE_TITLES[desk.way_back])
            self._actions["back"].setIconText(f"← {tr('Back to {name}', name=name)}")
            self._actions["back"].setToolTip(tip(f"{tr('Back to {name}', name=name)} (Alt+←)"))
        self.choices.follow(desk.workspace)
        self.setVisible(editing)
        self.zoom_bar.setVisible(editing and desk.shows_diagram)
