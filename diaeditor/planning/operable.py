"""What a railway would run, beyond being free of conflicts. Source: docs/reference/generators.md, "Limits".

The generators and the fixes keep to these limits. The checker does not: a planner may draw what they like.
"""

import math
from collections.abc import Iterable
from enum import StrEnum

from diaeditor.model.classes import TrainClass

PASSENGER_STAND_S = 900  # the longest at one station, for a class that is not freight


def precedence(train_class: TrainClass) -> tuple[float, bool]:
    """Sorts the highest rank first. A class without one comes after those with, and of equals freight comes last."""
    return math.inf if train_class.rank is None else train_class.rank, train_class.freight


def waiting_weight(train_class: TrainClass, mix: Iterable[TrainClass]) -> int:
    """What its waiting counts: one, and one more for each lower rank in the mix; twice that with passengers.

    >>> mix = TrainClass("express", rank=1), TrainClass("local", rank=2), TrainClass("goods", rank=5, freight=True)
    >>> [waiting_weight(each, mix) for each in mix]
    [6, 4, 1]
    """
    lower_ranks = {precedence(other) for other in mix if precedence(other) > precedence(train_class)}
    return (1 + len(lower_ranks)) * (1 if train_class.freight else 2)


class Overtaking(StrEnum):
    """Which trains may overtake which."""

    BY_RANK = "rank"
    ANY = "any"
    NONE = "none"

    def allows(self, passing: TrainClass, waiting: TrainClass) -> bool:
        """By rank, only a higher one overtakes. Where either has no rank, any other class does but freight.

        >>> express, local, new = TrainClass("express", rank=1), TrainClass("local", rank=2), TrainClass("new")
        >>> [Overtaking.BY_RANK.allows(*pair) for pair in [(express, local), (local, express), (local, local)]]
        [True, False, False]
        >>> Overtaking.BY_RANK.allows(new, local), Overtaking.BY_RANK.allows(new, new)
        (True, False)
        """
        if self is not Overtaking.BY_RANK:
            return self is Overtaking.ANY
        if passing.rank is not None and waiting.rank is not None:
            return passing.rank < waiting.rank
        return passing.name != waiting.name and (waiting.freight or not passing.freight)
