"""Asks for any two stations, and shows the way between them before it is taken."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QVBoxLayout, QWidget

from diaeditor._i18n import tr
from diaeditor.model.corridors import Itineraries, Itinerary
from diaeditor.model.errors import InputError
from diaeditor.ui.background.train_loops import run_loop
from diaeditor.ui.dialogs.form import Form
from diaeditor.ui.session import Session
from diaeditor.ui.widgets.controls import combo, fill, plain_label
from diaeditor.ui.widgets.name_search import Names, SearchText
from diaeditor.ui.widgets.text_boxes import SearchBox


class StationChoice(QWidget):
    """A list of the stations on lines, narrowed by typing. Each names its lines, since two may share a name."""

    changed = Signal()

    def __init__(self, title: str, offered: Itineraries, first: int) -> None:
        super().__init__()
        self._stations = offered.document.stations
        self._lines_at: dict[int, list[str]] = {}
        for line in offered.lines:
            for station in dict.fromkeys(line.stations):
                self._lines_at.setdefault(station, []).append(line.name)
        self._by_name = sorted(self._lines_at, key=lambda station: self._stations[station].name)
        self._names = [Names([self._stations[station].name]) for station in self._by_name]
        self._listed: list[int] = []
        self.list = QListWidget()
        self.search = SearchBox(tr("Type a name; ㄷㄷㄱ finds 동대구"), self.list)
        self.search.setAccessibleName(title)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        for widget in (plain_label(title), self.search, self.list):
            column.addWidget(widget)
        self._narrow("")
        if first in self._listed:
            self.list.setCurrentRow(self._listed.index(first))
        self.search.searched.connect(self._narrow)
        self.list.currentRowChanged.connect(self.changed)

    @property
    def station(self) -> int:
        if self.list.currentRow() < 0:
            raise InputError(tr('there is no station "{name}"', name=self.search.typed()))
        return self._listed[self.list.currentRow()]

    def _narrow(self, text: str) -> None:
        self.list.clear()
        self._listed = [self._by_name[place] for place in SearchText(text).best_first(self._names)]
        self.list.addItems([f"{self._stations[i].name}  ({', '.join(self._lines_at[i])})" for i in self._listed])
        self.list.setCurrentRow(0)


def itineraries_with_traffic(parent: QWidget, session: Session) -> Itineraries:
    """Ready to choose among ways at once, which goes by the routes of all trains."""
    offered = session.itineraries
    run_loop(parent, tr("Show from A to B"), session.timetable, lambda: offered.runs)
    return offered


class BetweenDialog(Form):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, tr("Show from A to B"))
        self._offered = itineraries_with_traffic(parent, session)
        self._options: list[Itinerary] = []
        shown = session.axis.stations or [0]
        self.ends = (
            StationChoice(tr("From"), self._offered, shown[0]),
            StationChoice(tr("To"), self._offered, shown[-1]),
        )
        row = QHBoxLayout(self.add("", QWidget()))
        row.setContentsMargins(0, 0, 0, 0)
        self.way, self.summary = self.add(tr("Way"), combo()), self.add("", plain_label(wrap=True))
        self.way.setSizeAdjustPolicy(self.way.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.summary.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        for end in self.ends:
            row.addWidget(end)
            end.changed.connect(self._offer_ways)
        self.setTabOrder(self.ends[0].search, self.ends[1].search)
        self.ends[0].search.setFocus()
        self.way.activated.connect(self._describe)
        self.resize(620, 480)
        self._offer_ways()

    def chosen(self) -> Itinerary:
        return self._ways()[self.way.currentIndex()]

    def _ways(self) -> list[Itinerary]:
        return self._offered.options(self.ends[0].station, self.ends[1].station)

    def _offer_ways(self) -> None:
        try:
            self._options = self._ways()
        except InputError as error:
            self._options = []
            self.summary.setText(str(error))
        fill(self.way, [f"{each.line_names} ({each.length_km:.1f} km)" for each in self._options], 0)
        self.way.setEnabled(len(self._options) > 1)
        self._describe()

    def _describe(self) -> None:
        if self._options:
            self.summary.setText(self._options[self.way.currentIndex()].described)


def ask_between(parent: QWidget, session: Session) -> Itinerary | None:
    dialog = BetweenDialog(parent, session)
    return dialog.ask(dialog.chosen)
