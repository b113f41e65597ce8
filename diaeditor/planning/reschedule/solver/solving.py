"""Builds the model, and minimises the parts of the cost one after the other."""

from collections.abc import Collection
from typing import Any

from diaeditor.model.encodings import Event
from diaeditor.planning.cp_sat import cp_model
from diaeditor.planning.reschedule.problem import Problem
from diaeditor.planning.reschedule.solver import SolvedSchedule, SolveScope
from diaeditor.planning.reschedule.solver.model import Model
from diaeditor.planning.reschedule.solver.orders import LegOrders, add_closures, add_rival_events
from diaeditor.planning.reschedule.solver.tracks import add_station_tracks
from diaeditor.planning.reschedule.solver.variables import DelayVariables
from diaeditor.planning.reschedule.timing import LATE_WEIGHT, STOP_COST_S, Schedule

_WORKERS = 4
_LARGEST_DELAY_SHARE = 0.4  # of the computing time
_LEAST_TIME_S, _TIES_TIME_S = 0.05, 0.4
_POINT_WORK_S = 0.003  # of putting one point of a train in the model
_SOLVER_UNIT_S = 10  # what one unit of CP-SAT's own count of work takes on these models


def solved(
    problem: Problem, schedule: Schedule, chosen: Collection[int], scope: SolveScope, time_s: float, deadline: float
) -> SolvedSchedule | None:
    """The best that is found for the chosen trains in about `time_s`. Raises TimeoutError if it cannot even begin."""
    stopwatch = problem.stopwatch
    began = stopwatch.now()
    model = Model(problem, schedule, chosen, scope)
    leg_orders = LegOrders(model)
    for train in model.free:
        stopwatch.spend(_POINT_WORK_S * len(problem.trains.plan(train).points))
        if stopwatch.now() > deadline:
            raise TimeoutError
        add_closures(model, train)
        leg_orders.add(train)
        add_rival_events(model, train)
    add_station_tracks(model)
    _add_precedences(model)
    goals = _Goals(model)
    # A neighbourhood's step is short, so building its model is not counted against it.
    until = min(deadline, (stopwatch.now() if scope is SolveScope.NEIGHBOURHOOD else began) + time_s)
    return _minimised_in_turn(model, goals, until)


def _add_precedences(model: Model) -> None:
    for precedence in model.problem.precedences.all:
        if model.chosen.isdisjoint(precedence.trains):
            continue
        before, after, seconds = precedence
        first, second = model.variables(before.train), model.variables(after.train)
        if first and second:
            model.cp.add(second.time(after.event) - first.time(before.event) >= seconds)


class _Goals:
    """`Timing.cost`, in the model's variables."""

    def __init__(self, model: Model) -> None:
        self._cp = cp = model.cp
        unavoidable_s = [timing.cost.max_delay_s for train, timing in model.schedule.items() if train not in model.free]
        for train in model.free.values():
            unavoidable_s += [train.least_s[Event.arrival(point)] for point in train.plan.counted_points]
        self.least_max_delay_s = max([0, *unavoidable_s])
        present_s = max(model.max_delay_s, self.least_max_delay_s)
        self.max_delay = cp.new_int_var(self.least_max_delay_s, present_s, "")
        cp.add_hint(self.max_delay, present_s)

        weighted, moved = [], []
        for train in model.free.values():
            for point in train.plan.counted_points:
                late, early = self._late_and_early(train, Event.arrival(point))
                cp.add(self.max_delay >= late)
                weighted.append(train.plan.weight * (LATE_WEIGHT * late + early))
            moved += [sum(self._late_and_early(train, Event.departure(point))) for point in train.plan.points]
            moved += [STOP_COST_S * adds_stop for adds_stop in train.adds_stop.values()]
        self.weighted, self.moved = sum(weighted), sum(moved)

    def _late_and_early(self, train: DelayVariables, event: int) -> tuple[Any, Any]:
        """Both count towards the cost, so at its least one of them is 0."""
        if train.least_s[event] >= 0:
            return train.delay[event], 0
        early = self._cp.new_int_var(0, -train.least_s[event], "")
        self._cp.add_hint(early, max(-train.present_s[event], 0))
        self._cp.add(train.delay[event] + early >= 0)
        return train.delay[event] + early, early


def _minimised_in_turn(model: Model, goals: _Goals, until: float) -> SolvedSchedule | None:
    solver, proven = None, True
    stages = [(goals.weighted, 1.0)]
    if model.max_delay_s > goals.least_max_delay_s:
        stages.insert(0, (goals.max_delay, _LARGEST_DELAY_SHARE))
    for goal, share in stages:
        found = _minimised(model, goal, max(share * (until - model.problem.stopwatch.now()), _LEAST_TIME_S))
        if found is None:
            return SolvedSchedule(_schedule(model, solver), proven=False) if solver else None
        solver = found
        proven = proven and solver.response_proto.status == cp_model.OPTIMAL

    assert solver
    _fix_all_but_ties(model, solver)
    solver = _minimised(model, goals.moved, _TIES_TIME_S) or solver
    return SolvedSchedule(_schedule(model, solver), proven)


def _minimised(model: Model, goal: Any, time_s: float) -> cp_model.CpSolver | None:
    """The solver with its solution, if it found one. Later goals start from that, and may not make this one worse."""
    cp, solver = model.cp, cp_model.CpSolver()
    stopwatch = model.problem.stopwatch
    if stopwatch.counts_work:  # several workers would race each other
        solver.parameters.max_deterministic_time = time_s / _SOLVER_UNIT_S
        solver.parameters.num_workers = 1
    else:
        solver.parameters.max_time_in_seconds = time_s
        solver.parameters.num_workers = _WORKERS
    solver.parameters.catch_sigint_signal = False
    cp.minimize(goal)
    status = solver.solve(cp)
    stopwatch.spend(_LEAST_TIME_S + _SOLVER_UNIT_S * solver.response_proto.deterministic_time)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    cp.add(goal <= solver.value(goal))
    cp.clear_hints()  # type: ignore[no-untyped-call]
    for index, value in enumerate(solver.response_proto.solution):
        cp.add_hint(cp.get_int_var_from_proto_index(index), value)
    return solver


def _fix_all_but_ties(model: Model, solver: cp_model.CpSolver) -> None:
    """Ties are broken with the orders, the passes and the arrivals at stops as they are."""
    settled = list(model.orders)
    for train in model.free.values():
        settled += [adds_stop for adds_stop in train.adds_stop.values() if not solver.value(adds_stop)]
        settled += [train.delay[Event.arrival(point)] for point in train.plan.counted_points]
    for variable in settled:
        model.cp.add(variable == solver.value(variable))


def _schedule(model: Model, solver: cp_model.CpSolver) -> Schedule:
    return {train: variables.solved_timing(solver) for train, variables in model.free.items()}
