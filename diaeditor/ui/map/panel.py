"""Keeps the map up to date with the document and its verdict, and shows what the user chooses on it."""

import logging
from concurrent.futures import Future
from functools import partial

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent, QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from diaeditor._i18n import tr
from diaeditor.drawing.schematic.layout import MapLayout, Outline, lay_out
from diaeditor.drawing.schematic.picture import Drawing
from diaeditor.drawing.style import Style
from diaeditor.engine.check.verdict import Conflict
from diaeditor.model.errors import InputError
from diaeditor.ui.background.live_check import LiveCheck
from diaeditor.ui.background.train_loops import has_many_trains
from diaeditor.ui.background.worker import start_thread
from diaeditor.ui.canvas.navigation import go_to_spot
from diaeditor.ui.canvas.view import Canvas
from diaeditor.ui.dialogs.between import itineraries_with_traffic
from diaeditor.ui.map.legend import MapLegend
from diaeditor.ui.map.loads import MapLoads
from diaeditor.ui.map.view import MapView
from diaeditor.ui.settings import settings, text_setting
from diaeditor.ui.widgets.appearance import icon
from diaeditor.ui.widgets.controls import ERROR_COLOUR, ElidedLabel

_BUTTON_ZOOM = 1.6
_REST_MS = 200
_log = logging.getLogger(__name__)


class MapPanel(QWidget):
    """While it is hidden it does no work."""

    figure_wanted = Signal(int)  # the capacity of the section that has this link

    def __init__(self, canvas: Canvas, live: LiveCheck) -> None:
        super().__init__()
        self.canvas, self.live, self.session = canvas, live, live.session
        self.loads = MapLoads(live)
        self.view, self.legend, self.hint = MapView(self.loads), MapLegend(), ElidedLabel()
        self.load_box = QCheckBox(tr("Colour by load"))
        self.load_box.setChecked(text_setting("map") != "track")
        self.legend.explain_loads(self.load_box.isChecked())
        self._outline: Outline | None = None
        self._layout: Future[MapLayout] = Future()  # of that outline
        self._waiting = QTimer(self, interval=15)
        self._resting = QTimer(self, singleShot=True, interval=_REST_MS)
        self._visited: Conflict | None = None
        self._escape = QShortcut(QKeySequence(Qt.Key.Key_Escape), self, enabled=False)  # wherever the focus is
        top = QHBoxLayout()
        top.setContentsMargins(8, 0, 2, 0)
        top.addWidget(self.load_box, 1)
        self.zoom_out_button, self.zoom_in_button, self.fit_button = (QToolButton(autoRaise=True) for _ in range(3))
        for button, sign, text, act in (
            (self.zoom_out_button, "−", tr("Zoom out"), partial(self.view.zoom, 1 / _BUTTON_ZOOM)),
            (self.zoom_in_button, "+", tr("Zoom in"), partial(self.view.zoom, _BUTTON_ZOOM)),
            (self.fit_button, "", tr("Show everything"), self.view.fit),
        ):
            button.setText(sign)
            button.setToolTip(text)
            button.setAccessibleName(text)
            button.clicked.connect(lambda _=False, act=act: act())
            top.addWidget(button)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addLayout(top)
        under_top = QHBoxLayout()
        under_top.setContentsMargins(8, 0, 2, 0)
        under_top.addWidget(self.hint)
        column.addLayout(under_top)
        column.addWidget(self.view, 1)
        column.addWidget(self.legend)
        self._escape.activated.connect(self._forget_pick)
        self._waiting.timeout.connect(self._show_when_laid_out)
        self.session.opened.connect(self._opened)
        self.session.changed.connect(self._follow_document)
        self._resting.timeout.connect(self._show_conflicts)
        live.updated.connect(self._follow_verdict)
        self.load_box.toggled.connect(self._colour_by_load)
        self.view.link_clicked.connect(self._show_link)
        self.view.station_clicked.connect(self._pick_station)
        self.view.conflicts_clicked.connect(self._visit)

    def sizeHint(self) -> QSize:
        return QSize(420, 600)

    def set_look(self, look: Style) -> None:
        self.view.set_look(look)
        self.legend.look = look
        self.legend.update()
        self.fit_button.setIcon(icon("fit"))

    # Following the document

    def showEvent(self, event: QShowEvent) -> None:
        self._follow_document()
        self.live.want_network(self.load_box.isChecked())

    def hideEvent(self, event: QHideEvent) -> None:
        self.live.want_network(False)

    def _colour_by_load(self, wanted: bool) -> None:
        settings().setValue("map", "load" if wanted else "track")
        self.legend.explain_loads(wanted)
        self.live.want_network(wanted and self.isVisible())
        self._follow_loads()
        self._show_hint()

    def _opened(self) -> None:
        self._forget_loads()
        self._forget_pick()
        self.view.fit()

    def _follow_document(self) -> None:
        axis, drawing = self.session.axis, self.view.drawing
        if not self.isVisible():
            return
        if drawing and drawing.axis is axis:
            self._follow_verdict()
            return
        if (outline := Outline.of(axis.network)) != self._outline:
            self._outline, self._layout = outline, _lay_out_in_background(outline)
            # Stations and links may have other numbers now.
            self.view.show_drawing(None)
            self._forget_loads()
            self._forget_pick()
        self._waiting.start()
        if not has_many_trains(self.session.timetable):
            self._show_when_laid_out()
        else:  # the diagram is painted first; meanwhile the last map shows, with nothing on it taken for current
            self.view.show_conflicts(self.view.conflicts, current=False)
            self.view.show_loads(self.view.loads, stale=self.load_box.isChecked())
            self._show_hint()

    def _show_when_laid_out(self) -> None:
        if self._layout.done():
            self._waiting.stop()
            # The document may have changed again while the panel was hidden.
            if not self._layout.exception() and self._outline == Outline.of(self.session.axis.network):
                self.view.show_drawing(Drawing(self.session.axis, self._layout.result()))
                self._follow_verdict()
        self._show_hint()

    def _follow_verdict(self) -> None:
        """New badges move the names, which takes longer than a frame: in a drag they wait until the mouse rests."""
        if not self.isVisible():
            return
        if self.live.dragging and not self.live.verdict_is_current:
            self.view.show_conflicts(self.view.conflicts, current=False)
            self._resting.start()
        elif not (self.live.dragging and self._resting.isActive()):
            self._show_conflicts()
        self._follow_loads()

    def _show_conflicts(self) -> None:
        live, drawing = self.live, self.view.drawing
        if self.isVisible() and drawing:
            # A verdict about another railway numbers its stations differently.
            usable = live.verdict_of is not None and live.verdict_of.document.same_railway(drawing.axis.document)
            conflicts = live.verdict.conflicts + live.verdict.uncertain if usable else ()
            self.view.show_conflicts(conflicts, live.verdict_is_current)

    def _follow_loads(self) -> None:
        was_measuring = self._measuring
        if not self.load_box.isChecked():
            self._forget_loads()
        elif self.view.drawing:
            self.loads.follow(self.view.drawing.network)
            self.view.show_loads(self.loads.marks, stale=not self.live.network_is_current)
        if self._measuring != was_measuring:
            self._show_hint()

    def _forget_loads(self) -> None:
        self.loads.forget()
        self.view.show_loads({}, stale=self.load_box.isChecked())

    @property
    def _measuring(self) -> bool:
        return self.view.loads_are_stale

    def _show_hint(self) -> None:
        if not self._layout.done():
            self.hint.setText(tr("Drawing the map…"))
        elif self._layout.exception():
            self.hint.setText(tr("The map could not be drawn."), ERROR_COLOUR)
        elif not self.session.axis.network.links:
            self.hint.setText(tr("There are no lines yet: see the Railway menu."))
        elif self.view.picked is None and self._measuring:
            self.hint.setText(tr("Measuring the load of every line…"))
        elif self.view.picked is None and self.view.loads:
            self.hint.setText(tr("Click a section for its figure, or two stations for the way."))
        elif self.view.picked is None:
            self.hint.setText(tr("Click a line, or two stations, to show it."))
        else:
            name = self.session.document.stations[self.view.picked].name
            self.hint.setText(tr("From {station}: click the other end. Esc cancels.", station=name))

    # Choosing

    def _pick(self, station: int | None) -> None:
        """The first of two stations."""
        self.view.pick(station)
        self._escape.setEnabled(station is not None)
        self._show_hint()

    def _forget_pick(self) -> None:
        self._pick(None)

    def _show_link(self, link: int) -> None:
        self._forget_pick()
        if link in self.view.loads:
            self.figure_wanted.emit(link)
        else:
            self.session.show_line(self.session.axis.network.links[link].line)

    def _pick_station(self, station: int) -> None:
        first, stations = self.view.picked, self.session.document.stations
        self._pick(station if first is None else None)
        if first is not None and first != station:
            try:
                offered = itineraries_with_traffic(self, self.session)
                self.session.show_itinerary(offered.between_keys(stations[first].key, stations[station].key))
            except InputError as error:
                self.hint.setText(str(error), ERROR_COLOUR)

    def _visit(self, conflicts: list[Conflict]) -> None:
        """Go to a badge's first conflict, and with each further click to its next."""
        ordered = sorted(conflicts, key=lambda each: (each.uncertain, each.start))
        after = ordered.index(self._visited) + 1 if self._visited in ordered else 0
        self._visited = conflict = ordered[after % len(ordered)]
        go_to_spot(self.canvas, conflict.spot, conflict.trains[0])


def _lay_out_in_background(outline: Outline) -> "Future[MapLayout]":
    def work() -> MapLayout:
        try:
            return lay_out(outline)
        except Exception:
            _log.exception("The map could not be laid out")
            raise

    return start_thread(work)
