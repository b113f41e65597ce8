"""A loop over a timetable's trains is over at once, unless they are very many. Then it goes to a thread."""

from collections.abc import Callable
from concurrent.futures import Future
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QWidget

from diaeditor.model.timetable import Timetable
from diaeditor.ui.background.tasks import run_in_thread
from diaeditor.ui.background.worker import start_thread

T = TypeVar("T")
MOST_AT_ONCE = 1000  # trains
_POLL_MS = 20


def has_many_trains(timetable: Timetable) -> bool:
    return len(timetable.trains) > MOST_AT_ONCE


def run_loop(parent: QWidget | None, label: str, timetable: Timetable, loop: Callable[[], T]) -> T:
    """The user waits for the result, while the window goes on painting."""
    return run_in_thread(parent, label, loop) if has_many_trains(timetable) else loop()


def start_loop(timetable: Timetable, loop: Callable[[], T]) -> Future[T]:
    """The user goes on meanwhile."""
    if has_many_trains(timetable):
        return start_thread(loop)
    done: Future[T] = Future()
    done.set_result(loop())
    return done


class LatestLoop(Generic[T]):
    """For a panel that follows the document. One loop runs at a time, so quick edits leave no queue behind them."""

    def __init__(self, parent: QObject, ask_again: Callable[[], None]) -> None:
        self._started: tuple[object, Future[T]] | None = None
        self._poll = QTimer(parent, singleShot=True, interval=_POLL_MS)
        self._poll.timeout.connect(ask_again)

    def result(self, subject: object, timetable: Timetable, loop: Callable[[], T]) -> T | None:
        """None while it is being worked out; `ask_again` is then called soon. Equal subjects share one result."""
        if self._started is None or (self._started[1].done() and self._started[0] != subject):
            self._started = subject, start_loop(timetable, loop)
        started_on, future = self._started
        if future.done() and started_on == subject:
            return future.result()
        self._poll.start()
        return None
