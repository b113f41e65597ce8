"""Reads a timetable with one row for each call. Stations keep the table's own names."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from functools import cache
from itertools import pairwise
from typing import NamedTuple, TypeVar

from diaeditor._i18n import tr
from diaeditor.formats.calls import in_order, joined, time_step, times_of
from diaeditor.formats.tables.cells import days_cell, number_cell, time_cell
from diaeditor.formats.tables.km_table import ORDER_HEADERS, STATION_HEADERS
from diaeditor.formats.tables.table import HeadedRows, Worksheet, read_tables
from diaeditor.formats.tables.table_trains import DEFAULT_CLASS, TableTrains
from diaeditor.model.clock import DAY, format_time
from diaeditor.model.document import Note
from diaeditor.model.errors import InputError
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train

T = TypeVar("T")

HEADERS = {
    "number": (
        "train",
        "열차번호",
        "number",
        "trainnumber",
        "trainno",
        "trainid",
        "열차",
        "열차코드",
        "열번",
        "tripid",
    ),
    "station": STATION_HEADERS,
    "arr": ("arr", "도착시각", "arrival", "arrivaltime", "arrive", "도착", "도착시간", "열차도착시간"),
    "dep": ("dep", "출발시각", "departure", "departuretime", "depart", "출발", "출발시간", "열차출발시간"),
    "pass": ("pass", "통과시각", "통과", "passing", "passtime"),
    "order": ORDER_HEADERS,
    "class": (
        "class",
        "열차종별",
        "종별",
        "열차종류",
        "등급",
        "type",
        "traintype",
        "trainclass",
        "category",
        "pattern",
        "급행여부",
    ),
    "reason": ("reason", "정차사유", "정차구분", "activity", "stopreason", "stoptype"),
    "line": ("line", "운행선", "선명", "노선", "노선명", "호선"),
    "days": ("days", "운행요일", "요일", "운행일", "operatingdays"),
    "direction": ("direction", "상하", "방향", "상하행", "dir"),
    "timetable": ("timetable", "주중주말", "다이아", "시각표"),
}
_PASSES = {"통과", "pass", "passes", "passing"}
_ENDS = {"시발", "종착", "origin", "terminus"}
_DIRECTIONS = {"down": ("하행", "하", "하선", "down", "下り"), "up": ("상행", "상", "상선", "up", "上り")}


class _Row(NamedTuple):
    number: int  # as a spreadsheet shows it
    order: float | None
    call: Call


def read_long_table(sheets: Iterable[Worksheet], chosen: Mapping[str, str] | None = None) -> TableTrains:
    for meaning in (each for each in chosen or () if each not in HEADERS):
        raise InputError(tr("{value} is not one of: {choices}", value=meaning, choices=", ".join(HEADERS)))
    tables = [each for each in read_tables(sheets, HEADERS, _missing, chosen) if each.rows]
    if not tables:
        raise InputError(tr("the table has no rows under its header"))
    timetables: dict[str, list[Train]] = {}
    notes: list[Note] = []
    for table in tables:
        try:
            found = _timetables(table, notes)
        except InputError as error:
            raise (error.within(table.sheet) if tables[1:] else error) from None
        for name, trains in found.items():
            _add_sheet(timetables, name, table.sheet, trains)
    if len(timetables) > 1 and "" in timetables:
        timetables = {name or tables[0].sheet: trains for name, trains in timetables.items()}
    return TableTrains(
        tuple(Timetable(name, tuple(trains)) for name, trains in timetables.items()),
        tuple(notes),
        sheets=tuple(each.sheet for each in tables),
        headers=tuple(filter(None, tables[0].headers)),
        columns=tuple((meaning, tables[0].headers[i]) for meaning, i in tables[0].columns.items()),
        directions=_directions(tables),
    )


def _directions(tables: list[HeadedRows]) -> dict[str, str]:
    """A number that is used in both directions says nothing."""
    side_of = {word: side for side, words in _DIRECTIONS.items() for word in words}
    rows = {row for each in tables for row in zip(each.column("number"), each.column("direction"), strict=True)}
    sides: dict[str, set[str]] = {}
    for number, word in rows:
        if word.casefold() in side_of:
            sides.setdefault(plain_number(number), set()).add(side_of[word.casefold()])
    return {number: own.pop() for number, own in sides.items() if len(own) == 1}


def _add_sheet(timetables: dict[str, list[Train]], name: str, sheet: str, trains: list[Train]) -> None:
    """A sheet that runs the same trains again is a timetable of its own. Otherwise it adds trains, or continues
    them."""
    known = timetables.setdefault(name, [])
    runs = {(each.number, each.days, a.station, b.station) for each in known for a, b in pairwise(each.calls)}
    if any((each.number, each.days, a.station, b.station) in runs for each in trains for a, b in pairwise(each.calls)):
        timetables[f"{name} {sheet}".strip()] = trains
        return
    places = {(each.number, each.days): i for i, each in enumerate(known)}
    for train in trains:
        if (i := places.get((train.number, train.days))) is not None:
            for one, other in ((known[i], train), (train, known[i])):
                gap = (other.calls[0].last - one.calls[-1].first) % DAY
                if one.calls[-1].station == other.calls[0].station and gap < DAY // 4:
                    shift = one.calls[-1].first + gap - other.calls[0].last
                    known[i] = replace(one, calls=tuple(joined([*one.calls, *(c.shifted(shift) for c in other.calls)])))
                    break
            else:
                known.append(train)
        else:
            known.append(train)


def _timetables(table: HeadedRows, notes: list[Note]) -> dict[str, list[Train]]:
    if (names := table.unused_headers()) and (
        note := Note("columns_ignored", {"names": ", ".join(names)})
    ) not in notes:
        notes.append(note)
    rows, step = _rows(table)
    days = _parsed(table, "days", days_cell)
    labels = [table.column(meaning) for meaning in ("timetable", "number", "class", "direction")]
    labels[1] = list(map(plain_number, labels[1]))
    groups: dict[tuple[str, str, int], list[int]] = {}
    key = None
    for i, (timetable, number) in enumerate(zip(*labels[:2], strict=True)):
        if not number and key is None:
            raise table.error(i, "number", tr("is missing"))
        if number and (
            key is None
            or key[1] != number
            or table.rows[i][1][table.columns.get("days", 0)]
            or "days" not in table.columns
        ):
            key = (timetable, number, days[i])  # otherwise a merged cell names the train, or its days, once
        assert key is not None
        groups.setdefault(key, []).append(i)

    timetables: dict[str, list[Train]] = {}
    for (timetable, number, own_days), group in groups.items():
        for run in _runs(table, rows, group, labels[3]):
            calls = _calls([rows[i] for i in run], number, notes)
            name = next(filter(None, (labels[2][i] for i in run)), DEFAULT_CLASS)
            if calls:
                timetables.setdefault(timetable, []).append(Train(number, name, calls, own_days, time_step_s=step))
            else:
                notes.append(Note("train_untimed", {"train": number, "row": rows[run[0]].number}))
    return timetables


@cache
def plain_number(text: str) -> str:
    """A train number as it was before a spreadsheet formatted it.

    >>> [plain_number(text) for text in ("3,001", "3 001", "3001.0", "K 301", "0301")]
    ['3001', '3001', '3001', 'K 301', '0301']
    """
    match = re.fullmatch(r"(\d{1,3}(?:[, ]\d{3})+|\d+)(?:\.0+)?", text)
    return re.sub("[, ]", "", match[1]) if match else text


def _missing(found: Collection[str]) -> list[str]:
    timed = any(meaning in found for meaning in ("arr", "dep", "pass"))
    return [meaning for meaning in ("number", "station") if meaning not in found] + ([] if timed else ["arr", "dep"])


def _parsed(table: HeadedRows, meaning: str, parse: Callable[[str], T]) -> list[T]:
    texts, values = table.column(meaning), {}
    for text in dict.fromkeys(texts):
        try:
            values[text] = parse(text)
        except InputError as error:
            raise table.error(texts.index(text), meaning, error) from None
    return [values[text] for text in texts]


def _rows(table: HeadedRows) -> tuple[list[_Row], int]:
    """Every row as a call, and the step to which the table's times are rounded."""
    times = [_parsed(table, meaning, time_cell) for meaning in ("arr", "dep", "pass")]
    orders = _parsed(table, "order", lambda text: number_cell(text) if "order" in table.columns else None)
    texts = [table.column(meaning) for meaning in ("station", "reason", "line")]
    rows = []
    for i, (arr, dep, passing, station, reason, line) in enumerate(zip(*times, *texts, strict=True)):
        if not station:
            raise table.error(i, "station", tr("is missing"))
        if arr is None and dep is None and passing is not None:
            arr, dep, reason = passing, passing, "pass"
        passes = reason.casefold() in _PASSES and (arr == dep or arr is None or dep is None)
        if passes:
            arr = dep = dep if arr is None else arr
        kept = None if reason.casefold() in _PASSES | _ENDS else reason or None
        rows.append(_Row(table.rows[i][0], orders[i], Call(station, arr, dep, passes, line=line or None, reason=kept)))
    return rows, time_step(row.call for row in rows)


def _runs(table: HeadedRows, rows: list[_Row], group: list[int], directions: list[str]) -> list[list[int]]:
    """The rows of one train number in running order; several lists where the number is used more than once."""
    if "order" not in table.columns:
        if group[-1] - group[0] >= len(group):  # its rows are scattered: the table is sorted by something else
            return [_by_time(rows, group)]
        return [group]
    orders = [rows[i].order or 0 for i in group]
    if len(set(orders)) == len(orders):
        return [sorted(group, key=lambda i: rows[i].order or 0)]
    runs = [[group[0]]]
    for i, before, order in zip(group[1:], orders, orders[1:], strict=False):
        if order == before and rows[i].call == rows[runs[-1][-1]].call:
            continue  # the same row twice
        if order == before and directions[i] == directions[runs[-1][-1]]:
            raise table.error(i, "order", tr('"{name}" stands twice', name=f"{order:g}"))
        if order <= before:
            runs.append([])
        runs[-1].append(i)
    return runs


def _by_time(rows: list[_Row], group: list[int]) -> list[int]:
    """Sort by the clock, starting after the longest pause so that a run across midnight stays whole."""
    timed = sorted((i for i in group if times_of(rows[i].call)), key=lambda i: (rows[i].call.first, rows[i].call.last))
    times = [rows[i].call.first for i in timed]
    pauses = [(time - before) % DAY for before, time in zip(times[-1:] + times, times, strict=False)]
    start = pauses.index(max(pauses)) if timed and times[-1] < DAY else 0
    return timed[start:] + timed[:start] + [i for i in group if not times_of(rows[i].call)]


def _calls(rows: list[_Row], number: str, notes: list[Note]) -> tuple[Call, ...]:
    calls, dropped = in_order([row.call for row in rows])

    def place(row: _Row) -> dict[str, str | int]:
        return {"train": number, "row": row.number, "station": row.call.station}

    notes += [Note("time_backwards", place(rows[i]) | {"time": format_time(time)}) for i, time in dropped]
    notes += [
        Note("call_untimed", place(row)) for row in rows if calls and not times_of(row.call) and not row.call.passes
    ]
    return calls
