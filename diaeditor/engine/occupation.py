"""Everything that one train occupies: its claims on the line and its visits to stations."""

from functools import cached_property
from itertools import pairwise

import numpy as np

from diaeditor.engine.claims import Claims, claims_of, leg_spans
from diaeditor.engine.layout import Layout
from diaeditor.model.arrays import Bools, Floats, Ints
from diaeditor.model.route import OFF
from diaeditor.model.timetable import Train
from diaeditor.model.workings import Hold


class Occupation:
    """Arrays are by point of the route; what belongs to a leg stands at the point where the leg begins."""

    def __init__(self, layout: Layout, train: Train, holds: tuple[Hold, ...] = ()) -> None:
        self.layout, self.train, self.holds = layout, train, holds
        self.route = route = layout.curves.route(train)
        self.length_m = layout.train_length_m(train.train_class)
        self.estimates = int(np.count_nonzero(route.estimated))
        self.exact = not (train.time_step_s or self.estimates)
        has_stock = train.train_class in layout.curves.classes and len(route.legs) > 0
        self.stalls = has_stock and not layout.curves.warp(train.train_class, route)
        self._hold_tracks()

    @cached_property
    def claims(self) -> Claims:
        return claims_of(self.layout, self.route, self.train.train_class, self.route.arr, self.route.dep)

    @cached_property
    def first_claim(self) -> Ints:
        counts = self.layout.resources[self.route.way]
        return np.cumsum(counts) - counts

    @cached_property
    def way_in(self) -> Ints:
        return np.concatenate(([OFF], self.route.way))[:-1]

    @cached_property
    def leg_span(self) -> tuple[Floats, Floats]:
        return leg_spans(self.layout, self.route, self.claims)

    @cached_property
    def serving(self) -> Ints:
        """A train that reverses or changes line may use a track of either of its directions."""
        route, layout = self.route, self.layout
        sides = [np.where(way == OFF, 0, layout.serving[route.station, way & 1]) for way in (self.way_in, route.way)]
        any_track = layout.serving[route.station, 0] | layout.serving[route.station, 1]
        serving = np.where((self.way_in == OFF) & (route.way == OFF), any_track, sides[0] | sides[1])
        for hold in (hold for hold in self.holds if hold.turns):
            serving[route.call == hold.call] = any_track[route.call == hold.call]
        return serving

    @cached_property
    def wanted(self) -> Ints:
        wanted, chosen = self.serving.copy(), {hold.call: hold.track for hold in self.holds}
        for point, call in enumerate(self.route.call.tolist()):
            if call >= 0 and (name := self.train.calls[call].track or chosen.get(call)) is not None:
                names = [track.name for track in self.layout.document.stations[self.route.station[point]].tracks]
                wanted[point] = 1 << names.index(name) if name in names else wanted[point]
        return wanted

    @cached_property
    def fitting(self) -> Ints:
        """A passing train never stands within the track, so its length does not matter."""
        return self.wanted & np.where(self.route.stops, self.layout.long_enough(self.length_m)[self.route.station], -1)

    @cached_property
    def tracks(self) -> Ints:
        tracks = np.where(self.fitting > 0, self.fitting, self.wanted)
        for hold in self.holds:
            tracks[self.route.call == hold.call] *= hold.leads
        return tracks

    def _hold_tracks(self) -> None:
        """When, and on which days, it has a station track. Trains that share a set share one visit."""
        route, gap = self.route, self.layout.rules.track_gap_s
        self.track_from, self.track_to = route.arr.copy() if self.holds else route.arr, route.dep + gap
        self.track_days: Ints = np.full(len(route.arr), self.train.days)
        for hold in self.holds:
            at = route.call == hold.call
            self.track_from[at], self.track_to[at] = hold.start, hold.end + gap
            self.track_days[at] |= hold.days

    def claims_on(self, leg: int) -> slice:
        first = int(self.first_claim[leg])
        return slice(first, first + int(self.layout.resources[self.route.way[leg]]))

    @cached_property
    def known_waits(self) -> Bools:
        """Stops that compression may shorten whether or not it sees the other train."""
        route, layout = self.route, self.layout
        waits: Bools = np.array([call.waits for call in self.train.calls] + [False])[route.call]
        if layout.rules.long_stand_s is not None:
            clear = layout.stands_clear[route.station, self.way_in & 1]
            waits |= clear & (route.dep - route.arr > layout.rules.long_stand_s)
        return waits

    @cached_property
    def timed_spans(self) -> list[tuple[int, int]]:
        """Pairs of points between which the train stays on known lines and all its times are estimates."""
        route = self.route
        fixed = np.flatnonzero(~route.estimated | (route.way == OFF) | (self.way_in == OFF)).tolist()
        return [(a, b) for a, b in pairwise(fixed) if route.way[a] != OFF]

    @cached_property
    def shortest_run_s(self) -> Floats:
        """The least time in which the class can run each leg; 0 where that is unknown."""
        route, network = self.route, self.layout.network
        train_class = self.layout.classes[self.train.train_class]
        seconds = network.length_m[route.way] * (3.6 / train_class.speed_kmh if train_class.speed_kmh else 0)
        if train_class.running_times or train_class.stock:
            for leg in route.legs.tolist():
                if standard := self.layout.curves.running_time(train_class, int(route.way[leg])):
                    seconds[leg] = standard.seconds(bool(route.stops[leg]), bool(route.stops[leg + 1]))
        return seconds

    @cached_property
    def leeway(self) -> tuple[Floats, Floats]:
        """How much earlier, and how much later, the true time at each point may be."""
        route = self.route
        earlier, later = np.zeros(len(route.arr)), np.zeros(len(route.arr))
        metres = self.layout.network.length_m[route.way]
        for first, last in self.timed_spans:
            if last - first < 2:
                continue
            allowed = route.arr[last] - route.dep[first]
            least = self.shortest_run_s[first:last]
            if not least.all():
                mean_pace = allowed / (metres[first:last].sum() or 1)
                least = metres[first:last] * mean_pace / self.layout.rules.estimate_speed_ratio
            inner, reached = slice(first + 1, last), np.cumsum(least)[:-1]
            earlier[inner] = np.maximum(route.arr[inner] - route.dep[first] - reached, 0)
            later[inner] = np.maximum(route.arr[last] - (least.sum() - reached) - route.dep[inner], 0)
        rounding = self.train.time_step_s / 2
        return earlier + rounding, later + rounding

    @cached_property
    def least_claims(self) -> Claims:
        """Each claim begun as late, and ended as early, as the leeway allows."""
        route, claims = self.route, self.claims
        earlier, later = self.leeway
        early = claims_of(self.layout, route, self.train.train_class, route.arr - earlier, route.dep - earlier)
        late = claims_of(self.layout, route, self.train.train_class, route.arr + later, route.dep + later)
        return Claims(np.maximum(late.start, claims.start), np.minimum(early.end, claims.end), late.enter, early.leave)
