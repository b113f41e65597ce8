"""Resolves all of a draft's conflicts. Source: docs/reference/fixes.md.

A planner's own fixes come first (`fixing.py`): for the repeating trains, then for the one-offs. The rescheduler's
search (`search.py`) moves many trains at once, and its answer is taken where it is clearly the better.
"""

from collections import Counter, deque
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from diaeditor._i18n import later, tr
from diaeditor.engine.check.checker import Checker
from diaeditor.engine.check.verdict import Verdict
from diaeditor.model import progress
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Train
from diaeditor.model.train_edits import replace_trains
from diaeditor.planning.edit import breaches
from diaeditor.planning.edit.fix import Fix, Limit, round_the_clock, weighted_delay_s
from diaeditor.planning.edit.series import run_of, series_by_train
from diaeditor.planning.reschedule.case import Answer, Case, Cost, Rescheduled, Resolution, added_up
from diaeditor.planning.reschedule.fixing import Fixing, MayMove, Terms
from diaeditor.planning.reschedule.search import rescheduled
from diaeditor.planning.reschedule.stopwatch import Stopwatch
from diaeditor.planning.reschedule.timing import Timing
from diaeditor.planning.reschedule.train_plan import by_event
from diaeditor.planning.reschedule.trains import Trains
from diaeditor.planning.weights import class_weights

_FIXING_WORK_S = 60
_SHOWN_EVERY = 10  # fixes
_MOST_SEARCHES = 3  # after the fixes, while conflicts are left
_SEARCH_HANDICAP = 1.5  # its odd seconds and slowed runs are worth having only if they save a third of the delay
_LAST_RESORTS = (
    Terms(MayMove.ONE_OFFS, modest=False),
    Terms(MayMove.SERIES),
    Terms(MayMove.ANY_TRAIN, modest=False),
    Terms(MayMove.ONE_OFFS, within_limits=False, modest=False),
    Terms(MayMove.ANY_TRAIN, within_limits=False, modest=False),
)


def resolved(document: Document, index: int, case: Case) -> Iterator[Rescheduled]:
    """Answers as they come, the last being the best. What an answer could not clear is in its verdict `after`."""
    if not document.timetables[index].trains:
        raise InputError(tr("there are no trains"))
    return _Resolver(document, index, case).answers()


class _Merit(NamedTuple):
    """In the order in which they count; the lesser is the better."""

    conflicts_left: int
    out_of_pattern: int
    breaches: int
    weighted_delay_s: float


class _Resolver:
    def __init__(self, document: Document, index: int, case: Case) -> None:
        self._document, self._index, self._case = document, index, case
        self._draft, self._checker = document.timetables[index], Checker(document)
        self._stopwatch = Stopwatch(case.is_bound_by_work)
        self._deadline = self._stopwatch.now() + (_FIXING_WORK_S if case.time_limit_s is None else case.time_limit_s)
        self._before = self._checker.check(self._draft, capped=False)
        self._plans = Trains(document, self._draft, case, too_fast=set())
        self._series = set(series_by_train(self._draft).values())

    def answers(self) -> Iterator[Rescheduled]:
        if not self._before.conflicts:
            yield replace(self._result(self._draft), optimal=True)
            return
        fixing = Fixing(self._checker, self._draft, self._stopwatch, self._deadline, self._case.may_run_early)
        progress.stage(later("Clearing the conflicts"))
        fixing.among_series()
        with_pattern, repeating = fixing.timetable, set(fixing.series)
        with progress.part(0.5):
            for terms in (Terms(MayMove.ONE_OFFS), *_LAST_RESORTS):
                yield from self._shown(fixing, fixing.round(terms))
        best = self._result(fixing.timetable, tuple(fixing.applied))
        yield best

        has_fixed_one_offs = fixing.timetable is not with_pattern
        if has_fixed_one_offs and best.after.conflicts:  # it may finish what the fixes began
            best = self._with_search(best, fixing.timetable, repeating)
        if has_fixed_one_offs or best.after.conflicts:
            best = self._with_search(best, with_pattern, repeating, may_prove=not repeating)
        pattern_is_stuck = bool(fixing.in_every_cycle(best.after.conflicts))
        if best.after.conflicts and repeating and not pattern_is_stuck:
            best = self._with_search(best, best.best.timetable, ())
        cut_short = bool(best.after.conflicts) and fixing.is_out_of_time
        yield replace(best, resolution=best.resolution._replace(cut_short=cut_short, pattern_is_stuck=pattern_is_stuck))

    def _shown(self, fixing: Fixing, steps: Iterator[None]) -> Iterator[Rescheduled]:
        """Long work shows how far it has come, and can be stopped there."""
        for _ in steps:
            progress.reached(1 - fixing.conflicts_left / len(self._before.conflicts))
            if fixing.applied and len(fixing.applied) % _SHOWN_EVERY == 0:
                yield self._result(fixing.timetable, tuple(fixing.applied))

    def _with_search(
        self, best: Rescheduled, start: Timetable, staying: Collection[int], may_prove: bool = False
    ) -> Rescheduled:
        """The better of `best` and of what the search makes of `start`, without moving the `staying` trains."""
        case = self._case
        if case.time_limit_s is not None:
            left_s = self._deadline - self._stopwatch.now()
            if left_s <= 0 and not best.after.conflicts:
                return best
            case = replace(case, time_limit_s=max(left_s, 0))
        pinned = replace_trains(start, [replace(start.by_key[key], locked=True) for key in staying])
        try:
            with progress.part(0.5 / _MOST_SEARCHES if best.after.conflicts else 0.5):
                document = self._document.with_timetable(self._index, pinned)
                (found,) = deque(rescheduled(document, self._index, case), 1)
        except InputError:  # it clears all or nothing
            return best
        moved = [found.best.timetable.by_key[key] for key in found.best.delays_s]
        rival = self._result(replace_trains(start, moved))
        has_loops = all(each.limit is not Limit.LOOP for each in rival.resolution.breaches)
        # Where trains may only run later, the search's own measure of delay decides, and so it wins among equals.
        handicap = _SEARCH_HANDICAP if case.may_run_early else 0
        if has_loops and self._merit(rival, handicap) < self._merit(best):
            best = rival
        cost, bound = best.best.cost, found.best.cost
        reaches_bound = (cost.max_delay_s, cost.weighted) <= (bound.max_delay_s, bound.weighted)
        # The proof is of trains that only run later.
        runs_early = any(change.seconds < 0 for fix in best.resolution.fixes for change in fix.changes)
        is_proven = may_prove and found.optimal and reaches_bound and not (runs_early or best.after.conflicts)
        return replace(best, in_order=found.in_order if may_prove else None, optimal=is_proven)

    def _merit(self, result: Rescheduled, handicap: float = 1) -> _Merit:
        changed, weights = result.best.timetable.changed_from(self._draft), class_weights(self._document.classes)
        return _Merit(
            len(result.after.conflicts),
            len(result.resolution.out_of_pattern),
            len(result.resolution.breaches),
            handicap * weighted_delay_s(self._draft, changed, weights),
        )

    def _result(self, timetable: Timetable, fixes: tuple[Fix, ...] = ()) -> Rescheduled:
        after, layout = self._checker.check(timetable, capped=False), self._checker.layout
        changed = [train for train in timetable.trains if train != self._draft.by_key[train.key]]
        costs = {train.key: self._cost(train) for train in changed}
        broken = (
            *breaches.at_meetings(self._checker, self._before, after),
            *breaches.long_stands(layout, self._draft, changed),
        )
        return Rescheduled(
            case=self._case,
            best=Answer(timetable, added_up(costs.values()), {key: cost.max_delay_s for key, cost in costs.items()}),
            in_order=None,
            unmanaged=self._draft,
            following=self._before.conflicts,
            before=self._before,
            after=after,
            connections=(),
            resolution=Resolution(fixes, broken, self._assumed_loops(after), self._out_of_pattern(timetable, fixes)),
        )

    def _cost(self, train: Train) -> Cost:
        """In the rescheduler's terms. The checker holds this train."""
        plan, route = self._plans.plan(self._plans.with_key[train.key]), self._checker.occupations[train.key].route
        times = by_event(*(np.rint(each).astype(np.int64).tolist() for each in (route.arr, route.dep)))
        if len(times) != len(plan.times):  # a portion that now joins its lead elsewhere; the lead bears the delay
            return Cost()
        same_day = [due + round_the_clock(time - due) for time, due in zip(times, plan.times, strict=True)]
        return Timing(plan, same_day, route.stops.tolist()).cost

    def _assumed_loops(self, after: Verdict) -> tuple[int, ...]:
        before = self._before
        meetings = breaches.new_meetings(before.overtakes + before.crossings, after.overtakes + after.crossings)
        stations = sorted({each.station for each in meetings})
        return tuple(station for station in stations if breaches.loop_is_assumed(self._checker.layout, station))

    def _out_of_pattern(self, timetable: Timetable, fixes: tuple[Fix, ...]) -> tuple[int, ...]:
        """The trains that repeated, and have been changed as no other of their series has."""

        def change(key: int) -> object:
            train = timetable.by_key[key]
            return round_the_clock(train.calls[0].first - self._draft.by_key[key].calls[0].first), run_of(train)

        found = {train.key for fix in fixes if not fix.keeps_pattern for train in fix.trains}
        found &= {key for series in self._series for key in series.keys}
        for series in self._series:
            changes = {key: change(key) for key in series.keys if timetable.by_key[key] != self._draft.by_key[key]}
            counts = Counter(changes.values())
            found.update(key for key, each in changes.items() if counts[each] == 1 < len(series.keys))
        return tuple(sorted(found))
