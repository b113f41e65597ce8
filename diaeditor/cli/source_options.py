"""The options that name a file and say how to read it. The window takes them too, so this loads no reader."""

from argparse import ArgumentParser
from pathlib import Path

from diaeditor._i18n import tr


def add_source(parser: ArgumentParser, window: bool = False, optional: bool = False) -> None:
    parser.add_argument(
        "file",
        type=Path,
        nargs="?" if window or optional else None,
        metavar="FILE",
        help=tr("a .rdia file, a table, or a file of OuDia, qETRC, ETRC, GTFS or railML"),
    )
    parser.add_argument("--stations", type=Path, metavar="KM.csv", help=tr("for a table: its stations and their km"))
    parser.add_argument(
        "--line", action="append", default=[], metavar="NAME", help=tr("only this line or corridor; may be repeated")
    )
    parser.add_argument("--timetable", metavar="NAME", help=tr("this timetable (default: the first that has trains)"))
    parser.add_argument(
        "--profile", metavar="NAME_OR_FILE", help=tr("for a table: choices and corrections saved in the import preview")
    )
    if not window:
        _add_import_choices(parser)
        parser.add_argument("--json", action="store_true", help=tr("print the result as JSON"))


def _add_import_choices(parser: ArgumentParser) -> None:
    """The window asks for these in its import dialog."""
    parser.add_argument(
        "--date", default="", metavar="2026-03-02", help=tr("for GTFS and railML: this date (default: the busiest)")
    )
    parser.add_argument(
        "--route", action="append", default=[], metavar="ID", help=tr("for GTFS: only this route; may be repeated")
    )
    parser.add_argument(
        "--sheet",
        action="append",
        default=[],
        metavar="NAME",
        help=tr("for a workbook: only this sheet; may be repeated"),
    )
    parser.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="dep=HEADER",
        help=tr("for a table: what a column holds; may be repeated"),
    )
    parser.add_argument(
        "--same",
        action="append",
        default=[],
        metavar="NAME=STATION",
        help=tr("for a table: the station that a name stands for; may be repeated"),
    )
    parser.add_argument(
        "--railway",
        type=Path,
        metavar="FOLDER",
        help=tr("for a table: your own railway, with a file for each line"),
    )
    parser.add_argument(
        "--via",
        action="append",
        default=[],
        metavar="TRAIN=LINE",
        help=tr("for a table: a line that a train, or a class, takes where its routing is in doubt; may be repeated"),
    )
    parser.add_argument(
        "--anyway", action="store_true", help=tr("for a table: open it even if it seems to have been misread")
    )
