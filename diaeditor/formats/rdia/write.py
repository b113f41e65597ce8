"""Writes .rdia: JSON with one station, class or train on each line, so that a diff shows what changed."""

import json
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from diaeditor._i18n import tr
from diaeditor.formats.files import MAX_BYTES, write_atomically
from diaeditor.formats.rdia.capacity import capacity_section_values, study_overrides_values
from diaeditor.formats.rdia.check import WrittenTrain, refuse_unreadable, written_train
from diaeditor.formats.rdia.crossing_moves import crossing_moves_json
from diaeditor.formats.rdia.read import VERSION
from diaeditor.formats.rdia.running import features_json, stock_json
from diaeditor.formats.rdia.ways import corridor_json, doubtful_run_json
from diaeditor.model import progress
from diaeditor.model.classes import CLASS_LIMITS, TrainClass
from diaeditor.model.clock import DAILY, format_days, format_time
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.model.facts import HoldsFacts
from diaeditor.model.network import Extra, Line, Section, Station
from diaeditor.model.print_settings import PrintSettings
from diaeditor.model.rules import RULE_LIMITS, Rules
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train

Json = dict[str, Any]

_as_json = json.JSONEncoder(ensure_ascii=False).encode


class _Open(dict[str, Any]):
    """An object written with a key on each line, and an item of its lists on each line."""


# Autosave writes again only the trains that changed. Holding a train keeps its identity from being reused.
_written: dict[int, WrittenTrain] = {}


def save_rdia(document: Document, path: Path) -> None:
    try:
        pieces = _checked_pieces(document)
    except InputError as error:
        raise error.within(path) from None
    write_atomically(path, pieces)


def write_rdia(document: Document) -> str:
    return b"".join(_checked_pieces(document)).decode("utf-8")


def _checked_pieces(document: Document) -> list[bytes]:
    """Joining a large file in one go would hold the interpreter, and with it the window."""
    root = _root(document)
    refuse_unreadable(document, root, lambda value: "".join(_laid_out(_Open(value), "")))
    pieces = [piece.encode("utf-8") for piece in _laid_out(_Open(root), "")] + [b"\n"]
    if sum(map(len, pieces)) > MAX_BYTES:
        cause = tr("is larger than the limit of {size} MB", size=MAX_BYTES >> 20)
        raise InputError(tr("was not saved, because it would not open again: {reason}", reason=cause))
    return pieces


def _root(document: Document) -> Json:
    stations = {station.key: station for station in document.stations}
    notes = [_object(note.extra, code=note.code, values=dict(note.values)) for note in document.import_notes]
    sections = [_object(each.extra, **capacity_section_values(each)) for each in document.capacity_sections]
    overrides = [_object(each.extra, **study_overrides_values(each)) for each in document.study_overrides]
    root = _object(
        document.extra,
        format="rdia",
        version=VERSION,
        name=document.name,
        description=document.description or None,
        rules=_rules(document.rules) or None,
        print=_print_settings(document.print_settings) or None,
        disturbances=_object(document.disturbances.extra, **document.disturbances.stated) or None,
        stations=[_station(station) for station in document.stations],
        lines=[_line(line, stations) for line in document.lines],
        corridors=[corridor_json(each) for each in document.corridors] or None,
        capacity_sections=sections or None,
        study_overrides=overrides or None,
        classes=[_class(each) for each in document.classes],
        timetables=[_timetable(each) for each in progress.each(document.timetables)],
        doubtful_runs=[doubtful_run_json(each) for each in document.doubtful_runs] or None,
        import_notes=notes or None,
    )
    for gone in set(_written) - {id(train) for each in document.timetables for train in each.trains}:
        _written.pop(gone, None)
    return root


def _dumped(value: object) -> str:
    """A file's name that was not text, and became the document's, may hold what UTF-8 cannot."""
    return _as_json(value).encode("utf-8", "replace").decode("utf-8")


@lru_cache(maxsize=2**17)
def _clock(time: int) -> str:
    """A time before the train's day keeps its sign, and is refused: on the clock it would be another day's."""
    return format_time(time) if time >= 0 else f"-{format_time(-time)}"


def _laid_out(value: object, indent: str) -> Iterator[str]:
    inner = indent + " "
    if isinstance(value, WrittenTrain):
        yield value.text
    elif isinstance(value, _Open):
        for n, (key, item) in enumerate(value.items()):
            yield f"{',' if n else '{'}\n{inner}{_dumped(key)}: "
            yield from _laid_out(item, inner)
        yield f"\n{indent}}}"
    elif isinstance(value, list) and value and isinstance(value[0], dict | WrittenTrain):
        for n, item in enumerate(value):
            yield f"{',' if n else '['}\n{inner}"
            yield from _laid_out(item, inner)
        yield f"\n{indent}]"
    else:
        yield _dumped(value)


def _object(extra: Extra | None, /, **values: object) -> Json:
    """Keywords lose a trailing underscore, so that `from_` and `class_` can be written."""
    return _with_extra({key.rstrip("_"): value for key, value in values.items() if value is not None}, extra or {})


def _with_extra(own: Json, extra: Extra) -> Json:
    """Someone else's key that has the name of one of ours makes way for it, and is kept as `name_was`."""
    for key, value in extra.items():
        name = key
        while name in own or (name != key and name in extra):
            name += "_was"
        own[name] = value
    return own


def _facts(holder: HoldsFacts) -> Json:
    return {"assumed": holder.assumed or None, "known": dict(holder.known) or None}


def _days(days: int) -> str | None:
    return None if days == DAILY else format_days(days)


def _rules(rules: Rules) -> Json:
    default = Rules()
    names = [n for n in (*RULE_LIMITS, "traffic") if n in rules.stated or getattr(rules, n) != getattr(default, n)]
    return _object(rules.extra, **{name: getattr(rules, name) for name in names})


def _print_settings(settings: PrintSettings) -> Json:
    default = vars(PrintSettings(extra=settings.extra))
    values = {key: value for key, value in vars(settings).items() if value != default[key]}
    if settings.hours:
        values["hours"] = "-".join(format_time(time).removesuffix(":00") for time in settings.hours)
    values["from"], values["to"] = values.pop("between", (None, None))
    return _object(settings.extra, **values)


def _station(station: Station) -> Json:
    tracks = [_object(t.extra, name=t.name, direction=t.direction, length_m=t.length_m) for t in station.tracks]
    return _object(
        station.extra,
        name=station.name,
        id=station.id,
        kind=station.kind,
        tracks=tracks or None,
        crossing_moves=list(map(crossing_moves_json, station.crossing_moves)) or None,
        **_facts(station),
    )


def _section(section: Section) -> Json | None:
    return _object(section.extra, **section.given(), **_facts(section)) or None


def _line(line: Line, stations: dict[str, Station]) -> Json:
    entries = [
        _object(
            e.extra,
            name=stations.get(e.station, Station(e.station)).name,
            id=stations.get(e.station, Station(e.station)).id,
            km=e.km,
            section=_section(e.section),
            **_facts(e),
        )
        for e in line.stations
    ]
    windows = [
        _object(
            each.extra,
            from_=each.from_station,
            to=each.to_station,
            start=format_time(each.start),
            end=format_time(each.end),
            direction=each.direction,
            days=_days(each.days),
        )
        for each in line.maintenance
    ]
    section = _section(line.section)
    written = _Open(_object(line.extra, name=line.name, section=section, stations=entries, maintenance=windows or None))
    if line.features:
        unknown = written.pop("line_data", {})
        written["line_data"] = _Open(features_json(line) | (unknown if isinstance(unknown, dict) else {"was": unknown}))
    return written


def _class(each: TrainClass) -> Json:
    times = [
        _object(t.extra, from_=t.from_station, to=t.to_station, run_s=t.run_s, start_s=t.start_s, stop_s=t.stop_s)
        for t in each.running_times
    ]
    return _object(
        each.extra,
        name=each.name,
        **{name: getattr(each, name) for name in CLASS_LIMITS},
        stops=each.stops or None,
        stops_everywhere=each.stops_everywhere or None,
        freight=each.freight or None,
        colour=each.colour,
        style=each.style,
        waits_for_s=dict(each.waits_for) or None,
        running_times=times or None,
        **_facts(each),
        rolling_stock=each.stock and stock_json(each.stock),
    )


def _timetable(timetable: Timetable) -> Json:
    linked = {key for c in timetable.connections for key in (c.feeder, c.onward)}
    linked |= {key for t in timetable.turnarounds for key in (t.arriving, t.departing)}
    linked |= {key for c in timetable.couplings for key in (c.lead, c.portion)}
    trains = [_identified(train, timetable) if train.key in linked else train for train in timetable.trains]
    # A link to a train that is gone has no name for it, which the reader refuses.
    name = dict.fromkeys(linked) | {train.key: train.id or train.number for train in trains}
    connections = [
        _object(
            c.extra,
            station=c.station,
            from_=name[c.feeder],
            to=name[c.onward],
            transfer_s=c.transfer_s,
            max_wait_s=c.max_wait_s,
        )
        for c in timetable.connections
    ]
    turnarounds = [
        _object(
            t.extra,
            from_=name[t.arriving],
            to=name[t.departing],
            min_s=t.min_s,
            long=t.long or None,
            shunted=t.shunted or None,
        )
        for t in timetable.turnarounds
    ]
    patterns = [
        _Open(
            _object(
                p.extra,
                name=p.name,
                cycle_s=p.cycle_s,
                slots=[_with_extra({"count": s.count}, _train(s.train)) for s in p.slots],
            )
        )
        for p in timetable.patterns
    ]
    couplings = [
        _object(c.extra, lead=name[c.lead], portion=name[c.portion], from_=c.from_station, to=c.to_station)
        for c in timetable.couplings
    ]
    lists = {"connections": connections, "turnarounds": turnarounds, "couplings": couplings, "patterns": patterns}
    links = {key: listed or None for key, listed in lists.items()}
    return _Open(
        _object(timetable.extra, name=timetable.name, trains=list(map(_train_text, progress.each(trains))), **links)
    )


def _identified(train: Train, timetable: Timetable) -> Train:
    """The train, with an id if its number would not identify it."""
    if train.id or (train.number and [each.key for each in timetable.referred_to(train.number)] == [train.key]):
        return train
    name = f"{train.number}#{train.key}"
    while timetable.referred_to(name):
        name += "'"
    return replace(train, id=name)


def _train_text(train: Train) -> WrittenTrain:
    entry = _written[id(train)] = _written.get(id(train)) or written_train(train, _dumped(_train(train)))
    return entry


def _train(train: Train) -> Json:
    return _object(
        train.extra,
        number=train.number,
        id=train.id,
        class_=train.train_class,
        days=_days(train.days),
        time_step_s=train.time_step_s or None,
        locked=train.locked or None,
        calls=[_call(call) for call in train.calls],
    )


def _call(call: Call) -> Json:
    """Key by key, which is several times faster than `_object`."""
    written: Json = {"station": call.station}
    if call.arr is not None:
        written["pass" if call.passes else "arr"] = _clock(call.arr)
    if call.dep is not None and not call.passes:
        written["dep"] = _clock(call.dep)
    if call.estimated:
        written["estimated"] = True
    if call.arr_estimated:
        written["arr_estimated"] = True
    if call.track is not None:
        written["track"] = call.track
    if call.line is not None:
        written["line"] = call.line
    if call.reason is not None:
        written["reason"] = call.reason
    if call.off_line:
        written["off_line"] = True
    return _with_extra(written, call.extra) if call.extra else written
