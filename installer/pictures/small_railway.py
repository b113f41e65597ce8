"""Invented lines for the drawn figures. The generators time their trains, and the checker passes them."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any

from diaeditor.engine.check.checker import Checker
from diaeditor.engine.check.verdict import Verdict
from diaeditor.model.classes import TrainClass
from diaeditor.model.clock import parse_time
from diaeditor.model.document import Document
from diaeditor.model.encodings import Direction, Way
from diaeditor.model.network import Line, LineStation, Section, Station, Track
from diaeditor.model.route import Network
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Train
from diaeditor.operations.generate import accepted, best_proposal
from diaeditor.planning.generate.request import Proposal, Request
from installer.pictures.figure import say


def express(speed_kmh: float = 120, **more: Any) -> TrainClass:
    return TrainClass(say("Express", "급행"), 1, 200, speed_kmh, 60, colour="#1f5fbf", **more)


def local(speed_kmh: float = 60, **more: Any) -> TrainClass:
    return TrainClass(say("Local", "완행"), 2, 200, speed_kmh, 60, colour="#1b8a4b", **more)


def railway(
    kms: Mapping[str, float], section: Section, classes: Iterable[TrainClass], loops: Collection[str] = ()
) -> Document:
    """One line with no trains. Its two ends have loops as well."""
    first, *_, last = kms
    sides = [None] if section.tracks == 1 else list(Direction)

    def station(name: str) -> Station:
        own = sides * (2 if name in (first, last, *loops) else 1)
        return Station(name, tracks=tuple(Track(str(number), side) for number, side in enumerate(own, 1)))

    line = Line(f"{first}–{last}", tuple(LineStation(name, km) for name, km in kms.items()), section)
    stations = tuple(map(station, kms))
    return Document(stations=stations, lines=(line,), classes=tuple(classes), timetables=(Timetable(""),))


def trains_of(document: Document) -> tuple[Train, ...]:
    return document.timetables[0].trains


def with_trains(document: Document, trains: Iterable[Train]) -> Document:
    """In place of those that it has."""
    return document.with_timetable(0, Timetable("", tuple(replace(train, key=0) for train in trains)))


def generated(document: Document, kind: str, mix: Iterable[TrainClass], **more: Any) -> tuple[Document, Proposal]:
    """With what a generator proposes for a train of each class."""
    ways = tuple(Way.of(link) for link in Network(document).links_of(0))
    request = Request(ways, tuple((each.name, 1) for each in mix), with_cost=False, **more)
    proposal = best_proposal(kind, document, 0, request)
    return document.with_timetable(0, accepted(document.timetables[0], proposal)), proposal


def with_path(
    document: Document, train_class: TrainClass, leaves: str, direction: Direction = Direction.DOWN, step_s: int = 5
) -> Document:
    """With one more train, which leaves at that time and waits on its way if it must."""
    hours = (parse_time(leaves), parse_time(leaves) + 1)
    return generated(document, "path", [train_class], direction=direction, hours=hours, step_s=step_s)[0]


def running_through(train: Train) -> Train:
    """It passes its first and last stations, so that neither a start nor a stop alters its stairs."""
    calls = (call._replace(arr=call.first, dep=call.first, passes=True) for call in train.calls)
    return replace(train, calls=tuple(calls))


def checked(document: Document) -> Verdict:
    verdict = Checker(document).check(document.timetables[0])
    if verdict.conflicts:
        raise ValueError(f"A figure must not teach a timetable with a conflict: {verdict.conflicts[0]}")
    return verdict
