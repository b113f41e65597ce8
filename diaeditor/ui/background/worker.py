"""The one way to start, cancel and reap the window's processes and threads. Nothing here makes the window wait."""

import atexit
import logging
import multiprocessing
import queue
import subprocess
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import ExitStack
from functools import cache
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from diaeditor._i18n import tr
from diaeditor._processes.worker_main import start_process
from diaeditor.model.errors import InputError
from diaeditor.ui.background.engine_service import Channel

T = TypeVar("T")
Talk = Callable[["Worker", Channel], None]

_EXIT_WAIT_S = 2.0
_log = logging.getLogger(__name__)
_unreaped: dict["Worker", Future[None]] = {}


class WorkerLostError(InputError):
    """The process could not start, or it ended unasked."""


def start_thread(function: Callable[[], T]) -> Future[T]:
    """The thread does not keep the program from ending. The window asks whether it is `done`, and never waits."""
    future: Future[T] = Future()

    def work() -> None:
        try:
            future.set_result(function())
        except BaseException as error:
            future.set_exception(error)

    threading.Thread(target=work, name="diaeditor worker", daemon=True).start()
    return future


class Worker:
    """A process that runs `serve`, and the threads that talk to it.

    Each of `talks` runs on a thread of its own, reads `requests` until it gives None, and passes answers to `tell`.
    `take` gets those on the window's thread. Unless `stop` comes first, the last that it gets is a `WorkerLostError`.

    One more thread, the keeper, does all that may block: it starts the process, and once the worker is stopped or any
    talk has ended it kills the process, waits for it and closes the pipes.
    """

    def __init__(
        self, owner: QObject, serve: Callable[[Channel], None], take: Callable[[Any], None], *talks: Talk
    ) -> None:
        self.requests: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self.process: subprocess.Popen[bytes] | None = None  # while there is one
        self._take: Callable[[Any], None] | None = take
        self._courier, self._ending = _the_courier(), threading.Event()
        self._tie_to_owner = owner.destroyed.connect(lambda: self.stop())
        _unreaped[self] = keeper = start_thread(lambda: self._keep(serve, talks))
        keeper.add_done_callback(lambda _: _unreaped.pop(self))

    @property
    def stopped(self) -> bool:
        return self._take is None

    @property
    def has_died(self) -> bool:
        """A talk that is waiting for a request does not notice."""
        process = self.process
        return process is not None and process.poll() is not None

    def stop(self) -> None:
        """Returns at once, and `take` is not called again. For the window's thread."""
        if not self.stopped:
            self._take = None
            self._ending.set()
            QObject.disconnect(self._tie_to_owner)

    def tell(self, message: object) -> None:
        """For any thread."""
        if not self.stopped:
            self._courier.sent.emit(lambda: self._hand_over(message))

    def _hand_over(self, message: object) -> None:
        take = self._take
        if isinstance(message, WorkerLostError):
            self.stop()
        if take:
            take(message)

    def _keep(self, serve: Callable[[Channel], None], talks: tuple[Talk, ...]) -> None:
        try:
            if not self.stopped:
                self._run_process(serve, talks)
        except Exception as error:
            _log.exception("A worker could not be started")
            self.tell(WorkerLostError(tr("the background work could not be started: {reason}", reason=error)))
        finally:
            self.process = None

    def _run_process(self, serve: Callable[[Channel], None], talks: tuple[Talk, ...]) -> None:
        with ExitStack() as pipes:
            channel, their_channel = map(pipes.enter_context, multiprocessing.Pipe())
            lifeline, their_lifeline = map(pipes.enter_context, multiprocessing.Pipe())
            channel.send(serve)  # only its name, which the empty pipe has room for
            self.process = process = start_process(their_channel.fileno(), their_lifeline.fileno())
            talking: list[Future[None]] = []
            try:
                their_channel.close()  # or the pipe would not break when the process ends
                their_lifeline.close()
                for talk in talks:
                    talking.append(self._start_talk(talk, channel))
                self._ending.wait()
                self.tell(WorkerLostError(tr("the work stopped unexpectedly, perhaps for lack of memory")))
            finally:
                self.requests.put(None)
                lifeline.close()  # in a virtual environment on Windows, `process` is only the interpreter's launcher
                process.kill()
                process.wait()
                wait(talking)

    def _start_talk(self, talk: Talk, channel: Channel) -> Future[None]:
        def run() -> None:
            try:
                talk(self, channel)
            except (EOFError, OSError):
                pass  # the process has ended
            except Exception:
                _log.exception("A message to or from a worker failed")
            finally:
                self._ending.set()

        return start_thread(run)


@atexit.register
def stop_all_workers(limit_s: float = _EXIT_WAIT_S) -> bool:
    """Whether all were reaped in time. One that was not still ends with this program, through its lifeline."""
    remaining = _unreaped.copy()
    for worker in remaining:
        worker.stop()
    return not wait(remaining.values(), limit_s).not_done


class _Courier(QObject):
    """Carries calls to the window's thread. It is never deleted, unlike a panel, so any thread may use it."""

    sent = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.sent.connect(self._call, Qt.ConnectionType.QueuedConnection)

    def _call(self, function: Callable[[], None]) -> None:
        function()


@cache
def _the_courier() -> _Courier:
    return _Courier()
