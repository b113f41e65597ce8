"""Each section's headway and handling time, from how close its trains run."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from diaeditor.engine.check import meetings
from diaeditor.engine.stack import Stack
from diaeditor.importing.inference.leg_pairs import LegPairs, pair_of_trains
from diaeditor.model.arrays import Bools, Floats, Ints
from diaeditor.model.encodings import Way
from diaeditor.model.network import Section
from diaeditor.model.route import Network
from diaeditor.model.rules import LONGEST_HEADWAY_S, OTHER_HANDLING_S

_SHORTEST_HEADWAY_S = 60
_HABIT_PAIRS, _SHORTEST_HABIT_S = 50, 15  # so many pairs of trains closer than that show a timetable that is made so
_COMMON_PAIRS = 3  # a gap is in common use once this many pairs of trains run that close
_CLOSER_THAN_USUAL_SHARE = 0.25  # of the close pairs, at most


class Gaps(NamedTuple):
    """An entry for each time that two trains use a link one after the other."""

    link: Ints
    pair: Ints  # of trains
    seconds: Floats

    def where(self, keep: Bools | Ints) -> "Gaps":
        keep = np.flatnonzero(keep) if keep.dtype == bool else keep  # which is faster for several columns
        return Gaps(self.link[keep], self.pair[keep], self.seconds[keep])

    def below(self, seconds: float, links: Sequence[int]) -> "Gaps":
        wanted = np.isin(self.link, links)
        return self.where(np.flatnonzero(wanted & (self.seconds < seconds)))

    def closest_of_each_pair_s(self) -> Floats:
        """The least first."""
        by_pair = np.argsort(self.pair)
        firsts = np.flatnonzero(np.diff(self.pair[by_pair], prepend=-1))
        return np.sort(np.minimum.reduceat(self.seconds[by_pair], firsts))


class GapsByKind(NamedTuple):
    following: Gaps
    opposing: Gaps


def gaps_on_legs(stack: Stack, track: Ints) -> GapsByKind:
    """Only stated times count. `track` is as in a `Layout`."""
    legs = LegPairs(stack, track, LONGEST_HEADWAY_S)
    at_entry_s = np.where(legs.entry_timed, abs(legs.entry_gap_s), np.inf)
    at_exit_s = np.where(legs.exit_timed, abs(legs.exit_gap_s), np.inf)
    gap_s = np.minimum(at_entry_s, at_exit_s)
    keep_order = legs.following & (legs.entry_gap_s * legs.exit_gap_s > 0) & (gap_s < LONGEST_HEADWAY_S)
    handover_s = np.maximum(legs.b_enters - legs.a_leaves, legs.a_enters - legs.b_leaves)
    take_turns = ~legs.following & (handover_s >= 0) & legs.timed

    def gaps(seconds: Floats, keep: Bools) -> Gaps:
        kept = np.flatnonzero(keep)
        return Gaps(legs.link[kept], pair_of_trains(stack, legs.a[kept], legs.b[kept]), seconds[kept])

    return GapsByKind(following=gaps(gap_s, keep_order), opposing=gaps(handover_s, take_turns))


def gaps_in_stands(stack: Stack) -> GapsByKind:
    """An untimed pass of a standing train leaves at best half the stand on either side."""
    if not stack.estimated.any():
        no_gaps = Gaps(np.zeros(0, dtype=np.int64), np.zeros(0, dtype=np.int64), np.zeros(0))
        return GapsByKind(no_gaps, no_gaps)
    visits = stack.near_visits()
    found = []
    for find in (meetings.overtakes, meetings.crossings):
        rows, met = find(stack, visits)
        link = Way.link(np.maximum(stack.way[rows.a], stack.way_in[rows.a]))
        half_stand_s = np.array([each.wait_s // 2 for each in met], dtype=np.float64)
        passes_untimed = np.array([each.estimated and each.wait_s > 0 for each in met], dtype=bool)
        found.append(Gaps(link, pair_of_trains(stack, rows.a, rows.b), half_stand_s).where(passes_untimed))
    return GapsByKind(*found)


def with_headways(network: Network, sections: list[Section], gaps: list[GapsByKind]) -> list[Section]:
    """`sections` has one for each link."""
    following = _by_line(network, [each.following for each in gaps], LONGEST_HEADWAY_S)
    opposing = _by_line(network, [each.opposing for each in gaps], OTHER_HANDLING_S)
    result = []
    for line in range(len(network.lines)):
        links = network.links_of(line)
        single_links = [link for link in links if sections[link].tracks == 1]
        headways_s = _by_link(following[line], links, LONGEST_HEADWAY_S, usual_for_line=True)
        handlings_s = _by_link(opposing[line], single_links, OTHER_HANDLING_S, usual_for_line=False)
        hurried_pairs = len(np.unique(following[line].below(_SHORTEST_HEADWAY_S, links).pair))
        shortest_s = _SHORTEST_HEADWAY_S if hurried_pairs < _HABIT_PAIRS else _SHORTEST_HABIT_S
        for link in links:
            handling_s = handlings_s.get(link, OTHER_HANDLING_S)
            own_handling_s = handling_s if handling_s < OTHER_HANDLING_S else None
            headway_s = max(headways_s[link], shortest_s)
            result.append(replace(sections[link], headway_s=headway_s, handling_s=own_handling_s))
    return result


def _by_line(network: Network, parts: list[Gaps], below_s: float) -> list[Gaps]:
    short = [part.where(part.seconds < below_s) for part in parts]
    gaps = Gaps(*(np.concatenate(column) for column in zip(*short, strict=True)))
    line = np.array([link.line for link in network.links])[gaps.link]
    return [gaps.where(line == number) for number in range(len(network.lines))]


def _by_link(gaps: Gaps, links: Sequence[int], at_most_s: float, usual_for_line: bool) -> dict[int, int]:
    """A usual gap, lowered on each link where trains run closer, but not for one or two odd pairs."""
    gaps = gaps.below(at_most_s, links)
    closest_s = gaps.closest_of_each_pair_s()
    if not len(closest_s):
        return dict.fromkeys(links, int(at_most_s))
    # With too few close pairs to call any gap common, nothing speaks against the closest.
    least_s = closest_s[_COMMON_PAIRS - 1] if len(closest_s) >= 2 * _COMMON_PAIRS else closest_s[0]
    usual_s = at_most_s
    if usual_for_line:
        usual_s = max(least_s, closest_s[int(len(closest_s) * _CLOSER_THAN_USUAL_SHARE)])
    on_link_s = np.full(max(links) + 1, usual_s, dtype=np.float64)
    np.minimum.at(on_link_s, gaps.link, gaps.seconds)
    return {link: int(max(least_s, on_link_s[link])) for link in links}
