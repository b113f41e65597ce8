"""diaeditor convert"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from diaeditor._i18n import tr
from diaeditor.cli import options, output
from diaeditor.formats.files import require_target, write_atomically
from diaeditor.importing.opening import Choices, blaming
from diaeditor.importing.profiles import with_profile
from diaeditor.operations.export import FORMATS, converted
from diaeditor.operations.opening import with_files_merged, with_only_timetable


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = tr(
        "Save any supported file in the format that the new name ends in: {endings}.",
        endings=", ".join([".rdia", *FORMATS]),
    )
    options.add_source(parser)
    parser.add_argument("out", type=Path, metavar="OUT")
    parser.add_argument(
        "--layout",
        choices=("long", "grid"),
        default="long",
        help=tr("of a table: a row for each call, or stations by trains"),
    )
    parser.add_argument(
        "--merge",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help=tr("add this file's trains; may be repeated"),
    )


def run(arguments: Namespace) -> int:
    require_target(arguments.out, [".rdia", *FORMATS])
    document = options.load(arguments)
    with blaming(arguments.file):
        index = document.timetable_index(arguments.timetable)
    if arguments.timetable is not None:
        document, index = with_only_timetable(document, index), 0
    for_all_files = with_profile(Choices(railway=arguments.railway, anyway=arguments.anyway), arguments.profile)
    document = with_files_merged(document, index, arguments.merge, for_all_files)
    with blaming(arguments.file):
        data, losses = converted(document, index, arguments.out, arguments.layout == "grid")
    write_atomically(arguments.out, data)
    if arguments.json:
        trains = sum(len(each.trains) for each in document.timetables)
        output.print_json({"out": str(arguments.out), "trains": trains, "warnings": losses})
    else:
        print(tr("Wrote {path}.", path=arguments.out))
        output.print_list(tr("Warnings"), losses)
    return 0
