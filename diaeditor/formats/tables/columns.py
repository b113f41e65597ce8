"""A table kept by columns. Most cells of a timetable come many times, so each distinct one is dealt with once."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import Generic, TypeVar

import numpy as np

from diaeditor.model.arrays import Bools, Ints

T = TypeVar("T")
U = TypeVar("U")

Row = tuple[int, list[str]]  # its number as a spreadsheet shows it, and its cells


@dataclass(frozen=True, eq=False)
class CodedColumn(Generic[T]):
    """
    >>> column = CodedColumn.of(["a", "", "b", "a"])
    >>> column.values, column.mapped(len).cells, column.filled_down().cells
    (['a', '', 'b'], [1, 0, 1, 1], ['a', 'a', 'b', 'a'])
    """

    values: list[T]  # each stands in some row; their order says nothing
    codes: Ints  # for each row, the place of its value

    @classmethod
    def of(cls, cells: Sequence[T]) -> "CodedColumn[T]":
        places = {value: place for place, value in enumerate(dict.fromkeys(cells))}
        return cls(list(places), np.fromiter(map(places.__getitem__, cells), np.int64, len(cells)))

    @classmethod
    def all_alike(cls, value: T, rows: int) -> "CodedColumn[T]":
        return cls([value] if rows else [], np.zeros(rows, dtype=np.int64))

    def __getitem__(self, row: int) -> T:
        value: T = self.values[self.codes[row]]
        return value

    @cached_property
    def cells(self) -> list[T]:
        return self.at(slice(None))

    def at(self, rows: Ints | slice) -> list[T]:
        cells: list[T] = np.fromiter(self.values, object, len(self.values))[self.codes[rows]].tolist()
        return cells

    def mapped(self, change: Callable[[T], U]) -> "CodedColumn[U]":
        changed = CodedColumn.of(list(map(change, self.values)))
        return CodedColumn(changed.values, changed.codes[self.codes])

    def where(self, test: Callable[[T], object] = bool) -> Bools:
        return np.fromiter(map(bool, map(test, self.values)), bool, len(self.values))[self.codes]

    def first_row(self, test: Callable[[T], object]) -> int:
        """There must be one."""
        return int(self.where(test).argmax())

    def taken(self, rows: Ints) -> "CodedColumn[T]":
        codes = self.codes[rows]
        remains = np.bincount(codes, minlength=len(self.values)) > 0
        return CodedColumn(
            [self.values[place] for place in np.flatnonzero(remains).tolist()], (remains.cumsum() - 1)[codes]
        )

    def filled_down(self) -> "CodedColumn[T]":
        """A merged cell has its text in its first row only."""
        if all(self.values):
            return self
        return self.taken(np.maximum.accumulate(np.where(self.where(), np.arange(len(self.codes)), 0)))


def changes(*keys: np.ndarray) -> Bools:
    """By row: whether any of these differs from the row above. The first row does."""
    differs = np.zeros(len(keys[0]), dtype=bool)
    differs[:1] = True
    for key in keys:
        differs[1:] |= key[1:] != key[:-1]
    return differs


@dataclass(frozen=True, eq=False)
class Cells:
    """The rows under a header. A row is put together only when it is asked for."""

    numbers: Ints
    columns: list[CodedColumn[str]]  # one for each cell of the header
    beyond: Mapping[int, list[str]] = field(default_factory=dict)  # by a row's number: text past the header's end

    @classmethod
    def of(cls, rows: Sequence[Row], width: int) -> "Cells":
        blank = [""] * width
        flat = list(chain.from_iterable(cells if len(cells) == width else (cells + blank)[:width] for _, cells in rows))
        return cls(
            np.array([number for number, _ in rows], dtype=np.int64),
            [CodedColumn.of(flat[index::width]) for index in range(width)],
            {number: cells[width:] for number, cells in rows if len(cells) > width and any(cells[width:])},
        )

    def __len__(self) -> int:
        return len(self.numbers)

    def __getitem__(self, row: int) -> Row:
        number = int(self.numbers[row])
        return number, [column[row] for column in self.columns] + self.beyond.get(number, [])

    def __iter__(self) -> Iterator[Row]:
        for number, *cells in zip(self.numbers.tolist(), *(column.cells for column in self.columns), strict=True):
            yield number, cells + self.beyond.get(number, [])

    def numbered(self, numbers: Iterable[int]) -> Bools:
        return np.isin(self.numbers, list(numbers))

    def only(self, kept: Bools) -> "Cells":
        if kept.all():
            return self
        rows = np.flatnonzero(kept)
        numbers = set(self.numbers[rows].tolist()) if self.beyond else set()
        beyond = {number: cells for number, cells in self.beyond.items() if number in numbers}
        return Cells(self.numbers[rows], [column.taken(rows) for column in self.columns], beyond)
