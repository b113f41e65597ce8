"""Writes a GTFS feed. The agency and the dates are placeholders, as are coordinates that the document lacks."""

import csv
import io
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import accumulate
from zipfile import ZIP_DEFLATED, ZipFile

from diaeditor.formats.gtfs.blocks import block_numbers
from diaeditor.formats.gtfs.placeholders import placeholders
from diaeditor.formats.gtfs.services import WEEK
from diaeditor.formats.gtfs.stops import PLACEHOLDER
from diaeditor.model import progress
from diaeditor.model.clock import format_days, format_time
from diaeditor.model.document import Document
from diaeditor.model.encodings import Way
from diaeditor.model.geography import place_of
from diaeditor.model.route import NO_CALL, Network
from diaeditor.model.train import Train

Rows = Iterator[list[object]]  # a header, and then the records
_AGENCY, _RAIL = 1, 2  # the one agency's id, and GTFS's route type


def write_gtfs(document: Document) -> bytes:
    """Each class is a route. Stations, classes and trains are numbered from 1, and a service is named by its days."""
    trains = [each for each in document.timetables[0].trains if len(each.calls) > 1]
    blocks = block_numbers(document.timetables[0])
    tables = {
        "agency": _agency(document),
        "stops": _stops(document),
        "routes": _routes(document),
        "calendar": _calendar(trains),
        "trips": _trips(document, trains, blocks),
        "stop_times": _stop_times(document, trains, blocks),
    }
    out = io.BytesIO()
    with ZipFile(out, "w", ZIP_DEFLATED) as archive:
        for name, rows in tables.items():
            text = io.StringIO()
            csv.writer(text).writerows(rows)
            archive.writestr(f"{name}.txt", text.getvalue().encode("utf-8"))
    return out.getvalue()


def _agency(document: Document) -> Rows:
    yield ["agency_id", "agency_name", "agency_url", "agency_timezone"]
    yield [_AGENCY, document.name or "-", "https://example.com", "Etc/UTC"]


def _stops(document: Document) -> Rows:
    yield ["stop_id", "stop_name", "stop_lat", "stop_lon", "stop_desc"]
    made_up = placeholders(document)
    for stop_id, station in enumerate(document.stations, 1):
        latitude, longitude = place_of(station) or made_up[station.key]
        description = PLACEHOLDER if station.key in made_up else ""
        yield [stop_id, station.name, f"{latitude:.7f}", f"{longitude:.7f}", description]


def _routes(document: Document) -> Rows:
    yield ["route_id", "agency_id", "route_short_name", "route_type", "route_color"]
    for route_id, each in enumerate(document.classes, 1):
        yield [route_id, _AGENCY, each.name, _RAIL, (each.colour or "").removeprefix("#")]


def _calendar(trains: list[Train]) -> Rows:
    yield ["service_id", *WEEK, "start_date", "end_date"]
    today = date.today()
    for days in sorted({format_days(train.days) for train in trains}):
        yield [days, *days, f"{today:%Y%m%d}", f"{today + timedelta(365):%Y%m%d}"]


def _trips(document: Document, trains: list[Train], blocks: dict[int, int]) -> Rows:
    yield ["route_id", "service_id", "trip_id", "trip_short_name", "block_id"]
    route_ids = {each.name: route_id for route_id, each in enumerate(document.classes, 1)}
    for trip_id, train in enumerate(trains, 1):
        yield [route_ids[train.train_class], format_days(train.days), trip_id, train.number, blocks.get(train.key)]


def _stop_times(document: Document, trains: list[Train], blocks: dict[int, int]) -> Rows:
    times, boarding = ["arrival_time", "departure_time"], ["pickup_type", "drop_off_type"]
    yield ["trip_id", "stop_sequence", "stop_id", *times, *boarding, "timepoint", "shape_dist_traveled"]
    stop_ids, network = {each.key: stop_id for stop_id, each in enumerate(document.stations, 1)}, Network(document)
    for trip_id, train in enumerate(progress.each(trains), 1):
        travelled_km = _travelled_km(network, train)
        for index, call in enumerate(train.calls):
            # In a block, the stand between two trips belongs to neither, since they must not overlap.
            arrives = format_time(call.last if index == 0 and train.key in blocks else call.first)
            leaves = format_time(call.first if index == len(train.calls) - 1 and train.key in blocks else call.last)
            no_boarding, is_exact = int(call.passes), int(not call.estimated)
            place = [trip_id, index + 1, stop_ids[call.station]]
            yield [*place, arrives, leaves, no_boarding, no_boarding, is_exact, travelled_km.get(index)]


def _travelled_km(network: Network, train: Train) -> dict[int, float]:
    """By the index of the call. Empty if the train leaves the lines, or a run has no length, which GTFS forbids."""
    route = network.route(train)
    if len(route.legs) != len(route.call) - 1:
        return {}
    ends = (network.links[Way.link(way)].kms for way in route.way[route.legs].tolist())
    posts = accumulate((abs(end - start) for start, end in ends), initial=0.0)
    kms = {call: round(km, 3) for call, km in zip(route.call.tolist(), posts, strict=True) if call != NO_CALL}
    return kms if len(set(kms.values())) == len(train.calls) else {}
