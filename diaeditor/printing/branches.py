"""The branches of a printed line: the ways by which its trains leave it or join it."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

import numpy as np

from diaeditor.drawing.axis import Axis
from diaeditor.model.corridors import Ways, corridor_along, opposite
from diaeditor.model.encodings import Way
from diaeditor.model.named_ways import Corridor
from diaeditor.model.route import OFF
from diaeditor.model.train import Train

_LEAST_SHARE = 0.2  # a branch is followed as far as this share of its through trains go


class Branch(NamedTuple):
    junction: int  # its position on the trunk
    corridor: Corridor


def branches_of(trunk: Axis, span: tuple[int, int], trains: Sequence[Train]) -> list[Branch]:
    """Those with the most through trains first. A section that two of them share is drawn with the first."""
    network, (first, last) = trunk.network, span
    junctions = {trunk.stations[position]: position for position in range(first + 1, last)}
    by_first_way: defaultdict[int, list[Ways]] = defaultdict(list)
    for train in trains:
        for tail in _tails(trunk, tuple(network.route(train).way.tolist())):
            if network.way_from[tail[0]] in junctions:
                by_first_way[tail[0]].append(tail)
    drawn: set[int] = set()
    branches = []
    for tails in sorted(by_first_way.values(), key=len, reverse=True):
        ways = tuple(takewhile(lambda way: Way.link(way) not in drawn, _most_taken(tails)))
        if ways:
            drawn.update(map(Way.link, ways))
            branches.append(Branch(junctions[network.way_from[ways[0]]], corridor_along(network, ways)))
    return branches


def _tails(trunk: Axis, route: Ways) -> Iterator[Ways]:
    """The parts of a train's route that lead away from the trunk. Where it joins, its route is read backwards."""

    def is_on_trunk(way: int) -> bool:
        return way != OFF and not np.isnan(trunk.way_y[way, 0])

    def is_elsewhere(way: int) -> bool:
        return way != OFF and not is_on_trunk(way)

    for i, (before, after) in enumerate(pairwise(route), 1):
        if is_on_trunk(before) and is_elsewhere(after):
            yield tuple(takewhile(is_elsewhere, route[i:]))
        elif is_elsewhere(before) and is_on_trunk(after):
            yield opposite(tuple(takewhile(is_elsewhere, reversed(route[:i])))[::-1])


def _most_taken(tails: list[Ways]) -> Ways:
    """At each fork, the way that most of them take. It ends where they turn back."""
    least = _LEAST_SHARE * len(tails)
    ways: list[int] = []
    while onward := Counter(tail[len(ways)] for tail in tails if len(tail) > len(ways)):
        ((way, count),) = onward.most_common(1)
        if count < least or Way.opposite(way) in ways or way in ways:
            break
        ways.append(way)
        tails = [tail for tail in tails if tail[: len(ways)] == tuple(ways)]
    return tuple(ways)
