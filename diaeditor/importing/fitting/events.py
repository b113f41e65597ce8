"""Every arrival and departure of a timetable, with the time that it would have if its train ran alone."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from diaeditor.engine.rules import station_tracks
from diaeditor.engine.stack import Stack
from diaeditor.importing.fitting.groups import by_row
from diaeditor.importing.fitting.pace import usual_runs
from diaeditor.importing.fitting.spans import Spans
from diaeditor.importing.fitting.time_windows import UNBOUNDED_S, TimeWindows
from diaeditor.model.arrays import Bools, Ints
from diaeditor.model.encodings import Event
from diaeditor.model.railway import ClassFacts, TrafficKind
from diaeditor.model.timetable import Timetable

_SLOWEST_SHARE = 1.25  # of the usual time: what a run takes beyond this is spent standing at the stop where it ends
_LEAST_DWELL_S = 30
# A timetable for passengers leaves out stops that are only for crossing. One is fitted only where the train's own time
# shows it: the run is so much slower than the quickest of so many. It lasts no more than that much beyond the loss.
_SHOWN_WAIT_S, _COMPARED_RUNS = 60, 5


class Events:
    """They are numbered by `Event`, from the rows of the stack."""

    def __init__(self, stack: Stack, spans: Spans, timetable: Timetable, facts: Mapping[str, ClassFacts]) -> None:
        self.layout, self.stack, self.spans = stack.layout, stack, spans
        # By row.
        self.stated_stop: Bools = stack.stops & ~stack.estimated
        ranks = [self.layout.classes[train.train_class].rank or 0 for train in timetable.trains]
        self.rank: Ints = np.array(ranks)[stack.owner]
        # Whether a train can stand there while another overtakes or crosses it.
        may_have_waited = partial(station_tracks.may_have_waited, self.layout)
        self.has_loop: Bools = by_row(may_have_waited, stack.station, stack.way_in, stack.way)
        self.may_stop = self.stated_stop.copy()
        # By event. A stated time is its own wish.
        self.wishes: Ints = np.column_stack([stack.arr, stack.dep]).round().astype(np.int64).ravel()
        self.windows = self._opened(timetable, facts)  # what each train's own running allows

    def _opened(self, timetable: Timetable, facts: Mapping[str, ClassFacts]) -> TimeWindows:
        """Give the events that are not stated their wishes and windows, and say where trains may wait."""
        spans, usual = self.spans, usual_runs(self.stack, self.spans, timetable, facts)
        legs, span = spans.legs, spans.legs.group
        all_usual_s = legs.sums(usual.usual_s)
        run_s = np.where(spans.open_arrival, np.minimum(spans.run_s, _SLOWEST_SHARE * all_usual_s), spans.run_s)
        wished_s = usual.usual_s * run_s[span] / all_usual_s[span]
        least_s = np.floor(np.minimum(usual.quickest_s, 0.95 * wished_s)).astype(np.int64)

        # At the end of each leg.
        wished = spans.leaves[span] + legs.running(np.add, wished_s).round().astype(np.int64)
        soonest = spans.leaves[span] + legs.running(np.add, least_s)
        spare_s = spans.ends_by - np.minimum(spans.dwell_s, _LEAST_DWELL_S) - soonest[legs.lasts]
        reached = spans.leg_rows + 1
        is_inner = reached < spans.last[span]
        earliest, latest = self.wishes.copy(), self.wishes.copy()
        for event, is_open in (
            (Event.arrival(reached), is_inner | spans.open_arrival[span]),
            (Event.departure(reached), is_inner),
        ):
            for times, at_ends in ((self.wishes, wished), (earliest, soonest), (latest, soonest + spare_s[span])):
                times[event[is_open]] = at_ends[is_open]

        lost_s = (spans.run_s - all_usual_s).round().astype(np.int64)
        is_freight = np.array([facts[each.train_class].traffic is TrafficKind.FREIGHT for each in timetable.trains])
        may_wait = (lost_s >= _SHOWN_WAIT_S) & (usual.compared_runs >= _COMPARED_RUNS) & ~is_freight[spans.owner]
        inner, inner_span = reached[is_inner], span[is_inner]
        self.may_stop[inner] = may_wait[inner_span] & self.has_loop[inner]

        least_step_s, most_step_s = np.full(len(earliest), -UNBOUNDED_S), np.full(len(earliest), UNBOUNDED_S)
        is_estimated = spans.has_estimates[span]
        least_step_s[Event.departure(spans.leg_rows[is_estimated])] = least_s[is_estimated]
        least_step_s[Event.arrival(inner)] = 0
        most_step_s[Event.arrival(inner)] = np.where(self.may_stop[inner], lost_s[inner_span] + _SHOWN_WAIT_S, 0)
        return TimeWindows(earliest, latest, least_step_s, most_step_s)
