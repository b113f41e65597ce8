"""Gives each station at which trains overtake or cross as many tracks as the timetable needs there."""

from collections import defaultdict
from dataclasses import replace
from itertools import count, islice

import numpy as np

from diaeditor.engine.check import meetings
from diaeditor.engine.rules import station_tracks
from diaeditor.engine.stack import Pairs, Stack
from diaeditor.model.arrays import Ints
from diaeditor.model.clock import DAY
from diaeditor.model.document import Document
from diaeditor.model.encodings import Days
from diaeditor.model.network import MAX_TRACKS, Track
from diaeditor.model.route import Network


def with_loops(document: Document, stacks: list[Stack], stated_loops: set[int]) -> Document:
    """Stations whose tracks are listed stay as they are, and so do halts, which have no loop."""
    loops = set(stated_loops)
    most_present = np.zeros(len(document.stations), dtype=np.int64)
    for stack in stacks:
        visits = stack.near_visits()
        for find in (meetings.overtakes, meetings.crossings):
            _, met = find(stack, visits)
            loops.update(each.station for each in met if each.wait_s > 0)
        np.maximum.at(most_present, stack.station, _trains_present(stack, visits))

    layout = stacks[0].layout
    running_lines = _running_lines(layout.network)
    used_names = _track_names_in_calls(document)
    stations = list(document.stations)
    for index in loops:
        station = stations[index]
        if running_lines[index] and not layout.tracks_known[index] and len(used_names[station.key]) <= MAX_TRACKS:
            needed = min(int(max(most_present[index], running_lines[index] + 1)), MAX_TRACKS)
            stations[index] = replace(station, tracks=_tracks(used_names[station.key], needed), assumed=("tracks",))
    return replace(document, stations=tuple(stations))


def _running_lines(network: Network) -> Ints:
    """How many tracks run through each station; none if it is on no line."""
    lines = np.zeros(len(network.stations), dtype=np.int64)
    for link in network.links:
        np.maximum.at(lines, list(link.ends), link.section.tracks or 2)
    return lines


def _track_names_in_calls(document: Document) -> defaultdict[str, set[str]]:
    names = defaultdict[str, set[str]](set)
    trains = (train for timetable in document.timetables for train in timetable.trains)
    for station, track in {(call.station, call.track) for train in trains for call in train.calls if call.track}:
        names[station].add(track)
    return names


def _tracks(used_names: set[str], needed: int) -> tuple[Track, ...]:
    """Those that trains name, and as many numbered ones as are needed beside them."""
    spare_names = (str(number) for number in count(1) if str(number) not in used_names)
    names = [*sorted(used_names), *islice(spare_names, max(needed - len(used_names), 0))]
    return tuple(map(Track, names))


def _trains_present(stack: Stack, visits: Pairs) -> Ints:
    """The most trains that hold a track as each train arrives, itself included, on any day of the week."""
    b_after_a_s = stack.arr[visits.b] + visits.days * DAY - stack.arr[visits.a]
    a_is_first = b_after_a_s >= 0
    first, second = np.where(a_is_first, visits.a, visits.b), np.where(a_is_first, visits.b, visits.a)
    second_sets_out_later = np.where(a_is_first, visits.days, -visits.days)
    held_s = station_tracks.free_at(stack.layout, stack.dep[first]) - stack.arr[first]
    still_there = held_s > abs(b_after_a_s)
    first, second, days_later = first[still_there], second[still_there], second_sets_out_later[still_there]
    own_days, others_days = stack.days[second], Days.later(stack.days[first], days_later)
    most_others = np.zeros(len(stack.arr), dtype=np.int64)
    for day in range(7):
        both_run = Days.includes(own_days, day) & Days.includes(others_days, day)
        most_others = np.maximum(most_others, np.bincount(second[both_run], minlength=len(most_others)))
    return most_others + 1
