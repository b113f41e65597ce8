"""Accounts for every cell that looks like a time: it was used, or left out for a reason."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, MutableSet, Sequence
from enum import StrEnum
from itertools import compress
from typing import NamedTuple

from diaeditor.formats.tables.table import Rows

_CLOCK = re.compile(r"\d:\d\d|\d시 ?\d{1,2}분")
_DIGIT = re.compile(r"\d")


class CellPlace(NamedTuple):
    sheet: str
    row: int  # both from 1, as a spreadsheet shows them
    column: int


class LeftOut(StrEnum):
    NO_STOP = "no_stop"  # this file's mark for a station at which the train does not call
    NOT_A_CALL = "not_a_call"  # in a row or column with another role, such as a total or the time at the origin
    SHEET_NOT_READ = "sheet_not_read"
    REPEATED = "repeated"
    BACKWARDS = "backwards"
    UNREADABLE = "unreadable"
    UNEXPLAINED = "unexplained"  # no reader spoke of it: the user must be told


class CellSet(MutableSet[CellPlace]):
    """Kept by column, since a long table has some hundred thousand cells in each."""

    def __init__(self) -> None:
        self.rows = defaultdict[tuple[str, int], set[int]](set)  # by sheet and column

    def __contains__(self, cell: object) -> bool:
        return isinstance(cell, tuple) and cell[1] in self.rows.get((cell[0], cell[2]), ())

    def __iter__(self) -> Iterator[CellPlace]:
        return (CellPlace(sheet, row, column) for (sheet, column), rows in self.rows.items() for row in rows)

    def __len__(self) -> int:
        return sum(map(len, self.rows.values()))

    def add(self, value: CellPlace) -> None:
        self.rows[value.sheet, value.column].add(value.row)

    def discard(self, value: CellPlace) -> None:
        self.rows[value.sheet, value.column].discard(value.row)


class Ledger:
    """Readers enter cells as they go, and `close` enters those that none of them did."""

    def __init__(self) -> None:
        self.used = CellSet()
        self.left_out: dict[CellPlace, LeftOut] = {}

    def use(self, cells: Iterable[CellPlace]) -> None:
        for sheet, row, column in cells:
            self.used.rows[sheet, column].add(row)

    def use_column(self, sheet: str, column: int, rows: Sequence[int], texts: Sequence[str]) -> None:
        """Those of its cells that hold a digit."""
        times = set(filter(_DIGIT.search, set(texts)))
        self.used.rows[sheet, column].update(compress(rows, map(times.__contains__, texts)))

    def leave_out(self, cell: CellPlace, reason: LeftOut) -> None:
        self.used.discard(cell)
        self.left_out[cell] = reason

    def close(self, sheet: str, rows: Rows, reason: LeftOut = LeftOut.UNEXPLAINED) -> None:
        for row, texts in rows:
            for column, text in enumerate(texts, 1):
                if _CLOCK.search(text) and (cell := CellPlace(sheet, row, column)) not in self.used:
                    self.left_out.setdefault(cell, reason)

    def by_reason(self) -> dict[LeftOut, list[CellPlace]]:
        cells = defaultdict[LeftOut, list[CellPlace]](list)
        for cell, reason in self.left_out.items():
            cells[reason].append(cell)
        return dict(cells)
