"""Fills a timetable with as many more paths as fit."""

import time
from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from diaeditor._i18n import later
from diaeditor.engine.check.checker import Checker
from diaeditor.model import progress
from diaeditor.model.clock import DAY
from diaeditor.model.document import Document
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.planning.generate.paths.no_path import NoPath
from diaeditor.planning.generate.paths.path_finder import Path, PathFinder
from diaeditor.planning.generate.paths.search import PathSearch
from diaeditor.planning.generate.placing import numbered
from diaeditor.planning.generate.request import MOST_TRAINS, JourneyTimes, Proposal, Request

# The checker takes little longer over many paths than over one, and seldom refuses any. So it sees them in batches,
# short at first for the sake of a preview, and after a refusal. Watched or not they are the same, as is the result.
_SHORTEST_BATCH, _FIRST_BATCH, _LONGEST_BATCH = 8, 16, 512


class _Turns(NamedTuple):
    """For each direction that still has room: its classes' finders in the order of the mix. The first is next."""

    directions: tuple[tuple[PathFinder, ...], ...]

    @property
    def finder(self) -> PathFinder:
        return self.directions[0][0]

    def after(self, found_a_path: bool) -> "_Turns":
        (finder, *other_classes), *other_directions = self.directions
        if found_a_path:
            other_directions.append((*other_classes, finder))
        return _Turns(tuple(other_directions))


class _Filling:
    def __init__(self, search: PathSearch, request: Request, deadline: float | None) -> None:
        self._search, self._deadline = search, deadline
        self.cut_short = False  # whether the deadline has ended it while there may be room
        self.paths: list[Path] = []  # all confirmed by the checker
        self.turns = _Turns(
            tuple(tuple(search.finders[ways, name] for name in request.sequence) for ways in request.routes)
        )
        self.journeys: dict[str, JourneyTimes] = {}
        self.on_time = 0
        self._hours = request.hours
        self._filled_s: dict[PathFinder, int] = {}  # how far into the hours each has come

    def in_batches(self) -> Iterator[None]:
        """Fill up, pausing after each batch but the last."""
        batch = _FIRST_BATCH
        while self._has_room:
            if self._add_batch(min(batch, MOST_TRAINS - len(self.paths))):
                batch = min(4 * batch, _LONGEST_BATCH)
            else:
                self._add_one()
                batch = _SHORTEST_BATCH
            # Never before the first path, since a fill of none says that nothing fits.
            self.cut_short = self._has_room and bool(self.paths) and self._is_late
            if self._has_room:
                yield

    @property
    def _has_room(self) -> bool:
        return bool(self.turns.directions) and len(self.paths) < MOST_TRAINS and not self.cut_short

    @property
    def _is_late(self) -> bool:
        return self._deadline is not None and time.monotonic() > self._deadline

    def _add_batch(self, most: int) -> bool:
        """False if the checker refused a path. The batch then ends before it, and `_add_one` has to take over."""
        pencilled: list[Path] = []
        turns, turns_before = self.turns, []
        while turns.directions and len(pencilled) < most and not (pencilled and self._is_late):
            if path := self._search.pencil_in(turns.finder):
                pencilled.append(path)
                turns_before.append(turns)
                self._tell_progress(turns, path)
            turns = turns.after(found_a_path=path is not None)
        count = self._search.confirm(pencilled) if pencilled else 0
        for path, turn in zip(pencilled[:count], turns_before, strict=False):
            self._record(turn.finder, path)
        self.turns = [*turns_before, turns][count]
        return count == len(pencilled)

    def _tell_progress(self, turns: _Turns, path: Path) -> None:
        """Paths are taken earliest first, so the hours are full up to the finder that is furthest behind."""
        start, end = self._hours
        self._filled_s[turns.finder] = (path.start - start) % DAY
        still_looking = (finder for direction in turns.directions for finder in direction)
        progress.reached(min(self._filled_s.get(finder, 0) for finder in still_looking), end - start)

    def _add_one(self) -> None:
        finder = self.turns.finder
        if found := self._search.find(finder):
            self._search.keep(found)
            self._record(finder, found.path)
        self.turns = self.turns.after(found_a_path=found is not None)

    def _record(self, finder: PathFinder, path: Path) -> None:
        self.paths.append(path)
        journey = JourneyTimes(finder.course.journey_s, path.train.calls[-1].first - path.start)
        self.on_time += journey.loss_s <= 0
        slowest = self.journeys.setdefault(finder.course.name, journey)
        if journey.loss_s > slowest.loss_s:
            self.journeys[finder.course.name] = journey


def fill(document: Document, index: int, request: Request, checker: Checker | None = None) -> Iterator[Proposal]:
    """Each direction in turn takes the earliest path for the next class of the mix, until that class finds none.

    What the limits cost, and why nothing fits, come in a last proposal. Fills of one timetable may share a `checker`.
    """
    deadline = None if request.seconds is None else time.monotonic() + request.seconds
    search = PathSearch(document, index, request, checker)
    filling = _Filling(search, request, deadline)

    def proposal() -> Proposal:
        trains = (path.train for path in filling.paths)
        ready = numbered(document, search.trials.network, document.timetables[index], trains, request.ways)
        journeys, on_time = dict(filling.journeys), filling.on_time
        return Proposal(GeneratorKind.FILL, tuple(ready), journeys=journeys, ways=request.ways, on_time=on_time)

    fills_twice = request.with_cost and replace(request, with_cost=False) != request.without_limits()
    with progress.part(0.5 if fills_twice else 1, later("Adding paths")):
        for _ in filling.in_batches():
            if request.previews:
                yield proposal()
    result = replace(proposal(), proven=not filling.turns.directions, cut_short=filling.cut_short)
    if request.previews or not request.with_cost:
        yield result
    if request.with_cost:
        yield _with_cost(document, index, request, search, result, deadline)


def _with_cost(
    document: Document, index: int, request: Request, search: PathSearch, result: Proposal, deadline: float | None
) -> Proposal:
    if not result.trains:
        reasons = []
        for ways in request.routes:
            course = search.finders[ways, request.sequence[0]].course
            no_path = NoPath(document, index, request, search, ways)
            sentences = [*no_path.sentences(), *no_path.trains_in_the_way()]
            reasons.append(f"{course.name}, {course.name_of_stretch(0, course.end)}: {' '.join(sentences)}")
        result = replace(result, reasons=tuple(reasons))
    unlimited = request.without_limits()
    if not result.proven or replace(request, with_cost=False) == unlimited:
        return result
    filling = _Filling(PathSearch(document, index, unlimited, search.trials.checker), unlimited, deadline)
    with progress.part(0.5, later("Working out what the limits cost")):
        deque(filling.in_batches(), maxlen=0)
    return result if filling.cut_short else replace(result, count_without_limits=len(filling.paths))
