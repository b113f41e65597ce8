"""Work that runs in another process while the user goes on, and that newer work replaces."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, Signal

from diaeditor._i18n import language
from diaeditor.model.progress import Progress
from diaeditor.ui.background.engine_service import Channel
from diaeditor.ui.background.serving import receive_in_parts, send_in_parts, serve_once
from diaeditor.ui.background.worker import Worker


class LatestTask(QObject):
    progressed = Signal(object)  # a Progress
    finished = Signal(object)  # the result, or the exception

    def __init__(self, parent: QObject | None) -> None:
        super().__init__(parent)
        self._worker: Worker | None = None

    @property
    def running(self) -> bool:
        return self._worker is not None

    def start(self, function: Callable[..., object], *arguments: Any) -> None:
        self.stop()
        self._worker = Worker(self, serve_once, self._take, _exchange)
        self._worker.requests.put((language(), function, arguments))

    def stop(self) -> None:
        if self._worker:
            self._worker.stop()
        self._worker = None

    def _take(self, message: object) -> None:
        if isinstance(message, Progress):
            self.progressed.emit(message)
        else:
            self.stop()
            self.finished.emit(message)


def _exchange(worker: Worker, channel: Channel) -> None:
    if request := worker.requests.get():
        send_in_parts(channel, request)
        while isinstance(message := receive_in_parts(channel), Progress):
            worker.tell(message)
        worker.tell(message)
