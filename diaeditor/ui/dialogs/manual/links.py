"""The ways into the manual. Its window is loaded and made when the first of them is taken."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QAbstractButton, QSizePolicy

from diaeditor.ui.dialogs.manual.topics import Topic

_PADDING_PX = 4


def show_manual(topic: Topic) -> None:
    from diaeditor.ui.dialogs.manual.window import the_manual

    the_manual().show_topic(topic)


def search_manual() -> None:
    from diaeditor.ui.dialogs.manual.window import the_manual

    the_manual().start_search()


class HelpLink(QAbstractButton):
    """Underlined words that open a topic. They are painted, so they are never taken for markup."""

    def __init__(self, text: str, topic: Topic) -> None:
        super().__init__()
        self.topic = topic
        self.setText(text)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
        self.clicked.connect(self._open)

    def _open(self) -> None:
        show_manual(self.topic)

    def sizeHint(self) -> QSize:
        metrics = self.fontMetrics()
        words = QSize(metrics.horizontalAdvance(self.text()) + 2 * _PADDING_PX, metrics.height())
        return words.expandedTo(self.minimumSizeHint())

    def minimumSizeHint(self) -> QSize:
        """It gives way, rather than set the least width of its panel."""
        return QSize(self.fontMetrics().height(), self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        font, role = self.font(), QPalette.ColorRole
        font.setUnderline(True)
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width() - _PADDING_PX)
        with QPainter(self) as painter:
            if self.hasFocus():
                painter.fillRect(self.rect(), self.palette().color(role.Midlight))
            painter.setFont(font)
            painter.setPen(self.palette().color(role.Link if self.isEnabled() else role.WindowText))
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, text)
