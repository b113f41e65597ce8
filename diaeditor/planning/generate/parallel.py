"""The parallel diagram (평행 다이어): every class at the speed of the slowest, at one even headway."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

import numpy as np

from diaeditor._i18n import tr
from diaeditor.engine.layout import Layout
from diaeditor.engine.occupation import Occupation
from diaeditor.engine.rules import event_claims, following
from diaeditor.model.clock import DAY, format_time
from diaeditor.model.document import Document
from diaeditor.model.encodings import TrackSet
from diaeditor.model.errors import InputError
from diaeditor.model.train import Train
from diaeditor.model.train_edits import shift
from diaeditor.planning.generate.course import Course
from diaeditor.planning.generate.cycles.clock_face import clock_face_cycles_s, round_time_s
from diaeditor.planning.generate.cycles.cycle import Cycle, if_it_repeats
from diaeditor.planning.generate.cycles.meshing import meshed, offsets_clear_of_event_claims
from diaeditor.planning.generate.cycles.planner import has_single_track, problem_for, refuse_odd_interval
from diaeditor.planning.generate.cycles.problem import CycleProblem
from diaeditor.planning.generate.cycles.repeating import proposal_of
from diaeditor.planning.generate.cycles.stacking import stacked
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.planning.generate.request import Proposal, Request
from diaeditor.planning.generate.trials import Trials
from diaeditor.planning.standard import round_up


def parallel(document: Document, index: int, request: Request) -> Iterator[Proposal]:
    trials = Trials(document, document.timetables[index])
    if len(request.routes) > 1 and has_single_track(trials.layout, request.ways):
        raise InputError(tr("parallel trains cannot cross on single track; choose one direction, or draw a net"))
    refuse_odd_interval(request.interval_s, request.step_s)
    problems = [problem_for(trials.layout, request, [ways], may_wait=False) for ways in request.routes]
    by_direction = [_at_one_speed(problem.trains) for problem in problems]
    spacing = _Spacing(trials.layout, request, by_direction)
    unbuffered = _Spacing(trials.layout, replace(request, buffer_s=0), by_direction) if request.buffer_s else spacing

    least_s = spacing.next_headway_s(unbuffered.least_headway_s() + round_up(request.buffer_s, request.step_s))
    headway_s = request.interval_s or least_s
    cycle = spacing.cycle_at(headway_s) if headway_s >= least_s else None
    if request.clock_face and request.interval_s is None and cycle:
        cycle = spacing.in_clock_face_cycle(least_s) or cycle
    if cycle is None:
        raise InputError(
            tr(
                "a headway of {asked} is too short; these trains need {least}",
                asked=format_time(headway_s),
                least=format_time(spacing.next_headway_s(max(headway_s, least_s))),
            )
        )
    proposal = proposal_of(GeneratorKind.PARALLEL, trials, request, cycle._replace(proven=True), len(request.sequence))
    shortest_s = 0 if request.seeks_shortest else least_s * len(request.sequence)
    own_speed_cycle_s = _own_speed_cycle_s(trials.layout, request, problems)
    yield replace(proposal, own_speed_cycle_s=own_speed_cycle_s, shortest_s=shortest_s)


def _own_speed_cycle_s(layout: Layout, request: Request, problems: Sequence[CycleProblem]) -> int:
    """To compare with: the same order at the classes' own speeds. The two directions must fit each other there too."""
    solutions = [stacked(problem) for problem in problems]
    cycle_s = max(solution.cycle_s for solution in solutions)
    if len(problems) == 1 or not event_claims.in_force(layout):
        return cycle_s
    down, up = (
        [course.train(start) for course, start in zip(problem.trains, solution.starts, strict=True)]
        for problem, solution in zip(problems, solutions, strict=True)
    )
    while cycle_s < DAY and not len(offsets_clear_of_event_claims(layout, request, down, up, cycle_s)):
        cycle_s += request.step_s
    return cycle_s


def _at_one_speed(courses: Sequence[Course]) -> list[Train]:
    """Every train leaves or passes each station at the same time after its start: that of the slowest there."""
    slowest_s = np.max([np.diff(course.unhindered.route.dep) for course in courses], axis=0)
    departures = [0, *accumulate(round(seconds) for seconds in slowest_s.tolist())]
    trains = []
    for course in courses:
        train = course.unhindered.train
        calls = (call.shifted(departure - call.last) for call, departure in zip(train.calls, departures, strict=True))
        trains.append(replace(train, calls=tuple(calls)))
    return trains


class _Spacing:
    """Tries headways for the trains of each direction, which all start at 0."""

    def __init__(self, layout: Layout, request: Request, by_direction: list[list[Train]]) -> None:
        self._layout, self._request, self._by_direction = layout, request, by_direction
        self._train_count, self._step_s = len(by_direction[0]), request.step_s
        self._tried: dict[int, Cycle | None] = {}

    def cycle_at(self, headway_s: int) -> Cycle | None:
        if headway_s not in self._tried:
            self._tried[headway_s] = self._try(headway_s)
        return self._tried[headway_s]

    def least_headway_s(self) -> int:
        """The line's own need is nearly always the answer; only the stations can make it more."""
        step_s = self._step_s
        on_the_line_s = max(_line_headway_s(self._layout, trains) for trains in self._by_direction)
        least_s = enough_s = max(round_up(on_the_line_s, step_s), step_s)
        while not self.cycle_at(enough_s):
            self._refuse_beyond_a_day(enough_s)
            enough_s *= 2
        # A train may slip in between another's two event claims, so there a headway can fail where a shorter fits.
        if event_claims.in_force(self._layout):
            return self.next_headway_s(least_s)
        headways_s = range(max(least_s, enough_s // 2 + step_s), enough_s + 1, step_s)
        return headways_s[bisect_left(headways_s, True, key=lambda each: self.cycle_at(each) is not None)]

    def next_headway_s(self, headway_s: int) -> int:
        """The first that fits, from this one on."""
        while not self.cycle_at(headway_s):
            self._refuse_beyond_a_day(headway_s)
            headway_s += self._step_s
        return headway_s

    def in_clock_face_cycle(self, least_headway_s: int) -> Cycle | None:
        """Where the trains do not divide the cycle, their headways differ by a minute or, failing that, by a step."""
        count = self._train_count
        for length_s in clock_face_cycles_s(least_headway_s * count, self._step_s):
            grains_s = [round_time_s(self._request), self._step_s]
            if length_s % (count * self._step_s) == 0:
                grains_s = [self._step_s]  # one even headway is worth more than round minutes
            for grain_s in grains_s:
                starts = [length_s * place // count // grain_s * grain_s for place in range(count)]
                wide_enough = all(b - a >= least_headway_s for a, b in pairwise([*starts, length_s]))
                if wide_enough and (cycle := self._leaving_at(starts, length_s)):
                    return cycle
        return None

    def _refuse_beyond_a_day(self, headway_s: int) -> None:
        if headway_s * self._train_count > DAY:
            raise InputError(tr("these trains do not fit into a day"))

    def _try(self, headway_s: int) -> Cycle | None:
        length_s = self._train_count * headway_s
        return self._leaving_at(range(0, length_s, headway_s), length_s)

    def _leaving_at(self, starts: Sequence[int], length_s: int) -> Cycle | None:
        spaced = [[shift(*each) for each in zip(own, starts, strict=True)] for own in self._by_direction]
        if len(spaced) > 1:
            down, up = spaced
            return meshed(self._layout, self._request, down, up, length_s)
        return if_it_repeats(self._layout.document, Cycle(length_s, spaced[0]))


def _line_headway_s(layout: Layout, trains: Sequence[Train]) -> float:
    """The most that any of these trains, which all start at 0, must keep behind the one before it."""
    occupations = [Occupation(layout, train) for train in trains]
    needs_s = [0.0]
    for ahead, behind in pairwise([*occupations, occupations[0]]):
        needs_s.append(following.shortfall_s(ahead.claims.end, behind.claims.start))
        on_the_same_track = (TrackSet.sizes(ahead.tracks) == 1) & (ahead.tracks == behind.tracks)
        needs_s += (ahead.track_to - behind.track_from)[on_the_same_track].tolist()
    return max(needs_s)
