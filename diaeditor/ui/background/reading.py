"""What the process that opens files runs. Like `serving.py`, it must not import Qt."""

from collections.abc import Generator, Sequence
from pathlib import Path

from diaeditor.formats.draft import Draft
from diaeditor.importing.opening import Choices, open_records, records_of
from diaeditor.importing.preview import Preview, preview
from diaeditor.importing.sketch import Sketch, sketch_of
from diaeditor.model.memory import collector_paused

# What the process loads while a file is being chosen. The window loads this module, but none of the others.
READERS = (
    __name__,
    "diaeditor.formats.etrc.read",
    "diaeditor.formats.gtfs.read",
    "diaeditor.formats.oudia.read",
    "diaeditor.formats.railml.read",
    "diaeditor.formats.tables.reading",
    "diaeditor.importing.assembly",
    "diaeditor.importing.table_import",
    "diaeditor.importing.together",
)
# Of the files that state their own lines. A table's are known only once its trains have been routed.
_SKETCHED_ENDINGS = {".json", ".pyetgr", ".trc", ".oud", ".oud2", ".railml", ".xml"}


def sketch_and_preview(paths: Sequence[Path], choices: Choices) -> Generator[Sketch, None, Preview]:
    """Gives what `preview` gives. Where it can, it first yields the stated times."""
    path, *others = paths
    with collector_paused():
        if not others and path.suffix.lower() in _SKETCHED_ENDINGS and isinstance(draft := records_of(path), Draft):
            if sketch := sketch_of(draft):
                yield sketch
            return Preview(open_records(path, draft, choices), (path,))
        return preview(paths, choices)
