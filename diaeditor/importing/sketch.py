"""A file's stated times as plain lines, which can be drawn before anything is routed or inferred."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from diaeditor.formats.draft import Draft
from diaeditor.model.arrays import Floats
from diaeditor.model.classes import TrainClass
from diaeditor.model.clock import DAY

_LONGEST_STEP_S = DAY // 2  # a longer one is a time that is out of order
_BREAK = (np.nan, np.nan)  # between two trains, and where one is away from the line


class Sketch(NamedTuple):
    """It holds no trains, so nothing can edit, check or save it. Heights run from 0 to 1, down the line."""

    line: str
    stations: tuple[tuple[str, float], ...]  # name and height
    classes: tuple[TrainClass, ...]
    strokes: tuple[Floats, ...]  # for each class, rows of time, height, time, height; each begins within the day


def sketch_of(draft: Draft) -> Sketch | None:
    """Of its busiest line. None if there is nothing to draw."""
    timetables = tuple(each for each in draft.document.timetables if each.name not in draft.samples)
    if not (draft.document.lines and timetables):
        return None
    as_read = replace(draft.document, timetables=timetables)
    index = as_read.timetable_index()
    line = as_read.lines[as_read.busiest_line(index) if as_read.lines[1:] else 0]
    kms = [each.km for each in line.stations]
    if not kms or min(kms) == max(kms):
        return None
    top_km, length_km = min(kms), max(kms) - min(kms)
    height_of = {each.station: (each.km - top_km) / length_km for each in line.stations}

    points: dict[str, list[float]] = defaultdict(list)  # by class: time, height, time, height, ...
    for train in as_read.timetables[index].trains:
        own = points[train.train_class]
        for call in train.calls:
            if (height := height_of.get(call.station)) is None:
                own += _BREAK
                continue
            if call.arr is not None and call.arr != call.dep:
                own += call.arr, height
            if call.dep is not None:
                own += call.dep, height
        own += _BREAK

    classes = {each.name: TrainClass(each.name, colour=each.colour) for each in as_read.classes}
    classes |= {name: TrainClass(name) for name in points if name not in classes}
    strokes = tuple(_strokes(points[name]) for name in classes)
    names = {each.key: each.name for each in as_read.stations}
    stations = tuple((names.get(key, key), height) for key, height in height_of.items())
    return Sketch(line.name, stations, tuple(classes.values()), strokes) if any(map(len, strokes)) else None


def _strokes(points: list[float]) -> Floats:
    times, heights = np.array(points, dtype=np.float64).reshape(-1, 2).T
    starts, steps = times[:-1] % DAY, np.diff(times) % DAY
    rows = np.column_stack((starts, heights[:-1], starts + steps, heights[1:]))
    return np.asarray(rows[steps <= _LONGEST_STEP_S])  # which a step to or from a break is not
