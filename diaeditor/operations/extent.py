"""The part of a document that a job is about: from the names that a user gives, to lines, stretches and hours."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from diaeditor._i18n import tr
from diaeditor.engine.capacity.query import Query, queries_along
from diaeditor.model.clock import DAY, parse_hours
from diaeditor.model.corridors import Itineraries, Itinerary
from diaeditor.model.document import Document
from diaeditor.model.encodings import DIRECTIONS
from diaeditor.model.errors import InputError
from diaeditor.operations.given import refuse_unknown
from diaeditor.report.words import WEEKDAYS


@dataclass(frozen=True)
class Extent:
    """In the user's own words. Whatever is left out sets no bound."""

    timetable: str | None = None  # None: the first that has trains
    lines: Sequence[str] = ()  # names of lines or corridors
    between: Sequence[str] | None = None  # two stations, on any lines
    direction: str | None = None
    hours: str | None = None  # such as "07:00-09:00"
    day: str | None = None  # such as "mon"

    @property
    def names_a_place(self) -> bool:
        return bool(self.lines or self.between)

    @property
    def weekday(self) -> int | None:
        return WEEKDAYS.index(self.day) if self.day else None

    @property
    def hours_s(self) -> tuple[int, int] | None:
        return parse_hours(self.hours) if self.hours else None


def itineraries_of(document: Document, extent: Extent) -> Itineraries:
    """The lines and corridors from which the extent chooses."""
    return Itineraries(document, document.timetable_index(extent.timetable))


def itinerary_of(document: Document, extent: Extent) -> Itinerary:
    """For a job on one line or corridor: the one that is named, else the busiest corridor, else the first line."""
    offered = itineraries_of(document, extent)
    named = offered.chosen(extent.lines, extent.between)
    itinerary = named[0] if named else offered.busiest() or next(iter(offered.lines), None)
    if not itinerary or not itinerary.ways:
        raise InputError(tr("there is no line to draw"))
    return itinerary


def queries_of(document: Document, extent: Extent) -> list[Query]:
    """For a job that measures capacity: a query for each line that is named or run over, or else for every line."""
    refuse_unknown(extent.direction, DIRECTIONS)
    refuse_unknown(extent.day, WEEKDAYS)
    template = Query(
        line=0,
        direction=extent.direction,
        hours=extent.hours_s or (0, DAY),
        day=extent.weekday,
        by_traffic=not extent.between,
        sections=document.capacity_sections,
    )
    offered = itineraries_of(document, extent)
    queries: list[Query] = []
    for itinerary in offered.chosen(extent.lines, extent.between) or offered.lines:
        if itinerary.corridor:
            queries += queries_along(itinerary.network, itinerary.ways, itinerary.name, template)
        else:
            queries.append(replace(template, line=itinerary.line))
    return queries


def same_corridor(queries: Sequence[Query], one: Query) -> list[Query]:
    """This query, with the other parts of its corridor if it has one."""
    if not one.corridor:
        return [one]
    return [query for query in queries if query.corridor == one.corridor]
