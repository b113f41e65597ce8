"""What a script may ask of a document's railway, and change in it."""

from diaeditor.model.document import Document
from diaeditor.model.network import SECTION_LIMITS
from diaeditor.operations.call_rows import CallRows
from diaeditor.operations.extent import Extent, itineraries_of
from diaeditor.operations.given import number
from diaeditor.studies.alterations import Alteration, ChangeKind, altered


def names_in(document: Document) -> dict[str, list[str]]:
    return {
        "timetables": [each.name for each in document.timetables],
        "lines": [each.name for each in document.lines],
        "corridors": [each.name for each in itineraries_of(document, Extent()).corridors],
        "classes": [each.name for each in document.classes],
        "stations": CallRows(document, 0).station_labels,
    }


def with_even_blocks(document: Document, extent: Extent, length_m: float) -> Document:
    """As the study's what-if makes them: on the lines or the stretch named, or else on every line."""
    change = Alteration(ChangeKind.BLOCK, value=number("length_m", length_m, *SECTION_LIMITS["block_length_m"]))
    offered, index = itineraries_of(document, extent), document.timetable_index(extent.timetable)
    for itinerary in offered.chosen(extent.lines, extent.between) or offered.lines:
        for part in itinerary.parts:
            document = altered(document, index, part.line, range(part.first, part.last), change)
    return document
