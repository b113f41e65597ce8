"""Runs long work away from the window, behind a progress dialog that can cancel it."""

from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any, TypeVar

from PySide6.QtCore import QEventLoop, QObject, Qt, QTimer
from PySide6.QtWidgets import QProgressBar, QProgressDialog, QWidget

from diaeditor._i18n import tr
from diaeditor.model import progress
from diaeditor.model.progress import Progress
from diaeditor.ui.background.latest_task import LatestTask
from diaeditor.ui.background.progress_line import show_percent
from diaeditor.ui.background.worker import start_thread
from diaeditor.ui.widgets.controls import plain_label

T = TypeVar("T")
_LEAST_WIDTH_PX = 360
_QUIET_MS = 300  # work that ends sooner shows no dialog
_LAST_WAIT_S = 10  # for a file that is being written when the program is told to end


class CancelledError(Exception):
    """The user stopped the work."""


def run_in_process(parent: QWidget, label: str, function: Callable[..., T], *arguments: Any) -> T:
    """For work with many Python loops, which on a thread would starve the window. It must not write files."""
    task = LatestTask(None)
    try:
        result: T = run_task(parent, label, task, function, *arguments)
        return result
    finally:
        task.deleteLater()


def run_task(parent: QWidget, label: str, task: LatestTask, function: Callable[..., object], *arguments: Any) -> Any:
    """The same on a task of the caller's, which may have been made ready."""
    future: Future[Any] = Future()
    told = [Progress()]

    def finish(result: Any) -> None:
        if isinstance(result, Exception):
            future.set_exception(result)
        else:
            future.set_result(result)

    def cancel() -> None:
        if task.running:
            task.stop()
            finish(CancelledError())

    ties = task.progressed.connect(lambda latest: told.append(latest)), task.finished.connect(finish)
    task.start(function, *arguments)
    try:
        return _wait(parent, label, future, told, cancel)
    finally:
        task.stop()
        for tie in ties:
            QObject.disconnect(tie)


def run_in_thread(
    parent: QWidget | None, label: str, function: Callable[[], T], cancel: Callable[[], None] | None = None
) -> T:
    """For writing files, which is never broken off, and for printers, which `cancel` asks to stop."""
    told = [Progress()]

    def watched() -> T:
        with progress.watching(told.append):
            return function()

    return _wait(parent, label, start_thread(watched), told, cancel)


class _WaitDialog(QProgressDialog):
    def __init__(self, parent: QWidget | None, label: str, cancel: Callable[[], None] | None) -> None:
        super().__init__("", tr("Cancel"), 0, 0, parent)
        self._label, self._bar = label, QProgressBar(maximum=0)
        self.setLabel(plain_label(f"{label}\n"))
        self.setBar(self._bar)
        self.setMinimumWidth(_LEAST_WIDTH_PX)
        self.setWindowTitle("diaeditor")
        self.setWindowModality(Qt.WindowModality.ApplicationModal)
        if cancel:
            self.canceled.connect(cancel)
        else:
            self.setCancelButton(None)

    def show_progress(self, latest: Progress) -> None:
        self.setLabelText(f"{self._label}\n{tr(latest.stage) if latest.stage else ''}")
        show_percent(self._bar, latest.percent)  # the dialog's own setValue would run the event loop


def _wait(
    parent: QWidget | None, label: str, future: Future[T], told: list[Progress], cancel: Callable[[], None] | None
) -> T:
    """The window's events go on meanwhile. The last of `told` is shown."""
    loop, poll = QEventLoop(), QTimer(interval=10)
    poll.timeout.connect(lambda: loop.quit() if future.done() else None)
    poll.start()
    quiet = QTimer(singleShot=True)
    quiet.timeout.connect(loop.quit)
    quiet.start(_QUIET_MS)
    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    quiet.stop()
    cancelled = False
    if not future.done():
        dialog = _WaitDialog(parent, label, cancel)
        poll.timeout.connect(lambda: dialog.show_progress(told[-1]))
        dialog.show()
        while not future.done():
            if loop.exec() < 0:  # the program is ending, and no loop will run again
                if cancel:
                    cancel()
                wait([future], _LAST_WAIT_S)
                break
        cancelled = cancel is not None and dialog.wasCanceled()
        dialog.hide()
        dialog.deleteLater()
    poll.stop()
    if cancelled or not future.done():
        raise CancelledError
    return future.result()
