"""What `generate` and `fill` share."""

import re
from argparse import ArgumentParser, Namespace
from dataclasses import fields, replace
from pathlib import Path

from diaeditor._i18n import tr
from diaeditor.cli import columns, options, output
from diaeditor.formats.rdia.write import save_rdia
from diaeditor.importing.opening import blaming
from diaeditor.model.encodings import DIRECTIONS
from diaeditor.model.errors import InputError
from diaeditor.operations.drafting import BOTH_WAYS, DraftOptions, drafted, request_of
from diaeditor.planning.generate.request import Request
from diaeditor.planning.operable import Overtaking


def add_arguments(parser: ArgumentParser) -> None:
    options.add_source(parser)
    parser.add_argument("out", type=Path, metavar="OUT.rdia")
    what = parser.add_mutually_exclusive_group()
    what.add_argument("--class", dest="train_class", metavar="NAME", help=tr("trains of this class"))
    what.add_argument("--mix", metavar="NAME=3,NAME=1", help=tr("trains of these classes, in these numbers"))
    parser.add_argument(
        "--direction",
        choices=(*DIRECTIONS, BOTH_WAYS),
        default=BOTH_WAYS,
        help=tr("only this direction; a net has both"),
    )
    options.add_extent(parser, days=False)
    parser.add_argument(
        "--like", metavar="NUMBER", help=tr("stop and run as this train does; it may stand in for --class")
    )
    parser.add_argument("--stops", metavar="A,B,C", help=tr("stop at these stations, and not at the usual ones"))
    where = parser.add_mutually_exclusive_group()
    where.add_argument(
        "--replace",
        action="store_true",
        help=tr("first remove the trains that enter the stretch in these directions and hours"),
    )
    where.add_argument("--new-timetable", metavar="NAME", help=tr("put the trains in a new, empty timetable"))
    _add_limits(parser)


def _add_limits(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--step", metavar="SECONDS", help=tr("round times to this (default: {value})", value=Request.step_s)
    )
    parser.add_argument(
        "--buffer",
        metavar="SECONDS",
        help=tr("keep this much spare between trains (default: {value})", value=Request.buffer_s),
    )
    parser.add_argument(
        "--max-wait",
        metavar="MINUTES|none",
        help=tr(
            "the longest that a train may stand at a station (default: {value}, and no limit for freight)",
            value=(Request.passenger_stand_s or 0) // 60,
        ),
    )
    parser.add_argument(
        "--overtakes",
        choices=[each.value for each in Overtaking],
        default=Request.overtaking.value,
        help=tr("who may overtake: a higher rank, any train or none (default: {value})", value=Request.overtaking),
    )
    parser.add_argument(
        "--time-limit",
        metavar="SECONDS",
        help=tr("cut the search short after this long; the result may then differ from run to run"),
    )


def _mix(text: str) -> dict[str, int]:
    parts = [re.fullmatch(r"\s*(.+?)\s*=\s*(\d{1,4})\s*", part) for part in text.split(",")]
    mix = {part[1]: int(part[2]) for part in parts if part}
    if len(mix) < len(parts):
        raise InputError(tr('"{text}" is not a mix such as Local=3,Express=1, with each class once', text=text))
    return mix


def _given_mix(arguments: Namespace) -> dict[str, int] | None:
    if arguments.mix is not None:
        return _mix(arguments.mix)
    return None if arguments.train_class is None else {arguments.train_class: 1}


def run(kind: str, arguments: Namespace) -> int:
    options.require_rdia(arguments.out)
    own = {each.name for each in fields(DraftOptions)} & vars(arguments).keys()  # `fill` has no cycle to choose
    wanted = replace(DraftOptions(**{name: getattr(arguments, name) for name in own}), mix=_given_mix(arguments))
    request_of(kind, wanted)  # refuses a bad option before the file is read
    document = options.load(arguments)
    with blaming(arguments.file):
        planned, result, along = drafted(kind, document, options.extent(arguments), wanted)
    save_rdia(planned, arguments.out)

    if arguments.json:
        output.print_json(result)
    else:
        output.print_itinerary(document, along)
        for note in result["notes"]:
            columns.print_text(note)
        print(tr("Wrote {path}.", path=arguments.out))
    return 0
