"""Rows of calls as a pandas table, and back. This is where a cell of the wrong type is refused."""

import unicodedata
from collections.abc import Callable, Hashable, Iterator
from datetime import timedelta
from difflib import get_close_matches
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from diaeditor._i18n import tr
from diaeditor.model.clock import DAY, LATEST
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.operations.call_rows import CallRow, CallRows, RowReader

if TYPE_CHECKING:
    from pandas import DataFrame

# In the order of a row's fields. `str` is whatever the installed pandas uses for text.
_TYPES: dict[str, Any] = {
    "train": "int64",
    "number": str,
    "class": str,
    "days": str,
    "station": str,
    "arr": "timedelta64[ns]",
    "dep": "timedelta64[ns]",
    "passes": bool,
    "estimated": bool,
    "track": object,
}
_MISSPELLING_LIKENESS = 0.8


def frame_of_calls(document: Document, timetable: str | None) -> "DataFrame":
    from pandas import DataFrame, Series

    index = document.timetable_index(timetable)
    rows, columns = list(CallRows(document, index)), {}
    for field, (name, kind) in enumerate(_TYPES.items()):
        cells: Any = [row[field] for row in rows]
        if name in ("arr", "dep"):
            cells = np.array(cells, dtype="timedelta64[s]").astype(kind)
        columns[name] = Series(cells, dtype=kind)
    frame = DataFrame(columns)
    frame.attrs["timetable"] = document.timetables[index].name
    return frame


def with_frame(document: Document, frame: "DataFrame", timetable: str | None) -> Document:
    index = document.timetable_index(timetable)
    _refuse_wrong_columns(frame)
    source, target = frame.attrs.get("timetable"), document.timetables[index].name
    if timetable is None and source not in (None, target):
        raise InputError(
            tr(
                'the frame is from the timetable "{source}", but would replace "{target}"; say which with timetable=',
                source=source,
                target=target,
            )
        )
    rows = list(map(CallRow, *(_cells(frame, name) for name in _TYPES)))
    reader = RowReader(CallRows(document, index), rows, partial(_place, frame))
    return document.with_timetable(index, reader.timetable())


def _refuse_wrong_columns(frame: object) -> None:
    """Columns of the user's own are passed over, unless one looks like an edit that missed its column."""
    from pandas import DataFrame

    if not isinstance(frame, DataFrame):
        raise InputError(tr("a DataFrame of calls is needed, not {value}", value=type(frame).__name__))
    found = list(frame.columns)
    for name in (each for each in found if each not in _TYPES):
        if meant := get_close_matches(str(name).strip().casefold(), _TYPES, 1, _MISSPELLING_LIKENESS):
            raise InputError(tr('the column "{name}" looks like a misspelling of "{meant}"', name=name, meant=meant[0]))
    for name in _TYPES:
        if (count := found.count(name)) != 1:
            raise InputError(tr('one column "{name}" is needed, but the frame has {count}', name=name, count=count))


def _place(frame: "DataFrame", position: int) -> str:
    """A row by its label, and by its position too where labels repeat, as they do after `concat`."""
    row = {"row": frame.index[position : position + 1].tolist()[0]}
    row |= {name: frame[name].iloc[position] for name in ("number", "station")}
    if frame.index.is_unique:
        return tr("row {row} (train {number}, {station})", **row)
    return tr("row {row} at position {position} (train {number}, {station})", position=position, **row)


def _cells(frame: "DataFrame", name: str) -> Iterator[Any]:
    read, column = _READERS[name], frame[name]
    for position, (value, is_absent) in enumerate(zip(column.tolist(), column.isna().tolist(), strict=True)):
        try:
            yield read(None if is_absent else value)
        except InputError as error:
            raise error.within(name).within(_place(frame, position)) from None


def _whole(value: object) -> int | None:
    """pandas turns a column of whole numbers into floats once one is absent."""
    if isinstance(value, bool | np.timedelta64) or not isinstance(value, int | float | np.integer):
        return None
    return int(value) if float(value).is_integer() else None


def _key(value: object) -> Hashable:
    return _needed_text(value) if (whole := _whole(value)) is None else whole


def _text(value: object) -> str:
    """A number or a track may be given as a whole number."""
    if value is None or isinstance(value, str):
        return unicodedata.normalize("NFC", value or "")
    if (whole := _whole(value)) is None:
        raise InputError(tr("must be text or a whole number, not {value}", value=repr(value)))
    return str(whole)


def _needed_text(value: object) -> str:
    if not (text := _text(value)):
        raise InputError(tr("is missing"))
    return text


def _seconds(value: object) -> int | None:
    if value is None:
        return None
    if not isinstance(value, timedelta | np.timedelta64):
        raise InputError(tr("must be a Timedelta from the start of the day, not {value}", value=repr(value)))
    seconds = round(value.total_seconds() if isinstance(value, timedelta) else float(value / np.timedelta64(1, "s")))
    if seconds < 0:
        raise InputError(tr("is before 00:00; add a day to the train's times, and move its days back by one"))
    if seconds >= LATEST:
        raise InputError(tr("must be less than {count} days", count=LATEST // DAY))
    return seconds


def _flag(value: object) -> bool:
    if value is not None and not isinstance(value, bool | np.bool_):
        raise InputError(tr("must be True or False, not {value}", value=repr(value)))
    return bool(value)


_READERS: dict[str, Callable[[object], object]] = {
    "train": _key,
    "number": _text,
    "class": _needed_text,
    "days": _needed_text,
    "station": _needed_text,
    "arr": _seconds,
    "dep": _seconds,
    "passes": _flag,
    "estimated": _flag,
    "track": lambda value: _text(value) or None,
}
