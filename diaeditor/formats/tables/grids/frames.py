"""Finds where on a sheet the blocks of times may be.

A block has a corner, at the start of its row of train numbers. Its stub is the columns of labels before the first time.
"""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from diaeditor.formats.tables import vocabulary
from diaeditor.formats.tables.grids.labels import (
    TRAIN_ROLES,
    is_train_number,
    role_of_label,
    role_of_unlabelled,
)
from diaeditor.formats.tables.grids.view import GridView
from diaeditor.formats.tables.roles import Role

_NEAR = 3  # cells by which the corners of neighbouring blocks may be out of line
_WIDEST_STUB = 8


class GridFrame(NamedTuple):
    """Where a block may be."""

    rows: range
    stub: range
    trains: range
    number_row: int | None
    corner_column: int | None = None  # that of the word for "train number"


def frames_at_headers(view: GridView) -> list[GridFrame]:
    """Those whose corner says "train number"."""
    words = {text for text in set[str]().union(*view.cells) - view.times if role_of_label(text) is Role.NUMBER}
    corners = {
        row: [column for column, text in enumerate(cells) if text in words]
        for row, cells in enumerate(view.cells)
        if not words.isdisjoint(cells) and view.corrected_rows.get(row, Role.NUMBER) is Role.NUMBER
    }
    frames, first_headers = [], dict[int, range]()  # by column
    for row, columns in corners.items():
        for column in columns:
            top = _top_of_header(view, row, column, like=first_headers.get(column))
            header = first_headers.setdefault(column, range(top, row))
            below = _corner_below(view, row, column, corners)
            end = len(view.cells) if below is None else _top_of_header(view, *below, like=header)
            beside = (_first_from(column + 1, corners.get(each, [])) for each in range(row - _NEAR, row + _NEAR + 1))
            right = min((each for each in beside if each is not None), default=view.width)
            frames.append(_frame_at(view, range(top, end), range(column, right), row))
    return [frame for frame in frames if frame]


def frames_by_shape(view: GridView) -> list[GridFrame]:
    """Those that have only labels beside times, with or without a row of numbers."""
    return [frame for stub, trains in _strips(view) for frame in _frames_in_strip(view, stub, trains)]


def _first_from(least: int, columns: list[int]) -> int | None:
    index = bisect_left(columns, least)
    return columns[index] if index < len(columns) else None


def _corner_below(view: GridView, row: int, column: int, corners: dict[int, list[int]]) -> tuple[int, int] | None:
    for below in range(row + 1, len(view.cells)):
        found = _first_from(column - _NEAR + 1, corners.get(below, []))
        if found is not None and found < column + _NEAR:
            return below, found
    return None


def _frame_at(view: GridView, rows: range, columns: range, row: int) -> GridFrame | None:
    """With its corner in this row and the first of these columns."""
    column, right, body = columns.start, columns.stop, range(row + 1, rows.stop)
    timed = (c for c in range(column + 1, right) if view.column_is_timed(c, body) and _may_be_train(view, row, c))
    start = next(timed, None)
    if start is None:
        return None
    left = column
    while left > max(column - _WIDEST_STUB, 0) and _holds_labels(view, left - 1, body):
        left -= 1
    return GridFrame(rows, range(left, start), range(start, right), row, column)


def _may_be_train(view: GridView, number_row: int, column: int) -> bool:
    heading = view.cells[number_row][column]
    return view.corrected_columns.get(column, Role.TRAIN) is Role.TRAIN and not vocabulary.is_unit(heading)


def _holds_labels(view: GridView, column: int, rows: range) -> bool:
    return any(view.cells[row][column] for row in rows) and not view.column_is_timed(column, rows)


def _top_of_header(view: GridView, row: int, column: int, like: range | None = None) -> int:
    """Rows such as the origin stand above the numbers.

    Where nothing parts them from the foot of the block before, they are those of the header in the rows `like`.
    """
    found: dict[Role, int] = {}
    for above in reversed(range(row)):
        label, beside = view.cells[above][column], view.cells[above][column + 1 :]
        role = view.corrected_rows.get(above) or role_of_label(label)
        if not label and role is None:
            role = role_of_unlabelled(beside[:_NEAR])
        if role in TRAIN_ROLES and role not in found and role is not Role.NUMBER:
            found[role] = above
        elif label or not any(beside):
            if like is not None and label and any(beside[:_NEAR]):
                usual = {role_of_label(view.cells[each][column]) for each in like}
                found = {role: at for role, at in found.items() if role in usual}
            break
    return min(found.values(), default=row)


def _strips(view: GridView) -> Iterator[tuple[range, range]]:
    """Each run of columns of times, after its columns of labels."""
    rows = [row for row in range(len(view.cells)) if view.row_is_timed(row, range(view.width))]
    stub_start, start = 0, None
    for column in range(view.width):
        texts = {view.cells[row][column] for row in rows}
        timed = bool(texts & view.times) and view.corrected_columns.get(column, Role.TRAIN) is Role.TRAIN
        if timed and start is None:
            start = column
        elif start is not None and not timed and sum(any(map(str.isalpha, text)) for text in texts) > 1:
            yield range(stub_start, start), range(start, column)
            stub_start, start = column, None
    if start is not None:
        yield range(stub_start, start), range(start, view.width)


def _frames_in_strip(view: GridView, stub: range, trains: range) -> Iterator[GridFrame]:
    """A block ends where a heading or a title is followed by a station that it has had."""
    starts, seen, last_timed = [0], set[tuple[str, ...]](), None
    for row, cells in enumerate(view.cells):
        if view.row_is_timed(row, trains):
            labels = tuple(cells[stub.start : stub.stop])
            if last_timed is not None:
                between = range(last_timed + 1, row)
                numbered = any(_is_number_row(view, each, stub, trains) for each in between)
                if numbered or (between and any(labels) and labels in seen):
                    gaps = [each for each in between if not any(view.cells[each][trains.start : trains.stop])]
                    heading = next((each for each in between if _is_number_row(view, each, stub, trains)), row)
                    starts.append(next((gap for gap in gaps if gap < heading), between.start))
                    seen.clear()
            seen.add(labels)
            last_timed = row
    for start, end in pairwise([*starts, len(view.cells)]):
        rows = range(start, end)
        first = next((row for row in rows if view.row_is_timed(row, trains) and row not in view.corrected_rows), end)
        number_row = next(
            (row for row in reversed(range(start, first)) if _is_number_row(view, row, stub, trains)), None
        )
        yield GridFrame(rows, stub, trains, number_row)


def _is_number_row(view: GridView, row: int, stub: range, trains: range) -> bool:
    if row in view.corrected_rows:
        return view.corrected_rows[row] is Role.NUMBER
    labels = view.cells[row][stub.start : stub.stop]
    if any(role_of_label(label) is Role.NEXT_TRAIN or vocabulary.is_total(label) for label in labels):
        return False
    texts = [text for text in view.cells[row][trains.start : trains.stop] if text]
    return 2 * sum(map(is_train_number, texts)) > len(texts) and 2 * len(set(texts)) >= len(texts)
