"""Keeps a box filled with what can be shown: the corridors, the lines and any A to B."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox

from diaeditor._i18n import tr
from diaeditor.model.named_ways import Corridor
from diaeditor.ui.canvas.view import Canvas
from diaeditor.ui.dialogs.between import ask_between
from diaeditor.ui.widgets.controls import tip

_WIDEST_PX = 230
_LIST_MARGIN_PX = 50


class LineList:
    def __init__(self, canvas: Canvas, box: QComboBox) -> None:
        self.canvas, self.session, self.box = canvas, canvas.session, box
        self._offered_for: object = None
        self._rows: dict[int, Callable[[], None]] = {}  # what choosing each row of the box does
        self._shown: list[Corridor | int | None] = []  # by row: the corridor, or the line's index
        box.setMaximumWidth(_WIDEST_PX)
        box.activated.connect(lambda row: self._rows[row]())

    def refresh(self) -> None:
        document, view = self.session.document, self.session.view
        unsaved = None if view.corridor in document.corridors else view.corridor
        before, self._offered_for = self._offered_for, (document.stations, document.lines, document.corridors, unsaved)
        if before != self._offered_for:
            self._fill(unsaved)
        shown = view.corridor or view.line
        with QSignalBlocker(self.box):
            self.box.setCurrentIndex(self._shown.index(shown) if shown in self._shown else -1)

    def _fill(self, unsaved: Corridor | None) -> None:
        box, offered = self.box, self.session.itineraries
        self._rows, self._shown = {}, []

        def add(text: str, shown: Corridor | int | None, choose: Callable[[], None], hint: str = "") -> None:
            self._rows[box.count()] = choose
            self._shown.append(shown)
            box.addItem(text)
            box.setItemData(box.count() - 1, tip(hint), Qt.ItemDataRole.ToolTipRole)

        with QSignalBlocker(box):
            box.clear()
            for group in filter(None, (offered.corridors, offered.lines)):
                for each in group:
                    show = partial(self.session.show_itinerary, each)
                    add(each.name, each.corridor or each.line, show, each.described)
                box.insertSeparator(box.count())
                self._shown.append(None)
            if unsaved:
                add(unsaved.name, unsaved, self.refresh)
            add(tr("A to B…"), None, self.choose_between)
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + _LIST_MARGIN_PX)

    def choose_between(self) -> None:
        if self.session.axis.network.links and (found := ask_between(self.canvas, self.session)):
            self.session.show_itinerary(found)
        self.refresh()
