"""The earliest arrival that disturbs nobody and keeps to the limits. Source: docs/reference/paths.md.

A sweep follows only the times that could still meet a deadline, which is put off until a path is found. Times and
durations here are in steps of the grid.
"""

from dataclasses import dataclass

from diaeditor.model.train import Train
from diaeditor.planning.generate.course import Course
from diaeditor.planning.generate.paths.free_times import FreeTimes
from diaeditor.planning.generate.paths.limits import Limits
from diaeditor.planning.generate.paths.sweep import PathTimes, Sweep
from diaeditor.planning.generate.paths.time_set import TimeSet
from diaeditor.planning.generate.segments import Segment

_FIRST_LOOK_AHEAD_S = 900  # any value gives the same paths; this one is quick
_STRING_OF_WAITS = 2


@dataclass(frozen=True)
class Path:
    start: int
    stands_s: dict[int, int]  # at each wait point where it stops
    train: Train


class PathFinder:
    """For one class in one direction."""

    def __init__(self, course: Course, free: FreeTimes, limits: Limits) -> None:
        self.course, self.limits, self._free, self._grid = course, limits, free, free.grid
        self._sweep = Sweep(course, free, limits.stand_s)
        self._found_too_slow = False
        self._least_journey = self._sweep.least_journey
        self._longest_journey = (course.journey_s + limits.loss_s) // self._grid.step_s

    @property
    def blocked_segment(self) -> Segment | None:
        """After a search that failed: the one that no train got over. None if trains got through, but too slowly."""
        return None if self._found_too_slow else self._sweep.segments[self._sweep.furthest]

    def find(self, departures: int, no_arrival_before_s: int | None = None) -> Path | None:
        """Of the earliest arrivals for this `TimeSet` of departures, the last to leave, with the fewest waits.

        A fill knows that no path arrives before the last one that it found, which saves looking there again.
        """
        soonest = 0 if no_arrival_before_s is None else self._grid.step_of(no_arrival_before_s)
        run = self._earliest(departures, soonest, self._grid.size - 1)
        return self._path(run) if run else None

    def find_without_creeping(self, departures: int) -> Path | None:
        """The same, but a string of waits gives way to a later path that saves more time than it arrives later."""
        best = run = self._earliest(departures, 0, self._grid.size - 1)
        while best and run and self._count_of_waits(best) >= _STRING_OF_WAITS:
            last_useful_arrival = min(best.arrival + best.journey - self._least_journey, self._grid.size) - 1
            run = self._earliest(TimeSet.from_on(departures, run.departure + 1), run.arrival + 1, last_useful_arrival)
            if run and best.journey - run.journey > run.arrival - best.arrival:
                best = run
        return self._path(best) if best else None

    def _earliest(self, departures: int, soonest: int, latest: int) -> PathTimes | None:
        """The caller knows that none arrives before `soonest`, and wants none that arrives after `latest`."""
        departures &= self._free.calling(self.course.visit(0, stops=True), 0)
        look_ahead = max(_FIRST_LOOK_AHEAD_S // self._grid.step_s, 1)
        self._sweep.furthest, self._found_too_slow = 0, False
        while departures := TimeSet.from_on(departures, soonest - self._longest_journey):
            soonest = max(soonest, TimeSet.first(departures) + self._least_journey)
            if soonest > latest:
                break
            deadline = min(soonest + look_ahead, latest)
            run = self._sweep.earliest(departures, deadline)
            if run is None:
                soonest, look_ahead = deadline + 1, 2 * look_ahead
                continue
            run = self._leaving_last(departures, run)
            if run.journey <= self._longest_journey:
                return self._with_fewest_waits(run)
            self._found_too_slow = True
            soonest = run.arrival + 1  # and whatever leaves as early as that run is then too slow
        return None

    def _leaving_last(self, departures: int, run: PathTimes) -> PathTimes:
        """Of the runs that arrive with this one. Tracing back comes close, but may miss a later one."""
        while run.journey > self._least_journey:
            later = self._sweep.earliest(TimeSet.from_on(departures, run.departure + 1), run.arrival)
            if later is None:
                break
            run = later
        return run

    def _with_fewest_waits(self, run: PathTimes) -> PathTimes:
        if not self._count_of_waits(run):
            return run
        departure = TimeSet.between(run.departure, run.departure + 1)
        return self._sweep.earliest(departure, run.arrival, fewest_waits=True) or run

    def _count_of_waits(self, run: PathTimes) -> int:
        return sum(stand_s != self.course.dwells_s.get(point) for point, stand_s in run.stands_s.items())

    def _path(self, run: PathTimes) -> Path:
        start = self._grid.time_of(run.departure)
        return Path(start, run.stands_s, self.course.train(start, run.stands_s))
