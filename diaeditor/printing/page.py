"""What goes on paper, and how it is split into sheets."""

import math
from dataclasses import dataclass, field

from diaeditor._i18n import tr
from diaeditor.drawing.axis import Axis
from diaeditor.drawing.diagram import Filter
from diaeditor.model.clock import HOUR
from diaeditor.model.errors import InputError
from diaeditor.model.named_ways import Corridor
from diaeditor.model.print_settings import PrintSettings
from diaeditor.model.timetable import Timetable

MM = 20  # painter units in a millimetre: 508 dpi
MOST_SHEETS = 500
_STEPS_S = (HOUR, 1800, 600)  # sheets begin on the roundest of these that takes no more paper


@dataclass(frozen=True)
class PageSetup:
    settings: PrintSettings = field(default_factory=PrintSettings)
    line: int = 0
    hours: tuple[int, int] | None = None  # in place of the settings'
    between: tuple[int, int] | None = None  # positions on the line or corridor, in place of the settings' stations
    only: Filter = field(default_factory=Filter)
    route: Corridor | None = None  # in place of the line
    by_running_time: bool = False
    against: Timetable | None = None  # the timetable that this one revises; it may be from another file


def station_keys(axis: Axis) -> list[str]:
    return [axis.network.stations[index].key for index in axis.stations]


def split_hours(hours: tuple[int, int], room_s: float, overlap_s: int = 0) -> list[tuple[int, int]]:
    """Shared out evenly; each sheet runs on into the next by the overlap.

    >>> [(a / 3600, b / 3600) for a, b in split_hours((0, 86400), 18 * 3600, 1800)]
    [(0.0, 12.5), (12.0, 24.0)]
    """
    start, end = hours
    if end - start <= room_s + 1e-6:
        return [hours]
    counts = {
        step: math.ceil((end - start - overlap_s) / most)
        for step in _STEPS_S
        if (most := (room_s - overlap_s) // step * step) > 0
    }
    if not counts and room_s - overlap_s >= 60:
        counts = {60: math.ceil((end - start - overlap_s) / ((room_s - overlap_s) // 60 * 60))}
    if not counts:
        raise InputError(tr("at this scale a sheet holds no more than the overlap; reduce one of them"))
    step, sheets = min(counts.items(), key=lambda each: each[1])
    each = math.ceil((end - start - overlap_s) / sheets / step) * step
    return [(time, min(time + each + overlap_s, end)) for time in range(start, end - overlap_s, each)]


def split_stations(between: tuple[int, int], sheets: int) -> list[tuple[int, int]]:
    """Each sheet repeats the last section of the one before.

    >>> split_stations((0, 10), 2)
    [(0, 5), (4, 10)]
    """
    first, last = between
    sheets = min(sheets, last - first)
    cuts = [first + (last - first) * n // sheets for n in range(sheets + 1)]
    return [(max(cuts[n] - 1, first), cuts[n + 1]) for n in range(sheets)]


def refuse_too_many(sheets: int) -> None:
    if sheets > MOST_SHEETS:
        raise InputError(tr("that would take {count} sheets, and the limit is {most}", count=sheets, most=MOST_SHEETS))
