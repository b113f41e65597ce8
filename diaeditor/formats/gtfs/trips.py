"""A trip with its calls, and times for the stops that have none."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from diaeditor.formats.calls import past_midnight, times_of
from diaeditor.formats.draft import Distance
from diaeditor.formats.gtfs.stops import Stops
from diaeditor.formats.gtfs.tables import Row
from diaeditor.formats.tables.cells import number_cell, time_cell
from diaeditor.model.train import Call


class Trip(NamedTuple):
    row: Row
    calls: tuple[Call, ...]
    stop_ids: tuple[str, ...]  # one for each call, as is the next
    travelled: tuple[str, ...]  # shape_dist_traveled, as written


def read_trip(row: Row, stop_times: list[Row], stops: Stops) -> Trip:
    calls = [(each, _call(each, stops)) for each in stop_times]
    calls.sort(key=lambda pair: pair[0].parsed("stop_sequence", _sequence))
    return Trip(
        row,
        tuple(call for _, call in calls),
        tuple(each["stop_id"] for each, _ in calls),
        tuple(each["shape_dist_traveled"] for each, _ in calls),
    )


def _sequence(text: str) -> float:
    return int(text) if text.isdecimal() and len(text) < 10 else number_cell(text)


def _call(row: Row, stops: Stops) -> Call:
    stop = row.among("stop_id", stops.by_id)
    arr, dep = row.parsed("arrival_time", time_cell), row.parsed("departure_time", time_cell)
    passes = row["pickup_type"] == row["drop_off_type"] == "1" and arr == dep
    return Call(stop.station, arr, dep, passes, row["timepoint"] == "0" and passes, stop.platform)


def with_times_estimated(calls: Sequence[Call], distance: Distance, step_s: int) -> tuple[Call, ...]:
    """Between timed calls the train runs evenly. Estimates are rounded as the feed's own times are.

    >>> calls = [Call("A", 0, 0), Call("B", None, None), Call("C", 600, 600)]
    >>> with_times_estimated(calls, lambda one, _: {"A": 1, "B": 4}[one], 60)[1][:5]
    ('B', 120, 120, False, True)
    """
    result = list(calls)
    timed = [index for index, call in enumerate(calls) if call.arr is not None or call.dep is not None]
    for before, after in pairwise(timed):
        if after == before + 1:
            continue
        leaves, arrives = past_midnight([times_of(calls[before])[-1], times_of(calls[after])[0]])
        stated_km = [distance(one.station, other.station) for one, other in pairwise(calls[before : after + 1])]
        posts = list(accumulate((km or 0) if all(stated_km) else 1 for km in stated_km))
        for index, post in zip(range(before + 1, after), posts, strict=False):
            time = leaves + round(max(arrives - leaves, 0) * post / posts[-1] / step_s) * step_s
            result[index] = calls[index]._replace(arr=time, dep=time, estimated=True)
    return tuple(result)
