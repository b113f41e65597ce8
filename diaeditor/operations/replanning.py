"""`reschedule` from the options that a user gives, to the case that is solved."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from diaeditor._i18n import tr
from diaeditor.formats.tables.table import tidy
from diaeditor.model.clock import DAY, parse_hours
from diaeditor.model.document import Document
from diaeditor.model.encodings import DIRECTIONS
from diaeditor.model.errors import InputError
from diaeditor.operations import given
from diaeditor.operations.extent import Extent, itineraries_of
from diaeditor.operations.given import Amount
from diaeditor.operations.reschedule import best_rescheduled, restrictions_along
from diaeditor.planning.reschedule.case import MOST_CLEAR_BLOCKS, MOST_DELAY_MIN, Case, Delay, Rescheduled, Restriction

GivenDelay = str | tuple[str, str, float]  # "TRAIN@STATION=MINUTES", or those three apart


@dataclass(frozen=True)
class ReplanOptions:
    """In the user's own words, and named as on the command line."""

    delays: Sequence[GivenDelay] = ()
    block: Sequence[Sequence[str]] = ()  # each has two stations and the hours
    slow: Sequence[Sequence[Amount]] = ()  # the same, and then km/h
    clear_blocks: Amount | None = None
    resolve: bool = False
    earlier: bool = False
    slowest: Amount = Case.slowest
    time_limit: Amount | None = None


def limits_of(options: ReplanOptions) -> Case:
    """As much as can be told without the document, so that a bad option is refused before a file is read."""
    if bool(options.delays or options.block or options.slow) == bool(options.resolve):
        raise InputError(tr("give --delay, --block or --slow, or else --resolve"))
    limit = options.time_limit
    return Case(
        time_limit_s=None if limit is None else given.number("--time-limit", limit, 0, DAY),
        slowest=given.number("--slowest", options.slowest, 1, 100),
        may_run_early=options.earlier,
    )


def replanned(document: Document, extent: Extent, options: ReplanOptions) -> Rescheduled:
    """The extent's direction is that of the blockages and slow orders."""
    limits, index = limits_of(options), document.timetable_index(extent.timetable)
    delays = delays_named(document, index, options.delays)
    restrictions = tuple(_restrictions(document, extent, options))
    return best_rescheduled(document, index, replace(limits, delays=delays, restrictions=restrictions))


def _restrictions(document: Document, extent: Extent, options: ReplanOptions) -> Iterator[Restriction]:
    given.refuse_unknown(extent.direction, DIRECTIONS)
    offered = itineraries_of(document, extent)
    clear_blocks = None
    if options.clear_blocks not in (None, ""):
        clear_blocks = int(given.number("--clear-blocks", options.clear_blocks or 0, 1, MOST_CLEAR_BLOCKS, whole=True))
    for blockage in options.block:
        one, other, hours = given.parts_of("--block", blockage, "A, B, 07:00-08:00")
        parts = offered.between(one, other, extent.lines).parts
        yield from restrictions_along(parts, parse_hours(hours), extent.direction)
    for slow_order in options.slow:
        one, other, hours, speed = given.parts_of("--slow", slow_order, "A, B, 07:00-08:00, KMH")
        speed_kmh = given.number("--slow", speed, 1, 1000)
        parts = offered.between(one, other, extent.lines).parts
        yield from restrictions_along(parts, parse_hours(hours), extent.direction, speed_kmh, clear_blocks)


def delays_named(document: Document, index: int, named: Iterable[GivenDelay]) -> tuple[Delay, ...]:
    return tuple(_delay(document, index, each) for each in named)


def _delay(document: Document, index: int, named: GivenDelay) -> Delay:
    train_name, station_name, minutes = (tidy(part) for part in _parts_of_delay(named))
    train = document.timetables[index].train_named(train_name)
    namesakes = [station.key for station in document.stations if station_name in (station.name, station.id)]
    if not namesakes:
        raise InputError(tr('there is no station "{name}"', name=station_name))
    station = next((call.station for call in train.calls if call.station in namesakes), namesakes[0])
    return Delay(train.key, station, round(60 * given.number("--delay", minutes, 0, MOST_DELAY_MIN)))


def _parts_of_delay(named: GivenDelay) -> Sequence[str]:
    if not isinstance(named, str):
        return given.parts_of("--delay", named, "TRAIN, STATION, MINUTES")
    match = re.fullmatch("(.+)@(.+)=(.+)", tidy(named))
    if not match:
        raise InputError(tr('"{text}" is not a delay such as TRAIN@STATION=MINUTES', text=named))
    return match.groups()
