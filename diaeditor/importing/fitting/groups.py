"""Arithmetic within each of many groups of values that lie end to end in one array."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from diaeditor.model.arrays import Floats, Ints, spread


class Groups:
    """None of them is empty.

    >>> groups = Groups(np.array([3, 2]))
    >>> groups.running(np.add, np.array([1, 2, 3, 4, 5])).tolist(), groups.counted_from(np.array([10, 20])).tolist()
    ([1, 3, 6, 4, 9], [10, 11, 12, 20, 21])
    """

    def __init__(self, sizes: Ints) -> None:
        self.sizes = sizes
        self.group, self.place = spread(sizes)  # of each value
        self.lasts = np.cumsum(sizes) - 1
        self.firsts = self.lasts - sizes + 1

    def counted_from(self, starts: Ints) -> Ints:
        return starts[self.group] + self.place

    def forwards(self) -> Iterator[Ints]:
        """The second value of each group that has one, then the third, and so on."""
        return (self.firsts[longer] + step for step, longer in self._steps())

    def backwards(self) -> Iterator[Ints]:
        """The last but one of each group, then the one before it, and so on."""
        return (self.lasts[longer] - step for step, longer in self._steps())

    def _steps(self) -> Iterator[tuple[int, Ints]]:
        longer = np.arange(len(self.sizes))
        for step in range(1, self.sizes.max(initial=0)):
            longer = longer[self.sizes[longer] > step]
            yield step, longer

    def running(self, combine: np.ufunc, values: NDArray[Any]) -> NDArray[Any]:
        """Each value combined with all before it in its group, so that no group's rounding depends on another's."""
        result = values.copy()
        for at in self.forwards():
            result[at] = combine(result[at - 1], result[at])
        return result

    def remaining(self, combine: np.ufunc, values: NDArray[Any], nothing: object) -> NDArray[Any]:
        """For each value, all after it in its group combined. After the last comes `nothing`."""
        result = np.full_like(values, nothing)
        for at in self.backwards():
            result[at] = combine(values[at + 1], result[at + 1])
        return result

    def sums(self, values: NDArray[Any]) -> NDArray[Any]:
        return np.asarray(self.running(np.add, values)[self.lasts])

    def greatest(self, values: Floats | Ints, of_equals: np.ufunc) -> Ints:
        """Where each group has its greatest value. Of equals, np.minimum picks the first and np.maximum the last."""
        found = np.flatnonzero(values == np.maximum.reduceat(values, self.firsts)[self.group])
        return np.asarray(of_equals.reduceat(found, np.searchsorted(found, self.firsts)))


def asked_once(rule: Callable[..., Any], *columns: Ints) -> tuple[list[Any], Ints]:
    """A rule's answer for each distinct row of these columns, and which of the answers is each row's.

    >>> answers, which = asked_once(pow, np.array([3, 2, 3]), np.array([2, 2, 2]))
    >>> answers, which.tolist()
    ([4, 9], [1, 0, 1])
    """
    shifted = [column - column.min(initial=0) for column in columns]
    keys = np.ravel_multi_index(shifted, [int(column.max(initial=0)) + 1 for column in shifted])
    _, firsts, which = np.unique(keys, return_index=True, return_inverse=True)
    return list(map(rule, *(column[firsts].tolist() for column in columns))), which


def by_row(rule: Callable[..., Any], *columns: Ints) -> NDArray[Any]:
    """A rule that is stated for single values, applied to each row."""
    answers, which = asked_once(rule, *columns)
    return np.array(answers)[which]
