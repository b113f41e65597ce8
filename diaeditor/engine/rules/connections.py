"""Connections (접속): the onward train leaves at least the transfer time after its feeder arrives.

It need not if the feeder comes more than the waiting limit after it was to leave: the connection is then given up.
Sources: docs/reference/rules.md, "Connections"; the limits by class are Korail's table, as Kim and Oh give it.

>>> times = ConnectionTimes(transfer_s=120, max_wait_s=600)
>>> times.shortfall_s(arrival=1000, departure=1060), times.is_held(1000, 1060), times.is_held(1700, 1060)
(60, True, False)
>>> usual_wait_s(Rules(), waiting="무궁화호", late="KTX")
900
"""

from typing import NamedTuple, Protocol

import numpy as np

from diaeditor.engine.layout import Layout
from diaeditor.model.clock import DAY
from diaeditor.model.coupling import train_at
from diaeditor.model.document import Document
from diaeditor.model.encodings import Days
from diaeditor.model.route import Network, Route
from diaeditor.model.rules import Rules
from diaeditor.model.timetable import Connection, Timetable
from diaeditor.model.train import Train

# Korail's three grades of train, by words in a class's name, and the minutes that each waits for a late one of each.
_GRADES = (("ktx", "srt"), ("새마을", "itx"), ("무궁화", "누리로"))
_KORAIL_WAITS_MIN = ((5, 0, 0), (10, 10, 5), (15, 15, 10))


class ConnectionTimes(NamedTuple):
    transfer_s: float
    max_wait_s: float  # after its own planned departure

    def shortfall_s(self, arrival: float, departure: float) -> float:
        """How much later the onward train must leave; negative where there is time to spare."""
        return arrival + self.transfer_s - departure

    def is_held(self, arrival: float, planned_departure: float) -> bool:
        """Whether the onward train must wait for a feeder that arrives then."""
        return arrival <= planned_departure + self.max_wait_s


def times_of(document: Document, connection: Connection, feeder: Train, onward: Train) -> ConnectionTimes:
    """The connection's own figures, or else the onward class's, or else the usual ones."""
    usual_s = usual_wait_s(document.rules, onward.train_class, feeder.train_class)
    by_class_s = document.train_class(onward.train_class).waits_for.get(feeder.train_class, usual_s)
    return ConnectionTimes(
        usual_transfer_s(document.rules) if connection.transfer_s is None else connection.transfer_s,
        by_class_s if connection.max_wait_s is None else connection.max_wait_s,
    )


def usual_transfer_s(rules: Rules) -> float:
    return rules.transfer_s


def usual_wait_s(rules: Rules, waiting: str, late: str) -> float:
    """Korail's table for classes with its names, unless the rules state a limit."""
    waiting_grade, late_grade = _grade(waiting), _grade(late)
    is_stated = "max_wait_s" in rules.stated or rules.max_wait_s != Rules.max_wait_s
    if is_stated or waiting_grade is None or late_grade is None:
        return rules.max_wait_s
    return 60 * _KORAIL_WAITS_MIN[waiting_grade][late_grade]


def _grade(class_name: str) -> int | None:
    for grade, words in enumerate(_GRADES):
        if any(word in class_name.casefold() for word in words):
            return grade
    return None


def connecting(network: Network, timetable: Timetable, connection: Connection) -> tuple[int, int]:
    """The keys of the feeder and the onward train, or of the lead of either that is only a portion there."""
    return (
        train_at(network, timetable, connection.feeder, connection.station),
        train_at(network, timetable, connection.onward, connection.station),
    )


class RoutedTrain(Protocol):
    """An `Occupation` is one."""

    layout: Layout
    train: Train
    route: Route


class Change(NamedTuple):
    """Where passengers change trains."""

    feeder_point: int
    onward_point: int
    days: int  # how many days after the feeder the onward train sets out


def change_of_trains(connection: Connection, feeder: RoutedTrain, onward: RoutedTrain) -> Change | None:
    """The visits of the two that are nearest in time. None if they never make them on the same day."""
    station = feeder.layout.network.station_index[connection.station]
    feeder_days, onward_days = _days_as(feeder.train, connection.feeder), _days_as(onward.train, connection.onward)
    options = []
    for feeder_point in np.flatnonzero(feeder.route.station == station).tolist():
        for onward_point in np.flatnonzero(onward.route.station == station).tolist():
            late_s = float(feeder.route.arr[feeder_point] - onward.route.dep[onward_point])
            days = round(late_s / DAY)
            if Days.shared(feeder_days, onward_days, days):
                options.append((abs(late_s - days * DAY), Change(feeder_point, onward_point, days)))
    if not options:
        return None
    _, nearest = min(options)
    return nearest


def _days_as(train: Train, key: int) -> int:
    """The days on which a train runs as itself, or with that portion."""
    return next((partner.days for partner in train.partners if partner.key == key), train.days)
