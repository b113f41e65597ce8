"""Places untimed passes so that overtakes and crossings fall where the other train stands.

A *span* is a train's run from one stated time to the next. Its *places* count its points from 0.
"""

import math
from dataclasses import replace

import numpy as np

from diaeditor.engine.occupation import Occupation
from diaeditor.engine.rules import following
from diaeditor.engine.stack import Stack
from diaeditor.importing.inference.other_trains import OtherTrain, other_trains
from diaeditor.model.arrays import Floats, Ints
from diaeditor.model.route import NO_CALL, OFF
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train


def fit_passes(stack: Stack, timetable: Timetable) -> Timetable:
    """`stack` holds the timetable's trains."""
    firsts, lasts = _spans_with_passes(stack)
    if not len(firsts):
        return timetable
    arr, dep = stack.arr.tolist(), stack.dep.tolist()
    headways_s = following.headway_s(stack.layout, stack.way).tolist()
    moved: dict[int, dict[int, int]] = {}  # by a train's place in the timetable: the new time at each point
    for first, last, others in zip(firsts.tolist(), lasts.tolist(), other_trains(stack, firsts, lasts), strict=True):
        even = [dep[first], *arr[first + 1 : last + 1]]
        if not others or (wanted := _among_others(even, others, max(headways_s[first:last]))) is None:
            continue
        owner, point = int(stack.owner[first]), int(stack.point[first])
        times = _as_it_can_run(stack.occupation(owner), point, np.array(wanted), np.array(even))[1:-1].round()
        if (abs(times - stack.arr[first + 1 : last]) > 1).any():
            moved.setdefault(owner, {}).update(enumerate(times.astype(int).tolist(), point + 1))
    trains = list(timetable.trains)
    for owner, time_by_point in moved.items():
        trains[owner] = _with_passes(stack.occupation(owner), time_by_point)
    return replace(timetable, trains=tuple(trains)) if moved else timetable


def _spans_with_passes(stack: Stack) -> tuple[Ints, Ints]:
    """The first and the last row of each."""
    ends = np.flatnonzero(~stack.estimated | (stack.way == OFF) | (stack.way_in == OFF))
    has_passes = np.diff(ends) > 1
    return ends[:-1][has_passes], ends[1:][has_passes]


def _with_passes(train: Occupation, time_by_point: dict[int, int]) -> Train:
    route, calls, call_at = train.route, train.train.calls, train.route.call.tolist()
    passes_after: dict[int, list[Call]] = {}
    for point, time in time_by_point.items():
        before = max(call_at[:point])
        after = next(call for call in call_at[point:] if call != NO_CALL)
        if call_at[point] == NO_CALL and after == before + 1:
            # A neighbour may be an estimate from an earlier fit, which does not move with this one.
            time = min(max(time, calls[before].last), calls[after].first)
            key = train.layout.network.stations[route.station[point]].key
            new_pass = Call(key, time, time, passes=True, estimated=True, line=calls[after].line)
            passes_after.setdefault(before, []).append(new_pass)
    in_order = (each for index, call in enumerate(calls) for each in (call, *passes_after.get(index, ())))
    return replace(train.train, calls=tuple(in_order))


def _among_others(even: list[float], others: list[OtherTrain], headway_s: float) -> list[float] | None:
    """The time at each place of a span that keeps it clear of the others. None if even running does."""
    earliest, latest = [-math.inf] * len(even), [math.inf] * len(even)
    fixed = {0: even[0], len(even) - 1: even[-1]}
    for other in others:
        places = list(other.arr)
        starts_ahead, ends_ahead = other.is_ahead(places[0], even), other.is_ahead(places[-1], even)
        if starts_ahead == ends_ahead:
            ahead_at, behind_at = (places, []) if starts_ahead else ([], places)
        elif starts_ahead and (stand := other.likeliest_stand(even)) is not None:
            fixed[stand] = _time_within_stand(other, stand, even, headway_s)
            ahead_at, behind_at = [each for each in places if each < stand], [each for each in places if each > stand]
        else:
            continue
        for place in ahead_at:
            earliest[place] = max(earliest[place], other.dep[place])
        for place in behind_at:
            latest[place] = min(latest[place], other.arr[place])

    fixed_places = sorted(fixed)
    spread = np.interp(even, [even[place] for place in fixed_places], [fixed[place] for place in fixed_places]).tolist()
    times: list[float] = spread.copy()
    for place, (low, high) in enumerate(zip(earliest, latest, strict=True)):
        if place not in fixed:
            room_s = _clipped((high - low) / 2, 0, headway_s)
            times[place] = _clipped(times[place], low + room_s, max(high - room_s, low + room_s))
    runs_evenly = len(fixed) == 2 and times == spread and even == sorted(even)
    return None if runs_evenly else times


def _clipped(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


def _time_within_stand(other: OtherTrain, place: int, even: list[float], headway_s: float) -> float:
    arrives, leaves = other.arr[place], other.dep[place]
    if leaves - arrives > 2 * headway_s:
        return _clipped(even[place], arrives + headway_s, leaves - headway_s)
    return _clipped((arrives + leaves) / 2, even[0], even[-1])


def _as_it_can_run(train: Occupation, first: int, times: Floats, even: Floats) -> Floats:
    """No faster than the train could be, give or take the rounding, and no leg in less than half its even share."""
    span = slice(first, first + len(even))
    times[1:-1] = times.clip(even - train.leeway.arr_earlier[span], even + train.leeway.dep_later[span])[1:-1]
    least_so_far_s = (even - even[0]) / 2
    spare = np.clip(times - least_so_far_s, even[0], even[-1] - least_so_far_s[-1])
    return np.asarray(np.maximum.accumulate(spare) + least_so_far_s)
