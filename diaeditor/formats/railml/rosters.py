"""Rosterings: which part of a train a vehicle works after which."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise, product
from xml.etree.ElementTree import Element

from diaeditor.formats.published_turns import as_run, published_turns
from diaeditor.formats.railml.chains import Chain
from diaeditor.formats.railml.elements import descendants, in_sequence
from diaeditor.formats.railml.periods import ALWAYS, DateSpan, Period
from diaeditor.model.document import Note
from diaeditor.model.timetable import Turnaround
from diaeditor.model.train import Train


def read_rosters(
    root: Element, chains: Sequence[Chain], periods: Mapping[str, Period], week: int
) -> tuple[tuple[Turnaround, ...], list[Note]]:
    successions = list(dict.fromkeys(_successions(root, periods, week)))
    if not successions:
        return (), []
    ending, starting = dict[str, list[Train]](), dict[str, list[Train]]()
    for chain in chains:
        if train := as_run(chain.train):
            ending.setdefault(chain.parts[-1], []).append(train)
            starting.setdefault(chain.parts[0], []).append(train)
    within_trains = {pair for chain in chains for pair in pairwise(chain.parts)}
    running = {part for chain in chains for part in chain.parts}
    pairs, unusable = list[tuple[Train, Train]](), 0
    for one, other in successions:
        if (one, other) not in within_trains and {one, other} <= running:
            found = [pair for pair in product(ending.get(one, ()), starting.get(other, ())) if pair[0] is not pair[1]]
            pairs += found
            unusable += not found
    return published_turns(pairs, unusable)


def _successions(root: Element, periods: Mapping[str, Period], week: int) -> Iterator[tuple[str, str]]:
    """The ids of each two train parts that follow each other, within a block or from one block to the next."""
    train_parts = {each.get("id"): each.get("trainPartRef") for each in descendants(root, "blockPart")}
    blocks = {
        block.get("id", ""): [
            part
            for step in in_sequence(descendants(block, "blockPartSequence"))
            for ref in descendants(step, "blockPartRef")
            if (part := train_parts.get(ref.get("ref")))
        ]
        for block in descendants(root, "block")
    }
    following: dict[str, list[str]] = {}
    for each in descendants(root, "circulation"):
        period = periods.get(each.get("operatingPeriodRef", ""), ALWAYS)
        if period.weekdays(week) and Period(DateSpan.of(each)).weekdays(week):
            following.setdefault(each.get("blockRef", ""), []).append(each.get("nextBlockRef", ""))
    for key, parts in blocks.items():
        yield from pairwise(parts)
        onward = list(following.get(key, ())) if parts else []
        for block in onward:
            if blocks.get(block):
                yield parts[-1], blocks[block][0]
            else:  # cleaning or shunting, with no train
                onward += [later for later in following.get(block, ()) if later not in onward]
