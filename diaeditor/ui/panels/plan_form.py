"""The controls of the generators; each kind shows those that it uses."""

from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QLineEdit, QSizePolicy, QWidget

from diaeditor._i18n import later, tr
from diaeditor.formats.tables.table import tidy
from diaeditor.model.clock import DAY, format_time, parse_hours
from diaeditor.model.encodings import DIRECTIONS
from diaeditor.model.errors import InputError
from diaeditor.model.train import Train
from diaeditor.operations.destination import Destination, draft_name, suited_to_a_cycle
from diaeditor.planning.generate.clearing import cleared
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.planning.generate.request import CLOCK_FACE_CYCLES_S, Request
from diaeditor.report.words import DIRECTION_WORDS, duration, train_name
from diaeditor.ui.background.train_loops import run_loop
from diaeditor.ui.panels.page_names import KINDS
from diaeditor.ui.panels.plan_limits import PlanLimits
from diaeditor.ui.panels.plan_mix import PlanMix
from diaeditor.ui.panels.plan_rows import CYCLES, EVERY_KIND, RowsByKind, minutes_in
from diaeditor.ui.session import Session
from diaeditor.ui.widgets.controls import combo, fill, menu_text, side_by_side, tip
from diaeditor.ui.widgets.stops_choice import StopsChoice

_DESTINATIONS = {
    Destination.ADD: later("Add to the timetable"),
    Destination.REPLACE: later("Replace the trains here"),
    Destination.NEW_TIMETABLE: later("New timetable"),
}
_OF_ONE_CLASS = frozenset({GeneratorKind.NET, GeneratorKind.PATH})
# The rows of the choice of cycles. Between the first two stand the clock-face cycles themselves.
CLOCK_FACE, SHORTEST, TYPED = 0, len(CLOCK_FACE_CYCLES_S) + 1, len(CLOCK_FACE_CYCLES_S) + 2
_PATH_FROM = "05:00-24:00"  # by night a line is free, and nobody wants the path


class PlanForm(QWidget):
    changed = Signal()  # the request or its destination

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.kind_box = combo(map(tr, KINDS.values()))
        self.first, self.last, self.train_class, self.mix = combo(), combo(), combo(), PlanMix()
        self.stops, self.like = StopsChoice(), QCheckBox()
        self.like.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._stopping = side_by_side(self.stops, self.like)
        self.direction = combo(tr(DIRECTION_WORDS[side]) for side in ("both", *DIRECTIONS))
        self.hours = QLineEdit(placeholderText=tr("the whole day"))
        self.hours.setToolTip(tr("Such as 07:00-09:00"))
        self.direction.setAccessibleName(tr("Direction"))
        self.path_hours = QLineEdit(_PATH_FROM, placeholderText=self.hours.placeholderText())
        self.cycle = combo(
            [
                tr("Shortest clock-face cycle that fits"),
                *map(duration, CLOCK_FACE_CYCLES_S),
                tr("The very shortest"),
                tr("Another…"),
            ]
        )
        self.cycle.setToolTip(tr("The cycle; for a parallel diagram, the headway"))
        self.interval = QLineEdit(placeholderText=tr("minutes"))
        self.interval.setAccessibleName(tr("Interval (min)"))
        self.destination_box = combo(map(tr, _DESTINATIONS.values()))
        self.new_name = QLineEdit(placeholderText=tr("Name"))
        self.limits = PlanLimits()
        self._model: Train | None = None  # the train that `like` offers
        self._stops_shown: tuple[list[tuple[str, str]], frozenset[str]] = ([], frozenset())
        self._mix_is_users = self._destination_is_users = False
        self._lay_out()
        self._connect()

    def _lay_out(self) -> None:
        self._rows = rows = RowsByKind(self)
        rows.setContentsMargins(6, 6, 4, 0)
        rows.add("", self.kind_box)
        rows.add(tr("From, to"), side_by_side(self.first, self.last))
        rows.add(tr("Class"), self.train_class, _OF_ONE_CLASS)
        rows.add("", self.mix, EVERY_KIND - _OF_ONE_CLASS)
        rows.add(tr("Stops"), self._stopping)
        rows.add(tr("Departures"), side_by_side(self.hours, self.direction), EVERY_KIND - {GeneratorKind.PATH})
        rows.add(tr("Departures"), self.path_hours, {GeneratorKind.PATH})
        rows.add(tr("Cycle"), side_by_side(self.cycle, self.interval), CYCLES)
        rows.add(tr("New trains"), side_by_side(self.destination_box, self.new_name), EVERY_KIND - {GeneratorKind.PATH})
        rows.add("", self.limits.heading)
        rows.addRow(self.limits)

    def _connect(self) -> None:
        self.kind_box.activated.connect(lambda: self.show_kind(self.kind))
        self.destination_box.activated.connect(lambda: self.choose_destination(self.destination))
        self.mix.changed.connect(self._mix_edited)
        self.like.clicked.connect(self._like_clicked)
        self.cycle.activated.connect(self._cycle_chosen)
        for box in (self.first, self.last, self.train_class, self.direction):
            box.activated.connect(self._changed)
        for line in (self.hours, self.path_hours, self.interval):
            line.textEdited.connect(self._changed)
        for part in (self.stops, self.limits):
            part.changed.connect(self._changed)

    # What it asks for

    @property
    def kind(self) -> GeneratorKind:
        return list(KINDS)[self.kind_box.currentIndex()]

    @property
    def destination(self) -> Destination:
        if not self._rows.is_used(self.destination_box):
            return Destination.ADD
        return list(_DESTINATIONS)[self.destination_box.currentIndex()]

    def request(self) -> Request:
        if not self.session.can_draw:
            raise InputError(
                tr("To draw trains, a line needs two stations and there must be a class: see the Railway menu.")
            )
        if not self._classes:
            raise InputError(tr("choose at least one class"))
        request = replace(
            self._extent(),
            mix=tuple(self._classes.items()),
            stops=self.stops.chosen() if self._has_one_way_to_stop else None,
            like=self._model if self.like.isChecked() else None,
        )
        return self.limits.applied_to(self._with_cycle(request) if self.kind in CYCLES else request)

    def _extent(self) -> Request:
        """Where and when, with no trains yet."""
        first, last = self.first.currentIndex(), self.last.currentIndex()
        if first == last:
            raise InputError(tr("choose two different stations"))
        direction = None if self.kind == GeneratorKind.NET else (None, *DIRECTIONS)[self.direction.currentIndex()]
        hours = self.hours
        if self.kind == GeneratorKind.PATH:
            direction, hours = DIRECTIONS[first > last], self.path_hours
        ways = tuple(self.session.axis.ways[min(first, last) : max(first, last)])
        return Request(ways, (), direction, _hours_in(hours))

    def _with_cycle(self, request: Request) -> Request:
        row = self.cycle.currentIndex()
        if row in (CLOCK_FACE, SHORTEST):
            return replace(request, clock_face=row == CLOCK_FACE)
        if row != TYPED:
            return replace(request, interval_s=CLOCK_FACE_CYCLES_S[row - 1])
        if (interval_s := minutes_in(self.interval, tr("Cycle"))) is None:
            raise InputError(tr("type the cycle, in minutes"))
        return replace(request, interval_s=interval_s)

    @property
    def _classes(self) -> dict[str, int]:
        return {self.train_class.currentText(): 1} if self.kind in _OF_ONE_CLASS else self.mix.mix

    @property
    def _has_one_way_to_stop(self) -> bool:
        """The classes of a cycle differ by their stops, so one choice cannot serve them all."""
        return len(self._classes) <= 1 or self.kind == GeneratorKind.FILL

    # Setting it up

    def begin(self, kind: GeneratorKind) -> None:
        """The panel is opened afresh."""
        session = self.session
        self._destination_is_users = False
        self.follow_document()
        self.train_class.setCurrentText(session.train_class or "")
        self.new_name.setText(draft_name(session.document))
        self.like.setChecked(False)
        self.offer_model(session.selected[0] if len(session.selection) == 1 else None)
        self.show_kind(kind)
        if kind == GeneratorKind.PATH and self._model:
            self.like.click()

    def forget_document(self) -> None:
        """Another has been opened."""
        self._model, self._mix_is_users = None, False
        self.stops.choose(None)
        self.hours.clear()
        self.path_hours.setText(_PATH_FROM)
        self.direction.setCurrentIndex(0)
        self.cycle.setCurrentIndex(CLOCK_FACE)
        fill(self.first, [], 0)

    def show_kind(self, kind: GeneratorKind) -> None:
        self.kind_box.setCurrentIndex(list(KINDS).index(kind))
        self._rows.show_kind(kind)
        if not (self._mix_is_users and self.mix.mix):
            names = list(self.mix.counts)
            is_pair = kind in CYCLES and len(names) == 2 and not self.like.isChecked()
            self.mix.show_mix(dict.fromkeys(names if is_pair else [self.train_class.currentText()], 1))
        if not self._destination_is_users:
            self.destination_box.setCurrentIndex(list(_DESTINATIONS).index(self._starting_destination()))
        self._changed()

    def _starting_destination(self) -> Destination:
        if self.kind not in CYCLES:
            return Destination.ADD
        network, timetable = self.session.axis.network, self.session.timetable
        try:
            clear = partial(cleared, network, timetable, self._extent())
            return suited_to_a_cycle(run_loop(self, tr("Checking…"), timetable, clear))
        except InputError:
            return Destination.ADD

    def choose_destination(self, destination: Destination) -> None:
        self.destination_box.setCurrentIndex(list(_DESTINATIONS).index(destination))
        self._destination_is_users = True
        self._changed()

    def ask_for(self, mix: dict[str, int], interval_min: float) -> None:
        self.mix.show_mix(mix)
        self.cycle.setCurrentIndex(TYPED)
        self.interval.setText(f"{interval_min:g}")
        self._changed()

    def recall(self, mix: dict[str, int], destination: Destination) -> None:
        """Of a pattern that was worked out earlier, and so without a signal."""
        self.mix.show_mix(mix)
        self.destination_box.setCurrentIndex(list(_DESTINATIONS).index(destination))
        self._show_choices()

    def follow_document(self) -> None:
        """Offer the stations and classes that there now are, keeping the choices where they still stand."""
        stations, names = self.session.axis.names, [each.name for each in self.session.document.classes]
        if stations != [self.first.itemText(i) for i in range(self.first.count())]:
            fill(self.first, stations, 0)
            fill(self.last, stations, len(stations) - 1)
        fill(self.train_class, names, max(self.train_class.currentIndex(), 0))
        self.mix.offer(names)
        if self._model:
            self._set_model(self.session.timetable.by_key.get(self._model.key))
        self._show_choices()

    def show_usual_stops(self, usual: frozenset[str]) -> None:
        axis = self.session.axis
        low, high = sorted((self.first.currentIndex(), self.last.currentIndex()))
        between = [(axis.network.stations[axis.stations[at]].key, axis.names[at]) for at in range(low + 1, high)]
        if (between, usual) != self._stops_shown:  # the list may be open, under the user's hand
            self._stops_shown = between, usual
            self.stops.set_stations(between, usual)

    def _show_choices(self) -> None:
        if not (self._model and self._model.train_class in self._classes and self._has_one_way_to_stop):
            self.like.setChecked(False)
        self.show_usual_stops(self._stops_shown[1])
        self._rows.setRowVisible(self._stopping, self._has_one_way_to_stop)
        self.direction.setVisible(self.kind != GeneratorKind.NET)  # a net has both
        self.interval.setVisible(self.cycle.currentIndex() == TYPED)
        self.new_name.setVisible(self.destination is Destination.NEW_TIMETABLE)
        self.limits.show_kind(self.kind)

    def _changed(self) -> None:
        self._show_choices()
        self.changed.emit()

    def _mix_edited(self) -> None:
        self._mix_is_users = True
        self._changed()

    def _cycle_chosen(self) -> None:
        self._changed()
        if self.cycle.currentIndex() == TYPED:
            self.interval.setFocus()

    # Like this train

    def offer_model(self, train: Train | None) -> None:
        self._set_model(train)
        if self.like.isChecked():
            self._like_clicked()

    def _set_model(self, train: Train | None) -> None:
        self._model = train if train and self._run_on_show(train) else None
        self.like.setEnabled(self._model is not None)
        if self._model:
            self.like.setText(menu_text(tr("Like {train}", train=self._model.number or self._model.train_class)))
            self.like.setToolTip(
                tip(tr("Stop and run as {train} does, without its waits", train=train_name(self._model)))
            )
        else:
            self.like.setText(tr("Like this train"))
            self.like.setToolTip(tr("Click a train on the diagram first"))

    def _run_on_show(self, train: Train) -> tuple[int, int, float] | None:
        """The positions on the axis between which it first runs one way along it, and when it sets out."""
        axis = self.session.axis
        route = axis.network.whole_route(train)
        legs = np.flatnonzero(~np.isnan(axis.way_y[route.way, 0]))
        if not len(legs):
            return None
        ys = axis.way_y[route.way[legs]]  # of each leg's start and end
        runs_down = ys[0, 1] > ys[0, 0]
        farthest_y = ys[:, 1].max() if runs_down else ys[:, 1].min()
        first, last = (int(np.abs(axis.y - y).argmin()) for y in (ys[0, 0], farthest_y))
        return first, last, float(route.dep[legs[0]])

    def _like_clicked(self) -> None:
        """The form takes the train's class and run; a path is looked for after it."""
        if self._model and self.like.isChecked() and (run := self._run_on_show(self._model)):
            first, last, departure = run
            self.first.setCurrentIndex(first)
            self.last.setCurrentIndex(last)
            self.train_class.setCurrentText(self._model.train_class)
            self.mix.show_mix({self._model.train_class: 1})
            self.stops.choose(None)
            self.path_hours.setText(f"{format_time(departure % DAY)[:-3]}-24:00")
        self._changed()


def _hours_in(box: QLineEdit) -> tuple[int, int]:
    """One time alone means from then until midnight."""
    if not (text := tidy(box.text())):
        return Request.hours
    try:
        return parse_hours(text if any(dash in text for dash in "-–~") else f"{text}-24:00")
    except InputError as error:
        raise error.within(tr("Departures")) from None
