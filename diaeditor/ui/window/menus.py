"""What each menu offers, and with which keys."""

from functools import partial
from operator import methodcaller
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QApplication, QDialog, QMenu

from diaeditor import __version__
from diaeditor._i18n import LANGUAGES, language, later, tr
from diaeditor._paths import SAMPLE_FREIGHT_TABLE, SAMPLE_WORKBOOK
from diaeditor.drawing.grids import GRIDS
from diaeditor.ui.canvas.tool_name import ToolName
from diaeditor.ui.dialogs.bug_report import copy_details, keep_last_error
from diaeditor.ui.dialogs.manual.links import search_manual, show_manual
from diaeditor.ui.dialogs.manual.topics import Topic
from diaeditor.ui.panels.page_names import CAPACITY_TITLES, KINDS, CapacityTab
from diaeditor.ui.panels.print_kinds import Kind
from diaeditor.ui.panels.table_names import RAILWAY_GROUPS, TITLES, Tab
from diaeditor.ui.settings import recent_files, text_setting
from diaeditor.ui.widgets.controls import add_choice, ask, menu_text
from diaeditor.ui.window.action_book import ActionBook
from diaeditor.ui.window.context_help import belongs_to, topic_in_use
from diaeditor.ui.window.shell import Shell
from diaeditor.ui.window.start_page import SAMPLE_TITLES
from diaeditor.ui.window.workspaces import WORKSPACE_TITLES

if TYPE_CHECKING:
    from diaeditor.ui.window.workbench import Workbench

_THEMES = {"": later("As the system"), "light": later("Light"), "dark": later("Dark")}
_KEYS = later(
    "Wheel: zoom time. Shift+wheel, or the wheel over the names: zoom distance. Ctrl+wheel: both.\n"
    "Drag empty space: pan. Shift+drag there: select many. Ctrl+click: add to the selection.\n\n"
    "Drag a train: move it. With Shift it jumps to the nearest free path; with Alt nothing snaps.\n"
    "Drag a square of the selected train: move that time, and later ones if the timetable's box is ticked.\n"
    "With Shift later times always go along, with Ctrl earlier ones, and with both none.\n"
    "Left and right arrows: move by the snap step; with Shift, ten steps. Esc: give up a drag.\n\n"
    "Right-click a train at a station: stop, pass, cut short, split, extend. Right-click a conflict mark: fixes.\n"
    "Click a station's name: its tracks.\n\n"
    "Marks on the fine grids: a hook above the line is 15 s, a stroke across it 30 s, a hook below it 45 s."
)


def _set_grid(name: str | None, bench: "Workbench") -> None:
    bench.canvas.set_grid(name)


class Menus(ActionBook):
    def __init__(self, window: Shell) -> None:
        super().__init__(window)
        for title, build in (
            (tr("&File"), self._file),
            (tr("&Edit"), self._edit),
            (tr("&Train"), self._train),
            (tr("Ti&metable"), self._timetable),
            (tr("&Plan"), self._plan),
            (tr("&Delays"), self._delays),
            (tr("&Capacity"), self._capacity),
            (tr("&Railway"), self._railway),
            (tr("&View"), self._view),
            (tr("&Help"), self._help),
        ):
            build(window.menuBar().addMenu(title))
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusWindowChanged.connect(self._lend_help_key)

    def _follow_workbench(self) -> None:
        super()._follow_workbench()
        bench = self.window.workbench
        self._plan_menu.aboutToShow.connect(lambda: bench.planner.runner.warm_up())
        self._delays_menu.aboutToShow.connect(lambda: bench.delays.runner.warm_up())
        bench.tables.pattern_box.toggled.connect(self.actions["edit_pattern"].setChecked)

    def _open(self, path: Path) -> None:
        self.window.workbench.files.open(path)

    def _add_table(self, menu: QMenu, tab: Tab, *keys: str) -> None:
        self._add(menu, tab, tr(TITLES[tab]), lambda bench: bench.show_table(tab), *keys)

    def _file(self, menu: QMenu) -> None:
        def recent(inner: QMenu) -> None:
            for path in recent_files():
                inner.addAction(menu_text(str(path)), partial(self._open, path))
            if inner.isEmpty():
                inner.addAction(tr("None")).setEnabled(False)

        def others(inner: QMenu) -> None:
            from diaeditor.operations.export import FORMATS  # not needed at the launch

            files = self.window.workbench.files
            for ending, name in FORMATS.items():
                inner.addAction(f"{name} ({ending})…", partial(files.export_as, ending))
            inner.addAction(tr("Excel, stations by trains…"), partial(files.export_as, ".xlsx", True))

        self._add(menu, "new", tr("New diagram"), lambda bench: bench.new(), "Ctrl+N")
        self._add(menu, "open", tr("Open…"), lambda bench: bench.files.choose_and_open(), "Ctrl+O")
        self._add_submenu(menu, tr("Recent files"), recent)
        samples = menu.addMenu(tr("Samples"))
        for path, title in SAMPLE_TITLES.items():
            samples.addAction(tr(title), partial(self._open, path))
        samples.addSeparator()
        samples.addAction(tr("Passenger workbook to import…"), partial(self._open, SAMPLE_WORKBOOK))
        samples.addAction(tr("Freight table to import…"), partial(self._open, SAMPLE_FREIGHT_TABLE))
        self._add(menu, "import", f"{tr('Import')}…", lambda bench: bench.files.choose_and_import(), "Ctrl+I")
        menu.addSeparator()
        self._add(menu, "save", tr("Save"), lambda bench: bench.files.save(), "Ctrl+S")
        self._add(menu, "save_as", tr("Save as…"), lambda bench: bench.files.save_as(), "Ctrl+Shift+S")
        self._add(menu, "title", tr("Title…"), lambda bench: bench.edit_title())
        self._add(menu, "export", tr("Print or export the diagram…"), lambda bench: bench.print_diagram(), "Ctrl+P")
        self._add(
            menu,
            "export_timetable",
            tr("Print or export a timetable…"),
            lambda bench: bench.show_printout(Kind.WORKING_TIMETABLE),
        )
        self._add_submenu(menu, tr("Export for another program"), others, of_document=True)
        menu.addSeparator()
        self._add_plain(menu, "quit", tr("Quit"), self.window.close, "Ctrl+Q")

    def _edit(self, menu: QMenu) -> None:
        self._add(menu, "undo", tr("Undo"), lambda bench: bench.session.history.undo(), "Ctrl+Z")
        self._add(menu, "redo", tr("Redo"), lambda bench: bench.session.history.redo(), "Ctrl+Y", "Ctrl+Shift+Z")
        menu.addSeparator()
        self._add(menu, "cut", tr("Cut"), lambda bench: bench.trains.cut(), "Ctrl+X")
        self._add(menu, "copy", tr("Copy"), lambda bench: bench.trains.copy(), "Ctrl+C")
        self._add(menu, "paste", tr("Paste"), lambda bench: bench.trains.paste(), "Ctrl+V")
        self._add(menu, "delete", tr("Delete"), lambda bench: bench.trains.delete(), "Del")
        menu.addSeparator()
        self._add(menu, "all", tr("Select all"), lambda bench: bench.select_all(), "Ctrl+A")
        self._add(menu, "find", tr("Find…"), self._search, "Ctrl+F")
        self._add(menu, "palette", tr("Search commands, stations and trains…"), self._search, "Ctrl+Shift+P")

    def _train(self, menu: QMenu) -> None:
        group = QActionGroup(self)
        for name, text, key in (
            (ToolName.SELECT, tr("Select and move"), "F5"),
            (ToolName.DRAW, tr("Draw station by station"), "F6"),
            (ToolName.LAY_DOWN, tr("Lay a down train"), "F7"),
            (ToolName.LAY_UP, tr("Lay an up train"), "F8"),
        ):
            action = self._add(menu, name, text, methodcaller("use_tool", name), key)
            action.setCheckable(True)
            group.addAction(action)
        self._add(menu, "lay_like", tr("Lay a train like this one"), lambda bench: bench.lay_like_selected())
        magnet = self._add(
            menu,
            "magnet",
            tr("Snap to free paths"),
            lambda bench: setattr(bench.magnet, "enabled", magnet.isChecked()),
            "F9",
        )
        magnet.setCheckable(True)
        magnet.setChecked(True)
        menu.addSeparator()
        self._add(
            menu, "properties", tr("Number, class and days…"), lambda bench: bench.trains.properties(), "Alt+Return"
        )
        self._add(menu, "repeat", tr("Repeat…"), lambda bench: bench.trains.repeat(), "Ctrl+R")
        self._add(
            menu, "mirror", f"{tr('Mirror into the other direction')}…", lambda bench: bench.trains.mirror(), "Ctrl+M"
        )
        self._add(menu, "retime", tr("Retime to standard times"), lambda bench: bench.trains.retime())
        self._add(menu, "join", tr("Join into one train"), lambda bench: bench.trains.join(), "Ctrl+J")
        self._add(menu, "lock", tr("Lock or unlock"), lambda bench: bench.trains.lock())
        menu.addSeparator()
        self._add(menu, "link", tr("Link: turn, couple or divide"), lambda bench: bench.trains.link(), "Ctrl+L")
        self._add(menu, "link_all", tr("Link all in turn"), lambda bench: bench.trains.link_in_turn())
        self._add(menu, "unlink", tr("Unlink"), lambda bench: bench.trains.unlink())
        self._add(menu, "connect", tr("Add a connection"), lambda bench: bench.trains.connect())

    def _timetable(self, menu: QMenu) -> None:
        def others(inner: QMenu) -> None:
            bench = self.window.workbench
            session = bench.session
            for name in (None, *(each.name for each in session.document.timetables if each is not session.timetable)):
                text = tr("None") if name is None else menu_text(name) or tr("Untitled")
                add_choice(
                    inner,
                    text,
                    name == (session.compared and session.compared.name),
                    partial(bench.compare_with, name),
                )

        self._add_table(menu, Tab.TIMETABLE, "Ctrl+T")
        for tab in (Tab.STATION_VIEW, Tab.TURNAROUNDS, Tab.CONNECTIONS, Tab.WAITS):
            self._add_table(menu, tab)
        menu.addSeparator()
        self._add(menu, "add", tr("New timetable…"), lambda bench: bench.timetables.add())
        self._add(menu, "clone", tr("Copy timetable…"), lambda bench: bench.timetables.copy())
        self._add(menu, "rename", tr("Rename timetable…"), lambda bench: bench.timetables.rename())
        self._add(menu, "drop", tr("Delete timetable"), lambda bench: bench.timetables.delete())
        self._add_submenu(menu, tr("Compare with"), others, of_document=True)

    def _plan(self, menu: QMenu) -> None:
        self._plan_menu = menu
        for number, (kind, title) in enumerate(KINDS.items(), 1):
            self._add(menu, kind, f"{tr(title)}…", methodcaller("plan", kind), f"Alt+{number}")
        menu.addSeparator()
        self._add_table(menu, Tab.PATTERNS)
        self._add(
            menu, "make_pattern", tr("Make a pattern of the selected trains…"), lambda bench: bench.make_pattern()
        )
        self._add(menu, "take_slots", tr("Fill the free slots"), lambda bench: bench.take_all_slots())
        editing = self._add(
            menu, "edit_pattern", tr("Edit the pattern"), lambda bench: bench.tables.pattern_box.toggle()
        )
        editing.setCheckable(True)

    def _delays(self, menu: QMenu) -> None:
        self._delays_menu = menu
        self._add(
            menu, "reschedule", f"{tr('Delays and rescheduling')}…", lambda bench: bench.reschedule(False), "Ctrl+D"
        )
        self._add(menu, "resolve", tr("Resolve all conflicts…"), lambda bench: bench.reschedule(True))

    def _capacity(self, menu: QMenu) -> None:
        def stairs(inner: QMenu) -> None:
            canvas = self.window.workbench.canvas
            from diaeditor.ui.canvas.surface import StairsOf  # it comes with the workbench

            for mode, text in (
                (None, tr("None")),
                (StairsOf.SELECTED, tr("Of the selected trains")),
                (StairsOf.ALL, tr("Of all trains, when zoomed in")),
            ):
                add_choice(inner, text, mode == canvas.stairs_of, partial(canvas.show_stairs, mode))

        for tab, key in ((CapacityTab.SECTIONS, "Ctrl+E"), (CapacityTab.SPARE, "Ctrl+Shift+E")):
            self._add(menu, tab, tr(CAPACITY_TITLES[tab]), methodcaller("show_capacity", tab), key)
        menu.addSeparator()
        self._add(menu, "study", tr("Capacity study…"), lambda bench: bench.studies.open_study(), "Ctrl+K")
        self._add(menu, "elasticity", f"{tr('Elasticity')}…", lambda bench: bench.studies.open_elasticity())
        self._add(menu, "report", tr("Report…"), lambda bench: bench.studies.save_report())
        self._add(menu, "scope", tr("Scope…"), lambda bench: bench.studies.choose_scope())
        self._add_submenu(menu, tr("Blocking-time stairs"), stairs, of_document=True)
        menu.addSeparator()
        self._add(menu, "calculators", tr("Calculators…"), lambda bench: bench.studies.open_calculators())

    def _railway(self, menu: QMenu) -> None:
        for group in RAILWAY_GROUPS.values():
            for tab in group:
                self._add_table(menu, tab)
            menu.addSeparator()
        self._add(menu, "routings", f"{tr('Doubtful routings')}…", lambda bench: bench.show_routings())
        self._add(menu, "running", f"{tr('Running times')}…", lambda bench: bench.studies.open_running_times())
        self._add(menu, "blocks", f"{tr('Block design')}…", lambda bench: bench.studies.open_block_design())

    def _view(self, menu: QMenu) -> None:
        window = self.window

        def set_theme(name: str) -> None:
            window.workbench.set_theme(name)

        def themes(inner: QMenu) -> None:
            for name, text in _THEMES.items():
                add_choice(inner, tr(text), name == text_setting("theme"), partial(set_theme, name))

        def spacings(inner: QMenu) -> None:
            session = window.workbench.session
            for timed, text in ((False, tr("By km")), (True, tr("By running time"))):
                add_choice(
                    inner, text, timed == session.view.by_running_time, partial(session.set_view, by_running_time=timed)
                )

        self._workspaces(menu)
        menu.addSeparator()
        self._add(menu, "fit", tr("Show everything"), lambda bench: bench.canvas.fit(), "Ctrl+0")
        self._add(menu, "in", tr("Zoom in on time"), lambda bench: bench.canvas.zoom(0.7, 1), "Ctrl++", "Ctrl+=")
        self._add(menu, "out", tr("Zoom out on time"), lambda bench: bench.canvas.zoom(1 / 0.7, 1), "Ctrl+-")
        self._add(menu, "taller", tr("Zoom in on distance"), lambda bench: bench.canvas.zoom(1, 0.7), "Ctrl+]")
        self._add(menu, "flatter", tr("Zoom out on distance"), lambda bench: bench.canvas.zoom(1, 1 / 0.7), "Ctrl+[")
        grids = menu.addMenu(tr("Grid"))
        for number, (name, grid) in enumerate(GRIDS.items(), 1):
            self._add(grids, name, tr(grid.label), partial(_set_grid, name), f"Ctrl+{number}")
        self._add(grids, "auto", tr("Grid follows zoom"), partial(_set_grid, None), "Ctrl+5")
        self._add_submenu(menu, tr("Space stations"), spacings, of_document=True)
        legend = self._add(
            menu, "legend", tr("Legend"), lambda bench: bench.canvas.show_legend(legend.isChecked()), "Ctrl+G"
        )
        legend.setCheckable(True)
        self.corridor_menu = menu.addMenu(tr("Corridor"))
        menu.addSeparator()
        self._panels(menu)
        menu.addSeparator()
        self._add_submenu(menu, tr("Theme"), themes)
        languages = menu.addMenu("언어 / Language")
        for code, name in LANGUAGES.items():
            add_choice(languages, name, code == language(), partial(window.language_wanted.emit, code))

    def _workspaces(self, menu: QMenu) -> None:
        group = QActionGroup(self)
        for number, (workspace, title) in enumerate(WORKSPACE_TITLES.items(), 1):
            text, switch = tr("{name} workspace", name=tr(title)), methodcaller("switch_to", workspace)
            action = self._add_switch(menu, f"{workspace}_workspace", text, switch, f"Ctrl+F{number}")
            action.setIconText(tr(title))
            group.addAction(action)
        self._add(menu, "back", tr("Back"), lambda bench: bench.navigator.go_back(), "Alt+Left")

    def _panels(self, menu: QMenu) -> None:
        panels = menu.addMenu(tr("Panels"))
        self._add_switch(panels, "findings", tr("Findings"), lambda bench: bench.navigator.toggle_findings(), "F3")
        self._add_switch(panels, "tables", tr("Tables"), lambda bench: bench.navigator.toggle_tables(), "F4")
        self._add_switch(
            panels, "capacity", tr("Capacity"), lambda bench: bench.navigator.toggle_capacity(), "Shift+F4"
        )
        self._add_switch(menu, "map", tr("Map"), lambda bench: bench.navigator.toggle_map(), "F12")
        self._add_switch(
            menu, "detach", tr("Timetable in a window of its own"), lambda bench: bench.side.toggle_timetable_window()
        )
        self._add(menu, "reset_layout", tr("Reset the layout"), lambda bench: bench.navigator.reset_layout())

    def _help(self, menu: QMenu) -> None:
        about = tr("diaeditor {version}, a train-diagram editor. MIT licence.", version=__version__)
        self._add_plain(menu, "manual", tr("Help for what is in use"), self._show_help, "F1")
        self._add_plain(menu, "tutorial", tr("Tutorial"), partial(show_manual, Topic.TUTORIAL))
        self._add_plain(menu, "contents", tr("Manual"), partial(show_manual, Topic.CONTENTS))
        self._add_plain(menu, "search_manual", tr("Search the manual"), search_manual)
        menu.addSeparator()
        self._add_plain(menu, "keys", tr("Mouse and keys"), lambda: ask(self.window, tr(_KEYS), icon=None), "Shift+F1")
        keep_last_error()
        self._add_plain(menu, "bug_report", tr("Copy details for a bug report"), partial(copy_details, self.window))
        self._add_plain(menu, "about", tr("About diaeditor"), lambda: ask(self.window, about, icon=None))

    def _show_help(self) -> None:
        show_manual(topic_in_use(self.window))

    def _lend_help_key(self) -> None:
        """A dialog does not hear the window's keys, so each is given F1 as it comes to the front."""
        front = QApplication.activeWindow()
        if isinstance(front, QDialog) and belongs_to(front, self.window):
            front.addAction(self.actions["manual"])
