"""What a train occupies whatever its times. A timetable has far fewer stopping patterns than trains."""

from functools import cached_property
from operator import attrgetter
from typing import NamedTuple
from weakref import WeakValueDictionary

import numpy as np

from diaeditor.engine.layout import Layout
from diaeditor.engine.rules import event_claims, running_time, station_tracks
from diaeditor.engine.rules.event_claims import EventClaims
from diaeditor.engine.rules.shared_visits import Hold
from diaeditor.model.arrays import Bools, Floats, Ints
from diaeditor.model.encodings import TrackSet
from diaeditor.model.route import OFF, Route
from diaeditor.model.train import Train


class _SharedVisit(NamedTuple):
    """A `Hold` without its times."""

    call: int
    track: str | None
    leads: bool
    turns: bool


class StoppingPattern:
    """The rulebook's answers for all trains of one class, route, stops and chosen tracks.

    Arrays are by point of the route. The trains share them, so whoever would change one must copy it.
    """

    def __init__(
        self,
        layout: Layout,
        train_class: str,
        route: Route,
        track_by_call: tuple[str | None, ...],
        shared_visits: tuple[_SharedVisit, ...],
    ) -> None:
        self._layout, self._train_class = layout, train_class
        self._route = route  # of any one of the trains, so its times must not be used
        self._track_by_call, self._shared_visits = track_by_call, shared_visits

    @cached_property
    def way_in(self) -> Ints:
        return np.concatenate(([OFF], self._route.way))[:-1]

    # On the line

    @cached_property
    def line_tracks(self) -> frozenset[int]:
        """Those over which it runs, as in `Layout.track`."""
        return frozenset(self._layout.track[self._route.way[self._route.legs]].tolist())

    @cached_property
    def first_claim(self) -> Ints:
        """Where each leg's entries in a train's claims begin."""
        counts = self._layout.resources[self._route.way]
        return np.cumsum(counts) - counts

    @cached_property
    def shortest_run_s(self) -> Floats:
        return running_time.shortest_s(self._layout, self._train_class, self._route)

    # At stations. Each choice of tracks is a `TrackSet`, and narrows the one before.

    @cached_property
    def serving(self) -> Ints:
        """The tracks for its direction. A set that turns has both directions."""
        route = self._route
        serving = station_tracks.serving_visit(self._layout, route.station, self.way_in, route.way)
        for visit in self._shared_visits:
            if visit.turns:
                here = route.call == visit.call
                serving[here] = station_tracks.all_tracks(self._layout, route.station[here])
        return serving

    @cached_property
    def wanted(self) -> Ints:
        """The track that was chosen for it, or for a train whose visit it shares; or else all that serve it."""
        wanted, stations = self.serving.copy(), self._layout.document.stations
        chosen_by_others = {visit.call: visit.track for visit in self._shared_visits}
        for point, call in enumerate(self._route.call.tolist()):
            if call >= 0 and (name := self._track_by_call[call] or chosen_by_others.get(call)) is not None:
                names = [track.name for track in stations[self._route.station[point]].tracks]
                if name in names:
                    wanted[point] = TrackSet.of([names.index(name)])
        return wanted

    @cached_property
    def standing_m(self) -> Floats:
        """Its length at each point, with the portions that are coupled to it there."""
        return self._layout.lengths_m(self._train_class, self._route, standing=True)

    @cached_property
    def long_enough(self) -> Ints:
        """The tracks of any direction that would hold it."""
        layout, stations = self._layout, self._route.station
        if not self._route.hauled:
            return station_tracks.long_enough(layout, layout.train_length_m(self._train_class))[stations]
        visits = zip(stations, self.standing_m, strict=True)
        return np.array([station_tracks.long_enough(layout, length_m)[station] for station, length_m in visits])

    @cached_property
    def fitting(self) -> Ints:
        """The wanted tracks that its length allows."""
        return station_tracks.fitting(self.wanted, self.long_enough, self._route.stops)

    @cached_property
    def usable(self) -> Ints:
        """The tracks on which it may be. One that fits none has a `length` conflict, and still takes a track."""
        return np.where(self.fitting == TrackSet.NONE, self.wanted, self.fitting)

    @cached_property
    def tracks(self) -> Ints:
        """The tracks of which it takes one: none where another train takes the track for a visit that they share."""
        tracks = self.usable.copy() if self._shared_visits else self.usable
        for visit in self._shared_visits:
            if not visit.leads:
                tracks[self._route.call == visit.call] = TrackSet.NONE
        return tracks

    @cached_property
    def wrong_direction(self) -> Bools:
        """Where no wanted track serves its direction."""
        return np.asarray(self._layout.tracks_known[self._route.station] & ~TrackSet.overlap(self.wanted, self.serving))

    @cached_property
    def points_without_a_track(self) -> list[int]:
        """Those, and where it is too long for every wanted track."""
        too_long = (self.wanted != TrackSet.NONE) & (self.fitting == TrackSet.NONE)
        return list(np.flatnonzero(self.wrong_direction | too_long).tolist())

    @cached_property
    def event_claims(self) -> EventClaims:
        if not event_claims.in_force(self._layout):
            return event_claims.NO_CLAIMS
        return event_claims.of_route(self._layout, self._route, self.usable)

    @cached_property
    def open_track_choices(self) -> set[int]:
        """The stations at which it may have further event claims, once its track is chosen."""
        if not event_claims.in_force(self._layout):
            return set()
        return event_claims.left_open(self._layout, self._route, self.usable)

    def on(self, layout: Layout) -> "StoppingPattern":
        """The same on a railway that gives its trains the same route."""
        return _shared(layout, self._train_class, self._route, self._track_by_call, self._shared_visits)


_in_use: WeakValueDictionary[tuple[object, ...], StoppingPattern] = WeakValueDictionary()


def pattern_of(layout: Layout, train: Train, route: Route, holds: tuple[Hold, ...]) -> StoppingPattern:
    track_by_call = tuple(map(attrgetter("track"), train.calls))
    shared_visits = tuple(_SharedVisit(hold.call, hold.track, hold.leads, hold.turns) for hold in holds)
    return _shared(layout, train.train_class, route, track_by_call, shared_visits)


def _shared(
    layout: Layout,
    train_class: str,
    route: Route,
    track_by_call: tuple[str | None, ...],
    shared_visits: tuple[_SharedVisit, ...],
) -> StoppingPattern:
    """The pattern that another train has already, if there is one."""
    course = (route.station.tobytes(), route.way.tobytes(), route.call.tobytes(), route.stops.tobytes())
    portions = tuple((first, last, portion.train_class, portion.days) for first, last, portion in route.hauled)
    key = (layout, train_class, course, portions, track_by_call, shared_visits)
    pattern = _in_use.get(key)
    if pattern is None:
        pattern = _in_use[key] = StoppingPattern(layout, train_class, route, track_by_call, shared_visits)
    return pattern
