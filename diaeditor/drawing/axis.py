"""The stations down the page, and the shape of one train among them: seconds across, km down."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from diaeditor.engine.check.verdict import Spot
from diaeditor.model.arrays import Floats, Ints
from diaeditor.model.corridor_calls import ways_between
from diaeditor.model.corridors import along_corridor, line_parts
from diaeditor.model.document import Document
from diaeditor.model.encodings import Event, Way
from diaeditor.model.named_ways import Corridor
from diaeditor.model.route import Network, Route
from diaeditor.model.train import Train
from diaeditor.running.curves import Curves

_SAMPLE = 200  # trains from which usual running times and stops are taken
_STUB_S = 30  # a train that only touches the line is drawn at least twice this long


@dataclass(frozen=True)
class Shape:
    geometry: object  # that of the axis it was made for
    train: Train
    route: Route
    y: Floats  # of each point of the route; NaN where it is not on this line
    segments: Floats  # rows of time, y, time, y
    point: Ints  # the point at which each segment begins
    marks: Floats  # time and y of the stated times


def _kms_along(network: Network, ways: Sequence[int]) -> tuple[list[float], list[bool]]:
    """Each station's km, and whether it is an estimate: the posts of one line, or the distance along several."""
    parts = [
        network.lines[part.line].stations[part.first : part.last + 1][:: -1 if part.against else 1]
        for part in line_parts(network, ways)
    ]
    if len(parts) == 1:
        return [each.km for each in parts[0]], ["km" in each.assumed for each in parts[0]]
    kms, estimated = [0.0], [False]
    for start, *onward in parts:
        # A distance is measured from where its line is joined, and so is no surer than that place.
        joined_km, doubtful = kms[-1], estimated[-1] or "km" in start.assumed
        kms += [joined_km + abs(each.km - start.km) for each in onward]
        estimated += [doubtful or "km" in each.assumed for each in onward]
    return kms, estimated


def _sample(trains: Sequence[Train]) -> Sequence[Train]:
    return trains[:: len(trains) // _SAMPLE + 1]


class _NetworkOnShow(Network):
    """Between two stations on show, the way is the one on show: a train that is extended keeps to it."""

    shown: Sequence[int] = ()

    def path_between(self, start: str, end: str) -> tuple[int, ...]:
        keys = [*(self.keys_of(way)[0] for way in self.shown[:1]), *(self.keys_of(way)[1] for way in self.shown)]
        if keys.count(start) == keys.count(end) == 1:
            return ways_between(self.shown, keys.index(start), keys.index(end))
        return super().path_between(start, end)


class Axis:
    """The stations of a line, or of a corridor, down the page. `y` is in km unless it is respaced."""

    def __init__(self, document: Document, line: int, corridor: Corridor | None = None) -> None:
        self.document, self.line, self.corridor = document, line, corridor
        self.network = network = _NetworkOnShow(document)
        self.curves = Curves.of(document, network)
        self.title = document.lines[line].name if document.lines else ""
        entries = document.lines[line].stations if document.lines else ()
        self.stations = [network.station_index[each.station] for each in entries]
        self.kms = [each.km for each in entries]
        self.km_estimated = ["km" in each.assumed for each in entries]
        self.ways = [Way.of(link) for link in network.links_of(line)] if entries else []
        if corridor:
            found = along_corridor(network, corridor)
            self.title, self.line, self.ways, self.stations = found.name, found.line, list(found.ways), found.stations
            self.kms, self.km_estimated = _kms_along(network, found.ways)
        network.shown = self.ways
        self.names = [document.stations[index].name for index in self.stations]
        self.respace(network.length_m[self.ways] / 1000)

    def respace(self, heights: Floats) -> None:
        """Give each section its height. Shapes made before are no longer valid."""
        network = self.network
        self.geometry = object()
        self.y: Floats = np.append(0, np.cumsum(heights))[: len(self.stations)]
        self.station_y = np.full(len(network.stations), np.nan)
        self.station_y[self.stations[::-1]] = self.y[::-1]
        self.way_y = np.full((len(network.length_m), 2), np.nan)
        for i, way in enumerate(self.ways):
            self.way_y[way], self.way_y[Way.opposite(way)] = self.y[i : i + 2], self.y[i : i + 2][::-1]
        self._place_further_tracks()

    def _place_further_tracks(self) -> None:
        """A further pair of tracks between the same two stations is drawn with the first."""
        network = self.network
        both_directions = (each for way in self.ways for each in (way, Way.opposite(way)))
        drawn = {(network.way_from[way], network.way_to[way]): way for way in both_directions}
        for way, ends in enumerate(zip(network.way_from, network.way_to, strict=True)):
            is_beside_one = ends in drawn and network.length_m[way] == network.length_m[drawn[ends]]
            if is_beside_one and np.isnan(self.way_y[way, 0]):
                self.way_y[way] = self.way_y[drawn[ends]]

    def space_by_running_time(self, trains: Sequence[Train], network: Network | None = None) -> None:
        """Give each section the height of its usual running time, so that train lines come out straighter.

        `network` is one of the same railway that has found the trains' ways already.
        """
        taken: dict[int, list[float]] = {Way.link(way): [] for way in self.ways}
        for route in map((network or self.network).route, _sample(trains)):
            ways = route.way.tolist()
            for leg in route.legs.tolist():
                if (link := Way.link(ways[leg])) in taken:
                    taken[link].append(route.arr[leg + 1] - route.dep[leg])
        seconds = np.array([np.median(taken[Way.link(way)]) if taken[Way.link(way)] else np.nan for way in self.ways])
        kms, known = np.diff(self.y), seconds > 0
        if known.any():
            self.respace(np.where(known, seconds * (kms[known].sum() or 1) / seconds[known].sum(), kms))

    def adopt_geometry(self, other: "Axis") -> None:
        """Let shapes made for `other` serve here too, if only tracks, signals, classes or rules differ."""
        if self._outline() == other._outline():
            self.geometry = other.geometry

    def _outline(self) -> object:
        links = [(link.line, link.ends, link.kms) for link in self.network.links]
        names = [each.key for each in self.network.stations], [line.name for line in self.network.lines]
        timed_by = self.curves.classes and (self.curves.classes, [line.features for line in self.network.lines])
        return self.ways, self.stations, self.y.tolist(), links, names, timed_by

    @cached_property
    def importance(self) -> Floats:
        """Which names to keep when not all fit: the ends, then by the trains that stop, then by tracks."""
        trains = self.document.timetables[self.document.timetable_index()].trains
        stops = Counter(call.station for train in _sample(trains) for call in train.calls if not call.passes)
        stations = [self.document.stations[index] for index in self.stations]
        weight = np.array([stops[each.key] + len(each.tracks) / 100 for each in stations], dtype=np.float64)
        weight[:1] = weight[-1:] = np.inf
        return weight

    @property
    def length(self) -> float:
        return float(self.y.max(initial=0))

    def shape(self, train: Train) -> Shape:
        route = self.curves.route(train)
        arr, dep = route.arr, route.dep
        leg_from_y, leg_to_y = self.way_y[route.way].T  # NaN where the leg is not on show
        y = leg_from_y.copy()
        np.copyto(y[1:], leg_to_y[:-1], where=np.isnan(leg_from_y[1:]))
        has_no_leg = np.isnan(y)  # the train at most touches the line here
        np.copyto(y, self.station_y[route.station], where=has_no_leg)
        on_show, stands = ~np.isnan(y), dep > arr
        stub_s = (has_no_leg & ~stands) * _STUB_S

        # A segment begins at each event: the stand at an arrival, and the run to the next point at a departure.
        stand = [arr - stub_s, y, dep + stub_s, y]
        run = [dep, leg_from_y, np.concatenate((arr[1:], arr[:1])), leg_to_y]
        segments = np.array(stand + run).T.reshape(-1, 4)
        (drawn,) = np.array([(stands | has_no_leg) & on_show, ~np.isnan(leg_from_y)]).T.ravel().nonzero()

        stated = on_show & ~route.estimated
        times = np.array([np.concatenate((arr, dep)), np.concatenate((y, y))]).T
        marks = times[np.concatenate((stated, stated & stands))]
        return Shape(self.geometry, train, route, y, segments[drawn], Event.point(drawn), marks)

    def spot_y(self, spot: Spot) -> float:
        """NaN if it is on another line."""
        if spot.link is None:
            return float(self.station_y[spot.station or 0])
        start, end = self.way_y[Way.of(spot.link)]
        return float(start + spot.along * (end - start))

    def possessions(self) -> Iterator[tuple[float, float, float, float, int]]:
        """Start, end, upper and lower y, and days of each maintenance window, section by section."""
        for number, line in enumerate(self.document.lines):
            for window in line.maintenance:
                first, last = line.span(window.from_station, window.to_station) or (0, 0)
                ys = self.way_y[[Way.of(link) for link in self.network.links_of(number)[first:last]]]
                if not np.isnan(ys).all():
                    yield window.start, window.until, float(np.nanmin(ys)), float(np.nanmax(ys)), window.days
