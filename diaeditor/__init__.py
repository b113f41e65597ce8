"""A train-diagram editor. The names in `__all__` are the public API; every submodule is private."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from diaeditor.model.errors import InputError

if TYPE_CHECKING:
    from pandas import DataFrame

    from diaeditor.model.document import Document
    from diaeditor.model.tables import Table

__all__ = ["InputError", "calc", "capacity", "check", "load", "save", "study"]
__version__ = "0.2.0"

_Path = str | os.PathLike[str]


def load(
    path: _Path,
    *,
    stations: _Path | None = None,
    lines: Sequence[str] = (),
    date: str = "",
    railway: _Path | None = None,
    profile: _Path | None = None,
    anyway: bool = False,
) -> "Document":
    """Open any supported file. A table may come with `stations`, a table of km. For GTFS, `lines` are routes.

    `railway` is a folder of line files to lay a table on, in place of Korea's. `profile` is the name or file of
    an import profile. A table that seems to have been misread is refused, unless it is opened `anyway`.
    The result is opaque: pass it to the other functions here.
    """
    from diaeditor.importing.opening import Choices, open_file
    from diaeditor.importing.profiles import with_profile

    choices = Choices(
        stations=Path(stations) if stations else None,
        lines=(lines,) if isinstance(lines, str) else tuple(lines),
        date=date,
        railway=Path(railway) if railway else None,
        anyway=anyway,
    )
    return open_file(Path(path), with_profile(choices, None if profile is None else os.fspath(profile))).document


def save(document: "Document", path: _Path) -> None:
    """Write a .rdia file. The old file stays whole if that fails."""
    from diaeditor.formats.rdia.write import save_rdia

    save_rdia(document, Path(path))


def check(
    document: "Document",
    *,
    timetable: str | None = None,
    line: str | None = None,
    between: tuple[str, str] | None = None,
) -> dict[str, Any]:
    """What `diaeditor check --json` prints. Here and below, `line` may name a corridor."""
    from diaeditor.operations.check import check
    from diaeditor.operations.extent import Extent

    return check(document, Extent(timetable, [line] if line else [], between))


def capacity(
    document: "Document",
    *,
    timetable: str | None = None,
    between: tuple[str, str] | None = None,
    direction: str | None = None,
    hours: str | None = None,
    day: str | None = None,
    line: str | None = None,
    spare: str | None = None,
) -> dict[str, Any]:
    """What `diaeditor capacity --json` prints. `spare` names a class whose spare paths are wanted too."""
    from diaeditor.operations.capacity import capacity
    from diaeditor.operations.extent import Extent

    return capacity(document, Extent(timetable, [line] if line else [], between, direction, hours, day), {}, spare)


def study(
    document: "Document",
    *,
    timetable: str | None = None,
    between: tuple[str, str] | None = None,
    direction: str | None = None,
    hours: str | None = None,
    day: str | None = None,
    overrides: Mapping[str, object] | None = None,
    line: str | None = None,
) -> "dict[str, DataFrame]":
    """The tables of the capacity report, for the busiest stretch. Keys of `overrides` are "method.input"."""
    from diaeditor.operations.extent import Extent
    from diaeditor.operations.study import busiest_study, tables_of

    extent = Extent(timetable, [line] if line else [], between, direction, hours, day)
    tables = tables_of(busiest_study(document, extent, overrides or {}))
    return {name: _frame(table) for name, table in tables.items()}


def calc(name: str, /, **inputs: object) -> "DataFrame":
    """What `diaeditor calc NAME` prints: every value on the way to the result, indexed by key."""
    from diaeditor.formulas.catalogue import calculated

    return _frame(calculated(name, inputs))


def _frame(table: "Table") -> "DataFrame":
    from pandas import DataFrame, Series

    columns = {key: [row[i] for row in table.rows] for i, key in enumerate(table.columns)}
    # Where a method gives no figure its cell is None, with the reason beside it, and never NaN.
    frame = DataFrame(
        {key: Series(values, dtype=object if None in values else None) for key, values in columns.items()}
    )
    return frame.set_index("key") if "key" in columns else frame
