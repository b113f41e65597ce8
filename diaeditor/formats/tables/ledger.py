"""Accounts for every cell that looks like a time: it was used, or left out for a reason."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, MutableSet
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from diaeditor.formats.tables.columns import CodedColumn
from diaeditor.formats.tables.table import Rows
from diaeditor.model.arrays import Ints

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
    """Kept by column, with a byte for each row, since a long table has some hundred thousand."""

    def __init__(self) -> None:
        self._flags = defaultdict[tuple[str, int], bytearray](bytearray)  # by sheet and column

    def __contains__(self, cell: object) -> bool:
        if not isinstance(cell, tuple):
            return False
        sheet, row, column = cell
        flags = self._flags.get((sheet, column), b"")
        return bool(row < len(flags) and flags[row])

    def __iter__(self) -> Iterator[CellPlace]:
        for (sheet, column), flags in self._flags.items():
            yield from (CellPlace(sheet, row, column) for row, flag in enumerate(flags) if flag)

    def __len__(self) -> int:
        return sum(flags.count(True) for flags in self._flags.values())

    def add(self, value: CellPlace) -> None:
        sheet, row, column = value
        self._down_to(sheet, row, column)[row] = True

    def add_rows(self, sheet: str, rows: Ints, column: int) -> None:
        np.frombuffer(self._down_to(sheet, int(rows.max(initial=0)), column), dtype=bool)[rows] = True

    def discard(self, value: CellPlace) -> None:
        if value in self:
            self._flags[value.sheet, value.column][value.row] = False

    def _down_to(self, sheet: str, row: int, column: int) -> bytearray:
        flags = self._flags[sheet, column]
        if len(flags) <= row:
            flags.extend(bytes(row + 1))
        return flags


class Ledger:
    """Readers enter cells as they go, and `close` enters those that none of them did."""

    def __init__(self) -> None:
        self.used = CellSet()
        self.left_out: dict[CellPlace, LeftOut] = {}

    def use(self, cells: Iterable[CellPlace]) -> None:
        for cell in cells:
            self.used.add(cell)

    def use_column(self, sheet: str, column: int, rows: Ints, texts: CodedColumn[str]) -> None:
        """Those of its cells that hold a digit."""
        self.used.add_rows(sheet, rows[texts.where(_DIGIT.search)], column)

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
