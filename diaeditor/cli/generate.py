"""diaeditor generate"""

from argparse import ArgumentParser, Namespace

from diaeditor._i18n import tr
from diaeditor.cli import planning
from diaeditor.operations.drafting import DIAGRAM_KINDS
from diaeditor.planning.generate.request import CLOCK_FACE_CYCLES_S


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = tr("Add a net, parallel or standard-pattern diagram to the timetable.")
    parser.add_argument("kind", choices=DIAGRAM_KINDS)
    planning.add_arguments(parser)
    cycle = parser.add_mutually_exclusive_group()
    cycle.add_argument(
        "--interval", metavar="MINUTES", help=tr("this cycle, or for parallel this headway (default: the shortest)")
    )
    cycle.add_argument(
        "--clock-face",
        action="store_true",
        help=tr(
            "the shortest cycle of {minutes} minutes that fits",
            minutes=", ".join(str(cycle_s // 60) for cycle_s in CLOCK_FACE_CYCLES_S),
        ),
    )
    parser.add_argument("--even", action="store_true", help=tr("spread each class evenly over the cycle"))


def run(arguments: Namespace) -> int:
    return planning.run(arguments.kind, arguments)
