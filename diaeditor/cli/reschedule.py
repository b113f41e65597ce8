"""diaeditor reschedule"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from diaeditor._i18n import tr
from diaeditor.cli import options, output
from diaeditor.formats.rdia.write import save_rdia
from diaeditor.importing.opening import blaming
from diaeditor.model.encodings import DIRECTIONS
from diaeditor.operations.replanning import ReplanOptions, limits_of, replanned
from diaeditor.operations.reschedule import with_rescheduled
from diaeditor.report.rescheduling import delay_table, reschedule_json, reschedule_words


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = tr(
        "Reschedule after delays, or resolve a draft's conflicts. The result is added as the last timetable."
    )
    options.add_source(parser)
    parser.add_argument("out", type=Path, metavar="OUT.rdia")
    options.add_delays(parser)
    parser.add_argument(
        "--block",
        action="append",
        nargs=3,
        default=[],
        metavar=("A", "B", "07:00-08:00"),
        help=tr("this stretch is blocked in these hours"),
    )
    parser.add_argument(
        "--slow",
        action="append",
        nargs=4,
        default=[],
        metavar=("A", "B", "07:00-08:00", "KMH"),
        help=tr("this stretch is under a slow order in these hours"),
    )
    parser.add_argument(
        "--clear-blocks", metavar="N", help=tr("under a slow order, trains need only so many blocks clear")
    )
    parser.add_argument(
        "--direction", choices=DIRECTIONS, help=tr("the blockage or slow order holds only for this direction")
    )
    parser.add_argument("--resolve", action="store_true", help=tr("resolve all conflicts, keeping repeating patterns"))
    parser.add_argument("--earlier", action="store_true", help=tr("with --resolve: trains may also be moved earlier"))
    parser.add_argument(
        "--slowest", default="2", metavar="2", help=tr("a train may take so many times its running time")
    )
    parser.add_argument(
        "--time-limit",
        metavar="SECONDS",
        help=tr("search for so long (default: 10; with --resolve, a fixed amount of work)"),
    )


def run(arguments: Namespace) -> int:
    options.require_rdia(arguments.out)
    wanted = ReplanOptions(
        delays=arguments.delay,
        block=arguments.block,
        slow=arguments.slow,
        clear_blocks=arguments.clear_blocks,
        resolve=arguments.resolve,
        earlier=arguments.earlier,
        slowest=arguments.slowest,
        time_limit=arguments.time_limit,
    )
    limits_of(wanted)  # refuses a bad option before the file is read
    document = options.load(arguments)
    with blaming(arguments.file):
        index = document.timetable_index(arguments.timetable)
        result = replanned(document, options.extent(arguments), wanted)
    save_rdia(with_rescheduled(document, index, result), arguments.out)
    if arguments.json:
        output.print_json(reschedule_json(document, index, result))
    else:
        print(*reschedule_words(document, index, result), "", sep="\n")
        output.print_table(delay_table(document, index, result))
        print(tr("Wrote {path}.", path=arguments.out))
    return 0
