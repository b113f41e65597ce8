"""Makes a document of a table whose trains run on a known railway."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from diaeditor._i18n import tr
from diaeditor.formats.draft import SPACED_BY_TIME, distinct
from diaeditor.formats.tables.table_trains import TableTrains
from diaeditor.importing.completion import completed
from diaeditor.importing.directions import oriented
from diaeditor.importing.line_finding import find_lines
from diaeditor.importing.placing import Placer
from diaeditor.importing.routing import Router
from diaeditor.importing.station_keys import with_plain_keys
from diaeditor.importing.table_classes import classes_of, may_couple
from diaeditor.importing.table_lines import named_lines
from diaeditor.importing.termini import with_termini
from diaeditor.importing.way_finding import WayFinder
from diaeditor.importing.workings import with_workings
from diaeditor.model import progress
from diaeditor.model.capacity_edits import sections_within
from diaeditor.model.document import Document, Note
from diaeditor.model.encodings import Way
from diaeditor.model.errors import InputError
from diaeditor.model.network import Line, Station
from diaeditor.model.railway import Railway
from diaeditor.model.route import Network
from diaeditor.model.train import Train
from diaeditor.model.train_edits import delete_trains
from diaeditor.planning.habits.ranks import with_ranks

ON_KNOWN_RAILWAY = "known_railway"  # the code of the note that such a document has
_MOST_NAMED = 10  # stations in a note


class RailwayImport:
    """A table's trains routed over a railway, before the lines are chosen."""

    def __init__(
        self,
        name: str,
        table: TableTrains,
        railway: Railway,
        chosen_names: Mapping[str, str],
        via: Sequence[tuple[str, str]] = (),
    ) -> None:
        """`via` has the user's word that a train, or a class, takes a line."""
        self.placer = Placer(WayFinder(railway), chosen_names)
        table = (
            replace(table, timetables=())
            if self._is_of_other_lines(table)
            else with_termini(table.with_lines_in_calls())
        )
        self.name, self.table, self.railway = name, table, railway
        self.placer.learn_shortened_names(table.trains)
        self.router = router = Router(self.placer)
        for wanted, line in via:
            if not any(wanted in (train.number, train.train_class) for train in table.trains):
                raise InputError(tr('there is no train "{name}"', name=wanted))
            if not self.placer.finder.lines_named(line):
                railway.document.line_index(line)

        def routed(train: Train) -> Train:
            chosen = [line for wanted, line in via if wanted in (train.number, train.train_class)]
            return router.routed(train, table.via_lines_of(train), chosen)

        self.timetables = tuple(
            replace(
                each,
                name=each.name or name,
                trains=tuple(map(routed, progress.each(each.trains))),
            )
            for each in progress.each(table.timetables)
        )
        self.trains = [train for each in self.timetables for train in each.trains]

    def _is_of_other_lines(self, table: TableTrains) -> bool:
        """Another city's metro names its own lines, and has little more than a few namesakes on the railway."""
        if not named_lines(table):
            return False
        names = table.stations
        return 2 * sum(bool(self.placer.candidates(name)) for name in names) < len(names)

    @property
    def applies(self) -> bool:
        return self.router.trains_on_railway > 0

    def doubtful_names(self) -> dict[str, str]:
        """Each name that is not a station's as it stands, and the station that it is taken for, if any."""
        names = dict.fromkeys(call.station for train in self.table.trains for call in train.calls)
        return {name: to for name in names if (to := self.router.station_of_name.get(name, "")) != name}

    def document(self) -> Document:
        """With the whole of every line that its trains use, or might."""
        known, doubts = self.railway.document, self.router.doubtful_runs()
        used = {call.line for train in self.trains for call in train.calls}
        used |= {hop.line for run in doubts for hops in run.options for hop in hops}
        lines = [line for line in known.lines if line.name in used]
        lines.sort(key=lambda line: -abs(line.stations[-1].km - line.stations[0].km))
        found = self._lines_off_railway([line.name for line in known.lines])
        keys = [each.station for line in (*lines, *found) for each in line.stations]
        keys += [call.station for train in self.trains for call in train.calls]
        stations, listed = {each.key: each for each in known.stations}, set(keys)

        notes = [Note("read_file", {"file": self.name, "trains": len(self.trains)})]
        notes += [Note(ON_KNOWN_RAILWAY, {"count": len(lines)})]
        notes += [Note("lines_found", {"count": len(found)}), SPACED_BY_TIME] if found else []
        notes += _notes_of_new_stations(found, stations)
        draft = Document(
            name=lines[0].name if len(lines) + len(found) == 1 else self.name,
            stations=tuple(stations.get(key) or Station(key) for key in dict.fromkeys(keys)),
            lines=(*lines, *found),
            classes=classes_of(self.trains, self.railway.classes),
            timetables=self.timetables,
            import_notes=(*notes, *self.router.notes(), *self.table.notes),
            corridors=tuple(each for each in known.corridors if used >= set(each.lines) and listed >= set(each.via)),
            doubtful_runs=doubts,
        )
        draft = replace(draft, capacity_sections=sections_within(known, draft))
        draft, classes = with_workings(draft, self.table.runs_next), self.railway.classes
        return with_ranks(completed(with_plain_keys(draft), classes, may_couple(classes, self.table.lists_portions)))

    def _lines_off_railway(self, taken_names: list[str]) -> list[Line]:
        runs = self.router.runs_off_railway
        lines = oriented(find_lines(runs, str)[0], runs, self.table.direction_of)
        names = distinct([*taken_names, *(line.name for line in lines)])[len(taken_names) :]
        return [replace(line, name=name) for line, name in zip(lines, names, strict=True)]

    def only(self, document: Document, names: Sequence[str]) -> Document:
        """With these lines or corridors alone, and the trains that reach two of their stations."""
        spellings = self.railway.corridor_spellings
        asked = {spellings[name]: name for name in names if name in spellings}
        corridors = tuple(replace(each, name=asked.get(each.name, each.name)) for each in document.corridors)
        return with_only_lines(replace(document, corridors=corridors), names)


def _notes_of_new_stations(found: Sequence[Line], known: Collection[str]) -> list[Note]:
    """A misspelt name, or a row of times that are no calls, would otherwise make a line unnoticed."""
    names = list(dict.fromkeys(each.station for line in found for each in line.stations if each.station not in known))
    shown = ", ".join(names[:_MOST_NAMED]) + (", …" if names[_MOST_NAMED:] else "")
    return [Note("stations_off_railway", {"count": len(names), "names": shown})] if names else []


def with_only_lines(document: Document, names: Sequence[str]) -> Document:
    """Of a document that was made from tables. A corridor stands for its lines."""
    names = [document.line_or_corridor(name).name for name in names]
    lines_of = {each.name: each.lines for each in document.corridors}
    return _with_lines(document, list(dict.fromkeys(line for name in names for line in lines_of.get(name, [name]))))


def trains_by_line(document: Document) -> Counter[str]:
    """How many trains run over some section of each line."""
    network, counts = Network(document), Counter[str]()
    for route in (network.whole_route(train) for each in document.timetables for train in each.trains):
        counts.update({network.lines[network.links[Way.link(way)].line].name for way in route.way[route.legs].tolist()})
    return counts


def _with_lines(document: Document, names: list[str]) -> Document:
    lines = tuple(document.lines[document.line_index(name)] for name in names)
    on_lines = dict.fromkeys(each.station for line in lines for each in line.stations)
    network = Network(document)
    wanted, timetables = {network.station_index[key] for key in on_lines}, []
    for whole in document.timetables:
        reached = {
            train.key: wanted.intersection(network.whole_route(train).station.tolist()) for train in whole.trains
        }
        timetable = delete_trains(whole, {key for key, stations in reached.items() if len(stations) < 2})
        timetables.append(replace(timetable, trains=tuple(_on_lines(network, t, names) for t in timetable.trains)))
    keys = [*on_lines, *(call.station for each in timetables for train in each.trains for call in train.calls)]
    read, kept = (sum(len(each.trains) for each in own) for own in (document.timetables, timetables))
    note = Note("read", {"file": document.import_notes[0].values["file"], "trains": kept, "left_out": read - kept})
    part = replace(
        document,
        name=names[0] if len(names) == 1 else document.name,
        stations=tuple(map(document.station, dict.fromkeys(keys))),
        lines=lines,
        timetables=tuple(timetables),
        corridors=tuple(each for each in document.corridors if set(names) >= set(each.lines)),
        doubtful_runs=(),
        import_notes=(note, *document.import_notes[1:]),
    )
    return replace(part, capacity_sections=sections_within(document, part))


def _on_lines(network: Network, train: Train, names: Collection[str]) -> Train:
    """Off these lines it keeps its stated calls alone. A junction at which it joins one stays, as an estimate."""
    route, line_of_call = network.whole_route(train), {}
    for leg in route.legs.tolist():
        line_of_call[int(route.call[leg + 1])] = network.lines[network.links[Way.link(route.way[leg])].line].name
    stays = [(call.line or line_of_call.get(index)) in names for index, call in enumerate(train.calls)]
    calls = (
        call if stays[index] or index == 0 else call._replace(line=None, off_line=True)
        for index, call in enumerate(train.calls)
        if not call.estimated or any(stays[index : index + 2])
    )
    return replace(train, calls=tuple(calls))
