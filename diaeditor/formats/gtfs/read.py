"""Reads one date of a GTFS feed."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property
from itertools import pairwise
from zipfile import ZipFile

from diaeditor._i18n import tr
from diaeditor.formats.calls import time_step, times_of
from diaeditor.formats.draft import Draft, counted
from diaeditor.formats.gtfs.blocks import Duty, read_blocks
from diaeditor.formats.gtfs.distances import Pair, measured_km
from diaeditor.formats.gtfs.modes import has_ktdb_types, mode_of
from diaeditor.formats.gtfs.railways import Railways
from diaeditor.formats.gtfs.services import Services
from diaeditor.formats.gtfs.stops import Stops
from diaeditor.formats.gtfs.tables import FeedRow, Tables
from diaeditor.formats.gtfs.trips import Trip, read_trip
from diaeditor.formats.tables.cells import number_cell, time_cell
from diaeditor.formats.untimed_calls import with_times_estimated
from diaeditor.model.classes import TrainClass
from diaeditor.model.document import Document, Note
from diaeditor.model.errors import InputError
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Train

MOST_CALLS = 2_000_000
_MOST_NAMED = 20  # routes in a note
_MOST_NAMESAKES = 2  # a short name that more trips have is a word such as "Express", and no train number


class Feed:
    def __init__(self, archive: ZipFile, name: str) -> None:
        self.name, self._tables = name, Tables(archive)
        self.routes = {row["route_id"]: row for row in self._tables.rows("routes.txt")}
        self.trips = list(self._tables.rows("trips.txt"))
        self._ktdb_types = has_ktdb_types(self.routes.values())
        self._modes = {key: mode_of(row, self._ktdb_types) for key, row in self.routes.items()}

    def route_name(self, key: str) -> str:
        row = self.routes[key]
        return row["route_short_name"] or row["route_long_name"] or key or "-"

    def chosen_routes(self, wanted: Sequence[str]) -> list[str]:
        """By id or name; with none, all that run on rails."""
        labels = {key: (key, row["route_short_name"], row["route_long_name"]) for key, row in self.routes.items()}
        found = [[each] if each in labels else [key for key, own in labels.items() if each in own] for each in wanted]
        for each, keys in zip(wanted, found, strict=True):
            if not keys:
                raise InputError(
                    tr("{value} is not one of: {choices}", value=each, choices=", ".join(list(labels)[:40]))
                )
        on_rails = [key for key, mode in self._modes.items() if mode]
        return [key for keys in found for key in keys] or on_rails or list(self.routes)

    @cached_property
    def _services(self) -> Services:
        return Services(self._tables)

    def busiest_date(self, routes: Sequence[str]) -> date:
        chosen = set(routes)
        day = self._services.busiest_date(Counter(row["service_id"] for row in self.trips if row["route_id"] in chosen))
        if day is None:
            raise InputError(tr("calendar.txt and calendar_dates.txt give no date for any trip of these routes"))
        return day

    def draft(self, day: date, routes: Sequence[str]) -> Draft:
        services, chosen = self._services.on(day), set(routes)
        running = {row["trip_id"]: row for row in self.trips if row["service_id"] in services}
        rows = {key: row for key, row in running.items() if row["route_id"] in chosen}
        if not rows:
            raise InputError(
                tr("no trips of these routes run on {date}; try {other}", date=day, other=self.busiest_date(routes))
            )
        # A vehicle may work a route that is not read between two trips that are.
        blocks = {row["block_id"] for row in rows.values()} - {""}
        between = {key: row for key, row in running.items() if row["block_id"] in blocks and key not in rows}
        stop_times = self._stop_times([*rows, *between])
        stops = Stops(self._tables, {each["stop_id"] for key in rows for each in stop_times[key]})
        trips = [read_trip(row, stop_times[key], stops) for key, row in rows.items()]
        measured = measured_km(trips, self.routes, stops)

        def distance(one: str, other: str) -> float | None:
            return measured.get(frozenset((one, other))) or stops.straight_km(one, other)

        untimed = sum(call.arr is None and call.dep is None for trip in trips for call in trip.calls)
        if untimed:
            step_s = time_step(call for trip in trips for call in trip.calls) or 1
            trips = [trip._replace(calls=with_times_estimated(trip.calls, distance, step_s)) for trip in trips]
            untimed -= sum(call.arr is None and call.dep is None for trip in trips for call in trip.calls)
        trains = [(row, replace(train, key=key)) for key, (row, train) in enumerate(self._trains(trips), 1)]
        duties = [Duty(row["block_id"], _start(train), train) for row, train in trains if self._is_duty(row)]
        duties += [Duty(row["block_id"], _first_time(stop_times[key]), None) for key, row in between.items()]
        turnarounds, notes_on_turns = read_blocks(duties)
        railways = Railways(self._tables, stops, trips, self.routes, self._modes).by_route(self.route_name)
        straight = len(_runs(trips) - measured.keys()) if measured else 0

        values: dict[str, str | int] = {"date": str(day), "left_out": len(self.trips) - len(rows)}
        notes = [
            Note("feed_date_measured" if measured else "feed_date", values),
            *counted("runs_straight", straight),
            *self._notes_on_routes(chosen),
            *([Note("feed_railways", {"names": _some(sorted(set(railways.values())))})] if railways else []),
            *counted("stops_estimated", untimed),
            *notes_on_turns,
        ]
        timetable = Timetable(str(day), tuple(train for _, train in trains), turnarounds=turnarounds)
        classes = self._classes(trips)
        return Draft(
            Document(self.name, tuple(stops.stations), (), classes, (timetable,), import_notes=tuple(notes)),
            distance,
            equal_times=True,
            km_estimated=not measured or straight > 0,
            railways={train.key: railways[row["route_id"]] for row, train in trains} if railways else {},
        )

    def _stop_times(self, trips: list[str]) -> dict[str, list[FeedRow]]:
        found: dict[str, list[FeedRow]] = {key: [] for key in trips}
        for count, row in enumerate(self._tables.rows("stop_times.txt", "trip_id", found), 1):
            if count > MOST_CALLS:
                raise InputError(tr("has more than the limit of {count} rows", count=MOST_CALLS)).within(row.table)
            found[row["trip_id"]].append(row)
        return found

    def _notes_on_routes(self, chosen: set[str]) -> Iterator[Note]:
        if self._ktdb_types:
            yield Note("ktdb_types", {})
        if left_out := sorted(self.routes.keys() - chosen, key=lambda key: (not self._modes[key], key)):
            yield Note("routes_left_out", {"count": len(left_out), "names": _some(map(self.route_name, left_out))})

    def _classes(self, trips: list[Trip]) -> tuple[TrainClass, ...]:
        """One for each route's name. White, the standard's default, would not show."""
        routes = (trip.row["route_id"] for trip in trips)
        colours = {self.route_name(key): self.routes[key]["route_color"].lower() for key in routes}
        return tuple(
            TrainClass(name, colour=f"#{colour}" if re.fullmatch("(?!f{6})[0-9a-f]{6}", colour) else None)
            for name, colour in colours.items()
        )

    @cached_property
    def _frequencies(self) -> dict[str, list[FeedRow]]:
        found: dict[str, list[FeedRow]] = {}
        for row in self._tables.rows("frequencies.txt"):
            found.setdefault(row["trip_id"], []).append(row)
        return found

    def _is_duty(self, trip: FeedRow) -> bool:
        """The repeats of a trip have one block between them, which does not say what each vehicle works."""
        return bool(trip["block_id"]) and trip["trip_id"] not in self._frequencies

    def _trains(self, trips: list[Trip]) -> Iterator[tuple[FeedRow, Train]]:
        """Each with its trip's row. A trip that has frequencies is a pattern, and gives many."""
        namesakes, calls = Counter(trip.row["trip_short_name"] for trip in trips), 0
        for trip in trips:
            key, short_name = trip.row["trip_id"], trip.row["trip_short_name"]
            number = short_name if short_name and namesakes[short_name] <= _MOST_NAMESAKES else key
            train = Train(number, self.route_name(trip.row["route_id"]), trip.calls)
            if key not in self._frequencies:
                yield trip.row, train
            starts: list[int] = []
            for row in self._frequencies.get(key, ()):
                first, end = (row.parsed(column, time_cell) or 0 for column in ("start_time", "end_time"))
                times = range(first, end, max(int(row.parsed("headway_secs", number_cell)), 1))
                if (calls := calls + len(times) * max(len(train.calls), 1)) > MOST_CALLS:
                    raise InputError(tr("has more than the limit of {count} rows", count=MOST_CALLS)).within(row.table)
                starts += times
            for count, start in enumerate(starts, 1):
                yield trip.row, replace(_starting_at(train, start), number=f"{number}-{count}")


def _starting_at(train: Train, start: int) -> Train:
    calls, shift_s = list(train.calls), start - _start(train)
    if calls and calls[0].dep is not None:
        calls[0] = calls[0]._replace(arr=None)  # it could fall before midnight
    return replace(train, calls=tuple(call.shifted(shift_s) for call in calls))


def _start(train: Train) -> int:
    return next((call.last for call in train.calls if times_of(call)), 0)


def _first_time(stop_times: list[FeedRow]) -> int:
    times = (row.parsed("departure_time", time_cell) for row in stop_times)
    return min((time for time in times if time is not None), default=0)


def _runs(trips: list[Trip]) -> set[Pair]:
    patterns = {trip.stop_ids: trip.calls for trip in trips}.values()
    pairs = {frozenset((one.station, other.station)) for calls in patterns for one, other in pairwise(calls)}
    return {pair for pair in pairs if len(pair) == 2}


def _some(names: Iterable[str]) -> str:
    listed = list(dict.fromkeys(names))
    return ", ".join(listed[:_MOST_NAMED]) + (", …" if len(listed) > _MOST_NAMED else "")
