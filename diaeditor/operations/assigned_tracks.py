"""States the track of every visit as the station view shows it, for a format that has no "any track"."""

from dataclasses import replace

from diaeditor.engine.check.checker import Checker
from diaeditor.engine.occupation import Occupation
from diaeditor.model import progress
from diaeditor.model.document import Document
from diaeditor.model.network import MAX_TRACKS, Track
from diaeditor.model.route import NO_CALL
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train
from diaeditor.planning.edit.station_plan import station_plan


def with_assigned_tracks(document: Document) -> Document:
    """A visit for which no track is free, or whose station's tracks are unknown, is left without one."""
    document = _with_named_tracks(document)
    return replace(document, timetables=tuple(_assigned(document, each) for each in progress.each(document.timetables)))


def _with_named_tracks(document: Document) -> Document:
    """A station whose tracks are unknown has at least those that its trains name."""
    named: dict[str, dict[str, None]] = {each.key: {} for each in document.stations if not each.tracks}
    for call in (call for each in document.timetables for train in each.trains for call in train.calls):
        if call.track and call.station in named:
            named[call.station][call.track] = None
    stations = (
        replace(each, tracks=tuple(map(Track, sorted(names))))
        if 1 < len(names := named.get(each.key, ())) <= MAX_TRACKS
        else each
        for each in document.stations
    )
    return replace(document, stations=tuple(stations))


def _assigned(document: Document, timetable: Timetable) -> Timetable:
    unstated = {call.station for train in timetable.trains for call in train.calls if call.track is None}
    choices = [n for n, each in enumerate(document.stations) if len(each.tracks) > 1 and each.key in unstated]
    if not choices:
        return timetable
    checker = Checker(document)
    checker.check(timetable)
    tracks: dict[int, dict[int, str]] = {}  # by train key and point
    for station in progress.each(choices):
        for stand in station_plan(checker, timetable, station):
            if stand.track is not None and not stand.chosen:
                tracks.setdefault(stand.key, {})[stand.point] = document.stations[station].tracks[stand.track].name
    trains = (
        _on_tracks(train, checker.occupations[train.key], tracks[train.key]) if train.key in tracks else train
        for train in timetable.trains
    )
    return replace(timetable, trains=tuple(trains))


def _on_tracks(train: Train, occupation: Occupation, tracks: dict[int, str]) -> Train:
    """Where it passes with no call, it gets an estimated one to carry the track."""
    route, calls = occupation.route, list(train.calls)
    passes_after: dict[int, list[Call]] = {}
    before = 0
    for point, index in enumerate(route.call.tolist()):
        before = max(before, index)
        if point not in tracks:
            continue
        if index != NO_CALL:
            calls[index] = calls[index]._replace(track=tracks[point])
        elif before + 1 < len(calls):
            key = occupation.layout.network.stations[route.station[point]].key
            time = min(max(round(route.arr[point]), calls[before].last), calls[before + 1].first)
            passing = Call(key, time, time, True, estimated=True, track=tracks[point], line=calls[before + 1].line)
            passes_after.setdefault(before, []).append(passing)
    in_order = (each for index, call in enumerate(calls) for each in (call, *passes_after.get(index, ())))
    return replace(train, calls=tuple(in_order))
