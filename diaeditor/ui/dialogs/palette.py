"""The command palette: one box that finds any command, station or train."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence, QPalette
from PySide6.QtWidgets import QDialogButtonBox, QHeaderView, QMenu, QTreeWidget, QTreeWidgetItem, QWidget

from diaeditor._i18n import catalogue, tr
from diaeditor.model.clock import format_time
from diaeditor.model.errors import InputError
from diaeditor.model.train import Train
from diaeditor.report.words import train_name
from diaeditor.ui.background.slices import Slices
from diaeditor.ui.background.train_loops import MOST_AT_ONCE, run_loop
from diaeditor.ui.dialogs.form import Form
from diaeditor.ui.session import Session
from diaeditor.ui.widgets.controls import plain_label
from diaeditor.ui.widgets.name_search import Names, SearchText
from diaeditor.ui.widgets.text_boxes import SearchBox

Found = QAction | Train | int  # an int is the index of a station

_MOST_LISTED = 200
_NAME_WIDTH_PX = 270
_SLICE_S = 0.008


class _Entry(NamedTuple):
    thing: Found
    names: Names


def _plain(text: str) -> str:
    """
    >>> _plain("파일(&F)"), _plain("Ti&metable"), _plain("R&&D…")
    ('파일', 'Timetable', 'R&D')
    """
    return re.sub(r"\(&\w\)|&(.)", r"\1", text).removesuffix("…")


@cache
def _in_other_language() -> dict[str, list[str]]:
    others: dict[str, list[str]] = {}
    for english, korean in catalogue("ko").items():
        if "{" not in english:
            english, korean = _plain(english), _plain(korean)
            others.setdefault(english, []).append(korean)
            others.setdefault(korean, []).append(english)
    return others


def _in_both_languages(text: str) -> list[str]:
    """Of a text such as "Undo: move", the part before the colon is the command's name."""
    others = _in_other_language()
    return [text, *(others.get(text) or others.get(text.partition(":")[0], []))]


def _menu_path(action: QAction) -> list[str]:
    path: list[str] = []
    menu: QObject | None = next((each for each in action.associatedObjects() if isinstance(each, QMenu)), None)
    while isinstance(menu, QMenu):
        path.insert(0, _plain(menu.title()))
        menu = menu.parent()
    return [title for title in path if title]


def _commands(actions: Iterable[QAction]) -> Iterator[_Entry]:
    for action in dict.fromkeys(actions):
        if action.text() and action.isVisible():
            menus = [name for title in _menu_path(action) for name in _in_both_languages(title)]
            yield _Entry(action, Names(_in_both_languages(_plain(action.text())), menus))


class Palette(Form):
    def __init__(self, parent: QWidget, session: Session, actions: Iterable[QAction]) -> None:
        super().__init__(parent, tr("Find a command, station or train"))
        self._document = session.document
        self._lines_at: dict[int, list[str]] = {}
        for line in session.itineraries.lines:
            for station in dict.fromkeys(line.stations):
                self._lines_at.setdefault(station, []).append(line.name)
        timetable = session.timetable
        trains = run_loop(parent, self.windowTitle(), timetable, lambda: list(map(self._entry_of, timetable.trains)))
        self._entries = [
            *_commands(actions),
            *(_Entry(index, Names([self._document.stations[index].name])) for index in self._lines_at),
            *trains,
        ]
        self.listed: list[Found] = []
        self._searching = Slices(self, _SLICE_S)
        self._is_long = len(trains) > MOST_AT_ONCE

        self.results = QTreeWidget(columnCount=3)
        self.results.setHeaderHidden(True)
        self.results.setRootIsDecorated(False)
        self.results.setUniformRowHeights(True)
        self.results.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.results.setColumnWidth(0, _NAME_WIDTH_PX)
        self.results.header().setStretchLastSection(False)
        self.results.header().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        self.search = SearchBox(tr("A command, a station or a train number; ㄷㄷㄱ finds 동대구"), self.results)
        self.count = plain_label()
        for widget in (self.search, self.results, self.count):
            self.add("", widget)
        self.search.searched.connect(self._search)
        self.results.itemPressed.connect(self._searching.stop)  # the row that was seen is the one that is meant
        self.results.itemClicked.connect(self.buttons.accepted)
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setDefault(True)
        self.resize(720, 460)
        self._list(range(len(self._entries)))

    def _entry_of(self, train: Train) -> _Entry:
        return _Entry(train, Names([train_name(train)], [train.train_class, *self._ends(train)]))

    def _ends(self, train: Train) -> list[str]:
        return [self._document.station(train.calls[end].station).name for end in (0, -1)]

    @property
    def is_searching(self) -> bool:
        return self._searching.running

    def _search(self, text: str) -> None:
        self._searching.start(self._find_and_list(text))
        if not self._is_long:
            self._searching.finish()

    def _find_and_list(self, text: str) -> Iterator[None]:
        places: list[int] = []
        yield from SearchText(text).find((entry.names for entry in self._entries), places)
        self._list(places)

    def _list(self, places: Sequence[int]) -> None:
        self.listed = [self._entries[place].thing for place in places[:_MOST_LISTED]]
        self.results.clear()
        self.results.addTopLevelItems([self._row(thing) for thing in self.listed])
        self.results.setCurrentIndex(self.results.model().index(0, 0))
        self.error.hide()
        if len(places) > _MOST_LISTED:
            self.count.setText(tr("The first {shown} of {count} matches", shown=_MOST_LISTED, count=len(places)))
        else:
            self.count.setText(tr("Matches: {count}", count=len(places)))

    def _texts(self, thing: Found) -> list[str]:
        """Its name, where it is, and its key or kind."""
        if isinstance(thing, int):
            return [self._document.stations[thing].name, ", ".join(self._lines_at[thing]), tr("Station")]
        if isinstance(thing, Train):
            leaves = format_time(thing.calls[0].last)[:-3]
            return [train_name(thing), f"{thing.train_class}  {leaves}  {'–'.join(self._ends(thing))}", tr("Train")]
        name, place = _plain(thing.text()), " > ".join(_menu_path(thing))
        return [
            f"{name} ✓" if thing.isChecked() else name,
            place if thing.isEnabled() else f"{place} ({tr('not available now')})",
            thing.shortcut().toString(QKeySequence.SequenceFormat.NativeText),
        ]

    def _row(self, thing: Found) -> QTreeWidgetItem:
        row = QTreeWidgetItem(self._texts(thing))
        disabled = isinstance(thing, QAction) and not thing.isEnabled()
        for column in (0, 1, 2) if disabled else (1, 2):
            row.setForeground(column, self.palette().brush(QPalette.ColorRole.PlaceholderText))
        row.setTextAlignment(2, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        return row

    def chosen(self) -> Found:
        self._searching.finish()  # Enter may come before the matches of the last letter
        if not self.listed:
            raise InputError(tr("nothing matches"))
        thing = self.listed[self.results.currentIndex().row()]
        if isinstance(thing, QAction) and not thing.isEnabled():
            raise InputError(tr('"{command}" is not available now.', command=_plain(thing.text())))
        return thing


def ask_palette(parent: QWidget, session: Session, actions: Iterable[QAction]) -> Found | None:
    """What the user chose, for the caller to run or go to."""
    palette = Palette(parent, session, actions)
    return palette.ask(palette.chosen)
