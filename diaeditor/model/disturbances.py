"""What goes wrong on an ordinary day, and what it costs: the inputs of an elasticity study, saved with the document."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from diaeditor.model.network import Extra

# Mean and longest duration in minutes, by cause: Kim and Oh's table 1, which is from a study abroad.
INCIDENTS_MIN = {
    "signalling": (11.8, 76),
    "power": (10.7, 72),
    "engine": (19.9, 65),
    "outside": (13.7, 60),
    "human": (9.0, 15),
    "track": (5.2, 28),
    "crew": (7.0, 12),
    "departure": (17.5, 28),
    "other": (8.9, 33),
}
# Each figure's default, and its smallest and largest value. An incident's figure is how often, in 1,000 train runs.
DISTURBANCE_FIGURES: dict[str, tuple[float, float, float]] = {
    "overrun_percent": (20, 0, 100),
    "overrun_s": (30, 0, 3600),
    **dict.fromkeys(INCIDENTS_MIN, (1, 0, 1000)),
    "punctual_s": (300, 0, 7200),
    "line_cost": (0, 0, 1e12),
    "train_cost": (0, 0, 1e12),
    "delay_cost": (0, 0, 1e12),
    "days": (1000, 1, 100_000),
    "seed": (1, 0, 1e9),
}
WHOLE_FIGURES = ("days", "seed")


@dataclass(frozen=True)
class Disturbances:
    stated: Mapping[str, float] = field(default_factory=dict)
    extra: Extra = field(default_factory=dict)

    def __getitem__(self, name: str) -> float:
        return self.stated.get(name, DISTURBANCE_FIGURES[name][0])
