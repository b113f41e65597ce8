"""Reads each row of a table as a call."""

import re
from collections.abc import Callable, Sequence
from operator import itemgetter
from typing import NamedTuple, TypeVar

import numpy as np

from diaeditor._i18n import tr
from diaeditor.formats.tables import vocabulary
from diaeditor.formats.tables.cells import is_blank, time_cell
from diaeditor.formats.tables.column_contents import TIMES
from diaeditor.formats.tables.columns import CodedColumn
from diaeditor.formats.tables.roles import Role
from diaeditor.formats.tables.table import HeadedRows
from diaeditor.model.clock import DAY, HOUR
from diaeditor.model.errors import InputError
from diaeditor.model.train import Call, calls_of_columns

T = TypeVar("T")

_DATE = re.compile(r"^20\d\d[-/.]\d\d?[-/.]\d\d?[ T](?=.)")
_NEAR_MIDNIGHT_S = 4 * HOUR  # a train with no time as near as this is not running at midnight
_LONGEST_DWELL_S = 600  # of a stop that is believed to begin or end at 00:00, where that also marks no stop


class RowCalls(NamedTuple):
    """Each list has an item for every row. A look along a column is far quicker than one into each call."""

    calls: list[Call]  # as yet without their lines
    stations: list[str]
    lines: list[str | None]
    times: set[int]  # all that the calls have
    rows_with_zeros: set[int]


def parsed(table: HeadedRows, role: Role, parse: Callable[[str], T]) -> CodedColumn[T]:
    """An error names the first row whose cell cannot be read."""
    texts, errors = table.column(role), dict[str, InputError]()
    values: dict[str, T] = {}
    for text in texts.values:
        try:
            values[text] = parse(text)
        except InputError as error:
            errors[text] = error
    if errors:
        row = texts.first_row(errors.__contains__)
        raise table.error(row, role, errors[texts[row]])
    return texts.mapped(values.__getitem__)


def calls_of_rows(table: HeadedRows, lines: CodedColumn[str]) -> RowCalls:
    texts = [table.column(role) for role in TIMES]
    words = {word for column in texts for word in column.values}
    marks = {word for word in words if not word[:1].isdigit() and vocabulary.is_pass_mark(word)}
    time_of = _time_reader(words, marks)
    by_role = [parsed(table, role, time_of) for role in TIMES]
    arrivals, departures, passings = by_role[0].cells, by_role[1].cells, by_role[2]
    stations = table.column(Role.STATION)
    if Role.EVENT in table.columns:
        stations = stations.filled_down()
        times = [dep if arr is None else arr for arr, dep in zip(arrivals, departures, strict=True)]
        arrives = parsed(table, Role.EVENT, lambda text: vocabulary.event_of(text) is Role.ARRIVAL).cells
        arrivals = [time if is_arrival else None for time, is_arrival in zip(times, arrives, strict=True)]
        departures = [None if is_arrival else time for time, is_arrival in zip(times, arrives, strict=True)]
    if "" in stations.values:
        raise table.error(stations.first_row(lambda name: not name), Role.STATION, tr("is missing"))
    remarks = parsed(table, Role.REASON, _reason)
    is_marked = np.any([column.where(marks.__contains__) for column in texts], axis=0)
    is_said_to_pass = is_marked | remarks.where(itemgetter(0))
    passes, reasons = [False] * len(table.rows), remarks.mapped(itemgetter(1)).cells
    for row in np.flatnonzero(is_said_to_pass | passings.where(lambda time: time is not None)).tolist():
        arr, dep, passing = arrivals[row], departures[row], passings.cells[row]
        if passing is not None and arr is None and dep is None:
            arrivals[row] = departures[row] = passing
            passes[row], reasons[row] = True, None
        elif is_said_to_pass[row]:
            reasons[row] = None
            if arr == dep or arr is None or dep is None:
                arrivals[row] = departures[row] = dep if arr is None else arr
                passes[row] = True
    on_lines = lines.mapped(lambda line: line or None).cells
    calls = calls_of_columns(station=stations.cells, arr=arrivals, dep=departures, passes=passes, reason=reasons)
    all_times = {time for time in {*arrivals, *departures} if time is not None}
    states_zero = np.flatnonzero(np.any([column.where(lambda time: time == 0) for column in by_role], axis=0))
    rows_with_zeros = {row for row in states_zero.tolist() if 0 in (arrivals[row], departures[row])}
    return RowCalls(calls, stations.cells, on_lines, all_times, rows_with_zeros)


def _reason(text: str) -> tuple[bool, str | None]:
    """Whether it marks a pass, and what is kept of it."""
    passes = vocabulary.is_pass_mark(text)
    return passes, None if passes or vocabulary.is_end_mark(text) else text or None


def _time_reader(words: set[str], pass_marks: set[str]) -> Callable[[str], int | None]:
    """A spreadsheet drops the leading zeros of 0005 and 000530. The file's longest times show how many there were."""
    longest = max((len(word) for word in words if word.isdecimal()), default=0)
    with_colons = any(":" in word and not is_blank(word) for word in words)
    digits = 0 if with_colons or longest < 3 else 6 if longest > 4 else 4

    def time_of(text: str) -> int | None:
        if text.isdecimal():
            return None if text == "0" and not digits else time_cell(text.zfill(digits))
        if text in pass_marks or (not re.match(r"\d", text) and vocabulary.is_end_mark(text)):
            return None
        return time_cell(_DATE.sub("", text))

    return time_of


def zeros_for_no_time(read: RowCalls, trains: Sequence[Sequence[int]]) -> list[tuple[int, Role]]:
    """The rows and sides whose 00:00 means no time. It does in a file that gives it to trains of the daytime."""
    calls, rows = read.calls, read.rows_with_zeros
    if not rows:
        return []
    zeros, by_day = [], 0
    for train in (train for train in trains if not rows.isdisjoint(train)):
        times = [time % DAY for i in train for time in calls[i][1:3] if time]
        daytime = bool(times) and all(_NEAR_MIDNIGHT_S < time < DAY - _NEAR_MIDNIGHT_S for time in times)
        for i in rows.intersection(train):
            _, arr, dep = calls[i][:3]
            if arr == 0 and not (i != train[0] and dep and dep <= _LONGEST_DWELL_S):
                zeros.append((i, Role.ARRIVAL))
                by_day += daytime
            if dep == 0 and not (i != train[-1] and arr and DAY - _LONGEST_DWELL_S <= arr < DAY):
                zeros.append((i, Role.DEPARTURE))
                by_day += daytime
    return zeros if by_day and 4 * by_day >= len(zeros) else []
