"""Makes lines for a table that has no km, named as the table names them."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from diaeditor.formats.draft import SPACED_BY_TIME, distinct
from diaeditor.formats.tables.table_trains import TableTrains
from diaeditor.importing.line_finding import find_lines
from diaeditor.importing.separate_railways import OwnStations, Service, railways_of
from diaeditor.model.document import Note
from diaeditor.model.network import Line, Station
from diaeditor.model.train import Train, lines_of, with_columns


class FoundLines(NamedTuple):
    table: TableTrains  # its calls refer to these lines' stations
    lines: tuple[Line, ...]
    namesakes: tuple[Station, ...]  # the stations whose key is not their name
    branches: Mapping[str, Sequence[str]]  # of a line that the table names
    notes: tuple[Note, ...]


def line_of(table: TableTrains, train: Train) -> str | None:
    """The table's word for the one line on which the whole train runs."""
    if name := table.line_by_key.get(train.key):
        return name
    names = lines_of(train.calls[1:] or train.calls)
    return names.pop() if len(names) == 1 else None


def named_lines(table: TableTrains) -> list[str]:
    """In their natural order. None, unless the table puts every train on one line."""
    return _in_natural_order({line_of(table, train) or "" for train in table.trains})


def _in_natural_order(names: set[str]) -> list[str]:
    return [] if "" in names else sorted(names, key=_natural_order)


def _natural_order(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), name)


def found_lines(table: TableTrains) -> FoundLines:
    name_of = {id(train): line_of(table, train) or "" for train in table.trains}
    if not (names := _in_natural_order(set(name_of.values()))):
        lines = with_distinct_names(find_lines(table.trains, str)[0])
        return FoundLines(table, lines, (), {}, _notes(lines))
    trains_of = {name: [list[Train]() for _ in table.timetables] for name in names}
    for index, timetable in enumerate(table.timetables):
        for train in timetable.trains:
            trains_of[name_of[id(train)]][index].append(train)
    railway, notes = railways_of([Service(name, trains_of[name]) for name in names])
    stations = OwnStations((railway[name_of[id(train)]], train) for train in table.trains)

    moved: dict[str, list[Train]] = {name: [] for name in names}

    def on_own_railway(train: Train) -> Train:
        name = name_of[id(train)]
        # Its stations now say where it runs, which may be on a branch with another name.
        stops = stations.stops_on(railway[name], train)
        if train.key in table.line_by_key:
            moved[name].append(train.with_stations(stops))
        else:
            moved[name].append(replace(train, calls=with_columns(train.calls, station=stops, line=[None] * len(stops))))
        return moved[name][-1]

    timetables = tuple(replace(each, trains=tuple(map(on_own_railway, each.trains))) for each in table.timetables)
    found = find_lines((t for name in names for t in moved[name]), lambda key: stations.source_of.get(key, key))[0]
    families = line_families(found, moved)
    lines = with_distinct_names(line for family in families.values() for line in family)
    branches = {name: [line.name for line in family[1:]] for name, family in families.items()}
    all_notes = (*_notes(lines), *stations.notes(), *notes)
    return FoundLines(replace(table, timetables=timetables, line_by_key={}), lines, stations.added, branches, all_notes)


def line_families(lines: Iterable[Line], trains_by_name: Mapping[str, Sequence[Train]]) -> dict[str, list[Line]]:
    """Each line goes to the name whose trains call on it most. A name's first line bears it; the rest are branches."""
    calls = {name: _calls_by_station(trains) for name, trains in trains_by_name.items()}
    families: dict[str, list[Line]] = {name: [] for name in trains_by_name}
    for line in lines:
        use = {name: _use_of(line, counts) for name, counts in calls.items()}
        name = max(use, key=use.__getitem__)
        own_name = f"{name} {line.name}" if families[name] else name
        families[name].append(replace(line, name=own_name) if name else line)
    return families


def _calls_by_station(trains: Iterable[Train]) -> Counter[str]:
    calls = Counter[str]()
    for stops, count in Counter(train.stations for train in trains).items():
        for station in stops:
            calls[station] += count
    return calls


def _use_of(line: Line, calls: Counter[str]) -> tuple[int, int]:
    counts = [calls[each.station] for each in line.stations]
    return sum(map(bool, counts)), sum(counts)


def with_distinct_names(lines: Iterable[Line]) -> tuple[Line, ...]:
    lines = list(lines)
    return tuple(replace(line, name=name) for line, name in zip(lines, distinct(e.name for e in lines), strict=True))


def _notes(lines: Sequence[Line]) -> tuple[Note, ...]:
    return (Note("lines_found", {"count": len(lines)}), SPACED_BY_TIME) if lines else ()
