"""How a document is printed. It is saved with the document."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from diaeditor.model.named_ways import Rename
from diaeditor.model.network import Extra

GRID_NAMES = ("1h", "10min", "2min", "1min")
ROLL = "ROLL"
# Landscape; the B sizes are JIS. A roll is cut to length, up to the 200 inches that PDF readers take.
PAPERS_MM = {
    "A4": (297, 210),
    "A3": (420, 297),
    "A2": (594, 420),
    "A1": (841, 594),
    "A0": (1189, 841),
    "B5": (257, 182),
    "B4": (364, 257),
    "B3": (515, 364),
    "B2": (728, 515),
    "B1": (1030, 728),
    "B0": (1456, 1030),
    "LETTER": (279.4, 215.9),
    ROLL: (5080, 594),
}
PRINT_LIMITS = {"mm_per_hour": (1, 10_000), "overlap_min": (0, 120), "station_sheets": (1, 100)}
STRICT_FLAGS = ("portrait", "fit", "plain_margins", "monochrome", "minutes", "conflicts", "stairs")
LENIENT_FLAGS = ("by_running_time", "branches", "capacity", "long_page")  # a file may hold these keys as its own
PRINT_FLAGS = STRICT_FLAGS + LENIENT_FLAGS


@dataclass(frozen=True)
class PrintSettings:
    grid: str = "10min"
    paper: str = "A3"
    mm_per_hour: float | None = None  # None: the grid's own
    overlap_min: float = 10
    station_sheets: int | None = None  # None: as many as the names need
    portrait: bool = False
    fit: bool = False  # all the hours across one sheet, whatever the scale
    plain_margins: bool = False  # names and km alone
    monochrome: bool = False
    minutes: bool = False
    conflicts: bool = False
    stairs: bool = False
    in_force: str = ""
    extra: Extra = field(default_factory=dict)
    hours: tuple[int, int] | None = None  # None: the hours in which trains run
    between: tuple[str, str] | None = None  # keys of stations; a line that lacks either is printed whole
    by_running_time: bool = False  # stations are spaced by running time, not by distance
    branches: bool = False  # the lines that branch off are drawn too
    capacity: bool = False  # each section's capacity and load, in the margin
    long_page: bool = False  # one page as high as the paper and as long as the hours need, for a roll plotter
    against: str = ""  # the name of the timetable that this one revises

    def renamed(self, station: Rename) -> "PrintSettings":
        return replace(self, between=(station(self.between[0]), station(self.between[1]))) if self.between else self

    def span_among(self, keys: Sequence[str]) -> tuple[int, int] | None:
        """The positions of `between` among a line's stations, the lower first. On a loop, its order tells which part.

        >>> PrintSettings(between=("C", "A")).span_among("ABCA"), PrintSettings(between=("C", "A")).span_among("ABC")
        ((2, 3), (0, 2))
        """
        if not self.between:
            return None
        for one, other in (self.between, self.between[::-1]):
            if one in keys and other in keys[(first := keys.index(one)) + 1 :]:
                return first, keys.index(other, first + 1)
        return None
