"""Makes calls in running order from a part's times."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import groupby
from operator import attrgetter

from diaeditor.formats.calls import joined, past_midnight
from diaeditor.formats.tables.grids.parts import GridPart, TimeEntry
from diaeditor.formats.tables.ledger import Ledger, LeftOut
from diaeditor.formats.tables.roles import Role
from diaeditor.model.clock import DAY, HOUR
from diaeditor.model.train import Call

_LONGEST_RUN_S = HOUR  # between a call at midnight and the next or last one


def settle_zeros(parts: Sequence[GridPart], ledger: Ledger) -> None:
    """Take out the zeros that mean "no stop", and enter the other times as used.

    A file marks it so if most of its zeros cannot be midnight. In any other, those that can be are calls.
    """
    fitting = [_zeros_at_midnight(part.entries) for part in parts]
    zeros = sum(entry.is_zero for part in parts for entry in part.entries)
    zero_is_no_stop = 2 * sum(map(len, fitting)) < zeros
    for part, midnights in zip(parts, fitting, strict=True):
        kept = []
        for entry in part.entries:
            if entry.is_zero and (zero_is_no_stop or entry not in midnights):
                ledger.leave_out(entry.place, LeftOut.NO_STOP)
            else:
                kept.append(entry)
        part.entries = kept
        ledger.use(entry.place for entry in kept)


def _zeros_at_midnight(entries: list[TimeEntry]) -> list[TimeEntry]:
    """A train's zeros, if they are at one station and midnight falls between the times at those either side."""
    zeros = [i for i, entry in enumerate(entries) if entry.is_zero]
    if not zeros or len({entries[i].station for i in zeros}) > 1:
        return []
    station = entries[zeros[0]].station
    sides = (entries[: zeros[0]][::-1], entries[zeros[-1] + 1 :])
    before, after = ([_from_midnight(each.time) for each in side if each.station != station][:2] for side in sides)
    nearest = before[:1] + after[:1]
    times = [*before[::-1], 0, *after]
    fits = nearest and min(map(abs, nearest)) <= _LONGEST_RUN_S and sorted(times) in (times, times[::-1])
    return [entries[i] for i in zeros] if fits else []


def _from_midnight(time: int) -> int:
    return (time + DAY // 2) % DAY - DAY // 2


def calls_of(part: GridPart, mended: Counter[str]) -> tuple[Call, ...]:
    """`mended` counts what was put right, by the code of its note."""
    calls = [_call(list(own), mended) for _, own in groupby(part.entries, key=attrgetter("station"))]
    calls = _in_running_order(calls, mended)
    if part.passes_lack_arrivals and any(call.arr is not None for call in calls):
        calls[1:-1] = [call._replace(arr=call.dep, passes=True) if call.arr is None else call for call in calls[1:-1]]
    return tuple(calls)


def _call(entries: list[TimeEntry], mended: Counter[str]) -> Call:
    first = entries[0]
    if len(entries) == 1 or first.role is Role.PASS:
        arr = None if first.role in (Role.CALL, Role.DEPARTURE) else first.time
        dep = None if first.role is Role.ARRIVAL else first.time
        return Call(first.station, arr, dep, first.role is Role.PASS, first.estimated)
    ordered = sorted(entries, key=lambda entry: _from_midnight(entry.time - first.time))
    arrival, departure = ordered[0], ordered[-1]
    dwell_s = (departure.time - arrival.time) % DAY
    mended["events_swapped"] += bool(dwell_s) and arrival.role is Role.DEPARTURE and departure.role is Role.ARRIVAL
    return Call(first.station, arrival.time, arrival.time + dwell_s, False, first.estimated)


def _in_running_order(calls: list[Call], mended: Counter[str]) -> list[Call]:
    """Some trains run against the order of the stations, and alternative routes interleave."""
    for order, longest_s in ((calls, DAY * 3 // 2), (calls[::-1], DAY // 2)):
        times = past_midnight(call.first for call in order)
        if times == sorted(times) and times[-1] - times[0] < longest_s:
            if order is calls and _is_shorter_backwards(times):
                continue
            mended["times_a_day_ahead"] += sum(time < call.first for call, time in zip(order, times, strict=True))
            return [call.shifted(time - call.first) for call, time in zip(order, times, strict=True)]
    mended["reordered"] += 1
    return by_time(near(call, calls[0].first) for call in calls)


def _is_shorter_backwards(times: list[int]) -> bool:
    """As 0:05, 23:55 is."""
    return len(times) == 2 and times[1] - times[0] > DAY - 3 * HOUR


def near(call: Call, time: int) -> Call:
    """On the day that brings it nearest."""
    return call.shifted(round((time - call.first) / DAY) * DAY)


def by_time(calls: Iterable[Call]) -> list[Call]:
    return joined(sorted(dict.fromkeys(calls), key=lambda call: (call.first, call.last)))
