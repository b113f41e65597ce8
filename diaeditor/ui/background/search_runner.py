"""Runs a search in another process, and passes on each proposal as it comes."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QObject, Signal

from diaeditor._i18n import language
from diaeditor.model.progress import Progress
from diaeditor.ui.background.engine_service import Channel
from diaeditor.ui.background.serving import receive_in_parts, send_in_parts, serve_searches
from diaeditor.ui.background.worker import Worker, WorkerLostError


class SearchRunner(QObject):
    proposed = Signal(object)
    progressed = Signal(object)
    ended = Signal(object)  # None, or the InputError that says why nothing could be made

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.busy, self.progress = False, Progress()
        self._worker: Worker | None = None

    def warm_up(self) -> None:
        self._worker = self._worker or Worker(self, serve_searches, self._take, _exchange)

    def start(self, search: Callable[..., Iterable[object]], *arguments: object) -> None:
        self.stop()
        self.warm_up()
        assert self._worker
        self.busy, self.progress = True, Progress()
        self._worker.requests.put((language(), search, arguments))

    def stop(self) -> None:
        """Give up a search; a fresh process is made ready for the next."""
        if self.busy:
            self.close()
            self.warm_up()

    def close(self) -> None:
        if self._worker:
            self._worker.stop()
        self._worker, self.busy = None, False

    def _take(self, message: object) -> None:
        if isinstance(message, WorkerLostError):
            self._worker = None
        if not self.busy:
            return  # a process that was only being made ready has failed; the next search tries another
        if isinstance(message, Progress):
            self.progress = message
            self.progressed.emit(message)
        elif isinstance(message, Exception | None):
            self.busy = False
            self.ended.emit(message)
            if isinstance(message, RuntimeError):
                raise message
        else:
            self.proposed.emit(message)


def _exchange(worker: Worker, channel: Channel) -> None:
    while request := worker.requests.get():
        send_in_parts(channel, request)
        while not isinstance(message := receive_in_parts(channel), Exception | None):
            worker.tell(message)
        worker.tell(message)
