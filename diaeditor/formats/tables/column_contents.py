"""Recognises columns by what they hold, where only one reading is possible."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import groupby, pairwise

from diaeditor.formats.tables import vocabulary
from diaeditor.formats.tables.cells import days_cell, is_blank, is_packed, looks_like_time, time_cell
from diaeditor.formats.tables.roles import Role
from diaeditor.formats.tables.table import HeadedRows
from diaeditor.model.clock import DAY, HOUR
from diaeditor.model.errors import InputError

TIMES = (Role.ARRIVAL, Role.DEPARTURE, Role.PASS)
_NEARLY_ALL = 0.9
_LONGEST_STEP_S = 3 * HOUR  # between a train's times, and at a stop
_MOST_LABELS = 12  # different words in a column of day types, editions or directions
_LABELS: dict[Role, Callable[[str], object]] = {
    Role.TIMETABLE: vocabulary.day_type_of,
    Role.EDITION: vocabulary.edition_of,
    Role.DIRECTION: vocabulary.direction_of,
    Role.EVENT: vocabulary.event_of,
}
Column = list[str]


def call_columns(
    sample: Sequence[Column], headers: Sequence[str], known: Mapping[str, int], free: Sequence[int]
) -> dict[str, int]:
    """The columns of times, train and station that `known` lacks, from among the `free` ones."""
    found: dict[str, int] = {}
    if Role.STATION in known and any(map(is_packed, sample[known[Role.STATION]])):
        return found
    if Role.STATION not in known and len(packed := [i for i in free if _holds_packed_stops(sample[i])]) == 1:
        return {Role.STATION.value: packed[0]}
    if known.keys().isdisjoint(TIMES):
        clocks = [i for i in free if _holds_times(sample[i])]
        if any(re.search(r"\d\d", headers[i]) for i in clocks):  # train numbers head a grid
            return {}
        found = {Role.DEPARTURE.value: clocks[0]} if len(clocks) == 1 and known else _time_columns(sample, clocks)
    timed = [sample[index] for role, index in {**known, **found}.items() if role in TIMES]
    if not timed:
        return {}
    times = [next((time for time in map(_time, texts) if time is not None), None) for texts in zip(*timed, strict=True)]
    free = [i for i in free if not _holds_times(sample[i])]
    trains = [known[Role.NUMBER]] if Role.NUMBER in known else [i for i in free if _holds_numbers(sample[i])]
    stations = [known[Role.STATION]] if Role.STATION in known else [i for i in free if _holds_names(sample[i])]
    readings = [(a, b) for a in trains for b in stations if a != b and _are_runs(sample[a], sample[b], times)]
    if len(readings) != 1:
        return {}
    found |= {Role.NUMBER.value: readings[0][0], Role.STATION.value: readings[0][1]}
    return {role: index for role, index in found.items() if role not in known}


def is_list_of_calls(sample: Sequence[Column], columns: Mapping[str, int]) -> bool:
    """For a table with no train numbers, which might also be each station's departures."""
    stations = sample[columns[Role.STATION]]
    if any(is_packed(text) for role in (Role.STATION, *TIMES) if role in columns for text in sample[columns[role]]):
        return True
    shows_ends = Role.ORDER in columns or (Role.ARRIVAL in columns and Role.DEPARTURE in columns)
    return shows_ends and 2 * sum(a == b for a, b in pairwise(stations)) < len(stations) - 1


def label_columns(table: HeadedRows, fixed: Collection[int], settled: Collection[str]) -> dict[str, int]:
    """The table's columns, with those of day types, editions, directions and events told by their words."""
    columns = dict(table.columns)
    vague = [index for role, index in columns.items() if role in (Role.EVENT, Role.DAYS)]
    unread = [index for index in range(len(table.headers)) if index not in columns.values()]
    for index in (index for index in vague + unread if index not in fixed):
        column = table.rows.columns[index]
        if len(set(column.codes[:500].tolist())) > _MOST_LABELS and index in unread:
            continue
        words = set(column.values) - {""}
        if index == columns.get(Role.DAYS) and _are_days(words, table.headers[index]):
            continue
        if index == columns.get(Role.EVENT):
            del columns[Role.EVENT]
        roles = (role for role in _LABELS if role not in columns and role not in settled)
        role = next((role for role in roles if words and all(map(_LABELS[role], words))), None)
        if role is None or (role is Role.EVENT and sum(each in columns for each in TIMES) > 1):
            continue
        if index in vague or len(set(map(_LABELS[role], words))) > 1:  # one word throughout tells no trains apart
            columns = {other: place for other, place in columns.items() if place != index} | {role.value: index}
    return columns


def _are_days(words: Collection[str], header: str) -> bool:
    """Or else they may be day types, which a header such as 요일 leaves open."""
    try:
        for word in words:
            days_cell(word)
    except InputError:
        return False
    return not (vocabulary.may_head_day_types(header) and len(words) > 1)


def _time(text: str) -> int | None:
    try:
        return time_cell(text)
    except InputError:
        return None


def _nearly_all(truths: Sequence[bool]) -> bool:
    return bool(truths) and sum(truths) >= _NEARLY_ALL * len(truths)


def _holds_times(column: Column) -> bool:
    return _nearly_all([looks_like_time(text) for text in column if not is_blank(text)])


def _holds_packed_stops(column: Column) -> bool:
    return _nearly_all([is_packed(text) and text[:1].isalpha() for text in column])


def _holds_numbers(column: Column) -> bool:
    return _nearly_all([bool(re.fullmatch(r"[^\W\d]{0,4}[ -]?\d+[A-Za-z]{0,2}", text)) for text in column if text])


def _holds_names(column: Column) -> bool:
    if any(all(map(meaning, set(column))) for meaning in _LABELS.values()):
        return False
    return _nearly_all([bool(re.search(r"[^\W\d]", text)) and not re.search(r"\d\d", text) for text in column])


def _time_columns(sample: Sequence[Column], timed: Sequence[int]) -> dict[str, int]:
    """Of two columns, the arrival is the one that is never the later."""
    if len(timed) != 2:
        return {}
    pairs = [(_time(a), _time(b)) for a, b in zip(sample[timed[0]], sample[timed[1]], strict=True)]
    steps = [(b - a) % DAY for a, b in pairs if a is not None and b is not None and a != b]
    if not steps:
        return {}
    if _nearly_all([step < _LONGEST_STEP_S for step in steps]):
        return {Role.ARRIVAL.value: timed[0], Role.DEPARTURE.value: timed[1]}
    if _nearly_all([DAY - step < _LONGEST_STEP_S for step in steps]):
        return {Role.ARRIVAL.value: timed[1], Role.DEPARTURE.value: timed[0]}
    return {}


def _are_runs(numbers: Column, stations: Column, times: Sequence[int | None]) -> bool:
    """Whether the rows of each number go from station to station, forward in time."""
    if not any(numbers):
        return False
    runs, steps = [], []
    for _, group in groupby(range(len(numbers)), key=lambda row: numbers[row]):
        rows = list(group)
        runs.append(len({stations[row] for row in rows}) > 1)
        for a, b in pairwise(rows):
            before, after = times[a], times[b]
            forward = before is None or after is None or (after - before) % DAY < _LONGEST_STEP_S
            steps.append(forward and stations[a] != stations[b])
    return _nearly_all(runs) and _nearly_all(steps)
