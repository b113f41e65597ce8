"""The CP-SAT constraints that leave every train of a cycle a station track."""

from collections.abc import Sequence
from typing import NamedTuple

from diaeditor.engine.rules import station_tracks
from diaeditor.model.clock import DAY
from diaeditor.model.encodings import TrackSet
from diaeditor.planning.cp_sat import cp_model
from diaeditor.planning.generate.cycles.problem import CycleProblem
from diaeditor.planning.generate.cycles.variables import Clock, TrainVariables, YesOrNo

_MOST_CYCLES_STANDING = 3
_LATEST = (_MOST_CYCLES_STANDING + 2) * DAY  # no interval below ends later


class _Visit(NamedTuple):
    train: TrainVariables
    point: int
    tracks: int  # all that it might use
    standing_tracks: int  # those that are left if it makes an optional stop


def share_tracks(problem: CycleProblem, clock: Clock, trains: Sequence[TrainVariables], boundary: int) -> None:
    """Where the tracks fall into pools of like ones, trains are only counted. Elsewhere each chooses a track."""
    if not problem.reference.tracks_known(boundary):
        return
    cp, gap = clock.cp, problem.gap_in_steps(station_tracks.gap_s(problem.layout))
    visits = [_visit(train, problem.point_of(train.course, boundary)) for train in trains]
    pooled = _fall_into_pools(visits)
    held: dict[int, list[cp_model.IntervalVar]] = {}  # by pool
    for visit in visits:
        train, point = visit.train, visit.point
        length = cp.new_int_var(0, DAY, "")
        cp.add(length == train.stand.get(point, 0) + gap)
        # In a pool a train may still stand when its own next repeat arrives.
        cycles = min(TrackSet.size(visit.tracks), _MOST_CYCLES_STANDING) if pooled else 1
        cp.add(length <= cycles * clock.cycle)
        choices = {visit.tracks: 1} if pooled else _new_choice_of_track(cp, visit)
        for repeat in range(cycles + 1):
            start, end = cp.new_int_var(0, _LATEST, ""), cp.new_int_var(0, _LATEST, "")
            cp.add(start == train.arrives[point] + repeat * clock.cycle)
            cp.add(end == start + length)
            for pool, chosen in choices.items():
                held.setdefault(pool, []).append(cp.new_optional_interval_var(start, length, end, chosen, ""))
    for pool, intervals in held.items():
        cp.add_cumulative(intervals, [1] * len(intervals), TrackSet.size(pool))


def _visit(train: TrainVariables, point: int) -> _Visit:
    course = train.course
    tracks = course.visit(point, course.always_stops_at(point)).passage.tracks
    return _Visit(train, point, tracks, course.standing_tracks[point] if point in train.stops else tracks)


def _fall_into_pools(visits: Sequence[_Visit]) -> bool:
    """Whether any two trains can use the same tracks or quite different ones, whether they stop or not."""
    choices = {visit.tracks for visit in visits}
    if any(one != other and TrackSet.overlap(one, other) for one in choices for other in choices):
        return False
    return all(visit.standing_tracks == visit.tracks for visit in visits)


def _new_choice_of_track(cp: cp_model.CpModel, visit: _Visit) -> dict[int, YesOrNo]:
    """Each track is a pool of one."""
    choices = {}
    for track in TrackSet.members(visit.tracks):
        chosen = choices[TrackSet.of([track])] = cp.new_bool_var("")
        if not TrackSet.has(visit.standing_tracks, track):
            cp.add_implication(chosen, ~visit.train.stops[visit.point])
    cp.add_exactly_one(choices.values())
    return choices
