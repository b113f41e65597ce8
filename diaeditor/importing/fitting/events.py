"""Every arrival and departure of a timetable, with the time that it would have if its train ran alone."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, partial
from itertools import accumulate, count
from typing import NamedTuple

import numpy as np

from diaeditor.engine.layout import Layout
from diaeditor.engine.occupation import Occupation
from diaeditor.engine.rules import station_tracks
from diaeditor.engine.stack import Stack
from diaeditor.importing.fitting.pace import acceleration_m_s2, ideal_seconds
from diaeditor.importing.fitting.time_windows import Gap, TimeWindows
from diaeditor.importing.way_finding import top_kmh
from diaeditor.model.clock import DAY
from diaeditor.model.encodings import Event, Way
from diaeditor.model.railway import ClassFacts, TrafficKind
from diaeditor.model.route import OFF
from diaeditor.model.timetable import Timetable

# A train's usual time over a section is its ideal one, slowed as much as the quickest run of its traffic there shows.
_QUICKEST_SHARE = 0.8  # of the usual time: no estimate is quicker
_MOST_SLOWING = 1.5  # times the ideal: a train may always be this quick, since its quickest run may include a wait
_SLOWEST_SHARE = 1.25  # what a run takes beyond this is spent standing at the stop where it ends
_LEAST_DWELL_S = 30
# A timetable for passengers leaves out stops that are only for crossing. One is fitted only where the train's own time
# shows it: the run is so much slower than the quickest of so many. It lasts no more than that much beyond the loss.
_SHOWN_WAIT_S, _COMPARED_RUNS = 60, 5


@dataclass(frozen=True, eq=False)
class _Pace:
    """Of a class over a row of sections."""

    ideal_s: tuple[float, ...]  # for each section
    cruising_s: tuple[float, ...]  # the same at top speed throughout


def _pace_over(
    layout: Layout,
    classes: Mapping[str, ClassFacts],
    train_class: str,
    ways: tuple[int, ...],
    starts: bool,
    stops: bool,
) -> _Pace:
    network, facts = layout.network, classes[train_class]
    class_kmh = layout.classes[train_class].speed_kmh or facts.speed_kmh
    metres = tuple(network.length_m[list(ways)].tolist())
    top_m_s = tuple(top_kmh(class_kmh, network.links[Way.link(way)].section.speed_kmh) / 3.6 for way in ways)
    return _Pace(
        ideal_s=ideal_seconds(metres, top_m_s, acceleration_m_s2(facts.traffic), starts, stops),
        cruising_s=tuple(length / speed for length, speed in zip(metres, top_m_s, strict=True)),
    )


class _UsualRun(NamedTuple):
    usual_s: list[float]  # for each section
    quickest_s: list[float]
    compared_runs: int  # over the section that has fewest

    @classmethod
    def of(cls, pace: _Pace, ratios: list[list[float]]) -> "_UsualRun":
        usual_s = [ideal * max(own[0], 0.1) for ideal, own in zip(pace.ideal_s, ratios, strict=True)]
        quickest_s = [
            max(cruising, min(_QUICKEST_SHARE * usual, _MOST_SLOWING * ideal))
            for cruising, usual, ideal in zip(pace.cruising_s, usual_s, pace.ideal_s, strict=True)
        ]
        return cls(usual_s, quickest_s, min(map(len, ratios)))


class Span(NamedTuple):
    """A train's run from one stated time to the next, as rows of the stack."""

    first: int
    last: int
    open_arrival: bool  # only the departure from `last` is stated
    ends_by: int  # the stated time at `last`
    dwell_s: int  # expected there, if the arrival is open
    ways: tuple[int, ...]
    pace: _Pace
    traffic: TrafficKind | None


class Events:
    """They are numbered by `Event`, from the rows of the stack."""

    def __init__(self, layout: Layout, timetable: Timetable, facts: Mapping[str, ClassFacts]) -> None:
        self.layout, self.timetable, self.facts = layout, timetable, facts
        self.stack = stack = Stack(layout, [Occupation(layout, train) for train in timetable.trains])
        # Plain lists, since they are read one value at a time.
        self.way: list[int] = stack.way.tolist()
        self.station: list[int] = stack.station.tolist()
        self.stated_stop: list[bool] = (stack.stops & ~stack.estimated).tolist()
        ranks = [layout.classes[train.train_class].rank or 0 for train in timetable.trains]
        self.rank: list[int] = np.array(ranks)[stack.owner].tolist()
        self.wishes: list[int] = np.column_stack([stack.arr, stack.dep]).round().astype(np.int64).ravel().tolist()
        self._stops: list[bool] = stack.stops.tolist()
        self._may_have_waited = cache(partial(station_tracks.may_have_waited, layout))
        self._pace = cache(partial(_pace_over, layout, facts))

        self.first_rows = list(accumulate((len(each.route.way) for each in stack.occupations), initial=0))
        self.spans = [
            span for pair in zip(stack.occupations, self.first_rows, strict=False) for span in self._spans(*pair)
        ]
        self._earliest, self._latest = self.wishes.copy(), self.wishes.copy()
        self._own_gaps: list[Gap] = []
        self.may_stop = self.stated_stop.copy()
        ratios = self._ratios_to_ideal()

        @cache
        def usual_run(traffic: TrafficKind | None, ways: tuple[int, ...], pace: _Pace) -> _UsualRun:
            return _UsualRun.of(pace, [ratios[traffic][Way.link(way)] for way in ways])

        for span in self.spans:
            if span.open_arrival or span.last > span.first + 1:
                self._open(span, usual_run(span.traffic, span.ways, span.pace))
        self.windows = TimeWindows(self._earliest, self._latest, self._own_gaps)  # what each train's own running allows

    def has_loop(self, row: int) -> bool:
        """Whether a train can stand there while another overtakes or crosses it."""
        return self._may_have_waited(self.station[row], self.way[row - 1], self.way[row])

    def _spans(self, train: Occupation, first_row: int) -> Iterator[Span]:
        calls, train_class, wishes = train.train.calls, train.train.train_class, self.wishes
        facts, call_at = self.facts[train_class], train.route.call.tolist()
        for first_point, last_point in train.timed_spans:
            first, last = first_row + first_point, first_row + last_point
            call = calls[call_at[last_point]]
            is_inner_stop = not (call.passes or call.estimated or call is calls[-1])
            open_arrival = is_inner_stop and (call.arr is None or call.arr_estimated)
            ends_by, dwell_s = wishes[Event.arrival(last)], 0
            if open_arrival:
                leaves = wishes[Event.departure(first)]
                ends_by = max(self._first_to_leave(train, last_point), leaves)
                dwell_s = round(min(facts.dwell_s, (ends_by - leaves) / 4))
            ways = tuple(self.way[first:last])
            pace = self._pace(train_class, ways, self._stops[first], self._stops[last])
            yield Span(first, last, open_arrival, ends_by, dwell_s, ways, pace, facts.traffic)

    def _first_to_leave(self, train: Occupation, point: int) -> int:
        """Where a coupled train divides, its portion may leave before it."""
        leaves = round(float(train.route.dep[point]))
        if not train.route.hauled:
            return leaves
        key = self.layout.network.stations[train.route.station[point]].key
        portions = (self.timetable.by_key[each.portion.key] for each in train.route.hauled if each.last == point)
        ahead_s = [(leaves - call.last) % DAY for each in portions for call in each.calls if call.station == key]
        return leaves - max((seconds for seconds in ahead_s if seconds < DAY // 2), default=0)

    def _ratios_to_ideal(self) -> dict[TrafficKind | None, dict[int, list[float]]]:
        """For each traffic and link: the time of each run over it against the ideal one, the least first."""
        by_run = defaultdict[tuple[TrafficKind | None, tuple[int, ...]], list[float]](list)
        for span in self.spans:
            run_s = span.ends_by - span.dwell_s - self.wishes[Event.departure(span.first)]
            by_run[span.traffic, span.ways].append(run_s / sum(span.pace.ideal_s))
        ratios: dict[TrafficKind | None, dict[int, list[float]]] = {}
        for (traffic, ways), own in by_run.items():
            by_link = ratios.setdefault(traffic, {})
            for way in ways:
                by_link.setdefault(Way.link(way), []).extend(own)
        return {traffic: {link: sorted(own) for link, own in by_link.items()} for traffic, by_link in ratios.items()}

    def _open(self, span: Span, usual: _UsualRun) -> None:
        """Give the events of a span their wishes and windows."""
        wishes, earliest, latest, gaps = self.wishes, self._earliest, self._latest, self._own_gaps
        left = Event.departure(span.first)
        leaves, all_usual_s = wishes[left], sum(usual.usual_s)
        run_s: float = span.ends_by - span.dwell_s - leaves
        lost_s = round(run_s - all_usual_s)
        shows_wait = lost_s >= _SHOWN_WAIT_S and usual.compared_runs >= _COMPARED_RUNS
        may_wait = shows_wait and span.traffic is not TrafficKind.FREIGHT
        if span.open_arrival:
            run_s = min(run_s, _SLOWEST_SHARE * all_usual_s)
        wished_s = [seconds * run_s / all_usual_s for seconds in usual.usual_s]
        least_s = [
            math.floor(min(quickest, 0.95 * wished))
            for quickest, wished in zip(usual.quickest_s, wished_s, strict=True)
        ]
        arrives_by = span.ends_by - min(span.dwell_s, _LEAST_DWELL_S)
        spare_s = arrives_by - leaves - sum(least_s)

        soonest = leaves
        for row, wished_after_s, leg_s in zip(count(span.first + 1), accumulate(wished_s), least_s, strict=False):
            arrival, departure = Event.arrival(row), Event.departure(row)
            gaps.append((left, arrival, leg_s))
            soonest, left = soonest + leg_s, departure
            window = leaves + round(wished_after_s), soonest, soonest + spare_s
            if row < span.last or span.open_arrival:
                wishes[arrival], earliest[arrival], latest[arrival] = window
            if row < span.last:
                wishes[departure], earliest[departure], latest[departure] = window
                self.may_stop[row] = may_wait and self.has_loop(row)
                longest_wait_s = lost_s + _SHOWN_WAIT_S if self.may_stop[row] else 0
                gaps += (arrival, departure, 0), (departure, arrival, -longest_wait_s)

    def runs_on(self, row: int) -> bool:
        return 0 <= row < len(self.way) and self.way[row] != OFF
