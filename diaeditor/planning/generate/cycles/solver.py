"""Runs CP-SAT in a thread, and hands over its solutions as they come.

It has one worker and a limit on its work, and so always takes the same steps. Several workers would race each other.
"""

import queue
import threading
from collections.abc import Iterator
from enum import Enum, auto

from diaeditor.planning.cp_sat import cp_model
from diaeditor.planning.generate.cycles.effort import Effort, Stage
from diaeditor.planning.generate.cycles.model import CycleModel
from diaeditor.planning.generate.cycles.problem import Solution

_LEAST_TIME_S = 0.1


class Tactic(Enum):
    """A linear programme soon finds and proves the best times, but slows the search through the trains' orders."""

    ORDERS = auto()  # without one
    ORDERS_AND_TIMES = auto()
    TIMES = auto()  # in the order of the latest solution


class SolverRun:
    """Iterate over it for each better solution. One that is bettered while the caller is busy is skipped.

    The last is never skipped, and the model's next run starts from it.
    """

    def __init__(
        self, model: CycleModel, effort: Effort, stage: Stage, share: float = 1, tactic: Tactic = Tactic.ORDERS
    ) -> None:
        """`share` is how much of the stage's work and time it may have."""
        self._tactic = tactic
        self._model, self._effort, self._stage, self._share = model, effort, stage, share
        self.proved_best = self.proved_impossible = False  # known once the solutions have run out

    def __iter__(self) -> Iterator[Solution]:
        solver = _new_solver(self._effort.work(self._stage) * self._share, with_lp=self._tactic is not Tactic.ORDERS)
        seconds = self._effort.seconds(self._stage)
        if seconds == 0:
            self._effort.cut_short = True
            return
        if seconds is not None:
            solver.parameters.max_time_in_seconds = max(seconds * self._share, _LEAST_TIME_S)
        listener = _Listener(self._model)
        thread = threading.Thread(target=self._solve, args=(solver, listener), daemon=True)
        thread.start()
        try:
            finished, share_told = False, 0.0
            while not finished:
                news = [listener.found.get()]
                news += [listener.found.get() for _ in range(listener.found.qsize())]
                finished = news[-1] is None
                share_done = 1 if finished else min(listener.work_done / solver.parameters.max_deterministic_time, 1)
                self._effort.spend(self._stage, self._share * (share_done - share_told))
                share_told = share_done
                if solutions := [each for each in news if each is not None]:
                    yield solutions[-1]
        finally:
            solver.stop_search()
            thread.join()

    def _solve(self, solver: cp_model.CpSolver, listener: "_Listener") -> None:
        try:
            cp = self._model.in_latest_order() if self._tactic is Tactic.TIMES else self._model.cp
            status = solver.solve(cp, listener)
            self.proved_best, self.proved_impossible = status == cp_model.OPTIMAL, status == cp_model.INFEASIBLE
            if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
                self._model.go_on_from(solver)
            work_was_left = solver.response_proto.deterministic_time < solver.parameters.max_deterministic_time
            was_timed = self._effort.seconds(self._stage) is not None
            if was_timed and work_was_left and not (self.proved_best or self.proved_impossible):
                self._effort.cut_short = True
        finally:
            listener.found.put(None)


def start_from(model: CycleModel, solution: Solution) -> bool:
    """Whether the model admits this solution. If so its next run starts there, and if not, near there."""
    model.hint(solution)
    solver = _new_solver(Stage.FIT.work)
    solver.parameters.fix_variables_to_their_hinted_value = True
    admitted = solver.solve(model.cp) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    if admitted:
        model.go_on_from(solver)
    return admitted


def _new_solver(work: float, with_lp: bool = False) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_deterministic_time = work
    solver.parameters.catch_sigint_signal = False
    # On mixes of up to 17 trains, these two cost more than they find.
    solver.parameters.cp_model_probing_level = 0
    solver.parameters.symmetry_level = 0
    solver.parameters.linearization_level = 2 if with_lp else 0
    return solver


class _Listener(cp_model.CpSolverSolutionCallback):
    def __init__(self, model: CycleModel) -> None:
        super().__init__()
        self._model = model
        self.found: queue.SimpleQueue[Solution | None] = queue.SimpleQueue()  # None comes last
        self.work_done = 0.0  # by the latest solution

    def on_solution_callback(self) -> None:
        self.work_done = self.deterministic_time
        self.found.put(self._model.solution(self.value))
