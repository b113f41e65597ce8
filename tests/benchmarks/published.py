"""Our capacities beside the published ones: python installer/start.py benchmark published

Korail's three timetable files are merged, and each section of the published list is measured as `capacity --between`
would. The list gives only the ends of each section to the calculation.
It prints the table of docs/reference/capacity.md.
"""

import csv
import os
from pathlib import Path
from statistics import median

from diaeditor import capacity, load
from diaeditor.importing.merging import merged

TIMETABLES = ("korail_ktx_2026-04.xlsx", "korail_regular_2026-03.xlsx", "korail_freight_2025-04-14.csv")
HEADINGS = ("section", "km", "trains: published, ours", "capacity: published", "ours", "range", "difference")


def published():
    if not os.environ.get("DIAEDITOR_CORPUS"):
        print("published: skipped, as DIAEDITOR_CORPUS does not name the folder of public timetables")
        return
    korea = Path(os.environ["DIAEDITOR_CORPUS"]) / "real" / "korea"
    document = load(korea / TIMETABLES[0])
    for name in TIMETABLES[1:]:
        document = merged(document, 0, load(korea / name))
    with (korea / "network" / "published_capacity.csv").open(encoding="utf-8-sig", newline="") as file:
        listed = list(csv.DictReader(file))

    print_row(HEADINGS)
    print("|" + "---|" * len(HEADINGS))
    errors = [compare(document, section) for section in listed]
    print(f"\nMedian error {median(map(abs, errors)):.0%}; {sum(abs(each) <= 0.2 for each in errors)} of", end=" ")
    print(f"{len(errors)} within 20%.")


def compare(document, section):
    """Prints the section's row, for its more heavily used direction, and returns our error as a share."""
    ends = section["from"], section["to"]
    ours = capacity(document, line=section["line"], between=ends)["sections"][0]
    error = ours["capacity_one_way"] / int(section["capacity_one_way"]) - 1
    line = document.lines[document.line_index(section["line"])]
    first, last = (line.stations[position].km for position in line.span(*ends))
    print_row(
        (
            f"{section['line']} {'–'.join(ends)}",
            f"{abs(last - first):.0f}",
            f"{section['trains_one_way']}, {ours['trains'] // (2 if ours['direction'] == 'both' else 1)}",
            section["capacity_one_way"],
            f"{ours['capacity_one_way']}{' ◇' * (ours['rests_on'] == 'assumed')}",
            "–".join(map(str, ours["plausible_range"] or ())),
            f"{100 * error:+.0f} %",
        )
    )
    return error


def print_row(cells):
    print(f"| {' | '.join(cells)} |")
