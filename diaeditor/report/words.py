"""The railway's own words for the model's values."""

import math
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

from diaeditor._i18n import later, tr
from diaeditor.model.clock import DAY_NAMES, format_time
from diaeditor.model.document import Document
from diaeditor.model.encodings import Days
from diaeditor.model.formation import both_numbers, shared_spans
from diaeditor.model.train import Partner, Train

Json = dict[str, Any]

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")  # in options and JSON, in every language
DIRECTION_WORDS = {"down": later("down"), "up": later("up"), "both": later("both directions")}
BLOCK_WORDS = {
    "automatic": later("automatic block"),
    "interlocked": later("interlocked block"),
    "token": later("token block"),
    "headway": later("headway only"),
    "cab": later("cab signalling"),
    "moving": later("moving block"),
}
STATION_WORDS = {
    "station": later("station"),
    "halt": later("halt"),
    "signal_station": later("signal station"),
    "signal_box": later("signal box"),
    "yard": later("yard"),
}
TRACK_WORDS = {1: later("single track"), 2: later("double track")}
PRINT_WORDS = {
    "mm_per_hour": later("Scale (mm an hour)"),
    "overlap_min": later("Overlap (min)"),
    "station_sheets": later("Sheets down the line"),
    "in_force": later("In force from"),
    "fit": later("Fit the hours to one sheet"),
    "portrait": later("Portrait"),
    "plain_margins": later("Only names and km in the margin"),
    "monochrome": later("Black and white"),
    "minutes": later("Minute digits"),
    "conflicts": later("Conflicts"),
    "stairs": later("Blocking-time stairs"),
    "by_running_time": later("Space by running time"),
    "branches": later("With branches"),
    "capacity": later("Capacity and load"),
    "long_page": later("One long page"),
}
KIND_WORDS = {
    "blocked": later("A blocked section"),
    "opposing": later("Opposing trains"),
    "overtake": later("Overtake between stations"),
    "track": later("Station track"),
    "route": later("Route conflict"),
    "block": later("Same block"),
    "spacing": later("Too close"),
    "length": later("Train too long"),
    "running_time": later("Running time"),
    "maintenance": later("Maintenance window"),
    "turnaround": later("Turnaround"),
    "connection": later("Missed connection"),
}


def duration(seconds: float) -> str:
    """To the second below an hour, and then to the minute.

    >>> [duration(seconds) for seconds in (0, 142.5, 179.6, 3599.7, 5400, 43200)]
    ['0 s', '2 min 23 s', '3 min', '1 h', '1 h 30 min', '12 h']
    """
    minutes, rest_s = divmod(whole_seconds(seconds), 60)
    if minutes >= 60:
        hours, minutes = divmod(round(seconds / 60), 60)
        if minutes:
            return tr("{hours} h {minutes} min", hours=hours, minutes=minutes)
        return tr("{hours} h", hours=hours)
    if minutes and rest_s:
        return tr("{minutes} min {seconds} s", minutes=minutes, seconds=rest_s)
    if minutes:
        return tr("{minutes} min", minutes=minutes)
    return tr("{seconds} s", seconds=rest_s)


def whole_seconds(seconds: float) -> int:
    """A half goes up, so that a headway is not shown shorter than it is."""
    return math.floor(seconds + 0.5)


def train_name(train: Train, portions: Iterable[Partner] | None = None) -> str:
    """A train that leads others goes under all their numbers, or under those of `portions`."""
    name = both_numbers(train, portions)
    if train.number or train.id:
        return name
    return f"({train.train_class} {format_time(train.calls[0].last).removesuffix(':00')}){name}"


def portions_leaving(train: Train, call: int) -> list[Partner]:
    """The portions that are coupled to it as it leaves one of its calls."""
    portions = []
    for partner in train.partners:
        if span := partner.span(train.calls):
            couples_at, divides_at = span
            if couples_at <= call < divides_at:
                portions.append(partner)
    return portions


def leaves_as_portion(train: Train, call: int) -> bool:
    """Whether it leaves one of its calls under another train's lead."""
    return any(first <= call < last for first, last in shared_spans(train))


def name_from(train: Train, call: int) -> str:
    """Its name as it leaves one of its calls."""
    return train_name(train, portions_leaving(train, call))


def journey_text(document: Document, train: Train) -> str:
    """Such as "Seoul 06:00:00 → Suwon 06:35:00"."""
    ends = (train.calls[0], train.calls[-1])
    return " → ".join(f"{document.station(call.station).name} {format_time(call.last)}" for call in ends)


def days_text(days: int) -> str:
    """Three or more days in a row are written as a range."""
    if days == Days.DAILY:
        return tr("daily")
    parts = []
    for runs, in_a_row in groupby(range(7), key=lambda day: Days.includes(days, day)):
        if runs:
            names = [tr(DAY_NAMES[day]) for day in in_a_row]
            parts += [f"{names[0]}–{names[-1]}"] if len(names) > 2 else names
    return " ".join(parts) or tr("never")


def some(names: Sequence[str], most: int = 6) -> str:
    """The first few, and how many more there are."""
    if len(names) <= most:
        return ", ".join(names)
    return tr("{names} and {count} more", names=", ".join(names[:most]), count=len(names) - most)


def some_trains(names: Sequence[str], most: int = 6) -> str:
    """As `some`. Korean has a word of its own for counting trains."""
    if len(names) <= most:
        return ", ".join(names)
    return tr("{trains} and {count} more", trains=", ".join(names[:most]), count=len(names) - most)
