"""diaeditor capacity"""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path

from diaeditor._i18n import tr
from diaeditor.cli import columns, options, output
from diaeditor.formats.files import require_target, write_atomically
from diaeditor.formulas.catalogue import calculator
from diaeditor.importing.opening import blaming
from diaeditor.model.document import Document
from diaeditor.model.encodings import DIRECTIONS
from diaeditor.model.memory import made_to_last
from diaeditor.model.route import routes_shared
from diaeditor.model.tables import shown
from diaeditor.operations.capacity import measure, with_spare_paths
from diaeditor.operations.extent import Extent
from diaeditor.report.capacity import (
    CapacityResult,
    capacity_caveats,
    capacity_json,
    capacity_lines,
    capacity_table,
    formulas_json,
)
from diaeditor.report.capacity_words import ASSUMED_MARK
from diaeditor.report.sentences import Narrator
from diaeditor.report.spare import spare_lines, spare_table
from diaeditor.report.words import Json
from diaeditor.studies.methods import Overrides

_MANY_PLACES, _PLACES_PER_LOG_LINE = 100, 20


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = tr("Capacity and mean headway by compression, the most heavily used stretch first.")
    options.add_source(parser)
    options.add_extent(parser)
    parser.add_argument("--direction", choices=DIRECTIONS, help=tr("on double track: only this direction"))
    parser.add_argument("--spare", metavar="CLASS", help=tr("also count how many more trains of this class fit"))
    parser.add_argument("--report", type=Path, metavar="OUT.pdf|xlsx", help=tr("write a study of the busiest stretch"))
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="METHOD.INPUT=VALUE",
        help=tr("override an input of a formula, as in ki-park.groups=101,53"),
    )


def run(arguments: Namespace) -> int:
    with routes_shared():  # the check then has the ways that an import has found
        document = options.load(arguments)
        extent = options.extent(arguments)
        overrides = dict(options.pairs(arguments.set))
        with blaming(arguments.file), made_to_last():
            found = measure(document, extent, overrides, all_formulas=arguments.json)
    if arguments.spare is not None:
        with blaming(arguments.file):
            found = with_spare_paths(found, extent, arguments.spare, _show_progress)
    if path := arguments.report:
        _write_study(path, document, extent, overrides)
    if arguments.json:
        output.print_json(capacity_json(found))
    else:
        _print_text(found)
    return 0


def _write_study(path: Path, document: Document, extent: Extent, overrides: Overrides) -> None:
    # Most runs write none, and need not load these.
    from diaeditor.operations.study import busiest_study
    from diaeditor.operations.study_report import REPORT_ENDINGS, study_report

    require_target(path, REPORT_ENDINGS)
    write_atomically(path, study_report(busiest_study(document, extent, overrides), path))


def _show_progress(done: int, total: int) -> None:
    """On a console, one line that is wiped at the end. In a log, a few lines, and only for a long count."""
    text = tr("Counting spare paths: {done} of {total}", done=done, total=total)
    if done == 1 and total >= _MANY_PLACES:
        print(tr("This may take minutes; --line or --between counts fewer sections."), file=sys.stderr, flush=True)
    if sys.stderr.isatty():
        print(text if done < total else " " * columns.width_of(text), end="\r", file=sys.stderr, flush=True)
    elif total >= _MANY_PLACES and done % _PLACES_PER_LOG_LINE == 0:
        print(text, file=sys.stderr, flush=True)


def _print_text(found: CapacityResult) -> None:
    for line in capacity_lines(found):
        columns.print_text(line)
    if found.measured:
        columns.print_grouped(capacity_table(found), ("section", "bottleneck"), gap=1)
        output.print_list(tr("Methods"), _daily_capacities(formulas_json(found.measured[0])))
    if found.spare and found.spare.by_place:
        narrator = Narrator(found.document, found.timetable)
        columns.print_grouped(spare_table(narrator, found.spare), ("section",), gap=1)
        print()
        for line in spare_lines(narrator, found.spare):
            columns.print_text(line)
    output.print_assumptions(capacity_caveats(found))


def _daily_capacities(formulas: Json) -> Iterator[str]:
    for name, values in formulas.items():
        capacities = [shown(value) for value in values.get("quoted", ())]
        if capacities:
            mark = f" {ASSUMED_MARK}" if values["assumed"] else ""
            yield f"{tr(calculator(name).title)}: {' / '.join(capacities)}{mark}"
