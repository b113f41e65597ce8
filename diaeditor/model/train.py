"""A train and its calls."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import compress, count, repeat
from operator import itemgetter, ne, sub
from typing import Any, NamedTuple

from diaeditor.model.clock import DAILY
from diaeditor.model.network import Extra

CLEAR_BLOCKS = "clear_blocks"  # among a call's `extra`: it is reached under a slow order, with so few blocks clear
CROSSES = frozenset({"교행", "crossing", "crosses"})
WAITS = CROSSES | {"대피", "overtaken"}
OPERATIONAL_STOP = "운전정차"  # the reason of a stop at which nobody gets on or off


class Call(NamedTuple):
    """A train at a station. A stop has `arr`, `dep` or both; a pass has the same time in both."""

    station: str
    arr: int | None
    dep: int | None
    passes: bool = False
    estimated: bool = False
    track: str | None = None
    line: str | None = None  # the line on which the train arrives
    reason: str | None = None
    off_line: bool = False  # it arrives by a way that is on none of the known lines
    extra: Extra | None = None
    arr_estimated: bool = False  # its departure is stated, and only its arrival is an estimate

    @property
    def first(self) -> int:
        return self.arr if self.arr is not None else self.dep or 0

    @property
    def last(self) -> int:
        return self.dep if self.dep is not None else self.arr or 0

    @property
    def waits(self) -> bool:
        """Whether the timetable gives an overtake or a crossing as the reason for this stop."""
        return self.reason is not None and self.reason.casefold() in WAITS

    @property
    def is_operational(self) -> bool:
        """Whether it stops for the railway's own reasons alone."""
        return self.waits or self.reason == OPERATIONAL_STOP

    def shifted(self, seconds: int) -> "Call":
        arr, dep = self.arr, self.dep
        # Faster than _replace, and a day's pattern shifts many thousands.
        return Call(
            self.station, None if arr is None else arr + seconds, None if dep is None else dep + seconds, *self[3:]
        )


call_of_fields = partial(tuple.__new__, Call)  # from all of its fields, in order: far faster than by their names
_ARR, _DEP, _LINE = (itemgetter(Call._fields.index(name)) for name in ("arr", "dep", "line"))


def calls_of_columns(**columns: Iterable[object]) -> list[Call]:
    """
    >>> calls_of_columns(station="AB", arr=[None, 60], dep=[0, None]) == [Call("A", None, 0), Call("B", 60, None)]
    True
    """
    fields = (columns[name] if name in columns else repeat(Call._field_defaults[name]) for name in Call._fields)
    return list(map(call_of_fields, zip(*fields, strict=False)))


def stations_of(calls: Iterable[Call]) -> tuple[str, ...]:
    """The stopping pattern. A large timetable has few, so work that depends on it alone is done once for each."""
    return tuple(map(itemgetter(0), calls))


def lines_of(calls: Iterable[Call]) -> set[str | None]:
    return set(map(_LINE, calls))


def last_times(calls: Iterable[Call]) -> list[int]:
    """The `last` of each, several times faster."""
    return [call.arr or 0 if call.dep is None else call.dep for call in calls]


def run_times_s(calls: Sequence[Call]) -> tuple[int, ...]:
    """From each call to the next."""
    with suppress(TypeError):  # raised by a call that lacks one of its times
        return tuple(map(sub, map(_ARR, calls[1:]), map(_DEP, calls)))
    first_times = [call.dep or 0 if call.arr is None else call.arr for call in calls[1:]]
    return tuple(map(sub, first_times, last_times(calls)))


def with_columns(calls: Sequence[Call], **columns: Iterable[object]) -> tuple[Call, ...]:
    """`_replace` for all of a train's calls at once.

    >>> [call.line for call in with_columns([Call("A", None, 0), Call("B", 60, None)], line=[None, "Main"])]
    [None, 'Main']
    """
    fields = dict(zip(Call._fields, zip(*calls, strict=True), strict=False)) | columns
    return tuple(map(call_of_fields, zip(*fields.values(), strict=True)))


class NthCall(NamedTuple):
    """A call, named so that it is found again after calls have been added before it."""

    station: str
    earlier_visits: int

    @classmethod
    def of(cls, calls: Sequence[Call], index: int) -> "NthCall":
        station = calls[index].station
        return cls(station, sum(call.station == station for call in calls[:index]))

    def index_in(self, calls: Sequence[Call]) -> int | None:
        found = [i for i, call in enumerate(calls) if call.station == self.station]
        return found[self.earlier_visits] if self.earlier_visits < len(found) else None


class Partner(NamedTuple):
    """The other train of a coupling, as one of the two sees it."""

    key: int
    number: str
    train_class: str
    leads: bool  # the partner is the lead, and so this train is the portion
    days: int  # those of this train's days on which they run together
    joins: NthCall  # this train's calls
    parts: NthCall
    clock_s: int  # whole days to add to this train's times to get the partner's, if one set out before midnight

    def span(self, calls: Sequence[Call]) -> tuple[int, int] | None:
        """The indices of the calls at which they join and part. None if an edit has taken either away."""
        first, last = self.joins.index_in(calls), self.parts.index_in(calls)
        return None if first is None or last is None or first >= last else (first, last)


@dataclass(frozen=True)
class Train:
    number: str
    train_class: str
    calls: tuple[Call, ...]
    days: int = DAILY
    id: str | None = None
    time_step_s: int = 0  # the rounding of the file that the times came from
    extra: Extra = field(default_factory=dict)
    # Follows a train through edits. Its timetable assigns it, and it is not saved.
    key: int = field(default=0, compare=False)
    locked: bool = False  # resolving conflicts leaves it alone
    # The trains that it is coupled to. Its timetable works them out from its couplings, and they are not saved.
    partners: tuple[Partner, ...] = field(default=(), compare=False, repr=False)

    @cached_property
    def stations(self) -> tuple[str, ...]:
        """Its stopping pattern."""
        return stations_of(self.calls)

    def with_stations(self, stations: tuple[str, ...]) -> "Train":
        """The same calls at these stations. Only those whose station differs are made anew.

        >>> Train("1", "", (Call("A", None, 0), Call("B", 60, None))).with_stations(("A", "C")).calls[1][:2]
        ('C', 60)
        """
        if stations == self.stations:
            return self
        calls = list(self.calls)
        for index in compress(count(), map(ne, stations, self.stations)):
            calls[index] = call_of_fields((stations[index],) + calls[index][1:])  # noqa: RUF005 - twice as fast
        other = object.__new__(Train)  # `replace` would take as long as all the rest
        vars(other).update(vars(self), calls=tuple(calls), stations=stations)
        return other

    def __reduce__(self) -> tuple[object, ...]:
        """Plain columns go between processes several times faster than named tuples."""
        values = {**vars(self), "calls": tuple(zip(*self.calls, strict=True))}
        values.pop("stations", None)
        return _unpacked, (values,)


def _unpacked(values: dict[str, Any]) -> Train:
    stations, arrivals, departures, *others = values["calls"] or ((), (), ())
    # Pickle makes each number anew. A pass's two times would then take twice the memory.
    departures = [arr if arr == dep else dep for arr, dep in zip(arrivals, departures, strict=True)]
    calls = map(call_of_fields, zip(stations, arrivals, departures, *others, strict=True))
    return Train(**{**values, "calls": tuple(calls)})
