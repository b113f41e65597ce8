"""Edits to the railway: sections, station tracks and classes."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from typing import Any

from diaeditor.model.classes import TrainClass
from diaeditor.model.document import Document
from diaeditor.model.network import Track
from diaeditor.model.timetable import Train


def set_sections(document: Document, line: int, sections: Iterable[int], values: dict[str, Any]) -> Document:
    """State values for some sections of a line; what is stated is no longer assumed."""
    stations = list(document.lines[line].stations)
    for i in sections:
        section = stations[i].section
        assumed = tuple(name for name in section.assumed if name not in values)
        stations[i] = replace(stations[i], section=replace(section, **values, assumed=assumed))
    return document.with_line(line, replace(document.lines[line], stations=tuple(stations)))


def confirm_sections(document: Document, line: int, sections: Iterable[int], name: str) -> Document:
    """Accept an inferred value as it stands."""
    for i in sections:
        value = getattr(document.lines[line].section_after(i), name)
        document = set_sections(document, line, [i], {name: value})
    return document


def set_tracks(document: Document, key: str, tracks: tuple[Track, ...]) -> Document:
    """State a station's tracks. Trains that had chosen a track that is gone leave the choice to the engine."""
    stations = tuple(replace(each, tracks=tracks, assumed=()) if each.key == key else each for each in document.stations)
    names = {None, *(track.name for track in tracks)}

    def freed(train: Train) -> Train:
        lost = [call.station == key and call.track not in names for call in train.calls]
        if not tracks or not any(lost):
            return train
        calls = (call._replace(track=None) if gone else call for call, gone in zip(train.calls, lost, strict=True))
        return replace(train, calls=tuple(calls))

    return _map_trains(replace(document, stations=stations), freed)


def confirm_tracks(document: Document, keys: Collection[str]) -> Document:
    stations = (replace(each, assumed=()) if each.key in keys else each for each in document.stations)
    return replace(document, stations=tuple(stations))


def set_class(document: Document, name: str | None, changed: TrainClass) -> Document:
    """Replace the class of that name, its trains following a new name; with None, add a class."""
    if name is None:
        return replace(document, classes=(*document.classes, changed))
    document = replace(document, classes=tuple(changed if each.name == name else each for each in document.classes))
    if changed.name == name:
        return document
    return _map_trains(document, lambda t: replace(t, train_class=changed.name) if t.train_class == name else t)


def _map_trains(document: Document, change: Callable[[Train], Train]) -> Document:
    timetables = (replace(each, trains=tuple(map(change, each.trains))) for each in document.timetables)
    return replace(document, timetables=tuple(timetables))
