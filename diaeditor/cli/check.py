"""diaeditor check"""

from argparse import ArgumentParser, Namespace

from diaeditor._i18n import tr
from diaeditor.cli import options, output
from diaeditor.importing.opening import blaming
from diaeditor.model.document import Document
from diaeditor.operations.check import check
from diaeditor.report.check import elsewhere_text
from diaeditor.report.words import Json


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = tr("List conflicts, overtakes and crossings. The exit status is 1 if there are conflicts.")
    options.add_source(parser)
    options.add_between(parser)


def run(arguments: Namespace) -> int:
    document = options.load(arguments)
    with blaming(arguments.file):
        result = check(document, options.extent(arguments))
    if arguments.json:
        output.print_json(result)
    else:
        _print_text(result, _unchecked_text(document, arguments))
    conflicts_elsewhere = result.get("elsewhere", {}).get("conflicts")
    return 1 if result["conflicts"] or conflicts_elsewhere else 0


def _unchecked_text(document: Document, arguments: Namespace) -> str:
    """A verdict on the weekday must not be taken for one on the whole file."""
    checked = document.timetables[document.timetable_index(arguments.timetable)]
    others = [each.name for each in document.timetables if each is not checked and each.trains]
    if arguments.timetable or not others:
        return ""
    return tr(
        'This is the timetable "{name}". Not checked: {others}; choose one with --timetable.',
        name=checked.name,
        others=", ".join(others),
    )


def _print_text(result: Json, unchecked: str) -> None:
    for name in result.get("on", ()):
        print(name)
    print(
        tr(
            "Trains: {trains}. Stations: {stations}. Conflicts: {conflicts}. Uncertain: {uncertain}.",
            trains=result["trains"],
            stations=result["stations"],
            conflicts=len(result["conflicts"]),
            uncertain=len(result["uncertain"]),
        )
    )
    if unchecked:
        print(unchecked)
    if any(result.get("elsewhere", {}).values()):
        print(elsewhere_text(result))
    for title, conflicts in ((tr("Conflicts"), result["conflicts"]), (tr("Uncertain"), result["uncertain"])):
        output.print_list(title, (f"{conflict['start']}  {conflict['text']}" for conflict in conflicts))
    for title, meetings in ((tr("Overtakes"), result["overtakes"]), (tr("Crossings"), result["crossings"])):
        output.print_list(title, (f"{meeting['time']}  {meeting['text']}" for meeting in meetings))
    output.print_assumptions(result)
