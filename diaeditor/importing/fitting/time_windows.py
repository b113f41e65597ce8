"""Events whose times are bound by least gaps: a simple temporal network (Dechter, Meiri and Pearl, 1991).

The window of each event is kept exact, so any time in it can be part of a solution.
"""

from array import array
from collections.abc import Iterable, Sequence
from copy import copy
from itertools import chain
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from diaeditor.model.arrays import Ints

# An earlier event, a later one, and the least seconds between them. Negative seconds allow the later so much before.
# A plain tuple, since a day's timetable has a million.
Gap = tuple[int, int, int]
_Neighbours = tuple[tuple[int, int], ...]  # other events, and the gap to each
_Seconds: TypeAlias = "array[int]"  # by event: nearly as quick to read as a list, and numpy takes it as it is
_Change = tuple[_Seconds, int, int]  # bounds, an event, and the bound that it had

UNBOUNDED_S = 10**9


class TimeWindows:
    """Most gaps lie between an event and the next in number, a train's own. Those are held apart, as steps.

    >>> windows = TimeWindows([0, 0, 600], [0, 600, 600])
    >>> windows.add([(0, 1, 200), (1, 2, 250)]), windows.earliest[1], windows.latest[1]
    (True, 200, 350)
    >>> windows.add([(0, 1, 300), (1, 2, 301)]), windows.earliest[1]
    (False, 200)
    """

    def __init__(
        self,
        earliest: ArrayLike,
        latest: ArrayLike,
        least_step_s: ArrayLike = -UNBOUNDED_S,
        most_step_s: ArrayLike = UNBOUNDED_S,
    ) -> None:
        """The windows must be exact for the steps already. The last event's step is unbounded."""
        columns = np.broadcast_arrays(earliest, latest, least_step_s, most_step_s)
        self.earliest, self.latest, self._least_step_s, self._most_step_s = (
            array("q", column.astype(np.int64).tobytes()) for column in columns
        )
        self._after: list[_Neighbours] = [()] * len(self.earliest)  # each event's later ones, by the added gaps
        self._before: list[_Neighbours] = [()] * len(self.earliest)
        self._gaps: list[Gap] = []

    def copy(self) -> "TimeWindows":
        copied = copy(self)
        copied.earliest, copied.latest, copied._gaps = self.earliest[:], self.latest[:], self._gaps.copy()
        copied._after, copied._before = self._after.copy(), self._before.copy()
        copied._most_step_s = self._most_step_s[:]
        return copied

    def reopened(self, events: Sequence[int], original: "TimeWindows") -> "TimeWindows":
        """A copy without the gaps of these events. No other event's window may have been narrowed by those."""
        copied, freed = self.copy(), set(events)
        for event in events:
            copied.earliest[event], copied.latest[event] = original.earliest[event], original.latest[event]
            copied._after[event] = copied._before[event] = ()
        copied._gaps = [gap for gap in self._gaps if gap[0] not in freed and gap[1] not in freed]
        return copied

    def bounds(self) -> tuple[Ints, Ints]:
        """`earliest` and `latest` as they are now."""
        return np.array(self.earliest, np.int64), np.array(self.latest, np.int64)

    def gaps(self) -> tuple[Ints, Ints, Ints]:
        """Those that were added, and did not hold already; by column."""
        earlier, later, seconds = np.fromiter(chain.from_iterable(self._gaps), np.int64).reshape(-1, 3).T
        return earlier, later, seconds

    def add(self, gaps: Iterable[Gap]) -> bool:
        """Add all of them, or none if no times could then keep every gap."""
        earliest, latest, after, before = self.earliest, self.latest, self._after, self._before
        added: list[Gap] = []
        changes: list[_Change] = []
        for gap in gaps:
            earlier, later, seconds = gap
            if latest[earlier] + seconds <= earliest[later]:
                continue  # it holds whatever happens
            narrows = earliest[earlier] + seconds > earliest[later] or latest[later] - seconds < latest[earlier]
            if narrows and not self._narrow(earlier, later, seconds, changes):
                _undo(changes)
                for one, other, _ in added:
                    after[one], before[other] = after[one][:-1], before[other][:-1]
                return False
            after[earlier] += ((later, seconds),)
            before[later] += ((earlier, seconds),)
            added.append(gap)
        self._gaps += added
        return True

    def limit_steps(self, events: Ints, most_s: Ints) -> None:
        """In turn and wherever it can be done, let no more than these seconds pass from each event to the next."""
        earliest, latest, most_step_s = self.earliest, self.latest, self._most_step_s
        for event, seconds in zip(events.tolist(), most_s.tolist(), strict=True):
            if earliest[event] + seconds < earliest[event + 1] or latest[event] + seconds < latest[event + 1]:
                changes: list[_Change] = []
                if not self._narrow(event + 1, event, -seconds, changes):
                    _undo(changes)
                    continue
            if seconds < most_step_s[event]:
                most_step_s[event] = seconds

    def _narrow(self, earlier: int, later: int, seconds: int, changes: list[_Change]) -> bool:
        """Make the windows exact for one more gap. False if an event is left no time, or must follow itself."""
        earliest, latest, least_s, most_s = self.earliest, self.latest, self._least_step_s, self._most_step_s
        pushes = [(later, earliest[earlier] + seconds)]
        for event, time in pushes:
            if time > earliest[event]:
                if time > latest[event] or event == earlier:
                    return False
                changes.append((earliest, event, earliest[event]))
                earliest[event] = time
                if least_s[event] > -UNBOUNDED_S:
                    pushes.append((event + 1, time + least_s[event]))
                if time - most_s[event - 1] > earliest[event - 1]:
                    pushes.append((event - 1, time - most_s[event - 1]))
                for other, gap_s in self._after[event]:
                    pushes.append((other, time + gap_s))
        pulls = [(earlier, latest[later] - seconds)]
        for event, time in pulls:
            if time < latest[event]:
                if time < earliest[event] or event == later:
                    return False
                changes.append((latest, event, latest[event]))
                latest[event] = time
                if most_s[event] < UNBOUNDED_S:
                    pulls.append((event + 1, time + most_s[event]))
                if time - least_s[event - 1] < latest[event - 1]:
                    pulls.append((event - 1, time - least_s[event - 1]))
                for other, gap_s in self._before[event]:
                    pulls.append((other, time - gap_s))
        return True

    def solution(self, wishes: ArrayLike) -> Ints:
        """Times that keep every gap, near the wishes. Two events that are too close each give way by half.

        >>> windows = TimeWindows([0, 0], [600, 600])
        >>> windows.add([(0, 1, 180)]), windows.solution([300, 400]).tolist()
        (True, [260, 440])
        """
        start = np.clip(wishes, *self.bounds())
        steps = np.arange(len(start) - 1)
        least_s, most_s = (np.array(each, np.int64)[:-1] for each in (self._least_step_s, self._most_step_s))
        every = zip(self.gaps(), (steps, steps + 1, least_s), (steps + 1, steps, -most_s), strict=True)
        earlier, later, seconds = map(np.concatenate, every)
        bounded = seconds > -UNBOUNDED_S
        earlier, later, seconds = earlier[bounded], later[bounded], seconds[bounded]
        # Both are solutions, and so is their mean, rounded down.
        return (_pushed(start, earlier, later, seconds) - _pushed(-start, later, earlier, seconds)) // 2


def _undo(changes: list[_Change]) -> None:
    for bounds, event, old in reversed(changes):
        bounds[event] = old


def _pushed(start: Ints, earlier: Ints, later: Ints, seconds: Ints) -> Ints:
    """The least times, none below `start`, that keep these gaps."""
    times, in_doubt = start.copy(), np.arange(len(earlier))
    while len(broken := in_doubt[times[earlier[in_doubt]] + seconds[in_doubt] > times[later[in_doubt]]]):
        np.maximum.at(times, later[broken], times[earlier[broken]] + seconds[broken])
        has_moved = np.zeros(len(times), dtype=bool)
        has_moved[later[broken]] = True
        in_doubt = np.flatnonzero(has_moved[earlier])
    return times
