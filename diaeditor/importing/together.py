"""Opens files that belong together: one for each direction, day or line."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from diaeditor._i18n import tr
from diaeditor.importing.merging import merged
from diaeditor.importing.opening import Choices, FileKind, Opened, open_file
from diaeditor.importing.railway_import import trains_by_line, with_only_lines
from diaeditor.model import progress
from diaeditor.model.errors import InputError
from diaeditor.model.network import Line


def open_together(paths: Sequence[Path], choices: Choices) -> Opened:
    """The first file, with the others added as they would be to an open diagram. Lines are chosen among all theirs."""
    if len(paths) == 1:
        return open_file(paths[0], choices)
    with progress.part(1 / len(paths)):
        opened = open_file(paths[0], replace(choices, lines=()))
        if opened.kind == FileKind.GTFS and choices.lines:  # they are its routes
            opened = open_file(paths[0], choices)
    document = opened.document
    for path in paths[1:]:
        with progress.part(1 / len(paths)):
            document = merged(document, document.timetable_index(), _open_further(path, choices).document)
    if opened.kind != FileKind.TABLE:
        return opened._replace(document=document)
    trains = trains_by_line(document)
    offered = tuple((line.name, _label(line, trains)) for line in document.lines)
    if choices.lines:
        document = with_only_lines(document, choices.lines)
    return opened._replace(document=document, choices=choices, offered=offered)


def _open_further(path: Path, choices: Choices) -> Opened:
    """What was chosen for the first file holds for another of its kind, and is dropped for one that it does not fit."""
    alike = replace(choices, lines=())
    general = Choices(choices.stations, date=choices.date, railway=choices.railway, anyway=choices.anyway)
    try:
        return open_file(path, alike)
    except InputError:
        if alike == general:
            raise
        return open_file(path, general)


def _label(line: Line, trains: Counter[str]) -> str:
    return tr(
        "{name}: {stations} stations, {trains} trains",
        name=line.name,
        stations=len(line.stations),
        trains=trains[line.name],
    )
