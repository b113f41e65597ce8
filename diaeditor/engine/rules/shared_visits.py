"""Trains that are linked or coupled at a station make one visit, and so claim one track between them.

The visit lasts from the first arrival to the last departure, unless the set is stabled or shunted in between.
Source: docs/reference/rules.md, "Turnarounds".

A set that arrives at 600 s and leaves again at 1500 s holds its track throughout:

>>> from diaeditor.engine.rules.example import railway
>>> from diaeditor.model.train import Call, Train
>>> down = Train("1", "local", (Call("A", None, 0), Call("B", 600, None)), key=1)
>>> up = Train("2", "local", (Call("B", None, 1500), Call("A", 2100, None)), key=2)
>>> holds = track_holds(railway().document, Timetable("", (down, up), turnarounds=(Turnaround(1, 2),)))
>>> [(hold.start, hold.end, hold.leads) for [hold] in holds.values()]
[(600, 1500, True), (600, 1500, False)]
"""

from collections.abc import Iterator
from typing import NamedTuple

from diaeditor.engine.rules import turnarounds
from diaeditor.model.clock import DAY
from diaeditor.model.coupling import junctions, lead_call
from diaeditor.model.document import Document
from diaeditor.model.encodings import Days
from diaeditor.model.timetable import Timetable, Turnaround
from diaeditor.model.workings import Joint, JointKind, joints


class Hold(NamedTuple):
    """A call's part in a visit that several trains share. Only the one that `leads` takes a track."""

    call: int
    start: float
    end: float
    days: int
    track: str | None
    leads: bool
    turns: bool  # so a track of either direction will do
    least_s: float  # to what the visit could shrink


class _TrainCall(NamedTuple):
    train: int  # its key
    call: int


class _OneVisit(NamedTuple):
    first: _TrainCall
    second: _TrainCall
    days: int  # how many days after the first train the second sets out
    turns: bool
    least_s: float = 0


def leaves_its_track(document: Document, timetable: Timetable, link: Turnaround, joint: Joint) -> bool:
    """Whether a set is taken to be stabled or shunted in between. A station with one track has nowhere to put it."""
    arriving, departing = timetable.by_key[link.arriving], timetable.by_key[link.departing]
    arrival, departure = arriving.calls[joint.arriving_call], departing.calls[joint.departing_call]
    is_stabled = abs(joint.gap_s) > document.rules.stabling_s
    is_shunted = len({arrival.track, departure.track} - {None}) > 1
    return link.shunted or ((is_stabled or is_shunted) and len(document.station(arrival.station).tracks) != 1)


def track_holds(document: Document, timetable: Timetable) -> dict[int, tuple[Hold, ...]]:
    """By train key: its part in each shared visit."""
    pairs = list(_pairs_on_one_track(document, timetable))
    turning = {end for pair in pairs if pair.turns for end in (pair.first, pair.second)}
    needs_s: dict[_TrainCall, float] = {}
    for pair in pairs:
        needs_s[pair.first] = max(needs_s.get(pair.first, 0), pair.least_s)
    trains, holds = timetable.by_key, dict[int, tuple[Hold, ...]]()
    for visit in _visits(pairs):
        lead = next(iter(visit))
        calls = [trains[each.train].calls[each.call].shifted(days_later * DAY) for each, days_later in visit.items()]
        start, end = min(call.first for call in calls), max(call.last for call in calls)
        track = next((call.track for call in calls if call.track), None)
        least_s = max(needs_s.get(each, 0) for each in visit)
        days = 0
        for each, days_later in visit.items():
            days |= Days.later(trains[each.train].days, -days_later)
        for each, days_later in visit.items():
            leads, clock_s = each == lead, days_later * DAY
            own_days, turns = days if leads else 0, each in turning
            hold = Hold(each.call, start - clock_s, end - clock_s, own_days, track, leads, turns, least_s)
            holds[each.train] = (*holds.get(each.train, ()), hold)
    return holds


def _pairs_on_one_track(document: Document, timetable: Timetable) -> Iterator[_OneVisit]:
    for at in junctions(timetable):
        lead, portion = _TrainCall(at.lead, at.lead_call), _TrainCall(at.portion, at.portion_call)
        yield _OneVisit(lead, portion, at.clock_s // DAY, turns=False)
    for link, joint in joints(timetable):
        if leaves_its_track(document, timetable, link, joint):
            continue
        arriving, arriving_call, arriving_clock_s = lead_call(timetable, link.arriving, joint.arriving_call)
        departing, departing_call, departing_clock_s = lead_call(timetable, link.departing, joint.departing_call)
        first, second = _TrainCall(arriving, arriving_call), _TrainCall(departing, departing_call)
        if first != second:
            days = joint.days + (arriving_clock_s - departing_clock_s) // DAY
            least_s = turnarounds.least_s(document, link, joint, timetable.by_key[link.arriving])
            yield _OneVisit(first, second, days, joint.kind is JointKind.TURN, least_s)


def _visits(pairs: list[_OneVisit]) -> Iterator[dict[_TrainCall, int]]:
    """The calls that pairs join, each with how many days after the first one's train its own sets out."""
    neighbours: dict[_TrainCall, list[tuple[_TrainCall, int]]] = {}
    for pair in pairs:
        neighbours.setdefault(pair.first, []).append((pair.second, pair.days))
        neighbours.setdefault(pair.second, []).append((pair.first, -pair.days))
    for first in list(neighbours):
        if first not in neighbours:
            continue  # it was part of an earlier visit
        visit, queue = {first: 0}, [first]
        for member in queue:
            for other, days in neighbours.pop(member):
                if other not in visit:
                    visit[other] = visit[member] + days
                    queue.append(other)
        yield visit
