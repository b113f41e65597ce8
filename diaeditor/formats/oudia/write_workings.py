"""Words a timetable's turnarounds as OuDiaSecond's operations.

The program joins a set to the next train on its track. Where that would find another train, or none, the set goes
"to the depot" under a code, and comes out under the same code.
"""

from collections.abc import Callable
from typing import NamedTuple

from diaeditor.formats.oudia.blocks import time_text
from diaeditor.formats.oudia.record import SAME_TRAIN, Operation
from diaeditor.model.clock import DAY
from diaeditor.model.timetable import Timetable, Turnaround
from diaeditor.model.train import Train
from diaeditor.model.workings import Joint, JointKind, joints

DAY_STARTS = 3 * 3600
FROM_TRAIN, TO_TRAIN = f"{Operation.CONNECT}/$", f"{Operation.CONNECT}/$0"
TO_NEXT_PART = f"{Operation.CONNECT}/${SAME_TRAIN}"

TrainCall = tuple[int, int]  # a train's key, and the index of a call


class _Stand(NamedTuple):
    """A set between two trains. Times count from the start of the operating day."""

    start: int
    end: int
    arrival: TrainCall
    departure: TrainCall


class Workings:
    def __init__(self, timetable: Timetable, own_track: Callable[[Train, int], int]) -> None:
        """`own_track` is the place of a call's track, were it not for the turnarounds."""
        self._trains, self._own_track = timetable.by_key, own_track
        self.tracks: dict[TrainCall, int] = {}  # of departures that take the track on which their set arrived
        self._sets_in: dict[TrainCall, list[str]] = {}
        self._sets_out: dict[TrainCall, list[str]] = {}
        self._codes = 0
        on_track: dict[tuple[str, int], list[_Stand]] = {}
        for link, joint in joints(timetable):
            stand = self._stand(link, joint)
            if place := self._place(link, joint, stand):
                on_track.setdefault(place, []).append(stand)
            else:
                self._by_code(stand)
        for stands in on_track.values():
            taken_until = -1
            for stand in sorted(stands):
                if stand.start > taken_until:
                    self._add(stand, TO_TRAIN, FROM_TRAIN)
                    taken_until = stand.end
                else:
                    self._by_code(stand)

    def _stand(self, link: Turnaround, joint: Joint) -> _Stand:
        start = (self._trains[link.arriving].calls[joint.arriving_call].first - DAY_STARTS) % DAY
        ends = (link.arriving, joint.arriving_call), (link.departing, joint.departing_call)
        return _Stand(start, start + joint.gap_s, *ends)

    def _place(self, link: Turnaround, joint: Joint, stand: _Stand) -> tuple[str, int] | None:
        """The station and track on which the set stays, if it does so within one operating day."""
        if link.shunted or not stand.start <= stand.end < DAY:
            return None
        departing = self._trains[link.departing]
        call = departing.calls[joint.departing_call]
        track = self._own_track(self._trains[link.arriving], joint.arriving_call)
        if call.track is None and joint.kind is not JointKind.COUPLE:
            self.tracks.setdefault(stand.departure, track)
        leaves_from = self.tracks.get(stand.departure, self._own_track(departing, joint.departing_call))
        return (call.station, track) if leaves_from == track else None

    def _by_code(self, stand: _Stand) -> None:
        self._codes += 1
        went, came = time_text(stand.start + DAY_STARTS), time_text(stand.end + DAY_STARTS)
        self._add(stand, f"{Operation.DEPOT}/{went}$L{self._codes}", f"{Operation.DEPOT}/{came}$L{self._codes}/")

    def _add(self, stand: _Stand, goes_to: str, comes_from: str) -> None:
        self._sets_out.setdefault(stand.arrival, []).append(goes_to)
        self._sets_in.setdefault(stand.departure, []).append(comes_from)

    def before(self, train: Train, index: int, key: str) -> dict[str, str]:
        """The values for a call's key that ends in B: where its set comes from, and the sets coupled to it."""
        call, sets = train.calls[index], list(self._sets_in.get((train.key, index), ()))
        own = [sets.pop(0) if sets else f"{Operation.DEPOT}/{time_text(call.first)}$/"] if index == 0 else []
        return _with_portions(key, own, f"{Operation.COUPLE}/0${time_text(call.last)}", sets)

    def after(self, train: Train, index: int, key: str) -> dict[str, str]:
        """Likewise for A: the sets that are uncoupled, and where its own goes."""
        call, sets = train.calls[index], list(self._sets_out.get((train.key, index), ()))
        is_last = index == len(train.calls) - 1
        own = [sets.pop(0) if sets else f"{Operation.DEPOT}/{time_text(call.last)}$"] if is_last else []
        return _with_portions(key, own, f"{Operation.UNCOUPLE}/0$1/{time_text(call.first)}", sets)


def _with_portions(key: str, own: list[str], operation: str, portions: list[str]) -> dict[str, str]:
    """Each portion has a key of its own, named after the place of its operation in the list."""
    side, operations = key[-1], [operation] * len(portions)
    items, first = (own + operations, len(own)) if side == "B" else (operations + own, 0)
    return {key: ",".join(items)} | {f"{key}.{n}{side}": text for n, text in enumerate(portions, first)}
