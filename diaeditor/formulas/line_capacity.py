"""Line capacity after Ki and Park, whose equation numbers these are. Times are in minutes."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from diaeditor._i18n import tr
from diaeditor.model.errors import InputError

MINUTES_PER_DAY = 1440
PAIRS = ((2, 1), (3, 2), (3, 1))  # slow and fast group


def shares_of(counts: Sequence[float], shares: Sequence[float] | None = None) -> list[float]:
    if shares is not None:
        if not math.isclose(sum(shares), 1, abs_tol=0.011):  # three shares, each rounded to a hundredth
            raise InputError(tr("the shares add up to {total:.3g}, and not to 1", total=sum(shares)))
        return list(shares)
    if not sum(counts):
        raise InputError(tr("there are no trains"))
    return [count / sum(counts) for count in counts]


def trains_a_day(mean_headway_min: float, utilisation: float = 0.6) -> float:
    """Also the formula for single track (eq. 5), given running and handling time, and for a line of EMUs (eq. 6).

    >>> trains_a_day(4, 0.75)
    270.0
    """
    if mean_headway_min <= 0:
        raise InputError(
            tr("these inputs give a mean headway of {value:.3g} min; it must be above zero", value=mean_headway_min)
        )
    return utilisation * MINUTES_PER_DAY / mean_headway_min


def yamagishi_short_headway(slow_share: float, fast_share: float, h: float, r: float, u: float) -> float:
    """The denominator of eq. 1.

    >>> round(trains_a_day(yamagishi_short_headway(64 / 165, 101 / 165, h=6, r=2.5, u=2)), 1)
    151.7
    """
    return h * slow_share + (r + u + 1) * fast_share


class Group(NamedTuple):
    share: float  # v
    platoons: float  # w: its runs of consecutive trains, over all trains
    run_min: float  # t, between stations
    dwell_min: float  # s


def overtaking_share(sections: float, overtaking_sections: float) -> float:
    """k = p / 2q."""
    if overtaking_sections > sections:
        raise InputError(tr("there cannot be more sections between overtaking stations than sections"))
    return sections / (2 * overtaking_sections)


def overtaking_delay(slow: Group, fast: Group, k: float, r: float, u: float) -> float:
    """d, what a slow train loses to one overtake (eq. 3).

    >>> round(overtaking_delay(Group(0, 0, 3.38, 0.5), Group(0, 0, 2.51, 0.15), k=0.5, r=2.5, u=2), 2)
    4.76
    """
    return k * (slow.run_min - fast.run_min) + r + u - (1 - k) * (slow.dwell_min - fast.dwell_min)


def mean_headway(h: float, slow: Group, faster: Sequence[tuple[Group, float]]) -> float:
    """The denominator of eq. 2 and 10, from each faster group and its d."""
    for group, _ in faster:
        if group.platoons > group.share + 1e-9:
            raise InputError(tr("there cannot be more groups of fast trains than fast trains"))
    return h * (slow.share + sum(g.share - g.platoons for g, _ in faster)) + sum(g.platoons * d for g, d in faster)


def ki_park(
    groups: Sequence[Group], k: float, h: Sequence[float], r: Sequence[float], u: Sequence[float], worksheet: bool
) -> tuple[list[float], list[float]]:
    """d and a for the pairs 21, 32 and 31 (eq. 10).

    The paper's worksheet has d less both dwells, which the paper does not explain; `worksheet` chooses that reading.
    """
    pairs = [(groups[slow - 1], groups[fast - 1]) for slow, fast in PAIRS]
    d = [
        overtaking_delay(s, f, k, r[i], u[i]) - worksheet * (s.dwell_min + f.dwell_min)
        for i, (s, f) in enumerate(pairs)
    ]
    one, two, three = groups
    faster = ([(one, d[0])], [(two, d[1])], [(one, d[2]), (two, d[1])])
    return d, [mean_headway(h[i], slow, faster[i]) for i, slow in enumerate((two, three, three))]


def uic_405_margins(headway_min: float, sections: float, utilisation: float) -> tuple[float, float]:
    """The buffer and the supplement that eq. 4 adds to the mean minimum headway. It knows 60 % and 75 % only.

    >>> [round(each, 2) for each in uic_405_margins(3, 4, 0.6)]
    [2.01, 1.0]
    """
    return headway_min * (0.67 if utilisation < 0.675 else 0.33), 0.25 * sections


def overtaking_distance_km(
    slow_kmh: float, fast_kmh: float, headway_min: float, r: float, length_m: float = 0
) -> float:
    """How far a slow train gets before a fast one, `headway_min` behind, must pass it (eq. 8).

    >>> overtaking_distance_km(40, 60, headway_min=17, r=2)
    30.0
    """
    if fast_kmh <= slow_kmh:
        raise InputError(tr("the fast train must be faster than the slow one"))
    km = slow_kmh * fast_kmh / (fast_kmh - slow_kmh) * (headway_min - r) / 60 - length_m / 1000
    if km <= 0:
        raise InputError(tr("the headway is too short for the slow train to get anywhere"))
    return km


def headway_behind_slow_min(distance_km: float, slow_kmh: float, fast_kmh: float, r: float) -> float:
    """Eq. 9.

    >>> [round(headway_behind_slow_min(km, 40, 60, r=2)) for km in (30, 24, 20, 12, 10, 6)]
    [17, 14, 12, 8, 7, 5]
    """
    if fast_kmh < slow_kmh:
        raise InputError(tr("the fast train must be faster than the slow one"))
    return 60 * distance_km / slow_kmh + r - 60 * distance_km / fast_kmh


def safe_headways_min(block_m: float, speed_kmh: float) -> tuple[float, float]:
    """r, for arrival, and u, for departure, under five aspects.

    >>> [round(each, 2) for each in safe_headways_min(700, 100.9)]
    [2.29, 1.58]
    """
    return 0.06 * (4 * block_m + 1050) / speed_kmh, 0.06 * (3 * block_m + 550) / speed_kmh


def planning_headways_min(block_m: float, speed_kmh: float) -> tuple[float, float]:
    """r and u as the paper then applies them."""
    r, u = safe_headways_min(block_m, speed_kmh)
    return 2.5 if r <= 2.5 else 3.0, max(u, 2.0)


def signal_braking_m(braking_kmh_s: float, from_kmh: float = 105, to_kmh: float = 65) -> float:
    """Table 3's distance to slow for the next aspect.

    >>> round(signal_braking_m(2.5), 1)
    377.8
    """
    return (from_kmh**2 - to_kmh**2) / (7.2 * braking_kmh_s)
