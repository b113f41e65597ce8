"""Tables for what ties one train to another: turnarounds and connections."""

from collections.abc import Sequence
from concurrent.futures import Future
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from diaeditor._i18n import later, tr
from diaeditor.engine.rules import turnarounds
from diaeditor.engine.rules.connections import usual_wait_s
from diaeditor.formats.tables.cells import number_within
from diaeditor.model.class_edits import set_class
from diaeditor.model.clock import DAY, format_time
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.model.timetable import Connection, Timetable, Turnaround
from diaeditor.model.workings import joint_of, workings
from diaeditor.report.words import duration, train_name
from diaeditor.ui.background.train_loops import has_many_trains, start_loop
from diaeditor.ui.edit_tables import fields
from diaeditor.ui.edit_tables.base import LOCKED, Cell, EditTable, RecordTable, spliced
from diaeditor.ui.edit_tables.fields import Field
from diaeditor.ui.session import Session
from diaeditor.ui.widgets.markers import Mark

_JOINTS = {"turn": later("turns"), "couple": later("couples"), "divide": later("divides")}


def _train(name: str, title: str, timetable: Timetable) -> Field:
    return Field(
        name,
        title,
        lambda text: timetable.train_named(text).key,
        lambda key: train_name(timetable.by_key[key]),
        required=True,
    )


class _TrainPairTable(RecordTable):
    attribute = ""

    def records(self, document: Document) -> Sequence[Any]:
        return tuple(getattr(document.timetables[self.session.index], self.attribute))

    def _with(self, document: Document, records: Any) -> Document:
        index = self.session.index
        return document.with_timetable(index, replace(document.timetables[index], **{self.attribute: records}))

    def _require(self, values: dict[str, Any], count: int) -> list[Any]:
        if any(field.name not in values for field in self.fields[:count]):
            raise InputError(tr("paste whole rows here, or select two trains and use the button"))
        return [values[field.name] for field in self.fields[:count]]

    def remove(self, document: Document, row: int) -> Document:
        return self._with(document, spliced(self.records(document), row))


class _SetCount(NamedTuple):
    sets: int
    alone: int  # trains without a link
    working_of: dict[int, int]  # the number of each train's first working, by its key


def _count_sets(timetable: Timetable, day: int | None) -> _SetCount:
    found = workings(timetable, day)
    return _SetCount(
        sets=sum(each.sets for each in found),
        alone=sum(len(each.trains) == 1 for each in found),
        working_of={key: number for number, each in reversed(list(enumerate(found, 1))) for key in each.trains},
    )


class TurnaroundsTable(_TrainPairTable):
    label, attribute = later("edit turnarounds"), "turnarounds"
    WORKING = 7  # the column that waits for the count

    def __init__(self, session: Session) -> None:
        self.timetable = timetable = session.timetable
        columns = [
            _train("arriving", tr("Arrives as"), timetable),
            _train("departing", tr("Leaves as"), timetable),
            fields.number("min_s", tr("At least (s)"), (0, DAY)),
        ]
        super().__init__(session, columns)
        self.headers += [tr("Station"), tr("Kind"), tr("Arrival"), tr("Time to spare"), tr("Working")]
        self._counting: Future[_SetCount] | None = None
        self._worked_out: dict[int, list[Cell]] = {}  # by row
        if not has_many_trains(timetable):
            self.work_on()

    def work_on(self) -> None:
        if self._counting is None:
            day = self.session.view.only.day
            self._counting = start_loop(self.timetable, partial(_count_sets, self.timetable, day))

    @property
    def _count(self) -> _SetCount | None:
        return self._counting.result() if self._counting and self._counting.done() else None

    @property
    def is_complete(self) -> bool:
        return self._count is not None

    def hint(self) -> str:
        if (count := self._count) is None:
            return tr("Counting the sets…")
        return tr(
            "Sets needed: {sets}. Trains without a link, which take a set each: {alone}.",
            sets=count.sets,
            alone=count.alone,
        )

    def cell(self, row: int, column: int) -> Cell:
        if column < len(self.fields):
            return super().cell(row, column)
        if row == self.rows:
            return LOCKED
        turnaround = self.timetable.turnarounds[row]
        if row not in self._worked_out:
            self._worked_out[row] = self._cells_of_joint(turnaround)
        if not (cells := self._worked_out[row]):
            return LOCKED._replace(mark=Mark.CONFLICT if column == len(self.fields) else None)
        if column == self.WORKING:
            count = self._count
            return Cell(str(count.working_of.get(turnaround.arriving, "")) if count else "…", editable=False)
        return cells[column - len(self.fields)]

    def _cells_of_joint(self, turnaround: Turnaround) -> list[Cell]:
        """From the station to the time to spare; none where the two trains do not meet."""
        train = self.timetable.by_key[turnaround.arriving]
        if not (joint := joint_of(train, self.timetable.by_key[turnaround.departing], turnaround.long)):
            return []
        call = train.calls[joint.arriving_call]
        spare = joint.gap_s - turnarounds.least_s(self.document, turnaround, joint, train)
        texts = (self.document.station(call.station).name, tr(_JOINTS[joint.kind]), format_time(call.first))
        spare_text, mark = (f"−{duration(-spare)}", Mark.CONFLICT) if spare < 0 else (duration(spare), None)
        return [*(Cell(text, editable=False) for text in texts), Cell(spare_text, editable=False, mark=mark)]

    def apply(self, edits: dict[tuple[int, int], str]) -> Document:
        return super().apply({place: text for place, text in edits.items() if place[1] < len(self.fields)})

    def store(self, document: Document, row: int, record: Turnaround) -> Document:
        joint = joint_of(self.timetable.by_key[record.arriving], self.timetable.by_key[record.departing], long=True)
        if joint is None:
            raise InputError(tr("neither train ends where the other starts or stops, nor starts where the other stops"))
        old = self.records(document)[row]
        if row >= self.rows or (old.arriving, old.departing) != (record.arriving, record.departing):
            record = replace(record, long=joint.gap_s >= DAY // 2)
        return self._with(document, spliced(self.records(document), row, record))

    def append(self, document: Document, values: dict[str, Any]) -> Document:
        return self._with(document, (*self.records(document), Turnaround(*self._require(values, 2))))


class ConnectionsTable(_TrainPairTable):
    label, attribute = later("edit connections"), "connections"

    def __init__(self, session: Session) -> None:
        document, self.timetable = session.document, session.timetable
        columns = [
            fields.station("station", tr("Station"), document, [each.key for each in document.stations]),
            _train("feeder", tr("From train"), self.timetable),
            _train("onward", tr("To train"), self.timetable),
            fields.number("transfer_s", tr("Transfer time (s)"), (0, DAY)),
            fields.number("max_wait_s", tr("Longest wait (s)"), (0, DAY)),
        ]
        super().__init__(session, columns)

    def hint(self) -> str:
        return tr("Empty times come from the Rules table and the Connection waits table.")

    def store(self, document: Document, row: int, record: Connection) -> Document:
        for train in (self.timetable.by_key[key] for key in (record.feeder, record.onward)):
            if all(call.station != record.station or call.passes for call in train.calls):
                raise InputError(tr("{train} does not stop there", train=train_name(train)))
        return self._with(document, spliced(self.records(document), row, record))

    def append(self, document: Document, values: dict[str, Any]) -> Document:
        return self._with(document, (*self.records(document), Connection(*self._require(values, 3))))


class WaitsTable(EditTable):
    """How many minutes the class of each row waits for a late train of the class of each column."""

    label = later("edit connection waits")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.headers, self.rows = [each.name for each in self.document.classes], len(self.document.classes)

    def hint(self) -> str:
        return tr(
            "Minutes that a row's class waits for a column's. Grey ones are Korail's, or come from the Rules table."
        )

    def row_name(self, row: int) -> str:
        return self.headers[row]

    def cell(self, row: int, column: int) -> Cell:
        stated = self.document.classes[row].waits_for.get(self.headers[column])
        usual = usual_wait_s(self.document.rules, self.headers[row], self.headers[column])
        return Cell(fields.show_number((usual if stated is None else stated) / 60), faint=stated is None)

    def edit(self, document: Document, row: int, column: int, text: str) -> Document:
        own, late = document.classes[row], self.headers[column]
        waits = {name: seconds for name, seconds in own.waits_for.items() if name != late}
        waits |= {late: round(60 * number_within(text, 0, DAY // 60))} if text else {}
        return set_class(document, row, replace(own, waits_for=waits))
