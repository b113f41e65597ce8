"""What the readers of timetable tables hand on."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain

from diaeditor.formats.tables.ledger import Ledger
from diaeditor.formats.tables.roles import SheetRoles
from diaeditor.model.document import Note
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Train, with_columns

DEFAULT_CLASS = "Train"


@dataclass(frozen=True)
class TableTrains:
    """Stations keep the table's own names, and a call's `line` is the table's word for it."""

    timetables: tuple[Timetable, ...]
    notes: tuple[Note, ...]
    patchy: bool = False  # it gives arrivals only here and there
    sheets: tuple[str, ...] = ()  # those that were read
    headers: tuple[str, ...] = ()  # of a table with a row for each call
    columns: tuple[tuple[str, str], ...] = ()  # each meaning, and its header
    lists_portions: bool = False  # it is a timetable for passengers, which has a coupled train under each number
    directions: Mapping[str, str] = field(default_factory=dict)  # "down" or "up", by train number, where it says
    via_lines: Mapping[str, Sequence[str]] = field(default_factory=dict)  # from notes such as 대구선 경유
    roles: tuple[SheetRoles, ...] = ()  # of the sheets that were read
    ledger: Ledger = field(default_factory=Ledger)
    # The rest are by a train's key.
    line_by_key: Mapping[int, str] = field(default_factory=dict)  # of a whole train, whose calls then name none
    bound_for: Mapping[int, str] = field(default_factory=dict)  # the terminus, where the table names it
    starts_from: Mapping[int, str] = field(default_factory=dict)
    runs_next: Mapping[int, str] = field(default_factory=dict)  # the number that its set runs next
    direction_by_key: Mapping[int, str] = field(default_factory=dict)  # where numbers repeat or there are none
    via_lines_by_key: Mapping[int, Sequence[str]] = field(default_factory=dict)

    @property
    def trains(self) -> list[Train]:
        return [train for each in self.timetables for train in each.trains]

    @property
    def stations(self) -> list[str]:
        """In the order in which they are first called at."""
        return list(dict.fromkeys(chain.from_iterable(dict.fromkeys(train.stations for train in self.trains))))

    def with_lines_in_calls(self) -> "TableTrains":
        """For whoever reads a call's `line`."""

        def named(train: Train) -> Train:
            line = self.line_by_key.get(train.key)
            return replace(train, calls=with_columns(train.calls, line=[line] * len(train.calls))) if line else train

        if not self.line_by_key:
            return self
        timetables = tuple(replace(each, trains=tuple(map(named, each.trains))) for each in self.timetables)
        return replace(self, timetables=timetables, line_by_key={})

    def direction_of(self, train: Train) -> str | None:
        return self.direction_by_key.get(train.key) or (self.directions.get(train.number) if train.number else None)

    def via_lines_of(self, train: Train) -> Sequence[str]:
        return self.via_lines_by_key.get(train.key) or (self.via_lines.get(train.number, ()) if train.number else ())
