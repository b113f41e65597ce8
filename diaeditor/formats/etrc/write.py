"""Writes qETRC and pyETRC (.pyetgr)."""

import json
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from diaeditor._i18n import tr
from diaeditor.formats.draft import distinct
from diaeditor.formats.etrc.circuits import circuits, held_in_circuits
from diaeditor.formats.etrc.read import ESTIMATED, OPERATIONAL, STOP
from diaeditor.model import progress
from diaeditor.model.classes import LINE_STYLES
from diaeditor.model.clock import DAY, format_time
from diaeditor.model.document import Document
from diaeditor.model.network import Line
from diaeditor.model.route import Network
from diaeditor.model.train import Call, Train

Json = dict[str, Any]


def write_pyetgr(document: Document) -> bytes:
    network, trains = Network(document), document.timetables[0].trains
    names = dict(zip((s.key for s in document.stations), distinct(s.name for s in document.stations), strict=True))
    first, *others = [_line(document, line, names) for line in document.lines or [Line(document.name, ())]]
    numbers = distinct(train.number for train in trains)
    number_of = {train.key: number for train, number in zip(trains, numbers, strict=True)}
    rotations = circuits(document.timetables[0], number_of, names)
    rotation_of = {node["checi"]: each["name"] for each in rotations for node in each["order"]}
    root = {
        "line": first,
        "lines": others,
        "trains": [
            _train(document, network, train, number, names) | {"carriageCircuit": rotation_of.get(number)}
            for train, number in zip(progress.each(trains), numbers, strict=True)
        ],
        "circuits": rotations,
        "config": {"default_colors": {"default": "#008000"} | {c.name: c.colour for c in document.classes if c.colour}},
        "markdown": document.description,
    }
    return json.dumps(root, ensure_ascii=False).encode("utf-8")


def pyetgr_losses(document: Document) -> Iterator[str]:
    if len(document.lines) > 1:
        yield tr("pyETRC reads only the first line, {name}. qETRC reads them all.", name=document.lines[0].name)
    timetable = document.timetables[0]
    if count := len(timetable.turnarounds) - len(held_in_circuits(timetable)):
        yield tr("Turnarounds that close a round, or give a train a second set, are left out: {count}.", count=count)


def _line(document: Document, line: Line, names: dict[str, str]) -> Json:
    keys, falling = (
        [each.station for each in line.stations],
        line.stations and line.stations[0].km > line.stations[-1].km,
    )
    stations = [
        {
            "zhanming": names[each.station],
            "licheng": round(line.stations[0].km - each.km, 6) if falling else each.km,
            "dengji": 4,
            "direction": 3,
            "show": True,
            "prevSingle": i > 0 and line.section_after(i - 1).tracks == 1,
        }
        for i, each in enumerate(line.stations)
    ]
    pairs = [*pairwise(keys), *pairwise(reversed(keys))]
    rulers = []
    for own in document.classes:
        nodes = [
            {
                "fazhan": names[a],
                "daozhan": names[b],
                "interval": round(t.run_s),
                "start": round(t.start_s),
                "stop": round(t.stop_s),
            }
            for a, b in pairs
            if (t := own.running_time(a, b))
        ]
        rulers += [{"name": own.name, "different": True, "nodes": nodes}] * bool(nodes)
    windows = []
    for each in line.maintenance:
        first, last = line.span(each.from_station, each.to_station) or (0, 0)
        times = {"begin": format_time(each.start % DAY)[:5], "end": format_time(each.end % DAY)[:5]}
        for side, step in (("down", 1), ("up", -1)):
            if each.direction in (None, side):
                windows += [
                    {"fazhan": names[a], "daozhan": names[b]} | times
                    for a, b in pairwise(keys[first : last + 1][::step])
                ]
    return {
        "name": line.name,
        "stations": stations,
        "rulers": rulers,
        "forbid": _forbid(windows),
        "forbid2": _forbid([]),
    }


def _forbid(windows: list[Json]) -> Json:
    """pyETRC opens no file that lacks one of these keys."""
    return {"different": True, "nodes": windows, "downShow": bool(windows), "upShow": bool(windows)}


def _note(call: Call) -> str:
    if call.passes:
        return ESTIMATED if call.estimated else ""
    if call.first == call.last:
        return STOP
    return OPERATIONAL if call.is_operational else ""


def _train(document: Document, network: Network, train: Train, number: str, names: dict[str, str]) -> Json:
    def row(key: str, arr: float, dep: float, **more: object) -> Json:
        return {
            "zhanming": names[key],
            "ddsj": format_time(round(arr) % DAY),
            "cfsj": format_time(round(dep) % DAY),
        } | more

    # qETRC breaks a line that skips more than three stations, so untimed passes are written too.
    route, passes, before = network.route(train), dict[int, list[Json]](), 0
    for station, time, call in zip(route.station.tolist(), route.arr.tolist(), route.call.tolist(), strict=True):
        before = max(before, call)
        if call < 0:
            passes.setdefault(before, []).append(row(network.stations[station].key, time, time, note=ESTIMATED))
    rows = []
    for i, own in enumerate(train.calls):
        business = not own.passes and not own.is_operational
        rows += [
            row(own.station, own.first, own.last, business=business, track=own.track or "", note=_note(own)),
            *passes.get(i, ()),
        ]
    own_class = document.train_class(train.train_class)
    origin, terminus = ("-" if call.passes else names[call.station] for call in (train.calls[0], train.calls[-1]))
    look = {"Color": own_class.colour, "LineWidth": 1.5, "LineStyle": LINE_STYLES.index(own_class.style or "solid") + 1}
    return {
        "checi": [number, "", ""],
        "type": own_class.name,
        "sfz": origin,
        "zdz": terminus,
        "shown": True,
        "passenger": 0 if own_class.freight else 2,
        "UI": look if own_class.colour else {},
        "timetable": rows,
    }
