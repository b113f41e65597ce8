"""The user's corrections of a table, tied to what its rows and columns say, so that they outlast its next edition."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from diaeditor.formats.tables.roles import Corrections, Role, TableForm
from diaeditor.formats.tables.table import Rows, Worksheet
from diaeditor.importing.accounting import column_letters
from diaeditor.model.document import Note

HEAD_ROWS = 30  # a column is known by a cell among so many rows
_MOST_LABELS = 4
_TIME = re.compile(r"\d:\d\d")


class Mark(NamedTuple):
    """A row or column, and its role. Its labels find it; its position only decides between equals."""

    position: int  # from 1
    role: Role
    labels: tuple[str, ...] = ()


@dataclass(frozen=True)
class SheetMarks:
    sheet: str = ""  # empty for every sheet
    form: TableForm | None = None
    rows: tuple[Mark, ...] = ()
    columns: tuple[Mark, ...] = ()


def labels_among(cells: Iterable[str]) -> tuple[str, ...]:
    """Times are what changes between editions.

    >>> labels_among(["", "가람", "6:00", "발"])
    ('가람', '발')
    """
    return tuple(cell for cell in cells if cell and not _TIME.search(cell))[:_MOST_LABELS]


def heading_cells(head: Iterable[Sequence[str]]) -> Sequence[str]:
    """The first of the rows with the most different labels."""
    return max(head, key=lambda cells: len({cell for cell in cells if labels_among([cell])}), default=())


def distinct_sheets(sheets: Iterable[Worksheet]) -> list[Worksheet]:
    """Text comes once for each delimiter that it might have. That which splits it most is taken."""
    by_name: dict[str, list[Worksheet]] = {}
    for sheet in sheets:
        by_name.setdefault(sheet.name, []).append(sheet)
    return [
        max(variants, key=lambda sheet: sum(len(cells) for _, cells in sheet.load(HEAD_ROWS)))
        for variants in by_name.values()
    ]


def placed(marks: Sequence[SheetMarks], sheets: Sequence[Worksheet]) -> tuple[list[Corrections], list[Note]]:
    """The corrections for these very sheets, and a note of the marks that fit none of them."""
    corrections = []
    unplaced = dict.fromkeys(
        (each.sheet, is_row, mark)
        for each in marks
        for is_row, own in ((True, each.rows), (False, each.columns))
        for mark in own
    )
    for sheet in distinct_sheets(sheets) if marks else ():
        # What is said of one sheet overrules what is said of all.
        applying = sorted((each for each in marks if each.sheet in ("", sheet.name)), key=lambda each: each.sheet)
        form, rows, columns = None, dict[int, Role](), dict[int, Role]()
        for each in applying:
            form = each.form or form
            for is_row, own, roles in ((True, each.rows, rows), (False, each.columns, columns)):
                for mark, position in _positions(own, sheet, is_row).items():
                    roles[position] = mark.role
                    unplaced.pop((each.sheet, is_row, mark), None)
        if applying:
            corrections.append(Corrections(sheet.name, form, rows, columns))
    names = [" ".join([sheet, _name(mark, is_row)]).strip() for sheet, is_row, mark in unplaced]
    return corrections, [Note("marks_unplaced", {"names": ", ".join(names)})] if names else []


def _name(mark: Mark, is_row: bool) -> str:
    return f'"{mark.labels[0]}"' if mark.labels else str(mark.position) if is_row else column_letters(mark.position)


def _positions(marks: Sequence[Mark], sheet: Worksheet, is_row: bool) -> dict[Mark, int]:
    holders: dict[str, set[int]] = {label: set() for mark in marks for label in mark.labels}
    rows: Rows = sheet.load(None if is_row else HEAD_ROWS) if holders else []
    for row, cells in rows:
        for column, cell in enumerate(cells, 1):
            if cell in holders:
                holders[cell].add(row if is_row else column)
    return {mark: position for mark in marks if (position := _position(mark, holders))}


def _position(mark: Mark, holders: dict[str, set[int]]) -> int | None:
    """Later labels are asked only while several fit, since they may be figures that have changed."""
    if not mark.labels:
        return mark.position
    fitting = holders[mark.labels[0]]
    for label in mark.labels[1:]:
        if len(fitting) > 1:
            fitting = fitting & holders[label]
    if len(fitting) == 1:
        return next(iter(fitting))
    return mark.position if mark.position in fitting else None
