"""Trains linked by their sets (편성): where they meet, and how many sets that takes."""

import math
from collections.abc import Iterable, Iterator, Sequence
from enum import StrEnum
from itertools import zip_longest
from typing import NamedTuple

from diaeditor.model.clock import DAY
from diaeditor.model.encodings import Days
from diaeditor.model.timetable import Timetable, Turnaround
from diaeditor.model.train import Call, Train


class JointKind(StrEnum):
    TURN = "turn"  # the one train ends, and the other starts
    COUPLE = "couple"  # the arriving train ends, and the other runs through
    DIVIDE = "divide"  # the departing train starts, and the other runs through


class Joint(NamedTuple):
    """Where a set goes from one train to another."""

    kind: JointKind
    arriving_call: int
    departing_call: int
    gap_s: int
    days: int  # how many days after the arriving train the departing one sets out


def joint_of(arriving: Train, departing: Train, long: bool = False) -> Joint | None:
    """The meeting with the shortest wait. Unless the set stands `long`, one of over 12 hours is a missed one."""
    return joint_between(arriving.calls, departing.calls, long)


def joint_between(arriving: Sequence[Call], departing: Sequence[Call], long: bool = False) -> Joint | None:
    """The same, from the two trains' calls."""
    best = None
    for kind, arriving_call, departing_call in _meeting_places(arriving, departing):
        gap_s = departing[departing_call].last - arriving[arriving_call].first
        days = -((gap_s + (0 if long else DAY // 2)) // DAY)
        joint = Joint(kind, arriving_call, departing_call, gap_s + days * DAY, days)
        if best is None or abs(joint.gap_s) < abs(best.gap_s):
            best = joint
    return best


def _meeting_places(arriving: Sequence[Call], departing: Sequence[Call]) -> Iterator[tuple[JointKind, int, int]]:
    """Each way in which the two could be linked, and each train's call there."""
    last_call, terminus, origin = len(arriving) - 1, arriving[-1].station, departing[0].station
    if terminus == origin:
        yield JointKind.TURN, last_call, 0
        return
    for index, call in enumerate(departing[:-1]):
        if call.station == terminus and not call.passes:
            yield JointKind.COUPLE, last_call, index
    for index, call in enumerate(arriving[1:], 1):
        if call.station == origin and not call.passes:
            yield JointKind.DIVIDE, index, 0


def joints(timetable: Timetable) -> list[tuple[Turnaround, Joint]]:
    trains = timetable.by_key
    found = (
        (each, joint_of(trains[each.arriving], trains[each.departing], each.long)) for each in timetable.turnarounds
    )
    return [(each, joint) for each, joint in found if joint]


class Working(NamedTuple):
    trains: tuple[int, ...]  # keys, in the order in which one set works them
    sets: int  # more than one where it takes more than a day


def workings(timetable: Timetable, day: int | None = None) -> list[Working]:
    """Follow each set from train to train. A train with no link is a working of its own."""
    trains = {train.key: train for train in timetable.trains if day is None or Days.includes(train.days, day)}
    links = [(each, joint) for each, joint in joints(timetable) if each.arriving in trains and each.departing in trains]
    starts, next_link = _paths_of_sets(trains, links)
    found = []
    while starts or next_link:
        # Once every set that starts somewhere has been followed, the links that are left form circles.
        is_circle = not starts
        if is_circle:
            link: int | None = (any_link := next(iter(next_link)))
            chain = [links[any_link][0].arriving]
        else:
            first_train, link = starts.pop(0)
            chain = [first_train]
        days = 0
        while link is not None and link in next_link:
            turnaround, joint = links[link]
            chain.append(turnaround.departing)
            days += joint.days
            link = next_link.pop(link)
        if is_circle:
            found.append(Working(tuple(chain[:-1]), max(1, days)))
        else:
            in_service_s = trains[chain[-1]].calls[-1].last + days * DAY - trains[chain[0]].calls[0].first
            found.append(Working(tuple(chain), max(1, math.ceil(in_service_s / DAY))))
    return found


def _paths_of_sets(
    trains: Iterable[int], links: list[tuple[Turnaround, Joint]]
) -> tuple[list[tuple[int, int | None]], dict[int, int | None]]:
    """Each set's first train with the link by which it goes on, and for each link the next. None is no link."""
    links_in: dict[int, list[int | None]] = {key: [] for key in trains}
    links_out: dict[int, list[int | None]] = {key: [] for key in links_in}
    for number, (turnaround, _) in enumerate(links):
        links_in[turnaround.departing].append(number)
        links_out[turnaround.arriving].append(number)
    starts: list[tuple[int, int | None]] = []
    next_link: dict[int, int | None] = {}
    for key in links_in:
        # A train that only gains or loses a portion on the way also has a set of its own at that end.
        for own, midway in ((links_in[key], JointKind.COUPLE), (links_out[key], JointKind.DIVIDE)):
            if all(number is not None and links[number][1].kind is midway for number in own):
                own.insert(0, None)
        for link_in, link_out in zip_longest(links_in[key], links_out[key]):
            if link_in is None:
                starts.append((key, link_out))
            else:
                next_link[link_in] = link_out
    return starts, next_link
