"""Finds the few trains that an edited train could meet, so that a recheck can ignore the rest."""

from collections.abc import Iterable, Mapping

import numpy as np

from diaeditor.engine.occupation import Occupation
from diaeditor.engine.rules import event_claims
from diaeditor.engine.stack import Stack
from diaeditor.model.arrays import spread
from diaeditor.model.clock import DAY

_MARGIN_S = 1
_MOST_OUTDATED = 100  # trains; with more, the table of all trains is made anew


class _Presences:
    """For each point of some trains: the time in which it claims anything there, or on the legs either side."""

    def __init__(self, trains: list[Occupation]) -> None:
        layout = trains[0].layout
        stack = Stack(layout, trains)
        legs = stack.leg_spans()
        start, end = np.minimum(stack.track_from, legs.start), np.maximum(stack.track_to, legs.end)
        # An opposing train's leg begins where this one's ends, so a single-track leg counts at both its stations.
        off_single = np.flatnonzero(layout.single[stack.way_in])
        start[off_single] = np.minimum(start[off_single], legs.start[off_single - 1])
        end[off_single] = np.maximum(end[off_single], legs.end[off_single - 1])
        end += event_claims.longest_gap_s(layout)

        by_station = np.argsort(stack.station, kind="stable")
        self.station, self.key = stack.station[by_station], stack.key[by_station]
        self.start, self.end = start[by_station] - _MARGIN_S, end[by_station] + _MARGIN_S

    def meeting(self, others: "_Presences", key: int) -> list[int]:
        """Those of these trains that come near the one of `others` with this key, at some time of day."""
        visits = np.flatnonzero(others.key == key)
        first, after_last = (np.searchsorted(self.station, others.station[visits], side) for side in ("left", "right"))
        visit, place = spread(after_last - first)
        theirs, ours = visits[visit], first[visit] + place
        # They overlap on some day if ours ends, after theirs starts, within the two lengths together.
        ends_after_s = self.end[ours] - others.start[theirs]
        ends_after_s -= np.floor(ends_after_s / DAY) * DAY
        overlap = ends_after_s <= (others.end[theirs] - others.start[theirs]) + (self.end[ours] - self.start[ours])
        return list(self.key[ours[overlap]].tolist())


class NearbyIndex:
    """One table of all trains serves for many edits. Those that were edited since are looked at beside it."""

    def __init__(self) -> None:
        self._all: _Presences | None = None
        self._outdated: set[int] = set()

    def outdate(self, keys: Iterable[int]) -> None:
        """These trains are new, changed or gone."""
        self._outdated.update(keys)

    def around(self, changed: list[int], occupations: Mapping[int, Occupation]) -> set[int]:
        """The changed trains, and all that come near one of them at some time of day."""
        if self._all is None or len(self._outdated) > _MOST_OUTDATED:
            self._all, self._outdated = _Presences(list(occupations.values())), set()
        edited = _Presences([occupations[key] for key in self._outdated.union(changed) if key in occupations])
        near = set(changed)
        for key in changed:
            near.update(set(self._all.meeting(edited, key)) - self._outdated, edited.meeting(edited, key))
        return near
