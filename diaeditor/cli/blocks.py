"""diaeditor blocks"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from diaeditor._i18n import tr
from diaeditor.cli import options, output
from diaeditor.formats.rdia.write import save_rdia
from diaeditor.importing.opening import blaming
from diaeditor.model.encodings import DIRECTIONS
from diaeditor.operations import given
from diaeditor.operations.block_design import design_figures, designed, designed_stretch
from diaeditor.report.block_design import BASIS_TITLES, basis_text, layout_table
from diaeditor.report.words import DIRECTION_WORDS
from diaeditor.studies.block_rules import DESIGN_LIMITS


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = tr("Check the length of each block, and lay out signals for the shortest headway.")
    options.add_source(parser)
    parser.add_argument("out", type=Path, nargs="?", metavar="OUT.rdia", help=tr("save the new layout here"))
    options.add_between(parser)
    aim = parser.add_mutually_exclusive_group()
    aim.add_argument("--signals", metavar="N", help=tr("use up to so many signals each way (default: any number)"))
    aim.add_argument("--headway", metavar="SECONDS", help=tr("use the fewest signals that keep this headway"))
    for name, title in BASIS_TITLES.items():
        parser.add_argument(options.flag(name), metavar="N", help=tr(title))


def run(arguments: Namespace) -> int:
    if arguments.out:
        options.require_rdia(arguments.out)
    figures: dict[str, float] = {}
    for name, (low, high) in DESIGN_LIMITS.items():
        if (text := getattr(arguments, name)) is not None:
            figures[name] = given.number(options.flag(name), text, low, high, whole=name == "steps")
    most_signals, headway_s = None, None
    if arguments.signals is not None:
        most_signals = int(given.number("--signals", arguments.signals, 0, 100_000, whole=True))
    if arguments.headway is not None:
        headway_s = given.number("--headway", arguments.headway, 1, 7200)

    document = options.load(arguments)
    with blaming(arguments.file):
        index = document.timetable_index(arguments.timetable)
        along = designed_stretch(document, options.extent(arguments))
        made = designed(document, index, along, figures, most_signals, headway_s)
    result = design_figures(made, index)
    if arguments.out:
        save_rdia(made.document, arguments.out)

    if arguments.json:
        output.print_json(result)
        return 0
    output.print_itinerary(document, along)
    print(basis_text(made.basis))
    for direction in DIRECTIONS:
        existing, new = result[direction]["existing"], result[direction]["new"]
        print(f"\n{tr(DIRECTION_WORDS[direction])}")
        output.print_table(layout_table(existing, new))
        output.print_list(tr("Existing layout"), existing["warnings"])
        output.print_list(tr("New layout"), new["warnings"])
    return 0
