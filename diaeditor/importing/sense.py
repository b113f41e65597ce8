"""Asks whether what was read from a table could be a timetable at all. A misread table seldom could."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from diaeditor.formats.tables.roles import Role, TableForm
from diaeditor.formats.tables.table_trains import TableTrains
from diaeditor.formats.tables.vocabulary import is_total, role_of
from diaeditor.importing.line_finding import Stops
from diaeditor.importing.station_names import core_name
from diaeditor.importing.termini import with_termini
from diaeditor.model.document import Note
from diaeditor.model.train import Call, Train

GRAVE_SHARE = 0.2  # of the trains, or of the times; less is taken for slips in the table, and only warned of
_GRAVE_SHARE_ENDING_SHORT = 0.5  # many tables give no time at the terminus of a short working
_ZIGZAG_TURNS = 3  # a real train reverses once or twice
_RING_SLACK = 3  # a ring is closed by a run no longer than this many times its longest other
_NAMES_SHOWN = 3
_TIME = re.compile(r"\d{1,2}:\d\d(:\d\d)?")
_NUMBER = re.compile(r"[A-Z]?\d{3,}|\d+([.,]\d+)?")
_WORDS_OF_HEADERS = re.compile("시각|열차번호|時刻|列車番号|^(비고|備考|remarks?)$", re.IGNORECASE)


class Finding(NamedTuple):
    note: Note
    grave: bool  # the table is taken to be misread, and is not opened without the user's word


def findings(table: TableTrains) -> list[Finding]:
    trains = table.trains
    return [
        *_odd_stations(table),
        *_odd_trains("trains_zigzag", trains, _where_it_zigzags),
        *_odd_trains("trains_run_twice", trains, _where_it_starts_again),
        *_unreached_termini(table),
    ]


def _is_grave(count: int, total: int, share: float = GRAVE_SHARE) -> bool:
    """One train among several is never enough."""
    return count > share * total and (count > 1 or total == 1)


def _is_header(name: str) -> bool:
    is_a_real_name_too = role_of(name) in (Role.ORIGIN, Role.TERMINUS) and name.isascii()
    has_role = len(name) > 1 and role_of(name) is not None and not is_a_real_name_too
    return has_role or is_total(name) or bool(_WORDS_OF_HEADERS.search(name))


def _odd_stations(table: TableTrains) -> Iterator[Finding]:
    trains = table.trains
    stations = table.stations
    # Under a header that says "station", numbers are the stations' codes.
    may_be_codes = all(each.form in (TableForm.CALL_IN_A_ROW, TableForm.TRAIN_IN_A_CELL) for each in table.roles)
    kinds: dict[str, Callable[[str], object]] = {
        "stations_like_headers": _is_header,
        "stations_like_times": _TIME.fullmatch,
        "stations_like_numbers": _NUMBER.fullmatch,
    }
    for code, is_odd in kinds.items():
        odd = dict.fromkeys(filter(is_odd, stations))
        if not odd:
            continue
        calling = sum(any(call.station in odd for call in train.calls) for train in trains)
        grave = _is_grave(calling, len(trains))
        if code == "stations_like_numbers":
            grave = grave and not may_be_codes and 2 * len(odd) > len(stations)
        yield Finding(Note(code, {"count": len(odd), "names": ", ".join(list(odd)[:_NAMES_SHOWN])}), grave)


def _odd_trains(code: str, trains: Sequence[Train], place_in: Callable[[Train], str]) -> Iterator[Finding]:
    revisiting = (each for each in trains if len(set(each.stations)) < len(each.calls))
    odd = [(train, place) for train in revisiting if (place := place_in(train))]
    if odd:
        first, place = odd[0]
        note = Note(code, {"count": len(odd), "total": len(trains), "train": first.number, "stations": place})
        yield Finding(note, _is_grave(len(odd), len(trains)))


@lru_cache(maxsize=2**10)
def _turns(stations: Stops) -> list[int]:
    """The calls at which a train comes back to a station that it has seen since its last turn."""
    turns, seen = [], {stations[0]}
    for index, (before, station) in enumerate(pairwise(stations), 1):
        if station != before and station in seen:
            turns.append(index)
            seen = {before}
        seen.add(station)
    return turns


def _keeps_one_round(stations: Stops) -> bool:
    """As on a ring or a shuttle: the same two stations are always followed by the same third."""
    runs = set(zip(stations, stations[1:], stations[2:], strict=False))
    repeats_itself = len(runs) < len(stations) - 2
    return repeats_itself and len({run[:2] for run in runs}) == len(runs)


def _where_it_zigzags(train: Train) -> str:
    turns = _turns(train.stations)
    if len(turns) < _ZIGZAG_TURNS or _keeps_one_round(train.stations):
        return ""
    return _named(train.calls[max(turns[0] - 2, 0) :][:6])


def _where_it_starts_again(train: Train) -> str:
    """It jumps back and repeats a run, or leaves each station twice. A second lap of a ring makes no jump."""
    calls, runs = train.calls, list(pairwise(train.stations))
    doubled = [
        index
        for index, (one, other) in enumerate(runs)
        if one == other and None not in (times := (calls[index].dep, calls[index + 1].dep)) and times[0] != times[1]
    ]
    if len(doubled) > 1 and 4 * len(doubled) >= len(calls):
        return _named(calls[doubled[0] :][:4])
    for turn in _turns(train.stations)[:1]:
        if turn < len(runs) and runs[turn] in runs[:turn] and _is_a_jump(calls, turn):
            return _named(calls[turn - 1 :][:3])
    return ""


def _is_a_jump(calls: Sequence[Call], index: int) -> bool:
    """Whether no train could have made the run to this call."""
    before, call = calls[index - 1], calls[index]
    ends_and_starts = before.dep is None and call.arr is None
    longest_s = max(other.first - one.last for one, other in pairwise(calls[:index]))
    return ends_and_starts or not 0 < call.first - before.last <= _RING_SLACK * longest_s


def _named(calls: Sequence[Call]) -> str:
    return " → ".join(call.station for call in calls)


def _unreached_termini(table: TableTrains) -> Iterator[Finding]:
    """Only if most trains end short, even when run on as other trains show. Fewer are warned of as they are run on."""
    total = len(table.trains)
    if not _is_grave(len(_ending_short(table)), total, _GRAVE_SHARE_ENDING_SHORT):
        return
    short = _ending_short(with_termini(table))
    if _is_grave(len(short), total, _GRAVE_SHARE_ENDING_SHORT):
        train = short[0]
        place = {"train": train.number, "terminus": table.bound_for[train.key], "station": train.calls[-1].station}
        yield Finding(Note("termini_unreached", {"count": len(short), "total": total, **place}), grave=True)


def _ending_short(table: TableTrains) -> list[Train]:
    """A terminus beyond the table's stations is that of a through train, and shows nothing."""
    trains = table.trains
    names = table.stations if table.bound_for else []
    cores = {name: core_name(name) for name in {*names, *table.bound_for.values()}}
    listed = {cores[name] for name in names}
    return [
        train
        for train in trains
        if (terminus := table.bound_for.get(train.key))
        and cores[terminus] in listed
        and all(cores[station] != cores[terminus] for station in reversed(train.stations))
    ]
