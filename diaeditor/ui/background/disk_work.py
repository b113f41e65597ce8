"""Waits for a disk that may never answer, such as a network share that has gone.

A call to such a disk cannot be broken off. It is left behind on a thread that does not keep the program alive.
"""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextvars import copy_context
from pathlib import Path
from typing import TypeVar

from PySide6.QtWidgets import QWidget

from diaeditor._i18n import tr
from diaeditor.formats.disk import last_check
from diaeditor.model.errors import InputError
from diaeditor.ui.background.tasks import CancelledError, run_in_thread
from diaeditor.ui.background.worker import start_thread

T = TypeVar("T")
GLANCE_S = 1.0
_POLL_S = 0.05
_overdue: dict[Path, Callable[[], bool]] = {}  # for a place that did not answer, whether it has since


def glance(place: Path, look: Callable[[], T]) -> T:
    """For a small read that is worth no dialog. A place that does not answer holds up the window once, briefly."""
    has_answered = _overdue.get(place)
    if has_answered is None or has_answered():
        future = start_thread(look)
        if wait([future], GLANCE_S).done:
            return future.result()
        _overdue[place] = future.done
    raise InputError(tr("the disk does not answer")).within(place)


def wait_for_disk(parent: QWidget, label: str, work: Callable[[], T]) -> T:
    """Behind a dialog with Cancel. A write that was cancelled replaces no file if the disk wakes later."""
    given_up = threading.Event()
    started: list[Future[T]] = []

    def refuse_if_given_up() -> None:
        if given_up.is_set():
            raise CancelledError

    def watch() -> None:
        with last_check(refuse_if_given_up):
            context = copy_context()  # it carries that check, and the watcher of the progress
        started.append(start_thread(lambda: context.run(work)))
        while not given_up.is_set() and not wait(started, _POLL_S).done:
            pass

    try:
        run_in_thread(parent, label, watch, given_up.set)
    except CancelledError:
        if not (started and started[0].done()):  # or Cancel came too late, and the user must hear how the work ended
            raise
    if not started[0].done():
        raise CancelledError
    return started[0].result()
