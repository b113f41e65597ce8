"""Distances along the line from `shape_dist_traveled`, whose unit a feed does not state."""

from collections.abc import Iterable, Mapping
from itertools import pairwise
from statistics import median

from diaeditor.formats.gtfs.stops import Stops
from diaeditor.formats.gtfs.tables import FeedRow
from diaeditor.formats.gtfs.trips import Trip

Pair = frozenset[str]  # two stations
_UNITS_KM = (0.0003048, 0.001, 1.0, 1.609344)  # foot, metre, km and mile
# As multiples of the straight line. Track cannot be shorter, but a station's coordinates are not exact.
_SHORTEST, _LONGEST = 0.9, 3.0
_FAULTY = 0.5  # one run that is shorter than this is a mistake in the feed


def measured_km(trips: Iterable[Trip], routes: Mapping[str, FeedRow], stops: Stops) -> dict[Pair, float]:
    """Between successive calls. Each agency may have a unit of its own."""
    by_agency: dict[str, dict[Pair, list[float]]] = {}
    patterns = {(trip.row["route_id"], trip.stop_ids, trip.travelled): trip for trip in trips if any(trip.travelled)}
    for trip in patterns.values():
        runs = by_agency.setdefault(routes[trip.row["route_id"]]["agency_id"], {})
        for (one, other), posts in zip(pairwise(trip.calls), pairwise(trip.travelled), strict=True):
            if one.station != other.station and (length := _length(*posts)):
                runs.setdefault(frozenset((one.station, other.station)), []).append(length)
    found = {}
    for runs in by_agency.values():
        lengths = {pair: median(own) for pair, own in runs.items()}
        straight = {pair: km for pair in lengths if (km := stops.straight_km(*pair))}
        if unit := unit_km([lengths[pair] / km for pair, km in straight.items()]):
            kms = {pair: length * unit for pair, length in lengths.items()}
            found.update({pair: km for pair, km in kms.items() if km >= _FAULTY * straight.get(pair, 0)})
    return found


def _length(start: str, end: str) -> float | None:
    try:
        length = float(end) - float(start)
    except ValueError:
        return None
    return length if 0 < length < float("inf") else None


def unit_km(per_straight_km: list[float]) -> float | None:
    """The smallest unit in which three quarters of the runs are as long as the straight line.

    >>> unit_km([3400, 3300, 3900]), unit_km([1080, 2160]), unit_km([0.63, 0.7]), unit_km([40])
    (0.0003048, 0.001, 1.609344, None)
    """
    if not per_straight_km:
        return None
    straightest = sorted(per_straight_km)[len(per_straight_km) // 4]
    return next((unit for unit in _UNITS_KM if _SHORTEST <= straightest * unit <= _LONGEST), None)
