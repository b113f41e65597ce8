"""The main window: the workbench with its menus and toolbar, its title, and how it opens and closes."""

import sys
from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeyEvent

from diaeditor._i18n import tr
from diaeditor.ui.canvas.tool_name import ToolName
from diaeditor.ui.session import Session
from diaeditor.ui.settings import settings
from diaeditor.ui.widgets.appearance import apply_appearance, apply_style_sheet, icon
from diaeditor.ui.widgets.mac_keys import is_mac_delete
from diaeditor.ui.window.context_menus import ContextMenus
from diaeditor.ui.window.menus import Menus
from diaeditor.ui.window.toolbar import Toolbar
from diaeditor.ui.window.workbench import Workbench

# How long a thread that saves or talks to a helper keeps the interpreter, each time that the window asks for it.
_TURN_S = 0.0002
_LEAST_SIZE = QSize(900, 500)


class MainWindow(Workbench):
    def __init__(self, session: Session | None = None) -> None:
        sys.setswitchinterval(_TURN_S)
        apply_appearance()
        super().__init__(session or Session())
        self.menus = Menus(self)
        self.toolbar = Toolbar(self, self.menus.actions)
        self.addToolBar(self.toolbar)
        self.toolbar.toggleViewAction().setVisible(False)  # it is the way between the workspaces
        self.choices = self.toolbar.choices
        self.statusBar().addPermanentWidget(self.toolbar.zoom_bar)
        self.menus.corridor_menu.addActions(self.choices.line_choice.actions)
        self.side.timetable_window.addActions(list(self.menus.actions.values()))  # so that their keys work there
        self.context_menus = ContextMenus(self.canvas, self.live, self.trains, self.menus.actions)
        self.tool_chosen.connect(self.choices.laying.follow_tool)
        self.canvas.menu_wanted.connect(self.context_menus.show_on_canvas)
        self.findings.fixes_wanted.connect(self.context_menus.show_fixes)
        for signal in (self.session.changed, self.session.saved, self.session.history.cleanChanged):
            signal.connect(self._show_title)

        apply_style_sheet()
        self.setWindowIcon(icon("app"))
        self.setMinimumSize(_LEAST_SIZE)
        self.setAcceptDrops(True)
        self.resize(QSize(1440, 900).boundedTo(self.screen().availableSize() * 0.96))
        if isinstance(geometry := settings().value("geometry"), QByteArray):
            self.restoreGeometry(geometry)
        self.use_tool(ToolName.SELECT)
        self._show_title()
        self.menus.refresh()

    def _show_title(self) -> None:
        """Qt shows "[*]" as the mark for unsaved changes, and "[*][*]" as itself."""
        session = self.session
        name = session.path.name if session.path else session.document.name or tr("Untitled")
        name = name.replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}[*] – diaeditor" if session.document.lines else "diaeditor[*]")
        self.setWindowModified(session.modified)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.editing:
            self.use_tool(ToolName.SELECT)
        elif is_mac_delete(event) and self.canvas.hasFocus() and self.menus.actions[ToolName.SELECT].isChecked():
            self.menus.actions["delete"].trigger()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        event.acceptProposedAction()
        QTimer.singleShot(0, self, partial(self.files.open_any, paths))  # or a question would hold up the other program

    def closeEvent(self, event: QCloseEvent) -> None:
        self.finish_typing()
        event.setAccepted(self.files.may_discard())
        if event.isAccepted():
            self.shut_down()

    def shut_down(self) -> None:
        """Remember the layout, and stop the background work."""
        settings().setValue("geometry", self.saveGeometry())
        if self.editing:
            self.desk.save()
            self.side.save()
        self.side.timetable_window.hide()
        settings().sync()
        self.close_proposals()
        self.planner.runner.close()
        self.delays.runner.close()
        self.capacity.spare.shut_down()
        self.session.detach()
        self.live.close()
        self.files.autosave.close()
