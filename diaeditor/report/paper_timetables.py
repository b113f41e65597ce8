"""Timetables for paper: stations by trains, a station's departures, and one train's schedule."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, groupby
from typing import NamedTuple

import numpy as np

from diaeditor._i18n import tr
from diaeditor.model.arrays import Ints
from diaeditor.model.clock import DAY, DAY_NAMES, HOUR, format_hours, format_time
from diaeditor.model.corridors import Itinerary, along_corridor, along_line, is_mostly_up, opposite
from diaeditor.model.document import Document
from diaeditor.model.encodings import DIRECTIONS, Days, Direction
from diaeditor.model.errors import InputError
from diaeditor.model.named_ways import Corridor
from diaeditor.model.route import Network, Route
from diaeditor.model.tables import Table, Value
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Partner, Train
from diaeditor.report.words import (
    DIRECTION_WORDS,
    days_text,
    leaves_as_portion,
    portions_leaving,
    train_name,
)

_PASSES = "↓"


class Wanted(NamedTuple):
    """The schedules of these trains, or else these stations' departures, or else the line's working timetable."""

    line: int = 0
    stations: tuple[str, ...] = ()
    trains: tuple[int, ...] = ()
    corridor: Corridor | None = None  # in place of the line
    span: tuple[int, int] | None = None  # the first and last position on the line or corridor
    hours: tuple[int, int] | None = None  # in which a train leaves the station, or its first one on the page
    day: int | None = None  # on which a train starts
    direction: Direction | None = None
    left_out: frozenset[str] = frozenset()  # classes
    notes_days: bool = False  # after the number of a portion that is coupled only on some of its lead's days

    def takes(self, train: Train, leaves_s: float, direction: Direction) -> bool:
        start, end = self.hours or (0, DAY)
        return (
            (leaves_s - start) % DAY < end - start
            and (self.day is None or Days.includes(train.days, self.day))
            and self.direction in (None, direction)
            and train.train_class not in self.left_out
        )

    def portions(self, train: Train, portions: list[Partner]) -> list[Partner]:
        """Those that are coupled to it on the day, if there is one."""
        if self.day is not None:
            return [each for each in portions if Days.includes(each.days, self.day)]
        return [
            each._replace(number=f"{each.number}({days_text(each.days)})")
            if self.notes_days and each.days != train.days
            else each
            for each in portions
        ]


class SheetTable(NamedTuple):
    """A table as it stands on paper."""

    table: Table
    groups: list[int]  # for each row, the number of its group: a station's rows, or an hour's trains
    is_grid: bool = False  # its columns are trains, which run on from sheet to sheet


def title_of(document: Document, index: int, wanted: Wanted) -> str:
    """With all that narrows the choice of trains, so that no sheet is taken for the whole."""
    parts = [document.name, document.timetables[index].name, document.print_settings.in_force]
    if wanted.hours:
        parts.append(format_hours(wanted.hours))
    if wanted.day is not None:
        parts.append(tr(DAY_NAMES[wanted.day]))
    if wanted.direction:
        parts.append(tr(DIRECTION_WORDS[wanted.direction]))
    if wanted.left_out:
        parts.append(tr("without {classes}", classes=", ".join(sorted(wanted.left_out))))
    return " · ".join(dict.fromkeys(filter(None, parts)))


def paper_timetables(document: Document, index: int, wanted: Wanted) -> list[Table]:
    timetable = document.timetables[index]
    tables = [_schedule(document, timetable.by_key[key]) for key in wanted.trains]
    tables = tables or [
        _departure_table(document, key, _departures(document, timetable, key, wanted)) for key in wanted.stations
    ]
    if not tables and document.lines:
        tables = list(_working_timetables(document, timetable, wanted, on_paper=True))
    if not any(each.rows for each in tables):
        raise InputError(tr("there are no trains"))
    return tables


def sheet_timetables(document: Document, index: int, wanted: Wanted) -> list[SheetTable]:
    """The same for the eye: without empty columns and rows, and with a station's two directions apart."""
    wanted = wanted._replace(notes_days=True)
    if wanted.trains:
        schedules = paper_timetables(document, index, wanted)
        return [SheetTable(_filled_columns(each), list(range(len(each.rows)))) for each in schedules]
    if not wanted.stations:
        return [_folded(each) for each in paper_timetables(document, index, wanted)]
    sheets = [each for key in wanted.stations for each in _station_sheets(document, index, key, wanted)]
    if not sheets:
        raise InputError(tr("there are no trains"))
    return sheets


def _filled_columns(table: Table) -> Table:
    kept = {i: column for i, column in enumerate(table.columns.items()) if any(row[i] for row in table.rows)}
    return replace(table, columns=dict(kept.values()), rows=[[row[i] for i in kept] for row in table.rows])


def _folded(table: Table) -> SheetTable:
    """A station that every train passes takes one row, of passing times."""
    arrival, departure = f" {tr('arr')}", f" {tr('dep')}"
    rows, groups = [], []
    by_station = groupby(table.rows, key=lambda row: str(row[0]).removesuffix(arrival).removesuffix(departure))
    for group, (name, lines) in enumerate(by_station):
        own = list(lines)
        calls = list(zip(*own, strict=True))[1:]  # for each train: its arrival, its departure, or both
        if all(call[0] == _PASSES or not any(call) for call in calls):
            own = [[f"{name} {_PASSES}", *(call[-1] or call[0] for call in calls)]]
        rows += own
        groups += [group] * len(own)
    return SheetTable(replace(table, rows=rows), groups, is_grid=True)


def _station_sheets(document: Document, index: int, station: str, wanted: Wanted) -> Iterator[SheetTable]:
    departures = _departures(document, document.timetables[index], station, wanted)
    for direction in DIRECTIONS:
        if own := [each for each in departures if each.direction is direction]:
            table = _departure_table(document, station, own)
            table = replace(table, title=f"{table.title} ({tr(DIRECTION_WORDS[direction])})")
            hours = sorted({each.time // HOUR for each in own})
            yield SheetTable(_filled_columns(table), [hours.index(each.time // HOUR) for each in own])


def _clock(seconds: float | None, estimated: bool = False) -> str:
    """
    >>> _clock(90000), _clock(21630, estimated=True), _clock(None)
    ('25:00', '(06:00:30)', '')
    """
    if seconds is None:
        return ""
    text = format_time(seconds).removesuffix(":00")
    return f"({text})" if estimated else text


def _note() -> str:
    return tr("↓ passes; ( ) estimated. Hours from 24 are after midnight, and days are those of the train's start.")


def _table(title: str, headings: list[str], rows: list[list[Value]]) -> Table:
    return Table(title, {str(i): heading for i, heading in enumerate(headings)}, rows, _note())


class _Run(NamedTuple):
    """An unbroken part of a train's route down the page."""

    top: int  # the place of its first station
    points: list[int]


class _Column(NamedTuple):
    leaves: float
    heading: str
    cells: list[str]


def _runs(route: Route, place_of_way: Ints) -> Iterator[_Run]:
    """A way that is off the page has the place -1."""
    legs = np.flatnonzero(place_of_way[route.way] >= 0)
    places = place_of_way[route.way[legs]]
    breaks = np.flatnonzero((np.diff(legs) != 1) | (np.diff(places) != 1)) + 1
    for own_legs, own_places in zip(np.split(legs, breaks), np.split(places, breaks), strict=True):
        if len(own_legs):
            yield _Run(int(own_places[0]), [*own_legs.tolist(), int(own_legs[-1]) + 1])


def working_timetables(document: Document, timetable: Timetable, line: int) -> Iterator[Table]:
    """As grids that can be read back."""
    return _working_timetables(document, timetable, Wanted(line), on_paper=False)


def _working_timetables(document: Document, timetable: Timetable, wanted: Wanted, on_paper: bool) -> Iterator[Table]:
    """An estimated arrival is shown only `on_paper`: in a grid that is read back, brackets mark the whole call."""
    network = Network(document)
    along = along_corridor(network, wanted.corridor) if wanted.corridor else along_line(network, wanted.line)
    along = along.cut(*wanted.span) if wanted.span else along
    routes = [(train, network.route(train)) for train in timetable.trains]
    for direction in DIRECTIONS:
        if table := _working_timetable(document, along, direction, routes, wanted, on_paper):
            yield table


def _working_timetable(
    document: Document,
    along: Itinerary,
    direction: Direction,
    routes: list[tuple[Train, Route]],
    wanted: Wanted,
    on_paper: bool,
) -> Table | None:
    names, ways = [document.stations[index].name for index in along.stations], along.ways
    if direction is Direction.UP:
        names, ways = names[::-1], opposite(ways)
    place_of_way = np.full(len(along.network.length_m), -1)
    place_of_way[list(ways)] = np.arange(len(ways))
    columns = [
        _column(document, train, route, run, len(names), wanted, on_paper)
        for train, route in routes
        for run in _runs(route, place_of_way)
        if wanted.takes(train, route.dep[run.points[0]], direction)
    ]
    if not columns:
        return None
    columns.sort(key=lambda column: column.leaves)

    labels = [tr("Class"), tr("Days"), tr("Origin"), tr("Destination")]
    for name in names:
        labels += [f"{name} {tr('arr')}", f"{name} {tr('dep')}"]
    rows: list[list[Value]] = []
    for row, label in enumerate(labels):
        cells = [column.cells[row] for column in columns]
        if any(cells):
            rows.append([label, *cells])
    title = f"{tr('Working timetable')}: {along.name} ({tr(DIRECTION_WORDS[direction])})"
    return _table(title, [tr("Train"), *(column.heading for column in columns)], rows)


def _column(
    document: Document, train: Train, route: Route, run: _Run, stations: int, wanted: Wanted, on_paper: bool
) -> _Column:
    times = [("", "")] * stations  # an arrival and a departure at each
    for place, point in enumerate(run.points, run.top):
        number = int(route.call[point])
        if number < 0:  # it has no call there
            times[place] = (_PASSES, "")
            continue
        call = train.calls[number]
        arrives = None if call.arr_estimated and not on_paper else call.arr
        arrival = _PASSES if call.passes else _clock(arrives, call.estimated or call.arr_estimated)
        times[place] = (arrival, _clock(call.dep, call.estimated))
    origin, destination = (document.station(call.station).name for call in (train.calls[0], train.calls[-1]))
    cells = [train.train_class, days_text(train.days), origin, destination, *chain.from_iterable(times)]
    first, last = run.points[0], run.points[-1]
    return _Column(route.dep[first], train_name(train, wanted.portions(train, route.portions(first, last))), cells)


class _Departure(NamedTuple):
    time: int
    direction: Direction
    row: list[Value]


def _direction_from(network: Network, train: Train, call: int) -> Direction:
    route = network.route(train)
    leg = int(np.flatnonzero(route.call == call)[0])
    return Direction.UP if is_mostly_up(network, route.way[leg : leg + 1].tolist()) else Direction.DOWN


def _departures(document: Document, timetable: Timetable, station: str, wanted: Wanted) -> list[_Departure]:
    network = Network(document)
    departures: list[_Departure] = []
    for train in timetable.trains:
        for number, call in enumerate(train.calls[:-1]):
            if call.station != station or call.passes or leaves_as_portion(train, number):
                continue
            direction = _direction_from(network, train, number)
            if not wanted.takes(train, call.last, direction):
                continue
            portions = wanted.portions(train, portions_leaving(train, number))
            row: list[Value] = [
                _clock(call.last, call.estimated),
                train_name(train, portions),
                train.train_class,
                document.station(train.calls[number + 1].station).name,
                _destinations(document, timetable, train, portions),
                call.track or "",
                days_text(train.days),
            ]
            departures.append(_Departure(call.last, direction, row))
    return sorted(departures, key=lambda each: each.time)


def _departure_table(document: Document, station: str, departures: list[_Departure]) -> Table:
    rows = [each.row for each in departures]
    headings = [
        tr("Departure"),
        tr("Train"),
        tr("Class"),
        tr("Towards"),
        tr("Destination"),
        tr("Track no."),
        tr("Days"),
    ]
    return _table(f"{tr('Departure sheet')}: {document.station(station).name}", headings, rows)


def _destinations(document: Document, timetable: Timetable, train: Train, coupled: list[Partner]) -> str:
    """Of the train, and of the portions that are coupled to it."""
    portions = [timetable.by_key[partner.key] for partner in coupled]
    return ", ".join(dict.fromkeys(document.station(each.calls[-1].station).name for each in (train, *portions)))


def _schedule(document: Document, train: Train) -> Table:
    rows: list[list[Value]] = [
        [
            document.station(call.station).name,
            _PASSES if call.passes else _clock(call.arr, call.estimated or call.arr_estimated),
            _clock(call.dep, call.estimated),
            call.track or "",
            call.reason or "",
        ]
        for call in train.calls
    ]
    title = f"{train_name(train)} {train.train_class} ({days_text(train.days)})"
    return _table(title, [tr("Station"), tr("Arrival"), tr("Departure"), tr("Track no."), tr("Reason")], rows)
