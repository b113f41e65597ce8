"""Which day type, edition, line and direction a block is for, from the titles before it and its sheet's name."""

from collections.abc import Sequence

from diaeditor.formats.tables.grids.blocks import GridBlock
from diaeditor.formats.tables.grids.labels import CALL_ROLES, SCOPE_ROLES, TRAIN_ROLES, GridScope, scope_of_title
from diaeditor.formats.tables.ledger import CellPlace
from diaeditor.formats.tables.roles import Role

_DIRECTION_WITHIN = 8  # rows; unlike a day type, it seldom holds for a second block
_DIRECTION = SCOPE_ROLES.index(Role.DIRECTION)


def scopes_of(blocks: Sequence[GridBlock]) -> list[GridScope]:
    """For each of one sheet's blocks."""
    titles = _titles(blocks)
    return [_nearest(block, titles).over(scope_of_title(block.view.sheet)) for block in blocks]


def _titles(blocks: Sequence[GridBlock]) -> dict[CellPlace, GridScope]:
    view, titles = blocks[0].view, {}
    words = {text for text in set[str]().union(*view.cells) - view.times if any(scope_of_title(text))}
    for row, cells in enumerate(view.cells):
        for column, text in enumerate(() if words.isdisjoint(cells) else cells):
            if text in words and not any(_holds(block, row, column) for block in blocks):
                titles[view.place(row, column)] = scope_of_title(text)
    return titles


def _holds(block: GridBlock, row: int, column: int) -> bool:
    role, across = block.rows.get(row), block.columns.get(column)
    if role in CALL_ROLES:
        return across not in (None, Role.IGNORED)
    return role is not None and across is Role.TRAIN and (role in TRAIN_ROLES or row > min(block.stations, default=row))


def _nearest(block: GridBlock, titles: dict[CellPlace, GridScope]) -> GridScope:
    """A title over the block itself comes before one over its neighbour."""
    view = block.view
    calls, trains = list(block.stations) or [0], block.columns_of(Role.TRAIN)
    first_time, last_time = view.place(calls[0], trains[0]), view.place(calls[-1], trains[-1])
    corner = view.place(min(block.rows_of(Role.NUMBER) or calls), block.columns_of(Role.STATION)[0])
    left = view.place(min(block.rows), min(block.columns)).column
    before = [place for place in titles if place.row < first_time.row and place.column <= last_time.column]
    before.sort(key=lambda place: (place.column >= left, place.row, place.column), reverse=True)
    said = []
    for i in range(len(SCOPE_ROLES)):
        near = (place for place in before if i != _DIRECTION or corner.row - place.row <= _DIRECTION_WITHIN)
        said.append(next((titles[place][i] for place in near if titles[place][i]), ""))
    scope = GridScope(*said)
    # A translation under a title is nearer than the title.
    lines = {place.row: titles[place].line for place in reversed(before) if titles[place].line}
    row = next((place.row for place in before if titles[place].line), 0)
    is_translation = scope.line.endswith(("線", " Line")) and lines.get(row - 1, "").endswith("선")
    return scope._replace(line=lines[row - 1]) if is_translation else scope
