"""diaeditor fill"""

from argparse import ArgumentParser, Namespace

from diaeditor._i18n import tr
from diaeditor.cli import planning


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = tr("Add paths to the timetable until no more fit.")
    planning.add_arguments(parser)


def run(arguments: Namespace) -> int:
    return planning.run("fill", arguments)
