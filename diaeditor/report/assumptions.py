"""What a verdict rests on that nobody has stated, and which rules it could not check."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from diaeditor._i18n import later, tr
from diaeditor.engine import facts
from diaeditor.engine.check.verdict import Verdict
from diaeditor.engine.layout import cab_steps, tracks_of_stations
from diaeditor.engine.rules.shared_visits import leaves_its_track
from diaeditor.model.capacity_edits import why_nowhere
from diaeditor.model.document import Document, Note
from diaeditor.model.doubtful_runs import doubts
from diaeditor.model.encodings import Days
from diaeditor.model.facts import FactKind
from diaeditor.model.figures import Figure
from diaeditor.model.network import BlockSystem, Section
from diaeditor.model.route import Network
from diaeditor.model.rules import Rules
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import CLEAR_BLOCKS
from diaeditor.model.workings import joints
from diaeditor.planning.reschedule.case import HELD
from diaeditor.report.fact_table import FIGURE_WORDS, Row, fact_table, figure_name, sections_text
from diaeditor.report.import_notes import WARNING_NOTES, note_text
from diaeditor.report.routings import doubt_text
from diaeditor.report.words import Json, duration, some, some_trains, train_name

_MOST_ALIKE, _EXAMPLES = 5, 2  # more notes of one kind are folded into a sentence that quotes the first few
# What the reader of .rdia files passed over or told apart.
_READER_WARNINGS = {
    "key_unread": later("A key of the file was kept, but could not be used: {reason}"),
    "spelling_kept_apart": later('Two names differ only in how Unicode spells them; one is now "{name}".'),
}
# An assumed figure, by why it is assumed.
_ASSUMED = {
    (Figure.TRACKS, facts.DEFAULT): later("{place}: taken as {value}, because none is stated."),
    (Figure.TRACKS, facts.NO_SOURCE): later("{place}: taken as {value}; no source gives it."),
    (Figure.BLOCK, facts.DEFAULT): later("{place}: taken as {value}, because none is stated."),
    (Figure.BLOCK, facts.NO_SOURCE): later("{place}: taken as {value}; no source gives it."),
    (Figure.ASPECTS, facts.DEFAULT): later("{place}: taken as {value} aspects, because none are stated."),
    (Figure.HEADWAY, facts.DEFAULT): later("{place}: a headway of {value}, the default, because none is stated."),
    (Figure.HEADWAY, facts.NO_SOURCE): later("{place}: a headway of {value} is assumed; no source gives it."),
    (Figure.HEADWAY, facts.CLOSEST_GAP): later(
        "{place}: a headway of {value}, inferred from the closest gap that the timetable commonly uses. "
        "That only bounds the real one."
    ),
    (Figure.HEADWAY, facts.NO_CLOSER): later(
        "{place}: a headway of {value}, a usual planning figure; no trains run closer."
    ),
    (Figure.HANDLING, facts.CLOSEST_GAP): later(
        "{place}: a handling time of {value}, inferred from the closest crossings and the rounding of their times. "
        "That only bounds the real one."
    ),
    (Figure.HANDLING, facts.NO_SOURCE): later("{place}: a handling time of {value} is assumed; no source gives it."),
    (Figure.SPEED, facts.NO_SOURCE): later("{place}: a line speed of {value} km/h is assumed; no source gives it."),
    (Figure.STATION_TRACKS, facts.INFERRED): later(
        "Loops, with the fewest tracks that the timetable needs, are inferred at {place}."
    ),
    (Figure.STATION_TRACKS, facts.NO_SOURCE): later("The number of station tracks is assumed at {place}."),
    (Figure.STATION_TRACKS, facts.LOOP_KNOWN): later(
        "A loop is known, and the number of tracks is assumed, at {place}."
    ),
    (Figure.KM, facts.ESTIMATED): later("The km is estimated at {place}."),
}
_INFERRED_TRACKS = {
    1: later("{place}: single track, inferred because opposing trains meet only at stations."),
    2: later("{place}: double track, since opposing trains meet between stations or nothing shows otherwise."),
}


class Subject(Enum):
    """Where in the document an assumption can be corrected."""

    FACTS = auto()  # the table of facts, for the whole railway
    SHOWN_FACTS = auto()  # the same, for the diagram on show
    ROUTING = auto()
    TRACK_LENGTHS = auto()
    TRAIN_TRACKS = auto()  # which track a train takes at a station
    CAPACITY_SECTIONS = auto()
    CLASSES = auto()
    STOCK = auto()
    RULES = auto()
    TIMES = auto()


@dataclass(frozen=True)
class Assumption:
    text: str
    subject: Subject | None = None  # None where there is nothing to correct, as for a note of the import
    names: tuple[str, ...] = ()  # of the stations or classes
    inferred: bool = False  # so it can be confirmed
    warning: bool = False  # something was not checked or not read
    field: str = ""  # of the classes
    figure: Figure | None = None  # in the table of facts
    in_table: bool = False  # that table says all that this does
    folded: tuple[str, ...] = ()  # the like sentences for which this one stands


def assumptions(
    document: Document, index: int, verdict: Verdict | None, stall_cause: str | None = None
) -> list[Assumption]:
    """`stall_cause` is why the first of the verdict's stalling trains cannot make its run."""
    table, timetable = fact_table(document, index), document.timetables[index]
    return [
        *_of_assumed(table),
        *_of_known(table),
        *(Assumption(doubt_text(document, doubt), Subject.ROUTING) for doubt in doubts(document, index)),
        *_of_signalling(document),
        *_of_stations(document),
        *_of_capacity_sections(document),
        *_of_classes(document, timetable),
        *_of_times(timetable, verdict),
        *(_of_unchecked_trains(timetable, verdict, stall_cause) if verdict else ()),
        *_of_open_tracks(document, verdict),
        *_of_turnarounds(document, timetable),
        *_of_slow_orders(timetable),
        *_of_short_stops(document, timetable),
        _of_rules(document.rules),
        *_of_notes(document.import_notes),
    ]


def assumptions_json(found: Sequence[Assumption]) -> Json:
    return {
        "assumed": [each.text for each in found if not each.warning],
        "warnings": [each.text for each in found if each.warning],
    }


def _of_assumed(table: Sequence[Row]) -> Iterator[Assumption]:
    for row in table:
        if row.kind is not FactKind.ASSUMED:
            continue
        why = row.facts[0].source
        if why == facts.UNCHECKED:
            continue  # a warning says what is not checked there
        if (row.figure, why) == (Figure.TRACKS, facts.INFERRED):
            text = _INFERRED_TRACKS[row.values[0]]
        elif row.figure is Figure.TRAIN_LENGTH:
            text = later("{place}: trains are taken to be {value} m long.")
        else:
            text = _ASSUMED.get((row.figure, why), later("{place}: assumed. {figure}: {value}."))
        value = row.value_text(duration) if row.figure in (Figure.HEADWAY, Figure.HANDLING) else row.value_text()
        text = tr(text, place=row.place, value=value, figure=tr(FIGURE_WORDS[row.figure]))
        yield Assumption(text, Subject.FACTS, figure=row.figure, in_table=True)


def _of_known(table: Sequence[Row]) -> Iterator[Assumption]:
    for figure in Figure:
        rows = [row for row in table if row.figure is figure]
        if known := [row for row in rows if row.kind is FactKind.KNOWN]:
            text = tr(
                "{figure}: known for {known} of {count}. Sources: {sources}.",
                figure=figure_name(figure),
                known=sum(len(row.facts) for row in known),
                count=sum(len(row.facts) for row in rows),
                sources=some(list(dict.fromkeys(source for row in known for source in row.sources)), 3),
            )
            yield Assumption(text, Subject.FACTS, figure=figure, in_table=True)


def _of_signalling(document: Document) -> Iterator[Assumption]:
    places: dict[tuple[str, bool], list[tuple[int, int]]] = {}
    for link in Network(document).links:
        if text := _signalling(link.section, document.rules):
            places.setdefault((text, facts.by_headway(link.section)), []).append((link.line, link.index))
    for (text, unchecked), own in places.items():
        yield Assumption(
            f"{sections_text(document, own)}: {text}", Subject.FACTS, warning=unchecked, figure=Figure.BLOCK
        )


def _signalling(section: Section, rules: Rules) -> str | None:
    if section.block == BlockSystem.CAB:
        steps, buffer = cab_steps(section)
        text = later("cab signalling with steps of {steps}, 0 km/h and {buffer} buffer blocks.")
        return tr(text, steps=", ".join(f"{step:g}" for step in steps), buffer=buffer)
    if section.block == BlockSystem.MOVING:
        return tr(
            "moving block; a class that states no braking brakes at {braking:g} m/s².", braking=rules.braking_m_s2
        )
    if facts.by_headway(section):
        return tr(
            "block occupancy is not checked, only the headway; it needs the block system "
            "and its block length or signals."
        )
    return None


def _of_notes(notes: Sequence[Note]) -> Iterator[Assumption]:
    by_code: dict[str, list[str]] = {}
    for note in notes:
        own = _READER_WARNINGS.get(note.code)
        text = tr(own, **{"reason": "", "name": "", **note.values}) if own else note_text(note)
        by_code.setdefault(note.code, []).append(text)
    for code, texts in by_code.items():
        warning = code in WARNING_NOTES or code in _READER_WARNINGS
        if len(texts) <= _MOST_ALIKE:
            yield from (Assumption(text, warning=warning) for text in texts)
        else:
            more = tr("More like these: {count}.", count=len(texts) - _EXAMPLES)
            yield Assumption(" ".join([*texts[:_EXAMPLES], more]), warning=warning, folded=tuple(texts))


def _of_stations(document: Document) -> Iterator[Assumption]:
    on_lines = {each.station for line in document.lines for each in line.stations}
    stations = [station for station in document.stations if station.key in on_lines]
    with_tracks = zip(document.stations, tracks_of_stations(Network(document)), strict=True)
    if unknown := [station for station, tracks in with_tracks if station.key in on_lines and not tracks]:
        text = later(
            "Station tracks are not checked at {stations}: trains may stand, overtake and "
            "cross there. It needs their tracks."
        )
        text = tr(text, stations=some([station.name for station in unknown]))
        yield Assumption(text, Subject.FACTS, warning=True, figure=Figure.STATION_TRACKS)
    if unmeasured := [station for station in stations if any(track.length_m is None for track in station.tracks)]:
        text = tr(
            "Train length is not checked at {stations}; it needs their effective lengths.",
            stations=some([station.name for station in unmeasured]),
        )
        yield Assumption(text, Subject.TRACK_LENGTHS, names=tuple(station.key for station in unmeasured), warning=True)


def _of_capacity_sections(document: Document) -> Iterator[Assumption]:
    network = Network(document)
    for number, section in enumerate(document.capacity_sections, 1):
        if reason := why_nowhere(network, section):
            text = tr("Capacity section {number} cannot be measured: {reason}.", number=number, reason=reason)
            yield Assumption(text, Subject.CAPACITY_SECTIONS, warning=True)


def _of_classes(document: Document, timetable: Timetable) -> Iterator[Assumption]:
    used = {train.train_class for train in timetable.trains}
    classes = [each for each in document.classes if each.name in used]

    if untimed := tuple(each.name for each in classes if not (each.speed_kmh or each.running_times or each.stock)):
        text = later("{classes}: running times are not checked; it needs a speed or standard running times.")
        text = tr(text, classes=some(untimed))
        yield Assumption(text, Subject.CLASSES, names=untimed, warning=True, field="speed_kmh")

    if with_stock := tuple(each.name for each in classes if each.stock):
        text = later("{classes}: blocks are held as the speed curve gives it, stretched to the timetable.")
        text = tr(text, classes=some(with_stock))
        guessed = tuple(each.name for each in classes if each.stock and each.stock.assumed)
        if guessed:
            text += " " + tr("Some figures of their rolling stock are assumed.")
        yield Assumption(text, Subject.STOCK, names=guessed or with_stock)

    if without_dwell := tuple(each.name for each in classes if each.dwell_s is None):
        text = later("{classes}: no minimum dwell is stated, so for capacity a wait may shrink to nothing.")
        text = tr(text, classes=some(without_dwell))
        yield Assumption(text, Subject.CLASSES, names=without_dwell, field="dwell_s")


def _of_times(timetable: Timetable, verdict: Verdict | None) -> Iterator[Assumption]:
    if step_s := max((train.time_step_s for train in timetable.trains), default=0):
        text = tr(
            "Imported times are rounded to {step}; a conflict that the rounding could explain is "
            "uncertain. Confirm to take them as exact.",
            step=duration(step_s),
        )
        yield Assumption(text, Subject.TIMES, inferred=True)
    if verdict and verdict.estimated_times:
        text = tr("Estimated passing times: {count}. Drag one to state it.", count=verdict.estimated_times)
        yield Assumption(text, Subject.TIMES)
    if arrivals := sum(call.arr_estimated for train in timetable.trains for call in train.calls):
        text = tr("Estimated arrivals, where only the departure is stated: {count}.", count=arrivals)
        yield Assumption(text, Subject.TIMES)


def _of_unchecked_trains(timetable: Timetable, verdict: Verdict, stall_cause: str | None) -> Iterator[Assumption]:
    if verdict.flooded:
        text = later(
            "There are too many conflicts to list, among {count} trains or more. Station tracks, overtakes and "
            "crossings are checked once there are fewer."
        )
        yield Assumption(tr(text, count=verdict.flooded), warning=True)
    if stall_cause:
        stalling = [timetable.by_key[key] for key in verdict.stalling if key in timetable.by_key]
        names = [train_name(train) for train in stalling]
        text = later("These trains cannot make their run, and are checked at even speed: {trains}. {train}: {cause}.")
        text = tr(text, trains=some_trains(names), train=names[0], cause=stall_cause)
        yield Assumption(text, Subject.STOCK, names=(stalling[0].train_class,), warning=True)
    if verdict.trains_off_lines:
        text = later("Trains that run over no known section, and are checked only at stations: {count}.")
        yield Assumption(tr(text, count=verdict.trains_off_lines), warning=True)


def _of_open_tracks(document: Document, verdict: Verdict | None) -> Iterator[Assumption]:
    if verdict and verdict.open_track_choices:
        stations = [document.stations[index] for index in verdict.open_track_choices]
        text = tr(
            "Crossing moves that name a track are not checked at {stations} for trains whose track is open. "
            "Choose their tracks in the station view.",
            stations=some([station.name for station in stations]),
        )
        yield Assumption(text, Subject.TRAIN_TRACKS, names=tuple(station.key for station in stations), warning=True)


def _of_turnarounds(document: Document, timetable: Timetable) -> Iterator[Assumption]:
    stabled, on_other_days = [], []
    for turnaround, joint in joints(timetable):
        arriving, departing = timetable.by_key[turnaround.arriving], timetable.by_key[turnaround.departing]
        name = f"{train_name(arriving)}→{train_name(departing)}"
        station = document.station(arriving.calls[joint.arriving_call].station)
        if not Days.shared(arriving.days, departing.days, joint.days):
            on_other_days.append(name)
        elif station.tracks and leaves_its_track(document, timetable, turnaround, joint):
            stabled.append(f"{name} ({station.name})")
    if stabled:
        text = later("These sets are taken to leave their track while they turn: {links}. See the Rules table.")
        yield Assumption(tr(text, links=some(stabled)), Subject.RULES)
    if on_other_days:
        text = later("These linked trains have no day on which one follows the other: {links}.")
        yield Assumption(tr(text, links=some(on_other_days)), warning=True)


def _of_slow_orders(timetable: Timetable) -> Iterator[Assumption]:
    slowed = [
        train_name(train)
        for train in timetable.trains
        if any(call.extra and CLEAR_BLOCKS in call.extra for call in train.calls)
    ]
    if slowed:
        text = later("These trains run under a slow order, and are checked with fewer blocks clear there: {trains}.")
        yield Assumption(tr(text, trains=some_trains(slowed)), warning=True)


def _of_short_stops(document: Document, timetable: Timetable) -> Iterator[Assumption]:
    dwell_s = {each.name: each.dwell_s or 0 for each in document.classes}
    stops = []
    for train in timetable.trains:
        least_s = dwell_s[train.train_class] - train.time_step_s  # rounding may have taken that much
        if least_s <= 0:
            continue
        for call in train.calls[1:-1]:
            if not call.passes and call.last - call.first < least_s and call.reason != HELD:
                stops.append(f"{train_name(train)} ({document.station(call.station).name})")
    if stops:
        text = later("These stops are shorter than the class's dwell: {stops}.")
        yield Assumption(tr(text, stops=some(stops)), warning=True)


def _of_rules(rules: Rules) -> Assumption:
    text = tr(
        "Rules: sighting {sighting:g} m, overlap {overlap:g} m, setup {setup:g} s, release {release:g} s, "
        "{gap:g} s between trains on a station track, utilisation {utilisation:g}.",
        sighting=rules.sighting_m,
        overlap=rules.overlap_m,
        setup=rules.setup_s,
        release=rules.release_s,
        gap=rules.track_gap_s,
        utilisation=rules.utilisation,
    )
    return Assumption(text, Subject.RULES)
