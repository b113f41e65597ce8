"""The trains of one stretch, measured."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import compress, groupby, pairwise
from typing import NamedTuple

import numpy as np

from diaeditor.engine.capacity.bottleneck import deciding_block
from diaeditor.engine.capacity.stretch import Stretch
from diaeditor.engine.capacity.stretches import Survey
from diaeditor.engine.rules import station_tracks
from diaeditor.engine.separation import shortfall
from diaeditor.model.arrays import Floats, Ints
from diaeditor.model.encodings import DIRECTIONS, Way


class ClassFigures(NamedTuple):
    name: str
    trains: int
    run_min: float  # mean, between stations
    dwell_min: float  # mean, for each station on the way, without waits for other trains
    speed_kmh: float
    length_m: float
    freight: bool


class Headway(NamedTuple):
    ahead: str  # class names
    behind: str
    sides: tuple[int, int]  # 0 down, 1 up
    seconds: float
    link: int
    block_km: tuple[float, float] | None


def _largest_of_each(group: Ints, values: Floats) -> Floats:
    """The groups are in the order in which they first appear."""
    _, first, number = np.unique(group, return_index=True, return_inverse=True)
    largest = values[first]
    np.maximum.at(largest, number, values)
    return largest[np.argsort(first)]


class Traffic:
    def __init__(self, survey: Survey, stretch: Stretch) -> None:
        self.stretch, self.stack, self.layout = stretch, survey.stack, survey.layout
        selection = survey.select(stretch.first, stretch.last, stretch.direction)
        assert selection
        self.rows, self.offset, self.enters = selection.rows, selection.offset, selection.enters
        self.links = self.layout.network.links_of(stretch.line)[stretch.first : stretch.last]
        stack, rows = self.stack, self.rows
        self.entry: Ints = np.cumsum(self.enters) - 1
        self.class_of = [
            stack.occupations[owner].train.train_class for owner in stack.owner[rows[self.enters]].tolist()
        ]
        self.enter: Floats = stack.dep[rows] + self.offset
        self.waits, self._counts = survey.waits[rows], selection.counts[self.enters].tolist()

    @cached_property
    def ways(self) -> list[int]:
        """`links` in the trains' direction; downwards where they run both ways."""
        return [Way.of(link, DIRECTIONS[self.stretch.side]) for link in self.links]

    @property
    def length_km(self) -> float:
        return float(self.layout.network.length_m[[Way.of(link) for link in self.links]].sum()) / 1000

    @cached_property
    def classes(self) -> list[ClassFigures]:
        """The fastest first, counting its stops."""
        stack, rows, figures = self.stack, self.rows, []
        run, metres = stack.arr[rows + 1] - stack.dep[rows], self.layout.network.length_m[stack.way[rows]]
        stand, names = stack.dep[rows] - stack.arr[rows], np.array(self.class_of, dtype=object)[self.entry]
        counted = Counter(compress(self.class_of, self._counts))
        for name, count in counted.items():
            own, train_class = names == name, self.layout.classes[name]
            inner = np.flatnonzero(own & ~self.enters)
            stations, station_number = np.unique(stack.station[rows[inner]], return_inverse=True)
            stops_at = [train_class.stops_at(self.layout.document.stations[each].key) for each in stations.tolist()]
            calls = np.array(stops_at, dtype=bool)[station_number]
            dwell = np.where(
                self.waits[inner], np.minimum(stand[inner], calls * (train_class.dwell_s or 0)), stand[inner]
            )
            speed = 3.6 * metres[own].sum() / max(run[own].sum() + dwell.sum(), 1)
            length = self.layout.train_length_m(name)
            figures.append(
                ClassFigures(
                    name,
                    count,
                    float(run[own].mean()) / 60,
                    float(dwell.sum()) / 60 / max(len(inner), 1),
                    float(speed),
                    length,
                    train_class.freight,
                )
            )
        return sorted(figures, key=lambda each: -each.speed_kmh)

    def runs_of(self, names: set[str]) -> int:
        """How many groups of consecutive trains these classes form, in the order of entry, the day coming round."""
        order = np.argsort(self.enter[self.enters], kind="stable").tolist()
        inside = [self.class_of[entry] in names for entry in order]
        return sum(key for key, _ in groupby(inside)) - (inside[0] and inside[-1] and not all(inside))

    @cached_property
    def loops(self) -> list[int]:
        """Positions in `links` that begin at a station where trains can be overtaken."""
        stations = [self.layout.network.links[link].ends[0] for link in self.links]
        inner = range(1, len(self.links))
        return [i for i in inner if station_tracks.has_loop(self.layout, stations[i], self.ways[i])]

    @property
    def ways_into_loops(self) -> list[int]:
        """Those on which trains reach a station where they can be overtaken, or the end of the stretch."""
        above, below = self._ways_beside_loops()
        return below if self.stretch.side else above

    @property
    def ways_out_of_loops(self) -> list[int]:
        """Those on which they leave such a station, or the start of the stretch."""
        above, below = self._ways_beside_loops()
        return above if self.stretch.side else below

    def _ways_beside_loops(self) -> tuple[list[int], list[int]]:
        above = [self.ways[position - 1] for position in (*self.loops, len(self.ways))]
        return above, [self.ways[position] for position in (0, *self.loops)]

    @property
    def block_m(self) -> float | None:
        """The mean block length, if the whole stretch has fixed signals."""
        layout, ways = self.layout, self.ways
        if not layout.fixed_blocks[ways].all() or not self.length_km:
            return None
        return 1000 * self.length_km / int(layout.resources[ways].sum())

    @cached_property
    def successions(self) -> tuple[Ints, Ints, Floats]:
        """On every section, each leg, the next, and the time to spare between them. The last is followed by none."""
        link = Way.link(self.stack.way[self.rows])
        order = np.lexsort((self.enter, link))
        same = np.diff(link[order]) == 0
        ahead, behind = order[:-1][same], order[1:][same]
        spare = self.offset[behind] - self.offset[ahead] - shortfall(self.stack, self.rows[ahead], self.rows[behind])
        return ahead, behind, spare

    @cached_property
    def buffers_s(self) -> Floats:
        """For each two trains that follow one another somewhere, the least time to spare."""
        ahead, behind, spare = self.successions
        order = np.argsort(spare, kind="stable")
        pairs = self.entry[ahead] * len(self.class_of) + self.entry[behind]
        return spare[order][np.unique(pairs[order], return_index=True)[1]]

    @property
    def mean_minimum_headway_s(self) -> float | None:
        """Between successive trains, over the part between two overtaking stations where it is largest."""
        ahead, behind, spare = self.successions
        part = np.searchsorted(self.loops, (Way.link(self.stack.way[self.rows])) - self.links[0], side="right")
        # Each train's headway counts from where it enters the part.
        begins = self.enters | (np.diff(part, prepend=-1) != 0)
        entered = self.enter[np.flatnonzero(begins)][np.cumsum(begins) - 1]
        headway_s = entered[behind] - entered[ahead] - spare
        pair = self.entry[ahead] * len(self.class_of) + self.entry[behind]
        in_parts = (part[ahead] == number for number in np.unique(part[ahead]).tolist())
        return max((float(_largest_of_each(pair[here], headway_s[here]).mean()) for here in in_parts), default=None)

    @cached_property
    def runs(self) -> list[slice]:
        """For each entry to the stretch, where its legs lie in `rows`."""
        return [slice(*ends) for ends in pairwise([*np.flatnonzero(self.enters).tolist(), len(self.rows)])]

    @cached_property
    def typical_legs(self) -> dict[tuple[str, int], Ints]:
        """By class and side: the rows of the quickest of the trains that run furthest in the stretch."""
        stack, typical = self.stack, dict[tuple[str, int], Ints]()

        def furthest_then_quickest(run: tuple[str, Ints]) -> tuple[int, float]:
            _, rows = run
            return -len(rows), stack.arr[rows[-1] + 1] - stack.dep[rows[0]]

        runs = [(name, self.rows[legs]) for name, legs in zip(self.class_of, self.runs, strict=True)]
        for name, rows in sorted(runs, key=furthest_then_quickest):
            typical.setdefault((name, Way.side(int(stack.way[rows[0]]))), rows)
        return typical

    def headways(self) -> Iterator[Headway]:
        """Between the typical trains of each two classes, with no overtake."""
        stack, typical = self.stack, self.typical_legs
        order = sorted(typical, key=lambda key: (key[1], [each.name for each in self.classes].index(key[0])))
        for first in order:
            for second in order:
                links, i, j = np.intersect1d(
                    Way.link(stack.way[typical[first]]), Way.link(stack.way[typical[second]]), return_indices=True
                )
                if len(links):
                    a, b = typical[first][i], typical[second][j]
                    needs = shortfall(stack, a, b) + stack.dep[b.min()] - stack.dep[a.min()]
                    at = int(needs.round(3).argmax())
                    block = deciding_block(stack, int(a[at]), int(b[at]))
                    yield Headway(first[0], second[0], (first[1], second[1]), float(needs[at]), int(links[at]), block)
