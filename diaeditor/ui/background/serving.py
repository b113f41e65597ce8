"""What runs in the window's worker processes. It must not import Qt, which would slow each one's start."""

import gc
import io
import pickle
import traceback
from collections.abc import Callable, Generator, Iterable
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple

from diaeditor._i18n import set_language
from diaeditor.model import progress
from diaeditor.model.errors import InputError
from diaeditor.model.train import Train
from diaeditor.ui.background.engine_service import Channel

_CALLS_A_MESSAGE = 3000


class Interim(NamedTuple):
    """Something to show until the result comes."""

    value: object


def send_in_parts(channel: Channel, value: object) -> None:
    """Trains go a few at a time. Packing or unpacking them all at once would hold the window's interpreter."""
    trains: list[Train] = []
    places: dict[int, int] = {}  # pickle does not remember these, and timetables share most of their trains

    class Packer(pickle.Pickler):
        def persistent_id(self, each: object) -> int | None:
            if type(each) is not Train:
                return None
            if id(each) not in places:
                places[id(each)] = len(trains)
                trains.append(each)
            return places[id(each)]

    Packer(rest := io.BytesIO()).dump(value)
    part, calls = [], 0
    for train in trains:
        part.append(train)
        if (calls := calls + len(train.calls)) >= _CALLS_A_MESSAGE:
            channel.send(part)
            part, calls = [], 0
    channel.send(part)
    channel.send(rest.getvalue())


def receive_in_parts(channel: Channel) -> Any:
    trains: list[Train] = []

    class Unpacker(pickle.Unpickler):
        def persistent_load(self, place: int) -> Train:
            return trains[place]

    while not isinstance(message := channel.recv(), bytes):
        trains += message
        gc.freeze()  # or a search for cycles would soon walk through all that has come so far
    return Unpacker(io.BytesIO(message)).load()


def serve_once(channel: Channel, expected: Iterable[str] = ()) -> None:
    """Answers a function and its arguments with the result, an InputError or, on a fault of ours, a RuntimeError.

    The `expected` modules are loaded until the request comes.
    """
    for name in expected:
        if not channel.poll():
            import_module(name)
    code, function, arguments = receive_in_parts(channel)
    set_language(code)
    send_in_parts(channel, _guarded(channel, lambda: _result_of(function(*arguments), channel)))


def _result_of(work: object, channel: Channel) -> object:
    """What a generator yields goes ahead as an `Interim`, and what it returns is the result."""
    if not isinstance(work, Generator):
        return work
    try:
        while True:
            send_in_parts(channel, Interim(next(work)))
    except StopIteration as end:
        return end.value


def serve_searches(channel: Channel) -> None:
    """Each search is answered by its proposals, and then by None or an error."""

    def run(code: str, search: Callable[..., Iterable[object]], arguments: tuple[object, ...]) -> None:
        set_language(code)
        for proposal in search(*arguments):
            send_in_parts(channel, proposal)

    while True:
        send_in_parts(channel, _guarded(channel, partial(run, *receive_in_parts(channel))))


def _guarded(channel: Channel, work: Callable[[], object]) -> object:
    """Its `Progress` goes ahead of the answer."""
    try:
        with progress.watching(partial(send_in_parts, channel)):
            return work()
    except InputError as error:
        return error
    except Exception:
        return RuntimeError(traceback.format_exc())
