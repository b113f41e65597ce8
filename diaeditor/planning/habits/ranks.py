"""A rank for each class that has none: from who overtakes whom, and then from speed."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from diaeditor.engine.sweep import overlaps
from diaeditor.model.classes import TrainClass
from diaeditor.model.clock import DAY
from diaeditor.model.document import Document
from diaeditor.model.route import OFF, Network
from diaeditor.planning.habits.visits import VisitTable, visits_in

_AS_FAST = 0.05  # two classes whose journey times differ by less share a rank
_CLEAR_MAJORITY = 2  # a class goes before another if it overtakes it more than so many times as often as the reverse
_LONGEST_WAIT_S = 1800  # a train that stands longer is parked, and anything may go by
_EMPTY_RUN_WORDS = ("회송", "시운전", "回送", "試運転", "检车", "确认车", "deadhead", "empty")

Pair = tuple[str, str]  # the class that passes, and the one that waits


def with_ranks(document: Document, network: Network | None = None) -> Document:
    """The new ranks are marked as assumed. Those that are there already stay, and the new ones fit among them."""
    if all(each.rank is not None for each in document.classes):
        return document
    ranks = learnt_ranks(document, network or Network(document))

    def ranked(each: TrainClass) -> TrainClass:
        if each.rank is not None:
            return each
        return replace(each, rank=ranks[each.name], assumed=tuple(dict.fromkeys((*each.assumed, "rank"))))

    return replace(document, classes=tuple(map(ranked, document.classes)))


def learnt_ranks(document: Document, network: Network) -> dict[str, int]:
    """For every class, by name."""
    ranks = {each.name: each.rank for each in document.classes if each.rank is not None}
    slowness, goes_before = _evidence(document, network) if len(document.classes) > 1 else ({}, set())
    unranked = [each for each in document.classes if each.rank is None]
    # Freight and empty trains stop nowhere, which makes them quick but not important.
    last = {each.name for each in document.classes if each.freight or _runs_empty(each) or each.name not in slowness}
    waiting = sorted((each.name for each in unranked), key=lambda name: (name in last, slowness.get(name, math.inf)))

    while waiting:
        # The quickest that no unranked class overtakes; or, where they overtake each other in a circle, the quickest.
        candidates = [name for name in waiting if name not in last] or waiting
        name = next(
            (n for n in candidates if not any((other, n) in goes_before for other in candidates)), candidates[0]
        )
        waiting.remove(name)
        others = {other: rank for other, rank in ranks.items() if other not in last}
        if name in last:
            ranks[name] = max(others.values(), default=0) + (name in slowness or not others)
            continue
        below = max((rank for other, rank in others.items() if (other, name) in goes_before), default=0)
        above = min((rank for other, rank in ranks.items() if (name, other) in goes_before), default=None)
        by_speed = _rank_by_speed(name, others, slowness)
        ranks[name] = max(by_speed if above is None else min(by_speed, above - 1), below + 1)
    return ranks


def _runs_empty(train_class: TrainClass) -> bool:
    return any(word in train_class.name.casefold() for word in _EMPTY_RUN_WORDS)


def _rank_by_speed(name: str, ranks: Mapping[str, int], slowness: Mapping[str, float]) -> int:
    """That of the class nearest in speed, or one above or below it."""
    if not ranks:
        return 1
    nearest = min(ranks, key=lambda other: abs(slowness[other] - slowness[name]))
    slower = slowness[name] - slowness[nearest]
    return ranks[nearest] + (slower > _AS_FAST) - (slower < -_AS_FAST)


def _evidence(document: Document, network: Network) -> tuple[dict[str, float], set[Pair]]:
    visits = visits_in(network, document.timetables)
    trains = [(n, train.train_class) for n, each in enumerate(document.timetables) for train in each.trains]
    overtakes = _overtakes(visits, trains)
    goes_before = {pair for pair, times in overtakes.items() if times > _CLEAR_MAJORITY * overtakes[pair[::-1]]}
    return _slowness(visits, [name for _, name in trains]), goes_before


def _slowness(visits: VisitTable, class_of_train: list[str]) -> dict[str, float]:
    """Each class's time, stops included, as a share of what the mean train takes over the same ways."""
    rows = np.flatnonzero(visits.way_in != OFF)
    dwell_s = np.where(visits.runs_through & ~visits.waits, visits.dwell_s, 0)
    ways, taken_s = visits.way_in[rows], visits.arr[rows] - visits.dep[rows - 1] + dwell_s[rows]
    mean_s = (np.bincount(ways, taken_s) / np.maximum(np.bincount(ways), 1))[ways]
    names, class_numbers = np.unique(class_of_train, return_inverse=True)
    own_s, usual_s = (np.bincount(class_numbers[visits.train[rows]], each, len(names)) for each in (taken_s, mean_s))
    return {str(name): float(own / usual) for name, own, usual in zip(names, own_s, usual_s, strict=True) if usual > 0}


def _overtakes(visits: VisitTable, trains: list[tuple[int, str]]) -> Counter[Pair]:
    """`trains` gives each one's timetable and class."""
    timetable = np.array([number for number, _ in trains], dtype=np.int64)[visits.train]
    standing = np.flatnonzero(visits.meets & (visits.dwell_s <= _LONGEST_WAIT_S))
    through = np.flatnonzero(visits.runs_through)
    rows = np.append(standing, through)

    # Each stand, and the moments at which trains come that go on the same way.
    until = np.append(visits.dep[standing], visits.arr[through])
    way_in_timetable = timetable[rows] * (visits.way_out.max(initial=0) + 2) + visits.way_out[rows]
    near = overlaps(way_in_timetable, visits.arr[rows], until)
    is_one_of_each = (near.one < len(standing)) & (near.other >= len(standing))
    waiting, passing = rows[near.one[is_one_of_each]], rows[near.other[is_one_of_each]]

    came_after_s = (visits.arr[passing] - visits.arr[waiting]) % DAY
    goes_by = (came_after_s > 0) & (came_after_s + visits.dwell_s[passing] < visits.dwell_s[waiting])
    pairs = zip(visits.train[passing[goes_by]].tolist(), visits.train[waiting[goes_by]].tolist(), strict=True)
    classes = ((trains[one][1], trains[other][1]) for one, other in pairs)
    return Counter(pair for pair in classes if pair[0] != pair[1])
