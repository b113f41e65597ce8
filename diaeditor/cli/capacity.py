"""diaeditor capacity"""

from argparse import ArgumentParser, Namespace

from diaeditor._i18n import tr
from diaeditor.cli import options
from diaeditor.formats.opening import blaming
from diaeditor.model.network import DIRECTIONS
from diaeditor.report.results import capacity_result


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = tr("Capacity and mean headway by compression, the most heavily used stretch first.")
    options.add_source(parser)
    options.add_extent(parser)
    parser.add_argument("--direction", choices=DIRECTIONS, help=tr("on double track: only this direction"))


def run(arguments: Namespace) -> int:
    document = options.load(arguments)
    with blaming(arguments.file):
        result = capacity_result(
            document,
            arguments.timetable,
            lines=tuple(arguments.line),
            between=arguments.between,
            direction=arguments.direction,
            hours=arguments.hours,
            day=arguments.day,
        )
    if arguments.json:
        options.print_json(result)
        return 0
    if sections := result["sections"]:
        print(sections[0]["text"], f"{tr('Bottleneck')}: {sections[0]['bottleneck']['text']}", sep="\n")
        options.print_list(tr("Other stretches"), (each["text"] for each in sections[1:]))
    else:
        print(tr("No trains run here in these hours."))
    options.print_assumptions(result)
    return 0
