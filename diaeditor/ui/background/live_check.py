"""Keeps the engine's process up to date with the session, and says whether its answers are current."""

import logging
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from diaeditor.drawing.axis import Axis
from diaeditor.engine.capacity.query import Query, queries_along
from diaeditor.engine.capacity.stretch import Stretch
from diaeditor.engine.check.verdict import Conflict, Verdict
from diaeditor.model.capacity_sections import CapacitySection
from diaeditor.model.clock import DAY
from diaeditor.model.document import Document
from diaeditor.model.facts import FactKind
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Train
from diaeditor.report.sentences import Narrator
from diaeditor.ui.background.engine_service import (
    Answer,
    Channel,
    NetworkStretches,
    Question,
    Reply,
    Sender,
    conflicts_if_added,
    serve,
)
from diaeditor.ui.background.worker import Worker, WorkerLostError
from diaeditor.ui.session import Session

_RESTARTS = 3  # in a row without an answer; after that only the next edit tries again
_SENDING_S, _PATIENCE_S = 0.008, 0.2
_log = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class Snapshot:
    """What the engine was asked about. Its answers are put into words with this, not with a newer document."""

    document: Document
    index: int
    queries: tuple[Query, ...]
    under_blockage: tuple[Conflict, ...]
    network: tuple[Query, ...] = ()

    @cached_property
    def narrator(self) -> Narrator:
        return Narrator(self.document, self.index)


@dataclass(frozen=True)
class Scope:
    """The part of the shown line or corridor whose capacity is wanted."""

    between: tuple[int, int] | None = None  # positions on the axis; None: each stretch of it
    hours: tuple[int, int] = (0, DAY)


@dataclass(frozen=True, eq=False)
class GhostVerdict:
    """The conflicts that the session's ghost would have. They are no part of the verdict."""

    ghost: Train
    timetable: Timetable
    conflicts: tuple[Conflict, ...]


def identity(stretch: Stretch) -> tuple[int, tuple[int, int], str]:
    """What makes it the same row of figures from one edit to the next."""
    return stretch.line, stretch.span, stretch.direction


def awaits_range(stretch: Stretch) -> bool:
    return stretch.plausible_headways_s is None and stretch.rests_on is FactKind.ASSUMED


class LiveCheck(QObject):
    updated = Signal()  # an answer came, or the answers went stale
    ghost_checked = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.scope = Scope()
        self._scope_of: object = None
        self.verdict = Verdict()
        self.stretches: list[Stretch] = []
        self.verdict_of: Snapshot | None = None
        self.stretches_of: Snapshot | None = None
        self.network_stretches: list[Stretch] = []  # of every line, without ranges; see `want_network`
        self.network_of: Snapshot | None = None
        self._network_wanted = False
        self._last_ranged: dict[object, Stretch] = {}  # by identity
        self._ghost_verdict: GhostVerdict | None = None
        self._checking_ghost = False
        self.failure: str | None = None
        self._asked: dict[int, Snapshot] = {}
        self._questions: dict[int, Callable[[Any], None]] = {}
        self._revision = self._deaths = self._question = 0
        self._worker: Worker | None = None
        self._retry = QTimer(self, singleShot=True, interval=0)
        self._retry.timeout.connect(self._ask)
        session.opened.connect(self._forget)
        session.shown_changed.connect(self._ask)
        session.ghost_changed.connect(self._check_ghost)

    @property
    def dragging(self) -> bool:
        return self.session.shown is not self.session.document and not self.session.proposing

    @property
    def verdict_is_current(self) -> bool:
        of = self.verdict_of
        return of is not None and of.document is self.session.shown and of.index == self.session.index

    @property
    def ghost_verdict(self) -> GhostVerdict | None:
        """While the ghost moves, it may be that of where the ghost just was."""
        known = self._ghost_verdict
        return known if known and self.session.ghost and known.timetable is self.session.timetable else None

    @property
    def capacity_is_current(self) -> bool:
        return self.stretches_of is not None and self.stretches_of is self._asked.get(self._revision)

    @property
    def measured_this_railway(self) -> bool:
        """Whether the stretches' positions and facts still hold, even if their trains have moved."""
        return self.stretches_of is not None and self.stretches_of.document.same_railway(self.session.document)

    @property
    def network_is_current(self) -> bool:
        of, session = self.network_of, self.session
        if of is None or of.document is not session.shown or of.index != session.index:
            return False
        return of.network == self._network_queries()

    def want_network(self, wanted: bool) -> None:
        """Have every line measured too, after each edit but not during a drag."""
        was_wanted, self._network_wanted = self._network_wanted, wanted
        if wanted and not was_wanted and not self.network_is_current:
            self._ask()

    def ranged(self, stretch: Stretch) -> Stretch:
        """The stretch whose range to show. While its own is awaited, the last one stands in, so that none blinks."""
        return self._last_ranged.get(identity(stretch), stretch) if awaits_range(stretch) else stretch

    def set_scope(self, scope: Scope) -> None:
        self.scope = scope
        self._ask()

    def ask(self, reply: Callable[[Any], None], function: Callable[..., object], *arguments: object) -> None:
        """Have the engine call `function(checker, timetable, *arguments)` on what is shown. A fault replies None."""
        if self._worker is None:
            self._ask()
        assert self._worker
        self._question -= 1  # apart from the revisions of edits, which count up
        self._questions[self._question] = reply
        self._worker.requests.put(Question(self._question, function, arguments))

    def close(self) -> None:
        self._retry.stop()
        if self._worker:
            self._worker.stop()
        self._worker, self._asked, self._questions = None, {}, {}
        self._checking_ghost = False

    def _check_ghost(self) -> None:
        """One question at a time, so that a quick mouse leaves no queue behind it."""
        session, ghost, timetable = self.session, self.session.ghost, self.session.timetable
        if ghost is None:
            self._ghost_verdict = None
        if ghost is None or self._checking_ghost or session.shown is not session.document:
            return

        def take(conflicts: tuple[Conflict, ...] | None) -> None:
            self._checking_ghost = False
            self._ghost_verdict = None if conflicts is None else GhostVerdict(ghost, timetable, conflicts)
            self.ghost_checked.emit()
            if session.ghost is not ghost:
                self._check_ghost()

        self._checking_ghost = True
        self.ask(take, conflicts_if_added, ghost)

    def _forget(self) -> None:
        self.verdict, self.stretches, self.verdict_of, self.stretches_of = Verdict(), [], None, None
        self.network_stretches, self.network_of = [], None
        self._asked.clear()
        self.set_scope(Scope())

    def _ask(self) -> None:
        self._worker = self._worker or Worker(self, serve, self._take, _send_requests, _receive_answers)
        self._revision += 1
        session = self.session
        network_is_due = self._network_wanted and not (self.dragging or self.network_is_current)
        snapshot = Snapshot(
            session.shown,
            session.index,
            self.queries(),
            session.under_blockage if session.proposing else (),
            self._network_queries() if network_is_due else (),
        )
        self._asked[self._revision] = snapshot
        self.failure = None
        self._worker.requests.put((self._revision, snapshot))
        self.updated.emit()

    def queries(self) -> tuple[Query, ...]:
        axis, scope = self.session.axis, self.scope
        shown = (axis.stations[:1], axis.stations[-1:], axis.line)
        # Positions that were chosen on one line or corridor mean nothing on another.
        if scope.between and (scope.between[1] > len(axis.ways) or shown != self._scope_of):
            self.scope = scope = replace(scope, between=None)
        self._scope_of = shown
        return _queries(axis, scope, self.session.view.only.day, self.session.shown.capacity_sections)

    def _network_queries(self) -> tuple[Query, ...]:
        document, day = self.session.shown, self.session.view.only.day
        return tuple(
            Query(line, hours=self.scope.hours, day=day, sections=document.capacity_sections)
            for line in range(len(document.lines))
        )

    def _take(self, message: tuple[int, Answer] | threading.Event | WorkerLostError) -> None:
        if isinstance(message, threading.Event):
            message.set()
            return
        if isinstance(message, WorkerLostError):
            self._restart(message)
            return
        revision, answer = message
        if isinstance(answer, str):
            _log.error("The engine failed:\n%s", answer)
        if revision in self._questions:
            self._questions.pop(revision)(answer.value if isinstance(answer, Reply) else None)
        if revision not in self._asked:
            return
        self._asked = {number: snapshot for number, snapshot in self._asked.items() if number >= revision}
        if isinstance(answer, Verdict):
            self.verdict_of = self._asked[revision]
            self.verdict = replace(answer, conflicts=self.verdict_of.under_blockage + answer.conflicts)
        elif isinstance(answer, list):
            self._take_stretches(answer, self._asked[revision])
        elif isinstance(answer, NetworkStretches):
            self.network_stretches, self.network_of = answer.stretches, self._asked[revision]
        elif isinstance(answer, str) and revision == self._revision:
            self.failure = answer.strip().splitlines()[-1]
        self.updated.emit()

    def _take_stretches(self, stretches: list[Stretch], of: Snapshot) -> None:
        before = self.stretches_of
        if before is None or (before.index, before.queries) != (of.index, of.queries):
            self._last_ranged = {}
        self._last_ranged |= {identity(each): each for each in stretches if not awaits_range(each)}
        self.stretches, self.stretches_of, self._deaths = stretches, of, 0

    def _restart(self, loss: WorkerLostError) -> None:
        unanswered = list(self._questions.values())
        self.close()
        for reply in unanswered:
            reply(None)
        self._deaths += 1
        if self._deaths <= _RESTARTS:
            self._retry.start()
        else:
            self.failure = str(loss)
            self.updated.emit()


@lru_cache(maxsize=1)
def _queries(axis: Axis, scope: Scope, day: int | None, sections: tuple[CapacitySection, ...]) -> tuple[Query, ...]:
    """One for each line that the axis runs over."""
    ways = axis.ways[slice(*scope.between or (0, None))]
    like = Query(axis.line, hours=scope.hours, day=day, by_traffic=scope.between is None, sections=sections)
    return tuple(queries_along(axis.network, ways, axis.title, like))


def _send_requests(worker: Worker, channel: Channel) -> None:
    """Of the edits that have queued up only the newest is sent, but a question follows the edit that it is about."""
    resumed = 0.0

    def give_way() -> None:
        """Wait for the window's next turn: painting is several times slower while it shares the interpreter."""
        nonlocal resumed
        if time.monotonic() - resumed > _SENDING_S and not worker.stopped:
            worker.tell(turn := threading.Event())
            turn.wait(_PATIENCE_S)
            resumed = time.monotonic()

    sender = Sender(channel, give_way)
    waiting: tuple[int, Snapshot] | None = None
    while request := worker.requests.get():
        question = request if isinstance(request, Question) else None
        waiting = waiting if question else request
        if waiting and (question or worker.requests.empty()):
            revision, snapshot = waiting
            timetable = snapshot.document.timetables[snapshot.index]
            sender.send(revision, snapshot.document, timetable, snapshot.queries, snapshot.network)
            waiting = None
        if question:
            channel.send(question)


def _receive_answers(worker: Worker, channel: Channel) -> None:
    while True:
        worker.tell(channel.recv())
