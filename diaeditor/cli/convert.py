"""diaeditor convert"""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from diaeditor._i18n import tr
from diaeditor.cli import options
from diaeditor.formats.opening import blaming
from diaeditor.formats.rdia_write import save_rdia


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = tr("Save any supported file as .rdia.")
    options.add_source(parser)
    parser.add_argument("out", type=Path, metavar="OUT.rdia")


def run(arguments: Namespace) -> int:
    options.require_rdia(arguments.out)
    document = options.load(arguments)
    if arguments.timetable is not None:
        with blaming(arguments.file):
            document = replace(
                document, timetables=(document.timetables[document.timetable_index(arguments.timetable)],)
            )
    save_rdia(document, arguments.out)
    if arguments.json:
        options.print_json({"out": str(arguments.out), "trains": sum(len(each.trains) for each in document.timetables)})
    else:
        print(tr("Wrote {path}.", path=arguments.out))
    return 0
