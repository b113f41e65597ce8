"""Symmetric return workings. Source: docs/reference/editing.md, "Mirror".

About minute 0, a train that leaves A at 06:10 and reaches B at 06:45 comes back from B at 07:15 and reaches A at 07:50.
Every time t becomes `total_s` - t, where `total_s` is twice the minute of symmetry plus whole hours.
"""

from collections.abc import Sequence
from dataclasses import replace
from enum import Enum, auto

from diaeditor.engine.rules import turnarounds
from diaeditor.model.clock import HOUR
from diaeditor.model.document import Document
from diaeditor.model.route import Network
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Train
from diaeditor.model.train_edits import shift
from diaeditor.planning.edit import recombine, reshape
from diaeditor.planning.standard import Standard, round_up


class Placing(Enum):
    """In which hour each return working runs."""

    SAME_HOURS = auto()  # all are reflected about one instant, so that their gaps and overtakes are kept
    NEXT_RETURN = auto()  # each leaves as soon as its own set has turned


def with_mirror_images(
    document: Document, index: int, trains: Sequence[Train], minute_s: int, placing: Placing
) -> Timetable:
    """`minute_s` is the minute of symmetry, in seconds past the hour. The new trains stand last."""
    network = Network(document)
    standards = {name: Standard(document, network, name) for name in {train.train_class for train in trains}}
    if placing is Placing.SAME_HOURS:
        totals_s = dict.fromkeys((train.key for train in trains), _total_for_same_hours_s(trains, minute_s))
    else:
        totals_s = _totals_for_next_returns_s(document, trains, minute_s)
    images = [_image(standards[train.train_class], train, totals_s[train.key]) for train in trains]
    return recombine.copies(network, document.timetables[index], _in_order(images, trains), offsets=[0])


def _in_order(images: Sequence[Train], originals: Sequence[Train]) -> list[Train]:
    """The last train's image may leave first. Each class's numbers are dealt again, so that they rise with the time."""
    numbers: dict[str, list[str]] = {}
    for train in sorted(originals, key=lambda each: each.calls[0].last):
        numbers.setdefault(train.train_class, []).append(train.number)
    earliest_first = sorted(images, key=lambda each: each.calls[0].last)
    return [replace(image, number=numbers[image.train_class].pop(0)) for image in earliest_first]


def _total_for_same_hours_s(trains: Sequence[Train], minute_s: int) -> int:
    first, last = min(train.calls[0].first for train in trains), max(train.calls[-1].last for train in trains)
    return 2 * minute_s + HOUR * round((first + last - 2 * minute_s) / HOUR)


def _totals_for_next_returns_s(document: Document, trains: Sequence[Train], minute_s: int) -> dict[int, int]:
    """By key. Coupled trains share one, so that they come back together."""
    own_s = {}
    for train in trains:
        least_s = 2 * train.calls[-1].last + turnarounds.usual_s(document, train.train_class)
        own_s[train.key] = 2 * minute_s + round_up(least_s - 2 * minute_s, HOUR)
    return {
        train.key: max([own_s[train.key], *(own_s.get(each.key, 0) for each in train.partners)]) for train in trains
    }


def _image(standard: Standard, train: Train, total_s: int) -> Train:
    reversed_train = reshape.mirrored(standard, train)
    image = shift(reversed_train, total_s - train.calls[-1].last - reversed_train.calls[0].first)
    partners = tuple(each._replace(joins=each.parts, parts=each.joins) for each in train.partners)
    return replace(image, partners=partners, locked=False)
