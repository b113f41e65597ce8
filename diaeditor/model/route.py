"""Where a train runs: its calls laid on the network, with the stations in between filled in."""

import heapq
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress, pairwise, product
from operator import is_not
from typing import NamedTuple

import numpy as np

from diaeditor.model.arrays import Bools, Floats, Ints, flags, ranges
from diaeditor.model.call_columns import CallColumns
from diaeditor.model.document import Document
from diaeditor.model.encodings import DIRECTIONS, Direction, Way
from diaeditor.model.memory import Caching
from diaeditor.model.network import Extra, Section
from diaeditor.model.route_table import RouteTable
from diaeditor.model.train import CLEAR_BLOCKS, Call, Partner, Train

OFF = -1  # in place of a way: the train ends here, or leaves the known lines
NO_CALL = -1  # in place of a call's index: the timetable does not list the train at this point


@dataclass(frozen=True)
class Link:
    """The stretch of one line between neighbouring stations. `encodings.Way` is a link in one direction."""

    line: int
    index: int  # on its line
    ends: tuple[int, int]  # stations, in the down direction
    kms: tuple[float, float]
    section: Section


class Hauled(NamedTuple):
    """A portion that is coupled to a train from one point of its route to another."""

    first: int
    last: int
    portion: Partner


@dataclass(frozen=True)
class Route(Caching):
    """One entry for each station of the network that a train reaches, in running order: its points."""

    station: Ints
    arr: Floats
    dep: Floats
    stops: Bools
    estimated: Bools
    call: Ints  # the index of the call, or NO_CALL
    way: Ints  # to the next point
    clear_blocks: Ints | None = None  # to the next point, under a slow order; 0 elsewhere
    arr_estimated: Bools = field(default_factory=lambda: np.zeros(0, dtype=bool))  # though its departure is stated
    hauled: tuple[Hauled, ...] = ()

    def __post_init__(self) -> None:
        if len(self.arr_estimated) != len(self.arr):
            object.__setattr__(self, "arr_estimated", np.zeros(len(self.arr), dtype=bool))

    @cached_property
    def legs(self) -> Ints:
        """The points from which the train runs on over a known section."""
        return np.flatnonzero(self.way != OFF)

    def portions(self, first: int, last: int) -> list[Partner]:
        """Those that are coupled to the train on some leg between two points, or at the one point if they are one."""
        if first == last:
            return [each.portion for each in self.hauled if each.first <= first <= each.last]
        return [each.portion for each in self.hauled if each.first < last and first < each.last]


class _Course:
    """A route without its times, which all trains with the same calls share."""

    # While it is worked out, its points lie in one flat list, which numpy reads many times faster than objects.
    FIELDS = ("station", "call", "way", "arrives", "leaves", "share")

    def __init__(self, columns: Floats) -> None:
        self._columns = columns
        station, call, way, arrives, leaves = columns[:-1].astype(np.int64, order="C")
        self.station: Ints = station
        self.call: Ints = call
        self.way: Ints = way
        self.arrives: Ints = arrives  # the call that gives each point's arrival; for a point with no call, the next
        self.leaves: Ints = leaves  # the call that gives its departure, or the call before
        self.share: Floats = columns[-1].copy()  # for a point with no call: how far it lies from the one to the other
        self.untimed: Bools = call == NO_CALL
        self.has_untimed = bool(self.untimed.any())
        self.never: Bools = np.zeros(len(call), dtype=bool)
        self._stops: dict[tuple[bool, ...], Bools] = {}

    @classmethod
    def of_points(cls, points: list[float]) -> "_Course":
        return cls(np.array(points, dtype=np.float64).reshape(-1, len(cls.FIELDS)).T)

    @classmethod
    def joined(cls, courses: Sequence["_Course"], chosen: Ints, first_calls: Ints) -> tuple["_Course", Ints]:
        """The chosen ones end to end, for calls that lie end to end as well; and how many points each has."""
        sizes = np.array([len(each.call) for each in courses], dtype=np.int64)
        rows = ranges((np.cumsum(sizes) - sizes)[chosen], points := sizes[chosen])
        columns = np.concatenate([np.zeros((len(cls.FIELDS), 0)), *(each._columns for each in courses)], axis=1)
        joined = cls(columns.take(rows, axis=1))
        first_call = np.repeat(first_calls, points)
        joined.arrives, joined.leaves = joined.arrives + first_call, joined.leaves + first_call
        return joined, points

    # Each of these answers by point, from what is known by call.

    def times(self, first_times: Floats, last_times: Floats) -> tuple[Floats, Floats]:
        """Arrivals and departures."""
        arr, dep = first_times[self.arrives], last_times[self.leaves]
        if self.has_untimed:
            arr[self.untimed] = dep[self.untimed] = (dep + (arr - dep) * self.share)[self.untimed]
        return arr, dep

    def stops(self, passes: tuple[bool, ...]) -> Bools:
        """Two calls in a row at one station are one stand."""
        if (stops := self._stops.get(passes)) is None:
            stands = ~flags(passes)[self.arrives] | (self.leaves > self.arrives)
            stops = self._stops[passes] = stands & ~self.untimed
        return stops

    def estimated(self, estimated: tuple[bool, ...]) -> Bools:
        return flags(estimated)[self.arrives] | self.untimed if any(estimated) else self.untimed

    def arr_estimated(self, arr_estimated: tuple[bool, ...]) -> Bools:
        return flags(arr_estimated)[self.arrives] & ~self.untimed if any(arr_estimated) else self.never


# These find two fields of the last point in such a list.
_LAST_WAY = _Course.FIELDS.index("way") - len(_Course.FIELDS)
_LAST_LEAVES = _Course.FIELDS.index("leaves") - len(_Course.FIELDS)


_CourseKey = tuple[tuple[str, ...], tuple[str | None, ...], tuple[bool, ...]]  # the arguments of `Network._course`


class _PathChoice(NamedTuple):
    """One way to go between two stations along one line. The least is the best."""

    is_not_the_named_line: bool
    passes_stations: bool  # a line on which the two are neighbours beats staying on one that goes a long way round
    changes_line: bool
    metres: int
    ways: tuple[int, ...]


_lenders: ContextVar[dict[object, "Network"] | None] = ContextVar("lenders", default=None)  # by `Network._plan`


@contextmanager
def routes_shared() -> Iterator[None]:
    """Meanwhile, networks with the same stations and km lend each other their routes.

    An import makes a new document at each step, and would otherwise route the same trains at each.
    """
    outer = _lenders.get()
    token = _lenders.set({} if outer is None else outer)
    try:
        yield
    finally:
        _lenders.reset(token)


class Network:
    """An index of a document's stations and sections. `like` has the same stations and km, and lends its routes."""

    def __init__(self, document: Document, like: "Network | None" = None) -> None:
        self.stations = document.stations
        self.lines = document.lines
        self.station_index = {station.key: i for i, station in enumerate(self.stations)}
        self.links: list[Link] = []
        self.first_link: list[int] = []
        self._line_index = {line.name: i for i, line in enumerate(self.lines)}
        self._places: dict[int, list[tuple[int, int]]] = {}  # of each station: a line, and its position on it
        for number, line in enumerate(self.lines):
            self.first_link.append(len(self.links))
            stations = [self.station_index[each.station] for each in line.stations]
            for position, station in enumerate(stations):
                self._places.setdefault(station, []).append((number, position))
            for position, (here, there) in enumerate(pairwise(line.stations)):
                ends = (stations[position], stations[position + 1])
                self.links.append(Link(number, position, ends, (here.km, there.km), line.section_after(position)))
        self.way_from = [station for link in self.links for station in link.ends]
        self.way_to = [station for link in self.links for station in reversed(link.ends)]
        self._metres = [round(abs(link.kms[1] - link.kms[0]) * 1000, 3) for link in self.links for _ in DIRECTIONS]
        # Tables by way end in an extra entry, which OFF picks.
        self.length_m: Floats = np.array([*self._metres, 0.0])
        self._paths: dict[tuple[int, int, int | None, int | None], tuple[int, ...]] = {}
        if like is None and (lenders := _lenders.get()) is not None:
            like = lenders.get(plan := self._plan())
            if like is None:
                lenders[plan] = self
        self._courses: dict[_CourseKey, _Course] = like._courses if like else {}
        # Kept only while routes are lent. Holding the calls keeps their identity from being reused.
        self._routes: dict[int, tuple[object, Route]] | None = None
        # The latest for each number of trains, with their calls.
        self._tables: dict[int, tuple[list[tuple[Call, ...]], RouteTable]] = like._tables if like else {}
        if like:
            self._routes = like._routes = {} if like._routes is None else like._routes
        elif _lenders.get() is not None:
            self._routes = {}

    def widened(self, document: Document) -> "Network":
        """With further lines, each beside a stretch of these. Only trains that name one take it, so routes are kept."""
        wider = Network(document)
        wider._courses.update(self._courses)
        wider._tables.update(self._tables)
        return wider

    def _plan(self) -> object:
        """All that a route depends on."""
        links = tuple((link.line, link.ends, link.kms) for link in self.links)
        return tuple(each.key for each in self.stations), tuple(each.name for each in self.lines), links, *self._places

    @property
    def stations_on_lines(self) -> list[int]:
        return list(self._places)

    def links_of(self, line: int) -> range:
        return range(self.first_link[line], self.first_link[line] + len(self.lines[line].stations) - 1)

    def ways_of(self, line: int, direction: Direction = Direction.DOWN) -> list[int]:
        """A whole line in one direction, in running order."""
        return list(_ways_over(self.links_of(line), direction))

    def keys_of(self, way: int) -> tuple[str, str]:
        """The stations from which and to which a way leads."""
        return self.stations[self.way_from[way]].key, self.stations[self.way_to[way]].key

    def ways_between(self, way: int) -> int:
        """How many sections join the same two stations as this way."""
        return sum(self.way_to[other] == self.way_to[way] for other in self._ways_out[self.way_from[way]])

    def route(self, train: Train) -> Route:
        """Where it is a train of its own. A portion has no legs and no visits for as long as it is coupled."""
        route = self.whole_route(train)
        return _as_coupled(route, train) if train.partners and train.key else route  # a copy has no key yet

    def whole_route(self, train: Train) -> Route:
        """From its first call to its last, coupled or not."""
        if self._routes is None:
            return self._route(train.calls)
        if id(train.calls) not in self._routes:
            self._routes[id(train.calls)] = train.calls, self._route(train.calls)
        return self._routes[id(train.calls)][1]

    def _route(self, calls: tuple[Call, ...]) -> Route:
        columns = zip(*calls, strict=True) if calls else [()] * len(Call._fields)
        stations, arrs, deps, passes, estimated, _tracks, lines, _reasons, off_line, extras, arr_estimated = columns
        course = self._course_for((stations, lines, off_line))
        first_times = [(dep or 0) if arr is None else arr for arr, dep in zip(arrs, deps, strict=True)]
        last_times = [first if dep is None else dep for first, dep in zip(first_times, deps, strict=True)]
        return Route(
            course.station,
            *course.times(np.array(first_times, np.float64), np.array(last_times, np.float64)),
            stops=course.stops(passes),
            estimated=course.estimated(estimated),
            call=course.call,
            way=course.way,
            clear_blocks=_clear_blocks(extras, course) if any(extras) else None,
            arr_estimated=course.arr_estimated(arr_estimated),
        )

    def table(self, trains: Sequence[Train]) -> RouteTable:
        """Their whole routes. While routes are lent, only those that have changed are worked out again."""
        calls = [train.calls for train in trains]
        if earlier := self._tables.get(len(calls)):
            earlier_calls, table = earlier
            if changed := list(compress(range(len(calls)), map(is_not, calls, earlier_calls))):
                table = table.with_trains(changed, self._table([calls[place] for place in changed]))
        else:
            table = self._table(calls)
        if self._routes is not None:
            self._tables[len(calls)] = calls, table
        return table

    def _table(self, calls_by_train: Sequence[tuple[Call, ...]]) -> RouteTable:
        calls = CallColumns(calls_by_train)
        stations, lines, off_line = map(calls.column, ("station", "line", "off_line"))
        numbers: dict[_CourseKey, int] = {}
        of_trains = map(slice, calls.begins.tolist(), (calls.begins + calls.counts).tolist())
        chosen = [numbers.setdefault((stations[own], lines[own], off_line[own]), len(numbers)) for own in of_trains]
        course, points = _Course.joined(list(map(self._course_for, numbers)), np.array(chosen, np.int64), calls.begins)
        return RouteTable(
            points,
            course.station,
            *course.times(calls.first, calls.last),
            stops=course.stops(calls.column("passes")),
            estimated=course.estimated(calls.column("estimated")),
            call=course.call,
            way=course.way,
            arr_estimated=course.arr_estimated(calls.column("arr_estimated")),
        )

    def _course_for(self, key: _CourseKey) -> _Course:
        return self._courses.get(key) or self._courses.setdefault(key, self._course(*key))

    def _course(self, keys: tuple[str, ...], lines: tuple[str | None, ...], off_line: tuple[bool, ...]) -> _Course:
        """The arguments are those fields of each call."""
        points: list[float] = []
        last_station, last_call = -1, NO_CALL  # the latest that are on a line
        current_line: int | None = None
        lines_named_since: set[str | None] = set()  # by calls at stations that no line lists
        places, line_index, paths = self._places, self._line_index, self._paths
        for call, station in enumerate(map(self.station_index.__getitem__, keys)):
            line = lines[call]
            if station not in places:
                lines_named_since.add(line)
                continue
            ways: tuple[int, ...] = ()
            # A timing point that no line lists is on the way only if its call names the line.
            stayed_on = not lines_named_since or (lines_named_since == {line} and line in line_index)
            if last_call != NO_CALL and stayed_on and not off_line[call]:
                came_by = line_index.get(lines[last_call] or "", current_line)
                question = (last_station, station, line_index.get(line or ""), came_by)
                ways = paths.get(question) or self.path(*question)
            if ways:
                points[_LAST_WAY] = ways[0]
                current_line = self.links[Way.link(ways[-1])].line
                if len(ways) > 1:
                    points += self._points_passed(ways, last_call, call)
            if station == last_station and not ways and not lines_named_since:
                points[_LAST_LEAVES] = call
            else:
                points += (station, call, OFF, call, call, 0)
            last_station, last_call = station, call
            lines_named_since.clear()
        return _Course.of_points(points)

    def _points_passed(self, ways: tuple[int, ...], call_before: int, call_after: int) -> Iterator[float]:
        total_m, covered_m = sum(self._metres[way] for way in ways), 0.0
        for way_in, way_out in pairwise(ways):
            covered_m += self._metres[way_in]
            share = covered_m / total_m if total_m else 0
            yield from (self.way_to[way_in], NO_CALL, way_out, call_after, call_before, share)

    def path(self, start: int, end: int, named: int | None = None, current: int | None = None) -> tuple[int, ...]:
        """The ways between two stations: on the named line, on the current one, on any one, or across the network."""
        key = (start, end, named, current)
        if key not in self._paths:
            self._paths[key] = self._find_path(*key) if start != end else ()
        return self._paths[key]

    def path_between(self, start: str, end: str) -> tuple[int, ...]:
        """The same for station keys; empty where no line leads from one to the other."""
        ends = [self.station_index.get(key, -1) for key in (start, end)]
        return self.path(*ends) if all(index in self._places for index in ends) else ()

    def _find_path(self, start: int, end: int, named: int | None, current: int | None) -> tuple[int, ...]:
        choices = []
        for (line, start_position), (end_line, end_position) in product(self._places[start], self._places[end]):
            if line == end_line:
                first, last = sorted((start_position, end_position))
                direction = Direction.DOWN if start_position < end_position else Direction.UP
                ways = _ways_over(self.links_of(line)[first:last], direction)
                metres = round(sum(self._metres[way] for way in ways))
                choices.append(_PathChoice(line != named, len(ways) > 1, line != current, metres, ways))
        return min(choices).ways if choices else self._shortest_path(start, end)

    def _shortest_path(self, start: int, end: int) -> tuple[int, ...]:
        queue: list[tuple[float, int, tuple[int, ...]]] = [(0, start, ())]
        seen = set()
        while queue:
            metres, station, ways = heapq.heappop(queue)
            if station == end:
                return ways
            if station not in seen:
                seen.add(station)
                for way in self._ways_out[station]:
                    heapq.heappush(queue, (metres + self._metres[way], self.way_to[way], (*ways, way)))
        return ()

    @cached_property
    def _ways_out(self) -> dict[int, list[int]]:
        ways: dict[int, list[int]] = {station: [] for station in self._places}
        for way, station in enumerate(self.way_from):
            ways[station].append(way)
        return ways


def _ways_over(links: range, direction: Direction) -> tuple[int, ...]:
    """In running order."""
    return tuple(Way.of(link, direction) for link in (links if direction is Direction.DOWN else reversed(links)))


def _clear_blocks(extras: Sequence[Extra | None], course: _Course) -> Ints:
    """A call's slow order holds on the leg that leads to it."""
    stated = [(extra or {}).get(CLEAR_BLOCKS) for extra in extras]
    by_call = np.array([blocks if type(blocks) is int and 0 < blocks < 10 else 0 for blocks in stated])
    return np.roll(by_call[course.arrives], -1)


def _as_coupled(route: Route, train: Train) -> Route:
    """A whole route without what the train runs as a portion, and with the portions that it leads."""
    # A point with no call lies half way between the calls on either side, as far as their order goes.
    place = np.where(route.call != NO_CALL, route.call, np.maximum.accumulate(route.call) + 0.5)
    spans = [(partner, *span) for partner in train.partners if (span := partner.span(train.calls))]
    way, kept = route.way.copy(), np.ones(len(place), dtype=bool)
    for partner, first, last in spans:
        if partner.leads:
            way[(first <= place) & (place < last)] = OFF
            comes_coupled = (first < place) | (first == 0)
            leaves_coupled = (place < last) | (last == len(train.calls) - 1)
            kept &= ~(comes_coupled & leaves_coupled)
    hauled = []
    for partner, first, last in spans:
        points = np.flatnonzero((first <= place[kept]) & (place[kept] <= last))
        if not partner.leads and len(points):
            hauled.append(Hauled(int(points[0]), int(points[-1]), partner))
    if kept.all() and np.array_equal(way, route.way):
        return replace(route, hauled=tuple(hauled))
    return Route(
        route.station[kept],
        route.arr[kept],
        route.dep[kept],
        route.stops[kept],
        route.estimated[kept],
        route.call[kept],
        way[kept],
        None if route.clear_blocks is None else route.clear_blocks[kept],
        route.arr_estimated[kept],
        tuple(hauled),
    )
