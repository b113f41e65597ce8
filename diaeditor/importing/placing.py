"""Says which station of a known railway each of a train's calls is."""

from collections.abc import Iterable, Mapping
from itertools import pairwise

from diaeditor.importing.station_names import core_name, shortens, too_fast
from diaeditor.importing.way_finding import WayAcross, WayFinder
from diaeditor.model.railway import ClassFacts, facts_of_class
from diaeditor.model.train import Call, Train

_NO_WAY_COST = 1e6
_NO_PLATFORM_COST = 900  # for a stop where the line's tracks only pass
_OFF_NAMED_LINE_COST = 900
# A known way that would take more than twice the train's time, at line speed, is not the one that it took.
_TOO_FAR, _TOO_FAR_S = 2, 180


class Placer:
    """Stations are given by their index in the railway; None stands for one that it does not have."""

    def __init__(self, finder: WayFinder, chosen: Mapping[str, str]) -> None:
        """`chosen` has the station that the user says a name is; "" for none."""
        self.finder, self.network, self.chosen = finder, finder.network, chosen
        self._by_name: dict[str, list[int]] = {}
        self._by_core: dict[str, list[int]] = {}
        for index, station in enumerate(self.network.stations):
            for name in {station.name, *finder.railway.spellings.get(station.key, ())}:
                self._by_name.setdefault(name, []).append(index)
                self._by_core.setdefault(core_name(name), []).append(index)
            if station.id:
                self._by_name[station.id] = [index]
        self._facts: dict[str, ClassFacts] = {}
        self._shortened: dict[str, int] = {}
        self._lines_at: dict[int, set[int]] = {}
        for link in self.network.links:
            for station_index in link.ends:
                self._lines_at.setdefault(station_index, set()).add(link.line)

    def candidates(self, name: str) -> list[int]:
        if name in self.chosen:
            return self._by_name.get(self.chosen[name], [])
        if name in self._shortened:
            return [self._shortened[name]]
        return self._by_name.get(name) or self._by_core.get(core_name(name), [])

    def facts(self, train: Train) -> ClassFacts:
        if (name := train.train_class) not in self._facts:
            self._facts[name] = facts_of_class(self.finder.railway.classes, name)
        return self._facts[name]

    def ways(self, one: Call, start: int, other: Call, end: int, facts: ClassFacts) -> list[WayAcross]:
        """The ways between two calls; none if the train could not have come by the known railway."""
        options = self.finder.options(start, end, facts, self.finder.lines_named(other.line))
        seconds = other.first - one.last
        return [
            way
            for way in options
            if not too_fast(way.metres / 1000, seconds) and way.least_s <= _TOO_FAR * seconds + _TOO_FAR_S
        ]

    def places(self, train: Train) -> list[int | None]:
        """Of stations that share a name, those that make the best run. A call that fits no neighbour is a namesake."""
        facts, calls = self.facts(train), train.calls
        named = [index for index, call in enumerate(calls) if self.candidates(call.station)]
        if len(named) < 2:
            return [None] * len(calls)
        stations = self._best_run([calls[index] for index in named], facts)
        places: list[int | None] = [None] * len(calls)
        for (before, start), (after, end) in pairwise(zip(named, stations, strict=True)):
            if start == end or self.ways(calls[before], start, calls[after], end, facts):
                places[before], places[after] = start, end
        return places

    def _best_run(self, calls: list[Call], facts: ClassFacts) -> list[int]:
        candidates = [self.candidates(call.station) for call in calls]
        if all(len(own) == 1 for own in candidates):
            return [own[0] for own in candidates]
        # For each candidate of the latest call: the cost of the best run that ends there, and its stations.
        runs = [(self._cost_of(calls[0], each), [each]) for each in candidates[0]]
        for (one, other), own in zip(pairwise(calls), candidates[1:], strict=True):
            runs = [
                min((cost + self._cost_between(one, run[-1], other, each, facts), [*run, each]) for cost, run in runs)
                for each in own
            ]
        return min(runs)[1]

    def is_namesake(self, train: Train, places: list[int | None], index: int) -> bool:
        """Whether a call that was not placed has the name of a station which is too far from its placed neighbours."""
        call = train.calls[index]
        if (station := self.network.station_index.get(call.station)) is None:
            return False
        for beside, place in enumerate(places):
            if place is not None and abs(beside - index) == 1:
                one, other = (train.calls[at] for at in sorted((index, beside)))
                ways = self.finder.options(place, station, self.facts(train))
                if ways and too_fast(ways[0].metres / 1000, other.first - one.last):
                    return True
        return self.chosen.get(call.station) == ""

    def _cost_of(self, call: Call, station: int) -> float:
        named = self.finder.lines_named(call.line)
        no_platform = not call.passes and self.network.stations[station].key in self.finder.railway.without_platform
        off_named_line = bool(named) and named.isdisjoint(self._lines_at[station])
        return _NO_PLATFORM_COST * no_platform + _OFF_NAMED_LINE_COST * off_named_line

    def _cost_between(self, one: Call, start: int, other: Call, end: int, facts: ClassFacts) -> float:
        ways = self.ways(one, start, other, end, facts)
        return self._cost_of(other, end) + (ways[0].cost if ways else 0 if start == end else _NO_WAY_COST)

    def learn_shortened_names(self, trains: Iterable[Train]) -> None:
        """A shortened name (금천구 for 금천구청) is the one station that fits it where the train then is."""
        for train in trains:
            unknown = [
                index
                for index, call in enumerate(train.calls)
                if not self.candidates(call.station) and call.station not in self.chosen
            ]
            places = self.places(train) if 0 < len(unknown) < len(train.calls) - 1 else []
            for index in unknown if any(place is not None for place in places) else ():
                short = core_name(train.calls[index].station)
                fitting = [
                    station
                    for station in self._stations_around(train, places, index)
                    if shortens(short, core_name(self.network.stations[station].name))
                ]
                if len(fitting) == 1:
                    self._shortened[train.calls[index].station] = places[index] = fitting[0]

    def _stations_around(self, train: Train, places: list[int | None], index: int) -> set[int]:
        """Those on the way between the placed calls either side of this one; at an end of the run, the next ones."""
        placed = [(at, place) for at, place in enumerate(places) if place is not None]
        before, after = [each for each in placed if each[0] < index], [each for each in placed if each[0] > index]
        if before and after:
            (one, start), (other, end) = before[-1], after[0]
            ways = self.ways(train.calls[one], start, train.calls[other], end, self.facts(train))
            return {self.network.way_to[section] for way in ways[:1] for section in way.sections[:-1]}
        beside = (before[-1] if before else after[0])[1]
        return {end for link in self.network.links if beside in link.ends for end in link.ends} - set(places)
