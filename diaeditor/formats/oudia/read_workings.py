"""Finds which train's set forms which. OuDiaSecond does not name the next train: it is the next on the same track."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from diaeditor._i18n import tr
from diaeditor.formats.handovers import Handover
from diaeditor.formats.oudia.blocks import read_time
from diaeditor.formats.oudia.record import Operation, Record
from diaeditor.model.clock import DAY
from diaeditor.model.errors import InputError

# Where each kind of operation has its time, and its code, among the values after the kind.
_TIME_AT: dict[str, int] = {Operation.SHUNT: 1, Operation.COUPLE: 1, Operation.UNCOUPLE: 2, Operation.CONNECT: 0}
_CODE_AT: dict[str, int] = {Operation.DEPOT: 1, Operation.BEYOND_THE_LINE: 3}
_DEEPEST = 10  # portions within portions
_OPERATION_KEY = re.compile("Operation([0-9]{1,6})([AB])")


class _Item(NamedTuple):
    place: int  # in its list
    time: int | None
    to_track: int | None  # of a shunt
    joins: bool | None  # True for a coupling, and False for an uncoupling
    code: str | None


@lru_cache(maxsize=2**12)
def _items(operations: str) -> tuple[_Item, ...]:
    """Those of a list that say something of its set. Most do not."""
    items = (_item(place, text) for place, text in enumerate(operations.split(",")))
    return tuple(item for item in items if item != _Item(item.place, None, None, None, None))


def _item(place: int, text: str) -> _Item:
    kind, values = text[:1], dict(enumerate(re.split("[/$]", text[2:])))
    names_track = kind == Operation.SHUNT and re.fullmatch("[0-9]{1,4}", values[0])
    return _Item(
        place,
        time=read_time(values.get(_TIME_AT[kind], "")) if kind in _TIME_AT else None,
        to_track=int(values[0]) if names_track else None,
        joins=kind == Operation.COUPLE if kind in (Operation.COUPLE, Operation.UNCOUPLE) else None,
        code=values.get(_CODE_AT[kind], "") if kind in _CODE_AT else None,
    )


class _Set(NamedTuple):
    """A set that a train leaves behind, or needs."""

    time: int
    needed: bool  # so that, at one time, it is left before it is needed
    train: int
    station: str
    track: str | None
    shunted: bool = False
    code: str | None = None  # None while it stands in the station; else what pairs its going away with its return


def handovers_by_operations(
    trains: Sequence[Sequence[Record]], tracks: Sequence[Sequence[str]], day_starts: int
) -> Iterator[Handover]:
    """Trains' keys count from 1. `tracks` are each row's."""
    found = list(_from_set_to_set(trains, tracks, day_starts))
    onward = {(each.arriving, each.station): each for each in found}
    earlier = {(each.departing, each.station): each for each in found}
    for each in found:
        # A set that is coupled to a train which ends there really goes on as that train's next; and likewise back.
        arrives, leaves = trains[each.arriving - 1], trains[each.departing - 1]
        if _only_ends_at(leaves, each.station) and (after := onward.get((each.departing, each.station))):
            yield each._replace(departing=after.departing, shunted=each.shunted or after.shunted)
        elif _only_starts_at(arrives, each.station) and (before := earlier.get((each.arriving, each.station))):
            yield each._replace(arriving=before.arriving, shunted=each.shunted or before.shunted)
        else:
            yield each


def _only_ends_at(records: Sequence[Record], station: str | None) -> bool:
    return records[0].timed[0].call.station != station == records[-1].timed[-1].call.station


def _only_starts_at(records: Sequence[Record], station: str | None) -> bool:
    return records[0].timed[0].call.station == station != records[-1].timed[-1].call.station


def _from_set_to_set(
    trains: Sequence[Sequence[Record]], tracks: Sequence[Sequence[str]], day_starts: int
) -> Iterator[Handover]:
    places: dict[tuple[str, str | None], list[_Set]] = {}
    coded: dict[str, list[_Set]] = {}
    for key, records in enumerate(trains, 1):
        for record in records:
            try:
                sets = _sets_of(record, key, tracks)
            except InputError as error:
                raise error.within(tr("the train at line {line}", line=record.block.line)) from None
            for each in sets:
                if each.code is None:
                    places.setdefault((each.station, each.track), []).append(each)
                elif each.code:
                    coded.setdefault(each.code, []).append(each)
    for sets in places.values():
        for left, needed in pairwise(sorted(sets, key=lambda each: ((each.time - day_starts) % DAY, each.needed))):
            if needed.needed and not left.needed and left.train != needed.train:
                yield Handover(left.train, needed.train, left.shunted or needed.shunted, left.station)
    for sets in coded.values():
        if len(sets) == 2 and sets[0].needed != sets[1].needed:
            left, needed = sorted(sets, key=lambda each: each.needed)
            yield Handover(left.train, needed.train, shunted=True, station=left.station)


def _sets_of(record: Record, train: int, tracks: Sequence[Sequence[str]]) -> list[_Set]:
    if len(record.timed) < 2:
        return []
    first, last = record.timed[0], record.timed[-1]
    begins = _Set(first.call.last, True, train, first.call.station, first.call.track)
    ends = _Set(last.call.first, False, train, last.call.station, last.call.track)
    sets = _follow(record, record.beginning_key, begins, tracks[first.row], is_end=True)
    sets += _follow(record, record.ending_key, ends, tracks[last.row], is_end=True)
    for key in record.block.values:
        if key.startswith("Operation") and key != record.beginning_key and key != record.ending_key:
            sets += _on_the_way(record, key, train, tracks)
    return sets


def _on_the_way(record: Record, key: str, train: int, tracks: Sequence[Sequence[str]]) -> list[_Set]:
    """The portions that are coupled or uncoupled under this key."""
    match = _OPERATION_KEY.fullmatch(key)
    if not match or int(match[1]) >= len(record.rows):
        return []
    row = record.rows[int(match[1])]
    if not (call := dict(record.cells).get(row)):
        return []
    at = _Set(call.first, match[2] == "B", train, call.station, call.track)
    return _follow(record, key, at, tracks[row], is_end=False)


def _follow(record: Record, key: str, at: _Set, tracks: Sequence[str], is_end: bool) -> list[_Set]:
    """Follow a list of operations away from the call: back in time before it, and forward after it.

    `is_end` if the list says where a set comes from or goes to, and not only what is coupled or uncoupled.
    """
    sets = []
    for place, time, to_track, joins, code in _items(record.block[key])[:: -1 if at.needed else 1]:
        if time is not None:
            at = at._replace(time=time)
        if to_track is not None and to_track < len(tracks) and tracks[to_track] != at.track:
            at = at._replace(track=tracks[to_track], shunted=True)
        elif joins is not None and key.count(".") < _DEEPEST:
            portion_key = f"{key}.{place}{'B' if joins else 'A'}"
            # What a train leaves behind comes a moment after what it needs, so that the two do not find each other.
            portion = at._replace(needed=joins, time=at.time + (at.needed and not joins))
            sets += _follow(record, portion_key, portion, tracks, is_end=True)
            at = at._replace(time=at.time + (joins and not at.needed))
        elif code is not None:
            at = at._replace(code=code)
    return [*sets, at] if is_end else sets


def handovers_by_number(trains: Sequence[Sequence[Record]], day_starts: int) -> Iterator[Handover]:
    """From each train to the next that has the same duty number and starts where it ends."""
    by_value: dict[str, list[tuple[int, int]]] = {}
    for train, records in enumerate(trains, 1):
        if (value := records[0].block["OperationNumber"]) and len(records[0].timed) > 1:
            by_value.setdefault(value, []).append(((records[0].timed[0].call.last - day_starts) % DAY, train))
    for own in by_value.values():
        for (_, one), (_, other) in pairwise(sorted(own)):
            end, start = trains[one - 1][-1].timed[-1].call, trains[other - 1][0].timed[0].call
            if end.station == start.station:
                yield Handover(one, other, station=end.station)
