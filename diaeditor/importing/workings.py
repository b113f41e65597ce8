"""Makes turnarounds of a table's word on which train each set runs next (연계열번)."""

from collections.abc import Mapping
from dataclasses import replace

from diaeditor.formats.draft import counted
from diaeditor.model.clock import DAY
from diaeditor.model.document import Document
from diaeditor.model.timetable import Timetable, Turnaround
from diaeditor.model.train import Train


def with_workings(document: Document, runs_next: Mapping[int, str]) -> Document:
    """`runs_next` has a number for a train's key. That train must leave from where this one ends, after it."""
    if not runs_next:
        return document
    timetables = tuple(_linked(each, runs_next) for each in document.timetables)
    stated = sum(bool(runs_next.get(train.key)) for each in timetables for train in each.trains)
    linked = sum(len(each.turnarounds) for each in timetables)
    notes = counted("workings_linked", linked) + counted("workings_unlinked", stated - linked)
    return replace(document, timetables=timetables, import_notes=(*document.import_notes, *notes))


def _linked(timetable: Timetable, runs_next: Mapping[int, str]) -> Timetable:
    leaving: dict[tuple[str, str], list[Train]] = {}
    for train in timetable.trains:
        leaving.setdefault((train.number, train.calls[0].station), []).append(train)
    turnarounds = []
    for train in (each for each in timetable.trains if runs_next.get(each.key)):
        candidates = leaving.get((runs_next[train.key], train.calls[-1].station), [])
        waits_s = {
            each.key: (each.calls[0].last - train.calls[-1].first) % DAY
            for each in candidates
            if each is not train and each.days & train.days
        }
        onward = min(waits_s, key=waits_s.__getitem__, default=None)
        if onward is not None and waits_s[onward] < DAY // 2:
            turnarounds.append(Turnaround(train.key, onward))
    return replace(timetable, turnarounds=tuple(turnarounds))
