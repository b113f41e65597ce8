"""Lays a table's trains on the lines of the user's km table, or on lines made from their calls."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from itertools import chain, pairwise

from diaeditor._i18n import tr
from diaeditor.formats.draft import counted
from diaeditor.formats.tables.table_trains import TableTrains
from diaeditor.importing.coupling import with_couplings
from diaeditor.importing.directions import direction_of_file, oriented, runs_against, runs_down, turned_round
from diaeditor.importing.inference.arrivals import with_arrivals
from diaeditor.importing.inference.railway import infer_railway
from diaeditor.importing.known_railway import usual_classes
from diaeditor.importing.line_finding import Stops
from diaeditor.importing.station_keys import without_needless_ids
from diaeditor.importing.station_names import match_names, too_fast
from diaeditor.importing.table_classes import classes_of, may_couple
from diaeditor.importing.table_lines import found_lines
from diaeditor.importing.termini import with_termini
from diaeditor.importing.workings import with_workings
from diaeditor.model.coupling import with_lead_times
from diaeditor.model.document import Document, Note
from diaeditor.model.encodings import Way
from diaeditor.model.errors import InputError
from diaeditor.model.network import Line, Station
from diaeditor.model.railway import TrafficKind, facts_of_class
from diaeditor.model.route import Network
from diaeditor.model.train import Call, Train, lines_of
from diaeditor.planning.habits.ranks import with_ranks

_HIGH_SPEED = "고속"  # in the name of a line


@dataclass(frozen=True)
class TableImport:
    """A timetable and a km table that have been read, before the lines are chosen."""

    name: str
    table: TableTrains
    lines: tuple[Line, ...]
    notes: tuple[Note, ...] = ()
    names: tuple[tuple[str, str], ...] = ()  # the station that the user says each name is; "" for none
    namesakes: tuple[Station, ...] = ()  # the lines' stations whose key is not their name
    branches: Mapping[str, Sequence[str]] = field(default_factory=dict)  # which come with a line that is chosen

    @classmethod
    def with_found_lines(cls, name: str, table: TableTrains) -> "TableImport":
        """For a table with no km: its lines are made from the order of its calls."""
        found, of_file = found_lines(with_termini(table)), direction_of_file(name, table)
        down_runs = runs_down(found.table.trains, lambda train: table.direction_of(train) or of_file)
        names = {each.key: each.name for each in found.namesakes}
        lines = tuple(
            turned_round(line, lambda key: names.get(key, key)) if runs_against(line, down_runs) else line
            for line in found.lines
        )
        renamed = {old.name: new.name for old, new in zip(found.lines, lines, strict=True)}
        branches = {line: [renamed.get(each, each) for each in own] for line, own in found.branches.items()}
        whole = replace(found.table, bound_for={}, starts_from={})
        return cls(name, whole, lines, found.notes, namesakes=found.namesakes, branches=branches)

    @cached_property
    def _table(self) -> TableTrains:
        return with_termini(self.table.with_lines_in_calls())

    @cached_property
    def _trains(self) -> list[Train]:
        return self._table.trains

    @cached_property
    def _patterns(self) -> Counter[Stops]:
        """How many trains have each."""
        return Counter(train.stations for train in self._trains)

    @cached_property
    def _matches(self) -> dict[str, str]:
        return {name: to for name, to in (match_names(self._trains, self.lines) | dict(self.names)).items() if to}

    @cached_property
    def _listed_patterns(self) -> dict[Stops, Stops]:
        return {stops: tuple(map(self._matches.get, stops, stops)) for stops in self._patterns}

    def doubtful_names(self) -> dict[str, str]:
        """Each name that is not a listed station as it stands, and the station that it is taken for, if any."""
        names = dict.fromkeys(chain.from_iterable(self._patterns))
        return {name: to for name in names if (to := self._matches.get(name, "")) != name}

    def trains_on(self, line: Line) -> int:
        stations = {each.station for each in line.stations}
        return sum(count for stops, count in self._patterns.items() if self._touches(stops, stations))

    def _touches(self, stops: Stops, stations: set[str]) -> bool:
        return len(stations.intersection(map(self._matches.get, stops))) > 1

    def _with_listed_names(self, train: Train) -> Train:
        return train.with_stations(self._listed_patterns[train.stations])

    def build(self, names: Sequence[str] = ()) -> Document:
        """The document for these lines, or for all."""
        whole = Document(lines=self.lines)
        names = [each for name in names for each in (name, *self.branches.get(name, ()))]
        lines = tuple(self.lines[whole.line_index(name)] for name in dict.fromkeys(names)) or self.lines
        lines = tuple(oriented(lines, map(self._with_listed_names, self._trains), self.table.direction_of))
        listed = list(dict.fromkeys(each.station for line in lines for each in line.stations))
        on_lines = set(listed)
        touching = {stops for stops in self._patterns if self._touches(stops, on_lines)}
        placer = _Placer(Document(stations=tuple(map(Station, listed)), lines=lines), self._matches)
        timetables = tuple(
            replace(
                each,
                name=each.name or self.name,
                trains=tuple(placer.place(t) for t in each.trains if t.stations in touching),
            )
            for each in self._table.timetables
        )
        trains = [train for timetable in timetables for train in timetable.trains]
        if not trains:
            examples = ", ".join(list(dict.fromkeys(call.station for t in self._trains for call in t.calls))[:5])
            cause = tr(
                "no train calls at two stations of {lines}; the table has stations such as {examples}",
                lines=", ".join(line.name for line in lines),
                examples=examples,
            )
            raise InputError(cause)
        patterns = dict.fromkeys(train.stations for train in trains)
        notes = [Note("read", {"file": self.name, "trains": len(trains), "left_out": len(self._trains) - len(trains)})]
        allowed = may_couple(usual_classes(), self.table.lists_portions)
        one_of_each_class = {train.train_class: train for train in trains}.values()
        if any(allowed(train, train) for train in one_of_each_class):  # a set that couples at all does with its like
            timetables = tuple(with_couplings(each, allowed) for each in timetables)
        notes += counted("couplings_found", sum(len(each.couplings) for each in timetables))
        keys = dict.fromkeys(chain(listed, *patterns))
        namesakes = {each.key: each for each in self.namesakes}
        document = Document(
            name=lines[0].name if len(lines) == 1 else self.name,
            stations=tuple(namesakes.get(key) or Station(key) for key in keys),
            lines=lines,
            classes=classes_of(trains, usual_classes()),
            timetables=timetables,
            import_notes=(*notes, *self.notes, *placer.notes(), *self._table.notes),
        )
        document = with_workings(without_needless_ids(document), self.table.runs_next)
        document = with_ranks(infer_railway(with_arrivals(document, patchy=self.table.patchy)))
        return replace(document, timetables=tuple(map(with_lead_times, document.timetables)))


class _Placer:
    """Gives a train's calls the listed names, and says on which line it runs where that needs saying."""

    def __init__(self, document: Document, matches: dict[str, str]) -> None:
        self.network = Network(document)
        self.line_index = {line.name: i for i, line in enumerate(document.lines)}
        self.matches = {name: to for name, to in matches.items() if to in self.network.station_index}
        self.high_speed = {
            own.name: {s.station for s in own.stations} for own in document.lines if _HIGH_SPEED in own.name
        }
        self.renamed: dict[str, str] = {}
        self.namesakes: dict[str, None] = {}
        self.bridged: dict[str, None] = {}
        self.other_lines: Counter[str] = Counter()
        self.gaps: dict[tuple[str, str], int] = Counter()
        self._is_plain = cache(self._follows_lines)

    def _follows_lines(self, stops: Stops) -> bool:
        """Whether all are listed under these very names, and one line leads from each to the next."""
        if any(self.matches.get(name) != name for name in stops):
            return False
        paths = (self.network.path(*run) for run in pairwise(self.network.station_index[name] for name in stops))
        return all(len({self.network.links[Way.link(way)].line for way in ways}) < 2 for ways in paths)

    def place(self, train: Train) -> Train:
        names_no_line = lines_of(train.calls) == {None}
        if names_no_line and not self.high_speed and self._is_plain(train.stations):
            return train
        calls = [call._replace(station=self.matches.get(call.station, call.station)) for call in train.calls]
        if self.high_speed and facts_of_class(usual_classes(), train.train_class).traffic is TrafficKind.HIGH_SPEED:
            calls = calls[:1] + [self._on_high_speed(one, other) for one, other in pairwise(calls)]
        for i in self._namesakes(calls):
            self.namesakes[calls[i].station] = None
            calls[i] = calls[i]._replace(station=f"{calls[i].station} (2)")
        known = [i for i, call in enumerate(calls) if call.station in self.network.station_index]
        self.renamed |= {
            train.calls[i].station: calls[i].station for i in known if train.calls[i].station != calls[i].station
        }
        lines: list[str | None] = [None] * len(calls)
        for before, here in pairwise(known):
            ways = self._ways(calls[before], calls[here])
            used = {self.network.lines[self.network.links[Way.link(way)].line].name for way in ways}
            line = next(iter(used)) if len(used) == 1 else None
            stated = {call.line for call in calls[before + 1 : here + 1]} - {None}
            # Any two of these signs say that it takes a line of its own.
            signs = (len(used) > 1, len(ways) > 1 and self._impossible(calls[before], calls[here]), bool(stated - used))
            if here == before + 1 and sum(signs) > 1:
                calls[here] = calls[here]._replace(off_line=True)
                self.gaps[calls[before].station, calls[here].station] += 1
            elif here == before + 1:
                self.other_lines.update(name for name in stated if ways and name and name not in used)
                lines[here] = line if len(self.line_index) > 1 and line in stated else None
            elif line and self._stays_on(calls[before : here + 1], ways, line, stated):
                self.bridged |= dict.fromkeys(call.station for call in calls[before + 1 : here])
                lines[before + 1 : here + 1] = [line] * (here - before)
            elif ways:
                self.gaps[calls[before].station, calls[here].station] += 1
        return replace(train, calls=tuple(call._replace(line=line) for call, line in zip(calls, lines, strict=True)))

    def _on_high_speed(self, before: Call, call: Call) -> Call:
        """A KTX takes the high-speed line where it can, even if the old one is shorter."""
        names = (name for name, stations in self.high_speed.items() if {before.station, call.station} <= stations)
        return call._replace(line=call.line or next(names, None))

    def _ways(self, one: Call, other: Call) -> tuple[int, ...]:
        index = self.network.station_index
        return self.network.path(index[one.station], index[other.station], self.line_index.get(other.line or ""))

    def _impossible(self, one: Call, other: Call) -> bool:
        return too_fast(self.network.length_m[list(self._ways(one, other))].sum() / 1000, other.first - one.last)

    def _namesakes(self, calls: list[Call]) -> list[int]:
        """Calls that no train could reach from those either side, where the table itself names another line."""
        known = [i for i, call in enumerate(calls) if call.station in self.network.station_index]
        found = []
        for before, here, after in zip(known, known[1:], known[2:], strict=False):
            if calls[here].line is None:
                continue
            lines = {
                line.name for line in self.network.lines if any(s.station == calls[here].station for s in line.stations)
            }
            elsewhere = calls[here].line not in lines
            if (
                elsewhere
                and self._impossible(calls[before], calls[here])
                and self._impossible(calls[here], calls[after])
            ):
                found.append(here)
        return found

    def _stays_on(self, calls: list[Call], ways: tuple[int, ...], line: str, stated: set[str | None]) -> bool:
        """Whether unlisted calls between two listed ones are timing points of the line, and not a way round."""
        if stated:
            return stated == {line}
        return len(ways) == 1 and not self._impossible(calls[0], calls[-1])

    def notes(self) -> list[Note]:
        notes = [
            Note("name_matched", {"name": name, "station": station}) for name, station in sorted(self.renamed.items())
        ]
        notes += [Note("namesake", {"name": name}) for name in self.namesakes]
        notes += [Note("points_bridged", {"names": ", ".join(self.bridged)})] if self.bridged else []
        notes += [Note("other_line", {"line": name, "count": count}) for name, count in self.other_lines.items()]
        return notes + [Note("left_line", {"from": a, "to": b, "count": count}) for (a, b), count in self.gaps.items()]
