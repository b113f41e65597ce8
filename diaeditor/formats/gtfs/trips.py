"""A trip with its calls."""

from typing import NamedTuple

from diaeditor.formats.gtfs.stops import Stops
from diaeditor.formats.gtfs.tables import FeedRow
from diaeditor.formats.tables.cells import number_cell, time_cell
from diaeditor.model.train import Call


class Trip(NamedTuple):
    row: FeedRow
    calls: tuple[Call, ...]
    stop_ids: tuple[str, ...]  # one for each call, as is the next
    travelled: tuple[str, ...]  # shape_dist_traveled, as written


def read_trip(row: FeedRow, stop_times: list[FeedRow], stops: Stops) -> Trip:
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


def _call(row: FeedRow, stops: Stops) -> Call:
    stop = row.among("stop_id", stops.by_id)
    arr, dep = row.parsed("arrival_time", time_cell), row.parsed("departure_time", time_cell)
    passes = row["pickup_type"] == row["drop_off_type"] == "1" and arr == dep
    return Call(stop.station, arr, dep, passes, row["timepoint"] == "0" and passes, stop.platform)
