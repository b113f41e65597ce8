"""Repeats a cycle over the hours that were asked for, among the trains that are there, and so makes a proposal."""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

import numpy as np

from diaeditor._i18n import tr
from diaeditor.model.clock import DAY
from diaeditor.model.errors import InputError
from diaeditor.model.patterns import pattern_of
from diaeditor.model.timetable import Pattern
from diaeditor.model.train import Train
from diaeditor.model.train_edits import shift
from diaeditor.planning.edit.free_shifts import blocked_shifts
from diaeditor.planning.generate.cycles.clock_face import round_time_s
from diaeditor.planning.generate.cycles.cycle import Cycle, trial_on_its_own
from diaeditor.planning.generate.cycles.edges import without_needless_waits
from diaeditor.planning.generate.cycles.obstacles import why_no_path
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.planning.generate.placing import numbered
from diaeditor.planning.generate.request import MOST_TRAINS, CycleMeeting, JourneyTimes, Proposal, Request
from diaeditor.planning.generate.trials import Trials
from diaeditor.planning.standard import round_up

_NOON = DAY // 2
_PHASES_TRIED = 8
_CHECKS_OF_NEEDLESS_WAITS = 1000
_CHECKS_FOR_A_PREVIEW = 30


class _Placing(NamedTuple):
    first_round: list[Train]
    pattern: Pattern
    paths: list[Train]
    admitted: list[Train]


def proposal_of(
    kind: GeneratorKind, trials: Trials, request: Request, cycle: Cycle, per_cycle: int, is_preview: bool = False
) -> Proposal:
    """`per_cycle` is how many of the cycle's trains share one track."""
    start, end = request.hours
    if len(cycle.trains) * (end - start) / cycle.length_s > MOST_TRAINS:
        raise InputError(
            tr("that would be more than {count} trains; choose fewer hours or a longer interval", count=MOST_TRAINS)
        )
    first_round, pattern, paths, admitted = _best_placing(trials, request, cycle)
    if not admitted:
        raise InputError(why_no_path(trials, request, paths))
    if kind is not GeneratorKind.PARALLEL:
        placed = Cycle(cycle.length_s, first_round)
        most_checks = _CHECKS_FOR_A_PREVIEW if is_preview else _CHECKS_OF_NEEDLESS_WAITS
        admitted = without_needless_waits(trials, request, placed, admitted, most_checks)
    return Proposal(
        kind,
        trains=tuple(numbered(trials.document, trials.network, trials.timetable, admitted, request.ways)),
        cycle_s=cycle.length_s,
        cycle=tuple(sorted(cycle.trains, key=_departure)),
        per_cycle=per_cycle,
        proven=cycle.proven if request.seeks_shortest else None,
        left_out=len(paths) - len(admitted),
        pattern=pattern if kind is GeneratorKind.PATTERN else None,
        meetings=_meetings(trials, cycle),
        journeys=_worst_journeys(trials, request, cycle),
    )


def _departure(train: Train) -> int:
    return train.calls[0].last


def _free_name(trials: Trials, request: Request) -> str:
    taken = {pattern.name for pattern in trials.timetable.patterns}
    name = " ".join(f"{train_class} {trains}" for train_class, trains in request.mix if trains)
    if name not in taken:
        return name
    return next(other for number in count(2) if (other := f"{name} ({number})") not in taken)


def _best_placing(trials: Trials, request: Request, cycle: Cycle) -> _Placing:
    """The phases are ranked by conflicts alone. Where the limit on overtaking costs paths too, the next are tried."""
    name, best = _free_name(trials, request), None
    for first_round, free_paths in _first_rounds(trials, request, cycle):
        if best and len(best.admitted) >= free_paths:
            break
        pattern = pattern_of(name, first_round, cycle.length_s, request.hours[1])
        paths = sorted((path for *_, path in pattern.paths), key=_departure)
        free_of_conflicts = trials.admitted(paths)
        admitted = (
            trials.admitted(free_of_conflicts, request.overtaking) if trials.timetable.trains else free_of_conflicts
        )
        if best is None or len(admitted) > len(best.admitted):
            best = _Placing(first_round, pattern, paths, admitted)
        if len(admitted) == len(free_of_conflicts):
            break
    assert best is not None
    return best


def _first_rounds(trials: Trials, request: Request, cycle: Cycle) -> Iterator[tuple[list[Train], int]]:
    """The cycle's first trains within the hours, and how many paths are free: at a few phases, the best first."""
    start, end = round_up(request.hours[0], request.step_s), request.hours[1]
    cycle_start = min(map(_departure, cycle.trains))
    phases_s = np.arange(0, cycle.length_s, request.step_s)
    rounds_s = np.arange(0, end - start, cycle.length_s)
    # A row for each train, and a column for each phase.
    first_departures = [start + (_departure(train) - cycle_start + phases_s) % cycle.length_s for train in cycle.trains]

    free_paths = np.zeros(len(phases_s))
    trials.checker.check(trials.timetable, capped=False)  # so that it holds no trains of an earlier trial
    for train, first in zip(cycle.trains, first_departures, strict=True):
        departures = first[:, None] + rounds_s
        at_noon = shift(train, _NOON - _departure(train))
        blocked = blocked_shifts(trials.checker, trials.timetable, [at_noon]).holds(departures % DAY - _NOON)
        free_paths += ((departures < end) & ~blocked).sum(axis=1)

    is_round = (start + phases_s) % round_time_s(request) == 0
    ranked = np.lexsort((~is_round, -free_paths))
    # A phase that only squeezes a stray train in at the end is no better than starting on time.
    on_time = int(is_round.argmax())
    on_time_will_do = free_paths[on_time] > max(free_paths.max() - len(cycle.trains), 0)
    _, best_of_each_part = np.unique(ranked * _PHASES_TRIED // len(ranked), return_index=True)
    for phase in dict.fromkeys([on_time] * int(on_time_will_do) + ranked[np.sort(best_of_each_part)].tolist()):
        firsts = zip(cycle.trains, first_departures, strict=True)
        yield [shift(train, int(first[phase]) - _departure(train)) for train, first in firsts], int(free_paths[phase])


def _meetings(trials: Trials, cycle: Cycle) -> tuple[CycleMeeting, ...]:
    """Each once, in the order of the stations."""
    trial = cycle.trial or trial_on_its_own(trials.document, cycle)
    trains = trial.timetable.by_key
    meetings = [
        CycleMeeting(met.station, trains[met.waiting].train_class, trains[met.passing].train_class, is_crossing)
        for met, is_crossing in trial.encounters
    ]
    return tuple(dict.fromkeys(sorted(meetings, key=lambda each: each.station)))


def _worst_journeys(trials: Trials, request: Request, cycle: Cycle) -> dict[str, JourneyTimes]:
    worst: dict[str, JourneyTimes] = {}
    for train in cycle.trains:
        route, name = trials.network.route(train), train.train_class
        alone = request.standard(trials.document, trials.network, name).train(route.way[route.legs].tolist(), 0)
        journey = JourneyTimes(alone.calls[-1].first, train.calls[-1].first - _departure(train))
        if name not in worst or journey.loss_s >= worst[name].loss_s:
            worst[name] = journey
    return worst
