"""Lays a merged file, whose lines were only made from its calls, on the lines of the diagram that it joins."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

from diaeditor.formats.draft import SPACED_BY_TIME, distinct
from diaeditor.importing.directions import runs_against, turned_round
from diaeditor.importing.line_finding import find_lines
from diaeditor.importing.separate_railways import Service, joined_groups, notes_on_separate, share_track
from diaeditor.importing.table_lines import line_families, with_distinct_names
from diaeditor.model.document import Document
from diaeditor.model.network import Line
from diaeditor.model.station_edits import with_station_keys
from diaeditor.model.train import Call, Train


class _Railway(NamedTuple):
    """Lines that are joined to each other."""

    keys: dict[str, str]  # of its stations, by name
    service: Service


def has_found_lines(document: Document) -> bool:
    entries = [each for line in document.lines for each in line.stations]
    was_found = any(note.code == "lines_found" for note in document.import_notes)
    return was_found and bool(entries) and all("km" in each.assumed and not each.known for each in entries)


def on_lines_of(other: Document, own: Document, index: int) -> Document:
    """`other` with `own`'s stations where it runs on that railway, and with only the track that `own` lacks."""
    other = _with_stations_of(other, own, index)
    lines_at: dict[str, set[str]] = {}
    for line in own.lines:
        for each in line.stations:
            lines_at.setdefault(each.station, set()).add(line.name)
    names = {each.key: each.name for each in other.stations}
    further = _further_tracks(other)
    pieces = [
        piece for line in other.lines if line.name not in further for piece in _pieces_lacking(line, lines_at, names)
    ]
    lines = (
        *with_distinct_names([*own.lines, *pieces])[len(own.lines) :],
        *(line for line in other.lines if line.name in further),
    )
    notes = tuple(note for note in other.import_notes if note.code != "lines_found" and note not in own.import_notes)
    other = other.with_calls(lambda call: call if call.line in further else _on_any_line(call))
    return replace(other, lines=lines, import_notes=notes)


def _further_tracks(document: Document) -> set[object]:
    return {note.values.get("line") for note in document.import_notes if note.code == "further_tracks"}


def _on_any_line(call: Call) -> Call:
    return call._replace(line=None, off_line=False) if call.line or call.off_line else call


def _pieces_lacking(line: Line, lines_at: dict[str, set[str]], names: dict[str, str]) -> list[Line]:
    def is_lacking(link: int) -> bool:
        one, other = (lines_at.get(each.station, set()) for each in line.stations[link : link + 2])
        return one.isdisjoint(other)

    pieces = []
    for links in (list(run) for lacking, run in groupby(range(len(line.stations) - 1), is_lacking) if lacking):
        stations = line.stations[links[0] : links[-1] + 2]
        by_ends = f"{names[stations[0].station]}–{names[stations[-1].station]}"
        keeps_name = stations == line.stations or bool(_given_name(line))
        pieces.append(replace(line, name=line.name if keeps_name else by_ends, stations=stations))
    return pieces


def _given_name(line: Line) -> str:
    """Empty for a line that is only called after its ends."""
    return "" if "–" in line.name else line.name


def _railways(document: Document, index: int) -> list[_Railway]:
    names = {each.key: each.name for each in document.stations}
    stations_of = [[each.station for each in line.stations] for line in document.lines]
    on_lines = dict.fromkeys(key for keys in stations_of for key in keys)
    railways = []
    for group in map(set, joined_groups(on_lines, (link for keys in stations_of for link in pairwise(keys)))):
        lines = [line for line in document.lines if any(each.station in group for each in line.stations)]
        trains = [train for train in document.timetables[index].trains if _runs_on(train, group)]
        patterns = (tuple(names[each.station] for each in line.stations) for line in lines)
        service = Service(_given_name(lines[0]), [trains], names, patterns)
        keys = {names[key]: key for key in sorted(group, key=lambda key: (key == names[key], key))}
        railways.append(_Railway(keys, service))
    return railways


def _runs_on(train: Train, stations: set[str]) -> bool:
    return any(call.station in stations for call in train.calls)


def _with_stations_of(other: Document, own: Document, index: int) -> Document:
    """A station of the same name is the same only where the two share track. Otherwise it gets a key of its own."""
    own_railways, notes = _railways(own, index), list(other.import_notes)
    taken = {key for railway in own_railways for key in railway.keys.values()}
    all_keys = list({each.key for each in (*own.stations, *other.stations)})
    new_keys: dict[str, str] = {}
    for railway in _railways(other, other.timetable_index()):
        same: dict[str, str] = {}
        for each in own_railways:
            if share_track(each.service, railway.service):
                same = each.keys | same
            else:
                notes += notes_on_separate(each.service, railway.service)
        for name, key in railway.keys.items():
            if name in same:
                new_keys[key] = same[name]
            elif key in taken:
                new_keys[key] = distinct([*all_keys, f"{name} ({railway.service.name or 2})"])[-1]
                all_keys.append(new_keys[key])
    changed = {key: new for key, new in new_keys.items() if new != key}
    stations = (
        replace(each, id=None if changed[each.key] == each.name else changed[each.key]) if each.key in changed else each
        for each in other.stations
    )
    return with_station_keys(replace(other, stations=tuple(stations), import_notes=tuple(notes)), changed)


def may_find_lines_again(document: Document) -> bool:
    """Whether its lines hold nothing but what its trains' times show."""
    called_at = {call.station for each in document.timetables for train in each.trains for call in train.calls}
    refers_to_lines = (
        document.corridors
        or document.capacity_sections
        or document.study_overrides
        or _further_tracks(document)
        or any(each.running_times for each in document.classes)
        or any(each.crossing_moves for each in document.stations)
        or any(line.maintenance or line.features for line in document.lines)
    )
    return (
        has_found_lines(document)
        and SPACED_BY_TIME in document.import_notes
        and not refers_to_lines
        and all(each.station in called_at for line in document.lines for each in line.stations)
    )


def with_lines_found_again(document: Document, earlier: Sequence[Line]) -> Document:
    """From all its trains. They keep the direction and the given names of the `earlier` lines, the first above all."""
    document = document.with_calls(_on_any_line)
    names = {each.key: each.name for each in document.stations}
    trains = [train for each in document.timetables for train in each.trains]
    lines = find_lines(trains, names.__getitem__)[0]
    for line in reversed(earlier):
        down_runs = Counter(pairwise(each.station for each in line.stations))
        lines = [turned_round(each, names.__getitem__) if runs_against(each, down_runs) else each for each in lines]
    named = []
    links = (link for line in lines for link in pairwise(each.station for each in line.stations))
    for group in map(set, joined_groups(names, links)):
        own = [line for line in lines if line.stations[0].station in group]
        given = (_given_name(line) for line in earlier if line.stations[0].station in group)
        name = next(filter(None, given), "")
        named += line_families(own, {name: ()})[name]
    return replace(document, lines=with_distinct_names(named))
