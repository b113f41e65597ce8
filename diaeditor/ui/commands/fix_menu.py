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
from diaeditor.report.fixes import caveats, cost_text, fix_phrases, for_all_text
from diaeditor.ui.background.live_check import LiveCheck
from diaeditor.ui.commands.train_commands import TrainCommands
from diaeditor.ui.dialogs.manual.conflict_topics import rule_topic
from diaeditor.ui.dialogs.manual.links import show_manual
from diaeditor.ui.dialogs.manual.topics import Topic
from diaeditor.ui.widgets.controls import menu_text

_INDENT = "      "
_CLEAR_PX = 140
_WIDEST_TEXT = 22  # in line heights


class FixMenu(QMenu):
    def __init__(self, canvas: QWidget, live: LiveCheck, trains: TrainCommands, conflict: Conflict) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setStyleSheet("QMenu { menu-scrollable: 1; }")  # or a tall one would spread into columns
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
            first_row, *further_rows = self._rows(fix_phrases(self._document, fix))
            self._add_fix(first_row, fix)
            for row in further_rows:
                self._add_fix(_INDENT + row, fix, with_cost=False)
            for caveat in caveats(self._document, self._timetable, fix):
                for row in self._rows(caveat.split()):
                    self._add_note(_INDENT + row)
            if fix.for_all:
                self._add_fix(f"{_INDENT}… {for_all_text(fix.for_all)}", fix.for_all)
        self.addActions(self._explanations)  # moves them to the end, so that the best fix is the first choice
        if self.isVisible():
            self.popup(self._beside(at))  # it has grown, and may no longer fit on the screen

    def _beside(self, at: QPoint) -> QPoint:
        """Clear of a mark on the diagram, so that the menu does not hide what it previews."""
        if not self._canvas.rect().contains(self._canvas.mapFromGlobal(at)):
            return at
        width_px, screen = self.sizeHint().width(), self.screen().availableGeometry()
        room_left_px, room_right_px = at.x() - screen.left(), screen.right() - at.x()
        if room_right_px >= min(_CLEAR_PX + width_px, room_left_px):  # it fits there, or fits better
            return QPoint(min(at.x() + _CLEAR_PX, screen.right() - width_px), at.y())
        return at - QPoint(_CLEAR_PX + width_px, 0)

    def _rows(self, phrases: list[str]) -> list[str]:
        """A menu does not wrap its text, and one long entry would widen it over the diagram."""
        metrics, rows = self.fontMetrics(), phrases[:1]
        for phrase in phrases[1:]:
            joined = f"{rows[-1]} {phrase}"
            if metrics.horizontalAdvance(joined) <= _WIDEST_TEXT * metrics.height():
                rows[-1] = joined
            else:
                rows.append(phrase)
        return rows

    def _add_fix(self, text: str, fix: Fix, with_cost: bool = True) -> None:
        entry = f"{menu_text(text)}\t{cost_text(fix)}" if with_cost else menu_text(text)
        self._fixes[self.addAction(entry, partial(self._apply, fix))] = fix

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
