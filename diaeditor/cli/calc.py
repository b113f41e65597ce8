"""diaeditor calc"""

from argparse import ArgumentParser, Namespace

from diaeditor._i18n import tr
from diaeditor.cli import options
from diaeditor.formulas.calculator import given_text
from diaeditor.formulas.catalogue import CALCULATORS, calculated
from diaeditor.model.tables import shown


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = tr("Work out one formula. Each takes --help; its defaults are a worked example.")
    names = parser.add_subparsers(dest="name", required=True, metavar="NAME")
    for name, each in CALCULATORS.items():
        own = names.add_parser(
            name, help=tr(each.title), description=f"{tr(each.title)}. {each.formula}", allow_abbrev=False
        )
        for entry in each.inputs:
            text = f"{tr(entry.title)} [{given_text(entry.default)}]".replace("%", "%%")
            own.add_argument(
                f"--{entry.name.replace('_', '-')}", default="", metavar=",".join("N" * entry.count), help=text
            )
        own.add_argument("--json", action="store_true", help=tr("print the result as JSON"))


def run(arguments: Namespace) -> int:
    given = {each.name: each.parsed(getattr(arguments, each.name)) for each in CALCULATORS[arguments.name].inputs}
    table = calculated(arguments.name, given)
    if arguments.json:
        options.print_json({str(key): value for key, _, value in table.rows} | {"inputs": given})
    else:
        options.print_list(
            tr("Inputs"),
            (
                f"{tr(e.title)}: {given_text(given[e.name])}"
                for e in CALCULATORS[arguments.name].inputs
                if given[e.name] is not None
            ),
        )
        options.print_list(table.title, (f"{title}: {shown(value)}" for _, title, value in table.rows))
    return 0
