"""The capacities that plausible values give, where a stretch rests on an assumed one.

The stretch is compressed twice more, on railways on which every assumed figure is at its worst and at its best.
Source of the values: docs/reference/capacity.md, "What a figure rests on".
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from diaeditor.engine import facts
from diaeditor.engine.capacity.basis import facts_of_way
from diaeditor.engine.capacity.constraints import Cause
from diaeditor.engine.capacity.query import BOTH
from diaeditor.engine.capacity.stretch import Stretch
from diaeditor.engine.capacity.stretches import Occupied, Survey, trains_near
from diaeditor.engine.check.verdict import Verdict
from diaeditor.engine.layout import AUTOMATIC, Layout
from diaeditor.engine.occupation import Occupation
from diaeditor.engine.relaid_stack import can_be_relaid
from diaeditor.engine.rules import opposing, station_tracks
from diaeditor.engine.stack import Stack
from diaeditor.model import progress
from diaeditor.model.encodings import Way
from diaeditor.model.facts import FactKind
from diaeditor.model.figures import Figure
from diaeditor.model.network import Section


class Plausible(NamedTuple):
    best: float
    worst: float


# An assumed value that lies outside these widens them.
PLAUSIBLE = {Figure.HEADWAY: Plausible(90, 240), Figure.HANDLING: Plausible(60, 150), Figure.ASPECTS: Plausible(3, 5)}
_TRAIN_LENGTH = Plausible(0.5, 1.5)  # times the assumed one
_TRAINS_AT_A_TIME = 25


def with_ranges(
    checker: Occupied, verdict: Verdict, found: Sequence[tuple[Stretch, Survey]]
) -> list[tuple[Stretch, Survey]]:
    *_, ranged = Ranges().in_steps(checker, verdict, found)
    return list(zip(ranged or (), (survey for _, survey in found), strict=True))


class Ranges:
    """Keeps the two other railways, and their trains, from one edit to the next."""

    def __init__(self) -> None:
        self._layout: Layout | None = None
        self._variants: list[_Variant] = []

    def in_steps(
        self, checker: Occupied, verdict: Verdict, found: Sequence[tuple[Stretch, Survey]]
    ) -> Iterator[list[Stretch] | None]:
        """None after each short step, so that the work can be dropped. Last, the stretches with their ranges."""
        doubtful = [(stretch, survey) for stretch, survey in found if stretch.rests_on is FactKind.ASSUMED]
        others: dict[Stack, list[Survey]] = {survey.stack: [] for _, survey in doubtful}  # at best, and at worst
        if doubtful:
            if self._layout is not checker.layout:
                self._layout = checker.layout
                self._variants = [_Variant(checker.layout, at_worst) for at_worst in (False, True)]
            for variant in self._variants:
                if can_be_relaid(variant.layout):
                    for stack, survey in {survey.stack: survey for _, survey in doubtful}.items():
                        others[stack].append(survey.on(variant.layout))
                    continue
                near = trains_near(checker, {stretch.line for stretch, _ in doubtful})
                yield from variant.take_in(list(near.occupations.values()))
                of_all = Survey(variant, verdict, doubtful[0][1].query)
                for own in others.values():
                    own.append(of_all)
        ranged = []
        for stretch, survey in progress.each(found):
            if stretch.rests_on is FactKind.ASSUMED:
                headways_s = [stretch.mean_headway_s, *_other_headways_s(stretch, survey, others[survey.stack])]
                stretch = replace(stretch, plausible_headways_s=(min(headways_s), max(headways_s)))
                yield None
            ranged.append(stretch)
        yield ranged


def _other_headways_s(stretch: Stretch, survey: Survey, best_and_worst: list[Survey]) -> Iterator[float]:
    query = survey.query if stretch.day is None else replace(survey.query, day=stretch.day)
    best, worst = (other.asking(query) for other in best_and_worst)
    assumed_stations = [
        fact.position
        for fact in stretch.basis
        if fact.figure is Figure.STATION_TRACKS and fact.kind is FactKind.ASSUMED
    ]
    at_best = best.occupancy(stretch.first, stretch.last, stretch.direction)
    at_worst = worst.occupancy(stretch.first, stretch.last, stretch.direction)
    assert at_best and at_worst
    yield from (at_best.mean_headway_s, at_worst.mean_headway_s)
    if stretch.bottleneck.cause is Cause.TERMINUS and assumed_stations:  # it may have a track more, or one fewer
        tracks = stretch.bottleneck.terminus_tracks
        yield max(stretch.occupancy_s * tracks / (tracks + 1), at_best.line_s) / stretch.trains
        yield stretch.mean_headway_s * tracks / max(tracks - 1, 1)
    elif stretch.direction == BOTH:  # a loop at either end may not be there
        for position in {stretch.first, stretch.last}.intersection(assumed_stations):
            if longer := worst.occupancy(*_to_next_crossing_station(stretch, survey, position), BOTH):
                yield longer.mean_headway_s


def _to_next_crossing_station(stretch: Stretch, survey: Survey, end: int) -> tuple[int, int]:
    layout, links = survey.layout, survey.layout.network.links_of(stretch.line)
    onward = Way.opposite(Way.of(links[end - 1])) if end == stretch.first else Way.of(links.start + end)
    step = -1 if end == stretch.first else 1
    while Way.link(onward) in links and layout.single[onward]:
        end += step
        if station_tracks.can_cross(layout, layout.network.way_to[onward]):
            break
        onward = Way.onward(onward)
    return min(stretch.first, end), max(stretch.last, end)


class _Variant:
    """The railway with each assumed figure at one end of what is plausible."""

    def __init__(self, layout: Layout, at_worst: bool) -> None:
        document, classes, lines = layout.document, [], []
        for number, line in enumerate(document.lines):
            sections = [_varied(layout, Way.of(link), at_worst) for link in layout.network.links_of(number)]
            varied = (replace(entry, section=own) for entry, own in zip(line.stations, sections, strict=False))
            lines.append(replace(line, stations=(*varied, *line.stations[len(sections) :]), section=Section()))
        for each in document.classes:
            length = facts.of_class(each, document.rules)
            factor = _TRAIN_LENGTH.worst if at_worst else _TRAIN_LENGTH.best
            classes.append(replace(each, length_m=length.value * factor) if length.kind is FactKind.ASSUMED else each)
        self.layout = Layout(replace(document, lines=tuple(lines), classes=tuple(classes)))
        self.occupations: dict[int, Occupation] = {}

    def take_in(self, trains: list[Occupation]) -> Iterator[None]:
        keys = {each.train.key for each in trains}
        self.occupations = own = {key: each for key, each in self.occupations.items() if key in keys}
        made, has_blocks = 0, (self.layout.system == AUTOMATIC).any()
        for each in trains:
            old = own.get(each.train.key)
            if old is None or old.train is not each.train or old.holds != each.holds:
                own[each.train.key] = new = each.on(self.layout)
                _ = new.tracks  # worked out here, where the caller can break off
                if has_blocks:  # or else a stack has all trains' claims at once
                    _ = new.claims
                made += 1
                if made % _TRAINS_AT_A_TIME == 0:
                    yield None


def _varied(layout: Layout, way: int, at_worst: bool) -> Section:
    section, own = layout.sections[way], facts_of_way(layout, way)
    assumed = {figure for figure, fact in own.items() if fact.kind is FactKind.ASSUMED}
    if Figure.BLOCK in assumed and opposing.handling_is_the_block_systems(layout, way):
        assumed.add(Figure.HANDLING)
    changes: dict[str, Any] = {}
    for figure in assumed & PLAUSIBLE.keys() & own.keys():
        values = (*PLAUSIBLE[figure], own[figure].value)
        changes[figure.value] = max(values) if at_worst else min(values)
    return replace(section, **changes)
