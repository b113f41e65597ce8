"""One path, or a fill, as sentences."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from diaeditor._i18n import later, tr
from diaeditor.engine.check.verdict import Conflict, ConflictKind
from diaeditor.model.clock import format_time
from diaeditor.model.document import Document
from diaeditor.model.encodings import Direction
from diaeditor.planning.generate.placing import runs_down_along
from diaeditor.planning.generate.request import Proposal, Wait
from diaeditor.report.sentences import Narrator
from diaeditor.report.words import DIRECTION_WORDS, duration, journey_text, some_trains, train_name

_MOST_OBSTACLES = 3
_MOST_WAITS = 4


class PathLine(NamedTuple):
    text: str
    wait: Wait | None  # which the line is about, and whose place on the diagram it can lead to


def no_path_text(tried: Document, index: int, cause: str, obstacles: Sequence[Conflict]) -> str:
    """`tried` holds the train as it would run if it left at once."""
    lines = [cause]
    if obstacles:
        lines.append(tr("Leaving at once, it would meet:"))
        lines += map(Narrator(tried, index).conflict, obstacles[:_MOST_OBSTACLES])
    return "\n".join(lines)


def path_lines(narrator: Narrator, proposal: Proposal) -> list[PathLine]:
    """The journey, its longest waits, and the rest in one line. The narrator's timetable ends with the new train."""
    train = proposal.trains[0]
    standard_s, drawn_s = proposal.journeys[train.train_class]
    times = tr("It takes {time}; its standard time is {own}.", time=duration(drawn_s), own=duration(standard_s))
    lines = [
        PathLine(f"{train.number} {train.train_class}: {journey_text(narrator.document, train)}", None),
        PathLine(times, None),
    ]
    # A single wait that is left over takes no more room than its sum would.
    listed = len(proposal.waits) if len(proposal.waits) <= _MOST_WAITS + 1 else _MOST_WAITS
    for wait in proposal.waits[:listed]:
        at_origin = wait.time < train.calls[0].last
        lines.append(PathLine(_late_start_text(narrator, wait) if at_origin else _stand_text(narrator, wait), wait))
    if rest := proposal.waits[listed:]:
        total = duration(sum(wait.seconds for wait in rest))
        lines.append(PathLine(tr("{count} shorter waits take {time} in all.", count=len(rest), time=total), None))
    return lines


def _late_start_text(narrator: Narrator, wait: Wait) -> str:
    station, time = narrator.station(wait.station), duration(wait.seconds)
    sentence = tr("It leaves {station} {time} later than asked.", station=station, time=time)
    if wait.otherwise:
        sentence += " " + tr("At the time asked: {conflict}", conflict=_conflict_text(narrator, wait.otherwise))
    return sentence


def _conflict_text(narrator: Narrator, conflict: Conflict) -> str:
    if conflict.kind != ConflictKind.OVERTAKE or conflict.short:
        return narrator.conflict(conflict)
    waiting, passing = map(narrator.train, conflict.trains)
    text = later("{b} would overtake {a} at {station}, which the limit on overtakes does not allow.")
    return tr(text, a=waiting, b=passing, station=narrator.between(conflict.stations))


def _stand_text(narrator: Narrator, wait: Wait) -> str:
    own = narrator.timetable.trains[-1].key
    overtaking = [each.passing for each, is_crossing in wait.meetings if not is_crossing and each.waiting == own]
    crossing = [key for each, is_crossing in wait.meetings if is_crossing for key in (each.waiting, each.passing)]
    if overtaking:
        text, others = later("{place}: stands {time} while {trains} overtakes."), overtaking
        if len(overtaking) > 1:
            text = later("{place}: stands {time} while {trains} overtake.")
    elif crossing:
        text, others = later("{place}: stands {time} to cross {trains}."), crossing
    elif wait.otherwise and len(wait.otherwise.trains) > 1:
        text, others = later("{place}: stands {time} to keep clear of {trains}."), list(wait.otherwise.trains)
    elif wait.otherwise and wait.otherwise.kind == ConflictKind.MAINTENANCE:
        text, others = later("{place}: stands {time} for a maintenance window."), []
    else:
        text, others = later("{place}: stands {time}."), []
    names = [train_name(narrator.timetable.by_key[key]) for key in dict.fromkeys(others) if key != own]
    place = f"{narrator.station(wait.station)} {format_time(wait.time)}"
    return tr(text, place=place, time=duration(wait.seconds), trains=some_trains(names, _MOST_OBSTACLES))


def fill_words(narrator: Narrator, proposal: Proposal) -> Iterator[str]:
    if not proposal.trains:
        yield tr("No more paths fit.")
        yield from proposal.reasons
        if proposal.count_without_limits:
            yield _cost_text(0, proposal.count_without_limits)
        return
    count = len(proposal.trains)
    yield tr("1 more path fits.") if count == 1 else tr("{count} more paths fit.", count=count)
    counts: Counter[tuple[str, Direction]] = Counter()
    for train in proposal.trains:
        direction = Direction.DOWN if runs_down_along(narrator.network, train, proposal.ways) else Direction.UP
        counts[train.train_class, direction] += 1
    for (name, direction), own_count in sorted(counts.items()):
        yield f"{name} ({tr(DIRECTION_WORDS[direction])}): {own_count}"
    yield _timekeeping_text(proposal)
    if proposal.count_without_limits is not None:
        yield _cost_text(count, proposal.count_without_limits)
    if proposal.cut_short:
        yield tr("The time limit cut the search short, so more paths may fit.")
    if proposal.proven:
        yield tr("No further path fits around these; another arrangement might hold more.")


def _timekeeping_text(proposal: Proposal) -> str:
    loss_s = max(journey.loss_s for journey in proposal.journeys.values())
    if loss_s <= 0:
        return tr("All keep their standard time.")
    if not proposal.on_time:
        return tr("All wait on the way; the slowest loses {time}.", time=duration(loss_s))
    text = later("{count} keep their standard time; the slowest loses {time}.")
    return tr(text, count=proposal.on_time, time=duration(loss_s))


def _cost_text(count: int, without_limits: int) -> str:
    if without_limits <= count:
        return tr("The limits on waits and overtakes cost no paths.")
    text = later("The limits on waits and overtakes cost {lost} paths: {count} would fit without them.")
    return tr(text, lost=without_limits - count, count=without_limits)
