"""Crossing moves (평면교차): two trains whose paths cross on the flat must make their moves a gap apart.

A station lists the pairs of moves that cross. A train claims a move *to* a neighbour as it departs or passes, and a
move *from* one as it arrives or passes. A move that names a line is made only over that line. One that names a track
is made by a train that has chosen that track or can use no other. Source: docs/reference/rules.md, "Crossing moves".

At B the branch to X leaves across the line from C. A train for X at 300 s and one from C at 360 s are 30 s short:

>>> from diaeditor.engine.rules import event_claims
>>> from diaeditor.engine.rules.example import passing, railway
>>> from diaeditor.model.network import CrossingMoves
>>> layout = railway(at_b=(CrossingMoves((Move("X", leaves=True), Move("C", leaves=False))),))
>>> routes = passing(layout, A=0, B=300, X=600), passing(layout, C=60, B=360, A=660)
>>> to_x, from_c = (event_claims.of_route(layout, route, route.way * 0) for route in routes)
>>> bool(to_x.rival == from_c.resource), event_claims.shortfall_s(to_x.gap_s, 300, 360).tolist()
(True, [30.0])
"""

from collections.abc import Iterator
from typing import NamedTuple

from diaeditor.engine.layout import Layout
from diaeditor.engine.rules.kinds import ConflictKind
from diaeditor.engine.rules.rivalry import Passage, Rivalry
from diaeditor.model.encodings import TrackSet, Way
from diaeditor.model.network import Move


class _Path(NamedTuple):
    """A move, laid on the network."""

    at_departure: bool
    ways: frozenset[int]
    track: int | None  # as a set of one; None: any

    def is_claimed_by(self, passage: Passage) -> bool:
        way = passage.way_out if self.at_departure else passage.way_in
        return way in self.ways and self.track in (None, passage.tracks)


def rivalries(layout: Layout) -> Iterator[Rivalry]:
    for index, station in enumerate(layout.document.stations):
        for crossing in station.crossing_moves:
            one, other = (_path(layout, index, move) for move in crossing.moves)
            gap_s = layout.rules.crossing_gap_s if crossing.gap_s is None else crossing.gap_s
            yield Rivalry(index, (one, other), gap_s, ConflictKind.ROUTE)


def _path(layout: Layout, station: int, move: Move) -> _Path:
    """No train makes a move whose neighbour, line or track the railway does not have."""
    network = layout.network
    neighbour = network.station_index.get(move.neighbour)
    wanted_ends = (station, neighbour) if move.leaves else (neighbour, station)
    ways = frozenset(
        way
        for way, ends in enumerate(zip(network.way_from, network.way_to, strict=True))
        if ends == wanted_ends and move.line in (None, network.lines[network.links[Way.link(way)].line].name)
    )
    if move.track is None:
        return _Path(move.leaves, ways, None)
    names = [track.name for track in network.stations[station].tracks]
    if move.track not in names:
        return _Path(move.leaves, frozenset(), None)
    return _Path(move.leaves, ways, TrackSet.of([names.index(move.track)]))
