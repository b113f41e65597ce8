"""The first picture of a file that is being opened: its stated times, laid over the window's contents."""

import math

import numpy as np
from PySide6.QtCore import QEvent, QObject, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from diaeditor._i18n import tr
from diaeditor.drawing.bulk import draw_lines
from diaeditor.drawing.frame import Frame
from diaeditor.drawing.style import Style, class_ink, pen
from diaeditor.drawing.text import draw_text, elided
from diaeditor.importing.sketch import Sketch
from diaeditor.model.clock import DAY, HOUR
from diaeditor.ui.widgets.appearance import current_theme

_LEFT_PX, _TOP_PX, _EDGE_PX = 120, 64, 20
_NOTICE_Y_PX, _NOTICE_SIZE = 22, 14
_GAP_PX = 6  # around a name
_HOUR_ROOM_PX = 44


class SketchCover(QWidget):
    """It hides all of `covered`, so the verdict on the open document cannot be taken for this file's."""

    def __init__(self, covered: QWidget, sketch: Sketch) -> None:
        super().__init__(covered)
        self.sketch = sketch
        self.notice = tr("{line}: the times as the file states them. Not yet checked for conflicts.", line=sketch.line)
        self.setAccessibleName(self.notice)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setGeometry(covered.rect())
        covered.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize and isinstance(watched, QWidget):
            self.setGeometry(watched.rect())
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        style = Style(current_theme())
        width, height = max(self.width() - _LEFT_PX - _EDGE_PX, 1), max(self.height() - _TOP_PX - _EDGE_PX, 1)
        frame = Frame(0, 0, width / DAY, height, width, height)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(style.theme.paper))
            draw_text(painter, _LEFT_PX, _NOTICE_Y_PX, self.notice, _NOTICE_SIZE, style.theme.text)
            painter.translate(_LEFT_PX, _TOP_PX)
            _paint_hours(painter, frame, style)
            self._paint_stations(painter, frame, style)
            self._paint_trains(painter, frame, style)

    def _paint_stations(self, painter: QPainter, frame: Frame, style: Style) -> None:
        size, free_from_y = style.text_size, -math.inf
        for name, height in self.sketch.stations:
            if (y := height * frame.per_y) >= free_from_y:
                draw_lines(painter, np.array([[0, y, frame.width, y]]), pen(style.theme.grid[1], 0))
                draw_text(painter, -_GAP_PX, y, elided(name, size, _LEFT_PX - 2 * _GAP_PX), size, style.theme.text, 1)
                free_from_y = y + size + _GAP_PX

    def _paint_trains(self, painter: QPainter, frame: Frame, style: Style) -> None:
        painter.setClipRect(QRectF(0, -1, frame.width, frame.height + 2))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        next_day = frame._replace(time=DAY)
        for index, rows in enumerate(self.sketch.strokes):
            ink, past_midnight = pen(class_ink(self.sketch.classes, index, style), 0), rows[rows[:, 2] > DAY]
            draw_lines(painter, np.concatenate((frame.map(rows), next_day.map(past_midnight))), ink)


def _paint_hours(painter: QPainter, frame: Frame, style: Style) -> None:
    step_s = math.ceil(_HOUR_ROOM_PX / (HOUR * frame.per_second)) * HOUR
    for time in range(0, DAY + 1, step_s):
        x = time * frame.per_second
        draw_lines(painter, np.array([[x, 0, x, frame.height]]), pen(style.theme.grid[2], 0))
        draw_text(painter, x, -style.text_size, f"{time // HOUR}:00", style.text_size, style.theme.faint_text, 0.5)
