"""Holds a change to the limits of `planning/operable.py`. What the timetable did before is not held against it."""

from collections.abc import Iterable, Iterator

from diaeditor.engine.check.checker import Checker
from diaeditor.engine.check.loops import can_be_overtaken, can_wait_to_cross
from diaeditor.engine.check.verdict import Meeting, Verdict
from diaeditor.engine.layout import Layout
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Train
from diaeditor.planning.edit.fix import Breach, Limit, calls_by_visit
from diaeditor.planning.operable import PASSENGER_STAND_S, Overtaking


def new_meetings(before: Iterable[Meeting], after: Iterable[Meeting]) -> list[Meeting]:
    known = {(each.station, each.waiting, each.passing) for each in before}
    return [each for each in after if (each.station, each.waiting, each.passing) not in known]


def at_meetings(checker: Checker, before: Verdict, after: Verdict) -> Iterator[Breach]:
    """The checker holds the timetable on which `after` is the verdict."""
    trains, classes = checker.occupations, checker.layout.classes
    for each in new_meetings(before.overtakes, after.overtakes):
        waiting, passing = trains[each.waiting], trains[each.passing]
        if not can_be_overtaken(waiting, each.waiting_point):
            yield Breach(Limit.LOOP, each.waiting, each.station)
        if not Overtaking.BY_RANK.allows(classes[passing.train.train_class], classes[waiting.train.train_class]):
            yield Breach(Limit.RANK, each.waiting, each.station)
    for each in new_meetings(before.crossings, after.crossings):
        if not can_wait_to_cross(trains[each.waiting], each.waiting_point):
            yield Breach(Limit.LOOP, each.waiting, each.station)


def long_stands(layout: Layout, timetable: Timetable, edited: Iterable[Train]) -> Iterator[Breach]:
    for train in edited:
        if layout.classes[train.train_class].freight:
            continue
        before = calls_by_visit(timetable.by_key[train.key])
        for visit, call in calls_by_visit(train).items():
            drawn_s = before[visit].last - before[visit].first if visit in before else 0
            if call.last - call.first > max(PASSENGER_STAND_S, drawn_s):
                yield Breach(Limit.STAND, train.key, layout.network.station_index[call.station])


def loop_is_assumed(layout: Layout, station: int) -> bool:
    return not layout.tracks_known[station] or layout.document.stations[station].loop_is_assumed
