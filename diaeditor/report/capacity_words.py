"""A stretch's capacity in a planner's words. The bar, the panels, the study and the commands all quote it from here."""

from collections.abc import Sequence

from diaeditor._i18n import later, tr
from diaeditor.engine import facts
from diaeditor.engine.capacity.stretch import Quote, Stretch
from diaeditor.model.clock import DAY, format_hours
from diaeditor.model.facts import FactKind
from diaeditor.model.figures import Figure
from diaeditor.model.rules import EMU_UTILISATION
from diaeditor.model.tables import Table, Value
from diaeditor.report.fact_table import FACT_WORDS, Row, figure_name, folded
from diaeditor.report.sentences import Narrator
from diaeditor.report.words import duration, some

ASSUMED_MARK = "◇"  # as on an uncertain conflict
_MOST_FACTS = 3
_MANY_PART_WAY = 0.1  # the share of short workings from which they are worth a sentence
_TIMES = (Figure.HEADWAY, Figure.HANDLING)
_VALUES = {  # the values of other figures are words that explain themselves
    Figure.HEADWAY: later("a headway of {value}"),
    Figure.HANDLING: later("a handling time of {value}"),
    Figure.ASPECTS: later("{value} aspects"),
    Figure.STATION_TRACKS: later("station tracks: {value}"),
    Figure.TRAIN_LENGTH: later("a train length of {value} m"),
}
_RESTS_ON = {
    FactKind.ASSUMED: later("It rests on an assumption: {facts}."),
    FactKind.KNOWN: later("It rests on known figures: {facts}."),
    FactKind.STATED: later("It rests on stated figures: {facts}."),
}


def marked(text: object, stretch: Stretch) -> str:
    """A figure, with the mark that it must carry wherever it appears if it rests on an assumption."""
    return f"{text} {ASSUMED_MARK}" if stretch.rests_on is FactKind.ASSUMED else str(text)


def range_text(quote: Quote) -> str:
    return "{}–{}".format(*quote.plausible) if quote.plausible else ""


def load_text(stretch: Stretch) -> str:
    return "–" if stretch.load is None else f"{stretch.load:.0%}"


def trains_text(quote: Quote) -> str:
    return f"{round(quote.trains, 1):g}"


def capacity_text(stretch: Stretch) -> str:
    """Such as "about 247 trains a day each way ◇ (assumed; 160–290 is plausible)"."""
    quote = stretch.quote
    unit = later("{count} trains an hour each way") if quote.per_hour else later("{count} trains a day each way")
    text = tr(unit, count=quote.capacity)
    if stretch.rests_on is not FactKind.ASSUMED:
        return text
    if quote.plausible:
        with_range = later("about {capacity} {mark} (assumed; {range} is plausible)")
        return tr(with_range, capacity=text, mark=ASSUMED_MARK, range=range_text(quote))
    return tr("about {capacity} {mark} (assumed)", capacity=text, mark=ASSUMED_MARK)


def place_text(narrator: Narrator, stretch: Stretch) -> str:
    """Its ends, direction and day, and the hours unless they are all."""
    window = stretch.hours.window
    return narrator.stretch(stretch) + ("" if stretch.window_s == DAY else f" {format_hours(window)}")


def headline(narrator: Narrator, stretch: Stretch) -> str:
    return f"{place_text(narrator, stretch)}: {figures_text(stretch)}"


def figures_text(stretch: Stretch) -> str:
    text = tr(
        "capacity {capacity}, trains run {trains}, load {load}",
        capacity=capacity_text(stretch),
        trains=trains_text(stretch.quote),
        load=load_text(stretch),
    )
    return f"{text}. {headways_text(stretch)}"


def headways_text(stretch: Stretch) -> str:
    shortest_s, operated_s = one_way_headways_s(stretch)
    if operated_s is None:
        return tr("The shortest mean headway is {shortest}.", shortest=duration(shortest_s))
    text = later("Trains run every {operated} on average; the shortest mean headway is {shortest}.")
    return tr(text, operated=duration(operated_s), shortest=duration(shortest_s))


def one_way_headways_s(stretch: Stretch) -> tuple[float, float | None]:
    """The shortest mean headway and the operated one, between trains of one direction."""
    operated_s = stretch.operated_headway_s
    return stretch.mean_headway_s * stretch.directions, operated_s and operated_s * stretch.directions


def deciding_rows(narrator: Narrator, stretch: Stretch) -> list[Row]:
    """The least sure facts of its basis, the weightiest first. Stating the first would firm the figure up most."""
    least_sure = (fact for fact in stretch.basis if fact.kind is stretch.rests_on)
    return folded(narrator.document, narrator.index, least_sure)


def fact_text(*rows: Row) -> str:
    """Of rows with one place and source: "headway 2 min (경부선 서울–용산; no source gives it)"."""
    first = rows[0]
    where = first.place if first.kind is FactKind.STATED else f"{first.place}; {first.source}"
    return f"{', '.join(map(_value_text, rows))} ({where})"


def _value_text(row: Row) -> str:
    value = row.value_text(duration) if row.figure in _TIMES else row.value_text()
    if not value and row.figure is Figure.STATION_TRACKS and row.kind is FactKind.KNOWN:
        return tr("a loop")  # is known there, but not the number of tracks
    if not value:
        return f"{figure_name(row.figure)}: {tr('unknown')}"
    return tr(_VALUES[row.figure], value=value) if row.figure in _VALUES else value


def facts_text(rows: Sequence[Row]) -> str:
    """The first few, with those of one place and source together."""
    together: dict[tuple[str, str], list[Row]] = {}
    for row in rows:
        together.setdefault((row.place, row.source), []).append(row)
    return some([fact_text(*alike) for alike in together.values()], _MOST_FACTS)


def basis_text(narrator: Narrator, stretch: Stretch, with_overload: bool = True) -> str:
    """What the figure rests on, and what it leaves out."""
    rows, sentences = deciding_rows(narrator, stretch), []
    if rows:
        sentences.append(tr(_RESTS_ON[stretch.rests_on], facts=facts_text(rows)))
    assumed_headways = [row for row in rows if row.figure is Figure.HEADWAY and row.kind is FactKind.ASSUMED]
    if any(fact.source != facts.CLOSEST_GAP for row in assumed_headways for fact in row.facts):  # that says it itself
        sentences.append(
            tr("The closest gaps in a timetable only bound the signalling's headway; they do not measure it.")
        )
    return " ".join([*sentences, *_limits_of(narrator, stretch, with_overload)])


def _limits_of(narrator: Narrator, stretch: Stretch, with_overload: bool) -> list[str]:
    sentences = []
    if stretch.hours.open_s < DAY:
        text = later("It is closed for maintenance for {closed} a day. With buffers kept, trains may occupy {counted}.")
        sentences.append(
            tr(text, closed=duration(DAY - stretch.hours.open_s), counted=duration(stretch.hours.counted_s))
        )
    if with_overload and (overload := overload_text(stretch)):
        sentences.append(overload)
        if not stretch.hours.is_peak and stretch.utilisation < EMU_UTILISATION:
            advice = later("For a line of EMUs alone, a utilisation of {share} is usual; see the Rules table.")
            sentences.append(tr(advice, share=EMU_UTILISATION))
    if stretch.cuts_overtakes:
        text = later("These hours cut through overtakes, which cannot then repeat, so the figure is on the low side.")
        sentences.append(tr(text))
    if stretch.part_way_trains >= _MANY_PART_WAY * stretch.trains:
        text = later("Trains that run only a part of it count in full: {count} of {trains}.")
        sentences.append(tr(text, count=stretch.part_way_trains, trains=stretch.trains))
    if stretch.turning_not_counted:
        text = later("Turning at {stations} is not counted: it needs the tracks there, and linked trains.")
        sentences.append(tr(text, stations=", ".join(map(narrator.station, stretch.turning_not_counted))))
    return sentences


def overload_text(stretch: Stretch) -> str:
    """Why a load can pass 100 %. Empty where it does not."""
    if not stretch.load or stretch.load <= 1:
        return ""
    text = later("More trains run than this: the figure uses only {share} of the time, and keeps the drawn order.")
    return tr(text, share=f"{stretch.hours.counted_in_window_s / stretch.window_s:.0%}")


def published_text(stretch: Stretch) -> str:
    """Empty where none is published."""
    if not stretch.section or stretch.published_per_day is None:
        return ""
    text = tr("Published: {count} trains a day each way", count=stretch.published_per_day)
    return f"{text} ({stretch.section.source})." if stretch.section.source else f"{text}."


def section_table(narrator: Narrator, stretches: Sequence[Stretch]) -> Table:
    """A row for each stretch, in the order given, for one direction. Numbers stay numbers."""
    per_hour = any(stretch.hours.is_peak for stretch in stretches)
    columns = {
        "line": tr("Line"),
        "section": tr("Section"),
        "trains": tr("Trains an hour") if per_hour else tr("Trains run"),
        "capacity": tr("Capacity an hour") if per_hour else tr("Capacity a day"),
        "rests_on": tr("Rests on"),
        "range": tr("Plausible range"),
        "load_percent": tr("Load (%)"),
        "operated_headway_min": tr("Operated headway (min)"),
        "shortest_headway_min": tr("Shortest headway (min)"),
        "bottleneck": tr("Bottleneck"),
        "published": tr("Published a day"),
        "source": tr("Source"),
    }
    note = tr("Figures are for one direction. {mark} marks one that rests on an assumption.", mark=ASSUMED_MARK)
    return Table(tr("Capacity by section"), columns, [_row(narrator, each) for each in stretches], note)


def _row(narrator: Narrator, stretch: Stretch) -> list[Value]:
    quote, (shortest_s, operated_s) = stretch.quote, one_way_headways_s(stretch)
    return [
        narrator.document.lines[stretch.line].name,
        narrator.stretch(stretch),
        round(quote.trains, 1),
        quote.capacity,
        marked(tr(FACT_WORDS[stretch.rests_on]), stretch),
        range_text(quote) or None,
        None if stretch.load is None else round(100 * stretch.load),
        None if operated_s is None else round(operated_s / 60, 1),
        round(shortest_s / 60, 1),
        narrator.bottleneck_place(stretch),
        stretch.published_per_day,
        (stretch.section.source or None) if stretch.section else None,
    ]
