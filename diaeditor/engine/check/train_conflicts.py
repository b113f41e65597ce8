"""Conflicts of one train with the railway: no suitable track, too little running time, and maintenance."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from diaeditor.engine.check.verdict import Conflict, Spot
from diaeditor.engine.occupation import Occupation
from diaeditor.engine.rules import maintenance, running_time
from diaeditor.engine.rules.connections import change_of_trains as change_of_trains
from diaeditor.engine.rules.connections import connecting as connecting
from diaeditor.engine.rules.kinds import EPSILON, ConflictKind
from diaeditor.engine.rules.maintenance import Closure
from diaeditor.model.encodings import TrackSet, Way


class _Breach(NamedTuple):
    """Of one rule, between two points of the route."""

    first: int
    last: int
    later_s: float  # what would clear it, one way or the other
    earlier_s: float
    uncertain: bool


def train_conflicts(train: Occupation) -> list[Conflict]:
    found = list(_without_a_track(train))
    for run in _adjoining(_too_fast(train)):
        found.append(_conflict(train, ConflictKind.RUNNING_TIME, run, sum(breach.later_s for breach in run)))
    in_closures = (breach for closure in maintenance.closures(train.layout) for breach in _in_closure(train, closure))
    for run in _adjoining(in_closures):
        short_s = min(max(breach.later_s for breach in run), max(breach.earlier_s for breach in run))
        found.append(_conflict(train, ConflictKind.MAINTENANCE, run, short_s))
    return found


def _without_a_track(train: Occupation) -> Iterator[Conflict]:
    route, pattern = train.route, train.pattern
    for point in pattern.points_without_a_track:
        wrong_direction = pattern.wrong_direction[point]
        station, arr = int(route.station[point]), float(route.arr[point])
        yield Conflict(
            start=arr,
            end=float(route.dep[point]),
            kind=ConflictKind.TRACK if wrong_direction else ConflictKind.LENGTH,
            trains=(train.train.key,),
            points=((point, point),),
            stations=(station, station),
            spot=Spot(arr, station=station),
            short=0 if wrong_direction else math.ceil(_too_long_by_m(train, point)),
        )


def _too_long_by_m(train: Occupation, point: int) -> float:
    tracks = train.layout.document.stations[train.route.station[point]].tracks
    longest_m = max(tracks[track].length_m or 0 for track in TrackSet.members(int(train.wanted[point])))
    return float(train.pattern.standing_m[point] - longest_m)


def _too_fast(train: Occupation) -> Iterator[_Breach]:
    """Only stated times count: an estimate between them could be moved."""
    least_s, route = train.shortest_run_s, train.route
    if not (route.arr[1:] - route.dep[:-1] < least_s[:-1] - EPSILON).any():
        return
    for first, last in train.timed_spans:
        short_s = least_s[first:last].sum() - (route.arr[last] - route.dep[first])
        if short_s >= running_time.LEAST_SHORTFALL_S - EPSILON:
            yield _Breach(first, last, short_s, short_s, uncertain=bool(short_s <= train.train.time_step_s))


def _in_closure(train: Occupation, closure: Closure) -> Iterator[_Breach]:
    route = train.route
    legs = np.flatnonzero(closure.ways[route.way]).tolist()
    if not legs:
        return
    from_arrival = maintenance.stands_on_closed_line(train.layout, closure.ways, route.station, train.way_in)
    enters = np.where(from_arrival, route.arr, route.dep)
    for leg in legs:
        leaves = route.arr[leg + 1]
        for start, end in closure.met(train.train.days, enters[leg], leaves):
            room = train.leeway
            could_be_before = leaves - start - room.arr_earlier[leg + 1] <= EPSILON
            may_enter_later_s = (room.arr_later if from_arrival[leg] else room.dep_later)[leg]
            could_be_after = end - enters[leg] - may_enter_later_s <= EPSILON
            uncertain = bool((could_be_before or could_be_after) and not train.exact)
            # To clear the closure, the whole of its run over the closed ways must.
            yield _Breach(leg, leg + 1, end - enters[legs[0]], route.arr[legs[-1] + 1] - start, uncertain)


def _adjoining(breaches: Iterable[_Breach]) -> list[list[_Breach]]:
    runs: list[list[_Breach]] = []
    for breach in sorted(breaches):
        if runs and breach.first <= runs[-1][-1].last:
            runs[-1].append(breach)
        else:
            runs.append([breach])
    return runs


def _conflict(train: Occupation, kind: ConflictKind, run: list[_Breach], short_s: float) -> Conflict:
    route, first, last = train.route, run[0].first, run[-1].last
    worst_leg = max(run, key=lambda breach: breach.later_s).first
    midway = float(route.dep[worst_leg] + route.arr[worst_leg + 1]) / 2
    return Conflict(
        start=float(route.dep[first]),
        end=float(route.arr[last]),
        kind=kind,
        trains=(train.train.key,),
        points=((first, last),),
        stations=(int(route.station[first]), int(route.station[last])),
        spot=Spot(midway, link=Way.link(int(route.way[worst_leg])), along=0.5),
        short=math.ceil(short_s - EPSILON),
        uncertain=all(breach.uncertain for breach in run),
    )
