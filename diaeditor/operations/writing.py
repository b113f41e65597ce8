"""`convert` and `print` from start to end: from the options that a user gives, to the files and the JSON."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from diaeditor._i18n import tr
from diaeditor._paths import user_folder
from diaeditor.formats.file_sets import write_together
from diaeditor.formats.files import require_target, write_atomically
from diaeditor.formulas.calculator import Input
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.model.print_settings import GRID_NAMES, PAPERS_MM, PRINT_FLAGS, PRINT_LIMITS, PrintSettings
from diaeditor.operations.export import FORMATS, converted
from diaeditor.operations.extent import Extent
from diaeditor.operations.given import refuse_unknown
from diaeditor.operations.opening import with_only_timetable
from diaeditor.operations.print_presets import Presets, with_preset
from diaeditor.operations.printed_part import PrintedPart, printed_part
from diaeditor.operations.printing import (
    DIAGRAM_ENDINGS,
    diagram_file,
    earlier_timetable,
    printout_files,
    settings_with,
)
from diaeditor.report.words import PRINT_WORDS, WEEKDAYS, Json

if TYPE_CHECKING:
    from diaeditor.printing.page import PageSetup

DATA_ENDINGS = (".rdia", *FORMATS)
LAYOUTS = ("long", "grid")
PRINT_OPTIONS = ("grid", "paper", "against", *PRINT_WORDS, "preset", "sheets")
_NOTEBOOK_SETTINGS = PrintSettings(paper="A4", grid="1h", fit=True, plain_margins=True)


def exported(document: Document, path: Path, extent: Extent, layout: str | None, options: Mapping[str, Any]) -> Json:
    """As `print` or as `convert`, by the ending. An option of the other one is refused, and not passed over."""
    require_target(path, (*DATA_ENDINGS, *DIAGRAM_ENDINGS))
    for name in options:
        refuse_unknown(name, PRINT_OPTIONS)
    if path.suffix.lower() in DIAGRAM_ENDINGS:
        _refuse_given({"layout": layout}, path)
        return printed(document, extent, printed_part(document, extent), path, options)

    place = {"line": extent.lines or None, "between": extent.between, "hours": extent.hours, "day": extent.day}
    _refuse_given({**place, **options}, path)
    refuse_unknown(layout, LAYOUTS)
    document, index = to_be_converted(document, extent.timetable)
    data, losses = converted(document, index, path, grid=layout == "grid")
    return written(document, path, data, losses)


def _refuse_given(options: Mapping[str, object], path: Path) -> None:
    for name, value in options.items():
        if value is not None:
            raise InputError(tr("{option} does not apply to a {ending} file", option=name, ending=path.suffix))


def to_be_converted(document: Document, timetable: str | None) -> tuple[Document, int]:
    """With the index of its timetable. One that is named is written without the others."""
    index = document.timetable_index(timetable)
    return (document, index) if timetable is None else (with_only_timetable(document, index), 0)


def written(document: Document, path: Path, data: bytes, losses: list[str]) -> Json:
    write_atomically(path, data)
    return {"out": str(path), "trains": sum(len(each.trains) for each in document.timetables), "warnings": losses}


def printed(
    document: Document,
    extent: Extent,
    part: PrintedPart,
    path: Path,
    options: Mapping[str, Any],
    profile: str | None = None,
) -> Json:
    """`options` are among `PRINT_OPTIONS`. What they leave out, or give as None, comes from the document.

    A file to compare with is read with the import `profile`.
    """
    index = document.timetable_index(extent.timetable)
    given = {name: _checked(name, value) for name, value in options.items() if value is not None}
    preset, as_sheets = given.pop("preset", None), given.pop("sheets", False)
    settings = document.print_settings
    if preset is not None:
        settings = with_preset(settings, Presets(user_folder()).named(preset))
    settings = settings_with(settings, given)
    setup = _page_setup(settings, extent, part)
    setup = replace(setup, against=earlier_timetable(document, index, settings.against, "against" in given, profile))
    require_target(path, DIAGRAM_ENDINGS)
    files, pages = (printout_files if as_sheets else diagram_file)(document, index, setup, path)
    write_together(files)
    return {"out": str(path), "pages": pages} | ({"files": [str(each) for each in files]} if as_sheets else {})


def _checked(name: str, value: object) -> Any:
    if name in PRINT_LIMITS:
        return Input(name, "", 0, *PRINT_LIMITS[name], whole=name == "station_sheets").checked(value)
    if name in (*PRINT_FLAGS, "sheets"):
        if value not in (True, False):
            raise InputError(tr("must be True or False, not {value}", value=repr(value))).within(name)
        return bool(value)
    text = str(value).upper() if name == "paper" else str(value)
    if choices := {"grid": GRID_NAMES, "paper": tuple(PAPERS_MM)}.get(name):
        refuse_unknown(text, choices)
    return text


def _page_setup(settings: PrintSettings, extent: Extent, part: PrintedPart) -> "PageSetup":
    from diaeditor.drawing.diagram import Filter
    from diaeditor.printing.page import PageSetup

    refuse_unknown(extent.day, WEEKDAYS)
    whole, span = part
    return PageSetup(settings, whole.line, extent.hours_s, span, Filter(extent.weekday), whole.corridor)


def notebook_picture(document: Document) -> bytes | None:
    """A PNG of the line or corridor that `print` would draw. None if there is nothing to draw."""
    extent = Extent()
    try:
        setup = _page_setup(_NOTEBOOK_SETTINGS, extent, printed_part(document, extent))
        files, _ = diagram_file(document, document.timetable_index(), setup, Path("diagram.png"))
    except InputError:
        return None
    (picture,) = files.values()
    return picture
