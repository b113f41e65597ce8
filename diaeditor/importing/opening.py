"""Opens any supported file, recognised by its content.

What makes a document of another kind of file is loaded when it is used, so that the window need not hold it.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from diaeditor._i18n import later, tr
from diaeditor.formats.dates import parse_date
from diaeditor.formats.draft import Draft
from diaeditor.formats.files import read_bytes
from diaeditor.formats.registry import Records, SourceFile, read_records
from diaeditor.formats.tables.km_table import read_km_table
from diaeditor.formats.tables.ledger import LeftOut
from diaeditor.formats.tables.roles import Corrections
from diaeditor.formats.tables.row_table import COLUMN_ROLES
from diaeditor.formats.tables.table import Worksheet
from diaeditor.formats.tables.table_trains import TableTrains
from diaeditor.importing.accounting import account
from diaeditor.importing.marks import SheetMarks, placed
from diaeditor.importing.sense import findings
from diaeditor.model import progress
from diaeditor.model.document import Document, Note
from diaeditor.model.errors import InputError
from diaeditor.model.memory import collector_paused
from diaeditor.model.network import Line
from diaeditor.model.route import routes_shared
from diaeditor.report.import_notes import note_text

if TYPE_CHECKING:
    from diaeditor.formats.gtfs.read import Feed
    from diaeditor.importing.railway_import import RailwayImport


class FileKind(StrEnum):
    RDIA = "rdia"
    TABLE = "table"
    GTFS = "gtfs"
    OTHER = "other"  # another diagram editor's file, or railML


@dataclass(frozen=True)
class Choices:
    """What a file leaves open. Where one is empty it is guessed."""

    stations: Path | None = None  # for a table: its stations and km
    lines: tuple[str, ...] = ()  # for a table: its lines; for GTFS: its routes
    date: str = ""
    sheets: tuple[str, ...] = ()
    columns: tuple[tuple[str, str], ...] = ()  # a meaning, and the header of its column; "" for none
    names: tuple[tuple[str, str], ...] = ()  # a name in the table, and the listed station that it is; "" for none
    railway: Path | None = None  # for a table: a folder of line files, in place of the bundled railway
    via: tuple[tuple[str, str], ...] = ()  # a train's number or class, and a line that it takes where that is in doubt
    corrections: tuple[Corrections, ...] = ()  # for a table: what its rows and columns are
    marks: tuple[SheetMarks, ...] = ()  # likewise, but found again wherever they have moved to
    anyway: bool = False  # open a table even if it seems to have been misread


class TableRead(NamedTuple):
    path: Path
    table: TableTrains
    titles: list[str]  # of all its sheets
    signs_of_misreading: tuple[Note, ...]


class Guesses(NamedTuple):
    """How a table was read, and what else could be chosen."""

    sheets: tuple[tuple[str, bool], ...] = ()  # each, and whether it was read
    headers: tuple[str, ...] = ()
    columns: tuple[tuple[str, str], ...] = ()
    names: tuple[tuple[str, str], ...] = ()
    stations: tuple[str, ...] = ()
    problem: str = ""  # why nothing could be read until the user has chosen


class Opened(NamedTuple):
    document: Document
    kind: FileKind
    choices: Choices = Choices()  # as they were applied
    offered: tuple[tuple[str, str], ...] = ()  # for `choices.lines`: each value, and its label
    guesses: Guesses = Guesses()


@contextmanager
def blaming(path: Path) -> Iterator[None]:
    """Put the file's name in front of any InputError."""
    try:
        yield
    except InputError as error:
        raise error.within(path) from None


@collector_paused()
def open_file(path: Path, choices: Choices) -> Opened:
    return open_records(path, records_of(path), choices)


def records_of(path: Path) -> Records:
    # Our own files need nothing more than reading.
    with blaming(path), progress.part(1 if path.suffix.lower() == ".rdia" else 0.15, later("Reading the file")):
        return read_records(SourceFile(path, read_bytes(path)))


@collector_paused()
@routes_shared()
def open_records(path: Path, records: Records, choices: Choices) -> Opened:
    with blaming(path):
        if isinstance(records, Document):
            return _opened_whole(records, FileKind.RDIA, choices)
        if isinstance(records, Draft):
            return _open_draft(records, choices)
        if not isinstance(records, list):
            return _open_feed(records, choices)
    return open_read_table(read_table(path, records, choices), choices)


def _opened_whole(document: Document, kind: FileKind, choices: Choices) -> Opened:
    """Such a file has its own lines, so a choice of lines is only checked."""
    for name in choices.lines:
        document.line_or_corridor(name)
    return Opened(document, kind)


def _open_draft(draft: Draft, choices: Choices) -> Opened:
    from diaeditor.importing.assembly import assemble

    if draft.on_day and choices.date:
        draft = draft.on_day(parse_date(choices.date))
    opened = _opened_whole(assemble(draft), FileKind.OTHER, choices)
    return opened._replace(choices=Choices(date=str(draft.day))) if draft.day else opened


def _open_feed(feed: "Feed", choices: Choices) -> Opened:
    from diaeditor.importing.assembly import assemble

    routes = feed.chosen_routes(choices.lines)
    day = parse_date(choices.date) if choices.date else feed.busiest_date(routes)
    offered = tuple(
        (key, f"{feed.route_name(key)} {row['route_long_name']} [{key}]") for key, row in feed.routes.items()
    )
    applied = replace(choices, lines=tuple(routes), date=str(day))
    return Opened(assemble(feed.draft(day, routes)), FileKind.GTFS, applied, offered)


def read_table(path: Path, all_sheets: Sequence[Worksheet], choices: Choices) -> TableRead:
    """Every table is read through here, so that its times are accounted for and its sense is checked."""
    from diaeditor.formats.tables.reading import read_sheets

    titles = [sheet.name for sheet in all_sheets if sheet.name]
    sheets = [sheet for sheet in all_sheets if sheet.name in choices.sheets or not choices.sheets]
    with blaming(path):
        if unknown := [name for name in choices.sheets if name not in titles]:
            raise InputError(tr("{value} is not one of: {choices}", value=unknown[0], choices=", ".join(titles)))
        marked, unplaced = placed(choices.marks, sheets)
        table = read_sheets(sheets, dict(choices.columns), [*choices.corrections, *marked])
        for sheet in all_sheets:
            if sheet.name and sheet.name not in table.sheets:
                table.ledger.close(sheet.name, sheet.load(None), LeftOut.SHEET_NOT_READ)
        found = [*findings(table), *account(table.ledger, titles, path.name)]
        signs = tuple(each.note for each in found if each.grave)
        if signs and not choices.anyway:
            raise _misread(signs)
    notes = (*table.notes, *unplaced, *(each.note for each in found))
    return TableRead(path, replace(table, notes=notes), titles, signs)


def _misread(signs: Sequence[Note]) -> InputError:
    advice = tr(
        "Say what a column holds with --column ROLE=HEADER (roles: {roles}), choose sheets with --sheet, or correct "
        "the table in the window's import preview and pass that --profile. To open it as it was read, pass --anyway.",
        roles=", ".join(COLUMN_ROLES),
    )
    return InputError("\n".join([tr("the table seems to have been misread."), *map(note_text, signs), advice]))


@collector_paused()
@routes_shared()
def open_read_table(read: TableRead, choices: Choices) -> Opened:
    return _open_table(read.path, read.table, read.titles, choices)


def _open_table(path: Path, table: TableTrains, titles: list[str], choices: Choices) -> Opened:
    """On the user's km if there are any, else on the known railway, else on lines made from the calls."""
    from diaeditor.importing.known_railway import known_railway
    from diaeditor.importing.railway_import import RailwayImport
    from diaeditor.importing.table_classes import with_usual_spellings
    from diaeditor.importing.table_import import TableImport

    if unread := [name for name in titles if name not in table.sheets]:
        table = replace(table, notes=(*table.notes, Note("sheets_unread", {"names": ", ".join(unread)})))
    table = with_usual_spellings(table)
    guesses = Guesses(tuple((each, each in table.sheets) for each in titles), table.headers, table.columns)
    if choices.stations:
        with blaming(choices.stations):
            lines = read_km_table(read_bytes(choices.stations), choices.stations.stem)
            guesses = guesses._replace(stations=_listed_stations(lines, choices))
            for name in choices.lines:
                Document(lines=tuple(lines)).line_index(name)
        pending = TableImport(path.stem, table, tuple(lines), names=choices.names)
        guesses = guesses._replace(names=tuple(pending.doubtful_names().items()))
    else:
        railway = known_railway(choices.railway)
        with blaming(path):
            guesses = guesses._replace(stations=_listed_stations(railway.document.lines, choices))
            with progress.part(0.35, later("Finding each train's way")):
                routed = RailwayImport(path.stem, table, railway, dict(choices.names), choices.via)
            if routed.applies:
                return _open_on_railway(routed, choices, guesses)
            if choices.railway:
                raise InputError(
                    tr("no train runs between two stations of the railway in {path}", path=choices.railway)
                )
        pending = TableImport.with_found_lines(path.stem, table)
    offered = tuple((each.name, _label(each, pending.trains_on(each))) for each in pending.lines)
    with blaming(path):
        return Opened(pending.build(choices.lines), FileKind.TABLE, choices, offered, guesses)


def _listed_stations(lines: Sequence[Line], choices: Choices) -> tuple[str, ...]:
    listed = tuple(dict.fromkeys(each.station for line in lines for each in line.stations))
    if unknown := [station for _, station in choices.names if station and station not in listed]:
        raise InputError(tr('there is no station "{name}"', name=unknown[0]))
    return listed


def _open_on_railway(routed: "RailwayImport", choices: Choices, guesses: Guesses) -> Opened:
    from diaeditor.importing.railway_import import trains_by_line

    with progress.part(0.47):
        whole = routed.document()
    trains = trains_by_line(whole)
    offered = tuple((each.name, _label(each, trains[each.name])) for each in whole.lines)
    document = routed.only(whole, choices.lines) if choices.lines else whole
    return Opened(
        document, FileKind.TABLE, choices, offered, guesses._replace(names=tuple(routed.doubtful_names().items()))
    )


def _label(line: Line, trains: int) -> str:
    return tr(
        "{name}: {stations} stations, {trains} trains", name=line.name, stations=len(line.stations), trains=trains
    )


def open_document(
    path: Path, stations: Path | None = None, lines: Sequence[str] = (), date: str = "", railway: Path | None = None
) -> Document:
    return open_file(path, Choices(stations, tuple(lines), date, railway=railway)).document
