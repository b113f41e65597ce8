"""The order of a findings table: parts by how near they are to the user's work, groups in those, and rows in those."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any, NamedTuple

from diaeditor._i18n import tr
from diaeditor.drawing.axis import Axis
from diaeditor.ui.panels.finding_lists import FindingColumn, Listing

_OPEN_UP_TO = 14  # findings in a part; with more, its groups start folded


class Nearness(IntEnum):
    SELECTED = 0
    ON_DIAGRAM = 1
    ELSEWHERE = 2


class Viewpoint(NamedTuple):
    """What comes first."""

    trains: frozenset[int] = frozenset()
    names: str = ""  # of those trains
    axis: Axis | None = None


class Heading(NamedTuple):
    """Of a group, or of a whole part, which does not fold."""

    part: Nearness
    text: str
    items: Sequence[Any]
    folded: bool | None = None


@dataclass
class FindingOutline:
    """The user's choices, which outlast the findings that they were made on."""

    grouping: int = 0
    sort_column: int = 0
    descending: bool = False
    folded: dict[tuple[Nearness, str], bool] = field(default_factory=dict)

    def rows(self, listing: Listing, viewpoint: Viewpoint) -> list[Any]:
        """Headings, and the items that are not folded away."""
        parts = self._parts(listing, viewpoint)
        rows: list[Any] = []
        for part, items in sorted(parts.items()):
            if set(parts) != {Nearness.ON_DIAGRAM}:
                rows.append(Heading(part, _title(part, viewpoint), items))
            rows += self._groups(listing, part, items)
        return rows

    def _parts(self, listing: Listing, viewpoint: Viewpoint) -> dict[Nearness, list[Any]]:
        parts: dict[Nearness, list[Any]] = {}
        for item in listing.items:
            if not viewpoint.trains.isdisjoint(listing.trains(item)):
                part = Nearness.SELECTED
            elif viewpoint.axis and (spot := listing.spot(item)) and math.isnan(viewpoint.axis.spot_y(spot)):
                part = Nearness.ELSEWHERE
            else:
                part = Nearness.ON_DIAGRAM
            parts.setdefault(part, []).append(item)
        return parts

    def _groups(self, listing: Listing, part: Nearness, items: list[Any]) -> list[Any]:
        groups: dict[str, list[Any]] = {}
        heading_of = listing.groupings[self.grouping].heading
        for item in items:
            groups.setdefault(heading_of(item), []).append(item)
        starts_folded = part is not Nearness.SELECTED and len(items) > _OPEN_UP_TO and len(groups) > 1
        rows: list[Any] = []
        for text, members in sorted(groups.items(), key=lambda group: (-len(group[1]), group[0])):
            folded = bool(text) and self.folded.setdefault((part, text), starts_folded)
            if text:
                rows.append(Heading(part, text, members, folded))
            if not folded:
                rows += self.in_order(listing, members)
        return rows

    def in_order(self, listing: Listing, items: Sequence[Any]) -> list[Any]:
        by_time = sorted(items, key=_sort_key(listing.columns[0])) if self.sort_column else items
        return sorted(by_time, key=_sort_key(listing.columns[self.sort_column]), reverse=self.descending)


def _title(part: Nearness, viewpoint: Viewpoint) -> str:
    if part is Nearness.SELECTED:
        return tr("Of {trains}", trains=viewpoint.names)
    if part is Nearness.ELSEWHERE:
        return tr("On other lines")
    return viewpoint.axis.title if viewpoint.axis else tr("Other trains")


def _sort_key(column: FindingColumn) -> Callable[[Any], Any]:
    if column.figure:
        return column.figure
    return lambda item: _numbers_padded(column.text(item))


def _numbers_padded(text: str) -> str:
    """
    >>> sorted(["K101", "K23"], key=_numbers_padded)
    ['K23', 'K101']
    """
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), text)
