"""Personal rapid transit, after Song, Kim and Kim."""

from diaeditor._i18n import tr
from diaeditor.model.errors import InputError

BRAKING_M_S2 = 0.7 * 9.81
_MARGIN = 1.1


def spacing_m(
    speed_kmh: float, reaction_s: float, length_m: float, follower: float = BRAKING_M_S2, leader: float = BRAKING_M_S2
) -> float:
    """Head to head (eq. 5); `follower` and `leader` are decelerations.

    >>> spacing_m(45, 0.3, 2.25)
    6.375
    """
    if follower > leader:
        raise InputError(tr("the formula does not hold if the follower brakes harder than the leader"))
    speed = speed_kmh / 3.6
    return _MARGIN * (speed**2 / 2 * (1 / follower - 1 / leader) + speed * reaction_s) + length_m


def trips_an_hour(fleet: float, speed_kmh: float, trip_km: float, stop_s: float = 13) -> float:
    """Eq. 7 to 9."""
    return fleet * 3600 / (3600 * trip_km / speed_kmh + stop_s)


def speed_for_spacing_kmh(
    room_m: float, reaction_s: float, length_m: float, follower: float = BRAKING_M_S2, leader: float = BRAKING_M_S2
) -> float:
    """The speed at which vehicles need all of this room: where the curves of figure 9 cross.

    >>> [round(speed_for_spacing_kmh(2400 / fleet, 0.3, 2.25), 1) for fleet in (300, 350, 400)]
    [62.7, 50.3, 40.9]
    """
    if room_m <= length_m:
        raise InputError(tr("that fleet does not fit on the guideway even at a standstill"))
    gap, square = (room_m - length_m) / _MARGIN, (1 / follower - 1 / leader) / 2
    return float(3.6 * 2 * gap / (reaction_s + (reaction_s**2 + 4 * square * gap) ** 0.5))
