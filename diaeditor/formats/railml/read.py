"""Reads the timetable of railML 2.x."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, product
from xml.etree.ElementTree import Element, ParseError

from defusedxml.ElementTree import fromstring

from diaeditor._i18n import tr
from diaeditor.formats.draft import Draft, counted, distinct
from diaeditor.formats.gtfs.read import crow_km
from diaeditor.formats.tables.cells import number_cell, time_cell
from diaeditor.formats.tables.table_trains import DEFAULT_CLASS
from diaeditor.model.clock import DAILY, DAY, parse_days
from diaeditor.model.document import Document
from diaeditor.model.encodings import Days
from diaeditor.model.errors import InputError
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train

_SCOPES = ("scheduled", "published", "calculated", "actual", "earliest", "latest")


def read_railml(data: bytes, name: str) -> Draft:
    try:
        root = fromstring(data)
    except (ParseError, ValueError, LookupError) as error:  # ValueError includes a refused entity
        raise InputError(tr("is not XML that can be read ({reason})", reason=error)) from None
    if root.tag.rpartition("}")[2] != "railml":
        raise InputError(tr("is not railML 2; its root is <{root}>", root=root.tag.rpartition("}")[2]))
    if not _all(root, "trainPart"):
        raise InputError(tr("this railML file has no timetable"))
    for element in root.iter():
        element.attrib = {key: unicodedata.normalize("NFC", text) for key, text in element.attrib.items()}
    return _Reader(root).draft(name)


def _all(element: Element, name: str) -> list[Element]:
    return element.findall(f".//{{*}}{name}")


def _in_sequence(elements: list[Element]) -> list[Element]:
    return sorted(elements, key=lambda each: number_cell(each.get("sequence", "0")))


class _Reader:
    def __init__(self, root: Element) -> None:
        self.root, ocps = root, _all(root, "ocp")
        names = distinct(
            each.get("name") or each.get("description") or each.get("code") or each.get("id", "") for each in ocps
        )
        self.stations = {each.get("id"): name for each, name in zip(ocps, names, strict=True)}
        self.places = {
            name: (number_cell(words[0]), number_cell(words[1]))
            for each, name in zip(ocps, names, strict=True)
            for coord in _all(each, "geoCoord")
            if len(words := coord.get("coord", "").split()) > 1 and coord.get("epsgCode", "4326").endswith("4326")
        }
        self.classes = {c.get("id"): c.get("name") or c.get("code") for c in _all(root, "category")}
        self.periods = {each.get("id"): each for each in _all(root, "operatingPeriod")}
        self.kms: dict[frozenset[str], float] = {}
        self.posts = [self._posts(track) for track in _all(root, "track")]
        self.undated = 0

    def _posts(self, track: Element) -> dict[str, float]:
        marks = [(each, each) for each in _all(track, "crossSection")]
        marks += [
            (end, node)
            for tag in ("trackBegin", "trackEnd")
            for end in _all(track, tag)
            for node in _all(end, "macroscopicNode")
        ]
        return {
            self.stations[node.get("ocpRef")]: number_cell(at.get("pos", "0")) / 1000
            for at, node in marks
            if node.get("ocpRef") in self.stations
        }

    def _distance(self, a: str, b: str) -> float | None:
        found = [
            self.kms.get(frozenset((a, b))),
            *(abs(own[a] - own[b]) for own in self.posts if a in own and b in own),
        ]
        found.append(crow_km(self.places[a], self.places[b]) if a in self.places and b in self.places else None)
        return next((km for km in found if km is not None), None)

    def draft(self, name: str) -> Draft:
        parts, elements = {}, _all(self.root, "trainPart")
        for n, each in enumerate(elements):
            try:
                if each.get("cancellation") != "true":
                    parts[each.get("id", str(n))] = self._part(each)
            except InputError as error:
                raise error.within(f"trainPart {each.get('id')}") from None
        trains, used = [], set[str]()
        for train in sorted(_all(self.root, "train"), key=lambda each: each.get("type") != "operational"):
            steps = [
                [key for ref in _all(step, "trainPartRef") if (key := ref.get("ref", "")) in parts and key not in used]
                for step in _in_sequence(_all(train, "trainPartSequence"))
            ]
            used.update(key for step in steps for key in step)
            for chain in _chains([[parts[key] for key in step] for step in steps if step]):
                trains.append(replace(chain, number=train.get("trainNumber") or chain.number))
        trains += [part for key, part in parts.items() if key not in used]
        notes = counted("cancelled", len(elements) - len(parts)) + counted("days_unread", self.undated)
        return Draft(
            Document(name, timetables=(Timetable("", tuple(trains)),), import_notes=tuple(notes)), self._distance
        )

    def _part(self, part: Element) -> Train:
        points = _in_sequence(_all(part, "ocpTT"))
        offered = {each.get("scope") for each in _all(part, "times") if each.get("arrival") or each.get("departure")}
        scope, calls = next((each for each in _SCOPES if each in offered), None), []
        for point in points:
            if point.get("ocpRef") not in self.stations:
                raise InputError(tr('"{name}" is not listed under "{list}"', name=point.get("ocpRef"), list="ocp"))
            times = next((each for each in _all(point, "times") if each.get("scope") == scope), Element("times"))
            arr, dep = _time(times, "arrival"), _time(times, "departure")
            inner = point is not points[0] and point is not points[-1]
            passes = point.get("ocpType") == "pass" if "ocpType" in point.attrib else inner and (arr in (dep, None))
            calls.append(
                Call(self.stations[point.get("ocpRef")], arr, dep, passes, track=point.get("trackInfo") or None)
            )
        for point, (one, other) in zip(points, pairwise(calls), strict=False):
            for metres in filter(None, (each.get("distance") for each in _all(point, "sectionTT"))):
                self.kms[frozenset((one.station, other.station))] = number_cell(metres) / 1000
        days = 0
        for period in (
            self.periods[key] for ref in _all(part, "operatingPeriodRef") if (key := ref.get("ref")) in self.periods
        ):
            for day in _all(period, "operatingDay"):
                days |= parse_days(day.get("operatingCode", ""))
            self.undated += not days and "bitMask" in period.attrib
        number = part.get("trainNumber") or part.get("code") or part.get("name") or ""
        return Train(number, self.classes.get(part.get("categoryRef")) or DEFAULT_CLASS, tuple(calls), days or DAILY)


def _time(times: Element, key: str) -> int | None:
    clock = time_cell(re.sub(r"(?<=:\d\d)(\.\d+)?(Z|[-+]\d\d:\d\d)?$", "", times.get(key, "")))
    return None if clock is None else clock + DAY * max(int(number_cell(times.get(f"{key}Day", "0"))), 0)


def _chains(steps: list[list[Train]]) -> Iterator[Train]:
    """Parts of one step that share a day run coupled, and the first stands for them. Others are variants by day."""
    chains = [Train("", "", ())] if steps else []
    for step in steps:
        free, longer = DAILY, []
        variants = []
        for part in step:
            variants.append(replace(part, days=part.days & free))
            free &= ~part.days
        for chain, part in product(chains, variants):
            if chain.days & part.days:
                longer.append(
                    replace(chain if chain.calls else part, calls=chain.calls + part.calls, days=chain.days & part.days)
                )
        taken = sum(each.days for each in longer)
        rest = [
            replace(each, days=Days.without(each.days, taken))
            for each in (*chains, *variants)
            if Days.without(each.days, taken) and each.calls
        ]
        chains = (longer + rest)[:7]
    yield from chains
