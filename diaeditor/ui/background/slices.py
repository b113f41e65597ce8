"""Long work on the window's own thread, a slice at a time between its events."""

import time
from collections.abc import Iterator

from PySide6.QtCore import QObject, QTimer, Signal


class Slices(QObject):
    """The work is a generator that yields wherever it can be broken off."""

    finished = Signal()

    def __init__(self, parent: QObject, slice_s: float) -> None:
        super().__init__(parent)
        self._slice_s = slice_s
        self._work: Iterator[None] = iter(())
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._go_on)

    @property
    def running(self) -> bool:
        return self._timer.isActive()

    def start(self, work: Iterator[None], after_ms: int = 0) -> None:
        """In place of any that is unfinished."""
        self._work = work
        self._timer.start(after_ms)

    def stop(self) -> None:
        self._work = iter(())
        self._timer.stop()

    def finish(self) -> None:
        """Do all that remains now."""
        if self.running:
            for _ in self._work:
                pass
            self.stop()
            self.finished.emit()

    def _go_on(self) -> None:
        deadline = time.perf_counter() + self._slice_s
        for _ in self._work:
            if time.perf_counter() > deadline:
                self._timer.start(0)
                return
        self.finished.emit()
