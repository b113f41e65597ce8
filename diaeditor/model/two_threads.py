"""Shares work on large arrays between two cores. numpy lets another thread run meanwhile; plain Python does not."""

from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")
U = TypeVar("U")


def map_in_two_threads(work: Callable[[T], U], items: Sequence[T], pays: bool) -> list[U]:
    """`work` must change nothing that items share. It `pays` where each takes some milliseconds.

    >>> map_in_two_threads(abs, [-1, 2, -3], pays=True)
    [1, 2, 3]
    """
    if not pays or len(items) < 2:
        return list(map(work, items))
    from concurrent.futures import ThreadPoolExecutor  # most runs need not load it

    with ThreadPoolExecutor(max_workers=2) as threads:
        return list(threads.map(work, items))
