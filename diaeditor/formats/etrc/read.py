"""Reads qETRC and pyETRC (.pyetgr, .json), and ETRC (.trc), which is first put in the same terms."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import Any

from diaeditor._i18n import tr
from diaeditor.formats.draft import Draft, counted, distinct
from diaeditor.formats.etrc.circuits import read_circuits
from diaeditor.formats.etrc.period import in_week
from diaeditor.formats.files import decode_with
from diaeditor.formats.handovers import linked
from diaeditor.formats.json_node import Node
from diaeditor.formats.tables.cells import number_cell, time_cell
from diaeditor.formats.tables.table_trains import DEFAULT_CLASS
from diaeditor.model.classes import RunningTime, TrainClass
from diaeditor.model.clock import DAY, HOUR, LATEST, parse_time
from diaeditor.model.document import Document, Note
from diaeditor.model.encodings import Direction
from diaeditor.model.errors import InputError
from diaeditor.model.network import MAX_KM, Line, LineStation, Possession, Section
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import OPERATIONAL_STOP, Call, Train

ESTIMATED, STOP, OPERATIONAL = "estimated", "stop", "operational"  # notes that our own files put on a row
_AS_THE_PROGRAMS_WRITE = re.compile("[0-2][0-9]:[0-5][0-9]:[0-5][0-9]")


def read_pyetgr(root: Node, name: str) -> Draft:
    nodes, notes = [root.child("line"), *root.children("lines")], list[Note]()
    titles = distinct(node.text("name") or name for node in nodes)
    lines = [_line(node, title, notes) for node, title in zip(nodes, titles, strict=True)]
    listed = {each.station for line in lines for each in line.stations}
    colours = root.child("config").child("default_colors").rest
    trains, classes = [], dict[str, TrainClass]()
    for key, node in enumerate(root.children("trains"), 1):
        numbers, kind = node.rest.get("checi"), node.text("type") or DEFAULT_CLASS
        colour = next(
            (
                c
                for c in (colours.get(kind), node.child("UI").rest.get("Color"))
                if re.fullmatch("#[0-9a-fA-F]{6}", str(c))
            ),
            None,
        )
        classes.setdefault(kind, TrainClass(kind, colour=colour))
        number = str(numbers[0]) if isinstance(numbers, list) and numbers else ""
        trains.append(Train(number, kind, tuple(_calls(node, listed)), key=key))
    for node, line in zip(nodes, lines, strict=True):
        for ruler in node.children("rulers"):
            own = classes.get(title := ruler.text("name") or DEFAULT_CLASS, TrainClass(title))
            classes[title] = replace(own, running_times=own.running_times + tuple(_running_times(ruler, line)))
    trains, on_period = in_week(trains, root.child("options").number("period_hours", 1, LATEST // HOUR) or DAY // HOUR)
    turnarounds, left_out = linked(trains, read_circuits(root, trains))
    notes += on_period + counted("workings_read", len(turnarounds)) + counted("workings_apart", left_out)
    document = Document(
        titles[0],
        (),
        tuple(lines),
        tuple(classes.values()),
        (Timetable("", tuple(trains), turnarounds=turnarounds),),
        description=root.text("markdown") or "",
        import_notes=tuple(notes),
    )
    return Draft(document)


def _line(node: Node, title: str, notes: list[Note]) -> Line:
    entries: list[LineStation] = []
    for each in node.children("stations"):
        name, km = each.required("zhanming"), each.need("licheng", each.number("licheng", -MAX_KM, MAX_KM))
        if entries and each.rest.get("prevSingle") is True and each.rest.get("direction", 3) == 3:
            entries[-1] = replace(entries[-1], section=Section(tracks=1))
        if entries and km < entries[-1].km:  # between stations that lie on one track each
            notes.append(Note("km_raised", {"station": name, "km": entries[-1].km}))
            km = entries[-1].km
        if not entries or name != entries[-1].station:
            entries.append(LineStation(name, km))
    line = Line(title, tuple(entries))
    return replace(line, maintenance=tuple(w for key in ("forbid", "forbid2") for w in _windows(node.child(key), line)))


def _windows(node: Node, line: Line) -> Iterator[Possession]:
    order, one_way = [each.station for each in line.stations], node.rest.get("different")
    for each in node.children("nodes"):
        ends = each.text("fazhan") or "", each.text("daozhan") or ""
        start, end = ((each.parsed(key, time_cell) or 0) % DAY for key in ("begin", "end"))
        if start != end and line.span(*ends):
            side = Direction.DOWN if order.index(ends[0]) < order.index(ends[1]) else Direction.UP
            yield Possession(*ends, start, end, side if one_way else None)


def _running_times(ruler: Node, line: Line) -> Iterator[RunningTime]:
    neighbours = {pair for a, b in pairwise(line.stations) for pair in ((a.station, b.station), (b.station, a.station))}
    both_ways = ruler.rest.get("different") is False
    for each in ruler.children("nodes"):
        a, b = each.text("fazhan") or "", each.text("daozhan") or ""
        run, start, stop = (
            each.number(key, 0, most) or 0 for key, most in (("interval", DAY), ("start", HOUR), ("stop", HOUR))
        )
        if run and (a, b) in neighbours:
            yield from (RunningTime(x, y, run, start, stop) for x, y in ((a, b), (b, a))[: 1 + both_ways])


def _rows(train: Node) -> list[tuple[str, int | None, int | None, str | None, object]]:
    """Station, arrival, departure, track and note. Only if a row is not as the programs write it is each examined."""
    with suppress(KeyError, AttributeError, TypeError, InputError):
        if rows := train.peek("timetable"):
            return [
                (
                    _name(row["zhanming"]),
                    _time(row["ddsj"]),
                    _time(row["cfsj"]),
                    _name(row.get("track", "")),
                    row.get("note"),
                )
                for row in rows
            ]
    return [
        (
            row.text("zhanming") or "",
            row.parsed("ddsj", time_cell),
            row.parsed("cfsj", time_cell),
            row.text("track"),
            row.rest.get("note"),
        )
        for row in train.children("timetable")
    ]


@lru_cache(maxsize=2**17)
def _time(text: str) -> int | None:
    """A large file has most seconds of the day, so the programs' own form is tried first."""
    return parse_time(text) if _AS_THE_PROGRAMS_WRITE.fullmatch(text) else time_cell(text)


@lru_cache(maxsize=2**14)
def _name(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def _calls(train: Node, listed: set[str]) -> Iterator[Call]:
    rows = _rows(train)
    ends = [(place, (train.text(key) or "").partition("::")[0]) for place, key in ((0, "sfz"), (len(rows) - 1, "zdz"))]
    at_ends = {n for n, end in ends if rows and end in ("", rows[n][0].partition("::")[0])}
    for n, (name, arr, dep, track, note) in enumerate(rows):
        if name not in listed and (plain := name.partition("::")[0]) in listed:
            name = plain
        if note != ESTIMATED:
            passes = arr == dep and n not in at_ends and note != STOP
            reason = OPERATIONAL_STOP if note == OPERATIONAL else None
            yield Call(name or "?", arr, dep, passes, track=track or None, reason=reason)


def read_trc(data: bytes, name: str) -> Draft:
    parts: list[tuple[str, list[tuple[int, list[str]]]]] = []
    for number, text in enumerate(re.split("\r\n?|\n", decode_with(data, ["gb18030"])[0].lstrip()), 1):
        if re.fullmatch(r"[*=.-]{3}\w+[*=.-]{3}", text.strip()) or not parts:
            parts.append((text.strip(" *=.-"), []))
        else:
            parts[-1][1].append((number, [cell.strip() for cell in text.split(",")] + [""] * 10))
    circuit, trains, stations, windows = parts[0][1], [], list[dict[str, Any]](), []
    for number, cells in (row for row in circuit[2:] if row[1][0]):
        km = _read(number, number_cell, cells[1])
        if stations and "-" in cells[9]:
            begin, _, end = cells[9].partition("-")
            windows.append({"fazhan": stations[-1]["zhanming"], "daozhan": cells[0], "begin": begin, "end": end})
        stations.append({"zhanming": cells[0], "licheng": km, "prevSingle": cells[5].lower() in ("false", "f", "0")})
    for kind, rows in parts:
        if kind == "Train" and len(rows) >= 3:
            header, calls = rows[0][1], [row for row in rows[3:] if row[1][0]]
            full = header[1] if header[0] == "trf2" else "/".join(sorted(filter(None, header[:2])))
            for number, cells in calls:
                for text in cells[1:3]:
                    _read(number, time_cell, text)
            timetable = [{"zhanming": c[0], "ddsj": c[1], "cfsj": c[2], "track": c[5]} for _, c in calls]
            letter = full[0] if full[:1].isalpha() else None  # the format has no classes, but K, T, Z and D are such
            trains.append(
                {"checi": [full], "type": letter, "sfz": rows[1][1][0], "zdz": rows[2][1][0], "timetable": timetable}
            )
    line = {"name": circuit[0][1][0] if circuit else "", "stations": stations, "forbid": {"nodes": windows}}
    return read_pyetgr(Node({"line": line, "trains": trains}), name)


def _read(number: int, parse: Any, text: str) -> Any:
    try:
        return parse(text)
    except InputError as error:
        raise error.within(tr("line {line}", line=number)) from None
