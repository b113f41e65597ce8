"""Estimates the times of calls that a file lists without any, so that their stations are not lost."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from diaeditor.formats.calls import past_midnight, times_of
from diaeditor.formats.draft import Distance
from diaeditor.model.train import Call


def with_times_estimated(calls: Sequence[Call], distance: Distance, step_s: int) -> tuple[Call, ...]:
    """Between timed calls the train runs evenly. Estimates are rounded as the file's own times are.

    >>> calls = [Call("A", 0, 0), Call("B", None, None), Call("C", 600, 600)]
    >>> with_times_estimated(calls, lambda one, _: {"A": 1, "B": 4}[one], 60)[1][:5]
    ('B', 120, 120, False, True)
    """
    result = list(calls)
    timed = [index for index, call in enumerate(calls) if call.arr is not None or call.dep is not None]
    for before, after in pairwise(timed):
        if after == before + 1:
            continue
        leaves, arrives = past_midnight([times_of(calls[before])[-1], times_of(calls[after])[0]])
        stated_km = [distance(one.station, other.station) for one, other in pairwise(calls[before : after + 1])]
        posts = list(accumulate((km or 0) if all(stated_km) else 1 for km in stated_km))
        for index, post in zip(range(before + 1, after), posts, strict=False):
            time = leaves + round(max(arrives - leaves, 0) * post / posts[-1] / step_s) * step_s
            result[index] = calls[index]._replace(arr=time, dep=time, estimated=True)
    return tuple(result)
