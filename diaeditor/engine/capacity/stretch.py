"""A measured stretch, and the figures that follow from its occupancy. docs/reference/capacity.md defines each."""

from dataclasses import dataclass
from typing import NamedTuple

from diaeditor.engine.capacity.bottleneck import Bottleneck
from diaeditor.engine.capacity.open_hours import OpenHours
from diaeditor.engine.capacity.query import BOTH
from diaeditor.model.capacity_sections import CapacitySection
from diaeditor.model.clock import HOUR
from diaeditor.model.encodings import Direction
from diaeditor.model.facts import FactKind
from diaeditor.model.figures import Fact


class Quote(NamedTuple):
    """What a planner quotes: one direction (편도), by the day, or by the hour for a peak."""

    trains: float  # run; on single track the mean of the two directions
    capacity: int
    per_hour: bool
    plausible: tuple[int, int] | None  # the lowest and highest capacity that plausible values give, if they differ


@dataclass(frozen=True)
class Stretch:
    """On single track every figure is for both directions together, unless it says one way."""

    line: int
    first: int  # positions on the line of what was measured, the lower first
    last: int
    direction: str  # a `Direction`, or `BOTH`
    day: int | None  # None where all days are alike
    trains: int
    keys: frozenset[int]
    occupancy_s: float
    line_occupancy_s: float  # the same, or less where the tracks of a terminus or junction set the figure
    hours: OpenHours
    operated_headway_s: float | None  # None with only one train in the day
    bottleneck: Bottleneck
    basis: tuple[Fact, ...]  # what the bottleneck rests on: the assumed facts first, and of them the weightiest
    span: tuple[int, int]  # the positions by which it is named: those of its named section, if it rules one
    section: CapacitySection | None = None
    part_way_trains: int = 0  # those of `trains` that do not run its whole length
    cuts_overtakes: bool = False  # one of its trains overtakes, or is overtaken by, a train outside the window
    turning_not_counted: tuple[int, ...] = ()  # stations at its ends where most trains end, with no set that turns
    plausible_headways_s: tuple[float, float] | None = None  # the shortest and longest; `ranges` adds them
    against: bool = False  # as in its query

    @property
    def side(self) -> int:
        """1 where its trains run up the line; 0 where they run down it, or both ways."""
        return int(self.direction == (Direction.DOWN if self.against else Direction.UP))

    @property
    def directions(self) -> int:
        return 2 if self.direction == BOTH else 1

    @property
    def mean_headway_s(self) -> float:
        return self.occupancy_s / self.trains

    @property
    def limit_per_day(self) -> int:
        return self.hours.limit_per_day(self.mean_headway_s)

    @property
    def capacity_per_day(self) -> int:
        return self.hours.per_day(self.mean_headway_s)

    @property
    def capacity_one_way(self) -> int:
        return self.capacity_per_day // self.directions

    @property
    def load(self) -> float | None:
        """선로이용률: trains run over the capacity of the same hours. None where those are closed throughout."""
        if not self.hours.counted_in_window_s:
            return None
        if self.window_s == 24 * HOUR and self.capacity_per_day:
            return self.trains / self.capacity_per_day
        return self.occupancy_s / self.hours.counted_in_window_s

    @property
    def quote(self) -> Quote:
        """The one headline. Whatever shows a stretch's capacity shows this."""
        per_hour = self.hours.is_peak
        trains_at = self.hours.per_hour if per_hour else self.hours.per_day
        trains = self.trains / self.directions * (HOUR / self.window_s if per_hour else 1)
        shortest_s, longest_s = self.plausible_headways_s or (self.mean_headway_s, self.mean_headway_s)
        low, own, high = (trains_at(each * self.directions) for each in (longest_s, self.mean_headway_s, shortest_s))
        return Quote(trains, own, per_hour, (low, high) if low < high else None)

    @property
    def rests_on(self) -> FactKind:
        """The least sure kind of fact in its basis."""
        kinds = {fact.kind for fact in self.basis}
        return next((kind for kind in (FactKind.ASSUMED, FactKind.KNOWN) if kind in kinds), FactKind.STATED)

    @property
    def published_per_day(self) -> int | None:
        return self.section.published_per_day if self.section else None

    @property
    def window_s(self) -> int:
        return self.hours.window_s

    @property
    def utilisation(self) -> float:
        return self.hours.rules.utilisation

    @property
    def share(self) -> float:
        return self.occupancy_s / self.window_s

    @property
    def recommended(self) -> float:
        """UIC's limit on `share`."""
        return self.hours.recommended_share


def busiest_first(stretches: list[Stretch]) -> list[Stretch]:
    """By load, before capacity is rounded down. Equals stay in their order."""
    return sorted(stretches, key=lambda each: -round(each.occupancy_s / (each.hours.counted_in_window_s or 1), 8))
