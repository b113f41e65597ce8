"""Unpacks a table that has all of a train's stops in one cell, as 001-가람+002-나루 or 가람-06:00+나루-06:03."""

import re
from collections import Counter
from dataclasses import replace

from diaeditor._i18n import tr
from diaeditor.formats.tables.cells import is_blank, is_packed
from diaeditor.formats.tables.column_contents import TIMES
from diaeditor.formats.tables.columns import Cells
from diaeditor.formats.tables.roles import Role
from diaeditor.formats.tables.row_table import RowTable
from diaeditor.formats.tables.table import Rows
from diaeditor.model.errors import InputError

_SEPARATORS = "+;|→>,"
_TIME = r"\d{1,2}:\d\d(?::\d\d)?"
_CODE_AND_NAME = re.compile(r"([A-Za-z]{0,2}\d+) ?- ?(.+)")
_LABEL_AND_TIME = re.compile(rf"(?:(.*?) ?[-=( ] ?)??({_TIME}|:+|(?<=-)\d{{4}}(?:\d\d)?|(?<=-))\)?")
_Stop = tuple[str, str]  # what names it, and its name or its time


def unpacked(table: RowTable) -> RowTable:
    """The same table with a row for each call. Each keeps the number of the row that it came from."""
    places = [table.columns[role] for role in (Role.STATION, *TIMES) if role in table.columns]
    texts = [cells[i] for _, cells in table.rows for i in places]
    separator = max(_SEPARATORS, key=lambda mark: sum(text.count(mark) for text in texts))
    rows: Rows = []
    for row, (number, cells) in enumerate(table.rows):
        for call in _calls(table, row, separator):
            own = cells.copy()
            for role in (Role.STATION, *TIMES):
                if role in table.columns:
                    own[table.columns[role]] = call.get(role, "")
            rows.append((number, own))
    columns = {role: i for role, i in table.columns.items() if role != Role.ORDER}
    return replace(table, rows=Cells.of(rows, len(table.headers)), columns=columns)


def with_times_beside_stations(table: RowTable) -> RowTable:
    """Where the cell of stations holds the times too, and the columns of times hold one time or none."""
    station = table.columns[Role.STATION]
    times = [table.columns[role] for role in TIMES if role in table.columns and table.columns[role] != station]
    if any(is_packed(cells[i]) for _, cells in table.rows for i in times):
        return table
    columns = {role: i for role, i in table.columns.items() if role not in TIMES}
    width = len(table.headers)
    return replace(
        table,
        columns=columns | {Role.DEPARTURE.value: width},
        headers=[*table.headers, table.headers[station]],
        rows=Cells(table.rows.numbers, [*table.rows.columns, table.rows.columns[station]]),
    )


def _calls(table: RowTable, row: int, separator: str) -> list[dict[Role, str]]:
    cells = table.rows[row][1]
    stops = [_station(item) for item in _items(cells[table.columns[Role.STATION]], separator) if item]
    if not stops:
        raise table.error(row, Role.STATION, tr("is missing"))
    calls = [{Role.STATION: name} for _, name in stops]
    for role in (role for role in TIMES if role in table.columns and not is_blank(cells[table.columns[role]])):
        times = [_time(item) for item in _items(cells[table.columns[role]], separator)]
        if len(times) != len(stops) or any(label for label, _ in times):
            times = [each for each in times if any(each)]  # an empty item only keeps a place
        try:
            places = _places(stops, [label for label, _ in times])
        except InputError as error:
            raise table.error(row, role, error) from None
        for place, (_, time) in zip(places, times, strict=True):
            calls[place][role] = time
    return calls


def _items(text: str, separator: str) -> list[str]:
    return [item.strip() for item in text.split(separator)]


def _station(item: str) -> _Stop:
    if (timed := _LABEL_AND_TIME.fullmatch(item)) and timed[1]:
        item = timed[1]
    coded = _CODE_AND_NAME.fullmatch(item)
    return (coded[1], coded[2]) if coded else (item, item)


def _time(item: str) -> _Stop:
    timed = _LABEL_AND_TIME.fullmatch(item)
    return (timed[1] or "", timed[2]) if timed else ("", item)


def _places(stops: list[_Stop], labels: list[str]) -> list[int]:
    """The stop to which each time belongs: by its code or name, or by position if the times have no labels."""
    if not any(labels):
        if len(labels) != len(stops):
            raise InputError(
                tr("its times ({times}) do not match its stations ({stations})", times=len(labels), stations=len(stops))
            )
        return list(range(len(stops)))
    visits: dict[str, list[int]] = {}
    for place, (code, name) in enumerate(stops):
        for word in {code.lstrip("0"), name.lstrip("0")}:
            visits.setdefault(word, []).append(place)
    places: list[int] = []
    seen = Counter[str]()
    for label in labels:
        word = _station(label)[0].lstrip("0")
        if seen[word] >= len(own := visits.get(word, [])):
            if not label:
                raise InputError(tr("one of its stops has no time, or one of its times no station"))
            raise InputError(tr('there is no station "{name}"', name=label))
        # A ring's first station is also its last.
        later = [place for place in own[seen[word] :] if not places or place > places[-1]]
        places.append(later[0] if later else own[seen[word]])
        seen[word] += 1
    return places
