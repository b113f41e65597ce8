"""Tables for classes, their stops and standard running times, and the rules."""

import math
import re
from dataclasses import replace
from functools import cached_property
from typing import Any

from diaeditor._i18n import later, tr
from diaeditor.drawing.style import class_colour
from diaeditor.model import class_edits
from diaeditor.model.classes import CLASS_LIMITS, RunningTime, TrainClass
from diaeditor.model.clock import DAY, HOUR
from diaeditor.model.document import Document
from diaeditor.model.encodings import Way
from diaeditor.model.errors import InputError
from diaeditor.model.facts import as_stated
from diaeditor.model.rules import RULE_LIMITS, Rules
from diaeditor.planning.adoption import learnt_time, stops_to_state, with_stops
from diaeditor.planning.habits.fellows import Fellows
from diaeditor.planning.habits.ranks import learnt_ranks
from diaeditor.planning.standard import Standard
from diaeditor.ui.edit_tables import fields
from diaeditor.ui.edit_tables.base import LOCKED, Cell, EditTable, RecordTable, needed, with_basis
from diaeditor.ui.edit_tables.fields import Field
from diaeditor.ui.session import Session
from diaeditor.ui.widgets.markers import Mark

_STYLES = {"solid": later("solid"), "dashed": later("dashed"), "dotted": later("dotted"), "dash-dot": later("dash-dot")}
_TRAFFIC = {"mixed": later("mixed traffic"), "suburban": later("suburban"), "high-speed": later("high speed")}
_SPECIALIST_OF_CLASSES = ("style", "recovery_percent", "turnaround_s", "braking_m_s2", "freight")
_RULE_TITLES = {
    "sighting_m": later("Sighting distance (m)"),
    "overlap_m": later("Overlap (m)"),
    "setup_s": later("Route setting (s)"),
    "release_s": later("Block release (s)"),
    "track_gap_s": later("Between trains on a station track (s)"),
    "crossing_gap_s": later("Between crossing moves where none is stated (s)"),
    "headway_s": later("Headway where none is stated (s)"),
    "handling_s": later("Handling time (s); empty: 60, interlocked 90, token 150"),
    "train_length_m": later("Train length where none is stated (m)"),
    "braking_m_s2": later("Braking where none is stated (m/s²)"),
    "transfer_s": later("Transfer time (s)"),
    "max_wait_s": later("Longest wait for a connection (s)"),
    "turnaround_s": later("Turnaround time (s)"),
    "stabling_s": later("A set leaves its track if it turns in more than (s)"),
    "estimate_speed_ratio": later("Estimated passes: top speed over mean speed"),
    "long_stand_s": later("A stand clear of the line uses no capacity if it lasts (s)"),
    "utilisation": later("Utilisation; 0.75 suits a line of EMUs alone"),
}


def _colour(text: str) -> str:
    if not re.fullmatch("#?[0-9a-fA-F]{6}", text):
        raise InputError(tr('"{text}" is not a colour such as #1f77b4', text=text))
    return "#" + text[-6:].lower()


def _as_learnt(cell: Cell) -> Cell:
    tip = tr("Learnt from the trains of this class. Type a value to state it.")
    return cell._replace(faint=True, mark=Mark.UNCERTAIN, tip=tip)


class ClassesTable(RecordTable):
    label = later("edit classes")
    COLOUR = 2

    def __init__(self, session: Session) -> None:
        def figure(name: str, title: str) -> Field:
            return fields.number(name, title, CLASS_LIMITS[name], whole=name == "rank")

        columns = [
            Field("name", tr("Class"), required=True),
            figure("rank", tr("Rank")),
            Field("colour", tr("Colour"), _colour),
            fields.choice("style", tr("Line style"), _STYLES),
            figure("speed_kmh", tr("Speed (km/h)")),
            figure("length_m", tr("Length (m)")),
            fields.yes_no("stops_everywhere", tr("Stops everywhere")),
            figure("dwell_s", tr("Dwell (s)")),
            figure("recovery_percent", tr("Recovery (%)")),
            figure("turnaround_s", tr("Turnaround (s)")),
            figure("braking_m_s2", tr("Braking (m/s²)")),
            fields.yes_no("freight", tr("Freight")),
        ]
        super().__init__(session, columns)

    def hint(self) -> str:
        hint = tr("Rank 1 goes first. The speed serves where the Stops and times table gives no running time.")
        if self.document.import_notes:
            hint += " " + tr("That table also shows the stops and times that a class has learnt from its trains.")
        return hint

    def specialist_columns(self) -> list[int]:
        return [column for column, field in enumerate(self.fields) if field.name in _SPECIALIST_OF_CLASSES]

    def holds_data(self, column: int) -> bool:
        name = self.fields[column].name
        return any(getattr(each, name) != getattr(TrainClass(""), name) for each in self.document.classes)

    def cell(self, row: int, column: int) -> Cell:
        cell = super().cell(row, column)
        if row == self.rows:
            return cell
        if column == self.COLOUR:
            return cell._replace(colour=class_colour(self.document.classes, row))
        own, name = self.document.classes[row], self.fields[column].name
        if getattr(own, name) is None and (learnt := self._learnt(own, name)) is not None:
            return _as_learnt(cell._replace(text=self.fields[column].text(learnt)))
        return with_basis(cell, own, name)

    def _learnt(self, own: TrainClass, figure: str) -> float | None:
        network = self.session.axis.network
        if figure == "rank" and self.document.import_notes:
            return self._ranks[own.name]
        if figure == "dwell_s" and Standard(self.document, network, own.name).learns:
            dwell_s = Fellows.of(self.document, network).of_class(own.name).timing.dwell_anywhere_s
            return None if dwell_s is None else round(dwell_s)
        return None

    @cached_property
    def _ranks(self) -> dict[str, int]:
        return learnt_ranks(self.document, self.session.axis.network)

    def changed(self, record: TrainClass, values: dict[str, Any]) -> TrainClass:
        return as_stated(replace(record, **values), values)

    def records(self, document: Document) -> tuple[TrainClass, ...]:
        return document.classes

    def store(self, document: Document, row: int, record: TrainClass) -> Document:
        return class_edits.set_class(document, row, record)

    def append(self, document: Document, values: dict[str, Any]) -> Document:
        return class_edits.add_class(document, needed(values, "name", self.headers[0]))

    def remove(self, document: Document, row: int) -> Document:
        return class_edits.remove_class(document, row)


class TimesTable(EditTable):
    """The current class along the shown line: where it stops, and its times to and from the next station."""

    label = later("edit stops and times")
    STOPS, FIRST_UP = 0, 4  # columns: three times down the page lie between them
    DWELL_DOWN, DWELL_UP = 7, 8  # only for a class that learns its dwells

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.axis = session.axis
        names = [each.name for each in self.document.classes]
        self.index = names.index(session.train_class) if session.train_class else -1
        self.rows = len(self.axis.stations) if names else 0
        self.fields = [fields.yes_no("stops", tr("Stops"))]
        for way in ("↓", "↑"):
            self.fields += [
                fields.running_time("run_s", f"{way} {tr('Run (m:ss)')}", (0, DAY)),
                fields.number("start_s", f"{way} {tr('Start (+s)')}", (0, HOUR), blank=0),
                fields.number("stop_s", f"{way} {tr('Stop (+s)')}", (0, HOUR), blank=0),
            ]
        self.headers = [each.title for each in self.fields]
        self._learns = bool(names) and self._standard.learns
        if self._learns and self._standard.train_class.dwell_s is None:
            self.headers += [f"{way} {tr('Dwell (s)')}" for way in ("↓", "↑")]

    @cached_property
    def _standard(self) -> Standard:
        return Standard(self.document, self.axis.network, self.document.classes[self.index].name)

    @cached_property
    def _stops(self) -> frozenset[str]:
        return stops_to_state(self.document, self.axis.network, self._standard.train_class.name, self.axis.ways)

    def hint(self) -> str:
        if self._learns:
            return tr(
                "Times are to (↓) and from (↑) the next station. Marked values are learnt from this class's trains. "
                "A time that you type is a minimum, which every train of the class must keep."
            )
        return tr(
            "Times are to (↓) and from (↑) the next station, in seconds or as 2:30. "
            "Grey ones come from the rolling stock or the speed."
        )

    def row_name(self, row: int) -> str:
        return self.axis.names[row]

    def _way(self, row: int, column: int) -> int:
        way = self.axis.ways[row]
        return way if column < self.FIRST_UP else Way.opposite(way)

    def _calculated(self, train_class: TrainClass, way: int) -> RunningTime | None:
        """Where no time is stated: by the rolling stock, in whole seconds, or else by the speed."""
        if time := self._standard.curves.running_time(train_class, way):
            run_s, start_s, stop_s = map(math.ceil, (time.run_s, time.start_s, time.stop_s))
            return replace(time, run_s=run_s, start_s=start_s, stop_s=stop_s)
        speed = train_class.speed_kmh
        return class_edits.times_from_speed(self.axis.network, [way], speed, 0, 0)[0] if speed else None

    def cell(self, row: int, column: int) -> Cell:
        if column >= self.DWELL_DOWN:
            return self._dwell_cell(row, column)
        train_class, field = self.document.classes[self.index], self.fields[column]
        if column == self.STOPS:
            cell = Cell(field.text(self._key(row) in self._stops), choices=field.choices)
            return _as_learnt(cell) if self._standard.learns_stops else cell
        if row == self.rows - 1:
            return LOCKED
        if learnt := learnt_time(self._standard, self._way(row, column)):
            return _as_learnt(Cell(field.text(getattr(learnt, field.name))))
        stated = train_class.running_time(*self.axis.network.keys_of(self._way(row, column)))
        time = stated or self._calculated(train_class, self._way(row, column))
        return Cell(field.text(getattr(time, field.name)) if time else "", faint=stated is None)

    def _key(self, row: int) -> str:
        return self.document.stations[self.axis.stations[row]].key

    def _dwell_cell(self, row: int, column: int) -> Cell:
        if not 0 < row < self.rows - 1 or self._key(row) not in self._stops:
            return LOCKED
        way_in = self.axis.ways[row - 1] if column == self.DWELL_DOWN else Way.opposite(self.axis.ways[row])
        tip = tr("Learnt from the trains of this class. A dwell on the Classes table replaces it at every station.")
        return _as_learnt(Cell(str(self._standard.dwell_at(way_in)), editable=False))._replace(tip=tip)

    def edit(self, document: Document, row: int, column: int, text: str) -> Document:
        if column >= self.DWELL_DOWN:
            return document
        old, field = document.classes[self.index], self.fields[column]
        value = field.value(text)
        if column == self.STOPS:
            stops = stops_to_state(document, self.axis.network, old.name, self.axis.ways)
            stops = stops | {self._key(row)} if value else stops - {self._key(row)}
            return class_edits.set_class(document, self.index, with_stops(document, old, stops))
        way = self._way(row, column)
        ends = self.axis.network.keys_of(way)
        time = old.running_time(*ends) or self._calculated(old, way) or learnt_time(self._standard, way)
        if value is None:
            new = replace(old, running_times=tuple(each for each in old.running_times if each is not time))
        elif not value and field.name != "run_s" and not (time and getattr(time, field.name)):
            new = old
        elif time is None and field.name != "run_s":
            raise InputError(tr("enter the running time first"))
        else:
            new = class_edits.with_running_times(old, [replace(time or RunningTime(*ends, 0), **{field.name: value})])
        return class_edits.set_class(document, self.index, new)


class RulesTable(EditTable):
    label = later("edit rules")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.fields = [fields.number(name, tr(title), RULE_LIMITS[name]) for name, title in _RULE_TITLES.items()]
        self.fields.append(fields.choice("traffic", tr("Traffic, for UIC's occupancy limits"), _TRAFFIC))
        self.headers, self.rows = [tr("Value"), tr("Default")], len(self.fields)

    def hint(self) -> str:
        return tr("Clear a value to return to its default.")

    def row_name(self, row: int) -> str:
        return self.fields[row].title

    def cell(self, row: int, column: int) -> Cell:
        field = self.fields[row]
        text = field.text(getattr(Rules() if column else self.document.rules, field.name))
        return Cell(text, faint=bool(column), editable=not column, choices=field.choices)

    def edit(self, document: Document, row: int, column: int, text: str) -> Document:
        field = self.fields[row]
        value: Any = field.value(text) if text else getattr(Rules(), field.name)
        return replace(document, rules=replace(document.rules, **{field.name: value}))
