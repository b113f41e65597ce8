"""Asks for a delay, a blocked section or a slow order, and for where to suggest connections."""

from dataclasses import replace

from PySide6.QtWidgets import QComboBox, QWidget

from diaeditor._i18n import later, tr
from diaeditor.formats.tables.cells import number_within
from diaeditor.formats.tables.table import tidy
from diaeditor.model.clock import format_hours, format_time, parse_hours
from diaeditor.model.corridors import line_parts
from diaeditor.model.encodings import DIRECTIONS
from diaeditor.model.errors import InputError
from diaeditor.model.timetable import Connection, Timetable
from diaeditor.model.train import Train
from diaeditor.operations.reschedule import restrictions_along
from diaeditor.planning.edit.connecting import suggested
from diaeditor.planning.reschedule.case import MOST_CLEAR_BLOCKS, MOST_DELAY_MIN, Delay, Restriction
from diaeditor.report.words import DIRECTION_WORDS, train_name
from diaeditor.ui.background.train_loops import run_loop
from diaeditor.ui.dialogs.form import Form
from diaeditor.ui.session import Session
from diaeditor.ui.widgets.controls import combo, fill, long_combo


def _by_number(timetable: Timetable) -> tuple[list[Train], list[str]]:
    """The trains, and their names."""
    trains = sorted(timetable.trains, key=lambda each: (len(each.number), each.number))
    return trains, [train_name(each) for each in trains]


def ask_delay(parent: QWidget, session: Session) -> Delay | None:
    timetable, network = session.timetable, session.axis.network
    trains, names = run_loop(parent, tr("A late train"), timetable, lambda: _by_number(timetable))
    form, keys = Form(parent, tr("A late train")), list[str]()
    chosen = next((n for n, each in enumerate(trains) if each.key in session.selection), 0)
    train = form.add(tr("Train"), long_combo(names, chosen))
    train.setEditable(True)
    train.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
    if typed := train.lineEdit():
        typed.selectAll()
    station, minutes = form.add(tr("Arrives late at"), combo()), form.text(tr("By (min)"), "10")

    def offer_stations() -> None:
        route = network.whole_route(trains[train.currentIndex()]) if trains else None
        stations = [network.stations[each] for each in route.station] if route else []
        keys[:] = [each.key for each in stations]
        labels = (
            f"{each.name}  {format_time(time)}" for each, time in zip(stations, route.arr if route else (), strict=True)
        )
        fill(station, labels, int(route.stops[1:].argmax()) + 1 if route and len(keys) > 1 else 0)

    def follow_typing(text: str) -> None:
        if text != train.itemText(train.currentIndex()) and (at := train.findText(text)) >= 0:
            train.setCurrentIndex(at)

    def read() -> Delay:
        if not trains or train.currentText() != train_name(trains[train.currentIndex()]):
            session.timetable.train_named(tidy(train.currentText()))
        if not keys:
            raise InputError(tr("that train does not run through that station on this line and day"))
        seconds = round(60 * number_within(tidy(minutes.text()), 0, MOST_DELAY_MIN))
        return Delay(trains[train.currentIndex()].key, keys[station.currentIndex()], seconds)

    train.currentIndexChanged.connect(offer_stations)
    train.editTextChanged.connect(follow_typing)
    offer_stations()
    return form.ask(read)


def ask_restriction(parent: QWidget, session: Session, hours: tuple[float, float], slow: bool) -> list[Restriction]:
    """One for each line between the two stations; none if the user cancels."""
    axis, names = session.axis, session.axis.names
    form = Form(
        parent,
        tr("A slow order") if slow else tr("A blocked section"),
        tr("For a train that is between stations when it begins, it applies from the next station."),
    )
    ends = form.add(tr("From"), combo(names)), form.add(tr("To"), combo(names, 1))
    sides = (None, *DIRECTIONS)
    direction = form.add(tr("Direction"), combo(tr(DIRECTION_WORDS[side or "both"]) for side in sides))
    when = form.text(tr("Hours"), format_hours(hours))
    speed = form.text(tr("Speed (km/h)"), "40") if slow else None
    blocks = form.text(tr("Clear blocks needed"), "", tr("as usual")) if slow else None

    def read() -> list[Restriction]:
        first, last = sorted(box.currentIndex() for box in ends)
        if first == last:
            raise InputError(tr("choose two different stations"))
        kmh = number_within(tidy(speed.text()), 1, 1000) if speed else None
        clear = (
            int(number_within(text, 1, MOST_CLEAR_BLOCKS, whole=True))
            if blocks and (text := tidy(blocks.text()))
            else None
        )
        parts = line_parts(axis.network, axis.ways[first:last])
        return restrictions_along(parts, parse_hours(tidy(when.text())), sides[direction.currentIndex()], kmh, clear)

    return form.ask(read) or []


def suggest_connections(parent: QWidget, session: Session) -> None:
    document, timetable = session.document, session.timetable
    stations = [document.stations[index] for index in dict.fromkeys(session.axis.stations)]
    form = Form(
        parent,
        tr("Suggest connections"),
        tr("Each arrival gets the first train of another class that goes on to other stops."),
    )
    where = form.add(tr("Station"), combo([tr("All on this line"), *(each.name for each in stations)]))
    minutes = form.number(tr("Leaving within (min)"), 15, 1, 120)

    def read() -> list[Connection]:
        chosen = stations[where.currentIndex() - 1 : where.currentIndex()] if where.currentIndex() else stations
        if found := suggested(document, timetable, {each.key for each in chosen}, 60 * minutes.value()):
            return found
        raise InputError(tr("no new connection was found there"))

    if found := form.ask(read):
        session.commit(later("edit connections"), replace(timetable, connections=(*timetable.connections, *found)))
