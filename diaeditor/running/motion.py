"""The fastest run of a train, as a point mass that brakes at a constant rate. docs/running.md states the model."""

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

    x: Floats
    speed: Floats  # m/s
    time: Floats

    def speed_at(self, x: Floats) -> Floats:
        return np.sqrt(np.interp(x, self.x, self.speed**2))

    def time_at(self, x: Floats) -> Floats:
        node = np.maximum(np.searchsorted(self.x, x, side="right") - 1, 0)
        return np.asarray(
            self.time[node] + 2 * (x - self.x[node]) / np.maximum(self.speed[node] + self.speed_at(x), 1e-9)
        )

    def sampled(self, step_s: float) -> Floats:
        """Places close enough in time that straight lines between them serve, where the speed changes."""
        seconds = np.diff(self.time)
        node, n = spread(np.where(np.diff(self.speed) == 0, 1, np.ceil(seconds / step_s)).astype(np.int64))
        time, gain = n * step_s, np.diff(self.speed)[node] / np.maximum(seconds[node], 1e-9)
        return np.append(self.x[node] + time * (self.speed[node] + gain * time / 2), self.x[-1])


def _effort_kn(stock: Stock, kmh: Floats) -> Floats:
    speeds, forces = np.array(stock.effort_kn, dtype=np.float64).T
    return np.asarray(np.interp(kmh, speeds, forces))


class Traction:
    """A train's acceleration on the level, as a table by speed."""

    def __init__(self, stock: Stock) -> None:
        self.stock = stock
        kmh = 3.6 * _TABLE_M_S * np.arange(math.ceil((stock.top_kmh / 3.6 + 10) / _TABLE_M_S), dtype=np.float64)
        a, b, c = stock.resistance_n
        inertia = 1000 * stock.mass_t * stock.rotating_mass
        net = 1000 * _effort_kn(stock, kmh) - a - b * kmh - c * kmh**2
        self._level: list[float] = (net / inertia).tolist()
        self._air = c * 3.6**2 / inertia

    def on(self, permille: float, air_factor: float) -> Callable[[float], float]:
        """The acceleration at full power, from the square of the speed."""
        level, last = self._level, len(self._level) - 2
        climb, air = GRAVITY * permille / 1000 / self.stock.rotating_mass, self._air * (air_factor - 1)

        def acceleration(square: float) -> float:
            place = math.sqrt(square) / _TABLE_M_S if square > 0 else 0.0
            entry = int(place) if place < last else last
            return level[entry] + (place - entry) * (level[entry + 1] - level[entry]) - climb - air * square

        return acceleration


def ceiling(
    profile: Profile, braking_m_s2: float, start: float, end: float, stops: bool
) -> list[tuple[float, float, float, float, int]]:
    """The highest speed allowed, as parts in which its square is straight: from, to, the square at each, and the
    piece."""
    first, last = int(np.searchsorted(profile.x, start, side="right")) - 1, int(np.searchsorted(profile.x, end))
    bounds, squares = (
        np.clip(profile.x[first : last + 1], start, end).tolist(),
        ((profile.limit_kmh / 3.6) ** 2).tolist(),
    )
    parts, allowed = [], 0.0 if stops else math.inf
    for piece in reversed(range(first, min(last, len(squares)))):
        low, high, square = bounds[piece - first], bounds[piece - first + 1], squares[piece]
        brakes = max(high - max(square - allowed, 0) / (2 * braking_m_s2), low)
        if brakes < high:
            parts.append((brakes, high, allowed + 2 * braking_m_s2 * (high - brakes), allowed, piece))
            allowed = parts[-1][2]
        if low < brakes:
            parts.append((low, brakes, square, square, piece))
            allowed = square
    return parts[::-1]


def fastest_run(
    traction: Traction, profile: Profile, start: float, end: float, starts: bool = True, stops: bool = True
) -> Curve:
    """Over a profile made `for_train`. Unless it `starts` from rest, it enters as fast as it may."""
    parts = ceiling(profile, traction.stock.braking_m_s2, start, end, stops)
    resistances, airs = (profile.gradient + profile.curving).tolist(), profile.air_factor.tolist()
    x, square = start, 0.0 if starts or not parts else parts[0][2]
    xs, squares = [x], [square]
    for low, high, top, bottom, piece in parts:
        acceleration, slope = traction.on(resistances[piece], airs[piece]), (bottom - top) / (high - low)
        while x < high:
            room, gain, speed = top + slope * (x - low) - square, acceleration(square), math.sqrt(square)
            if room < 1e-9 and 2 * gain >= slope:
                x, square = high, bottom
            else:
                if speed < _CRAWL_M_S and gain < _CRAWL_M_S2:
                    raise StallError(x, float(profile.gradient[piece]))
                seconds = min(_STEP_S, min(_STEP_M_S, 0.05 + speed / 4) / (abs(gain) + 1e-9))
                step = min(seconds * (speed + gain * seconds / 2), high - x)
                rise = 2 * acceleration(square + gain * step)  # by the middle of the step
                if rise > slope and 1e-9 <= room < (rise - slope) * step:
                    step = room / (rise - slope)
                x = high if step >= high - x else x + step
                square = max(min(square + rise * step, top + slope * (x - low)), 0)
            xs.append(x)
            squares.append(square)
    places, speeds = np.array(xs), np.sqrt(squares)
    seconds_each = 2 * np.diff(places) / np.maximum(speeds[1:] + speeds[:-1], 1e-9)
    return Curve(places, speeds, np.append(0, np.cumsum(seconds_each)))


def whole_run(stock: Stock, profile: Profile) -> Curve:
    """From rest to rest."""
    own = profile.for_train(stock.length_m, stock.top_kmh)
    return fastest_run(Traction(stock), own, float(own.x[0]), float(own.x[-1]))


def time_to_speed_s(stock: Stock, kmh: float) -> float | None:
    """From rest on the level; None if it never gets there."""
    acceleration, speeds = Traction(replace(stock, top_kmh=kmh)).on(0, 1), (np.arange(2000) + 0.5) * kmh / 3.6 / 2000
    gains = np.array([acceleration(speed**2) for speed in speeds])
    return float((kmh / 3.6 / 2000 / gains).sum()) if gains.min() > 0 else None


def tonnage_rating_t(stock: Stock, kmh: float, permille: float) -> float:
    """The load that the locomotive holds at this speed on this gradient (견인정수).

    >>> engine = Stock("", 1000, 300, 100, ((0, 300),), (2, 0, 0), locomotive_t=100, locomotive_resistance=(3, 0, 0))
    >>> round(tonnage_rating_t(engine, 50, 10))  # (300,000 / g - 100 x 13) / 12
    2441
    """
    if not stock.locomotive_t:
        raise InputError(tr("a tonnage rating needs a locomotive; state its mass"))
    own, hauled = (np.polyval(each[::-1], kmh) + permille for each in (stock.locomotive_resistance, stock.resistance))
    if hauled <= 0:
        raise InputError(tr("any load runs by itself on that gradient"))
    effort = 1000 * _effort_kn(stock, np.array([kmh]))[0] / GRAVITY
    return max(float((effort - stock.locomotive_t * own) / hauled), 0)
