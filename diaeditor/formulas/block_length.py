"""Signal speed steps and the basic block length, after Park, Shim and Hong."""

import math


def braking_m(speed_kmh: float, braking_m_s2: float) -> float:
    """
    >>> round(braking_m(140, 0.5))
    1512
    """
    return (speed_kmh / 3.6) ** 2 / (2 * braking_m_s2)


def speed_steps_kmh(speed_kmh: float, steps: int) -> list[float]:
    """The speeds at which equal parts of the braking distance begin.

    >>> [round(each) for each in speed_steps_kmh(140, 4)]
    [140, 121, 99, 70]
    """
    return [speed_kmh * math.sqrt(1 - step / steps) for step in range(steps)]


def basic_block_m(speed_kmh: float, braking_m_s2: float, steps: int, reaction_s: float, margin_m: float) -> float:
    """
    >>> round(basic_block_m(140, 0.5, 4, 10.5, 25))
    505
    """
    return (braking_m(speed_kmh, braking_m_s2) + speed_kmh / 3.6 * reaction_s) / steps + margin_m
