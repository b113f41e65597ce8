"""A timetable as a row for each call, and the timetable that edited rows describe. Source: docs/python.md."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

from diaeditor._i18n import tr
from diaeditor.model.clock import format_days, format_time, parse_days
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train
from diaeditor.model.train_edits import add_trains, delete_trains


class CallRow(NamedTuple):
    train: Any  # its key; any other number or text stands for a new train
    number: str
    train_class: str
    days: str
    station: str
    arr: int | None
    dep: int | None
    passes: bool
    estimated: bool
    track: str | None


class _Placed(NamedTuple):
    """A call, and the position of the row that gave it."""

    position: int
    call: Call


_OF_THE_TRAIN = {"number": "number", "class": "train_class", "days": "days"}  # columns, and their fields


class CallRows:
    """Of one timetable. A station goes by its name, or by its id where the name would not tell it from another."""

    def __init__(self, document: Document, index: int) -> None:
        self.document, self.timetable = document, document.timetables[index]
        namesakes = Counter(station.name for station in document.stations)
        self.stations = {station.name: station for station in document.stations if namesakes[station.name] == 1}
        self.stations |= {station.key: station for station in document.stations}
        self._labels = {
            each.key: each.name if self.stations.get(each.name) is each else each.key for each in document.stations
        }

    @property
    def station_labels(self) -> list[str]:
        return list(self._labels.values())

    def __iter__(self) -> Iterator[CallRow]:
        for train in self.timetable.trains:
            yield from self.of(train)

    def of(self, train: Train) -> list[CallRow]:
        own = (train.key, train.number, train.train_class, format_days(train.days))
        return [
            CallRow(*own, self._labels[call.station], call.arr, call.dep, call.passes, call.estimated, call.track)
            for call in train.calls
        ]


class RowReader:
    """Makes trains of edited rows. `place_of` names the row at a position, for an error."""

    def __init__(self, before: CallRows, rows: Sequence[CallRow], place_of: Callable[[int], str]) -> None:
        self._before, self._rows, self._place_of = before, rows, place_of

    def timetable(self) -> Timetable:
        """Trains keep their places, new ones stand last, and those without rows are deleted."""
        old = self._before.timetable
        positions: dict[Any, list[int]] = {}
        for position, row in enumerate(self._rows):
            positions.setdefault(row.train, []).append(position)
        trains = {key: self._train(own, old.by_key.get(key)) for key, own in positions.items()}
        edited = replace(old, trains=tuple(trains.get(train.key, train) for train in old.trains))
        added = add_trains(edited, (train for key, train in trains.items() if key not in old.by_key))
        return delete_trains(added, old.by_key.keys() - trains.keys())

    def _train(self, positions: list[int], old: Train | None) -> Train:
        if old and [self._rows[position] for position in positions] == self._before.of(old):
            return old
        first = self._rows[positions[0]]
        self._refuse_disagreement(positions)
        try:
            train_class, days = self._before.document.train_class(first.train_class).name, parse_days(first.days)
        except InputError as error:
            raise error.within(self._place_of(positions[0])) from None
        if len(positions) == 1 and (not old or len(old.calls) > 1):
            raise self._error(positions[0], tr("this is the train's only row; keep all its rows, or none"))

        calls = self._in_running_order([_Placed(position, self._call(position)) for position in positions], old)
        if not old:
            return Train(first.number, train_class, self._on_the_usual_way(calls, train_class), days)
        train = replace(old, number=first.number, train_class=train_class, days=days, calls=_with_unlisted(calls, old))
        return old if train == old else train

    def _refuse_disagreement(self, positions: list[int]) -> None:
        """The odd row out is the one that is named."""
        for column, field in _OF_THE_TRAIN.items():
            values = [getattr(self._rows[position], field) for position in positions]
            ((usual, _),) = Counter(values).most_common(1)
            for position, value in zip(positions, values, strict=True):
                if value != usual:
                    cause = tr(
                        '{column} is "{value}" here, but "{usual}" in other rows of the same train',
                        column=column,
                        value=value,
                        usual=usual,
                    )
                    raise self._error(position, cause)

    def _call(self, position: int) -> Call:
        row = self._rows[position]
        if not (station := self._before.stations.get(row.station)):
            if ids := [each.key for each in self._before.document.stations if each.name == row.station]:
                cause = tr(
                    'several stations are called "{name}"; give one of: {ids}', name=row.station, ids=", ".join(ids)
                )
                raise self._error(position, cause)
            raise self._error(position, tr('there is no station "{name}"', name=row.station))
        tracks = [each.name for each in station.tracks]
        if row.track is not None and tracks and row.track not in tracks:
            cause = tr(
                'there is no track "{name}" at {station}; there are: {known}',
                name=row.track,
                station=station.name,
                known=", ".join(tracks),
            )
            raise self._error(position, cause)
        if row.arr is None and row.dep is None:
            raise self._error(position, tr("a call needs arr, dep or both"))
        call = Call(station.key, row.arr, row.dep, row.passes, row.estimated, row.track)
        if call.passes and call.first != call.last:
            raise self._error(position, tr("a pass has the same time in arr and dep; for a stop, set passes to False"))
        return call._replace(arr=call.first, dep=call.first) if call.passes else call

    def _in_running_order(self, placed: list[_Placed], old: Train | None) -> list[Call]:
        """Sorting by time would turn a wrong time into a new way, so rows are only ever put back as they were."""
        as_it_was = _in_order_of(old, placed) if old else None
        if as_it_was and not any(_steps_back(as_it_was)):
            return [each.call for each in as_it_was]
        for position, time, before in _steps_back(placed):
            cause = tr(
                "{time} is earlier than {before} before it; a train's rows must be in running order, "
                "and times after midnight go on from 24:00",
                time=format_time(time),
                before=format_time(before),
            )
            raise self._error(position, cause)
        return [each.call for each in placed]

    def _on_the_usual_way(self, calls: list[Call], train_class: str) -> tuple[Call, ...]:
        """Rows name no lines. A new train takes those of the train with the same calls that it is most like."""

        def unlikeness(other: Train) -> tuple[bool, int]:
            offset_s = calls[0].last - other.calls[0].last
            gaps_s = (abs(own.last - its.last - offset_s) for own, its in zip(calls, other.calls, strict=True))
            return other.train_class != train_class, sum(gaps_s)

        if not (fellows := self._by_stations.get(_stations_of(calls))):
            return tuple(calls)
        pairs = zip(calls, min(fellows, key=unlikeness).calls, strict=True)
        return tuple(own._replace(line=its.line, off_line=its.off_line) for own, its in pairs)

    @cached_property
    def _by_stations(self) -> dict[tuple[str, ...], list[Train]]:
        found: dict[tuple[str, ...], list[Train]] = {}
        for train in self._before.timetable.trains:
            found.setdefault(_stations_of(train.calls), []).append(train)
        return found

    def _error(self, position: int, cause: str) -> InputError:
        return InputError(cause).within(self._place_of(position))


def _stations_of(calls: Sequence[Call]) -> tuple[str, ...]:
    return tuple(call.station for call in calls)


def _steps_back(placed: Sequence[_Placed]) -> Iterator[tuple[int, int, int]]:
    """Each time that is earlier than the one before it: its row's position, the time, and that one."""
    times = [(position, time) for position, call in placed for time in (call.first, call.last)]
    return ((position, time, before) for (_, before), (position, time) in pairwise(times) if time < before)


def _in_order_of(old: Train, placed: list[_Placed]) -> list[_Placed] | None:
    """None unless they are at the train's own stations. Visits to one station go by their times."""
    if Counter(each.call.station for each in placed) != Counter(_stations_of(old.calls)):
        return None
    visits: dict[str, list[_Placed]] = {}
    for each in sorted(placed, key=lambda each: (each.call.first, each.call.last)):
        visits.setdefault(each.call.station, []).append(each)
    return [visits[call.station].pop(0) for call in old.calls]


def _with_unlisted(calls: list[Call], old: Train) -> tuple[Call, ...]:
    """The calls that the train had before keep what a row does not hold."""
    whole = list(calls)
    matcher = SequenceMatcher(None, _stations_of(old.calls), _stations_of(calls), autojunk=False)
    for was_at, now_at, count in matcher.get_matching_blocks():
        for step in range(count):
            whole[now_at + step] = _edited(old.calls[was_at + step], calls[now_at + step])
    return tuple(whole)


def _edited(was: Call, now: Call) -> Call:
    """An estimated arrival stays one if it is left alone or moves with its departure. A pass has no reason."""
    arrival_was_set = now.arr != was.arr and now.last - now.first != was.last - was.first
    stop_was_dropped = now.passes and not was.passes
    return now._replace(
        line=was.line,
        off_line=was.off_line,
        extra=was.extra,
        reason=None if stop_was_dropped else was.reason,
        arr_estimated=was.arr_estimated and now.arr is not None and not (arrival_was_set or stop_was_dropped),
    )
