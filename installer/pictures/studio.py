"""The real window, off screen, for a scene to work in."""

import time
from collections.abc import Callable
from functools import cached_property

from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget

from diaeditor._paths import SAMPLES
from diaeditor.importing.opening import open_document
from diaeditor.model.clock import parse_time
from diaeditor.ui.background.live_check import awaits_range
from diaeditor.ui.window.main_window import MainWindow

# The least that the window is made for, so that its text can still be read once the page has scaled it down.
WINDOW_SIZE = (1280, 680)
_PATIENCE_S = 180
_TICK_MS = 200


class Studio:
    """Each scene has its own. The window is made when a scene first asks for it."""

    @cached_property
    def window(self) -> MainWindow:
        window = MainWindow()
        window.resize(*WINDOW_SIZE)
        window.show()
        return window

    def open(self, sample: str) -> MainWindow:
        """Opens one of sample_lines/, named without its ending."""
        self.window.session.open(open_document(SAMPLES / f"{sample}.rdia"))
        QTest.qWait(_TICK_MS)
        return self.window

    def show_hours(self, first: str, last: str) -> None:
        self.window.canvas.show_range((parse_time(first), parse_time(last)))

    def wait_until(self, is_done: Callable[[], object]) -> None:
        deadline = time.monotonic() + _PATIENCE_S
        QTest.qWait(_TICK_MS)
        while not is_done():
            if time.monotonic() > deadline:
                raise TimeoutError("The window did not come to rest")
            QTest.qWait(_TICK_MS)
        QTest.qWait(_TICK_MS)

    def settle(self) -> None:
        """Waits for the verdict, the capacity with its ranges, and the diagram."""
        live, canvas = self.window.live, self.window.canvas

        def is_at_rest() -> bool:
            has_figures = live.capacity_is_current and not any(map(awaits_range, live.stretches))
            return has_figures and (canvas.picture.settled or not canvas.isVisible())

        self.wait_until(is_at_rest)

    def shot(self, widget: QWidget | None = None) -> QImage:
        """A picture of `widget`, or of the whole window."""
        QTest.qWait(_TICK_MS)
        return (widget or self.window).grab().toImage()

    def close(self) -> None:
        if "window" in vars(self):
            self.window.shut_down()
            self.window.hide()
            self.window.deleteLater()
            QTest.qWait(1)
