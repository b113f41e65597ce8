"""Spare paths: how many more trains of a class fit without moving any other. Source: docs/reference/spare-paths.md."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from diaeditor.engine.capacity.basis import basis_of
from diaeditor.engine.capacity.bottleneck import Bottleneck
from diaeditor.engine.capacity.constraints import Cause
from diaeditor.engine.capacity.parts import Cutting, Part
from diaeditor.engine.capacity.query import BOTH, Query
from diaeditor.engine.capacity.stretch import Stretch
from diaeditor.engine.capacity.stretches import Survey
from diaeditor.engine.check.checker import Checker
from diaeditor.engine.rules import maintenance
from diaeditor.model.arrays import Ints
from diaeditor.model.clock import HOUR
from diaeditor.model.corridors import Ways, line_parts, opposite
from diaeditor.model.document import Document
from diaeditor.model.encodings import DIRECTIONS, Direction, Way
from diaeditor.model.errors import InputError
from diaeditor.model.facts import FactKind
from diaeditor.model.figures import Fact
from diaeditor.model.route import Network
from diaeditor.model.train import Train
from diaeditor.model.workings import joints
from diaeditor.planning.generate.placing import runs_down_along
from diaeditor.planning.generate.request import JourneyTimes, Request


class Reach(Enum):
    THROUGH = auto()  # a whole line or corridor, or as much of it as was asked about
    SECTION = auto()  # one whose capacity is reported
    WITHOUT_TRAINS = auto()  # a section that no train enters, and so has no capacity figure


class Place(NamedTuple):
    """Where paths are counted."""

    reach: Reach
    name: str  # of the line or corridor
    ways: Ways  # down
    direction: str  # a `Direction`, or `BOTH` where there is single track

    @property
    def directions(self) -> tuple[Direction, ...]:
        return DIRECTIONS if self.direction == BOTH else (Direction(self.direction),)


class SpareQuestion(NamedTuple):
    train_class: str
    queries: Sequence[Query]  # as for capacity; their day only says which sections have trains
    whole: Sequence[tuple[str, Ways]]  # the lines or corridors that the queries make up, by name
    hours: tuple[int, int] | None = None  # of departure; None leaves them to `fill`


@dataclass(frozen=True)
class Spare:
    """The spare paths of one place."""

    place: Place
    hours: tuple[int, int]
    departures: dict[Direction, list[int]]  # from the first station of each direction, in order
    assumed: tuple[Fact, ...]  # of the headways and tracks all along it
    class_runs_here: bool  # whether the timetable has trains of the class on every part of it
    has_possessions: bool
    turning_at: tuple[int, ...]  # the stations at its ends where sets turn, as the spare paths do not
    slowest: JourneyTimes | None = None
    on_time: int = 0  # how many keep the standard time
    reason: str = ""  # why the class cannot run here at all
    complete: bool = True  # False if there are more than one fill draws

    @property
    def count(self) -> int:
        return sum(map(len, self.departures.values()))

    def by_hour(self, directions: Sequence[Direction]) -> dict[int, int]:
        """By the hour of the clock in which they leave. Hours after midnight may count on from 24."""
        start, end = self.hours
        counts = Counter(time // HOUR for direction in directions for time in self.departures[direction])
        return {hour: counts[hour] for hour in range(start // HOUR, (end - 1) // HOUR + 1)}


class Drawn(NamedTuple):
    spare: Spare
    trains: dict[Direction, list[Train]]


def place_of(network: Network, stretch: Stretch) -> Place:
    ways = _ways_down(network, stretch.line, stretch.span, stretch.against)
    return Place(Reach.SECTION, network.lines[stretch.line].name, ways, stretch.direction)


def _ways_down(network: Network, line: int, span: tuple[int, int], against: bool) -> Ways:
    ways = tuple(network.ways_of(line))[slice(*span)]
    return opposite(ways) if against else ways


class SpareCounter:
    """Fills one place at a time, each in the timetable as it stands."""

    def __init__(self, document: Document, index: int, question: SpareQuestion, checker: Checker | None = None) -> None:
        document.train_class(question.train_class)  # refuses one that is unknown
        self._document, self._index, self._question = document, index, question
        self._checker = checker or Checker(document)
        self._layout, self._network = self._checker.layout, self._checker.layout.network
        timetable = document.timetables[index]
        verdict = self._checker.check(timetable)
        trains = self._checker.occupations.values()
        self._survey = Survey(self._checker, verdict, Query(line=0)) if trains else None
        self._through: dict[tuple[Ways, str], Drawn] = {}  # kept, since one section may be the whole way
        self._turning_stations = {
            self._network.station_index[timetable.by_key[link.arriving].calls[joint.arriving_call].station]
            for link, joint in joints(timetable)
        }
        own_routes = (each.route for each in trains if each.train.train_class == question.train_class)
        self._links_of_class = {Way.link(way) for route in own_routes for way in route.way[route.legs].tolist()}

    def places(self, stretches: Sequence[Stretch] | None = None) -> list[Place]:
        """End to end first, and then every section in line order. `stretches` save measuring the queries again."""
        queries = [query for query in dict.fromkeys(self._question.queries) if self._network.links_of(query.line)]
        if stretches is None:
            surveys = map(self._survey.asking, queries) if self._survey else ()
            stretches = [stretch for survey in surveys for stretch in survey.stretches()]
        measured = list(dict.fromkeys(place_of(self._network, stretch) for stretch in stretches))
        only = queries[0].direction if queries else None
        through = [
            Place(Reach.THROUGH, name, ways, direction)
            for name, ways in self._question.whole
            for direction in self._directions_over(ways, only)
        ]
        sections = [place for query in queries for place in self._sections(query, measured)]
        return list(dict.fromkeys([*through, *sections, *measured]))

    def draw(self, place: Place) -> Drawn:
        """Just what `fill` draws there, with its own defaults."""
        if place.reach is Reach.THROUGH:
            self._through[place.ways, place.direction] = self._fill(place)
        spare, trains = self._through.get((place.ways, place.direction)) or self._fill(place)
        return Drawn(replace(spare, place=place), trains)

    def _fill(self, place: Place) -> Drawn:
        from diaeditor.planning.generate.filling import fill  # the window names places without loading the search

        direction = None if place.direction == BOTH else place.direction
        request = Request(place.ways, ((self._question.train_class, 1),), direction, with_cost=False, previews=False)
        request = replace(request, hours=self._question.hours or request.hours)
        trains: dict[Direction, list[Train]] = {each: [] for each in place.directions}
        ends = dict.fromkeys([self._network.way_from[place.ways[0]], self._network.way_to[place.ways[-1]]])
        spare = Spare(
            place,
            request.hours,
            departures={each: [] for each in trains},
            assumed=self._assumed(place),
            class_runs_here=self._links_of_class.issuperset(Way.link(way) for way in place.ways),
            has_possessions=any(maintenance.closures_of(self._layout, way) for ways in request.routes for way in ways),
            turning_at=tuple(station for station in ends if station in self._turning_stations),
        )
        try:
            *_, proposal = fill(self._document, self._index, request, self._checker)
        except InputError as error:
            return Drawn(replace(spare, reason=str(error)), trains)
        for train in proposal.trains:
            down = runs_down_along(self._network, train, place.ways)
            trains[Direction(direction or (Direction.DOWN if down else Direction.UP))].append(train)
        spare = replace(
            spare,
            departures={each: [train.calls[0].last for train in own] for each, own in trains.items()},
            slowest=proposal.journeys.get(self._question.train_class),
            on_time=proposal.on_time,
            complete=bool(proposal.proven),
        )
        return Drawn(spare, trains)

    def _sections(self, query: Query, measured: Sequence[Place]) -> Iterator[Place]:
        """The line is cut as it is for capacity, and what capacity leaves out for want of trains is put back."""
        cutting, name = Cutting(self._layout, query, self._rows_on), self._network.lines[query.line].name
        spans: list[tuple[int, int]] = []
        for span in cutting.spans():
            spans += [span[:2]] if span.named else sorted({part[:2] for part in cutting.parts(span)})
        for ends in reversed(spans) if query.against else spans:
            ways = _ways_down(self._network, query.line, ends, query.against)
            with_trains = [place for place in measured if place.ways == ways]
            for direction in self._directions_over(ways, query.direction):
                own = [place for place in with_trains if direction == BOTH or direction in place.directions]
                yield from own or [Place(Reach.WITHOUT_TRAINS, name, ways, direction)]

    def _rows_on(self, way: int) -> Ints:
        return self._survey.rows_on(way) if self._survey else np.empty(0, dtype=np.int64)

    def _directions_over(self, ways: Ways, only: str | None) -> list[str]:
        """The two directions share single track, so there neither can be counted alone."""
        if self._layout.single[list(ways)].any():
            return [BOTH]
        return [each for each in DIRECTIONS if ways and only in (None, each)]

    def _assumed(self, place: Place) -> tuple[Fact, ...]:
        """Any part of the way may be what limits the count, so all of it is taken as the bottleneck."""
        network, found = self._network, list[Fact]()
        routes = {Direction.DOWN: place.ways, Direction.UP: opposite(place.ways)}
        ways = tuple(way for direction in place.directions for way in routes[direction])
        stations = (network.way_from[place.ways[0]], *(network.way_to[way] for way in place.ways))
        everywhere = Bottleneck(
            (stations[0], stations[-1]),
            None,
            (),
            Cause.LINE,
            following_on=ways,
            opposing_on=tuple(way for way in ways if self._layout.single[way]),
            tracks_at=stations,
        )
        for line, first, last, _ in line_parts(network, place.ways):
            part = Part(first, last, place.direction)
            found += basis_of(self._layout, line, part, everywhere, {self._question.train_class})
        return tuple(fact for fact in dict.fromkeys(found) if fact.kind is FactKind.ASSUMED)
