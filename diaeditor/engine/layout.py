"""The railway as tables by way: its track, signalling and blocks, with every default resolved."""

import math
from collections.abc import Callable, Mapping
from copy import copy
from enum import IntEnum
from functools import wraps
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np

from diaeditor.model.arrays import Bools, Floats, Ints
from diaeditor.model.document import Document
from diaeditor.model.encodings import DIRECTIONS, Days, Direction, Way
from diaeditor.model.network import HALT, BlockSystem, Section, Track
from diaeditor.model.route import Link, Network, Route
from diaeditor.model.rules import CAB_BLOCK_M, CAB_BUFFER_BLOCKS, CAB_STEPS_KMH, DEFAULT_ASPECTS
from diaeditor.running.curves import Curves

Table = TypeVar("Table")
_MOVING_FINE_M, _MOVING_NEAR_M = 25.0, 1000.0
_SPEED_ROUNDING_KMH = 0.5


class Spacing(IntEnum):
    """How a block system keeps following trains apart. `Layout.system` has one for each way."""

    AUTOMATIC = 0  # by blocks: automatic block, cab signalling and moving block
    ONE_TRAIN = 1  # in the section at a time
    HEADWAY = 2


# As plain integers, which numpy compares several times faster.
AUTOMATIC, ONE_TRAIN, HEADWAY = map(int, Spacing)


def cab_steps(section: Section) -> tuple[list[float], int]:
    """The speed steps above 0, and the number of buffer blocks."""
    steps = sorted({step for step in section.speed_steps_kmh or CAB_STEPS_KMH if step > 0}, reverse=True)
    return steps, CAB_BUFFER_BLOCKS if section.buffer_blocks is None else section.buffer_blocks


def system_of(section: Section, direction: Direction) -> int:
    """How following trains are kept apart. Without signal data that is a headway, never invented blocks."""
    if section.block in (BlockSystem.INTERLOCKED, BlockSystem.TOKEN):
        return ONE_TRAIN
    if section.block in (BlockSystem.CAB, BlockSystem.MOVING):
        return AUTOMATIC
    has_signals = section.block_length_m is not None or direction in (section.signals_km or {})
    return AUTOMATIC if has_signals and section.block in (BlockSystem.AUTOMATIC, None) else HEADWAY


def tracks_of_stations(network: Network) -> list[tuple[Track, ...]]:
    """Each station's own. A halt that lists none has just the running lines, unless it is a junction."""
    tracks = [station.tracks for station in network.stations]
    bare_halts = (index for index, each in enumerate(network.stations) if each.kind == HALT and not each.tracks)
    halts: dict[int, list[Link]] = {index: [] for index in bare_halts}
    for link in network.links if halts else ():
        for station in halts.keys() & link.ends:
            halts[station].append(link)
    for station, links in halts.items():
        if 0 < len(links) <= 2:
            is_single = all(link.section.tracks == 1 for link in links)
            tracks[station] = (Track("1"),) if is_single else (Track("1", Direction.DOWN), Track("2", Direction.UP))
    return tracks


def tracks_by_way(is_single: Bools) -> Ints:
    """A number for each way's track. Single track has one for both."""
    every_way = np.arange(len(is_single))
    return np.where(is_single, Way.downwards(every_way), every_way)


def _clear_blocks(section: Section) -> int:
    """How many blocks a train at full speed needs clear ahead of it."""
    if section.block == BlockSystem.CAB:
        steps_kmh, buffer_blocks = cab_steps(section)
        return len(steps_kmh) + 1 + buffer_blocks
    return (section.aspects or DEFAULT_ASPECTS) - 1


class Layout:
    """Each way is a row of resources that a train claims in turn.

    They are its blocks under automatic block and cab signalling, close points under moving block,
    the whole section where it holds one train, and its two ends under a headway.
    Tables by way end in an extra entry, which `OFF` picks.
    """

    def __init__(self, document: Document, like: Network | None = None) -> None:
        self.document = document
        self.network = Network(document, like)
        self.curves = Curves(document, self.network)
        self.rules = document.rules
        self.rule_tables: dict[str, Any] = {}  # see `once_per_layout`
        self.classes = {each.name: each for each in document.classes}
        self.station_tracks = tracks_of_stations(self.network)
        self.tracks_known: Bools = np.array([bool(tracks) for tracks in self.station_tracks], dtype=bool)

        ways = [(link, direction) for link in self.network.links for direction in DIRECTIONS]
        self.sections = sections = [link.section for link, _ in ways]
        self.line_kmh: Floats = np.array([*(section.speed_kmh or np.inf for section in sections), np.inf])
        self.single: Bools = np.array([*(section.tracks == 1 for section in sections), False])
        self.track = tracks_by_way(self.single)

        systems = [system_of(link.section, direction) for link, direction in ways]
        self.system: Ints = np.array([*systems, HEADWAY])
        self.moving: Bools = np.array([*(section.block == BlockSystem.MOVING for section in sections), False])
        self.fixed_blocks: Bools = (self.system == AUTOMATIC) & ~self.moving
        self.clear_blocks: Ints = np.array([*map(_clear_blocks, sections), 1])
        self._cab_steps_kmh = {
            way: cab_steps(section)[0] for way, section in enumerate(sections) if section.block == BlockSystem.CAB
        }
        bounds = [self._bounds(way, *ways[way], system) for way, system in enumerate(systems)]
        self._set_bounds([np.array(each, dtype=np.float64) for each in bounds])

    def _set_bounds(self, bounds: list[Floats]) -> None:
        self._bounds_by_way = bounds
        self.resources: Ints = np.array([*map(len, bounds), 0])
        self.first_resource: Ints = np.cumsum(self.resources) - self.resources
        self.from_m, self.to_m = np.concatenate([np.empty((0, 2)), *bounds]).T.copy()

    def with_blocks(self, blocks: Mapping[int, Floats]) -> "Layout":
        """The same railway with other blocks on some automatic ways: rows of from and to, in metres along each."""
        other = copy(self)
        other._set_bounds([blocks.get(way, own) for way, own in enumerate(self._bounds_by_way)])
        return other

    def _bounds(self, way: int, link: Link, direction: Direction, system: int) -> list[tuple[float, float]]:
        length = float(self.network.length_m[way])
        if system != AUTOMATIC:
            return [(0, length)] if system == ONE_TRAIN else [(0, 0), (length, length)]
        section = link.section
        if (
            section.block == BlockSystem.MOVING
        ):  # points, closest where a standing train's tail and a change of speed lie
            near = np.arange(0, min(_MOVING_NEAR_M, length / 2), _MOVING_FINE_M)
            points = np.concatenate([near, length - near, np.arange(0, length, 10 * _MOVING_FINE_M), [0, length]])
            return [(point, point) for point in np.unique(points.round(3)).tolist()]
        if section.signals_km and direction in section.signals_km:
            start = link.kms[Way.side(way)]
            inside = (km for km in section.signals_km[direction] if min(link.kms) < km < max(link.kms))
            signals = sorted({round(abs(km - start) * 1000, 3) for km in inside})
        else:
            count = max(1, math.floor(length / (section.block_length_m or CAB_BLOCK_M) + 0.5))
            signals = [length * n / count for n in range(1, count)]
        return list(pairwise([0, *signals, length]))

    def blocks_ahead(self, ways: Ints, speeds_kmh: Floats) -> Ints:
        """Under cab signalling a train needs a block for each step from its own speed down, and the buffer."""
        blocks = self.clear_blocks[ways]
        for way in self._cab_steps_kmh.keys() & set(ways.tolist()) if self._cab_steps_kmh else ():
            above = np.array(self._cab_steps_kmh[way]) >= speeds_kmh[ways == way, None] - _SPEED_ROUNDING_KMH
            blocks[ways == way] -= np.maximum(above.sum(axis=1) - 1, 0)
        return blocks

    def braking_m_s2(self, train_class: str) -> float:
        own = self.classes[train_class]
        return own.braking_m_s2 or (own.stock or self.rules).braking_m_s2

    def train_length_m(self, train_class: str) -> float:
        own = self.classes[train_class]
        if own.length_m is not None:
            return own.length_m
        return own.stock.length_m if own.stock else self.rules.train_length_m

    def lengths_m(self, train_class: str, route: Route, standing: bool = False) -> Floats:
        """A train's length with its portions, on the day on which it is longest: from each point, or standing there."""
        by_day = np.full((7, len(route.way)), self.train_length_m(train_class), dtype=np.float64)
        for first, last, portion in route.hauled:
            by_day[Days.members(portion.days), first : last + standing] += self.train_length_m(portion.train_class)
        return np.asarray(by_day.max(axis=0))


def once_per_layout(build: Callable[[Layout], Table]) -> Callable[[Layout], Table]:
    """Keeps a rule's own table with the layout. It must not depend on the blocks, which `with_blocks` replaces."""
    name = f"{build.__module__}.{build.__name__}"

    @wraps(build)
    def table(layout: Layout) -> Table:
        if name not in layout.rule_tables:
            layout.rule_tables[name] = build(layout)
        kept: Table = layout.rule_tables[name]
        return kept

    return table
