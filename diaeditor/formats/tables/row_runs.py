"""Sorts the rows that share a train number into runs, since one number may stand for several trains."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeVar

from diaeditor._i18n import tr
from diaeditor.formats.calls import times_of
from diaeditor.formats.tables.columns import CodedColumn
from diaeditor.formats.tables.roles import Role
from diaeditor.formats.tables.table import HeadedRows
from diaeditor.model.clock import DAY, HOUR
from diaeditor.model.train import Call

_LONGEST_STEP_S = 6 * HOUR  # from one call of a train to its next
_LONGEST_CHANGE_OF_LINE_S = HOUR  # for which a through train stands between its parts
T = TypeVar("T")
Run = Sequence[int]  # rows, in running order


@dataclass(frozen=True)
class RunFinder:
    """Each sequence has an item for every row of the table."""

    table: HeadedRows
    calls: Sequence[Call]
    stations: Sequence[str]  # those of the calls
    lines: Sequence[str | None]
    orders: Sequence[float]  # empty if the table has none
    directions: CodedColumn[str]
    termini: CodedColumn[str]

    def runs(self, rows: Sequence[int]) -> Sequence[Run]:
        """Of the rows of one number, in the file's order."""
        if len(set(picked(self.lines, rows))) == 1:
            return self._on_one_line(rows)
        by_line: dict[str | None, list[int]] = {}
        for row in rows:
            by_line.setdefault(self.lines[row], []).append(row)
        if None in by_line or self._changes_line_on_the_way(rows, list(by_line.values())):
            return self._on_one_line(rows)
        return self._joined_through([run for own in by_line.values() for run in self._on_one_line(own)])

    def unnumbered(self, rows: Sequence[int]) -> Sequence[Run]:
        """With no numbers, a train ends where the next row cannot be its next call."""
        runs = [[rows[0]]]
        for before, row in pairwise(rows):
            if self.orders:
                begins = self.orders[row] <= self.orders[before]
            else:
                came_from = self.calls[runs[-1][-2]].station if runs[-1][1:] else None
                again = self.calls[row].station in (self.calls[before].station, came_from)
                same_hop = runs[-1][1:] and self.calls[row].station == self.calls[runs[-1][0]].station
                begins = again or bool(same_hop) or not self._continues(before, row)
            if begins:
                runs.append([])
            runs[-1].append(row)
        return runs

    def _changes_line_on_the_way(self, rows: Sequence[int], parts: list[list[int]]) -> bool:
        """Or else trains of different lines have this number."""
        if self.orders:
            return len({self.orders[row] for row in rows}) == len(rows)
        if all(self.calls[part[0]].arr is None and self.calls[part[-1]].dep is None for part in parts):
            return False  # each sets out and arrives
        if not _together(rows):
            if all(map(_together, parts)) and max(map(len, parts)) > 1:
                return False
            rows = self._by_time(rows)
        changes = [(a, b) for a, b in pairwise(rows) if self.lines[a] != self.lines[b]]
        return len(changes) < 2 * len(parts) and all(self._continues(a, b) for a, b in changes)

    def _continues(self, before: int, row: int) -> bool:
        one, other = self.calls[before], self.calls[row]
        if self.termini[before] != self.termini[row] or self._ends_and_begins(before, row):
            return False
        return not (times_of(one) and times_of(other)) or (other.last - one.first) % DAY < _LONGEST_STEP_S

    def _ends_and_begins(self, before: int, row: int) -> bool:
        one, other = self.calls[before], self.calls[row]
        ends, begins = one.dep is None and one.arr is not None, other.arr is None and other.dep is not None
        return ends and begins and one.station != other.station

    def _joined_through(self, parts: list[Run]) -> Sequence[Run]:
        """A part that sets out where and when that of another line ends is the same train."""
        runs: list[Run] = []
        for part in parts:
            for other in list(runs):
                if self._meet(other[-1], part[0]) or self._meet(part[-1], other[0]):
                    runs.remove(other)
                    part = [*other, *part] if self._meet(other[-1], part[0]) else [*part, *other]
            runs.append(part)
        return runs

    def _meet(self, last: int, first: int) -> bool:
        one, other = self.calls[last], self.calls[first]
        soon = (other.last - one.first) % DAY <= _LONGEST_CHANGE_OF_LINE_S
        return soon and one.station == other.station and self.lines[last] != self.lines[first]

    def _on_one_line(self, rows: Sequence[int]) -> Sequence[Run]:
        if self.orders:
            return self._by_order(rows)
        listed_again = len(set(picked(self.stations, rows))) < len(rows) - 1
        if listed_again and (repeats := self._told_apart(rows) or self._repeats(rows)):
            return repeats
        return [rows if _together(rows) else self._by_time(rows)]  # scattered rows are sorted by something else

    def _told_apart(self, rows: Sequence[int]) -> Sequence[Run]:
        """By the direction, or by a column that is not read, under each of whose words no station comes twice."""
        if Role.EVENT in self.table.columns:
            return []
        read = {index for role, index in self.table.columns.items() if role != Role.DIRECTION}
        for column in (texts.codes for index, texts in enumerate(self.table.rows.columns) if index not in read):
            parts: dict[int, list[int]] = {}
            for row, word in zip(rows, column[rows].tolist(), strict=True):
                parts.setdefault(word, []).append(row)
            stations = [{self.calls[row].station for row in part} for part in parts.values()]
            once = sum(map(len, stations)) == len(rows)
            if once and len(stations[0]) > 1 and all(each == stations[0] for each in stations):
                return [part if _together(part) else self._by_time(part) for part in parts.values()]
        return []

    def _repeats(self, rows: Sequence[int]) -> Sequence[Run]:
        """The runs of a number that is listed again over the same ground; none if it is not."""
        start, runs = self.calls[rows[0]].station, [[rows[0]]]
        for before, row in pairwise(rows):
            restarts = self.calls[row].station == start and not self._continues(before, row)
            if row != before + 1 or restarts or self._ends_and_begins(before, row):
                runs.append([])
            runs[-1].append(row)
        hops = [{frozenset((self.calls[a].station, self.calls[b].station)) for a, b in pairwise(run)} for run in runs]
        shared = sum(map(len, hops)) > len(set().union(*hops))
        return runs if shared and all(len({self.calls[row].station for row in run}) > 1 for run in runs) else []

    def _by_order(self, rows: Sequence[int]) -> Sequence[Run]:
        orders = [self.orders[row] for row in rows]
        if len(set(orders)) == len(orders):
            return [sorted(rows, key=self.orders.__getitem__)]
        if Role.EVENT in self.table.columns:  # a call has two rows
            return [sorted(rows, key=lambda row: (self.orders[row], self.calls[row].arr is None))]
        runs = [[rows[0]]]
        for row, before, order in zip(rows[1:], orders, orders[1:], strict=False):
            above = runs[-1][-1]
            if order == before and (self.calls[row], self.lines[row]) == (self.calls[above], self.lines[above]):
                continue  # the same row twice
            if order == before and self.directions[row] == self.directions[above]:
                raise self.table.error(row, Role.ORDER, tr('"{name}" stands twice', name=f"{order:g}"))
            if order <= before:
                runs.append([])
            runs[-1].append(row)
        return runs

    def _by_time(self, rows: Sequence[int]) -> Run:
        """Sort by the clock, starting after the longest pause so that a run across midnight stays whole."""
        calls = self.calls
        timed = sorted((i for i in rows if times_of(calls[i])), key=lambda i: (calls[i].first, calls[i].last))
        times = [calls[i].first for i in timed]
        pauses = [(time - before) % DAY for before, time in zip(times[-1:] + times, times, strict=False)]
        start = pauses.index(max(pauses)) if timed and times[-1] < DAY else 0
        return timed[start:] + timed[:start] + [i for i in rows if not times_of(calls[i])]


def picked(column: Sequence[T], rows: Sequence[int]) -> Sequence[T]:
    """Most trains' rows follow each other, and a slice is far quicker."""
    return column[rows.start : rows.stop] if isinstance(rows, range) else [column[row] for row in rows]


def rows_of(spans: list[range]) -> Sequence[int]:
    """
    >>> rows_of([range(0, 2), range(2, 3)]), rows_of([range(0, 2), range(5, 6)])
    (range(0, 3), [0, 1, 5])
    """
    if all(one.stop == other.start for one, other in pairwise(spans)):
        return range(spans[0].start, spans[-1].stop)
    return [row for span in spans for row in span]


def _together(rows: Sequence[int]) -> bool:
    return rows[-1] - rows[0] < len(rows)
