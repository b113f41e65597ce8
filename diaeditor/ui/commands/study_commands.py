"""What the Capacity menu does, and the two studies of the Railway menu.

Each dialog is imported when it is first opened: with their studies and charts they would hold up the launch.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QDialog

from diaeditor._i18n import tr
from diaeditor.engine.capacity.query import Query
from diaeditor.engine.capacity.stretch import Stretch
from diaeditor.ui.background.live_check import LiveCheck
from diaeditor.ui.background.tasks import run_in_thread
from diaeditor.ui.commands.file_commands import FileCommands
from diaeditor.ui.dialogs.questions import ask_scope
from diaeditor.ui.widgets.controls import show_error

if TYPE_CHECKING:
    from diaeditor.studies.study import Study


class StudyCommands(QObject):
    """A child of the window, where the Print page finds it."""

    def __init__(
        self,
        files: FileCommands,
        live: LiveCheck,
        close_proposals: Callable[[], None],
        plan_pattern: Callable[[float], None],
        firm_up: Callable[[Stretch], None] | None = None,
    ) -> None:
        """A study is of the document itself, so proposals are closed first. `plan_pattern` takes minutes.

        `firm_up` goes to the input that would make a stretch's figure surer.
        """
        super().__init__(files.window)
        self.files, self.live = files, live
        self.window, self.session = files.window, files.session
        self._close_proposals, self._plan_pattern = close_proposals, plan_pattern
        self.firm_up = firm_up
        self._are_studies_loaded = False

    def choose_scope(self) -> None:
        if self.session.axis.ways and (scope := ask_scope(self.window, self.session.axis, self.live.scope)):
            self.live.set_scope(scope)

    def open_study(self) -> None:
        self._load_studies()
        from diaeditor.ui.dialogs.study import StudyDialog

        if study := self._study():
            dialog = StudyDialog(self.window, self.session, study, self.files.save_report)
            if dialog.exec() and self.firm_up:
                self.firm_up(dialog.study.stretch)
            dialog.deleteLater()

    def save_report(self) -> None:
        if study := self._study():
            self.files.save_report(study)

    def open_elasticity(self) -> None:
        self._load_studies()
        from diaeditor.ui.dialogs.elasticity import ElasticityDialog

        if queries := self._queries():
            dialog = ElasticityDialog(self.window, self.files.canvas, queries)
            dialog.simulate()
            _run(dialog)

    def open_calculators(self) -> None:
        from diaeditor.ui.dialogs.calculators import CalculatorsDialog

        dialog = CalculatorsDialog(self.window, can_plan=self.session.can_draw)
        if dialog.exec() and dialog.interval_min:
            self._plan_pattern(dialog.interval_min)
        dialog.deleteLater()

    def open_running_times(self) -> None:
        self._load_studies()
        from diaeditor.ui.dialogs.running_times import RunningTimesDialog

        if self._has_line_and_class():
            _run(RunningTimesDialog(self.window, self.session))

    def open_block_design(self) -> None:
        self._load_studies()
        from diaeditor.ui.dialogs.block_design import BlockDesignDialog

        if self._has_line_and_class():
            _run(BlockDesignDialog(self.window, self.live))

    def _load_studies(self) -> None:
        """On a thread, so that the window goes on painting."""
        if not self._are_studies_loaded:
            run_in_thread(self.window, tr("Loading…"), _import_studies)
            self._are_studies_loaded = True

    def _queries(self) -> tuple[Query, ...]:
        """The scope in the capacity bar."""
        self._close_proposals()
        queries = self.live.queries()
        if not queries:
            show_error(self.window, tr("No trains run here in these hours."))
        return queries

    def _study(self) -> "Study | None":
        self._load_studies()
        from diaeditor.ui.dialogs.study import studied

        queries = self._queries()
        return studied(self.window, self.session, queries) if queries else None

    def _has_line_and_class(self) -> bool:
        """If not, the user is told."""
        self._close_proposals()
        session = self.session
        if session.train_class and session.document.lines and session.axis.network.links_of(session.view.line):
            return True
        text = tr("To draw trains, a line needs two stations and there must be a class: see the Railway menu.")
        show_error(self.window, text)
        return False


def _import_studies() -> None:
    """None of these imports Qt, whose classes must be made on the window's thread."""
    from diaeditor.operations import block_design, elasticity, study  # noqa: F401
    from diaeditor.report import running_times, study_charts, what_if_tables  # noqa: F401


def _run(dialog: QDialog) -> None:
    dialog.exec()
    dialog.deleteLater()
