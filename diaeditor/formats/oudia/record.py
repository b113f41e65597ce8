"""A record (`Ressya`) is one column of OuDia's timetable. It runs one way, so a train may take several."""

from bisect import bisect_left
from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from diaeditor.formats.oudia.blocks import OudiaBlock
from diaeditor.model.clock import DAY, HOUR
from diaeditor.model.train import Call

_LONGEST_BREAK_S = HOUR  # between two records of one train
SAME_TRAIN = "3"  # the last figure of a `CONNECT` after the last call; OuDiaSecond shows the two as one


class Operation(StrEnum):
    """The figure that begins each item under a key such as `Operation4B` (before cell 4) or `Operation4A` (after)."""

    SHUNT = "0"
    COUPLE = "1"
    UNCOUPLE = "2"
    DEPOT = "3"
    BEYOND_THE_LINE = "4"
    CONNECT = "5"  # to the train before or after on the same track


class RowCall(NamedTuple):
    row: int
    call: Call


class Record:
    """`rows` are all of the file's, in its running order."""

    def __init__(self, block: OudiaBlock, rows: range, cells: list[RowCall]) -> None:
        self.block, self.rows, self.cells = block, rows, cells
        self.number = block["Ressyabangou"]
        self.timed = timed = [cell for cell in cells if cell.call.arr is not None or cell.call.dep is not None]
        # The keys of its operations before its first call, and after its last.
        self.beginning_key = f"Operation{rows.index(timed[0].row)}B" if timed else ""
        self.ending_key = f"Operation{rows.index(timed[-1].row)}A" if timed else ""

    @property
    def beginning(self) -> str:
        return self.block[self.beginning_key]

    @property
    def ending(self) -> str:
        return self.block[self.ending_key]

    @property
    def says_it_goes_on(self) -> bool:
        """Whether OuDiaSecond shows it as one train with the next on its track."""
        last = self.ending.rpartition(",")[2]
        return last.endswith("$" + SAME_TRAIN) and last.startswith(Operation.CONNECT)


def as_trains(records: Sequence[Record]) -> list[list[Record]]:
    """A record that ends where and when the next of its number begins, on one track, is one train with it."""
    starts: dict[tuple[str, str], list[tuple[int, int]]] = {}  # by number and station: the time and the record
    running = [(n, record) for n, record in enumerate(records) if len(record.timed) > 1]
    for n, record in running:
        call = record.timed[0].call
        starts.setdefault((record.number, call.station), []).append((call.last % DAY, n))
    for each in starts.values():
        each.sort()

    follows: dict[int, int] = {}
    comes_after: dict[int, int] = {}
    for n, record in running:
        if not (record.number or record.says_it_goes_on):
            continue
        call = record.timed[-1].call
        candidates = starts.get((record.number, call.station), [])
        soonest = bisect_left(candidates, (call.first % DAY, 0))
        for step in range(len(candidates)):
            time, other = candidates[(soonest + step) % len(candidates)]
            if (time - call.first) % DAY > _LONGEST_BREAK_S:
                break
            if other not in comes_after and _goes_on_as(record, records[other]) and other != _first(comes_after, n):
                follows[n], comes_after[other] = other, n
                break

    trains = []
    for n in range(len(records)):
        if n not in comes_after:
            chain = [n]
            while chain[-1] in follows:
                chain.append(follows[chain[-1]])
            trains.append([records[each] for each in chain])
    return trains


def _first(comes_after: dict[int, int], record: int) -> int:
    while record in comes_after:
        record = comes_after[record]
    return record


def _goes_on_as(one: Record, other: Record) -> bool:
    tracks = one.timed[-1].call.track, other.timed[0].call.track
    if tracks[0] != tracks[1] and None not in tracks:
        return False
    operations = [item for item in (*one.ending.split(","), *other.beginning.split(",")) if item]
    staying = (Operation.CONNECT, Operation.COUPLE, Operation.UNCOUPLE)
    if not all(item.startswith(staying) for item in operations):
        return False
    if not one.number:
        return one.says_it_goes_on and one.block["Syubetsu"] == other.block["Syubetsu"]
    # Some files give a set or a route one number for the whole day.
    turns_back = one.cells[-2].call.station == other.cells[1].call.station
    return one.says_it_goes_on or not turns_back
