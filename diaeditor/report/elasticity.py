"""An elasticity study as tables, a chart and JSON."""

from collections.abc import Mapping

import numpy as np

from diaeditor._i18n import later, tr
from diaeditor.model.clock import format_time
from diaeditor.model.disturbances import Disturbances
from diaeditor.model.document import Document
from diaeditor.model.tables import Chart, Series, Table
from diaeditor.report.capacity_words import ASSUMED_MARK, capacity_text, place_text
from diaeditor.report.sentences import Narrator
from diaeditor.report.study_marks import mark_of
from diaeditor.report.words import TRACK_WORDS, Json, duration
from diaeditor.studies.delay_spread import TEST_DELAY_S, Spread
from diaeditor.studies.elasticity import TEXTBOOK_MARGINS, Elasticity

_MARK_COLOURS = ("#555f6b", "#1b8a4b", "#b8860b", "#c0202a")  # as drawn, practical, economic, limit
FIGURE_TITLES = {
    "overrun_percent": later("Stops that overrun (%)"),
    "overrun_s": later("Mean overrun (s)"),
    "signalling": later("Signalling faults"),
    "power": later("Overhead line faults"),
    "engine": later("Engine faults"),
    "outside": later("Weather and other outside causes"),
    "human": later("Human errors"),
    "track": later("Track works"),
    "crew": later("No driver"),
    "departure": later("Late departures"),
    "other": later("Other incidents"),
    "punctual_s": later("Punctual up to (s)"),
    "line_cost": later("Cost of the line, a day"),
    "train_cost": later("Cost of a train run"),
    "delay_cost": later("Cost of a train's minute late"),
    "days": later("Days to simulate"),
    "seed": later("Random seed"),
}


def elasticity_tables(document: Document, index: int, found: Elasticity) -> dict[str, Table]:
    return {
        "punctuality": _punctuality(document, found),
        "tight_buffers": _tight(Narrator(document, index), found),
        "margins": _margins(found),
        "economic": _capacities(Narrator(document, index), found),
        "disturbances": _inputs(document.disturbances),
    }


def in_whole_seconds(table: Table) -> Table:
    """For reading, since tenths of a second of simulated delay are noise. JSON and the workbook keep them."""
    rows = [
        [round(cell) if key.endswith("_s") and isinstance(cell, float) else cell for key, cell in record.items()]
        for record in table.records()
    ]
    return Table(table.title, table.columns, rows, table.note)


def _punctuality(document: Document, found: Elasticity) -> Table:
    columns = {
        "class": tr("Class"),
        "trains": tr("Trains"),
        "punctual_percent": tr("Punctual (%)"),
        "mean_delay_s": tr("Mean delay (s)"),
        "knock_on_s": tr("Of which knock-on (s)"),
    }
    rows = [
        (name or tr("All trains"), trains, round(100 * share, 1), round(late, 1), round(knock, 1))
        for name, trains, share, late, knock in found.classes
    ]
    note = tr(
        "Arrivals at the last station over {days} days, with every order kept. After a delay of {delay}, all trains"
        " are back within a minute of their times, or have ended, in {mean} on average and {worst} at worst.",
        days=int(document.disturbances["days"]),
        delay=duration(TEST_DELAY_S),
        mean=duration(found.recovery_s.mean()),
        worst=duration(found.recovery_s.max()),
    )
    return Table(tr("Punctuality"), columns, rows, note)


def _tight(narrator: Narrator, found: Elasticity) -> Table:
    columns = {
        "ahead": tr("Train ahead"),
        "behind": tr("Train behind"),
        "station": tr("Station"),
        "time": tr("Time"),
        "buffer_s": tr("Buffer (s)"),
        "passed_s": tr("Delay passed on, a day (s)"),
    }
    rows = [
        (
            narrator.train(tight.ahead),
            narrator.train(tight.behind),
            narrator.station(tight.station),
            format_time(tight.time),
            round(tight.buffer_s),
            round(tight.passed_s, 1),
        )
        for tight in found.tight
    ]
    return Table(
        tr("Tight buffers"), columns, rows, tr("The pairs of trains between which most delay passes, and where.")
    )


def _margin_remark(percent: float | None, least: float, most: float) -> str:
    if percent is None:
        return tr("not known: the class has no standard times")
    if percent < least:
        return tr("below the standard")
    if percent > most:
        return tr("above the usual range")
    return tr("in the usual range")


def _margins(found: Elasticity) -> Table:
    rows = []
    for margin in found.margins:
        least, most = TEXTBOOK_MARGINS[margin.single]
        percent = None if margin.percent is None else round(margin.percent, 1)
        track = tr(TRACK_WORDS[1 if margin.single else 2])
        rows.append((margin.name, track, percent, f"{least}–{most}", _margin_remark(percent, least, most)))
    columns = {
        "class": tr("Class"),
        "track": tr("Track"),
        "percent": tr("Recovery (%)"),
        "textbook": tr("Textbook (%)"),
        "verdict": tr("Remark"),
    }
    return Table(
        tr("Recovery margins"),
        columns,
        rows,
        tr("Drawn over standard running times. The textbook's figures are for expresses."),
    )


def _capacities(narrator: Narrator, found: Elasticity) -> Table:
    title, stretch = tr("Economic capacity"), found.stretch
    columns = {"capacity": " ", "trains": tr("Trains a day"), "mean_delay_s": tr("Mean delay (s)")}
    columns |= {"one_way": tr("Each way") if stretch and stretch.directions > 1 else "", "rests_on": tr("Rests on")}
    if not (stretch and found.curve):
        return Table(title, columns, [], tr("There is no curve: no stretch has trains and time to spare."))
    curve_trains, curve_delays_s = zip(*found.curve, strict=True)

    def mean_delay_s(trains: int | None) -> float | None:
        if not trains or trains < curve_trains[0]:
            return None
        return round(float(np.interp(trains, curve_trains, curve_delays_s)), 1)

    economic_trains = None
    if found.economic:
        economic_trains, cost_each = found.economic
        cost = tr("At the economic capacity a train costs {cost:,.0f}.", cost=cost_each)
        if economic_trains >= stretch.limit_per_day:
            cost += " " + tr("At these costs delay never outweighs a further train, so it is the limit itself.")
    else:
        cost = tr("For the economic capacity, state the cost of the line and of a minute late.")
    trains_a_day = {
        tr("As drawn"): round(stretch.trains * stretch.hours.open_s / stretch.hours.open_in_window_s),
        tr("Practical capacity"): stretch.capacity_per_day,
        tr("Economic capacity"): economic_trains,
        tr("Limit capacity"): stretch.limit_per_day,
    }
    marks = ["", *[mark_of(stretch)] * 3]  # the drawn trains are only counted
    rows = [
        (name, trains, mean_delay_s(trains), trains and trains // stretch.directions, mark if trains else "")
        for (name, trains), mark in zip(trains_a_day.items(), marks, strict=True)
    ]
    text = later("{stretch} takes {capacity}. More trains shrink every buffer alike.")
    note = tr(text, stretch=place_text(narrator, stretch), capacity=capacity_text(stretch))
    return Table(title, columns, rows, f"{note} {cost}")


def _inputs(figures: Disturbances) -> Table:
    rows = [
        (tr(title), figures[name], "" if name in figures.stated else tr("Default"))
        for name, title in FIGURE_TITLES.items()
    ]
    note = tr(
        "Incidents are counted in 1,000 train runs, and last as in Kim and Oh's table 1. The defaults are illustrative."
    )
    return Table(tr("Disturbances"), {"figure": " ", "value": tr("Value"), "source": tr("Remark")}, rows, note)


def delay_chart(found: Elasticity, capacities: Table) -> Chart:
    curve = Series(
        tr("Mean delay (s)"), [trains for trains, _ in found.curve], [delay_s for _, delay_s in found.curve], width=2.5
    )
    marks = [
        Series(
            f"{name} {ASSUMED_MARK}" if mark else str(name), [trains, trains], [0, max(curve.y)], colour, dashed=True
        )
        for (name, trains, *_, mark), colour in zip(capacities.rows, _MARK_COLOURS, strict=True)
        if isinstance(trains, int)
    ]
    return Chart(tr("Delay against the number of trains"), tr("Trains a day"), tr("Mean delay (s)"), [curve, *marks])


def spread_table(document: Document, index: int, spread: Spread) -> Table:
    narrator = Narrator(document, index)
    rows = [
        (narrator.train(key), round(seconds))
        for key, seconds in sorted(spread.late_s.items(), key=lambda each: -each[1])
    ]
    text = later("Late trains: {count}. Knock-on delay {knock_on}; recovery in {recovery}.")
    note = tr(text, count=len(rows), knock_on=duration(spread.knock_on_s), recovery=duration(spread.recovery_s))
    return Table(tr("One delay"), {"train": tr("Train"), "delay_s": tr("Delay (s)")}, rows, note)


def spread_json(spread: Spread, table: Table) -> Json:
    return {"knock_on_s": round(spread.knock_on_s), "recovery_s": round(spread.recovery_s), "trains": table.records()}


def elasticity_json(tables: Mapping[str, Table], found: Elasticity) -> Json:
    whole = found.classes[0]
    return {
        "punctual_share": whole.punctual,
        "mean_delay_s": round(whole.mean_delay_s, 2),
        "knock_on_s": round(whole.knock_on_s, 2),
        "recovery_s": round(float(found.recovery_s.mean())),
        "economic_per_day": found.economic and found.economic[0],
        "curve": [{"trains": round(trains, 1), "mean_delay_s": round(late, 2)} for trains, late in found.curve],
        **{name: table.records() for name, table in tables.items()},
    }
