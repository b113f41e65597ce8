"""The columns beside a printed diagram that describe its line. A column with nothing to say is left out."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from PySide6.QtCore import QLineF
from PySide6.QtGui import QPainter

from diaeditor._i18n import later, tr
from diaeditor.drawing.axis import Axis
from diaeditor.drawing.style import Style, pen
from diaeditor.drawing.text import draw_text, elided, text_width
from diaeditor.drawing.track_facts import length_text, loop_at
from diaeditor.model.encodings import DIRECTIONS, Way
from diaeditor.model.facts import FactKind, kind_of
from diaeditor.model.network import BlockSystem, Section, Station
from diaeditor.report.words import STATION_WORDS

_BLOCKS = {
    "automatic": later("auto"),
    "interlocked": later("interl."),
    "token": later("token"),
    "cab": later("cab"),
    "moving": later("moving"),
}
CELL_SIZE = 36
# In cell sizes:
_WIDEST, _PADDING, _BRACKET = 9, 0.7, 0.5


class MarginColumn(NamedTuple):
    heading: Sequence[str]  # one line or two
    cells: list[str]  # one for each station of the axis, or for each section; an inferred one is in parentheses
    by_section: bool = False
    bracketed: bool = False  # equal neighbours are written once, beside a bracket
    note: str = ""  # under the column
    dispensable: bool = False  # a reader can work it out from the km

    def within(self, span: tuple[int, int]) -> list[str]:
        return self.cells[span[0] : span[1] + (not self.by_section)]

    def says_something(self, span: tuple[int, int]) -> bool:
        """One inferred mark alone is not worth a column."""
        written = [text for text, _, _ in self.runs(span)] if self.by_section else self.within(span)
        filled = [cell for cell in written if cell not in ("", "–")]
        return len(filled) > 1 or any(not is_inferred(cell) for cell in filled)

    def width(self, span: tuple[int, int]) -> float:
        cells = max((text_width(text, CELL_SIZE) for text in self.within(span)), default=0)
        cells = min(cells, _WIDEST * CELL_SIZE) + _BRACKET * CELL_SIZE * self.bracketed
        return max(cells, *(text_width(text, CELL_SIZE) for text in (*self.heading, self.note))) + _PADDING * CELL_SIZE

    def runs(self, span: tuple[int, int]) -> Iterator[tuple[str, int, int]]:
        """Each text of a column of sections, with the positions of the stations between which it holds."""
        first, cells = span[0], self.within(span)
        groups = [list(run) for _, run in groupby(cells)] if self.bracketed else [[cell] for cell in cells]
        for group in groups:
            text, count = group[0], len(group)
            if text:
                yield text, first, first + count
            first += count


def is_inferred(cell: str) -> bool:
    return cell.startswith("(")


def _block(section: Section) -> str:
    if section.block not in _BLOCKS:
        return ""
    aspects = section.aspects if section.block == BlockSystem.AUTOMATIC else None
    text = f"{tr(_BLOCKS[section.block])} {aspects or ''}".strip()
    shown = ("block", "aspects") if aspects else ("block",)
    return f"({text})" if any(kind_of(section, name) is FactKind.ASSUMED for name in shown) else text


def _meets(station: Station, adjoining: Sequence[Section]) -> str:
    if not (loop := loop_at(station, adjoining)):
        return "–" * bool(station.tracks and not station.assumed)
    down, up = (sum(track.direction in (None, side) for track in station.tracks) > 1 for side in DIRECTIONS)
    marks = "×" * any(section.tracks == 1 for section in adjoining) + "↓" * down + "↑" * up
    return f"({marks})" if loop.assumed else marks


def _lengths(station: Station) -> str:
    lengths = sorted({track.length_m for track in station.tracks if track.length_m})
    return "–".join(f"{each:g}" for each in dict.fromkeys(lengths[:1] + lengths[-1:]))


def _kind(station: Station) -> str:
    """An ordinary station needs no word."""
    return "" if station.kind in (None, "station") else tr(STATION_WORDS.get(station.kind or "", station.kind or ""))


def _heading(text: str) -> list[str]:
    return text.split(" ", 1)


def _meets_column(axis: Axis) -> MarginColumn:
    sections = [axis.network.links[Way.link(way)].section for way in axis.ways]
    stations = [axis.document.stations[index] for index in axis.stations]
    cells = [_meets(station, sections[max(i - 1, 0) : i + 1]) for i, station in enumerate(stations)]
    return MarginColumn(_heading(tr("Overtake, cross")), cells)


def notation_columns(axis: Axis) -> tuple[list[MarginColumn], list[MarginColumn]]:
    """All that there can be outside the names: those on the left, and those on the right."""
    links = [axis.network.links[Way.link(way)] for way in axis.ways]
    sections = [link.section for link in links]
    stations = [axis.document.stations[index] for index in axis.stations]
    # A route may run a section against its line's down direction.
    slopes = [
        (s.rising_permille, s.falling_permille)[:: -1 if Way.is_up(way) else 1]
        for s, way in zip(sections, axis.ways, strict=True)
    ]
    rising, falling = ([f"{each[side]:g}" if each[side] is not None else "" for each in slopes] for side in (0, 1))
    left = [
        MarginColumn(_heading(tr("Block system")), list(map(_block, sections)), by_section=True, bracketed=True),
        MarginColumn(_heading(tr("Rise ‰")), rising, by_section=True, bracketed=True),
        MarginColumn(_heading(tr("Fall ‰")), falling, by_section=True, bracketed=True),
        MarginColumn(
            _heading(tr("Distance km")),
            [length_text(axis.network, link) for link in links],
            by_section=True,
            dispensable=True,
        ),
        MarginColumn(_heading(tr("Kind")), list(map(_kind, stations))),
    ]
    return left, [MarginColumn(_heading(tr("Length m")), list(map(_lengths, stations))), _meets_column(axis)]


class Rows(NamedTuple):
    """Where the stations of one sheet stand in its margins, once their names are fanned out."""

    span: tuple[int, int]
    named: Mapping[int, float]  # the height of each station that has its name, by its position
    ys: Sequence[float]  # of every station of the axis; one without a name lies between its neighbours


def placed_cells(column: MarginColumn, rows: Rows) -> dict[tuple[int, int], tuple[str, float]]:
    """The texts that have room and their heights, by the stations that each lies between. Longer runs come first."""
    if not column.by_section:
        return {(i, i): (column.cells[i], y) for i, y in rows.named.items() if column.cells[i]}
    placed: dict[tuple[int, int], tuple[str, float]] = {}
    for text, first, last in sorted(column.runs(rows.span), key=lambda run: rows.ys[run[1]] - rows.ys[run[2]]):
        y = (rows.ys[first] + rows.ys[last]) / 2
        is_between_names = first in rows.named and last in rows.named
        has_room = all(abs(y - other) >= CELL_SIZE for _, other in placed.values())
        if has_room and (is_between_names or column.bracketed):
            placed[first, last] = text, y
    return placed


def paint_heading(painter: QPainter, lines: Sequence[str], x: float, style: Style, at: float = 0.5) -> None:
    for row, text in enumerate(reversed(lines)):
        draw_text(painter, x, -(1.5 + 1.1 * row) * CELL_SIZE, text, CELL_SIZE, style.theme.faint_text, at)


def paint_column(painter: QPainter, column: MarginColumn, left: float, width: float, rows: Rows, style: Style) -> None:
    theme, size = style.theme, CELL_SIZE
    paint_heading(painter, column.heading, left + width / 2, style)
    draw_text(painter, left + width / 2, rows.ys[rows.span[1]] + 1.5 * size, column.note, size, theme.faint_text, 0.5)
    inside = left + _PADDING * size / 2
    for (first, last), (whole, y) in placed_cells(column, rows).items():
        text = elided(whole, size, _WIDEST * size)
        if column.bracketed:
            _paint_bracket(painter, inside, rows.ys[first], rows.ys[last], style)
            draw_text(painter, inside + _BRACKET * size, y, text, size, theme.text)
        else:
            draw_text(painter, left + width / 2, y, text, size, theme.text, 0.5)


def _paint_bracket(painter: QPainter, x: float, top: float, bottom: float, style: Style) -> None:
    gap, tick = min(3 * style.unit, (bottom - top) / 4), 0.8 * _BRACKET * CELL_SIZE
    top, bottom = top + gap, bottom - gap
    painter.setPen(pen(style.theme.faint_text, style.unit))
    painter.drawLines([QLineF(x, top, x, bottom), QLineF(x, top, x + tick, top), QLineF(x, bottom, x + tick, bottom)])
