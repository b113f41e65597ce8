"""Makes up coordinates, which GTFS demands, for stations that have none. Neighbours lie as far apart as their km."""

import cmath
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from diaeditor.formats.draft import ASSUMED_KMH
from diaeditor.model.clock import HOUR
from diaeditor.model.document import Document
from diaeditor.model.geography import LatLon, offset_km, place_at, place_of

_ORIGIN = LatLon(36.0, 128.0)  # anywhere would do that is far from 0, 0 and the poles, which validators refuse
_BETWEEN_NETWORKS_KM = 5
_LEAST_KM = 0.02
_CLOSE_ENOUGH = 0.002  # of a link's length
_ROUNDS, _MOST_FITTED = 300, 3000  # the fit needs memory for the square of its stations


class _Link(NamedTuple):
    one: str
    other: str
    km: float
    heading: complex  # each line has its own


def placeholders(document: Document) -> dict[str, LatLon]:
    """By station key, for those without coordinates."""
    known = {each.key: place for each in document.stations if (place := place_of(each))}
    missing = [each.key for each in document.stations if each.key not in known]
    origin = next(iter(known.values()), _ORIGIN)
    points = {key: offset_km(origin, place) for key, place in known.items()}
    links = [link for link in _links(document) if link.one not in known or link.other not in known]
    neighbours: dict[str, list[tuple[str, complex]]] = {}
    for link in links:
        neighbours.setdefault(link.one, []).append((link.other, link.km * link.heading))
        neighbours.setdefault(link.other, []).append((link.one, -link.km * link.heading))

    fixed = set(known)
    _spread(points, list(known), neighbours)
    for key in missing:
        if key not in points:
            points[key] = complex(_BETWEEN_NETWORKS_KM * (len(fixed - known.keys()) + bool(known)))
            fixed.add(key)
            _spread(points, [key], neighbours)
    # Straight lines cannot close a ring, nor join two stations that are already placed.
    is_true = all(abs(abs(points[each.one] - points[each.other]) / each.km - 1) < _CLOSE_ENOUGH for each in links)
    if not is_true and len(points) <= _MOST_FITTED:
        points = _fitted(points, fixed, links)
    return {key: place_at(origin, points[key]) for key in missing}


def _links(document: Document) -> Iterator[_Link]:
    """The lines' sections; and for a station on no line, a run to it at an assumed speed."""
    for number, line in enumerate(document.lines):
        for one, other in pairwise(line.stations):
            if one.station != other.station:
                km = max(abs(other.km - one.km), _LEAST_KM)
                yield _Link(one.station, other.station, km, 1j * cmath.rect(1, number))
    on_lines = {each.station for line in document.lines for each in line.stations}
    quickest_s: dict[tuple[str, str], int] = {}
    for train in document.timetables[0].trains:
        for start, end in pairwise(train.calls):
            if start.station != end.station and not (start.station in on_lines and end.station in on_lines):
                run, run_s = (start.station, end.station), end.first - start.last
                quickest_s[run] = min(quickest_s.get(run, run_s), run_s)
    for number, (run, run_s) in enumerate(quickest_s.items()):
        yield _Link(*run, max(run_s * ASSUMED_KMH / HOUR, _LEAST_KM), cmath.rect(1, number))


def _spread(points: dict[str, complex], placed: list[str], neighbours: dict[str, list[tuple[str, complex]]]) -> None:
    """Place every station that can be reached from these."""
    queue = list(placed)
    for station in queue:
        for neighbour, step in neighbours.get(station, ()):
            if neighbour not in points:
                points[neighbour] = points[station] + step
                queue.append(neighbour)


def _headings(radians: ArrayLike) -> NDArray[np.complex128]:
    """Steps of length 1. Not by the complex `exp`, which Wine 8 lacks."""
    return np.asarray(np.cos(radians) + 1j * np.sin(radians), dtype=np.complex128)


def _fitted(points: dict[str, complex], fixed: set[str], links: list[_Link]) -> dict[str, complex]:
    """Bend the lines until the links have their lengths, as nearly as can be, by stress majorization."""
    index = {key: number for number, key in enumerate(points)}
    ones, others = np.array([(index[link.one], index[link.other]) for link in links]).T
    kms, at = np.array([link.km for link in links]), np.array(list(points.values()))
    is_free, weights = np.array([key not in fixed for key in points]), 1 / kms
    laplacian = np.zeros((len(at), len(at)))
    for rows, columns, sign in ((ones, ones, 1), (others, others, 1), (ones, others, -1), (others, ones, -1)):
        np.add.at(laplacian, (rows, columns), sign * weights)
    inverse = np.linalg.inv(laplacian[np.ix_(is_free, is_free)])
    anchoring = laplacian[np.ix_(is_free, ~is_free)] @ at[~is_free]
    at[is_free] += kms.mean() / 10 * _headings(np.arange(is_free.sum()))  # or a straight line would stay straight
    for _ in range(_ROUNDS):
        directions = _headings(np.angle(at[ones] - at[others]))
        pulls = np.zeros_like(at)
        np.add.at(pulls, ones, directions)
        np.add.at(pulls, others, -directions)
        wanted = pulls[is_free] - anchoring
        at[is_free] = inverse @ wanted.real + 1j * (inverse @ wanted.imag)
    return dict(zip(points, at.tolist(), strict=True))
