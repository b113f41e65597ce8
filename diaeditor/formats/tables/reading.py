"""Reads the sheets of a timetable table, each in whichever way it is arranged."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from diaeditor.formats.tables.grids.departures import UnchainedError
from diaeditor.formats.tables.long_table import read_long_tables
from diaeditor.formats.tables.roles import Corrections, corrections_for
from diaeditor.formats.tables.row_table import ROW_FORMS, RowTable, TableFinder
from diaeditor.formats.tables.table import Worksheet
from diaeditor.formats.tables.table_trains import TableTrains
from diaeditor.model.timetable import Timetable


def read_sheets(
    sheets: Sequence[Worksheet], columns: Mapping[str, str], corrections: Sequence[Corrections] = ()
) -> TableTrains:
    """`columns` gives roles by header, and `corrections` by position."""
    finder = TableFinder(columns)
    tables: dict[str, RowTable] = {}
    for sheet in sheets:  # text comes once for each delimiter, under one name
        correction = corrections_for(sheet.name, corrections)
        wanted = sheet.name not in tables and correction.form in (None, *ROW_FORMS)
        if wanted and (table := finder.find(sheet, correction)):
            tables[sheet.name] = table
    others = [
        sheet
        for sheet in sheets
        if sheet.name not in tables and _may_be_grid(corrections_for(sheet.name, corrections), bool(columns))
    ]
    try:
        grids = _read_grids(others, corrections) if others else None
    except UnchainedError:
        if not tables:
            raise
        grids = None
    if grids is None:
        if not tables:
            raise finder.refusal()
        return read_long_tables(list(tables.values()))
    if not any(table.rows for table in tables.values()):
        return grids
    first_key = max((train.key for train in grids.trains), default=0) + 1
    return _together(read_long_tables(list(tables.values()), first_key), grids)


def _read_grids(sheets: Sequence[Worksheet], corrections: Sequence[Corrections]) -> TableTrains | None:
    from diaeditor.formats.tables.grid_table import read_grids  # a table of rows need not load it

    return read_grids(sheets, corrections)


def _may_be_grid(correction: Corrections, headers_chosen: bool) -> bool:
    return not headers_chosen if correction.form is None else correction.form not in ROW_FORMS


def _together(rows: TableTrains, grids: TableTrains) -> TableTrains:
    """A workbook with sheets of both kinds. Grids that list the same trains again are a timetable of their own."""
    timetables = {each.name: each.trains for each in rows.timetables}
    for each in grids.timetables:
        known = timetables.get(each.name, ())
        if {train.number for train in known}.isdisjoint(train.number for train in each.trains):
            timetables[each.name] = known + each.trains
        else:
            timetables[f"{each.name} {grids.sheets[0]}".strip()] = each.trains
    rows.ledger.use(grids.ledger.used)
    rows.ledger.left_out.update(grids.ledger.left_out)
    return replace(
        rows,
        timetables=tuple(Timetable(name, trains) for name, trains in timetables.items()),
        notes=rows.notes + grids.notes,
        patchy=grids.patchy,
        sheets=rows.sheets + grids.sheets,
        directions={**grids.directions, **rows.directions},
        via_lines=grids.via_lines,
        direction_by_key={**rows.direction_by_key, **grids.direction_by_key},
        roles=rows.roles + grids.roles,
        bound_for={**rows.bound_for, **grids.bound_for},
        starts_from={**rows.starts_from, **grids.starts_from},
        runs_next={**rows.runs_next, **grids.runs_next},
    )
