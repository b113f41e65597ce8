"""The fastest run of a train, as a point mass that brakes at a constant rate.

docs/reference/running.md states the model.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from diaeditor._i18n import tr
from diaeditor.model.arrays import Floats, spread
from diaeditor.model.errors import InputError
from diaeditor.model.stock import GRAVITY, Stock
from diaeditor.running.path import Profile

_STEP_S, _STEP_M_S = 4.0, 0.5  # a step under power lasts, and changes the speed by, about this much at most
_CRAWL_M_S, _CRAWL_M_S2 = 0.3, 1e-3
_TABLE_M_S = 1 / 36  # 0.1 km/h, so that the corners of a tractive effort curve fall on entries
_NEARLY_0 = 1e-9
_SPEED_SLICES = 2000  # over which the time to a speed is added up


class StallError(InputError):
    def __init__(self, metres: float, permille: float) -> None:
        super().__init__(metres, permille)
        self.metres, self.permille = metres, permille

    def __str__(self) -> str:
        return self.at(f"{self.metres:.0f} m")

    def at(self, place: str) -> str:
        return tr("the train stalls at {place}, on a gradient of {permille:g} ‰", place=place, permille=self.permille)


class Curve(NamedTuple):
    """Between two nodes the acceleration is constant."""

    x: Floats  # metres
    speed: Floats  # m/s
    time: Floats

    def speed_at(self, x: Floats) -> Floats:
        return np.sqrt(np.interp(x, self.x, self.speed**2))

    def time_at(self, x: Floats) -> Floats:
        node = np.maximum(np.searchsorted(self.x, x, side="right") - 1, 0)
        return np.asarray(self.time[node] + _seconds_over(x - self.x[node], self.speed[node], self.speed_at(x)))

    def sampled(self, step_s: float) -> Floats:
        """Places close enough in time that straight lines between them serve, where the speed changes."""
        seconds, gains_m_s = np.diff(self.time), np.diff(self.speed)
        node, sample = spread(np.where(gains_m_s == 0, 1, np.ceil(seconds / step_s)).astype(np.int64))
        since_node_s = sample * step_s
        acceleration = gains_m_s[node] / np.maximum(seconds[node], _NEARLY_0)
        mean_speed = self.speed[node] + acceleration * since_node_s / 2
        return np.append(self.x[node] + since_node_s * mean_speed, self.x[-1])


def _seconds_over(metres: Floats, from_m_s: Floats, to_m_s: Floats) -> Floats:
    """At a constant acceleration."""
    return np.asarray(2 * metres / np.maximum(from_m_s + to_m_s, _NEARLY_0))


def _effort_kn(stock: Stock, kmh: Floats) -> Floats:
    speeds, forces = np.array(stock.effort_kn, dtype=np.float64).T
    return np.asarray(np.interp(kmh, speeds, forces))


class Traction:
    """A train's acceleration on the level, as a table by speed."""

    def __init__(self, stock: Stock) -> None:
        self.stock = stock
        kmh = 3.6 * _TABLE_M_S * np.arange(math.ceil((stock.top_kmh / 3.6 + 10) / _TABLE_M_S), dtype=np.float64)
        constant_n, per_kmh_n, per_kmh2_n = stock.resistance_n  # Davis's A, B and C
        inertia_kg = 1000 * stock.mass_t * stock.rotating_mass
        net_n = 1000 * _effort_kn(stock, kmh) - constant_n - per_kmh_n * kmh - per_kmh2_n * kmh**2
        self._level: list[float] = (net_n / inertia_kg).tolist()
        self._air = per_kmh2_n * 3.6**2 / inertia_kg

    def on(self, permille: float, air_factor: float) -> Callable[[float], float]:
        """The acceleration at full power, from the square of the speed."""
        level, last = self._level, len(self._level) - 2
        climb, air = GRAVITY * permille / 1000 / self.stock.rotating_mass, self._air * (air_factor - 1)

        def acceleration(square: float) -> float:
            place = math.sqrt(square) / _TABLE_M_S if square > 0 else 0.0
            entry = int(place) if place < last else last
            return level[entry] + (place - entry) * (level[entry + 1] - level[entry]) - climb - air * square

        return acceleration


class CeilingPart(NamedTuple):
    """A stretch over which the square of the highest speed allowed is a straight line: level, or a braking curve."""

    start_m: float
    end_m: float
    start_square: float  # (m/s)²
    end_square: float
    piece: int  # of the profile


def ceiling(profile: Profile, braking_m_s2: float, start_m: float, end_m: float, stops: bool) -> list[CeilingPart]:
    """The highest speed allowed, found backwards from the end, so that the train can brake for what lies ahead."""
    first = int(np.searchsorted(profile.x, start_m, side="right")) - 1
    last = int(np.searchsorted(profile.x, end_m))
    bounds_m = np.clip(profile.x[first : last + 1], start_m, end_m).tolist()
    limit_squares = ((profile.limit_kmh / 3.6) ** 2).tolist()
    parts = []
    end_square = 0.0 if stops else math.inf
    for piece in reversed(range(first, min(last, len(limit_squares)))):
        from_m, to_m, limit_square = bounds_m[piece - first], bounds_m[piece - first + 1], limit_squares[piece]
        braking_m = max(limit_square - end_square, 0) / (2 * braking_m_s2)
        brakes_at_m = max(to_m - braking_m, from_m)
        if brakes_at_m < to_m:
            start_square = end_square + 2 * braking_m_s2 * (to_m - brakes_at_m)
            parts.append(CeilingPart(brakes_at_m, to_m, start_square, end_square, piece))
            end_square = start_square
        if from_m < brakes_at_m:
            parts.append(CeilingPart(from_m, brakes_at_m, limit_square, limit_square, piece))
            end_square = limit_square
    return parts[::-1]


def fastest_run(
    traction: Traction, profile: Profile, start_m: float, end_m: float, starts: bool = True, stops: bool = True
) -> Curve:
    """Over a profile made `for_train`. Unless it `starts` from rest, it enters as fast as it may.

    The train runs at full power up to the ceiling, and follows that while it can. The steps are in the square of the
    speed, which a constant acceleration changes by twice itself each metre.
    """
    parts = ceiling(profile, traction.stock.braking_m_s2, start_m, end_m, stops)
    resistances, air_factors = (profile.gradient + profile.curving).tolist(), profile.air_factor.tolist()
    at_m, square = start_m, 0.0 if starts or not parts else parts[0].start_square
    places_m, squares = [at_m], [square]
    for from_m, to_m, start_square, end_square, piece in parts:
        acceleration = traction.on(resistances[piece], air_factors[piece])
        ceiling_slope = (end_square - start_square) / (to_m - from_m)
        while at_m < to_m:
            headroom = start_square + ceiling_slope * (at_m - from_m) - square
            gain_m_s2, speed_m_s = acceleration(square), math.sqrt(square)
            if headroom < _NEARLY_0 and 2 * gain_m_s2 >= ceiling_slope:  # it keeps to the ceiling
                at_m, square = to_m, end_square
            elif speed_m_s < _CRAWL_M_S and gain_m_s2 < _CRAWL_M_S2:
                raise StallError(at_m, float(profile.gradient[piece]))
            else:
                speed_step_m_s = min(_STEP_M_S, 0.05 + speed_m_s / 4)  # finer near rest
                step_s = min(_STEP_S, speed_step_m_s / (abs(gain_m_s2) + _NEARLY_0))
                step_m = min(step_s * (speed_m_s + gain_m_s2 * step_s / 2), to_m - at_m)
                slope = 2 * acceleration(square + gain_m_s2 * step_m)  # by the middle of the step
                if slope > ceiling_slope and _NEARLY_0 <= headroom < (slope - ceiling_slope) * step_m:
                    step_m = headroom / (slope - ceiling_slope)  # up to where it meets the ceiling
                at_m = to_m if step_m >= to_m - at_m else at_m + step_m
                square = max(min(square + slope * step_m, start_square + ceiling_slope * (at_m - from_m)), 0)
            places_m.append(at_m)
            squares.append(square)
    nodes_m, speeds = np.array(places_m), np.sqrt(squares)
    seconds = _seconds_over(np.diff(nodes_m), speeds[:-1], speeds[1:])
    return Curve(nodes_m, speeds, np.append(0, np.cumsum(seconds)))


def whole_run(stock: Stock, profile: Profile) -> Curve:
    """From rest to rest."""
    own = profile.for_train(stock.length_m, stock.top_kmh)
    return fastest_run(Traction(stock), own, float(own.x[0]), float(own.x[-1]))


def time_to_speed_s(stock: Stock, kmh: float) -> float | None:
    """From rest on the level; None if it never gets there."""
    acceleration = Traction(replace(stock, top_kmh=kmh)).on(permille=0, air_factor=1)
    slice_m_s = kmh / 3.6 / _SPEED_SLICES
    middles_m_s = (np.arange(_SPEED_SLICES) + 0.5) * slice_m_s
    gains_m_s2 = np.array([acceleration(speed**2) for speed in middles_m_s])
    return float((slice_m_s / gains_m_s2).sum()) if gains_m_s2.min() > 0 else None


def tonnage_rating_t(stock: Stock, kmh: float, permille: float) -> float:
    """The load that the locomotive holds at this speed on this gradient (견인정수).

    >>> engine = Stock("", 1000, 300, 100, ((0, 300),), (2, 0, 0), locomotive_t=100, locomotive_resistance=(3, 0, 0))
    >>> round(tonnage_rating_t(engine, 50, 10))  # (300,000 / g - 100 x 13) / 12
    2441
    """
    if not stock.locomotive_t:
        raise InputError(tr("a tonnage rating needs a locomotive; state its mass"))
    # Resistances are in kgf for each tonne, which is also the unit of a gradient in permille.
    of_locomotive = np.polyval(stock.locomotive_resistance[::-1], kmh) + permille
    of_load = np.polyval(stock.resistance[::-1], kmh) + permille
    if of_load <= 0:
        raise InputError(tr("any load runs by itself on that gradient"))
    effort_kgf = 1000 * _effort_kn(stock, np.array([kmh]))[0] / GRAVITY
    return max(float((effort_kgf - stock.locomotive_t * of_locomotive) / of_load), 0)
