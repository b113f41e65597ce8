"""Keys for stations that share a name (양원, 판교), in one document and when two are merged."""

from collections import Counter
from dataclasses import replace

from diaeditor.formats.draft import distinct
from diaeditor.model.document import Document
from diaeditor.model.network import Station
from diaeditor.model.station_edits import with_station_keys

_RAILWAY_KEY = "railway_key"  # among a station's extra keys: its key in the railway, where the document has another


def with_plain_keys(document: Document) -> Document:
    """Of the stations of one name, that with the most calls goes by the name alone. The others have ids."""
    trains = (train for each in document.timetables for train in each.trains)
    calls = Counter(call.station for train in trains for call in train.calls if not call.estimated)
    line_at = {each.station: line.name for line in reversed(document.lines) for each in line.stations}
    plain: dict[str, Station] = {}
    for station in sorted(document.stations, key=lambda each: (-calls[each.key], each.id is not None)):
        plain.setdefault(station.name, station)
    stations = [
        _with_id(each, None if plain[each.name] is each else each.id or _free_id(each, line_at, document))
        for each in document.stations
    ]
    return _with_stations(document, stations)


def without_needless_ids(document: Document) -> Document:
    """A station goes by its name alone if the others of that name have been left out."""
    uses = Counter(word for each in document.stations for word in {each.name, each.key})
    return _with_stations(document, [replace(s, id=None) if uses[s.name] == 1 else s for s in document.stations])


def with_keys_of(document: Document, other: Document) -> Document:
    """The document with `other`'s key for each station that both have, and another key for each namesake."""
    by_identity = {_identity(each): each for each in other.stations}
    line_at = {each.station: line.name for line in reversed(document.lines) for each in line.stations}
    # Only a known railway can say that two stations of one key differ.
    both_known = _on_known_lines(document) & _on_known_lines(other)
    stations = []
    for station in document.stations:
        if (same := by_identity.get(_identity(station))) and same.name == station.name:
            station = _with_id(station, same.id)
        elif station.key in both_known:
            station = _with_id(station, _free_id(station, line_at, document, other))
        stations.append(station)
    keys = [each.key for each in stations]
    return _with_stations(document, stations) if len(set(keys)) == len(keys) else document


def _identity(station: Station) -> str:
    return str(station.extra.get(_RAILWAY_KEY, station.key))


def _with_id(station: Station, new_id: str | None) -> Station:
    if new_id == station.id:
        return station
    return replace(station, id=new_id, extra={**station.extra, _RAILWAY_KEY: _identity(station)})


def _free_id(station: Station, line_at: dict[str, str], *documents: Document) -> str:
    taken = dict.fromkeys(each.key for document in documents for each in document.stations)
    return distinct([*taken, f"{station.name} ({line_at.get(station.key, 2)})"])[-1]


def _on_known_lines(document: Document) -> set[str]:
    known = (line for line in document.lines if any(each.known for each in line.stations))
    return {each.station for line in known for each in line.stations}


def _with_stations(document: Document, stations: list[Station]) -> Document:
    keys = {old.key: new.key for old, new in zip(document.stations, stations, strict=True) if old.key != new.key}
    return with_station_keys(replace(document, stations=tuple(stations)), keys) if keys else document
