"""Finds where a timetable needs a second pair of tracks (복복선), and puts trains on it."""

from collections import Counter
from dataclasses import replace
from itertools import count, groupby
from typing import NamedTuple

import numpy as np

from diaeditor.engine.rules import following
from diaeditor.engine.stack import Stack
from diaeditor.importing.inference.leg_pairs import UNWANTED, LegPairs, for_each_stack
from diaeditor.model.arrays import Bools, Ints
from diaeditor.model.document import Document, Note
from diaeditor.model.encodings import Way
from diaeditor.model.network import Line, LineStation
from diaeditor.model.route import NO_CALL, OFF, Network
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Train
from diaeditor.model.train_edits import ensure_call

# Fewer pairs of trains side by side than this, on the links of one stretch, may be mistakes in the timetable.
_PROOF_PAIRS, _PROOF_SHARE = 20, 0.05
_TOGETHER_S = 15  # trains this close at a station have not followed each other there
_CLOSE_S = 60
_SIDE_BY_SIDE_WEIGHT = 4  # in choosing tracks, against 1 for trains that are only close
_ROUNDS_OF_CHOICE = 3

Stretch = list[int]  # links of one line, in order


class _ClosePairs(NamedTuple):
    """An entry for each link on which two trains of one direction are within a minute of each other."""

    link: Ints
    one: Ints  # the trains, by their places in the timetable
    other: Ints
    side_by_side: Bools

    def on(self, stretch: Stretch) -> "_ClosePairs":
        inside = np.isin(self.link, stretch)
        return _ClosePairs(self.link[inside], self.one[inside], self.other[inside], self.side_by_side[inside])


def with_further_tracks(document: Document, stacks: list[Stack]) -> Document:
    """Where trains of one direction often run side by side, the stretch is listed again as a line of its own."""
    network = stacks[0].layout.network
    close_pairs = for_each_stack(_close_pairs, stacks)
    stretches = _stretches(stacks, close_pairs)
    if not stretches:
        return document
    for stretch in stretches:
        document = _with_line_beside(document, network, stretch)
    new_lines = document.lines[-len(stretches) :]

    def shared_out(timetable: Timetable, stack: Stack, close: _ClosePairs) -> Timetable:
        trains = list(timetable.trains)
        for stretch, line in zip(stretches, new_lines, strict=True):
            for place in _trains_to_move(stack, close.on(stretch), stretch):
                trains[place] = _on_line(network, trains[place], stretch, line.name)
        return replace(timetable, trains=tuple(trains))

    with_trains = [index for index, timetable in enumerate(document.timetables) if timetable.trains]
    for index, stack, close in zip(with_trains, stacks, close_pairs, strict=True):
        document = document.with_timetable(index, shared_out(document.timetables[index], stack, close))
    return document


def _with_line_beside(document: Document, network: Network, stretch: Stretch) -> Document:
    first, last = network.links[stretch[0]], network.links[stretch[-1]]
    line = document.lines[first.line]
    taken = {each.name for each in document.lines}
    name = next(name for number in count(2) if (name := f"{line.name} ({number})") not in taken)
    stations = tuple(LineStation(each.station, each.km) for each in line.stations[first.index : last.index + 2])
    start, end = network.stations[first.ends[0]], network.stations[last.ends[1]]
    note = Note("further_tracks", {"from": start.name, "to": end.name, "line": name})
    return replace(document, lines=(*document.lines, Line(name, stations)), import_notes=(*document.import_notes, note))


def _close_pairs(stack: Stack) -> _ClosePairs:
    layout = stack.layout
    within_s = np.minimum(following.headway_s(layout, np.arange(len(layout.track))), _CLOSE_S)
    legs = LegPairs(stack, np.where(layout.single, UNWANTED, layout.track), within_s)
    gap_s = np.minimum(abs(legs.entry_gap_s), abs(legs.exit_gap_s))
    change_order = legs.entry_gap_s * legs.exit_gap_s < 0
    side_by_side = change_order | (legs.timed & (gap_s < _TOGETHER_S))
    close = side_by_side | (gap_s < _CLOSE_S)
    return _ClosePairs(legs.link[close], stack.owner[legs.a[close]], stack.owner[legs.b[close]], side_by_side[close])


def _stretches(stacks: list[Stack], close_pairs: list[_ClosePairs]) -> list[Stretch]:
    layout = stacks[0].layout
    network = layout.network
    shared_links: set[int] = set()  # where trains of one timetable run side by side more than once
    for close in close_pairs:
        shared_links.update(np.flatnonzero(np.bincount(close.link[close.side_by_side]) > 1).tolist())
    found = []
    for line in range(len(network.lines)):
        links = network.links_of(line)
        shown = shared_links.intersection(links)
        between_two = {link for link in links if {link - 1, link + 1} <= shown and not layout.single[Way.of(link)]}
        for is_shared, group in groupby(links, (shown | between_two).__contains__):
            stretch = list(group)
            is_ring = len({end for link in stretch for end in network.links[link].ends}) <= len(stretch)
            evidence = zip(stacks, close_pairs, strict=True)
            if is_shared and not is_ring and any(_proves(stack, close, stretch) for stack, close in evidence):
                found.append(stretch)
    return found


def _proves(stack: Stack, close: _ClosePairs, stretch: Stretch) -> bool:
    close = close.on(stretch)
    pairs = set(zip(close.one[close.side_by_side].tolist(), close.other[close.side_by_side].tolist(), strict=True))
    pairs_by_train = Counter(train for pair in pairs for train in pair)
    if 2 * max(pairs_by_train.values(), default=0) > len(pairs):  # one mistyped time, which all the others overtake
        return False
    trains_by_link = np.bincount(Way.link(stack.way[stack.way != OFF]), minlength=len(stack.layout.network.links))
    return bool(len(pairs) >= max(_PROOF_PAIRS, _PROOF_SHARE * trains_by_link[stretch].max()))


def _trains_to_move(stack: Stack, close: _ClosePairs, stretch: Stretch) -> list[int]:
    """Slow trains choose first, and each takes the pair of tracks on which it has fewer rivals."""
    rivals: dict[int, dict[int, int]] = {}
    weights = np.where(close.side_by_side, _SIDE_BY_SIDE_WEIGHT, 1)
    for one, other, weight in zip(close.one.tolist(), close.other.tolist(), weights.tolist(), strict=True):
        for train, rival in ((one, other), (other, one)):
            own = rivals.setdefault(train, {})
            own[rival] = max(own.get(rival, 0), weight)

    rows = np.flatnonzero(np.isin(Way.link(stack.way), stretch))
    legs = np.bincount(stack.owner[rows])
    stops = np.bincount(stack.owner[rows], stack.stops[rows].astype(np.float64))
    running_s = np.bincount(stack.owner[rows], stack.arr[rows + 1] - stack.dep[rows])
    slowest_first = sorted(rivals, key=lambda n: (-stops[n] / legs[n], -running_s[n] / legs[n], n))

    moves: dict[int, bool] = {}
    for _ in range(_ROUNDS_OF_CHOICE):
        for train in slowest_first:
            on_old = sum(weight for rival, weight in rivals[train].items() if moves.get(rival) is False)
            on_new = sum(weight for rival, weight in rivals[train].items() if moves.get(rival) is True)
            moves[train] = on_old > on_new
    return [train for train in slowest_first if moves[train]]


def _on_line(network: Network, original: Train, stretch: Stretch, line_name: str) -> Train:
    """A call names the line on which a train arrives, so it needs one where it joins and leaves the stretch."""
    train, ways, links = original, network.route(original).way, set(stretch)
    legs = [leg for leg, link in enumerate(Way.link(ways).tolist()) if link in links]
    joins_at = [leg for leg in legs if leg - 1 not in legs]
    leaves_at = [leg + 1 for leg in legs if leg + 1 not in legs]
    for point in joins_at + leaves_at:
        train, _ = ensure_call(network, train, point)
        if not np.array_equal(network.route(train).way, ways):  # the new call would send it another way
            return original
    call_at, calls = network.route(train).call.tolist(), list(train.calls)
    for leg in legs:
        if (last := call_at[leg + 1]) != NO_CALL:
            # Timing points that no line lists stay on the way by naming the same line.
            first = max(call_at[: leg + 1]) + 1
            calls[first : last + 1] = [call._replace(line=line_name) for call in calls[first : last + 1]]
    return replace(train, calls=tuple(calls))
