"""A train-diagram editor. The names in `__all__` are the public API; every submodule is private."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from diaeditor.model.errors import InputError
from diaeditor.model.notebook import Pictured as _Pictured

if TYPE_CHECKING:
    from pandas import DataFrame

    from diaeditor.model.document import Document
    from diaeditor.model.tables import Table
    from diaeditor.operations.extent import Extent
else:

    def __getattr__(name: str) -> object:
        """The model is loaded when it is first needed, so that importing the package costs next to nothing."""
        if name != "Document":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from diaeditor.model.document import Document

        return Document


__all__ = [
    "Document",
    "InputError",
    "calc",
    "calls",
    "capacity",
    "check",
    "export",
    "fill",
    "generate",
    "load",
    "names",
    "reschedule",
    "save",
    "study",
    "with_block_length",
    "with_calls",
]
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


def names(document: "Document") -> dict[str, list[str]]:
    """What the document's `timetables`, `lines`, `corridors`, `classes` and `stations` are called."""
    from diaeditor.operations.railway import names_in

    return names_in(document)


def calls(document: "Document", *, timetable: str | None = None) -> "DataFrame":
    """A row for each call: train, number, class, days, station, arr, dep, passes, estimated and track.

    `train` is a key, since numbers may repeat. Times are Timedeltas from the start of the day, and NaT where absent.
    """
    from diaeditor.operations.call_frames import frame_of_calls

    return frame_of_calls(document, timetable)


def with_calls(document: "Document", frame: "DataFrame", *, timetable: str | None = None) -> "Document":
    """A new document whose timetable has the trains of `frame`, which is laid out as `calls` gives it.

    A train without rows is deleted, and rows with a new key are a new train. What the frame does not hold is kept.
    """
    from diaeditor.operations.call_frames import with_frame

    return with_frame(document, frame, timetable)


def with_block_length(
    document: "Document", length_m: float, *, line: str | None = None, between: tuple[str, str] | None = None
) -> "Document":
    """A new document with even blocks of about this length in place of the signals: everywhere, or where named."""
    from diaeditor.operations.railway import with_even_blocks

    return with_even_blocks(document, _extent(None, line, between), length_m)


def generate(
    document: "Document",
    kind: str,
    *,
    mix: Mapping[str, int] | None = None,
    timetable: str | None = None,
    line: str | None = None,
    between: tuple[str, str] | None = None,
    direction: str = "both",
    hours: str | None = None,
    like: str | None = None,
    stops: Sequence[str] | None = None,
    replace: bool = False,
    new_timetable: str | None = None,
    step: int | None = None,
    buffer: int | None = None,
    max_wait: float | Literal["none"] | None = None,
    overtakes: str = "rank",
    time_limit: float | None = None,
    interval: float | None = None,
    clock_face: bool = False,
    even: bool = False,
) -> "tuple[Document, dict[str, Any]]":
    """The document with a "net", "parallel" or "pattern" diagram, and what `diaeditor generate --json` prints.

    `mix` maps classes to counts. `interval` and `max_wait` are in minutes, and other times in seconds.
    """
    from diaeditor.operations.drafting import DIAGRAM_KINDS, DraftOptions, drafted
    from diaeditor.operations.given import refuse_unknown

    refuse_unknown(str(kind), DIAGRAM_KINDS)
    options = DraftOptions(
        mix=mix,
        direction=direction,
        hours=hours,
        like=like,
        stops=stops,
        replace=replace,
        new_timetable=new_timetable,
        step=step,
        buffer=buffer,
        max_wait=max_wait,
        overtakes=overtakes,
        time_limit=time_limit,
        interval=interval,
        clock_face=clock_face,
        even=even,
    )
    made = drafted(kind, document, _extent(timetable, line, between), options)
    return made.document, made.result


def fill(
    document: "Document",
    *,
    mix: Mapping[str, int] | None = None,
    timetable: str | None = None,
    line: str | None = None,
    between: tuple[str, str] | None = None,
    direction: str = "both",
    hours: str | None = None,
    like: str | None = None,
    stops: Sequence[str] | None = None,
    replace: bool = False,
    new_timetable: str | None = None,
    step: int | None = None,
    buffer: int | None = None,
    max_wait: float | Literal["none"] | None = None,
    overtakes: str = "rank",
    time_limit: float | None = None,
) -> "tuple[Document, dict[str, Any]]":
    """The document with as many more trains as fit, and what `diaeditor fill --json` prints. See `generate`."""
    from diaeditor.operations.drafting import DraftOptions, drafted

    options = DraftOptions(
        mix=mix,
        direction=direction,
        hours=hours,
        like=like,
        stops=stops,
        replace=replace,
        new_timetable=new_timetable,
        step=step,
        buffer=buffer,
        max_wait=max_wait,
        overtakes=overtakes,
        time_limit=time_limit,
    )
    made = drafted("fill", document, _extent(timetable, line, between), options)
    return made.document, made.result


def reschedule(
    document: "Document",
    *,
    delays: Sequence[str | tuple[str, str, float]] = (),
    block: Sequence[tuple[str, str, str]] = (),
    slow: Sequence[tuple[str, str, str, float]] = (),
    clear_blocks: int | None = None,
    timetable: str | None = None,
    line: str | None = None,
    direction: str | None = None,
    resolve: bool = False,
    earlier: bool = False,
    slowest: float = 2,
    time_limit: float | None = None,
) -> "tuple[Document, dict[str, Any]]":
    """The document with the result as its last timetable, and what `diaeditor reschedule --json` prints.

    A delay is (train, station, minutes) or "TRAIN@STATION=MINUTES". A blockage is (A, B, "07:00-08:00"), and a slow
    order is the same with km/h after it.
    """
    from diaeditor.operations.replanning import ReplanOptions, replanned
    from diaeditor.operations.reschedule import with_rescheduled
    from diaeditor.report.rescheduling import reschedule_json

    listed = [delays] if isinstance(delays, str) else list(delays)
    options = ReplanOptions(listed, block, slow, clear_blocks, resolve, earlier, slowest, time_limit)
    result = replanned(document, _extent(timetable, line, direction=direction), options)
    index = document.timetable_index(timetable)
    return with_rescheduled(document, index, result), reschedule_json(document, index, result)


def export(
    document: "Document",
    path: _Path,
    *,
    timetable: str | None = None,
    layout: str | None = None,
    line: str | None = None,
    between: tuple[str, str] | None = None,
    hours: str | None = None,
    day: str | None = None,
    **settings: bool | float | _Path | None,
) -> dict[str, Any]:
    """Write what `diaeditor convert` or `diaeditor print` would, by the path's ending, and return its JSON.

    `layout` is for a table. The arguments after it are for a diagram: `settings` are the other options of `print`,
    such as paper="A4", grid="2min" or mm_per_hour=120.
    """
    from diaeditor.operations.writing import exported

    return exported(document, Path(path), _extent(timetable, line, between, hours=hours, day=day), layout, settings)


def _extent(
    timetable: str | None,
    line: str | None,
    between: tuple[str, str] | None = None,
    direction: str | None = None,
    hours: str | None = None,
    day: str | None = None,
) -> "Extent":
    from diaeditor.operations.extent import Extent
    from diaeditor.operations.given import parts_of

    stations = None if between is None else parts_of("between", between, "A, B")
    return Extent(timetable, [line] if line else [], stations, direction, hours, day)


def _picture(document: "Document") -> bytes | None:
    from diaeditor.operations.writing import notebook_picture

    return notebook_picture(document)


_Pictured.draw = _picture


def _frame(table: "Table") -> "DataFrame":
    from pandas import DataFrame, Series

    columns = {key: [row[i] for row in table.rows] for i, key in enumerate(table.columns)}
    # Where a method gives no figure its cell is None, with the reason beside it, and never NaN.
    frame = DataFrame(
        {key: Series(values, dtype=object if None in values else None) for key, values in columns.items()}
    )
    return frame.set_index("key") if "key" in columns else frame
