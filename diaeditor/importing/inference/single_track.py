"""Which links are single track. Trains that meet between stations prove double track; the rest is a judgement."""

from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

import numpy as np

from diaeditor.engine.check import meetings
from diaeditor.engine.stack import Stack
from diaeditor.importing.inference.leg_pairs import UNWANTED, LegPairs
from diaeditor.model.arrays import Floats
from diaeditor.model.clock import DAY
from diaeditor.model.encodings import Direction, Way
from diaeditor.model.route import OFF, Network

_MEETS_EXPECTED = 3  # so many meets by chance, and none seen, say that trains are kept apart
_REAL_WAIT_S = 120


class _Wait(NamedTuple):
    station: int
    seconds: float


@dataclass
class _Evidence:
    meets_by_chance: Floats  # by link
    double_links: set[int] = field(default_factory=set)
    longest_wait_s: dict[int, float] = field(default_factory=dict)  # at each station where trains cross

    def add_wait(self, wait: _Wait) -> None:
        self.longest_wait_s[wait.station] = max(self.longest_wait_s.get(wait.station, 0), wait.seconds)


def single_links(stacks: list[Stack], stated_crossing_loops: set[int]) -> set[int]:
    """Each stretch between links that are proven double is judged as a whole.

    The stacks are on a railway that is single track throughout.
    """
    network = stacks[0].layout.network
    evidence = _Evidence(np.zeros(len(network.links)))
    for stack in stacks:
        _gather(evidence, stack)
    in_doubt = [link for number, link in enumerate(network.links) if number not in evidence.double_links]
    for stack in stacks:
        _gather_crossings(evidence, stack, [station for link in in_doubt for station in link.ends])
    single: set[int] = set()
    for line in range(len(network.lines)):
        for is_double, links in groupby(network.links_of(line), key=lambda link: link in evidence.double_links):
            stretch = list(links)
            if not is_double and _looks_single(network, stretch, evidence, stated_crossing_loops):
                single.update(stretch)
    return single


def _looks_single(network: Network, stretch: list[int], evidence: _Evidence, stated_crossing_loops: set[int]) -> bool:
    inner_stations = [network.links[link].ends[0] for link in stretch[1:]]
    if stated_crossing_loops.intersection(inner_stations):
        return True
    waits_s = [evidence.longest_wait_s[station] for station in inner_stations if station in evidence.longest_wait_s]
    kept_apart = bool(evidence.meets_by_chance[stretch].sum() >= _MEETS_EXPECTED)
    is_whole_line = len(stretch) == len(network.links_of(network.links[stretch[0]].line))
    if is_whole_line:
        return kept_apart or bool(waits_s)
    # A regular pattern on double track also meets in only a few places, so part of a line needs both signs.
    return kept_apart and (len(waits_s) > 1 or sum(waits_s) >= _REAL_WAIT_S)


def _gather(evidence: _Evidence, stack: Stack) -> None:
    track = stack.layout.track
    is_proven = np.isin(Way.link(np.arange(len(track))), list(evidence.double_links))
    pairs = LegPairs(stack, np.where(is_proven, UNWANTED, track), within_s=0)
    evidence.meets_by_chance += _meets_by_chance(stack)
    both_on_link = np.minimum(pairs.a_leaves, pairs.b_leaves) > np.maximum(pairs.a_enters, pairs.b_enters)
    meet = ~pairs.following & both_on_link
    evidence.double_links.update(np.unique(pairs.link[meet & pairs.timed]).tolist())

    # Where a time is only an estimate, the two may really have crossed where one of them stands.
    seem_to_meet = meet & ~pairs.timed & ~np.isin(pairs.link, list(evidence.double_links))
    for link, a, b in zip(*(column[seem_to_meet].tolist() for column in (pairs.link, pairs.a, pairs.b)), strict=True):
        if link in evidence.double_links:
            continue
        if stands := _stands_passed(stack, a, b) + _stands_passed(stack, b, a):
            evidence.add_wait(max(stands, key=lambda stand: stand.seconds))
        else:
            evidence.double_links.add(link)


def _gather_crossings(evidence: _Evidence, stack: Stack, stations: list[int]) -> None:
    rows = np.flatnonzero(np.isin(stack.station, stations))
    if len(rows):
        held = stack.track_from[rows], stack.track_to[rows]
        _, crossings = meetings.crossings(stack, stack.overlapping(rows, stack.station[rows], *held, stack.track_days))
        for crossing in crossings:
            evidence.add_wait(_Wait(crossing.station, crossing.wait_s))


def _stands_passed(stack: Stack, own_leg: int, opposing_leg: int) -> list[_Wait]:
    """Where the opposing train stands at a station that our train passes untimed, either side of the shared link."""
    stands = []
    for step, own, other in ((-1, own_leg, opposing_leg + 1), (1, own_leg + 1, opposing_leg)):
        while stack.estimated[own] and 0 <= other < len(stack.way) and stack.station[own] == stack.station[other]:
            if stack.dep[other] > stack.arr[other]:
                stands.append(_Wait(int(stack.station[own]), float(stack.dep[other] - stack.arr[other])))
            own, other = own + step, other - step
    return stands


def _meets_by_chance(stack: Stack) -> Floats:
    """How many opposing trains would meet on each link if they ran at random times of day.

    Two trains meet if one enters within the sum of their running times: that share of the day, for each pair.
    """
    legs = np.flatnonzero(stack.way != OFF)
    network = stack.layout.network
    trains = np.bincount(stack.way[legs], minlength=len(network.way_from))
    running_s = np.bincount(stack.way[legs], stack.arr[legs + 1] - stack.dep[legs], minlength=len(network.way_from))
    links = np.arange(len(network.links))
    down, up = Way.of(links, Direction.DOWN), Way.of(links, Direction.UP)
    return np.asarray((trains[down] * running_s[up] + trains[up] * running_s[down]) / DAY, dtype=np.float64)
