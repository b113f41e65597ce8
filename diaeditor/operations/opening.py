"""Opening a file, adding the trains of others to it, and choosing what of it to show first."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from diaeditor.importing.merging import merged
from diaeditor.importing.opening import Choices, FileKind, Opened, open_file
from diaeditor.model.corridors import Itineraries
from diaeditor.model.document import Document


def lines_meant(opened: Opened, names: Sequence[str]) -> list[str]:
    """Of the names given as lines, those that are. For a GTFS feed they have chosen routes, which need not be."""
    if opened.kind != FileKind.GTFS:
        return list(names)
    lines = {line.name for line in opened.document.lines}
    return [name for name in names if name in lines]


def first_shown(opened: Opened, index: int, lines: Sequence[str]) -> int | str:
    """What a file opens on: a line by its index, or a line or corridor by its name."""
    offered = Itineraries(opened.document, index)
    if lines and opened.kind != FileKind.GTFS:
        return offered.named(lines[0]).name
    if busiest := offered.busiest():
        return busiest.name
    if lines or opened.kind == FileKind.RDIA:
        return 0
    return opened.document.busiest_line(index)


def with_only_timetable(document: Document, index: int) -> Document:
    return replace(document, timetables=(document.timetables[index],))


def with_files_merged(document: Document, index: int, paths: Iterable[Path], choices: Choices) -> Document:
    """The trains of each file join the timetable. All their lines are read, whatever `choices` says."""
    for path in paths:
        document = merged(document, index, open_file(path, replace(choices, lines=())).document)
    return document
