"""One train in the solver's model: the delay of each event, and whether it makes each stop that could be added."""

import math
from functools import cached_property
from operator import add, sub
from typing import Any

from diaeditor.model.clock import LATEST
from diaeditor.model.encodings import Event
from diaeditor.model.route import OFF
from diaeditor.planning.cp_sat import cp_model
from diaeditor.planning.reschedule.solver import SolveScope
from diaeditor.planning.reschedule.timing import LegReach, Timing
from diaeditor.planning.reschedule.train_plan import DEPARTURES

MOST_EARLY_S = 1800  # that a train may be ahead of its plan
_STEP_S = 900  # how much later one neighbourhood step may make an event
_LEGS_BEHIND, _LEGS_AHEAD = 3, 2  # how many legs away a delay can still move a leg's claims


class DelayVariables:
    """Lists are by event. Until the train is set free, its present delays stand in them as constants."""

    def __init__(self, timing: Timing) -> None:
        self.timing, self.plan = timing, timing.plan
        self.is_free = False
        self.present_s: list[int] = list(map(sub, timing.times, self.plan.times))
        self.least_s = self.most_s = self.present_s  # the bounds of each delay
        self.delay: list[Any] = list(self.present_s)
        self.adds_stop: dict[int, Any] = {}  # by point

    def time(self, event: int) -> Any:
        return self.delay[event] + self.plan.times[event]

    @cached_property
    def earliest(self) -> list[int]:
        return list(map(add, self.plan.times, self.least_s))

    @cached_property
    def latest(self) -> list[int]:
        return list(map(add, self.plan.times, self.most_s))

    def widest_spans(self, planned: LegReach) -> LegReach:
        """For each leg, the earliest start and the latest end that its claims can have."""
        if not self.is_free:
            return self.timing.spans
        least_s, most_s = self.least_s[DEPARTURES], self.most_s[DEPARTURES]
        return LegReach(
            [time + min(least_s[max(leg - _LEGS_BEHIND, 0) : leg + 2]) for leg, time in enumerate(planned.start)],
            [time + max(most_s[leg : leg + _LEGS_AHEAD + 1]) for leg, time in enumerate(planned.end)],
        )

    def set_free(self, model: cp_model.CpModel, max_delay_s: int, scope: SolveScope) -> None:
        """It may be no later than `max_delay_s` at any stop, since the answer in hand is as good as that."""
        self.is_free = True
        self.least_s = self._least_delays_s()
        self.most_s = self._most_delays_s(max_delay_s, _STEP_S if scope is SolveScope.NEIGHBOURHOOD else math.inf)
        for point in self.plan.points:
            self._add_point(model, point, scope)
        for leg in self.plan.legs:
            if not self.plan.has_left(leg):
                self._add_running_time(model, leg)

    def _least_delays_s(self) -> list[int]:
        """A freight may run early, though not from its origin. Any other train may only arrive early at a stop."""
        plan = self.plan
        not_before = list(plan.not_before)
        for event in range(Event.arrival(1), len(not_before)):
            point = Event.point(event)
            if plan.fixed[event] or not_before[event] != plan.times[event] or plan.way[point - 1] == OFF:
                continue
            if plan.train_class.freight or (plan.stops[point] and not Event.is_departure(event)):
                not_before[event] -= MOST_EARLY_S
        running_alone_s = map(sub, plan.earliest(not_before), plan.times)
        return list(map(min, running_alone_s, self.present_s))

    def _most_delays_s(self, max_delay_s: int, step_s: float) -> list[int]:
        """Backwards from the end: before a stop it may be later by as much as it can make good on the way."""
        plan = self.plan
        counted_arrivals = {Event.arrival(point) for point in plan.counted_points}
        most_s = [max_delay_s + 1] * len(plan.times)
        for event in reversed(range(len(plan.times) - 1)):
            point = Event.point(event)
            needed_s = plan.shortest_run_s[point] if Event.is_departure(event) else plan.planned_stop_s(point)
            in_hand_s = plan.times[event + 1] - plan.times[event] - needed_s
            most_s[event] = most_s[event + 1] + in_hand_s
            if event in counted_arrivals:
                most_s[event] = min(most_s[event], max_delay_s)
        return [
            0 if fixed else max(int(min(most, present + step_s)), present)
            for fixed, most, present in zip(plan.fixed, most_s, self.present_s, strict=True)
        ]

    def _add_point(self, model: cp_model.CpModel, point: int, scope: SolveScope) -> None:
        plan, delay = self.plan, self.delay
        arrival, departure = Event.arrival(point), Event.departure(point)
        is_worth_trying = scope is SolveScope.ALONE or plan.can_stand_aside[point] or self.timing.stops[point]
        may_add_stop = plan.may_add_stop[point] and not plan.fixed[arrival] and is_worth_trying

        self._add_delay(model, arrival)
        if may_add_stop:
            self._add_delay(model, departure)
            self.adds_stop[point] = stops = model.new_bool_var("")
            model.add_hint(stops, self.timing.stops[point])
            model.add(delay[departure] == delay[arrival]).only_enforce_if(~stops)
            model.add(delay[departure] >= delay[arrival] + plan.shortest_dwell_s[point] * stops)
        elif plan.stops[point] and not plan.has_one_time[point]:
            self._add_delay(model, departure)
            model.add(self.time(departure) - self.time(arrival) >= plan.shortest_dwell_s[point])
        else:
            delay[departure] = delay[arrival]

    def _add_delay(self, model: cp_model.CpModel, event: int) -> None:
        self.delay[event] = model.new_int_var(self.least_s[event], self.most_s[event], "")
        model.add_hint(self.delay[event], self.present_s[event])

    def _add_running_time(self, model: cp_model.CpModel, leg: int) -> None:
        plan = self.plan
        running_s = self.time(Event.arrival(leg + 1)) - self.time(Event.departure(leg))
        if leg in self.adds_stop:
            running_s -= plan.supplements[leg].start_s * self.adds_stop[leg]
        if leg + 1 in self.adds_stop:
            running_s -= plan.supplements[leg].stop_s * self.adds_stop[leg + 1]
        model.add_linear_constraint(running_s, plan.shortest_run_s[leg], int(min(plan.longest_run_s[leg], LATEST)))

    def solved_timing(self, solver: cp_model.CpSolver) -> Timing:
        stops = list(self.plan.stops)
        for point, adds_stop in self.adds_stop.items():
            stops[point] = bool(solver.value(adds_stop))
        return Timing(self.plan, [solver.value(self.time(event)) for event in range(len(self.delay))], stops)
