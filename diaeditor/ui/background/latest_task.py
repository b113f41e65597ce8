"""Work that runs in another process while the user goes on, and that newer work replaces."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal

from diaeditor._i18n import language
from diaeditor.model.progress import Progress
from diaeditor.ui.background.engine_service import Channel
from diaeditor.ui.background.serving import Interim, receive_in_parts, send_in_parts, serve_once
from diaeditor.ui.background.worker import Worker


class LatestTask(QObject):
    progressed = Signal(object)  # a Progress
    sent_ahead = Signal(object)  # what a generator has yielded
    finished = Signal(object)  # the result, or the exception

    def __init__(self, parent: QObject | None) -> None:
        super().__init__(parent)
        self._worker: Worker | None = None
        self.running = False

    def get_ready(self, modules: Sequence[str]) -> None:
        """Start the process now, and have it load those modules, so that the next `start` need not wait."""
        if self._worker is None:
            self._worker = Worker(self, partial(serve_once, expected=modules), self._take, _exchange)

    def start(self, function: Callable[..., object], *arguments: Any) -> None:
        if self.running or (self._worker and self._worker.has_died):
            self.stop()
        self._worker = self._worker or Worker(self, serve_once, self._take, _exchange)
        self.running = True
        self._worker.requests.put((language(), function, arguments))

    def stop(self) -> None:
        if self._worker:
            self._worker.stop()
        self._worker, self.running = None, False

    def _take(self, message: object) -> None:
        if isinstance(message, Progress):
            self.progressed.emit(message)
        elif isinstance(message, Interim):
            self.sent_ahead.emit(message.value)
        else:
            was_asked = self.running  # if `get_ready` has failed, `start` tries again
            self.stop()
            if was_asked:
                self.finished.emit(message)


def _exchange(worker: Worker, channel: Channel) -> None:
    if request := worker.requests.get():
        send_in_parts(channel, request)
        while isinstance(message := receive_in_parts(channel), Progress | Interim):
            worker.tell(message)
        worker.tell(message)
