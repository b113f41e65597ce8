"""The ways that a class of train can take between two stations of a known railway, and which one it took."""

import heapq
from collections.abc import Collection, Iterator
from functools import cache
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from diaeditor.model.corridors import runs_up
from diaeditor.model.doubtful_runs import has_time_for
from diaeditor.model.encodings import DIRECTIONS, Way
from diaeditor.model.named_ways import Hop
from diaeditor.model.railway import ClassFacts, LineUse, Railway, TrafficKind
from diaeditor.model.route import Network

USUAL_KMH = 100  # where neither the class nor the line has a speed
# A way is chosen by its running time, weighted by these.
_NAMED_WEIGHT = 0.1  # the timetable names the line
_EXPRESS_ON_LOCAL_WEIGHT = 1.15
_UNSUITED_WEIGHT = 2.5  # the line is meant for other traffic
_CHANGE_S = 10  # for leaving one line for another without a stop
_TURN_S = 1800  # going from down to up without a stop: a real chord may do so, but it is mostly a reversal

_OTHER_WAY_M = 8000  # a way that shares all but this much with another is only a variant of it
_LONGEST_OTHER_WAY = 2.6  # times the quickest
# A train that takes this long over the high-speed line, against its least time there, would rather be on the old one.
_DAWDLING, _DAWDLING_S = 2, 600


class WayAcross(NamedTuple):
    sections: tuple[int, ...]  # the network's ways, in running order
    cost: float
    least_s: float  # at the speed of the line or the class, whichever is lower
    metres: float
    lines: frozenset[int]
    turns: int
    unsuited_m: float


class WayFinder:
    def __init__(self, railway: Railway) -> None:
        self.railway, self.network = railway, Network(railway.document)
        network = self.network
        self.line_of = [link.line for link in network.links for _ in DIRECTIONS]
        self._metres: list[float] = network.length_m.tolist()
        self._leaving: dict[int, list[int]] = {}
        self._lines_into: dict[int, set[int]] = {}
        for way, station in enumerate(network.way_from):
            if railway.uses[self.line_of[way]].only in (None, Way.direction(way)):
                self._leaving.setdefault(station, []).append(way)
                self._lines_into.setdefault(network.way_to[way], set()).add(self.line_of[way])
        self._yards = {
            (line, network.station_index[key]): yard
            for line, use in enumerate(railway.uses)
            for key, yard in use.yards.items()
        }
        self._lines_named: dict[str, frozenset[int]] = {}
        for index, (line, use) in enumerate(zip(network.lines, railway.uses, strict=True)):
            for name in (line.name, *use.spellings):
                self._lines_named[name] = self.lines_named(name) | {index}
        self._options: dict[object, list[WayAcross]] = {}
        self._seconds: dict[float | None, list[float]] = {}
        self._hops: dict[tuple[int, ...], tuple[Hop, ...]] = {}
        self._shares: dict[tuple[tuple[int, ...], float | None], list[float]] = {}
        self._onward = cache(self._ways_onward)
        self._weights = cache(self._weights_of_lines)
        self._turns = cache(self._turns_between)

    def lines_named(self, name: str | None) -> frozenset[int]:
        """Operators write 경부선 and 경부, and 9호선 and 9."""
        if not name:
            return frozenset()
        if name in self._lines_named:
            return self._lines_named[name]
        spellings = (f"{name}선", f"{name}호선")
        return next((self._lines_named[each] for each in spellings if each in self._lines_named), frozenset())

    def options(self, start: int, end: int, facts: ClassFacts, named: frozenset[int] = frozenset()) -> list[WayAcross]:
        """The best way first. Where the timetable names the line, there is no other."""
        key = (start, end, facts.traffic, facts.speed_kmh, named)
        if key not in self._options:
            best = self._search(start, end, facts, named)
            settled = best is None or not named.isdisjoint(best.lines)
            self._options[key] = [] if best is None else [best] if settled else self._with_others(best, facts)
        return self._options[key]

    def taken(self, options: list[WayAcross], seconds: float, via: Collection[int]) -> list[WayAcross]:
        """Those that a train with this running time could have taken, the likeliest first.

        `via` holds lines that the timetable says it runs over, and that its stops have not yet shown.
        """
        if len(options) == 1:
            return options
        possible = [way for way in options if has_time_for(way.least_s, seconds)]
        if len(possible) < 2:
            return possible or [min(options, key=lambda way: way.cost)]
        if noted := [way for way in possible if not way.lines.isdisjoint(via)]:
            # A line that every way touches, as 경부선 at 서울, still means the way that keeps to it longest.
            return [max(noted, key=lambda way: sum(self._metres[s] for s in way.sections if self.line_of[s] in via))]
        old = [way for way in possible if not self._is_high_speed(way)]
        if old and self._is_high_speed(possible[0]) and seconds > _DAWDLING * possible[0].least_s + _DAWDLING_S:
            return [old[0], *(way for way in possible if way is not old[0])]
        return possible

    def hops(self, way: WayAcross) -> tuple[Hop, ...]:
        """The way line by line."""
        if way.sections not in self._hops:
            network, lasts = self.network, (way.sections[end] for end in self._ends_of_hops(way))
            hops = (Hop(network.lines[self.line_of[last]].name, network.keys_of(last)[1]) for last in lasts)
            self._hops[way.sections] = tuple(hops)
        return self._hops[way.sections]

    def shares(self, way: WayAcross, facts: ClassFacts) -> list[float]:
        """Of the least time over the way: how much has passed at the end of each hop."""
        if (key := (way.sections, facts.speed_kmh)) not in self._shares:
            reached_s = list(accumulate(map(self.seconds(facts).__getitem__, way.sections)))
            self._shares[key] = [reached_s[end] / (reached_s[-1] or 1) for end in self._ends_of_hops(way)]
        return self._shares[key]

    def _ends_of_hops(self, way: WayAcross) -> Iterator[int]:
        """As places among its sections."""
        for place, (section, following) in enumerate(pairwise([*way.sections, -1])):
            if following != Way.onward(section) or following < 0 or self.line_of[following] != self.line_of[section]:
                yield place

    def seconds(self, facts: ClassFacts) -> list[float]:
        """The least time over each section."""
        if facts.speed_kmh not in self._seconds:
            line_kmh = [link.section.speed_kmh for link in self.network.links for _ in DIRECTIONS]
            self._seconds[facts.speed_kmh] = [
                metres * 3.6 / top_kmh(facts.speed_kmh, kmh)
                for metres, kmh in zip(self._metres, line_kmh, strict=False)
            ]
        return self._seconds[facts.speed_kmh]

    def _is_high_speed(self, way: WayAcross) -> bool:
        return any(self.railway.uses[line].high_speed for line in way.lines)

    def _turns_between(self, section: int, onward: int) -> bool:
        station = self.network.keys_of(section)[1]
        before, after = (
            runs_up(each) != (station in self.railway.uses[self.line_of[each]].turned_at) for each in (section, onward)
        )
        return before != after

    def _with_others(self, best: WayAcross, facts: ClassFacts) -> list[WayAcross]:
        """The best ways that keep off one of its lines, or off all that are high-speed."""
        start, end = self.network.way_from[best.sections[0]], self.network.way_to[best.sections[-1]]
        closed_sets = [
            frozenset({line})
            for line, sections in groupby(best.sections, self.line_of.__getitem__)
            if sum(self._metres[section] for section in sections) >= _OTHER_WAY_M
        ]
        if self._is_high_speed(best):
            closed_sets.append(frozenset(line for line, use in enumerate(self.railway.uses) if use.high_speed))
        found = [best]
        for closed in closed_sets:
            other = self._search(start, end, facts, closed=closed, most_cost=best.cost * _LONGEST_OTHER_WAY)
            if other and other.turns <= best.turns and other.unsuited_m <= best.unsuited_m and other not in found:
                found.append(other)
        return sorted(found, key=lambda way: way.cost)

    def _search(
        self,
        start: int,
        end: int,
        facts: ClassFacts,
        named: frozenset[int] = frozenset(),
        closed: frozenset[int] = frozenset(),
        most_cost: float = float("inf"),
    ) -> WayAcross | None:
        """Dijkstra's search over sections, since what a train may do at a station depends on how it came."""
        seconds, line_of, way_to = self.seconds(facts), self.line_of, self.network.way_to
        weights = self._weights(facts.traffic, named, closed)
        if all(weights[line] is None for line in self._lines_into.get(end, ())):
            return None  # which a search would learn only after it had been everywhere else
        queue = [(0.0, -1, -1)]  # the cost, the section, and the one before it
        came_from: dict[int, int] = {}
        while queue and start != end:
            cost, section, before = heapq.heappop(queue)
            if cost > most_cost:
                break
            if section in came_from:
                continue
            came_from[section] = before
            station = way_to[section] if section >= 0 else start
            if station == end:
                return self._way(came_from, section, cost, facts)
            for onward, extra_s in self._onward(station, section):
                if onward not in came_from and (weight := weights[line_of[onward]]) is not None:
                    heapq.heappush(queue, (cost + extra_s + weight * seconds[onward], onward, section))
        return None

    def _weights_of_lines(
        self, traffic: TrafficKind | None, named: frozenset[int], closed: frozenset[int]
    ) -> list[float | None]:
        return [
            None if line in closed else _NAMED_WEIGHT if line in named else _weight(use, traffic)
            for line, use in enumerate(self.railway.uses)
        ]

    def _ways_onward(self, station: int, section: int) -> list[tuple[int, int]]:
        """For a train that came by a section, or starts there (-1): each way on, and what taking it costs."""
        leaving, line_of, yards = self._leaving.get(station, []), self.line_of, self._yards
        if section < 0:
            return [(onward, 0) for onward in leaving]
        yard = yards.get((line_of[section], station))
        return [
            (onward, _TURN_S * self._turns(section, onward) + _CHANGE_S * (line_of[section] != line_of[onward]))
            for onward in leaving
            if onward != Way.opposite(section) and yards.get((line_of[onward], station)) == yard
        ]

    def _way(self, came_from: dict[int, int], last: int, cost: float, facts: ClassFacts) -> WayAcross:
        sections = [last]
        while came_from[sections[-1]] >= 0:
            sections.append(came_from[sections[-1]])
        sections.reverse()
        seconds, uses = self.seconds(facts), self.railway.uses
        lines = frozenset(map(self.line_of.__getitem__, sections))
        unsuited_lines = {line for line in lines if _weight(uses[line], facts.traffic) == _UNSUITED_WEIGHT}
        unsuited = (each for each in sections if self.line_of[each] in unsuited_lines)
        return WayAcross(
            tuple(sections),
            cost,
            sum(map(seconds.__getitem__, sections)),
            sum(map(self._metres.__getitem__, sections)),
            lines,
            sum(map(self._turns, sections, sections[1:])),
            sum(self._metres[each] for each in unsuited),
        )


def top_kmh(class_kmh: float | None, line_kmh: float | None) -> float:
    return min(filter(None, (class_kmh, line_kmh)), default=USUAL_KMH)


def _weight(use: LineUse, traffic: TrafficKind | None) -> float | None:
    """None where such trains cannot run."""
    if traffic in use.carries:
        return 1
    if traffic is None:  # of two parallel pairs of tracks, it is taken to use the main one
        return 1 if use.high_speed or TrafficKind.PASSENGER in use.carries else _UNSUITED_WEIGHT
    if traffic is TrafficKind.EXPRESS_EMU and TrafficKind.EMU in use.carries:
        return _EXPRESS_ON_LOCAL_WEIGHT
    return None if use.exclusive or use.high_speed else _UNSUITED_WEIGHT
