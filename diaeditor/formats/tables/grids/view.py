"""A sheet seen with its stations down the side. One that has a train in each row is turned, so one reader serves."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from diaeditor._i18n import tr
from diaeditor.formats.tables.cells import time_cell
from diaeditor.formats.tables.ledger import CellPlace
from diaeditor.formats.tables.roles import Corrections, Role, TableForm
from diaeditor.formats.tables.table import Rows
from diaeditor.model.errors import InputError

_MOST_CELLS = 20_000_000  # with the empty ones between them
_CLOCK = re.compile(
    r"\(?(?:[^\W\d]{2} ?)?\d{1,3}(?::\d\d(?::\d\d(?:\.0+)?)?|시 ?\d\d?분.{0,4})(?: ?[AaPp]\.?[Mm]\.?)?\)?"
)
_BARE_TIME = re.compile(r"[0-2]?\d[0-5]\d(?:[0-5]\d)?|[01]\.\d{3,}")  # 605, 060530, or a fraction of a day


@lru_cache(maxsize=2**16)
def is_clock(text: str) -> bool:
    return bool(_CLOCK.fullmatch(text))


@lru_cache(maxsize=2**16)
def known_time(text: str) -> int | None:
    """Brackets, which mark an estimate, do not matter."""
    try:
        return time_cell(text.strip("()"))
    except InputError:
        return None


@dataclass(frozen=True)
class GridView:
    """Its rows and columns are counted from 0."""

    sheet: str
    form: TableForm
    cells: Sequence[Sequence[str]]  # a rectangle
    times: frozenset[str]  # the texts that look like times
    corrected_rows: Mapping[int, Role]
    corrected_columns: Mapping[int, Role]
    insisted: bool  # the user says that it has this form

    @property
    def turned(self) -> bool:
        return self.form is TableForm.TRAIN_IN_A_ROW

    @property
    def width(self) -> int:
        return len(self.cells[0])

    def place(self, row: int, column: int) -> CellPlace:
        if self.turned:
            return CellPlace(self.sheet, column + 1, row + 1)
        return CellPlace(self.sheet, row + 1, column + 1)

    def row_is_timed(self, row: int, columns: range) -> bool:
        return not self.times.isdisjoint(self.cells[row][columns.start : columns.stop])

    def column_is_timed(self, column: int, rows: Sequence[int]) -> bool:
        return any(self.cells[row][column] in self.times for row in rows)


def views_of(sheet: str, rows: Rows, corrections: Corrections) -> list[GridView]:
    """Both ways round, or the one that the user has chosen."""
    width = max((len(cells) for _, cells in rows), default=0)
    if not width:
        return []
    if width * rows[-1][0] > _MOST_CELLS:
        raise InputError(
            tr("{rows} rows by {columns} columns are too many for a grid", rows=rows[-1][0], columns=width)
        )
    upright = [[""] * width] * rows[-1][0]
    for number, cells in rows:
        upright[number - 1] = cells + [""] * (width - len(cells))
    texts = set[str]().union(*(cells for _, cells in rows))
    times = frozenset(filter(is_clock, texts))
    if len(times) < 2:  # one may be the time of printing
        times |= frozenset(filter(_BARE_TIME.fullmatch, texts))
    by_row = {number - 1: role for number, role in corrections.rows.items()}
    by_column = {number - 1: role for number, role in corrections.columns.items()}
    insisted = corrections.form is not None
    views = [
        GridView(sheet, TableForm.TRAIN_IN_A_COLUMN, upright, times, by_row, by_column, insisted),
        GridView(sheet, TableForm.TRAIN_IN_A_ROW, list(zip(*upright, strict=True)), times, by_column, by_row, insisted),
    ]
    return [view for view in views if corrections.form in (None, view.form)]
