"""Tells a grid from what only looks like one."""

from collections import Counter
from itertools import pairwise

from diaeditor.formats.tables.grids.blocks import GridBlock
from diaeditor.formats.tables.grids.frames import GridFrame
from diaeditor.formats.tables.grids.labels import (
    heads_times,
    is_train_number,
    role_of_label,
)
from diaeditor.formats.tables.roles import Role

_FEW = 3  # as many as a call has times: arrival, departure and pass


def is_grid(block: GridBlock) -> bool:
    """Or else it is a grid seen the wrong way round, or a table with a call in each row."""
    view, frame, trains = block.view, block.frame, block.columns_of(Role.TRAIN)
    first_timed = next((row for row in block.stations if view.row_is_timed(row, frame.trains)), 0)
    stations, numbers = set(block.stations.values()), block.numbers()
    if len(stations) < 2 or any(map(heads_times, stations)):
        return False
    if 2 * sum(map(is_train_number, stations)) > len(stations) and (
        2 * sum(map(is_train_number, numbers)) <= len(numbers) or not numbers
    ):
        return False
    labels = block.columns_of(Role.STATION)[0]
    doubtful = len(stations) <= _FEW or any(heads_times(view.cells[row][labels]) for row in block.rows_of(Role.IGNORED))
    if doubtful and not block.rows_of(Role.EVENT) and _lists_calls(block, frame, trains):
        return False
    headings = [view.cells[row][column] for row in range(frame.rows.start, first_timed) for column in trains]
    if not block.rows_of(Role.EVENT) and any(map(heads_times, headings)):
        return False
    if any(map(is_train_number, numbers)):
        return True
    if any(_numbers_its_calls(block, frame, column) for column in frame.stub):
        return False
    if len(trains) > _FEW:
        return True
    # A few columns of times with no numbers may be arrivals and departures.
    unknown = [row for row in range(frame.rows.start, first_timed) if block.rows[row] is Role.IGNORED]
    if any(all(view.cells[row][column] for column in trains) for row in unknown[-1:]):
        return False
    visits = Counter((station, block.rows[row]) for row, station in block.stations.items())
    repeats = sum(count > 1 for count in visits.values())
    return frame.number_row is not None or (len(trains) > 1 and repeats < 2)


def _numbers_its_calls(block: GridBlock, frame: GridFrame, column: int) -> bool:
    """Whether a column beside the stations holds a train's number, once or for each of them."""
    calls = [(block.view.cells[row][column], station) for row, station in block.stations.items()]
    if block.columns[column] is not Role.IGNORED or not is_train_number(calls[0][0]):
        return False
    repeats = any(one[0] == other[0] != "" and one[1] != other[1] for one, other in pairwise(calls))
    return repeats or column == frame.corner_column


def _lists_calls(block: GridBlock, frame: GridFrame, trains: list[int]) -> bool:
    """Whether the supposed trains are calls: a row of words runs beside them, and their numbers repeat."""
    numbers = block.numbers()
    for row in block.rows_of(Role.IGNORED):
        cells = block.view.cells[row]
        if any(role_of_label(cells[column]) is Role.STATION for column in frame.stub):
            return True
        words = {cells[column] for column in trains if any(map(str.isalpha, cells[column]))}
        if len(words) > 1 and (not numbers or any(one == other or not other for one, other in pairwise(numbers))):
            return True
    return False
