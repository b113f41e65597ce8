"""What goes on paper, and how it is split into sheets."""

import math
from dataclasses import dataclass, field

from diaeditor.drawing.diagram import Filter
from diaeditor.model.clock import HOUR

# Landscape.
PAPERS_MM = {
    "A4": (297, 210),
    "A3": (420, 297),
    "A2": (594, 420),
    "A1": (841, 594),
    "A0": (1189, 841),
    "B4": (364, 257),
    "B3": (515, 364),
    "LETTER": (279.4, 215.9),
}


@dataclass(frozen=True)
class PageSetup:
    line: int = 0
    grid: str = "10min"
    paper: str = "A3"
    hours: tuple[int, int] | None = None  # None: the hours in which trains run
    between: tuple[int, int] | None = None  # positions on the line
    only: Filter = field(default_factory=Filter)
    route: tuple[str, str] | None = None  # in place of the line: from one station to another
    by_running_time: bool = False


def split_hours(hours: tuple[int, int], width_mm: float, mm_per_hour: float) -> list[tuple[int, int]]:
    """Whole hours on each sheet, shared out evenly.

    >>> [(a // 3600, b // 3600) for a, b in split_hours((0, 86400), 370, 20)]
    [(0, 12), (12, 24)]
    """
    start, end = hours
    if (end - start) / HOUR * mm_per_hour <= width_mm:
        return [hours]
    sheets = math.ceil((end - start) / HOUR / max(1, width_mm // mm_per_hour))
    each = math.ceil((end - start) / HOUR / sheets) * HOUR
    return [(time, min(time + each, end)) for time in range(start, end, each)]
