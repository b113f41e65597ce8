"""From a line's name, a corridor's name or two stations to the sections that are meant, in order."""

import heapq
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

from diaeditor._i18n import tr
from diaeditor.model.document import Document
from diaeditor.model.encodings import Direction, Way
from diaeditor.model.errors import InputError
from diaeditor.model.named_ways import Corridor
from diaeditor.model.route import OFF, Network

Ways = tuple[int, ...]


def opposite(ways: Sequence[int]) -> Ways:
    """The same sections, run the other way."""
    return tuple(Way.opposite(way) for way in reversed(ways))


def runs_up(way: int) -> bool:
    """Whether a way runs against its own line's down direction."""
    return bool(Way.side(way))


class LinePart(NamedTuple):
    """As much of an itinerary as stays on one line."""

    line: int
    first: int  # positions on the line, the lower first
    last: int
    against: bool  # the itinerary's down is this line's up

    def on_line(self, direction: str | None) -> str | None:
        """What this line calls one of the itinerary's directions."""
        return Direction(direction).opposite if direction and self.against else direction


def line_parts(network: Network, ways: Sequence[int]) -> list[LinePart]:
    parts: list[LinePart] = []
    for before, way in pairwise([OFF, *ways]):
        link = network.links[Way.link(way)]
        part = LinePart(link.line, link.index, link.index + 1, runs_up(way))
        if parts and parts[-1].line == link.line and way == Way.onward(before):
            begun = parts.pop()
            part = part._replace(first=min(begun.first, part.first), last=max(begun.last, part.last))
        parts.append(part)
    return parts


@dataclass(frozen=True)
class Itinerary:
    """A line, a corridor or a part of either, laid on the network. "Down" is along `ways`, and down the page."""

    network: Network
    name: str
    ways: Ways
    line: int  # the main line: the one that has most of its km
    corridor: Corridor | None = None  # None for a whole line

    @property
    def stations(self) -> list[int]:
        return [*(self.network.way_from[way] for way in self.ways[:1]), *(self.network.way_to[w] for w in self.ways)]

    @property
    def parts(self) -> list[LinePart]:
        return line_parts(self.network, self.ways)

    @property
    def length_km(self) -> float:
        return _metres(self.network, self.ways) / 1000

    @property
    def line_names(self) -> str:
        return " · ".join(self.network.lines[part.line].name for part in self.parts)

    @property
    def described(self) -> str:
        """Its lines, each with the stations between which it is used."""
        words = []
        for part in self.parts:
            line = self.network.lines[part.line]
            keys = [line.stations[position].station for position in (part.first, part.last)]
            names = [self.network.stations[self.network.station_index[key]].name for key in keys]
            words.append(f"{line.name} {'–'.join(reversed(names) if part.against else names)}")
        return ", ".join(words)

    @property
    def label(self) -> str:
        """Its name, and its lines where the name does not tell them."""
        if not self.corridor:
            return self.name
        return f"{self.name}: {self.described}" if len(self.parts) > 1 else self.described

    def span(self, ones: Iterable[int], others: Iterable[int]) -> tuple[int, int] | None:
        """The nearest positions of two stations, the lower first. A station named twice means the whole of a loop."""
        places = [[i for i, each in enumerate(self.stations) if each in end] for end in (set(ones), set(others))]
        pairs = [(min(a, b), max(a, b)) for a in places[0] for b in places[1] if a != b]
        return min(pairs, key=lambda pair: pair[1] - pair[0], default=None)

    def cut(self, first: int, last: int) -> "Itinerary":
        """The part between two positions, in the same sense."""
        ways = self.ways[first:last]
        return self if ways == self.ways else _unnamed(self.network, ways)


def _unnamed(network: Network, ways: Ways) -> Itinerary:
    corridor = corridor_along(network, ways)
    return Itinerary(network, corridor.name, ways, _main_line(network, ways), corridor)


def _main_line(network: Network, ways: Ways) -> int:
    metres: dict[int, float] = {}
    for way in ways:
        line = network.links[Way.link(way)].line
        metres[line] = metres.get(line, 0) + network.length_m[way]
    return max(metres, key=metres.__getitem__)


def is_mostly_up(network: Network, ways: Sequence[int]) -> bool:
    """Whether more of these km are run up their lines than down. Sections of no length count a metre."""
    return bool(sum((network.length_m[way] or 1) * (1 if runs_up(way) else -1) for way in ways) > 0)


def _downwards(network: Network, ways: Ways) -> Ways:
    return opposite(ways) if is_mostly_up(network, ways) else ways


def corridor_along(network: Network, ways: Sequence[int]) -> Corridor:
    """The corridor that takes just these ways, named by its ends. It names a line for each hop."""
    via, lines = [network.keys_of(ways[0])[0]], []
    for line, group in groupby(ways, key=lambda way: network.links[Way.link(way)].line):
        run = tuple(group)
        # On a loop, two stations alone may mean the other way round.
        plain = network.path(network.way_from[run[0]], network.way_to[run[-1]], line) == run
        for way in run[-1:] if plain else run:
            via.append(network.keys_of(way)[1])
            lines.append(network.lines[line].name)
    ends = (network.stations[network.station_index[key]].name for key in (via[0], via[-1]))
    return Corridor("–".join(ends), tuple(via), tuple(lines))


def along_line(network: Network, line: int) -> Itinerary:
    return Itinerary(network, network.lines[line].name, tuple(network.ways_of(line)), line)


def along_corridor(network: Network, corridor: Corridor) -> Itinerary:
    """It is turned, if need be, so that down trains run down the page for most of its length."""
    try:
        ways = _downwards(network, _corridor_ways(network, corridor))
    except InputError as error:
        raise error.within(tr('corridor "{name}"', name=corridor.name)) from None
    return Itinerary(network, corridor.name, ways, _main_line(network, ways), corridor)


def _corridor_ways(network: Network, corridor: Corridor) -> Ways:
    line_index = {line.name: i for i, line in enumerate(network.lines)}
    on_lines = set(network.stations_on_lines)
    for name in (each for each in corridor.lines if each not in line_index):
        raise InputError(tr('its line "{name}" is gone', name=name))
    for key in (each for each in corridor.via if network.station_index.get(each) not in on_lines):
        raise InputError(tr('its station "{name}" is on no line', name=key))
    preferred = [line_index[name] for name in corridor.lines]
    hops = list(pairwise(network.station_index[key] for key in corridor.via))
    ways: list[int] = []
    for number, (start, end) in enumerate(hops):
        current = network.links[Way.link(ways[-1])].line if ways else None
        own = preferred[number : number + 1] if len(preferred) == len(hops) else []
        hop = (
            _on_one_line(network, start, end, own, current)
            or _on_one_line(network, start, end, preferred, current)
            or _shortest(network, start, end, preferred, current)
            or network.path(start, end, None, current)
        )
        if not hop and start != end:
            raise _no_way(network.stations[start].name, network.stations[end].name)
        ways += hop
    if not ways:
        raise InputError(tr("choose two different stations"))
    return tuple(ways)


def _on_one_line(network: Network, start: int, end: int, lines: Sequence[int], current: int | None) -> Ways:
    """The shortest way on any one of these lines; of equals, the line that it is already on, and then the first."""
    options = []
    for rank, line in enumerate(lines):
        ways = network.path(start, end, line)
        if ways and all(network.links[Way.link(way)].line == line for way in ways):
            options.append((round(_metres(network, ways)), line != current, rank, ways))
    return min(options)[-1] if options else ()


def _shortest(network: Network, start: int, end: int, lines: Iterable[int], current: int | None = None) -> Ways:
    """Over these lines alone. Of equally short ways, the one that changes line least."""
    ways_out: dict[int, list[int]] = {}
    for way in (way for line in set(lines) for direction in Direction for way in network.ways_of(line, direction)):
        ways_out.setdefault(network.way_from[way], []).append(way)
    queue: list[tuple[int, int, Ways, int, int | None]] = [(0, 0, (), start, current)]
    seen = set()
    while queue:
        metres, changes, ways, station, line = heapq.heappop(queue)
        if station == end:
            return ways
        if (station, line) not in seen:
            seen.add((station, line))
            for way in ways_out.get(station, ()):
                onward = network.links[Way.link(way)].line
                cost = metres + round(network.length_m[way]), changes + (line not in (None, onward))
                heapq.heappush(queue, (*cost, (*ways, way), network.way_to[way], onward))
    return ()


def _metres(network: Network, ways: Sequence[int]) -> float:
    return float(network.length_m[list(ways)].sum())


def _no_way(one: str, other: str) -> InputError:
    return InputError(tr('no lines lead from "{one}" to "{other}"', one=one, other=other))


class Itineraries:
    """Finds the itinerary that a user means. Where that is open, the trains of one timetable decide."""

    def __init__(self, document: Document, timetable: int = 0, network: Network | None = None) -> None:
        self.document, self.network = document, network or Network(document)
        self._trains = document.timetables[timetable].trains

    @cached_property
    def lines(self) -> list[Itinerary]:
        return [along_line(self.network, line) for line in range(len(self.document.lines))]

    @cached_property
    def corridors(self) -> list[Itinerary]:
        """Those whose stations and lines are all still there."""
        found = []
        for corridor in self.document.corridors:
            with suppress(InputError):
                found.append(along_corridor(self.network, corridor))
        return found

    def named(self, name: str) -> Itinerary:
        found = self.document.line_or_corridor(name)
        if isinstance(found, Corridor):
            return along_corridor(self.network, found)
        return along_line(self.network, self.document.line_index(found.name))

    def busiest(self) -> Itinerary | None:
        """The corridor or line with the most through traffic. None for a document that has no corridors to offer."""
        return max([*self.corridors, *self.lines], key=self._through_metres) if self.corridors else None

    def stations_named(self, name: str) -> list[int]:
        """Two stations may share a name; an id tells them apart."""
        found = [i for i, each in enumerate(self.document.stations) if name in (each.name, each.id)]
        if not found:
            raise InputError(tr('there is no station "{name}"', name=name))
        return found

    def between(self, one: str, other: str, within: Sequence[str] = ()) -> Itinerary:
        """From one named station to another; on the line or corridor named `within`, or by choice on one of several."""
        whole, span = self.holding(one, other, within)
        part = whole.cut(*span)
        # Only a corridor that was asked for imposes its directions on a part that mostly runs the other way.
        return (
            part if within or not is_mostly_up(self.network, part.ways) else _unnamed(self.network, opposite(part.ways))
        )

    def holding(self, one: str, other: str, within: Sequence[str] = ()) -> tuple[Itinerary, tuple[int, int]]:
        """The same, as the whole line or corridor and the two stations' positions on it."""
        ones, others = self.stations_named(one), self.stations_named(other)
        named = [self.named(name) for name in within]
        if found := self._most_taken(named, ones, others):
            return found
        if len(named) == 1:
            text = tr('{name} does not run from "{one}" to "{other}"', name=named[0].name, one=one, other=other)
            raise InputError(text)
        return self._joining(ones, others)

    def chosen(self, names: Sequence[str], between: Sequence[str] | None) -> list[Itinerary]:
        """What `--line` and `--between` name together; nothing if neither is given."""
        if between:
            return [self.between(between[0], between[1], names)]
        return [self.named(name) for name in dict.fromkeys(names)]

    def between_keys(self, one: str, other: str) -> Itinerary:
        return self.options(self.network.station_index[one], self.network.station_index[other])[0]

    def options(self, one: int, other: int) -> list[Itinerary]:
        """The ways between two stations that a user may mean, the likeliest first."""
        whole, span = self._joining([one], [other])
        found = [whole.cut(*span)]
        found += [each.cut(*its) for each in (*self.lines, *self.corridors) if (its := each.span([one], [other]))]
        for ways in filter(None, (self._usual_way([one], [other]), self._shortest_way([one], [other]))):
            found.append(_unnamed(self.network, _downwards(self.network, ways)))
        distinct: dict[Ways, Itinerary] = {}
        for each in found:
            distinct.setdefault(min(each.ways, opposite(each.ways)), each)
        return list(distinct.values())

    def showing(self, link: int | None, station: int | None, run: Iterable[int] = ()) -> Itinerary | None:
        """A corridor or line with that section, or else that station: the one that has most of a train's `run`."""
        links = {Way.link(way) for way in run}
        holding = [
            each
            for each in (*self.corridors, *self.lines)
            if (station in each.stations if link is None else any(Way.link(way) == link for way in each.ways))
        ]
        return max(holding, key=lambda each: sum(Way.link(way) in links for way in each.ways), default=None)

    def _joining(self, ones: list[int], others: list[int]) -> tuple[Itinerary, tuple[int, int]]:
        """A line or corridor that holds both; else the way that most trains take; else the shortest."""
        if found := self._most_taken([*self.lines, *self.corridors], ones, others):
            return found
        if ones == others:
            raise InputError(tr("choose two different stations"))
        ways = self._usual_way(ones, others) or self._shortest_way(ones, others)
        if not ways:
            raise _no_way(*(self.document.stations[end[0]].name for end in (ones, others)))
        return _unnamed(self.network, _downwards(self.network, ways)), (0, len(ways))

    def _most_taken(
        self, offered: list[Itinerary], ones: list[int], others: list[int]
    ) -> tuple[Itinerary, tuple[int, int]] | None:
        """Of those that hold both stations: by the trains that run all the way, and then by the trains on each km."""
        holding = [(each, span) for each in offered if (span := each.span(ones, others))]
        if len(holding) < 2:
            return next(iter(holding), None)
        through = self._through_trains(ones, others)

        def traffic(option: tuple[Itinerary, tuple[int, int]]) -> tuple[int, float]:
            whole, (first, last) = option
            part = replace(whole, ways=whole.ways[first:last])
            per_metre = self._train_metres(part) / (_metres(self.network, part.ways) or 1)
            return through[part.ways] + through[opposite(part.ways)], round(per_metre, 6)

        return max(holding, key=traffic)

    def _usual_way(self, ones: list[int], others: list[int]) -> Ways:
        through = self._through_trains(ones, others)
        return max(through, key=lambda ways: (through[ways], -_metres(self.network, ways)), default=())

    def _shortest_way(self, ones: list[int], others: list[int]) -> Ways:
        every_line = range(len(self.document.lines))
        options = [_shortest(self.network, one, other, every_line) for one in ones for other in others]
        return min(filter(None, options), key=lambda ways: _metres(self.network, ways), default=())

    def _through_trains(self, ones: list[int], others: list[int]) -> Counter[Ways]:
        """How many trains take each way between two stations, in either direction. The ways lead from `ones`."""
        through: Counter[Ways] = Counter()
        for ways, count in self.runs.items():
            for run in (ways, opposite(ways)):
                for found in self._ways_from_to(run, ones, others):
                    through[found] += count
        return through

    def _ways_from_to(self, run: Ways, ones: list[int], others: list[int]) -> Iterator[Ways]:
        begun = None
        for i, way in enumerate(run):
            if self.network.way_from[way] in ones:
                begun = i
            if begun is not None and self.network.way_to[way] in others:
                yield run[begun : i + 1]
                begun = None

    def _train_metres(self, itinerary: Itinerary) -> float:
        links = {Way.link(way) for way in itinerary.ways}
        return sum(self._trains_by_link[link] * round(self.network.length_m[Way.of(link)]) for link in links)

    def _through_metres(self, itinerary: Itinerary) -> float:
        """Each train's metres on it, times the share of it that the train covers.

        Plain train-km would favour a long chain of sections that are each busy with different trains.
        """
        metres = {Way.link(way): round(self.network.length_m[way]) for way in itinerary.ways}
        length_m, total = sum(metres.values()) or 1, 0.0
        for ways, count in self.runs.items():
            run_m = sum(metres.get(Way.link(way), 0) for way in ways)
            total += count * run_m * min(run_m / length_m, 1)
        return total

    @cached_property
    def _trains_by_link(self) -> Counter[int]:
        trains: Counter[int] = Counter()
        for ways, count in self.runs.items():
            for way in ways:
                trains[Way.link(way)] += count
        return trains

    @cached_property
    def runs(self) -> Counter[Ways]:
        """Each unbroken run over known lines, and how many trains make it."""
        routes = Counter(tuple(self.network.route(train).way.tolist()) for train in self._trains)
        runs: Counter[Ways] = Counter()
        for ways, count in routes.items():
            for known, run in groupby(ways, key=lambda way: way != OFF):
                if known:
                    runs[tuple(run)] += count
        return runs
