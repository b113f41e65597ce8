"""Writes the files in sample_lines/ on which the manual's guide to importing is followed.

They are laid out as an operator's are. The stations are those of 충북선; the trains and their times are invented.
"""

import csv
from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import xlsxwriter

from diaeditor._paths import SAMPLE_FREIGHT_TABLE, SAMPLE_WORKBOOK
from diaeditor.model.clock import HOUR, format_time, parse_time

# In the down direction, each with the minutes from the one before: for a passenger train, and for a freight train.
STATIONS = (
    ("조치원", 0, 0),
    ("오송", 5, 6),
    ("청주", 6, 7),
    ("오근장", 8, 10),
    ("청주공항", 3, 3),
    ("증평", 9, 11),
    ("음성", 15, 21),
    ("주덕", 9, 11),
    ("충주", 8, 10),
)
_DWELL_S = 60
_PASSENGER_TRAINS, _FREIGHT_TRAINS = 12, 6  # each way
_SKIPPED_BY_EVERY_OTHER = ("오근장", "주덕")
_CLEANED_AFTER_S = 20 * 60
_MADE_ON = datetime(2026, 1, 1)  # so that the same bytes are written each time


class _Stop(NamedTuple):
    station: str
    arr_s: int
    dep_s: int


def _run(start_s: int, is_down: bool, is_freight: bool) -> Iterator[_Stop]:
    """A freight train runs through."""
    legs = [
        (here, there, freight_minutes if is_freight else passenger_minutes)
        for (here, _, _), (there, passenger_minutes, freight_minutes) in pairwise(STATIONS)
    ]
    if not is_down:
        legs = [(there, here, minutes) for here, there, minutes in reversed(legs)]
    dep_s = start_s
    yield _Stop(legs[0][0], start_s, start_s)
    for _, station, minutes in legs:
        arr_s = dep_s + 60 * minutes
        dep_s = arr_s if is_freight else arr_s + _DWELL_S
        yield _Stop(station, arr_s, dep_s)


def _passenger_block(first_number: int, first_start: str, is_down: bool) -> list[Sequence[str]]:
    """By column. The last row holds times that are no calls, for the guide's reader to put right."""
    names = [name for name, _, _ in (STATIONS if is_down else reversed(STATIONS))]
    columns: list[Sequence[str]] = [["열차번호", "열차종별", *names, "청소 완료"]]
    for index in range(_PASSENGER_TRAINS):
        *stops, last = _run(parse_time(first_start) + index * HOUR, is_down, is_freight=False)
        skipped = _SKIPPED_BY_EVERY_OTHER if index % 2 else ()
        times = ["" if stop.station in skipped else format_time(stop.dep_s) for stop in stops]
        ends = map(format_time, (last.arr_s, last.arr_s + _CLEANED_AFTER_S))
        columns.append([str(first_number + 2 * index), "누리로" if skipped else "무궁화", *times, *ends])
    return columns


def write_workbook(path: Path) -> None:
    blocks = {"하행": _passenger_block(1701, "6:00", True), "상행": _passenger_block(1702, "6:05", False)}
    with xlsxwriter.Workbook(path) as book:
        book.set_properties({"created": _MADE_ON})
        sheet, bold = book.add_worksheet("충북선"), book.add_format({"bold": True})
        cell = book.add_format({"border": 1, "align": "center"})
        left = 0
        for direction, columns in blocks.items():
            sheet.write(0, left, f"충북선 {direction} 시각표", bold)
            for offset, texts in enumerate(columns):
                sheet.write_column(1, left + offset, texts, cell)
            left += len(columns) + 1
        sheet.write(
            len(blocks["하행"][0]) + 2, 0, "※ 설명용으로 지어낸 시각입니다. Illustrative: these times are invented."
        )


def write_freight_table(path: Path) -> None:
    rows = [["※ 설명용으로 지어낸 시각입니다. Illustrative: these times are invented."]]
    rows.append(["열차번호", "열차종별", "역명", "도착시각", "출발시각", "정차사유"])
    for first_number, first_start, is_down in ((3301, "6:20", True), (3302, "6:25", False)):
        for index in range(_FREIGHT_TRAINS):
            first, *passes, last = _run(parse_time(first_start) + 2 * index * HOUR, is_down, is_freight=True)
            train = [str(first_number + 2 * index), "화물"]
            rows.append([*train, first.station, "", format_time(first.dep_s), "시발"])
            rows += [[*train, each.station, "", format_time(each.dep_s), "통과"] for each in passes]
            rows.append([*train, last.station, format_time(last.arr_s), "", "종착"])
    with path.open("w", encoding="utf-8-sig", newline="") as file:  # Excel needs the mark to read Hangul
        csv.writer(file, lineterminator="\n").writerows(rows)


if __name__ == "__main__":
    write_workbook(SAMPLE_WORKBOOK)
    write_freight_table(SAMPLE_FREIGHT_TABLE)
