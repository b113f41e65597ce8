"""Matches a timetable's station names to those of the km table."""

import re
from collections.abc import Sequence

from diaeditor.model.network import Line
from diaeditor.model.train import Call, Train

FASTEST_KMH = 450  # a match that needs more than this is another station of a similar name

_Sighting = tuple[Call | None, Call, Call | None]


def match_names(trains: Sequence[Train], lines: Sequence[Line]) -> dict[str, str]:
    """The listed station for each name that has one.

    A shortened name is matched only if one station fits it and the neighbouring calls bear that out.
    """
    listed = list(dict.fromkeys(each.station for line in lines for each in line.stations))
    names = {name for stops in {train.stations for train in trains} for name in stops}
    matches = {name: name for name in names.intersection(listed)}
    sightings: dict[str, list[_Sighting]] = {name: [] for name in names - matches.keys()}
    for train in trains if sightings else ():
        padded = (None, *train.calls, None)
        for before, call, after in zip(padded, train.calls, padded[2:], strict=False):
            if call.station in sightings:
                sightings[call.station].append((before, call, after))
    by_core: dict[str, list[str]] = {}
    for name in listed:
        by_core.setdefault(core_name(name), []).append(name)
    for name in sightings.keys() - matches.keys():
        if len(same := by_core.get(core_name(name), [])) == 1:
            matches[name] = same[0]

    kms = [{each.station: each.km for each in line.stations} for line in lines]
    taken = set(matches.values())
    while True:  # each match gives its neighbours something to be judged by
        found = {}
        for name in sightings.keys() - matches.keys():
            fitting = [
                station
                for station in listed
                if shortens(short := core_name(name), full := core_name(station))
                and _borne_out(station, sightings[name], matches, kms, station in taken or not full.startswith(short))
            ]
            if len(fitting) == 1:
                found[name] = fitting[0]
        if not found:
            return matches
        matches |= found


def too_fast(km: float, seconds: float) -> bool:
    return km > FASTEST_KMH * (seconds + 60) / 3600


def core_name(name: str) -> str:
    """
    >>> core_name("서울역"), core_name("흑석 (중앙대입구)"), core_name("Central Station")
    ('서울', '흑석', 'central')
    """
    bare = re.sub(r"\(.*?\)|[\s.·]", "", name.casefold()) or name
    return re.sub("(?<=..)(역|station)$", "", bare)


def shortens(short: str, full: str) -> bool:
    """
    >>> shortens("금천구", "금천구청"), shortens("태백분", "태백선분기"), shortens("천구", "금천구청")
    (True, True, False)
    """
    letters = iter(full)
    return 1 < len(short) < len(full) and short[0] == full[0] and all(letter in letters for letter in short)


def _borne_out(
    station: str, sightings: list[_Sighting], matches: dict[str, str], kms: list[dict[str, float]], strict: bool
) -> bool:
    """Whether trains call here between, or just beside, stations of a line that has it. `strict` demands between."""
    agree = disagree = 0
    for before, call, after in sightings:
        for line in (line for line in kms if station in line):
            sides = [
                (line[matches[other.station]] - line[station], seconds)
                for other, seconds in (
                    (before, before and call.first - before.last),
                    (after, after and after.first - call.last),
                )
                if other and matches.get(other.station) in line
            ]
            wrong = any(too_fast(abs(km), seconds or 0) for km, seconds in sides)
            wrong |= any(other and matches.get(other.station) == station for other in (before, after))
            wrong |= len(sides) == 2 and sides[0][0] * sides[1][0] > 0
            disagree += wrong
            agree += not wrong and len(sides) > strict
    return agree > disagree
