"""The user's corrections of a table, tied to what its rows and columns say, so that they outlast its next edition."""

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import partial
from typing import NamedTuple

from diaeditor.formats.tables.roles import Corrections, Role, TableForm
from diaeditor.formats.tables.table import Rows, Worksheet
from diaeditor.importing.accounting import column_letters
from diaeditor.model.document import Note

HEAD_ROWS = 30  # a column is known by a cell among so many rows
_MOST_LABELS = 4
_TIME = re.compile(r"\d:\d\d")

# Of a sheet's first so many rows, at least those that hold one of the labels.
RowSearch = Callable[[Collection[str], int | None], Rows]


class SheetAxis(Enum):
    ROW = auto()
    COLUMN = auto()


class RoleMark(NamedTuple):
    """A row or column, and its role. Its labels find it; its position only decides between equals."""

    position: int  # from 1
    role: Role
    labels: tuple[str, ...] = ()


@dataclass(frozen=True)
class SheetMarks:
    sheet: str = ""  # empty for every sheet
    form: TableForm | None = None
    rows: tuple[RoleMark, ...] = ()
    columns: tuple[RoleMark, ...] = ()

    def along(self, axis: SheetAxis) -> tuple[RoleMark, ...]:
        return self.rows if axis == SheetAxis.ROW else self.columns


_Scoped = tuple[str, SheetAxis, RoleMark]  # with the sheet that it was said of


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
    """Text comes once for each delimiter that it might have. That which splits most rows is taken."""
    by_name: dict[str, list[Worksheet]] = {}
    for sheet in sheets:
        by_name.setdefault(sheet.name, []).append(sheet)
    return [max(variants, key=_evenness) for variants in by_name.values()]


def _evenness(sheet: Worksheet) -> tuple[int, int]:
    """How many of its first rows are split, and into how many cells in all."""
    widths = [len(cells) for _, cells in sheet.load(HEAD_ROWS)]
    return sum(width > 1 for width in widths), sum(widths)


def marks_at(axis: SheetAxis, positions: Iterable[int], role: Role, rows: Rows) -> list[RoleMark]:
    """`rows` are the marked rows themselves or, for columns, the sheet's first."""
    if axis == SheetAxis.ROW:
        cells = dict(rows)
        return [RoleMark(position, role, labels_among(cells[position])) for position in positions]
    heading = heading_cells(cells for _, cells in rows)
    return [RoleMark(position, role, labels_among(heading[position - 1 : position])) for position in positions]


def with_form(marks: Sequence[SheetMarks], scope: str, form: TableForm | None) -> tuple[SheetMarks, ...]:
    """`scope` is a sheet's name, or empty for every sheet."""
    others = [each if scope else replace(each, form=None) for each in marks if each.sheet != scope]
    own = next((each for each in marks if each.sheet == scope), SheetMarks(scope))
    return _without_empty([*others, replace(own, form=form)])


def with_marks(
    marks: Sequence[SheetMarks],
    scope: str,
    axis: SheetAxis,
    new: Sequence[RoleMark],
    in_place_of: Iterable[int],
    sheet: str,
    search: RowSearch,
) -> tuple[SheetMarks, ...]:
    """The new marks take the place of those that now fall on these rows or columns of the sheet."""
    result, freed = [], set(in_place_of)
    for each in _with_scope(marks, scope):
        own = each.along(axis)
        if each.sheet in ("", sheet):
            found = _positions(own, axis, search)
            own = tuple(mark for mark in own if found.get(mark) not in freed)
        if each.sheet == scope:
            own = (*own, *new)
        result.append(replace(each, rows=own) if axis == SheetAxis.ROW else replace(each, columns=own))
    return _without_empty(result)


def _with_scope(marks: Sequence[SheetMarks], scope: str) -> list[SheetMarks]:
    return list(marks) if any(each.sheet == scope for each in marks) else [*marks, SheetMarks(scope)]


def _without_empty(marks: Iterable[SheetMarks]) -> tuple[SheetMarks, ...]:
    return tuple(each for each in marks if each.form or each.rows or each.columns)


def corrections_of(marks: Sequence[SheetMarks], sheet: str, search: RowSearch) -> Corrections:
    return _placed_on(marks, sheet, search)[0]


def _placed_on(marks: Sequence[SheetMarks], sheet: str, search: RowSearch) -> tuple[Corrections, set[_Scoped]]:
    """And the marks that found their place. What is said of one sheet overrules what is said of all."""
    form, found = None, set[_Scoped]()
    roles: dict[SheetAxis, dict[int, Role]] = {axis: {} for axis in SheetAxis}
    for each in sorted((each for each in marks if each.sheet in ("", sheet)), key=lambda each: each.sheet):
        form = each.form or form
        for axis in SheetAxis:
            for mark, position in _positions(each.along(axis), axis, search).items():
                roles[axis][position] = mark.role
                found.add((each.sheet, axis, mark))
    return Corrections(sheet, form, roles[SheetAxis.ROW], roles[SheetAxis.COLUMN]), found


def placed(marks: Sequence[SheetMarks], sheets: Sequence[Worksheet]) -> tuple[list[Corrections], list[Note]]:
    """The corrections for these very sheets, and a note of the marks that fit none of them."""
    corrections, found = [], set[_Scoped]()
    for sheet in distinct_sheets(sheets) if marks else ():
        own, own_found = _placed_on(marks, sheet.name, partial(_all_rows, sheet))
        found |= own_found
        if own.form or own.rows or own.columns:
            corrections.append(own)
    names = [
        f"{each.sheet} {_name(mark, axis)}".strip()
        for each in marks
        for axis in SheetAxis
        for mark in each.along(axis)
        if (each.sheet, axis, mark) not in found
    ]
    return corrections, [Note("marks_unplaced", {"names": ", ".join(names)})] if names else []


def _all_rows(sheet: Worksheet, labels: Collection[str], limit: int | None) -> Rows:
    return sheet.load(limit)


def _name(mark: RoleMark, axis: SheetAxis) -> str:
    if mark.labels:
        return f'"{mark.labels[0]}"'
    return str(mark.position) if axis == SheetAxis.ROW else column_letters(mark.position)


def _positions(marks: Sequence[RoleMark], axis: SheetAxis, search: RowSearch) -> dict[RoleMark, int]:
    holders: dict[str, set[int]] = {label: set() for mark in marks for label in mark.labels}
    first_labels = {mark.labels[0] for mark in marks if mark.labels}
    for row, cells in search(first_labels, None if axis == SheetAxis.ROW else HEAD_ROWS) if holders else ():
        for column, cell in enumerate(cells, 1):
            if cell in holders:
                holders[cell].add(row if axis == SheetAxis.ROW else column)
    return {mark: position for mark in marks if (position := _position(mark, holders))}


def _position(mark: RoleMark, holders: dict[str, set[int]]) -> int | None:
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
