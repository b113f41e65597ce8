"""Reads timetables laid out as a grid, with a train in each row or in each column, as Korail publishes them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile, zip_longest

from diaeditor.formats.calls import in_order, joined, past_midnight, time_step
from diaeditor.formats.draft import counted
from diaeditor.formats.tables.cells import days_cell, time_cell
from diaeditor.formats.tables.long_table import HEADERS, plain_number
from diaeditor.formats.tables.roles import Corrections
from diaeditor.formats.tables.table import Worksheet, header_key
from diaeditor.formats.tables.table_trains import DEFAULT_CLASS, TableTrains
from diaeditor.model.clock import DAILY, DAY
from diaeditor.model.errors import InputError
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train

_CLASS, _ENDS = {*HEADERS["class"], "편성"}, {"시발역", "종착역", "origin", "destination"}
_SIDE = re.compile(r"(.+?)[ (]+(?:(착|도착|arr)|발|출발|dep)\)?")
_CLOCK = re.compile(r"(?!0+:00)\d+:\d\d(:\d\d)?")
_PASSES = {"↓", "レ", "통과"}
_VIA = re.compile(r"(.+?) ?경유")
_TITLE_WITHIN = 8  # cells, from the corner of a block
_Grid = list[list[str]]


def read_grids(sheets: Iterable[Worksheet], corrections: Iterable[Corrections] = ()) -> TableTrains | None:
    """None if it holds no grid."""
    reader, used = _Reader(), []
    for name, load, _ in sheets:
        before = reader.parts
        if any(header_key(cell) in HEADERS["number"] for _, cells in load(60) for cell in cells):
            rows = [cells for _, cells in load(None)]
            if not re.search("보는 ?방법", " ".join(rows[0])):  # Korail's legend has sample trains
                columns = [list(each) for each in zip_longest(*rows, fillvalue="")]
                for grid in ([list(each) for each in zip(*columns, strict=True)], columns):
                    reader.read(grid)
        used += [name] * (reader.parts > before)
    trains = [train for own in reader.trains.values() for train in own]
    step = time_step(call for train in trains for call in train.calls)
    finished = [replace(train, calls=_finished(train.calls), time_step_s=step) for train in trains]
    notes = (
        counted("cells_unread", reader.unread)
        + counted("days_unread", reader.undated)
        + counted("reordered", reader.reordered)
    )
    if not trains:
        return None
    return TableTrains(
        (Timetable("", tuple(finished)),),
        tuple(notes),
        not reader.sided,
        tuple(used),
        lists_portions=True,
        directions=reader.directions,
        via_lines=reader.via_lines,
    )


def _finished(calls: tuple[Call, ...]) -> tuple[Call, ...]:
    """One time at the last stop is the arrival."""
    last = calls[-1]._replace(arr=calls[-1].dep, dep=None) if calls[-1].arr is None and calls[1:] else calls[-1]
    days = calls[0].first // DAY if calls[0].first < 0 else 0
    return in_order([call.shifted(-days * DAY) for call in (*calls[:-1], last)])[0]


def _is_days(key: str) -> bool:
    return key.startswith(("비고", "remark")) or key in HEADERS["days"]


def _is_anchor(cell: str) -> bool:
    return header_key(cell) in HEADERS["number"]


def _names_stations(labels: list[str]) -> bool:
    """Or else they are train numbers, or the headings of a table with a row for each call."""
    named = [header_key(cell) for cell in labels if cell][:6]
    numbers = sum(bool(re.fullmatch(r"[a-z]{0,4}[\d:/()]+[a-z]{0,2}", key)) for key in named)
    return 2 * numbers <= len(named) and {*HEADERS["arr"], *HEADERS["dep"]}.isdisjoint(named)


def _direction_in_title(grid: _Grid, top: int, left: int) -> str | None:
    """From the nearest title before a block's corner that says 하행 or 상행."""
    titles = [
        (top - row + abs(left - column), "down" if "하행" in cell else "up")
        for row in range(max(top - _TITLE_WITHIN, 0), top + 1)
        for column, cell in enumerate(grid[row][: left + 1])
        if left - column <= _TITLE_WITHIN and ("하행" in cell) != ("상행" in cell)
    ]
    return min(titles)[1] if titles else None


class _Reader:
    def __init__(self) -> None:
        self.trains: dict[str, list[Train]] = {}
        self.sided = False  # whether it has rows for arrivals
        self.parts = self.unread = self.undated = self.reordered = 0
        self.directions: dict[str, str] = {}
        self.via_lines: dict[str, list[str]] = {}

    def read(self, grid: _Grid) -> None:
        """Blocks that have a train in each row, under a heading row that names the stations."""
        for top, row in enumerate(grid):
            for left in (i for i, cell in enumerate(row) if cell and _is_anchor(cell)):
                labels = list(takewhile(lambda cell: not _is_anchor(cell), row[left + 1 :]))
                direction = _direction_in_title(grid, top, left)
                for cells in grid[top + 1 :] if _names_stations(labels) else ():
                    if _is_anchor(cells[left]):
                        break
                    before = cells[left - 1] if left and header_key(row[left - 1]) in _CLASS else ""
                    if (
                        re.search(r"\d", cells[left])
                        or sum(bool(_CLOCK.fullmatch(cell)) for cell in cells[left:][: len(labels) + 1]) > 1
                    ):
                        self._add(plain_number(cells[left]), before, list(zip(labels, cells[left + 1 :], strict=False)))
                        if direction:
                            self.directions.setdefault(plain_number(cells[left]), direction)

    def _add(self, number: str, name: str, cells: list[tuple[str, str]]) -> None:
        days, calls, passing = DAILY, list[Call](), ""
        for label, text in cells:
            key = header_key(label)
            if key in _CLASS:
                name = text
            elif _is_days(key):
                days = self._days(text)
                if calls or key.startswith("비고"):  # what follows belongs to the foot of the page
                    break
            elif via := _VIA.fullmatch(text):
                self.via_lines.setdefault(number, []).append(via[1])
            elif text in _PASSES:
                passing = _station(label)[0]
            elif label and key not in _ENDS and (time := self._time(text)) is not None:
                station, arrives = _station(label)
                self.sided |= arrives
                passes = station == passing
                calls.append(
                    Call(
                        station,
                        time if arrives or passes else None,
                        None if arrives else time,
                        passes,
                        text.startswith("("),
                    )
                )
        if calls:
            self.parts += 1
            self._join(Train(number, name or DEFAULT_CLASS, self._running_order(calls), days))

    def _days(self, text: str) -> int:
        with suppress(InputError):
            return days_cell("" if text in ("0", "0:00:00") else text)
        self.undated += 1
        return DAILY

    def _time(self, text: str) -> int | None:
        try:
            return None if re.fullmatch("[0:.]+", text) else time_cell(text.strip("()"))  # 0 means no stop
        except InputError:
            self.unread += 1
            return None

    def _running_order(self, calls: list[Call]) -> tuple[Call, ...]:
        """Some trains run against the order of the stations, and alternative routes interleave."""
        for order in (calls, calls[::-1]):
            times = past_midnight(call.first for call in order)
            if times == sorted(times) and times[-1] - times[0] < DAY / 2 + DAY * (order is calls):
                return tuple(joined(call.shifted(time - call.first) for call, time in zip(order, times, strict=True)))
        self.reordered += 1
        return _by_time(_near(call, calls[0].first) for call in calls)

    def _join(self, part: Train) -> None:
        """A part with the number of a known train belongs to it, unless it gives the same run other times."""
        known = self.trains.setdefault(part.number, [])
        for i, train in enumerate(known):
            shift = _near(part.calls[0], train.calls[0].first).first - part.calls[0].first
            calls = [call.shifted(shift) for call in part.calls]
            inside = [call for call in calls if train.calls[0].last < call.first < train.calls[-1].first]
            times = {(call.station, time) for call in train.calls for time in (call.first, call.last)}
            stations = {call.station for call in train.calls}
            differing = sum(call.station in stations and (call.station, call.first) not in times for call in inside)
            if differing < 2 and train.days & part.days and re.search(r"\d", part.number):
                known[i] = replace(train, calls=_by_time([*train.calls, *calls]), days=train.days & part.days)
                return
        known.append(part)


def _station(label: str) -> tuple[str, bool]:
    """The name, and whether the row holds arrivals."""
    match = _SIDE.fullmatch(label)
    return (match[1], bool(match[2])) if match else (label, False)


def _near(call: Call, time: int) -> Call:
    return call.shifted(round((time - call.first) / DAY) * DAY)


def _by_time(calls: Iterable[Call]) -> tuple[Call, ...]:
    return tuple(joined(sorted(dict.fromkeys(calls), key=lambda call: (call.first, call.last))))
