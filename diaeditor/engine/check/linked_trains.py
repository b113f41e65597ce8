"""What follows from turnarounds and couplings, worked out anew only for the trains that an edit is linked to."""

from collections.abc import Collection, Iterator, Mapping
from copy import copy
from dataclasses import dataclass, field

from diaeditor.engine.check.link_conflicts import missed_turnarounds
from diaeditor.engine.check.verdict import Conflict
from diaeditor.engine.occupation import Occupation
from diaeditor.engine.rules.shared_visits import Hold, track_holds
from diaeditor.model.document import Document
from diaeditor.model.formation import Coupling
from diaeditor.model.timetable import Timetable, Turnaround


@dataclass(eq=False)
class _Group:
    """Trains that are linked to each other, however remotely, and to no others."""

    keys: list[int]
    turnarounds: list[Turnaround] = field(default_factory=list)
    couplings: list[Coupling] = field(default_factory=list)

    def part_of(self, timetable: Timetable) -> Timetable:
        trains = tuple(timetable.by_key[key] for key in self.keys if key in timetable.by_key)
        return Timetable("", trains, turnarounds=tuple(self.turnarounds), couplings=tuple(self.couplings))


class LinkedTrains:
    def __init__(self) -> None:
        self.holds: dict[int, tuple[Hold, ...]] = {}  # by train key
        self._links: tuple[tuple[Turnaround, ...], tuple[Coupling, ...]] = (), ()
        self._group_of: dict[int, _Group] = {}
        self._unchecked: dict[_Group, Timetable] = {}  # each with its part of the timetable
        self._missed: dict[_Group, list[Conflict]] = {}

    def copy(self) -> "LinkedTrains":
        twin = copy(self)
        twin.holds, twin._unchecked, twin._missed = self.holds.copy(), self._unchecked.copy(), self._missed.copy()
        return twin

    def update(self, document: Document, timetable: Timetable, edited: Collection[int]) -> set[int]:
        """Given the trains that are new, changed or gone, returns those whose holds are no longer the same."""
        if (links := (timetable.turnarounds, timetable.couplings)) != self._links:
            self._links, self._group_of = links, _groups(timetable)
            self._unchecked, self._missed = {}, {}
            edited = [*self._group_of, *self.holds]
        groups = dict.fromkeys(self._group_of[key] for key in edited if key in self._group_of)
        parts = {group: group.part_of(timetable) for group in groups}
        now = {key: holds for part in parts.values() for key, holds in track_holds(document, part).items()}
        concerned = set(edited).union(*(group.keys for group in groups))
        before = {key: self.holds.pop(key) for key in concerned if key in self.holds}
        self.holds |= now
        self._unchecked |= parts
        return {key for key in before.keys() | now.keys() if before.get(key) != now.get(key)}

    def missed_turnarounds(self, occupations: Mapping[int, Occupation]) -> Iterator[Conflict]:
        """Each once, even if both sets of a coupled train miss it."""
        for group, part in self._unchecked.items():
            self._missed[group] = list(dict.fromkeys(missed_turnarounds(part, occupations)))
        self._unchecked = {}
        for conflicts in self._missed.values():
            yield from conflicts


def _groups(timetable: Timetable) -> dict[int, _Group]:
    """By train key. The links keep their order, which decides the train that leads a visit."""
    linked: dict[int, list[int]] = {}
    pairs = [(each.arriving, each.departing) for each in timetable.turnarounds]
    for one, other in pairs + [(each.lead, each.portion) for each in timetable.couplings]:
        linked.setdefault(one, []).append(other)
        linked.setdefault(other, []).append(one)
    group_of: dict[int, _Group] = {}
    for first in linked:
        if first in group_of:
            continue
        group_of[first] = group = _Group([first])
        for key in group.keys:  # which grows meanwhile
            for other in linked[key]:
                if other not in group_of:
                    group_of[other] = group
                    group.keys.append(other)
    for turnaround in timetable.turnarounds:
        group_of[turnaround.arriving].turnarounds.append(turnaround)
    for coupling in timetable.couplings:
        group_of[coupling.lead].couplings.append(coupling)
    return group_of
