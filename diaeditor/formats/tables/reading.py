"""Reads the sheets of a timetable table, whichever way it is arranged."""

from collections.abc import Mapping, Sequence

from diaeditor.formats.tables.grid_table import read_grids
from diaeditor.formats.tables.long_table import read_long_table
from diaeditor.formats.tables.roles import Corrections
from diaeditor.formats.tables.table import NoHeaderError, Worksheet
from diaeditor.formats.tables.table_trains import TableTrains


def read_sheets(
    sheets: Sequence[Worksheet], columns: Mapping[str, str], corrections: Sequence[Corrections] = ()
) -> TableTrains:
    """`columns` gives roles by header, and `corrections` by position."""
    try:
        return read_long_table(sheets, columns)
    except NoHeaderError:
        if not columns and (table := read_grids(sheets)):
            return table
        raise
