"""Opens files for a user who can be asked: what fails comes back as a problem, with the sheets to correct it on."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from diaeditor.formats.files import read_bytes
from diaeditor.formats.tables.km_table import read_km_table
from diaeditor.formats.tables.ledger import Ledger, LeftOut
from diaeditor.formats.tables.roles import Role, SheetRoles, TableForm
from diaeditor.formats.tables.table import NoHeaderError, Rows, Worksheet, likely_headers
from diaeditor.importing.marks import HEAD_ROWS, distinct_sheets
from diaeditor.importing.opening import (
    Choices,
    FileKind,
    Guesses,
    Opened,
    TableRead,
    open_read_table,
    open_records,
    read_table,
    records_of,
)
from diaeditor.model import progress
from diaeditor.model.document import Document, Note
from diaeditor.model.errors import InputError
from diaeditor.model.memory import collector_paused

_BETWEEN_CELLS = "\n"  # a tidied cell holds none
_FEWEST_COLUMNS = 2  # text with fewer is no table, and no correction could make it one


@dataclass(frozen=True)
class ShownSheet:
    """A sheet's cells, and what they were taken for. Empty rows are not listed."""

    path: Path
    name: str
    numbers: Sequence[int]  # of its rows, as a spreadsheet shows them
    packed_rows: Sequence[str]  # one text for a row goes between processes many times faster than its cells
    width: int
    form: TableForm | None = None  # None if it was not read
    row_roles: Mapping[int, Role] = field(default_factory=dict)
    column_roles: Mapping[int, Role] = field(default_factory=dict)
    left_out: Mapping[tuple[int, int], LeftOut] = field(default_factory=dict)  # by row and column

    def cells(self, index: int) -> list[str]:
        return self.packed_rows[index].split(_BETWEEN_CELLS)

    @property
    def head(self) -> Rows:
        return [(number, self.cells(index)) for index, number in enumerate(self.numbers[:HEAD_ROWS])]

    def rows_holding(self, labels: Collection[str], limit: int | None) -> Rows:
        holds = re.compile("|".join(map(re.escape, labels))).search
        return [(self.numbers[i], self.cells(i)) for i, text in enumerate(self.packed_rows[:limit]) if holds(text)]


class Preview(NamedTuple):
    opened: Opened  # empty if its `guesses` have a problem
    paths: tuple[Path, ...]  # without the table of km
    sheets: tuple[ShownSheet, ...] = ()
    signs_of_misreading: tuple[Note, ...] = ()


@collector_paused()
def preview(paths: Sequence[Path], choices: Choices) -> Preview:
    """Of several files, one may be a table of km."""
    from diaeditor.importing.together import open_together  # loads all of merging

    records = {path: records_of(path) for path in paths}
    tables = {path: own for path, own in records.items() if isinstance(own, list)}
    if paths[1:] and (km_table := next((path for path in tables if _is_km_table(path, tables[path])), None)):
        choices = replace(choices, stations=km_table)
        del records[km_table], tables[km_table]
    first, *others = own_paths = tuple(records)
    if not tables:
        whole = open_together(own_paths, choices) if others else open_records(first, records[first], choices)
        return Preview(whole, own_paths)

    regardless = replace(choices, anyway=True)
    reads: dict[Path, TableRead] = {}
    problems: list[InputError] = []
    for path, sheets in tables.items():
        try:
            with progress.part(0.1 / len(tables)):
                reads[path] = read_table(path, sheets, _for_file(regardless, sheets) if others else regardless)
        except InputError as error:
            problems.append(error)
    shown = tuple(sheet for path, sheets in tables.items() for sheet in _shown(path, sheets, reads.get(path)))
    if problems and all(sheet.width < _FEWEST_COLUMNS for sheet in shown):
        raise problems[0]
    signs = tuple(note for read in reads.values() for note in read.signs_of_misreading)
    if not problems:
        try:
            opened = open_together(own_paths, regardless) if others else open_read_table(reads[first], regardless)
            return Preview(opened._replace(choices=choices), own_paths, shown, signs)
        except InputError as error:
            problems.append(error)
    unread = next((path for path in tables if path not in reads), next(iter(tables)))
    guesses = _guesses_after(problems[0], tables[unread], choices)
    return Preview(Opened(Document(), FileKind.TABLE, choices, guesses=guesses), own_paths, shown, signs)


def _for_file(choices: Choices, sheets: Sequence[Worksheet]) -> Choices:
    """Of several files, one that lacks a chosen sheet is read whole."""
    names = {sheet.name for sheet in sheets}
    return choices if names.issuperset(choices.sheets) else replace(choices, sheets=())


def _is_km_table(path: Path, sheets: Sequence[Worksheet]) -> bool:
    """It has the headers of one, and no times: a grid may give its stations' km too."""
    times = Ledger()
    for sheet in distinct_sheets(sheets):
        times.close(sheet.name, sheet.load(100))
    if times.left_out:
        return False
    try:
        read_km_table(read_bytes(path), path.stem)
    except InputError as error:
        return not isinstance(error, NoHeaderError)  # any other fault is told when it is used
    return True


def _guesses_after(problem: InputError, sheets: Sequence[Worksheet], choices: Choices) -> Guesses:
    offered = tuple((sheet.name, sheet.name in choices.sheets) for sheet in sheets if sheet.name)
    return Guesses(offered, tuple(likely_headers(sheets)), choices.columns, problem=str(problem))


def _shown(path: Path, sheets: Sequence[Worksheet], read: TableRead | None) -> list[ShownSheet]:
    roles: dict[str, SheetRoles] = {each.sheet: each for each in read.table.roles} if read else {}
    left_out: dict[str, dict[tuple[int, int], LeftOut]] = {}
    for cell, reason in read.table.ledger.left_out.items() if read else ():
        left_out.setdefault(cell.sheet, {})[cell.row, cell.column] = reason
    shown = []
    as_read = [each for each in sheets if each.name not in roles or each.delimiter == roles[each.name].delimiter]
    for sheet in distinct_sheets(as_read or sheets):
        rows = sheet.load(None)
        plain = ShownSheet(
            path,
            sheet.name,
            numbers=[number for number, _ in rows],
            packed_rows=[_BETWEEN_CELLS.join(cells) for _, cells in rows],
            width=max((len(cells) for _, cells in rows), default=0),
            left_out=left_out.get(sheet.name, {}),
        )
        own = roles.get(sheet.name)
        shown.append(
            replace(plain, form=own.form, row_roles=dict(own.rows), column_roles=dict(own.columns)) if own else plain
        )
    return shown
