"""Runs a search in another process, and passes on each proposal as it comes."""

import multiprocessing
import threading
import traceback
from collections.abc import Callable, Iterable
from contextlib import suppress

from PySide6.QtCore import QObject, Signal

from diaeditor._i18n import language, set_language, tr
from diaeditor.engine.service import Channel
from diaeditor.model.errors import InputError


def _serve(channel: Channel) -> None:
    """Each job is answered by proposals and then by None, an InputError or, on a fault of ours, a RuntimeError."""

    with suppress(EOFError, OSError, KeyboardInterrupt):
        while True:
            code, search, job = channel.recv()
            set_language(code)
            end: Exception | None = None
            try:
                for proposal in search(*job):
                    channel.send(proposal)
            except InputError as error:
                end = error
            except Exception:
                end = RuntimeError(traceback.format_exc())
            channel.send(end)


class _Process:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self.channel, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs,), daemon=True)
        self.process.start()
        theirs.close()
        self.thread: threading.Thread | None = None

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        if self.thread:
            self.thread.join()
        self.channel.close()


class PlanRunner(QObject):
    proposed = Signal(object)
    ended = Signal(object)  # None, or the InputError that says why nothing could be made
    _received = Signal(int, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.busy = False
        self._process: _Process | None = None
        self._job = 0
        self._received.connect(self._take)

    def warm_up(self) -> None:
        self._process = self._process or _Process()

    def start(self, search: Callable[..., Iterable[object]], *arguments: object) -> None:
        self.stop()
        self.warm_up()
        assert self._process
        self.busy, job, channel = True, self._job, self._process.channel

        def exchange() -> None:
            try:
                channel.send((language(), search, arguments))
                while not isinstance(message := channel.recv(), Exception | None):
                    self._received.emit(job, message)
            except (EOFError, OSError):
                message = EOFError()
            self._received.emit(job, message)

        self._process.thread = threading.Thread(target=exchange, daemon=True)
        self._process.thread.start()

    def stop(self) -> None:
        """Give up a search; a fresh process is made ready for the next."""
        self._job += 1
        if self.busy:
            self.close()
            self.warm_up()

    def close(self) -> None:
        self._job += 1
        if self._process:
            self._process.stop()
        self._process, self.busy = None, False

    def _take(self, job: int, message: object) -> None:
        if job != self._job:
            return
        if not isinstance(message, Exception | None):
            self.proposed.emit(message)
            return
        self.busy = False
        if isinstance(message, EOFError):
            self.close()
            message = InputError(tr("the work stopped unexpectedly, perhaps for lack of memory"))
        self.ended.emit(message)
        if isinstance(message, RuntimeError):
            raise message
