"""Tells routes that share track from routes that only share stations. In doubt they share it, so no conflict hides."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations, pairwise

from diaeditor.formats.draft import distinct
from diaeditor.formats.gtfs.modes import Mode
from diaeditor.formats.gtfs.stops import Stops
from diaeditor.formats.gtfs.tables import FeedRow, Tables
from diaeditor.formats.gtfs.trips import Trip
from diaeditor.formats.tables.cells import number_cell
from diaeditor.model.geography import LatLon, offset_km

_APART_KM = 0.15  # two drawings of one track lie closer than this
_FEW_STATIONS = 3  # routes that have more in common are not told apart by their shapes
_MOST_STATIONS = 0.8  # of its stations, a route has at least this share in common with its way back
_NAMED_ROUTES = 3


@dataclass
class _Route:
    id: str
    mode: Mode | None
    agency: str
    stops: dict[str, set[str]] = field(default_factory=dict)  # by station, the ids of those that it uses
    runs: dict[tuple[str, str], str] = field(default_factory=dict)  # between successive calls, and a shape of each
    patterns: set[tuple[str, ...]] = field(default_factory=set)

    def add(self, trip: Trip) -> None:
        stations = tuple(call.station for call in trip.calls)
        self.patterns.add(stations)
        for station, stop_id in zip(stations, trip.stop_ids, strict=True):
            self.stops.setdefault(station, set()).add(stop_id)
        self.runs.update(dict.fromkeys(pairwise(stations), trip.row["shape_id"]))

    def order_of(self, stations: set[str]) -> set[tuple[str, str]]:
        """Each two of these stations that it serves one after the other."""
        return {run for pattern in self.patterns for run in pairwise(each for each in pattern if each in stations)}


class Railways:
    def __init__(
        self,
        tables: Tables,
        stops: Stops,
        trips: Iterable[Trip],
        routes: Mapping[str, FeedRow],
        modes: Mapping[str, Mode | None],
    ) -> None:
        self._tables, self._stops, self._routes = tables, stops, dict[str, _Route]()
        for trip in {(trip.row["route_id"], trip.stop_ids): trip for trip in trips}.values():
            key = trip.row["route_id"]
            self._routes.setdefault(key, _Route(key, modes[key], routes[key]["agency_id"])).add(trip)

    def by_route(self, name_of: Callable[[str], str]) -> dict[str, str]:
        """Each route's railway, named after its routes. Empty unless two railways meet at some station."""
        group = {key: {key} for key in self._routes}
        meeting = [pair for pair in combinations(self._routes.values(), 2) if pair[0].stops.keys() & pair[1].stops]
        for one, other in meeting:
            if other.id not in group[one.id] and self._share_track(one, other):
                both = group[one.id] | group[other.id]
                group.update(dict.fromkeys(both, both))
        if all(other.id in group[one.id] for one, other in meeting):
            return {}
        railways = list(dict.fromkeys(tuple(sorted(keys)) for keys in group.values()))
        names = distinct("/".join(list(dict.fromkeys(map(name_of, keys)))[:_NAMED_ROUTES]) for keys in railways)
        return {key: name for keys, name in zip(railways, names, strict=True) for key in keys}

    def _share_track(self, one: _Route, other: _Route) -> bool:
        common = one.stops.keys() & other.stops.keys()
        at_same_stop = {station for station in common if one.stops[station] & other.stops[station]}
        # Where a station has one stop, that stands for all its platforms and proves nothing.
        at_same_platform = [each for each in at_same_stop if len(one.stops[each] | other.stops[each]) > 1]
        if len(at_same_platform) > 1:
            return True
        if one.mode != other.mode:
            return False
        # A main line's trains take any platform, while a metro's keep to their line's.
        keep_their_platforms = one.mode is not Mode.RAIL or one.agency != other.agency
        if not at_same_stop and keep_their_platforms and not _is_way_back(one, other, common):
            return False
        return len(common) > _FEW_STATIONS or not self._shapes_differ(one, other, common)

    def _shapes_differ(self, one: _Route, other: _Route, common: set[str]) -> bool:
        """Whether the two take different ways between each two stations that they have in common."""
        verdicts = []
        for start, end in one.order_of(common):
            own, others = self._drawn(one, start, end), self._drawn(other, start, end)
            if not own or not others:
                return False
            verdicts.append(max(_furthest_km(own, others), _furthest_km(others, own)) > _APART_KM)
        return bool(verdicts) and all(verdicts)

    def _drawn(self, route: _Route, start: str, end: str) -> list[complex]:
        """The route's shape between two stations, in km from the first. Empty if it has no point between."""
        places = self._stops.places
        if start not in places or end not in places:
            return []
        goal = offset_km(places[start], places[end])
        for shape in dict.fromkeys(shape for run, shape in route.runs.items() if shape and start in run):
            points = [offset_km(places[start], place) for place in self._shapes.get(shape, ())]
            ends = [_nearest(points, station) for station in (0j, goal)]
            if ends[0] is not None and ends[1] is not None and abs(ends[0] - ends[1]) > 1:
                return points[min(ends[0], ends[1]) : max(ends[0], ends[1]) + 1]
        return []

    @cached_property
    def _shapes(self) -> dict[str, list[LatLon]]:
        used = {shape for route in self._routes.values() for shape in route.runs.values()}
        points: dict[str, list[tuple[float, LatLon]]] = {}
        for row in self._tables.rows("shapes.txt", "shape_id", used):
            if place := row.place("shape_pt"):
                points.setdefault(row["shape_id"], []).append((row.parsed("shape_pt_sequence", number_cell), place))
        return {shape: [place for _, place in sorted(own)] for shape, own in points.items()}


def _is_way_back(one: _Route, other: _Route, common: set[str]) -> bool:
    """Some feeds have a route for each direction, and the two then never use one platform."""
    has_most = len(common) >= _MOST_STATIONS * max(len(one.stops), len(other.stops))
    return has_most and one.order_of(common).isdisjoint(other.order_of(common))


def _nearest(points: list[complex], station: complex) -> int | None:
    """None if the shape does not come by the station."""
    index = min(range(len(points)), key=lambda each: abs(points[each] - station), default=None)
    return index if index is not None and abs(points[index] - station) <= 2 * _APART_KM else None


def _furthest_km(points: list[complex], path: list[complex]) -> float:
    """How far the points between the two ends stray from the path."""
    return max(min(_km_to_segment(point, *segment) for segment in pairwise(path)) for point in points[1:-1])


def _km_to_segment(point: complex, start: complex, end: complex) -> float:
    share = ((point - start) / (end - start)).real if start != end else 0
    return abs(point - start - min(max(share, 0), 1) * (end - start))
