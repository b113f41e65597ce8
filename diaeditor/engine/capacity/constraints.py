"""What keeps the pieces of a stretch apart and in their drawn order: the line, the waits and the station tracks."""

from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from diaeditor.engine.capacity.pieces import Pieces
from diaeditor.engine.rules import station_tracks, track_pools
from diaeditor.engine.separation import shortfall
from diaeditor.model.arrays import Bools, Floats, Ints
from diaeditor.model.encodings import TrackSet, Way


class Cause(Enum):
    LINE = auto()
    WAIT = auto()
    STATION_TRACKS = auto()
    EVENT_CLAIMS = auto()
    TERMINUS = auto()  # no constraint has it: see `termini`


class Constraints(NamedTuple):
    """The piece with leg `behind` must be moved at least `seconds` later than the piece with leg `ahead`."""

    cause: Cause
    ahead: Ints
    behind: Ints
    seconds: Floats
    wraps: Bools  # `behind` belongs to the next repeat of the sequence
    station: int | None = None
    gap_s: float = 0  # between event claims


def on_the_line(pieces: Pieces) -> Constraints:
    """Each train follows the one before it on the track, and the one before it in its own direction."""
    order = pieces.drawn_order
    successions = [_successions(order, pieces.link)]
    if _both_directions(pieces.way):
        successions.append(_successions(order[np.argsort(pieces.way[order], kind="stable")], pieces.way))
    ahead, behind, wraps = (np.concatenate(column) for column in zip(*successions, strict=True))
    seconds = shortfall(pieces.stack, pieces.rows[ahead], pieces.rows[behind])
    return Constraints(Cause.LINE, ahead, behind, seconds + pieces.offset_s[ahead] - pieces.offset_s[behind], wraps)


def _successions(order: Ints, place: Ints) -> tuple[Ints, Ints, Bools]:
    """Each leg, the next at its place, and whether that wraps round to the first. `order` goes place by place."""
    is_last = np.append(np.diff(place[order]) != 0, True)
    is_first = np.roll(is_last, 1)
    following = np.roll(order, -1)
    following[is_last] = order[is_first]
    return order, following, is_last


def _both_directions(ways: Ints) -> bool:
    is_up = Way.is_up(ways)
    return bool(is_up.any() and not is_up.all())


def at_waits(pieces: Pieces) -> Constraints:
    """A wait may shrink to the class's dwell, and stretch without limit."""
    stack, legs = pieces.stack, pieces.legs_after_waits
    rows = pieces.rows[legs]
    seconds = pieces.least_stand_s(rows) - (stack.dep[rows] - stack.arr[rows])
    return Constraints(Cause.WAIT, legs - 1, legs, seconds, np.zeros(len(legs), dtype=bool))


class _Visits(NamedTuple):
    """A visit is reached on one leg and left on another; at either end of a train's run they are the same."""

    row: Ints
    leg_in: Ints
    leg_out: Ints
    arr: Floats
    dep: Floats
    through: Bools  # both legs lie in the stretch


def _visits(pieces: Pieces) -> _Visits:
    """The one before each leg, and then the one after each train's last."""
    legs, last_legs = np.arange(len(pieces.rows)), np.flatnonzero(pieces.is_last)
    row = np.append(pieces.rows, pieces.rows[last_legs] + 1)
    leg_in, leg_out = np.append(np.where(pieces.continues, legs - 1, legs), last_legs), np.append(legs, last_legs)
    arr, dep = pieces.stack.arr[row] + pieces.offset_s[leg_in], pieces.stack.dep[row] + pieces.offset_s[leg_out]
    return _Visits(row, leg_in, leg_out, arr, dep, np.append(pieces.continues, np.zeros(len(last_legs), dtype=bool)))


def on_station_tracks(pieces: Pieces) -> list[Constraints]:
    """At each station, the trains take turns on all the tracks that any of them may use."""
    tracks = pieces.stack.tracks[np.append(pieces.rows, pieces.rows[pieces.is_last] + 1)].tobytes()
    if tracks not in pieces.on_station_tracks:  # other signalling does not change them
        pieces.on_station_tracks[tracks] = list(_turns_on_tracks(pieces))
    return pieces.on_station_tracks[tracks]


def _turns_on_tracks(pieces: Pieces) -> Iterator[Constraints]:
    stack, visits = pieces.stack, _visits(pieces)
    station = stack.station[visits.row]
    by_station = np.argsort(station, kind="stable")
    for here in np.split(by_station, np.flatnonzero(np.diff(station[by_station])) + 1):
        track_count = TrackSet.size(int(np.bitwise_or.reduce(stack.tracks[visits.row[here]])))
        if not track_count:
            continue
        # A stand at the end of the stretch counts only at a halt; elsewhere it belongs to the next stretch.
        if track_count > 1 or _both_directions(pieces.way[visits.leg_in[here]]):
            here = here[visits.through[here]]
        if len(here) < track_count:
            continue
        arrivals = here[np.lexsort((pieces.enter[visits.leg_in[here]], visits.arr[here]))]
        leaving_order = np.lexsort((pieces.leave[visits.leg_out[arrivals]], visits.dep[arrivals]))
        turns = track_pools.turns(track_count, arrivals, arrivals[leaving_order])
        # A drawn order that needs more tracks than there are is a conflict, not a constraint.
        possible = np.maximum.accumulate(leaving_order) < np.arange(len(here)) + track_count
        ahead, behind = turns.ahead[possible], turns.behind[possible]
        yield Constraints(
            Cause.STATION_TRACKS,
            visits.leg_out[ahead],
            visits.leg_in[behind],
            station_tracks.free_at(stack.layout, visits.dep[ahead]) - visits.arr[behind],
            turns.wraps[possible],
            int(station[here[0]]),
        )
