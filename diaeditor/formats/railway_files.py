"""Reads a railway from a folder with one TOML file for each line. docs/reference/railway.md describes the keys."""

import tomllib
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import pairwise
from pathlib import Path
from typing import Any

from diaeditor._i18n import tr
from diaeditor.formats.files import decode, read_bytes
from diaeditor.formats.json_node import Node
from diaeditor.formats.rdia.capacity import read_capacity_section
from diaeditor.model.capacity_edits import why_nowhere
from diaeditor.model.capacity_sections import CapacitySection
from diaeditor.model.classes import CLASS_LIMITS
from diaeditor.model.document import Document
from diaeditor.model.encodings import DIRECTIONS, Direction
from diaeditor.model.errors import InputError
from diaeditor.model.named_ways import Corridor
from diaeditor.model.network import (
    MAX_KM,
    MAX_TRACKS,
    SECTION_LIMITS,
    BlockSystem,
    Line,
    LineStation,
    Section,
    Station,
    Track,
    km_out_of_order,
    line_of_sections,
)
from diaeditor.model.railway import ClassFacts, LineUse, Railway, TrafficKind
from diaeditor.model.route import Network

CLASSES_FILE, CORRIDORS_FILE, SECTIONS_FILE = "_classes.toml", "_corridors.toml", "_capacity_sections.toml"
_WHOLE_FIGURES = ("tracks", "aspects", "buffer_blocks")
_TRAFFIC = [each.value for each in TrafficKind]


@dataclass
class _Facts:
    """Where the figures of a file, or of one row of it, come from. What is neither assumed nor sourced is stated."""

    assumed: tuple[str, ...] = ()
    sources: dict[str, str] = field(default_factory=dict)

    def within(self, node: Node) -> "_Facts":
        """With what a row says of its own figures."""
        listed = node.child("sources")
        sources = {name: listed.required(name) for name in list(listed.rest)}
        inherited = tuple(name for name in self.assumed if name not in sources)
        return _Facts(inherited + node.texts("assumed"), self.sources | sources)

    def of(self, figures: Collection[str]) -> dict[str, Any]:
        """The `assumed` and `known` of a value that has these figures."""
        return {
            "assumed": tuple(name for name in figures if name in self.assumed),
            "known": {name: self.sources[name] for name in figures if name in self.sources.keys() - self.assumed},
        }


@dataclass
class _StationRow:
    """A station, gathered from every line that lists it."""

    station: Station
    track_count: int | None = None
    loop: bool | None = None
    facts: _Facts = field(default_factory=_Facts)
    running_lines: list[int] = field(default_factory=list)  # the tracks of each section that meets there


def read_railway(folder: Path, usual_classes: tuple[ClassFacts, ...] = ()) -> Railway:
    """`usual_classes` follow the folder's own."""
    others = (CLASSES_FILE, CORRIDORS_FILE, SECTIONS_FILE)
    paths = sorted(path for path in folder.glob("*.toml") if path.name not in others)
    if not paths:
        raise InputError(tr("this is not a folder with a .toml file for each line")).within(folder)
    reader = _Reader()
    for path in paths:
        with _opened(path) as root:
            reader.read_line(root)
    if (folder / CORRIDORS_FILE).exists():
        with _opened(folder / CORRIDORS_FILE) as root:
            for node in root.children("corridors"):
                reader.read_corridor(node)
    stations = tuple(map(_with_tracks, reader.stations.values()))
    document = Document(folder.name, stations, tuple(reader.lines), corridors=tuple(reader.corridors))
    if (folder / SECTIONS_FILE).exists():
        with _opened(folder / SECTIONS_FILE) as root:
            network = Network(document)
            sections = (_capacity_section(node, network) for node in root.children("capacity_sections"))
            document = replace(document, capacity_sections=tuple(sections))
    return Railway(
        document,
        tuple(reader.uses),
        reader.spellings,
        frozenset(reader.without_platform),
        reader.corridor_spellings,
        read_classes(folder) + usual_classes,
    )


def read_classes(folder: Path) -> tuple[ClassFacts, ...]:
    if not (folder / CLASSES_FILE).exists():
        return ()
    with _opened(folder / CLASSES_FILE) as root:
        return tuple(map(_class_facts, root.children("classes")))


@contextmanager
def _opened(path: Path) -> Iterator[Node]:
    try:
        try:
            root = Node(tomllib.loads(decode(read_bytes(path))))
        except (tomllib.TOMLDecodeError, RecursionError) as error:
            raise InputError(tr("is not valid TOML ({reason})", reason=error)) from None
        yield root
        _refuse_unknown(root)
    except InputError as error:
        raise error.within(path) from None


def _refuse_unknown(node: Node) -> None:
    """A misspelt key would otherwise leave a figure at its default, in silence."""
    for key in node.rest:
        raise node.error(key, tr("is not a key of a railway's file"))


class _Reader:
    def __init__(self) -> None:
        self.stations: dict[str, _StationRow] = {}
        self.lines: list[Line] = []
        self.uses: list[LineUse] = []
        self.corridors: list[Corridor] = []
        self.spellings: dict[str, tuple[str, ...]] = {}
        self.corridor_spellings: dict[str, str] = {}
        self.without_platform: set[str] = set()

    def read_line(self, root: Node) -> None:
        name, facts, rows = root.required("name"), _Facts().within(root), root.children("stations")
        if any(line.name == name for line in self.lines):
            raise root.error("name", tr('"{name}" stands twice', name=name))
        if len(rows) < 2:
            raise root.error("stations", tr("a line needs at least two stations"))
        entries: list[LineStation] = []
        yards: dict[str, str] = {}
        turned_at: set[str] = set()
        section = Section()
        for row in rows:
            own_facts = facts.within(row)
            key = self._read_station(row, own_facts)
            if entries and entries[-1].station == key:
                raise row.error("name", tr('"{name}" stands twice', name=key))
            if yard := row.text("yard"):
                yards[key] = yard
            if row.flag("turned"):
                turned_at.add(key)
            section = _onward(row.child("onward"), facts).over(section)
            km = row.need("km", row.number("km", -MAX_KM, MAX_KM))
            entries.append(LineStation(key, km, section, **own_facts.of(["km"])))
            _refuse_unknown(row)
        if (wrong := km_out_of_order([each.km for each in entries])) is not None:
            cause = tr("km {km} is out of order after km {before}", km=entries[wrong].km, before=entries[wrong - 1].km)
            raise rows[wrong].error("km", cause)
        for here, there in pairwise(entries):
            for end in (here, there):
                self.stations[end.station].running_lines.append(here.section.tracks or 2)
        self.lines.append(line_of_sections(Line(name, tuple(entries)), [each.section for each in entries[:-1]]))
        self.uses.append(replace(_use(root), yards=yards, turned_at=frozenset(turned_at)))

    def _read_station(self, row: Node, facts: _Facts) -> str:
        station = Station(row.required("name"), row.text("id") or None)
        known = self.stations.setdefault(station.key, _StationRow(station))
        count, has_loop = row.whole("station_tracks", 1, MAX_TRACKS), "loop" in row.rest
        loop = row.flag("loop") if has_loop else None
        if count is not None or has_loop:
            if (known.track_count, known.loop) not in ((None, None), (count, loop)):
                raise row.error("station_tracks", tr("another line gives {name} other tracks", name=station.name))
            known.track_count, known.loop, known.facts = count, loop, facts
        if kind := row.text("kind"):
            known.station = replace(known.station, kind=kind)
        if place := row.numbers("map_at", -MAX_KM, MAX_KM):
            known.station = replace(known.station, extra={"map_at": list(place)})
        if "platform" in row.rest and not row.flag("platform"):
            self.without_platform.add(station.key)
        self.spellings[station.key] = self.spellings.get(station.key, ()) + row.texts("spellings")
        return station.key

    def read_corridor(self, node: Node) -> None:
        corridor = Corridor(node.required("name"), node.texts("via"), node.texts("lines"))
        if len(corridor.via) < 2:
            raise node.error("via", tr("a corridor needs at least two stations"))
        for key in (key for key in corridor.via if key not in self.stations):
            raise node.error("via", tr('there is no station "{name}"', name=key))
        for name in corridor.lines:
            Document(lines=tuple(self.lines)).line_index(name)
        self.corridor_spellings |= dict.fromkeys(node.texts("spellings"), corridor.name)
        self.corridors.append(corridor)
        _refuse_unknown(node)


def _capacity_section(node: Node, network: Network) -> CapacitySection:
    def station(node: Node, key: str) -> Station:
        if (name := node.required(key)) not in network.station_index:
            raise node.error(key, tr('there is no station "{name}"', name=name))
        return network.stations[network.station_index[name]]

    section = read_capacity_section(node, station, [line.name for line in network.lines])
    _refuse_unknown(node)
    if reason := why_nowhere(network, section):
        raise node.error("", reason)
    return section


def _onward(node: Node, facts: _Facts) -> Section:
    """The figures that change from a station on."""
    figures: dict[str, Any] = {
        name: (node.whole if name in _WHOLE_FIGURES else node.number)(name, *limits)
        for name, limits in SECTION_LIMITS.items()
        if name in node.rest
    }
    figures |= {"block": node.choice("block", BlockSystem)} if "block" in node.rest else {}
    section = Section(**figures, **facts.within(node).of(figures))
    _refuse_unknown(node)
    return section


def _use(root: Node) -> LineUse:
    carries = frozenset(
        TrafficKind(Node({"carries": each}).text("carries", _TRAFFIC)) for each in root.texts("carries")
    )
    spellings, only = root.texts("spellings"), root.choice("only", Direction)
    return LineUse(spellings, carries or LineUse.carries, root.flag("exclusive"), root.flag("high_speed"), only)


def _with_tracks(row: _StationRow) -> Station:
    """From a number of tracks, or from no more than whether there is a loop."""
    running_lines, facts = max(row.running_lines), row.facts
    if row.track_count is None and row.loop is None:
        return row.station
    count = row.track_count or running_lines * (2 if row.loop else 1)
    # On plain double track each direction has its own main line and loop. At a junction or an end any may serve.
    by_direction = running_lines == 2 and (len(row.running_lines) == 2 or count == 2)
    pairs = min(count // 2, 2) if by_direction else 0
    directions = [*DIRECTIONS * pairs, *[None] * (count - 2 * pairs)]
    tracks = tuple(Track(str(number), direction) for number, direction in enumerate(directions, 1))

    counted = facts.of(["station_tracks" if row.track_count else "loop"])
    guessed = bool(counted["assumed"]) or (row.track_count is None and bool(row.loop))
    source = next(iter(counted["known"].values()), None)
    known = {"tracks": source} if source and not guessed else {}
    known |= facts.of(["loop"] if row.loop else [])["known"]
    return replace(row.station, tracks=tracks, assumed=("tracks",) if guessed else (), known=known)


def _class_facts(node: Node) -> ClassFacts:
    figures: dict[str, Any] = {
        name: (node.whole if name == "rank" else node.number)(name, *CLASS_LIMITS[name])
        for name in ("rank", "speed_kmh", "length_m", "dwell_s")
        if name in node.rest
    }
    traffic = node.text("traffic", _TRAFFIC)
    facts = ClassFacts(
        node.texts("words"),
        TrafficKind(traffic) if traffic else None,
        couple=node.flag("couple"),
        **figures,
        **_Facts().within(node).of(figures.keys() & {"length_m"}),
    )
    _refuse_unknown(node)
    return facts
