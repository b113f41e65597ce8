"""Tells railways that only share station names from services that share track, and gives each its own stations."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, pairwise
from typing import NamedTuple

from diaeditor.formats.draft import distinct
from diaeditor.importing.line_finding import Pair, Stops
from diaeditor.model.clock import DAY, LATEST
from diaeditor.model.document import Note
from diaeditor.model.network import Station
from diaeditor.model.train import Train, with_columns

_MOST_INTERCHANGES_IN_A_ROW = 3  # more common stations than this are a common line
# Two railways run side by side if so many trains, and such a share, leave within this time of one of the other.
_TOGETHER_S, _FEWEST_TOGETHER, _SHARE_TOGETHER = 60, 2, 0.2


class _Leaving(NamedTuple):
    timetable: int
    trains: list[Train]  # of one stopping pattern
    call: int


class Service:
    """The trains that a file, or a table's word for a line, puts together."""

    def __init__(
        self,
        name: str,
        timetables: Iterable[Iterable[Train]],
        station_names: Mapping[str, str] | None = None,
        lines: Iterable[Stops] = (),
    ) -> None:
        """`name` is "" if nothing names it. Two services are compared timetable by timetable."""
        self.name, self.patterns = name, set(lines)
        self.runs: dict[Pair, list[_Leaving]] = {}
        names = station_names or {}
        for index, trains in enumerate(timetables):
            by_pattern: dict[Stops, list[Train]] = {}
            for train in trains:
                by_pattern.setdefault(train.stations, []).append(train)
            for keys, alike in by_pattern.items():
                stops = tuple(names.get(key, key) for key in keys)
                self.patterns.add(stops)
                for call, run in enumerate(pairwise(stops)):
                    self.runs.setdefault(run, []).append(_Leaving(index, alike, call))
        self.stations = {station for stops in self.patterns for station in stops}

    def departures(self, run: Pair) -> list[int]:
        """Times of day, with each timetable's far from the others'."""
        return [
            timetable * LATEST + train.calls[call].last % DAY
            for timetable, trains, call in self.runs[run]
            for train in trains
        ]

    def runs_through(self, stretch: set[str]) -> bool:
        """Whether it comes from elsewhere and goes on elsewhere."""
        return any(
            not stretch.isdisjoint(stops) and stretch.isdisjoint((stops[0], stops[-1])) for stops in self.patterns
        )


def share_track(one: Service, other: Service) -> bool:
    """In doubt they do, since trains of separate railways are never checked against each other."""
    stretches = _common_stretches(one, other)
    if not stretches:
        return False
    named_apart = bool(one.name and other.name)
    if named_apart and one.name == other.name:
        return True
    if not named_apart and (one.stations <= other.stations or other.stations <= one.stations):
        return True
    if _run_side_by_side(one, other):
        return False
    if max(map(len, stretches)) > _MOST_INTERCHANGES_IN_A_ROW:
        return True
    cross = any(one.runs_through(stretch) and other.runs_through(stretch) for stretch in stretches)
    return not named_apart and not cross


def _common_stretches(one: Service, other: Service) -> list[set[str]]:
    """The stations that both have, grouped where either runs from one to the next."""
    common = one.stations & other.stations
    runs = {run for stops in one.patterns | other.patterns for run in pairwise(stops) if common.issuperset(run)}
    return [set(group) for group in joined_groups(sorted(common), runs)]


def joined_groups(members: Iterable[str], joins: Iterable[Pair]) -> list[list[str]]:
    """
    >>> joined_groups("abcd", [("d", "a")])
    [['a', 'd'], ['b'], ['c']]
    """
    leader = {member: member for member in members}

    def leader_of(member: str) -> str:
        while leader[member] != member:
            member = leader[member]
        return member

    for one, other in joins:
        leader[leader_of(other)] = leader_of(one)
    groups: dict[str, list[str]] = {}
    for member in leader:
        groups.setdefault(leader_of(member), []).append(member)
    return list(groups.values())


def _run_side_by_side(one: Service, other: Service) -> bool:
    for run in one.runs.keys() & other.runs.keys():
        fewer, more = sorted((one.departures(run), other.departures(run)), key=len)
        more = sorted(more)
        together = sum(
            bisect_left(more, time + _TOGETHER_S) > bisect_left(more, time - _TOGETHER_S + 1) for time in fewer
        )
        if together >= max(_FEWEST_TOGETHER, _SHARE_TOGETHER * len(fewer)):
            return True
    return False


def notes_on_separate(one: Service, other: Service) -> list[Note]:
    """A warning, if the two run between the same stations and so might share that track after all."""
    runs = sorted(one.runs.keys() & other.runs.keys())
    stations = ", ".join(dict.fromkeys(station for run in runs for station in run))
    return [Note("separate_tracks", {"stations": stations})] if runs else []


def railways_of(services: Sequence[Service]) -> tuple[dict[str, str], list[Note]]:
    """For the name of each service, that of the first with which it shares track."""
    pairs = list(combinations(services, 2))
    shared = [(one.name, other.name) for one, other in pairs if share_track(one, other)]
    railway = {name: group[0] for group in joined_groups((each.name for each in services), shared) for name in group}
    apart = ((one, other) for one, other in pairs if railway[one.name] != railway[other.name])
    return railway, [note for one, other in apart for note in notes_on_separate(one, other)]


class OwnStations:
    """A station at which several railways call becomes one for each, of the same name. The busiest keeps the key."""

    def __init__(self, trains: Iterable[tuple[str, Train]], listed: Iterable[Station] = ()) -> None:
        """Each train comes with the name of its railway."""
        calls = Counter[tuple[str, str]]()
        for (railway, stops), count in Counter((name, train.stations) for name, train in trains).items():
            for key in stops:
                calls[key, railway] += count
        stations = {each.key: each for each in listed}
        keeper = {key: railway for (key, railway), _ in reversed(calls.most_common())}
        further = [(key, railway) for key, railway in calls if keeper[key] != railway]
        taken = list(stations.keys() | keeper.keys())
        ids = distinct([*taken, *(f"{key} ({railway})" for key, railway in further)])[len(taken) :]
        self._ids = dict(zip(further, ids, strict=True))
        self._patterns: dict[tuple[str, Stops], Stops] = {}
        self.source_of = {new_id: key for (key, _), new_id in self._ids.items()}
        self.added = tuple(
            replace(stations.get(key) or Station(key), id=new_id) for new_id, key in self.source_of.items()
        )

    def on_own(self, railway: str, train: Train) -> Train:
        if not self._ids:
            return train
        return replace(train, calls=with_columns(train.calls, station=self.stops_on(railway, train)))

    def stops_on(self, railway: str, train: Train) -> Stops:
        """The keys that the train's stations have on its railway."""
        stops = train.stations
        if (railway, stops) not in self._patterns:
            self._patterns[railway, stops] = tuple(self._ids.get((key, railway), key) for key in stops)
        return self._patterns[railway, stops]

    def notes(self) -> list[Note]:
        count = len(set(self.source_of.values()))
        return [Note("interchanges_apart", {"count": count})] if count else []
