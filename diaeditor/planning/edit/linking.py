"""Edits that link trains by their sets."""

from collections.abc import Collection
from dataclasses import replace

from diaeditor._i18n import tr
from diaeditor.engine.rules import turnarounds
from diaeditor.model.clock import DAY
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.model.timetable import Timetable, Turnaround
from diaeditor.model.train import Train
from diaeditor.model.workings import joint_of


def link(timetable: Timetable, one: Train, other: Train) -> Timetable:
    """Link two trains in whichever order leaves the shorter wait."""
    options = [
        (joint.gap_s, arriving.key, departing.key)
        for arriving, departing in ((one, other), (other, one))
        if (joint := joint_of(arriving, departing, long=True))
    ]
    if not options:
        raise InputError(tr("neither train ends where the other starts or stops, nor starts where the other stops"))
    both = (one.key, other.key)
    linked = {(each.arriving, each.departing) for each in timetable.turnarounds if each.arriving in both}
    for gap_s, arriving, departing in sorted(options):
        if (arriving, departing) not in linked:
            return replace(timetable, turnarounds=(*timetable.turnarounds, _turnaround(arriving, departing, gap_s)))
    return timetable


def unlink(timetable: Timetable, keys: Collection[int]) -> Timetable:
    kept = (each for each in timetable.turnarounds if each.arriving not in keys and each.departing not in keys)
    return replace(timetable, turnarounds=tuple(kept))


def link_in_turn(document: Document, timetable: Timetable, keys: Collection[int]) -> Timetable:
    """At each terminus, give each arriving set the first free departure of its class and days that it can make."""
    links = list(timetable.turnarounds)
    has_next, has_set = {each.arriving for each in links}, {each.departing for each in links}
    chosen = [train for train in timetable.trains if train.key in keys]
    departures: dict[tuple[str, str, int], list[Train]] = {}
    for train in sorted((each for each in chosen if each.key not in has_set), key=_departure):
        departures.setdefault((train.calls[0].station, train.train_class, train.days), []).append(train)
    for train in sorted((each for each in chosen if each.key not in has_next), key=_arrival):
        waiting = departures.get((train.calls[-1].station, train.train_class, train.days), [])
        ready = _arrival(train) + turnarounds.usual_s(document, train.train_class)
        for place, onward in enumerate(waiting):
            if _departure(onward) >= ready and onward is not train:
                links.append(_turnaround(train.key, onward.key, _departure(onward) - _arrival(train)))
                del waiting[place]
                break
    return replace(timetable, turnarounds=tuple(links))


def _turnaround(arriving: int, departing: int, gap_s: int) -> Turnaround:
    return Turnaround(arriving, departing, long=gap_s >= DAY // 2)


def _departure(train: Train) -> int:
    return train.calls[0].last


def _arrival(train: Train) -> int:
    return train.calls[-1].first
