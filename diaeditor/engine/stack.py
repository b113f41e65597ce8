"""Many trains' occupations end to end, so that numpy can compare them all at once."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from diaeditor.engine.layout import AUTOMATIC, Layout
from diaeditor.engine.occupation import Occupation, TrackUse
from diaeditor.engine.rules import event_claims
from diaeditor.engine.rules.event_claims import EventClaims
from diaeditor.engine.rules.following import Claims, LegSpans, claims_of, leg_spans
from diaeditor.engine.sweep import Overlaps, overlaps
from diaeditor.model.arrays import Bools, Floats, Ints, spread
from diaeditor.model.encodings import Days, Event
from diaeditor.model.route import OFF, Route


class Pairs(NamedTuple):
    """Rows `a` and `b` of a stack meet when b's train sets out `days` days after a's."""

    a: Ints
    b: Ints
    days: Ints

    def where(self, keep: Bools | Ints | slice) -> "Pairs":
        return Pairs(self.a[keep], self.b[keep], self.days[keep])


class NearLegs(NamedTuple):
    """Legs on one track that are close enough in time to be compared."""

    pairs: Pairs
    cut_short: bool  # there were too many, so each leg is paired only with its nearest
    count_by_track: Ints  # how many pairs there were before that


class Stack:
    """A table with one row for each point of each train, of which there is at least one.

    The columns are those of `Route` and `Occupation`. A row stands for the visit there and for the leg that begins
    there, so a leg's arrival is `arr[row + 1]`. `start`, `end`, `enter` and `leave` are those of `Claims`: they have
    an entry for each resource of each leg, from `first_claim[row]` on.
    """

    def __init__(self, layout: Layout, occupations: Sequence[Occupation]) -> None:
        self.layout, self.occupations = layout, occupations
        # Each row's train, as a place in `occupations`, and its point on that train's route.
        self.owner, self.point = spread(np.array([len(each.route.way) for each in occupations], dtype=np.int64))
        self.way: Ints = self._joined(lambda each: each.route.way)
        self.way_in: Ints = np.concatenate(([OFF], self.way))[:-1]
        self.station: Ints = self._joined(lambda each: each.route.station)
        self.arr: Floats = self._joined(lambda each: each.route.arr)
        self.dep: Floats = self._joined(lambda each: each.route.dep)
        self.key: Ints = np.array([each.train.key for each in occupations])[self.owner]
        self.days: Ints = np.array([each.train.days for each in occupations])[self.owner]

    @property
    def train_count(self) -> int:
        return len(self.occupations)

    def occupation(self, place: int) -> Occupation:
        return self.occupations[place]

    def _joined(self, column: Callable[[Occupation], NDArray[Any]]) -> NDArray[Any]:
        return np.concatenate([column(each) for each in self.occupations])

    @cached_property
    def stops(self) -> Bools:
        return self._joined(lambda each: each.route.stops)

    @cached_property
    def estimated(self) -> Bools:
        return self._joined(lambda each: each.route.estimated)

    @cached_property
    def arr_estimated(self) -> Bools:
        return self._joined(lambda each: each.route.arr_estimated)

    @cached_property
    def dwell_s(self) -> Floats:
        """That of each row's class."""
        classes = (self.layout.classes[each.train.train_class] for each in self.occupations)
        return np.asarray(np.array([each.dwell_s or 0 for each in classes], dtype=np.float64)[self.owner])

    @cached_property
    def tracks(self) -> Ints:
        return self._joined(lambda each: each.tracks)

    @cached_property
    def _track_use(self) -> TrackUse:
        use, first_row = TrackUse.alone(self.layout, self.arr, self.dep, self.days), 0
        for each in self.occupations:
            if each.holds:
                each.share_visits(use, first_row)
            first_row += len(each.route.way)
        return use

    @property
    def track_from(self) -> Floats:
        return self._track_use.start

    @property
    def track_to(self) -> Floats:
        return self._track_use.end

    @property
    def track_days(self) -> Ints:
        return self._track_use.days

    @cached_property
    def first_claim(self) -> Ints:
        counts = self.layout.resources[self.way]
        return np.cumsum(counts) - counts

    @cached_property
    def _has_blocks(self) -> bool:
        return bool((self.layout.system[self.way] == AUTOMATIC).any())

    @cached_property
    def _as_one_route(self) -> Route:
        return Route(self.station, self.arr, self.dep, self.stops, self.estimated, self.point, self.way)

    @cached_property
    def _claims_without_blocks(self) -> Claims:
        """Without blocks no claim depends on the class, so all trains are taken as one long route, which is faster."""
        return claims_of(self.layout, self._as_one_route, "", self.arr, self.dep)

    def _of_claims(self, column: Callable[[Claims], Floats]) -> Floats:
        if self._has_blocks:
            return self._joined(lambda each: column(each.claims))
        return column(self._claims_without_blocks)

    @cached_property
    def start(self) -> Floats:
        return self._of_claims(lambda claims: claims.start)

    @cached_property
    def end(self) -> Floats:
        return self._of_claims(lambda claims: claims.end)

    @cached_property
    def enter(self) -> Floats:
        return self._of_claims(lambda claims: claims.enter)

    @cached_property
    def leave(self) -> Floats:
        return self._of_claims(lambda claims: claims.leave)

    @cached_property
    def event_claims(self) -> EventClaims:
        """All trains' together. The point of each event is a row of the stack."""
        if not event_claims.in_force(self.layout):
            return event_claims.NO_CLAIMS
        by_train = [each.event_claims for each in self.occupations]
        joined = EventClaims._make(np.concatenate(column) for column in zip(*by_train, strict=True))
        first_rows = np.searchsorted(self.owner, np.arange(len(by_train)))
        first_events = np.repeat(Event.arrival(first_rows), [len(claims.event) for claims in by_train])
        return joined._replace(event=joined.event + first_events)

    def near_legs(self) -> Pairs:
        """Legs on one track that are close enough in time to be compared."""
        return self.sweep_legs().pairs

    def sweep_legs(self, most_pairs: float = math.inf, tracks: Ints | None = None) -> NearLegs:
        """The same, cut short beyond `most_pairs`. With `tracks`, only on those."""
        track = self.layout.track[self.way]
        rows = np.flatnonzero(self.way != OFF if tracks is None else np.isin(track, tracks))
        start, end = self.leg_spans()
        found = overlaps(track[rows], start[rows], end[rows], most_pairs)
        count_by_track = np.bincount(track[rows], weights=found.met, minlength=len(self.layout.track))
        return NearLegs(self._meeting(rows, found, self.days), found.cut_short, count_by_track.astype(np.int64))

    def leg_spans(self) -> LegSpans:
        if self._has_blocks:
            return LegSpans(
                self._joined(lambda each: each.leg_span.start), self._joined(lambda each: each.leg_span.end)
            )
        return leg_spans(self.layout, self._as_one_route, self._claims_without_blocks)

    def near_visits(self) -> Pairs:
        """Visits to one station that overlap, or come within the track gap."""
        return self._near_visits

    @cached_property
    def _near_visits(self) -> Pairs:
        return self.overlapping(np.arange(len(self.arr)), self.station, self.track_from, self.track_to, self.track_days)

    def overlapping(self, rows: Ints, place: Ints, start: Floats, end: Floats, runs_on: Ints) -> Pairs:
        """Pairs of these rising rows whose intervals at one place overlap or touch on some day of the week; a <= b.

        `place`, `start` and `end` are for these rows alone. `runs_on` has the days of every row of the stack.
        """
        return self._meeting(rows, overlaps(place, start, end), runs_on)

    def _meeting(self, rows: Ints, found: Overlaps, runs_on: Ints) -> Pairs:
        pairs = Pairs(rows[found.one], rows[found.other], found.days)
        meet = self.really_meet(pairs, runs_on)
        return pairs if meet.all() else pairs.where(meet)

    def really_meet(self, pairs: Pairs, runs_on: Ints) -> Bools:
        """Whether there is a day of the week on which both run, and they are not one run of one train."""
        two_runs = (self.owner[pairs.a] != self.owner[pairs.b]) | (pairs.days != 0)
        if len(pairs.a) > len(runs_on) and (runs_on == Days.DAILY).all():  # which is then the quicker question
            return np.asarray(two_runs)
        return np.asarray(two_runs & Days.shared(runs_on[pairs.a], runs_on[pairs.b], pairs.days))
