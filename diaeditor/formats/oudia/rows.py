"""Lays lines out in OuDia's one list of stations. Each entry there is a *row*, and a junction has several."""

from collections.abc import Sequence
from typing import NamedTuple

from diaeditor.formats.oudia.read import ENDS_LINE, STARTS_LINE
from diaeditor.model.network import Line

_WITHIN_LINE = "Jikokukeisiki_Hatsuchaku"


class StationRow(NamedTuple):
    station: str
    form: str
    link: dict[str, int]  # to the station's core row, unless this is it


class StationRows:
    """A line that only doubles a stretch of an earlier one, as a second pair of tracks does, shares its rows."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self._of_line: list[range] = []
        listed: list[tuple[list[str], range]] = []
        stations: list[str] = []
        forms: list[str] = []
        for line in lines:
            keys = [entry.station for entry in line.stations]
            rows = next((found for other in listed if (found := _stretch(keys, *other))), None)
            if rows is None:
                rows = range(len(stations), len(stations) + len(keys))
                listed.append((keys, rows))
                stations += keys
                forms += [STARTS_LINE, *[_WITHIN_LINE] * (len(keys) - 2), ENDS_LINE][: len(keys)]
            self._of_line.append(rows)
        self.shared_lines = len(lines) - len(listed)

        of_station: dict[str, list[int]] = {}
        for row, key in enumerate(stations):
            of_station.setdefault(key, []).append(row)
        cores = {key: _core(rows, forms) for key, rows in of_station.items()}
        self.all = [StationRow(key, forms[row], _link(row, cores[key], forms[row])) for row, key in enumerate(stations)]

    def of(self, line: int, index: int) -> int:
        """The row of a line's station."""
        return self._of_line[line][index]


def _stretch(keys: list[str], other: list[str], rows: range) -> range | None:
    """The rows of another line on which these stations stand one after another, either way round."""
    for stations, their_rows in ((other, rows), (other[::-1], rows[::-1])):
        for start, key in enumerate(stations):
            if keys[:1] == [key] and stations[start : start + len(keys)] == keys:
                return their_rows[start : start + len(keys)]
    return None


def _core(rows: list[int], forms: list[str]) -> int:
    """A row above its core is the end of a branch, so only the ends of lines may come before it."""
    first_that_goes_on = next((row for row in rows if forms[row] != ENDS_LINE), rows[0])
    return first_that_goes_on if forms[first_that_goes_on] == _WITHIN_LINE else rows[0]


def _link(row: int, core: int, form: str) -> dict[str, int]:
    if row == core:
        return {}
    is_branch = row < core or form == STARTS_LINE
    return {"BrunchCoreEkiIndex" if is_branch else "LoopOriginEkiIndex": core}
