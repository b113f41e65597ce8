"""What the Capacity menu does."""

import math
from typing import TYPE_CHECKING

from diaeditor._i18n import tr
from diaeditor.engine.capacity import busiest_first
from diaeditor.studies.study import Study
from diaeditor.ui.dialogs.calculators import CalculatorsDialog
from diaeditor.ui.dialogs.study import StudyDialog, studied
from diaeditor.ui.widgets import show_error

if TYPE_CHECKING:
    from diaeditor.ui.window import MainWindow


def _study(window: "MainWindow") -> Study | None:
    """Of the scope in the capacity bar; on a route, of the line with its busiest stretch."""
    window.planner.finish()
    queries, lines = window.live.queries(), [each.line for each in busiest_first(window.live.stretches)]
    if not queries:
        show_error(window, tr("No trains run here in these hours."))
        return None
    return studied(window, window.session, next((each for each in queries if [each.line] == lines[:1]), queries[0]))


def open_study(window: "MainWindow") -> None:
    if study := _study(window):
        dialog = StudyDialog(window, window.session, study, window.files.save_report)
        dialog.exec()
        dialog.deleteLater()


def save_report(window: "MainWindow") -> None:
    if study := _study(window):
        window.files.save_report(study)


def open_calculators(window: "MainWindow") -> None:
    dialog = CalculatorsDialog(window, can_plan=bool(window.session.axis.ways and window.session.train_class))
    if dialog.exec() and dialog.interval_min:
        form = window.planner.form
        window.plan("pattern")
        form.show_mix({window.session.train_class or "": 1})
        form.interval.setText(f"{max(math.floor(dialog.interval_min * 4), 1) / 4:g}")  # down to the 15-second step
        form.changed.emit()
    dialog.deleteLater()
