"""diaeditor elasticity"""

from argparse import ArgumentParser, Namespace

from diaeditor._i18n import tr
from diaeditor.cli import options, output
from diaeditor.importing.opening import blaming
from diaeditor.model.disturbances import DISTURBANCE_FIGURES, WHOLE_FIGURES
from diaeditor.model.errors import InputError
from diaeditor.operations import given
from diaeditor.operations.elasticity import simulated, spread_of_delays, studied_queries, with_disturbances
from diaeditor.operations.replanning import delays_named
from diaeditor.report.elasticity import in_whole_seconds, spread_json, spread_table


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = tr("Send delays through the timetable: punctuality, knock-on delay and the economic capacity.")
    options.add_source(parser)
    options.add_extent(parser)
    options.add_delays(parser)
    parser.add_argument(
        "--set", action="append", default=[], metavar="FIGURE=VALUE", help=", ".join(DISTURBANCE_FIGURES)
    )


def _figure(name: str, text: str) -> float:
    if name not in DISTURBANCE_FIGURES:
        raise InputError(tr("{value} is not one of: {choices}", value=name, choices=", ".join(DISTURBANCE_FIGURES)))
    _, low, high = DISTURBANCE_FIGURES[name]
    return given.number(name, text, low, high, whole=name in WHOLE_FIGURES)


def run(arguments: Namespace) -> int:
    figures = {name: _figure(name, text) for name, text in options.pairs(arguments.set)}
    document = with_disturbances(options.load(arguments), figures)
    with blaming(arguments.file):
        index = document.timetable_index(arguments.timetable)
        extent = options.extent(arguments)
        queries = studied_queries(document, extent)
        if delays := delays_named(document, index, arguments.delay):
            spread = spread_of_delays(document, index, extent.weekday, delays)
            tables = {"trains": spread_table(document, index, spread)}
            result = spread_json(spread, tables["trains"])
        else:
            tables, result = simulated(document, index, queries)
    if arguments.json:
        output.print_json(result)
        return 0
    for table in tables.values():
        print(table.title, table.note, sep="\n")
        output.print_table(in_whole_seconds(table))
        print()
    return 0
