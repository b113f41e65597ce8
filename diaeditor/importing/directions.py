"""Turns a line round if the timetable's own 상행 and 하행 run against it."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from diaeditor.formats.tables.table_trains import TableTrains
from diaeditor.importing.file_names import direction_in
from diaeditor.importing.line_finding import Pair
from diaeditor.model.network import Line
from diaeditor.model.train import Train

_MOST_AGREEING = 0.2  # a train keeps one direction over several lines, so some runs are always against a line's own
_FEWEST_EVEN_NUMBERS = 5  # that are no chance

DirectionOf = Callable[[Train], str | None]  # "down" or "up", where it is known


def direction_of_file(name: str, table: TableTrains) -> str | None:
    """Of a file for one direction: its name says which, or all its numbers are even, as those of up trains are."""
    last_digits = [train.number[-1:] for train in table.trains]
    all_even = len(last_digits) >= _FEWEST_EVEN_NUMBERS and set(last_digits) <= set("02468")
    return direction_in(name) or ("up" if all_even else None)


def oriented(lines: Sequence[Line], trains: Iterable[Train], direction_of: DirectionOf) -> list[Line]:
    """The lines have no sections yet, and keep their km."""
    down_runs = runs_down(trains, direction_of)
    return [replace(line, stations=line.stations[::-1]) if runs_against(line, down_runs) else line for line in lines]


def runs_down(trains: Iterable[Train], direction_of: DirectionOf) -> Counter[Pair]:
    """How many trains say that from one station to another is down."""
    patterns = Counter((train.stations, side) for train in trains if (side := direction_of(train)))
    runs = Counter[Pair]()
    for (stations, direction), count in patterns.items():
        for one, other in pairwise(stations):
            runs[(one, other) if direction == "down" else (other, one)] += count
    return runs


def runs_against(line: Line, down_runs: Counter[Pair]) -> bool:
    place = {each.station: index for index, each in enumerate(line.stations)}
    agrees = Counter[bool]()
    for (upper, lower), count in down_runs.items():
        if upper in place and lower in place:
            agrees[place[upper] < place[lower]] += count
    return agrees[True] < _MOST_AGREEING * agrees.total()


def turned_round(line: Line, station_name: Callable[[str], str]) -> Line:
    """A line that was made from calls, with its km counted from the other end. A name that gives its ends follows."""
    first, last = line.stations[0], line.stations[-1]
    stations = tuple(replace(each, km=round(last.km - each.km, 3)) for each in reversed(line.stations))
    one, other = station_name(first.station), station_name(last.station)
    return replace(line, name=line.name.replace(f"{one}–{other}", f"{other}–{one}"), stations=stations)
