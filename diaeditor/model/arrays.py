"""Array types, and the few tricks that several modules need."""

from collections.abc import Collection, Sequence

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

_MANY = 2000


def spread(counts: Ints) -> tuple[Ints, Ints]:
    """For groups of these sizes laid end to end: each element's group, and its place in the group.

    >>> [part.tolist() for part in spread(np.array([2, 0, 3]))]
    [[0, 0, 2, 2, 2], [0, 1, 0, 1, 2]]
    """
    group = np.arange(len(counts)).repeat(counts)  # on small arrays, methods take half the time of numpy's functions
    return group, np.arange(len(group)) - (counts.cumsum() - counts)[group]


def ranges(starts: Ints, counts: Ints) -> Ints:
    """So many numbers from each start, end to end.

    >>> ranges(np.array([7, 2]), np.array([2, 3])).tolist()
    [7, 8, 2, 3, 4]
    """
    offsets = (starts - (counts.cumsum() - counts)).repeat(counts)
    return np.asarray(offsets + np.arange(len(offsets)))


def rising_order(values: Floats) -> Ints:
    """A stable `argsort`. Many values are first put in rough order, by a sort of whole numbers that is far faster.

    >>> values = np.arange(3 * _MANY) * 7 % 100 / 4 - 9
    >>> bool((rising_order(values) == values.argsort(kind="stable")).all())
    True
    """
    if len(values) < _MANY:
        return values.argsort(kind="stable")
    room = 2 ** len(values).bit_length()  # for the index; with a power of two, it even outlives an overflow
    rough = np.sort(values.astype(np.int64) * room + np.arange(len(values))) % room
    return np.asarray(rough[values[rough].argsort(kind="stable")])


def among(values: Ints, wanted: Collection[int]) -> Bools:
    """`np.isin`, which takes long to choose its method. An edit most often asks for one train."""
    return np.asarray(values == next(iter(wanted))) if len(wanted) == 1 else np.isin(values, list(wanted))


def flags(values: Sequence[bool]) -> Bools:
    """Several times faster than `np.array`."""
    return np.frombuffer(bytes(values), bool)
