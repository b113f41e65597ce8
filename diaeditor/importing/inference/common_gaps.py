"""Brings a known railway's assumed headways and handling times down to what stated times commonly show.

A figure that is stated or known stays, and so does one that only a pair or two of trains undercut.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from diaeditor.engine.layout import HEADWAY
from diaeditor.engine.rules import following, legs, opposing
from diaeditor.engine.stack import Stack
from diaeditor.importing.inference.leg_pairs import stacks_of
from diaeditor.model.clock import DAY
from diaeditor.model.document import Document
from diaeditor.model.encodings import Way
from diaeditor.model.facts import as_bounded_by_gaps
from diaeditor.model.network import Section, line_of_sections
from diaeditor.model.route import OFF, Network
from diaeditor.model.rules import OTHER_HANDLING_S, Rules

_COMMON_PAIRS = 3
# Ki and Park's safe departure headway under automatic block. Only a timetable that is made so, such as a metro's in
# whole minutes, runs closer: it has a pair of trains that do for every five trains.
_SHORTEST_HEADWAY_S = 120
_HABIT_SHARE, _SHORTEST_HABIT_S = 0.2, 60
_HANDLING_HABIT_PAIRS = 10  # on the whole railway: then a short handling time is the practice, wherever it is seen


class _ShortGap(NamedTuple):
    figure: str  # the section's field that it undercuts
    link: int
    pair: tuple[int, int, int]  # the timetable, and two trains' keys
    seconds: int


def with_common_gaps(document: Document) -> Document:
    network = Network(document)
    gaps: list[_ShortGap] = []
    trains = np.zeros(len(network.links), dtype=np.int64)
    for timetable, stack in enumerate(stacks_of(document, network)):
        trains += np.bincount(Way.link(stack.way[stack.way != OFF]), minlength=len(trains))
        gaps += _short_gaps(stack, timetable)
    following_gaps = [gap for gap in gaps if gap.figure == "headway_s"]
    handovers = [gap for gap in gaps if gap.figure == "handling_s"]
    is_practice = len({gap.pair for gap in handovers}) >= _HANDLING_HABIT_PAIRS

    for number, line in enumerate(document.lines):
        links = network.links_of(number)
        before = sections = [network.links[link].section for link in links]
        if headway_s := _common_headway_s(_on(following_gaps, links), int(trains[links].max(initial=0))):
            sections = [_with_headway(section, headway_s) for section in sections]
        handling_s = _common_handling_s(_on(handovers, links), is_practice)
        sections = [
            _with_handling(each, handling_s.get(link), document.rules)
            for link, each in zip(links, sections, strict=True)
        ]
        if sections != before:
            document = document.with_line(number, line_of_sections(line, sections))
    return document


def _on(gaps: Sequence[_ShortGap], links: Collection[int]) -> list[_ShortGap]:
    return [gap for gap in gaps if gap.link in links]


def _closest_of_each_pair_s(gaps: Sequence[_ShortGap]) -> list[int]:
    """The least first."""
    widest_first = sorted(gaps, key=lambda gap: -gap.seconds)
    return sorted({gap.pair: gap.seconds for gap in widest_first}.values())


def _common_headway_s(gaps: Sequence[_ShortGap], trains: int) -> int | None:
    """Of a line. `trains` run over its busiest section."""
    closest = _closest_of_each_pair_s(gaps)
    if len(closest) < _COMMON_PAIRS:
        return None
    common_s = max(closest[_COMMON_PAIRS - 1], _SHORTEST_HEADWAY_S)
    habit = max(round(_HABIT_SHARE * trains), 2 * _COMMON_PAIRS)
    return min(common_s, max(closest[habit - 1], _SHORTEST_HABIT_S)) if len(closest) >= habit else common_s


def _common_handling_s(gaps: Sequence[_ShortGap], is_practice: bool) -> dict[int, int]:
    """For each link of a line that has such gaps. How one station hands over says nothing of the next."""
    closest = _closest_of_each_pair_s(gaps)
    if len(closest) < _COMMON_PAIRS and not is_practice:
        return {}
    least_s = 0 if is_practice else closest[_COMMON_PAIRS - 1]
    widest_first = sorted(gaps, key=lambda gap: -gap.seconds)
    return {gap.link: max(gap.seconds, least_s) for gap in widest_first}


def _with_headway(section: Section, common_s: int) -> Section:
    if section.headway_s is None or "headway_s" not in section.assumed or section.headway_s <= common_s:
        return section
    return as_bounded_by_gaps(replace(section, headway_s=common_s), "headway_s")


def _with_handling(section: Section, common_s: int | None, rules: Rules) -> Section:
    """The handling time goes with the block system, so it is in doubt only where that is."""
    is_open = "handling_s" in section.assumed or (section.handling_s is None and "block" in section.assumed)
    usual_s = rules.handling_for(section.block) if section.handling_s is None else section.handling_s
    if not is_open or common_s is None or common_s >= usual_s:
        return section
    return as_bounded_by_gaps(replace(section, handling_s=common_s), "handling_s")


def _short_gaps(stack: Stack, timetable: int) -> Iterator[_ShortGap]:
    """Wherever stated times keep two trains in order, but not as far apart as the rules ask."""
    layout = stack.layout
    a, b, days = stack.near_legs()
    way, dep_a, dep_b = stack.way[a], stack.dep[a], stack.dep[b] + days * DAY
    departure_gap_s = abs(dep_b - dep_a)
    under_headway = (way == stack.way[b]) & (layout.system[way] == HEADWAY)
    timed_following = under_headway & ~(stack.estimated[a] | stack.estimated[b]) & (departure_gap_s > 0)

    first, second = np.where(dep_a <= dep_b, a, b), np.where(dep_a <= dep_b, b, a)
    handover_s = departure_gap_s - (stack.arr[first + 1] - stack.dep[first])
    arr_stated = ~stack.estimated & ~stack.arr_estimated
    # Where a stop has only a departure, or the same time twice, the train may have come long before.
    really_arrives = ~stack.stops | (stack.dep > stack.arr) | (stack.way == OFF)
    timed_handover = legs.one_at_a_time(layout, way, stack.way[b]) & (handover_s >= 0)
    timed_handover &= (arr_stated & really_arrives)[first + 1] & ~stack.estimated[second]
    # A figure that an earlier import lowered must not hide the gaps that show the practice.
    usual_handover_s = np.maximum(opposing.handover_s(layout, way), OTHER_HANDLING_S)

    for figure, gap_s, is_short in (
        ("headway_s", departure_gap_s, timed_following & (departure_gap_s < following.headway_s(layout, way))),
        ("handling_s", handover_s, timed_handover & (handover_s < usual_handover_s)),
    ):
        columns = (column[is_short].tolist() for column in (Way.link(way), stack.key[a], stack.key[b], gap_s))
        for link, one, other, seconds in zip(*columns, strict=True):
            yield _ShortGap(figure, link, (timetable, min(one, other), max(one, other)), int(seconds))
