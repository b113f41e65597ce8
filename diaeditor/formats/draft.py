"""What a reader of another program's file hands on: its contents as they stand, before anything is inferred."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from types import MappingProxyType
from typing import NamedTuple

from diaeditor.model.document import Document, Note

Distance = Callable[[str, str], float | None]  # km between two stations, where the file gives it
ASSUMED_KMH = 60  # where there is nothing but running times
SPACED_BY_TIME = Note("spaced_by_time", {"speed": ASSUMED_KMH})


class Draft(NamedTuple):
    document: Document  # its calls hold clock times; it may have no lines
    distance: Distance | None = None
    day_starts: int = 0  # a train that sets out before this time belongs to the night after
    samples: Sequence[str] = ()  # timetables that are not run, so that nothing may be inferred from them
    equal_times: bool = False  # an arrival equal to its departure may only be a copy of it
    patchy: bool = False  # it gives arrivals only here and there
    km_estimated: bool = False  # its distances are not measured along the line
    # By a train's key, the name of the railway that it runs on. Two railways may share stations, but never track.
    railways: Mapping[int, str] = MappingProxyType({})
    day: date | None = None  # where the file's trains differ by date: the one that was read
    on_day: "Callable[[date], Draft] | None" = None  # and the same file, read for another


def distinct(names: Iterable[str]) -> list[str]:
    """
    >>> distinct(["A", "A", "", "A (2)"])
    ['A', 'A (2)', '#3', 'A (2) (2)']
    """
    result: dict[str, None] = {}
    counts = Counter[str]()
    for position, name in enumerate(names, 1):
        candidate = base = name or f"#{position}"
        while candidate in result:
            counts[base] += 1
            candidate = f"{base} ({counts[base] + 1})"
        result[candidate] = None
    return list(result)


def counted(code: str, count: int) -> list[Note]:
    return [Note(code, {"count": count})] if count else []
