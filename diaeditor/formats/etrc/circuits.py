"""qETRC's vehicle rotations (交路): each lists the numbers of the trains that one set works, in order."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

from diaeditor.formats.handovers import Handover
from diaeditor.formats.json_node import Node
from diaeditor.model.timetable import Timetable, Turnaround
from diaeditor.model.train import Train


def read_circuits(root: Node, trains: Sequence[Train]) -> Iterator[Handover]:
    """A "virtual" train is one that is not in the file. Without "link", the set is not shown standing on its track."""
    keys = {train.number: train.key for train in reversed(trains) if train.number}
    for circuit in root.children("circuits"):
        order = [
            (None if node.rest.get("virtual") else keys.get(node.text("checi") or ""), node.rest.get("link"))
            for node in circuit.children("order")
        ]
        for (arriving, _), (departing, link) in pairwise(order):
            if arriving and departing:
                yield Handover(arriving, departing, shunted=link is False)


def held_in_circuits(timetable: Timetable) -> list[Turnaround]:
    """A train stands once in one list, so there is no place for its second set, or for closing a round."""
    held: dict[int, Turnaround] = {}  # by the arriving train
    supplied: set[int] = set()
    for link in sorted(timetable.turnarounds, key=lambda each: _is_overnight(timetable, each)):
        end = link.departing
        while end in held:
            end = held[end].departing
        if link.arriving not in held and link.departing not in supplied and end != link.arriving:
            held[link.arriving] = link
            supplied.add(link.departing)
    return list(held.values())


def _is_overnight(timetable: Timetable, link: Turnaround) -> bool:
    return timetable.by_key[link.departing].calls[0].first < timetable.by_key[link.arriving].calls[0].first


def circuits(timetable: Timetable, numbers: Mapping[int, str], names: Mapping[str, str]) -> list[dict[str, Any]]:
    """`numbers` are by train key, and `names` by station key."""
    onward = {link.arriving: link for link in held_in_circuits(timetable)}
    supplied = {link.departing for link in onward.values()}

    def node(key: int, stays: bool) -> dict[str, Any]:
        calls = timetable.by_key[key].calls
        ends = {"start": names[calls[0].station], "end": names[calls[-1].station]}
        return {"checi": numbers[key], **ends, "link": stays, "virtual": False}

    found = []
    for first in (key for key in onward if key not in supplied):
        order, key = [node(first, True)], first
        while link := onward.get(key):
            order.append(node(key := link.departing, not link.shunted))
        found.append({"name": numbers[first], "note": "", "model": "", "owner": "", "order": order})
    return found
