"""Which line or corridor is printed, and which of its stations."""

from contextlib import suppress

from diaeditor.model.corridors import Itinerary
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.operations.extent import Extent, itineraries_of, itinerary_of

PrintedPart = tuple[Itinerary, tuple[int, int] | None]


def printed_part(document: Document, extent: Extent) -> PrintedPart:
    """A whole line or corridor, so that a part keeps its km; and the part's first and last position on it.

    Without a part, the sheets take the stations that are saved in the document, if both lie on that line.
    """
    offered, saved = itineraries_of(document, extent), document.print_settings
    if extent.between:
        one, other = extent.between
        return offered.holding(one, other, extent.lines)
    usual = itinerary_of(document, extent)
    if saved.between and not extent.lines and not saved.span_among([document.stations[n].key for n in usual.stations]):
        with suppress(InputError):  # no line joins them any more
            return offered.holding(*saved.between)
    return usual, None
