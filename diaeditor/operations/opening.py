"""Opening a file, adding the trains of others to it, and choosing what of it to show first."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path

from diaeditor._processes.second_core import pays_to_open, second_core
from diaeditor.importing.opening import Choices, FileKind, Opened, open_file
from diaeditor.importing.profiles import with_profile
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


@contextmanager
def opened_meanwhile(paths: Sequence[Path], choices: Choices, profile: str | None) -> Iterator[Iterator[Document]]:
    """The documents of files that are to be merged. All their lines are read, whatever `choices` says.

    A second core may open them ahead, but a file's fault is raised only when its turn comes.
    """
    with second_core(pays=pays_to_open(paths)) as core:
        documents = [core.begin(partial(whole_document, path, choices, profile)) for path in paths]
        yield (document() for document in documents)


def whole_document(path: Path, choices: Choices, profile: str | None) -> Document:
    """With all its lines, whichever the choices or the profile name."""
    return open_file(path, replace(with_profile(choices, profile), lines=())).document


def with_documents_merged(document: Document, index: int, others: Iterable[Document]) -> Document:
    """The trains of each join the timetable."""
    from diaeditor.importing.merging import merged  # loads all of inference

    for other in others:
        document = merged(document, index, other)
    return document
