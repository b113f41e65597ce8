"""The tables of a feed, with errors that name the table, the row and the column."""

import csv
import io
import unicodedata
from collections.abc import Callable, Container, Iterator, Mapping
from pathlib import PurePosixPath
from typing import TypeVar
from zipfile import ZipFile

from diaeditor._i18n import tr
from diaeditor.formats.files import decode, unpacking
from diaeditor.formats.tables.cells import number_cell
from diaeditor.model.errors import InputError
from diaeditor.model.geography import LatLon

T = TypeVar("T")


class FeedRow(dict[str, str]):
    table, number = "", 0

    def __missing__(self, key: str) -> str:
        return ""

    def parsed(self, key: str, parse: Callable[[str], T]) -> T:
        try:
            return parse(self[key])
        except InputError as error:
            raise self._located(error, key) from None

    def among(self, key: str, known: Mapping[str, T]) -> T:
        if self[key] not in known:
            error = InputError(tr('"{name}" is not listed under "{list}"', name=self[key], list=key))
            raise self._located(error, key)
        return known[self[key]]

    def place(self, prefix: str) -> LatLon | None:
        if not self[f"{prefix}_lat"]:
            return None
        return LatLon(self.parsed(f"{prefix}_lat", number_cell), self.parsed(f"{prefix}_lon", number_cell))

    def _located(self, error: InputError, key: str) -> InputError:
        return error.within(tr('row {row}, column "{column}"', row=self.number, column=key)).within(self.table)


class Tables:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._members = {PurePosixPath(each).name: each for each in archive.namelist() if "__MACOSX" not in each}

    def rows(self, table: str, column: str = "", wanted: Container[str] = ()) -> Iterator[FeedRow]:
        """None if the table is missing. With a `column`, only the rows whose value there is `wanted`."""
        if table not in self._members:
            return
        with unpacking():
            text = unicodedata.normalize("NFC", decode(self._archive.read(self._members[table])))
            reader = csv.reader(io.StringIO(text, newline=None))
            header = [each.strip() for each in next(reader, ())]
            if column and column not in header:
                return
            index = header.index(column) if column else 0
            for number, cells in enumerate(reader, 2):
                if (index < len(cells) and cells[index].strip() in wanted) if column else any(cells):
                    row = FeedRow(zip(header, map(str.strip, cells), strict=False))
                    row.table, row.number = table, number
                    yield row
