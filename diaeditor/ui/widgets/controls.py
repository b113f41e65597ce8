"""Labels, buttons, lists of choices and message boxes. Users' text is never taken for markup."""

import html
from collections.abc import Callable, Iterable

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSignalBlocker, QSize, QStringListModel, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QLabel,
    QLayout,
    QListView,
    QMenu,
    QMessageBox,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QWidget,
)

Index = QModelIndex | QPersistentModelIndex  # of a cell or row, as Qt passes it to a model
CAUTION_COLOUR = "#c77700"
ERROR_COLOUR = "#e5333d"


def plain_label(text: str = "", wrap: bool = False) -> QLabel:
    label = QLabel(text, wordWrap=wrap)
    label.setTextFormat(Qt.TextFormat.PlainText)
    return label


def tip(text: str) -> str:
    """Text for a tooltip, which Qt would otherwise read as HTML if it looked like it."""
    return f"<qt>{html.escape(text).replace(chr(10), '<br>')}</qt>" if text else ""


def roomy(dialog: QWidget) -> None:
    dialog.resize(QSize(1280, 800).boundedTo(dialog.screen().availableSize() * 0.92))


def clear_layout(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()


def menu_text(text: str) -> str:
    return text.replace("&", "&&").replace("\t", " ")


def add_choice(menu: QMenu, text: str, checked: bool, choose: Callable[[], object]) -> None:
    action = menu.addAction(text, choose)
    action.setCheckable(True)
    action.setChecked(checked)


def scrolling(content: QWidget) -> QScrollArea:
    """So that a tall form does not set the least height of its window."""
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QScrollArea.Shape.NoFrame)
    area.setWidget(content)
    return area


def button(text: str, action: Callable[[], object]) -> QPushButton:
    result = QPushButton(text, autoDefault=False)
    result.clicked.connect(lambda: action())
    return result


def fill(box: QComboBox, items: Iterable[str], current: int) -> None:
    """Show these choices without announcing a change."""
    with QSignalBlocker(box):
        if (texts := list(items)) != [box.itemText(i) for i in range(box.count())]:
            box.clear()
            box.addItems(texts)
        box.setCurrentIndex(min(current, box.count() - 1))


def combo(items: Iterable[str] = (), current: int = 0) -> QComboBox:
    box = QComboBox(maxVisibleItems=25)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
    fill(box, items, current)
    return box


def long_combo(items: list[str], current: int) -> QComboBox:
    """For thousands of choices, which are neither copied nor measured one by one."""
    box, view = QComboBox(maxVisibleItems=25), QListView(uniformItemSizes=True)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(max(map(len, items), default=1))
    box.setView(view)
    box.setModel(QStringListModel(items, box))
    box.setCurrentIndex(current)
    return box


def ask(parent: QWidget, text: str, *choices: str, icon: QMessageBox.Icon | None = QMessageBox.Icon.Question) -> int:
    """The index of the chosen button. Closing the box chooses the last."""
    box = QMessageBox(icon or QMessageBox.Icon.NoIcon, "diaeditor", text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    buttons = [box.addButton(choice, QMessageBox.ButtonRole.ActionRole) for choice in choices]
    if buttons:
        box.setDefaultButton(buttons[0])
        box.setEscapeButton(buttons[-1])
    box.exec()
    chosen = next((i for i, each in enumerate(buttons) if each is box.clickedButton()), len(buttons) - 1)
    box.deleteLater()
    return chosen


def show_error(parent: QWidget, error: object) -> None:
    ask(parent, str(error), icon=QMessageBox.Icon.Warning)


class ElidedLabel(QWidget):
    """One line that shortens to fit, with the whole text as its tooltip. A new text never changes the layout."""

    def __init__(self) -> None:
        super().__init__()
        self._text = self._brief = ""
        self.colour: str | None = None
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def text(self) -> str:
        return self._text

    def setText(self, text: str, colour: str | None = None, brief: str = "") -> None:
        """`brief` is shown where `text` does not fit."""
        if (text, colour, brief) != (self._text, self.colour, self._brief):
            self._text, self.colour, self._brief = text, colour, brief
            self.setToolTip(tip(text))
            self.setAccessibleName(text)
            self.update()

    def minimumSizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            if self.colour:
                painter.setPen(QColor(self.colour))
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine, self.shown_text())

    def shown_text(self) -> str:
        metrics = self.fontMetrics()
        text = self._brief if self._brief and metrics.horizontalAdvance(self._text) > self.width() else self._text
        return metrics.elidedText(text, Qt.TextElideMode.ElideRight, self.width())


class ElidedButton(QPushButton):
    """Its text shortens to the width that it is given, and stands whole in its tooltip."""

    def __init__(self, action: Callable[[], object]) -> None:
        super().__init__(autoDefault=False)
        self.whole_text = ""
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.clicked.connect(lambda: action())

    def show_text(self, text: str, hint: str) -> None:
        self.whole_text = text
        self.setToolTip(tip(f"{text}\n{hint}"))
        self.setAccessibleName(text)
        self._shorten()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._shorten()

    def _shorten(self) -> None:
        room_px = self.width() - self.fontMetrics().height() // 2
        self.setText(menu_text(self.fontMetrics().elidedText(self.whole_text, Qt.TextElideMode.ElideRight, room_px)))


def side_by_side(*widgets: QWidget) -> QWidget:
    holder = QWidget()
    row = QHBoxLayout(holder)
    row.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        row.addWidget(widget, 1)
    return holder
