"""Gathers a feed's stops, which may be single platforms, into stations."""

from collections.abc import Container
from typing import NamedTuple

from diaeditor.formats.gtfs.tables import Tables
from diaeditor.model.geography import LatLon, crow_km, with_place
from diaeditor.model.network import Station

PLACEHOLDER = "Placeholder position"  # the description of a stop whose coordinates our own export made up
_SAME_STATION_KM = 0.4


class Stop(NamedTuple):
    id: str
    station: str  # its key
    platform: str | None


class Stops:
    """By parent, and else by name where they lie close together. Only the stops that are `used` are read."""

    def __init__(self, tables: Tables, used: Container[str]) -> None:
        self.by_id: dict[str, Stop] = {}
        self.stations: list[Station] = []
        self.places: dict[str, LatLon] = {}
        rows, keys_by_name = {row["stop_id"]: row for row in tables.rows("stops.txt")}, dict[str, list[str]]()
        for stop_id, own in rows.items():
            if stop_id not in used:
                continue
            row = rows.get(own["parent_station"] or stop_id, own)
            name, place = row["stop_name"] or row["stop_id"] or "?", row.place("stop") or own.place("stop")
            namesakes = keys_by_name.setdefault(name, [])
            key = next((each for each in namesakes if self._is_near(each, place)), None)
            if key is None:
                key = f"{name} [{row['stop_id']}]" if namesakes else name
                namesakes.append(key)
                self.stations.append(with_place(Station(key), None if row["stop_desc"] == PLACEHOLDER else place))
                if place:
                    self.places[key] = place
            self.by_id[stop_id] = Stop(stop_id, key, own["platform_code"] or None)

    def straight_km(self, one: str, other: str) -> float | None:
        return crow_km(self.places[one], self.places[other]) if one in self.places and other in self.places else None

    def _is_near(self, station: str, place: LatLon | None) -> bool:
        return not place or station not in self.places or crow_km(place, self.places[station]) < _SAME_STATION_KM
