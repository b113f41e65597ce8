"""Reads one week of the timetable of railML 2.x."""

import re
import unicodedata
from dataclasses import replace
from datetime import date
from itertools import pairwise
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError

from defusedxml.ElementTree import fromstring

from diaeditor._i18n import tr
from diaeditor.formats.calls import joined, time_step, times_of
from diaeditor.formats.dates import days_from
from diaeditor.formats.draft import Draft, counted, distinct
from diaeditor.formats.railml.chains import Chain, TrainPart, chains, from_its_own_day
from diaeditor.formats.railml.elements import descendants, in_sequence, is_cancelled
from diaeditor.formats.railml.periods import ALWAYS, MOST_DAYS_OFFSET, WEEK_DAYS, Weeks, read_periods
from diaeditor.formats.railml.rosters import read_rosters
from diaeditor.formats.tables.cells import number_cell, number_within, time_cell
from diaeditor.formats.tables.table_trains import DEFAULT_CLASS
from diaeditor.formats.untimed_calls import with_times_estimated
from diaeditor.model.clock import DAY
from diaeditor.model.document import Document, Note
from diaeditor.model.errors import InputError
from diaeditor.model.geography import LatLon, crow_km, with_place
from diaeditor.model.network import Station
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
    if not descendants(root, "trainPart"):
        raise InputError(tr("this railML file has no timetable"))
    for element in root.iter():
        element.attrib = {key: unicodedata.normalize("NFC", text) for key, text in element.attrib.items()}
    return _Reader(root, name).draft()


class _Listed(NamedTuple):
    """A train as the file lists it."""

    number: str
    steps: list[list[TrainPart]]  # a cancelled step is empty


class _Reader:
    def __init__(self, root: Element, name: str) -> None:
        self.root, self.name, ocps = root, name, descendants(root, "ocp")
        names = distinct(
            each.get("name") or each.get("description") or each.get("code") or each.get("id", "") for each in ocps
        )
        self.stations = {each.get("id"): name for each, name in zip(ocps, names, strict=True)}
        self.places = {
            name: LatLon(number_cell(words[0]), number_cell(words[1]))
            for each, name in zip(ocps, names, strict=True)
            for coord in descendants(each, "geoCoord")
            if len(words := coord.get("coord", "").split()) > 1 and coord.get("epsgCode", "4326").endswith("4326")
        }
        self.classes = {c.get("id"): c.get("name") or c.get("code") for c in descendants(root, "category")}
        self.periods = read_periods(root)
        self.kms: dict[frozenset[str], float] = {}
        self.posts = [self._posts(track) for track in descendants(root, "track")]
        self.cancelled = 0
        self.listed = self._listed(self._parts())
        self.parts = [part for train in self.listed for step in train.steps for part in step]
        self.weeks = Weeks(period for part in self.parts for period in part.periods)

    def _posts(self, track: Element) -> dict[str, float]:
        marks = [(each, each) for each in descendants(track, "crossSection")]
        marks += [
            (end, node)
            for tag in ("trackBegin", "trackEnd")
            for end in descendants(track, tag)
            for node in descendants(end, "macroscopicNode")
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

    def draft(self, wanted: date | None = None) -> Draft:
        """The week around this date, or else the busiest."""
        busiest = date.fromordinal(self.weeks.busiest_day())
        week = self.weeks.around((wanted or busiest).toordinal())
        found, left_out, arrivals_lost = list[Chain](), 0, 0
        for listed in self.listed:
            own = list(chains(listed.steps, week))
            left_out += not own
            for train, parts in own:
                train, arrival_lost = from_its_own_day(self._with_stops_timed(train))
                found.append(Chain(replace(train, number=listed.number or train.number, key=len(found) + 1), parts))
                arrivals_lost += arrival_lost
        if wanted and left_out and not found:
            raise InputError(tr("no trains run in the week of {date}; try {other}", date=wanted, other=busiest))
        turnarounds, notes_on_turns = read_rosters(self.root, found, self.periods, week)
        depends_on_date = self.weeks.differ or (left_out and wanted)
        notes = [
            *([_week_note(week, left_out)] if depends_on_date else counted("never_runs", left_out)),
            *counted("cancelled", self.cancelled),
            *counted("days_unread", sum(any(each.is_unread for each in part.periods) for part in self.parts)),
            *counted("stops_estimated", sum(call.estimated for chain in found for call in chain.train.calls)),
            *counted("arrivals_day_before", arrivals_lost),
            *notes_on_turns,
        ]
        document = Document(
            self.name,
            tuple(with_place(Station(name), place) for name, place in self.places.items()),
            timetables=(Timetable("", tuple(chain.train for chain in found), turnarounds=turnarounds),),
            import_notes=tuple(notes),
        )
        return Draft(document, self._distance, day=(wanted or busiest) if depends_on_date else None, on_day=self.draft)

    def _with_stops_timed(self, train: Train) -> Train:
        """Only where distances place them. Untimed passes are left, to be fitted among the other trains."""
        if all(call.passes or times_of(call) for call in train.calls):
            return train
        runs = ((one.station, other.station) for one, other in pairwise(train.calls))
        if not all(one == other or self._distance(one, other) for one, other in runs):
            return train
        calls = joined(train.calls)
        estimates = with_times_estimated(calls, self._distance, time_step(calls) or 1)
        return replace(
            train, calls=tuple(own if own.passes else new for own, new in zip(calls, estimates, strict=True))
        )

    def _parts(self) -> dict[str, TrainPart]:
        parts = {}
        for number, element in enumerate(descendants(self.root, "trainPart")):
            key = element.get("id", str(number))
            try:
                if is_cancelled(element):
                    self.cancelled += 1
                else:
                    parts[key] = self._part(key, element)
            except InputError as error:
                raise error.within(f"trainPart {key}") from None
        return parts

    def _listed(self, parts: dict[str, TrainPart]) -> list[_Listed]:
        """A part belongs to the first train that names it, an operational one before a commercial; or else to none."""
        free, listed = dict(parts), []
        trains = descendants(self.root, "train")
        for train in sorted(trains, key=lambda each: (each.get("type") != "operational", is_cancelled(each))):
            steps, lost = [], False
            for step in in_sequence(descendants(train, "trainPartSequence")):
                own = [
                    free.pop(key) for ref in descendants(step, "trainPartRef") if (key := ref.get("ref", "")) in free
                ]
                runs = not is_cancelled(train) and not is_cancelled(step)
                steps.append(own if runs else [])
                lost |= bool(own) and not runs
            self.cancelled += lost
            if any(steps):
                listed.append(_Listed(train.get("trainNumber", ""), steps))
        return listed + [_Listed("", [[part]]) for part in free.values()]

    def _part(self, key: str, part: Element) -> TrainPart:
        points = in_sequence(descendants(part, "ocpTT"))
        offered = {
            each.get("scope") for each in descendants(part, "times") if each.get("arrival") or each.get("departure")
        }
        scope, calls = next((each for each in _SCOPES if each in offered), None), []
        for point in points:
            if point.get("ocpRef") not in self.stations:
                raise InputError(tr('"{name}" is not listed under "{list}"', name=point.get("ocpRef"), list="ocp"))
            times = next((each for each in descendants(point, "times") if each.get("scope") == scope), Element("times"))
            arr, dep = _time(times, "arrival"), _time(times, "departure")
            inner = point is not points[0] and point is not points[-1]
            passes = point.get("ocpType") == "pass" if "ocpType" in point.attrib else inner and (arr in (dep, None))
            calls.append(
                Call(self.stations[point.get("ocpRef")], arr, dep, passes, track=point.get("trackInfo") or None)
            )
        for point, (one, other) in zip(points, pairwise(calls), strict=False):
            for metres in filter(None, (each.get("distance") for each in descendants(point, "sectionTT"))):
                self.kms[frozenset((one.station, other.station))] = number_cell(metres) / 1000
        refs = (ref.get("ref", "") for ref in descendants(part, "operatingPeriodRef"))
        periods = tuple(self.periods[ref] for ref in refs if ref in self.periods) or (ALWAYS,)
        if periods[0].day_offset:
            calls = [call.shifted(periods[0].day_offset * DAY) for call in calls]
        number = part.get("trainNumber") or part.get("code") or part.get("name") or ""
        return TrainPart(
            key, Train(number, self.classes.get(part.get("categoryRef")) or DEFAULT_CLASS, tuple(calls)), periods
        )


def _week_note(week: int, left_out: int) -> Note:
    days = days_from(date.fromordinal(week), WEEK_DAYS)
    return Note("week_read", {"first": str(days[0]), "last": str(days[-1]), "left_out": left_out})


def _time(times: Element, key: str) -> int | None:
    clock = time_cell(re.sub(r"(?<=:\d\d)(\.\d+)?(Z|[-+]\d\d:\d\d)?$", "", times.get(key, "")))
    if clock is None or (days := times.get(f"{key}Day", "0")) == "0":
        return clock
    return clock + DAY * int(number_within(days, -MOST_DAYS_OFFSET, MOST_DAYS_OFFSET, whole=True))
