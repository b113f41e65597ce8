"""Makes turnarounds of another editor's vehicle workings (운용), which name no least time to turn."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from diaeditor.formats.calls import in_order, joined
from diaeditor.model.clock import DAY, HOUR
from diaeditor.model.rules import Rules
from diaeditor.model.timetable import Turnaround
from diaeditor.model.train import Call, Train
from diaeditor.model.workings import Joint, JointKind, joint_between

# By the clock alone, a set that is an hour late for its next train looks like one that stands for 23 hours.
_LONGEST_STAND_S = 23 * HOUR


class Handover(NamedTuple):
    """A set goes from one train to another."""

    arriving: int  # train keys
    departing: int
    shunted: bool = False
    station: str | None = None  # where the file says


class Linked(NamedTuple):
    turnarounds: tuple[Turnaround, ...]
    left_out: int  # handovers between trains that do not meet in the file


def linked(trains: Sequence[Train], handovers: Iterable[Handover]) -> Linked:
    """Where sets turn faster than our rules allow, the quickest turn at that station is taken as its least time.

    A train that leaves before its set has arrived proves nothing, and stays a conflict.
    """
    by_key = {train.key: train for train in trains}

    @cache
    def timed(key: int) -> tuple[Call, ...]:
        return in_order(joined(by_key[key].calls))[0]

    found: dict[tuple[int, int], tuple[Handover, Joint, str]] = {}
    left_out = 0
    for each in handovers:
        arriving, departing = timed(each.arriving), timed(each.departing)
        joint = _joint(arriving, departing) if each.arriving != each.departing else None
        if joint and each.station in (None, station := arriving[joint.arriving_call].station):
            found.setdefault((each.arriving, each.departing), (each, joint, station))
        else:
            left_out += 1

    usual_s = Rules().turnaround_s
    quickest_s: dict[str, int] = {}
    for _, joint, station in found.values():
        if joint.kind is JointKind.TURN and 0 <= joint.gap_s < quickest_s.get(station, usual_s):
            quickest_s[station] = joint.gap_s
    turnarounds = (
        Turnaround(
            each.arriving,
            each.departing,
            min_s=quickest_s.get(station) if joint.kind is JointKind.TURN else None,
            long=joint.gap_s >= DAY // 2,
            shunted=each.shunted,
        )
        for each, joint, station in found.values()
    )
    return Linked(tuple(turnarounds), left_out)


def _joint(arriving: Sequence[Call], departing: Sequence[Call]) -> Joint | None:
    if len(arriving) < 2 or len(departing) < 2:
        return None
    joint = joint_between(arriving, departing, long=True)
    return joint_between(arriving, departing) if joint and joint.gap_s > _LONGEST_STAND_S else joint
