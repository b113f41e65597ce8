"""The shortest period at which a set of "at least this much later" constraints can repeat."""

from collections.abc import Sequence
from functools import partial, reduce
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
    longest = _longest_ways(edges, into, starts)

    period = np.full((len(starts), len(starts)), -np.inf)
    closing = np.zeros(period.shape, dtype=np.int64)
    for number in wrapping:
        edge = edges[number]
        column, lengths = starts[edge.head], longest[edge.tail] + edge.seconds
        closing[lengths > period[:, column], column] = number
        np.maximum(period[:, column], lengths, out=period[:, column])

    def last_edge_of_longest_way(start: int, node: int) -> int:
        if len(into[node]) == 1:
            return into[node][0]
        return max(into[node], key=lambda number: longest[edges[number].tail].item(start) + edges[number].seconds)

    loop = _heaviest_mean_cycle(period)
    nodes = list(starts)
    chain: list[int] = []
    for start, following in zip(loop, [*loop[1:], loop[0]], strict=True):
        back = [int(closing[start, following])]
        while (node := edges[back[-1]].tail) != nodes[start]:
            back.append(last_edge_of_longest_way(start, node))
        chain += reversed(back)
    return float(sum(edges[number].seconds for number in chain)) / len(loop), chain


def _longest_ways(edges: Sequence[Edge], into: dict[int, list[int]], starts: dict[int, int]) -> dict[int, Floats]:
    """For every node, the longest way to it within one period from each of the `starts`, which begin a period."""
    longest: dict[int, Floats] = {}
    for node in _tails_first(edges, into):
        ways = [longest[edges[number].tail] + edges[number].seconds for number in into[node]]
        longest[node] = best = reduce(np.maximum, ways) if ways else np.full(len(starts), -np.inf)
        if node in starts:
            best[starts[node]] = max(best[starts[node]], 0)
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
