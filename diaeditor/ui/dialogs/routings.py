"""Lists the runs whose way the import had to guess, and sends one train, or all like it, another way."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QHBoxLayout,
    QHeaderView,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from diaeditor._i18n import later, tr
from diaeditor.model.clock import format_time
from diaeditor.model.doubtful_runs import Doubt, doubts
from diaeditor.model.errors import InputError
from diaeditor.report.routings import option_text, run_text
from diaeditor.report.words import duration, train_name
from diaeditor.ui.background.tasks import CancelledError, run_in_process
from diaeditor.ui.session import Session
from diaeditor.ui.widgets.controls import ask, button, combo, plain_label, show_error

_RUN, _LEAVES, _TAKES, _WAY, _CONFIRM = range(5)


def show_routings(parent: QWidget, session: Session) -> None:
    listed = doubts(session.document, session.index)
    if not listed:
        ask(parent, tr("No train's routing is in doubt."), icon=None)
        return
    dialog = RoutingsDialog(parent, session, listed)
    dialog.exec()
    dialog.deleteLater()


class RoutingsDialog(QDialog):
    def __init__(self, parent: QWidget, session: Session, listed: Sequence[Doubt]) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Doubtful routings"))
        self.session, self.listed = session, listed
        self.tree = QTreeWidget()
        self.tree.setHeaderLabels([tr("Run and train"), tr("Departure"), tr("Time taken"), tr("Way"), tr("Confirm")])
        self.rows: list[QTreeWidgetItem] = []
        self.for_all: list[QComboBox] = []
        self.for_train: dict[tuple[int, int], QComboBox] = {}
        for number, doubt in enumerate(listed):
            self._add(number, doubt)
        self.tree.expandAll()
        self.tree.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.tree.header().setSectionResizeMode(_WAY, QHeaderView.ResizeMode.Stretch)
        self.tree.header().setStretchLastSection(False)

        advice = tr(
            "The timetable does not say which way these trains run between two stops. Choose it for one train, or in "
            "the top row for all. A confirmed run is not listed again."
        )
        layout, foot = QVBoxLayout(self), QHBoxLayout()
        layout.addWidget(plain_label(advice, wrap=True))
        layout.addWidget(self.tree)
        foot.addStretch()
        foot.addWidget(button(tr("Apply"), self.apply))
        foot.addWidget(button(tr("Cancel"), self.reject))
        layout.addLayout(foot)
        self.resize(62 * self.fontMetrics().height(), 30 * self.fontMetrics().height())

    def _add(self, number: int, doubt: Doubt) -> None:
        ways = [option_text(option) for option in doubt.options]
        row = QTreeWidgetItem(self.tree, [f"{run_text(self.session.document, doubt)} ({len(doubt.trains)})"])
        row.setCheckState(_CONFIRM, Qt.CheckState.Unchecked)
        box = combo(ways, -1)
        box.setPlaceholderText(tr("For all these trains…"))
        box.currentIndexChanged.connect(partial(self._choose_for_all, number))
        self.tree.setItemWidget(row, _WAY, box)
        self.rows.append(row)
        self.for_all.append(box)
        for place, each in enumerate(doubt.trains):
            leaves = format_time(each.train.calls[each.calls[0]].last)
            child = QTreeWidgetItem(
                row, [f"{train_name(each.train)} {each.train.train_class}", leaves, duration(each.seconds)]
            )
            self.for_train[number, place] = combo(ways, -1 if each.taken is None else each.taken)
            self.tree.setItemWidget(child, _WAY, self.for_train[number, place])

    def _choose_for_all(self, number: int, option: int) -> None:
        for place in range(len(self.listed[number].trains)):
            self.for_train[number, place].setCurrentIndex(option)

    def apply(self) -> None:
        chosen = {
            (number, place): box.currentIndex()
            for (number, place), box in self.for_train.items()
            if box.currentIndex() not in (-1, self.listed[number].trains[place].taken)
        }
        confirmed = [n for n, row in enumerate(self.rows) if row.checkState(_CONFIRM) == Qt.CheckState.Checked]
        if chosen or confirmed:
            from diaeditor.importing.rerouting import rerouted  # loads the fitting of times

            arguments = (self.session.document, self.session.index, chosen, confirmed)
            try:
                document = run_in_process(self, tr("Fitting times…"), rerouted, *arguments)
            except CancelledError:
                return
            except InputError as error:
                show_error(self, error)
                return
            self.session.commit(later("change routing"), document)
        self.accept()
