"""Reads timetables laid out as a grid, with a train in each row or in each column.

docs/reference/grid-tables.md has the rules.
"""

from collections.abc import Iterable
from dataclasses import replace

from diaeditor.formats.tables import vocabulary
from diaeditor.formats.tables.grids.blocks import GridBlock, block_in
from diaeditor.formats.tables.grids.departures import UnchainedError, read_departures
from diaeditor.formats.tables.grids.frames import GridFrame, frames_at_headers, frames_by_shape
from diaeditor.formats.tables.grids.likeness import is_grid
from diaeditor.formats.tables.grids.parts import GridPart, parts_of
from diaeditor.formats.tables.grids.runs import settle_zeros
from diaeditor.formats.tables.grids.titles import scopes_of
from diaeditor.formats.tables.grids.trains import table_of
from diaeditor.formats.tables.grids.view import GridView, is_clock, known_time, views_of
from diaeditor.formats.tables.ledger import CellPlace, Ledger, LeftOut
from diaeditor.formats.tables.roles import Corrections, Role, SheetRoles, corrections_for
from diaeditor.formats.tables.table import Rows, Worksheet
from diaeditor.formats.tables.table_trains import TableTrains
from diaeditor.model.clock import DAY
from diaeditor.model.document import Note

_GLANCE = 200  # rows, in which a sheet must show a grid before the rest is looked at


def read_grids(sheets: Iterable[Worksheet], corrections: Iterable[Corrections] = ()) -> TableTrains | None:
    """None if it holds no grid."""
    sheets, corrections = list(sheets), list(corrections)
    ledger, parts, chained = Ledger(), list[GridPart](), 0
    read: dict[str, tuple[SheetRoles, Rows]] = {}
    refusal: UnchainedError | None = None
    for sheet in sheets:  # text comes once for each delimiter
        if sheet.name in read:
            continue
        own = corrections_for(sheet.name, corrections)
        if blocks := _blocks_of(sheet, own):
            for block, scope in zip(blocks, scopes_of(blocks), strict=True):
                parts += parts_of(block, scope, ledger)
                _leave_out_the_rest(block, ledger)
            read[sheet.name] = (replace(_roles_of(blocks), delimiter=sheet.delimiter), sheet.load(None))
            continue
        try:
            departures = read_departures(sheet, own, _GLANCE)
        except UnchainedError as error:  # it matters only if no other sheet has trains
            refusal = refusal or error
            continue
        if departures:
            parts += departures.parts
            chained += len(departures.parts)
            read[sheet.name] = (departures.roles, sheet.load(None))
    if refusal and not parts:
        raise refusal
    settle_zeros(parts, ledger)
    if not (parts := [part for part in parts if part.entries]):
        return None
    table = table_of(parts, ledger)
    for name, (_, rows) in read.items():
        _close(ledger, name, rows)
    for sheet in (sheet for sheet in sheets if sheet.name not in read):
        ledger.close(sheet.name, sheet.load(None), LeftOut.SHEET_NOT_READ)
    notes = (*table.notes, *[Note("departures_chained", {"count": chained})] * bool(chained))
    return replace(table, notes=notes, sheets=tuple(read), roles=tuple(roles for roles, _ in read.values()))


def _blocks_of(sheet: Worksheet, corrections: Corrections) -> list[GridBlock]:
    head = sheet.load(_GLANCE)
    if not head or (corrections.form is None and vocabulary.is_legend(" ".join(head[0][1]))):
        return []  # a legend has sample trains
    blocks = _blocks_in(sheet.name, head, corrections)
    return _blocks_in(sheet.name, sheet.load(None), corrections) if blocks and len(head) == _GLANCE else blocks


def _blocks_in(sheet: str, rows: Rows, corrections: Corrections) -> list[GridBlock]:
    views = views_of(sheet, rows, corrections)
    if not views or not views[0].times:
        return []
    for find in (frames_at_headers, frames_by_shape):
        if found := [blocks for view in views if (blocks := _grids_in(view, find(view)))]:
            return min(found, key=lambda blocks: (_share_of_digits(blocks), _first_leg_s(blocks[0])))
    return []


def _grids_in(view: GridView, frames: list[GridFrame]) -> list[GridBlock]:
    blocks = (block_in(view, frame) for frame in frames)
    return [block for block in blocks if block and (view.insisted or is_grid(block))]


def _share_of_digits(blocks: list[GridBlock]) -> float:
    """In the stations' names. Where a sheet can be read both ways round, the names with more are train numbers."""
    names = "".join(name for block in blocks for name in block.stations.values())
    return sum(map(str.isdigit, names)) / max(len(names), 1)


def _first_leg_s(block: GridBlock) -> int:
    """If the names do not tell, a train is taken to reach its next stop sooner than the next train leaves."""
    column = block.columns_of(Role.TRAIN)[0]
    times = list(filter(None, (known_time(block.view.cells[row][column]) for row in block.stations)))
    return abs(times[1] - times[0]) if times[1:] else DAY


def _roles_of(blocks: list[GridBlock]) -> SheetRoles:
    """Where blocks side by side differ on a row, the first that reads it is shown."""
    rows: dict[int, Role] = {}
    columns: dict[int, Role] = {}
    for block in reversed(blocks):
        rows |= {row + 1: role for row, role in block.rows.items() if role is not Role.IGNORED}
        columns |= {column + 1: role for column, role in block.columns.items() if role is not Role.IGNORED}
    view = blocks[0].view
    rows, columns = (columns, rows) if view.turned else (rows, columns)
    return SheetRoles(view.sheet, view.form, dict(sorted(rows.items())), dict(sorted(columns.items())))


def _leave_out_the_rest(block: GridBlock, ledger: Ledger) -> None:
    """Times in rows and columns that are known to be something else. Those with no label stay unexplained."""
    view, labels = block.view, block.columns_of(Role.STATION)[0]
    others = [column for column, role in block.columns.items() if role is not Role.TRAIN]
    under_heading = False
    for row, role in block.rows.items():
        cells, is_call = view.cells[row], row in block.stations
        if cells[labels] or role is not Role.IGNORED:
            under_heading = not is_call
        explained = under_heading or row in view.corrected_rows
        for column in others if is_call else block.columns:
            if cells[column] in view.times and (is_call or explained or not cells[column].strip("0:")):
                ledger.leave_out(view.place(row, column), LeftOut.NOT_A_CALL)


def _close(ledger: Ledger, sheet: str, rows: Rows) -> None:
    ledger.close(sheet, rows)
    cells = dict(rows)
    unexplained = [cell for cell, why in ledger.left_out.items() if why is LeftOut.UNEXPLAINED and cell.sheet == sheet]
    for _, row, column in unexplained:
        if not is_clock(cells[row][column - 1]):  # a time in the words of a title or a footnote
            ledger.leave_out(CellPlace(sheet, row, column), LeftOut.NOT_A_CALL)
