"""The two lists beside the page: the contents, and what a search found."""

import html
from pathlib import Path

from PySide6.QtCore import QRectF, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QFont, QPainter, QTextDocument
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from diaeditor.drawing.style import see_through
from diaeditor.ui.dialogs.manual.pages import ContentsGroup, ManualPlace
from diaeditor.ui.dialogs.manual.search import ManualHit, SearchWords
from diaeditor.ui.widgets.appearance import current_theme
from diaeditor.ui.widgets.controls import Index, tip

_PADDING_PX = 5
_SNIPPET_LINES = 2


class _PlaceList(QListWidget):
    chosen = Signal(object)  # a ManualPlace

    def __init__(self) -> None:
        super().__init__()
        self.places: list[ManualPlace | None] = []  # of each row
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for signal in (self.currentRowChanged, self.itemClicked, self.itemActivated):
            signal.connect(self._choose)

    def _choose(self) -> None:
        if self.currentRow() >= 0 and (place := self.places[self.currentRow()]):
            self.chosen.emit(place)

    def _empty(self) -> None:
        with QSignalBlocker(self):
            self.clear()
        self.places = []


class ContentsList(_PlaceList):
    def show_groups(self, groups: list[ContentsGroup]) -> None:
        self._empty()
        bold, line_px = QFont(self.font()), self.fontMetrics().height()
        bold.setBold(True)
        for group in groups:
            heading = QListWidgetItem(group.title, self)
            heading.setFlags(Qt.ItemFlag.NoItemFlags)
            heading.setFont(bold)
            heading.setForeground(self.palette().placeholderText())
            heading.setTextAlignment(Qt.AlignmentFlag.AlignBottom)
            heading.setSizeHint(QSize(0, line_px + 2 * _PADDING_PX))
            self.places.append(None)
            for title, page in group.pages:
                entry = QListWidgetItem(f"  {title}", self)
                entry.setToolTip(tip(title))
                entry.setSizeHint(QSize(0, line_px + _PADDING_PX))
                self.places.append(ManualPlace(page))

    @property
    def pages(self) -> list[Path]:
        return [place.page for place in self.places if place]

    def point_at(self, page: Path) -> None:
        place = ManualPlace(page)
        with QSignalBlocker(self):
            self.setCurrentRow(self.places.index(place) if place in self.places else -1)


class HitList(_PlaceList):
    def __init__(self) -> None:
        super().__init__()
        self.hits: list[ManualHit] = []
        self.words = SearchWords("")
        self.setUniformItemSizes(True)
        self.setItemDelegate(_HitPainter(self))

    def show_hits(self, hits: list[ManualHit], words: SearchWords) -> None:
        self._empty()
        self.hits, self.words, self.places = hits, words, [each.place for each in hits]
        self.addItems([f"{each.title}\n{each.snippet}" for each in hits])  # for a screen reader


class _HitPainter(QStyledItemDelegate):
    def __init__(self, hits: HitList) -> None:
        super().__init__(hits)
        self._list = hits

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(0, (1 + _SNIPPET_LINES) * self._list.fontMetrics().height() + 2 * _PADDING_PX)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        hit, theme, font = self._list.hits[index.row()], current_theme(), QFont(self._list.font())
        room = option.rect.adjusted(_PADDING_PX, _PADDING_PX, -_PADDING_PX, -_PADDING_PX)
        snippet = QTextDocument(documentMargin=0, defaultFont=font, textWidth=room.width())
        snippet.setHtml(f'<span style="color: {theme.faint_text}">{self._marked(hit.snippet)}</span>')
        font.setBold(True)
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, see_through(theme.pointed, 0.2))
        painter.setPen(theme.grid[0])
        painter.drawLine(option.rect.bottomLeft(), option.rect.bottomRight())
        painter.setFont(font)
        painter.setPen(theme.text)
        line_px = self._list.fontMetrics().height()
        painter.drawText(room, painter.fontMetrics().elidedText(hit.title, Qt.TextElideMode.ElideMiddle, room.width()))
        painter.translate(room.left(), room.top() + line_px)
        snippet.drawContents(painter, QRectF(0, 0, room.width(), _SNIPPET_LINES * line_px))
        painter.restore()

    def _marked(self, text: str) -> str:
        parts, done, ink = [], 0, current_theme().text
        for start, end in self._list.words.spans(text):
            parts += [html.escape(text[done:start]), f'<b style="color: {ink}">{html.escape(text[start:end])}</b>']
            done = end
        return "".join(parts) + html.escape(text[done:])
