"""Pulls a train that is being placed to the nearest position without a conflict."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt

from diaeditor.model.timetable import Train
from diaeditor.planning.free_shifts import Blocked, blocked_shifts
from diaeditor.ui.canvas.tool import Pointer
from diaeditor.ui.live_check import LiveCheck

_REACH_PX = 12


class Magnet:
    """It pulls from near the edge of a blocked band only, so a train can still be put squarely on another.

    Shift pulls from anywhere, and Alt not at all.
    """

    def __init__(self, live: LiveCheck) -> None:
        self.live, self.enabled = live, True
        self.blocked: Blocked | None = None
        self._turn = 0

    def prepare(self, trains: Sequence[Train], ready: Callable[[], None]) -> None:
        """Ask the engine where these trains would fit; until it answers there is no pull."""
        self.release()
        turn = self._turn

        def take(blocked: Blocked | None) -> None:
            if turn == self._turn:
                self.blocked = blocked
                ready()

        self.live.ask(take, blocked_shifts, list(trains))

    def release(self) -> None:
        self.blocked = None
        self._turn += 1

    def pulled(self, shift: int, pointer: Pointer) -> int:
        off = pointer.keys & Qt.KeyboardModifier.AltModifier or not (self.enabled or pointer.shift)
        if off or self.blocked is None or (band := self.blocked.holding(shift)) is None:
            return shift
        free = self.blocked.nearest(shift, min(pointer.step_s, 60))
        inside = min(shift - band[0], band[1] - shift)
        near = (
            inside <= (band[1] - band[0]) / 3
            and free is not None
            and abs(free - shift) * pointer.frame.per_second <= _REACH_PX
        )
        return free if free is not None and (near or pointer.shift) else shift
