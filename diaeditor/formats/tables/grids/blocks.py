"""Finds the blocks of times on a sheet, and what each of their rows and columns stands for.

A block has a corner, at the start of its row of train numbers. Its stub is the columns of labels before the first time.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from diaeditor.formats.tables import vocabulary
from diaeditor.formats.tables.grids.labels import (
    CALL_ROLES,
    SCOPE_ROLES,
    TRAIN_ROLES,
    event_of,
    is_train_number,
    role_of_label,
    scope_of_title,
    station_and_event,
)
from diaeditor.formats.tables.grids.view import View, known_time
from diaeditor.formats.tables.roles import Role

_NEAR = 3  # cells by which the corners of neighbouring blocks may be out of line
_WIDEST_STUB = 8


@dataclass(frozen=True)
class Block:
    view: View
    rows: dict[int, Role]  # both in order, and with the ignored ones
    columns: dict[int, Role]
    stations: dict[int, str]  # by the row of a call
    passes_lack_arrivals: bool  # each station has a named and an unnamed row, and a pass fills only the second

    def rows_of(self, *roles: Role) -> list[int]:
        return [row for row, role in self.rows.items() if role in roles]

    def columns_of(self, *roles: Role) -> list[int]:
        return [column for column, role in self.columns.items() if role in roles]

    def numbers(self) -> list[str]:
        rows = self.rows_of(Role.NUMBER)[:1]
        return [self.view.cells[row][column] for row in rows for column in self.columns_of(Role.TRAIN)]


class _Frame(NamedTuple):
    """Where a block may be."""

    rows: range
    stub: range
    trains: range
    number_row: int | None
    corner_column: int | None = None  # that of the word for "train number"


def blocks_at_headers(view: View) -> list[Block]:
    """Those whose corner says "train number"."""
    words = {text for text in set[str]().union(*view.cells) - view.times if role_of_label(text) is Role.NUMBER}
    corners = [
        (row, column)
        for row, cells in enumerate(view.cells)
        if not words.isdisjoint(cells) and view.corrected_rows.get(row, Role.NUMBER) is Role.NUMBER
        for column, text in enumerate(cells)
        if text in words
    ]
    frames = (_frame_at(view, row, column, corners) for row, column in corners)
    return [block for frame in frames if frame and (block := _block_in(view, frame))]


def blocks_by_shape(view: View) -> list[Block]:
    """Those that have only labels beside times, with or without a row of numbers."""
    frames = (frame for stub, trains in _strips(view) for frame in _frames_in_strip(view, stub, trains))
    return [block for frame in frames if (block := _block_in(view, frame))]


def _frame_at(view: View, row: int, column: int, corners: list[tuple[int, int]]) -> _Frame | None:
    below = next(((r, c) for r, c in corners if r > row and abs(c - column) < _NEAR), None)
    right = min((c for r, c in corners if c > column and abs(r - row) <= _NEAR), default=view.width)
    top = _top_of_header(view, row, column)
    end = len(view.cells) if below is None else _top_of_header(view, *below, like=range(top, row))
    if any(r < row and c == column for r, c in corners):
        first = min(r for r, c in corners if c == column)
        top = _top_of_header(view, row, column, like=range(_top_of_header(view, first, column), first))
    body = range(row + 1, end)
    timed = (c for c in range(column + 1, right) if view.column_is_timed(c, body) and _may_be_train(view, row, c))
    start = next(timed, None)
    if start is None:
        return None
    left = column
    while left > max(column - _WIDEST_STUB, 0) and _holds_labels(view, left - 1, body):
        left -= 1
    return _Frame(range(top, end), range(left, start), range(start, right), row, column)


def _may_be_train(view: View, number_row: int, column: int) -> bool:
    heading = view.cells[number_row][column]
    return view.corrected_columns.get(column, Role.TRAIN) is Role.TRAIN and not vocabulary.is_unit(heading)


def _holds_labels(view: View, column: int, rows: range) -> bool:
    return any(view.cells[row][column] for row in rows) and not view.column_is_timed(column, rows)


def _top_of_header(view: View, row: int, column: int, like: range | None = None) -> int:
    """Rows such as the origin stand above the numbers.

    Where nothing parts them from the foot of the block before, they are those of the header in the rows `like`.
    """
    found: dict[Role, int] = {}
    for above in reversed(range(row)):
        label, beside = view.cells[above][column], view.cells[above][column + 1 :]
        role = view.corrected_rows.get(above) or role_of_label(label)
        if not label and role is None:
            role = _role_of_unlabelled(beside[:_NEAR])
        if role in TRAIN_ROLES and role not in found and role is not Role.NUMBER:
            found[role] = above
        elif label or not any(beside):
            if like is not None and label and any(beside[:_NEAR]):
                usual = {role_of_label(view.cells[each][column]) for each in like}
                found = {role: at for role, at in found.items() if role in usual}
            break
    return min(found.values(), default=row)


def _role_of_unlabelled(texts: Sequence[str]) -> Role | None:
    """Of a row above the times. A word that stands only over later trains is a title, and so is one for a line."""
    role = _role_by_content(set(texts) - {""}) if texts and texts[0] else None
    return None if role in (Role.IGNORED, Role.LINE) else role


def _strips(view: View) -> Iterator[tuple[range, range]]:
    """Each run of columns of times, after its columns of labels."""
    rows = [row for row in range(len(view.cells)) if view.row_is_timed(row, range(view.width))]
    stub_start, start = 0, None
    for column in range(view.width):
        texts = {view.cells[row][column] for row in rows}
        timed = bool(texts & view.times) and view.corrected_columns.get(column, Role.TRAIN) is Role.TRAIN
        if timed and start is None:
            start = column
        elif start is not None and not timed and sum(any(map(str.isalpha, text)) for text in texts) > 1:
            yield range(stub_start, start), range(start, column)
            stub_start, start = column, None
    if start is not None:
        yield range(stub_start, start), range(start, view.width)


def _frames_in_strip(view: View, stub: range, trains: range) -> Iterator[_Frame]:
    """A block ends where a heading or a title is followed by a station that it has had."""
    starts, seen, last_timed = [0], set[tuple[str, ...]](), None
    for row, cells in enumerate(view.cells):
        if view.row_is_timed(row, trains):
            labels = tuple(cells[stub.start : stub.stop])
            if last_timed is not None:
                between = range(last_timed + 1, row)
                numbered = any(_is_number_row(view, each, stub, trains) for each in between)
                if numbered or (between and any(labels) and labels in seen):
                    gaps = [each for each in between if not any(view.cells[each][trains.start : trains.stop])]
                    heading = next((each for each in between if _is_number_row(view, each, stub, trains)), row)
                    starts.append(next((gap for gap in gaps if gap < heading), between.start))
                    seen.clear()
            seen.add(labels)
            last_timed = row
    for start, end in pairwise([*starts, len(view.cells)]):
        rows = range(start, end)
        first = next((row for row in rows if view.row_is_timed(row, trains) and row not in view.corrected_rows), end)
        number_row = next(
            (row for row in reversed(range(start, first)) if _is_number_row(view, row, stub, trains)), None
        )
        yield _Frame(rows, stub, trains, number_row)


def _is_number_row(view: View, row: int, stub: range, trains: range) -> bool:
    if row in view.corrected_rows:
        return view.corrected_rows[row] is Role.NUMBER
    labels = view.cells[row][stub.start : stub.stop]
    if any(role_of_label(label) is Role.NEXT_TRAIN or vocabulary.is_total(label) for label in labels):
        return False
    texts = [text for text in view.cells[row][trains.start : trains.stop] if text]
    return 2 * sum(map(is_train_number, texts)) > len(texts) and 2 * len(set(texts)) >= len(texts)


def _block_in(view: View, frame: _Frame) -> Block | None:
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
    block = Block(view, rows, columns, stations, paired)
    return block if block.columns_of(Role.TRAIN) and (view.insisted or _is_grid(block, frame, timed)) else None


def _train_role(view: View, frame: _Frame, column: int, calls: list[int]) -> Role:
    number = "" if frame.number_row is None else view.cells[frame.number_row][column]
    if vocabulary.is_total(number) or role_of_label(number) in TRAIN_ROLES:
        return Role.IGNORED
    labels = (view.cells[row][column] for row in range(frame.rows.start, min(calls, default=0)))
    if not is_train_number(number) and any(map(vocabulary.is_total, labels)):
        return Role.IGNORED
    return Role.TRAIN if view.column_is_timed(column, calls) else Role.IGNORED


def _stub_roles(view: View, frame: _Frame, timed: list[int]) -> dict[int, Role]:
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
        role = _role_by_content(texts)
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


def _labels_a_column(view: View, frame: _Frame, above: Sequence[int], column: int) -> bool:
    """Or else it labels the row beside it, as "origin" does at the head of the stations' column."""
    row = next(row for row in reversed(above) if view.cells[row][column])
    others = [view.cells[row][each] for each in frame.stub if each != column]
    return row == frame.number_row or any(map(role_of_label, others))


def _role_by_content(texts: set[str]) -> Role | None:
    texts = {text for text in texts if role_of_label(text) not in TRAIN_ROLES and not vocabulary.is_total(text)}
    if not texts:
        return Role.IGNORED
    if 2 * sum(bool(vocabulary.event_of(text)) for text in texts) > len(texts) and (
        any(map(event_of, texts)) or texts == {"a", "d"}
    ):
        return Role.EVENT
    scopes = [scope_of_title(text) for text in texts]
    return next((role for i, role in enumerate(SCOPE_ROLES) if all(scope[i] for scope in scopes)), None)


class _Rows:
    """Goes down a block, giving each row its role and each call its station."""

    def __init__(self, view: View, frame: _Frame, stub: dict[int, Role]) -> None:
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
        timed = self.view.row_is_timed(row, self.frame.trains)
        role = next((role for role in map(role_of_label, labels) if role in TRAIN_ROLES), None)
        texts = set() if timed else set(self._beside(row)) - {""}
        if role is Role.DAYS and any(vocabulary.day_type_of(text) is vocabulary.DayType.HOLIDAY for text in texts):
            return Role.DAYS if vocabulary.is_remarks(labels[0]) or texts & {"매일", "주말"} else Role.TIMETABLE
        if role is None and texts and (self.frame.number_row is None or not self.stations):
            role = _role_of_unlabelled(self._beside(row))
        return role or (Role.IGNORED if self.frame.number_row is not None and row < self.frame.number_row else None)

    def _has_calls(self, row: int) -> bool:
        texts = self._beside(row)
        return self.view.row_is_timed(row, self.frame.trains) or any(map(vocabulary.is_pass_mark, texts))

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


def _is_grid(block: Block, frame: _Frame, timed: list[int]) -> bool:
    """Or else it is a grid seen the wrong way round, or a table with a call in each row."""
    view, trains = block.view, block.columns_of(Role.TRAIN)
    stations, numbers = set(block.stations.values()), block.numbers()
    if len(stations) < 2 or any(map(_heads_times, stations)):
        return False
    if 2 * sum(map(is_train_number, stations)) > len(stations) and (
        2 * sum(map(is_train_number, numbers)) <= len(numbers) or not numbers
    ):
        return False
    few = len(stations) <= _NEAR
    if few and not block.rows_of(Role.EVENT) and _lists_calls(block, frame, trains):
        return False
    headings = [view.cells[row][column] for row in range(frame.rows.start, timed[0]) for column in trains]
    if not block.rows_of(Role.EVENT) and any(map(_heads_times, headings)):
        return False
    if any(map(is_train_number, numbers)):
        return True
    if any(_numbers_its_calls(block, frame, column) for column in frame.stub):
        return False
    if len(trains) > _NEAR:
        return True
    # A few columns of times with no numbers may be arrivals and departures.
    unknown = [row for row in range(frame.rows.start, timed[0]) if block.rows[row] is Role.IGNORED]
    if any(all(view.cells[row][column] for column in trains) for row in unknown[-1:]):
        return False
    visits = Counter((station, block.rows[row]) for row, station in block.stations.items())
    repeats = sum(count > 1 for count in visits.values())
    return frame.number_row is not None or (len(trains) > 1 and repeats < 2)


def _numbers_its_calls(block: Block, frame: _Frame, column: int) -> bool:
    """Whether a column beside the stations holds a train's number, once or for each of them."""
    calls = [(block.view.cells[row][column], station) for row, station in block.stations.items()]
    if block.columns[column] is not Role.IGNORED or not is_train_number(calls[0][0]):
        return False
    repeats = any(one[0] == other[0] != "" and one[1] != other[1] for one, other in pairwise(calls))
    return repeats or column == frame.corner_column


def _heads_times(text: str) -> bool:
    return role_of_label(text) in (Role.ARRIVAL, Role.DEPARTURE, Role.PASS) or vocabulary.is_time_header(text)


def _lists_calls(block: Block, frame: _Frame, trains: list[int]) -> bool:
    """Whether the supposed trains are calls: a row of words runs beside them, and their numbers repeat."""
    numbers = block.numbers()
    for row in block.rows_of(Role.IGNORED):
        cells = block.view.cells[row]
        if any(role_of_label(cells[column]) is Role.STATION for column in frame.stub):
            return True
        words = {cells[column] for column in trains if any(map(str.isalpha, cells[column]))}
        if len(words) > 1 and (not numbers or any(one == other or not other for one, other in pairwise(numbers))):
            return True
    return False
