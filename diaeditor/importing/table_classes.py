"""The classes that a table names, with what is known of each."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from diaeditor.formats.tables.table_trains import TableTrains
from diaeditor.model.classes import TrainClass
from diaeditor.model.document import Note
from diaeditor.model.railway import ClassFacts, TrafficKind, facts_of_class
from diaeditor.model.train import Train

_FREIGHT_WORDS = ("화물", "貨物", "货", "freight", "goods", "cargo", "güter", "gueter")

MayCouple = Callable[[Train, Train], bool]


def with_usual_spellings(table: TableTrains) -> TableTrains:
    """Korail's workbook has both KTX-산천 and KTX_산천."""
    names = {train.train_class for train in table.trains}
    usual = {name: to for name in sorted(names) if (to := name.replace("_", "-")) != name and to in names}

    def respelt(train: Train) -> Train:
        return replace(train, train_class=usual[train.train_class]) if train.train_class in usual else train

    timetables = tuple(replace(each, trains=tuple(map(respelt, each.trains))) for each in table.timetables)
    notes = (Note("name_matched", {"name": name, "station": to}) for name, to in usual.items())
    return replace(table, timetables=timetables, notes=(*table.notes, *notes))


def classes_of(trains: Iterable[Train], known: tuple[ClassFacts, ...]) -> tuple[TrainClass, ...]:
    """A top speed is not given to them: new trains would be timed by it, and not as their fellows run."""
    classes = []
    for name in dict.fromkeys(train.train_class for train in trains):
        facts = facts_of_class(known, name)
        freight = facts.traffic is TrafficKind.FREIGHT or names_freight(name)
        rank = facts.rank if facts.words else None  # an unknown class learns one from its trains
        classes.append(
            TrainClass(name, rank, facts.length_m, freight=freight, assumed=facts.assumed, known=facts.known)
        )
    return tuple(classes)


def names_freight(name: str) -> bool:
    """
    >>> [names_freight(name) for name in ("高速貨物", "Güterzug", "Local")]
    [True, True, False]
    """
    return any(word in name.casefold() for word in _FREIGHT_WORDS)


def may_couple(known: tuple[ClassFacts, ...], lists_portions: bool = False) -> MayCouple:
    """Two trains with the same times are a conflict, unless their sets are of a kind that runs in pairs.

    A timetable for passengers, which `lists_portions` as trains, is also believed about two trains of one class.
    """

    def allowed(one: Train, other: Train) -> bool:
        first, second = (facts_of_class(known, train.train_class) for train in (one, other))
        if first.couple and second.couple:
            return first.traffic is second.traffic
        return lists_portions and one.train_class == other.train_class

    return allowed
