"""The window's actions by name: how one is made, when it can be used, and when it is ticked."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from diaeditor._i18n import tr
from diaeditor.drawing.grids import GRIDS
from diaeditor.ui.canvas.tool_name import ToolName
from diaeditor.ui.widgets.controls import tip
from diaeditor.ui.window.shell import Shell
from diaeditor.ui.window.workspaces import Workspace

if TYPE_CHECKING:
    from diaeditor.ui.window.workbench import Workbench

Command = Callable[["Workbench"], object]

# Actions that need no open document; and those that need a selected train, exactly two, or a pattern.
_ALWAYS = {
    *("new", "open", "import", "palette", "quit", "calculators"),
    *("manual", "tutorial", "contents", "search_manual", "keys", "bug_report", "about"),
}
_NEED_ONE = {
    "lay_like",
    "cut",
    "copy",
    "delete",
    "properties",
    "repeat",
    "mirror",
    "retime",
    "unlink",
    "make_pattern",
    "lock",
}
_NEED_TWO = {"join", "link", "connect"}
_NEED_PATTERN = {"take_slots", "edit_pattern"}
# Actions whose effect is seen on the diagram, so they bring it back where the page to print has taken its place.
_NEED_DIAGRAM = {
    *_NEED_ONE,
    *_NEED_TWO,
    *GRIDS,
    *("paste", "all", "link_all", "take_slots", ToolName.SELECT, "fit", "in", "out", "taller", "flatter", "auto"),
    "legend",
}


class ActionBook(QObject):
    """`Menus` fills it before there is a workbench, so each command is handed that only when it runs."""

    def __init__(self, window: Shell) -> None:
        super().__init__(window)
        self.window = window
        self.actions: dict[str, QAction] = {}
        self._refills: list[Callable[[], None]] = []
        self._document_menus: list[QMenu] = []
        window.became_ready.connect(self._follow_workbench)

    def _follow_workbench(self) -> None:
        bench = self.window.workbench
        for signal in (bench.session.selection_changed, bench.session.history.indexChanged, bench.editing_started):
            signal.connect(self.refresh)
        for signal in (bench.desk.arranged, bench.side.currentChanged, bench.side.timetable_moved):
            signal.connect(self._tick_panels)
        bench.tool_chosen.connect(self._tick)
        self.refresh()

    def _tick(self, name: str) -> None:
        self.actions[name].setChecked(True)

    def _tick_panels(self) -> None:
        bench = self.window.workbench
        desk = bench.desk
        for name, is_on in (
            (f"{desk.workspace}_workspace", True),
            ("findings", desk.shows_side and bench.side.table is None),
            ("tables", bench.navigator.shows_table),
            ("capacity", desk.workspace is Workspace.CAPACITY),
            ("map", desk.current.map_open),
            ("detach", bench.side.is_timetable_detached),
        ):
            self.actions[name].setChecked(is_on)
        self.actions["back"].setEnabled(desk.way_back is not None)

    def commands(self) -> list[QAction]:
        """All that the menus and their submenus offer now."""
        for refill in self._refills:
            refill()
        searches = (self.actions["find"], self.actions["palette"])
        return [each for each in _commands_in(self.window.menuBar()) if each not in searches]

    def _search(self, bench: "Workbench") -> None:
        bench.search(self.commands())

    def refresh(self) -> None:
        bench = self.window.workbench
        session, history = bench.session, bench.session.history
        possible = {
            "undo": history.canUndo(),
            "redo": history.canRedo(),
            "back": bench.desk.way_back is not None,
            "drop": len(session.document.timetables) > 1,
            **dict.fromkeys(_NEED_ONE, bool(session.selection)),
            **dict.fromkeys(_NEED_TWO, len(session.selection) == 2),
            **dict.fromkeys(_NEED_PATTERN, bool(session.timetable.patterns)),
        }
        for name, action in self.actions.items():
            action.setEnabled(name in _ALWAYS or (bench.editing and possible.get(name, True)))
        for menu in self._document_menus:
            menu.menuAction().setEnabled(bench.editing)
        self.actions["undo"].setText(
            tr("Undo: {what}", what=tr(history.undoText())) if history.canUndo() else tr("Undo")
        )
        self.actions["redo"].setText(
            tr("Redo: {what}", what=tr(history.redoText())) if history.canRedo() else tr("Redo")
        )

    def _add(self, menu: QMenu, name: str, text: str, run: Command, *keys: str) -> QAction:
        def on_workbench() -> None:
            if name in _NEED_DIAGRAM:
                self.window.workbench.navigator.show_diagram()
            run(self.window.workbench)

        return self._add_plain(menu, name, text, on_workbench, *keys)

    def _add_plain(self, menu: QMenu, name: str, text: str, run: Callable[[], object], *keys: str) -> QAction:
        """An action that does not wait for the workbench."""
        action = self.actions[name] = menu.addAction(text)
        action.setEnabled(name in _ALWAYS)
        action.setShortcuts([QKeySequence(key) for key in keys])
        action.setToolTip(tip(f"{text} ({keys[0]})" if keys else text))
        action.triggered.connect(self.window.finish_typing)
        action.triggered.connect(lambda: run())
        return action

    def _add_switch(self, menu: QMenu, name: str, text: str, run: Command, *keys: str) -> QAction:
        """Its tick follows the window, whatever the click made of it."""
        action = self._add(menu, name, text, run, *keys)
        action.setCheckable(True)
        action.triggered.connect(self._tick_panels)
        return action

    def _add_submenu(self, menu: QMenu, title: str, fill: Callable[[QMenu], None], of_document: bool = False) -> None:
        """It is filled as it opens. One `of_document` needs an open document; any other is filled now too."""
        inner = menu.addMenu(title)

        def refill() -> None:
            inner.clear()
            fill(inner)

        inner.aboutToShow.connect(refill)
        self._refills.append(refill)
        if of_document:
            inner.menuAction().setEnabled(False)
            self._document_menus.append(inner)
        else:
            refill()


def _commands_in(menu: QWidget) -> Iterator[QAction]:
    submenus = {each.menuAction(): each for each in menu.window().findChildren(QMenu)}
    for action in menu.actions():
        if action in submenus:
            if action.isEnabled():
                yield from _commands_in(submenus[action])
        elif not action.isSeparator():
            yield action
