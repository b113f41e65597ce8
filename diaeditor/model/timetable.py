"""A timetable: its trains, the links between them, and its standard patterns."""

from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, compress, repeat
from operator import is_not

from diaeditor._i18n import tr
from diaeditor.model.errors import InputError
from diaeditor.model.formation import Coupling, both_numbers, with_partners
from diaeditor.model.memory import Caching
from diaeditor.model.network import Extra
from diaeditor.model.train import Train

MAX_CYCLES = 5760  # a day of 15-second cycles


@dataclass(frozen=True)
class Connection:
    station: str
    feeder: int  # train keys
    onward: int
    transfer_s: float | None = None
    max_wait_s: float | None = None
    extra: Extra = field(default_factory=dict)


@dataclass(frozen=True)
class Turnaround:
    """The set of one train goes on as another: it turns round, or couples to it, or divides from it."""

    arriving: int  # train keys
    departing: int
    min_s: float | None = None
    long: bool = False  # it stands for 12 hours or more, which by the clock alone would look like a missed turn
    extra: Extra = field(default_factory=dict)
    shunted: bool = False  # it waits in a siding or depot, even if it leaves from the track on which it arrived


@dataclass(frozen=True)
class Slot:
    train: Train  # its first path
    count: int  # how many cycles it runs


@dataclass(frozen=True)
class Pattern(Caching):
    """Standard paths that repeat. A train is in one for as long as it has that path's class and times."""

    name: str
    cycle_s: int
    slots: tuple[Slot, ...]
    extra: Extra = field(default_factory=dict)

    @cached_property
    def paths(self) -> tuple[tuple[int, int, Train], ...]:
        """The slot, the cycle and the train of every path."""
        return tuple(
            (i, n, replace(slot.train, calls=tuple(call.shifted(n * self.cycle_s) for call in slot.train.calls)))
            for i, slot in enumerate(self.slots)
            for n in range(slot.count)
        )


@dataclass(frozen=True)
class Timetable(Caching):
    name: str
    trains: tuple[Train, ...] = ()
    connections: tuple[Connection, ...] = ()
    turnarounds: tuple[Turnaround, ...] = ()
    patterns: tuple[Pattern, ...] = ()
    extra: Extra = field(default_factory=dict)
    couplings: tuple[Coupling, ...] = ()

    def __post_init__(self) -> None:
        self._assign_keys()
        object.__setattr__(self, "trains", with_partners(self.trains, self.couplings))

    def _assign_keys(self) -> None:
        keys = {train.key for train in self.trains}
        if len(keys) == len(self.trains) and 0 not in keys:
            return
        taken, highest, trains = {0}, max(keys), []
        for train in self.trains:
            if train.key in taken:
                highest += 1
                train = replace(train, key=highest)
            taken.add(train.key)
            trains.append(train)
        object.__setattr__(self, "trains", tuple(trains))

    def with_edited(self, edited: Mapping[int, Train]) -> "Timetable":
        """Each of these trains in the place of the one with its key. The others are not looked at."""
        every = list(self.trains)
        for key, train in edited.items():
            every[self.places[key]] = train
        is_coupled = any(each.lead in edited or each.portion in edited for each in self.couplings)
        if is_coupled or any(train.partners for train in edited.values()):
            return replace(self, trains=tuple(every))  # which finds the partners anew
        after = copy(self)  # without its caches
        vars(after).update(trains=tuple(every), places=self.places, by_key=self.by_key | dict(edited))
        return after

    def has_keys_of(self, other: "Timetable") -> bool:
        """Whether the two have the same trains in the same order, edited or not."""
        return self.places is other.places or self.places == other.places

    def with_slots(self, change: Callable[[Train], Train | None]) -> "Timetable":
        """Apply a change to the path of every slot; None removes the slot."""
        patterns = []
        for pattern in self.patterns:
            slots = tuple(replace(slot, train=train) for slot in pattern.slots if (train := change(slot.train)))
            patterns.append(pattern if slots == pattern.slots else replace(pattern, slots=slots))
        return replace(self, patterns=tuple(each for each in patterns if each.slots))

    @cached_property
    def by_key(self) -> dict[int, Train]:
        return {train.key: train for train in self.trains}

    @cached_property
    def places(self) -> dict[int, int]:
        return {train.key: place for place, train in enumerate(self.trains)}

    def changed_from(self, before: "Timetable") -> list[Train]:
        """Its new and edited trains. Most stand where they stood, and are passed over without a look."""
        if self.trains is before.trains:
            return []
        moved = compress(self.trains, map(is_not, self.trains, chain(before.trains, repeat(None))))
        return [train for train in moved if before.by_key.get(train.key) is not train]

    def train_named(self, reference: str) -> Train:
        if not (found := self.referred_to(reference)):
            raise InputError(tr('there is no train "{name}"', name=reference))
        if len(found) > 1:
            raise InputError(
                tr(
                    '"{name}" must be the number or id of one train, but {count} match',
                    name=reference,
                    count=len(found),
                )
            )
        return found[0]

    def referred_to(self, reference: str) -> list[Train]:
        """The train with this id, or else all with this number."""
        found = self._by_reference.get(("id", reference)) or self._by_reference.get(("number", reference), [])
        if not found and "+" in reference:  # both numbers of a coupled train name its lead
            return [train for train in self.trains if train.partners and both_numbers(train) == reference]
        return found

    @cached_property
    def _by_reference(self) -> dict[tuple[str, str | None], list[Train]]:
        found: dict[tuple[str, str | None], list[Train]] = {}
        for train in self.trains:
            found.setdefault(("id", train.id), []).append(train)
            found.setdefault(("number", train.number), []).append(train)
        return found
