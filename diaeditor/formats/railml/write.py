"""Writes the timetable as railML 2.4."""

from itertools import pairwise
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from diaeditor.model import progress
from diaeditor.model.clock import DAY, format_days, format_time
from diaeditor.model.document import Document
from diaeditor.model.geography import place_of
from diaeditor.model.network import Line
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call
from diaeditor.model.workings import JointKind, joints

_WGS_84 = "urn:ogc:def:crs:EPSG::4326"


def _add(parent: Element, tag: str, **values: object) -> Element:
    texts = {
        key: "".join(filter(str.isprintable, str(value))) for key, value in values.items() if value not in (None, "")
    }
    return SubElement(parent, tag, texts)


def write_railml(document: Document) -> bytes:
    root = Element("railml", xmlns="https://www.railml.org/schemas/2018", version="2.4")
    ocps, trains = {each.key: f"ocp{n}" for n, each in enumerate(document.stations)}, document.timetables[0].trains
    infrastructure, lines = _add(root, "infrastructure", id="inf"), [each for each in document.lines if each.stations]
    if lines:
        tracks = _add(infrastructure, "tracks")
        for n, line in enumerate(lines):
            _track(tracks, f"trk{n}", line, ocps)
    points = _add(infrastructure, "operationControlPoints")
    for station in document.stations:
        ocp = _add(points, "ocp", id=ocps[station.key], name=station.name)
        if place := place_of(station):
            _add(ocp, "geoCoord", coord=f"{place.latitude} {place.longitude}", epsgCode=_WGS_84)
    timetable = _add(root, "timetable", id="tt")
    periods, categories, parts, chains = (
        _add(timetable, tag) for tag in ("operatingPeriods", "categories", "trainParts", "trains")
    )
    for days in sorted({each.days for each in trains}):
        _add(_add(periods, "operatingPeriod", id=f"op{days}"), "operatingDay", operatingCode=format_days(days))
    classes = {each.name: f"cat{n}" for n, each in enumerate(document.classes)}
    for name, key in classes.items():
        _add(categories, "category", id=key, name=name)
    for n, train in enumerate(progress.each(trains)):
        chain = _add(chains, "train", id=f"tr{n}", type="operational", trainNumber=train.number)
        for step, calls in enumerate(_parts(train.calls), 1):
            _add(_add(chain, "trainPartSequence", sequence=step), "trainPartRef", ref=f"tp{n}_{step}", position=1)
            part = _add(
                parts, "trainPart", id=f"tp{n}_{step}", trainNumber=train.number, categoryRef=classes[train.train_class]
            )
            _add(part, "operatingPeriodRef", ref=f"op{train.days}")
            listed = _add(part, "ocpsTT")
            for i, call in enumerate(calls, 1):
                point = _add(
                    listed,
                    "ocpTT",
                    sequence=i,
                    ocpRef=ocps[call.station],
                    ocpType="pass" if call.passes else "stop",
                    trackInfo=call.track,
                )
                times = _add(point, "times", scope="scheduled")
                for key, time in (("arrival", None if call.passes else call.arr), ("departure", call.dep)):
                    if time is not None and not (call.estimated and call.passes):
                        times.attrib.update({key: format_time(time % DAY), f"{key}Day": str(time // DAY)})
    _rostering(timetable, document.timetables[0])
    indent(root)
    return bytes(tostring(root, encoding="utf-8", xml_declaration=True))


def _rostering(parent: Element, timetable: Timetable) -> None:
    """Each linked train is a block, and each turnaround a circulation from one block to the next."""
    turns = [turn for turn, joint in joints(timetable) if joint.kind is JointKind.TURN]
    if not turns:
        return
    rostering = _add(_add(parent, "rosterings"), "rostering", id="ros")
    parts, blocks, circulations = (_add(rostering, tag) for tag in ("blockParts", "blocks", "circulations"))
    places, trains = timetable.places, timetable.by_key
    for n in sorted({places[key] for turn in turns for key in (turn.arriving, turn.departing)}):
        block = _add(blocks, "block", id=f"bl{n}")
        for step in range(1, len(_parts(timetable.trains[n].calls)) + 1):
            _add(parts, "blockPart", id=f"bp{n}_{step}", trainPartRef=f"tp{n}_{step}", mission="timetable")
            _add(_add(block, "blockPartSequence", sequence=step), "blockPartRef", ref=f"bp{n}_{step}")
    for turn in turns:
        _add(
            circulations,
            "circulation",
            blockRef=f"bl{places[turn.arriving]}",
            operatingPeriodRef=f"op{trains[turn.arriving].days}",
            nextBlockRef=f"bl{places[turn.departing]}",
            nextOperatingPeriodRef=f"op{trains[turn.departing].days}",
        )


def _track(tracks: Element, key: str, line: Line, ocps: dict[str, str]) -> None:
    topology = _add(_add(tracks, "track", id=key, name=line.name), "trackTopology")
    posts = [
        {"pos": round(1000 * abs(each.km - line.stations[0].km)), "absPos": round(1000 * each.km)}
        for each in line.stations
    ]
    for tag, post in (("trackBegin", posts[0]), ("trackEnd", posts[-1])):
        _add(_add(topology, tag, id=f"{key}_{tag}", **post), "openEnd", id=f"{key}_{tag}_open")
    sections = _add(topology, "crossSections")
    for n, (each, post) in enumerate(zip(line.stations, posts, strict=True)):
        _add(sections, "crossSection", id=f"{key}_{n}", **post, ocpRef=ocps[each.station])


def _parts(calls: tuple[Call, ...]) -> list[list[Call]]:
    """A part may hold a station only once."""
    parts = [[calls[0]]]
    for before, call in pairwise(calls):
        if len(parts[-1]) > 1 and any(each.station == call.station for each in parts[-1]):
            parts.append([before])
        parts[-1].append(call)
    return parts
