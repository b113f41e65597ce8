"""Pushes the trains of one stretch together, after UIC 406, and finds the period at which they could repeat.

The trains are cut into `pieces`. The rulebook's gaps become `constraints` between the pieces, as do the moves at
`junctions`. `cycle` finds the shortest period that they allow, and `bottleneck` names the chain that fixes it.
"""

import heapq
from collections.abc import Iterator
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

import numpy as np

from diaeditor.engine.capacity import constraints
from diaeditor.engine.capacity.bottleneck import Bottleneck, Step, bottleneck_of
from diaeditor.engine.capacity.constraints import Constraints
from diaeditor.engine.capacity.cycle import Edge, edge_of_fields, shortest_period
from diaeditor.engine.capacity.junctions import Junctions
from diaeditor.engine.capacity.pieces import Pieces
from diaeditor.model.arrays import Bools, Floats, Ints

_SETTLED_S = 1e-3


class Compressed(NamedTuple):
    """One entry for each leg, train by train."""

    key: Ints
    way: Ints
    enter: Floats
    leave: Floats
    continues: Bools
    critical: Bools


class _Solution(NamedTuple):
    period_s: float
    edges: list[Edge]  # between pieces
    chain: list[Edge]  # those that fix the period
    groups: list[Constraints]
    places: Ints  # of the chain's constraints, among those of all the groups


class Compression:
    """Here each event of a rival train from outside the stretch counts as one more leg, and as a piece of its own."""

    def __init__(self, pieces: Pieces, junctions: Junctions) -> None:
        self.pieces, self.junctions = pieces, junctions
        outsiders = np.array(junctions.outsider_keys, dtype=np.int64)
        self._key_of_leg = np.append(pieces.stack.key[pieces.rows], outsiders)
        self._piece_of_leg = np.append(pieces.piece, pieces.count + np.arange(len(outsiders)))
        self._piece_starts = np.append(pieces.enter[pieces.begins_piece], junctions.outsider_times)

    def period_s(self) -> float:
        return self._solution().period_s

    def solve(self) -> tuple[float, Bottleneck]:
        """The period in seconds, and what fixes it."""
        solution = self._solution()
        chain_s = solution.period_s * sum(edge.wraps for edge in solution.chain)
        in_chain = self._in_chain(solution)
        return solution.period_s, bottleneck_of(self.pieces, self._key_of_leg, _steps(solution), in_chain, chain_s)

    def drawn(self) -> Compressed:
        """Every piece as early as the others allow."""
        solution, pieces = self._solution(), self.pieces
        moved_s = (-self._piece_starts).tolist()
        edges = sorted(solution.edges, key=lambda edge: self._piece_starts[edge.tail])
        settled = False
        while not settled:
            settled = True
            for tail, head, seconds, wraps in edges:
                least_s = moved_s[tail] + seconds - (solution.period_s if wraps else 0)
                if least_s > moved_s[head] + _SETTLED_S:
                    moved_s[head], settled = least_s, False
        shift_s = np.array(moved_s)[pieces.piece]
        shift_s -= (pieces.enter + shift_s).min()
        enter, leave = pieces.enter + shift_s, pieces.leave + shift_s
        keys = pieces.stack.key[pieces.rows]
        return Compressed(keys, pieces.way, enter, leave, pieces.continues, self._in_chain(solution))

    def _in_chain(self, solution: _Solution) -> Bools:
        is_in_chain = np.zeros(len(self._piece_starts), dtype=bool)
        is_in_chain[[edge.tail for edge in solution.chain]] = True
        return is_in_chain[self.pieces.piece]

    def _solution(self) -> _Solution:
        line = [constraints.on_the_line(self.pieces), constraints.at_waits(self.pieces)]
        with suppress(CycleError):  # trains in conflict may have no order that the stations' tracks allow
            return self._with_junctions([*line, *constraints.on_station_tracks(self.pieces)])
        return self._with_junctions(line)

    def _with_junctions(self, groups: list[Constraints]) -> _Solution:
        """Rival claims keep their drawn order, unless that puts a piece both before and after another."""
        if not self.junctions.claims:
            return self._solve(groups)
        with suppress(CycleError):
            return self._solve([*groups, *self.junctions.constraints()])
        place_of_piece = np.argsort(list(self._pieces_in_order(groups)))
        return self._solve([*groups, *self.junctions.constraints(place_of_piece[self._piece_of_leg].tolist())])

    def _pieces_in_order(self, groups: list[Constraints]) -> Iterator[int]:
        """An order that these constraints allow, and otherwise that of the pieces' first event claims."""
        first_claim = dict.fromkeys(range(len(self._piece_starts)), -np.inf)
        for claim in sorted(self.junctions.claims, reverse=True):
            first_claim[int(self._piece_of_leg[claim.leg])] = claim.time
        sorter: TopologicalSorter[int] = TopologicalSorter(dict.fromkeys(first_claim, ()))
        for edge in self._tightest(groups)[0]:
            if not edge.wraps:
                sorter.add(edge.head, edge.tail)
        sorter.prepare()
        ready: list[tuple[float, int]] = []
        while sorter.is_active():
            for piece in sorter.get_ready():
                heapq.heappush(ready, (first_claim[piece], piece))
            _, piece = heapq.heappop(ready)
            sorter.done(piece)
            yield piece

    def _tightest(self, groups: list[Constraints]) -> tuple[list[Edge], Ints]:
        """Of all constraints between two pieces only the tightest matters. Also its place among all the groups'."""
        tail = self._piece_of_leg[np.concatenate([group.ahead for group in groups])]
        head = self._piece_of_leg[np.concatenate([group.behind for group in groups])]
        seconds = np.concatenate([group.seconds for group in groups])
        wraps = np.concatenate([group.wraps for group in groups])
        piece_count = len(self._piece_starts)
        pair = np.ravel_multi_index((tail, head, wraps), (piece_count, piece_count, 2))
        tightest_first = np.lexsort((-seconds.round(6), pair))
        kept = tightest_first[np.append(True, np.diff(pair[tightest_first]) != 0)]
        kept = kept[wraps[kept] | (tail[kept] != head[kept])]
        fields = (column[kept].tolist() for column in (tail, head, seconds, wraps))
        return list(map(edge_of_fields, zip(*fields, strict=True))), kept

    def _solve(self, groups: list[Constraints]) -> _Solution:
        edges, places = self._tightest(groups)
        period_s, chain = shortest_period(edges)
        return _Solution(period_s, edges, [edges[number] for number in chain], groups, places[chain])


def _steps(solution: _Solution) -> list[Step]:
    """The chain, between legs."""
    groups, places = solution.groups, solution.places
    group_number = np.repeat(np.arange(len(groups)), [len(group.ahead) for group in groups])[places]
    ahead = np.concatenate([group.ahead for group in groups])[places]
    behind = np.concatenate([group.behind for group in groups])[places]
    return list(map(Step, map(groups.__getitem__, group_number.tolist()), ahead.tolist(), behind.tolist()))
