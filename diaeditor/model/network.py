"""Stations and the lines that join them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from enum import StrEnum
from functools import cached_property
from typing import Any, NamedTuple

from diaeditor.model.clock import DAILY, DAY
from diaeditor.model.encodings import Direction, TrackSet
from diaeditor.model.facts import Sources
from diaeditor.model.memory import Caching

# Keys of a file that this version does not know, kept so that saving loses nothing.
Extra = Mapping[str, Any]


class BlockSystem(StrEnum):
    """폐색 방식."""

    AUTOMATIC = "automatic"  # 자동폐색
    INTERLOCKED = "interlocked"  # 연동폐색
    TOKEN = "token"  # 통표폐색
    HEADWAY = "headway"  # where the signals are unknown
    CAB = "cab"  # 차내신호
    MOVING = "moving"  # 이동폐색


BLOCK_SYSTEMS = tuple(BlockSystem)
HALT = "halt"  # a station's `kind` (간이역)
MAX_TRACKS = TrackSet.MOST
# The smallest and largest value of each figure of a section.
SECTION_LIMITS = {
    "tracks": (1, 2),
    "aspects": (2, 6),
    "block_length_m": (20, 100_000),
    "headway_s": (1, 7200),
    "handling_s": (0, 7200),
    "buffer_blocks": (0, 5),
    "rising_permille": (0, 500),
    "falling_permille": (0, 500),
    "speed_kmh": (1, 1000),
}
MAX_KM = 20_000


@dataclass(frozen=True)
class Track:
    name: str
    direction: Direction | None = None  # None serves both
    length_m: float | None = None
    extra: Extra = field(default_factory=dict)


@dataclass(frozen=True)
class Move:
    """A train leaves a station for a neighbouring one, or arrives from it."""

    neighbour: str
    leaves: bool
    line: str | None = None  # None: on any
    track: str | None = None  # likewise
    extra: Extra = field(default_factory=dict)


@dataclass(frozen=True)
class CrossingMoves:
    """Two moves whose paths cross on the flat (평면교차)."""

    moves: tuple[Move, Move]
    gap_s: float | None = None  # None: the rules' `crossing_gap_s`
    extra: Extra = field(default_factory=dict)


@dataclass(frozen=True)
class Station:
    name: str
    id: str | None = None
    tracks: tuple[Track, ...] = ()  # empty: unknown
    kind: str | None = None
    assumed: tuple[str, ...] = ()
    extra: Extra = field(default_factory=dict)
    known: Sources = field(default_factory=dict)  # "tracks"; or only "loop", where their number is assumed
    crossing_moves: tuple[CrossingMoves, ...] = ()

    @property
    def key(self) -> str:
        """What lines and calls refer to."""
        return self.id or self.name

    @property
    def loop_is_assumed(self) -> bool:
        """Whether its tracks are assumed, with no source that at least says that it has a loop."""
        return bool(self.assumed) and "loop" not in self.known


@dataclass(frozen=True)
class Section:
    """Track and signalling between two stations. None leaves a value to the line, and then to the rules."""

    tracks: int | None = None
    block: BlockSystem | None = None
    aspects: int | None = None
    block_length_m: float | None = None
    signals_km: Mapping[Direction, tuple[float, ...]] | None = None
    speed_steps_kmh: tuple[float, ...] | None = None  # cab signalling, falling to 0
    buffer_blocks: int | None = None
    headway_s: float | None = None
    handling_s: float | None = None
    rising_permille: float | None = None  # ruling gradients, as a down train meets them
    falling_permille: float | None = None
    speed_kmh: float | None = None  # the line speed
    assumed: tuple[str, ...] = ()  # the values above that were inferred and not yet confirmed
    known: Sources = field(default_factory=dict)
    extra: Extra = field(default_factory=dict)

    def given(self) -> dict[str, Any]:
        return {name: value for name in _SECTION_VALUES if (value := getattr(self, name)) is not None}

    def over(self, base: "Section") -> "Section":
        """`base` with this section's values laid over it."""
        given = self.given()
        if not (given or self.assumed or self.known or self.extra):  # as on most sections
            return base
        if "block_length_m" in given:
            given.setdefault("signals_km", None)  # or the line's signals would hide this section's own blocks
        inherited = tuple(name for name in base.assumed if name not in given)
        known = {name: source for name, source in base.known.items() if name not in given} | dict(self.known)
        return replace(base, **given, assumed=inherited + self.assumed, known=known, extra={**base.extra, **self.extra})


_SECTION_VALUES = tuple(each.name for each in fields(Section) if each.name not in ("assumed", "known", "extra"))


@dataclass(frozen=True)
class LineStation:
    station: str
    km: float
    section: Section = field(default_factory=Section)  # the stretch to the next station
    extra: Extra = field(default_factory=dict)
    assumed: tuple[str, ...] = ()  # "km", where it is an estimate
    known: Sources = field(default_factory=dict)


@dataclass(frozen=True)
class Possession:
    """A maintenance window between two stations of a line."""

    from_station: str
    to_station: str
    start: int
    end: int  # before `start`: on the next day
    direction: Direction | None = None
    days: int = DAILY
    extra: Extra = field(default_factory=dict)

    @property
    def until(self) -> int:
        return self.end + (DAY if self.end < self.start else 0)


class FeatureKind(StrEnum):
    """Each is named as its list is in a file."""

    GRADIENTS = "gradients"
    CURVES = "curves"
    TUNNELS = "tunnels"
    SPEED_LIMITS = "speed_limits"
    POINTS = "points"


# For each kind of feature that has a value: its name in a file, and its smallest and largest.
FEATURE_VALUES = {
    FeatureKind.GRADIENTS: ("permille", -500, 500),  # rising for a down train
    FeatureKind.CURVES: ("radius_m", 10, 100_000),
    FeatureKind.TUNNELS: ("air_factor", 1, 10),
    FeatureKind.SPEED_LIMITS: ("kmh", 1, 1000),
}
TUNNEL_AIR_FACTOR = 2


@dataclass(frozen=True)
class Feature:
    """Something along a line, between two km. Points lie at one, and face the trains of their `direction`."""

    kind: FeatureKind
    from_km: float
    to_km: float
    value: float = 0
    direction: Direction | None = None  # of a speed limit; None: both
    train_class: str | None = None  # likewise
    extra: Extra = field(default_factory=dict)


@dataclass(frozen=True)
class Line(Caching):
    name: str
    stations: tuple[LineStation, ...]  # in the down direction
    section: Section = field(default_factory=Section)
    maintenance: tuple[Possession, ...] = ()
    extra: Extra = field(default_factory=dict)
    features: tuple[Feature, ...] = ()

    def features_of(self, kind: FeatureKind) -> list[Feature]:
        return [each for each in self.features if each.kind == kind]

    def section_after(self, index: int) -> Section:
        return self._sections[index]

    @cached_property
    def _sections(self) -> list[Section]:
        plain = Section()
        return [self.section if each.section == plain else each.section.over(self.section) for each in self.stations]

    def span(self, one: str, other: str) -> tuple[int, int] | None:
        """Positions of two stations, the lower first. A station named twice means the whole of a loop."""
        places = [[i for i, each in enumerate(self.stations) if each.station == key] for key in (one, other)]
        pairs = [(min(a, b), max(a, b)) for a in places[0] for b in places[1] if a != b]
        return min(pairs, key=lambda pair: pair[1] - pair[0], default=None)


def line_of_sections(line: Line, sections: Sequence[Section]) -> Line:
    """The line with these sections: its commonest values as its default, and the others on their sections."""
    each_section = [_values_with_facts(section) for section in sections]
    # A value that some sections lack cannot be the default, or they would inherit it.
    shared = [name for name in each_section[0] if all(name in values for values in each_section)]
    usual = {name: Counter(values[name] for values in each_section).most_common(1)[0][0] for name in shared}
    unusual = [{name: value for name, value in own.items() if value != usual.get(name)} for own in each_section]
    entries = zip(line.stations, [*unusual, {}], strict=True)
    stations = tuple(replace(entry, section=_section_of(values)) for entry, values in entries)
    return replace(line, stations=stations, section=_section_of(usual))


class _ValueWithFacts(NamedTuple):
    value: Any
    assumed: bool
    source: str | None


def _values_with_facts(section: Section) -> dict[str, _ValueWithFacts]:
    given = section.given().items()
    return {name: _ValueWithFacts(value, name in section.assumed, section.known.get(name)) for name, value in given}


def _section_of(values: dict[str, _ValueWithFacts]) -> Section:
    return Section(
        **{name: each.value for name, each in values.items()},
        assumed=tuple(name for name, each in values.items() if each.assumed),
        known={name: each.source for name, each in values.items() if each.source},
    )


def km_out_of_order(kms: list[float]) -> int | None:
    """The first position at which km posts turn back. They may rise or fall, and repeat."""
    sign = 1 if kms[-1:] >= kms[:1] else -1
    return next((i for i in range(1, len(kms)) if sign * (kms[i] - kms[i - 1]) < 0), None)
