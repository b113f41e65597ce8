"""`generate` and `fill` from start to end: from the options that a user gives, to the new document and its JSON."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from diaeditor._i18n import later, tr
from diaeditor.formats.tables.table import tidy
from diaeditor.model.clock import parse_hours
from diaeditor.model.corridors import Itinerary
from diaeditor.model.document import Document
from diaeditor.model.encodings import DIRECTIONS
from diaeditor.model.errors import InputError
from diaeditor.model.route import Network
from diaeditor.operations.capacity import busiest_stretch
from diaeditor.operations.destination import (
    Destination,
    Groundwork,
    TrainsInTheWayError,
    checked_name,
    groundwork,
    proposals_on,
    replacing_would_help,
)
from diaeditor.operations.extent import Extent
from diaeditor.operations.given import Amount, not_together, number, refuse_unknown, seconds
from diaeditor.operations.new_trains import like_train, place_of_new_trains, stopping_at, train_meant
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.planning.generate.request import Proposal, Request
from diaeditor.planning.operable import Overtaking
from diaeditor.report.plans import clearance_words, plan_json
from diaeditor.report.words import Json

DIAGRAM_KINDS = ("net", "parallel", "pattern")
BOTH_WAYS = "both"
_MOST_OF_A_CLASS = 9999
_OTHER_DESTINATIONS = later("With --replace or --new-timetable NAME, the trains that are there are not in the way.")


@dataclass(frozen=True)
class DraftOptions:
    """In the user's own words, and named as on the command line. None leaves a value to the request's default."""

    mix: Mapping[str, int] | None = None
    direction: str | None = BOTH_WAYS
    hours: str | None = None
    like: str | None = None
    stops: str | Sequence[str] | None = None  # as text, with commas between
    replace: bool = False
    new_timetable: str | None = None
    step: Amount | None = None
    buffer: Amount | None = None
    max_wait: Amount | None = None  # minutes, or "none"
    overtakes: str = Request.overtaking.value
    time_limit: Amount | None = None
    interval: Amount | None = None  # minutes
    clock_face: bool = False
    even: bool = False

    @property
    def destination(self) -> Destination:
        if self.new_timetable is not None:
            return Destination.NEW_TIMETABLE
        return Destination.REPLACE if self.replace else Destination.ADD


class Drafted(NamedTuple):
    document: Document
    result: Json
    along: Itinerary


def request_of(kind: str, options: DraftOptions) -> Request:
    """As much as can be told without the document, so that a bad option is refused before a file is read."""
    refuse_unknown(options.direction, (*DIRECTIONS, BOTH_WAYS))
    refuse_unknown(options.overtakes, [each.value for each in Overtaking])
    if options.replace and options.new_timetable is not None:
        raise not_together("--replace", "--new-timetable")
    if options.clock_face and options.interval is not None:
        raise not_together("--interval", "--clock-face")
    return Request(
        ways=(),
        mix=_mix(options),
        direction=None if options.direction == BOTH_WAYS or kind == GeneratorKind.NET else options.direction,
        overtaking=Overtaking(options.overtakes or Request.overtaking),
        clock_face=options.clock_face,
        even=options.even,
        previews=False,
        **dict(_given_times(options)),
    )


def _mix(options: DraftOptions) -> tuple[tuple[str, int], ...]:
    """Empty where the class is to be that of the train in `like`."""
    if options.mix is not None and not isinstance(options.mix, Mapping):
        raise InputError(tr('must map classes to counts, such as {{"Local": 3, "Express": 1}}')).within("mix")
    if not options.mix and options.like is None:
        raise InputError(tr("say which trains to add, with --class, --mix or --like"))
    counts = (options.mix or {}).items()
    return tuple((name, int(number(f"--mix {name}", count, 0, _MOST_OF_A_CLASS, whole=True))) for name, count in counts)


def _given_times(options: DraftOptions) -> Iterator[tuple[str, Any]]:
    """As fields of the request. Its own defaults hold for the rest, as they do for spare paths."""
    if options.interval is not None:
        yield "interval_s", seconds("--interval", options.interval, unit_s=60, least_s=1)
    if options.hours:
        yield "hours", parse_hours(options.hours)
    if options.step is not None:
        yield "step_s", seconds("--step", options.step, least_s=1)
    if options.buffer is not None:
        yield "buffer_s", seconds("--buffer", options.buffer)
    if isinstance(options.max_wait, str) and options.max_wait.strip().casefold() == "none":
        yield "passenger_stand_s", None
    elif options.max_wait is not None:
        yield "longest_wait_s", seconds("--max-wait", options.max_wait, unit_s=60)
    if options.time_limit is not None:
        yield "seconds", seconds("--time-limit", options.time_limit, least_s=1)


def drafted(kind: str, document: Document, extent: Extent, options: DraftOptions) -> Drafted:
    request = request_of(kind, options)
    index = document.timetable_index(extent.timetable)
    if options.new_timetable is not None:
        checked_name(document, options.new_timetable)  # before a search that may be long
    like = None if options.like is None else train_meant(document.timetables[index], tidy(str(options.like)))
    along, queries = place_of_new_trains(document, extent, like)
    request = replace(request, ways=along.ways)
    if like:
        request = like_train(request, like)
    if options.stops is not None:
        names = tidy(options.stops).split(",") if isinstance(options.stops, str) else map(tidy, options.stops)
        request = stopping_at(request, along.network, names)
    ground = groundwork(document, index, along.network, request, options.destination)
    proposal = _best(kind, ground, request)
    planned, planned_index = ground.outcome(proposal, options.new_timetable or "")

    result = plan_json(ground.document, ground.index, proposal, busiest_stretch(planned, planned_index, queries))
    result |= {"timetable": planned.timetables[planned_index].name, "removed": len(ground.clearance.removed)}
    result["notes"] += _destination_notes(ground, along.network, request, proposal, result["timetable"])
    if len(along.parts) > 1:
        result["corridor"] = along.name
    return Drafted(planned, result, along)


def _best(kind: str, ground: Groundwork, request: Request) -> Proposal:
    try:
        *_, proposal = proposals_on(kind, ground, request)
    except TrainsInTheWayError as error:
        raise InputError(f"{error}\n{tr(_OTHER_DESTINATIONS)}") from None
    if ground.clearance.removes_something and not proposal.trains:
        raise InputError(tr("no path fits even in place of the trains that are there, so none was removed"))
    return proposal


def _destination_notes(
    ground: Groundwork, network: Network, request: Request, proposal: Proposal, timetable: str
) -> list[str]:
    if ground.destination is Destination.REPLACE:
        return clearance_words(ground.original, ground.clearance)
    if ground.destination is Destination.NEW_TIMETABLE:
        return [tr('The trains are in the new timetable "{name}"; the others are unchanged.', name=timetable)]
    return [tr(_OTHER_DESTINATIONS)] if replacing_would_help(ground, network, request, proposal) else []
