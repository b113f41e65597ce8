"""Text boxes that count the syllable which an input method is still composing. Qt's own leave it out of their text."""

from PySide6.QtCore import QCoreApplication, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QFocusEvent, QGuiApplication, QInputMethodEvent, QKeyEvent
from PySide6.QtWidgets import QLineEdit, QListWidget, QTreeWidget, QWidget


class ComposingLine(QLineEdit):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.composing = ""

    def typed(self) -> str:
        """All that the user sees in the box."""
        text, at = self.text(), self.cursorPosition()
        return text[:at] + self.composing + text[at:]

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        self.composing = event.preeditString()
        # Without asking whether there is one: in a table's editor, PySide's `completer()` may never return.
        self.setCompleter(None)  # type: ignore[arg-type]  # it would write over the next syllable
        super().inputMethodEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.finish_composing()
        super().focusOutEvent(event)

    def finish_composing(self) -> None:
        """Make the syllable part of the text, once. Systems differ in which request makes them hand it over."""
        method = QGuiApplication.inputMethod()
        if self.composing:
            method.commit()
        if syllable := self.composing:
            before = self.text()
            method.reset()
            if self.text() == before:
                event = QInputMethodEvent()
                event.setCommitString(syllable)
                QCoreApplication.sendEvent(self, event)


class SearchBox(ComposingLine):
    """Up and Down move in the list of results, so that the hands stay on the keys."""

    searched = Signal(str)

    def __init__(self, example: str, results: QListWidget | QTreeWidget | None = None) -> None:
        super().__init__()
        self._results, self._told = results, ""
        self.setPlaceholderText(example)
        self.setAccessibleName(example)
        self.textChanged.connect(self._tell)

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        super().inputMethodEvent(event)
        self._tell()

    def finish_composing(self) -> None:
        """What is seen stays the same, and so must the results and the choice among them."""
        with QSignalBlocker(self):
            super().finish_composing()

    def _tell(self) -> None:
        """Only of a change: an arrow key finishes the syllable, and must not start the search again."""
        if self.typed() != self._told:
            self._told = self.typed()
            self.searched.emit(self._told)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        moves = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)
        if self._results is not None and event.key() in moves:
            QCoreApplication.sendEvent(self._results, event)
        else:
            super().keyPressEvent(event)
