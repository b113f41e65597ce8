"""Makes a document of another program's file: order the times, fill the gaps, and infer the railway."""

from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from diaeditor.formats.calls import in_order, joined, time_step
from diaeditor.formats.draft import SPACED_BY_TIME, Draft, counted, distinct
from diaeditor.importing.inference.arrivals import with_arrivals
from diaeditor.importing.inference.railway import infer_railway
from diaeditor.importing.line_finding import find_lines, with_estimated_km
from diaeditor.importing.separate_railways import OwnStations
from diaeditor.importing.table_classes import names_freight
from diaeditor.model import progress
from diaeditor.model.classes import TrainClass
from diaeditor.model.clock import DAY, format_time
from diaeditor.model.document import Document, Note
from diaeditor.model.network import Line, Station
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train
from diaeditor.model.train_edits import delete_trains
from diaeditor.planning.habits.ranks import with_ranks

_MOST_NAMED = 50  # mistakes that get a note each


def assemble(draft: Draft) -> Document:
    """With no lines in the draft, they are found from the trains."""
    draft = _with_railways_apart(draft)
    read, ordering = draft.document, _Ordering(draft)
    titles = distinct(each.name or read.name for each in read.timetables)
    timetables = [
        replace(ordering.in_order(timetable), name=title)
        for timetable, title in zip(read.timetables, titles, strict=True)
    ] or [Timetable("")]
    trains = [train for timetable in timetables for train in timetable.trains]
    lines, notes_on_lines = _lines(draft, trains)
    file_note = Note("read_file", {"file": read.name, "trains": len(trains)})
    # Sample timetables show a style and never ran, so nothing is inferred from them.
    samples = tuple(each for each in timetables if each.name in draft.samples)
    document = replace(
        read,
        stations=_stations_in_use(read, lines, trains),
        lines=tuple(lines),
        classes=_classes(read, trains),
        timetables=tuple(each for each in timetables if each.name not in draft.samples) or (Timetable(""),),
        import_notes=(file_note, *read.import_notes, *notes_on_lines, *ordering.notes()),
    )
    with progress.part(0.15):
        document = with_arrivals(document, draft.equal_times, draft.patchy)
    document = with_ranks(infer_railway(document))
    return replace(document, timetables=(*document.timetables, *samples))


def _with_railways_apart(draft: Draft) -> Draft:
    """Each railway gets its own stations, and so its own tracks and platforms."""
    read, railways, distance = draft.document, draft.railways, draft.distance
    if read.lines or len(set(railways.values())) < 2:
        return draft
    trains = (train for timetable in read.timetables for train in timetable.trains)
    stations = OwnStations(((railways.get(train.key, ""), train) for train in trains), read.stations)
    document = replace(
        read.with_trains(lambda train: stations.on_own(railways.get(train.key, ""), train)),
        stations=(*read.stations, *stations.added),
        import_notes=(*read.import_notes, *stations.notes()),
    )

    def distance_km(one: str, other: str) -> float | None:
        return distance(stations.source_of.get(one, one), stations.source_of.get(other, other)) if distance else None

    return draft._replace(document=document, distance=distance_km)


class _Ordered(NamedTuple):
    calls: tuple[Call, ...]
    dropped: list[tuple[str, int]]  # times that run backwards, with their stations
    a_day_ahead: list[tuple[str, int]]  # and those that were read a day earlier
    untimed_stops: int


def _ordered_calls(as_read: tuple[Call, ...], day_starts: int) -> _Ordered:
    stated = joined(as_read)
    calls, *put_right = in_order(stated)
    stops = (call for call in stated if not call.passes) if len(calls) < len(stated) else ()
    if calls and calls[0].first < day_starts:
        calls = tuple(call.shifted(DAY) for call in calls)
    untimed_stops = sum(call.arr is None and call.dep is None for call in stops)
    dropped, a_day_ahead = ([(stated[index].station, time) for index, time in each] for each in put_right)
    return _Ordered(calls, dropped, a_day_ahead, untimed_stops)


class _Ordering:
    """Puts each train's times in order, and keeps count of what it had to leave out."""

    def __init__(self, draft: Draft) -> None:
        self._day_starts, self._names = draft.day_starts, _station_names(draft.document)
        trains = (train for timetable in draft.document.timetables for train in timetable.trains)
        self._step_s = time_step(chain.from_iterable(train.calls for train in trains))
        self._known: dict[int, _Ordered] = {}  # by the identity of the calls, which trains of a draft may share
        self._mistakes: list[Note] = []
        self._a_day_ahead: list[Note] = []
        self._untimed = {"trains_untimed": 0, "stops_untimed": 0}  # by the code of a note

    def in_order(self, timetable: Timetable) -> Timetable:
        """A train that is left out takes its turnarounds with it."""
        trains = tuple(filter(None, map(self._ordered, timetable.trains)))
        left_out = timetable.by_key.keys() - {train.key for train in trains}
        return replace(delete_trains(timetable, left_out), trains=trains)

    def _ordered(self, train: Train) -> Train | None:
        """None if it has fewer than two times."""
        if (ordered := self._known.get(id(train.calls))) is None:
            ordered = self._known[id(train.calls)] = _ordered_calls(train.calls, self._day_starts)
        for key, time in ordered.dropped:
            self._mistakes.append(self._note_on("time_out_of_order", train, key, time))
        for key, time in ordered.a_day_ahead:
            self._a_day_ahead.append(self._note_on("time_read_a_day_earlier", train, key, time))
        if len(ordered.calls) < 2:
            self._untimed["trains_untimed"] += 1
            return None
        self._untimed["stops_untimed"] += ordered.untimed_stops
        return replace(train, calls=ordered.calls, time_step_s=self._step_s)

    def _note_on(self, code: str, train: Train, station: str, time: int) -> Note:
        name = self._names.get(station, station)
        return Note(code, {"train": train.number or "–", "station": name, "time": format_time(time)})

    def notes(self) -> list[Note]:
        untimed = [note for code, count in self._untimed.items() for note in counted(code, count)]
        named, others = self._mistakes[:_MOST_NAMED], self._mistakes[_MOST_NAMED:]
        moved = self._a_day_ahead[:_MOST_NAMED]
        if len(moved) < len(self._a_day_ahead):
            moved += counted("times_a_day_ahead", len(self._a_day_ahead))
        return untimed + named + counted("more_out_of_order", len(others)) + moved


def _station_names(document: Document) -> dict[str, str]:
    return {each.key: each.name for each in document.stations}


def _lines(draft: Draft, trains: list[Train]) -> tuple[list[Line], list[Note]]:
    lines, notes = [line for line in draft.document.lines if len(line.stations) > 1], []
    if not lines and trains:
        names = _station_names(draft.document)
        lines, spaced_by_time = find_lines(trains, lambda key: names.get(key, key), draft.distance)
        notes.append(Note("lines_found", {"count": len(lines)}))
        if spaced_by_time:
            notes.append(SPACED_BY_TIME)
    lines = [replace(line, name=name) for line, name in zip(lines, distinct(each.name for each in lines), strict=True)]
    return [with_estimated_km(line) if draft.km_estimated else line for line in lines], notes


def _stations_in_use(document: Document, lines: list[Line], trains: list[Train]) -> tuple[Station, ...]:
    on_lines = [entry.station for line in lines for entry in line.stations]
    called_at = [call.station for train in trains for call in train.calls]
    listed = {each.key: each for each in document.stations}
    return tuple(listed.get(key) or Station(key) for key in dict.fromkeys(on_lines + called_at))


def _classes(document: Document, trains: list[Train]) -> tuple[TrainClass, ...]:
    """The file's, and a plain one for each other name that a train has."""
    classes = {each.name: each for each in document.classes}
    for train in trains:
        if train.train_class not in classes:
            classes[train.train_class] = TrainClass(train.train_class)
    return tuple(replace(each, freight=each.freight or names_freight(each.name)) for each in classes.values())
