"""Edits to trains and timetables."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from enum import IntEnum

from diaeditor.model.clock import DAY
from diaeditor.model.coupled_edits import following, refitted
from diaeditor.model.coupling import stretch_estimates, with_lead_times
from diaeditor.model.encodings import Days
from diaeditor.model.route import Network
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train


def shift(train: Train, seconds: int) -> Train:
    return with_calls(train, [call.shifted(seconds) for call in train.calls])


def with_calls(train: Train, calls: list[Call]) -> Train:
    """A train pulled back across 00:00 becomes a train of the day before."""
    day = calls[0].first // DAY
    if day in (0, 1):  # a start at 25:00 is the planner's own way to write it
        return replace(train, calls=tuple(calls))
    return replace(train, calls=tuple(call.shifted(-day * DAY) for call in calls), days=Days.later(train.days, day))


def ensure_call(network: Network, train: Train, point: int) -> tuple[Train, int]:
    """The train with a call at that point of its route, and the call's index."""
    route = network.route(train)
    if route.call[point] >= 0:
        return train, int(route.call[point])
    before = int(route.call[:point].max())
    after = int(next(call for call in route.call[point:] if call >= 0))
    time = round(route.arr[point])
    index = next((i for i in range(before + 1, after) if train.calls[i].last > time), after)
    time = min(time, train.calls[index].first)
    call = Call(network.stations[route.station[point]].key, time, time, True, True, line=train.calls[after].line)
    return replace(train, calls=(*train.calls[:index], call, *train.calls[index:])), index


class Carry(IntEnum):
    """Which of a train's other times go along with one that is moved."""

    EARLIER = -1
    NONE = 0
    LATER = 1


def move_time(train: Train, index: int, departure: bool, time: int, carry: Carry = Carry.NONE) -> Train:
    """Move one call's arrival or departure (a pass has one time), as far as its timed neighbours allow.

    Estimates on either side keep their share of the running time. An estimated arrival goes with its departure,
    and gives way to any other time; once it is moved itself, it is stated.
    """
    calls, call = list(train.calls), train.calls[index]
    carries_earlier, carries_later = carry == Carry.EARLIER, carry == Carry.LATER
    has_one_time = call.passes or call.arr is None or call.dep is None
    moves_arr, moves_dep = has_one_time or not departure, has_one_time or departure
    still_estimated = call.arr_estimated and departure
    timed_before = next((i for i in reversed(range(index)) if not calls[i].estimated), 0)
    timed_after = next((i for i in range(index + 1, len(calls)) if not calls[i].estimated), len(calls) - 1)
    previous, onward = calls[timed_before], calls[timed_after]

    # A time that stays behind is a limit.
    if not carries_earlier and (index > 0 or not moves_arr):
        time = max(time, previous.last if moves_arr or still_estimated else call.first)
    if not carries_later and (index < len(calls) - 1 or not moves_dep):
        next_stated = onward.last if onward.arr_estimated else onward.first
        time = min(time, next_stated if moves_dep else call.last)

    seconds = time - (call.first if moves_arr else call.last)
    moved = call.shifted(seconds)
    arr = moved.arr if moves_arr or carries_earlier else call.arr
    dep = moved.dep if moves_dep or carries_later else call.dep
    if still_estimated and not carries_earlier and index > 0:
        arr = max(moved.first, previous.last)
    calls[index] = call._replace(arr=arr, dep=dep, estimated=False, arr_estimated=still_estimated)

    if carries_later:
        calls[index + 1 :] = [later.shifted(seconds) for later in calls[index + 1 :]]
    else:
        if timed_after > index and onward.first < calls[index].last:
            calls[timed_after] = onward._replace(arr=calls[index].last)
        stretch_estimates(train.calls, calls, index, timed_after)
    if carries_earlier:
        calls[:index] = [earlier.shifted(seconds) for earlier in calls[:index]]
    else:
        stretch_estimates(train.calls, calls, timed_before, index)
    return with_calls(train, calls)


def move_dwell(train: Train, index: int, seconds: int) -> Train:
    """Move a stop's arrival and departure together, as far as its timed neighbours allow."""
    if train.calls[index].arr_estimated:
        return move_time(train, index, True, train.calls[index].last + seconds)
    leads = seconds > 0  # the end that goes first meets the limit
    moved = move_time(train, index, leads, (train.calls[index].last if leads else train.calls[index].first) + seconds)
    call, dwell = moved.calls[index], train.calls[index].last - train.calls[index].first
    return move_time(moved, index, not leads, call.last - dwell if leads else call.first + dwell)


def with_call(train: Train, index: int, call: Call) -> Train:
    return replace(train, calls=(*train.calls[:index], call, *train.calls[index + 1 :]))


def calls_from_clicks(clicks: Iterable[tuple[str, int]], line: str | None) -> list[Call]:
    """One click at a station is a pass and a second makes it a stop; the two ends are stops."""
    calls: list[Call] = []
    for station, time in clicks:
        if calls and calls[-1].station == station:
            calls[-1] = calls[-1]._replace(dep=time, passes=False)
        else:
            calls.append(Call(station, time, time, passes=True, line=line))
    return as_ends(calls, calls[0].passes, calls[-1].passes) if len(calls) > 1 else calls


def as_ends(calls: list[Call], origin: bool = True, terminus: bool = True) -> list[Call]:
    """Make the first call the origin and the last the terminus."""
    first = calls[0]._replace(arr=None, dep=calls[0].last, passes=False, estimated=False, reason=None, off_line=False)
    last = calls[-1]._replace(arr=calls[-1].first, dep=None, passes=False, estimated=False, reason=None)
    first, last = (call._replace(arr_estimated=False) for call in (first, last))
    return [first if origin else calls[0], *calls[1:-1], last if terminus else calls[-1]]


def add_trains(timetable: Timetable, trains: Iterable[Train]) -> Timetable:
    """The new trains stand last, with new keys."""
    return replace(timetable, trains=(*timetable.trains, *(replace(train, key=0, id=None) for train in trains)))


def replace_trains(timetable: Timetable, trains: Iterable[Train]) -> Timetable:
    """Put each train in the place of the one with its key. Trains that are coupled to it stay with it."""
    places = timetable.places
    edited = {train.key: train for train in trains if train.key in places}
    if coupled := any(timetable.trains[places[key]].partners for key in edited):
        edited = _with_partners_following(timetable, edited)
    after = timetable.with_edited(edited)
    return with_lead_times(refitted(timetable, after, edited), edited) if coupled else after


def _with_partners_following(timetable: Timetable, edited: dict[int, Train]) -> dict[int, Train]:
    """Leads go first, so that theirs are the times that hold where an edit has changed both."""
    before, trains = timetable.by_key, dict(edited)
    queue = [key for key in edited if before[key].partners]
    queue.sort(key=lambda key: any(each.leads for each in before[key].partners))
    settled: set[tuple[int, int]] = set()
    for key in queue:
        for partner in (each for each in before[key].partners if (each.key, key) not in settled):
            other = trains.get(partner.key, before[partner.key])
            if (calls := following(before[key], trains[key], partner, before[partner.key], other)) is not None:
                settled.add((key, partner.key))
                if (moved := with_calls(other, list(calls))) != other:
                    trains[partner.key] = moved
                    queue.append(partner.key)
    return trains


def delete_trains(timetable: Timetable, keys: Collection[int]) -> Timetable:
    """Remove trains, and the connections, turnarounds and couplings that they are part of."""
    return replace(
        timetable,
        trains=tuple(train for train in timetable.trains if train.key not in keys),
        connections=tuple(c for c in timetable.connections if c.feeder not in keys and c.onward not in keys),
        turnarounds=tuple(t for t in timetable.turnarounds if t.arriving not in keys and t.departing not in keys),
        couplings=tuple(c for c in timetable.couplings if c.lead not in keys and c.portion not in keys),
    )
