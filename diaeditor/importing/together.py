"""Opens files that belong together: one for each direction, day or line."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from diaeditor.importing.merging import merged
from diaeditor.importing.opening import Choices, Opened, open_file
from diaeditor.model import progress


def open_together(paths: Sequence[Path], choices: Choices) -> Opened:
    """The first file, with the others added as they would be to an open diagram."""
    with progress.part(1 / len(paths)):
        opened = open_file(paths[0], choices)
    document = opened.document
    for path in paths[1:]:
        with progress.part(1 / len(paths)):
            other = open_file(path, replace(choices, sheets=(), via=(), corrections=())).document
            document = merged(document, document.timetable_index(), other)
    return opened._replace(document=document)
