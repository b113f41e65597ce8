"""Writes a document in the format that a file's ending names, and says what that format cannot hold."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from diaeditor._i18n import tr
from diaeditor.formats.etrc.write import pyetgr_losses
from diaeditor.formats.oudia.rows import StationRows
from diaeditor.formats.oudia.write import parts
from diaeditor.formats.registry import RDIA, WRITTEN_BY_ENDING, Format
from diaeditor.formats.tables.write import numbered_for_grid, with_midnight_spelled_out
from diaeditor.model.clock import DAILY, DAY
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.model.route import Network
from diaeditor.model.tables import Table
from diaeditor.model.train import Call, Train
from diaeditor.operations.assigned_tracks import with_assigned_tracks
from diaeditor.report.paper_timetables import working_timetables

# Other programs' formats that can be written: each ending, and its name.
FORMATS = {ending: each.name for ending, each in WRITTEN_BY_ENDING.items() if each is not RDIA}


class Exported(NamedTuple):
    data: bytes
    losses: list[str]  # sentences for the user


def converted(document: Document, index: int, path: Path, grid: bool = False) -> Exported:
    """A format that holds one timetable gets the one at `index`. `grid` lays a table out as stations by trains."""
    target = WRITTEN_BY_ENDING[path.suffix.lower()]
    assert target.write
    if target is RDIA:
        return Exported(target.write(document), [])
    write_grids = target.write_tables if grid else None
    if target.holds_many_timetables and not write_grids:
        held = _as_others_hold_it(document)
    else:
        held = _as_others_hold_it(replace(document, timetables=(document.timetables[index],)))
    if not target.lays_out_by_line and not any(timetable.trains for timetable in held.timetables):
        raise InputError(tr("there are no trains"))
    losses = list(_losses(held, target, as_grid=write_grids is not None))
    if len(held.timetables) < len(document.timetables):
        losses.append(tr("It holds one timetable: {name}.", name=held.timetables[0].name))
    if target.needs_tracks:
        held = with_assigned_tracks(held)
    return Exported(write_grids(held.name, _grids(held)) if write_grids else target.write(held), losses)


def _as_others_hold_it(document: Document) -> Document:
    # No other format has couplings, so each of a coupled train's numbers is written whole.
    uncoupled = tuple(replace(timetable, couplings=()) for timetable in document.timetables)
    return replace(document, timetables=uncoupled).with_calls(_without_estimated_wait)


def _without_estimated_wait(call: Call) -> Call:
    """Elsewhere it would read as a stop. With no length it is one: a stop whose time the source did not give."""
    is_wait = call.estimated and call.first < call.last
    return call._replace(arr=call.last, dep=call.last, passes=True) if is_wait else call


def _grids(document: Document) -> list[Table]:
    timetable = numbered_for_grid(document.timetables[0])
    document = document.with_timetable(0, timetable)
    grids = (grid for line in range(len(document.lines)) for grid in working_timetables(document, timetable, line))
    return [with_midnight_spelled_out(grid) for grid in grids]


def _losses(document: Document, target: Format, as_grid: bool) -> Iterator[str]:
    yield tr(
        "It does not hold block systems, line data, crossing moves, rolling stock, rules, train lengths, patterns, "
        "connections or couplings."
    )
    if any(timetable.turnarounds for timetable in document.timetables):
        yield (
            tr("It holds turnarounds without their least times.")
            if target.holds_turnarounds
            else tr("It holds no turnarounds.")
        )
    yield tr(target.leaves_out)
    if document.capacity_sections or document.study_overrides:
        yield tr("It holds no capacity sections, published figures or overrides of the study.")
    trains = [train for timetable in document.timetables for train in timetable.trains]
    network = Network(document)
    if not target.holds_days:
        if count := sum(train.days != DAILY for train in trains):
            yield tr("It holds no days of the week. Trains that now run daily: {count}.", count=count)
        if any(train.calls[0].first >= DAY for train in trains):
            yield tr("Its clock starts again at midnight, so a train that starts at 24:10 is written at 00:10.")
    if (target.lays_out_by_line or as_grid) and (count := sum(_calls_off_lines(network, train) for train in trains)):
        yield tr("Calls away from the lines are left out: {count}.", count=count)
    if target.lays_out_by_line:
        rows = StationRows(document.lines)
        if rows.shared_lines:
            yield tr("Lines that run beside another are written as one with it: {count}.", count=rows.shared_lines)
        if count := sum(len(list(parts(network, rows, train))) > 1 for train in trains):
            yield tr("Trains that turn back, or join an earlier line, are written in parts: {count}.", count=count)
    if target.ending == ".pyetgr":
        yield from pyetgr_losses(document)


def _calls_off_lines(network: Network, train: Train) -> int:
    route = network.route(train)
    calls_at_ends_of_legs = {*route.call[route.legs].tolist(), *route.call[route.legs + 1].tolist()}
    return sum(number not in calls_at_ends_of_legs for number in range(len(train.calls)))
