"""A strip of the whole day: its traffic, its conflicts, and the part in view, which can be dragged."""

from enum import Enum, auto
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPixmap, QPolygonF, QWheelEvent
from PySide6.QtWidgets import QWidget

from diaeditor._i18n import tr
from diaeditor.drawing.bulk import draw_lines
from diaeditor.drawing.frame import Frame, repeats
from diaeditor.drawing.style import pen, see_through
from diaeditor.drawing.text import draw_text, elided
from diaeditor.drawing.traffic import STEP_S, DayTraffic
from diaeditor.model.arrays import Ints
from diaeditor.model.clock import DAY, HOUR
from diaeditor.ui.background.live_check import LiveCheck
from diaeditor.ui.background.train_loops import has_many_trains
from diaeditor.ui.canvas.surface import LEAST_SPAN_S
from diaeditor.ui.canvas.view import WHEEL_ZOOM, Canvas
from diaeditor.ui.widgets.controls import tip
from diaeditor.ui.widgets.markers import Mark, marker

_COUNTING_MS = 60  # after the diagram is painted, before the trains of a large timetable are counted
_HEIGHT_PX, _HOURS_PX, _MARK_PX = 36, 12, 10
_TEXT_SIZE = 10
_GRIP_PX = 5
_HOUR_LABEL_PX = 22


class _Part(Enum):
    START = auto()
    WHOLE = auto()
    END = auto()


class _Grab(NamedTuple):
    part: _Part
    time: float  # under the mouse
    start: float  # of the view then
    end: float


class _Counted(NamedTuple):
    geometry: object  # of the axis
    of: object
    under_way: Ints


class OverviewStrip(QWidget):
    def __init__(self, canvas: Canvas, live: LiveCheck) -> None:
        super().__init__()
        self.canvas, self.live = canvas, live
        self._first_s = 0
        self._grab: _Grab | None = None
        self._traffic: tuple[object, QPixmap] | None = None
        self._marks: tuple[object, QPixmap] | None = None
        self._counted: _Counted | None = None
        self._counting = QTimer(self, singleShot=True, interval=_COUNTING_MS)
        self._counting.timeout.connect(self._count_and_show)
        self.setFixedHeight(_HEIGHT_PX)
        self.setMouseTracking(True)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAccessibleName(tr("Whole day"))
        self.setToolTip(
            tip(tr("Drag the frame to move through the day, or its edges to zoom. Double-click shows all."))
        )
        canvas.session.opened.connect(self._begin_in_the_night)
        for signal in (canvas.view_changed, canvas.prepared, canvas.session.changed):
            signal.connect(self.update)
        live.updated.connect(self._follow_verdict)
        self._begin_in_the_night()

    @property
    def frame(self) -> Frame:
        """The day, as wide as the diagram above it."""
        width = max(self.width() - self._left, 1)
        return Frame(self._first_s, 0, width / DAY, 1, width, self.height())

    @property
    def _left(self) -> int:
        return self.canvas.position_of(self.canvas.frame.time, 0).x()

    def x_of(self, time: float) -> float:
        return self._left + self.frame.at(time, 0)[0]

    def _time_at(self, x: float) -> float:
        return self._first_s + min(max((x - self._left) / self.frame.per_second, 0), DAY)

    def _begin_in_the_night(self) -> None:
        """Trains that run past midnight stay with their day."""
        start, end = self.canvas.hours()
        self._first_s = 0 if end <= DAY else (start + end - DAY) // 2 // HOUR * HOUR
        self.update()

    def _follow_verdict(self) -> None:
        if self.live.verdict_is_current:
            self.update()

    # Counting

    @property
    def _subject(self) -> object:
        diagram = self.canvas.diagram
        return diagram.axis.geometry, diagram.only, diagram.timetable.trains

    def _count(self) -> None:
        diagram = self.canvas.diagram
        self._counted = _Counted(diagram.axis.geometry, self._subject, DayTraffic(diagram).under_way())

    def _count_and_show(self) -> None:
        if not self.canvas.is_preparing:
            self._count()
            self.update()

    def _under_way(self) -> Ints:
        """Very many trains are counted in a turn of their own. Until then the line's last count stands in."""
        diagram = self.canvas.diagram
        if not self.canvas.is_preparing and (self._counted is None or self._counted.of != self._subject):
            if not has_many_trains(diagram.timetable):
                self._count()
            elif not self._counting.isActive():
                self._counting.start()
        if self._counted and self._counted.geometry is diagram.axis.geometry:
            return self._counted.under_way
        return np.zeros(DAY // STEP_S, dtype=np.int64)

    # Painting

    def paintEvent(self, event: QPaintEvent) -> None:
        canvas, frame, theme = self.canvas, self.frame, self.canvas.look.theme
        size = (frame, canvas.look, self.devicePixelRatioF())
        under_way = self._under_way()
        if self._traffic is None or self._traffic[0] != (size, under_way.tobytes()):
            self._traffic = (size, under_way.tobytes()), self._draw_traffic(frame, under_way)
        if self._marks is None or self._marks[0] != (canvas.diagram, self.live.verdict_of, size):
            self._marks = (canvas.diagram, self.live.verdict_of, size), self._draw_marks(frame)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.margin))
            caption = elided(tr("Whole day"), canvas.look.number_size, self._left - 12)
            draw_text(painter, self._left - 8, self.height() / 2, caption, canvas.look.number_size, theme.faint_text, 1)
            painter.translate(self._left, 0)
            painter.setClipRect(QRectF(0, 0, frame.width, frame.height))
            painter.drawPixmap(0, 0, self._traffic[1])
            self._paint_view(painter, frame)
            painter.drawPixmap(0, 0, self._marks[1])

    def _blank(self, frame: Frame) -> QPixmap:
        ratio = self.devicePixelRatioF()
        pixmap = QPixmap(round(frame.width * ratio), round(frame.height * ratio))
        pixmap.setDevicePixelRatio(ratio)
        pixmap.fill(Qt.GlobalColor.transparent)
        return pixmap

    def _draw_traffic(self, frame: Frame, under_way: Ints) -> QPixmap:
        pixmap, theme, floor = self._blank(frame), self.canvas.look.theme, frame.height - _HOURS_PX
        trains = np.roll(under_way, -self._first_s // STEP_S)
        xs = np.linspace(0, frame.width, len(trains) + 1).repeat(2)
        ys = floor - np.pad(trains.repeat(2), 1) * (floor - 3) / max(trains.max(), 1)
        hour_px = HOUR * frame.per_second
        labelled = next((step for step in (1, 2, 3) if step * hour_px >= _HOUR_LABEL_PX), 6)
        with QPainter(pixmap) as painter:
            painter.fillRect(QRectF(0, 1, frame.width, floor - 1), QColor(theme.paper))
            draw_lines(painter, np.array([(x, 1, x, floor) for x in np.arange(24) * hour_px]), pen(theme.grid[1], 0))
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme.faded))
            painter.setOpacity(0.7)
            painter.drawPolygon(QPolygonF([QPointF(x, y) for x, y in zip(xs.tolist(), ys.tolist(), strict=True)]))
            painter.setOpacity(1)
            for hours_on in range(1, 24):
                if (hour := (self._first_s // HOUR + hours_on) % 24) % labelled == 0:
                    middle = floor + _HOURS_PX / 2
                    draw_text(painter, hours_on * hour_px, middle, str(hour), _TEXT_SIZE, theme.faint_text, 0.5)
        return pixmap

    def _draw_marks(self, frame: Frame) -> QPixmap:
        """One mark stands for all that would lie under it."""
        pixmap, canvas = self._blank(frame), self.canvas
        marks = canvas.overlay.marks(canvas.diagram)
        if marks is None:
            return pixmap
        all_stations = frame._replace(height=canvas.session.axis.length + 1)
        points, owner = marks.spots.within(all_stations, 0, canvas.diagram.day)
        with QPainter(pixmap) as painter:
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            for kind, top in ((Mark.UNCERTAIN, 13), (Mark.CONFLICT, 2)):
                xs = points[marks.uncertain[owner] == (kind is Mark.UNCERTAIN), 0]
                icon = marker(kind, canvas.look.theme)
                for x in xs[np.unique(xs // (_MARK_PX / 2), return_index=True)[1]].tolist():
                    painter.drawPixmap(QRectF(x - _MARK_PX / 2, top, _MARK_PX, _MARK_PX), icon, QRectF(icon.rect()))
        return pixmap

    def _paint_view(self, painter: QPainter, frame: Frame) -> None:
        seen, ink = self.canvas.frame, QColor(self.canvas.look.theme.pointed)
        wash = see_through(ink, 0.2)
        end_time = min(seen.end_time, seen.time + DAY)
        for shift in repeats(seen.time, end_time, frame):
            left, right = (round(frame.at(time + shift, 0)[0]) for time in (seen.time, end_time))
            box = QRectF(left, 1, right - left, frame.height - _HOURS_PX - 1)
            painter.setPen(pen(ink, 0))
            painter.setBrush(wash)
            painter.drawRect(box)
            for x in (left, right):
                painter.fillRect(QRectF(x - 1, box.center().y() - 6, 3, 12), ink)

    # Mouse

    def _grab_at(self, x: float) -> _Grab | None:
        seen, frame, time = self.canvas.frame, self.frame, self._time_at(x)
        reach_s = _GRIP_PX / frame.per_second
        inside_s = min(reach_s, (seen.end_time - seen.time) / 4)  # a narrow frame keeps a middle to be held by
        for shift in repeats(seen.time, seen.end_time, frame):
            start, end = seen.time + shift, seen.end_time + shift
            if start - reach_s <= time <= end + reach_s:
                part = _Part.START if time < start + inside_s else _Part.END if time > end - inside_s else _Part.WHOLE
                return _Grab(part, time, start, end)
        return None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        x = event.position().x()
        if event.button() != Qt.MouseButton.LeftButton or x < self._left - _GRIP_PX:
            return
        self._grab = self._grab_at(x)
        if self._grab is None:
            seen, time = self.canvas.frame, self._time_at(x)
            half_s = (seen.end_time - seen.time) / 2
            self._grab = _Grab(_Part.WHOLE, time, time - half_s, time + half_s)
            self.canvas.show_range((self._grab.start, self._grab.end))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        x = event.position().x()
        if self._grab is None:
            under = self._grab_at(x)
            on_frame = Qt.CursorShape.OpenHandCursor if under else Qt.CursorShape.PointingHandCursor
            self.setCursor(Qt.CursorShape.SizeHorCursor if under and under.part is not _Part.WHOLE else on_frame)
            return
        part, held_at, start, end = self._grab
        moved_s = self._time_at(x) - held_at
        if part is _Part.START:
            self.canvas.show_range((min(start + moved_s, end - LEAST_SPAN_S), end))
        elif part is _Part.END:
            self.canvas.show_range((start, max(end + moved_s, start + LEAST_SPAN_S)))
        else:
            self.canvas.show_range((start + moved_s, end + moved_s))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._grab = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.canvas.fit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.canvas.zoom(WHEEL_ZOOM ** (event.angleDelta().y() / 120), 1)
