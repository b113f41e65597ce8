"""One page of the manual, with its pictures fitted to the width and the searched words marked."""

from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote

from PySide6.QtCore import QEvent, QPoint, Qt, QUrl, Signal
from PySide6.QtGui import QColor, QImage, QResizeEvent, QTextCursor, QTextDocument, QTextImageFormat
from PySide6.QtWidgets import QTextBrowser, QTextEdit

from diaeditor._i18n import tr
from diaeditor.drawing.style import see_through
from diaeditor.ui.dialogs.manual.pages import ManualPlace, destination, file_in_manual, markdown, place_of
from diaeditor.ui.dialogs.manual.search import SearchWords
from diaeditor.ui.dialogs.manual.topics import Topic
from diaeditor.ui.dialogs.manual.typesetting import MARGIN_PX, blocks, fitted, runs, typeset
from diaeditor.ui.widgets.appearance import current_theme

_TEXT_SCALE = 1.12  # of the window's font
_LEAST_PICTURE_PX = 100


class _Picture(NamedTuple):
    cursor: QTextCursor  # it selects the picture's place
    image: QImage


class ManualPage(QTextBrowser):
    place_wanted = Signal(object)  # a ManualPlace

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.place = place_of(Topic.CONTENTS)
        self._words = SearchWords("")
        self._pictures: list[_Picture] = []
        self._fitted_for: tuple[int, float] | None = None
        font = self.font()
        font.setPointSizeF(_TEXT_SCALE * font.pointSizeF())
        self.setFont(font)
        self.setUndoRedoEnabled(False)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)  # or it would change the pictures' room
        self.anchorClicked.connect(self._follow)
        self.horizontalScrollBar().rangeChanged.connect(self._offer_sideways_scrolling)

    def _offer_sideways_scrolling(self, _least: int, overhang_px: int) -> None:
        """Qt rounds a table's columns up, so that it can overhang by a pixel. That hides only the margin."""
        policy = Qt.ScrollBarPolicy
        wanted = policy.ScrollBarAsNeeded if overhang_px > MARGIN_PX else policy.ScrollBarAlwaysOff
        if wanted != self.horizontalScrollBarPolicy():
            self.setHorizontalScrollBarPolicy(wanted)

    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        """Nothing is fetched by a name that a page gives. `_fit_pictures` hands the pictures over."""
        return None

    def show_place(self, place: ManualPlace, words: SearchWords) -> None:
        self.place = place
        self._typeset()
        self.mark(words)
        heading = self._heading()
        self.setTextCursor(heading)  # so that Tab goes on from here
        self.scroll_to(heading.position())
        found = self._found()
        first = next((each for each in found if each.selectionStart() >= heading.position()), None)
        if first and self.cursorRect(first).bottom() > self.viewport().height():
            bar = self.verticalScrollBar()
            bar.setValue(bar.value() + self.cursorRect(first).top() - self.viewport().height() // 3)

    def repaint_in_theme(self) -> None:
        top = self.top_position
        self._typeset()
        self.mark(self._words)
        self.scroll_to(top)

    @property
    def top_position(self) -> int:
        """Of the first letter in sight. Unlike the scroll bar's value, it outlasts a change of width."""
        if not self.verticalScrollBar().value():
            return 0
        return self.cursorForPosition(QPoint(MARGIN_PX, MARGIN_PX // 2)).position()

    def scroll_to(self, position: int) -> None:
        document, bar = self.document(), self.verticalScrollBar()
        bar.setMaximum(max(round(document.size().height()) - self.viewport().height(), 0))  # Qt would do so later
        cursor = QTextCursor(document)
        cursor.setPosition(min(position, document.characterCount() - 1))
        bar.setValue(bar.value() + self.cursorRect(cursor).top() - MARGIN_PX // 4 if position else 0)

    def mark(self, words: SearchWords) -> None:
        """The chapter's heading is marked too, since one near the end of a page cannot come to the top."""
        self._words, theme = words, current_theme()
        marks = [_mark(each, see_through(theme.selection, 0.6)) for each in self._found()]
        if self.place.chapter:
            heading = self._heading()
            heading.movePosition(QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor)
            marks.insert(0, _mark(heading, see_through(theme.pointed, 0.2)))
        self.setExtraSelections(marks)

    def _found(self) -> list[QTextCursor]:
        """In each chapter the words as they were typed, or else each of them."""
        chapters: list[list[tuple[int, str]]] = [[]]
        for block in blocks(self.document()):
            if block.blockFormat().headingLevel():
                chapters.append([])
            chapters[-1].append((block.position(), block.text()))
        found = []
        for chapter in chapters:
            together = any(self._words.spans(text, together=True) for _, text in chapter)
            has_all = all(any(word.search(text) for _, text in chapter) for word in self._words.each)
            for position, text in chapter if together or has_all else ():
                for start, end in self._words.spans(text, together):
                    cursor = QTextCursor(self.document())
                    cursor.setPosition(position + start)
                    cursor.setPosition(position + end, QTextCursor.MoveMode.KeepAnchor)
                    found.append(cursor)
        return found

    def _heading(self) -> QTextCursor:
        headings = [each for each in blocks(self.document()) if each.blockFormat().headingLevel()]
        chapter = self.place.chapter
        return QTextCursor(headings[chapter] if chapter < len(headings) else self.document().begin())

    def _typeset(self) -> None:
        page = self.place.page
        text = markdown(page) or tr("This page of the manual is missing. Install diaeditor again to restore it.")
        self._pictures = []
        self.setExtraSelections([])
        self.clear()
        typeset(self.document(), text, current_theme(), lambda link: destination(page, unquote(link)) is not None)
        self._pictures = [
            _Picture(cursor, _read_picture(page, look.toImageFormat().name()))
            for block in blocks(self.document())
            for cursor, look in runs(block)
            if look.isImageFormat()
        ]
        self._fitted_for = None
        self._fit_pictures()

    def _fit_pictures(self) -> None:
        width_px, ratio = self.viewport().width(), self.devicePixelRatioF()
        if (width_px, ratio) == self._fitted_for:
            return
        self._fitted_for, document = (width_px, ratio), self.document()
        for number, (cursor, image) in enumerate(self._pictures):
            steps = cursor.currentList()
            indent_px = round((steps.format() if steps else cursor.blockFormat()).indent() * document.indentWidth())
            shown = fitted(image, max(width_px - 2 * MARGIN_PX - indent_px, _LEAST_PICTURE_PX), ratio)
            look = QTextImageFormat()
            look.setName(f"picture-{number}")
            look.setWidth(shown.width() / ratio)
            look.setHeight(shown.height() / ratio)
            document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(look.name()), shown)
            cursor.setCharFormat(look)

    def resizeEvent(self, event: QResizeEvent) -> None:
        top = self.top_position
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_pictures()
            self.scroll_to(top)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.DevicePixelRatioChange:  # it was moved to another screen
            self._fit_pictures()
        return super().event(event)

    def _follow(self, link: QUrl) -> None:
        if place := destination(self.place.page, unquote(link.toString())):
            self.place_wanted.emit(place)


def _read_picture(page: Path, name: str) -> QImage:
    path = file_in_manual(page, name)
    return QImage(str(path)) if path else QImage()


def _mark(cursor: QTextCursor, colour: QColor) -> QTextEdit.ExtraSelection:
    mark = QTextEdit.ExtraSelection()
    mark.cursor = cursor
    mark.format.setBackground(colour)
    return mark
