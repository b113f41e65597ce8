"""diaeditor print"""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from pathlib import Path

from diaeditor._i18n import tr
from diaeditor.cli import options, output
from diaeditor.importing.opening import blaming
from diaeditor.model.print_settings import GRID_NAMES, PAPERS_MM, PRINT_FLAGS
from diaeditor.operations.print_presets import BUILT_IN
from diaeditor.operations.printed_part import printed_part
from diaeditor.operations.writing import PRINT_OPTIONS, printed
from diaeditor.report.words import PRINT_WORDS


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


def run(arguments: Namespace) -> int:
    document = options.load(arguments)
    extent = options.extent(arguments)
    with blaming(arguments.file):
        part = printed_part(document, extent)
    given = {name: getattr(arguments, name) for name in PRINT_OPTIONS}
    result = printed(document, extent, part, arguments.out, given, arguments.profile)
    if arguments.json:
        output.print_json(result)
    else:
        for path in result.get("files", [arguments.out]):
            print(tr("Wrote {path}.", path=path))
    return 0
