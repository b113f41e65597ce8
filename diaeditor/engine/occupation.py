"""Everything that one train occupies: its claims on the line and its visits to stations."""

from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from diaeditor.engine import leeway
from diaeditor.engine.layout import Layout
from diaeditor.engine.leeway import Leeway
from diaeditor.engine.rules import station_tracks
from diaeditor.engine.rules.event_claims import EventClaims
from diaeditor.engine.rules.following import Claims, LegSpans, claims_of, leg_spans
from diaeditor.engine.rules.shared_visits import Hold
from diaeditor.engine.stopping_pattern import StoppingPattern, pattern_of
from diaeditor.model.arrays import Bools, Floats, Ints
from diaeditor.model.route import Route
from diaeditor.model.train import Train


class TrackUse(NamedTuple):
    """By point: when, and on which days, a train has a station track."""

    start: Floats
    end: Floats
    days: Ints

    @classmethod
    def alone(cls, layout: Layout, arr: Floats, dep: Floats, days: Ints) -> "TrackUse":
        """Before any visit is shared."""
        return cls(arr.copy(), station_tracks.free_at(layout, dep), days.copy())


class Occupation:
    """The rulebook's answers for one train, each worked out when it is first wanted.

    Arrays are by point of the route; what belongs to a leg stands at the point where the leg begins.
    `holds` are the visits that it shares with linked or coupled trains. The answers that do not depend on its times
    are those of its `pattern`, and are explained there.
    """

    def __init__(self, layout: Layout, train: Train, holds: tuple[Hold, ...] = (), route: Route | None = None) -> None:
        self.layout, self.train, self.holds = layout, train, holds
        self.route = route = route or layout.curves.route(train)
        self.length_m = layout.train_length_m(train.train_class)  # without any portions
        self.estimates = int(np.count_nonzero(route.estimated))
        has_stock = train.train_class in layout.curves.classes and len(route.legs) > 0
        self.stalls = has_stock and not layout.curves.warp(train.train_class, route)

    @property
    def exact(self) -> bool:
        return not (self.train.time_step_s or self.estimates or self.route.arr_estimated.any())

    def on(self, layout: Layout) -> "Occupation":
        """The same train on a railway with the same lines and stations, but other signalling or train lengths."""
        if self.train.train_class in layout.curves.classes:  # its length moves the passes that a speed curve places
            return Occupation(layout, self.train, self.holds)
        other = Occupation(layout, self.train, self.holds, self.route)
        other.pattern, other.known_waits = self.pattern.on(layout), self.known_waits
        return other

    @cached_property
    def pattern(self) -> StoppingPattern:
        return pattern_of(self.layout, self.train, self.route, self.holds)

    @property
    def way_in(self) -> Ints:
        return self.pattern.way_in

    # On the line

    @cached_property
    def claims(self) -> Claims:
        return claims_of(self.layout, self.route, self.train.train_class, self.route.arr, self.route.dep)

    @property
    def first_claim(self) -> Ints:
        return self.pattern.first_claim

    def claims_on(self, leg: int) -> slice:
        first = int(self.first_claim[leg])
        return slice(first, first + int(self.layout.resources[self.route.way[leg]]))

    @cached_property
    def leg_span(self) -> LegSpans:
        return leg_spans(self.layout, self.route, self.claims)

    @property
    def shortest_run_s(self) -> Floats:
        return self.pattern.shortest_run_s

    # At stations

    @cached_property
    def _track_use(self) -> TrackUse:
        route = self.route
        use = TrackUse.alone(self.layout, route.arr, route.dep, np.full(len(route.arr), self.train.days))
        self.share_visits(use)
        return use

    def share_visits(self, use: TrackUse, first_row: int = 0) -> None:
        """Trains that share a set share one visit. Enters those of this train, whose points begin at that row."""
        calls = self.route.call.tolist() if self.holds else []
        for hold in self.holds:
            if hold.call in calls:
                row = first_row + calls.index(hold.call)
                use.start[row], use.end[row] = hold.start, station_tracks.free_at(self.layout, hold.end)
                use.days[row] |= hold.days

    @property
    def track_from(self) -> Floats:
        return self._track_use.start

    @property
    def track_to(self) -> Floats:
        return self._track_use.end

    @property
    def track_days(self) -> Ints:
        return self._track_use.days

    @property
    def serving(self) -> Ints:
        return self.pattern.serving

    @property
    def wanted(self) -> Ints:
        return self.pattern.wanted

    @property
    def long_enough(self) -> Ints:
        return self.pattern.long_enough

    @property
    def usable(self) -> Ints:
        return self.pattern.usable

    @property
    def tracks(self) -> Ints:
        return self.pattern.tracks

    @property
    def event_claims(self) -> EventClaims:
        return self.pattern.event_claims

    # What compression may shorten

    @cached_property
    def known_waits(self) -> Bools:
        """Stops that are for another train, whether or not that is in the timetable."""
        if not any(map(attrgetter("reason"), self.train.calls)):
            return np.zeros(len(self.route.call), dtype=bool)
        by_call = [call.waits for call in self.train.calls]
        return np.asarray(np.array([*by_call, False])[self.route.call])  # a point with no call picks the last

    # Where its times are estimated or rounded

    @cached_property
    def timed_spans(self) -> list[tuple[int, int]]:
        return leeway.timed_spans(self.route, self.way_in)

    @cached_property
    def leeway(self) -> Leeway:
        return leeway.leeway_of(self.layout, self.train, self.route, self.timed_spans, self.shortest_run_s)

    @cached_property
    def least_claims(self) -> Claims:
        return leeway.least_claims(self.layout, self.train, self.route, self.claims, self.leeway)
