"""diaeditor print"""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from dataclasses import replace
from pathlib import Path
from typing import Any

from diaeditor._i18n import tr
from diaeditor.cli import options, output
from diaeditor.drawing.diagram import Filter
from diaeditor.formats.file_sets import write_together
from diaeditor.formats.files import require_target
from diaeditor.formulas.calculator import Input
from diaeditor.importing.opening import blaming
from diaeditor.model.print_settings import GRID_NAMES, PAPERS_MM, PRINT_FLAGS, PRINT_LIMITS
from diaeditor.operations.print_presets import BUILT_IN, Presets, with_preset
from diaeditor.operations.printed_part import printed_part
from diaeditor.operations.printing import (
    DIAGRAM_ENDINGS,
    diagram_file,
    earlier_timetable,
    printout_files,
    settings_with,
)
from diaeditor.printing.page import PageSetup
from diaeditor.report.words import PRINT_WORDS
from diaeditor.ui.settings import home


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = tr("Draw the diagram as PDF, SVG or PNG. What is not given comes from the document.")
    options.add_source(parser)
    parser.add_argument("out", type=Path, metavar="OUT.pdf|svg|png")
    options.add_extent(parser)
    parser.add_argument("--grid", choices=GRID_NAMES, help=tr("the time grid (default: 10min)"))
    parser.add_argument("--paper", type=str.upper, choices=list(PAPERS_MM), help=tr("the paper size (default: A3)"))
    for name, text in PRINT_WORDS.items():
        action = BooleanOptionalAction if name in PRINT_FLAGS else "store"
        parser.add_argument(options.flag(name), action=action, help=tr(text))
    parser.add_argument(
        "--against", metavar="NAME|FILE", help=tr("mark the changes since this timetable, or since another file")
    )
    parser.add_argument(
        "--preset",
        metavar="NAME",
        help=tr("start from these settings: {names}, or a preset saved in the window", names=", ".join(BUILT_IN)),
    )
    parser.add_argument(
        "--sheets", action="store_true", help=tr("for SVG and PNG: the PDF's sheets, as OUT-01, OUT-02 and so on")
    )


def _given_settings(arguments: Namespace) -> dict[str, Any]:
    given = {}
    for name in ("grid", "paper", "against", *PRINT_WORDS):
        value = getattr(arguments, name)
        if value is None:
            continue
        if name in PRINT_LIMITS:
            value = Input(name, "", 0, *PRINT_LIMITS[name], whole=name == "station_sheets").checked(value)
        given[name] = value
    return given


def run(arguments: Namespace) -> int:
    document = options.load(arguments)
    extent = options.extent(arguments)
    with blaming(arguments.file):
        index = document.timetable_index(extent.timetable)
        whole, part = printed_part(document, extent)
    hours = extent.hours_s
    settings = document.print_settings
    if arguments.preset is not None:
        settings = with_preset(settings, Presets(home()).named(arguments.preset))
    settings = settings_with(settings, _given_settings(arguments))
    setup = PageSetup(settings, whole.line, hours, part, Filter(extent.weekday), whole.corridor)
    setup = replace(setup, against=earlier_timetable(document, index, settings.against, arguments.against is not None))
    require_target(arguments.out, DIAGRAM_ENDINGS)
    draw = printout_files if arguments.sheets else diagram_file
    files, pages = draw(document, index, setup, arguments.out)
    write_together(files)
    if arguments.sheets:
        _print_files(arguments, list(files), pages)
    else:
        output.print_written(arguments, pages)
    return 0


def _print_files(arguments: Namespace, paths: list[Path], pages: int) -> None:
    if arguments.json:
        output.print_json({"out": str(arguments.out), "pages": pages, "files": [str(path) for path in paths]})
        return
    for path in paths:
        print(tr("Wrote {path}.", path=path))
