"""Reads the trains of tables with a call, or a packed train, in each row. Stations keep the table's own names."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, groupby, pairwise

import numpy as np

from diaeditor._i18n import tr
from diaeditor.formats.calls import in_order, joined, step_of_times, times_of
from diaeditor.formats.draft import counted
from diaeditor.formats.tables import row_labels, vocabulary
from diaeditor.formats.tables.cells import is_blank, is_excel_date, looks_like_time, number_cell, plain_number
from diaeditor.formats.tables.column_contents import TIMES
from diaeditor.formats.tables.columns import changes
from diaeditor.formats.tables.ledger import CellPlace, Ledger, LeftOut
from diaeditor.formats.tables.packed import unpacked, with_times_beside_stations
from diaeditor.formats.tables.roles import Role, TableForm
from diaeditor.formats.tables.row_calls import calls_of_rows, parsed, zeros_for_no_time
from diaeditor.formats.tables.row_runs import Run, RunFinder, picked, rows_of
from diaeditor.formats.tables.row_table import RowTable
from diaeditor.formats.tables.table_trains import DEFAULT_CLASS, TableTrains
from diaeditor.model.clock import DAY, format_time
from diaeditor.model.document import Note
from diaeditor.model.errors import InputError
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train, with_columns

_SAID_OF_TRAINS = (Role.ORIGIN, Role.TERMINUS, Role.NEXT_TRAIN)
_Identity = tuple[str, str, int]  # timetable, number and days


def read_long_tables(tables: Sequence[RowTable], first_key: int = 1) -> TableTrains:
    if not (tables := [each for each in tables if each.rows]):
        raise InputError(tr("the table has no rows under its header"))
    found = _Findings(first_key)
    timetables: dict[str, list[Train]] = {}
    for table, label in zip(tables, row_labels.sheet_labels(tables), strict=True):
        try:
            own = _SheetReader(table, found, is_only_sheet=len(tables) == 1).timetables(label)
        except InputError as error:
            raise (error.within(table.sheet) if tables[1:] else error) from None
        for name, trains in own.items():
            _add_sheet(timetables, name, table.sheet, trains, found)
    if len(timetables) > 1 and "" in timetables:
        timetables = {name or tables[0].sheet: trains for name, trains in timetables.items()}
    names = sorted(timetables, key=lambda name: not _is_revised(name, tables))
    return TableTrains(
        tuple(Timetable(name, tuple(timetables[name])) for name in names),
        tuple(found.notes),
        sheets=tuple(each.sheet for each in tables),
        headers=tuple(filter(None, tables[0].headers)),
        columns=tuple((role, tables[0].headers[i]) for role, i in tables[0].columns.items()),
        directions=_directions(tables),
        roles=tuple(each.roles() for each in tables),
        ledger=found.ledger,
        line_by_key=found.line_by_key,
        starts_from=found.said[Role.ORIGIN],
        bound_for=found.said[Role.TERMINUS],
        runs_next=found.said[Role.NEXT_TRAIN],
    )


class _Findings:
    """What is gathered from all the sheets, beside their trains."""

    def __init__(self, first_key: int) -> None:
        self.keys: Iterator[int] = count(first_key)
        self.notes: list[Note] = []
        self.ledger = Ledger()
        self.line_by_key: dict[int, str] = {}
        self.said: dict[Role, dict[int, str]] = {role: {} for role in _SAID_OF_TRAINS}  # by a train's key

    def note_once(self, code: str, names: Sequence[str]) -> None:
        if names and (note := Note(code, {"names": ", ".join(names)})) not in self.notes:
            self.notes.append(note)

    def join(self, key: int, first: Train, second: Train) -> None:
        for role, part in ((Role.ORIGIN, first), (Role.TERMINUS, second), (Role.NEXT_TRAIN, second)):
            word = self.said[role].get(part.key)
            for each in (first, second):
                self.said[role].pop(each.key, None)
            if word:
                self.said[role][key] = word


def _is_revised(name: str, tables: Sequence[RowTable]) -> bool:
    """The new edition is the one to open first."""
    by_edition = len(tables) > 1 or Role.EDITION in tables[0].columns
    return by_edition and vocabulary.edition_of(name) is vocabulary.Edition.REVISED


def _directions(tables: Sequence[RowTable]) -> dict[str, str]:
    """A number that is used in both directions says nothing."""
    sides: dict[str, set[str]] = {}
    for table in (each for each in tables if Role.DIRECTION in each.columns):
        numbers, words = table.column(Role.NUMBER), table.column(Role.DIRECTION)
        rows = np.flatnonzero(changes(numbers.codes, words.codes))
        for number, word in set(zip(numbers.at(rows), words.at(rows), strict=True)):
            if number and (side := vocabulary.direction_of(word)):
                sides.setdefault(plain_number(number), set()).add(side)
    return {number: own.pop() for number, own in sides.items() if len(own) == 1}


def _add_sheet(
    timetables: dict[str, list[Train]], name: str, sheet: str, trains: list[Train], found: _Findings
) -> None:
    """A sheet that runs the same trains again is a timetable of its own. Otherwise it adds trains, or continues
    them."""
    if not (known := timetables.setdefault(name, [])):
        known += trains
        return
    if not _hops(known).isdisjoint(_hops(trains)):
        timetables[f"{name} {sheet}".strip()] = trains
        return
    places = {(each.number, each.days): i for i, each in enumerate(known) if each.number}
    for train in trains:
        i = places.get((train.number, train.days))
        for one, other in () if i is None else ((known[i], train), (train, known[i])):
            gap = (other.calls[0].last - one.calls[-1].first) % DAY
            if i is not None and one.calls[-1].station == other.calls[0].station and gap < DAY // 4:
                shift = one.calls[-1].first + gap - other.calls[0].last
                known[i] = replace(one, calls=tuple(joined([*one.calls, *(c.shifted(shift) for c in other.calls)])))
                found.join(one.key, one, other)
                break
        else:
            known.append(train)


def _hops(trains: list[Train]) -> set[tuple[object, ...]]:
    return {(each.number, each.days, b.line, a.station, b.station) for each in trains for a, b in pairwise(each.calls)}


class _SheetReader:
    def __init__(self, table: RowTable, found: _Findings, is_only_sheet: bool) -> None:
        self.found, self._is_only_sheet = found, is_only_sheet
        self.packed = table.form is TableForm.TRAIN_IN_A_CELL
        found.note_once("columns_ignored", table.unused_headers())
        guessed = [f"{table.headers[table.columns[role]]} = {role}" for role in table.by_contents]
        found.note_once("columns_by_contents", guessed)
        readable = with_times_beside_stations(table) if self.packed else table
        self._enter_in_ledger(table, [i for role, i in readable.columns.items() if role in TIMES])
        self.table = unpacked(readable) if self.packed else table
        self.numbers = parsed(self.table, Role.NUMBER, plain_number)
        self.read = calls_of_rows(self.table, row_labels.line_names(self.table, self.numbers))
        self.calls = self.read.calls
        self.said = {
            role: self.table.column(role).mapped(lambda word: "" if is_blank(word) else word).cells
            for role in _SAID_OF_TRAINS
            if role in table.columns
        }
        self._no_stop: set[int] = set()  # the rows in which 00:00 stood for no time

    def timetables(self, sheet_label: str) -> dict[str, list[Train]]:
        groups = self._groups(sheet_label)
        self._drop_zeros(list(groups.values()))
        step, classes = step_of_times(self.read.times), row_labels.class_names(self.table).cells
        self._note_dropped_seconds(step)
        timetables: dict[str, list[Train]] = {}
        for (timetable, number, days), run in self._runs(groups):
            stated, whole_line = self._stated(run)
            if not (calls := self._calls(stated, run, number)):
                self.found.notes.append(Note("train_untimed", {"train": number, "row": self.table.rows[run[0]][0]}))
                continue
            name = next(filter(None, (classes[i] for i in run)), DEFAULT_CLASS)
            train = Train(number, name, calls, days, time_step_s=step, key=next(self.found.keys))
            timetables.setdefault(timetable, []).append(train)
            self._keep_what_is_said(train, run)
            if whole_line:
                self.found.line_by_key[train.key] = whole_line
        return timetables

    def _groups(self, sheet_label: str) -> dict[_Identity, Sequence[int]]:
        table = self.table
        names, slips = row_labels.timetable_names(table, sheet_label)
        self.found.note_once("day_types_respelt", [f"{slip}→{usual}" for slip, usual in slips.items()])
        days, states_days = row_labels.running_days(table), table.column(Role.DAYS)
        numbered = any(self.numbers.values) and not self.packed
        if numbered and not self.numbers[0]:
            raise table.error(0, Role.NUMBER, tr("is missing"))
        groups: dict[_Identity, list[range]] = {}
        key: _Identity = ("", "", 0)
        starts = np.flatnonzero(changes(names.codes, self.numbers.codes, states_days.codes))  # of rows that are alike
        spans = pairwise([*starts.tolist(), len(table.rows)])
        said = (column.at(starts) for column in (names, self.numbers, states_days))
        for span, own_days, name, number, has_days in zip(spans, days.at(starts), *said, strict=True):
            # A merged cell names the train, or its days, once.
            if not numbered or (number and (key[1] != number or has_days)):
                key = (name, number, own_days)
            elif name != key[0]:
                key = (name, key[1], key[2])
            groups.setdefault(key, []).append(range(*span))
        return {identity: rows_of(own) for identity, own in groups.items()}

    def _runs(self, groups: dict[_Identity, Sequence[int]]) -> Iterator[tuple[_Identity, Run]]:
        table = self.table
        orders = parsed(table, Role.ORDER, number_cell).cells if Role.ORDER in table.columns else []
        termini = table.column(Role.TERMINUS).filled_down()
        finder = RunFinder(
            table, self.calls, self.read.stations, self.read.lines, orders, table.column(Role.DIRECTION), termini
        )
        for identity, rows in groups.items():
            if self.packed:
                runs: Sequence[Run] = [list(own) for _, own in groupby(rows, key=lambda i: table.rows.numbers[i])]
            else:
                runs = finder.runs(rows) if identity[1] else finder.unnumbered(rows)
            if len(rows) > sum(map(len, runs)):
                for i in set(rows).difference(*runs):
                    self._leave_out(i, TIMES, LeftOut.REPEATED)
            yield from ((identity, run) for run in runs)

    def _stated(self, run: Run) -> tuple[Sequence[Call], str | None]:
        """Its calls, and the line of the whole train. Where it may have several, each call names its own instead."""
        calls, lines = picked(self.calls, run), picked(self.read.lines, run)
        if len(set(lines)) == 1 and (self._is_only_sheet or lines[0] is None):  # or another sheet may continue it
            return calls, lines[0]
        return with_columns(calls, line=lines), None

    def _calls(self, stated: Sequence[Call], run: Run, number: str) -> tuple[Call, ...]:
        calls, dropped, a_day_ahead = in_order(stated)

        def place(i: int) -> dict[str, str | int]:
            return {"train": number, "row": self.table.rows[i][0], "station": self.calls[i].station}

        for index, time in dropped:
            self.found.notes.append(Note("time_backwards", place(run[index]) | {"time": format_time(time)}))
            sides = zip((Role.ARRIVAL, Role.DEPARTURE), stated[index][1:3], strict=True)
            roles = [role for role, own in sides if own is not None and own % DAY == time]
            self._leave_out(run[index], [*roles, Role.PASS], LeftOut.BACKWARDS)
        for index, time in a_day_ahead:
            self.found.notes.append(Note("time_a_day_ahead", place(run[index]) | {"time": format_time(time)}))
        if 0 < len(calls) < len(run):
            untimed = (i for i in run if not times_of(self.calls[i]) and not self.calls[i].passes)
            self.found.notes += [Note("call_untimed", place(i)) for i in untimed if i not in self._no_stop]
        two_rows_to_a_call = Role.EVENT in self.table.columns or (calls and calls[0].line != calls[-1].line)
        if two_rows_to_a_call and any(a.station == b.station for a, b in pairwise(calls)):
            return in_order(joined(calls)).calls
        return calls

    def _keep_what_is_said(self, train: Train, run: Run) -> None:
        for role, texts in self.said.items():
            words = [word for word in dict.fromkeys(picked(texts, run)) if word]
            # A through train may have a word for each line. More than that are said of its calls.
            of_train = len(words) == 1 or 1 < len(words) <= len({call.line for call in train.calls})
            if of_train and not looks_like_time(words[0]):
                word = words[0] if role is Role.ORIGIN else words[-1]
                self.found.said[role][train.key] = plain_number(word)

    def _drop_zeros(self, trains: list[Sequence[int]]) -> None:
        zeros = zeros_for_no_time(self.read, trains)
        self._no_stop = {i for i, _ in zeros}
        for i, role in zeros:
            call = self.calls[i]
            self.calls[i] = call._replace(arr=None) if role is Role.ARRIVAL else call._replace(dep=None)
            self._leave_out(i, [role], LeftOut.NO_STOP)
        self.found.notes += counted("zeros_for_no_time", len(zeros))

    def _note_dropped_seconds(self, step_s: int) -> None:
        """Excel saves a time past 24:00 as a date, without its seconds."""
        if step_s != 60:
            texts = {text for role in TIMES if role in self.table.columns for text in self.table.column(role).values}
            cut = sum(text.count(":") == 1 and is_excel_date(text) for text in texts)
            self.found.notes += counted("seconds_dropped", cut)

    def _enter_in_ledger(self, table: RowTable, timed: list[int]) -> None:
        ledger = self.found.ledger
        used = [i if i < len(table.headers) else table.columns[Role.STATION] for i in timed]
        if self.packed:
            used.append(table.columns[Role.STATION])
        for index in used:
            ledger.use_column(table.sheet, index + 1, table.rows.numbers, table.rows.columns[index])
        rows = [(number, list(enumerate(cells))) for number, cells in table.other_rows]
        for index in (i for i in range(len(table.headers)) if i not in used):
            if looks_like_time("\n".join((column := table.rows.columns[index]).values)):
                numbered = zip(table.rows.numbers.tolist(), column.cells, strict=True)
                rows += [(number, [(index, text)]) for number, text in numbered]
        for number, cells in rows:
            for index in (index for index, text in cells if looks_like_time(text)):
                ledger.leave_out(CellPlace(table.sheet, number, index + 1), LeftOut.NOT_A_CALL)

    def _leave_out(self, row: int, roles: Sequence[Role], reason: LeftOut) -> None:
        """A packed cell stays used, for its other times."""
        number, cells = self.table.rows[row]
        for index in (self.table.columns[role] for role in roles if role in self.table.columns and not self.packed):
            if cells[index]:
                self.found.ledger.leave_out(CellPlace(self.table.sheet, number, index + 1), reason)
