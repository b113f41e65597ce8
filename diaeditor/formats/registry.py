"""Every timetable format, once: how a file of it is recognised, read and written, and what it cannot hold.

The other editors' formats are loaded when they are used: most runs need one or none, and the window needs none.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from diaeditor._i18n import later
from diaeditor.formats.draft import Draft
from diaeditor.formats.files import decode, gunzipped, open_zip
from diaeditor.formats.json_node import Node, parse_json
from diaeditor.formats.rdia.read import read_rdia_node
from diaeditor.formats.rdia.write import write_rdia
from diaeditor.formats.tables.table import Worksheet, sheets_of
from diaeditor.formats.tables.write import long_table, write_csv, write_sheets
from diaeditor.model.document import Document
from diaeditor.model.tables import Table

if TYPE_CHECKING:
    from diaeditor.formats.gtfs.read import Feed

# What a reader hands on. Only our own format holds a whole document; `importing` makes one of the others.
Records: TypeAlias = "Document | Draft | Feed | list[Worksheet]"

_HEAD_BYTES = 4000
_SPACE_AND_BYTE_ORDER_MARK = rb"^[\s\xef\xbb\xbf\xfe\xff]*"


@dataclass(frozen=True)
class SourceFile:
    """A file that is to be read. It is recognised by what is in it, since endings are often wrong."""

    path: Path
    data: bytes

    def begins_with(self, text: bytes) -> bool:
        """In UTF-16 as well as in the encodings that contain ASCII."""
        head = self.data[:_HEAD_BYTES].replace(b"\0", b"")
        return re.sub(_SPACE_AND_BYTE_ORDER_MARK, b"", head).startswith(text)

    @property
    def is_json(self) -> bool:
        return self.begins_with(b"{") or self.path.suffix.lower() == ".rdia"

    @cached_property
    def json(self) -> Node:
        text = decode(self.data)
        written_by_qetrc = '"zhanming"' in text
        return parse_json(text, typed=not written_by_qetrc)


@dataclass(frozen=True)
class Format:
    name: str
    ending: str
    recognises: Callable[[SourceFile], bool]
    read: Callable[[SourceFile], Records]
    write: Callable[[Document], bytes] | None = None
    write_tables: Callable[[str, Sequence[Table]], bytes] | None = None  # a title, and tables laid out by the caller
    leaves_out: str = ""  # for the user, beyond what only our own format holds
    holds_many_timetables: bool = False
    holds_turnarounds: bool = False
    needs_tracks: bool = False  # it cannot leave a call's track open
    holds_days: bool = True  # and with them, trains that start after 24:00
    lays_out_by_line: bool = False  # so that it has no place for a call away from the lines, nor for turning back


def _is_gtfs(file: SourceFile) -> bool:
    is_zip = file.data.startswith(b"PK\x03\x04")
    return is_zip and any(name.endswith("stop_times.txt") for name in open_zip(file.data).namelist())


def _is_qetrc(file: SourceFile) -> bool:
    return file.is_json and "format" not in file.json.rest and {"line", "trains"} <= file.json.rest.keys()


def _read_oudia(file: SourceFile) -> Records:
    from diaeditor.formats.oudia.read import read_oudia

    return read_oudia(file.data, file.path.stem)


def _read_trc(file: SourceFile) -> Records:
    from diaeditor.formats.etrc.read import read_trc

    return read_trc(file.data, file.path.stem)


def _read_gtfs(file: SourceFile) -> Records:
    from diaeditor.formats.gtfs.read import Feed

    return Feed(open_zip(file.data), file.path.stem)


def _read_railml(file: SourceFile) -> Records:
    from diaeditor.formats.railml.read import read_railml

    return read_railml(file.data, file.path.stem)


def _read_pyetgr(file: SourceFile) -> Records:
    from diaeditor.formats.etrc.read import read_pyetgr

    return read_pyetgr(file.json, file.path.stem)


def _write_oudia(document: Document) -> bytes:
    from diaeditor.formats.oudia.write import write_oudia

    return write_oudia(document)


def _write_gtfs(document: Document) -> bytes:
    from diaeditor.formats.gtfs.write import write_gtfs

    return write_gtfs(document)


def _write_railml(document: Document) -> bytes:
    from diaeditor.formats.railml.write import write_railml

    return write_railml(document)


def _write_pyetgr(document: Document) -> bytes:
    from diaeditor.formats.etrc.write import write_pyetgr

    return write_pyetgr(document)


def _table_format(name: str, ending: str, write_tables: Callable[[str, Sequence[Table]], bytes]) -> Format:
    return Format(
        name,
        ending,
        recognises=lambda _: True,
        read=lambda file: sheets_of(file.data),
        write=lambda document: write_tables(document.name, [long_table(document)]),
        write_tables=write_tables,
        leaves_out=later(
            "It holds trains and times alone: no km, tracks or colours. "
            "Repeated or empty train numbers are made distinct."
        ),
        holds_many_timetables=True,
    )


RDIA = Format(
    "diaeditor",
    ".rdia",
    recognises=lambda file: file.is_json,
    read=lambda file: read_rdia_node(file.json),
    write=lambda document: write_rdia(document).encode("utf-8"),
    holds_many_timetables=True,
)

# The first that recognises a file reads it, so the tables, which take anything, come last.
FORMATS = (
    Format(
        "OuDiaSecond",
        ".oud2",
        recognises=lambda file: file.begins_with(b"FileType="),
        read=_read_oudia,
        write=_write_oudia,
        leaves_out=later(
            "It holds no km, single track, standard times or maintenance windows. "
            "A station with unknown tracks gets two."
        ),
        holds_many_timetables=True,
        holds_days=False,
        holds_turnarounds=True,
        needs_tracks=True,
        lays_out_by_line=True,
    ),
    Format(
        "ETRC",
        ".trc",
        recognises=lambda file: file.begins_with(b"***Circuit***"),
        read=_read_trc,
    ),
    Format(
        "GTFS",
        ".zip",
        recognises=_is_gtfs,
        read=_read_gtfs,
        write=_write_gtfs,
        holds_turnarounds=True,
        leaves_out=later(
            "It holds no tracks. Its agency, time zone and dates are placeholders, as are the coordinates of "
            "stations that have none: replace them before you publish it."
        ),
    ),
    Format(
        "railML 2.4",
        ".railml",
        recognises=lambda file: file.begins_with(b"<"),
        read=_read_railml,
        write=_write_railml,
        holds_turnarounds=True,
        leaves_out=later("It holds no colours, station tracks, single track, standard times or maintenance windows."),
    ),
    Format(
        "qETRC",
        ".pyetgr",
        recognises=_is_qetrc,
        read=_read_pyetgr,
        write=_write_pyetgr,
        leaves_out=later("It holds no station tracks. Repeated or empty train numbers are made distinct."),
        holds_turnarounds=True,
        holds_days=False,
    ),
    RDIA,
    _table_format("CSV", ".csv", write_csv),
    _table_format("Excel", ".xlsx", write_sheets),
)
WRITTEN_BY_ENDING = {each.ending: each for each in FORMATS if each.write}


def read_records(file: SourceFile) -> Records:
    file = SourceFile(file.path, gunzipped(file.data))
    return next(each for each in FORMATS if each.recognises(file)).read(file)
