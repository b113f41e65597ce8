"""Reads .rdia. docs/file-format.md describes the keys."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial
from itertools import pairwise
from typing import Any

from diaeditor._i18n import tr
from diaeditor.formats.json_node import Node, parse_json
from diaeditor.formats.rdia.capacity import read_capacity_section, read_study_overrides
from diaeditor.formats.rdia.crossing_moves import read_crossing_moves
from diaeditor.formats.rdia.mending import (
    keep_spellings_apart,
    moments_of,
    with_estimates_in_order,
    with_rounding_undone,
)
from diaeditor.formats.rdia.running import class_stock, read_features
from diaeditor.formats.rdia.ways import read_corridor, read_doubtful_run
from diaeditor.model import progress
from diaeditor.model.classes import CLASS_LIMITS, LINE_STYLES, RunningTime, TrainClass
from diaeditor.model.clock import DAILY, DAY, HOUR, LATEST, format_time, parse_days, parse_hours, parse_time
from diaeditor.model.disturbances import DISTURBANCE_FIGURES, WHOLE_FIGURES, Disturbances
from diaeditor.model.document import Document, Note
from diaeditor.model.encodings import DIRECTIONS, Direction
from diaeditor.model.errors import InputError
from diaeditor.model.formation import Coupling
from diaeditor.model.network import (
    MAX_KM,
    MAX_TRACKS,
    SECTION_LIMITS,
    BlockSystem,
    Line,
    LineStation,
    Possession,
    Section,
    Station,
    Track,
    km_out_of_order,
)
from diaeditor.model.print_settings import (
    GRID_NAMES,
    LENIENT_FLAGS,
    PAPERS_MM,
    PRINT_LIMITS,
    STRICT_FLAGS,
    PrintSettings,
)
from diaeditor.model.rules import RULE_LIMITS, UIC_LIMITS, Rules
from diaeditor.model.timetable import MAX_CYCLES, Connection, Pattern, Slot, Timetable, Turnaround
from diaeditor.model.train import Call, Train

VERSION = 1

UNREAD_KEY = "key_unread"  # the code of a note, which is made anew each time that the file is read

# What is typed is held to the model's limits. What an edit works out from it may pass them, and must still open.
_END_OF_CLOCK = 1000 * HOUR
_FURTHEST_KM = 2 * MAX_KM
_LONGEST_RUN_S = 10**9
_CLASS_LIMITS = CLASS_LIMITS | {"rank": (0, 99_999)}

_time = lru_cache(maxsize=2**17)(partial(parse_time, before=_END_OF_CLOCK))


def read_rdia(text: str) -> Document:
    return read_rdia_node(parse_json(text))


def read_strictly(text: str, written: Document) -> None:
    """Refuse the text of a document unless it opens, and gives back the keys that a reader may pass over."""
    reader = _Reader()
    read = reader.document(parse_json(text, typed=False))
    for cause in reader.unread if _count_added(read) < _count_added(written) else ():
        raise InputError(cause)


def _count_added(document: Document) -> int:
    couplings = sum(len(each.couplings) for each in document.timetables)
    lists = (document.corridors, document.doubtful_runs, document.capacity_sections, document.study_overrides)
    return sum(map(len, lists)) + couplings


def times_are_sound(calls: Sequence[Call]) -> bool:
    """Whether there are calls, each with a time, and the times never fall and fit the clock. Most trains' are."""
    latest = 0
    for call in calls:
        arr = call.dep if call.arr is None else call.arr
        dep = arr if call.dep is None else call.dep
        if arr is None or dep is None or not latest <= arr <= dep:
            return False
        latest = dep
    return bool(calls) and latest < _END_OF_CLOCK


def read_rdia_node(root: Node) -> Document:
    if root.text("format") != "rdia":
        raise root.error("format", tr('must be "rdia"; this is not a diaeditor file'))
    version = root.need("version", root.whole("version", 1, 10**9))
    if version > VERSION:
        cause = tr(
            "the file is version {found}, and this diaeditor reads up to {known}; update diaeditor",
            found=version,
            known=VERSION,
        )
        raise root.error("version", cause)
    return _Reader().document(root)


class _Reader:
    """Holds what has been read so far, against which later references are checked."""

    def __init__(self) -> None:
        self.stations: dict[str, Station | None] = {}  # by id and by name; None where a name is shared
        self.lines: set[str] = set()
        self.classes: set[str] = set()
        self.mended: list[Note] = []
        self.unread: list[str] = []  # why keys that look like ours were passed over

    def document(self, root: Node) -> Document:
        self.mended += [Note("spelling_kept_apart", {"name": name}) for name in keep_spellings_apart(root)]
        station_nodes = root.children("stations")
        stations = tuple(map(_station, station_nodes))
        _refuse_repeats(root, "stations", (station.key for station in stations))
        for station in stations:
            self.stations[station.name] = None if station.name in self.stations else station
        self.stations.update({station.key: station for station in stations})
        lines = tuple(self.line(node) for node in root.children("lines"))
        self.lines = _refuse_repeats(root, "lines", (line.name for line in lines))
        stations = tuple(
            replace(station, crossing_moves=read_crossing_moves(node, station, lines, self.station))
            for station, node in zip(stations, station_nodes, strict=True)
        )
        classes = tuple(self.train_class(node) for node in root.children("classes"))
        self.classes = _refuse_repeats(root, "classes", (each.name for each in classes))
        for name in {each.train_class for line in lines for each in line.features if each.train_class} - self.classes:
            raise root.error("speed_limits", tr('"{name}" is not listed under "{list}"', name=name, list="classes"))
        timetables = tuple(map(self.timetable, progress.each(list(root.children("timetables"))))) or (Timetable(""),)
        _refuse_repeats(root, "timetables", (each.name for each in timetables))
        corridors = root.added_children("corridors", ["via"], read_corridor, self.unread)
        doubtful_runs = root.added_children("doubtful_runs", ["options"], read_doubtful_run, self.unread)
        read_section = partial(read_capacity_section, station=self.station, lines=self.lines)
        capacity_sections = root.added_children("capacity_sections", ["from", "to"], read_section, self.unread)
        study_overrides = root.added_children("study_overrides", ["values"], read_study_overrides, self.unread)
        title, description, rules = root.text("name") or "", root.text("description") or "", _rules(root.child("rules"))
        printing = _print_settings(root.child("print"), {each.key for each in stations})
        return Document(
            title,
            stations,
            lines,
            classes,
            timetables,
            rules,
            description,
            self.notes(root),
            root.rest,
            printing,
            _disturbances(root),
            corridors,
            doubtful_runs,
            capacity_sections,
            study_overrides,
        )

    def notes(self, root: Node) -> tuple[Note, ...]:
        nodes = root.children("import_notes")
        saved = (Note(node.required("code"), node.child("values").rest, node.rest) for node in nodes)
        unread = (Note(UNREAD_KEY, {"reason": cause}) for cause in self.unread)
        return (*(note for note in saved if note.code != UNREAD_KEY), *self.mended, *unread)

    def station(self, node: Node, key: str) -> Station:
        name = node.required(key)
        if name not in self.stations:
            raise node.error(key, tr('"{name}" is not listed under "{list}"', name=name, list="stations"))
        station = self.stations[name]
        if station is None:
            raise node.error(key, tr('several stations are named "{name}"; give the id', name=name))
        return station

    def line(self, node: Node) -> Line:
        name, entries, stations = node.required("name"), node.children("stations"), []
        for entry in entries:
            station = self.station(entry, "id" if "id" in entry.rest else "name")
            entry.text("name")
            km = entry.need("km", entry.number("km", -_FURTHEST_KM, _FURTHEST_KM))
            section, assumed = _section(entry.child("section")), entry.added_texts("assumed")
            stations.append(LineStation(station.key, km, section, entry.rest, assumed, entry.sources()))
        stations = with_rounding_undone(stations)
        if (wrong := km_out_of_order([each.km for each in stations])) is not None:
            cause = tr(
                "km {km} is out of order after km {before}", km=stations[wrong].km, before=stations[wrong - 1].km
            )
            raise entries[wrong].error("km", cause)
        bare = Line(name, tuple(stations))
        windows = tuple(self.possession(each, bare) for each in node.children("maintenance"))
        return Line(name, bare.stations, _section(node.child("section")), windows, node.rest, read_features(node))

    def possession(self, node: Node, line: Line) -> Possession:
        one, other = self.station(node, "from").key, self.station(node, "to").key
        if line.span(one, other) is None:
            raise node.error("", tr('no one line runs from "{one}" to "{other}"', one=one, other=other))
        start, end = (node.need(key, node.parsed(key, _time)) for key in ("start", "end"))
        if not 0 < abs(end - start) <= DAY or start - end == DAY:
            raise node.error("end", tr("a maintenance window lasts from a second to 24 hours"))
        return Possession(one, other, start, end, node.choice("direction", Direction), _days(node), node.rest)

    def train_class(self, node: Node) -> TrainClass:
        colour = node.text("colour")
        if colour is not None and not re.fullmatch("#[0-9a-fA-F]{6}", colour):
            raise node.error("colour", tr('"{text}" is not a colour such as #1f77b4', text=colour))
        times = tuple(
            RunningTime(
                self.station(each, "from").key,
                self.station(each, "to").key,
                each.need("run_s", each.number("run_s", 0, _LONGEST_RUN_S)),
                each.number("start_s", 0, _LONGEST_RUN_S) or 0,
                each.number("stop_s", 0, _LONGEST_RUN_S) or 0,
                each.rest,
            )
            for each in node.children("running_times")
        )
        return TrainClass(
            node.required("name"),
            **_figures(node, _CLASS_LIMITS, whole=("rank",)),
            stops=tuple(self.station(Node({"stops": each}, node.place), "stops").key for each in node.texts("stops")),
            stops_everywhere=node.flag("stops_everywhere"),
            freight=node.flag("freight"),
            colour=colour,
            style=node.text("style", LINE_STYLES),
            running_times=times,
            stock=class_stock(node),
            waits_for=_waits(node),
            assumed=node.added_texts("assumed"),
            known=node.sources(),
            extra=node.rest,
        )

    def timetable(self, node: Node) -> Timetable:
        trains = tuple(
            self.train(each, key) for key, each in enumerate(progress.each(list(node.children("trains"))), 1)
        )
        _refuse_repeats(node, "trains", (train.id for train in trains if train.id))
        bare = Timetable(node.text("name") or "", trains)
        connections = tuple(self.connection(each, bare) for each in node.children("connections"))
        turnarounds = tuple(
            Turnaround(
                *_trains_of(each, bare),
                each.number("min_s", 0, DAY),
                each.flag("long"),
                shunted=each.added_flag("shunted"),
                extra=each.rest,
            )
            for each in node.children("turnarounds")
        )
        patterns = tuple(map(self.pattern, node.children("patterns")))
        couplings = node.added_children("couplings", ["portion"], partial(self.coupling, timetable=bare), self.unread)
        return Timetable(bare.name, trains, connections, turnarounds, patterns, node.rest, couplings)

    def coupling(self, node: Node, timetable: Timetable) -> Coupling:
        lead, portion = _trains_of(node, timetable, ("lead", "portion"))
        return Coupling(lead, portion, self.station(node, "from").key, self.station(node, "to").key, node.rest)

    def pattern(self, node: Node) -> Pattern:
        cycle, slots = node.need("cycle_s", node.whole("cycle_s", 1, LATEST)), []
        for each in node.children("slots"):
            count = each.need("count", each.whole("count", 1, min(math.ceil(DAY / cycle), MAX_CYCLES)))
            slots.append(Slot(self.train(each, 0), count))
        return Pattern(node.text("name") or "", cycle, tuple(slots), node.rest)

    def train(self, node: Node, key: int) -> Train:
        number = node.text("number") or ""
        if number:
            node.place += f' ("{number}")'
        name = node.required("class")
        if name not in self.classes:
            raise node.error("class", tr('"{name}" is not listed under "{list}"', name=name, list="classes"))
        entries = node.children("calls")
        calls = tuple(map(self.call, entries))
        if not calls:
            raise node.error("calls", tr("is missing"))
        if not times_are_sound(calls):
            calls = self.in_order(number, calls, entries)
        step = node.whole("time_step_s", 0, HOUR) or 0
        locked = isinstance(node.rest.get("locked"), bool) and node.flag("locked")
        return Train(number, name, calls, _days(node), node.text("id"), step, node.rest, key, locked)

    def in_order(self, number: str, calls: tuple[Call, ...], entries: list[Node]) -> tuple[Call, ...]:
        """Stated times that run backwards are the user's to correct. Estimates are ours, and are moved."""

        def name_at(index: int) -> str:
            station = self.stations[calls[index].station]
            return station.name if station else ""

        for before, moment in pairwise(each for each in moments_of(calls) if not each.estimated):
            if moment.time < before.time:
                cause = tr(
                    "{time} at {station} is earlier than {before} before it; after midnight write 24:00 and on",
                    time=format_time(moment.time),
                    station=name_at(moment.call),
                    before=format_time(before.time),
                )
                raise entries[moment.call].error(moment.key, cause)
        mended = with_estimates_in_order(calls)
        moved = [name_at(index) for index, call in enumerate(calls) if call != mended[index]]
        self.mended.append(Note("estimates_moved", {"train": number or "–", "stations": ", ".join(moved)}))
        return mended

    def call(self, node: Node) -> Call:
        station = self.station(node, "station")
        arr, dep, passing = node.parsed("arr", _time), node.parsed("dep", _time), node.parsed("pass", _time)
        if (passing is None) == (arr is None and dep is None):
            raise node.error("", tr('a call needs "arr" and/or "dep", or else "pass"'))
        if passing is not None:
            arr = dep = passing
        if not node.rest:
            return Call(station.key, arr, dep, passing is not None)
        track = node.text("track", [each.name for each in station.tracks] or None)
        line = node.text("line")
        if line is not None and line not in self.lines:
            raise node.error("line", tr('"{name}" is not listed under "{list}"', name=line, list="lines"))
        details = (node.flag("estimated"), track, line, node.text("reason"), node.flag("off_line"))
        arr_estimated = node.added_flag("arr_estimated")
        return Call(station.key, arr, dep, passing is not None, *details, node.rest or None, arr_estimated)

    def connection(self, node: Node, timetable: Timetable) -> Connection:
        station, trains = self.station(node, "station").key, _trains_of(node, timetable)
        return Connection(
            station, *trains, node.number("transfer_s", 0, DAY), node.number("max_wait_s", 0, DAY), node.rest
        )


def _trains_of(node: Node, timetable: Timetable, keys: tuple[str, str] = ("from", "to")) -> tuple[int, int]:
    one, other = (node.need(key, node.parsed(key, timetable.train_named)).key for key in keys)
    return one, other


def _station(node: Node) -> Station:
    tracks = tuple(
        Track(
            each.required("name"), each.choice("direction", Direction), each.number("length_m", 1, 100_000), each.rest
        )
        for each in node.children("tracks")
    )
    if len(tracks) > MAX_TRACKS:
        raise node.error("tracks", tr("a station may have up to {count} tracks", count=MAX_TRACKS))
    _refuse_repeats(node, "tracks", (track.name for track in tracks))
    kind, assumed = node.text("kind"), node.texts("assumed")
    return Station(node.required("name"), node.text("id"), tracks, kind, assumed, node.rest, node.sources())


def _waits(node: Node) -> dict[str, float]:
    if not isinstance(node.rest.get("waits_for_s"), dict):
        return {}
    waits = node.child("waits_for_s")
    return {unicodedata.normalize("NFC", name): waits.number(name, 0, DAY) or 0 for name in list(waits.rest)}


def _section(node: Node) -> Section:
    listed = node.child("signals_km")
    signals = {side: listed.numbers(side, -MAX_KM, MAX_KM) for side in DIRECTIONS if side in listed.rest}
    for key in listed.rest:
        raise listed.error(key, tr("{value} is not one of: {choices}", value=key, choices=", ".join(DIRECTIONS)))
    limits = {key: limit for key, limit in SECTION_LIMITS.items() if key != "speed_kmh"}
    return Section(
        speed_kmh=node.added_number("speed_kmh", *SECTION_LIMITS["speed_kmh"]),
        **_figures(node, limits, whole=("tracks", "aspects", "buffer_blocks")),
        block=node.choice("block", BlockSystem),
        signals_km=signals or None,
        speed_steps_kmh=node.numbers("speed_steps_kmh", 0, 1000) or None,
        assumed=node.texts("assumed"),
        known=node.sources(),
        extra=node.rest,
    )


def _rules(node: Node) -> Rules:
    values = _figures(node, RULE_LIMITS)
    if traffic := node.text("traffic", UIC_LIMITS):
        values["traffic"] = traffic
    return Rules(**values, stated=frozenset(values), extra=node.rest)


def _disturbances(root: Node) -> Disturbances:
    if not isinstance(root.rest.get("disturbances"), dict):
        return Disturbances()
    node, limits = root.child("disturbances"), {name: figure[1:] for name, figure in DISTURBANCE_FIGURES.items()}
    return Disturbances(_figures(node, limits, WHOLE_FIGURES), node.rest)


def _print_settings(node: Node, stations: set[str]) -> PrintSettings:
    values = _figures(node, PRINT_LIMITS, whole=("station_sheets",))
    values.update({key: node.flag(key) for key in STRICT_FLAGS})
    texts = {
        "grid": node.text("grid", GRID_NAMES),
        "paper": node.text("paper", PAPERS_MM),
        "in_force": node.text("in_force"),
    }
    values.update({key: text for key, text in texts.items() if text})
    values.update(_lenient_print_keys(node, stations))
    return PrintSettings(**values, extra=node.rest)


def _lenient_print_keys(node: Node, stations: set[str]) -> dict[str, Any]:
    """A file may have used these keys for something of its own, which is then left unread and kept."""
    values: dict[str, Any] = {key: node.flag(key) for key in LENIENT_FLAGS if isinstance(node.rest.get(key), bool)}
    if isinstance(node.rest.get("against"), str):
        values["against"] = node.text("against") or ""
    if isinstance(hours := node.rest.get("hours"), str):
        with suppress(InputError):
            values["hours"] = parse_hours(hours)
            node.text("hours")
    if all(isinstance(key := node.rest.get(end), str) and key in stations for end in ("from", "to")):
        values["between"] = node.text("from"), node.text("to")
    return values


def _figures(node: Node, limits: dict[str, Any], whole: tuple[str, ...] = ()) -> dict[str, Any]:
    values = {key: (node.whole if key in whole else node.number)(key, *limit) for key, limit in limits.items()}
    return {key: value for key, value in values.items() if value is not None}


def _days(node: Node) -> int:
    days = node.parsed("days", parse_days)
    return DAILY if days is None else days


def _refuse_repeats(node: Node, key: str, names: Iterable[str]) -> set[str]:
    seen = set()
    for name in names:
        if name in seen:
            raise node.error(key, tr('"{name}" stands twice', name=name))
        seen.add(name)
    return seen
