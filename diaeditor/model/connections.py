"""How long a train waits for a late connection, and which connections a timetable suggests."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection

from diaeditor.model.document import Document
from diaeditor.model.rules import Rules
from diaeditor.model.timetable import Connection, Timetable, Train

# Korail's table, as Kim and Oh give it: minutes that each kind waits for a late KTX, 새마을 and 무궁화.
_KINDS = (("ktx", "srt"), ("새마을", "itx"), ("무궁화", "누리로"))
_KORAIL_WAITS_MIN = ((5, 0, 0), (10, 10, 5), (15, 15, 10))


def usual_wait_s(rules: Rules, waiting: str, late: str) -> float:
    """Korail's table for classes with its names, unless the rules state a limit."""
    kinds = [
        next((n for n, words in enumerate(_KINDS) if any(w in name.casefold() for w in words)), -1)
        for name in (waiting, late)
    ]
    if -1 in kinds or "max_wait_s" in rules.stated or rules.max_wait_s != Rules.max_wait_s:
        return rules.max_wait_s
    return 60 * _KORAIL_WAITS_MIN[kinds[0]][kinds[1]]


def connection_times(document: Document, connection: Connection, feeder: Train, onward: Train) -> tuple[float, float]:
    """The time to change trains, and how long after its own departure the onward train waits for the feeder."""
    usual = usual_wait_s(document.rules, onward.train_class, feeder.train_class)
    limit = document.train_class(onward.train_class).waits_for.get(feeder.train_class, usual)
    return (
        document.rules.transfer_s if connection.transfer_s is None else connection.transfer_s,
        limit if connection.max_wait_s is None else connection.max_wait_s,
    )


def suggested(document: Document, timetable: Timetable, stations: Collection[str], within_s: float) -> list[Connection]:
    """For each arrival, the first train of another class that goes on to stops which the feeder does not serve."""
    visits: dict[str, list[tuple[Train, int]]] = {}
    for train in (each for each in timetable.trains if not document.train_class(each.train_class).freight):
        for n, call in enumerate(train.calls):
            if call.station in stations and not call.passes:
                visits.setdefault(call.station, []).append((train, n))
    known, found = {(each.station, each.feeder, each.onward) for each in timetable.connections}, []
    for station, own in visits.items():
        leaving = sorted(
            (each for each in own if each[1] < len(each[0].calls) - 1), key=lambda e: e[0].calls[e[1]].last
        )
        times = [train.calls[n].last for train, n in leaving]
        for feeder, n in (each for each in own if each[1]):
            arrives, behind = feeder.calls[n].first, {call.station for call in feeder.calls[:n]}
            served = {call.station for call in feeder.calls if not call.passes}
            for onward, m in leaving[
                bisect_left(times, arrives + document.rules.transfer_s) : bisect_right(times, arrives + within_s)
            ]:
                ahead = onward.calls[m + 1 :]
                useful = any(not call.passes and call.station not in served for call in ahead)
                if (
                    useful
                    and onward.train_class != feeder.train_class
                    and onward.days & feeder.days
                    and behind.isdisjoint(c.station for c in ahead)
                ):
                    found += [Connection(station, feeder.key, onward.key)] * (
                        (station, feeder.key, onward.key) not in known
                    )
                    break
    return found
