"""Finds the header of a table with a call or a train in each row, and what its rows and columns stand for."""

import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import filterfalse, zip_longest

import numpy as np

from diaeditor._i18n import tr
from diaeditor.formats.tables import vocabulary
from diaeditor.formats.tables.cells import is_blank, is_packed, looks_like_time
from diaeditor.formats.tables.column_contents import TIMES, call_columns, is_list_of_calls, label_columns
from diaeditor.formats.tables.columns import Cells
from diaeditor.formats.tables.roles import Corrections, Role, RowRoles, SheetRoles, TableForm
from diaeditor.formats.tables.table import HEADER_WITHIN, HeadedRows, NoHeaderError, Rows, Worksheet, header_key
from diaeditor.model.errors import InputError

ROW_FORMS = (TableForm.CALL_IN_A_ROW, TableForm.TRAIN_IN_A_CELL)
COLUMN_ROLES = tuple(role for role in Role if vocabulary.headers_of(role))
_SAMPLE_ROWS = 1000  # from which a column's contents are judged
_DIGIT = re.compile(r"\d")


@dataclass(frozen=True)
class RowTable(HeadedRows):
    form: TableForm = TableForm.CALL_IN_A_ROW
    delimiter: str = ""
    header_rows: tuple[int, ...] = ()
    other_rows: Rows = field(default_factory=list)  # the header, titles, totals, units and footnotes
    by_contents: tuple[str, ...] = ()  # the roles that no header gave

    def roles(self) -> SheetRoles:
        body = Role.CALL if self.form is TableForm.CALL_IN_A_ROW else Role.TRAIN
        rows = RowRoles(self.rows.numbers, body, self.header_rows)
        columns = {index + 1: Role(role) for role, index in self.columns.items()}
        return SheetRoles(self.sheet, self.form, rows, columns, self.delimiter)


@dataclass(frozen=True)
class _Header:
    rows: tuple[int, ...]
    cells: list[str]
    columns: dict[str, int]
    by_contents: tuple[str, ...] = ()


class TableFinder:
    """`chosen` gives the user's header for a role, or "" for none."""

    def __init__(self, chosen: Mapping[str, str]) -> None:
        self.chosen = {_role_named(word): header for word, header in chosen.items()}
        self._most_found: Collection[str] = ()
        self._repeated = ""

    def refusal(self) -> NoHeaderError:
        """Why no table was found. Each word in it is one that `chosen` takes."""
        if self._repeated:
            return NoHeaderError(tr('the column "{name}" stands twice', name=self._repeated))
        words = (
            list(dict.fromkeys([role.value, *vocabulary.headers_of(role)]))[:3] for role in _missing(self._most_found)
        )
        wanted = "; ".join(" / ".join(each) for each in words)
        return NoHeaderError(tr("no header row with these columns was found: {columns}", columns=wanted))

    def find(self, sheet: Worksheet, correction: Corrections) -> RowTable | None:
        head = [row for row in sheet.load(HEADER_WITHIN) if correction.rows.get(row[0]) is not Role.IGNORED]
        candidates = [self._header(rows, cells, correction) for rows, cells in _possible_headers(head, correction)]
        header = next((each for each in candidates if not _missing(each.columns)), None)
        if header:  # its second row may name more columns
            both = (each for each in candidates if each.rows[:1] == header.rows[:1])
            header = max(both, key=lambda each: len(each.columns))
        else:
            self._most_found = max([self._most_found, *(each.columns for each in candidates)], key=len)
            header = self._completed_by_contents(sheet, head, candidates, correction)
        if header is None or self._has_repeats(header, correction):
            return None
        for name in (name for role, name in self.chosen.items() if name and role not in header.columns):
            raise InputError(tr("{value} is not one of: {choices}", value=name, choices=", ".join(header.cells)))
        return self._with_labels(_table(sheet, header, correction), correction)

    def _header(self, rows: tuple[int, ...], cells: list[str], correction: Corrections) -> _Header:
        columns: dict[str, int] = {}
        for index, cell in sorted(enumerate(cells), key=lambda each: vocabulary.header_rank(each[1])):
            if (role := vocabulary.role_of(cell)) and role not in self.chosen:
                columns.setdefault(role.value, index)
        plain_times = [index for index, cell in enumerate(cells) if vocabulary.is_time_header(cell)]
        if len(plain_times) == 1 and Role.NUMBER in columns and columns.keys().isdisjoint(TIMES):
            columns[Role.DEPARTURE.value] = plain_times[0]
        keys = list(map(header_key, cells))
        said = {
            keys.index(key): role for role, name in self.chosen.items() if (key := header_key(name)) in keys and key
        }
        said |= {column - 1: role for column, role in correction.columns.items() if 0 < column <= len(cells)}
        columns = {role: index for role, index in columns.items() if index not in said}
        columns |= {role.value: index for index, role in said.items() if role in COLUMN_ROLES}
        return _Header(rows, cells, dict(sorted(columns.items(), key=lambda each: each[1])))

    def _completed_by_contents(
        self, sheet: Worksheet, head: Rows, candidates: list[_Header], correction: Corrections
    ) -> _Header | None:
        """The header is then what stands just above the first times."""
        first_timed = next((number for number, cells in head if any(map(looks_like_time, cells))), 0)
        above = [
            each for each in candidates if max(each.rows, default=0) < first_timed and sum(map(bool, each.cells)) > 1
        ]
        if not above:
            return None
        header = max(reversed(above), key=lambda each: (len(each.columns), len(each.rows) == 1))
        rows = [cells for number, cells in sheet.load(_SAMPLE_ROWS) if number >= first_timed]
        sample = _sample([cells for cells in rows if not _says_it_is_no_call(cells)], len(header.cells))
        free = _free_columns(header.cells, header.columns, correction)
        found = call_columns(sample, header.cells, header.columns, free)
        columns = header.columns | found
        if self.chosen.keys() & found.keys():
            return None
        packed = Role.STATION in columns and any(map(is_packed, sample[columns[Role.STATION]]))
        missing = [role for role in _missing(columns) if not (packed and role in TIMES)]
        if missing == [Role.NUMBER]:
            # A number elsewhere on the sheet heads a grid.
            numbered = any(vocabulary.role_of(cell) is Role.NUMBER for _, cells in head for cell in cells)
            if correction.form is None and ((numbered and not self.chosen) or not is_list_of_calls(sample, columns)):
                return None
        elif missing:
            return None
        return replace(header, columns=columns, by_contents=tuple(found))

    def _has_repeats(self, header: _Header, correction: Corrections) -> bool:
        """As a grid has, with an arrival and a departure for each station."""
        for index in header.columns.values():
            name = header.cells[index]
            same = [i for i, cell in enumerate(header.cells) if cell == name and i + 1 not in correction.columns]
            if name and index in same and len(same) > 1:
                self._repeated = name
                return True
        return False

    def _with_labels(self, table: RowTable, correction: Corrections) -> RowTable:
        """Columns of day types, editions and the like show what they are, whatever their headers."""
        fixed = {table.columns[role] for role in self.chosen if role in table.columns}
        fixed |= {column - 1 for column in correction.columns}
        columns = label_columns(table, fixed, self.chosen.keys())
        if columns == table.columns:
            return table
        guessed = tuple(role for role, index in columns.items() if index not in table.columns.values())
        return replace(table, columns=columns, by_contents=table.by_contents + guessed)


def _role_named(word: str) -> Role:
    with suppress(ValueError):
        if Role(word) in COLUMN_ROLES:
            return Role(word)
    if role := vocabulary.role_of(word):
        return role
    raise InputError(tr("{value} is not one of: {choices}", value=word, choices=", ".join(COLUMN_ROLES)))


def _missing(found: Collection[str]) -> list[Role]:
    times = [] if any(role in found for role in TIMES) else [Role.ARRIVAL, Role.DEPARTURE]
    return [role for role in (Role.NUMBER, Role.STATION) if role not in found] + times


def _free_columns(headers: list[str], columns: Mapping[str, int], correction: Corrections) -> list[int]:
    return [i for i in range(len(headers)) if i not in columns.values() and i + 1 not in correction.columns]


def _sample(rows: list[list[str]], width: int) -> list[list[str]]:
    """By column."""
    return [[cells[i] if i < len(cells) else "" for cells in rows] for i in range(width)]


def _possible_headers(head: Rows, correction: Corrections) -> list[tuple[tuple[int, ...], list[str]]]:
    """Each row of words, alone and with the row under it; and no header at all, where the user names the columns."""
    if said := [row for row in head if correction.rows.get(row[0]) is Role.HEADER][:2]:
        return [(tuple(number for number, _ in said), _stacked(said[0][1], said[1][1]) if said[1:] else said[0][1])]
    headers: list[tuple[tuple[int, ...], list[str]]] = []
    for (number, cells), (below, lower) in zip(head, [*head[1:], (0, [])], strict=False):
        if number in correction.rows or sum(map(bool, cells)) < 2 or any(map(looks_like_time, cells)):
            continue
        headers.append(((number,), cells))
        if lower and below not in correction.rows and not _DIGIT.search("".join(lower)):
            headers.append(((number, below), _stacked(cells, lower)))
    if correction.columns and head:
        first_timed = next((number for number, cells in head if any(map(looks_like_time, cells))), 0)
        headers = [each for each in reversed(headers) if each[0][-1] < first_timed]
        headers.sort(key=lambda each: (len(each[0]), -sum(bool(vocabulary.role_of(cell)) for cell in each[1])))
        headers.append(((), [""] * max(len(cells) for _, cells in head)))
    return headers


def _stacked(upper: list[str], lower: list[str]) -> list[str]:
    """A header of two rows as one. A merged cell above spans the columns to its right."""
    cells, spanning = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        spanning = above or spanning
        both = f"{spanning} {below}" if below else above
        known = (text for text in (both, below, f"{below} {spanning}", above) if below and vocabulary.role_of(text))
        cells.append(next(known, above or below))
    return cells


def _table(sheet: Worksheet, header: _Header, correction: Corrections) -> RowTable:
    last_of_header = max(header.rows, default=0)
    above = [row for row in sheet.load(HEADER_WITHIN) if row[0] <= last_of_header]
    below = sheet.cells_below(last_of_header, len(header.cells))
    left_out = _rows_without_calls(below, header) - correction.rows.keys()
    left_out |= {number for number, role in correction.rows.items() if role in (Role.IGNORED, Role.HEADER)}
    is_left_out = below.numbered(left_out)
    body = below.only(~is_left_out)
    for number in body.beyond:
        raise InputError(tr("row {row} has more cells than the header", row=number))
    places = [header.columns[role] for role in (Role.STATION, *TIMES) if role in header.columns]
    packed = any(is_packed(text) for i in places for text in body.columns[i].at(slice(HEADER_WITHIN)))
    return RowTable(
        header.columns,
        [name or (str(i + 1) if i in header.columns.values() else "") for i, name in enumerate(header.cells)],
        body,
        sheet.name,
        correction.form or (TableForm.TRAIN_IN_A_CELL if packed else TableForm.CALL_IN_A_ROW),
        sheet.delimiter,
        header.rows,
        above + list(below.only(is_left_out)),
        header.by_contents,
    )


def _says_it_is_no_call(cells: list[str]) -> bool:
    return _is_remark(next(filter(None, cells), "")) or not any(map(looks_like_time, cells))


def _is_remark(text: str) -> bool:
    return vocabulary.is_footnote(text) or vocabulary.is_total(text)


def _rows_without_calls(rows: Cells, header: _Header) -> set[int]:
    """Totals, units, titles, footnotes, and the header again on each page."""
    station, train = header.columns[Role.STATION], header.columns.get(Role.NUMBER)
    timed = [header.columns[role] for role in reversed(TIMES) if role in header.columns]
    found: set[int] = set()
    for index in {0, station, train or 0}:
        column = rows.columns[index]
        words = set(filter(_is_remark, filterfalse(str.isdecimal, column.values)))
        for number, cells in rows.only(column.where(words.__contains__)) if words else ():
            has_time = any(cells[i][:1].isdigit() and ":" in cells[i] for i in timed)
            starred_call = cells[station] and (has_time or any(map(is_packed, cells)))
            if vocabulary.is_total(cells[index]) or not starred_call:
                found.add(number)
    is_timed = np.zeros(len(rows), dtype=bool)
    for index in timed:
        is_timed |= rows.columns[index].where(_DIGIT.search)
    if is_timed.all():
        return found
    always_numbered = train is not None and rows.columns[train].where()[is_timed & ~rows.numbered(found)].all()
    for number, cells in rows.only(~is_timed):
        texts = [cell for cell in cells if not is_blank(cell)]
        title = len(texts) == 1 and (always_numbered or vocabulary.day_type_of(texts[0]) is not None)
        heading = any(cells[i] and _heads_times(cells[i], header.cells[i]) for i in timed)
        if title or heading or is_blank(cells[station]) or cells[station] == header.cells[station]:
            found.add(number)
    return found


def _heads_times(text: str, header: str) -> bool:
    if vocabulary.is_pass_mark(text) or vocabulary.is_end_mark(text):
        return False
    return text == header or vocabulary.is_heading_word(text)
