"""Printing: the diagram, and timetables for paper. Each gives its files' bytes and its number of pages."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from diaeditor._i18n import tr
from diaeditor.importing.opening import Choices, blaming
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.model.print_settings import PrintSettings
from diaeditor.model.timetable import Timetable
from diaeditor.operations.extent import Extent, itinerary_of
from diaeditor.operations.opening import whole_document
from diaeditor.report.paper_timetables import Wanted

if TYPE_CHECKING:
    from diaeditor.printing.page import PageSetup
    from diaeditor.printing.printouts import Printout

DIAGRAM_ENDINGS = (".pdf", ".svg", ".png")
TIMETABLE_ENDINGS = (".pdf", ".xlsx")


def settings_with(saved: PrintSettings, given: Mapping[str, Any]) -> PrintSettings:
    """The document's settings, with those that are given in their place."""
    settings = replace(saved, **given)
    if "mm_per_hour" in given:
        return replace(settings, fit=given.get("fit", False))
    if settings.grid != saved.grid:
        return replace(settings, mm_per_hour=None)  # the saved scale was chosen for another grid
    return settings


def earlier_timetable(
    document: Document, index: int, name: str, may_be_file: bool = False, profile: str | None = None
) -> Timetable | None:
    """What the timetable is compared with: another of the document's, or else the one in the file of that name.

    A name that is saved in a document is never taken for a file, and is passed over when that timetable is printed.
    """
    own = document.timetables[index]
    if not name or (name == own.name and not may_be_file):
        return None
    others = {each.name: each for each in document.timetables if each is not own}
    if name in others:
        return others[name]
    if may_be_file and Path(name).is_file():
        return timetable_in_file(Path(name), own.name, profile)
    raise InputError(
        tr(
            'there is no other timetable or file "{name}" to compare with; the other timetables are: {names}',
            name=name,
            names=", ".join(others) or "–",
        )
    )


def timetable_in_file(path: Path, name: str, profile: str | None = None) -> Timetable:
    """The file's timetable of this name, else its first that has trains. It is named after the file."""
    other = whole_document(path, Choices(), profile)
    with blaming(path):
        namesake = next((each for each in other.timetables if each.name == name and each.trains), None)
        timetable = namesake or other.timetables[other.timetable_index(None)]
        if not timetable.trains:
            raise InputError(tr("there are no trains"))
    return replace(timetable, name=f"{path.stem} ({timetable.name})")


def diagram_file(document: Document, index: int, setup: "PageSetup", path: Path) -> tuple[dict[Path, bytes], int]:
    """One file, even as SVG or PNG: these then hold the whole diagram on one sheet."""
    from diaeditor.printing.export import render

    data, pages = render(document, index, setup, path)
    return {path: data}, pages


def printout_files(document: Document, index: int, printout: "Printout", path: Path) -> tuple[dict[Path, bytes], int]:
    from diaeditor.printing.printouts import files_of

    return files_of(document, index, printout, path)


def trains_named(timetable: Timetable, name: str) -> tuple[int, ...]:
    """Their keys. Several trains may share a number."""
    trains = timetable.referred_to(name)
    if not trains:
        raise InputError(tr('there is no train "{name}"', name=name))
    return tuple(each.key for each in trains)


def wanted_timetable(document: Document, extent: Extent, station: str | None, train: str | None) -> Wanted:
    """A station's departures or a train's schedule, by name; without either, the extent's working timetable."""
    if train is not None:
        return Wanted(trains=trains_named(document.timetables[document.timetable_index(extent.timetable)], train))
    wanted = Wanted(hours=extent.hours_s, day=extent.weekday)
    if station is not None:
        keys = tuple(each.key for each in document.stations if station in (each.name, each.key))
        if not keys:
            raise InputError(tr('there is no station "{name}"', name=station))
        return wanted._replace(stations=keys)
    if not document.lines:
        return wanted
    along = itinerary_of(document, extent)
    return wanted._replace(line=along.line, corridor=along.corridor)
