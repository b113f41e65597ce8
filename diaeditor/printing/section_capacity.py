"""Each section's capacity and load, as columns for the margin of a sheet."""

from diaeditor._i18n import later, tr
from diaeditor.drawing.axis import Axis
from diaeditor.engine.capacity.query import BOTH, Query, queries_along
from diaeditor.engine.capacity.stretch import Stretch
from diaeditor.engine.capacity.stretches import surveyed
from diaeditor.engine.check.checker import Checker
from diaeditor.model import progress
from diaeditor.model.encodings import Direction, Way
from diaeditor.model.facts import FactKind
from diaeditor.model.timetable import Timetable
from diaeditor.printing.notations import MarginColumn
from diaeditor.printing.page import PageSetup
from diaeditor.report.capacity_words import ASSUMED_MARK, load_text, marked


def _measure(axis: Axis, span: tuple[int, int], timetable: Timetable, setup: PageSetup) -> list[Stretch]:
    """Over the whole day, the busiest first. As everywhere, a chosen part is not split where its traffic changes."""
    document = axis.document
    has_a_name = not axis.corridor or axis.corridor in document.corridors
    is_whole = span == (0, len(axis.ways)) and (has_a_name or not setup.between)
    like = Query(line=0, day=setup.only.day, by_traffic=is_whole, sections=document.capacity_sections)
    queries = queries_along(axis.network, axis.ways[span[0] : span[1]], axis.title, like)
    checker = Checker(document)
    with progress.part(0.2, later("Measuring capacity")):
        verdict = checker.check(timetable)
    with progress.part(0.2):
        return [stretch for stretch, _ in surveyed(checker, verdict, queries)]


def _cell(stretch: Stretch | None) -> str:
    if not stretch:
        return ""
    return f"{marked(stretch.quote.capacity, stretch)} · {load_text(stretch)}"


def capacity_columns(axis: Axis, span: tuple[int, int], timetable: Timetable, setup: PageSetup) -> list[MarginColumn]:
    """One for each direction, or one for both where they agree. Where stretches overlap, the busier is shown."""
    stretches = _measure(axis, span, timetable, setup)
    links = [axis.network.links[Way.link(way)] for way in axis.ways]

    def cells(direction: Direction) -> list[str]:
        own = [each for each in stretches if each.direction in (direction, BOTH)]
        return [
            _cell(next((s for s in own if s.line == link.line and s.span[0] <= link.index < s.span[1]), None))
            for link in links
        ]

    down, up = cells(Direction.DOWN), cells(Direction.UP)
    by_heading = {tr("Each way"): down} if down == up else {tr("Down trains"): down, tr("Up trains"): up}
    is_assumed = any(each.rests_on is FactKind.ASSUMED for each in stretches)
    note = tr("{mark} assumed", mark=ASSUMED_MARK) if is_assumed else ""
    return [
        MarginColumn((heading, tr("capacity · load")), texts, by_section=True, bracketed=True, note=note * (not n))
        for n, (heading, texts) in enumerate(by_heading.items())
        if any(texts)
    ]
