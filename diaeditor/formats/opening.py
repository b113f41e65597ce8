"""Opens any supported file, recognised by its content."""

import gc
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from diaeditor._i18n import tr
from diaeditor._paths import RESOURCES
from diaeditor.formats.exchange.etrc_read import read_pyetgr, read_trc
from diaeditor.formats.exchange.gtfs_read import Feed, parse_date
from diaeditor.formats.exchange.oudia_read import read_oudia
from diaeditor.formats.exchange.railml_read import read_railml
from diaeditor.formats.files import decode, open_zip, read_bytes
from diaeditor.formats.grid_table import read_grids
from diaeditor.formats.json_node import parse_json
from diaeditor.formats.km_table import read_km_table
from diaeditor.formats.long_table import TableTrains, read_long_table
from diaeditor.formats.rdia_read import read_rdia_node
from diaeditor.formats.table import NoHeaderError
from diaeditor.formats.table_import import TableImport
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.model.network import Line, LineStation


@dataclass(frozen=True)
class Choices:
    """What a file leaves open. Where one is empty it is guessed."""

    stations: Path | None = None  # for a table: its stations and km
    lines: tuple[str, ...] = ()  # for a table: its lines; for GTFS: its routes
    date: str = ""


class Opened(NamedTuple):
    document: Document
    kind: str  # "rdia", "table", "gtfs" or "other"
    choices: Choices = Choices()  # as they were applied
    offered: tuple[tuple[str, str], ...] = ()  # for `choices.lines`: each value, and its label


@contextmanager
def blaming(path: Path) -> Iterator[None]:
    """Put the file's name in front of any InputError."""
    try:
        yield
    except InputError as error:
        raise error.within(path) from None


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Looking for cycles among calls that are all still needed takes up to a third of an import's time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


@_collector_paused()
def open_file(path: Path, choices: Choices) -> Opened:
    with blaming(path):
        content = _read(read_bytes(path), path, choices)
    if isinstance(content, Opened):
        return content
    with blaming(choices.stations or path):
        if choices.stations:
            pending = TableImport(
                path.stem, content, tuple(read_km_table(read_bytes(choices.stations), choices.stations.stem))
            )
        else:
            pending = TableImport(path.stem, content, known_lines()).completed()
        for name in choices.lines:
            Document(lines=pending.lines).line_index(name)
    offered = tuple((each.name, _label(each, pending)) for each in pending.lines)
    with blaming(path):
        return Opened(pending.build(choices.lines), "table", choices, offered)


def _label(line: Line, pending: TableImport) -> str:
    return tr(
        "{name}: {stations} stations, {trains} trains",
        name=line.name,
        stations=len(line.stations),
        trains=pending.trains_on(line),
    )


def _read(data: bytes, path: Path, choices: Choices) -> Opened | TableTrains:
    head = re.sub(rb"^[\s\xef\xbb\xbf\xfe\xff]*", b"", data[:4000].replace(b"\0", b""))
    if data.startswith(b"PK\x03\x04") and any(n.endswith("stop_times.txt") for n in open_zip(data).namelist()):
        feed = Feed(open_zip(data), path.stem)
        routes = feed.chosen_routes(choices.lines)
        day = parse_date(choices.date) if choices.date else feed.busiest_date(routes)
        offered = tuple(
            (key, f"{feed.route_name(key)} {row['route_long_name']} [{key}]") for key, row in feed.routes.items()
        )
        return Opened(feed.document(day, routes), "gtfs", replace(choices, lines=tuple(routes), date=str(day)), offered)
    for start, read in ((b"FileType=", read_oudia), (b"***Circuit***", read_trc), (b"<", read_railml)):
        if head.startswith(start):
            return _with_lines(read(data, path.stem), "other", choices)
    if head.startswith(b"{") or path.suffix.lower() == ".rdia":
        root = parse_json(decode(data))
        if "format" not in root.rest and "line" in root.rest and "trains" in root.rest:
            return _with_lines(read_pyetgr(root, path.stem), "other", choices)
        return _with_lines(read_rdia_node(root), "rdia", choices)
    try:
        return read_long_table(data)
    except NoHeaderError:
        if table := read_grids(data):
            return table
        raise


def _with_lines(document: Document, kind: str, choices: Choices) -> Opened:
    for name in choices.lines:
        document.line_index(name)
    return Opened(document, kind)


def known_lines() -> tuple[Line, ...]:
    """The Korean lines whose stations and km come with the program."""
    lines = parse_json((RESOURCES / "korean_lines.json").read_text(encoding="utf-8")).rest
    return tuple(Line(name, tuple(LineStation(*each) for each in posts.items())) for name, posts in lines.items())


def open_document(path: Path, stations: Path | None = None, lines: Sequence[str] = (), date: str = "") -> Document:
    return open_file(path, Choices(stations, tuple(lines), date)).document
