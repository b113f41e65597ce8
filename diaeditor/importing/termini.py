"""Runs a train on to the terminus, and back to the origin, that a table names but gives no time for."""

from dataclasses import replace
from functools import cached_property
from statistics import median_low

from diaeditor.formats.tables.table_trains import TableTrains
from diaeditor.importing.station_names import core_name
from diaeditor.model.document import Note
from diaeditor.model.train import Call, Train, stations_of

_MOST_RUNS_ADDED = 3  # a terminus that is further off may be reached by another way
_MOST_NAMED = 10

Onward = tuple[tuple[str, int], ...]  # each further stop, and the seconds to it from the last timed one


def with_termini(table: TableTrains) -> TableTrains:
    """The times are those that other trains take. Where no train shows the way, the train stays as it is."""
    if not table.bound_for and not table.starts_from:
        return table
    runs = _OtherTrains(table)
    extended: list[Train] = []
    short: list[Train] = []

    def whole(train: Train) -> Train:
        calls = train.calls
        if len(calls) < 2:
            return train
        if (terminus := runs.station(table.bound_for.get(train.key))) and terminus not in train.stations[1:]:
            calls = _run_on(calls, onward := runs.onward(calls[-2].station, calls[-1].station, terminus))
            if not onward:
                short.append(train)
        stations = train.stations if calls is train.calls else stations_of(calls)
        if (origin := runs.station(table.starts_from.get(train.key))) and origin not in stations[:-1]:
            calls = _run_back(calls, runs.onward(calls[1].station, calls[0].station, origin, backwards=True))
        if calls is train.calls:
            return train
        extended.append(train)
        return replace(train, calls=calls)

    timetables = tuple(replace(each, trains=tuple(map(whole, each.trains))) for each in table.timetables)
    notes = (*_note("ends_estimated", extended), *_note("ends_short", short))
    return replace(table, timetables=timetables, notes=(*table.notes, *notes))


def _note(code: str, trains: list[Train]) -> list[Note]:
    numbers = ", ".join(train.number or "–" for train in trains[:_MOST_NAMED]) + "…" * (len(trains) > _MOST_NAMED)
    return [Note(code, {"count": len(trains), "trains": numbers})] if trains else []


def _run_on(calls: tuple[Call, ...], onward: Onward) -> tuple[Call, ...]:
    if not onward:
        return calls
    last = calls[-1]
    if last.dep is None:  # its one time was taken for an arrival only because it came last
        has_arrivals = any(call.arr is not None and not call.passes for call in calls[:-1])
        last = last._replace(arr=last.arr if has_arrivals else None, dep=last.arr)
    added = [Call(station, None, last.last + seconds, estimated=True, line=last.line) for station, seconds in onward]
    return (*calls[:-1], last, *added[:-1], added[-1]._replace(arr=added[-1].dep, dep=None))


def _run_back(calls: tuple[Call, ...], earlier: Onward) -> tuple[Call, ...]:
    first = calls[0]
    if not earlier or earlier[-1][1] > first.first:
        return calls
    added = (
        Call(station, None, first.first - seconds, estimated=True, line=first.line) for station, seconds in earlier
    )
    return (*reversed(list(added)), *calls)


class _OtherTrains:
    def __init__(self, table: TableTrains) -> None:
        self._trains, self._names = table.trains, set(table.stations)
        self._by_core = {core_name(name): name for name in sorted(self._names)}
        self._found: dict[tuple[str, str, str, bool], Onward] = {}

    def station(self, name: str | None) -> str | None:
        """None if no train has a time there: it lies beyond the table."""
        return name if not name or name in self._names else self._by_core.get(core_name(name))

    @cached_property
    def _patterns(self) -> dict[tuple[str, ...], list[int]]:
        """With the places of their trains."""
        patterns: dict[tuple[str, ...], list[int]] = {}
        for place, train in enumerate(self._trains):
            patterns.setdefault(train.stations, []).append(place)
        return patterns

    def onward(self, behind: str, start: str, end: str, backwards: bool = False) -> Onward:
        """From `start` to `end`, not by way of `behind`. Trains of the other direction will do if there are no more."""
        key = (behind, start, end, backwards)
        if key not in self._found:
            step = -1 if backwards else 1
            ways = self._ways(behind, start, end, step) or self._ways(behind, start, end, -step)
            usual_s = median_low(way[-1][1] for way in ways) if ways else 0
            self._found[key] = next((way for way in ways if way[-1][1] == usual_s), ())
        return self._found[key]

    def _ways(self, behind: str, start: str, end: str, step: int) -> list[Onward]:
        """In the order of the trains that show them."""
        visits = []
        for stops, places in self._patterns.items():
            for index in (index for index, station in enumerate(stops) if station == start) if start in stops else ():
                further = stops[index::step][1 : _MOST_RUNS_ADDED + 1]
                if end in further and behind not in further:
                    visits += [(place, index, further.index(end) + 1) for place in places]
        return [_way(self._trains[place].calls[index::step][: runs + 1], step) for place, index, runs in sorted(visits)]


def _way(calls: tuple[Call, ...], step: int) -> Onward:
    here, *reached = calls
    return tuple((call.station, call.first - here.last if step > 0 else here.first - call.last) for call in reached)
