"""Edits to trains and timetables."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import count

from diaeditor.model.clock import DAY, days_later
from diaeditor.model.route import Network
from diaeditor.model.timetable import Call, Timetable, Train


def shift(train: Train, seconds: int) -> Train:
    return with_calls(train, [call.shifted(seconds) for call in train.calls])


def with_calls(train: Train, calls: list[Call]) -> Train:
    """A train pulled back across 00:00 becomes a train of the day before."""
    day = calls[0].first // DAY
    if day in (0, 1):  # a start at 25:00 is the planner's own way to write it
        return replace(train, calls=tuple(calls))
    return replace(train, calls=tuple(call.shifted(-day * DAY) for call in calls), days=days_later(train.days, day))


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


def move_time(train: Train, index: int, departure: bool, time: int, carry: bool = False) -> Train:
    """Move one call's arrival or departure (a pass has one time), as far as its timed neighbours allow.

    With `carry`, all later times move too. Estimates on either side keep their share of the running time.
    """
    calls, call = list(train.calls), train.calls[index]
    one_time = call.passes or call.arr is None or call.dep is None
    moves_arr, moves_dep = one_time or not departure, one_time or departure
    before = next((i for i in reversed(range(index)) if not calls[i].estimated), 0)
    after = next((i for i in range(index + 1, len(calls)) if not calls[i].estimated), len(calls) - 1)
    if not moves_arr:
        time = max(time, call.first)
    elif index > 0:
        time = max(time, calls[before].last)
    if not carry and not moves_dep:
        time = min(time, call.last)
    elif not carry and index < len(calls) - 1:
        time = min(time, calls[after].first)
    seconds = time - (call.first if moves_arr else call.last)
    moved = call.shifted(seconds)
    calls[index] = call._replace(
        arr=moved.arr if moves_arr else call.arr, dep=moved.dep if moves_dep or carry else call.dep, estimated=False
    )
    if carry:
        calls[index + 1 :] = [later.shifted(seconds) for later in calls[index + 1 :]]
    else:
        _stretch_estimates(train.calls, calls, index, after)
    _stretch_estimates(train.calls, calls, before, index)
    return with_calls(train, calls)


def _stretch_estimates(old: tuple[Call, ...], new: list[Call], first: int, last: int) -> None:
    was, now = old[last].first - old[first].last, new[last].first - new[first].last
    for i in range(first + 1, last):
        arr, dep = (
            None if time is None else new[first].last + round((time - old[first].last) * now / (was or 1))
            for time in (old[i].arr, old[i].dep)
        )
        new[i] = old[i]._replace(arr=arr, dep=dep)


def toggle_stop(train: Train, index: int, dwell_s: int) -> Train:
    """Turn a pass into a stop or a stop into a pass; later times move by the dwell."""
    call, last = train.calls[index], len(train.calls) - 1
    if call.passes:
        dep = call.first + (dwell_s if 0 < index < last else 0)
        changed = call._replace(
            arr=call.first if index > 0 else None, dep=dep if index < last else None, passes=False, estimated=False
        )
    else:
        changed = call._replace(arr=call.first, dep=call.first, passes=True, reason=None)
    later = [each.shifted(changed.last - call.last) for each in train.calls[index + 1 :]]
    return with_calls(train, [*train.calls[:index], changed, *later])


def calls_from_clicks(clicks: Iterable[tuple[str, int]], line: str | None) -> list[Call]:
    """One click at a station is a pass and a second makes it a stop; the two ends are stops."""
    calls: list[Call] = []
    for station, time in clicks:
        if calls and calls[-1].station == station:
            calls[-1] = calls[-1]._replace(dep=time, passes=False)
        else:
            calls.append(Call(station, time, time, passes=True, line=line))
    if len(calls) > 1:
        calls[0] = calls[0]._replace(arr=None, passes=False) if calls[0].passes else calls[0]
        calls[-1] = calls[-1]._replace(dep=None, passes=False) if calls[-1].passes else calls[-1]
    return calls


def free_number(timetable: Timetable, down: bool) -> str:
    """The lowest unused number: odd for down trains and even for up trains, as in Korea."""
    taken = {name for train in timetable.trains for name in (train.number, train.id)}
    return next(str(number) for number in count(1 if down else 2, 2) if str(number) not in taken)


def add_train(timetable: Timetable, train: Train) -> Timetable:
    return replace(timetable, trains=(*timetable.trains, replace(train, key=0)))


def replace_train(timetable: Timetable, train: Train) -> Timetable:
    """Put `train` in the place of the one with its key. Connections keep their trains through a renumbering."""
    trains = [train if each.key == train.key else each for each in timetable.trains]
    if train.number == timetable.by_key[train.key].number:
        return replace(timetable, trains=tuple(trains))
    renumbered = replace(timetable, trains=tuple(trains))
    names = {}
    for old in {name for each in timetable.connections for name in (each.feeder, each.onward)}:
        meant = renumbered.by_key[timetable.referred_to(old)[0].key]
        if [each.key for each in renumbered.referred_to(meant.reference)] != [meant.key] or not meant.reference:
            fresh = next(name for n in count(1) if not renumbered.referred_to(name := f"{meant.number}#{meant.key}-{n}"))
            meant = replace(meant, id=fresh)
            trains = [meant if each.key == meant.key else each for each in trains]
        names[old] = meant.reference
    connections = (replace(each, feeder=names[each.feeder], onward=names[each.onward]) for each in timetable.connections)
    return replace(timetable, trains=tuple(trains), connections=tuple(connections))


def delete_trains(timetable: Timetable, keys: Collection[int]) -> Timetable:
    """Remove trains, and the connections that they are part of."""
    kept = (
        each
        for each in timetable.connections
        if not any(timetable.referred_to(name)[0].key in keys for name in (each.feeder, each.onward))
    )
    trains = tuple(train for train in timetable.trains if train.key not in keys)
    return replace(timetable, trains=trains, connections=tuple(kept))
