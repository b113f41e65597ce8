"""What a canvas tool is, and what it is told about the mouse."""

from dataclasses import dataclass, replace

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QKeyEvent, QPainter

from diaeditor.drawing.axis import Shape
from diaeditor.drawing.diagram import Diagram
from diaeditor.drawing.frame import Frame
from diaeditor.drawing.grids import Grid
from diaeditor.drawing.style import font
from diaeditor.drawing.text import text_width

REACH_PX = 6


@dataclass(frozen=True)
class Pointer:
    x: float
    y: float
    frame: Frame
    diagram: Diagram
    grid: Grid
    keys: Qt.KeyboardModifier
    slots: Diagram | None = None

    @property
    def time(self) -> float:
        return self.frame.time + self.x / self.frame.per_second

    @property
    def height(self) -> float:
        return self.frame.y + self.y / self.frame.per_y

    @property
    def inside(self) -> bool:
        return self.x >= 0 and self.y >= 0

    @property
    def shift(self) -> bool:
        return bool(self.keys & Qt.KeyboardModifier.ShiftModifier)

    @property
    def control(self) -> bool:
        return bool(self.keys & Qt.KeyboardModifier.ControlModifier)

    @property
    def step_s(self) -> int:
        """Alt turns snapping off."""
        return 1 if self.keys & Qt.KeyboardModifier.AltModifier else self.grid.snap_s

    def snapped(self, time: float) -> int:
        return round(time / self.step_s) * self.step_s

    def station(self) -> int | None:
        """The position on the axis of the nearest station."""
        ys = self.diagram.axis.y
        return int(abs(ys - self.height).argmin()) if len(ys) else None

    def free_slot(self) -> Shape | None:
        return replace(self, diagram=self.slots).shape() if self.slots else None

    def shape(self, preferred: frozenset[int] = frozenset()) -> Shape | None:
        """The train under the mouse; of several, a preferred one."""
        if not self.diagram.ready:
            return None
        segments, owner = self.diagram.segments_in(self.frame.part(self.x, self.y, 0, 0), REACH_PX)
        start, delta = segments[:, :2], segments[:, 2:] - segments[:, :2]
        along = np.clip(-(start * delta).sum(axis=1) / np.maximum((delta**2).sum(axis=1), 1e-12), 0, 1)
        distance = np.hypot(*(start + along[:, None] * delta).T)
        near = [self.diagram.shapes[owner[i]] for i in np.argsort(distance, kind="stable") if distance[i] <= REACH_PX]
        return next((shape for shape in near if shape.train.key in preferred), near[0] if near else None)


class Tool:
    """Does nothing; the canvas pans wherever `press` declines."""

    cursor = Qt.CursorShape.ArrowCursor
    follows_mouse = False

    def hint(self) -> str:
        return ""

    def press(self, pointer: Pointer) -> bool:
        return False

    def drag(self, pointer: Pointer) -> None: ...

    def release(self, pointer: Pointer) -> None: ...

    def hover(self, pointer: Pointer) -> Qt.CursorShape:
        return self.cursor

    def leave(self) -> None: ...

    def click_on_nothing(self, pointer: Pointer) -> None: ...

    def double_click(self, pointer: Pointer) -> bool:
        return False

    def right_click(self, pointer: Pointer) -> bool:
        return False

    def key(self, event: QKeyEvent, grid: Grid) -> bool:
        return False

    def cancel(self) -> None: ...

    def paint(self, painter: QPainter, frame: Frame) -> None: ...


def paint_tip(painter: QPainter, pointer: Pointer, text: str) -> None:
    lines = text.split("\n")
    width, height = max(text_width(line, 12) for line in lines) + 12, 18 * len(lines) + 4
    box = QRectF(pointer.x + 14, pointer.y + 16, width, height)
    box.moveLeft(max(0, min(box.left(), pointer.frame.width - box.width())))
    box.moveTop(max(0, box.top() if box.bottom() < pointer.frame.height else pointer.y - 16 - height))
    painter.fillRect(box, QColor("#e620252b"))
    painter.setFont(font(12))
    painter.setPen(QColor("white"))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
