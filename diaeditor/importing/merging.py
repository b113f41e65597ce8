"""Adds the trains of an imported document to another."""

from dataclasses import replace
from typing import TypeVar

from diaeditor._i18n import later
from diaeditor.importing.completion import completed
from diaeditor.importing.inference.arrivals import with_arrivals
from diaeditor.importing.inference.railway import infer_railway
from diaeditor.importing.known_railway import known_railway, usual_classes
from diaeditor.importing.merged_lines import has_found_lines, may_find_lines_again, on_lines_of, with_lines_found_again
from diaeditor.importing.merged_timetables import with_timetables_of
from diaeditor.importing.railway_import import ON_KNOWN_RAILWAY
from diaeditor.importing.station_keys import with_keys_of
from diaeditor.importing.table_classes import may_couple
from diaeditor.model import progress
from diaeditor.model.capacity_edits import stations_along
from diaeditor.model.classes import TrainClass
from diaeditor.model.crossing_moves import moves_following_lines, moves_following_tracks
from diaeditor.model.document import Document, Note
from diaeditor.model.encodings import Way
from diaeditor.model.memory import collector_paused
from diaeditor.model.named_ways import Corridor, DoubtfulRun
from diaeditor.model.network import BlockSystem, Line, Section, Station
from diaeditor.model.route import Network, routes_shared
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Train

Named = TypeVar("Named", bound=Line | TrainClass | Corridor)


@collector_paused()
@routes_shared()
def merged(document: Document, index: int, other: Document) -> Document:
    """Lines, stations and classes of the same name are the same. A train that is already there is not added again."""
    with progress.part(0.1, later("Merging the trains")):
        lines_are_loose = _lines_are_loose(document) and _lines_are_loose(other)
        if document.lines and has_found_lines(other):
            own, other = _pinned(document), on_lines_of(other, document, index)
            other = replace(_pinned(_on_both(other, own)), stations=other.stations, lines=other.lines)
        else:
            own, other = _pinned(document), _pinned(with_keys_of(other, document))
        timetables, notes = with_timetables_of(own, index, other)
    added_count = sum(len(each.trains) for each in timetables) - sum(len(each.trains) for each in own.timetables)
    lines = _with_new_names(own.lines, other.lines)
    other = moves_following_lines(replace(other, lines=lines), other.lines)
    together = replace(
        own,
        timetables=timetables,
        stations=_stations_of_both(own, other),
        lines=lines,
        classes=_with_new_names(own.classes, other.classes),
        corridors=_with_new_names(own.corridors, other.corridors),
        doubtful_runs=_doubts_of_both(own.doubtful_runs, other.doubtful_runs),
        import_notes=(
            *own.import_notes,
            *other.import_notes,
            Note("merged", {"file": _file_name(other), "trains": added_count}),
            *notes,
        ),
    )
    together = _with_capacity_of(together, other)
    if lines_are_loose and len(lines) > len(own.lines):
        together = with_lines_found_again(_without_inferences(together), lines)
    together = _completed_again(together, earlier_lines={line.name for line in own.lines})
    return moves_following_tracks(together, [])


def _file_name(document: Document) -> str:
    """A document with one line bears that line's name, and not its file's."""
    files = [note.values["file"] for note in document.import_notes if note.code in ("read", "read_file")]
    return str(files[0]) if len(files) == 1 else document.name


def _lines_are_loose(document: Document) -> bool:
    return may_find_lines_again(document) and _all_inferred(document)


def _on_both(other: Document, own: Document) -> Document:
    return replace(other, stations=_stations_of_both(own, other), lines=_with_new_names(own.lines, other.lines))


def _with_capacity_of(document: Document, other: Document) -> Document:
    """Where both have a section or overrides for one stretch, the document's own stand."""
    sections, overrides = list(document.capacity_sections), list(document.study_overrides)
    network = Network(document)
    for section in other.capacity_sections:
        ends = {section.from_station, section.to_station}
        same_ends = (each for each in document.capacity_sections if {each.from_station, each.to_station} == ends)
        is_there = any(None in (each.line, section.line) or each.line == section.line for each in same_ends)
        if not is_there and stations_along(network, section):
            sections.append(section)
    taken = {each.stretch for each in overrides}
    overrides += (each for each in other.study_overrides if each.stretch not in taken)
    return replace(document, capacity_sections=tuple(sections), study_overrides=tuple(overrides))


def _completed_again(document: Document, earlier_lines: set[str]) -> Document:
    """Do again what an import does, now that more trains are known."""
    if any(note.code == ON_KNOWN_RAILWAY for note in document.import_notes):
        document = _with_usual_corridors(document, earlier_lines)
        return completed(document, usual_classes(), may_couple(usual_classes()))
    if not _all_inferred(document):
        return document
    # Trains side by side may come from different editions here, so they prove no further tracks.
    return infer_railway(with_arrivals(_without_inferences(document), patchy=True), further_tracks=False)


def _with_new_names(own: tuple[Named, ...], other: tuple[Named, ...]) -> tuple[Named, ...]:
    taken = {each.name for each in own}
    return (*own, *(each for each in other if each.name not in taken))


def _stations_of_both(own: Document, other: Document) -> tuple[Station, ...]:
    """Of a station that both have, only the crossing moves are taken from `other`."""
    stations = {station.key: station for station in own.stations}
    for station in other.stations:
        first = stations.setdefault(station.key, station)
        if further := [pair for pair in station.crossing_moves if pair not in first.crossing_moves]:
            stations[station.key] = replace(first, crossing_moves=(*first.crossing_moves, *further))
    return tuple(stations.values())


def _doubts_of_both(own: tuple[DoubtfulRun, ...], other: tuple[DoubtfulRun, ...]) -> tuple[DoubtfulRun, ...]:
    runs: dict[object, DoubtfulRun] = {}
    for run in (*own, *other):
        first = runs.setdefault(key := (run.from_station, run.to_station, run.options), run)
        runs[key] = replace(first, classes=tuple(dict.fromkeys((*first.classes, *run.classes))))
    return tuple(runs.values())


def _with_usual_corridors(document: Document, earlier_lines: set[str]) -> Document:
    """Those of the bundled railway that needed the lines of both files."""
    names, lines = {each.name for each in document.corridors}, {line.name for line in document.lines}
    keys = {each.key for each in document.stations}
    usual = (
        each
        for each in known_railway().document.corridors
        if each.name not in names
        and lines >= set(each.lines)
        and not earlier_lines >= set(each.lines)
        and keys >= set(each.via)
    )
    return replace(document, corridors=(*document.corridors, *usual))


def _pinned(document: Document) -> Document:
    """Say on each call which line leads to it, or that none does, so that an added line does not draw it away."""
    network = Network(document)

    def pin(train: Train) -> Train:
        if all(call.line is not None or call.off_line for call in train.calls[1:]):
            return train
        route, calls = network.whole_route(train), list(train.calls)
        for leg in route.legs.tolist():
            if (number := int(route.call[leg + 1])) >= 0 and calls[number].line is None:
                calls[number] = calls[number]._replace(
                    line=network.lines[network.links[Way.link(route.way[leg])].line].name
                )
        unreached = (c._replace(off_line=True) if c.line is None else c for c in calls[1:])
        return replace(train, calls=(calls[0], *unreached))

    timetables: list[Timetable] = [replace(each, trains=tuple(map(pin, each.trains))) for each in document.timetables]
    return replace(document, timetables=tuple(timetables))


def _all_inferred(document: Document) -> bool:
    """If the user has stated nothing, more trains may prove more."""
    sections = [link.section for link in Network(document).links]
    return all(len(line.stations) > 1 for line in document.lines) and all(
        set(each.given()) <= {*each.assumed, "block"} and each.block == BlockSystem.HEADWAY for each in sections
    )


def _without_inferences(document: Document) -> Document:
    stations = tuple(replace(each, tracks=(), assumed=()) if each.assumed else each for each in document.stations)
    lines = tuple(
        replace(line, section=Section(), stations=tuple(replace(each, section=Section()) for each in line.stations))
        for line in document.lines
    )

    def unfitted(train: Train) -> Train:
        ends = (train.calls[0], train.calls[-1])
        kept = (
            c
            for c, after in zip(train.calls, (*train.calls[1:], ends[1]), strict=True)
            if c in ends or not (c.passes and c.estimated and c.line == after.line)
        )
        return replace(train, calls=tuple(kept))

    return replace(document, stations=stations, lines=lines).with_trains(unfitted)
