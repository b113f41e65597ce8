"""A glance at the diagram that an import would give: a misread table shows at once."""

from collections.abc import Iterator
from dataclasses import replace

from PySide6.QtCore import QRectF, Qt, QTimer
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QVBoxLayout, QWidget

from diaeditor._i18n import tr
from diaeditor.drawing.axis import Axis
from diaeditor.drawing.diagram import Diagram
from diaeditor.drawing.frame import Frame
from diaeditor.drawing.grids import GRIDS
from diaeditor.drawing.painter import paint_diagram
from diaeditor.drawing.style import Style
from diaeditor.model.clock import DAY, HOUR
from diaeditor.model.document import Document
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Train
from diaeditor.ui.widgets.appearance import current_theme
from diaeditor.ui.widgets.controls import combo, fill

_SPAN_S = 3 * HOUR
_MOST_TRAINS = 200
_NAME_CHARACTERS = 11
_TRAINS_A_TURN = 10  # shaped between two turns of the event loop


class SmallDiagram(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._document = Document()
        self.line, self.timetable, self.picture = combo(), combo(), _Picture()
        boxes, whole = QHBoxLayout(), QVBoxLayout(self)
        for box, name in ((self.line, tr("Line")), (self.timetable, tr("Timetable"))):
            box.setAccessibleName(name)
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            box.activated.connect(self._draw)
            boxes.addWidget(box)
        whole.setContentsMargins(2, 2, 2, 2)
        whole.addLayout(boxes)
        whole.addWidget(self.picture, 1)

    def show_document(self, document: Document) -> None:
        self._document, index = document, document.timetable_index()
        fill(self.line, [each.name for each in document.lines], document.busiest_line(index))
        fill(self.timetable, [each.name for each in document.timetables], index)
        self.line.setVisible(len(document.lines) > 1)
        self.timetable.setVisible(len(document.timetables) > 1)
        self._draw()

    def _draw(self) -> None:
        document = self._document
        if not document.lines:
            self.picture.show_trains(None, [])
            return
        stations = {each.station for each in document.lines[self.line.currentIndex()].stations}
        trains = document.timetables[self.timetable.currentIndex()].trains
        on_line = [each for each in trains if sum(call.station in stations for call in each.calls) > 1]
        self.picture.show_trains(Axis(document, self.line.currentIndex()), on_line)


class _Picture(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.diagram: Diagram | None = None
        self._start_s, self._end_s = 0, _SPAN_S
        self._shaping: Iterator[None] = iter(())
        self._timer = QTimer(self, interval=0)
        self._timer.timeout.connect(self._shape_some)

    def show_trains(self, axis: Axis | None, trains: list[Train]) -> None:
        """The first hours in which trains are out in number."""
        self.diagram, self._shaping = None, iter(())
        if axis and trains and axis.length:
            trains = sorted(trains, key=lambda train: train.calls[0].last)
            self._start_s = trains[len(trains) // 20].calls[0].last // HOUR * HOUR
            last_s = max(train.calls[-1].first for train in trains)
            self._end_s = min(self._start_s + _SPAN_S, (last_s // HOUR + 1) * HOUR)
            seen = sorted((train for train in trains if self._sets_out_s(train) <= self._end_s), key=self._sets_out_s)
            if seen[_MOST_TRAINS:]:
                self._end_s = max(self._sets_out_s(seen[_MOST_TRAINS]), self._start_s + HOUR // 2)
            alone = tuple(replace(train, partners=()) for train in seen[:_MOST_TRAINS])
            self.diagram = Diagram(axis, Timetable("", alone))
            self._shaping = self.diagram.prepare()
        self._timer.start()

    def _sets_out_s(self, train: Train) -> int:
        """On its first run that has not ended when the picture starts, which may be that of the evening before."""
        days_earlier = (train.calls[-1].first - self._start_s) // DAY
        return train.calls[0].last - days_earlier * DAY

    def _shape_some(self) -> None:
        if len(list(zip(range(_TRAINS_A_TURN), self._shaping, strict=False))) < _TRAINS_A_TURN:
            self._timer.stop()
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        style = Style(current_theme())
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(style.theme.paper))
            painter.setPen(QColor(style.theme.faint_text))
            if self.diagram is None:
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, tr("No trains were read."))
            elif self.diagram.ready:
                self._paint(painter, self.diagram, style)

    def _paint(self, painter: QPainter, diagram: Diagram, style: Style) -> None:
        metrics, axis = self.fontMetrics(), diagram.axis
        text_px, left_px = metrics.height(), metrics.horizontalAdvance("0" * _NAME_CHARACTERS)
        width, height = max(self.width() - left_px - 1.5 * text_px, 1), max(self.height() - 2 * text_px, 1)
        frame = Frame(self._start_s, 0, width / (self._end_s - self._start_s), height / axis.length, width, height)
        painter.translate(left_px, 1.4 * text_px)
        for time in range(self._start_s, self._end_s + 1, HOUR):
            place = QRectF(frame.at(time, 0)[0] - left_px / 2, -1.4 * text_px, left_px, text_px)
            painter.drawText(place, Qt.AlignmentFlag.AlignCenter, f"{time // HOUR}:00")
        free_from_px = -float(text_px)
        for index, (name, y) in enumerate(zip(axis.names, axis.y * frame.per_y, strict=True)):
            if free_from_px <= y <= height - text_px or index in (0, len(axis.names) - 1):
                shown = metrics.elidedText(name, Qt.TextElideMode.ElideRight, left_px - 4)
                painter.drawText(
                    QRectF(-left_px, y - text_px / 2, left_px - 4, text_px), Qt.AlignmentFlag.AlignRight, shown
                )
                free_from_px = y + text_px
        painter.setClipRect(QRectF(0, -1, width + 1, height + 2))
        coarsest = max(GRIDS.values(), key=lambda grid: min(grid.steps_s))
        paint_diagram(painter, diagram, frame, coarsest, style, thin=True)
