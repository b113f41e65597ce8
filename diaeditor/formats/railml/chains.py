"""Joins the parts of a train, day by day."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from diaeditor.formats.calls import past_midnight, times_of
from diaeditor.formats.railml.periods import WEEK_DAYS, Period
from diaeditor.model.clock import DAY
from diaeditor.model.encodings import Days
from diaeditor.model.train import Train


class TrainPart(NamedTuple):
    id: str
    train: Train  # its times count from its own operating day, and may lie before it
    periods: tuple[Period, ...]

    def weekdays(self, week: int, days_later: int = 0) -> int:
        return Days.of(day for period in self.periods for day in Days.members(period.weekdays(week, days_later)))


class Chain(NamedTuple):
    train: Train
    parts: tuple[str, ...]  # their ids


def chains(steps: list[list[TrainPart]], week: int) -> Iterator[Chain]:
    """A train for each way of going through the steps. A step that does not run on a day breaks the train there.

    Parts of one step that share a day run coupled, and the first stands for them. Others are variants by day.
    """
    aligned = list(_on_one_clock(steps, week))
    by_id = {key: train for step in aligned for key, train in step.items()}
    days_of: dict[tuple[str, ...], list[int]] = {}
    for day in range(WEEK_DAYS):
        running = [next((key for key in step if Days.includes(step[key].days, day)), None) for step in aligned]
        for runs, keys in groupby(running, key=lambda key: key is not None):
            if runs:
                days_of.setdefault(tuple(map(str, keys)), []).append(day)
    for ids, days in days_of.items():
        calls = tuple(call for key in ids for call in by_id[key].calls)
        yield Chain(replace(by_id[ids[0]], calls=calls, days=Days.of(days)), ids)


def _on_one_clock(steps: list[list[TrainPart]], week: int) -> Iterator[dict[str, Train]]:
    """Each step's parts by id, with the times and the days of the day on which the first step sets out."""
    ends_s, days_before = None, 0
    for step in steps:
        trains = {}
        for part in step:
            train, days = part.train, part.weekdays(week)
            leaves_s = next((call.last for call in train.calls if times_of(call)), None)
            if ends_s is not None and leaves_s is not None and (nights := round((ends_s - leaves_s) / DAY)) > 0:
                train = replace(train, calls=tuple(call.shifted(nights * DAY) for call in train.calls))
                # After midnight a part has the next day's period, unless its writer only left the day counts out.
                days = min(part.weekdays(week, nights), days, key=lambda own: len(_differing(own, days_before)))
            trains[part.id] = replace(train, days=days)
        if times := [time for train in list(trains.values())[:1] for call in train.calls for time in times_of(call)]:
            ends_s = past_midnight(times)[-1]
            days_before = Days.of(day for train in trains.values() for day in Days.members(train.days))
        yield trains


def _differing(one: int, other: int) -> set[int]:
    return set(Days.members(one)) ^ set(Days.members(other))


def from_its_own_day(train: Train) -> tuple[Train, bool]:
    """With no time before midnight; and whether an arrival at its first station was given up for that."""
    if all(time >= 0 for call in train.calls for time in times_of(call)):
        return train, False
    first, *others = train.calls
    leaving = (first if first.dep is None else first._replace(arr=None), *others)
    earliest_s = min(time for call in leaving for time in times_of(call))
    if earliest_s >= 0:
        return replace(train, calls=leaving), True
    days = min(time for call in train.calls for time in times_of(call)) // DAY
    calls = tuple(call.shifted(-days * DAY) for call in train.calls)
    return replace(train, calls=calls, days=Days.later(train.days, days)), False
