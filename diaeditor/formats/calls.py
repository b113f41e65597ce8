"""Puts a train's clock times in order."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from diaeditor._i18n import tr
from diaeditor.model.clock import DAY, HOUR, LATEST
from diaeditor.model.errors import InputError
from diaeditor.model.train import Call


def times_of(call: Call) -> list[int]:
    return [time for time in (call.arr, call.dep) if time is not None]


def time_step(calls: Iterable[Call]) -> int:
    """The step to which their times are rounded."""
    return step_of_times({time or 0 for call in calls for time in (call.arr, call.dep)})


def step_of_times(times: Iterable[int]) -> int:
    step = math.gcd(60, *times)
    return step if step > 1 else 0


def past_midnight(times: Iterable[int]) -> list[int]:
    """A lone time that is a day ahead of those either side (23:49, 47:51, 24:00) has had that day added by mistake.

    >>> past_midnight([86000, 100, 50]), past_midnight([85740, 172260, 86400])
    ([86000, 86500, 86450], [85740, 85860, 86400])
    """
    result: list[int] = []
    stated = list(times)
    for position, time in enumerate(stated):
        if time >= DAY and result and _is_a_day_ahead(result[-1], time, stated[position + 1 : position + 3]):
            time -= DAY
        back = result[-1] - time if result else 0
        result.append(time + round(back / DAY) * DAY if back > 12 * HOUR else time)
    return result


def _is_a_day_ahead(before: int, time: int, following: list[int]) -> bool:
    """Two following times are looked at, since the mistake may be in both a call's arrival and its departure."""
    since_before = time - DAY - before
    return since_before >= 0 and any(
        after < time - DAY / 2 and since_before <= (after - before) % DAY <= HOUR for after in following
    )


class InOrder(NamedTuple):
    """What was put right is given as a call's index and a time. A reader must tell the user of both kinds."""

    calls: tuple[Call, ...]
    dropped: list[tuple[int, int]]  # times of day that run backwards
    a_day_ahead: list[tuple[int, int]]  # lone times, as stated, that were read a day earlier


def in_order(calls: Sequence[Call]) -> InOrder:
    """Carry the clock past midnight. Untimed calls go, and so do times that run backwards."""
    if (timed := _timed_if_in_order(calls)) is not None:
        return InOrder(_with_ends(timed), [], [])
    slots = [(i, side, time) for i, call in enumerate(calls) for side, time in enumerate(call[1:3]) if time is not None]
    times = past_midnight(time for _, _, time in slots)
    if max(times, default=0) >= LATEST:
        raise InputError(tr("a train runs for ten days or more"))
    kept, values = longest_rising(times), dict[int, list[int | None]]()
    for slot, (i, side, _) in enumerate(slots):
        if slot in kept:
            values.setdefault(i, [None, None])[side] = times[slot]
    result = []
    for i, (arr, dep) in values.items():
        call = calls[i]
        if call.passes:
            arr = dep = arr if dep is None else dep
        result.append(Call(call.station, arr, dep, *call[3:]))
    dropped = ((i, times[slot] % DAY) for slot, (i, _, _) in enumerate(slots) if slot not in kept)
    a_day_ahead = {i: stated for slot, (i, _, stated) in enumerate(slots) if slot in kept and times[slot] < stated}
    return InOrder(_with_ends(result), list(dict.fromkeys(dropped)), list(a_day_ahead.items()))


def _timed_if_in_order(calls: Sequence[Call]) -> list[Call] | None:
    """The short way for most trains. None if a time runs backwards, as it does at midnight."""
    timed, latest = [], 0
    for call in calls:
        arr, dep = call.arr, call.dep
        first = dep if arr is None else arr
        if first is None:
            continue
        last = first if dep is None else dep
        if not latest <= first <= last:
            return None
        latest = last
        timed.append(Call(call.station, last, last, *call[3:]) if call.passes and arr != dep else call)
    return timed if latest < LATEST else None


def _with_ends(result: list[Call]) -> tuple[Call, ...]:
    if len(result) > 1 and not result[0].passes and result[0].arr == result[0].dep:
        result[0] = result[0]._replace(arr=None)
    if len(result) > 1 and not result[-1].passes and result[-1].arr == result[-1].dep:
        result[-1] = result[-1]._replace(dep=None)
    return tuple(result)


def joined(calls: Iterable[Call]) -> list[Call]:
    """Neighbouring calls at one station as one."""
    result: list[Call] = []
    for call in calls:
        if result and result[-1].station == call.station:
            before = result.pop()
            times = times_of(before) + times_of(call) or [0]
            stated = bool(times_of(before) or times_of(call))
            arr = times[0] if before.arr is not None or call.arr is not None or times[0] != times[-1] else None
            dep = times[-1] if before.dep is not None or call.dep is not None else None
            passes = before.passes and call.passes
            call = (
                before._replace(arr=arr, dep=dep, passes=passes, track=before.track or call.track) if stated else before
            )
        result.append(call)
    return result


def longest_rising(times: list[int]) -> set[int]:
    """The positions of the most times that can stand in order; where there is a choice, the earlier rows."""
    if times == sorted(times):
        return set(range(len(times)))
    heads: list[int] = []
    after: dict[int, int | None] = {}
    for i in reversed(range(len(times))):
        length = bisect_right(heads, -times[i], key=lambda head: -times[head])
        after[i] = heads[length - 1] if length else None
        heads[length : length + 1] = [i]
    kept: set[int] = set()
    at: int | None = heads[-1]
    while at is not None:
        kept.add(at)
        at = after[at]
    return kept
