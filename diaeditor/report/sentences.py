"""Conflicts, meetings and capacity as sentences that a planner can act on."""

from collections.abc import Iterable
from functools import cached_property

from diaeditor._i18n import later, tr
from diaeditor.engine.capacity.constraints import Cause
from diaeditor.engine.capacity.stretch import Stretch
from diaeditor.engine.check.verdict import Conflict, ConflictKind, Meeting
from diaeditor.engine.layout import HEADWAY, ONE_TRAIN, system_of
from diaeditor.model.clock import DAY_NAMES
from diaeditor.model.document import Document
from diaeditor.model.encodings import Direction, Way
from diaeditor.model.network import HALT, BlockSystem, Section, Station
from diaeditor.model.route import Network
from diaeditor.model.rules import DEFAULT_ASPECTS
from diaeditor.report.words import BLOCK_WORDS, DIRECTION_WORDS, duration, some_trains, train_name

# Of two trains, `a` is the one ahead.
_OF_TWO_TRAINS: dict[str, str] = {
    ConflictKind.OPPOSING: later("{b} enters the single track {where} against {a}, {short} too early ({rule})."),
    ConflictKind.OVERTAKE: later(
        "{b} overtakes {a} between stations, {where}; a shift of {short} would keep their order."
    ),
    ConflictKind.TRACK: later("No track is free for {b} at {where} while {a} is there; {short} short ({rule})."),
    ConflictKind.ROUTE: later("{b} crosses the path of {a} at {where}, {short} too soon after it ({rule})."),
    ConflictKind.BLOCK: later("{b} is in the same block as {a}, {where}; {short} short ({rule})."),
    ConflictKind.SPACING: later("{b} follows {a} too closely, {where}; {short} short ({rule})."),
    ConflictKind.CONNECTION: later("{b} leaves {where} {short} too early for passengers from {a}."),
    ConflictKind.TURNAROUND: later("{b} leaves {where} {short} too soon after its set arrives as {a}."),
}
_SET_ELSEWHERE = later("{a} ends at {where}, but {b}, which its set is to work next, does not call there.")
_OF_ONE_TRAIN: dict[str, str] = {
    ConflictKind.TRACK: later("{a} has no track for its direction at {where}."),
    ConflictKind.LENGTH: later("{a} is {metres} m too long for its track at {where}."),
    ConflictKind.RUNNING_TIME: later("{a} runs {where} {short} faster than its class can."),
    "blocked": later("{a} runs {where} while it is blocked; {short} would clear it."),
    ConflictKind.MAINTENANCE: later("{a} runs {where} during a maintenance window; {short} would clear it."),
}


def _template(conflict: Conflict) -> str:
    if conflict.kind == ConflictKind.TURNAROUND and not conflict.short:  # no change of time would mend it
        return _SET_ELSEWHERE
    return (_OF_TWO_TRAINS if len(conflict.trains) > 1 else _OF_ONE_TRAIN)[conflict.kind]


_BOTTLENECKS = {
    Cause.STATION_TRACKS: later("{station}, its tracks"),
    Cause.TERMINUS: later("{station}, its tracks"),
    Cause.EVENT_CLAIMS: later("{station}, its crossing moves"),
}


class Narrator:
    """Words the findings about one timetable, which name trains by key and stations by index."""

    def __init__(self, document: Document, timetable: int) -> None:
        self.document, self.index, self.timetable = document, timetable, document.timetables[timetable]

    @cached_property
    def network(self) -> Network:
        return Network(self.document)

    def train(self, key: int, points: tuple[int, int] | None = None) -> str:
        """With `points` of its route, only the portions that are coupled to it there are named with it."""
        train = self.timetable.by_key[key]
        if points is None or not train.partners:
            return train_name(train)
        return train_name(train, self.network.route(train).portions(*points))

    def numbers(self, keys: Iterable[int]) -> list[str]:
        """The bare train numbers, for JSON."""
        return [self.timetable.by_key[key].number for key in keys]

    def station(self, index: int) -> str:
        return self.document.stations[index].name

    def between(self, stations: tuple[int, int]) -> str:
        return "–".join(map(self.station, dict.fromkeys(stations)))

    def conflict(self, conflict: Conflict) -> str:
        names = [self.train(key, points) for key, points in zip(conflict.trains, conflict.points, strict=True)]
        station = conflict.spot.station
        first_sentence = tr(
            _template(conflict),
            a=names[0],
            b=names[-1],
            where=self.between(conflict.stations) if station is None else self.station(station),
            short=duration(conflict.short),
            metres=conflict.short,
            rule=self.rule(conflict),
        )
        sentences = [first_sentence]
        if conflict.kind == ConflictKind.OVERTAKE and conflict.loops:
            loops = ", ".join(map(self._loop, conflict.loops))
            sentences.append(tr("It could take place at: {stations}.", stations=loops))
        elif conflict.kind == ConflictKind.OVERTAKE:
            sentences.append(tr("No station nearby has a loop that it could use."))
        if conflict.uncertain:
            sentences.append(tr("Uncertain: it rests on estimated or rounded times."))
        return " ".join(sentences)

    def _loop(self, index: int) -> str:
        station = self.document.stations[index]
        is_sure = station.tracks and not station.loop_is_assumed
        return station.name if is_sure else tr("{station} (loop assumed)", station=station.name)

    def rule(self, conflict: Conflict) -> str:
        """The figure that the conflict was judged by, and whether that is assumed."""
        if conflict.kind == ConflictKind.ROUTE:
            return tr("crossing moves, {gap} apart", gap=duration(conflict.gap_s))
        link = conflict.spot.link
        if link is None:
            rule, assumed = self._station_rule(self.document.stations[conflict.spot.station or 0])
        else:
            section = self.network.links[link].section
            opposing = conflict.kind == ConflictKind.OPPOSING
            rule, assumed = self._section_rule(section, self._direction_on(link, conflict), opposing)
        return tr("{rule}, assumed", rule=rule) if assumed else rule

    def block_system(self, conflict: Conflict) -> BlockSystem | None:
        """The one that the conflict was judged by. None at a station."""
        link = conflict.spot.link
        if link is None:
            return None
        section = self.network.links[link].section
        if system_of(section, self._direction_on(link, conflict)) == HEADWAY:
            return BlockSystem.HEADWAY
        return BlockSystem(section.block or BlockSystem.AUTOMATIC)

    def _direction_on(self, link: int, conflict: Conflict) -> Direction:
        """Of the train ahead."""
        first, last = conflict.points[0]
        ways = self.network.route(self.timetable.by_key[conflict.trains[0]]).way[first:last].tolist()
        return next((Way.direction(way) for way in ways if Way.link(way) == link), Direction.DOWN)

    def _station_rule(self, station: Station) -> tuple[str, bool]:
        gap, count = duration(self.document.rules.track_gap_s), len(station.tracks)
        if station.kind == HALT and not count:
            return tr("a halt has no loop; {gap} between trains", gap=gap), False
        return tr("tracks: {count}; {gap} between trains", count=count, gap=gap), bool(station.assumed)

    def _section_rule(self, section: Section, direction: Direction, opposing: bool) -> tuple[str, bool]:
        rules, system = self.document.rules, system_of(section, direction)
        if opposing or system == ONE_TRAIN:
            handling_s = rules.handling_for(section.block) if section.handling_s is None else section.handling_s
            rule = tr("handling time {time}", time=duration(handling_s))
            if system == ONE_TRAIN:
                rule = f"{tr(BLOCK_WORDS[section.block or ''])}, {rule}"
            return rule, opposing and "tracks" in section.assumed
        if system == HEADWAY:
            rule = tr("headway {time}", time=duration(section.headway_s or rules.headway_s))
            return rule, section.headway_s is None or "headway_s" in section.assumed
        if section.block in (BlockSystem.CAB, BlockSystem.MOVING):
            return tr(BLOCK_WORDS[section.block]), False
        aspects = section.aspects or DEFAULT_ASPECTS
        rule = tr("{aspects}-aspect automatic block, {blocks} blocks clear", aspects=aspects, blocks=aspects - 1)
        return rule, section.aspects is None

    def meeting(self, meeting: Meeting, crossing: bool) -> str:
        text = (
            later("{a} waits {wait} at {station} to cross {b}.")
            if crossing
            else later("{a} waits {wait} at {station} while {b} overtakes.")
        )
        a = self.train(meeting.waiting, (meeting.waiting_point, meeting.waiting_point))
        b = self.train(meeting.passing, (meeting.passing_point, meeting.passing_point))
        sentence = tr(text, a=a, b=b, wait=duration(meeting.wait_s), station=self.station(meeting.station))
        if meeting.estimated:
            sentence += " " + tr("The passing time is an estimate.")
        return sentence

    def ends(self, stretch: Stretch) -> tuple[str, str]:
        entries = self.document.lines[stretch.line].stations
        positions = stretch.span[::-1] if stretch.against else stretch.span
        one, other = (self.document.station(entries[i].station).name for i in positions)
        return one, other

    def stretch(self, stretch: Stretch) -> str:
        day = "" if stretch.day is None else f", {tr(DAY_NAMES[stretch.day])}"
        return f"{'–'.join(self.ends(stretch))} ({tr(DIRECTION_WORDS[stretch.direction])}{day})"

    def place(self, stations: tuple[int, int], block_km: tuple[float, float] | None) -> str:
        if block_km is None:
            return self.between(stations)
        return tr(
            "{section}, block at km {start:g}–{end:g}",
            section=self.between(stations),
            start=block_km[0],
            end=block_km[1],
        )

    def bottleneck_place(self, stretch: Stretch) -> str:
        bottleneck = stretch.bottleneck
        place = self.place(bottleneck.stations, bottleneck.block_km)
        return tr(_BOTTLENECKS[bottleneck.cause], station=place) if bottleneck.cause in _BOTTLENECKS else place

    def bottleneck(self, stretch: Stretch) -> str:
        if stretch.bottleneck.cause is Cause.TERMINUS:
            return tr(
                "The tracks of {station} set the figure ({tracks} in use). The line alone would allow a train every "
                "{headway}.",
                station=self.between(stretch.bottleneck.stations),
                tracks=stretch.bottleneck.terminus_tracks,
                headway=duration(stretch.line_occupancy_s / stretch.trains),
            )
        trains = some_trains([self.train(key) for key in stretch.bottleneck.trains])
        sentence = tr(
            "{place} sets the figure. Trains concerned: {trains}.",
            place=self.bottleneck_place(stretch),
            trains=trains,
        )
        return " ".join(filter(None, (sentence, self.long_stand(stretch))))

    def long_stand(self, stretch: Stretch) -> str:
        if not stretch.bottleneck.long_stand:
            return ""
        key, station, seconds = stretch.bottleneck.long_stand
        text = later("It keeps the {time} stop of {train} at {station}.")
        return tr(text, time=duration(seconds), train=self.train(key), station=self.station(station))
