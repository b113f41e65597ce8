"""What the diagram and the signalling give each published formula. docs/reference/study.md says how each is taken."""

from enum import StrEnum
from typing import NamedTuple

import numpy as np

from diaeditor._i18n import later
from diaeditor.engine import facts
from diaeditor.engine.capacity.query import BOTH
from diaeditor.engine.rules import opposing
from diaeditor.formulas.calculator import Given
from diaeditor.formulas.line_capacity import PAIRS
from diaeditor.model.facts import FactKind
from diaeditor.model.figures import Figure
from diaeditor.model.rules import Rules
from diaeditor.studies.signalling import SafeHeadways, assumed_figures
from diaeditor.studies.traffic import ClassFigures, Traffic

_ALIKE = 1.05  # classes whose speeds are this close run as one
_DOUBLE_ONLY = later("It is for double track, where trains follow one another.")
_ONE_SPEED = later("It needs fast and slow trains, and here all run at one speed.")
_MIXED = later("It is for one kind of train at one speed, and here speeds differ.")
_OF_MIXED_TRAFFIC = ("yamagishi", "yamagishi-full", "ki-park", "overtaking-distance", "slow-headway")
METHOD_NAMES = (
    *("yamagishi", "yamagishi-full", "ki-park", "uic405", "single-track", "emu"),
    *("hourly", "overtaking-distance", "slow-headway", "safe-headway"),
)


class Source(StrEnum):
    DIAGRAM = "diagram"
    SIGNALLING = "signalling"
    RULES = "rules"  # stated in the document's rules
    DEFAULT = "default"
    USER = "user"


class Taken(NamedTuple):
    """An input's value, and where it comes from."""

    value: Given
    source: Source = Source.DIAGRAM
    assumed: bool = False


Inputs = dict[str, Taken]


def speed_groups(classes: list[ClassFigures]) -> list[list[ClassFigures]]:
    """Ki and Park's groups, the fastest first: freight, or else the slowest class; and the rest cut in two."""
    if classes[0].speed_kmh <= classes[-1].speed_kmh * _ALIKE:
        return [classes]
    last = [each for each in classes if each.freight and each is not classes[0]] or classes[-1:]
    rest = [each for each in classes if each not in last]
    if len(rest) == 1:
        return [rest, last]
    cut = max(range(1, len(rest)), key=lambda cut: _contrast(rest[:cut], rest[cut:]))
    return [rest[:cut], rest[cut:], last]


def _contrast(faster: list[ClassFigures], slower: list[ClassFigures]) -> float:
    """The variance between two groups, as a multiple. It is greatest where each is most alike within itself."""
    one, other = _merged(faster), _merged(slower)
    return one.trains * other.trains * (3600 / max(other.speed_kmh, 1) - 3600 / max(one.speed_kmh, 1)) ** 2


def inputs_by_method(traffic: Traffic) -> dict[str, Inputs | str]:
    """For a method that does not suit the stretch, the reason, which is translated when it is shown."""
    reader = _Reader(traffic)
    found: dict[str, Inputs | str] = dict.fromkeys(METHOD_NAMES, _DOUBLE_ONLY)
    found["uic405"] = reader.uic_405()
    if traffic.stretch.direction == BOTH:
        return found | {"single-track": reader.single_track()}
    found["single-track"] = later("It is for single track.")
    found["safe-headway"] = reader.safe_headway()
    if len(reader.groups) == 1:
        return found | dict.fromkeys(_OF_MIXED_TRAFFIC, _ONE_SPEED) | reader.of_one_speed()
    return found | dict.fromkeys(("emu", "hourly"), _MIXED) | reader.of_mixed_traffic()


def _merged(group: list[ClassFigures]) -> ClassFigures:
    trains = sum(each.trains for each in group)
    figures = [(each.run_min, each.dwell_min, each.speed_kmh, each.length_m) for each in group]
    run, dwell, speed, length = np.average(figures, axis=0, weights=[each.trains for each in group]).tolist()
    return ClassFigures(", ".join(each.name for each in group), trains, run, dwell, speed, length, False)


class _Reader:
    def __init__(self, traffic: Traffic) -> None:
        self.traffic, self.layout = traffic, traffic.layout
        self.groups, self.everything = speed_groups(traffic.classes), _merged(traffic.classes)
        self.headways, self.assumed = SafeHeadways(traffic), assumed_figures(traffic)
        rules = self.layout.rules
        is_stated = "utilisation" in rules.stated or rules.utilisation != Rules.utilisation
        self.utilisation = Taken(rules.utilisation, Source.RULES if is_stated else Source.DEFAULT)
        self.sections = Taken(len(traffic.links))

    def signalling(self, value: Given) -> Taken:
        return Taken(value, Source.SIGNALLING, bool(self.assumed))

    def like_trains(self, value: Given) -> Taken:
        """For h, which a halt can decide."""
        by_assumed_halts = self.headways.halts_decide and self._loops_assumed()
        return Taken(value, Source.SIGNALLING, bool(self.assumed) or by_assumed_halts)

    def uic_405(self) -> Inputs | str:
        headway_s = self.traffic.mean_minimum_headway_s
        if not headway_s:
            return later("It needs at least two trains.")
        headway = self.signalling(headway_s / 60)
        return {"headway_min": headway, "sections": self.sections, "utilisation": self.utilisation}

    def single_track(self) -> Inputs:
        traffic, count = self.traffic, len(self.traffic.links)
        leg_min = float((traffic.stack.arr[traffic.rows + 1] - traffic.stack.dep[traffic.rows]).mean()) / 60
        run_min = leg_min * count + self.everything.dwell_min * (count - 1)
        handling_min = float(max(opposing.handover_s(self.layout, way) for way in traffic.ways)) / 60
        # Where the section ends depends on the loops, and on the track being single.
        of_the_track = {Figure.STATION_TRACKS, Figure.TRACKS}
        return {
            "run_min": Taken(run_min, assumed=bool(self.assumed & of_the_track)),
            "handling_min": Taken(handling_min, Source.SIGNALLING, bool(self.assumed - of_the_track)),
            "utilisation": self.utilisation,
        }

    def safe_headway(self) -> Inputs | str:
        if not (block_m := self.traffic.block_m):
            return later("It needs the block length of automatic block.")
        block = Taken(block_m, Source.SIGNALLING, Figure.BLOCK in self.assumed)
        return {"block_m": block, "speed_kmh": Taken(_merged(self.groups[0]).speed_kmh)}

    def of_one_speed(self) -> dict[str, Inputs]:
        h = self.headways.like_trains_min(self.traffic.classes)
        emu = {"headway_min": self.like_trains(h)}
        if self.utilisation.source is Source.RULES:  # otherwise the formula's own, which is higher
            emu["utilisation"] = self.utilisation
        dwell_s = 60 * min(self.everything.dwell_min, h / 2)  # the headway between like trains already holds it
        return {"emu": emu, "hourly": {"headway_s": self.like_trains(60 * h - dwell_s), "dwell_s": Taken(dwell_s)}}

    def of_mixed_traffic(self) -> dict[str, Inputs]:
        traffic, headways = self.traffic, self.headways
        fast_classes, slow_classes = self.groups[0], [each for group in self.groups[1:] for each in group]
        fast, slow, slowest = _merged(fast_classes), _merged(slow_classes), _merged(self.groups[-1])
        runs = [traffic.runs_of({each.name for each in group}) for group in self.groups]
        r = self.signalling(headways.arrival_min(slow_classes, fast_classes))
        short = {
            "counts": Taken((fast.trains, slow.trains)),
            "h": self.like_trains(headways.like_trains_min(traffic.classes)),
            "r": r,
            "u": self.signalling(headways.departure_min(slow_classes, fast_classes)),
            "utilisation": self.utilisation,
        }
        parts = Taken(len(traffic.loops) + 1, assumed=self._loops_assumed())
        line = {"sections": self.sections, "overtaking_sections": parts, "utilisation": self.utilisation}
        times = {"run_min": Taken((fast.run_min, slow.run_min)), "dwell_min": Taken((fast.dwell_min, slow.dwell_min))}
        speeds = {"slow_kmh": Taken(slowest.speed_kmh), "fast_kmh": Taken(fast.speed_kmh), "r": r}
        lengths = (facts.of_class(self.layout.classes[each.name], self.layout.rules) for each in self.groups[-1])
        length = Taken(slowest.length_m, assumed=any(fact.kind is FactKind.ASSUMED for fact in lengths))
        interval = Taken(traffic.stretch.window_s / 60 / max(runs[0], 1))
        distance = parts._replace(value=traffic.length_km / (len(traffic.loops) + 1))
        return {
            "yamagishi": short,
            "yamagishi-full": short | line | times | {"groups": Taken(runs[0])},
            "ki-park": self._of_three_groups() | line | {"groups": Taken(tuple(runs[:2]))},
            "overtaking-distance": speeds | {"headway_min": interval, "length_m": length},
            "slow-headway": speeds | {"distance_km": distance},
        }

    def _of_three_groups(self) -> Inputs:
        """Where there are only two, the third is like the second and has no trains."""
        groups, headways = [*self.groups, self.groups[-1]][:3], self.headways
        merged = [_merged(group) for group in groups]
        pairs = [(groups[slow - 1], groups[fast - 1]) for slow, fast in PAIRS]
        return {
            "counts": Taken(tuple(each.trains if n < len(self.groups) else 0 for n, each in enumerate(merged))),
            "run_min": Taken(tuple(each.run_min for each in merged)),
            "dwell_min": Taken(tuple(each.dwell_min for each in merged)),
            "h": self.like_trains(tuple(headways.like_trains_min(slow + fast) for slow, fast in pairs)),
            "r": self.signalling(tuple(headways.arrival_min(slow, fast) for slow, fast in pairs)),
            "u": self.signalling(tuple(headways.departure_min(slow, fast) for slow, fast in pairs)),
        }

    def _loops_assumed(self) -> bool:
        stretch = self.traffic.stretch
        inner = (facts.of_station(self.layout, stretch.line, each) for each in range(stretch.first + 1, stretch.last))
        return any(fact.kind is FactKind.ASSUMED and fact.source != facts.LOOP_KNOWN for fact in inner)
