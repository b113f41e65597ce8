"""Reads a block's cells by their roles. What one block says of one train is a part."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from diaeditor.formats.tables import vocabulary
from diaeditor.formats.tables.cells import time_cell
from diaeditor.formats.tables.grids.blocks import GridBlock
from diaeditor.formats.tables.grids.labels import (
    CALL_ROLES,
    SCOPE_ROLES,
    TRAIN_ROLES,
    GridScope,
    scope_of_cell,
    scope_of_title,
)
from diaeditor.formats.tables.grids.view import known_time
from diaeditor.formats.tables.ledger import CellPlace, Ledger, LeftOut
from diaeditor.formats.tables.roles import Role
from diaeditor.model.errors import InputError

_VIA = re.compile(r"(.+?) ?(?:경유|経由)|via (.+)")
_ZERO = re.compile(r"[0:.]+")
_NO_STOP_MARK = re.compile(r"[-–—―‐‥…·・.|‖=/:x× ]+")


class TimeEntry(NamedTuple):
    """One time of a train."""

    station: str
    role: Role  # one of CALL_ROLES
    time: int
    estimated: bool
    place: CellPlace
    is_zero: bool  # it reads 0:00, which in some files means "no stop"


@dataclass
class GridPart:
    sheet: str
    scope: GridScope
    facts: dict[Role, str]  # its number, class, days and so on
    line_is_stated: bool  # under a heading, and not only in a title
    passes_lack_arrivals: bool
    entries: list[TimeEntry] = field(default_factory=list)
    via_lines: list[str] = field(default_factory=list)


def parts_of(block: GridBlock, titled: GridScope, ledger: Ledger) -> Iterator[GridPart]:
    cells = block.view.cells
    stated_line = bool(block.rows_of(Role.LINE) or block.columns_of(Role.LINE))
    sections = _sections(block)
    heading_rows = _heading_rows(block)
    for columns, scope in _trains(block):
        facts = {role: text for role, row in heading_rows.items() if (text := cells[row][columns[0]])}
        for section, rows in sections:
            own = scope.over(section).over(titled)
            part = GridPart(block.view.sheet, own, facts, stated_line, block.passes_lack_arrivals)
            _read_cells(block, rows, columns, part, ledger)
            if part.entries:
                yield part


def _heading_rows(block: GridBlock) -> dict[Role, int]:
    """The first of each role; but 편성 stands for the class only where nothing else does."""
    labels = block.columns_of(Role.STATION)[0]
    rows = block.rows_of(*TRAIN_ROLES)
    rows.sort(key=lambda row: vocabulary.role_of(block.view.cells[row][labels]) is None)
    return {block.rows[row]: row for row in reversed(rows)}


def _sections(block: GridBlock) -> list[tuple[GridScope, list[int]]]:
    """The rows of calls, parted where a column or a title between them names another day type, line and so on.

    Unnamed rows among them are kept for their notes.
    """
    cells, labels = block.view.cells, block.columns_of(Role.STATION)[0]
    columns, trains = block.columns_of(*SCOPE_ROLES), block.columns_of(Role.TRAIN)
    scope, scoped = GridScope(), []
    for row in range(min(block.rows_of(Role.NUMBER), default=min(block.rows) - 1) + 1, max(block.rows) + 1):
        role = block.rows[row]
        if role is Role.IGNORED and not any(cells[row][column] for column in trains):
            title = scope_of_title(cells[row][labels])
            scope = title._replace(line="", direction="").over(scope)  # an unserved station may look like either
        for column in columns:
            if cells[row][column] and role in (*CALL_ROLES, Role.IGNORED):
                scope = scope_of_cell(block.columns[column], cells[row][column]).over(scope)
        if role in CALL_ROLES or role is Role.IGNORED:
            scoped.append((scope, row))
    return [(scope, [row for _, row in own]) for scope, own in groupby(scoped, key=lambda each: each[0])]


def _trains(block: GridBlock) -> Iterator[tuple[list[int], GridScope]]:
    """The columns of each train: two where one holds its arrivals. A merged cell speaks for the trains after it."""
    cells = block.view.cells
    number_rows, scope_rows = block.rows_of(Role.NUMBER)[:1], block.rows_of(*SCOPE_ROLES)
    in_pairs, labels = bool(block.rows_of(Role.EVENT)), block.columns_of(Role.STATION)[0]
    scope, found, last_number = GridScope(), list[tuple[list[int], GridScope]](), ""
    for column in block.columns_of(Role.TRAIN, Role.IGNORED):
        number = "".join(cells[row][column] for row in number_rows)
        if block.columns[column] is Role.IGNORED:
            if column > labels and block.view.turned:  # a title between the trains
                scope = scope_of_title(number).over(scope)
            continue
        for row in scope_rows:
            if cells[row][column]:
                scope = scope_of_cell(block.rows[row], cells[row][column]).over(scope)
        if in_pairs and found and len(found[-1][0]) == 1 and number in ("", last_number):
            found[-1][0].append(column)
        else:
            found.append(([column], scope))
        last_number = number
    yield from found


def _read_cells(block: GridBlock, rows: Iterable[int], columns: list[int], part: GridPart, ledger: Ledger) -> None:
    view, passed = block.view, ""
    event_rows = block.rows_of(Role.EVENT)[:1] if len(columns) > 1 else []
    events = {column: vocabulary.event_of(view.cells[row][column]) for row in event_rows for column in columns}
    for row in rows:
        station = block.stations.get(row)
        for column in columns:
            if not (text := view.cells[row][column]):
                continue
            time = known_time(text)
            if time is None and (via := _VIA.fullmatch(text)):
                part.via_lines.append(via[1] or via[2])
            elif station is None:
                continue
            elif time is not None:
                role = Role.PASS if station == passed else events.get(column) or block.rows[row]
                is_zero = time == 0 and bool(_ZERO.fullmatch(text))
                part.entries.append(TimeEntry(station, role, time, text[0] == "(", view.place(row, column), is_zero))
            elif vocabulary.is_pass_mark(text):
                passed = station
            elif not _means_no_stop(text):
                ledger.leave_out(view.place(row, column), LeftOut.UNREADABLE)


def _means_no_stop(text: str) -> bool:
    try:
        return bool(_ZERO.fullmatch(text) or _NO_STOP_MARK.fullmatch(text)) or time_cell(text) is None
    except InputError:
        return False
