"""Reads files in a process that is started beforehand, and shows their stated times while the rest is worked out."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtWidgets import QMainWindow

from diaeditor.importing.opening import Choices
from diaeditor.importing.preview import Preview
from diaeditor.importing.sketch import Sketch
from diaeditor.ui.background.latest_task import LatestTask
from diaeditor.ui.background.reading import READERS, sketch_and_preview
from diaeditor.ui.background.tasks import run_task
from diaeditor.ui.canvas.sketch_cover import SketchCover


class FileReader:
    def __init__(self, window: QMainWindow) -> None:
        self.cover: SketchCover | None = None
        self._window, self._task = window, LatestTask(window)
        self._task.sent_ahead.connect(self._cover_with)

    def get_ready(self) -> None:
        """For when the user is about to choose a file: the process takes longer to start than most files to read."""
        self._task.get_ready(READERS)

    def stand_down(self) -> None:
        """Give back the memory of a process that was not needed."""
        if not self._task.running:
            self._task.stop()

    @contextmanager
    def reading(self, label: str, paths: Sequence[Path], choices: Choices) -> Iterator[Preview]:
        """The sketch stays on show until the block ends."""
        try:
            yield run_task(self._window, label, self._task, sketch_and_preview, paths, choices)
        finally:
            self._uncover()

    def _cover_with(self, sketch: Sketch) -> None:
        self._uncover()
        self.cover = SketchCover(self._window.centralWidget() or self._window, sketch)
        self.cover.show()

    def _uncover(self) -> None:
        if self.cover:
            self.cover.hide()
            self.cover.deleteLater()
        self.cover = None
