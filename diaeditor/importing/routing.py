"""Lays trains on a known railway: each call names its station and line, with a pass wherever the line changes."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from diaeditor.importing.placing import Placer
from diaeditor.importing.way_finding import WayAcross
from diaeditor.model.document import Note
from diaeditor.model.named_ways import DoubtfulRun, Hop
from diaeditor.model.train import Call, Train

_MOST_UNKNOWN_POINTS = 2  # more unknown stations in a row are a line that the railway lacks


class Router:
    """Routes one train after another, and keeps what it has to tell of them."""

    def __init__(self, placer: Placer) -> None:
        self.placer, self.finder = placer, placer.finder
        self.trains_on_railway = 0
        self.station_of_name: dict[str, str] = {}
        self.runs_off_railway: list[Train] = []  # parts of trains, for which lines have to be made
        self._doubts: dict[tuple[str, str, tuple[tuple[Hop, ...], ...]], dict[str, None]] = {}
        self._namesakes: dict[str, None] = {}
        self._timing_points: dict[str, None] = {}
        self._other_lines: Counter[str] = Counter()

    def routed(self, train: Train, noted: Collection[str] = (), chosen: Collection[str] = ()) -> Train:
        """Lines that it runs over may be `noted` in the timetable (대구선 경유), or `chosen` by the user."""
        places = self.placer.places(train)
        if _runs_on_railway(places):
            self.trains_on_railway += 1
        else:
            places = [None] * len(places)
        calls = [self._named(train, places, index) for index in range(len(places))]
        options = self._options(train, places)
        via = {line for name in noted for line in self.finder.lines_named(name)}
        via -= {line for ways in options.values() if len(ways) == 1 for line in ways[0].lines}
        via |= {line for name in chosen for line in self.finder.lines_named(name)}

        routed, off_railway, index = calls[:1], calls[:1], 0
        ends = dict(options.keys())
        while index < len(calls) - 1:
            if index in ends:
                run = slice(index, ends[index] + 1)
                routed += self._over_railway(train, run, calls[run], options[index, ends[index]], via)
                self._leave_off(train, off_railway)
                index, off_railway = ends[index], [calls[ends[index]]]
            else:
                index += 1
                routed.append(calls[index])
                off_railway.append(calls[index])
        self._leave_off(train, off_railway)
        return replace(train, calls=tuple(routed))

    def _named(self, train: Train, places: list[int | None], index: int) -> Call:
        call, place = train.calls[index], places[index]
        key = call.station
        if place is not None:
            station = self.finder.network.stations[place]
            self.station_of_name[call.station], key = station.name, station.key
        elif self.placer.is_namesake(train, places, index):
            self._namesakes[call.station], key = None, f"{call.station} (2)"
        return call if key == call.station and call.line is None else call._replace(station=key, line=None)

    def _options(self, train: Train, places: list[int | None]) -> dict[tuple[int, int], list[WayAcross]]:
        """The possible ways between each two calls that the railway joins."""
        facts, options = self.placer.facts(train), {}
        placed = ((index, place) for index, place in enumerate(places) if place is not None)
        for (first, start), (last, end) in pairwise(placed):
            unknown = train.calls[first + 1 : last]
            if any(call.line for call in unknown):
                stays_on = all(self.finder.lines_named(call.line) for call in unknown)
            else:
                stays_on = len(unknown) <= _MOST_UNKNOWN_POINTS
            if stays_on and (ways := self.placer.ways(train.calls[first], start, train.calls[last], end, facts)):
                options[first, last] = ways
        return options

    def _over_railway(
        self, train: Train, run: slice, calls: list[Call], options: list[WayAcross], via: set[int]
    ) -> list[Call]:
        """The calls after the first, up to the last. Any between the two are timing points that no line lists."""
        ways = self.finder.taken(options, calls[-1].first - calls[0].last, via)
        hops = self.finder.hops(ways[0])
        if len(ways) > 1:
            every = tuple(self.finder.hops(way) for way in options if way in ways)
            key = (calls[0].station, calls[-1].station, every)
            self._doubts.setdefault(key, {})[train.train_class] = None
        for call in calls[1:-1]:
            self._timing_points[call.station] = None
        stated_line = train.calls[run.stop - 1].line
        if stated_line and self.finder.lines_named(stated_line).isdisjoint(ways[0].lines):
            self._other_lines[stated_line] += 1
        return calls_along(calls, hops, self.finder.shares(ways[0], self.placer.facts(train)))

    def _leave_off(self, train: Train, calls: list[Call]) -> None:
        if len({call.station for call in calls}) > 1:
            self.runs_off_railway.append(replace(train, calls=tuple(calls)))

    def doubtful_runs(self) -> tuple[DoubtfulRun, ...]:
        return tuple(
            DoubtfulRun(start, end, tuple(classes), options) for (start, end, options), classes in self._doubts.items()
        )

    def notes(self) -> list[Note]:
        respelt = [f"{name}→{station}" for name, station in sorted(self.station_of_name.items()) if name != station]
        notes = [Note("names_matched", {"names": ", ".join(respelt)})] if respelt else []
        notes += [Note("namesake", {"name": name}) for name in self._namesakes]
        notes += [Note("points_bridged", {"names": ", ".join(self._timing_points)})] if self._timing_points else []
        return notes + [Note("other_line", {"line": name, "count": count}) for name, count in self._other_lines.items()]


def _runs_on_railway(places: list[int | None]) -> bool:
    """A few names may be alike by chance. Half of a train's calls are not, nor are three in a row."""
    placed = [place is not None for place in places]
    return 2 * sum(placed) >= len(placed) or any(all(placed[at : at + 3]) for at in range(len(placed) - 2))


def calls_along(calls: Sequence[Call], hops: Sequence[Hop], shares: Sequence[float]) -> list[Call]:
    """The calls after the first, over these hops. `shares` of the running time have passed at the end of each."""
    reached = calls[-1]._replace(line=hops[-1].line, off_line=False)
    if len(hops) == 1 and len(calls) == 2:
        return [reached]
    start, end = calls[0].last, calls[-1].first
    passes = []
    for hop, share in zip(hops[:-1], shares, strict=False):
        time = round(start + share * (end - start))
        passes.append(Call(hop.to_station, time, time, passes=True, estimated=True, line=hop.line))
    return with_timing_points([*passes, reached], calls[1:-1])


def with_timing_points(calls: Sequence[Call], timing_points: Iterable[Call]) -> list[Call]:
    """Put calls at points that no line lists among a run's calls, by time. The last of those calls is not moved.

    Such a point stays on the way only by naming the line of the next call. An estimate gives way to its stated times.
    """
    result: list[Call] = []
    waiting = list(timing_points)
    for call in calls:
        while waiting and (waiting[0].first <= call.last or call is calls[-1]):
            point = waiting.pop(0)
            result.append(point._replace(line=call.line))
        if result and call.first < result[-1].last:
            earliest = result[-1].last
            arr, dep = (None if time is None else max(time, earliest) for time in (call.arr, call.dep))
            call = call._replace(arr=arr, dep=dep)
        result.append(call)
    return result
