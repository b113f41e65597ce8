"""The panels of a printed diagram, the trunk and its branches, and how they share the height of the sheets."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from diaeditor._i18n import tr
from diaeditor.drawing.axis import Axis
from diaeditor.drawing.style import Style
from diaeditor.model.corridors import line_parts
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.model.timetable import Timetable
from diaeditor.printing.branches import branches_of
from diaeditor.printing.legend import Entry
from diaeditor.printing.page import MM, PageSetup, split_stations, station_keys
from diaeditor.printing.sheet_margins import SheetMargins
from diaeditor.printing.sheet_trains import SheetTrains

_LEAST_HEIGHT = 12 * MM
_BREATHING = 1.3  # times the height that its names need, for a panel that shares a sheet
_TRUNK_SHARE = 0.5  # of a sheet's height, at least


class Panel:
    """The stations between two positions of a line or corridor, with their own margins and trains."""

    def __init__(self, axis: Axis, span: tuple[int, int], timetable: Timetable, setup: PageSetup, style: Style) -> None:
        self.axis, self.span = axis, span
        self.margins = SheetMargins(axis, span, timetable, setup, style)
        self.trains = SheetTrains(axis, span, timetable, setup, style)
        self.heading = ""  # only a branch has one


@dataclass(frozen=True)
class Strip:
    """As much of a panel as is on one sheet."""

    panel: Panel
    span: tuple[int, int]
    height: float = 0

    @property
    def top_y(self) -> float:
        return float(self.panel.axis.y[self.span[0]])

    @property
    def length(self) -> float:
        return float(self.panel.axis.y[self.span[1]]) - self.top_y

    @property
    def ends(self) -> str:
        return "–".join(self.panel.axis.names[position] for position in self.span)


def panels_of(document: Document, timetable: Timetable, setup: PageSetup, style: Style) -> list[Panel]:
    """The trunk, and then its branches if they are asked for."""
    trunk = _axis(document, timetable, setup)
    if not trunk.ways:
        raise InputError(tr("there is no line to draw"))
    span = setup.between or setup.settings.span_among(station_keys(trunk)) or (0, len(trunk.ways))
    panels = [Panel(trunk, span, timetable, setup, style)]
    shown = [shape.train for shape in panels[0].trains.diagram.shapes] if setup.settings.branches else []
    for branch in branches_of(trunk, span, shown):
        own = replace(setup, route=branch.corridor, between=None)
        axis = _axis(document, timetable, own)
        panel = Panel(axis, (0, len(axis.ways)), timetable, own, style)
        lines = dict.fromkeys(document.lines[part.line].name for part in line_parts(axis.network, axis.ways))
        panel.heading = tr(
            "Branch at {station}: {lines}", station=trunk.names[branch.junction], lines=" · ".join(lines)
        )
        panels.append(panel)
    return panels


def legend_entries(panels: Sequence[Panel]) -> list[Entry]:
    """The trunk's, and what the branches add. An entry that differs only in its count adds nothing."""

    def kind(entry: Entry) -> str:
        return re.sub(r"\d+", "", entry[0])

    entries = panels[0].trains.legend_entries()
    class_names = {each.name for each in panels[0].axis.document.classes}
    for entry in (entry for panel in panels[1:] for entry in panel.trains.legend_entries()):
        is_class = entry[0] in class_names
        if not any(entry[0] == each[0] if is_class else kind(entry) == kind(each) for each in entries):
            entries.insert(sum(each[0] in class_names for each in entries) if is_class else len(entries), entry)
    return entries


def _axis(document: Document, timetable: Timetable, setup: PageSetup) -> Axis:
    axis = Axis(document, setup.line, setup.route)
    if setup.spaced_by_running_time and axis.ways:
        axis.space_by_running_time(timetable.trains)
    return axis


def one_row(panels: Sequence[Panel], height: float, gap: float) -> list[Strip]:
    """All on one sheet, even if minor names must give way."""
    return _sharing([Strip(panel, panel.span) for panel in panels], height, gap)


def rows_of(panels: Sequence[Panel], height: float, gap: float, trunk_sheets: int | None) -> list[list[Strip]]:
    """The strips on each sheet down the wall. A branch goes on the first that has room for it."""
    rows: list[list[Strip]] = []
    shared: list[list[Strip]] = []  # those that hold whole panels, and so may take more
    for panel in panels:
        strips = _strips(panel, height, None if panel.heading else trunk_sheets)
        if len(strips) > 1:
            rows += [[strip] for strip in strips]
        elif row := next((row for row in shared if _fit(row + strips, height, gap)), None):
            row += strips
        else:
            rows.append(strips)
            shared.append(strips)
    for row in shared:
        row[:] = _sharing(row, height, gap)
    return rows


def _strips(panel: Panel, height: float, sheets: int | None) -> list[Strip]:
    """A panel on so many sheets, or on as many as its names need. If they allow, all have one scale."""
    sections, most = panel.span[1] - panel.span[0], panel.margins.most_sections(height)
    sheets = sheets or (1 if sections <= most else math.ceil(sections / max(most - 1, 1)))
    by_length = [Strip(panel, span) for span in split_stations(panel.span, sheets, panel.axis.y)]
    longest = max(strip.length for strip in by_length)
    to_scale = [replace(strip, height=height * strip.length / (longest or 1)) for strip in by_length]
    if all(strip.span[1] - strip.span[0] <= panel.margins.most_sections(strip.height) for strip in to_scale):
        return to_scale
    return [Strip(panel, span, height) for span in split_stations(panel.span, sheets)]


def _fit(strips: list[Strip], height: float, gap: float) -> bool:
    return sum(_least_height(strip, height) + gap for strip in strips) - gap <= height


def _least_height(strip: Strip, sheet_height: float) -> float:
    share = (strip.span[1] - strip.span[0]) / max(strip.panel.margins.most_sections(sheet_height), 1)
    return max(_BREATHING * share * sheet_height, _LEAST_HEIGHT if strip.panel.heading else _TRUNK_SHARE * sheet_height)


def _sharing(strips: list[Strip], height: float, gap: float) -> list[Strip]:
    """All have one scale, so that equal speeds have equal slopes; but a short one gets the height that it needs."""
    room = height - gap * (len(strips) - 1)
    if room < _LEAST_HEIGHT * len(strips):
        raise InputError(tr("the branches do not fit on one sheet; use larger paper or several sheets"))
    least = [_least_height(strip, height) for strip in strips]
    if sum(least) >= room:
        return [replace(strip, height=own * room / sum(least)) for strip, own in zip(strips, least, strict=True)]
    lengths = [strip.length or 1 for strip in strips]
    to_scale = set(range(len(strips)))
    while True:
        left_over = room - sum(own for n, own in enumerate(least) if n not in to_scale)
        scale = left_over / sum(lengths[n] for n in to_scale)
        too_short = {n for n in to_scale if scale * lengths[n] < least[n] - 1e-6}
        if not too_short:
            return [replace(strip, height=max(least[n], scale * lengths[n])) for n, strip in enumerate(strips)]
        to_scale -= too_short
