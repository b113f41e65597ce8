"""Joins parts into trains, and sorts the trains into timetables."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from operator import attrgetter

from diaeditor.formats.calls import in_order, time_step
from diaeditor.formats.draft import counted
from diaeditor.formats.tables import vocabulary
from diaeditor.formats.tables.cells import days_cell, plain_number
from diaeditor.formats.tables.grids.labels import is_numbered_line
from diaeditor.formats.tables.grids.parts import GridPart
from diaeditor.formats.tables.grids.runs import by_time, calls_of, near
from diaeditor.formats.tables.ledger import Ledger, LeftOut
from diaeditor.formats.tables.roles import Role
from diaeditor.formats.tables.table_trains import DEFAULT_CLASS, TableTrains
from diaeditor.model.clock import DAILY, DAY, HOUR
from diaeditor.model.errors import InputError
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train

_LONGEST_STAND_S = HOUR // 2  # where a train goes on from one line to another
_DATE = re.compile(r"(20\d\d)[-./년 ]*(\d\d?)(?:[-./월 ]*(\d\d?))?")


@dataclass
class _Run:
    """A train while it is being put together."""

    number: str
    days: int
    calls: tuple[Call, ...]
    parts: list[GridPart]

    def fact(self, role: Role) -> str:
        return next((part.facts[role] for part in self.parts if role in part.facts), "")

    @property
    def line(self) -> str:
        return self.parts[0].scope.line


_Runs = dict[str, list[_Run]]  # by number


def table_of(parts: Sequence[GridPart], ledger: Ledger) -> TableTrains:
    mended: Counter[str] = Counter()
    sorted_runs = _by_timetable([_run_of(part, mended) for part in parts], mended)
    everything = [run for runs in sorted_runs.values() for own in runs.values() for run in own]
    step = time_step(call for run in everything for call in run.calls)
    titles_part_trains = _titles_name_railways([own for runs in sorted_runs.values() for own in runs.values()])
    keyed: dict[int, _Run] = {}
    timetables = []
    for name, runs in sorted_runs.items():
        trains = []
        for run in (run for own in runs.values() for run in own):
            key = len(keyed) + 1
            keyed[key] = run
            calls = _finished(run, ledger, mended)
            if run.line and (run.parts[0].line_is_stated or is_numbered_line(run.line) or titles_part_trains):
                calls = _on_lines(calls, run.parts)
            train_class = run.fact(Role.CLASS) or DEFAULT_CLASS
            trains.append(Train(run.number, train_class, calls, run.days, time_step_s=step, key=key))
        timetables.append(Timetable(name, tuple(trains)))

    def by_key(role: Role) -> dict[int, str]:
        return {key: text for key, run in keyed.items() if re.search(r"\w", text := run.fact(role))}

    directions = {key: way for key, run in keyed.items() for part in run.parts[::-1] if (way := part.scope.direction)}
    via_lines = {key: via for key, run in keyed.items() if (via := [n for part in run.parts for n in part.via_lines])}
    return TableTrains(
        tuple(timetables),
        tuple(note for code in sorted(mended) for note in counted(code, mended[code])),
        patchy=not any(entry.role is Role.ARRIVAL for part in parts for entry in part.entries),
        lists_portions=True,
        directions={keyed[key].number: way for key, way in reversed(directions.items()) if keyed[key].number},
        via_lines={keyed[key].number: via for key, via in via_lines.items() if keyed[key].number},
        direction_by_key=directions,
        via_lines_by_key=via_lines,
        ledger=ledger,
        bound_for={key: name for key, name in by_key(Role.TERMINUS).items() if not _leaves_the_file(keyed[key])},
        starts_from=by_key(Role.ORIGIN),
        runs_next={key: plain_number(text) for key, text in by_key(Role.NEXT_TRAIN).items() if text.strip("0:")},
    )


def _titles_name_railways(namesakes: list[list[_Run]]) -> bool:
    """Each line numbers its own trains, and none runs through.

    Otherwise a title such as 호남선 only names a page, whose trains run over other lines too.
    """
    through = any(part.scope.line != run.line for own in namesakes for run in own for part in run.parts)
    return not through and any(len({run.line for run in own}) > 1 for own in namesakes)


def _run_of(part: GridPart, mended: Counter[str]) -> _Run:
    text = part.facts.get(Role.DAYS, "")
    try:
        days = days_cell("" if text in ("0", "0:00:00") else text)
    except InputError:
        days = DAILY
        mended["days_unread"] += 1
    return _Run(plain_number(part.facts.get(Role.NUMBER, "")), days, calls_of(part, mended), [part])


def _by_timetable(pieces: list[_Run], mended: Counter[str]) -> dict[str, _Runs]:
    """A timetable for each day type and edition, the newest edition first."""
    editions: dict[str, dict[str, None]] = {}  # by day type
    for piece in pieces:
        scope = piece.parts[0].scope
        editions.setdefault(scope.timetable, {}).update({scope.edition: None} if scope.edition else {})
    found: dict[tuple[str, str, str], _Runs] = {}  # by day type, edition and the sheet that repeats them
    for (sheet, day_type, edition), group in groupby(pieces, key=_heading):
        own = list(group)
        # What is given once, for no edition, is the same in all.
        for each in [edition] if edition else list(editions[day_type]) or [""]:
            runs = found.setdefault((day_type, each, ""), {})
            if 2 * sum(_is_on_another_sheet(piece, runs) for piece in own) > len(own):
                runs = found.setdefault((day_type, each, sheet), {})
            for piece in own:
                _add(runs, replace(piece, parts=list(piece.parts)))
    named: list[tuple[str, tuple[int, ...], _Runs]] = []
    for (day_type, edition, _), runs in found.items():
        first_sheet = next(iter(runs.values()))[0].parts[0].sheet
        has_twin = any(other[:2] == (day_type, edition) and other[2] for other in found)
        words = [day_type, edition if len(editions[day_type]) > 1 else ""]
        name = " ".join(filter(None, words))
        if has_twin or (not name and len(found) > 1):
            name = first_sheet if day_type in first_sheet else f"{name} {first_sheet}"
        while name in (each[0] for each in named):
            name += "'"
        named.append((name, _newness(edition or first_sheet * has_twin), runs))
    named.sort(key=lambda each: each[1], reverse=True)
    return {name: runs for name, _, runs in named}


def _heading(piece: _Run) -> tuple[str, str, str]:
    part = piece.parts[0]
    return part.sheet, part.scope.timetable, part.scope.edition


def _newness(edition: str) -> tuple[int, ...]:
    superseded = vocabulary.edition_of(edition) is vocabulary.Edition.CURRENT
    date = _DATE.search(edition)
    return (not superseded, *(map(int, date.groups("0")) if date else ()))


def _is_on_another_sheet(piece: _Run, runs: _Runs) -> bool:
    """With other times for the same run."""
    return any(
        run.parts[0].sheet != piece.parts[0].sheet
        and run.line == piece.line
        and run.days & piece.days
        and _legs(run) & _legs(piece)
        and not _continues(run, piece.calls)
        for run in (runs.get(piece.number, ()) if piece.number else ())
    )


def _legs(run: _Run) -> set[tuple[str, str]]:
    return {(one.station, other.station) for one, other in pairwise(run.calls)}


def _add(runs: _Runs, piece: _Run) -> None:
    known = runs.setdefault(piece.number, [])
    for run in known if re.search(r"\d", piece.number) else ():
        shift = near(piece.calls[0], run.calls[0].first).first - piece.calls[0].first
        calls = [call.shifted(shift) for call in piece.calls]
        if run.days & piece.days and _is_same_train(run, piece, calls):
            run.calls, run.days = tuple(by_time([*run.calls, *calls])), run.days & piece.days
            run.parts += piece.parts
            return
    known.append(piece)


def _continues(run: _Run, calls: Sequence[Call]) -> bool:
    """They agree on a time at some station, and do not differ twice within the run."""
    times = {(call.station, time % DAY) for call in run.calls for time in (call.first, call.last)}
    agreeing = [call for call in calls if {(call.station, call.first % DAY), (call.station, call.last % DAY)} & times]
    return bool(agreeing) and not _differs(run, calls)


def _differs(run: _Run, calls: Sequence[Call]) -> bool:
    times = {(call.station, time) for call in run.calls for time in (call.first, call.last)}
    stations = {call.station for call in run.calls}
    inside = [call for call in calls if run.calls[0].last < call.first < run.calls[-1].first]
    return sum(call.station in stations and (call.station, call.first) not in times for call in inside) > 1


def _is_same_train(run: _Run, piece: _Run, calls: list[Call]) -> bool:
    """Of two with one number and a day in common."""
    other_railway = run.line != piece.line and (piece.parts[0].line_is_stated or is_numbered_line(piece.line))
    if not other_railway and _continues(run, calls):
        return True
    if _differs(run, calls) or _legs(run) & _legs(piece):
        return False
    ends = [(run.fact(role), piece.fact(role)) for role in (Role.ORIGIN, Role.TERMINUS)]
    same_ends = all(own and own == other for own, other in ends)
    return run.line == piece.line or same_ends or _meet(run.calls, calls) or _meet(calls, run.calls)


def _meet(before: Sequence[Call], after: Sequence[Call]) -> bool:
    return before[-1].station == after[0].station and 0 <= after[0].last - before[-1].first <= _LONGEST_STAND_S


def _finished(run: _Run, ledger: Ledger, mended: Counter[str]) -> tuple[Call, ...]:
    """One time at the first stop is the departure. At the last it is the arrival, unless the train goes on."""
    calls = list(run.calls)
    if len(calls) > 1:
        first, last = calls[0], calls[-1]
        if first.dep is None:
            calls[0] = first._replace(arr=None, dep=first.arr)
        if last.arr is None and (not _goes_on(run) or _leaves_the_file(run)):
            calls[-1] = last._replace(arr=last.dep, dep=None)
    days = min(calls[0].first // DAY, 0)
    kept, dropped, a_day_ahead = in_order([call.shifted(-days * DAY) for call in calls] if days else calls)
    mended["times_a_day_ahead"] += len(a_day_ahead)
    lost = {(calls[i].station, time) for i, time in dropped}
    for entry in (entry for part in run.parts for entry in part.entries) if lost else ():
        if (entry.station, entry.time % DAY) in lost:
            ledger.leave_out(entry.place, LeftOut.BACKWARDS)
    return kept


def _goes_on(run: _Run) -> bool:
    """A terminus may be written shorter or longer than its station is."""
    terminus, last = (re.sub(r"\W", "", name) for name in (run.fact(Role.TERMINUS), run.calls[-1].station))
    return bool(terminus) and not last.startswith(terminus) and re.sub("(역|행|駅|行き?)$", "", terminus) != last


def _leaves_the_file(run: _Run) -> bool:
    """A note sends it on by another line, whose times are missing. Its arrival cannot be estimated."""
    return _goes_on(run) and any(part.via_lines for part in run.parts)


def _on_lines(calls: tuple[Call, ...], parts: list[GridPart]) -> tuple[Call, ...]:
    """Each with the line of the part in which the train reaches it."""
    lines: dict[str, str] = {}
    for part in sorted(parts, key=lambda part: min((each.time - calls[0].first) % DAY for each in part.entries)):
        for station in map(attrgetter("station"), part.entries):
            lines.setdefault(station, part.scope.line)
    return tuple(call._replace(line=lines.get(call.station) or None) for call in calls)
