"""Reads a table of stations and their km."""

from collections.abc import Collection
from dataclasses import replace
from itertools import accumulate

from diaeditor._i18n import tr
from diaeditor.formats.tables import vocabulary
from diaeditor.formats.tables.cells import is_blank, number_cell
from diaeditor.formats.tables.columns import Cells
from diaeditor.formats.tables.roles import Role
from diaeditor.formats.tables.table import HeadedRows, read_tables, sheets_of
from diaeditor.model.errors import InputError
from diaeditor.model.network import MAX_KM, Line, LineStation, km_out_of_order
from diaeditor.model.numbers import checked_number

STATION_HEADERS = tuple(vocabulary.headers_of(Role.STATION))
_HEADERS: dict[str, Collection[str]] = {
    "station": (*STATION_HEADERS, "name"),
    "km": (
        "km",
        "누적거리",
        "역간거리",
        "kmpost",
        "거리",
        "영업거리",
        "기점거리",
        "키로정",
        "킬로정",
        "distance",
        "kilometre",
        "営業キロ",
        "キロ程",
    ),
    "step": (
        "역간거리",
        "구간거리",
        "distancetonext",
    ),  # read after "km", so it takes 역간거리; that names it in errors
    "line": ("line", "선명", "노선", "노선명", "호선", "선로명", "linename", "route", "路線", "路線名"),
    "order": vocabulary.headers_of(Role.ORDER),
}


def read_km_table(data: bytes, default_name: str) -> list[Line]:
    table = next(read_tables(sheets_of(data), _HEADERS, _missing))
    table = replace(table, rows=Cells.of([row for row in table.rows if not _is_frame(row[1])], len(table.headers)))
    rows: dict[str, list[int]] = {}
    name = default_name
    for row, (line, station) in enumerate(zip(table.column("line").cells, table.column("station").cells, strict=True)):
        if not station:
            raise table.error(row, "station", tr("is missing"))
        name = line or name  # a merged cell names the line once
        rows.setdefault(name, []).append(row)
    if not rows:
        raise InputError(tr("the table has no rows under its header"))
    return [_line(table, name, own) for name, own in rows.items()]


def _is_frame(cells: list[str]) -> bool:
    """A total, a footnote or a row of units."""
    words = [cell for cell in cells if not is_blank(cell)]
    if not words or vocabulary.is_total(words[0]):
        return True
    return all(map(vocabulary.is_unit, words)) or (len(words) == 1 and vocabulary.is_footnote(words[0]))


def _missing(found: Collection[str]) -> list[str]:
    missing = [] if "station" in found else ["station"]
    if "km" not in found and "step" not in found:
        missing.append("km")
    return missing


def _line(table: HeadedRows, name: str, rows: list[int]) -> Line:
    if len(rows) < 2:
        raise table.error(rows[0], "station", tr("a line needs at least two stations"))
    if "order" in table.columns:
        rows.sort(key=lambda row: _number(table, row, "order"))
    if "km" in table.columns:
        kms = [_number(table, row, "km") for row in rows]
    else:
        # The row with no distance shows whether they are to the next station or from the one before.
        blank = [table.rows[row][1][table.columns["step"]].strip("0.-") == "" for row in (rows[0], rows[-1])]
        if blank[0] == blank[1]:
            cause = tr("leave the first or the last distance empty, to show which way the distances are measured")
            raise table.error(rows[-1], "step", cause)
        steps = [_number(table, row, "step") for row in (rows[1:] if blank[0] else rows[:-1])]
        kms = [round(km, 6) for km in accumulate(steps, initial=0.0)]
    column = "km" if "km" in table.columns else "step"
    if (wrong := km_out_of_order(kms)) is not None:
        raise table.error(
            rows[wrong], column, tr("km {km} is out of order after km {before}", km=kms[wrong], before=kms[wrong - 1])
        )
    for row, km in zip(rows, kms, strict=True):
        try:
            checked_number(km, -MAX_KM, MAX_KM)
        except InputError as error:
            raise table.error(row, column, error) from None
    names = [table.rows[row][1][table.columns["station"]] for row in rows]
    for row, here, before in zip(rows[1:], names[1:], names, strict=False):
        if here == before:
            raise table.error(row, "station", tr('"{name}" stands twice', name=here))
    return Line(name, tuple(map(LineStation, names, kms)))


def _number(table: HeadedRows, row: int, meaning: str) -> float:
    try:
        return number_cell(table.rows[row][1][table.columns[meaning]])
    except InputError as error:
        raise table.error(row, meaning, error) from None
