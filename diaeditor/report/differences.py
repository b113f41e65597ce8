"""How one timetable differs from another, train by train."""

from collections.abc import Iterator
from typing import NamedTuple

from diaeditor._i18n import tr
from diaeditor.model.clock import format_time
from diaeditor.model.document import Document
from diaeditor.model.timetable import Timetable, Train
from diaeditor.report.words import days_text, duration, train_name


class Difference(NamedTuple):
    train: Train  # as it is now, or as it was if it is gone
    gone: bool
    text: str


def differences(document: Document, now: Timetable, before: Timetable) -> list[Difference]:
    """Trains are paired by id or number; of several, the one that starts nearest in time."""
    unpaired: dict[str, list[Train]] = {}
    for train in before.trains:
        unpaired.setdefault(train.id or train.number, []).append(train)
    found, changed = [], []
    for train in now.trains:
        if train in (same := unpaired.get(train.id or train.number, [])):
            same.remove(train)
        else:
            changed.append(train)
    for train in changed:
        if same := unpaired.get(train.id or train.number, []):
            old = min(same, key=lambda each: abs(each.calls[0].first - train.calls[0].first))
            same.remove(old)
            if text := "; ".join(_changes(document, train, old)):
                found.append(Difference(train, False, f"{train_name(train)}: {text}"))
        else:
            found.append(Difference(train, False, tr("{train}: added", train=train_name(train))))
    found += [
        Difference(t, True, tr("{train}: removed", train=train_name(t))) for rest in unpaired.values() for t in rest
    ]
    return sorted(found, key=lambda each: each.train.calls[0].first)


def _changes(document: Document, now: Train, old: Train) -> Iterator[str]:
    if now.train_class != old.train_class:
        yield f"{old.train_class} → {now.train_class}"
    if now.days != old.days:
        yield f"{days_text(old.days)} → {days_text(now.days)}"
    seconds = now.calls[0].last - old.calls[0].last
    ends = ["–".join(document.station(each.calls[i].station).name for i in (0, -1)) for each in (old, now)]
    if now.calls == old.calls:
        return
    if now.calls == tuple(call.shifted(seconds) for call in old.calls):
        yield (
            tr("{time} later", time=duration(seconds)) if seconds > 0 else tr("{time} earlier", time=duration(-seconds))
        )
    elif ends[0] != ends[1]:
        yield " → ".join(ends)
    else:
        was, call = next(
            ((a, b) for a, b in zip(old.calls, now.calls, strict=False) if a != b), (old.calls[-1], now.calls[-1])
        )
        station = document.station(call.station).name
        times = next(((a, b) for a, b in ((was.first, call.first), (was.last, call.last)) if a != b), None)
        if times and was.station == call.station:
            yield tr(
                "retimed from {station}: {old} → {new}",
                station=station,
                old=format_time(times[0]),
                new=format_time(times[1]),
            )
        elif was.track != call.track:
            yield tr("track at {station}: {old} → {new}", station=station, old=was.track or "–", new=call.track or "–")
        else:
            yield tr("its call at {station} differs", station=station)
