"""diaeditor convert"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from diaeditor._i18n import tr
from diaeditor.cli import options, output
from diaeditor.formats.files import require_target
from diaeditor.importing.opening import Choices, blaming
from diaeditor.operations.export import converted
from diaeditor.operations.opening import opened_meanwhile, with_documents_merged
from diaeditor.operations.writing import DATA_ENDINGS, LAYOUTS, to_be_converted, written


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = tr(
        "Save any supported file in the format that the new name ends in: {endings}.",
        endings=", ".join(DATA_ENDINGS),
    )
    options.add_source(parser)
    parser.add_argument("out", type=Path, metavar="OUT")
    parser.add_argument(
        "--layout",
        choices=LAYOUTS,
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
    require_target(arguments.out, DATA_ENDINGS)
    for_all_files = Choices(railway=arguments.railway, anyway=arguments.anyway)
    with opened_meanwhile(arguments.merge, for_all_files, arguments.profile) as others:
        document = options.load(arguments)
        with blaming(arguments.file):
            document, index = to_be_converted(document, arguments.timetable)
        document = with_documents_merged(document, index, others)
    with blaming(arguments.file):
        data, losses = converted(document, index, arguments.out, arguments.layout == "grid")
    result = written(document, arguments.out, data, losses)
    if arguments.json:
        output.print_json(result)
    else:
        print(tr("Wrote {path}.", path=arguments.out))
        output.print_list(tr("Warnings"), losses)
    return 0
