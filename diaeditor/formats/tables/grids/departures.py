"""Reads each station's departures, one in a row with no train number, and chains them into trains."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from diaeditor._i18n import tr
from diaeditor.formats.tables import vocabulary
from diaeditor.formats.tables.grids.labels import SCOPE_ROLES, GridScope, role_of_label, scope_of_cell, scope_of_title
from diaeditor.formats.tables.grids.parts import GridPart, TimeEntry
from diaeditor.formats.tables.grids.view import is_clock, known_time
from diaeditor.formats.tables.ledger import CellPlace
from diaeditor.formats.tables.roles import Corrections, Role, SheetRoles, TableForm
from diaeditor.formats.tables.table import Rows, Worksheet
from diaeditor.model.clock import DAY, HOUR, format_time
from diaeditor.model.errors import InputError

_DAY_STARTS_S = 3 * HOUR  # an earlier departure belongs to the evening before
_FACTS = (Role.ORIGIN, Role.TERMINUS, Role.CLASS)
_KNOWN = (*SCOPE_ROLES, *_FACTS, Role.STATION, Role.DEPARTURE)


class UnchainedError(InputError):
    """The departures could be chained in more than one way, or in none."""


class ChainedDepartures(NamedTuple):
    roles: SheetRoles
    parts: list[GridPart]


def read_departures(sheet: Worksheet, corrections: Corrections, glance: int) -> ChainedDepartures | None:
    """None unless its first `glance` rows are such a table."""
    if corrections.form not in (None, TableForm.DEPARTURES) or not _columns(sheet.load(glance), corrections):
        return None
    rows = sheet.load(None)
    if not (columns := _columns(rows, corrections)):
        return None
    calls = _timed(rows, corrections)
    services: dict[tuple[GridScope, tuple[str, ...]], dict[str, list[TimeEntry]]] = {}
    for number, cells in calls:
        said = {role: cells[column - 1] for column, role in columns.items() if column <= len(cells)}
        station, time = said.get(Role.STATION), known_time(said.get(Role.DEPARTURE, ""))
        if not station or time is None:
            continue
        scope = scope_of_title(sheet.name)
        for role in (role for role in SCOPE_ROLES if said.get(role)):
            scope = scope_of_cell(role, said[role]).over(scope)
        # An unknown word for the direction, such as 내선, still tells the trains apart.
        service = (scope, tuple(said.get(role, "") for role in (*_FACTS, Role.DIRECTION)))
        place = CellPlace(sheet.name, number, next(c for c, role in columns.items() if role is Role.DEPARTURE))
        entry = TimeEntry(station, Role.DEPARTURE, time + DAY * (time < _DAY_STARTS_S), False, place, False)
        services.setdefault(service, {}).setdefault(station, []).append(entry)
    if corrections.form is None and all(len(own) == 1 for stations in services.values() for own in stations.values()):
        return None
    if all(len(stations) < 2 for stations in services.values()):
        return None
    parts = []
    for (scope, texts), stations in services.items():
        runs, (origin, terminus, train_class, _) = _chained(stations), texts
        if terminus == runs[0][0].station:  # with no headings, the two may stand either way round
            origin, terminus = terminus, origin
        facts = {role: text for role, text in zip(_FACTS, (origin, terminus, train_class), strict=True) if text}
        parts += [GridPart(sheet.name, scope, facts, True, False, list(run)) for run in runs]
    call_rows = {number: Role.CALL for number, _ in calls}
    return ChainedDepartures(SheetRoles(sheet.name, TableForm.DEPARTURES, call_rows, columns, sheet.delimiter), parts)


def _timed(rows: Rows, corrections: Corrections) -> Rows:
    return [
        (number, cells)
        for number, cells in rows
        if any(map(is_clock, cells))
        and corrections.rows.get(number, Role.CALL) is Role.CALL
        and not any(map(vocabulary.is_total, cells))
    ]


def _columns(rows: Rows, corrections: Corrections) -> dict[int, Role] | None:
    """None if a column may hold train numbers or other times: then it is a table with a call in each row."""
    if not (timed := _timed(rows, corrections)):
        return None
    width = max(len(cells) for _, cells in timed)
    above = [cells for number, cells in rows if number < timed[0][0] and any(map(role_of_label, cells))]
    header = above[-1] if above else []
    roles, unnamed = {}, dict[int, int]()  # how many different words each unnamed column has
    for column in range(1, width + 1):
        texts = {cells[column - 1] for _, cells in timed if column <= len(cells)} - {""}
        heading = header[column - 1] if column <= len(header) else ""
        role = corrections.columns.get(column) or _role_of(heading, texts)
        if role in _KNOWN:
            roles[column] = role
        elif role is None and not heading and not any(text.isdigit() for text in texts):
            unnamed[column] = len(texts)
        elif role is not Role.IGNORED and len(texts) > 1 and corrections.form is None:
            return None
    if Role.STATION not in roles.values() and unnamed:
        most_varied = max(unnamed, key=unnamed.__getitem__)
        roles[most_varied] = Role.STATION
        del unnamed[most_varied]
    roles |= dict(zip(reversed(unnamed), (Role.TERMINUS, Role.ORIGIN), strict=False))
    found = list(roles.values())
    return dict(sorted(roles.items())) if found.count(Role.DEPARTURE) == found.count(Role.STATION) == 1 else None


def _role_of(heading: str, texts: set[str]) -> Role | None:
    if not texts:
        return Role.IGNORED
    if any(map(is_clock, texts)):
        return Role.DEPARTURE
    if role := role_of_label(heading):
        return Role.TIMETABLE if role is Role.DAYS else role
    scopes = [scope_of_title(text) for text in texts]
    return next((role for i, role in enumerate(SCOPE_ROLES) if all(scope[i] for scope in scopes)), None)


def _chained(stations: dict[str, list[TimeEntry]]) -> list[Sequence[TimeEntry]]:
    """Only where one way is possible: every train leaves each station before the next leaves the one before."""
    ordered = sorted((sorted(own, key=_time) for own in stations.values()), key=lambda own: own[0].time)
    for before, after in pairwise(ordered):
        names = {"one": before[0].station, "other": after[0].station}
        if len(before) != len(after):
            cause = tr("{one} has {count} and {other} has {others}", count=len(before), others=len(after), **names)
            raise _refusal(after[0], cause)
        for i, (leaves, then) in enumerate(zip(before, after, strict=True)):
            if then.time <= leaves.time or (before[i + 1 :] and before[i + 1].time < then.time):
                time = format_time(then.time)
                raise _refusal(
                    then, tr("it is unclear which train from {one} leaves {other} at {time}", time=time, **names)
                )
    return list(zip(*ordered, strict=True))


def _time(entry: TimeEntry) -> int:
    return entry.time


def _refusal(entry: TimeEntry, cause: str) -> UnchainedError:
    return UnchainedError(
        tr(
            "row {row}: the departures cannot be chained into trains, since {cause}. Add a column of train numbers",
            row=entry.place.row,
            cause=cause,
        )
    )
