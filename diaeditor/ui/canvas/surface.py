"""What the canvas shows: a view of the diagram, with margins that stay put."""

import math
from collections.abc import Sequence
from enum import StrEnum

import numpy as np
from PySide6.QtCore import QPoint, QPointF, QRect, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QPainter,
    QPaintEvent,
    QPixmap,
    QResizeEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from diaeditor.drawing.bands import Bands
from diaeditor.drawing.comparison import Comparison
from diaeditor.drawing.diagram import Diagram
from diaeditor.drawing.frame import Frame
from diaeditor.drawing.grids import GRIDS, LEAST_DRAWN_SPACING, Grid, grid_for_zoom
from diaeditor.drawing.margins import paint_hours, paint_stations, station_margin_width
from diaeditor.drawing.stairs import Stairs
from diaeditor.drawing.style import Style
from diaeditor.drawing.traffic import DayTraffic, hours_holding
from diaeditor.model.clock import DAY, HOUR
from diaeditor.model.patterns import free_paths
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Train
from diaeditor.model.train_edits import add_trains
from diaeditor.ui.background.live_check import LiveCheck
from diaeditor.ui.background.slices import Slices
from diaeditor.ui.background.train_loops import MOST_AT_ONCE
from diaeditor.ui.canvas.edge_arrows import paint_edge_arrow
from diaeditor.ui.canvas.ghosts import captions, paint_captions
from diaeditor.ui.canvas.legend import DiagramLegend, Overlaid
from diaeditor.ui.canvas.overlay import Overlay
from diaeditor.ui.canvas.panning import days_to_view, pan_to_show
from diaeditor.ui.canvas.picture import Picture, Scene
from diaeditor.ui.canvas.tool import Tool
from diaeditor.ui.canvas.view_range import AxisLimits, ViewRange
from diaeditor.ui.session import Session

_HOURS_PX = 24
_EARLIEST, _LATEST = -12 * HOUR, 2 * DAY
_MOST_STAIRS = 30  # selected trains whose stairs are drawn afresh in every frame
_MOST_FITTED = 3000  # trains; finding the hours of more would hold up the window, so they get the whole day
_PREPARING_SLICE_S = 0.005  # short, since the picture takes its own slices meanwhile
LEAST_SPAN_S = 240


class StairsOf(StrEnum):
    """Whose blocking-time stairs are drawn."""

    SELECTED = "selected"
    ALL = "all"


class Surface(QAbstractScrollArea):
    view_changed = Signal()
    prepared = Signal()  # see `is_preparing`

    def __init__(self, session: Session, live: LiveCheck) -> None:
        super().__init__()
        self.session, self.look = session, Style()
        self._wanted_grid: str | None = None
        self.tool = Tool()
        self.diagram = Diagram(session.axis, session.timetable)
        self.comparison: Comparison | None = None
        self.slots: Diagram | None = None  # the free paths of patterns
        self.proposal: Diagram | None = None
        self._under_proposal = self.diagram  # the trains that it would leave in the timetable
        self.ghosts: Diagram | None = None  # spare paths
        self.bands: Bands | None = None
        self.stairs = Stairs(session.axis)
        self.stairs_of: StairsOf | None = None
        self.picture = Picture(self)
        self._preparing = Slices(self, _PREPARING_SLICE_S)
        self._preparing.finished.connect(self._finish_preparing)
        self._opened_on: tuple[float, float] | None = None  # the times in view, until the busiest hours are known
        self.legend = DiagramLegend()
        self.overlay = Overlay(session, live, self.legend)
        self.box = ViewRange(AxisLimits(_EARLIEST, _LATEST, LEAST_SPAN_S, DAY + 6 * HOUR))
        self.plot_area = QRect()  # the station names lie to its left, and the hours above both
        self._names: tuple[object, QPixmap] | None = None
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setMouseTracking(True)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)  # the three areas cover every pixel
        self.viewport().setAutoFillBackground(False)
        self.box.changed.connect(self._range_changed)
        self.picture.redrawn.connect(self.refresh)
        session.changed.connect(self._document_changed)
        session.opened.connect(self._opened)
        session.shown_changed.connect(self._follow_proposal)
        for signal in (
            session.shown_changed,
            session.selection_changed,
            session.ghost_changed,
            live.updated,
            live.ghost_checked,
        ):
            signal.connect(self.refresh)
        self.set_look(self.look)

    @property
    def is_preparing(self) -> bool:
        """Whether the diagram lacks so many shapes that to ask for them would hold up the window."""
        return self._preparing.running

    # What is in view

    @property
    def frame(self) -> Frame:
        (start, end), (top, bottom) = self.box.viewRange()
        width, height = float(max(self.plot_area.width(), 1)), float(max(self.plot_area.height(), 1))
        return Frame(start, top, width / (end - start), height / (bottom - top), width, height)

    @property
    def chosen_grid(self) -> str | None:
        """None while the grid follows the zoom, as it does for as long as the chosen one is too fine to draw."""
        name = self._wanted_grid
        return name if name and GRIDS[name].steps_s[0] * self.frame.per_second >= LEAST_DRAWN_SPACING else None

    @chosen_grid.setter
    def chosen_grid(self, name: str | None) -> None:
        self._wanted_grid = name

    @property
    def grid_name(self) -> str:
        return self.chosen_grid or grid_for_zoom(self.frame.per_second)

    @property
    def grid(self) -> Grid:
        return GRIDS[self.grid_name]

    def set_grid(self, name: str | None) -> None:
        """Choosing a grid too fine to see zooms in to it."""
        self.chosen_grid = name
        if name and (spacing := GRIDS[name].steps_s[0] * self.frame.per_second) < 5:
            self.zoom(spacing / 10, 1)
        self._range_changed()

    def set_look(self, look: Style) -> None:
        self.look, self._names = look, None
        self._lay_out()

    def set_tool(self, tool: Tool) -> None:
        self.tool.cancel()
        self.tool = tool
        self.viewport().setCursor(tool.cursor)
        self.refresh()

    def show_range(self, times: tuple[float, float] | None = None, ys: tuple[float, float] | None = None) -> None:
        self._opened_on = None
        self.box.show(times, ys)

    def show_legend(self, on: bool) -> None:
        self.legend.shown = on
        self.refresh()

    def hours(self) -> tuple[int, int]:
        """Those in which trains run."""
        trains = self.session.timetable.trains
        if len(trains) > _MOST_FITTED:
            return 0, DAY
        runs = [(train.calls[0].first, train.calls[-1].last) for train in trains]
        return hours_holding(np.array(runs).reshape(-1, 2))

    def fit(self) -> None:
        start, end = self.hours()
        length = self.session.axis.length or 1
        self.show_range((start - (end - start) / 80, end + (end - start) / 80), (-length / 40, length * 41 / 40))

    def zoom(self, across: float, down: float, about: tuple[float, float] | None = None) -> None:
        """Scale the spans in view by these factors, no further than the limits."""
        self.box.scale(across, down, about)

    def reveal(self, time: float, y: float) -> None:
        """Bring a spot into view, and ring it."""
        self.bring_into_view(time, time, (y, y))
        self.overlay.focus = (time + days_to_view(time, time, self.frame), y)
        self.refresh()

    def bring_into_view(self, start: float, end: float, ys: tuple[float, float] | None = None) -> None:
        """Unless some of it shows already, pan as little as is needed. The zoom stays."""
        frame = self.frame
        shift = days_to_view(start, end, frame)
        across = pan_to_show((start + shift, end + shift), (frame.time, frame.end_time))
        if not _EARLIEST <= frame.time + across <= _LATEST - (frame.end_time - frame.time):
            across -= math.copysign(DAY, across)
        down = pan_to_show(ys, (frame.y, frame.end_y)) if ys else 0
        if across or down:
            self.show_range((frame.time + across, frame.end_time + across), (frame.y + down, frame.end_y + down))

    def position_of(self, time: float, y: float) -> QPoint:
        """Where a time and a height lie in the viewport."""
        return (QPointF(self.plot_area.topLeft()) + QPointF(*self.frame.at(time, y))).toPoint()

    def refresh(self) -> None:
        self.viewport().update(self.plot_area)

    def _opened(self) -> None:
        self.picture.clear()
        self.fit()
        if len(self.session.timetable.trains) > _MOST_FITTED and self.is_preparing:
            self._opened_on = self.box.times
        else:
            self._show_busiest_hours()

    def _finish_preparing(self) -> None:
        if self._opened_on == self.box.times:
            self._show_busiest_hours()
        self._opened_on = None
        self.prepared.emit()

    def _show_busiest_hours(self) -> None:
        if hours := DayTraffic(self.diagram).busiest_hours():
            margin_s = (hours[1] - hours[0]) / 80
            self.show_range((hours[0] - margin_s, hours[1] + margin_s))

    def _document_changed(self) -> None:
        session, before = self.session, self.diagram
        self.tool.cancel()
        self.overlay.focus, self.overlay.tight = None, ()
        self.diagram = Diagram(session.axis, session.timetable, session.view.only, before)
        if self.diagram.unmade > MOST_AT_ONCE or self.is_preparing:
            self._preparing.start(self.diagram.prepare())
        other = session.compared
        self.comparison = Comparison(self.diagram, other, self.comparison) if other else None
        free = free_paths(session.timetable)
        self.slots = Diagram(session.axis, Timetable("", tuple(free)), session.view.only) if free else None
        if session.axis is not before.axis:
            self.show_ghosts(self.ghosts.timetable.trains if self.ghosts and self._same_railway(before) else ())
            self.stairs = Stairs(session.axis)
            saw_all = self.frame.y <= 0 and self.frame.end_y >= before.axis.length
            self._lay_out()
            resized = not math.isclose(session.axis.length, before.axis.length)
            if (resized and saw_all) or session.axis.title != before.axis.title:
                self.picture.clear()
                length = session.axis.length or 1
                self.show_range(ys=(-length / 40, length * 41 / 40))

    def _same_railway(self, before: Diagram) -> bool:
        return self.session.document.same_railway(before.axis.document)

    def _follow_proposal(self) -> None:
        session = self.session
        if not session.proposing:
            self.proposal, self._under_proposal = None, self.diagram
            return
        shown, now = session.shown.timetables[session.index], session.timetable
        self.proposal = Diagram(session.axis, Timetable("", tuple(session.previewed)))
        staying = tuple(train for train in now.trains if train.key in shown.by_key)
        self._under_proposal = self.diagram
        if len(staying) < len(now.trains):
            self._under_proposal = Diagram(session.axis, Timetable("", staying), session.view.only, self.diagram)

    def show_stairs(self, of: StairsOf | None) -> None:
        self.stairs_of = of
        if of == StairsOf.ALL and not Stairs.can_be_seen(frame := self.frame):
            self.zoom(min(1, 4 * HOUR / (frame.end_time - frame.time)), 1)
        self.refresh()

    def show_bands(self, bands: Bands | None) -> None:
        self.bands = bands
        self.refresh()

    def show_ghosts(self, trains: Sequence[Train]) -> None:
        """They are only drawn: nothing checks, counts or selects them."""
        self.ghosts = Diagram(self.session.axis, add_trains(Timetable(""), trains)) if trains else None
        self.refresh()

    def _range_changed(self) -> None:
        self.viewport().update()
        self.view_changed.emit()

    def _lay_out(self) -> None:
        length, size = self.session.axis.length or 1, self.viewport().size()
        self.box.limit_heights(AxisLimits(-length / 40, length * 41 / 40, length / 500, length * 1.05))
        left = math.ceil(station_margin_width(self.session.axis, self.look))
        width, height = max(size.width() - left, 1), max(size.height() - _HOURS_PX, 1)
        self.plot_area = QRect(left, _HOURS_PX, width, height)
        self._range_changed()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    # Painting

    def paintEvent(self, event: QPaintEvent) -> None:
        """Each area is painted in its own pixels."""
        plot = self.plot_area
        with QPainter(self.viewport()) as painter:
            for area, paint in (
                (plot, self._paint_plot),
                (QRect(0, plot.top(), plot.left(), plot.height()), self._paint_stations),
                (self._hours_area, self._paint_hours),
            ):
                if event.rect().intersects(area):
                    painter.save()
                    painter.setClipRect(area)
                    painter.translate(area.topLeft())
                    paint(painter)
                    painter.restore()

    @property
    def _hours_area(self) -> QRect:
        return QRect(0, 0, self.plot_area.left() + self.plot_area.width(), _HOURS_PX)

    def _scene(self, frame: Frame) -> Scene:
        ratio = self.devicePixelRatioF()
        if self.proposal:  # it is drawn in colour over the timetable in grey
            return Scene(self.proposal, self.grid, self.look, ratio, behind=self._under_proposal, bands=self.bands)
        return Scene(
            self.diagram,
            self.grid,
            self.look,
            ratio,
            slots=self.slots,
            bands=self.bands,
            stairs=self.stairs if self.stairs_of == StairsOf.ALL and Stairs.can_be_seen(frame) else None,
            ghosts=self.ghosts,
            comparison=self.comparison,
        )

    @property
    def overlaid(self) -> Overlaid:
        overlay = self.overlay
        return Overlaid(
            stairs=self.stairs_of is not None,
            section=overlay.section is not None and not self.session.proposing,
            blockage=any(not each.kmh for each in overlay.restrictions),
            slow_order=any(each.kmh for each in overlay.restrictions),
            tight_buffers=bool(overlay.tight),
        )

    def _paint_plot(self, painter: QPainter) -> None:
        frame = self.frame
        scene = self._scene(frame)
        self.picture.paint(painter, scene, frame)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        session = self.session
        if self.stairs_of and (not scene.stairs or session.shown is not session.document):
            shown = session.shown.timetables[session.index].by_key
            self.stairs.paint(
                painter,
                [shown[key] for key in sorted(session.selection)[:_MOST_STAIRS] if key in shown],
                frame,
                self.diagram.day,
                self.look,
            )
        self.overlay.paint(painter, self.diagram, frame, self.look)
        paint_captions(painter, captions(scene.ghosts, scene.comparison, self.look), frame, self.look)
        self.legend.paint(painter, scene, self.overlaid, frame)
        for arrow in self.overlay.arrows(self.diagram, frame):
            paint_edge_arrow(painter, arrow, self.look.theme)
        self.tool.paint(painter, frame)

    def _paint_stations(self, painter: QPainter) -> None:
        frame, ratio, width = self.frame, self.devicePixelRatioF(), self.plot_area.left()
        key = (self.session.axis, frame.y, frame.per_y, frame.height, ratio)
        if self._names is None or self._names[0] != key:
            pixmap = QPixmap(round(width * ratio), round(frame.height * ratio))
            pixmap.setDevicePixelRatio(ratio)
            pixmap.fill(QColor(self.look.theme.margin))
            with QPainter(pixmap) as inner:
                inner.setRenderHint(QPainter.RenderHint.Antialiasing)
                inner.translate(width, 0)
                paint_stations(inner, self.session.axis, frame, self.look, width)
            self._names = key, pixmap
        painter.drawPixmap(0, 0, self._names[1])

    def _paint_hours(self, painter: QPainter) -> None:
        painter.fillRect(self._hours_area, QColor(self.look.theme.margin))
        painter.translate(self.plot_area.left(), 0)
        paint_hours(painter, self.frame, self.grid, self.look, _HOURS_PX / 2)
