"""A net, parallel or pattern diagram as sentences."""

from collections.abc import Iterator
from itertools import groupby

from diaeditor._i18n import tr
from diaeditor.planning.edit.reshape import runs_down
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.planning.generate.request import Proposal
from diaeditor.report.sentences import Narrator
from diaeditor.report.words import duration


def interval_s(proposal: Proposal, cycle_s: int | None = None) -> float:
    """The mean gap between the trains of one direction: as drawn, or in a cycle of another length."""
    first_runs = [(train.calls[0].station, train.calls[1].station) for train in proposal.cycle]
    return (cycle_s or proposal.cycle_s) / first_runs.count(first_runs[0])


def cycle_words(narrator: Narrator, proposal: Proposal, finished: bool) -> list[str]:
    return [
        *_cycle_words(proposal, finished),
        *_new_loop_words(narrator, proposal, finished),
        *_journey_words(proposal),
        *_order_words(narrator, proposal),
        *_meeting_words(narrator, proposal),
    ]


def _cycle_words(proposal: Proposal, finished: bool) -> Iterator[str]:
    yield tr(
        "Cycle {cycle}: as drawn, a train every {interval} each way.",
        cycle=duration(proposal.cycle_s),
        interval=duration(interval_s(proposal)),
    )
    if proposal.cut_short:
        yield tr("The time limit cut the search short, so another run may give another diagram.")
    if proposal.proven and proposal.kind != GeneratorKind.PARALLEL:
        yield tr("No shorter cycle is possible with these running times, loops and limits.")
    elif proposal.proven is False and finished:
        yield tr("It is the shortest cycle that was found; a shorter one may exist.")
    yield from _limit_words(proposal)
    yield tr("New trains: {count}.", count=len(proposal.trains))
    if proposal.left_out:
        yield tr("Paths left out for other trains, maintenance or the day's edge: {count}.", count=proposal.left_out)
    if proposal.own_speed_cycle_s and proposal.shortest_s:  # the gain of a diagram with time to spare would mislead
        interval = duration(interval_s(proposal, proposal.own_speed_cycle_s))
        yield tr("At their own speeds, in the same order, they could run every {interval}.", interval=interval)
    elif proposal.own_speed_cycle_s:
        yield tr(
            "At their own speeds, in the same order, they could run every {interval}. "
            "This diagram changes the number of trains by {gain}.",
            interval=duration(interval_s(proposal, proposal.own_speed_cycle_s)),
            gain=f"{proposal.own_speed_cycle_s / proposal.cycle_s - 1:+.0%}",
        )


def _limit_words(proposal: Proposal) -> Iterator[str]:
    if proposal.shortest_s:
        yield tr(
            "The shortest cycle found for these trains is {cycle}: a train every {interval}.",
            cycle=duration(proposal.shortest_s),
            interval=duration(interval_s(proposal, proposal.shortest_s)),
        )
    within_limits_s, without_s = proposal.shortest_s or proposal.cycle_s, proposal.cycle_without_limits_s
    if 0 < without_s < within_limits_s:
        yield tr(
            "Without the limits on standing and overtaking it could be {cycle}: they cost {share} of the trains.",
            cycle=duration(without_s),
            share=f"{1 - without_s / within_limits_s:.1%}",
        )


def _new_loop_words(narrator: Narrator, proposal: Proposal, finished: bool) -> Iterator[str]:
    if proposal.deciding:
        section = narrator.between(proposal.deciding)
        yield tr("{section} holds the trains longest, and so limits the period.", section=section)
    loops_were_tried = finished and not proposal.cut_short and (proposal.proven is not None or proposal.shortest_s)
    if loop := proposal.new_loop:
        place = f"km {loop.km:g}" if loop.station is None else narrator.station(loop.station)
        cycle = duration(loop.cycle_s)
        if proposal.shortest_s:
            yield tr("With a new loop at {place} the shortest cycle would be {cycle}.", place=place, cycle=cycle)
        else:
            yield tr("A new loop at {place} would shorten it most, to {cycle}.", place=place, cycle=cycle)
    elif proposal.deciding and loops_were_tried:
        yield tr("No one new loop there would shorten it.")


def _journey_words(proposal: Proposal) -> Iterator[str]:
    for name, (alone_s, drawn_s) in proposal.journeys.items():
        if drawn_s > alone_s:
            yield tr(
                "{name}: {time}, losing {loss}.", name=name, time=duration(drawn_s), loss=duration(drawn_s - alone_s)
            )
        else:
            yield tr("{name}: {time}, losing nothing.", name=name, time=duration(drawn_s))


def _order_words(narrator: Narrator, proposal: Proposal) -> Iterator[str]:
    """For a pattern of several classes: their order in the direction of its first train."""
    if proposal.kind != GeneratorKind.PATTERN or len({train.train_class for train in proposal.cycle}) < 2:
        return
    first_runs_down = runs_down(narrator.network, proposal.cycle[0])
    classes = [train.train_class for train in proposal.cycle if runs_down(narrator.network, train) == first_runs_down]
    order = []
    for name, in_a_row in groupby(classes):
        count = len(list(in_a_row))
        order.append(name if count == 1 else f"{name} ×{count}")
    yield tr("Order: {order}.", order=", ".join(order))


def _meeting_words(narrator: Narrator, proposal: Proposal) -> Iterator[str]:
    """One sentence for the crossings, and one for each pair of classes of which one overtakes."""
    crossed_at: list[str] = []
    overtaken_at: dict[tuple[str, str], list[str]] = {}
    for station, waiting, passing, is_crossing in proposal.meetings:
        stations = crossed_at if is_crossing else overtaken_at.setdefault((waiting, passing), [])
        if (name := narrator.station(station)) not in stations:
            stations.append(name)
    if crossed_at:
        yield tr("Trains cross at {stations}.", stations=", ".join(crossed_at))
    for (waiting, passing), stations in overtaken_at.items():
        yield tr("{b} overtakes {a} at {station}.", a=waiting, b=passing, station=", ".join(stations))
