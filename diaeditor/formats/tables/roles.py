"""The model of a timetable table: how its trains are arranged, and what each row and column stands for.

A reader first finds a sheet's `SheetRoles`, lays the user's corrections over it, and reads the cells by their roles.
Rows and columns are counted from 1, as a spreadsheet shows them.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

from diaeditor.model.arrays import Ints


class TableForm(StrEnum):
    CALL_IN_A_ROW = "call_in_a_row"
    TRAIN_IN_A_COLUMN = "train_in_a_column"  # a grid, with one or two rows to a station
    TRAIN_IN_A_ROW = "train_in_a_row"  # the same grid, turned
    TRAIN_IN_A_CELL = "train_in_a_cell"  # a row for each train, with all its stops packed into a cell
    DEPARTURES = "departures"  # each station's departures, not yet chained into trains


class Role(StrEnum):
    """What the cells of a row or column hold. The values are the words of `--column` and of a profile."""

    # Which train it is. Number, line, timetable, days and edition together tell one train from another.
    NUMBER = "number"
    LINE = "line"
    TIMETABLE = "timetable"  # a day type, such as 평일
    DAYS = "days"
    EDITION = "edition"  # such as 현행 and 조정안
    # What else is said of the train.
    CLASS = "class"
    DIRECTION = "direction"
    ORIGIN = "origin"
    TERMINUS = "terminus"
    NEXT_TRAIN = "next_train"  # the number that its set runs next
    # Its calls.
    STATION = "station"
    ORDER = "order"
    REASON = "reason"
    EVENT = "event"  # says whether the times beside it are arrivals or departures
    ARRIVAL = "arr"
    DEPARTURE = "dep"
    PASS = "pass"
    # The frame of the table.
    HEADER = "header"
    TRAIN = "train"  # one train's cells
    CALL = "call"  # one call's cells
    IGNORED = "ignored"  # a title, a total, a row of units, a footnote


class RowRoles(Mapping[int, Role]):
    """Of a long table, whose rows have one role but for its header. They are listed only if somebody asks."""

    def __init__(self, body_rows: Ints, body: Role, header_rows: Sequence[int]) -> None:
        self._body_rows, self._body, self._header_rows = body_rows, body, header_rows

    @cached_property
    def _listed(self) -> dict[int, Role]:
        return dict.fromkeys(self._body_rows.tolist(), self._body) | dict.fromkeys(self._header_rows, Role.HEADER)

    def __getitem__(self, row: int) -> Role:
        return self._listed[row]

    def __iter__(self) -> Iterator[int]:
        return iter(self._listed)

    def __len__(self) -> int:
        return len(self._listed)


@dataclass(frozen=True)
class SheetRoles:
    """What one sheet was taken for. A row or column that is not listed is ignored."""

    sheet: str  # empty for text
    form: TableForm
    rows: Mapping[int, Role]
    columns: Mapping[int, Role]
    delimiter: str = ""  # of text


@dataclass(frozen=True)
class Corrections:
    """The user's word on a sheet, which overrules what is recognised."""

    sheet: str = ""  # empty for every sheet
    form: TableForm | None = None
    rows: Mapping[int, Role] = field(default_factory=dict)
    columns: Mapping[int, Role] = field(default_factory=dict)


def corrections_for(sheet: str, corrections: Sequence[Corrections]) -> Corrections:
    """Those for the sheet itself, over those for every sheet."""
    whole = Corrections(sheet)
    for each in sorted((each for each in corrections if each.sheet in ("", sheet)), key=lambda each: each.sheet):
        rows, columns = {**whole.rows, **each.rows}, {**whole.columns, **each.columns}
        whole = Corrections(sheet, each.form or whole.form, rows, columns)
    return whole
