"""The sheets as they will be printed, with paging and zoom. Another process draws them."""

from PySide6.QtCore import QPoint, QRectF, QSize, QSizeF, Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent, QImage, QMouseEvent, QPainter, QPaintEvent, QPalette, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QHBoxLayout, QScrollArea, QSpinBox, QToolButton, QVBoxLayout, QWidget

from diaeditor._i18n import tr
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.printing.printouts import Printout
from diaeditor.ui.background.search_runner import SearchRunner
from diaeditor.ui.background.sheet_picture import Look, SheetPicture, sheet_picture
from diaeditor.ui.widgets.controls import ERROR_COLOUR, ElidedLabel, button, plain_label

_PAUSE_MS = 150  # after the last change, before a sheet is drawn
_BORDER_PX = 8
_ZOOM_STEP, _MOST_ZOOM = 1.5, 12.0
_STALE_OPACITY = 0.5
_WHEEL_NOTCH = 120  # Qt counts in eighths of a degree


class _Paper(QWidget):
    """The last picture, at any size. It is faded while it shows something that has since changed."""

    dragged = Signal(QPoint)

    def __init__(self) -> None:
        super().__init__()
        self.image, self.stale = QImage(), False
        self._held_at = QPoint()
        self.setCursor(Qt.CursorShape.OpenHandCursor)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.setOpacity(_STALE_OPACITY if self.stale else 1)
            painter.drawImage(QRectF(self.rect()), self.image)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._held_at = event.position().toPoint()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.dragged.emit(event.position().toPoint() - self._held_at)


class _Desk(QScrollArea):
    resized = Signal()
    zoomed = Signal(float)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.resized.emit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoomed.emit(_ZOOM_STEP ** (event.angleDelta().y() / _WHEEL_NOTCH))
        else:
            super().wheelEvent(event)

    def pan(self, by: QPoint) -> None:
        for bar, step in ((self.horizontalScrollBar(), by.x()), (self.verticalScrollBar(), by.y())):
            bar.setValue(bar.value() - step)

    def resize_paper(self, paper: QWidget, size: QSize) -> None:
        """What is in the middle stays there."""
        bars = self.horizontalScrollBar(), self.verticalScrollBar()
        middles = [(bar.value() + bar.pageStep() / 2) / max(bar.maximum() + bar.pageStep(), 1) for bar in bars]
        paper.resize(size)
        for bar, middle in zip(bars, middles, strict=True):
            bar.setValue(round(middle * (bar.maximum() + bar.pageStep()) - bar.pageStep() / 2))


class SheetPreview(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.zoom = 1.0  # 1 shows the whole sheet
        self.sheet, self.count, self.status = QSpinBox(minimum=1, maximum=1), plain_label(), ElidedLabel()
        self.error = plain_label(wrap=True)
        self.paper, self._desk, self.runner = _Paper(), _Desk(), SearchRunner(self)
        self._wanted: tuple[Document, int, Printout] | None = None
        self._asked: tuple[Document, int, Printout, Look] | None = None  # being drawn, or drawn last
        self._size_mm = QSizeF()
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._lay_out()
        self._timer.timeout.connect(self._draw)
        self.runner.proposed.connect(self._take)
        self.runner.ended.connect(self._end)
        self.sheet.valueChanged.connect(self._outdate)
        self._desk.resized.connect(self._fit_paper)
        self._desk.zoomed.connect(self.zoom_by)
        self.paper.dragged.connect(self._desk.pan)

    def _lay_out(self) -> None:
        self._desk.setBackgroundRole(QPalette.ColorRole.Dark)
        self._desk.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._desk.setWidget(self.paper)
        self.error.setStyleSheet(f"color: {ERROR_COLOUR}")
        self.error.hide()
        self.sheet.setButtonSymbols(QSpinBox.ButtonSymbols.NoButtons)
        self.sheet.setAccessibleName(tr("Sheet"))
        self.back = QToolButton(arrowType=Qt.ArrowType.LeftArrow)
        self.back.setToolTip(tr("Previous sheet"))
        self.forward = QToolButton(arrowType=Qt.ArrowType.RightArrow)
        self.forward.setToolTip(tr("Next sheet"))
        self.back.clicked.connect(self.sheet.stepDown)
        self.forward.clicked.connect(self.sheet.stepUp)
        row, column = QHBoxLayout(), QVBoxLayout(self)
        for widget in (self.back, self.sheet, self.count, self.forward):
            row.addWidget(widget)
        row.addWidget(self.status, 1)
        row.addWidget(button(tr("Zoom out"), lambda: self.zoom_by(1 / _ZOOM_STEP)))
        row.addWidget(button(tr("Zoom in"), lambda: self.zoom_by(_ZOOM_STEP)))
        row.addWidget(button(tr("Whole sheet"), lambda: self.zoom_by(1 / self.zoom)))
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(row)
        column.addWidget(self.error)
        column.addWidget(self._desk, 1)

    @property
    def is_current(self) -> bool:
        return not (self._timer.isActive() or self.runner.busy or self.paper.stale or self.paper.image.isNull())

    def show_sheets(self, document: Document, index: int, printout: Printout) -> None:
        self._wanted = document, index, printout
        self._outdate()

    def show_error(self, error: InputError) -> None:
        self._wanted = self._asked = None
        self.error.setText(str(error))
        self.error.show()
        self.status.setText("")
        self._set_stale(True)

    def clear(self) -> None:
        """Another document, or another kind of printout, is to be shown."""
        self._wanted, self._asked, self.paper.image, self.zoom = None, None, QImage(), 1.0
        self.sheet.setValue(1)
        self.count.clear()
        self.paper.update()

    def zoom_by(self, factor: float) -> None:
        self.zoom = min(max(self.zoom * factor, 1), _MOST_ZOOM)
        self._fit_paper()

    def hideEvent(self, event: QHideEvent) -> None:
        self._timer.stop()
        if self.runner.busy:
            self._asked = None
        self.runner.close()

    def _room(self) -> QSizeF:
        room = QSizeF(self._desk.maximumViewportSize()) - QSizeF(2 * _BORDER_PX, 2 * _BORDER_PX)
        return room.expandedTo(QSizeF(_BORDER_PX, _BORDER_PX) * 10) * self.zoom

    def _fit_paper(self) -> None:
        if self._size_mm.isValid():
            size = self._size_mm.scaled(self._room(), Qt.AspectRatioMode.KeepAspectRatio)
            self._desk.resize_paper(self.paper, size.toSize())
        if self.isVisible():
            self._timer.start()

    def _set_stale(self, stale: bool) -> None:
        self.paper.stale = stale
        self.paper.update()

    def _question(self) -> tuple[Document, int, Printout, Look] | None:
        room = self._room() * self.devicePixelRatioF()
        return (*self._wanted, Look(self.sheet.value() - 1, (room.width(), room.height()))) if self._wanted else None

    def _outdate(self) -> None:
        if self._question() != self._asked:
            self._set_stale(True)
        self._timer.start()

    def _draw(self) -> None:
        """A drawing that is under way may end first, which is sooner than a new process would start."""
        question = self._question()
        if not question or self.runner.busy or not self.isVisible():
            return
        if question == self._asked:
            self._set_stale(False)
            return
        self._asked = question
        self.status.setText(tr("Drawing…"))
        self.runner.start(sheet_picture, *question)

    def _take(self, drawn: SheetPicture) -> None:
        if not self._asked:
            return
        self.paper.image = QImage(drawn.pixels, *drawn.size_px, QImage.Format.Format_RGB32).copy()
        self._size_mm = QSizeF(*drawn.size_mm)
        self.error.hide()
        self.count.setText(f"/ {drawn.sheets}")
        self.sheet.setMaximum(drawn.sheets)
        self.status.setText("{:.0f} × {:.0f} mm".format(*drawn.size_mm))
        self._set_stale(self._asked[:3] != self._wanted)
        self._fit_paper()

    def _end(self, error: Exception | None) -> None:
        if isinstance(error, InputError) and self._asked and self._asked[:3] == self._wanted:
            self.show_error(error)
        else:
            self._timer.start()
