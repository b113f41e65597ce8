"""The canvas, which hands the mouse and keys to the current tool, or else pans and zooms."""

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import (
    QFocusEvent,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QToolTip

from diaeditor.drawing.frame import Frame
from diaeditor.ui.canvas.edge_arrows import EdgeArrow
from diaeditor.ui.canvas.surface import Surface
from diaeditor.ui.canvas.tool import Pointer
from diaeditor.ui.canvas.tooltips import station_named_at, tooltip_at
from diaeditor.ui.widgets.controls import tip

WHEEL_ZOOM = 0.8


class Canvas(Surface):
    pointed = Signal(object)  # the Pointer under the mouse
    station_clicked = Signal(int)  # its position on the axis
    menu_wanted = Signal(object, QPoint)

    _panning: tuple[QPointF, Frame] | None = None  # where it began, and the view then
    _held = False  # the tool has taken the left button

    def _pointer(self, event: QMouseEvent | QWheelEvent) -> Pointer:
        return self._pointer_at(event.position(), event.modifiers())

    def _pointer_at(self, position: QPointF, keys: Qt.KeyboardModifier) -> Pointer:
        place = position - QPointF(self.plot_area.topLeft())
        return Pointer(place.x(), place.y(), self.frame, self.diagram, self.grid, keys, self.slots)

    def _arrow_under(self, pointer: Pointer) -> EdgeArrow | None:
        return self.overlay.arrow_at(self.diagram, pointer.frame, pointer.x, pointer.y)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.setFocus()
        pointer, pressed = self._pointer(event), event.button()
        self.overlay.focus = None
        if pressed == Qt.MouseButton.RightButton:
            self._held = False
            if not self.tool.right_click(pointer):
                self.menu_wanted.emit(pointer, event.globalPosition().toPoint())
        elif pressed == Qt.MouseButton.LeftButton and (arrow := self._arrow_under(pointer)):
            self.reveal(arrow.time, arrow.y)
        elif self.legend.covers(pointer.x, pointer.y):
            return  # or it would grab a train that cannot be seen
        elif pressed == Qt.MouseButton.LeftButton and pointer.inside and self.tool.press(pointer):
            self._held = True
        else:
            self._panning = event.position(), pointer.frame
        self.refresh()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._panning:
            start, frame = self._panning
            moved = event.position() - start
            to = frame.part(-moved.x(), -moved.y(), frame.width, frame.height)
            self.show_range((to.time, to.end_time), (to.y, to.end_y))
            return
        pointer = self._pointer(event)
        if self._held:
            self.tool.drag(pointer)
        elif self._arrow_under(pointer):
            self.tool.leave()
            self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        else:
            self.viewport().setCursor(self.tool.hover(pointer))
        self.pointed.emit(pointer)
        if self._held or self.tool.follows_mouse:
            self.refresh()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pointer = self._pointer(event)
        if self._held and event.button() == Qt.MouseButton.LeftButton:
            self._held = False
            self.tool.release(pointer)
        elif self._panning and (event.position() - self._panning[0]).manhattanLength() < 4:
            if pointer.inside:
                self.tool.click_on_nothing(pointer)
            elif pointer.y >= 0 and (index := station_named_at(pointer, self.look)) is not None:
                self.station_clicked.emit(index)
        self._panning = None
        self.refresh()

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            pointer = self._pointer_at(QPointF(event.pos()), Qt.KeyboardModifier.NoModifier)
            QToolTip.showText(event.globalPos(), tip(tooltip_at(pointer, self.overlay, self.look)), self.viewport())
            return True
        return bool(super().viewportEvent(event))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        pointer = self._pointer(event)
        if (
            event.button() != Qt.MouseButton.LeftButton
            or self._arrow_under(pointer)
            or not self.tool.double_click(pointer)
        ):
            self.mousePressEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """The wheel zooms time; with Shift or over the station names, distance; with Ctrl, both."""
        pointer, turn, keys = self._pointer(event), event.angleDelta(), event.modifiers()
        distance = pointer.x < 0 or bool(keys & Qt.KeyboardModifier.ShiftModifier)
        if abs(turn.x()) > abs(turn.y()) and not distance:
            self.box.pan(-turn.x() / 2 / pointer.frame.per_second)
            return
        factor, both = WHEEL_ZOOM ** ((turn.y() or turn.x()) / 120), bool(keys & Qt.KeyboardModifier.ControlModifier)
        self.zoom(
            factor if both or not distance else 1, factor if both or distance else 1, (pointer.time, pointer.height)
        )
        self.pointed.emit(self._pointer(event))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        event.setAccepted(self.tool.key(event, self.grid))
        self.refresh()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if self._held:  # the release may never come
            self._held = False
            self.tool.cancel()
        super().focusOutEvent(event)

    def leaveEvent(self, event: QEvent) -> None:
        self.tool.leave()
        self.pointed.emit(None)
