"""Makes lines out of the order in which trains call, for files that do not describe the railway."""

import heapq
import math
from collections.abc import Callable, Container, Iterable
from dataclasses import replace
from itertools import accumulate, pairwise

from diaeditor.formats.draft import ASSUMED_KMH, Distance
from diaeditor.model.network import MAX_KM, Line, LineStation
from diaeditor.model.train import Train, run_times_s

_LEAST_KM, _MOST_SKIPPED = 0.1, 30
# A run skips stations if the way through them is at most this much longer. Stops make a way slower, but no longer.
_DETOUR, _SLOWER = 1.25, 2.5


Stops = tuple[str, ...]  # the stations at which a train calls, in order
Pair = tuple[str, str]  # two stations; as a key, in the order that `_edge` gives
Graph = dict[str, dict[str, float]]  # for each station, the km to each neighbour


def find_lines(
    trains: Iterable[Train],
    name_of: Callable[[str], str],
    distance: Distance | None = None,
) -> tuple[list[Line], bool]:
    """The lines, and whether any distance is from running times."""
    trains = list(trains)
    patterns = list(dict.fromkeys(train.stations for train in trains))
    run_s = _quickest_runs_s(trains)
    stated_km = {edge: km for edge in run_s if distance and (km := distance(*edge)) is not None}
    kms = {edge: max(stated_km.get(edge, seconds * ASSUMED_KMH / 3600), _LEAST_KM) for edge, seconds in run_s.items()}
    graph = _tracks(kms, stated_km.keys(), patterns)

    ways = {edge: _way(graph, *edge, math.inf, math.inf) for edge in kms}
    routes = [_links_run_over(stops, ways) for stops in patterns]
    lines = []
    for stations in _chains(sorted(routes, key=lambda links: -len(set(links)))):
        posts = accumulate((graph[one][other] for one, other in pairwise(stations)), initial=0.0)
        entries = tuple(LineStation(key, min(round(km, 3), MAX_KM)) for key, km in zip(stations, posts, strict=True))
        line = Line(f"{name_of(stations[0])}–{name_of(stations[-1])}", entries)
        is_measured = all(_edge(*link) in stated_km for link in pairwise(stations))
        lines.append(line if is_measured else with_estimated_km(line))
    return lines, any(_edge(station, neighbour) not in stated_km for station in graph for neighbour in graph[station])


def _quickest_runs_s(trains: list[Train]) -> dict[Pair, int]:
    """Between each two stations that are a train's successive calls. A time of 0 yields to any other."""
    times_by_pattern: dict[Stops, set[tuple[int, ...]]] = {}
    for train in trains:
        times_by_pattern.setdefault(train.stations, set()).add(run_times_s(train.calls))
    quickest_s: dict[Pair, int] = {}
    for stops, times in times_by_pattern.items():
        for (one, other), runs_s in zip(pairwise(stops), zip(*times, strict=True), strict=True):
            if one != other:
                edge = _edge(one, other)
                quickest_s[edge] = min(filter(None, (quickest_s.get(edge), *runs_s)), default=0)
    return quickest_s


def _tracks(kms: dict[Pair, float], measured: Container[Pair], patterns: list[Stops]) -> Graph:
    """Those runs that are track of their own. The others only skip stations, and are taken out, the longest first."""
    graph: Graph = {}
    for (one, other), km in kms.items():
        graph.setdefault(one, {})[other] = graph.setdefault(other, {})[one] = km
    plain_patterns = [stops for stops in patterns if len(set(stops)) == len(stops)]
    skipping, not_by_way_of = _runs_that_skip(plain_patterns), _stops_either_side(plain_patterns)
    for edge in sorted(kms, key=lambda edge: -kms[edge]):
        one, other = edge
        km = graph[one].pop(other)
        del graph[other][one]
        slower = 2 * _SLOWER if edge in skipping else _SLOWER
        most_km = km * (_DETOUR if edge in measured else slower)
        other_way = _way(graph, one, other, most_km, most_km if edge in skipping else km)
        if not other_way or not not_by_way_of.get(edge, set()).isdisjoint(other_way):
            graph[one][other] = graph[other][one] = km
    return graph


def _runs_that_skip(patterns: list[Stops]) -> set[Pair]:
    """Where a train calls between two stations, the run from one to the other skips, however slow that train is."""
    return {
        _edge(station, later)
        for stops in patterns
        for place, station in enumerate(stops)
        for later in stops[place + 2 : place + _MOST_SKIPPED]
    }


def _stops_either_side(patterns: list[Stops]) -> dict[Pair, set[str]]:
    """A train that goes from one station to the next does not do so by way of the stops before and after."""
    found: dict[Pair, set[str]] = {}
    for stops in patterns:
        for place, run in enumerate(pairwise(stops)):
            before, after = stops[max(place - 1, 0) : place], stops[place + 2 : place + 3]
            found.setdefault(_edge(*run), set()).update(before, after)
    return found


def _links_run_over(stops: Stops, ways: dict[Pair, list[str]]) -> list[Pair]:
    links: list[Pair] = []
    for run in pairwise(stops):
        way = ways.get(_edge(*run), [])
        links += pairwise(way if run == _edge(*run) else way[::-1])
    return links


def with_estimated_km(line: Line) -> Line:
    return replace(line, stations=tuple(replace(each, assumed=("km",)) for each in line.stations))


def _edge(one: str, other: str) -> tuple[str, str]:
    return (one, other) if one < other else (other, one)


def _way(graph: Graph, start: str, end: str, most_km: float, longest_step_km: float) -> list[str]:
    """The stations of the shortest way, by Dijkstra's method; none if there is no way within these limits."""
    queue, seen = [(0.0, [start])], set()
    while queue:
        km, way = heapq.heappop(queue)
        if way[-1] == end:
            return way
        if way[-1] not in seen:
            seen.add(way[-1])
            for onward, step_km in graph[way[-1]].items():
                if km + step_km <= most_km and step_km <= longest_step_km and onward not in seen:
                    heapq.heappush(queue, (km + step_km, [*way, onward]))
    return []


def _chains(routes: list[list[Pair]]) -> list[list[str]]:
    """The longest route is the first line. What each other route adds extends a line at its end, or is a new one."""
    chains: list[list[str]] = []
    used: set[Pair] = set()
    for links in routes:
        for piece in _new_pieces(links, used):
            if not any(_extend(chain, way) for chain in chains for way in (piece, piece[::-1])):
                chains.append(piece)
    return chains


def _new_pieces(links: list[Pair], used: set[Pair]) -> list[list[str]]:
    """The stations along each unbroken run of links that are not yet `used`, which they then are."""
    pieces: list[list[str]] = []
    last_was_new = False
    for one, other in links:
        is_new = _edge(one, other) not in used
        used.add(_edge(one, other))
        if is_new and last_was_new and pieces[-1][-1] == one:
            pieces[-1].append(other)
        elif is_new:
            pieces.append([one, other])
        last_was_new = is_new
    return pieces


def _extend(chain: list[str], piece: list[str]) -> bool:
    """Add the piece to the chain, if it begins at one of its ends and does not meet it again. A ring has none."""
    if chain[0] == chain[-1]:
        return False
    if not set(chain).isdisjoint(piece[1:]) or piece[0] not in (chain[0], chain[-1]):
        return False
    chain[:] = chain + piece[1:] if piece[0] == chain[-1] else piece[:0:-1] + chain
    return True
