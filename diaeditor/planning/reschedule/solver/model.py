"""The variables of one model: the trains that it holds, and the choices of order between them."""

from collections.abc import Collection
from typing import Any

from diaeditor.planning.cp_sat import cp_model
from diaeditor.planning.reschedule.problem import Problem
from diaeditor.planning.reschedule.solver import SolveScope
from diaeditor.planning.reschedule.solver.variables import DelayVariables
from diaeditor.planning.reschedule.timing import Schedule, cost_of


class Model:
    """The `chosen` trains may change. `schedule` is the answer in hand, which bounds the delays and gives the hints."""

    def __init__(self, problem: Problem, schedule: Schedule, chosen: Collection[int], scope: SolveScope) -> None:
        self.problem, self.schedule, self.scope = problem, schedule, scope
        self.cp = cp_model.CpModel()
        self.max_delay_s = cost_of(schedule).max_delay_s
        self.chosen = set(chosen)
        self._trains = {train: DelayVariables(problem.trains.timing(schedule, train)) for train in chosen}
        self.free = {train: each for train, each in self._trains.items() if not each.plan.is_wholly_fixed}
        for variables in self.free.values():
            variables.set_free(self.cp, self.max_delay_s, scope)
        self.orders: list[Any] = []

        # Which trains can be behind their plan, and how far. Pairs that cannot meet even so are never looked at.
        self.late_trains = {*schedule, *chosen}
        bounds_s = [max(each.most_s, default=0) for each in self._trains.values()]
        self.late_s = max([*bounds_s, *(timing.most_late_s for timing in schedule.values())], default=0)

    def variables(self, train: int) -> DelayVariables | None:
        """None for a train that is left out."""
        if train not in self._trains and self.scope is SolveScope.NEIGHBOURHOOD:
            self._trains[train] = DelayVariables(self.problem.trains.timing(self.schedule, train))
        return self._trains.get(train)

    def partner(self, train: int, other: int) -> DelayVariables | None:
        """The other's variables, if their pairs are to be added from this train's side. Each pair is added once."""
        return None if other in self.free and other < train else self.variables(other)

    def new_order(self, as_it_is: bool) -> Any:
        """A choice of which of two goes first."""
        choice = self.cp.new_bool_var("")
        self.cp.add_hint(choice, as_it_is)
        self.orders.append(choice)
        return choice
