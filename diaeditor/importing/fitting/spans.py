"""The trains' runs from one stated time to the next."""

from collections.abc import Mapping

import numpy as np

from diaeditor.engine.leeway import timed_spans
from diaeditor.engine.stack import Stack
from diaeditor.importing.fitting.groups import Groups
from diaeditor.model.arrays import Bools, Ints
from diaeditor.model.clock import DAY
from diaeditor.model.railway import ClassFacts
from diaeditor.model.route import NO_CALL, Route
from diaeditor.model.timetable import Timetable


class Spans:
    """Arrays with an entry for each, in the order of the stack's rows."""

    def __init__(self, stack: Stack, timetable: Timetable, facts: Mapping[str, ClassFacts]) -> None:
        self.call_of_row: Ints = np.concatenate([each.route.call for each in stack.occupations])
        as_one = Route(stack.station, stack.arr, stack.dep, stack.stops, stack.estimated, self.call_of_row, stack.way)
        ends = np.array(timed_spans(as_one, stack.way_in), dtype=np.int64).reshape(-1, 2)
        self.first: Ints = ends[:, 0]  # rows of the stack
        self.last: Ints = ends[:, 1]
        self.owner: Ints = stack.owner[self.first]
        self.legs = Groups(self.last - self.first)
        self.leg_rows: Ints = self.legs.counted_from(self.first)

        # Only the departure from `last` is stated.
        self.open_arrival: Bools = _lacks_arrival(timetable, self.owner, self.call_of_row[self.last])
        self.has_estimates: Bools = self.open_arrival | (self.legs.sizes > 1)
        self.leaves: Ints = stack.dep[self.first].round().astype(np.int64)
        leaves_last = np.maximum(_first_to_leave(stack, timetable)[self.last], self.leaves)
        # The stated time at `last`.
        self.ends_by: Ints = np.where(self.open_arrival, leaves_last, stack.arr[self.last].round().astype(np.int64))
        usual_dwell_s = np.array([facts[train.train_class].dwell_s for train in timetable.trains])[self.owner]
        dwell_s = np.minimum(usual_dwell_s, (self.ends_by - self.leaves) / 4).round().astype(np.int64)
        self.dwell_s: Ints = np.where(self.open_arrival, dwell_s, 0)  # expected at `last`
        self.run_s: Ints = self.ends_by - self.dwell_s - self.leaves

    def __len__(self) -> int:
        return len(self.first)


def _lacks_arrival(timetable: Timetable, owner: Ints, call: Ints) -> Bools:
    """Whether each of these calls is a stop on the way whose arrival is not stated."""
    counts = np.array([len(train.calls) for train in timetable.trains])
    lacks = [
        not (each.passes or each.estimated) and (each.arr is None or each.arr_estimated)
        for train in timetable.trains
        for each in train.calls
    ]
    is_on_the_way = (call != NO_CALL) & (call < counts[owner] - 1)
    return np.asarray(is_on_the_way & np.array(lacks, dtype=bool)[(np.cumsum(counts) - counts)[owner] + call])


def _first_to_leave(stack: Stack, timetable: Timetable) -> Ints:
    """By row: the departure, or that of a portion which divides from the train there and leaves before it."""
    own = stack.dep.round().astype(np.int64)
    first, first_row = own.copy(), 0
    for train in stack.occupations:
        for hauled in train.route.hauled:
            row = first_row + hauled.last
            key = stack.layout.network.stations[stack.station[row]].key
            for call in timetable.by_key[hauled.portion.key].calls:
                if call.station == key and (ahead_s := (own[row] - call.last) % DAY) < DAY // 2:
                    first[row] = min(first[row], own[row] - ahead_s)
        first_row += len(train.route.way)
    return first
