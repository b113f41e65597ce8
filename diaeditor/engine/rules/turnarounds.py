"""Turnarounds (반복): a set's next train leaves at least the turnaround time after its last one arrives.

The time is the link's own, or else the arriving class's, or else the rules'. Coupling and dividing need only what
the link states. Source: docs/reference/rules.md, "Turnarounds".

>>> from diaeditor.engine.rules.example import railway
>>> usual_s(railway().document, "local")
300
"""

from diaeditor.model.document import Document
from diaeditor.model.timetable import Turnaround
from diaeditor.model.train import Train
from diaeditor.model.workings import Joint, JointKind


def least_s(document: Document, turnaround: Turnaround, joint: Joint, arriving: Train) -> float:
    """The least time from the one train's arrival to the other's departure. `joint.gap_s` is what they have."""
    if turnaround.min_s is not None:
        return turnaround.min_s
    return usual_s(document, arriving.train_class) if joint.kind is JointKind.TURN else 0


def usual_s(document: Document, train_class: str) -> float:
    """What a set of this class needs to turn, where its link states nothing."""
    own_s = document.train_class(train_class).turnaround_s
    return document.rules.turnaround_s if own_s is None else own_s
