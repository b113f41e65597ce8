"""Rescheduling after delays, blockages and slow orders, and resolving a draft's conflicts."""

from collections import deque
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from diaeditor._i18n import tr
from diaeditor.model.corridors import LinePart
from diaeditor.model.document import Document
from diaeditor.planning.reschedule.case import Case, Rescheduled, Restriction


def answers(document: Document, index: int, case: Case) -> Iterator[Rescheduled]:
    """Each as it comes, for the window to show."""
    # Only the process that searches loads the searches.
    from diaeditor.planning.reschedule.resolving import resolved
    from diaeditor.planning.reschedule.search import rescheduled

    return (resolved if case.is_draft else rescheduled)(document, index, case)


def best_rescheduled(document: Document, index: int, case: Case) -> Rescheduled:
    (last,) = deque(answers(document, index, case), maxlen=1)
    return last


def restrictions_along(
    parts: Sequence[LinePart],
    hours: tuple[int, int],
    direction: str | None,
    speed_kmh: float | None = None,
    clear_blocks: int | None = None,
) -> list[Restriction]:
    """A blockage or, with a speed, a slow order: one for each line of a stretch. `direction` is the stretch's own."""
    start, end = hours
    return [
        Restriction(part.line, part.first, part.last, start, end, part.on_line(direction), speed_kmh, clear_blocks)
        for part in parts
    ]


def with_rescheduled(document: Document, index: int, result: Rescheduled) -> Document:
    """The plan stays, and the result becomes the last timetable."""
    name = tr("{name} (rescheduled)", name=document.timetables[index].name).strip()
    name = _unused_name(name, [timetable.name for timetable in document.timetables])
    patterns = result.best.timetable.patterns if result.case.is_draft else ()  # a disturbed day has none
    added = replace(result.best.timetable, name=name, patterns=patterns)
    return replace(document, timetables=(*document.timetables, added))


def _unused_name(name: str, taken: Collection[str]) -> str:
    """
    >>> _unused_name("B", ["A"]), _unused_name("A", ["A", "A 2"])
    ('B', 'A 3')
    """
    unused, number = name, 1
    while unused in taken:
        number += 1
        unused = f"{name} {number}"
    return unused
