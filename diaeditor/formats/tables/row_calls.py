"""Reads each row of a table as a call."""

import re
from collections.abc import Callable, Sequence
from typing import TypeVar

from diaeditor._i18n import tr
from diaeditor.formats.tables import vocabulary
from diaeditor.formats.tables.cells import is_blank, time_cell
from diaeditor.formats.tables.column_contents import TIMES
from diaeditor.formats.tables.roles import Role
from diaeditor.formats.tables.table import HeadedRows
from diaeditor.model.clock import DAY, HOUR
from diaeditor.model.errors import InputError
from diaeditor.model.train import Call, call_of_fields

T = TypeVar("T")

_DATE = re.compile(r"^20\d\d[-/.]\d\d?[-/.]\d\d?[ T](?=.)")
_NEAR_MIDNIGHT_S = 4 * HOUR  # a train with no time as near as this is not running at midnight
_LONGEST_DWELL_S = 600  # of a stop that is believed to begin or end at 00:00, where that also marks no stop


def parsed(table: HeadedRows, role: Role, parse: Callable[[str], T], texts: list[str] | None = None) -> list[T]:
    if role not in table.columns:
        return [parse("")] * len(table.rows)
    texts, values = texts or table.column(role), {}
    for text in dict.fromkeys(texts):
        try:
            values[text] = parse(text)
        except InputError as error:
            raise table.error(texts.index(text), role, error) from None
    return list(map(values.__getitem__, texts))


def filled_down(texts: Sequence[str]) -> list[str]:
    """A merged cell has its text in its first row only."""
    above = ""
    return [above := text or above for text in texts]


def calls_of_rows(table: HeadedRows, lines: Sequence[str]) -> list[Call]:
    texts = {role: table.column(role) for role in TIMES}
    words = {word for column in texts.values() for word in set(column)}
    marks = {word for word in words if not word[:1].isdigit() and vocabulary.is_pass_mark(word)}
    time_of = _time_reader(words, marks)
    arrivals, departures, passings = (parsed(table, role, time_of, texts[role]) for role in TIMES)
    stations = table.column(Role.STATION)
    if Role.EVENT in table.columns:
        stations = filled_down(stations)
        times = [dep if arr is None else arr for arr, dep in zip(arrivals, departures, strict=True)]
        arrives = parsed(table, Role.EVENT, lambda text: vocabulary.event_of(text) is Role.ARRIVAL)
        arrivals = [time if is_arrival else None for time, is_arrival in zip(times, arrives, strict=True)]
        departures = [None if is_arrival else time for time, is_arrival in zip(times, arrives, strict=True)]
    if "" in stations:
        raise table.error(stations.index(""), Role.STATION, tr("is missing"))
    reasons = parsed(table, Role.REASON, _reason)
    if marks:
        marked = (not marks.isdisjoint(row) for row in zip(*texts.values(), strict=True))
        reasons = [(True, None) if mark else reason for mark, reason in zip(marked, reasons, strict=True)]
    calls = []
    for station, arr, dep, passing, (passes, reason), line in zip(
        stations, arrivals, departures, passings, reasons, lines, strict=True
    ):
        if passing is not None and arr is None and dep is None:
            arr, dep, passes, reason = passing, passing, True, None
        elif passes and (passes := arr == dep or arr is None or dep is None):
            arr = dep = dep if arr is None else arr
        calls.append(call_of_fields((station, arr, dep, passes, False, None, line or None, reason, False, None, False)))
    return calls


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


def zeros_for_no_time(calls: Sequence[Call], trains: Sequence[Sequence[int]]) -> list[tuple[int, Role]]:
    """The rows and sides whose 00:00 means no time. It does in a file that gives it to trains of the daytime."""
    if not (rows := {i for i, call in enumerate(calls) if call.arr == 0 or call.dep == 0}):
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
