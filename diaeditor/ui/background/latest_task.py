"""Work that runs in another process while the user goes on, and that newer work replaces."""

import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from PySide6.QtCore import QObject, Signal

from diaeditor._i18n import language, tr
from diaeditor.model.errors import InputError
from diaeditor.model.progress import Progress
from diaeditor.ui.background.worker import Helper, receive_in_parts, send_in_parts, serve_once


class LatestTask(QObject):
    progressed = Signal(object)  # a Progress
    finished = Signal(object)  # the result, or the exception
    _received = Signal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._helper: Helper | None = None
        self._received.connect(self._hand_on)

    @property
    def running(self) -> bool:
        return self._helper is not None

    def start(self, function: Callable[..., object], *arguments: Any) -> None:
        self.stop()
        self._helper = Helper(serve_once)
        request = (language(), function, arguments)
        threading.Thread(target=self._exchange, args=(self._helper, request), daemon=True).start()

    def stop(self) -> None:
        if self._helper:
            self._helper.process.kill()
        self._helper = None

    def _exchange(self, helper: Helper, request: object) -> None:
        with suppress(RuntimeError):  # its owner has been deleted meanwhile
            try:
                send_in_parts(helper.channel, request)
                while isinstance(message := receive_in_parts(helper.channel), Progress):
                    self._received.emit(helper, message)
            except (EOFError, OSError):
                message = InputError(tr("the work stopped unexpectedly, perhaps for lack of memory"))
            finally:
                helper.stop()
            self._received.emit(helper, message)

    def _hand_on(self, helper: Helper, message: object) -> None:
        if helper is not self._helper:
            return
        if isinstance(message, Progress):
            self.progressed.emit(message)
        else:
            self._helper = None
            self.finished.emit(message)
