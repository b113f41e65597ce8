"""A drawn timetable as a graph through which delay flows, with every order kept. Many days go through it at once.

An event is as late as its train's event before it, less what the train has in hand; and as late as each event that
it waits for, less the buffer between them. docs/reference/elasticity.md says what this leaves out.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from diaeditor._i18n import tr
from diaeditor.engine.capacity.query import Query
from diaeditor.model.arrays import Floats, Ints, spread
from diaeditor.model.coupling import formation_of
from diaeditor.model.document import Document
from diaeditor.model.encodings import Days, Way
from diaeditor.model.errors import InputError
from diaeditor.model.route import Network
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Train
from diaeditor.model.train_edits import delete_trains
from diaeditor.studies.delay_buffers import buffers_of
from diaeditor.studies.delay_events import DayEvents

Delays = NDArray[np.float32]  # seconds, by the `place` of each event and by day


class DelayGraph:
    """The events lie in layers, each of which depends only on those before it and is worked out in one go."""

    def __init__(self, document: Document, timetable: Timetable) -> None:
        self.events = DayEvents(document, timetable)
        rank = np.argsort(np.argsort(self.events.time, kind="stable"))  # of each event, in the order of time
        buffers = buffers_of(self.events)
        # A buffer that points back in time stands for a conflict in the plan, and passes on nothing.
        self.buffers = buffers.where(rank[buffers.ahead] < rank[buffers.behind])

        in_hand_s = self.events.in_hand_s()
        layer = self._layer_by_event(rank, continuing=np.flatnonzero(np.isfinite(in_hand_s)))
        in_order = np.argsort(layer, kind="stable")
        self.place: Ints = np.argsort(in_order)  # of each event, among the rows of `Delays`
        self._layer_starts: list[int] = np.searchsorted(layer[in_order], np.arange(layer.max() + 2)).tolist()
        self._batches_by_layer = self._batched_buffers(layer)
        # By place: that of the train's event before, or its own if it depends on none.
        self._previous = self.place[np.where(np.isfinite(in_hand_s[in_order]), in_order - 1, in_order)]
        self._in_hand_s = in_hand_s[in_order].astype(np.float32)[:, None]

    def _layer_by_event(self, rank: Ints, continuing: Ints) -> Ints:
        """The longest chain of events that leads to each. Those `continuing` depend on their train's event before."""
        causes, effects = np.append(continuing - 1, self.buffers.ahead), np.append(continuing, self.buffers.behind)
        by_time = np.argsort(rank[effects], kind="stable")
        layer = [0] * len(rank)
        for cause, effect in zip(causes[by_time].tolist(), effects[by_time].tolist(), strict=True):
            if layer[effect] <= layer[cause]:
                layer[effect] = layer[cause] + 1
        return np.array(layer)

    def _batched_buffers(self, layer: Ints) -> dict[int, list[Ints]]:
        """The buffers into each layer. Those into one event go in separate batches, so that none writes it twice."""
        places = self.place[self.buffers.behind]
        by_place = np.argsort(places, kind="stable")
        _, buffers_into_each = np.unique(places, return_counts=True)
        _, turn = spread(buffers_into_each)
        batch_number = layer[self.buffers.behind[by_place]] * (turn.max(initial=0) + 1) + turn
        by_batch = by_place[np.argsort(batch_number, kind="stable")]

        batches: dict[int, list[Ints]] = {}
        for batch in np.split(by_batch, np.flatnonzero(np.diff(np.sort(batch_number))) + 1):
            if len(batch):
                batches.setdefault(int(layer[self.buffers.behind[batch[0]]]), []).append(batch)
        return batches

    def in_hand_s(self, place: int) -> float:
        """What a train that was on time makes good on the way to this event."""
        seconds = self._in_hand_s[place, 0]
        return float(seconds) if np.isfinite(seconds) else 0

    def calm(self, days: int) -> Delays:
        """Days on which nothing is late."""
        return np.zeros((len(self.place), days), dtype=np.float32)

    def propagate(self, delays: Delays, spacing: float = 1) -> Floats:
        """Turn what is added at each event into its delay, in place. Returns the delay that each buffer passed on.

        `spacing` scales the buffers that would shrink if more trains ran.
        """
        buffers = self.buffers
        ahead, behind = self.place[buffers.ahead], self.place[buffers.behind]
        spare_s = (buffers.spare_s * np.where(buffers.shrinks, spacing, 1)).astype(np.float32)[:, None]
        has_limit = np.isfinite(buffers.limit_s)
        passed_s = np.zeros(len(ahead))
        for layer, (start, end) in enumerate(pairwise(self._layer_starts[1:]), 1):
            self._carry_on(delays, start, end)
            for batch in self._batches_by_layer.get(layer, ()):
                # The arithmetic is in place, because fresh memory costs more than it does.
                late, own = delays[ahead[batch]], delays[behind[batch]]
                if has_limit[batch].any():
                    late[late > buffers.limit_s[batch, None]] = 0
                late -= spare_s[batch]
                np.maximum(late, own, out=late)
                delays[behind[batch]] = late
                passed_s[batch] = np.subtract(late, own, out=own).sum(axis=1)
        return passed_s

    def propagate_alone(self, delays: Delays) -> None:
        """As `propagate`, if no train hindered another."""
        for start, end in pairwise(self._layer_starts[1:]):
            self._carry_on(delays, start, end)

    def _carry_on(self, delays: Delays, start: int, end: int) -> None:
        """Give the events of one layer the delay that their own trains bring along."""
        own, previous = delays[start:end], self._previous[start:end]
        carried = delays[previous] - self._in_hand_s[start:end]
        carried[previous == np.arange(start, end)] = 0
        own += carried
        np.maximum(own, 0, out=own)


def graph_of(document: Document, index: int, queries: Sequence[Query] = (), day: int | None = None) -> DelayGraph:
    """The trains of one day, by default the busiest, that run on the queries' line or corridor, or anywhere."""
    timetable = document.timetables[index]
    trains = _trains_on(Network(document), timetable, queries)
    if day is None:
        trains_by_day = [sum(Days.includes(train.days, each) for train in trains) for each in Days.members(Days.DAILY)]
        day = int(np.argmax(trains_by_day))
    keys = {train.key for train in trains if Days.includes(train.days, day)}
    if not keys:
        raise InputError(tr("No trains run here in these hours."))
    keys |= {key for key in formation_of(timetable, keys) if Days.includes(timetable.by_key[key].days, day)}
    return DelayGraph(document, delete_trains(timetable, timetable.by_key.keys() - keys))


def _trains_on(network: Network, timetable: Timetable, queries: Sequence[Query]) -> list[Train]:
    links = set() if queries else set(range(len(network.links)))
    for query in queries:
        first, last = query.between if query.corridor and query.between else (0, None)
        links.update(network.links_of(query.line)[first:last])
    return [train for train in timetable.trains if not links.isdisjoint(Way.link(network.route(train).way).tolist())]
