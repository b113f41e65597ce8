"""Turnarounds from a file that says which train a set works next, but not how long it needs to turn."""

from collections.abc import Iterable
from dataclasses import replace

from diaeditor.formats.calls import in_order, joined
from diaeditor.formats.draft import counted
from diaeditor.model.clock import DAY
from diaeditor.model.document import Note
from diaeditor.model.encodings import Days
from diaeditor.model.rules import Rules
from diaeditor.model.timetable import Turnaround
from diaeditor.model.train import Train
from diaeditor.model.workings import JointKind, joint_of


def as_run(train: Train) -> Train | None:
    """With its times in order, as the document will hold it. None if too few are left."""
    calls = in_order(joined(train.calls)).calls
    return replace(train, calls=calls) if len(calls) > 1 else None


def published_turns(
    pairs: Iterable[tuple[Train, Train]], unusable: int = 0
) -> tuple[tuple[Turnaround, ...], list[Note]]:
    """Each pair is an arriving and a departing train, `as_run`. `unusable` counts links already given up.

    A turn that is quicker than our usual one is evidently possible, so its own time is its least.
    """
    usual_s, turns = Rules().turnaround_s, []
    for arriving, departing in pairs:
        joint = joint_of(arriving, departing, long=True)
        if joint and joint.kind is JointKind.TURN and Days.later(arriving.days, joint.days) & departing.days:
            least_s = joint.gap_s if joint.gap_s < usual_s else None
            turns.append(Turnaround(arriving.key, departing.key, least_s, long=joint.gap_s >= DAY // 2))
        else:
            unusable += 1
    quick = sum(turn.min_s is not None for turn in turns)
    notes = counted("turns_read", len(turns)) + counted("turns_quick", quick) + counted("turns_unusable", unusable)
    return tuple(turns), notes
