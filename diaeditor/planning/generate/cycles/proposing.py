"""The proposals of a net or a pattern: previews, then the diagram, and then the same with what its limits cost."""

from collections.abc import Generator, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from diaeditor._i18n import later
from diaeditor.model import progress
from diaeditor.model.errors import InputError
from diaeditor.planning.generate.cycles.clock_face import clock_face_cycles_s
from diaeditor.planning.generate.cycles.effort import Effort, Stage
from diaeditor.planning.generate.cycles.obstacles import why_no_cycle
from diaeditor.planning.generate.cycles.planner import CyclePlanner, Searching, answer_of, refuse_odd_interval
from diaeditor.planning.generate.cycles.problem import Solution
from diaeditor.planning.generate.cycles.repeating import proposal_of
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.planning.generate.request import Proposal, Request
from diaeditor.planning.generate.trials import Trials


class Proposer:
    def __init__(self, kind: GeneratorKind, trials: Trials, request: Request) -> None:
        refuse_odd_interval(request.interval_s, request.step_s)
        self._kind, self._trials, self._request = kind, trials, request
        self.effort = Effort(request.seconds)
        self.planner = CyclePlanner(trials.layout, request, self.effort)

    def proposals(self) -> Iterator[Proposal]:
        request = self._request
        progress.stage(later("Finding the cycle"))
        best = yield from self._shown(self._best())
        if best is None:
            raise InputError(why_no_cycle(self.planner))
        proposal = replace(self._proposal(best), cut_short=self.effort.cut_short)
        yield proposal

        progress.stage(later("Working out what the limits cost"))
        shortest = best
        if not request.seeks_shortest and (request.with_cost or request.interval_s is None):
            if self._shortest and self._shortest.cycle_s <= best.cycle_s:
                shortest = self._shortest
            proposal = replace(proposal, shortest_s=shortest.cycle_s, cut_short=self.effort.cut_short)
            yield proposal
        if request.with_cost and request != replace(request.without_limits(), with_cost=True):
            without_limits_s = self._cycle_without_limits_s(shortest)
            yield replace(proposal, cycle_without_limits_s=without_limits_s, cut_short=self.effort.cut_short)

    def _best(self) -> Searching:
        request, planner = self._request, self.planner
        if request.previews and (first := planner.without_search(self._first_cycle_s())):
            yield first
        if request.seeks_shortest:
            valid = yield from planner.shortest()
        elif request.interval_s:
            valid = self._in_chosen_cycle(request.interval_s)
        else:
            valid = self._in_clock_face_cycle()
        if valid is None:
            return None
        yield valid
        return (yield from planner.improved(valid))

    def _first_cycle_s(self) -> int:
        request, stacked_s = self._request, self.planner.stacked_s
        if request.seeks_shortest:
            return stacked_s
        return request.interval_s or next(clock_face_cycles_s(stacked_s, request.step_s), stacked_s)

    def _in_chosen_cycle(self, cycle_s: int) -> Solution | None:
        """A tight cycle is easier to find from the shortest than from nothing."""
        if cycle_s < self.planner.least_s:
            return None
        found = self.planner.any_in(cycle_s)
        if not found and self._shortest and self._shortest.cycle_s <= cycle_s:
            return self.planner.any_in(cycle_s, near=self._shortest)
        return found

    def _in_clock_face_cycle(self) -> Solution | None:
        """A longer cycle need not fit where a shorter does: on single track it can ask for longer waits."""
        for cycle_s in clock_face_cycles_s(self.planner.least_s, self._request.step_s):
            if found := self.planner.without_search(cycle_s):
                return found
            if self._shortest is None:
                return None
            if self._shortest.cycle_s <= cycle_s and (found := self.planner.any_in(cycle_s, near=self._shortest)):
                return found
        return self._shortest

    @cached_property
    def _shortest(self) -> Solution | None:
        return answer_of(self.planner.shortest())

    def _cycle_without_limits_s(self, shortest: Solution) -> int:
        free = CyclePlanner(self._trials.layout, replace(self._request.without_limits(), previews=False), self.effort)
        found = answer_of(free.shortest(shortest, Stage.COMPARISON))
        # A shorter cycle that keeps to the limits was only missed, and is not their cost.
        if found is None or found.cycle_s >= shortest.cycle_s or self.planner.admits(found):
            return shortest.cycle_s
        return found.cycle_s

    def _shown(self, searching: Searching) -> Generator[Proposal, None, Solution | None]:
        """A preview that cannot be placed is passed over, so that watching never changes the answer."""
        shown = None
        while True:
            try:
                solution = next(searching)
            except StopIteration as end:
                answer: Solution | None = end.value
                return answer
            if self._request.previews and solution != shown:
                shown = solution
                with suppress(InputError):
                    yield self._proposal(solution, is_preview=True)

    def _proposal(self, solution: Solution, is_preview: bool = False) -> Proposal:
        on_one_track = len(self.planner.sides[0].trains)
        cycle = self.planner.drawn(solution)
        return proposal_of(self._kind, self._trials, self._request, cycle, on_one_track, is_preview)
