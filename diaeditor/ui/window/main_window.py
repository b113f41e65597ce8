"""The main window: the shell with its menus and its workbench, its title, and how it opens and closes."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QByteArray, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeyEvent

from diaeditor._i18n import tr
from diaeditor.ui.canvas.tool_name import ToolName
from diaeditor.ui.settings import settings
from diaeditor.ui.widgets.appearance import apply_appearance, icon
from diaeditor.ui.widgets.mac_keys import is_mac_delete
from diaeditor.ui.window.loading import Steps, load_modules
from diaeditor.ui.window.menus import Menus
from diaeditor.ui.window.shell import Shell

if TYPE_CHECKING:
    from diaeditor.ui.session import Session

# How long a thread that saves or talks to a helper keeps the interpreter, each time that the window asks for it.
_TURN_S = 0.0002
_LEAST_SIZE = QSize(900, 500)
_STATUS_MARGINS_PX = 9  # the status line has its full height while it is still empty, or the page would jump


class MainWindow(Shell):
    def __init__(self, session: "Session | None" = None) -> None:
        sys.setswitchinterval(_TURN_S)
        apply_appearance()
        super().__init__()
        self._handed_over = session
        self.menus = Menus(self)
        self.statusBar().setMinimumHeight(self.fontMetrics().height() + _STATUS_MARGINS_PX)
        self.setWindowTitle("diaeditor[*]")
        self.setWindowIcon(icon("app", size_px=64))
        self.setMinimumSize(_LEAST_SIZE)
        self.setAcceptDrops(True)
        self.resize(QSize(1440, 900).boundedTo(self.screen().availableSize() * 0.96))
        if isinstance(geometry := settings().value("geometry"), QByteArray):
            self.restoreGeometry(geometry)

    def __getattr__(self, name: str) -> Any:
        """For scripts that work the window: `window.canvas` is short for `window.workbench.canvas`."""
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.workbench, name)

    def _build_workbench(self) -> Steps:
        yield from load_modules()
        from diaeditor.ui.window.fitted_workbench import FittedWorkbench

        bench = FittedWorkbench(self, self.pages, self._handed_over)
        yield from bench.build()
        bench.fit_with(self.menus.actions, self.menus.corridor_menu)
        yield
        self._workbench = bench
        for signal in (bench.session.changed, bench.session.saved, bench.session.history.cleanChanged):
            signal.connect(self._show_title)
        bench.editing_started.connect(self.start_page.retire)
        self._show_title()
        self.became_ready.emit()
        bench.use_tool(ToolName.SELECT)

    def _show_title(self) -> None:
        """Qt shows "[*]" as the mark for unsaved changes, and "[*][*]" as itself."""
        session = self.workbench.session
        name = session.path.name if session.path else session.document.name or tr("Untitled")
        name = name.replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}[*] – diaeditor" if session.document.lines else "diaeditor[*]")
        self.setWindowModified(session.modified)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not (self.is_ready and self.workbench.editing):
            return
        bench = self.workbench
        if event.key() == Qt.Key.Key_Escape:
            bench.use_tool(ToolName.SELECT)
        elif is_mac_delete(event) and bench.canvas.hasFocus() and self.menus.actions[ToolName.SELECT].isChecked():
            self.menus.actions["delete"].trigger()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        event.acceptProposedAction()
        # Not at once, or a question would hold up the other program.
        QTimer.singleShot(0, self, lambda: self.workbench.files.open_any(paths))

    def closeEvent(self, event: QCloseEvent) -> None:
        self.finish_typing()
        event.setAccepted(not self.is_ready or self.workbench.files.may_discard())
        if event.isAccepted():
            self.shut_down()

    def shut_down(self) -> None:
        """Remember the layout, and stop the background work."""
        settings().setValue("geometry", self.saveGeometry())
        settings().sync()
        self._builder.give_up()
        if self.is_ready:
            self.workbench.shut_down()
