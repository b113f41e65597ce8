"""diaeditor timetable"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from diaeditor._i18n import tr
from diaeditor.cli import options, output
from diaeditor.formats.file_sets import write_together
from diaeditor.formats.files import require_target
from diaeditor.importing.opening import blaming
from diaeditor.operations.printing import TIMETABLE_ENDINGS, printout_files, wanted_timetable
from diaeditor.printing.table_setup import TABLE_PAPERS, TableSetup


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = tr("Write a line's working timetable, a station's departures or a train's schedule.")
    options.add_source(parser)
    parser.add_argument("out", type=Path, metavar="OUT.pdf|xlsx")
    options.add_extent(parser)
    parser.add_argument(
        "--paper", type=str.upper, choices=TABLE_PAPERS, default="A4", help=tr("the paper size (default: A4)")
    )
    parser.add_argument("--landscape", action="store_true", help=tr("Landscape"))
    one = parser.add_mutually_exclusive_group()
    one.add_argument("--departures", metavar="STATION", help=tr("A station's departures"))
    one.add_argument("--train", metavar="NUMBER", help=tr("A train's schedule"))


def run(arguments: Namespace) -> int:
    require_target(arguments.out, TIMETABLE_ENDINGS)
    document = options.load(arguments)
    with blaming(arguments.file):
        index = document.timetable_index(arguments.timetable)
        wanted = wanted_timetable(document, options.extent(arguments), arguments.departures, arguments.train)
        setup = TableSetup(wanted, arguments.paper, arguments.landscape)
        files, pages = printout_files(document, index, setup, arguments.out)
    write_together(files)
    output.print_written(arguments, pages)
    return 0
