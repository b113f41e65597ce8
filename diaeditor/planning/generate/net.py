"""The net diagram (넷 다이어): on single track, one train each way per period, crossing at the loops."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from diaeditor._i18n import later, tr
from diaeditor.engine.layout import Layout
from diaeditor.engine.rules import opposing
from diaeditor.model import progress, station_edits
from diaeditor.model.clock import DAY
from diaeditor.model.corridors import Ways
from diaeditor.model.document import Document
from diaeditor.model.encodings import Way
from diaeditor.model.errors import InputError
from diaeditor.model.network import Track
from diaeditor.model.route import Network
from diaeditor.model.timetable import Timetable
from diaeditor.planning.generate.cycles.effort import Effort, Stage
from diaeditor.planning.generate.cycles.planner import CyclePlanner, answer_of, has_single_track
from diaeditor.planning.generate.cycles.problem import CycleProblem
from diaeditor.planning.generate.cycles.proposing import Proposer
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.planning.generate.request import NewLoop, Proposal, Request
from diaeditor.planning.generate.trials import Trials

_TRACKS_OF_A_LOOP = (Track("1"), Track("2"))


def net(document: Document, index: int, request: Request) -> Iterator[Proposal]:
    trials = Trials(document, document.timetables[index])
    request = replace(request, direction=None, even=False)
    proposer = Proposer(GeneratorKind.NET, trials, request)
    if not has_single_track(trials.layout, request.ways):
        raise InputError(tr("a net needs single track, and this stretch has none; use a parallel or pattern diagram"))
    (problem,) = proposer.planner.sides
    first, last = _deciding_stretch(problem)
    deciding = problem.reference.stations[first], problem.reference.stations[last]
    for proposal in proposer.proposals():
        yield replace(proposal, deciding=deciding)
    if shortest_s := proposal.cycle_s if request.seeks_shortest else proposal.shortest_s:
        progress.stage(later("Trying new loops"))
        loops = _new_loops(trials, replace(request, previews=False), proposer.effort, first, last)
        best = min((loop for loop in loops if loop.cycle_s < shortest_s), key=lambda loop: loop.cycle_s, default=None)
        yield replace(proposal, deciding=deciding, new_loop=best, cut_short=proposer.effort.cut_short)


def _deciding_stretch(problem: CycleProblem) -> tuple[int, int]:
    """The two neighbouring crossing places between which the trains hold the single track longest, as points."""
    # Two trains can cross only where one of them can wait.
    crossing_places = {problem.point_of(course, point) for course in problem.courses for point in course.stop_points}
    return max(pairwise(sorted(crossing_places)), key=lambda stretch: _single_track_held_s(problem, *stretch))


def _single_track_held_s(problem: CycleProblem, first: int, last: int) -> float:
    layout, total_s = problem.layout, 0.0
    for course in problem.trains:
        own_first, own_last = sorted((problem.point_of(course, first), problem.point_of(course, last)))
        if legs := [leg for leg in range(own_first, own_last) if layout.single[course.ways[leg]]]:
            route = course.unhindered.route
            handed_over = opposing.handed_over(layout, course.ways[legs[-1]], float(route.arr[legs[-1] + 1]))
            total_s += handed_over - route.dep[legs[0]]
    return total_s


class _LoopSite(NamedTuple):
    """A railway with a station at which to try a loop."""

    document: Document
    ways: Ways  # the request's, on this railway
    station_key: str


def _new_loops(trials: Trials, request: Request, effort: Effort, first: int, last: int) -> Iterator[NewLoop]:
    """Try a loop at each station between two points or, if there is none, midway."""
    document, network = replace(trials.document, timetables=(Timetable(""),)), trials.network
    if last == first + 1:
        way = request.ways[first]
        midway_km = sum(network.links[Way.link(way)].kms) / 2
        yield NewLoop(
            None, midway_km, _cycle_with_loop_s(_station_midway(document, network, request.ways, way), request, effort)
        )
    for way in request.ways[first + 1 : last]:
        station, km = network.way_from[way], network.links[Way.link(way)].kms[Way.side(way)]
        site = _LoopSite(document, request.ways, document.stations[station].key)
        yield NewLoop(station, km, _cycle_with_loop_s(site, request, effort))


def _station_midway(document: Document, network: Network, ways: Ways, halved: int) -> _LoopSite:
    """The link becomes two, so every later link's number goes up by one."""
    number = Way.link(halved)
    unused_key = max((station.key for station in document.stations), key=len) + "+"
    edited = station_edits.insert_station(
        document, network.links[number].line, network.links[number].index + 1, unused_key
    )
    new_ways = []
    for way in ways:
        renumbered = Way.of(Way.link(way) + 1, Way.direction(way))
        if way == halved:
            new_ways += [renumbered, way] if Way.is_up(way) else [way, renumbered]
        else:
            new_ways.append(renumbered if Way.link(way) > number else way)
    return _LoopSite(edited, tuple(new_ways), unused_key)


def _cycle_with_loop_s(site: _LoopSite, request: Request, effort: Effort) -> int:
    layout = Layout(station_edits.set_tracks(site.document, site.station_key, _TRACKS_OF_A_LOOP))
    planner = CyclePlanner(layout, replace(request, ways=site.ways), effort)
    shortest = answer_of(planner.shortest(stage=Stage.COMPARISON))
    return shortest.cycle_s if shortest else DAY
