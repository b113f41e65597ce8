"""Checks a timetable, and after an edit rechecks only the trains that changed against those near them."""

import math
from collections.abc import Iterable
from typing import NamedTuple, TypeVar

from diaeditor.engine.check import clashes, meetings
from diaeditor.engine.check.clashes import Clash
from diaeditor.engine.check.flood import Flood, TwoTrains, most_near_legs
from diaeditor.engine.check.link_conflicts import missed_connections
from diaeditor.engine.check.linked_trains import LinkedTrains
from diaeditor.engine.check.loops import StandingTrains
from diaeditor.engine.check.nearby import NearbyIndex
from diaeditor.engine.check.pair_conflicts import pair_conflicts
from diaeditor.engine.check.track_search import TrackSearch
from diaeditor.engine.check.train_findings import TrainFindings
from diaeditor.engine.check.verdict import Conflict, Meeting, Verdict
from diaeditor.engine.layout import Layout
from diaeditor.engine.occupation import Occupation
from diaeditor.engine.rules import event_claims
from diaeditor.engine.stack import Pairs, Stack
from diaeditor.model.arrays import among
from diaeditor.model.clock import DAY
from diaeditor.model.document import Document
from diaeditor.model.memory import collector_paused
from diaeditor.model.timetable import Timetable

Item = TypeVar("Item")
MOST_LISTED = 5000  # pairs of trains in conflict
_FEW = 25  # with more changed trains than this, looking for their neighbours costs more than it saves


class TrainPair(NamedTuple):
    """Two trains by key, the lower first. b sets out `days` days after a."""

    a: int
    b: int
    days: int


class Checker:
    """Holds what it found last time. It serves one railway; `for_document` starts anew when that changes."""

    def __init__(self, document: Document) -> None:
        self.layout = Layout(document)
        self.occupations: dict[int, Occupation] = {}
        self._timetable = Timetable("")
        self._linked = LinkedTrains()
        self._nearby = NearbyIndex()
        self._standing = StandingTrains()
        self._track_search = TrackSearch()
        self._alone = TrainFindings()
        # Clashes on legs and at events depend on the two trains alone. Those over tracks depend on others too.
        self._own_clashes: dict[TrainPair, list[Clash]] = {}
        self._track_clashes: dict[TrainPair, list[Clash]] = {}
        self._conflicts: dict[TrainPair, list[Conflict]] = {}
        self._overtakes: dict[TrainPair, list[Meeting]] = {}
        self._crossings: dict[TrainPair, list[Meeting]] = {}
        self._flood: Flood | None = None  # while there are too many conflicts to list

    def for_document(self, document: Document) -> "Checker":
        return self if document.same_railway(self.layout.document) else Checker(document)

    @collector_paused()
    def check(self, timetable: Timetable, capped: bool = True) -> Verdict:
        """Whoever must know that a change adds no conflict cannot use a list that is `capped`."""
        changed, replaced = self._take_in(timetable)
        pairs: set[TrainPair] = set()
        if self._flood and not capped:
            pairs = self._compare_all(capped)
        elif self._flood and (changed or replaced):
            pairs = self._compare_in_flood(self._flood, changed, replaced)
        elif changed:
            pairs = self._compare(changed, capped)
        for pair in pairs | self._assign_tracks():
            self._join_clashes(pair)
        verdict = self._verdict(timetable)
        if self._flood and not verdict.conflicts:  # a list that is cut short must never pass a timetable
            return self.check(timetable, capped=False)
        return verdict

    def _take_in(self, timetable: Timetable) -> tuple[list[int], list[Occupation]]:
        """Bring the occupations up to date. Returns the trains that are new or changed, and the occupations dropped."""
        trains = timetable.by_key
        changed = [train.key for train in timetable.changed_from(self._timetable)]
        gone = set() if timetable.has_keys_of(self._timetable) else self.occupations.keys() - trains.keys()
        linked = self._linked.copy()  # a train that is refused must leave all as it was
        if held_otherwise := linked.update(self.layout.document, timetable, [*changed, *gone]) - gone:
            changed = sorted(held_otherwise.union(changed), key=timetable.places.__getitem__)
        new = [Occupation(self.layout, trains[key], linked.holds.get(key, ())) for key in changed]

        outdated = gone.union(changed)
        replaced = [self.occupations.pop(key) for key in outdated if key in self.occupations]
        self._forget_pairs(outdated)
        self._nearby.outdate(outdated)
        self._alone.update(replaced, new)
        self.occupations.update(zip(changed, new, strict=True))
        self._timetable, self._linked = timetable, linked
        return changed, replaced

    def _forget_pairs(self, keys: set[int]) -> None:
        for found in (self._own_clashes, self._track_clashes, self._conflicts, self._overtakes, self._crossings):
            for pair in [pair for pair in found if pair.a in keys or pair.b in keys]:
                del found[pair]
        self._track_search.forget(keys)

    def _compare_all(self, capped: bool) -> set[TrainPair]:
        self._forget_pairs(set(self.occupations))
        self._flood = None
        return self._compare(list(self.occupations), capped) if self.occupations else set()

    def _compare(self, changed: list[int], capped: bool) -> set[TrainPair]:
        """Compare the changed trains with all others, and return the pairs that clash on legs or at events."""
        keys = self._nearby.around(changed, self.occupations) if len(changed) <= _FEW else self.occupations
        stack = Stack(self.layout, [self.occupations[key] for key in sorted(keys)])
        is_changed = among(stack.key, changed)

        def involving_changed(pairs: Pairs) -> Pairs:
            return pairs.where(is_changed[pairs.a] | is_changed[pairs.b])

        near = stack.sweep_legs(most_near_legs(len(stack.way)) if capped else math.inf)
        legs = clashes.clashing_legs(stack, involving_changed(near.pairs))
        if capped and Flood.arises(stack, near, legs, MOST_LISTED):
            if len(changed) < len(self.occupations):  # which conflicts are listed depends on all the trains
                return self._compare_all(capped)
            self._flood = Flood(stack, near, legs, MOST_LISTED)
            return self._list(self._flood)

        found = _by_trains(stack, legs, clashes.on_legs(stack, legs))
        visits = involving_changed(stack.near_visits())
        self._track_search.add(stack, visits)
        self._overtakes |= _by_trains(stack, *meetings.overtakes(stack, visits))
        self._crossings |= _by_trains(stack, *meetings.crossings(stack, visits))
        if event_claims.in_force(self.layout):
            for pair, at_events in _by_trains(stack, *clashes.at_events(stack, is_changed)).items():
                found.setdefault(pair, []).extend(at_events)
        self._own_clashes |= found
        return set(found)

    def _compare_in_flood(self, flood: Flood, changed: list[int], replaced: list[Occupation]) -> set[TrainPair]:
        """Compare the trains on the tracks that the edit touched, and return the pairs to be listed anew."""
        if max(len(changed), len(replaced)) > _FEW:
            return self._compare_all(capped=True)
        outdated = flood.update(self.occupations, [self.occupations[key] for key in changed], replaced)
        if outdated is None:
            return self._compare_all(capped=True)
        for pair in [pair for pair in self._own_clashes if (pair.a, pair.b) in outdated]:
            del self._own_clashes[pair], self._conflicts[pair]
        return self._list(flood, outdated)

    def _list(self, flood: Flood, only: set[TwoTrains] | None = None) -> set[TrainPair]:
        if not (listed := flood.listed_legs(self.occupations, only)):
            return set()
        stack, legs = listed
        found = _by_trains(stack, legs, clashes.on_legs(stack, legs))
        self._own_clashes |= found
        return set(found)

    def _assign_tracks(self) -> set[TrainPair]:
        """Look for station tracks for all trains, and return the pairs whose clashes over them have changed."""
        contests = self._track_search.contests(self.occupations)
        pairs = (TrainPair(contest.a.train, contest.b.train, contest.days) for contest in contests)
        before, now = self._track_clashes, _grouped(pairs, map(clashes.over_a_track, contests))
        self._track_clashes = now
        return {pair for pair in before.keys() | now.keys() if before.get(pair) != now.get(pair)}

    def _join_clashes(self, pair: TrainPair) -> None:
        self._conflicts.pop(pair, None)
        if found := self._own_clashes.get(pair, []) + self._track_clashes.get(pair, []):
            self._conflicts[pair] = pair_conflicts(self.occupations[pair.a], self.occupations[pair.b], pair.days, found)

    def _verdict(self, timetable: Timetable) -> Verdict:
        found: list[Conflict] = []
        for conflicts in (*self._conflicts.values(), *self._alone.conflicts.values()):
            found += conflicts
        found = self._standing.with_free_loops(found, self.occupations)
        found += missed_connections(timetable, self.occupations)
        found += self._linked.missed_turnarounds(self.occupations)
        found.sort(key=lambda each: (each.start % DAY, each.trains, each.points, each.kind, each.start))
        return Verdict(
            conflicts=tuple(each for each in found if not each.uncertain),
            uncertain=tuple(each for each in found if each.uncertain),
            overtakes=self._with_a_track(self._overtakes),
            crossings=self._with_a_track(self._crossings),
            estimated_times=self._alone.estimated_times,
            trains_off_lines=len(self._alone.off_lines),
            stalling=tuple(sorted(self._alone.stalling)),
            flooded=self._flood.trains if self._flood else 0,
            open_track_choices=tuple(sorted(set().union(*self._alone.open_track_choices.values()))),
        )

    def _with_a_track(self, found: dict[TrainPair, list[Meeting]]) -> tuple[Meeting, ...]:
        """A meeting for which the station has no track is a conflict instead."""
        listed = []
        for pair, own in found.items():
            if pair in self._track_clashes:
                refused = {frozenset((clash.point_a, clash.point_b)) for clash in self._track_clashes[pair]}
                own = [each for each in own if frozenset((each.waiting_point, each.passing_point)) not in refused]
            listed += own
        return tuple(sorted(listed, key=lambda each: (each.time % DAY, each)))


def check(document: Document, timetable: int) -> Verdict:
    return Checker(document).check(document.timetables[timetable])


def _by_trains(stack: Stack, rows: Pairs, items: list[Item]) -> dict[TrainPair, list[Item]]:
    pairs = map(TrainPair, stack.key[rows.a].tolist(), stack.key[rows.b].tolist(), rows.days.tolist())
    return _grouped(pairs, items)


def _grouped(pairs: Iterable[TrainPair], items: Iterable[Item]) -> dict[TrainPair, list[Item]]:
    grouped: dict[TrainPair, list[Item]] = {}
    for pair, item in zip(pairs, items, strict=True):
        grouped.setdefault(pair, []).append(item)
    return grouped
