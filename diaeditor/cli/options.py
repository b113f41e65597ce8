"""The options that commands share, and what is read from them."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from pathlib import Path

from diaeditor._i18n import tr
from diaeditor.cli.source_options import add_source as add_source
from diaeditor.formats.files import require_target
from diaeditor.formats.tables.table import tidy
from diaeditor.importing.opening import Choices, open_file
from diaeditor.importing.profiles import with_profile
from diaeditor.model.document import Document
from diaeditor.model.memory import made_to_last
from diaeditor.operations.extent import Extent
from diaeditor.operations.opening import lines_meant
from diaeditor.report.words import WEEKDAYS


def add_between(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--between", nargs=2, metavar=("A", "B"), help=tr("only between these two stations, on any lines")
    )


def add_extent(parser: ArgumentParser, days: bool = True) -> None:
    add_between(parser)
    parser.add_argument("--hours", metavar="07:00-09:00", help=tr("only these hours"))
    if days:
        parser.add_argument("--day", choices=WEEKDAYS, help=tr("only this day of the week"))


def require_rdia(path: Path) -> None:
    require_target(path, [".rdia"])


def load(arguments: Namespace) -> Document:
    choices = Choices(
        stations=arguments.stations,
        lines=tuple(arguments.route or arguments.line),
        date=arguments.date,
        sheets=tuple(arguments.sheet),
        columns=pairs(map(tidy, arguments.column)),
        names=pairs(map(tidy, arguments.same)),
        railway=arguments.railway,
        via=pairs(map(tidy, arguments.via)),
        anyway=arguments.anyway,
    )
    with made_to_last():
        opened = open_file(arguments.file, with_profile(choices, arguments.profile))
    arguments.line = lines_meant(opened, arguments.line)
    return opened.document


def extent(arguments: Namespace) -> Extent:
    """Call it after `load`, which may take names out of `--line`. Not every command has every option."""
    given = vars(arguments)
    return Extent(
        timetable=arguments.timetable,
        lines=arguments.line,
        between=given.get("between"),
        direction=given.get("direction"),
        hours=given.get("hours"),
        day=given.get("day"),
    )


def pairs(texts: Iterable[str]) -> tuple[tuple[str, str], ...]:
    """
    >>> pairs(["dep=Leaves", "pass="])
    (('dep', 'Leaves'), ('pass', ''))
    """
    parts = (text.partition("=") for text in texts)
    return tuple((name, value) for name, _, value in parts)


def flag(name: str) -> str:
    """
    >>> flag("mm_per_hour")
    '--mm-per-hour'
    """
    return "--" + name.replace("_", "-")


def add_delays(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--delay",
        action="extend",
        nargs="+",
        default=[],
        metavar="TRAIN@STATION=MINUTES",
        help=tr("this train arrives there so late"),
    )
