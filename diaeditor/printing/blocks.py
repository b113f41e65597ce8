"""The parts of a report's page. Each knows its height before it is painted, so pages can be filled exactly."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPainter

from diaeditor.drawing.paper_charts import PaperChart
from diaeditor.drawing.style import LIGHT, pen
from diaeditor.drawing.text import draw_text, elided, text_width
from diaeditor.model.tables import Chart, Table, Value, shown
from diaeditor.printing.page import MM

WIDTH = 180 * MM  # of the text on A4
HEADING, BODY, SMALL = 78, 60, 52  # text sizes: about 11, 8.5 and 7.5 points
LINE = 1.45  # in text sizes
ACCENT, SHADE, MARKED = "#1f5fbf", "#eef1f4", "#fdeec4"
_PADDING = 0.4 * SMALL  # either side of a cell's text
_GUTTER = 0.8 * SMALL  # more, between a number and the text after it
_MOST_SPARE = 14 * MM  # for each column: a narrow table is hard to read across the whole page
_UNBROKEN_ROWS = 12  # a table of no more stays on one page
_MOST_LINES = 40  # of one cell, so that a row fits a page
_LONGEST_WORD = 28 * MM  # a longer one may be broken to narrow its column


class Block(NamedTuple):
    height: float
    paint: Callable[[QPainter], None]  # from its top left corner
    keeps_next: bool = False  # on its page
    repeats: "Block | None" = None  # above it, if it begins a page


def wrapped(text: str, size: int, room: float, most_lines: int | None = None) -> list[str]:
    """Broken at spaces, as Korean is too. Only a word that is longer than a line is broken inside."""
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", size) <= room:
            lines[-1] += f" {word}"
            continue
        lines.append("")
        for part in [word] if text_width(word, size) <= room else word:
            if lines[-1] and text_width(lines[-1] + part, size) > room:
                lines.append("")
            lines[-1] += part
    if most_lines and len(lines) > most_lines:
        lines[most_lines - 1 :] = [elided(f"{lines[most_lines - 1]} {lines[most_lines]}…", size, room)]
    return lines


def space(height_mm: float) -> Block:
    return Block(height_mm * MM, lambda _: None, keeps_next=True)


def text_block(lines: Sequence[str], size: int, colour: str = LIGHT.text, left: float = 0) -> Block:
    def paint(painter: QPainter) -> None:
        for number, line in enumerate(lines):
            draw_text(painter, left, (number + 0.5) * LINE * size, line, size, colour)

    return Block(len(lines) * LINE * size, paint)


def paragraph(text: str, size: int = BODY, colour: str = LIGHT.text) -> Iterator[Block]:
    """A block for each line, so that it can run over a page's end."""
    return (text_block([line], size, colour) for line in wrapped(text, size, WIDTH))


def heading(text: str) -> Block:
    block = text_block(wrapped(text, HEADING, WIDTH, 1), HEADING, ACCENT)
    return block._replace(height=block.height + 0.6 * MM, keeps_next=True)


def paint_blocks(painter: QPainter, blocks: Sequence[Block], top: float = 0) -> None:
    painter.save()
    painter.translate(0, top)
    for block in blocks:
        block.paint(painter)
        painter.translate(0, block.height)
    painter.restore()


def height_of(blocks: Sequence[Block]) -> float:
    return sum(block.height for block in blocks)


def chart_block(chart: Chart, height: float) -> Block:
    """A chart of rows is only as high as they need."""
    drawn = PaperChart(chart, WIDTH, SMALL - 4)
    height = min(height, drawn.height_of_rows()) if chart.has_rows else height
    return Block(height + 2 * MM, lambda painter: drawn.paint(painter, 0, MM, height))


def table_blocks(table: Table, marked_row: int | None = None, most_lines: int = _MOST_LINES) -> Iterator[Block]:
    """The headings, and a block for each row. Columns that have no room follow in a table of their own."""
    cells = {i: _cell_texts(table, i) for i in table.headed}
    least = {i: _least_width(table.headed[i], cells[i]) + _margins(table, i) for i in cells}
    last = len(table.rows) - 1
    for number, columns in enumerate(_column_groups(least)):
        if number:
            yield space(3)._replace(keeps_next=False)
        widths = _widths(table, {i: cells[i] for i in columns}, least)
        head = _row(table, widths, table.headed, SHADE, 3)._replace(keeps_next=True)
        yield head
        for row in range(len(table.rows)):
            texts, shade = {i: cells[i][row] for i in columns}, MARKED if row == marked_row else None
            keeps_next = row < last and (last < _UNBROKEN_ROWS or row in (0, 1, last - 2, last - 1))
            yield _row(table, widths, texts, shade, most_lines)._replace(keeps_next=keeps_next, repeats=head)


def _cell_texts(table: Table, column: int) -> list[str]:
    """
    >>> table = Table("", {"trains": "Trains", "headway": "Headway"}, [(51.0, 10.0), (12.5, 5.5)])
    >>> _cell_texts(table, 0), _cell_texts(table, 1)
    (['51', '12.5'], ['10.0', '5.5'])
    """
    values = [row[column] for row in table.rows]
    counts_trains = list(table.columns)[column] == "trains"  # a mean of two directions has a half; the rest are whole
    return list(map(shown, values)) if counts_trains else _column_texts(values)


def _column_texts(values: Sequence[Value]) -> list[str]:
    """Figures in tenths all show their tenth, so that they line up.

    >>> _column_texts([10.0, 5.5, None]), _column_texts([10.0, 5.0])
    (['10.0', '5.5', ''], ['10', '5'])
    """
    texts = [shown(value) for value in values]
    decimals = {
        len(text.partition(".")[2]) for text, value in zip(texts, values, strict=True) if isinstance(value, float)
    }
    if max(decimals, default=0) != 1:
        return texts
    return [f"{value:.1f}" if isinstance(value, float) else shown(value) for value in values]


def _margins(table: Table, column: int) -> float:
    follows_a_number = column - 1 in table.numeric and column not in table.numeric
    return 2 * _PADDING + _GUTTER * follows_a_number


def _least_width(heading: str, cells: Sequence[str]) -> float:
    words = {word for text in (heading, *cells) for word in text.split()}
    return min(max((text_width(word, SMALL) for word in words), default=0), _LONGEST_WORD) + 1


def _column_groups(least: dict[int, float]) -> list[list[int]]:
    """Each group repeats the first column."""
    groups = [list(least)[:1]]
    for column in list(least)[1:]:
        if sum(least[i] for i in (*groups[-1], column)) > WIDTH:
            groups.append(groups[0][:1])
        groups[-1].append(column)
    return groups


def _widths(table: Table, cells: dict[int, list[str]], least: dict[int, float]) -> dict[int, float]:
    """Room goes first to the cells, the narrowest column first, and then to the headings."""

    def needed(column: int, texts: Sequence[str]) -> float:
        return max((text_width(text, SMALL) for text in texts), default=0) + _margins(table, column) + 1

    widths = {i: least[i] for i in cells}
    for wanted in ({i: needed(i, cells[i]) for i in cells}, {i: needed(i, [table.headed[i]]) for i in cells}):
        short = sorted((i for i in cells if wanted[i] > widths[i]), key=lambda i: wanted[i] - widths[i])
        for served, i in enumerate(short):
            widths[i] = min(wanted[i], widths[i] + (WIDTH - sum(widths.values())) / (len(short) - served))
    spare = min((WIDTH - sum(widths.values())) / len(widths), _MOST_SPARE)
    return {i: width + spare for i, width in widths.items()}


def _row(table: Table, widths: dict[int, float], texts: dict[int, str], shade: str | None, most_lines: int) -> Block:
    lines = {i: wrapped(texts[i], SMALL, width - _margins(table, i), most_lines) for i, width in widths.items()}
    step = 1.3 * SMALL
    height = max(1, *map(len, lines.values())) * step + 0.35 * SMALL

    def paint(painter: QPainter) -> None:
        if shade:
            painter.fillRect(QRectF(0, 0, sum(widths.values()), height), QColor(shade))
        left = 0.0
        for i, width in widths.items():
            is_number = i in table.numeric
            across = left + width - _PADDING if is_number else left + _margins(table, i) - _PADDING
            for number, line in enumerate(lines[i]):
                draw_text(painter, across, 0.175 * SMALL + (number + 0.5) * step, line, SMALL, LIGHT.text, is_number)
            left += width
        painter.setPen(pen(LIGHT.grid[1], 0.1 * MM))
        painter.drawLine(QLineF(0, height, left, height))

    return Block(height, paint)


def paged(blocks: Sequence[Block], room: float) -> list[list[Block]]:
    """A block that keeps the next goes to a new page with it."""
    pages: list[list[Block]] = [[]]
    together: list[Block] = []
    for number, block in enumerate(blocks, 1):
        together.append(block)
        if block.keeps_next and number < len(blocks) and height_of(together) < room / 2:
            continue
        if pages[-1] and height_of(pages[-1]) + height_of(together) > room:
            pages.append([together[0].repeats] if together[0].repeats else [])
        pages[-1] += together
        together = []
    return pages
