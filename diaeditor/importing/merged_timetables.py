"""Puts the trains of a merged file into the timetables to which they belong."""

from dataclasses import replace
from itertools import pairwise

from diaeditor.formats.draft import distinct
from diaeditor.importing.file_names import day_type_in, name_for_both
from diaeditor.model.document import Document, Note
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train
from diaeditor.model.train_edits import delete_trains

_FEWEST_REPEATED = 2  # trains that make another day's service


def with_timetables_of(own: Document, index: int, other: Document) -> tuple[tuple[Timetable, ...], list[Note]]:
    """Trains join timetable `index`, unless they are of another day type: then they join its timetable, or make it."""
    track_names = {each.key: {track.name for track in each.tracks} for each in own.stations if each.tracks}

    def on_known_track(call: Call) -> Call:
        unknown = call.track and call.station in track_names and call.track not in track_names[call.station]
        return call._replace(track=None) if unknown else call

    other = other.with_calls(on_known_track)
    timetables, notes = list(own.timetables), list[Note]()
    own_names, first = [each.name for each in timetables], other.timetables[other.timetable_index()]
    free = [index, *(place for place in range(len(timetables)) if place != index)]
    for incoming in (each for each in other.timetables if each.trains):
        if incoming is not first and incoming.name not in own_names and not day_type_in(incoming.name):
            notes.append(Note("timetable_not_added", {"name": incoming.name}))
            continue
        if (place := _place_for(incoming, timetables, free, len(other.timetables) > 1)) is None:
            place, name = len(timetables), distinct([*(each.name for each in timetables), incoming.name])[-1]
            timetables.append(Timetable(name))
            notes.append(Note("timetable_added", {"name": name}))
        free = [each for each in free if each != place]
        timetables[place] = _with_trains_of(timetables[place], incoming)
        if (name := name_for_both(timetables[place].name, incoming.name)) not in (each.name for each in timetables):
            timetables[place] = replace(timetables[place], name=name)
    return tuple(timetables), notes


def _place_for(incoming: Timetable, timetables: list[Timetable], free: list[int], by_name: bool) -> int | None:
    """Of the `free` places, the first that fits. One of the same name or day type comes before the others."""
    day_type = day_type_in(incoming.name)
    if (by_name or day_type) and (named := [place for place in free if timetables[place].name == incoming.name]):
        return named[0]
    same_day = [place for place in free if day_type and day_type_in(timetables[place].name) == day_type]
    any_day = [place for place in free if not day_type or not day_type_in(timetables[place].name)]
    return next((place for place in same_day or any_day if not _runs_again(incoming, timetables[place])), None)


def _runs_again(incoming: Timetable, timetable: Timetable) -> bool:
    """Whether most of its trains are there already, by number and way, but at other times."""
    by_number: dict[str, list[Train]] = {}
    for train in timetable.trains:
        by_number.setdefault(train.number, []).append(train)
    repeated = 0
    for train in (each for each in incoming.trains if each.number):
        namesakes = [each for each in by_number.get(train.number, ()) if each.days & train.days]
        is_retimed = all(_identity(each) != _identity(train) for each in namesakes)
        repeated += is_retimed and any(_runs(each) & _runs(train) for each in namesakes)
    return repeated >= _FEWEST_REPEATED and 2 * repeated > len(incoming.trains)


def _runs(train: Train) -> set[tuple[str, str]]:
    return set(pairwise(call.station for call in train.calls))


def _identity(train: Train) -> object:
    """Two trains with no number may leave one station together, for opposite ends."""
    return train.number or ("to", train.calls[-1].station), train.days, train.calls[0].station, train.calls[0].last


def _with_trains_of(timetable: Timetable, incoming: Timetable) -> Timetable:
    already_there = {_identity(train) for train in timetable.trains}
    new = delete_trains(incoming, {train.key for train in incoming.trains if _identity(train) in already_there})
    shift = max(timetable.by_key, default=0)
    trains = (replace(train, key=train.key + shift, id=None) for train in new.trains)
    couplings = (replace(each, lead=each.lead + shift, portion=each.portion + shift) for each in new.couplings)
    turnarounds = (replace(t, arriving=t.arriving + shift, departing=t.departing + shift) for t in new.turnarounds)
    connections = (replace(each, feeder=each.feeder + shift, onward=each.onward + shift) for each in new.connections)
    return replace(
        timetable,
        trains=(*timetable.trains, *trains),
        couplings=(*timetable.couplings, *couplings),
        turnarounds=(*timetable.turnarounds, *turnarounds),
        connections=(*timetable.connections, *connections),
    )
