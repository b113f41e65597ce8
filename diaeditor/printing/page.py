"""What goes on paper, and how it is split into sheets."""

import math
from dataclasses import dataclass, field
from itertools import pairwise

from diaeditor._i18n import tr
from diaeditor.drawing.axis import Axis
from diaeditor.drawing.diagram import Filter
from diaeditor.model.arrays import Floats
from diaeditor.model.clock import HOUR
from diaeditor.model.errors import InputError
from diaeditor.model.named_ways import Corridor
from diaeditor.model.print_settings import PrintSettings
from diaeditor.model.timetable import Timetable

MM = 20  # painter units in a millimetre: 508 dpi
MOST_SHEETS = 500
_STEPS_S = (HOUR, 1800, 600, 60)  # sheets are cut on the first of these that they have room for
_NO_OVERLAP_UP_TO_S = 600
_SLACK_S = 1e-6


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

    @property
    def spaced_by_running_time(self) -> bool:
        return self.by_running_time or self.settings.by_running_time


def station_keys(axis: Axis) -> list[str]:
    return [axis.network.stations[index].key for index in axis.stations]


def split_hours(hours: tuple[int, int], room_s: float, overlap_s: int = 0) -> list[tuple[int, int]]:
    """Sheets are cut on the hour; only a scale too large for that is cut more finely.

    An overlap is rounded up to whole hours. The usual ten minutes or less are none: such sheets meet on an hour's line.

    >>> [(a / 3600, b / 3600) for a, b in split_hours((0, 86400), 18 * 3600, 1800)]
    [(0.0, 13.0), (12.0, 24.0)]
    """
    if hours[1] - hours[0] <= room_s + _SLACK_S:
        return [hours]
    for step_s in _STEPS_S:
        shared = math.ceil(overlap_s / step_s) if overlap_s > _NO_OVERLAP_UP_TO_S else 0
        most = int((room_s + _SLACK_S) // step_s) - shared
        if most > 0:
            return _without_slivers(_in_steps(hours, step_s, most, shared), room_s)
    raise InputError(tr("at this scale a sheet holds no more than the overlap; reduce one of them"))


def _in_steps(hours: tuple[int, int], step_s: int, most: int, shared: int) -> list[tuple[int, int]]:
    """Each sheet has at most `most` steps of its own, and `shared` more that the next one repeats."""
    start, end = hours
    first = start // step_s
    last = math.ceil(end / step_s) - shared
    cuts = [*range(first, last, most), last]
    if len(cuts) > 2 and last - cuts[-2] <= most / 2:
        cuts[-2] = math.ceil((cuts[-3] + last) / 2)  # the last two share, so that neither is nearly empty
    return [(max(begin * step_s, start), min((stop + shared) * step_s, end)) for begin, stop in pairwise(cuts)]


def _without_slivers(spans: list[tuple[int, int]], room_s: float) -> list[tuple[int, int]]:
    """The odd minutes at either end of the hours join their neighbour, if it has room."""
    joined = spans[:1]
    for start, end in spans[1:]:
        if end - joined[-1][0] <= room_s + _SLACK_S:
            joined[-1] = joined[-1][0], end
        else:
            joined.append((start, end))
    return joined


def split_stations(between: tuple[int, int], sheets: int, y: Floats | None = None) -> list[tuple[int, int]]:
    """Evenly by sections, or by the stations' `y` if it is given. Each repeats the last section of the one before.

    >>> split_stations((0, 10), 2)
    [(0, 5), (4, 10)]
    """
    first, last = between
    sheets = min(sheets, last - first)
    cuts = [first + (last - first) * n // sheets for n in range(sheets + 1)]
    if y is not None:
        for n in range(1, sheets):
            nearest = int(abs(y - (y[first] + (y[last] - y[first]) * n / sheets)).argmin())
            cuts[n] = min(max(nearest, cuts[n - 1] + 1), last - (sheets - n))  # each keeps a section of its own
    return [(max(cuts[n] - 1, first), cuts[n + 1]) for n in range(sheets)]


def refuse_too_many(sheets: int) -> None:
    if sheets > MOST_SHEETS:
        raise InputError(tr("that would take {count} sheets, and the limit is {most}", count=sheets, most=MOST_SHEETS))
