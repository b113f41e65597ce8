"""A block is the trips that one vehicle works on a day. We hold it as turnarounds."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from diaeditor.formats.published_turns import as_run, published_turns
from diaeditor.model.document import Note
from diaeditor.model.timetable import Timetable, Turnaround
from diaeditor.model.train import Train
from diaeditor.model.workings import JointKind, joints


class Duty(NamedTuple):
    """A trip of a block."""

    block: str
    start: int
    train: Train | None  # None for a trip of a route that is not read


def read_blocks(duties: Iterable[Duty]) -> tuple[tuple[Turnaround, ...], list[Note]]:
    blocks: dict[str, list[Train | None]] = {}
    for duty in sorted(duties, key=lambda each: each.start):
        blocks.setdefault(duty.block, []).append(as_run(duty.train) if duty.train else None)
    pairs, unusable = [], 0
    for trains in blocks.values():
        own = [(one, other) for one, other in pairwise(trains) if one and other]
        if any(_overlap(one, other) for one, other in own):  # so the id stands for more than one vehicle
            unusable += len(own)
        else:
            pairs += own
    return published_turns(pairs, unusable)


def block_numbers(timetable: Timetable) -> dict[int, int]:
    """By train key. A block holds plain turns within one service day, and never two trains at once."""
    trains, numbers, members = timetable.by_key, dict[int, int](), dict[int, list[Train]]()
    turns = [turn for turn, joint in joints(timetable) if joint.kind is JointKind.TURN and joint.days == 0]
    for turn in sorted(turns, key=lambda each: trains[each.departing].calls[0].last):
        arriving, departing = trains[turn.arriving], trains[turn.departing]
        number = numbers.get(arriving.key, len(members) + 1)
        block = members.get(number, [arriving])
        if departing.key not in numbers and not any(_overlap(each, departing) for each in block):
            members[number] = [*block, departing]
            numbers[arriving.key] = numbers[departing.key] = number
    return numbers


def _overlap(earlier: Train, later: Train) -> bool:
    return bool(earlier.days & later.days) and earlier.calls[-1].first > later.calls[0].last
