"""A generator's proposals as sentences and JSON."""

import math
from collections import Counter

from diaeditor._i18n import later, tr
from diaeditor.engine.capacity.stretch import Stretch
from diaeditor.model.clock import DAY, format_time
from diaeditor.model.document import Document
from diaeditor.model.facts import FactKind
from diaeditor.model.train_edits import add_trains
from diaeditor.planning.generate.clearing import Clearance
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.planning.generate.request import Proposal
from diaeditor.report.capacity_words import basis_text, capacity_text, load_text, place_text
from diaeditor.report.cycle_words import cycle_words
from diaeditor.report.path_words import PathLine, fill_words, path_lines
from diaeditor.report.sentences import Narrator
from diaeditor.report.words import Json


def capacity_after(narrator: Narrator, busiest: Stretch, proposal: Proposal) -> str:
    """The figure of the bar and of `capacity`, for the timetable with the new trains in it."""
    text = tr(
        "With these trains, {place} is the busiest section: capacity {capacity}, load {load}.",
        place=place_text(narrator, busiest),
        capacity=capacity_text(busiest),
        load=load_text(busiest),
    )
    sentences = [text]
    if _is_a_loose_mix(proposal):
        why = later(
            "That is the capacity of this order of trains and these overtakes, not the most that the line can carry. "
            "A fast train needs a long gap behind a slow one that it does not overtake. "
            "So a longer cycle, with fewer overtakes, can run fewer trains and still show a high load."
        )
        sentences.append(tr(why))
    if round(busiest.load or 0, 2) > 1:
        sentences.append(tr("Above 100%, trains use the time that the capacity keeps free for delays and upkeep."))
    if busiest.rests_on is FactKind.ASSUMED:
        sentences.append(basis_text(narrator, busiest))
    return " ".join(sentences)


def _is_a_loose_mix(proposal: Proposal) -> bool:
    """A pattern of fast and slow trains, in a longer cycle than they need."""
    has_several_speeds = len({journey.standard_s for journey in proposal.journeys.values()}) > 1
    return proposal.kind == GeneratorKind.PATTERN and has_several_speeds and 0 < proposal.shortest_s < proposal.cycle_s


def clearance_words(document: Document, clearance: Clearance) -> list[str]:
    """What replacing takes away. They hold before it is done, and after."""
    counts = Counter(train.train_class for train in clearance.removed)
    by_class = ", ".join(f"{each.name} {counts[each.name]}" for each in document.classes if counts[each.name])
    if counts:
        staying = len(clearance.left.trains)
        sentences = [
            tr(
                "Trains replaced: {count} ({classes}). Kept: {kept}.",
                count=counts.total(),
                classes=by_class,
                kept=staying,
            )
        ]
    else:
        sentences = [tr("There are no trains to replace.")]
    if clearance.running_beyond:
        sentences.append(
            tr("Removed whole, though they run beyond this stretch: {count}.", count=clearance.running_beyond)
        )
    if clearance.locked:
        sentences.append(tr("Kept because they are locked: {count}.", count=clearance.locked))
    if clearance.links:
        sentences.append(tr("Connections, turnarounds and couplings removed: {count}.", count=clearance.links))
    if clearance.patterns:
        sentences.append(tr("Patterns whose slots there are removed: {names}.", names=", ".join(clearance.patterns)))
    return sentences


def plan_json(document: Document, index: int, proposal: Proposal, busiest: Stretch | None) -> Json:
    """`busiest` is measured with the new trains."""
    count_key = "added" if proposal.kind == GeneratorKind.FILL else "trains"
    result: Json = {count_key: len(proposal.trains)}
    if proposal.cycle_s:
        # These two describe the cycle as it is drawn, and not the line. They are kept for programs that read them.
        mean_headway_s = proposal.cycle_s / proposal.per_cycle
        result |= {
            "cycle_s": proposal.cycle_s,
            "mean_headway_s": round(mean_headway_s, 2),
            "capacity_per_day": math.floor(document.rules.utilisation * DAY / mean_headway_s + 1e-6),
            "optimal": proposal.proven,
            "left_out": proposal.left_out,
            "shortest_cycle_s": proposal.shortest_s or None,
            "cycle_without_limits_s": proposal.cycle_without_limits_s or None,
        }
    else:
        result["added_without_limits"] = proposal.count_without_limits
    narrator = _narrator_with(document, index, proposal)
    result["cut_short"] = proposal.cut_short
    result["waits"] = [
        {"station": narrator.station(wait.station), "time": format_time(wait.time), "wait_s": wait.seconds}
        for wait in proposal.waits
    ]
    result["busiest_section"] = _busiest_json(narrator, busiest) if busiest else None
    result["notes"] = plan_words(document, index, proposal, finished=True)
    if busiest and proposal.trains:
        result["notes"].append(capacity_after(narrator, busiest, proposal))
    return result


def _busiest_json(narrator: Narrator, busiest: Stretch) -> Json:
    first, last = narrator.ends(busiest)
    return {
        "line": narrator.document.lines[busiest.line].name,
        "from": first,
        "to": last,
        "direction": str(busiest.direction),
        "capacity_per_day": busiest.capacity_per_day,
        "capacity_one_way": busiest.capacity_one_way,
        "rests_on": busiest.rests_on.value,
    }


def _narrator_with(document: Document, index: int, proposal: Proposal) -> Narrator:
    return Narrator(document.with_timetable(index, add_trains(document.timetables[index], proposal.trains)), index)


def plan_words(document: Document, index: int, proposal: Proposal, finished: bool) -> list[str]:
    return [line.text for line in plan_lines(document, index, proposal, finished)]


def plan_lines(document: Document, index: int, proposal: Proposal, finished: bool) -> list[PathLine]:
    """`finished` says that the search has ended, so that no better proposal will follow."""
    narrator = _narrator_with(document, index, proposal)
    if proposal.kind == GeneratorKind.PATH:
        return path_lines(narrator, proposal)
    if proposal.kind == GeneratorKind.FILL:
        return [PathLine(text, None) for text in fill_words(narrator, proposal)]
    return [PathLine(text, None) for text in cycle_words(narrator, proposal, finished)]
