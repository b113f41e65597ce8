"""Capacity figures as plain data: what `capacity --json` prints and the Python API returns."""

from collections.abc import Sequence
from typing import NamedTuple, cast

from diaeditor._i18n import later, tr
from diaeditor.engine.capacity.stretch import Stretch
from diaeditor.engine.check.verdict import Verdict
from diaeditor.model.clock import HOUR
from diaeditor.model.document import Document
from diaeditor.model.tables import Table
from diaeditor.planning.spare import place_of
from diaeditor.report.assumptions import Assumption, assumptions_json
from diaeditor.report.capacity_words import basis_text, headline, marked, published_text, section_table
from diaeditor.report.fact_table import Row, folded
from diaeditor.report.sentences import Narrator
from diaeditor.report.spare import SpareResult, spare_figures, spare_json
from diaeditor.report.words import WEEKDAYS, Json
from diaeditor.studies.footing import quoted_formula
from diaeditor.studies.methods import Method, override_notices

_DESPITE_CONFLICTS = later(
    "Conflicts in the timetable: {count}. The figures keep its order of trains and add the waits that this needs."
)


class MeasuredStretch(NamedTuple):
    stretch: Stretch  # by compression
    corridor: str  # the name of the corridor that was asked about, if one was
    formulas: Sequence[Method]  # the published methods, with their inputs from the same trains


class CapacityResult(NamedTuple):
    document: Document
    timetable: int
    verdict: Verdict
    in_line_order: Sequence[Stretch]
    measured: Sequence[MeasuredStretch]  # the same, the busiest first
    assumed: Sequence[Assumption]
    spare: SpareResult | None = None


def capacity_lines(found: CapacityResult) -> list[str]:
    """What to say first: the busiest stretch's figure, its bottleneck and what it rests on."""
    if not found.measured:
        return [tr("No trains run here in these hours.")]
    narrator, stretch = Narrator(found.document, found.timetable), found.measured[0].stretch
    bottleneck = f"{tr('Bottleneck')}: {narrator.bottleneck(stretch)}"
    lines = [headline(narrator, stretch), bottleneck, basis_text(narrator, stretch), published_text(stretch)]
    return [line for line in lines if line]


def capacity_table(found: CapacityResult) -> Table:
    """The table of sections, cut down for a console: the mark stands for what a figure rests on."""
    table = section_table(Narrator(found.document, found.timetable), found.in_line_order)
    columns = {key: heading for key, heading in table.columns.items() if key not in ("rests_on", "source")}
    rows = []
    for record, stretch in zip(table.records(), found.in_line_order, strict=True):
        record["capacity"] = marked(record["capacity"], stretch)
        rows.append([record[key] for key in columns])
    return Table(table.title, columns, rows, table.note)


def capacity_json(found: CapacityResult) -> Json:
    narrator = Narrator(found.document, found.timetable)
    result: Json = {
        "timetable": narrator.timetable.name,
        "sections": [_section(narrator, each) for each in found.measured],
        **capacity_caveats(found),
    }
    if spare := found.spare:
        for section, measured in zip(result["sections"], found.measured, strict=True):
            own = spare.by_place[place_of(narrator.network, measured.stretch)]
            section |= spare_figures(narrator, spare.train_class, own)
        result["spare"] = spare_json(narrator, spare)
    return result


def capacity_caveats(found: CapacityResult) -> Json:
    """What is assumed, and the warnings."""
    result, verdict = assumptions_json(found.assumed), found.verdict
    if verdict.conflicts:
        result["warnings"].insert(0, tr(_DESPITE_CONFLICTS, count=len(verdict.conflicts)))
    notices = (override_notices(m.formulas, found.document, m.stretch, found.in_line_order) for m in found.measured)
    result["warnings"] += dict.fromkeys(notice for own in notices for notice in own)
    return result


def _section(narrator: Narrator, measured: MeasuredStretch) -> Json:
    stretch, bottleneck, quote = measured.stretch, measured.stretch.bottleneck, measured.stretch.quote
    line = narrator.document.lines[stretch.line].name
    first, last = narrator.ends(stretch)
    section: Json = {
        "line": line,
        "from": first,
        "to": last,
        "direction": str(stretch.direction),
        "day": None if stretch.day is None else WEEKDAYS[stretch.day],
        "trains": stretch.trains,
        "occupancy_s": round(stretch.occupancy_s, 2),
        "occupancy_share": round(stretch.share, 4),
        "recommended_share": stretch.recommended,
        "mean_headway_s": round(stretch.mean_headway_s, 2),
        "limit_per_day": stretch.limit_per_day,
        "capacity_per_day": stretch.capacity_per_day,
        "capacity_one_way": stretch.capacity_one_way,
        "capacity_per_hour": quote.capacity if quote.per_hour else None,
        "plausible_range": list(quote.plausible) if quote.plausible else None,
        "load": _rounded(stretch.load, 4),
        "operated_headway_s": _rounded(stretch.operated_headway_s, 2),
        "open_hours": round(stretch.hours.open_s / HOUR, 2),
        "rests_on": stretch.rests_on.value,
        "basis": {
            "facts": [_fact(row) for row in folded(narrator.document, narrator.index, stretch.basis)],
            "text": basis_text(narrator, stretch),
        },
        "published_per_day": stretch.published_per_day,
        "published_source": (stretch.section.source or None) if stretch.section else None,
        "bottleneck": {
            "where": narrator.between(bottleneck.stations),
            "cause": bottleneck.cause.name.lower(),
            "block_km": list(bottleneck.block_km) if bottleneck.block_km else None,
            "trains": narrator.numbers(bottleneck.trains),
            "text": narrator.bottleneck(stretch),
        },
        "text": headline(narrator, stretch),
        "formulas": formulas_json(measured),
    }
    if measured.corridor:
        section["corridor"] = measured.corridor
        section["text"] = f"{line} {section['text']}"
    return section


def _rounded(value: float | None, decimals: int) -> float | None:
    return None if value is None else round(value, decimals)


def _fact(row: Row) -> Json:
    value = row.facts[0].value
    return {
        "figure": row.figure.value,
        "value": value,
        "kind": row.kind.value,
        "place": row.place,
        "source": row.source,
    }


def formulas_json(measured: MeasuredStretch) -> Json:
    return {method.name: _formula(method, measured.stretch) for method in measured.formulas}


def _formula(method: Method, stretch: Stretch) -> Json:
    steps, why_not = method.worked()
    if why_not:
        return {"reason": why_not}
    values: Json = {step.key: round(step.value, 4) for step in steps}
    inputs = {name: list(value) if isinstance(value, tuple) else value for name, value in method.inputs.items()}
    daily = (step.value for step in steps if step.key.startswith("capacity_per_day"))
    return values | {
        "inputs": inputs,
        "sources": {name: each.source.value for name, each in method.origins.items()},
        "assumed": [name for name, each in method.origins.items() if each.assumed],
        "quoted": [quoted_formula(stretch, each, cast(float, inputs["utilisation"])) for each in daily],
    }
