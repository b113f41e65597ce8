"""The blocking time (폐색 점유 시간): from when, and until when, a train claims each block under block signalling.

At the sighting distance before each signal it claims the next k blocks, and it holds each until its tail is the
overlap past the block's end. Under moving block it claims its braking distance and the overlap instead.
Sources: docs/reference/rules.md, "Automatic block" and "Cab signalling and moving block"; Ki and Park.

At constant speed this is Ki and Park's safe headway. With five aspects, so k = 4, and 600 m blocks at 120 km/h it is
(4 x 600 + 600 sighting + 200 train + 50 overlap) m / 33.3 m/s:

>>> from diaeditor.engine.rules.example import passing, railway
>>> from diaeditor.engine.rules.following import claims_of, shortfall_s
>>> layout = railway(block="automatic", aspects=5, block_length_m=600)
>>> route = passing(layout, A=0, B=180)
>>> claims = claims_of(layout, route, "local", route.arr, route.dep)
>>> round(shortfall_s(claims.end, claims.start), 1)
97.5
"""

from typing import NamedTuple

import numpy as np

from diaeditor.engine.layout import AUTOMATIC, Layout, cab_steps, once_per_layout
from diaeditor.engine.motion import NEAR_M, Motion
from diaeditor.engine.rules import station_tracks
from diaeditor.model.arrays import Bools, Floats, Ints
from diaeditor.model.network import BlockSystem
from diaeditor.model.route import OFF, Route
from diaeditor.model.rules import DEFAULT_ASPECTS

_SPEED_ROUNDING_KMH = 0.5


class BlockingTimes(NamedTuple):
    """As in `following.Claims`."""

    start: Floats
    end: Floats
    enter: Floats
    leave: Floats


def blocking_times(
    layout: Layout, route: Route, train_class: str, arr: Floats, dep: Floats, leg: Ints, place: Ints
) -> BlockingTimes:
    """For all the blocks of a route in running order, each given by its leg and its place along that leg's way."""
    run = _RunOverBlocks(layout, route, train_class, Motion(layout, route, train_class, arr, dep), leg, place)
    claimed = run.claimed_at_signals()
    if run.moving_block.any():
        claimed = np.minimum(claimed, run.within_braking_distance())
    tail_out, released = run.cleared()
    return BlockingTimes(claimed - layout.rules.setup_s, released + layout.rules.release_s, run.at_signal, tail_out)


class _Signalling(NamedTuple):
    most_blocks: Ints  # by way: k, at the highest speed
    cab_steps_kmh: dict[int, Floats]  # for the ways with cab signalling


@once_per_layout
def _signalling(layout: Layout) -> _Signalling:
    most_blocks, cab_steps_kmh = [], {}
    for way, section in enumerate(layout.sections):
        if section.block == BlockSystem.CAB:
            steps_kmh, buffer_blocks = cab_steps(section)
            cab_steps_kmh[way] = np.array(steps_kmh)
            most_blocks.append(1 + len(steps_kmh) + buffer_blocks)
        else:
            most_blocks.append((section.aspects or DEFAULT_ASPECTS) - 1)
    return _Signalling(np.array([*most_blocks, 1]), cab_steps_kmh)


def most_blocks_ahead(layout: Layout, ways: Ints) -> Ints:
    """k, for a train at the highest speed."""
    return _signalling(layout).most_blocks[ways]


def blocks_ahead(layout: Layout, ways: Ints, speeds_kmh: Floats) -> Ints:
    """k. Under cab signalling a train needs a block for each step from its own speed down, and the buffer."""
    blocks, cab_steps_kmh = most_blocks_ahead(layout, ways), _signalling(layout).cab_steps_kmh
    if cab_steps_kmh:
        for way in cab_steps_kmh.keys() & set(ways.tolist()):
            here = ways == way
            steps_allowing = (cab_steps_kmh[way] >= speeds_kmh[here, None] - _SPEED_ROUNDING_KMH).sum(axis=1)
            blocks[here] -= np.maximum(steps_allowing - 1, 0)  # it counts from the lowest of them
    return blocks


class _RunOverBlocks:
    """Arrays are by block. A block's signal stands where it begins."""

    def __init__(self, layout: Layout, route: Route, train_class: str, motion: Motion, leg: Ints, place: Ints) -> None:
        self.layout, self.route, self.train_class, self.motion, self.leg = layout, route, train_class, motion, leg
        self.way = route.way[leg]
        self.first_of_leg = place == 0
        self.moving_block = layout.moving[self.way]
        resource = layout.first_resource[self.way] + place
        self.signal_m = motion.point_m[leg] + layout.from_m[resource]
        self.block_end_m = motion.point_m[leg] + layout.to_m[resource]
        self.at_signal = motion.time_into(leg, layout.from_m[resource])
        self.way_in_by_point = np.append(OFF, route.way[:-1])
        # The point at which it last stopped, or came on to the known lines.
        self.sets_off = _latest(route.stops | (self.way_in_by_point == OFF))[leg]

    def claimed_at_signals(self) -> Floats:
        """When each block is first among those that the train claims at some signal; never, under moving block."""
        layout, route, motion, leg = self.layout, self.route, self.motion, self.leg
        k = blocks_ahead(layout, self.way, motion.speed_kmh_at(self.signal_m, leg))
        if route.clear_blocks is not None:  # under a slow order fewer will do
            k = np.where(route.clear_blocks[leg] > 0, np.minimum(k, route.clear_blocks[leg]), k)

        sighted = motion.time_at(self.signal_m - layout.rules.sighting_m, self.sets_off, leg)
        sighted = np.where(route.stops[self.sets_off], np.maximum(sighted, motion.dep[self.sets_off]), sighted)

        # It claims nothing beyond a stop, nor beyond the end of block signalling: these cut its run into parts.
        comes_from_other_system = layout.system[self.way_in_by_point[leg]] != AUTOMATIC
        part_begins = _latest(self.first_of_leg & (route.stops[leg] | comes_from_other_system))

        # At the first k signals after a stop it claims one block fewer, and only as it passes the signal.
        starting = route.stops[leg[part_begins]] & (np.arange(len(leg)) - part_begins < k)
        claims_at = np.where(self.moving_block, np.inf, np.where(starting, self.at_signal, sighted))
        blocks_claimed = np.where(starting, np.maximum(k - 1, 1), k)

        claimed = claims_at.copy()
        for ahead in range(1, min(int(k.max()), len(leg))):
            reaches = (blocks_claimed[:-ahead] > ahead) & (part_begins[:-ahead] == part_begins[ahead:])
            np.minimum(claimed[ahead:], np.where(reaches, claims_at[:-ahead], np.inf), out=claimed[ahead:])
        return claimed

    def cleared(self) -> tuple[Floats, Floats]:
        """When the tail leaves each block, and when it is the overlap past it."""
        layout, route, leg = self.layout, self.route, self.leg
        length_m: float | Floats = layout.train_length_m(self.train_class)
        if route.hauled:
            length_m = layout.lengths_m(self.train_class, route)[leg]
        # From where it stands clear or leaves the known lines, it is taken to run on.
        stands_clear = route.stops & station_tracks.stands_clear(layout, route.station, self.way_in_by_point)
        off_the_line = np.flatnonzero(stands_clear | (route.way == OFF))
        last_leg = off_the_line[np.searchsorted(off_the_line, leg + 1)] - 1
        overlap_m = np.where(self.moving_block, 0, layout.rules.overlap_m)  # there it lies ahead of the train behind
        head_m = self.block_end_m + length_m
        return self.motion.time_at(head_m, leg, last_leg), self.motion.time_at(head_m + overlap_m, leg, last_leg)

    def within_braking_distance(self) -> Floats:
        """When each resource first comes within the braking distance and overlap that moving block claims."""
        return self._within_braking_on_curve() if self.motion.curve else self._within_braking_at_mean_speeds()

    def _reach_m(self, speed_m_s: Floats) -> Floats:
        return speed_m_s**2 / (2 * self.layout.braking_m_s2(self.train_class)) + self.layout.rules.overlap_m

    def _within_braking_at_mean_speeds(self) -> Floats:
        """Tries each resource from its own leg, then from the leg before, and so on while any could reach it."""
        motion, route, point_m = self.motion, self.route, self.motion.point_m
        reach_m = self._reach_m(motion.speed_m_s(np.arange(len(point_m))))
        first = np.full(len(self.leg), np.inf)
        for legs_back in range(len(point_m)):
            leg = np.maximum(self.leg - legs_back, self.sets_off)
            head_m = self.signal_m - reach_m[leg]
            # Before a first pass it runs at the same speed; otherwise it cannot claim before it is on that leg.
            from_outside = (leg == self.sets_off) & ~route.stops[leg]
            into_m = np.where(from_outside, head_m - point_m[leg], np.maximum(head_m - point_m[leg], 0))
            reaches = head_m <= point_m[leg + 1] + NEAR_M
            reaches &= self.moving_block | self.layout.moving[route.way[leg]]
            first = np.where(reaches, np.minimum(first, motion.time_into(leg, into_m)), first)
            if ((leg == self.sets_off) | (self.signal_m - point_m[leg] > reach_m.max())).all():
                break
        return first

    def _within_braking_on_curve(self) -> Floats:
        """Follows the speed curve from each stop, noting how far ahead the train has claimed by then."""
        motion, curve = self.motion, self.motion.curve
        assert curve
        first = np.full(len(self.leg), np.inf)
        for point in np.unique(self.sets_off[self.moving_block]).tolist():
            own = (self.sets_off == point) & self.moving_block
            last_leg = int(self.leg[own].max())
            samples = (curve.x >= motion.point_m[point]) & (curve.x <= motion.point_m[last_leg + 1])
            head_m = curve.x[samples]
            leg = np.clip(np.searchsorted(motion.point_m, head_m - NEAR_M) - 1, point, last_leg)
            claimed_to_m = np.maximum.accumulate(head_m + self._reach_m(motion.speed_m_s(leg, curve.ratio[samples])))
            first[own] = np.interp(self.signal_m[own], claimed_to_m, motion.time_at(head_m, leg, leg))
            if not self.route.stops[point]:  # it claimed the first of them before it came on to the known lines
                first[own] += np.minimum(self.signal_m[own] - claimed_to_m[0], 0) * motion.pace_s_m[point]
        return first


def _latest(marks: Bools) -> Ints:
    """For each position, the last marked one at or before it."""
    return np.maximum.accumulate(np.where(marks, np.arange(len(marks)), 0))
