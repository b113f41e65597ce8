"""The unknowns of the CP-SAT model: the cycle's length, and each train's times and stops. All are in steps."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from diaeditor.engine.rules import following
from diaeditor.engine.rules.event_claims import EventClaim
from diaeditor.model.encodings import Event
from diaeditor.planning.cp_sat import cp_model
from diaeditor.planning.generate.course import Course
from diaeditor.planning.generate.cycles.problem import CycleProblem
from diaeditor.planning.generate.segments import Segment, StopsAround

Term = Any  # a number, a variable or a linear expression
YesOrNo = Any  # a Boolean variable, or the number 1 for what is certain


class Clock:
    """A dial that goes round once in a cycle. Times are kept on it, so that one yes or no orders two trains."""

    def __init__(self, cp: cp_model.CpModel, shortest: int, longest: int) -> None:
        self.cp, self.shortest, self.longest = cp, shortest, longest
        self.cycle = cp.new_int_var(shortest, longest, "cycle")
        self.orders: list[YesOrNo] = []  # all that `keep_apart` has made

    def any_time(self) -> Term:
        time = self.cp.new_int_var(0, self.longest - 1, "")
        self.cp.add(time < self.cycle)
        return time

    def after(self, time: Term, duration: Term, longest_duration: int) -> Term:
        """What the dial shows so long after it showed `time`."""
        shown = self.any_time()
        full_turns = [self.cp.new_bool_var("") for _ in range(longest_duration // self.shortest + 2)]
        self.cp.add_exactly_one(full_turns)
        for count, so_many in enumerate(full_turns):
            self.cp.add(shown == time + duration - count * self.cycle).only_enforce_if(so_many)
        return shown

    def keep_apart(
        self, one: Term, other: Term, after_one: Term, after_other: Term, only_if: Sequence[YesOrNo] = ()
    ) -> YesOrNo:
        """Going round the dial, `other` comes at least `after_one` after `one`, and `one` `after_other` after it.

        The answer says whether the dial shows less for `one`.
        """
        one_is_first = self.cp.new_bool_var("")
        self.orders.append(one_is_first)
        for lead, order in ((other - one, one_is_first), (other - one + self.cycle, ~one_is_first)):
            self.cp.add(lead >= after_one).only_enforce_if([order, *only_if])
            self.cp.add(lead + after_other <= self.cycle).only_enforce_if([order, *only_if])
        self.cp.add(after_one + after_other <= self.cycle).only_enforce_if(list(only_if))  # implied, and speeds proofs
        return one_is_first


class TimedClaim(NamedTuple):
    claim: EventClaim
    time: Term  # on the dial
    since_start: Term
    only_if: list[YesOrNo]


class TrainVariables:
    def __init__(self, problem: CycleProblem, clock: Clock, course: Course, longest_stand: int) -> None:
        self.course, self.segments = course, problem.segments[course]
        self._clock, self._step_s, self._longest_stand = clock, problem.step_s, longest_stand
        # The shortest stand at each point, if it stops there.
        self._dwell = {
            point: course.least_stand_s(point) // self._step_s for point in (*course.dwells_s, *course.wait_points)
        }
        longest = {point: max(longest_stand, dwell) for point, dwell in self._dwell.items()}

        self.stops: dict[int, YesOrNo] = {point: clock.cp.new_bool_var("") for point in course.optional_stops}
        self.stand: dict[int, Term] = {point: self._dwell[point] for point in course.dwells_s}
        self.stand |= {point: self._new_stand(point, longest[point]) for point in course.wait_points}
        self.runs_as = {segment: self._new_choice_of_variant(segment) for segment in self.segments}

        # On the dial: when it enters each segment, and arrives at each boundary whose tracks must be counted.
        self.start = clock.any_time()
        self.enters: dict[Segment, Term] = {}
        self.arrives: dict[int, Term] = {0: self.start}
        self._entered_after: dict[Segment, Term] = {}  # since its start
        self.takes: dict[Segment, Term] = {}  # from entering it to entering the next
        self.journey: Term = 0
        self.longest_journey = 0
        entry = self.start
        for segment in self.segments:
            self.enters[segment], self._entered_after[segment] = entry, self.journey
            run, longest_run = self._until(segment, Event.arrival(segment.last))
            stand = self.stand.get(segment.last, 0)
            self.takes[segment] = run + stand
            # Not `+=`: the solver's sums grow in place, which would change those kept in `_entered_after`.
            self.journey = self.journey + run + stand
            self.longest_journey += longest_run + longest.get(segment.last, 0)
            if course.tracks_known(segment.last):
                self.arrives[segment.last] = clock.after(entry, run, longest_run)
            if segment.last < course.end:
                entry = clock.after(entry, run + stand, longest_run + longest.get(segment.last, 0))
        self.event_claims = [claim for point in range(course.end + 1) for claim in self._event_claims_at(point)]

    def keeps_blocks_for(self, segment: Segment) -> Term:
        """By how much a wait at the segment's end prolongs its claims there. Its variants allow for the dwell."""
        course, point = self.course, segment.last
        if point in course.wait_points and following.keeps_blocks(
            course.layout, course.stations[point], course.ways[point - 1]
        ):
            return self.stand[point] - self._dwell[point] * self.stops.get(point, 1)
        return 0

    def _new_stand(self, point: int, longest: int) -> Term:
        cp = self._clock.cp
        if point not in self.stops:
            return cp.new_int_var(self._dwell[point], longest, "")
        stand = cp.new_int_var(0, longest, "")
        if self._dwell[point] > self._longest_stand:  # even the shortest stop here would break the limit
            cp.add(self.stops[point] == 0)
        cp.add(stand >= self._dwell[point]).only_enforce_if(self.stops[point])
        cp.add(stand == 0).only_enforce_if(~self.stops[point])
        return stand

    def _new_choice_of_variant(self, segment: Segment) -> dict[StopsAround, YesOrNo]:
        if len(segment.variants) == 1:
            return dict.fromkeys(segment.variants, 1)
        cp = self._clock.cp
        choices = {around: cp.new_bool_var("") for around in segment.variants}
        cp.add_exactly_one(choices.values())
        for around, chosen in choices.items():
            for point, stops in self.stops.items():
                if around.before < point < around.after:
                    cp.add_implication(chosen, ~stops)
                elif point in around and point in segment.stops_matter:  # beyond those it stands for any further stop
                    cp.add_implication(chosen, stops)
        return choices

    def _until(self, segment: Segment, event: int) -> tuple[Term, int]:
        """The time from the entry to a segment until an event on it, and the longest that this can be."""
        steps = {around: variant.until_s(event) // self._step_s for around, variant in segment.variants.items()}
        return sum(steps[around] * chosen for around, chosen in self.runs_as[segment].items()), max(steps.values())

    def _event_claims_at(self, point: int) -> Iterator[TimedClaim]:
        """A stop can narrow the choice of tracks, and so change what is claimed."""
        if point not in self.stops:
            for claim in self.course.event_claims_at(point, self.course.always_stops_at(point)):
                yield self._timed(claim, [])
            return
        stopping, passing = (self.course.event_claims_at(point, stops) for stops in (True, False))
        for claim in stopping:
            yield self._timed(claim, [] if claim in passing else [self.stops[point]])
        for claim in passing:
            if claim not in stopping:
                yield self._timed(claim, [~self.stops[point]])

    def _timed(self, claim: EventClaim, only_if: list[YesOrNo]) -> TimedClaim:
        segment = next(each for each in self.segments if claim.event <= Event.arrival(each.last))
        duration, longest = self._until(segment, claim.event)
        time = self._clock.after(self.enters[segment], duration, longest) if longest else self.enters[segment]
        return TimedClaim(claim, time, self._entered_after[segment] + duration, only_if)
