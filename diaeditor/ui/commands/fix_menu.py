"""A conflict's fixes as a menu. The one under the mouse is drawn over the faded timetable."""

from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget
from shiboken6 import isValid

from diaeditor._i18n import later, tr
from diaeditor.engine.check.verdict import Conflict
from diaeditor.model.coupled_edits import running_with
from diaeditor.model.train_edits import replace_trains
from diaeditor.planning.edit.fix import Fix
from diaeditor.planning.edit.fixes import ranked_fixes
from diaeditor.report.fixes import caveats, cost_text, fix_text, for_all_text
from diaeditor.ui.background.live_check import LiveCheck
from diaeditor.ui.commands.train_commands import TrainCommands
from diaeditor.ui.dialogs.manual.conflict_topics import rule_topic
from diaeditor.ui.dialogs.manual.links import show_manual
from diaeditor.ui.dialogs.manual.topics import Topic
from diaeditor.ui.widgets.controls import menu_text

_INDENT = "      "
_CLEAR_PX = 140


class FixMenu(QMenu):
    def __init__(self, canvas: QWidget, live: LiveCheck, trains: TrainCommands, conflict: Conflict) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._live, self._session, self._conflict = live, live.session, conflict
        self._document, self._timetable = live.session.document, live.session.timetable
        self._fixes: dict[QAction, Fix] = {}
        self._previewed: Fix | None = None
        self._heading = self._add_note(tr("Looking for fixes…"))
        pair = [self._timetable.by_key[key] for key in conflict.trains if key in self._timetable.by_key]
        if len(pair) == 2 and pair[1] in running_with(self._timetable, pair[0]):
            self.addAction(tr("Couple trains"), partial(trains.couple_these, *pair))
        self._explanations = self._add_explanations()
        self.hovered.connect(lambda action: self._preview(self._fixes.get(action)))
        self.aboutToHide.connect(lambda: self._preview(None))

    def _add_explanations(self) -> list[QAction]:
        added = [self.addSeparator()]
        if checked := self._live.verdict_of:
            rule = rule_topic(checked.narrator, self._conflict)
            added.append(self.addAction(tr("The rule behind this conflict"), partial(show_manual, rule)))
        if self._conflict.uncertain:
            added.append(self.addAction(tr("Why it is uncertain"), partial(show_manual, Topic.UNCERTAIN_CONFLICTS)))
        return added

    def show_at(self, at: QPoint) -> None:
        self.popup(at)
        if self._live.verdict_of and self._live.verdict_of.document is self._document:
            self._live.ask(partial(self._offer, at), ranked_fixes, self._conflict, self._timetable.patterns)

    def _offer(self, at: QPoint, found: list[Fix] | None) -> None:
        if not isValid(self) or self._document is not self._session.document:
            return
        if found is None:  # the engine's process was lost
            self._heading.setText(tr("The search for fixes failed. Try again."))
        elif not found:
            self._heading.setText(tr("No fix clears this without another conflict."))
        elif found[0].breaches:
            self._heading.setText(tr("No fix keeps to the usual limits. These go beyond them."))
        else:
            self._heading.setText(tr("Point at a fix to see it on the diagram."))
        for fix in found or ():
            self._add_fix(fix_text(self._document, fix), fix)
            for caveat in caveats(self._document, self._timetable, fix):
                self._add_note(_INDENT + caveat)
            if fix.for_all:
                self._add_fix(f"{_INDENT}… {for_all_text(fix.for_all)}", fix.for_all)
        self.addActions(self._explanations)  # moves them to the end, so that the best fix is the first choice
        if self.isVisible():
            self.popup(self._beside(at))  # it has grown, and may no longer fit on the screen

    def _beside(self, at: QPoint) -> QPoint:
        """Clear of a mark on the diagram, so that the menu does not hide what it previews."""
        if not self._canvas.rect().contains(self._canvas.mapFromGlobal(at)):
            return at
        width_px = self.sizeHint().width()
        fits_right = at.x() + _CLEAR_PX + width_px <= self.screen().availableGeometry().right()
        return at + QPoint(_CLEAR_PX if fits_right else -_CLEAR_PX - width_px, 0)

    def _add_fix(self, text: str, fix: Fix) -> None:
        self._fixes[self.addAction(f"{menu_text(text)}\t{cost_text(fix)}", partial(self._apply, fix))] = fix

    def _add_note(self, text: str) -> QAction:
        note = self.addAction(menu_text(text))
        note.setEnabled(False)
        return note

    def _preview(self, fix: Fix | None) -> None:
        if fix is self._previewed or self._document is not self._session.document:
            return
        self._previewed = fix
        if fix:
            self._session.propose(replace_trains(self._timetable, fix.trains))
        else:
            self._session.preview(None)

    def _apply(self, fix: Fix) -> None:
        self._session.commit(later("fix conflict"), fix.applied_to(self._timetable), {t.key for t in fix.trains})
