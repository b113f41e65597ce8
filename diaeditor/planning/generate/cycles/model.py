"""A `CycleProblem` as a CP-SAT model. Times and durations are in steps."""

from collections.abc import Callable
from itertools import combinations, pairwise

from diaeditor.planning.cp_sat import cp_model
from diaeditor.planning.generate.course import Course
from diaeditor.planning.generate.cycles.clock_face import MINUTE_S, round_time_s
from diaeditor.planning.generate.cycles.problem import CycleProblem, Solution
from diaeditor.planning.generate.cycles.track_sharing import share_tracks
from diaeditor.planning.generate.cycles.variables import Clock, Term, TimedClaim, TrainVariables, YesOrNo
from diaeditor.planning.generate.segments import Segment
from diaeditor.planning.operable import PASSENGER_STAND_S, waiting_weight

_EVEN_WITHIN = 5  # evenly spread trains keep within a fifth of their mean interval, give or take a step


class CycleModel:
    """For a cycle from `shortest` to `longest`. With nothing to minimise, any solution will do."""

    def __init__(self, problem: CycleProblem, shortest: int, longest: int, known: Solution | None = None) -> None:
        """A class with no limit may stand for a whole cycle, or as long as any train does in a `known` solution."""
        self.cp, self._problem = cp_model.CpModel(), problem
        self._clock = Clock(self.cp, shortest, longest)
        self._cycle = self._clock.cycle
        known_stands_s = [stand_s for own in known.stands_s for stand_s in own.values()] if known else []
        self._unlimited_stand_s = max(longest * problem.step_s, PASSENGER_STAND_S, *known_stands_s)
        self._trains = [
            TrainVariables(problem, self._clock, course, self._longest_stand(course)) for course in problem.trains
        ]
        self._deviations: dict[Course, list[tuple[Term, int]]] = {}
        self._last_solve: cp_model.CpSolver | None = None

        self.cp.add(self._trains[0].start == 0)
        for train in self._trains:
            self._keep_from_its_own_repeats(train)
        for one, other in combinations(self._trains, 2):
            self._keep_apart(one, other)
        for course in problem.courses:
            self._keep_in_turn([train for train in self._trains if train.course is course])
        for boundary in problem.boundaries:
            share_tracks(problem, self._clock, self._trains, boundary)

    @property
    def cycle(self) -> Term:
        return self._cycle

    def waiting(self) -> Term:
        """The journeys' times, weighted by rank. A stop costs one step more, so that none is made for nothing."""
        mix = [course.standard.train_class for course in self._problem.courses]
        return sum(
            waiting_weight(train.course.standard.train_class, mix) * (train.journey + sum(train.stops.values()))
            for train in self._trains
        )

    def unevenness(self) -> Term:
        """How far the gaps within each class are from their mean, beyond what rounding the departures explains."""
        rounding = round_time_s(self._problem.request) // self._problem.step_s
        excesses = []
        for course in self._problem.courses:
            for deviation, count in self._deviations_of(course):
                excesses.append(self.cp.new_int_var(0, count * self._clock.longest, ""))
                self.cp.add_max_equality(excesses[-1], [0, deviation - count * (rounding - 1)])
        return sum(excesses)

    def irregularity(self, unevenness: Term) -> Term:
        """First the unevenness, then the worst that any train of a class suffers, and last the odd departures."""
        odd_departures = self._odd_departures()
        worst, most = self._worst_waits_in_minutes()
        return (len(odd_departures) + 1) * ((most + 1) * unevenness + worst) + sum(odd_departures)

    def _worst_waits_in_minutes(self) -> tuple[Term, int]:
        """Each class's longest wait and greatest loss, which shares the waiting out. And the most that they can be."""
        step_s, worst, most = self._problem.step_s, [], 0
        for name in dict.fromkeys(course.name for course in self._problem.courses):
            trains = [train for train in self._trains if train.course.name == name and train.course.wait_points]
            if not trains:
                continue
            bound = max(train.longest_journey for train in trains) * step_s // MINUTE_S + 1
            longest_wait, greatest_loss = (self.cp.new_int_var(0, bound, "") for _ in range(2))
            for train in trains:
                course = train.course
                self.cp.add(train.journey * step_s - course.journey_s <= greatest_loss * MINUTE_S)
                for point in course.wait_points:
                    self.cp.add(train.stand[point] * step_s - course.dwells_s.get(point, 0) <= longest_wait * MINUTE_S)
            worst += [longest_wait, greatest_loss]
            most += 2 * bound
        return sum(worst), most

    def _odd_departures(self) -> list[YesOrNo]:
        """Whether each train leaves at a time that is not round."""
        rounding = round_time_s(self._problem.request) // self._problem.step_s
        odd = []
        for train in self._trains[1:] if rounding > 1 else ():
            whole, rest = self.cp.new_int_var(0, self._clock.longest, ""), self.cp.new_int_var(0, rounding - 1, "")
            odd.append(self.cp.new_bool_var(""))
            self.cp.add(train.start == rounding * whole + rest)
            self.cp.add(rest == 0).only_enforce_if(~odd[-1])
        return odd

    def minimise(self, aim: Term) -> None:
        self.cp.minimize(aim)

    def allow_no_more(self, aim: Term) -> None:
        """Than the latest solution has."""
        if self._last_solve is not None and not isinstance(aim, int):
            self.cp.add(aim <= self._last_solve.value(aim))

    def in_latest_order(self) -> cp_model.CpModel:
        """A copy in which only the times and the stops are still open."""
        copy = self.cp.clone()
        if latest := self._last_solve:
            for order in self._clock.orders:
                copy.add(copy.get_bool_var_from_proto_index(order.index) == latest.value(order))
        return copy

    def go_on_from(self, solver: cp_model.CpSolver) -> None:
        """Hint every variable at the value that this solver has found."""
        self._last_solve = solver
        self.cp.clear_hints()  # type: ignore[no-untyped-call]
        values = list(solver.response_proto.solution)
        self.cp.proto.solution_hint.vars.extend(range(len(values)))
        self.cp.proto.solution_hint.values.extend(values)

    def hint(self, solution: Solution) -> None:
        step_s = self._problem.step_s
        self.cp.add_hint(self._cycle, solution.cycle_s // step_s)
        starts = [(start - solution.starts[0]) % solution.cycle_s for start in solution.starts]
        for course in self._problem.courses:
            places = [place for place, train in enumerate(self._trains) if train.course is course]
            for place, in_turn in zip(places, sorted(places, key=starts.__getitem__), strict=True):
                train, stands_s = self._trains[place], solution.stands_s[in_turn]
                self.cp.add_hint(train.start, starts[in_turn] // step_s)
                for point in course.wait_points:
                    self.cp.add_hint(train.stand[point], stands_s.get(point, course.dwells_s.get(point, 0)) // step_s)
                    if point in train.stops:
                        self.cp.add_hint(train.stops[point], point in stands_s)

    def solution(self, value_of: Callable[[Term], int]) -> Solution:
        step_s, starts, stands_s = self._problem.step_s, [], []
        for train in self._trains:
            stops = [point for point in train.course.wait_points if value_of(train.stops.get(point, 1))]
            starts.append(value_of(train.start) * step_s)
            stands_s.append({point: value_of(train.stand[point]) * step_s for point in stops})
        return Solution(value_of(self._cycle) * step_s, tuple(starts), tuple(stands_s))

    def _longest_stand(self, course: Course) -> int:
        limit_s = self._problem.request.longest_stand_s(course.standard.train_class)
        return (self._unlimited_stand_s if limit_s is None else limit_s) // self._problem.step_s

    def _keep_from_its_own_repeats(self, train: TrainVariables) -> None:
        for segment in train.segments:
            self.cp.add(self._entry_gap(train, segment, train, segment) <= self._cycle)
        for one, other in combinations(train.event_claims, 2):
            if one.claim.rival == other.claim.resource:
                # Its own claims may be close. If the later comes before the next repeat's earlier, that is all to ask.
                earlier, later = sorted((one, other), key=lambda each: each.claim.event)
                gap, before_repeat = self._problem.gap_in_steps(one.claim.gap_s), self.cp.new_bool_var("")
                between = later.since_start - earlier.since_start
                self.cp.add(between + gap <= self._cycle).only_enforce_if(before_repeat)
                self._keep_claims_apart(one, other._replace(only_if=[*other.only_if, ~before_repeat]))

    def _keep_apart(self, one: TrainVariables, other: TrainVariables) -> None:
        orders = []
        for own, theirs in self._problem.shared_segments(one.course, other.course):
            after_one, after_other = self._entry_gap(one, own, other, theirs), self._entry_gap(other, theirs, one, own)
            orders.append(self._clock.keep_apart(one.enters[own], other.enters[theirs], after_one, after_other))
        if one.course.ways == other.course.ways:
            self._limit_overtaking(one, other, orders)
        for own_claim in one.event_claims:
            for their_claim in other.event_claims:
                if own_claim.claim.rival == their_claim.claim.resource:
                    self._keep_claims_apart(own_claim, their_claim)

    def _limit_overtaking(self, one: TrainVariables, other: TrainVariables, orders: list[YesOrNo]) -> None:
        """`one` enters a segment between two repeats of `other`, and unless one overtakes, the next between the same.

        A train's own repeats stand just as it does, and so never overtake it.
        """
        allows = self._problem.request.overtaking.allows
        own_class, their_class = one.course.standard.train_class, other.course.standard.train_class
        for own, theirs, one_is_first in list(zip(one.segments, other.segments, orders, strict=True))[:-1]:
            on_the_dial = other.enters[theirs] - one.enters[own] + other.takes[theirs] - one.takes[own]
            for next_lead, order in ((on_the_dial, one_is_first), (on_the_dial + self._cycle, ~one_is_first)):
                if not allows(their_class, own_class):
                    self.cp.add(next_lead > 0).only_enforce_if(order)
                if not allows(own_class, their_class):
                    self.cp.add(next_lead < self._cycle).only_enforce_if(order)

    def _keep_claims_apart(self, one: TimedClaim, other: TimedClaim) -> None:
        gap = self._problem.gap_in_steps(one.claim.gap_s)
        self._clock.keep_apart(one.time, other.time, gap, gap, only_if=[*one.only_if, *other.only_if])

    def _entry_gap(self, ahead: TrainVariables, own: Segment, behind: TrainVariables, theirs: Segment) -> Term:
        """The problem's `entry_gap` for whichever variants the two trains run their segments as."""
        table = {
            around: [self._problem.entry_gap(variant, follower) for follower in theirs.variants.values()]
            for around, variant in own.variants.items()
        }
        least, most = min(map(min, table.values())), max(map(max, table.values()))
        gap: Term = least
        if least < most:
            gap = self.cp.new_int_var(least, most, "")
            for around, row in table.items():
                choices = zip(row, behind.runs_as[theirs].values(), strict=True)
                bound = self.cp.add(gap >= sum(steps * chosen for steps, chosen in choices))
                if len(table) > 1:
                    bound.only_enforce_if(ahead.runs_as[own][around])
        same_direction = ahead.course.ways == behind.course.ways
        return gap + ahead.keeps_blocks_for(own) if same_direction else gap

    def _keep_in_turn(self, alike: list[TrainVariables]) -> None:
        """Trains of one course are interchangeable, so fix their order; and spread them if that is asked."""
        for one, other in pairwise(alike):
            self.cp.add(one.start < other.start)
        if self._problem.request.even:
            for deviation, count in self._deviations_of(alike[0].course):
                self.cp.add(_EVEN_WITHIN * (deviation - count + 1) <= self._cycle)

    def _deviations_of(self, course: Course) -> list[tuple[Term, int]]:
        """How far each gap between its trains is from the mean, times their count to stay whole; and that count."""
        if course not in self._deviations:
            starts = [train.start for train in self._trains if train.course is course]
            gaps, count = [later - earlier for earlier, later in pairwise(starts)], len(starts)
            self._deviations[course] = []
            for gap in [*gaps, self._cycle - sum(gaps)] if gaps else ():
                deviation = self.cp.new_int_var(0, count * self._clock.longest, "")
                self.cp.add_abs_equality(deviation, count * gap - self._cycle)
                self._deviations[course].append((deviation, count))
        return self._deviations[course]
