"""Starts the editor, and rebuilds its window when the language changes."""

import logging
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from types import TracebackType
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from diaeditor._i18n import set_language, tr
from diaeditor.ui.settings import home, settings, text_setting
from diaeditor.ui.widgets.controls import ask
from diaeditor.ui.window.main_window import MainWindow

if TYPE_CHECKING:
    from diaeditor.ui.session import Session


class Editor(QObject):
    _faulted = Signal()  # from any thread

    def __init__(self) -> None:
        super().__init__()
        self.window = self._show(None)
        self._reporting = False
        self._faulted.connect(self._offer_to_save, Qt.ConnectionType.QueuedConnection)

    def _show(self, session: "Session | None") -> MainWindow:
        window = MainWindow(session)
        window.language_wanted.connect(self.switch_language, Qt.ConnectionType.QueuedConnection)
        window.show()
        return window

    def switch_language(self, code: str) -> None:
        """The document, its history and the view carry over."""
        old_window, old = self.window, self.window.workbench
        settings().setValue("language", code)
        set_language(code)
        old_window.shut_down()
        self.window = self._show(old.session)
        new = self.window.workbench
        if old.editing:
            frame = old.canvas.frame
            new.start_editing()
            new.session.set_view()
            new.trains.clipboard = old.trains.clipboard
            new.canvas.chosen_grid = old.canvas.chosen_grid
            new.canvas.show_range((frame.time, frame.end_time), (frame.y, frame.end_y))
            new.live.set_scope(old.live.scope)
            new.tables.setCurrentIndex(old.tables.currentIndex())
            new.files.autosave.save_now()
        old_window.hide()
        old_window.deleteLater()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """macOS hands over a double-clicked file as an event."""
        if isinstance(event, QFileOpenEvent):
            QTimer.singleShot(0, self, partial(self._open, Path(event.file())))
        return False

    def _open(self, path: Path) -> None:
        self.window.workbench.files.open(path)

    def report(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        """A fault of ours must neither pass in silence nor cost the user's work."""
        logging.getLogger("diaeditor").error("Unexpected error", exc_info=(kind, error, trace))
        if not self._reporting:
            self._reporting = True
            self._faulted.emit()

    def _offer_to_save(self) -> None:
        text = tr("Something went wrong in diaeditor. The details are in {path}.", path=home() / "errors.log")
        try:
            if ask(self.window, text, tr("Save as…"), tr("Continue")) == 0:
                self.window.workbench.files.save_as()
        finally:
            self._reporting = False


def run_editor(
    path: Path | None,
    stations: Path | None,
    lines: Sequence[str],
    timetable: str | None,
    language: str | None,
    profile: str | None = None,
) -> int:
    application = QApplication(["diaeditor"])
    application.setDesktopFileName("diaeditor")
    set_language(language or text_setting("language"))
    handlers: list[logging.Handler] = [logging.StreamHandler()]
    with suppress(OSError):
        home().mkdir(parents=True, exist_ok=True)
        handlers.append(logging.FileHandler(home() / "errors.log", encoding="utf-8", delay=True))
    logging.basicConfig(handlers=handlers, format="%(asctime)s %(message)s")
    editor = Editor()
    sys.excepthook = editor.report
    threading.excepthook = lambda fault: editor.report(
        fault.exc_type, fault.exc_value or Exception(), fault.exc_traceback
    )
    if sys.platform == "darwin":
        application.installEventFilter(editor)

    def begin() -> None:
        files = editor.window.workbench.files
        if not files.recover() and path:
            files.open(path, stations, lines, timetable, profile)

    if path:
        QTimer.singleShot(0, begin)
    else:
        editor.window.became_ready.connect(lambda: QTimer.singleShot(0, begin))
    return application.exec()
