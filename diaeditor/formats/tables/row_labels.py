"""What a table says of each row's train: its timetable, line, days and class."""

import re
from bisect import bisect
from collections.abc import Sequence

import numpy as np

from diaeditor.formats.tables import vocabulary
from diaeditor.formats.tables.cells import days_cell
from diaeditor.formats.tables.columns import CodedColumn, changes
from diaeditor.formats.tables.roles import Role
from diaeditor.formats.tables.row_calls import parsed
from diaeditor.formats.tables.row_table import RowTable

_FLAGGED_CLASSES = {True: ("일반", "급행"), False: ("Local", "Express")}  # by whether the table is in Korean
_STRAY_MARKS = " .,;:/\\-_`。、·"  # not * + or ', by which people tell a variant from its original


def sheet_labels(tables: Sequence[RowTable]) -> list[str]:
    """The day type and edition in each sheet's name or title, where they tell the sheets apart."""
    titles = [[table.sheet, *(text for row, text in _titles(table) if row < table.rows[0][0])] for table in tables]
    labels: list[list[str]] = [[] for _ in tables]
    for word_of in (vocabulary.day_type_word, vocabulary.edition_word):
        words = [next(filter(None, map(word_of, own)), "") for own in titles]
        if len(set(words)) > 1:
            for label, word in zip(labels, words, strict=True):
                label.append(word)
    return [" ".join(label).strip() for label in labels]


def timetable_names(table: RowTable, sheet_label: str) -> tuple[CodedColumn[str], dict[str, str]]:
    """Each row's, and the slips of spelling that were put right."""
    slips: dict[str, str] = {}
    if Role.TIMETABLE in table.columns:
        names = table.column(Role.TIMETABLE).filled_down()
        if table.headers[table.columns[Role.TIMETABLE]] != Role.TIMETABLE:  # our own export has the user's names
            names = names.mapped(
                lambda name: (vocabulary.direction_of(name) and vocabulary.day_type_word(name)) or name
            )
            if slips := _slips_of_spelling(names):
                names = names.mapped(lambda name: slips.get(name, name))
    elif day_types := _day_types_of_sections(table):
        names = CodedColumn.of(day_types)
    else:
        names = CodedColumn.all_alike(sheet_label, len(table.rows))
    if Role.EDITION in table.columns and len((editions := table.column(Role.EDITION).filled_down()).values) > 1:
        names = CodedColumn.of(list(zip(names.cells, editions.cells, strict=True))).mapped(
            lambda both: " ".join(both).strip()
        )
    return names, slips


def _slips_of_spelling(names: CodedColumn[str]) -> dict[str, str]:
    """Each with the commonest spelling. A slip of case or a trailing mark would take a call out of its train.

    >>> _slips_of_spelling(CodedColumn.of(["day", "DAY", "DAY.", "DAY", "SAT"]))
    {'DAY.': 'DAY', 'day': 'DAY'}
    """

    def bare(name: str) -> str:
        return name.casefold().rstrip(_STRAY_MARKS)

    rows = dict(zip(names.values, np.bincount(names.codes).tolist(), strict=True))
    commonest_last = sorted(rows, key=lambda name: (rows[name], -len(name), name))
    usual = {bare(name): name for name in commonest_last}
    return {name: usual[bare(name)] for name in sorted(rows) if name != usual[bare(name)]}


def _titles(table: RowTable) -> list[tuple[int, str]]:
    rows = ((number, [cell for cell in cells if cell]) for number, cells in table.other_rows)
    return [(number, words[0]) for number, words in rows if len(words) == 1]


def _day_types_of_sections(table: RowTable) -> list[str]:
    """Where titles such as 평일 and 휴일 divide the rows. One under the last row is a footnote."""
    titles = [(row, vocabulary.day_type_word(text)) for row, text in _titles(table) if row < table.rows[-1][0]]
    words = {row: word for row, word in titles if word}
    starts = list(words)
    if len(set(words.values())) < 2:
        return []
    return [words[starts[max(bisect(starts, number) - 1, 0)]] for number in table.rows.numbers.tolist()]


def line_names(table: RowTable, numbers: CodedColumn[str]) -> CodedColumn[str]:
    """A line that is named only where a train begins is a merged cell. Otherwise it is said of single calls."""
    lines = table.column(Role.LINE)
    if lines[0] and "" in lines.values:
        goes_on = ~changes(numbers.filled_down().codes)[1:] & numbers.where()[:-1]  # the train that the row above names
        if not (goes_on & lines.where()[1:]).any():
            return lines.filled_down()
    return lines


def running_days(table: RowTable) -> CodedColumn[int]:
    """A spreadsheet saves 0000011 as 11."""
    return parsed(table, Role.DAYS, lambda text: days_cell(text.zfill(7) if re.fullmatch("[01]+", text) else text))


def class_names(table: RowTable) -> CodedColumn[str]:
    names = table.column(Role.CLASS)
    if Role.CLASS not in table.columns or not vocabulary.is_express_flag(table.headers[table.columns[Role.CLASS]]):
        return names
    korean = bool(re.search("[가-힣]", " ".join([*table.headers, *table.rows[0][1]])))
    flags = {name: vocabulary.flag_of(name) for name in names.values}
    if any(flags.values()):
        flags[""] = False
    classes = {name: name if flag is None else _FLAGGED_CLASSES[korean][flag] for name, flag in flags.items()}
    return names.mapped(classes.__getitem__)
