"""Rolling stock: what a train weighs, pulls and brakes."""

from dataclasses import dataclass, field
from itertools import pairwise

from diaeditor._i18n import tr
from diaeditor.model.errors import InputError
from diaeditor.model.network import Extra

GRAVITY = 9.80665
# The smallest and largest value of each figure.
STOCK_LIMITS = {
    "mass_t": (1, 100_000),
    "locomotive_t": (0, 5000),
    "length_m": (0, 10_000),
    "top_kmh": (1, 1000),
    "rotating_mass": (1, 2),
    "braking_m_s2": (0.05, 10),
    "emergency_m_s2": (0.05, 10),
}
MAX_EFFORT_KN, MAX_RESISTANCE = 10_000, 100

Resistance = tuple[float, ...]  # a, b and c of a + b V + c V², in N/kN (kgf/t) with V in km/h


@dataclass(frozen=True)
class Stock:
    name: str
    mass_t: float  # loaded, with the locomotive
    length_m: float
    top_kmh: float
    effort_kn: tuple[tuple[float, float], ...]  # km/h and kN; straight between points, and level beyond the ends
    resistance: Resistance = (0, 0, 0)  # of all but the locomotive
    braking_m_s2: float = 0.5
    rotating_mass: float = 1.06
    locomotive_t: float = 0  # 0 for a multiple unit
    locomotive_resistance: Resistance = (0, 0, 0)
    emergency_m_s2: float | None = None
    assumed: tuple[str, ...] = ()  # the figures that have no published source
    extra: Extra = field(default_factory=dict)

    def checked(self) -> "Stock":
        speeds = [speed for speed, _ in self.effort_kn]
        if not speeds or any(one >= other for one, other in pairwise(speeds)):
            raise InputError(tr("the tractive effort needs at least one point, with rising speeds"))
        if self.locomotive_t > self.mass_t:
            raise InputError(tr("the locomotive weighs more than the whole train"))
        if len(self.resistance) != 3 or len(self.locomotive_resistance) != 3:
            raise InputError(tr("a resistance is three numbers: a, b and c of a + b V + c V²"))
        return self

    @property
    def resistance_n(self) -> list[float]:
        """a, b and c for the whole train, in newtons."""
        hauled = self.mass_t - self.locomotive_t
        pairs = zip(self.resistance, self.locomotive_resistance, strict=True)
        return [GRAVITY * (own * hauled + locomotive * self.locomotive_t) for own, locomotive in pairs]
