"""Splits delimited text into columns with numpy, without making a string of each cell.

It takes only text in which every delimiter ends a cell and every line ends a row. The rest is left to `csv`.
"""

import re

import numpy as np
from numpy.typing import NDArray

from diaeditor.formats.tables.columns import Column, changes
from diaeditor.model.arrays import Ints

_WORD = 8  # bytes that are compared at once
_LONGEST_CELL = 128  # bytes; each cell of a column takes as long as its longest
_FIRST_BYTES = np.array([2 ** (8 * count) - 1 for count in range(_WORD + 1)], dtype="<u8")  # masks, by how many
_MIXER = np.uint64(0x9E3779B97F4A7C15)  # any large odd number
_WHOLLY_QUOTED = re.compile(r' *"([^"]*)"')

_Words = NDArray[np.uint64]


class _NotPlainError(Exception):
    pass


def split_columns(text: str, delimiter: str, skipped_lines: int, width: int) -> list[Column[str]] | None:
    r"""A row for each further line. None if the text is not plain, or has something past `width` cells.

    >>> [column.cells for column in split_columns('a,b\n1,"x"\n\n2,x,,', ",", 1, 2) or []]
    [['1', '', '2'], ['x', '', 'x']]
    >>> split_columns('1,"x,y"', ",", 0, 3), split_columns("1,2,3", ",", 0, 2)
    (None, None)
    """
    if "\0" in text:
        return None
    *head, body = text.encode("utf-8", "surrogatepass").split(b"\n", skipped_lines)
    if len(head) < skipped_lines:
        return None
    try:
        for line in head:
            for cell in line.decode("utf-8", "surrogatepass").split(delimiter):
                _unquoted(cell)
        lines = _Lines(body, delimiter)
        lines.require_nothing_past(width)
        columns = [lines.column(index) for index in range(width)]
        return [each.mapped(_unquoted) for each in columns] if b'"' in body else columns
    except _NotPlainError:
        return None


def _unquoted(cell: str) -> str:
    if not cell.lstrip(" ").startswith('"'):
        return cell
    if quoted := _WHOLLY_QUOTED.fullmatch(cell):
        return quoted[1]
    raise _NotPlainError


class _Lines:
    def __init__(self, body: bytes, delimiter: str) -> None:
        padded = body + (b"" if body.endswith(b"\n") else b"\n") + bytes(_LONGEST_CELL + _WORD)
        letters = np.frombuffer(padded, dtype=np.uint8)
        self._word_at: _Words = np.ndarray(len(padded) - _WORD + 1, "<u8", padded, strides=(1,))
        ends_cell = letters == ord(delimiter)
        ends_cell |= letters == ord("\n")
        self._ends = np.flatnonzero(ends_cell)  # of all cells
        self._last_cells = np.flatnonzero(letters[self._ends] == ord("\n"))
        self._first_cells = np.concatenate(([0], self._last_cells[:-1] + 1))

    def require_nothing_past(self, width: int) -> None:
        further_cells = self._last_cells - self._first_cells + 1 - width
        last_cells, further_cells = self._last_cells[further_cells > 0], further_cells[further_cells > 0]
        if (self._ends[last_cells] - self._ends[last_cells - further_cells] > further_cells).any():
            raise _NotPlainError

    def column(self, index: int) -> Column[str]:
        wanted = self._first_cells + index
        cells = np.minimum(wanted, self._last_cells)
        starts = self._ends[cells - 1] + 1
        starts[cells == 0] = 0
        words = self._words(starts, np.where(cells == wanted, self._ends[cells] - starts, 0))
        examples, codes = _distinct(words)
        texts = np.stack([each[examples] for each in words], axis=1).view(f"S{len(words) * _WORD}").ravel().tolist()
        return Column(b"\n".join(texts).decode("utf-8", "surrogatepass").split("\n"), codes)

    def _words(self, starts: Ints, lengths: Ints) -> list[_Words]:
        """The first word of every cell, the second, and so on. Zeros follow a cell's end."""
        longest = int(lengths.max())
        if longest > _LONGEST_CELL:
            raise _NotPlainError
        offsets = range(0, max(longest, 1), _WORD)
        return [self._word_at[starts + at] & _FIRST_BYTES.take(lengths - at, mode="clip") for at in offsets]


def _distinct(words: list[_Words]) -> tuple[Ints, Ints]:
    """A row that has each distinct cell, and for every row which of them it has."""
    is_new = changes(*words)  # what is said of a train stands in row after row
    new_rows = np.flatnonzero(is_new)
    words = [each[new_rows] for each in words]
    digest = words[0]
    for each in words[1:]:
        digest = (digest ^ (digest >> np.uint64(32))) * _MIXER + each
    digests, codes = np.unique(digest, return_inverse=True)
    examples = np.empty(len(digests), dtype=np.int64)
    examples[codes] = np.arange(len(codes))
    if any((each[examples][codes] != each).any() for each in words[1:]):  # two cells have one digest
        raise _NotPlainError
    return new_rows[examples], codes[is_new.cumsum() - 1]
