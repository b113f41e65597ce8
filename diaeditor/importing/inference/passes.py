"""Places untimed passes so that overtakes and crossings fall where the other train stands. See `spans`."""

from dataclasses import replace

import numpy as np

from diaeditor.engine.occupation import Occupation
from diaeditor.engine.rules import following
from diaeditor.engine.stack import Stack
from diaeditor.importing.inference.other_trains import Sightings, sightings
from diaeditor.importing.inference.spans import PassSpans
from diaeditor.model.arrays import Bools, Floats, Ints
from diaeditor.model.route import NO_CALL
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train


def fit_passes(stack: Stack, timetable: Timetable) -> Timetable:
    """`stack` holds the timetable's trains."""
    spans = PassSpans(stack)
    if not len(spans.span) or not len((others := sightings(spans)).place):
        return timetable
    wanted, uneven = _among_others(spans, others)
    moved: dict[int, dict[int, int]] = {}  # by a train's place in the timetable: the new time at each point
    for span in np.flatnonzero(uneven).tolist():
        places, first = spans.places_of(span), spans.first_row[span]
        owner, point, even = int(stack.owner[first]), int(stack.point[first]), spans.even[places]
        times = _as_it_can_run(stack.occupation(owner), point, wanted[places], even)[1:-1].round()
        if (abs(times - even[1:-1]) > 1).any():
            moved.setdefault(owner, {}).update(enumerate(times.astype(int).tolist(), point + 1))
    trains = list(timetable.trains)
    for owner, time_by_point in moved.items():
        trains[owner] = _with_passes(stack.occupation(owner), time_by_point)
    return replace(timetable, trains=tuple(trains)) if moved else timetable


def _with_passes(train: Occupation, time_by_point: dict[int, int]) -> Train:
    route, calls, call_at = train.route, train.train.calls, train.route.call.tolist()
    passes_after: dict[int, list[Call]] = {}
    for point, time in time_by_point.items():
        before = max(call_at[:point])
        after = next(call for call in call_at[point:] if call != NO_CALL)
        if call_at[point] == NO_CALL and after == before + 1:
            # A neighbour may be an estimate from an earlier fit, which does not move with this one.
            time = min(max(time, calls[before].last), calls[after].first)
            key = train.layout.network.stations[route.station[point]].key
            new_pass = Call(key, time, time, passes=True, estimated=True, line=calls[after].line)
            passes_after.setdefault(before, []).append(new_pass)
    in_order = (each for index, call in enumerate(calls) for each in (call, *passes_after.get(index, ())))
    return replace(train.train, calls=tuple(in_order))


def _among_others(spans: PassSpans, others: Sightings) -> tuple[Floats, Bools]:
    """The time at each place that keeps its train clear of the others; and the spans in which even running does not."""
    leg_headway_s = np.where(spans.is_last, 0, following.headway_s(spans.stack.layout, spans.stack.way[spans.row]))
    headway_s = np.maximum.reduceat(leg_headway_s, spans.first_place)[spans.span]
    stands, ahead, behind = _order_of_trains(spans, others)
    earliest, latest = np.full(len(spans.even), -np.inf), np.full(len(spans.even), np.inf)
    np.maximum.at(earliest, others.place[ahead], others.dep[ahead])
    np.minimum.at(latest, others.place[behind], others.arr[behind])

    times, is_fixed = spans.even.copy(), spans.is_first | spans.is_last
    passes_at = others.place[stands]
    within_stand = _time_within_stand(spans, passes_at, others.arr[stands], others.dep[stands], headway_s[passes_at])
    for place, time in zip(passes_at.tolist(), within_stand.tolist(), strict=True):  # the last at a place holds
        times[place], is_fixed[place] = time, True
    is_met, uneven = np.zeros((2, len(spans.first_row)), dtype=bool)
    is_met[spans.span[others.place]] = True
    uneven[spans.span[passes_at]] = True
    uneven[spans.span[(np.diff(spans.even, prepend=0) < 0) & ~spans.is_first]] = True  # its times run backwards
    for places in map(spans.places_of, np.flatnonzero(uneven).tolist()):
        even, fixed = spans.even[places], is_fixed[places]
        times[places] = np.interp(even, even[fixed], times[places][fixed])

    room_s = _clipped((latest - earliest) / 2, 0, headway_s)
    clear = _clipped(times, earliest + room_s, np.maximum(latest - room_s, earliest + room_s))
    wanted = np.where(is_fixed, times, clear)
    uneven[spans.span[wanted != times]] = True
    return wanted, uneven & is_met


def _order_of_trains(spans: PassSpans, others: Sightings) -> tuple[Ints, Bools, Bools]:
    """The sightings at which our train passes the other, and those at which that must be ahead, and behind."""
    is_ahead = others.is_ahead(spans)
    starts_ahead = is_ahead[np.searchsorted(others.encounter, others.encounter)]
    ends_ahead = is_ahead[np.searchsorted(others.encounter, others.encounter, side="right") - 1]
    stands = others.likeliest_stands(spans, among=starts_ahead & ~ends_ahead)
    passed_at = np.full(others.encounter[-1] + 1, np.nan)  # by encounter; NaN is neither before nor after any place
    passed_at[others.encounter[stands]] = others.place[stands]
    ahead = (starts_ahead & ends_ahead) | (others.place < passed_at[others.encounter])
    behind = ~(starts_ahead | ends_ahead) | (others.place > passed_at[others.encounter])
    return stands, ahead, behind


def _clipped(value: Floats, low: Floats | float, high: Floats) -> Floats:
    return np.asarray(np.minimum(np.maximum(value, low), high))


def _time_within_stand(spans: PassSpans, place: Ints, arrives: Floats, leaves: Floats, headway_s: Floats) -> Floats:
    """When our train passes another that stands at each of these places."""
    with_headways = _clipped(spans.even[place], arrives + headway_s, leaves - headway_s)
    half_way = _clipped((arrives + leaves) / 2, spans.start[place], spans.end[place])
    return np.where(leaves - arrives > 2 * headway_s, with_headways, half_way)


def _as_it_can_run(train: Occupation, first: int, times: Floats, even: Floats) -> Floats:
    """No faster than the train could be, give or take the rounding, and no leg in less than half its even share."""
    span = slice(first, first + len(even))
    times[1:-1] = times.clip(even - train.leeway.arr_earlier[span], even + train.leeway.dep_later[span])[1:-1]
    least_so_far_s = (even - even[0]) / 2
    spare = np.clip(times - least_so_far_s, even[0], even[-1] - least_so_far_s[-1])
    return np.asarray(np.maximum.accumulate(spare) + least_so_far_s)
