"""Which rule explains a conflict."""

from diaeditor.engine.check.verdict import Conflict, ConflictKind
from diaeditor.model.network import BlockSystem
from diaeditor.report.sentences import Narrator
from diaeditor.ui.dialogs.manual.topics import Topic

_OF_KIND = {
    ConflictKind.OPPOSING: Topic.SINGLE_TRACK,
    ConflictKind.OVERTAKE: Topic.VERDICT,
    ConflictKind.TRACK: Topic.STATION_TRACKS,
    ConflictKind.ROUTE: Topic.CROSSING_MOVES,
    ConflictKind.LENGTH: Topic.STATION_TRACKS,
    ConflictKind.RUNNING_TIME: Topic.RUNNING_TIME_RULE,
    ConflictKind.MAINTENANCE: Topic.MAINTENANCE,
    ConflictKind.CONNECTION: Topic.CONNECTIONS,
    ConflictKind.TURNAROUND: Topic.TURNAROUND_RULE,
    ConflictKind.BLOCKED: Topic.RESCHEDULING,
}
# For the other kinds, in which one train follows another too closely.
_OF_SYSTEM = {
    BlockSystem.AUTOMATIC: Topic.AUTOMATIC_BLOCK,
    BlockSystem.CAB: Topic.CAB_AND_MOVING_BLOCK,
    BlockSystem.MOVING: Topic.CAB_AND_MOVING_BLOCK,
    BlockSystem.INTERLOCKED: Topic.OTHER_BLOCK_SYSTEMS,
    BlockSystem.TOKEN: Topic.OTHER_BLOCK_SYSTEMS,
    BlockSystem.HEADWAY: Topic.OTHER_BLOCK_SYSTEMS,
    None: Topic.STATION_TRACKS,
}


def rule_topic(narrator: Narrator, conflict: Conflict) -> Topic:
    return _OF_KIND.get(conflict.kind) or _OF_SYSTEM[narrator.block_system(conflict)]
