"""Station tracks: a train claims one track from its arrival until the track gap after its departure.

A passing train claims one for the gap alone. The track must serve the train's direction and, if it stops, be long
enough. From the tracks follows where a train can stand aside for another. `track_pools` says when none is left.
A halt whose tracks are unknown has no loop (`layout.tracks_of_stations`). Source: docs/reference/rules.md, "Stations".

B has a loop for down trains only. A train that leaves at 600 s frees its track at 660 s:

>>> from diaeditor.engine.rules.example import A_TO_B, B, C_TO_B, railway
>>> layout = railway()
>>> TrackSet.members(int(serving(layout, B, A_TO_B))), free_at(layout, 600)
([0, 2], 660)
>>> bool(stands_clear(layout, B, A_TO_B)), bool(stands_clear(layout, B, C_TO_B))
(True, False)
"""

import math
from typing import Any, NamedTuple, overload

import numpy as np

from diaeditor.engine.layout import Layout, once_per_layout
from diaeditor.model.arrays import Bools, Floats, Ints
from diaeditor.model.encodings import DIRECTIONS, Direction, TrackSet, Way
from diaeditor.model.network import HALT, Track
from diaeditor.model.route import OFF

# How long a visit holds its track


def gap_s(layout: Layout) -> float:
    """From one train's departure until the next may take its track."""
    return layout.rules.track_gap_s


@overload
def free_at(layout: Layout, departure: float) -> float: ...
@overload
def free_at(layout: Layout, departure: Floats) -> Floats: ...
def free_at(layout: Layout, departure: Any) -> Any:
    """When the next train may take the track of one that leaves at `departure`."""
    return departure + gap_s(layout)


# Which tracks a train may use. Each answer is a `TrackSet`, which is empty where the tracks are unknown.


class _Tables(NamedTuple):
    """By station, and all but `can_cross` also by the side of the direction."""

    serving: Ints
    stands_clear: Bools
    has_loop: Bools
    can_cross: Bools


@once_per_layout
def _tables(layout: Layout) -> _Tables:
    stations, unknown = layout.document.stations, ~layout.tracks_known[:, None]
    rows = [[_tracks_serving(tracks, direction) for direction in DIRECTIONS] for tracks in layout.station_tracks]
    serving = np.array(rows, dtype=np.int64).reshape(-1, len(DIRECTIONS))
    second_track = TrackSet.sizes(serving) > 1
    # Once an import has inferred the loops, a station to which it gave none is not relied on to have one.
    loops_inferred = any(station.assumed for station in stations)
    return _Tables(
        serving=serving,
        stands_clear=second_track | unknown,
        has_loop=second_track if loops_inferred else second_track | unknown,
        can_cross=np.array([len(tracks) != 1 for tracks in layout.station_tracks], dtype=bool),
    )


def _tracks_serving(tracks: tuple[Track, ...], direction: Direction) -> int:
    return TrackSet.of(n for n, track in enumerate(tracks) if track.direction in (None, direction))


@overload
def serving(layout: Layout, station: int, way: int) -> int: ...
@overload
def serving(layout: Layout, station: Ints, way: int | Ints) -> Ints: ...
def serving(layout: Layout, station: Any, way: Any) -> Any:
    """The tracks for trains in the direction of this way."""
    return _tables(layout).serving[station, Way.side(way)]


def all_tracks(layout: Layout, station: Ints) -> Ints:
    return np.asarray(np.bitwise_or.reduce(_tables(layout).serving[station], axis=-1))


def serving_visit(layout: Layout, station: Ints, way_in: Ints, way_out: Ints) -> Ints:
    """A train that reverses or changes line may use a track of either of its directions, and one with none any."""
    arriving = np.where(way_in == OFF, TrackSet.NONE, serving(layout, station, way_in))
    leaving = np.where(way_out == OFF, TrackSet.NONE, serving(layout, station, way_out))
    return np.where((way_in == OFF) & (way_out == OFF), all_tracks(layout, station), arriving | leaving)


@once_per_layout
def _long_enough_by_length(layout: Layout) -> dict[float, Ints]:
    return {}


def long_enough(layout: Layout, length_m: float) -> Ints:
    """For each station, the tracks on which a train of this length can stand."""
    known = _long_enough_by_length(layout)
    if length_m not in known:
        tracks = [_tracks_holding(own, length_m) for own in layout.station_tracks]
        known[length_m] = np.array(tracks, dtype=np.int64)
    return known[length_m]


def _tracks_holding(tracks: tuple[Track, ...], length_m: float) -> int:
    return TrackSet.of(n for n, track in enumerate(tracks) if (track.length_m or math.inf) >= length_m)


def fitting(tracks: Ints, long_enough: Ints, stops: Bools) -> Ints:
    """Those of `tracks` that a train's length allows. One that passes never stands within the track, so all do."""
    return np.where(stops, tracks & long_enough, tracks)


def running_line(layout: Layout, station: int, way_in: int, way_out: int) -> int:
    """For planning at a station whose tracks are unknown: the one track that a through train is taken to have.

    Empty where it may have a loop, or the train starts or ends: nothing is counted there.
    """
    if OFF in (way_in, way_out) or has_loop(layout, station, way_in):
        return TrackSet.NONE
    if layout.single[way_in]:
        return TrackSet.of([0])
    return TrackSet.of([1 + way_in % (TrackSet.MOST - 1)])  # one for each way into the station


# Where a train can give way to another


@overload
def stands_clear(layout: Layout, station: int, way_in: int) -> bool: ...
@overload
def stands_clear(layout: Layout, station: Ints, way_in: int | Ints) -> Bools: ...
def stands_clear(layout: Layout, station: Any, way_in: Any) -> Any:
    """Whether a train that stops here is off the running line: its direction has a second track, or may have."""
    return _tables(layout).stands_clear[station, Way.side(way_in)]


@overload
def has_loop(layout: Layout, station: int, way_in: int) -> bool: ...
@overload
def has_loop(layout: Layout, station: Ints, way_in: int | Ints) -> Bools: ...
def has_loop(layout: Layout, station: Any, way_in: Any) -> Any:
    """Whether a train may be planned to wait here while it is overtaken. Only the way's direction matters."""
    return _tables(layout).has_loop[station, Way.side(way_in)]


@overload
def can_cross(layout: Layout, station: int) -> bool: ...
@overload
def can_cross(layout: Layout, station: Ints) -> Bools: ...
def can_cross(layout: Layout, station: Any) -> Any:
    """Whether opposing trains can meet here: it is not known to have just one track."""
    return _tables(layout).can_cross[station]


@overload
def is_crossing_place(layout: Layout, station: int, way: int) -> bool: ...
@overload
def is_crossing_place(layout: Layout, station: Ints, way: Ints) -> Bools: ...
def is_crossing_place(layout: Layout, station: Any, way: Any) -> Any:
    """Whether a train may be planned to wait here for an opposing train on that way, into or out of the station."""
    return layout.single[way] & layout.tracks_known[station] & can_cross(layout, station)


@overload
def may_wait(layout: Layout, station: int, way_in: int, way_out: int) -> bool: ...
@overload
def may_wait(layout: Layout, station: Ints, way_in: Ints, way_out: Ints) -> Bools: ...
def may_wait(layout: Layout, station: Any, way_in: Any, way_out: Any) -> Any:
    """Whether a train may be planned to wait here, to be overtaken or to cross. Its length is not considered."""
    crosses = is_crossing_place(layout, station, way_in) | is_crossing_place(layout, station, way_out)
    return has_loop(layout, station, way_in) | crosses


def may_have_waited(layout: Layout, station: int, way_in: int, way_out: int) -> bool:
    """Whether a train that really ran can have stood here for another. Only a halt surely has no loop."""
    if not layout.tracks_known[station]:
        return layout.document.stations[station].kind != HALT
    if layout.single[way_in] or layout.single[way_out]:
        return bool(can_cross(layout, station))
    return bool(stands_clear(layout, station, way_in))


def order_may_change(layout: Layout, station: int, way_out: int) -> bool:
    """Whether the known tracks let two trains, of any directions, leave here in another order than they came."""
    if not layout.tracks_known[station]:
        return False
    both_ways = (way_out, Way.opposite(way_out))
    if any(stands_clear(layout, station, way) for way in both_ways):
        return True
    if layout.single[way_out]:
        return bool(can_cross(layout, station))
    # On a double line, opposing trains take turns only where they share a track.
    return bool(TrackSet.overlap(*(serving(layout, station, way) for way in both_ways)))
