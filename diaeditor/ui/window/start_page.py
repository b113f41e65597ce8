"""What the window shows before anything is open."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QSize, Qt, Signal
from PySide6.QtGui import QDragEnterEvent, QFont, QImage, QPixmap, QShowEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QLabel, QPushButton, QVBoxLayout, QWidget

from diaeditor._i18n import later, tr
from diaeditor._paths import RESOURCES, SAMPLES
from diaeditor.ui.dialogs.file_kinds import opened_kinds
from diaeditor.ui.dialogs.manual.links import show_manual
from diaeditor.ui.dialogs.manual.topics import Topic
from diaeditor.ui.settings import recent_files
from diaeditor.ui.widgets.controls import ElidedButton, button, clear_layout, plain_label, scrolling, tip

TUTORIAL_SAMPLE = SAMPLES / "jecheon-junction.rdia"
SAMPLE_TITLES = {
    TUTORIAL_SAMPLE: later("Jecheon: a junction and a single-track branch, for the tutorial"),
    SAMPLES / "seoul-suwon.rdia": later("Seoul–Suwon: double track, mixed traffic, 5 aspects"),
    SAMPLES / "yeongju-cheoram.rdia": later("Yeongju–Cheoram: single track with crossings"),
    SAMPLES / "taebaek-net.rdia": later("Taebaek Line: a net diagram"),
    SAMPLES / "donghae-parallel.rdia": later("Donghae Line: a parallel metro diagram"),
    SAMPLES / "line-9-pattern.rdia": later("Seoul Line 9: an express and local pattern"),
    SAMPLES / "seoul-siheung.rdia": later("Seoul–Siheung: Ki and Park's 165 trains a day"),
    SAMPLES / "seoul-siheung-blocks.rdia": later("Seoul–Siheung: uneven blocks to redesign"),
    SAMPLES / "daejeon-busan.rdia": later("Daejeon–Busan: a full day, with connections at Dongdaegu"),
    SAMPLES / "high-speed.rdia": later("Gwangmyeong–Daejeon: high speed, cab signalling"),
}

_PICTURE_SIZE = QSize(240, 84)
_WIDE_PICTURE_SIZE = QSize(498, 84)  # as wide as two cards
_SAMPLES_ACROSS = 3
_MOST_RECENT = 5
_LEFT_WIDTH_PX = 380
_DROP_TARGET = "#drop { border: 2px dashed palette(placeholder-text); border-radius: 8px }"
_DROP_TARGET_UNDER_A_FILE = "#drop { border: 2px solid palette(highlight); border-radius: 8px; background: #333574c8 }"


def picture_of(sample: Path) -> Path:
    """It is drawn beforehand, by installer/sample_pictures.py: reading every sample would hold up the launch."""
    return RESOURCES / "sample_pictures" / f"{sample.stem}.png"


def picture_size(sample: Path) -> QSize:
    return _WIDE_PICTURE_SIZE if sample == TUTORIAL_SAMPLE else _PICTURE_SIZE


def _fitted_picture(sample: Path, ratio: float) -> QPixmap:
    """By way of an image, since Qt keeps every pixmap that is read from a file, at its full size."""
    smoothly = Qt.TransformationMode.SmoothTransformation
    image = QImage(str(picture_of(sample))).scaled(picture_size(sample) * ratio, mode=smoothly)
    image.setDevicePixelRatio(ratio)
    return QPixmap.fromImage(image)


def _heading(text: str, scale: float = 1.1) -> QLabel:
    label = plain_label(text)
    font = QFont(label.font())
    font.setPointSizeF(font.pointSizeF() * scale)
    font.setBold(True)
    label.setFont(font)
    return label


class _SampleCard(QPushButton):
    def __init__(self, sample: Path, title: str) -> None:
        super().__init__()
        self.picture = picture = plain_label()
        caption = plain_label(title, wrap=True)
        picture.setPixmap(_fitted_picture(sample, self.devicePixelRatioF()))
        picture.setFixedSize(picture_size(sample))
        caption.setFixedWidth(_PICTURE_SIZE.width())
        parts: QHBoxLayout | QVBoxLayout
        if sample == TUTORIAL_SAMPLE:  # it has a row to itself, with its caption beside the picture
            parts = QHBoxLayout(self)
            parts.setContentsMargins(6, 6, 6, 6)
            parts.setSpacing(18)
        else:
            parts = QVBoxLayout(self)
            parts.setContentsMargins(6, 6, 6, 4)
            parts.setSpacing(4)
            caption.setAlignment(Qt.AlignmentFlag.AlignTop)
            caption.setFixedHeight(2 * caption.fontMetrics().lineSpacing())
        parts.addWidget(picture)
        parts.addWidget(caption)
        self.setFixedSize(parts.sizeHint())
        self.setAccessibleName(title)
        self.setToolTip(tip(title))
        self.setCursor(Qt.CursorShape.PointingHandCursor)


class StartPage(QWidget):
    new_wanted, open_wanted, file_wanted = Signal(), Signal(), Signal(Path)

    def __init__(self) -> None:
        super().__init__()
        self.drop_target, self._recent = self._make_drop_target(), QVBoxLayout()
        self._recent.setSpacing(0)
        content = QWidget()
        row, page = QHBoxLayout(), QVBoxLayout(content)
        row.addStretch()
        row.addWidget(self._make_ways_in())
        row.addSpacing(24)
        row.addLayout(self._make_samples())
        row.addStretch()
        page.addStretch(2)
        page.addLayout(row)
        page.addStretch(3)
        whole = QVBoxLayout(self)
        whole.setContentsMargins(0, 0, 0, 0)
        whole.addWidget(scrolling(content))

    def _make_ways_in(self) -> QWidget:
        panel, buttons = QWidget(), QHBoxLayout()
        for text, action in (
            (tr("New diagram"), self.new_wanted.emit),
            (tr("Open…"), self.open_wanted.emit),
            (tr("Tutorial"), partial(show_manual, Topic.TUTORIAL)),
        ):
            entry = button(text, action)
            entry.setMinimumHeight(34)
            buttons.addWidget(entry)
        panel.setFixedWidth(_LEFT_WIDTH_PX)
        column = QVBoxLayout(panel)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(_heading("diaeditor", scale=2.2))
        column.addWidget(
            plain_label(tr("Draft a diagram, check a timetable's capacity, print the diagram."), wrap=True)
        )
        column.addSpacing(6)
        column.addLayout(buttons)
        column.addWidget(self.drop_target, 1)
        column.addLayout(self._recent)
        return panel

    def _make_drop_target(self) -> QFrame:
        target = QFrame()
        target.setObjectName("drop")
        target.setStyleSheet(_DROP_TARGET)
        kinds = "\n".join(f"{name}  ({' '.join(endings)})" for name, endings in opened_kinds().items())
        column = QVBoxLayout(target)
        column.addStretch()
        for label in (_heading(tr("Drop a file here to open it")), plain_label(kinds, wrap=True)):
            label.setAlignment(Qt.AlignmentFlag.AlignCenter)
            column.addWidget(label)
        column.addStretch()
        return target

    def _make_samples(self) -> QVBoxLayout:
        column, grid = QVBoxLayout(), QGridLayout()
        cards = []
        for path, title in SAMPLE_TITLES.items():
            card = _SampleCard(path, tr(title))
            card.clicked.connect(partial(self._open, path))
            cards.append(card)
        first, *others = cards
        grid.addWidget(first, 0, 0, 1, _SAMPLES_ACROSS)
        for place, card in enumerate(others, _SAMPLES_ACROSS):
            grid.addWidget(card, *divmod(place, _SAMPLES_ACROSS))
        column.addWidget(_heading(tr("Samples: real stations, illustrative timetables")))
        column.addLayout(grid)
        column.addStretch()
        return column

    def retire(self) -> None:
        """Once a document is open the page does not come back, so its pictures need not be kept."""
        for card in self.findChildren(_SampleCard):
            card.picture.clear()

    def _open(self, path: Path, _checked: bool = False) -> None:
        self.file_wanted.emit(path)

    def showEvent(self, event: QShowEvent) -> None:
        self.window().installEventFilter(self)
        clear_layout(self._recent)
        if paths := recent_files()[:_MOST_RECENT]:
            self._recent.addWidget(_heading(tr("Recent files")))
        for path in paths:
            entry = ElidedButton(partial(self._open, path))
            entry.setFlat(True)
            entry.setStyleSheet("QPushButton { text-align: left; padding: 3px 0; color: palette(highlight) }")
            entry.setCursor(Qt.CursorShape.PointingHandCursor)
            entry.show_text(f"{path.name}  ({path.parent.name})", str(path))
            self._recent.addWidget(entry)

    def hideEvent(self, event: QEvent) -> None:
        self.window().removeEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The window takes a file wherever it is dropped. The target only lights up to say so."""
        if isinstance(event, QDragEnterEvent) and any(url.isLocalFile() for url in event.mimeData().urls()):
            self.drop_target.setStyleSheet(_DROP_TARGET_UNDER_A_FILE)
        elif event.type() in (QEvent.Type.DragLeave, QEvent.Type.Drop):
            self.drop_target.setStyleSheet(_DROP_TARGET)
        return False
