"""Opens any supported file, recognised by its content."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from diaeditor._i18n import tr
from diaeditor.formats.files import decode, read_bytes
from diaeditor.formats.km_table import read_km_table
from diaeditor.formats.long_table import TableTrains, read_long_table
from diaeditor.formats.rdia_read import read_rdia
from diaeditor.formats.table import is_workbook
from diaeditor.formats.table_import import TableImport
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError


@contextmanager
def blaming(path: Path) -> Iterator[None]:
    """Put the file's name in front of any InputError."""
    try:
        yield
    except InputError as error:
        raise error.within(path) from None


def read_file(path: Path) -> Document | TableTrains:
    """A whole document, or the trains of a table that still needs its stations and km."""
    with blaming(path):
        data = read_bytes(path)
        if not is_workbook(data):
            text = decode(data)
            if text.lstrip().startswith("{") or path.suffix.lower() == ".rdia":
                return read_rdia(text)
        return read_long_table(data)


def pair_with_stations(path: Path, table: TableTrains, stations: Path) -> TableImport:
    with blaming(stations):
        return TableImport(path.stem, table, tuple(read_km_table(read_bytes(stations), stations.stem)))


def choices_of_line(path: Path, table: TableTrains, stations: Path) -> tuple[TableImport, list[tuple[str, int, int]]]:
    """The same, with each line's name and its counts of stations and of trains."""
    pending = pair_with_stations(path, table, stations)
    return pending, [(line.name, len(line.stations), pending.trains_on(line)) for line in pending.lines]


def open_document(path: Path, stations: Path | None = None, lines: Sequence[str] = ()) -> Document:
    content = read_file(path)
    if isinstance(content, Document):
        with blaming(path):
            for name in lines:
                content.line_index(name)
        return content
    if stations is None:
        raise InputError(tr("a table needs a second table of stations and km; give it with --stations")).within(path)
    pending = pair_with_stations(path, content, stations)
    with blaming(stations):
        for name in lines:
            Document(lines=pending.lines).line_index(name)
    with blaming(path):
        return pending.build(lines)
