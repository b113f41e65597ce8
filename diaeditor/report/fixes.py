"""A fix in words: what it does, what it costs, and what it rests on."""

from collections.abc import Iterable, Iterator, Sequence

from diaeditor._i18n import later, tr
from diaeditor.model.document import Document
from diaeditor.model.timetable import Timetable
from diaeditor.planning.edit.fix import Breach, Fix, FixKind, Limit, TrainChange
from diaeditor.planning.operable import PASSENGER_STAND_S
from diaeditor.report.words import duration, some, train_name

_CHANGES = {
    FixKind.SHIFT: later("Move {train} later by {time}"),
    FixKind.WAIT: later("Let {train} wait {time} at {station}"),
    FixKind.RELEASE: later("End the wait of {train} at {station}"),
    FixKind.TRACK: later("Put {train} on track {track} at {station}"),
    FixKind.RETIME: later("Slow {train} to its standard running times"),
}
_EARLIER = later("Move {train} earlier by {time}")
_BREACHES = {
    Limit.RANK: later("{train} is overtaken at {station} by a train of no higher rank"),
    Limit.STAND: later("{train} stands over {time} at {station}"),
}


def fix_text(document: Document, fix: Fix) -> str:
    return " ".join(fix_phrases(document, fix))


def fix_phrases(document: Document, fix: Fix) -> list[str]:
    """One for each change. A line may break between them."""
    first, *others = (_change_text(document, change) for change in fix.changes)
    return [first, *(f"+ {each}" for each in others)]


def _change_text(document: Document, change: TrainChange) -> str:
    return tr(
        _EARLIER if change.seconds < 0 else _CHANGES[change.kind],
        train=train_name(change.train),
        time=duration(abs(change.seconds)),
        station=document.stations[change.station].name,
        track=change.track,
    )


def cost_text(fix: Fix) -> str:
    return tr("delay {time}, allowing for rank", time=duration(fix.weighted_delay_s))


def for_all_text(fix: Fix) -> str:
    return tr("for all {count} like it", count=len(fix.trains))


def assumed_loops_text(document: Document, stations: Iterable[int]) -> str:
    return tr("A loop is assumed at: {stations}", stations=some([document.stations[each].name for each in stations]))


def breach_texts(document: Document, timetable: Timetable, breaches: Sequence[Breach]) -> Iterator[str]:
    for limit, key, station in breaches:
        names = {"train": train_name(timetable.by_key[key]), "station": document.stations[station].name}
        yield tr(_BREACHES[limit], **names, time=duration(PASSENGER_STAND_S))


def caveats(document: Document, timetable: Timetable, fix: Fix) -> list[str]:
    assumed = [assumed_loops_text(document, fix.assumed_loops)] if fix.assumed_loops else []
    return [*breach_texts(document, timetable, fix.breaches), *assumed]
