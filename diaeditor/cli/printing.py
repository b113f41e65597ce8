"""diaeditor print"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from diaeditor._i18n import tr
from diaeditor.cli import options
from diaeditor.drawing.diagram import Filter
from diaeditor.drawing.grids import GRIDS
from diaeditor.drawing.page import PAPERS_MM, PageSetup
from diaeditor.formats.opening import blaming
from diaeditor.model.clock import parse_hours
from diaeditor.report.results import WEEKDAYS


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = tr("Draw the diagram as PDF, SVG or PNG.")
    options.add_source(parser)
    parser.add_argument("out", type=Path, metavar="OUT.pdf|svg|png")
    options.add_extent(parser)
    parser.add_argument("--grid", choices=list(GRIDS), default="10min", help=tr("the time grid (default: 10min)"))
    parser.add_argument(
        "--paper", type=str.upper, choices=list(PAPERS_MM), default="A3", help=tr("the paper size (default: A3)")
    )


def run(arguments: Namespace) -> int:
    from diaeditor.drawing.export import export  # loads Qt

    document = options.load(arguments)
    with blaming(arguments.file):
        timetable = document.timetable_index(arguments.timetable)
        line = document.line_index(arguments.line[0]) if arguments.line else None
        span = None
        if arguments.between:
            line, first, last = document.locate(arguments.between[0], arguments.between[1], line)
            span = first, last
    hours = parse_hours(arguments.hours) if arguments.hours else None
    day = WEEKDAYS.index(arguments.day) if arguments.day else None
    sheets = export(
        document,
        timetable,
        PageSetup(line or 0, arguments.grid, arguments.paper, hours, span, Filter(day)),
        arguments.out,
    )
    if arguments.json:
        options.print_json({"out": str(arguments.out), "pages": sheets})
    else:
        print(tr("Wrote {path}.", path=arguments.out))
    return 0
