"""Loads the editor behind the start page, in steps that are too short to be felt."""

from collections.abc import Generator
from concurrent.futures import ThreadPoolExecutor, wait
from importlib import import_module

from PySide6.QtCore import QObject, QTimer

from diaeditor.ui.window.quick_start import loading

Steps = Generator[None, None, None]

# These load on a thread, so they must not import Qt: PySide makes its classes on first use, and not safely on two.
WITHOUT_QT = (
    "numpy",
    "diaeditor.model.document",
    "diaeditor.ui.background.serving",
    "diaeditor.operations.check",
    "diaeditor.operations.opening",
    "diaeditor.importing.preview",
    "diaeditor.formats.rdia.write",
    "diaeditor.planning.generate.request",
)
# A step each. The list only shares out the wait: whatever it leaves out comes with the first module that needs it.
_WITH_QT = (
    "session",
    "background.live_check",
    "canvas.surface",
    "canvas.view",
    "canvas.select_tool",
    "canvas.draw_tools",
    "commands.file_commands",
    "commands.train_commands",
    "commands.study_commands",
    "panels.findings",
    "panels.timetable_page",
    "panels.tables",
    "window.fitted_workbench",
)
_POLL_S = 0.005


def load_modules() -> Steps:
    with loading():
        with ThreadPoolExecutor(1) as thread:
            loads = [thread.submit(import_module, name) for name in WITHOUT_QT]
            try:
                yield
                while wait(loads, _POLL_S).not_done:
                    yield
            finally:
                thread.shutdown(cancel_futures=True)  # the window may have been closed
        for load in loads:
            load.result()
        for name in _WITH_QT:
            import_module(f"diaeditor.ui.{name}")
            yield


class Stepper(QObject):
    """Takes a step whenever the window has nothing else to do, or all that remain when told to `finish`."""

    def __init__(self, parent: QObject, steps: Steps) -> None:
        super().__init__(parent)
        self._steps = steps
        self._timer = QTimer(self, singleShot=True, interval=0)
        self._timer.timeout.connect(self._step)

    def start(self) -> None:
        self._timer.start()

    def finish(self) -> None:
        for _ in self._steps:
            pass

    def give_up(self) -> None:
        self._steps.close()

    def _step(self) -> None:
        if next(self._steps, StopIteration) is not StopIteration:
            self._timer.start()
