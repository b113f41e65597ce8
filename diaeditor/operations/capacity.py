"""The capacity of every stretch, and on request its spare paths."""

from collections.abc import Callable, Sequence

from diaeditor.engine.capacity.query import Query
from diaeditor.engine.capacity.ranges import with_ranges
from diaeditor.engine.capacity.stretch import Stretch
from diaeditor.engine.capacity.stretches import by_load, in_line_order, surveyed
from diaeditor.engine.check.checker import Checker
from diaeditor.model.document import Document
from diaeditor.model.memory import collector_paused
from diaeditor.operations.check import assumptions_of
from diaeditor.operations.extent import Extent, itineraries_of, queries_of
from diaeditor.planning.spare import SpareCounter, SpareQuestion
from diaeditor.report.capacity import CapacityResult, MeasuredStretch, capacity_json
from diaeditor.report.spare import SpareResult
from diaeditor.report.words import Json
from diaeditor.studies import saved_overrides
from diaeditor.studies.methods import Overrides, methods, overridden
from diaeditor.studies.traffic import Traffic


def capacity(document: Document, extent: Extent, overrides: Overrides, spare: str | None = None) -> Json:
    found = measure(document, extent, overrides)
    return capacity_json(found if spare is None else with_spare_paths(found, extent, spare))


@collector_paused()
def measure(document: Document, extent: Extent, overrides: Overrides, all_formulas: bool = True) -> CapacityResult:
    """Every stretch of the extent. `overrides` apply to the formulas of the busiest.

    Without `all_formulas`, another stretch has its own only if overrides are saved for it, which must be checked.
    """
    queries = queries_of(document, extent)
    index = document.timetable_index(extent.timetable)

    checker = Checker(document)
    verdict = checker.check(document.timetables[index])
    found = with_ranges(checker, verdict, list(in_line_order(checker, verdict, queries)))

    measured: list[MeasuredStretch] = []
    for stretch, survey in by_load(found):
        wanted = all_formulas or not measured or saved_overrides.values_for(document, stretch)
        formulas = methods(Traffic(survey, stretch)) if wanted else []
        if not measured:
            formulas = overridden(formulas, overrides)
        measured.append(MeasuredStretch(stretch, survey.query.corridor, formulas))

    stretches = [stretch for stretch, _ in found]
    return CapacityResult(document, index, verdict, stretches, measured, assumptions_of(document, index, verdict))


def busiest_stretch(document: Document, index: int, queries: Sequence[Query]) -> Stretch | None:
    """The headline of `measure` alone."""
    checker = Checker(document)
    verdict = checker.check(document.timetables[index])
    busiest = surveyed(checker, verdict, queries)[:1]
    return next((stretch for stretch, _ in with_ranges(checker, verdict, busiest)), None)


def with_spare_paths(
    found: CapacityResult, extent: Extent, train_class: str, progress: Callable[[int, int], None] | None = None
) -> CapacityResult:
    """`found` is of the same extent. `progress` is told how many places are done, and of how many."""
    document, offered = found.document, itineraries_of(found.document, extent)
    whole = [(each.name, each.ways) for each in offered.chosen(extent.lines, extent.between) or offered.lines]
    question = SpareQuestion(train_class, queries_of(document, extent), whole, extent.hours_s)
    counter = SpareCounter(document, found.timetable, question)
    places, by_place = counter.places(found.in_line_order), {}
    for done, place in enumerate(places, start=1):
        by_place[place] = counter.draw(place).spare
        if progress:
            progress(done, len(places))
    return found._replace(spare=SpareResult(train_class, by_place))
