"""What commands print."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterable

from diaeditor._i18n import tr
from diaeditor.cli.columns import print_text
from diaeditor.model.corridors import Itinerary
from diaeditor.model.document import Document
from diaeditor.model.tables import Table, shown
from diaeditor.report.words import Json


def print_table(table: Table) -> None:
    for row in (table.columns.values(), *table.rows):
        print(*map(shown, row), sep="\t")


def print_json(result: Json) -> None:
    # PowerShell decodes a pipe in the system's code page, and escapes mean the same in all of them.
    escapes = sys.platform == "win32" and not sys.stdout.isatty()
    print(json.dumps(result, ensure_ascii=escapes, indent=1))


def print_written(arguments: Namespace, pages: int) -> None:
    if arguments.json:
        print_json({"out": str(arguments.out), "pages": pages})
    else:
        print(tr("Wrote {path}.", path=arguments.out))


def print_list(title: str, items: Iterable[str]) -> None:
    if lines := list(items):
        print(f"\n{title} ({len(lines)})")
        for line in lines:
            print_text(line, indent="  ")


def print_assumptions(result: Json) -> None:
    print_list(tr("Assumptions"), result["assumed"])
    print_list(tr("Warnings"), result["warnings"])


def print_itinerary(document: Document, found: Itinerary) -> None:
    """Say which way was taken, where there could be any doubt."""
    if len(found.parts) > 1 or document.corridors:
        print(found.label)
