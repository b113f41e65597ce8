"""Lets a command have part of its work done meanwhile, by one more process. It changes nothing but the time taken.

>>> from functools import partial
>>> with second_core(pays=False) as core:
...     other_half = core.begin(partial(sum, range(50, 101)))
...     sum(range(50)) + other_half()
5050

Work that fails or warns there, or whose process is lost, is done here when its result is asked for. So errors and
warnings come as they would from one process, in the same order.
"""

import gc
import os
import pickle
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from diaeditor._i18n import language, set_language

if TYPE_CHECKING:
    from concurrent.futures import Future

    from diaeditor._processes.worker_main import PipeEnd

T = TypeVar("T")
_WORTH_A_PROCESS_BYTES = 200_000
_NOT_DONE = b""
_is_allowed = ContextVar("is_allowed", default=False)
_running: "ContextVar[SecondCore | None]" = ContextVar("running", default=None)


@contextmanager
def second_core_allowed() -> Iterator[None]:
    """Only the command line says so. A script, the window and its workers get no process that they did not ask for."""
    token = _is_allowed.set(True)
    try:
        yield
    finally:
        _is_allowed.reset(token)


class SecondCore:
    def __init__(self, ask: "Callable[[Callable[[], object]], Future[bytes]] | None" = None) -> None:
        self._ask = ask

    def begin(self, work: Callable[[], T]) -> Callable[[], T]:
        """Returns at once, with what waits for the result. Pieces of work are done in the order in which they begin.

        `work` and its result are pickled. It may be done twice, so it must leave nothing changed.
        """
        if self._ask is None:
            return work
        answer = self._ask(work)

        def result() -> T:
            pickled = _NOT_DONE if answer.exception() else answer.result()
            return work() if pickled == _NOT_DONE else pickle.loads(pickled)

        return result


@contextmanager
def second_core(pays: bool) -> Iterator[SecondCore]:
    """`pays` if the work takes well over the half second in which a process starts and loads the program.

    Within another such block, the process of that one serves.
    """
    with ExitStack() as until_done:
        if pays and _is_allowed.get() and _usable_cores() > 1 and _running.get() is None:
            with suppress(OSError):
                until_done.callback(_running.reset, _running.set(_started(until_done)))
        yield _running.get() or SecondCore()


def pays_to_open(paths: Iterable[Path]) -> bool:
    """Whether these files are large enough for a second core to open them."""
    try:
        return sum(path.stat().st_size for path in paths) >= _WORTH_A_PROCESS_BYTES
    except (OSError, ValueError):
        return False  # opening them will say what is wrong


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _started(until_done: ExitStack) -> SecondCore:
    # Most runs start no process, and need not load these.
    from concurrent.futures import ThreadPoolExecutor
    from multiprocessing import Pipe

    from diaeditor._processes.worker_main import start_process

    channel, their_channel = map(until_done.enter_context, Pipe())
    lifeline, their_lifeline = map(until_done.enter_context, Pipe())
    talker = ThreadPoolExecutor(max_workers=1)
    until_done.callback(talker.shutdown, cancel_futures=True)
    channel.send(partial(_serve, language(), gc.get_threshold()))
    process = start_process(their_channel.fileno(), their_lifeline.fileno())
    until_done.callback(process.wait)
    until_done.callback(process.kill)
    until_done.callback(lifeline.close)  # in a virtual environment on Windows, `process` is only a launcher
    their_channel.close()  # or the pipe would not break when the process ends
    their_lifeline.close()

    def answer_to(work: Callable[[], object]) -> bytes:
        channel.send(work)
        return channel.recv_bytes()

    return SecondCore(lambda work: talker.submit(answer_to, work))


def _serve(language_code: str, collector_thresholds: tuple[int, int, int], channel: "PipeEnd") -> None:
    set_language(language_code)
    gc.set_threshold(*collector_thresholds)
    while True:
        channel.send_bytes(_answer(channel.recv_bytes()))


def _answer(pickled_work: bytes) -> bytes:
    with warnings.catch_warnings(record=True) as warned, suppress(Exception):
        result = pickle.loads(pickled_work)()
        if not warned:
            return pickle.dumps(result, pickle.HIGHEST_PROTOCOL)
    return _NOT_DONE
