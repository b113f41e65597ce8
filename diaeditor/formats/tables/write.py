"""Writes timetables as tables that can be read again."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from diaeditor._i18n import tr
from diaeditor.formats.draft import distinct
from diaeditor.formats.tables.table import CHANGED_BY_SPREADSHEETS
from diaeditor.formats.tables.xlsx_write import write_workbook
from diaeditor.model import progress
from diaeditor.model.clock import DAILY, format_days, format_time
from diaeditor.model.document import Document
from diaeditor.model.encodings import Days
from diaeditor.model.tables import Table, Value, shown
from diaeditor.model.timetable import Timetable

_LONG_COLUMNS = ("timetable", "train", "class", "days", "seq", "station", "arr", "dep", "reason")
_DAY_NAMES = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


def long_table(document: Document) -> Table:
    """A row for each call. Estimated times are left out, since they would be read back as stated."""
    rows: list[list[Value]] = []
    for timetable in map(_numbered_for_long_table, progress.each(document.timetables)):
        for train in progress.each(timetable.trains):
            about_train = [timetable.name, train.number, train.train_class, _day_names(train.days)]
            stated_calls = (call for call in train.calls if not call.estimated)
            for order, call in enumerate(stated_calls, 1):
                arrival = None if call.arr_estimated else call.arr
                times = ["" if time is None else format_time(time) for time in (arrival, call.dep)]
                reason = "pass" if call.passes else call.reason or ""
                rows.append([*about_train, order, call.station, *times, reason])
    return Table(tr("Timetable"), {key: key for key in _LONG_COLUMNS}, rows)


def _day_names(days: int) -> str:
    """A spreadsheet would take 0000011 for a number."""
    if days == DAILY:
        return "Daily"
    return " ".join(_DAY_NAMES[day] for day in Days.members(days)) or format_days(days)


def _numbered_for_long_table(timetable: Timetable) -> Timetable:
    """Its reader knows a train by its number and its days together."""
    days_and_numbers = (f"{train.days} {train.number or f'#{n}'}" for n, train in enumerate(timetable.trains, 1))
    return _with_numbers(timetable, (each.partition(" ")[2] for each in distinct(days_and_numbers)))


def numbered_for_grid(timetable: Timetable) -> Timetable:
    """The reader of a grid knows a train by its number alone, which must have a digit in it."""
    numbers = (
        train.number if re.search(r"\d", train.number) else f"{train.number}#{n}"
        for n, train in enumerate(timetable.trains, 1)
    )
    return _with_numbers(timetable, distinct(numbers))


def _with_numbers(timetable: Timetable, numbers: Iterable[str]) -> Timetable:
    trains = (replace(train, number=number) for train, number in zip(timetable.trains, numbers, strict=True))
    return replace(timetable, trains=tuple(trains))


def with_midnight_spelled_out(grid: Table) -> Table:
    """In a grid, 00:00 means that the train does not stop."""
    return replace(grid, rows=[["12:00 AM" if cell == "00:00" else cell for cell in row] for row in grid.rows])


def write_sheets(title: str, tables: Sequence[Table]) -> bytes:
    return write_workbook(title, {str(number): table for number, table in enumerate(tables)})


def write_csv(_title: str, tables: Sequence[Table]) -> bytes:
    """An apostrophe keeps a spreadsheet from changing a name or a train's number; the reader removes it."""
    text = io.StringIO()
    widest = max((len(table.columns) for table in tables), default=0)
    for table in tables:
        for row in (list(table.columns.values()), *table.rows):
            cells = [f"'{cell}" if CHANGED_BY_SPREADSHEETS.match(cell) else cell for cell in map(shown, row)]
            csv.writer(text).writerow(cells + [""] * (widest - len(cells)))
    return text.getvalue().encode("utf-8-sig")
