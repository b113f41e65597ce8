"""The railway and the timetable as tables, and the station view."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import replace
from functools import cached_property, partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QCheckBox, QColorDialog, QHBoxLayout, QStackedWidget, QVBoxLayout, QWidget

from diaeditor._i18n import tr
from diaeditor.drawing.style import class_colour
from diaeditor.model import class_edits
from diaeditor.model.classes import RunningTime
from diaeditor.model.encodings import Way
from diaeditor.model.network import FeatureKind
from diaeditor.model.rules import EUROPEAN_PRESET
from diaeditor.report.assumptions import Assumption, Subject
from diaeditor.ui.background.live_check import LiveCheck
from diaeditor.ui.canvas.navigation import go_to_station
from diaeditor.ui.canvas.view import Canvas
from diaeditor.ui.commands.new_train_commands import adopt_button
from diaeditor.ui.commands.pattern_commands import make_pattern, take_all_slots
from diaeditor.ui.commands.running_commands import read_path_file, read_train_file
from diaeditor.ui.commands.train_commands import TrainCommands
from diaeditor.ui.dialogs.disturbances import suggest_connections
from diaeditor.ui.dialogs.questions import ask_speed
from diaeditor.ui.edit_tables.capacity_sections import CapacitySectionsTable
from diaeditor.ui.edit_tables.classes import ClassesTable, RulesTable, TimesTable
from diaeditor.ui.edit_tables.connections import ConnectionsTable, TurnaroundsTable, WaitsTable
from diaeditor.ui.edit_tables.crossing_moves import CrossingMovesTable
from diaeditor.ui.edit_tables.line_data import FEATURE_TITLES, FeaturesTable, StockTable
from diaeditor.ui.edit_tables.lines import LinesTable, MaintenanceTable, StationsTable, TracksTable
from diaeditor.ui.edit_tables.patterns import PatternsTable
from diaeditor.ui.edit_tables.view import EditTablePage
from diaeditor.ui.panels.fact_page import FactPage
from diaeditor.ui.panels.station_view import StationView
from diaeditor.ui.panels.table_names import RAILWAY_TABS, Tab
from diaeditor.ui.panels.timetable_page import TimetablePage
from diaeditor.ui.widgets.controls import button, combo, fill
from diaeditor.ui.widgets.made_when_shown import MadeWhenShown

__all__ = ["Tab", "TablesPanel"]


class _Pages(Mapping[Tab, EditTablePage]):
    """Each of the railway's is made when it is first shown or asked for."""

    def __init__(self, ready: dict[Tab, EditTablePage], places: dict[Tab, MadeWhenShown[EditTablePage]]) -> None:
        self._ready, self._places = ready, places

    def __getitem__(self, tab: Tab) -> EditTablePage:
        return self._ready[tab] if tab in self._ready else self._places[tab].panel

    def __iter__(self) -> Iterator[Tab]:
        return iter((*self._ready, *self._places))

    def __len__(self) -> int:
        return len(self._ready) + len(self._places)

    def made(self) -> list[EditTablePage]:
        return [*self._ready.values(), *(place.panel for place in self._places.values() if place.is_made)]


class TablesPanel(QStackedWidget):
    """It makes every table, and shows one of the railway's. The side column shows the timetable's."""

    opening = Signal(str)  # a Tab, for the window to bring on show

    def __init__(self, canvas: Canvas, live: LiveCheck, trains: TrainCommands) -> None:
        super().__init__()
        self.session = session = live.session
        self.canvas = canvas
        self.station_view, self.class_box = StationView(canvas, live), combo()
        self.timetable = TimetablePage(canvas, live)
        link = (
            button(tr("Link the two selected trains"), trains.link),
            button(tr("Link all in turn"), trains.link_in_turn),
        )
        self.pattern_box = QCheckBox(tr("Edit the pattern"))
        patterns = (
            button(tr("From the selected trains…"), lambda: make_pattern(self, session)),
            button(tr("Fill the free slots"), lambda: take_all_slots(self, session)),
        )
        self.feature_box = combo(map(tr, FEATURE_TITLES.values()))
        beside_diagram: dict[Tab, EditTablePage] = {
            Tab.TIMETABLE: self.timetable,
            Tab.TURNAROUNDS: EditTablePage(session, TurnaroundsTable, *link),
            Tab.CONNECTIONS: EditTablePage(
                session,
                ConnectionsTable,
                button(tr("Connect the two selected trains"), trains.connect),
                button(tr("Suggest…"), partial(suggest_connections, self, session)),
            ),
            Tab.WAITS: EditTablePage(session, WaitsTable, removable=False),
            Tab.PATTERNS: EditTablePage(session, PatternsTable, *patterns, self.pattern_box),
        }
        makers = self._railway_makers()
        self._places = {tab: MadeWhenShown(makers[tab]) for tab in RAILWAY_TABS}
        self.pages = _Pages(beside_diagram, self._places)
        for tab in (Tab.TURNAROUNDS, Tab.CONNECTIONS, Tab.WAITS, Tab.PATTERNS):
            _give_message_a_line(self.pages[tab])
        for place in self._places.values():
            self.addWidget(place)
        self.feature_box.currentIndexChanged.connect(lambda: self.pages[Tab.LINE_DATA].table.reload())
        self.class_box.activated.connect(lambda: session.choose_class(self.class_box.currentText()))
        for signal in (session.changed, session.class_chosen):
            signal.connect(self._show_class)
        session.class_chosen.connect(self._show_times_of_class)
        self._show_class()

    def _railway_makers(self) -> dict[Tab, Callable[[], EditTablePage]]:
        session = self.session
        return {
            Tab.FACTS: lambda: self.facts,
            Tab.STATIONS: lambda: EditTablePage(
                session, StationsTable, button(tr("Insert above"), self._insert_station)
            ),
            Tab.TRACKS: lambda: EditTablePage(session, TracksTable),
            Tab.CROSSING_MOVES: lambda: EditTablePage(session, CrossingMovesTable),
            Tab.LINES: lambda: EditTablePage(session, LinesTable),
            Tab.LINE_DATA: lambda: EditTablePage(
                session,
                lambda own: FeaturesTable(own, list(FeatureKind)[self.feature_box.currentIndex()]),
                self.feature_box,
                button(tr("Read a railtoolkit path…"), partial(read_path_file, self, session)),
            ),
            Tab.STOCK: lambda: EditTablePage(
                session, StockTable, button(tr("Read a railtoolkit train…"), self._read_train), removable=False
            ),
            Tab.MAINTENANCE: lambda: EditTablePage(session, MaintenanceTable),
            Tab.CAPACITY_SECTIONS: lambda: EditTablePage(session, CapacitySectionsTable),
            Tab.CLASSES: lambda: EditTablePage(session, ClassesTable, button(tr("Colour…"), self._pick_colour)),
            Tab.TIMES: lambda: EditTablePage(
                session,
                TimesTable,
                self.class_box,
                button(tr("From a speed…"), self._times_from_speed),
                button(tr("From drawn trains"), self._times_from_trains),
                adopt_button(session),
                removable=False,
            ),
            Tab.RULES: lambda: EditTablePage(
                session, RulesTable, button(tr("European preset"), self._use_european_preset), removable=False
            ),
        }

    @cached_property
    def facts(self) -> FactPage:
        return FactPage(self.session)

    @property
    def railway_tab(self) -> Tab:
        return RAILWAY_TABS[self.currentIndex()]

    def page(self, tab: Tab) -> QWidget:
        return self.station_view if tab == Tab.STATION_VIEW else self.pages[tab]

    def open(self, tab: Tab) -> None:
        if tab in RAILWAY_TABS:
            self.setCurrentWidget(self._places[tab])
        self.opening.emit(tab)
        if tab != Tab.STATION_VIEW:
            table = self.pages[tab].table
            table.setFocus()
            if not table.currentIndex().isValid():
                table.go_to(0, 0)

    def open_for(self, assumption: Assumption) -> None:
        """Go to the cell in which an assumption can be stated."""
        match assumption.subject:
            case Subject.FACTS | Subject.SHOWN_FACTS:
                self.open(Tab.FACTS)
                self.facts.show_figure(assumption.figure, whole_railway=assumption.subject is Subject.FACTS)
            case Subject.TRACK_LENGTHS:
                self._open_track_length(assumption.names)
            case Subject.TRAIN_TRACKS:
                self._open_station_view(assumption.names[0])
            case Subject.CLASSES:
                self._open_class_figure(assumption.names[0], assumption.field)
            case Subject.CAPACITY_SECTIONS:
                self.open(Tab.CAPACITY_SECTIONS)
            case Subject.STOCK:
                self.open(Tab.STOCK)
            case Subject.RULES:
                self.open(Tab.RULES)
            case _:
                self.open(Tab.TIMETABLE)

    def _open_track_length(self, stations: Collection[str]) -> None:
        """Of one of these stations, on the line that is shown if it has any."""
        places = [
            (number, row)
            for number, line in enumerate(self.session.document.lines)
            for row, entry in enumerate(line.stations)
            if entry.station in stations
        ]
        line, row = next(((line, row) for line, row in places if line == self.session.view.line), places[0])
        self.session.show_line(line)
        self.open(Tab.STATIONS)
        self.pages[Tab.STATIONS].table.go_to(row, StationsTable.LENGTH)

    def _open_station_view(self, key: str) -> None:
        station = self.session.axis.network.station_index[key]
        go_to_station(self.canvas, station)  # it changes to a line that has the station
        self.open(Tab.STATION_VIEW)
        if station in self.session.axis.stations:
            self.station_view.show_station(self.session.axis.stations.index(station))

    def _open_class_figure(self, name: str, figure: str) -> None:
        self.open(Tab.CLASSES)
        table = self.pages[Tab.CLASSES].table
        assert isinstance(table.content, ClassesTable)
        row = [each.name for each in self.session.document.classes].index(name)
        column = [field.name for field in table.content.fields].index(figure)
        table.go_to(row, column)

    def _show_class(self) -> None:
        names = [each.name for each in self.session.document.classes]
        fill(self.class_box, names, names.index(self.session.train_class) if self.session.train_class else -1)

    def _show_times_of_class(self) -> None:
        if self._places[Tab.TIMES].is_made:
            self.pages[Tab.TIMES].table.reload()

    def _insert_station(self) -> None:
        table = self.pages[Tab.STATIONS].table
        content, row = table.content, max(table.currentIndex().row(), 0)
        if isinstance(content, StationsTable) and content.grows and table.change(lambda: content.insert(row)):
            table.go_to(row, 0)
            table.setFocus()

    def _pick_colour(self) -> None:
        document, row = self.session.document, max(self.pages[Tab.CLASSES].table.currentIndex().row(), 0)
        if row < len(document.classes):
            colour = QColorDialog.getColor(QColor(class_colour(document.classes, row)), self)
            if colour.isValid():
                self.session.commit(
                    ClassesTable.label,
                    class_edits.set_class(document, row, replace(document.classes[row], colour=colour.name())),
                )

    def _set_times(self, times: list[RunningTime]) -> None:
        document, index = self.session.document, self.class_box.currentIndex()
        changed = class_edits.with_running_times(document.classes[index], times)
        self.session.commit(TimesTable.label, class_edits.set_class(document, index, changed))

    def _times_from_speed(self) -> None:
        name, axis = self.session.train_class, self.session.axis
        if name and (answer := ask_speed(self, self.session.document.train_class(name).speed_kmh or 80)):
            both_ways = [each for way in axis.ways for each in (way, Way.opposite(way))]
            self._set_times(class_edits.times_from_speed(axis.network, both_ways, *answer))

    def _times_from_trains(self) -> None:
        if times := class_edits.times_from_trains(self.session.document, self.session.train_class or ""):
            self._set_times(times)
        else:
            self.pages[Tab.TIMES].table.say(tr("No train of this class has been drawn."), error=True)

    def _read_train(self) -> None:
        read_train_file(self, self.session, max(self.pages[Tab.STOCK].table.currentIndex().column(), 0))

    def _use_european_preset(self) -> None:
        document = self.session.document
        rules = replace(document.rules, setup_s=EUROPEAN_PRESET["setup_s"], release_s=EUROPEAN_PRESET["release_s"])
        self.session.commit(RulesTable.label, replace(document, rules=rules))


def _give_message_a_line(page: EditTablePage) -> None:
    """In the side column, a page's buttons leave no room beside them to say why an entry was refused."""
    layout = page.layout()
    assert isinstance(layout, QVBoxLayout)
    row = QHBoxLayout()
    row.setContentsMargins(page.bar.contentsMargins())
    page.bar.removeWidget(page.table.message)
    page.bar.addStretch()
    row.addWidget(page.table.message)
    layout.insertLayout(1, row)
