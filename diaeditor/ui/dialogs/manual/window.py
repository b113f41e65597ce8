"""The manual, in a window of its own beside the editor."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from PySide6.QtCore import QEvent, QSize, Qt, QTimer
from PySide6.QtGui import QGuiApplication, QKeySequence, QMouseEvent, QShortcut
from PySide6.QtWidgets import QHBoxLayout, QSplitter, QToolButton, QVBoxLayout, QWidget

from diaeditor._i18n import language, tr
from diaeditor.ui.dialogs.manual.lists import ContentsList, HitList
from diaeditor.ui.dialogs.manual.page_view import ManualPage
from diaeditor.ui.dialogs.manual.pages import ManualPlace, contents, place_of, twin
from diaeditor.ui.dialogs.manual.search import SearchWords, search
from diaeditor.ui.dialogs.manual.topics import Topic
from diaeditor.ui.widgets.appearance import current_theme, icon
from diaeditor.ui.widgets.controls import plain_label
from diaeditor.ui.widgets.text_boxes import SearchBox

_SIZE, _LIST_WIDTH_PX = QSize(1100, 860), 270
_TYPING_MS = 120  # the search waits for a pause this long


class _Visit(NamedTuple):
    place: ManualPlace
    top_position: int


class Manual(QWidget):
    """It has no parent, so that it can lie behind the editor on a small screen, and outlasts a change of language."""

    def __init__(self) -> None:
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self.page, self.contents, self.hits = ManualPage(), ContentsList(), HitList()
        self.search_box, self.hit_count = SearchBox("", self.hits), plain_label(wrap=True)
        self.back_button = _arrow(Qt.ArrowType.LeftArrow, self.go_back)
        self.forward_button = _arrow(Qt.ArrowType.RightArrow, self.go_forward)
        self._behind: list[_Visit] = []
        self._ahead: list[_Visit] = []
        self._typing = QTimer(self, singleShot=True, interval=_TYPING_MS)
        self._language, self._theme = language(), current_theme()
        self._lay_out()
        self._connect()
        self._show_words()
        self._search()
        self.setWindowIcon(icon("app", size_px=64))
        self.resize(_SIZE.boundedTo(self.screen().availableSize() * 0.9))

    def _lay_out(self) -> None:
        side, row = QWidget(), QHBoxLayout()
        row.setSpacing(2)
        for part in (self.back_button, self.forward_button, self.search_box):
            row.addWidget(part)
        column = QVBoxLayout(side)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(row)
        for each in (self.hit_count, self.hits, self.contents):
            column.addWidget(each)
        both = QSplitter(childrenCollapsible=False)
        both.addWidget(side)
        both.addWidget(self.page)
        both.setStretchFactor(1, 1)
        both.setSizes([_LIST_WIDTH_PX, _SIZE.width() - _LIST_WIDTH_PX])
        whole = QVBoxLayout(self)
        whole.setContentsMargins(6, 6, 6, 6)
        whole.addWidget(both)
        self.search_box.setClearButtonEnabled(True)

    def _connect(self) -> None:
        for signal in (self.page.place_wanted, self.contents.chosen, self.hits.chosen):
            signal.connect(self.go_to)
        self.search_box.searched.connect(lambda: self._typing.start())
        self.search_box.returnPressed.connect(self._go_to_next_hit)
        self._typing.timeout.connect(self._search)
        key = QKeySequence.StandardKey
        for keys, action in ((key.Find, self.start_search), (key.Back, self.go_back), (key.Forward, self.go_forward)):
            QShortcut(keys, self).activated.connect(action)
        QShortcut(QKeySequence("Esc"), self).activated.connect(self._escape)

    def _show_words(self) -> None:
        self.setWindowTitle(f"{tr('Manual')} – diaeditor")
        self.search_box.setPlaceholderText(f"{tr('Search the manual')} (Ctrl+F)")
        for part, name in (
            (self.search_box, tr("Search the manual")),
            (self.back_button, tr("Previous page")),
            (self.forward_button, tr("Next page")),
        ):
            part.setToolTip(name)
            part.setAccessibleName(name)
        self.contents.show_groups(contents(self._language))

    def show_topic(self, topic: Topic) -> None:
        self._come_forward()
        self._end_search()
        self.go_to(place_of(topic))
        self.page.setFocus()

    def start_search(self) -> None:
        self._come_forward()
        if self.page.document().isEmpty():
            self.go_to(place_of(Topic.CONTENTS))
        self.search_box.setFocus()
        self.search_box.selectAll()

    def _come_forward(self) -> None:
        self._follow_settings()
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        self.show()
        self._stay_usable()
        self.raise_()
        self.activateWindow()

    # Going from place to place

    def go_to(self, place: ManualPlace) -> None:
        if place != self.page.place and not self.page.document().isEmpty():
            self._behind.append(_Visit(self.page.place, self.page.top_position))
            self._ahead.clear()
        self._show(place)

    def go_back(self) -> None:
        self._step(self._behind, self._ahead)

    def go_forward(self) -> None:
        self._step(self._ahead, self._behind)

    def _step(self, towards: list[_Visit], away_from: list[_Visit]) -> None:
        if towards:
            away_from.append(_Visit(self.page.place, self.page.top_position))
            place, top_position = towards.pop()
            self._show(place)
            if self.page.place == place:  # and not its twin, after a change of language
                self.page.scroll_to(top_position)

    def _show(self, place: ManualPlace) -> None:
        self.page.show_place(place._replace(page=twin(place.page, self._language)), self.hits.words)
        self.contents.point_at(self.page.place.page)
        self.back_button.setEnabled(bool(self._behind))
        self.forward_button.setEnabled(bool(self._ahead))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.BackButton:
            self.go_back()
        elif event.button() == Qt.MouseButton.ForwardButton:
            self.go_forward()

    # Searching

    def _search(self) -> None:
        self._typing.stop()
        words = SearchWords(self.search_box.typed())
        found = search(self.contents.pages, words)
        self.hits.show_hits(found, words)
        self.hit_count.setText(
            tr("Places found: {count}", count=len(found)) if found else tr("Nothing found. Try fewer or other words.")
        )
        self.contents.setVisible(words.is_empty)
        for part in (self.hits, self.hit_count):
            part.setVisible(not words.is_empty)
        self.page.mark(words)

    def _go_to_next_hit(self) -> None:
        if self._typing.isActive():
            self._search()
        if self.hits.count():
            self.hits.setCurrentRow((self.hits.currentRow() + 1) % self.hits.count())

    def _end_search(self) -> None:
        self.search_box.finish_composing()
        self.search_box.clear()
        self._search()

    def _escape(self) -> None:
        if self.search_box.typed():
            self._end_search()
            self.page.setFocus()
        else:
            self.close()

    # Following the editor

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.LanguageChange, QEvent.Type.PaletteChange):
            QTimer.singleShot(0, self, self._follow_settings)
        elif event.type() == QEvent.Type.WindowBlocked:
            QTimer.singleShot(0, self, self._stay_usable)
        return super().event(event)

    def _follow_settings(self) -> None:
        if language() != self._language:
            self._language = language()
            self._show_words()
            self._search()
            self._show(self.page.place)
        if current_theme() is not self._theme:
            self._theme = current_theme()
            self._show_words()
            self.contents.point_at(self.page.place.page)
            self.page.repaint_in_theme()

    def _stay_usable(self) -> None:
        """A modal dialog blocks every window but its own children, so the manual passes for one while that is open."""
        modal, own = QGuiApplication.modalWindow(), self.windowHandle()
        if modal and own and self.isVisible() and own.transientParent() is not modal:
            own.setTransientParent(modal)
            modal.visibleChanged.connect(self._leave_dialog, Qt.ConnectionType.SingleShotConnection)

    def _leave_dialog(self) -> None:
        """Or the system might close the manual with it. Another dialog may lie under that one."""
        self.windowHandle().setTransientParent(None)  # type: ignore[arg-type]  # the stub does not allow for none
        QTimer.singleShot(0, self, self._stay_usable)


@cache
def the_manual() -> Manual:
    return Manual()


def _arrow(direction: Qt.ArrowType, action: Callable[[], None]) -> QToolButton:
    arrow = QToolButton(arrowType=direction, autoRaise=True)
    arrow.clicked.connect(action)
    return arrow
