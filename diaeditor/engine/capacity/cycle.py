"""The shortest period at which a set of "at least this much later" constraints can repeat."""

import math
from collections.abc import Sequence
from functools import partial
from graphlib import CycleError
from typing import NamedTuple

import numpy as np

from diaeditor.model.arrays import Floats


class Edge(NamedTuple):
    """Node `head` comes at least `seconds` after node `tail`; after the tail of the period before, if it wraps."""

    tail: int
    head: int
    seconds: float
    wraps: bool


edge_of_fields = partial(tuple.__new__, Edge)  # far faster than by their names


def shortest_period(edges: Sequence[Edge]) -> tuple[float, list[int]]:
    """The period, and the chain of edges that fixes it.

    Raises graphlib.CycleError if the edges that do not wrap form a loop.

    >>> shortest_period([Edge(0, 1, 100, False), Edge(1, 0, 50, True), Edge(0, 0, 120, True)])
    (150.0, [0, 1])
    """
    into: dict[int, list[int]] = {node: [] for edge in edges for node in edge[:2]}
    wrapping: list[int] = []
    for number, (_, head, _, wraps) in enumerate(edges):
        (wrapping if wraps else into[head]).append(number)
    starts = {node: i for i, node in enumerate(sorted({edges[number].head for number in wrapping}))}
    in_order = [edges[number] for node in _tails_first(edges, into) for number in into[node]]
    longest = [_longest_ways(in_order, max(into) + 1, start) for start in starts]

    period = [[-math.inf] * len(starts) for _ in starts]
    closing = [[0] * len(starts) for _ in starts]
    for number in wrapping:
        tail, head, seconds, _ = edges[number]
        for start, ways in enumerate(longest):
            if ways[tail] + seconds > period[start][starts[head]]:
                period[start][starts[head]], closing[start][starts[head]] = ways[tail] + seconds, number

    def last_edge_of_longest_way(start: int, node: int) -> int:
        if len(into[node]) == 1:
            return into[node][0]
        return max(into[node], key=lambda number: longest[start][edges[number].tail] + edges[number].seconds)

    loop = _heaviest_mean_cycle(np.array(period)) if len(starts) > 1 else [0]
    nodes = list(starts)
    chain: list[int] = []
    for start, following in zip(loop, [*loop[1:], loop[0]], strict=True):
        back = [closing[start][following]]
        while (node := edges[back[-1]].tail) != nodes[start]:
            back.append(last_edge_of_longest_way(start, node))
        chain += reversed(back)
    return float(sum(edges[number].seconds for number in chain)) / len(loop), chain


def _longest_ways(edges: Sequence[Edge], node_count: int, start: int) -> list[float]:
    """To every node within one period, from a node that begins it. Each edge comes after all those into its tail."""
    longest = [-math.inf] * node_count
    longest[start] = 0.0
    for tail, head, seconds, _ in edges:
        if (length := longest[tail] + seconds) > longest[head]:
            longest[head] = length
    return longest


def _tails_first(edges: Sequence[Edge], into: dict[int, list[int]]) -> list[int]:
    """The nodes in an order that these edges allow. Several times faster than graphlib."""
    heads: dict[int, list[int]] = {node: [] for node in into}
    for node, numbers in into.items():
        for number in numbers:
            heads[edges[number].tail].append(node)
    tails_left = {node: len(numbers) for node, numbers in into.items()}
    order = [node for node, count in tails_left.items() if not count]
    for node in order:  # which grows as it is read
        for head in heads[node]:
            tails_left[head] -= 1
            if not tails_left[head]:
                order.append(head)
    if len(order) < len(into):
        raise CycleError
    return order


def _heaviest_mean_cycle(weight: Floats) -> list[int]:
    """Karp's algorithm on a dense matrix."""
    size = len(weight)
    walk, came_from = np.zeros((size + 1, size)), np.zeros((size + 1, size), dtype=np.int64)
    for step in range(1, size + 1):
        options = walk[step - 1][:, None] + weight
        walk[step], came_from[step] = options.max(axis=0), options.argmax(axis=0)
    reached = np.flatnonzero(np.isfinite(walk[size]))
    means = (walk[size, reached] - walk[:size, reached]) / np.arange(size, 0, -1)[:, None]
    path = [int(reached[means.min(axis=0).argmax()])]
    while (node := int(came_from[size + 1 - len(path), path[-1]])) not in path:
        path.append(node)
    return path[path.index(node) :][::-1]
