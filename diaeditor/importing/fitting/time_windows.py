"""Events whose times are bound by least gaps: a simple temporal network (Dechter, Meiri and Pearl, 1991).

The window of each event is kept exact, so any time in it can be part of a solution.
"""

from collections.abc import Iterable, Sequence
from itertools import chain

import numpy as np

from diaeditor.model.arrays import Ints

# An earlier event, a later one, and the least seconds between them. Negative seconds allow the later so much before.
# A plain tuple, since a day's timetable has a million.
Gap = tuple[int, int, int]
_Neighbours = tuple[tuple[int, int], ...]  # other events, and the gap to each


class TimeWindows:
    """
    >>> windows = TimeWindows([0, 0, 600], [0, 600, 600])
    >>> windows.add([(0, 1, 200), (1, 2, 250)]), windows.earliest[1], windows.latest[1]
    (True, 200, 350)
    >>> windows.add([(0, 1, 300), (1, 2, 301)]), windows.earliest[1]
    (False, 200)
    """

    def __init__(self, earliest: list[int], latest: list[int], kept_gaps: Sequence[Gap] = ()) -> None:
        """The windows must be exact for `kept_gaps` already."""
        self.earliest, self.latest = earliest, latest
        self.after: list[_Neighbours] = [()] * len(earliest)  # each event's later ones
        self.before: list[_Neighbours] = [()] * len(earliest)
        self._gaps = list(kept_gaps)
        for earlier, later, seconds in kept_gaps:
            self.after[earlier] += ((later, seconds),)
            self.before[later] += ((earlier, seconds),)

    def copy(self) -> "TimeWindows":
        copied = TimeWindows(self.earliest.copy(), self.latest.copy())
        copied.after, copied.before, copied._gaps = self.after.copy(), self.before.copy(), self._gaps.copy()
        return copied

    def gaps(self) -> tuple[Ints, Ints, Ints]:
        """All that are kept, by column."""
        earlier, later, seconds = np.fromiter(chain.from_iterable(self._gaps), np.int64).reshape(-1, 3).T
        return earlier, later, seconds

    def allows_each(self, gaps: Iterable[Gap]) -> bool:
        """Whether each of them alone could be added."""
        earliest, latest = self.earliest, self.latest
        return all(earliest[earlier] + seconds <= latest[later] for earlier, later, seconds in gaps)

    def add(self, gaps: Iterable[Gap]) -> bool:
        """Add all of them, or none if no times could then keep every gap."""
        earliest, latest, after, before = self.earliest, self.latest, self.after, self.before
        added: list[Gap] = []
        changes: list[tuple[list[int], int, int]] = []
        for gap in gaps:
            earlier, later, seconds = gap
            if latest[earlier] + seconds <= earliest[later]:
                continue  # it holds whatever happens
            after[earlier] += ((later, seconds),)
            before[later] += ((earlier, seconds),)
            added.append(gap)
            narrows = earliest[earlier] + seconds > earliest[later] or latest[later] - seconds < latest[earlier]
            if narrows and not self._narrow(earlier, later, changes):
                for bounds, event, old in reversed(changes):
                    bounds[event] = old
                for one, other, _ in added:
                    after[one], before[other] = after[one][:-1], before[other][:-1]
                return False
        self._gaps += added
        return True

    def _narrow(self, earlier: int, later: int, changes: list[tuple[list[int], int, int]]) -> bool:
        earliest, latest = self.earliest, self.latest
        moved = [earlier]
        for event in moved:
            for other, seconds in self.after[event]:
                if earliest[event] + seconds > earliest[other]:
                    changes.append((earliest, other, earliest[other]))
                    earliest[other] = earliest[event] + seconds
                    if earliest[other] > latest[other] or other == earlier:  # the latter: it must follow itself
                        return False
                    moved.append(other)
        moved = [later]
        for event in moved:
            for other, seconds in self.before[event]:
                if latest[event] - seconds < latest[other]:
                    changes.append((latest, other, latest[other]))
                    latest[other] = latest[event] - seconds
                    if earliest[other] > latest[other] or other == later:
                        return False
                    moved.append(other)
        return True

    def solution(self, wishes: Sequence[int]) -> list[int]:
        """Times that keep every gap, near the wishes. Two events that are too close each give way by half.

        >>> windows = TimeWindows([0, 0], [600, 600])
        >>> windows.add([(0, 1, 180)]), windows.solution([300, 400])
        (True, [260, 440])
        """
        start = np.clip(wishes, self.earliest, self.latest)
        earlier, later, seconds = self.gaps()
        too_close = start[earlier] + seconds > start[later]
        pushed_later = _pushed(start, earlier[too_close], self.after)
        pulled_earlier = _pushed(-start, later[too_close], self.before)
        # Both are solutions, and so is their mean, rounded down.
        return [(late - early) // 2 for late, early in zip(pushed_later, pulled_earlier, strict=True)]


def _pushed(start: Ints, pushing: Ints, gaps: list[_Neighbours]) -> list[int]:
    """The least times, none below `start`, that keep these gaps. At the start, only those of `pushing` are broken."""
    pushing = np.unique(pushing)
    times: list[int] = start.tolist()
    moved = pushing[np.argsort(start[pushing])].tolist()
    for event in moved:
        for other, seconds in gaps[event]:
            if times[event] + seconds > times[other]:
                times[other] = times[event] + seconds
                moved.append(other)
    return times
