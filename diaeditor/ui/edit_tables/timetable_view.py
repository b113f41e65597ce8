"""Shows the timetable in its classes' colours, under heading rows that stay in place."""

from contextlib import suppress
from csv import Error as CsvError
from functools import cache

from PySide6.QtCore import QEvent, QModelIndex, QPoint, QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QGuiApplication, QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QHeaderView, QStyle, QStyleOptionViewItem, QTableView, QToolTip

from diaeditor._i18n import tr
from diaeditor.drawing.style import class_colour
from diaeditor.ui.edit_tables.base import TableMaker
from diaeditor.ui.edit_tables.model import EditTableModel
from diaeditor.ui.edit_tables.timetable import TimetableTable
from diaeditor.ui.edit_tables.timetable_layout import NUMBER, TIMES, RowKind
from diaeditor.ui.edit_tables.view import EditTableView
from diaeditor.ui.session import Session
from diaeditor.ui.widgets.clipboard import pasted_rows
from diaeditor.ui.widgets.controls import ERROR_COLOUR, Index, plain_label, tip

Role, Align, Shade = Qt.ItemDataRole, Qt.AlignmentFlag, QPalette.ColorRole
_BAND_PX, _MARK_PX, _PAD_PX = 9, 10, 4
_LEAST_CONTRAST = 4.5  # for small text, by WCAG 2
_SELECTED_TRAIN, _RUNNING_TIME = "#30ffd21f", "#14808080"
_SECOND_RUN = "↻ "
_TO_THE_RIGHT = Align.AlignRight | Align.AlignVCenter


def _luminance(colour: QColor) -> float:
    channels = (colour.redF(), colour.greenF(), colour.blueF())
    red, green, blue = (each / 12.92 if each <= 0.04045 else ((each + 0.055) / 1.055) ** 2.4 for each in channels)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


@cache
def legible(colour: str, background: str) -> QColor:
    """The colour, made just so much darker or lighter that small text in it can be read."""
    ink, paper = QColor(colour), _luminance(QColor(background))
    hue, saturation, lightness = max(ink.hslHueF(), 0), ink.hslSaturationF(), ink.lightnessF()
    while 0 <= lightness <= 1:
        ink.setHslF(hue, saturation, lightness)
        darker, lighter = sorted((_luminance(ink), paper))
        if (lighter + 0.05) / (darker + 0.05) >= _LEAST_CONTRAST:
            break
        lightness += 0.02 if paper < 0.18 else -0.02
    return ink


class _Model(EditTableModel):
    @property
    def timetable(self) -> TimetableTable | None:
        return self.content if isinstance(self.content, TimetableTable) else None

    def forget_looks(self) -> None:
        super().forget_looks()
        self._inks: dict[int, QColor] = {}

    def ink(self, column: int) -> QColor | None:
        if not self.timetable or column >= len(self.timetable.runs):
            return None
        if column not in self._inks:
            classes, paper = self.timetable.document.classes, QGuiApplication.palette().color(Shade.Base)
            index = [each.name for each in classes].index(self.timetable.runs[column].train.train_class)
            self._inks[column] = legible(class_colour(classes, index), paper.name())
        return self._inks[column]

    def _look_at(self, row: int, column: int) -> dict[int, object]:
        return super()._look_at(row, column) | self._own_look(row, column)

    def _own_look(self, row: int, column: int) -> dict[int, object]:
        content, cell = self.timetable, self.cell(row, column)
        if content is None or not 0 <= row < content.rows:
            return {}
        at = content.time_row(row)
        look: dict[int, object] = {Role.TextAlignmentRole: _TO_THE_RIGHT}
        if column >= len(content.runs):
            return look | {Role.DisplayRole: "+"} if row == NUMBER else look
        run = content.runs[column]
        if (shown := content.shown(row, column)) is not None:
            look[Role.DisplayRole] = shown
        if row == NUMBER:
            look[Role.DisplayRole] = _SECOND_RUN * bool(run.nth) + run.name
            look[Role.FontRole] = bold = QFont(QGuiApplication.font())
            bold.setBold(True)
        if at and at.kind is RowKind.RUNNING_TIME:
            look[Role.BackgroundRole] = QColor(_RUNNING_TIME)
        elif not cell.faint:
            look[Role.ForegroundRole] = self.ink(column)
        if run.train.key in content.session.selection and not cell.mark:
            look[Role.BackgroundRole] = QColor(_SELECTED_TRAIN)
        return look


class _ClassBand(QHeaderView):
    """In place of column titles, which would repeat the numbers. A click on it selects the column."""

    def __init__(self, cells: _Model, parent: QTableView) -> None:
        super().__init__(Qt.Orientation.Horizontal, parent)
        self._cells = cells
        self.setSectionsClickable(True)
        self.setFixedHeight(_BAND_PX)
        self.setToolTip(tr("Click to select the column"))

    def sectionSizeFromContents(self, section: int) -> QSize:
        return QSize(self.defaultSectionSize(), _BAND_PX)

    def paintSection(self, painter: QPainter, rect: QRect, section: int) -> None:
        painter.fillRect(rect, self.palette().color(Shade.Window))
        painter.fillRect(rect.adjusted(0, 2, -1, 0), self._cells.ink(section) or self.palette().color(Shade.Mid))


class _Stations(QHeaderView):
    def __init__(self, table: "TimetableView") -> None:
        super().__init__(Qt.Orientation.Vertical, table)
        self._table = table
        self.setMinimumSectionSize(1)
        self.setDefaultSectionSize(self.fontMetrics().height() + 1)
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    def paintSection(self, painter: QPainter, rect: QRect, section: int) -> None:
        content, palette = self._table.timetable, self.palette()
        if content is None or section >= content.rows:
            return
        (name, part), at = content.row_words(section), content.time_row(section)
        goes_on = at is not None and at.kind is RowKind.ARRIVAL
        is_current = section == self._table.currentIndex().row()
        painter.fillRect(rect, palette.color(Shade.Midlight if is_current else Shade.Window))
        painter.setPen(palette.color(Shade.Mid if section == TIMES - 1 else Shade.Midlight))
        if not goes_on:
            painter.drawLine(rect.bottomLeft(), rect.bottomRight())
        box, one_line = rect.adjusted(_PAD_PX, 0, -_PAD_PX, 0), Align.AlignVCenter | Qt.TextFlag.TextSingleLine
        painter.setPen(palette.color(Shade.PlaceholderText))
        painter.drawText(box, one_line | Align.AlignRight, part)
        if at is None or at.kind is not RowKind.DEPARTURE or rect.top() <= self._table.heading_px:
            room_px = box.width() - self.fontMetrics().horizontalAdvance(part) - 2
            painter.setPen(palette.color(Shade.WindowText))
            painter.drawText(box, one_line, self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideRight, room_px))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        height = self.defaultSectionSize()
        with QPainter(self.viewport()) as painter:
            for row in range(TIMES):
                self.paintSection(painter, QRect(0, row * height, self.width(), height), row)

    def _position_at(self, point: QPoint) -> int | None:
        content = self._table.timetable
        at = content.time_row(self.logicalIndexAt(point)) if content and point.y() >= self._table.heading_px else None
        return at.position if at and at.kind is not RowKind.RUNNING_TIME else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        position = self._position_at(event.position().toPoint())
        if position is not None and event.button() == Qt.MouseButton.LeftButton:
            self._table.station_clicked.emit(position)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self._table.timetable:
            position, text = self._position_at(event.pos()), ""
            if position is not None:
                text = f"{self._table.timetable.course.names[position]}\n{tr('Click to show or hide its arrivals')}"
            QToolTip.showText(event.globalPos(), tip(text), self)
            return True
        return super().viewportEvent(event)


class TimetableView(EditTableView):
    station_clicked = Signal(int)  # its position
    more_rows_wanted = Signal()  # for a pasted block that is too long

    def __init__(self, session: Session, make: TableMaker) -> None:
        super().__init__(session, make)
        self.cells = self._looks = _Model(self.content)
        self.setModel(self.cells)
        self.setHorizontalHeader(_ClassBand(self._looks, self))
        self.setVerticalHeader(_Stations(self))
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerItem)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerItem)
        self.setIconSize(QSize(_MARK_PX, _MARK_PX))
        self.setCornerButtonEnabled(False)
        self.fit_columns, self.keys_from_row = False, TIMES
        self.refusal = plain_label(wrap=True)  # in full, which the message line has no room for
        self.refusal.setStyleSheet(f"color: {ERROR_COLOUR}")
        self.refusal.hide()
        self.selectionModel().selectionChanged.connect(self._repaint)
        self.selectionModel().currentChanged.connect(self._repaint)
        session.selection_changed.connect(self._restyle)

    @property
    def timetable(self) -> TimetableTable | None:
        return self.content if isinstance(self.content, TimetableTable) else None

    @property
    def heading_px(self) -> int:
        return TIMES * self.verticalHeader().defaultSectionSize()

    def reload(self) -> None:
        super().reload()
        if self.isVisible() and (content := self.timetable):
            width = self.fontMetrics().horizontalAdvance
            time_px = width("↓00:00:00" if content.has_seconds else "↓00:00")
            if (column_px := time_px + _MARK_PX + 4 * _PAD_PX) != self.horizontalHeader().defaultSectionSize():
                self.horizontalHeader().setDefaultSectionSize(column_px)
            names_px = max(map(width, content.course.names), default=0) + width(tr("dep."))
            headings_px = max(map(width, (tr("running time"), tr("Number"), tr("Days"))))
            names_px = min(max(names_px, headings_px), width("0" * 14))
            self.verticalHeader().setFixedWidth(names_px + 3 * _PAD_PX)
            self.horizontalHeader().viewport().update()
            self._repaint()
            self._paint_in_a_turn_of_its_own()

    def _rows_in_sight(self) -> None:
        """A cell's look rests on more than the cell, so all of them are painted again."""

    def say(self, text: str, error: bool = False) -> None:
        super().say(text, error)
        self.refusal.setText(text if error else "")
        self.refusal.setVisible(error)
        self.message.setVisible(not error)

    def enter(self, row: int, column: int, text: str) -> None:
        """A cell that is opened and left as it reads keeps what it does not show, too."""
        index = self.cells.index(row, column)
        if row == NUMBER and self.timetable and column < len(self.timetable.runs):
            run = self.timetable.runs[column]
            portions = run.name.removeprefix(run.train.number)
            text = text.removeprefix(_SECOND_RUN).removesuffix(portions)  # which are shown with it, but no part of it
        is_alone = len(self.selectedIndexes()) <= 1
        super().enter(row, column, self.cells.cell(row, column).text if is_alone and text == index.data() else text)

    def paste(self) -> None:
        with suppress(CsvError):  # the paste itself says so
            top = min((index.row() for index in self.selectedIndexes()), default=0)
            if top + len(pasted_rows()) > self.content.rows + 1:  # one may be a row of titles
                self.more_rows_wanted.emit()
        super().paste()

    def _restyle(self) -> None:
        self._looks.forget_looks()
        self._repaint()

    def _repaint(self) -> None:
        self.viewport().update()
        self.verticalHeader().viewport().update()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self.isVisible():
            self.reload()

    # The heading rows are painted, found and edited at the top, wherever the table is scrolled to.

    def visualRect(self, index: Index) -> QRect:
        rect = super().visualRect(index)
        if 0 <= index.row() < TIMES:
            rect.moveTop(index.row() * self.verticalHeader().defaultSectionSize())
        return rect

    def indexAt(self, point: QPoint) -> QModelIndex:
        if 0 <= point.y() < self.heading_px:
            return self.cells.index(point.y() // self.verticalHeader().defaultSectionSize(), self.columnAt(point.x()))
        return super().indexAt(point)

    def scrollTo(self, index: Index, hint: QTableView.ScrollHint = QTableView.ScrollHint.EnsureVisible) -> None:
        bar = self.verticalScrollBar()
        scrolled = bar.value()
        super().scrollTo(index, hint)
        if index.isValid():
            bar.setValue(scrolled if index.row() < TIMES else min(bar.value(), index.row() - TIMES))

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        if dy:
            self.updateEditorGeometries()
            self._repaint()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self.viewport()) as painter:
            if self.content.rows:
                self._paint_heading(painter)
            else:
                painter.setPen(self.palette().color(Shade.PlaceholderText))
                box = self.viewport().rect().adjusted(12, 12, -12, -12)
                painter.drawText(box, Qt.TextFlag.TextWordWrap, tr("A timetable needs a line of two stations or more."))

    def _paint_heading(self, painter: QPainter) -> None:
        width, first = self.viewport().width(), max(self.columnAt(0), 0)
        painter.fillRect(QRect(0, 0, width, self.heading_px), self.palette().color(Shade.Base))
        for column in range(first, self.cells.columnCount()):
            if self.columnViewportPosition(column) > width:
                break
            for row in range(TIMES):
                index, option = self.cells.index(row, column), QStyleOptionViewItem()
                self.initViewItemOption(option)
                option.rect = self.visualRect(index)
                if self.selectionModel().isSelected(index):
                    option.state |= QStyle.StateFlag.State_Selected
                self.itemDelegate().paint(painter, option, index)
        painter.setPen(self.palette().color(Shade.Mid))
        painter.drawLine(0, self.heading_px - 1, width, self.heading_px - 1)
