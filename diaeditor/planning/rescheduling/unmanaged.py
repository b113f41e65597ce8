"""What follows from a disturbance if nobody acts."""

from collections.abc import Iterable, Iterator
from itertools import accumulate

from diaeditor.engine.verdict import Conflict, Spot
from diaeditor.planning.rescheduling.board import Board, Schedule
from diaeditor.planning.rescheduling.run import Timing


def left_alone(board: Board, seeds: Iterable[int]) -> Schedule:
    """Late trains stay as late as they are, and no other train moves."""
    schedule: Schedule = {}
    for i in seeds:
        run = board.run(i)
        late = accumulate(
            (time - planned for time, planned in zip(run.earliest(run.floor), run.plan, strict=True)), max
        )
        schedule[i] = Timing(
            run, run.earliest([planned + more for planned, more in zip(run.plan, late, strict=True)]), run.stops
        )
    return schedule


def blocked(board: Board, schedule: Schedule) -> Iterator[Conflict]:
    for i, timing in schedule.items():
        for leg, enters, start, end in board.closures(i):
            if (
                timing.times[enters] < end
                and timing.times[2 * leg + 2] > start
                and any(r.end - board.day_of(i) == end for r in board.case.restrictions)
            ):
                time, route = timing.times[2 * leg + 1], timing.run.route
                spot, ends = (
                    Spot(time, link=timing.run.way[leg] >> 1, along=0.5),
                    (int(route.station[leg]), int(route.station[leg + 1])),
                )
                yield Conflict(time, end, "blocked", (timing.run.train.key,), ((leg, leg + 1),), ends, spot, end - time)
                break
