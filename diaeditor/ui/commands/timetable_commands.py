"""Several timetables in one file: add, copy, rename, delete."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from diaeditor._i18n import later, tr
from diaeditor.model.timetable import Timetable
from diaeditor.ui.dialogs.questions import ask_name
from diaeditor.ui.session import Session


class TimetableCommands:
    def __init__(self, parent: QWidget, session: Session) -> None:
        self.parent, self.session = parent, session

    def add(self) -> None:
        self._add(tr("New timetable"), Timetable(""))

    def copy(self) -> None:
        shown = self.session.timetable
        self._add(tr("Copy timetable"), replace(shown, name=tr("{name} (copy)", name=shown.name)))

    def _add(self, title: str, timetable: Timetable) -> None:
        document = self.session.document
        if name := ask_name(self.parent, title, timetable.name, [each.name for each in document.timetables]):
            timetables = (*document.timetables, replace(timetable, name=name))
            added = replace(document, timetables=timetables)
            self.session.commit(later("add timetable"), added, (), len(timetables) - 1)

    def rename(self) -> None:
        session = self.session
        others = [each.name for each in session.document.timetables if each is not session.timetable]
        if name := ask_name(self.parent, tr("Rename timetable"), session.timetable.name, others):
            session.commit(later("rename timetable"), replace(session.timetable, name=name))

    def delete(self) -> None:
        session = self.session
        if rest := tuple(each for each in session.document.timetables if each is not session.timetable):
            session.commit(
                later("delete timetable"), replace(session.document, timetables=rest), (), max(session.index - 1, 0)
            )
