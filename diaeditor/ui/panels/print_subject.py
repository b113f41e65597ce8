"""What is printed: the kind of printout, and its line, stations, hours and day."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QFileDialog, QFormLayout, QLineEdit, QWidget

from diaeditor._i18n import later, tr
from diaeditor.formats.tables.table import tidy
from diaeditor.model.clock import DAY_NAMES
from diaeditor.model.errors import InputError
from diaeditor.model.print_settings import PrintSettings
from diaeditor.model.timetable import Timetable
from diaeditor.operations.printing import timetable_in_file, trains_named
from diaeditor.printing.page import PageSetup, station_keys
from diaeditor.printing.printouts import Printout
from diaeditor.printing.table_setup import TABLE_PAPERS, TableSetup
from diaeditor.report.paper_timetables import Wanted
from diaeditor.ui.background.tasks import run_in_process
from diaeditor.ui.commands.file_commands import FileCommands
from diaeditor.ui.dialogs.file_kinds import name_filters
from diaeditor.ui.dialogs.page_form import PageForm, narrow_combo
from diaeditor.ui.dialogs.paths import ask_paths
from diaeditor.ui.panels.print_kinds import Kind
from diaeditor.ui.widgets.controls import fill, plain_label, side_by_side

_KIND_WORDS = (
    later("Diagram"),
    later("Working timetable"),
    later("A station's departures"),
    later("A train's schedule"),
)
_TABLES = {Kind.WORKING_TIMETABLE, Kind.DEPARTURES, Kind.SCHEDULE}
_OF_A_LINE = {Kind.DIAGRAM, Kind.WORKING_TIMETABLE, Kind.DEPARTURES}


class PrintSubject(QWidget):
    """The line and the day are the window's. The stations, hours and date are fields of `form`, and are saved."""

    changed = Signal()
    against_chosen = Signal(str)  # the name of one of the document's timetables, or none

    def __init__(self, files: FileCommands, form: PageForm) -> None:
        super().__init__()
        self._files, self._session, self._form = files, files.session, form
        self._earlier: list[Timetable] = []  # as they are offered, after "None"
        self._from_file: Timetable | None = None
        self._station_key = ""
        self.kind_box, self.line = narrow_combo(tr("Printout")), narrow_combo(tr("Corridor or line"))
        self.station, self.day = narrow_combo(tr("Station")), narrow_combo(tr("Day"))
        self.against, self.paper = narrow_combo(tr("Compare with")), narrow_combo(tr("Paper"))
        self.trains, self.landscape = QLineEdit(placeholderText=tr("the selected trains")), QCheckBox(tr("Landscape"))
        self.trains.setToolTip(tr("Train numbers, with commas between them"))
        fill(self.kind_box, map(tr, _KIND_WORDS), Kind.DIAGRAM)
        fill(self.paper, TABLE_PAPERS, 0)
        self._lay_out()
        self.line.activated.connect(self._choose_line)
        self.day.activated.connect(self._choose_day)
        self.station.activated.connect(self._choose_station)
        self.against.activated.connect(self._choose_against)
        self.kind_box.currentIndexChanged.connect(self._show_rows)
        edits = (
            self.kind_box.currentIndexChanged,
            self.paper.activated,
            self.landscape.toggled,
            self.trains.textChanged,
        )
        for edited in edits:
            edited.connect(self.changed)

    def _lay_out(self) -> None:
        self._rows, texts = QFormLayout(self), self._form.texts
        self._rows.setContentsMargins(0, 0, 0, 0)
        self._rows.setVerticalSpacing(4)
        self._kinds_of_rows: list[set[Kind]] = []
        for label, field, kinds in (
            (tr("Printout"), self.kind_box, set(Kind)),
            (tr("Line"), self.line, _OF_A_LINE),
            (tr("From, to"), side_by_side(*self._form.ends), {Kind.DIAGRAM, Kind.WORKING_TIMETABLE}),
            (tr("Station"), self.station, {Kind.DEPARTURES}),
            (tr("Train"), self.trains, {Kind.SCHEDULE}),
            (tr("Hours, day"), side_by_side(texts["hours"], self.day), _OF_A_LINE),
            (tr("Compare with"), self.against, {Kind.DIAGRAM}),
            (tr("In force from"), texts["in_force"], set(Kind)),
            (tr("Paper"), side_by_side(self.paper, self.landscape), _TABLES),
        ):
            self._rows.addRow(plain_label(label), field)
            self._kinds_of_rows.append(kinds)
        self._show_rows()

    def _show_rows(self) -> None:
        for row, kinds in enumerate(self._kinds_of_rows):
            self._rows.setRowVisible(row, self.kind in kinds)

    @property
    def kind(self) -> Kind:
        return Kind(self.kind_box.currentIndex())

    def forget_document(self) -> None:
        self._from_file, self._station_key = None, ""
        self.trains.clear()

    def refresh(self) -> None:
        """Without a signal."""
        session, document, view = self._session, self._session.document, self._session.view
        names = [each.name for each in document.corridors] + [each.name for each in document.lines]
        self.line.setPlaceholderText(session.axis.title if session.axis.ways else "")  # a way that has no name
        if view.corridor:
            fill(
                self.line, names, document.corridors.index(view.corridor) if view.corridor in document.corridors else -1
            )
        else:
            fill(self.line, names, len(document.corridors) + view.line)
        keys = station_keys(session.axis)
        fill(self.station, session.axis.names, keys.index(self._station_key) if self._station_key in keys else 0)
        fill(self.day, [tr("All days"), *map(tr, DAY_NAMES)], 0 if view.only.day is None else view.only.day + 1)

        self._earlier = [each for each in document.timetables if each is not session.timetable and each.name]
        names, saved = [each.name for each in self._earlier], document.print_settings.against
        place = names.index(saved) + 1 if saved in names else 0
        if self._from_file:
            self._earlier.append(self._from_file)
            place = len(self._earlier)
        fill(self.against, [tr("No comparison"), *(each.name for each in self._earlier), tr("Another file…")], place)

    def printout(self, settings: PrintSettings) -> Printout:
        session, view = self._session, self._session.view
        if self.kind is Kind.DIAGRAM:
            place = self.against.currentIndex() - 1
            against = self._earlier[place] if 0 <= place < len(self._earlier) else None
            settings = replace(settings, against=against.name if against else "")
            return PageSetup(settings, view.line, only=view.only, route=view.corridor, against=against)
        keys, only = station_keys(session.axis), view.only
        wanted = Wanted(hours=settings.hours, day=only.day, direction=only.direction, left_out=only.hidden_classes)
        if self.kind is Kind.SCHEDULE:
            wanted = Wanted(trains=self._train_keys())
        elif self.kind is Kind.DEPARTURES:
            wanted = wanted._replace(stations=(keys[self.station.currentIndex()],))
        else:
            wanted = wanted._replace(line=view.line, corridor=view.corridor, span=settings.span_among(keys))
        return TableSetup(wanted, self.paper.currentText(), self.landscape.isChecked())

    def _train_keys(self) -> tuple[int, ...]:
        names = filter(None, map(tidy, self.trains.text().split(",")))
        keys = [key for name in names for key in trains_named(self._session.timetable, name)]
        if not keys and not self._session.selection:
            raise InputError(tr("type a train's number, or select trains in the diagram"))
        return tuple(keys or sorted(self._session.selection))

    def _choose_line(self, place: int) -> None:
        corridors = self._session.document.corridors
        if place < len(corridors):
            self._session.set_view(corridor=corridors[place])
        else:
            self._session.show_line(place - len(corridors))

    def _choose_day(self, place: int) -> None:
        self._session.set_view(only=replace(self._session.view.only, day=place - 1 if place else None))

    def _choose_station(self, place: int) -> None:
        self._station_key = station_keys(self._session.axis)[place]
        self.changed.emit()

    def _choose_against(self, place: int) -> None:
        if place > len(self._earlier):
            self._open_earlier_file()
        elif not place or self._earlier[place - 1] is not self._from_file:
            self._from_file = None
            self.against_chosen.emit(self._earlier[place - 1].name if place else "")
        self.refresh()
        self.changed.emit()

    def _open_earlier_file(self) -> None:
        folder = self._session.path.parent if self._session.path else Path.home()
        paths, _ = ask_paths(self, tr("Compare with"), folder, name_filters(), QFileDialog.FileMode.ExistingFile)
        with self._files.explaining():
            for path in paths:
                label = tr("Opening {name}…", name=path.name)
                self._from_file = run_in_process(self, label, timetable_in_file, path, self._session.timetable.name)
