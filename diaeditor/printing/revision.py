"""Which trains a timetable has added, changed and withdrawn since the one that it revises."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from enum import Enum

from diaeditor.model.document import Document
from diaeditor.model.encodings import Days
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Train


class Revised(Enum):
    """The value stands before the train's number."""

    NEW = "★"
    CHANGED = "△"
    WITHDRAWN = "×"


class Revision:
    """A train is known by its number. It has changed if its class, days, stops or stated times have.

    With a `day`, a train that has gained that day is new, and one that has lost it is withdrawn.
    """

    def __init__(self, document: Document, now: Timetable, before: Timetable, day: int | None = None) -> None:
        self.day = day
        self._now, self._before = list(now.trains), list(before.trains)
        self._pair_off(self._content)
        changed = self._pair_off(lambda train: (self._name(train), train.days))
        changed += self._pair_off(lambda train: (self._name(train), self._runs_that_day(train)))
        self.changes = {new.key: Revised.CHANGED for new, _ in changed} | {new.key: Revised.NEW for new in self._now}
        self.successors = {old.key: new.key for new, old in changed}  # a former train with none is withdrawn
        drawable = (_drawable(train, document) for train in (*self._before, *(old for _, old in changed)))
        self.former = Timetable(before.name, tuple(train for train in drawable if len(train.calls) > 1))

    def _pair_off(self, likeness: Callable[[Train], object]) -> list[tuple[Train, Train]]:
        """Takes the trains that are alike out of both lists."""
        waiting: defaultdict[object, list[Train]] = defaultdict(list)
        for train in self._before:
            waiting[likeness(train)].append(train)
        pairs, unpaired = [], []
        for train in self._now:
            if alike := waiting[likeness(train)]:
                pairs.append((train, alike.pop(0)))
            else:
                unpaired.append(train)
        self._now, self._before = unpaired, [train for alike in waiting.values() for train in alike]
        return pairs

    @staticmethod
    def _name(train: Train) -> object:
        return train.number or train.id or (train.calls[0].station, train.calls[0].last)

    def _runs_that_day(self, train: Train) -> bool:
        return self.day is None or Days.includes(train.days, self.day)

    def _content(self, train: Train) -> object:
        stated = tuple(
            (call.station, None if call.arr_estimated else call.first, call.last, call.passes)
            for call in train.calls
            if not call.estimated
        )
        stops = tuple(call.station for call in train.calls if not call.passes)
        days = train.days if self.day is None else self._runs_that_day(train)
        return train.number, train.train_class, days, stated, stops


def _drawable(train: Train, document: Document) -> Train:
    """A train of another file may call at stations, or be of a class, that this document lacks."""
    stations, classes = {each.key for each in document.stations}, [each.name for each in document.classes]
    calls = tuple(call for call in train.calls if call.station in stations and classes)
    known_class = train.train_class if train.train_class in classes or not classes else classes[0]
    return replace(train, calls=calls, train_class=known_class)
