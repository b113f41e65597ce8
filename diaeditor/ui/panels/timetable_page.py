"""The timetable table with its controls, kept in step with the canvas."""

from PySide6.QtCore import QModelIndex, QTimer
from PySide6.QtGui import QAction, QHideEvent, QShowEvent
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QMenu, QToolButton, QVBoxLayout, QWidget

from diaeditor._i18n import tr
from diaeditor.ui.background.live_check import LiveCheck
from diaeditor.ui.canvas.view import Canvas
from diaeditor.ui.edit_tables.base import EditTable
from diaeditor.ui.edit_tables.timetable import TimetableTable
from diaeditor.ui.edit_tables.timetable_layout import TIMES, RowKind, StationOrder, TimetableLayout
from diaeditor.ui.edit_tables.timetable_view import TimetableView
from diaeditor.ui.edit_tables.view import EditTablePage
from diaeditor.ui.session import Session
from diaeditor.ui.settings import carries_later_times, set_carries_later_times, settings, text_setting
from diaeditor.ui.widgets.controls import combo

_AFTER_THE_DIAGRAM_MS = 10  # which is painted first, in a turn of its own


class TimetablePage(EditTablePage):
    table: TimetableView

    def __init__(self, canvas: Canvas, live: LiveCheck) -> None:
        QWidget.__init__(self)  # it has a view and a layout of its own, for a narrow column
        self.canvas, self.live, self.session = canvas, live, live.session
        self.table = table = TimetableView(self.session, self._make)
        self.direction = combo([tr("down"), tr("up")])
        self.carry = QCheckBox(tr("Carry later times"))
        self.carry.setChecked(carries_later_times())
        self.carry.setToolTip(tr("It also holds for a time that is dragged on the diagram"))
        self.carry.toggled.connect(set_carries_later_times)
        self._rows_menu = QMenu(self)
        self.all_arrivals = self._add_option(tr("Arrivals at every station"), "timetable_all_arrivals")
        self.running_times = self._add_option(tr("Running times between stations"), "timetable_running_times")
        self._layout: TimetableLayout | None = None
        self._marked: object = None
        self._is_fresh = True
        self._lay_out()
        for keys, seconds in (("+=", 60), ("-", -60)):
            table.keys |= dict.fromkeys(keys, lambda seconds=seconds: self._nudge(seconds))  # type: ignore[misc]
        # The second key of each pair is the same key with the keyboard in Hangul.
        table.keys |= dict.fromkeys("pㅔ", lambda: self._stop(False)) | dict.fromkeys("sㄴ", lambda: self._stop(True))
        table.selectionModel().currentChanged.connect(self._cell_chosen)
        table.station_clicked.connect(self._fold_station)
        table.more_rows_wanted.connect(lambda: self.all_arrivals.setChecked(True))
        self.direction.currentIndexChanged.connect(table.reload)
        self.carry.toggled.connect(table.reload)
        self.session.selection_changed.connect(self._follow_selection)
        self.session.opened.connect(self._start_afresh)
        live.updated.connect(self._mark_conflicts)
        canvas.prepared.connect(lambda: QTimer.singleShot(_AFTER_THE_DIAGRAM_MS, self, self._show_prepared))

    def _add_option(self, text: str, setting: str) -> QAction:
        action = self._rows_menu.addAction(text)
        action.setCheckable(True)
        action.setChecked(text_setting(setting) == "yes")
        action.toggled.connect(lambda on: settings().setValue(setting, "yes" if on else "no"))
        action.toggled.connect(self._rearrange_rows)
        return action

    def _lay_out(self) -> None:
        rows, sort = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup), QToolButton()
        rows.setText(tr("Show rows"))
        rows.setMenu(self._rows_menu)
        sort.setText(tr("Sort"))
        sort.setToolTip(tr("Put the trains in order of time"))
        sort.clicked.connect(self._sort)
        self.bar, foot, layout = QHBoxLayout(), QVBoxLayout(), QVBoxLayout(self)
        self.bar.setContentsMargins(4, 3, 4, 3)
        self.bar.setSpacing(6)
        for control in (self.direction, self.carry, rows, sort):
            self.bar.addWidget(control)
        self.bar.insertStretch(2)
        foot.setContentsMargins(4, 0, 4, 0)
        foot.addWidget(self.table.message)
        foot.addWidget(self.table.refusal)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(self.bar)
        layout.addWidget(self.table, 1)
        layout.addLayout(foot)

    @property
    def content(self) -> TimetableTable | None:
        return self.table.timetable if self.isVisible() else None

    def _make(self, session: Session) -> EditTable:
        if self.canvas.is_preparing:
            return EditTable(session)  # empty, until the trains' routes are known
        diagram, down, old = self.canvas.diagram, self.direction.currentIndex() == 0, self._layout
        if old is None or old.course.axis is not diagram.axis or old.course.down_the_page != down:
            self._layout = TimetableLayout(StationOrder(diagram.axis, down))
            if old and old.course.stations == self._layout.course.stations:
                self._layout.two_rows = old.two_rows
        assert self._layout
        options = (self.carry, self.all_arrivals, self.running_times)
        return TimetableTable(self.live, diagram, self._layout, *(each.isChecked() for each in options))

    def _start_afresh(self) -> None:
        self._layout, self._is_fresh = None, True
        self.table.reload()
        self._scroll_past_blanks()

    def _show_prepared(self) -> None:
        self.table.reload()
        self._scroll_past_blanks()
        self._go_to_selected()

    def _scroll_past_blanks(self) -> None:
        """The first trains of a day often start far down the line, and would leave the rows in sight empty."""
        if self._is_fresh and (content := self.content):
            self._is_fresh = False
            top = min((min(run.legs) for run in content.runs), default=0)
            first = next((column for column, run in enumerate(content.runs) if top in run.legs), 0)
            self.table.doItemsLayout()
            self.table.verticalScrollBar().setValue(0)
            self.table.horizontalScrollBar().setValue(max(first - 1, 0))

    def _sort(self) -> None:
        if self._layout:
            self._layout.sort_again()
        self.table.reload()
        self._go_to_selected()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._scroll_past_blanks()
        self._go_to_selected()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        if self._layout:
            self._layout.sort_again()

    def _fold_station(self, position: int) -> None:
        if self._layout and self._layout.two_rows is not None:
            if self.all_arrivals.isChecked():
                self._layout.two_rows = set(range(len(self._layout.course.stations)))
                self.all_arrivals.setChecked(False)
            self._layout.two_rows ^= {position}
            self._rearrange_rows()

    def _rearrange_rows(self) -> None:
        """The cursor stays at its station, and the table where it was scrolled to."""
        table = self.table
        table.finish_typing()
        if not (before := self.content):
            return
        cursor, across = table.currentIndex(), table.horizontalScrollBar().value()
        at, column = before.time_row(cursor.row()), cursor.column()
        top = before.time_row(TIMES + table.verticalScrollBar().value())
        table.reload()
        rows = self.content.time_rows if self.content else []
        positions = [row.position for row in rows]
        if at:
            table.go_to(TIMES + (rows.index(at) if at in rows else positions.index(at.position)), column)
        table.doItemsLayout()
        table.verticalScrollBar().setValue(positions.index(top.position) if top else 0)
        table.horizontalScrollBar().setValue(across)

    def _mark_conflicts(self) -> None:
        is_of_the_document = self.live.verdict_is_current and self.session.shown is self.session.document
        state = self.live.verdict_of if is_of_the_document else None
        if state is not self._marked:
            self._marked = state
            self.table.reload()

    def _nudge(self, seconds: int) -> None:
        if content := self.content:
            at = self.table.currentIndex()
            self.table.change(lambda: content.nudged(at.row(), at.column(), seconds))

    def _stop(self, stops: bool) -> None:
        if content := self.content:
            at = self.table.currentIndex()
            self.table.change(lambda: content.stopped(at.row(), at.column(), stops))

    def _cell_chosen(self, index: QModelIndex, before: QModelIndex) -> None:
        content = self.content
        if not content or not 0 <= index.column() < len(content.keys):
            return
        if not self.table.message.colour:
            at, cell = content.time_row(index.row()), self.table.cells.cell(index.row(), index.column())
            both_times = cell.tip.partition("\n")[0] if at and at.kind is RowKind.CALL and "/" in cell.text else ""
            self.table.say(
                f"{content.course.names[at.position]}  {both_times}" if at and both_times else content.hint()
            )
        if self.table.hasFocus() and index.column() != before.column():
            self.session.select({content.keys[index.column()]})

    def _follow_selection(self) -> None:
        if not self.table.hasFocus() and self.table.state() != self.table.State.EditingState:
            self._go_to_selected()

    def _go_to_selected(self) -> None:
        if not self.content or len(self.session.selection) != 1:
            return
        (key,) = self.session.selection
        if key not in self.content.keys and len(segments := self.canvas.diagram.shape(key).segments):
            self.direction.setCurrentIndex(int(segments[0, 1] > segments[-1, 3]))
        content, cursor = self.content, self.table.currentIndex()
        if key not in content.keys or content.keys[cursor.column() : cursor.column() + 1] == [key]:
            return
        column = content.keys.index(key)
        run, at = content.runs[column], content.time_row(cursor.row())
        row = max(cursor.row(), 0)
        if at is None or at.position not in run.points:  # so that its times are in sight
            first = [each.position for each in content.time_rows].index(min(run.points))
            self.table.verticalScrollBar().setValue(first)
            row = TIMES + first if at else row
        self.table.go_to(row, column)
