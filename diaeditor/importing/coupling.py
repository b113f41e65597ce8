"""Finds coupled trains (중련), which published timetables list as two trains with the same times."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import combinations, count, pairwise

import numpy as np

from diaeditor.model.clock import DAY
from diaeditor.model.coupling import common_runs, with_lead_times
from diaeditor.model.encodings import Days
from diaeditor.model.formation import Coupling, SharedRun, shared_spans, stated_arrival, timed_calls
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Train, last_times, stations_of

__all__ = ["shared_spans", "with_couplings", "with_lead_times"]

_LONGEST_DIVIDING_S = 600  # between the departures of the two halves of a train
_MOST_TOGETHER = 4  # more trains than this with one departure are a fault in the file, and no formation


def with_couplings(timetable: Timetable, may_couple: Callable[[Train, Train], bool]) -> Timetable:
    """Add a coupling for each two trains whose stated times show that they run as one on some day.

    Where each also runs on a day without the other, the portion becomes two trains: one for the days on which it
    is coupled, and one for the rest.
    """
    while True:
        trains_before = len(timetable.trains)
        for keys in _leaving_together(timetable):
            one, other = (timetable.by_key[key] for key in keys)
            if may_couple(one, other):
                timetable = _coupled(timetable, *sorted((one, other), key=_precedence))
        if len(timetable.trains) == trains_before:  # what was split off may run with yet another train
            return timetable


def _precedence(train: Train) -> tuple[int, int, str, int]:
    """The lead is the train that runs on more days, and then the one with the lower number."""
    return -train.days.bit_count(), len(train.number), train.number, train.key


def _leaving_together(timetable: Timetable) -> list[tuple[int, int]]:
    """Pairs of trains that somewhere leave at one time for the same next timed call; the likeliest leads first."""
    pairs = {
        tuple(sorted(map(_precedence, pair)))
        for trains in _shared_departures(timetable.trains)
        if not _too_many(trains)
        for pair in combinations(trains, 2)
    }
    return [(one[-1], other[-1]) for one, other in sorted(pairs) if one != other]


def _shared_departures(trains: Sequence[Train]) -> Iterator[list[Train]]:
    """For each station, next timed call and time of day that more than one departure has: their trains."""
    run_numbers = defaultdict[tuple[str, str], int](count().__next__)
    runs_of = cache(lambda stops: [run_numbers[run] for run in pairwise(stops)])
    runs: list[int] = []
    times: list[int] = []
    owners: list[Train] = []
    for train in trains:
        timed = [call for call in train.calls if not call.estimated]
        runs += runs_of(stations_of(timed))
        times += last_times(timed[:-1])
        owners += [train] * (len(timed) - 1)
    departures = np.array(runs, dtype=np.int64) * DAY + np.array(times, dtype=np.int64) % DAY
    order = np.argsort(departures)
    _, firsts, counts = np.unique(departures[order], return_index=True, return_counts=True)
    for first, sharing in zip(firsts[counts > 1].tolist(), counts[counts > 1].tolist(), strict=True):
        yield [owners[row] for row in order[first : first + sharing].tolist()]


def _too_many(trains: list[Train]) -> bool:
    if len(trains) <= _MOST_TOGETHER:
        return False
    return any(sum(Days.includes(train.days, day) for train in trains) > _MOST_TOGETHER for day in range(7))


def _coupled(timetable: Timetable, lead: Train, portion: Train) -> Timetable:
    if any(each.key == portion.key for each in lead.partners):
        return timetable
    for run in _telling_runs(lead, portion):
        together = portion.days & Days.later(lead.days, run.clock_s // DAY)
        if not together or (together != portion.days and _is_linked(timetable, portion)):
            continue
        trains = timetable.trains
        if together != portion.days:
            rest = replace(portion, days=Days.without(portion.days, together), key=0, id=None)
            trains = (*(replace(each, days=together) if each.key == portion.key else each for each in trains), rest)
        joins, parts = (lead.calls[index].station for index in run.lead)
        coupling = Coupling(lead.key, portion.key, joins, parts)
        tried = replace(timetable, trains=trains, couplings=(*timetable.couplings, coupling))
        # It has no effect if either is already the portion of a third train there.
        if len(tried.by_key[portion.key].partners) > len(portion.partners):
            timetable, portion = tried, tried.by_key[portion.key]
    return timetable


def _is_linked(timetable: Timetable, train: Train) -> bool:
    """Splitting such a train would leave its links to one half."""
    links = [(each.arriving, each.departing) for each in timetable.turnarounds]
    links += [(each.feeder, each.onward) for each in timetable.connections]
    return any(not each.leads for each in train.partners) or any(train.key in keys for keys in links)


def _telling_runs(lead: Train, portion: Train) -> Iterator[SharedRun]:
    """The common runs that are too long to be a clash of two trains.

    One run alone tells only if it is the whole of one train, or if the two go different ways from its end, having
    stood there together.
    """
    for run in common_runs(lead, portion):
        (start, end), (first, last) = run.lead, run.portion
        whole = (start, end) == (0, len(lead.calls) - 1) or (first, last) == (0, len(portion.calls) - 1)
        if len(timed_calls(lead.calls[start : end + 1])) > 2 or whole or _joins_or_divides(lead, portion, run):
            yield run


def _joins_or_divides(lead: Train, portion: Train, run: SharedRun) -> bool:
    (start, end), (first, last) = run.lead, run.portion
    onward = [
        next((call.station for call in calls if not call.estimated), None)
        for calls in (lead.calls[end + 1 :], portion.calls[last + 1 :])
    ]
    if onward == [None, None]:  # they came together, and end together
        return stated_arrival(lead.calls[end]) is not None and start > 0 and first > 0
    apart_s = abs(lead.calls[end].last - portion.calls[last].last - run.clock_s)
    return onward[0] != onward[1] and 0 < apart_s <= _LONGEST_DIVIDING_S
