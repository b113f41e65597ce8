"""A train-diagram editor. The names in `__all__` are the public API; every submodule is private."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from diaeditor.model.errors import InputError

if TYPE_CHECKING:
    from diaeditor.model.document import Document

__all__ = ["InputError", "capacity", "check", "load", "save"]
__version__ = "0.1.0"

_Path = str | os.PathLike[str]


def load(path: _Path, *, stations: _Path | None = None, lines: Sequence[str] = ()) -> "Document":
    """Open any supported file. A table also needs `stations`, a table of stations and km.

    The result is opaque: pass it to the other functions here.
    """
    from diaeditor.formats.opening import open_document

    return open_document(Path(path), Path(stations) if stations else None, [lines] if isinstance(lines, str) else lines)


def save(document: "Document", path: _Path) -> None:
    """Write a .rdia file. The old file stays whole if that fails."""
    from diaeditor.formats.rdia_write import save_rdia

    save_rdia(document, Path(path))


def check(document: "Document", *, timetable: str | None = None) -> dict[str, Any]:
    """What `diaeditor check --json` prints."""
    from diaeditor.report.results import check_result

    return check_result(document, timetable)


def capacity(
    document: "Document",
    *,
    timetable: str | None = None,
    between: tuple[str, str] | None = None,
    direction: str | None = None,
    hours: str | None = None,
    day: str | None = None,
) -> dict[str, Any]:
    """What `diaeditor capacity --json` prints."""
    from diaeditor.report.results import capacity_result

    return capacity_result(document, timetable, between=between, direction=direction, hours=hours, day=day)
