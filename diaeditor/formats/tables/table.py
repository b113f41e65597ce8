"""A CSV file or worksheet as rows of tidy text, with its header found."""

import csv
import datetime
import io
import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from typing import NamedTuple

import numpy as np

from diaeditor._i18n import tr
from diaeditor.formats.files import in_utf8, open_zip
from diaeditor.formats.tables.columns import Cells, CodedColumn, Row
from diaeditor.formats.tables.splitting import lines_of, split_columns
from diaeditor.model.errors import InputError

HEADER_WITHIN = 30  # rows; titles and notes may stand above the header
# What a spreadsheet would take for a formula, a date or a number to be shortened. An apostrophe before it keeps it.
CHANGED_BY_SPREADSHEETS = re.compile(r"[-=+@]|(0\d+|\d+[eE]\d+|\d+[-/]\d+|\d{12,})$")
Rows = list[Row]


class Worksheet(NamedTuple):
    name: str  # empty for text
    load: Callable[[int | None], Rows]  # its first so many rows
    delimiter: str = ""  # of text
    split: Callable[[int, int], Cells | None] | None = None  # a quicker way to `cells_below`, which may decline

    def cells_below(self, number: int, width: int) -> Cells:
        """The rows after the one with this number, under a header of so many cells."""
        cells = self.split(number, width) if self.split else None
        return Cells.of([row for row in self.load(None) if row[0] > number], width) if cells is None else cells


class NoHeaderError(InputError):
    """It may still be a table of another kind."""


@dataclass(frozen=True)
class HeadedRows:
    columns: dict[str, int]  # by meaning
    headers: list[str]
    rows: Cells
    sheet: str = ""

    def column(self, meaning: str) -> CodedColumn[str]:
        index = self.columns.get(meaning)
        return CodedColumn.all_alike("", len(self.rows)) if index is None else self.rows.columns[index]

    def error(self, row: int, meaning: str, cause: object) -> InputError:
        place = tr('row {row}, column "{column}"', row=self.rows[row][0], column=self.headers[self.columns[meaning]])
        return InputError(f"{place}: {cause}")

    def unused_headers(self) -> list[str]:
        return [name for i, name in enumerate(self.headers) if name and i not in self.columns.values()]


@lru_cache(maxsize=2**16)
def tidy(text: str) -> str:
    """Composed Hangul, plain digits and single spaces."""
    return " ".join(unicodedata.normalize("NFKC", re.sub(r"[\x00-\x08\x0e-\x1b\u200b\ufeff]", "", text)).split())


def sheets_of(data: bytes) -> list[Worksheet]:
    """A workbook's sheets, or text read with each delimiter that it might have."""
    if data.startswith(b"PK\x03\x04"):
        open_zip(data)
    workbook = data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))
    return list(_workbook_sheets(data) if workbook else _delimited(in_utf8(data)))


def read_tables(
    sheets: Iterable[Worksheet],
    names: Mapping[str, Collection[str]],
    missing: Callable[[Collection[str]], list[str]],
    chosen: Mapping[str, str] | None = None,
) -> Iterator[HeadedRows]:
    """One for each sheet that has the header, and at least one.

    `names` gives the headers that stand for each meaning, and `chosen` the user's own ("" for none).
    `missing` says which meanings a header still lacks.
    """
    chosen = chosen or {}
    meanings = {name: meaning for meaning, spellings in names.items() for name in spellings if meaning not in chosen}
    meanings |= {header_key(header): meaning for meaning, header in chosen.items() if header}
    best: dict[str, int] = {}
    done: set[str] = set()
    for name, load, *_ in sheets:
        for at, (_, cells) in enumerate(() if name in done else load(HEADER_WITHIN)):
            found = [(meanings[key], i) for i, cell in enumerate(cells) if (key := header_key(cell)) in meanings]
            columns = dict(reversed(found))
            if not missing(columns):
                for header in (header for meaning, header in chosen.items() if header and meaning not in columns):
                    raise InputError(tr("{value} is not one of: {choices}", value=header, choices=", ".join(cells)))
                _refuse_repeats(cells, columns)
                done.add(name)
                yield HeadedRows(columns, cells, Cells.of(_body(load(None)[at + 1 :], cells), len(cells)), name)
                break
            best = max(best, columns, key=len)
    if not done:
        wanted = "; ".join(" / ".join(list(names[meaning])[:3]) for meaning in missing(best))
        raise NoHeaderError(tr("no header row with these columns was found: {columns}", columns=wanted))


def likely_headers(sheets: Iterable[Worksheet]) -> list[str]:
    """The first of the rows with the most different words, for a user to say what they mean."""
    rows = (cells for sheet in sheets for _, cells in sheet.load(HEADER_WITHIN))
    return max(([c for c in dict.fromkeys(cells) if c[:1].isalpha()] for cells in rows), key=len, default=[])


@lru_cache(maxsize=2**16)
def header_key(cell: str) -> str:
    return re.sub(r"[\s_.\-#]|[(\[]km[)\]]", "", cell.casefold()) or cell.strip("()[]").casefold()


def _refuse_repeats(headers: list[str], columns: dict[str, int]) -> None:
    for index in columns.values():
        if headers.count(headers[index]) > 1:
            raise InputError(tr('the column "{name}" stands twice', name=headers[index]))


def _body(rows: Rows, headers: list[str]) -> Rows:
    body, width = [], len(headers)
    for number, cells in rows:
        if any(cells[width:]):
            raise InputError(tr("row {row} has more cells than the header", row=number))
        if (cells := cells[:width] + [""] * (width - len(cells))) != headers:  # a header repeated on each page
            body.append((number, cells))
    return body


def _is_tidy(text: str) -> bool:
    """At a glance, as numbers and times are."""
    return text.isascii() and text.replace(":", "").isalnum()


class _Tidied(dict[str, str]):
    """Each cell of a text as it is meant. Most cells of a timetable come many times."""

    def __missing__(self, cell: str) -> str:
        if _is_tidy(cell):
            self[cell] = cell
            return cell
        text = tidy(cell)
        self[cell] = text[1:] if text.startswith("'") and CHANGED_BY_SPREADSHEETS.match(text, 1) else text
        return self[cell]


def _delimited(text: bytes) -> Iterator[Worksheet]:
    as_meant = _Tidied().__getitem__
    for delimiter in ",\t;|":

        @cache
        def load(limit: int | None, delimiter: str = delimiter) -> Rows:
            reader = csv.reader(lines_of(text), delimiter=delimiter, skipinitialspace=True)
            rows: Rows = []
            try:
                for number, cells in enumerate(reader, 1):
                    if len(rows) == limit:
                        break
                    if any(cells := [*map(as_meant, cells)]):
                        rows.append((number, cells))
            except csv.Error as error:
                if limit is None:
                    cause = tr(
                        "row {row} cannot be read ({reason}); look for an unclosed quote",
                        row=len(rows) + 1,
                        reason=error,
                    )
                    raise InputError(cause) from None
            return rows

        yield Worksheet("", load, delimiter, partial(_split, text, delimiter, as_meant))


def _split(text: bytes, delimiter: str, as_meant: Callable[[str], str], skipped_rows: int, width: int) -> Cells | None:
    if not (columns := split_columns(text, delimiter, skipped_rows, width)):
        return None
    columns = [each if _is_tidy("".join(each.values)) else each.mapped(as_meant) for each in columns]
    cells = Cells(np.arange(len(columns[0].codes)) + skipped_rows + 1, columns)
    if any("" not in each.values for each in columns):
        return cells
    return cells.only(np.any([each.where() for each in columns], axis=0))


def _workbook_sheets(data: bytes) -> Iterator[Worksheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum  # only workbooks need it

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = [each.name for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
        sheets = {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in names}
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a damaged file has no common class, and a panic in Rust is no Exception
        raise InputError(tr("is not a workbook that can be read ({reason})", reason=error)) from error
    for name, values in sheets.items():
        cells = (list(map(_cell_text, row)) for row in values)
        rows = [(number, row) for number, row in enumerate(cells, 1) if any(row)]

        def load(limit: int | None, rows: Rows = rows) -> Rows:
            return rows[:limit]

        yield Worksheet(name, load)


@lru_cache(maxsize=2**16, typed=True)
def _cell_text(value: object) -> str:
    if type(value) is datetime.date:
        value = datetime.datetime.combine(value, datetime.time())
    if isinstance(value, datetime.datetime):
        # Excel shows a time past 24:00 as a date in its first days.
        value = value - datetime.datetime(1899, 12, 31) if value.year <= 1900 else value.time()
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        seconds = round(value.total_seconds())
        return f"{seconds // 3600}:{seconds // 60 % 60:02d}:{seconds % 60:02d}"
    return tidy(str(int(value) if isinstance(value, float) and value.is_integer() else value))
