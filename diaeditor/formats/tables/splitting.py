"""Splits delimited UTF-8 text into columns with numpy, without making a string of each cell.

It takes only text in which every delimiter ends a cell and every line ends a row. The rest is left to `csv`.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from diaeditor.formats.tables.columns import CodedColumn, changes
from diaeditor.model.arrays import Bools, Ints
from diaeditor.model.two_threads import map_in_two_threads

_CHUNK = 2**20  # bytes that are split at a time: few enough to stay in the processor's cache
_WORD = 8  # bytes that are compared at once
_LONGEST_CELL = 128  # bytes; each cell of a column takes as long as its longest
_FIRST_BYTES = np.array([2 ** (8 * count) - 1 for count in range(_WORD + 1)], dtype="<u8")  # masks, by how many
_MIXER = np.uint64(0x9E3779B97F4A7C15)  # any large odd number
_LINE = re.compile(rb"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_WHOLLY_QUOTED = re.compile(r' *"([^"]*)"')

_Words = NDArray[np.uint64]


class _NotPlainError(Exception):
    pass


class _Part(NamedTuple):
    """Some rows of a column. What is said of a train stands in row after row, and is kept once."""

    is_new: Bools  # by row
    words: list[_Words]  # the first word of each new cell, the second, and so on. Zeros follow a cell's end.


def lines_of(text: bytes) -> Iterator[str]:
    """Each with its ending. Only those that are asked for are looked at."""
    return (_decoded(line[0]) for line in _LINE.finditer(text))


def _decoded(text: bytes) -> str:
    return text.decode("utf-8", "surrogatepass")


def split_columns(text: bytes, delimiter: str, skipped_lines: int, width: int) -> list[CodedColumn[str]] | None:
    r"""A row for each further line. None if the text is not plain, or has something past `width` cells.

    >>> [column.cells for column in split_columns(b'a,b\n1,"x"\n\n2,x,,', ",", 1, 2) or []]
    [['1', '', '2'], ['x', '', 'x']]
    >>> split_columns(b'1,"x,y"', ",", 0, 3), split_columns(b"1,2,3", ",", 0, 2)
    (None, None)
    """
    head = [line[0] for line in islice(_LINE.finditer(text), skipped_lines)]
    chunks = list(_chunks(text, sum(map(len, head))))

    def parts_of(chunk: slice) -> list[_Part]:
        lines = _Lines(text[chunk], delimiter)
        lines.require_nothing_past(width)
        return [lines.column(index) for index in range(width)]

    try:
        for line in head:
            for cell in _decoded(line).rstrip("\r\n").split(delimiter):
                _unquoted(cell)
        by_chunk = map_in_two_threads(parts_of, chunks, pays=True)
        return map_in_two_threads(_joined, list(zip(*by_chunk, strict=True)), pays=len(chunks) > 1) or None
    except _NotPlainError:
        return None


def _chunks(text: bytes, start: int) -> Iterator[slice]:
    """Of whole lines."""
    while start < len(text):
        end = text.find(b"\n", start + _CHUNK) + 1 or len(text)
        yield slice(start, end)
        start = end


def _unquoted(cell: str) -> str:
    if not cell.lstrip(" ").startswith('"'):
        return cell
    if quoted := _WHOLLY_QUOTED.fullmatch(cell):
        return quoted[1]
    raise _NotPlainError


class _Lines:
    def __init__(self, chunk: bytes, delimiter: str) -> None:
        if b"\0" in chunk:
            raise _NotPlainError
        padded = chunk + (b"" if chunk.endswith(b"\n") else b"\n") + bytes(_LONGEST_CELL + _WORD)
        letters = np.frombuffer(padded, dtype=np.uint8)
        self._word_at: _Words = np.ndarray(len(padded) - _WORD + 1, "<u8", padded, strides=(1,))
        ends_cell = letters == ord(delimiter)
        ends_cell |= letters == ord("\n")
        self._ends = np.flatnonzero(ends_cell)  # of all cells
        self._last_cells = np.flatnonzero(letters[self._ends] == ord("\n"))
        self._starts = np.concatenate(([0], self._ends[:-1] + 1))
        on_windows = self._last_cells[letters[self._ends[self._last_cells] - 1] == ord("\r")]
        self._ends[on_windows] -= 1
        if np.count_nonzero(letters == ord("\r")) > len(on_windows):  # one by itself ends a line too
            raise _NotPlainError
        self._first_cells = np.concatenate(([0], self._last_cells[:-1] + 1))

    def require_nothing_past(self, width: int) -> None:
        further_cells = self._last_cells - self._first_cells + 1 - width
        last_cells, further_cells = self._last_cells[further_cells > 0], further_cells[further_cells > 0]
        if (self._ends[last_cells] - self._ends[last_cells - further_cells] > further_cells).any():
            raise _NotPlainError

    def column(self, index: int) -> _Part:
        wanted = self._first_cells + index
        cells = np.minimum(wanted, self._last_cells)  # a short line has none
        starts = self._starts[cells]
        lengths = np.where(cells == wanted, self._ends[cells] - starts, 0)
        if (longest := int(lengths.max())) > _LONGEST_CELL:
            raise _NotPlainError
        offsets = range(0, max(longest, 1), _WORD)
        words = [self._word_at[starts + at] & _FIRST_BYTES.take(lengths - at, mode="clip") for at in offsets]
        is_new = changes(*words)
        return _Part(is_new, [each[is_new] for each in words])


def _joined(parts: Sequence[_Part]) -> CodedColumn[str]:
    words = [
        np.concatenate([own[place] if place < len(own) else np.zeros_like(own[0]) for _, own in parts])
        for place in range(max(len(part.words) for part in parts))
    ]
    examples, codes = _distinct(words)
    texts = _one_to_a_line([each[examples] for each in words])
    column = CodedColumn(texts.split("\n"), codes[np.concatenate([part.is_new for part in parts]).cumsum() - 1])
    return column.mapped(_unquoted) if '"' in texts else column


def _one_to_a_line(words: list[_Words]) -> str:
    letters = np.stack(words, axis=1).view(np.uint8)
    lines = np.column_stack([letters, np.full(len(letters), ord("\n"), dtype=np.uint8)])
    return _decoded(lines[lines != 0][:-1].tobytes())


def _distinct(words: list[_Words]) -> tuple[Ints, Ints]:
    """The place of one example of each distinct cell, and for every cell which of them it is."""
    digest = words[0]
    for each in words[1:]:
        digest = (digest * _MIXER).byteswap() + each  # the product has its best mixed bytes at the top
    digests, codes = np.unique(digest, return_inverse=True)
    examples = np.empty(len(digests), dtype=np.int64)
    examples[codes] = np.arange(len(codes))
    if any((each[examples][codes] != each).any() for each in words[1:]):  # two cells have one digest
        raise _NotPlainError
    return examples, codes
