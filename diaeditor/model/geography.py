"""Where a station lies on the earth."""

import math
from dataclasses import replace
from typing import NamedTuple

from diaeditor.model.network import Station

EARTH_KM = 6371
_KEY = "lat_lon"  # among a station's extra keys


class LatLon(NamedTuple):
    """In degrees of WGS 84."""

    latitude: float
    longitude: float

    @property
    def is_plausible(self) -> bool:
        """Files put 0, 0 for a place that they do not know."""
        return abs(self.latitude) <= 90 and abs(self.longitude) <= 180 and self != (0, 0)


def place_of(station: Station) -> LatLon | None:
    """Anything but two plausible numbers is ignored."""
    match station.extra.get(_KEY):
        case [latitude, longitude] if {type(latitude), type(longitude)} <= {int, float}:
            place = LatLon(latitude, longitude)
            return place if place.is_plausible else None
    return None


def with_place(station: Station, place: LatLon | None) -> Station:
    return replace(station, extra={**station.extra, _KEY: list(place)}) if place and place.is_plausible else station


def crow_km(one: LatLon, other: LatLon) -> float:
    """
    >>> round(crow_km(LatLon(0, 0), LatLon(1, 0)), 1)
    111.2
    """
    (lat1, lon1), (lat2, lon2) = (map(math.radians, point) for point in (one, other))
    chord = math.sin((lat2 - lat1) / 2) ** 2 + math.cos(lat1) * math.cos(lat2) * math.sin((lon2 - lon1) / 2) ** 2
    return 2 * EARTH_KM * math.asin(math.sqrt(min(abs(chord), 1)))


def offset_km(origin: LatLon, place: LatLon) -> complex:
    """Km east (real) and north (imaginary), on a map that is true in distance and bearing from `origin`."""
    (lat1, lon1), (lat2, lon2) = (map(math.radians, point) for point in (origin, place))
    east = math.sin(lon2 - lon1) * math.cos(lat2)
    north = math.cos(lat1) * math.sin(lat2) - math.sin(lat1) * math.cos(lat2) * math.cos(lon2 - lon1)
    bearing = math.atan2(east, north)
    return crow_km(origin, place) * complex(math.sin(bearing), math.cos(bearing))


def place_at(origin: LatLon, offset: complex) -> LatLon:
    """The reverse of `offset_km`.

    >>> seoul = LatLon(37.55, 126.97)
    >>> [round(degrees, 6) for degrees in place_at(seoul, offset_km(seoul, LatLon(35.11, 129.04)))]
    [35.11, 129.04]
    """
    lat1, lon1 = map(math.radians, origin)
    arc, bearing = abs(offset) / EARTH_KM, math.atan2(offset.real, offset.imag)
    sine = math.sin(lat1) * math.cos(arc) + math.cos(lat1) * math.sin(arc) * math.cos(bearing)
    turn = math.atan2(math.sin(bearing) * math.sin(arc) * math.cos(lat1), math.cos(arc) - math.sin(lat1) * sine)
    return LatLon(math.degrees(math.asin(max(-1, min(sine, 1)))), (math.degrees(lon1 + turn) + 180) % 360 - 180)
