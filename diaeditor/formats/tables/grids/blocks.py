"""What each row and column of a block of times stands for."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from diaeditor.formats.tables import vocabulary
from diaeditor.formats.tables.grids.frames import GridFrame
from diaeditor.formats.tables.grids.labels import (
    CALL_ROLES,
    SCOPE_ROLES,
    TRAIN_ROLES,
    event_of,
    heads_times,
    is_train_number,
    role_by_content,
    role_of_label,
    role_of_unlabelled,
    station_and_event,
)
from diaeditor.formats.tables.grids.view import GridView, known_time
from diaeditor.formats.tables.roles import Role

_SPOILT_TIME = re.compile(r".{0,3}\d:\d.{0,6}")  # such as 6:05*, which must be reported


@dataclass(frozen=True)
class GridBlock:
    view: GridView
    rows: dict[int, Role]  # both in order, and with the ignored ones
    columns: dict[int, Role]
    stations: dict[int, str]  # by the row of a call
    passes_lack_arrivals: bool  # each station has a named and an unnamed row, and a pass fills only the second
    frame: GridFrame

    def rows_of(self, *roles: Role) -> list[int]:
        return [row for row, role in self.rows.items() if role in roles]

    def columns_of(self, *roles: Role) -> list[int]:
        return [column for column, role in self.columns.items() if role in roles]

    def numbers(self) -> list[str]:
        rows = self.rows_of(Role.NUMBER)[:1]
        return [self.view.cells[row][column] for row in rows for column in self.columns_of(Role.TRAIN)]


def block_in(view: GridView, frame: GridFrame) -> GridBlock | None:
    after = frame.rows.start if frame.number_row is None else frame.number_row + 1
    timed = [row for row in range(after, frame.rows.stop) if view.row_is_timed(row, frame.trains)]
    if not timed:
        return None
    columns = _stub_roles(view, frame, timed)
    if Role.STATION not in columns.values():
        return None
    rows, stations, paired = _Rows(view, frame, columns).roles()
    for column in frame.trains:
        columns[column] = view.corrected_columns.get(column) or _train_role(view, frame, column, list(stations))
    block = GridBlock(view, rows, columns, stations, paired, frame)
    return block if block.columns_of(Role.TRAIN) else None


def _train_role(view: GridView, frame: GridFrame, column: int, calls: list[int]) -> Role:
    number = "" if frame.number_row is None else view.cells[frame.number_row][column]
    if vocabulary.is_total(number) or role_of_label(number) in TRAIN_ROLES:
        return Role.IGNORED
    labels = (view.cells[row][column] for row in range(frame.rows.start, min(calls, default=0)))
    if not is_train_number(number) and any(map(vocabulary.is_total, labels)):
        return Role.IGNORED
    return Role.TRAIN if view.column_is_timed(column, calls) else Role.IGNORED


def _stub_roles(view: GridView, frame: GridFrame, timed: list[int]) -> dict[int, Role]:
    """By a column's heading, or else by what it holds. Of those that hold other words, one names the stations."""
    roles, named = {}, []
    above = range(frame.rows.start, timed[0]) if frame.number_row is None else [frame.number_row]
    for column in frame.stub:
        heading = next((text for row in reversed(above) if (text := view.cells[row][column])), "")
        headed = role_of_label(heading)
        texts = {
            view.cells[row][column] for row in range(max(timed[0] - 1, above[-1] + 1 if above else 0), timed[-1] + 1)
        }
        texts -= {"", heading}
        role = role_by_content(texts)
        if headed in TRAIN_ROLES and headed is not Role.NUMBER and _labels_a_column(view, frame, above, column):
            is_day_type = headed is Role.DAYS and not vocabulary.is_remarks(heading)
            role = headed if headed in SCOPE_ROLES else Role.TIMETABLE if is_day_type else Role.IGNORED
        if column in view.corrected_columns:
            role = view.corrected_columns[column]
        elif role is None and any(any(map(str.isalpha, text)) for text in texts):
            named.append((headed is not Role.STATION, column != frame.corner_column, column))
        roles[column] = role or Role.IGNORED
    if named and Role.STATION not in roles.values():
        roles[min(named)[-1]] = Role.STATION
    return roles


def _labels_a_column(view: GridView, frame: GridFrame, above: Sequence[int], column: int) -> bool:
    """Or else it labels the row beside it, as "origin" does at the head of the stations' column."""
    row = next(row for row in reversed(above) if view.cells[row][column])
    others = [view.cells[row][each] for each in frame.stub if each != column]
    return row == frame.number_row or any(map(role_of_label, others))


class _Rows:
    """Goes down a block, giving each row its role and each call its station."""

    def __init__(self, view: GridView, frame: GridFrame, stub: dict[int, Role]) -> None:
        self.view, self.frame = view, frame
        self.station_column = next(column for column, role in stub.items() if role is Role.STATION)
        self.event_column = next((column for column, role in stub.items() if role is Role.EVENT), None)
        self.rows: dict[int, Role] = {}
        self.stations: dict[int, str] = {}

    def roles(self) -> tuple[dict[int, Role], dict[int, str], bool]:
        station, unnamed = "", []
        for row in self.frame.rows:
            name, event = station_and_event(self.view.cells[row][self.station_column])
            if self.event_column is not None:
                event = vocabulary.event_of(self.view.cells[row][self.event_column]) or event
            role = self.view.corrected_rows.get(row) or self._heading_role(row)
            if role and role not in CALL_ROLES:
                station = ""
            elif name:
                station = name
                role = role or ((event or Role.CALL) if self._has_calls(row) else Role.IGNORED)
            elif role is None and station and event:
                role = event
            elif role is None and station and self._is_second_row(row):
                unnamed.append(row)
                role = Role.DEPARTURE
            self.rows[row] = role if role and (station or role not in CALL_ROLES) else Role.IGNORED
            if self.rows[row] in CALL_ROLES:
                self.stations[row] = station
        self._drop_running_times()
        paired = self._pair(unnamed)
        return self.rows, dict(sorted(self.stations.items())), paired

    def _beside(self, row: int) -> Sequence[str]:
        return self.view.cells[row][self.frame.trains.start : self.frame.trains.stop]

    def _heading_role(self, row: int) -> Role | None:
        if row == self.frame.number_row:
            return Role.NUMBER
        cells, corner = self.view.cells[row], self.frame.corner_column
        labels = [cells[self.station_column], cells[self.frame.stub.start if corner is None else corner]]
        if any(map(vocabulary.is_total, labels)):
            return Role.IGNORED
        if heads_times(labels[0]) and not event_of(labels[0]):  # such as the time at the origin, given again
            return Role.IGNORED
        timed = self.view.row_is_timed(row, self.frame.trains)
        role = next((role for role in map(role_of_label, labels) if role in TRAIN_ROLES), None)
        texts = set() if timed else set(self._beside(row)) - {""}
        if role is Role.DAYS and any(vocabulary.day_type_of(text) is vocabulary.DayType.HOLIDAY for text in texts):
            return Role.DAYS if vocabulary.is_remarks(labels[0]) or texts & {"매일", "주말"} else Role.TIMETABLE
        if role is None and texts and (self.frame.number_row is None or not self.stations):
            role = role_of_unlabelled(self._beside(row))
        return role or (Role.IGNORED if self.frame.number_row is not None and row < self.frame.number_row else None)

    def _has_calls(self, row: int) -> bool:
        texts = self._beside(row)
        if self.view.row_is_timed(row, self.frame.trains):
            return True
        return any(vocabulary.is_pass_mark(text) or _SPOILT_TIME.fullmatch(text) for text in set(texts))

    def _is_second_row(self, row: int) -> bool:
        named_above = self.view.cells[row - 1][self.station_column]
        return bool(named_above) and any(text in self.view.times and text.strip("0:") for text in self._beside(row))

    def _pair(self, unnamed: list[int]) -> bool:
        """A named row above an unnamed one is the arrival. Where that is the rule, so is a named row alone."""
        named = [row for row, role in self.rows.items() if role is Role.CALL]
        is_rule = bool(unnamed) and len({*named} - {row - 1 for row in unnamed}) <= max(len(unnamed) // 2, 1)
        for row in named if is_rule else [row - 1 for row in unnamed]:
            if self.rows[row] is Role.CALL and row not in self.view.corrected_rows:
                self.rows[row] = Role.ARRIVAL
        return is_rule

    def _drop_running_times(self) -> None:
        """A last row of the time from end to end is a total, whatever it is called."""
        rows = list(self.stations)
        if len(rows) < 3 or rows[-1] in self.view.corrected_rows:
            return
        votes: Counter[bool] = Counter()
        for column in self.frame.trains:
            *times, last = (known_time(self.view.cells[row][column]) for row in rows)
            if last and (stated := list(filter(None, times)))[1:]:
                votes[abs(abs(stated[-1] - stated[0]) - last) < 60] += 1
        if votes[True] > votes[False]:
            self.rows[rows[-1]] = Role.IGNORED
            del self.stations[rows[-1]]
