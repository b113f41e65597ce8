"""Ways to clear a conflict, each tried on the checker before it is offered. Source: docs/reference/fixes.md."""

from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from diaeditor.engine.check.checker import Checker
from diaeditor.engine.check.verdict import Conflict, Verdict
from diaeditor.model.coupling import is_locked
from diaeditor.model.timetable import Pattern, Timetable
from diaeditor.model.train import Train
from diaeditor.model.train_edits import replace_trains
from diaeditor.planning.edit import breaches
from diaeditor.planning.edit.fix import Changes, Fix, FixKind, Limit, changed_trains, weighted_delay_s
from diaeditor.planning.edit.fix_ideas import Ideas
from diaeditor.planning.edit.series import TrainSeries, repeated, series_by_train
from diaeditor.planning.standard import Standard
from diaeditor.planning.weights import class_weights

_MOST_OFFERED = 8


def ranked_fixes(
    checker: Checker, timetable: Timetable, conflict: Conflict, patterns: tuple[Pattern, ...] = ()
) -> list[Fix]:
    """Those that clear this conflict and make no other, by weighted delay. They break a limit only if all do.

    `patterns` are for a timetable that was sent to another process without its own.
    """
    trial = FixTrial(checker, timetable, conflict)
    unlocked = [key for key in conflict.trains if not is_locked(timetable, key)]
    best_of_each: dict[object, Fix] = {}
    ideas = trial.ideas(standards(checker, timetable), unlocked)
    for idea in (*ideas, *ideas.threads()):
        if fix := _first_that_works(trial, sorted(idea, key=trial.order)):
            best_of_each.setdefault(tuple((train.key, train.calls) for train in fix.trains), fix)
    found = sorted(best_of_each.values(), key=lambda fix: trial.order(fix.changes))
    offered = _without_needless([fix for fix in found if not fix.breaches] or found)[:_MOST_OFFERED]

    series = series_by_train(replace(timetable, patterns=patterns or timetable.patterns))
    return [_with_for_all(trial, fix, series) for fix in offered]


def _first_that_works(trial: "FixTrial", tries: Sequence[Changes]) -> Fix | None:
    """Within the limits, if any is."""
    beyond_limits = None
    for fix in filter(None, map(trial.tried, tries)):
        if not fix.breaches:
            return fix
        beyond_limits = beyond_limits or fix
    return beyond_limits


def _without_needless(ranked: list[Fix]) -> list[Fix]:
    """A fix is needless if a better one moves the same trains the same ways, and holds only at some of its loops."""

    def steps(fix: Fix) -> set[object]:
        return {(each.train.key, each.kind, each.station, each.track, each.seconds < 0) for each in fix.changes}

    def is_needless(fix: Fix, better: Fix) -> bool:
        holds = any(each.kind is FixKind.WAIT for each in better.changes)
        return holds and steps(better) <= steps(fix)

    return [fix for n, fix in enumerate(ranked) if not any(is_needless(fix, better) for better in ranked[:n])]


def _with_for_all(trial: "FixTrial", fix: Fix, series: Mapping[int, TrainSeries]) -> Fix:
    if not any(train.key in series for train in fix.trains):
        return fix
    for_all = trial.tried(fix.changes, series)
    if for_all and len(for_all.trains) > len(fix.trains) and bool(for_all.breaches) <= bool(fix.breaches):
        return replace(fix, for_all=for_all)
    return fix


def standards(checker: Checker, timetable: Timetable) -> Callable[[str], Standard]:
    """By class, each made once."""
    document = replace(checker.layout.document, timetables=(timetable,))
    return cache(lambda name: Standard(document, checker.layout.network, name))


class FixTrial:
    """Tries changes against one conflict. Afterwards the checker holds whatever was tried last."""

    def __init__(self, checker: Checker, timetable: Timetable, conflict: Conflict) -> None:
        self._checker, self._timetable, self._conflict = checker, timetable, conflict
        self._verdict = checker.check(timetable)
        self._occupations = dict(checker.occupations)
        self._before = _tally(self._verdict)
        self._weights = class_weights(checker.layout.document.classes)

    def ideas(self, standard_of: Callable[[str], Standard], movable: Collection[int]) -> Ideas:
        return Ideas(self._timetable, self._occupations, self._verdict, self._conflict, standard_of, movable)

    def order(self, changes: Changes) -> tuple[int, ...]:
        """The least weighted delay first. Of equals: the simpler, with no new stop, the same start, not earlier."""
        trains = changed_trains(changes).values()
        new_stops = sum(_stops(train) - _stops(self._timetable.by_key[train.key]) for train in trains)
        shifts_s = [each.seconds for each in changes if each.kind is FixKind.SHIFT]
        cost_s = weighted_delay_s(self._timetable, trains, self._weights)
        return cost_s, len(changes), new_stops, len(shifts_s), any(seconds < 0 for seconds in shifts_s)

    def tried(self, changes: Changes, series: Mapping[int, TrainSeries] | None = None) -> Fix | None:
        """The fix, if it clears the conflict and makes no other. With `series` it goes to all the trains like these."""
        timetable, layout = self._timetable, self._checker.layout
        trains: list[Train] | None = list(changed_trains(changes).values())
        if series is not None:
            trains = repeated(changes, timetable, series, self._conflict.trains)
        if not trains:
            return None
        verdict = self._checker.check(replace_trains(timetable, trains))
        after, target = _tally(verdict), _Parties.of(self._conflict)
        if not (after[target] < self._before[target] and after <= self._before and self._keep_their_routes(trains)):
            return None
        keeps_its_times = all(each.kind is FixKind.TRACK for each in changes)  # so the overtakes are the planner's own
        broken = () if keeps_its_times else tuple(breaches.at_meetings(self._checker, self._verdict, verdict))
        broken += tuple(breaches.long_stands(layout, timetable, trains))
        if any(each.limit is Limit.LOOP for each in broken) or _holds_in_vain(changes, verdict):
            return None
        return Fix(
            changes,
            tuple(trains),
            weighted_delay_s(timetable, trains, self._weights),
            broken,
            self._assumed_loops(changes, verdict),
            keeps_pattern=series is not None,
        )

    def _keep_their_routes(self, trains: list[Train]) -> bool:
        """Where two lines run side by side, a new stop could put a train on the other."""
        old, new = self._occupations, self._checker.occupations
        return all(np.array_equal(old[train.key].route.way, new[train.key].route.way) for train in trains)

    def _assumed_loops(self, changes: Changes, after: Verdict) -> tuple[int, ...]:
        before = self._verdict
        meetings = breaches.new_meetings(before.overtakes + before.crossings, after.overtakes + after.crossings)
        stations = [each.station for each in changes if each.kind is FixKind.WAIT] + [m.station for m in meetings]
        return tuple(each for each in dict.fromkeys(stations) if breaches.loop_is_assumed(self._checker.layout, each))


def _stops(train: Train) -> int:
    return sum(not call.passes for call in train.calls)


def _holds_in_vain(changes: Changes, after: Verdict) -> bool:
    """A hold that goes with other changes is there to let a train by. If it lets none, they would do without it."""
    holds = [each for each in changes if each.kind is FixKind.WAIT]
    if len(holds) != 1 or len(changes) == 1:
        return False
    meetings = {(each.waiting, each.station) for each in after.overtakes + after.crossings}
    meetings |= {(each.passing, each.station) for each in after.crossings}
    return (holds[0].train.key, holds[0].station) not in meetings


class _Parties(NamedTuple):
    """What tells one conflict from another when a fix may have moved it."""

    trains: frozenset[int]
    uncertain: bool

    @staticmethod
    def of(conflict: Conflict) -> "_Parties":
        return _Parties(frozenset(conflict.trains), conflict.uncertain)


def _tally(verdict: Verdict) -> Counter[_Parties]:
    return Counter(map(_Parties.of, verdict.conflicts + verdict.uncertain))
