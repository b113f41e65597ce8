"""A loop over a timetable's trains is over at once, unless they are very many. Then it goes to a thread."""

from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from PySide6.QtWidgets import QWidget

from diaeditor.model.timetable import Timetable
from diaeditor.ui.background.tasks import run_in_thread
from diaeditor.ui.background.worker import start_thread

T = TypeVar("T")
MOST_AT_ONCE = 1000  # trains


def run_loop(parent: QWidget, label: str, timetable: Timetable, loop: Callable[[], T]) -> T:
    """The user waits for the result, while the window goes on painting."""
    return loop() if len(timetable.trains) <= MOST_AT_ONCE else run_in_thread(parent, label, loop)


def start_loop(timetable: Timetable, loop: Callable[[], T]) -> Future[T]:
    """The user goes on meanwhile."""
    if len(timetable.trains) > MOST_AT_ONCE:
        return start_thread(loop)
    done: Future[T] = Future()
    done.set_result(loop())
    return done
