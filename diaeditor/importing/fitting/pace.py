"""How a class shares its running time among the sections from one stated time to the next."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from diaeditor.engine.stack import Stack
from diaeditor.importing.fitting.groups import Groups, by_row
from diaeditor.importing.fitting.spans import Spans
from diaeditor.importing.way_finding import top_kmh
from diaeditor.model.arrays import Bools, Floats, Ints
from diaeditor.model.encodings import Way
from diaeditor.model.railway import ClassFacts, TrafficKind
from diaeditor.model.timetable import Timetable

# One rate for starting and for braking, averaged over the range of speed. They only shape an estimate.
_MAIN_LINE_M_S2, _EMU_M_S2 = 0.35, 0.8
# A train's usual time over a section is its ideal one, slowed as much as the quickest run of its traffic there shows.
_QUICKEST_SHARE = 0.8  # of the usual time: no estimate is quicker
_MOST_SLOWING = 1.5  # times the ideal: a train may always be this quick, since its quickest run may include a wait


class UsualRuns(NamedTuple):
    usual_s: Floats  # for each leg of each span
    quickest_s: Floats
    compared_runs: Ints  # for each span: over the section that has fewest


def usual_runs(stack: Stack, spans: Spans, timetable: Timetable, facts: Mapping[str, ClassFacts]) -> UsualRuns:
    layout, legs, way = stack.layout, spans.legs, stack.way[spans.leg_rows]
    trains, owner = timetable.trains, stack.owner[spans.leg_rows]
    traffic = [facts[train.train_class].traffic for train in trains]
    class_kmh = [layout.classes[each.train_class].speed_kmh or facts[each.train_class].speed_kmh for each in trains]
    line_kmh = [link.section.speed_kmh for link in layout.network.links]

    top_m_s = by_row(
        lambda train, link: top_kmh(class_kmh[train], line_kmh[link]) / 3.6,
        _first_alike(class_kmh)[owner],
        _first_alike(line_kmh)[Way.link(way)],
    )
    metres, rate_m_s2 = layout.network.length_m[way], np.array(list(map(_acceleration_m_s2, traffic)))[owner]
    ideal_s = ideal_seconds(legs, metres, top_m_s, rate_m_s2, stack.stops[spans.first], stack.stops[spans.last])

    # Runs are compared with those of the same traffic over the same link.
    _, alike, runs = np.unique(
        _first_alike(traffic)[owner] * len(line_kmh) + Way.link(way), return_inverse=True, return_counts=True
    )
    least_ratio = np.full(len(runs), np.inf)
    np.minimum.at(least_ratio, alike, (spans.run_s / legs.sums(ideal_s))[legs.group])
    usual_s = ideal_s * np.maximum(least_ratio[alike], 0.1)
    quickest_s = np.maximum(metres / top_m_s, np.minimum(_QUICKEST_SHARE * usual_s, _MOST_SLOWING * ideal_s))
    return UsualRuns(usual_s, quickest_s, np.minimum.reduceat(runs[alike], legs.firsts))


def _first_alike(values: list[float | None] | list[TrafficKind | None]) -> Ints:
    """For each value, the place of the first that equals it."""
    places: dict[object, int] = {}
    return np.array([places.setdefault(value, place) for place, value in enumerate(values)], dtype=np.int64)


def _acceleration_m_s2(traffic: TrafficKind | None) -> float:
    return _EMU_M_S2 if traffic in (TrafficKind.EMU, TrafficKind.EXPRESS_EMU) else _MAIN_LINE_M_S2


def ideal_seconds(
    runs: Groups, metres: Floats, top_m_s: Floats, rate_m_s2: Floats, starts: Bools, stops: Bools
) -> Floats:
    """The time for each section of a train that runs at its top speed there, and changes speed at a steady rate.

    `starts` and `stops` are by run. At 25 m/s, 2 km take 80 s. Starting at 0.5 m/s² adds 25 s, and so does stopping:

    >>> three, yes = np.ones(3), np.array([True])
    >>> ideal_seconds(Groups(np.array([3])), 2000 * three, 25 * three, 0.5 * three, yes, yes).tolist()
    [105.0, 80.0, 105.0]
    """

    def reachable(speed: Floats, at: Ints) -> Floats:
        return np.sqrt(speed[at] ** 2 + 2 * rate_m_s2[at] * metres[at])

    entering = np.minimum(np.roll(top_m_s, 1), top_m_s)
    entering[runs.firsts] = np.where(starts, 0.0, top_m_s[runs.firsts])
    for at in runs.forwards():
        entering[at] = np.minimum(entering[at], reachable(entering, at - 1))
    leaving = np.roll(entering, -1)
    leaving[runs.lasts] = np.minimum(np.where(stops, 0.0, top_m_s[runs.lasts]), reachable(entering, runs.lasts))
    for at in runs.backwards():
        leaving[at] = entering[at + 1] = np.minimum(leaving[at], reachable(leaving, at + 1))
    entering[runs.firsts] = np.minimum(entering[runs.firsts], reachable(leaving, runs.firsts))

    peak = np.minimum(top_m_s, np.sqrt(rate_m_s2 * metres + (entering**2 + leaving**2) / 2))
    changing_m = (2 * peak**2 - entering**2 - leaving**2) / (2 * rate_m_s2)
    changing_s = (2 * peak - entering - leaving) / rate_m_s2
    cruising_s = np.divide(metres - changing_m, peak, out=np.zeros(len(peak)), where=peak > 0)
    return np.asarray(np.maximum(changing_s + cruising_s, 1.0))
