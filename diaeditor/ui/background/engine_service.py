"""The checking process behind the window: it takes edits, and answers with a verdict and then with capacity."""

import time
import traceback
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple, Protocol

from diaeditor._processes.heap import give_back_free_memory
from diaeditor.engine.capacity.query import Query
from diaeditor.engine.capacity.ranges import Ranges
from diaeditor.engine.capacity.stretch import Stretch
from diaeditor.engine.capacity.stretches import Survey, in_line_order
from diaeditor.engine.check.checker import Checker
from diaeditor.engine.check.verdict import Conflict, Verdict
from diaeditor.model.document import Document
from diaeditor.model.facts import FactKind
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Train

_CHUNK = 25  # trains in one message, so that the sender never holds the interpreter for long
_REST_S = 0.1  # without an edit, before work that a drag should not have to wait for or share the processor with
_IDLE_S = 0.3  # without a message after the last answer, before the process tidies up


class Channel(Protocol):
    def send(self, message: Any, /) -> None: ...
    def recv(self) -> Any: ...
    def poll(self, timeout: float = ..., /) -> bool: ...


class TimetableOutline(NamedTuple):
    """All of a timetable but the trains themselves."""

    timetable: Timetable  # without trains
    keys: list[int]


class CheckRequest(NamedTuple):
    """It follows the trains that are new or edited."""

    revision: int
    railway: Document | None  # without timetables; None if unchanged
    outline: TimetableOutline | None  # None if unchanged
    queries: tuple[Query, ...]
    network: tuple[Query, ...]  # for the map; measured last


class NetworkStretches(NamedTuple):
    """The answer to a request's `network`."""

    stretches: list[Stretch]


class Question(NamedTuple):
    """Asks for `function(checker, timetable, *arguments)`, on the timetable last sent."""

    revision: int
    function: Callable[..., object]
    arguments: tuple[object, ...]


class Reply(NamedTuple):
    value: object


Answer = Verdict | list[Stretch] | NetworkStretches | Reply | str  # a text is the traceback of a fault of ours


class Sender:
    """Sends only what the process does not have yet. Between the parts of a long timetable it calls `give_way`."""

    def __init__(self, channel: Channel, give_way: Callable[[], None]) -> None:
        self._channel, self._give_way = channel, give_way
        self._document: Document | None = None
        self._timetable = Timetable("")

    def send(
        self,
        revision: int,
        document: Document,
        timetable: Timetable,
        queries: tuple[Query, ...],
        network: tuple[Query, ...] = (),
    ) -> None:
        changed = timetable.changed_from(self._timetable)
        for at in range(0, len(changed), _CHUNK):
            if at:
                self._give_way()
            self._channel.send(changed[at : at + _CHUNK])
        known = self._document is not None and self._document.same_railway(document)
        railway = None if known else replace(document, timetables=(Timetable(""),), import_notes=())
        links = _without_trains(timetable)
        same_outline = timetable.has_keys_of(self._timetable) and links == _without_trains(self._timetable)
        outline = None if same_outline else TimetableOutline(links, list(timetable.places))
        self._channel.send(CheckRequest(revision, railway, outline, queries, network))
        self._document, self._timetable = document, timetable


def _without_trains(timetable: Timetable) -> Timetable:
    return replace(timetable, trains=(), patterns=())


def conflicts_if_added(checker: Checker, timetable: Timetable, train: Train) -> tuple[Conflict, ...]:
    """A `Question`: the conflicts that one more train would be in."""
    verdict = checker.check(replace(timetable, trains=(*timetable.trains, train)))
    return tuple(each for each in verdict.conflicts + verdict.uncertain if train.key in each.trains)


def serve(channel: Channel) -> None:
    """Each message is a revision and an `Answer`."""
    _Server(channel).run()


class _Server:
    def __init__(self, channel: Channel) -> None:
        self.channel = channel
        self.railway, self.timetable = Document(), Timetable("")
        self.arrived: dict[int, Train] = {}  # for the next request
        self.checker, self.ranges = Checker(self.railway), Ranges()
        self.work: tuple[int, Iterator[None]] | None = None
        self._rest_until = 0.0

    def run(self) -> None:
        """New messages come before unfinished work, so the newest edit wins."""
        while True:
            if self.work and not self.channel.poll(max(self._rest_until - time.monotonic(), 0)):
                self._guarded(self.work[0], self._step)
            elif isinstance(message := self.channel.recv(), CheckRequest):
                self._take_in(message)
                self.work = message.revision, self._answers(message)
                self._rest_until = 0
            elif isinstance(message, Question):
                self._guarded(message.revision, partial(self._reply, message))
            else:
                self.arrived.update((train.key, train) for train in message)

    def _take_in(self, request: CheckRequest) -> None:
        self.railway = request.railway or self.railway
        if request.outline:
            known = self.timetable.by_key | self.arrived
            self.timetable = replace(
                request.outline.timetable, trains=tuple(known[key] for key in request.outline.keys)
            )
        else:
            self.timetable = self.timetable.with_edited(self.arrived)
        self.arrived = {}

    def _guarded(self, revision: int, action: Callable[[], None]) -> None:
        try:
            action()
        except Exception:
            self.checker = Checker(Document())
            self.channel.send((revision, traceback.format_exc()))

    def _step(self) -> None:
        if self.work and next(self.work[1], StopIteration) is StopIteration:
            self.work = None
            if not self.channel.poll(_IDLE_S):
                give_back_free_memory()

    def _check(self) -> Verdict:
        self.checker = self.checker.for_document(self.railway)
        return self.checker.check(self.timetable)

    def _reply(self, question: Question) -> None:
        self._check()
        self.channel.send(
            (question.revision, Reply(question.function(self.checker, self.timetable, *question.arguments)))
        )
        self._check()  # the question may have tried other timetables

    def _answers(self, request: CheckRequest) -> Iterator[None]:
        """The verdict and the capacity. Once the edits rest, the capacity again with its ranges, and the network's."""
        verdict = self._check()
        self.channel.send((request.revision, verdict))
        yield
        found: list[tuple[Stretch, Survey]] = []
        for each in in_line_order(self.checker, verdict, request.queries):
            found.append(each)
            yield
        stretches = [stretch for stretch, _ in found]
        self.channel.send((request.revision, stretches))
        self._rest_until = time.monotonic() + _REST_S
        yield
        if any(stretch.rests_on is FactKind.ASSUMED for stretch in stretches):
            for ranged in self.ranges.in_steps(self.checker, verdict, found):
                if ranged is not None:
                    self.channel.send((request.revision, ranged))
                yield
        if request.network:
            everywhere = []
            for stretch, _ in in_line_order(self.checker, verdict, request.network):
                everywhere.append(stretch)
                yield
            self.channel.send((request.revision, NetworkStretches(everywhere)))
