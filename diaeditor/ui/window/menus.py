"""What each menu offers, and with which keys."""

from functools import partial

from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QMenu

from diaeditor import __version__
from diaeditor._i18n import LANGUAGES, language, later, tr
from diaeditor.drawing.grids import GRIDS
from diaeditor.ui.canvas.surface import StairsOf
from diaeditor.ui.canvas.tool_name import ToolName
from diaeditor.ui.commands import timetable_commands
from diaeditor.ui.commands.new_train_commands import lay_like_selected
from diaeditor.ui.commands.pattern_commands import make_pattern, take_all_slots
from diaeditor.ui.dialogs.bug_report import copy_details, keep_last_error
from diaeditor.ui.dialogs.manual import show_manual
from diaeditor.ui.dialogs.routings import show_routings
from diaeditor.ui.panels.page_names import CAPACITY_TITLES, KINDS, CapacityTab
from diaeditor.ui.panels.print_kinds import Kind
from diaeditor.ui.panels.table_names import RAILWAY_GROUPS, TITLES, Tab
from diaeditor.ui.settings import recent_files, text_setting
from diaeditor.ui.widgets.controls import add_choice, ask, menu_text
from diaeditor.ui.window.action_book import ActionBook
from diaeditor.ui.window.start_page import SAMPLE_TITLES
from diaeditor.ui.window.workbench import Workbench
from diaeditor.ui.window.workspaces import WORKSPACE_TITLES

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


class Menus(ActionBook):
    def __init__(self, window: Workbench) -> None:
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

    def _add_table(self, menu: QMenu, tab: Tab, *keys: str) -> None:
        self._add(menu, tab, tr(TITLES[tab]), partial(self.window.show_table, tab), *keys)

    def _file(self, menu: QMenu) -> None:
        files = self.window.files

        def recent(inner: QMenu) -> None:
            for path in recent_files():
                inner.addAction(menu_text(str(path)), partial(files.open, path))
            if inner.isEmpty():
                inner.addAction(tr("None")).setEnabled(False)

        def others(inner: QMenu) -> None:
            from diaeditor.operations.export import FORMATS  # not needed at the launch

            for ending, name in FORMATS.items():
                inner.addAction(f"{name} ({ending})…", partial(files.export_as, ending))
            inner.addAction(tr("Excel, stations by trains…"), partial(files.export_as, ".xlsx", True))

        self._add(menu, "new", tr("New diagram"), self.window.new, "Ctrl+N")
        self._add(menu, "open", tr("Open…"), files.choose_and_open, "Ctrl+O")
        self._add_submenu(menu, tr("Recent files"), recent)
        samples = menu.addMenu(tr("Samples"))
        for path, title in SAMPLE_TITLES.items():
            samples.addAction(tr(title), partial(files.open, path))
        self._add(menu, "import", f"{tr('Import')}…", files.choose_and_import, "Ctrl+I")
        menu.addSeparator()
        self._add(menu, "save", tr("Save"), files.save, "Ctrl+S")
        self._add(menu, "save_as", tr("Save as…"), files.save_as, "Ctrl+Shift+S")
        self._add(menu, "title", tr("Title…"), self.window.edit_title)
        self._add(menu, "export", tr("Print or export the diagram…"), self.window.print_diagram, "Ctrl+P")
        timetables = partial(self.window.show_printout, Kind.WORKING_TIMETABLE)
        self._add(menu, "export_timetable", tr("Print or export a timetable…"), timetables)
        self._add_submenu(menu, tr("Export for another program"), others, lazily=True)
        menu.addSeparator()
        self._add(menu, "quit", tr("Quit"), self.window.close, "Ctrl+Q")

    def _edit(self, menu: QMenu) -> None:
        trains, session = self.window.trains, self.session
        self._add(menu, "undo", tr("Undo"), session.history.undo, "Ctrl+Z")
        self._add(menu, "redo", tr("Redo"), session.history.redo, "Ctrl+Y", "Ctrl+Shift+Z")
        menu.addSeparator()
        self._add(menu, "cut", tr("Cut"), trains.cut, "Ctrl+X")
        self._add(menu, "copy", tr("Copy"), trains.copy, "Ctrl+C")
        self._add(menu, "paste", tr("Paste"), trains.paste, "Ctrl+V")
        self._add(menu, "delete", tr("Delete"), trains.delete, "Del")
        menu.addSeparator()
        self._add(
            menu,
            "all",
            tr("Select all"),
            lambda: session.select(s.train.key for s in self.window.canvas.diagram.shapes),
            "Ctrl+A",
        )
        self._add(menu, "find", tr("Find…"), self._search, "Ctrl+F")
        self._add(menu, "palette", tr("Search commands, stations and trains…"), self._search, "Ctrl+Shift+P")

    def _train(self, menu: QMenu) -> None:
        window, trains, group = self.window, self.window.trains, QActionGroup(self)
        for name, text, key in (
            (ToolName.SELECT, tr("Select and move"), "F5"),
            (ToolName.DRAW, tr("Draw station by station"), "F6"),
            (ToolName.LAY_DOWN, tr("Lay a down train"), "F7"),
            (ToolName.LAY_UP, tr("Lay an up train"), "F8"),
        ):
            action = self._add(menu, name, text, partial(window.use_tool, name), key)
            action.setCheckable(True)
            group.addAction(action)
        like = partial(lay_like_selected, window.session, window.use_tool)
        self._add(menu, "lay_like", tr("Lay a train like this one"), like)
        magnet = self._add(
            menu,
            "magnet",
            tr("Snap to free paths"),
            lambda: setattr(window.magnet, "enabled", magnet.isChecked()),
            "F9",
        )
        magnet.setCheckable(True)
        magnet.setChecked(window.magnet.enabled)
        menu.addSeparator()
        self._add(menu, "properties", tr("Number, class and days…"), trains.properties, "Alt+Return")
        self._add(menu, "repeat", tr("Repeat…"), trains.repeat, "Ctrl+R")
        self._add(menu, "mirror", f"{tr('Mirror into the other direction')}…", trains.mirror, "Ctrl+M")
        self._add(menu, "retime", tr("Retime to standard times"), trains.retime)
        self._add(menu, "join", tr("Join into one train"), trains.join, "Ctrl+J")
        self._add(menu, "lock", tr("Lock or unlock"), trains.lock)
        menu.addSeparator()
        self._add(menu, "link", tr("Link: turn, couple or divide"), trains.link, "Ctrl+L")
        self._add(menu, "link_all", tr("Link all in turn"), trains.link_in_turn)
        self._add(menu, "unlink", tr("Unlink"), trains.unlink)
        self._add(menu, "connect", tr("Add a connection"), trains.connect)

    def _timetable(self, menu: QMenu) -> None:
        window, session = self.window, self.session

        def others(inner: QMenu) -> None:
            for name in (None, *(each.name for each in session.document.timetables if each is not session.timetable)):
                text = tr("None") if name is None else menu_text(name) or tr("Untitled")
                add_choice(
                    inner,
                    text,
                    name == (session.compared and session.compared.name),
                    partial(window.compare_with, name),
                )

        self._add_table(menu, Tab.TIMETABLE, "Ctrl+T")
        for tab in (Tab.STATION_VIEW, Tab.TURNAROUNDS, Tab.CONNECTIONS, Tab.WAITS):
            self._add_table(menu, tab)
        menu.addSeparator()
        self._add(menu, "add", tr("New timetable…"), partial(timetable_commands.add_timetable, window, session, False))
        self._add(
            menu, "clone", tr("Copy timetable…"), partial(timetable_commands.add_timetable, window, session, True)
        )
        self._add(
            menu, "rename", tr("Rename timetable…"), partial(timetable_commands.rename_timetable, window, session)
        )
        self._add(menu, "drop", tr("Delete timetable"), partial(timetable_commands.delete_timetable, session))
        self._add_submenu(menu, tr("Compare with"), others)

    def _plan(self, menu: QMenu) -> None:
        window, session = self.window, self.session
        menu.aboutToShow.connect(window.planner.runner.warm_up)
        for number, (kind, title) in enumerate(KINDS.items(), 1):
            self._add(menu, kind, f"{tr(title)}…", partial(window.plan, kind), f"Alt+{number}")
        menu.addSeparator()
        self._add_table(menu, Tab.PATTERNS)
        self._add(
            menu, "make_pattern", tr("Make a pattern of the selected trains…"), partial(make_pattern, window, session)
        )
        self._add(menu, "take_slots", tr("Fill the free slots"), partial(take_all_slots, window, session))
        box = window.tables.pattern_box
        editing = self._add(menu, "edit_pattern", tr("Edit the pattern"), box.toggle)
        editing.setCheckable(True)
        box.toggled.connect(editing.setChecked)
        box.setToolTip(tr("While this is on, changing a train in a slot changes that slot and all its trains."))

    def _delays(self, menu: QMenu) -> None:
        window = self.window
        menu.aboutToShow.connect(window.delays.runner.warm_up)
        self._add(menu, "reschedule", f"{tr('Delays and rescheduling')}…", partial(window.reschedule, False), "Ctrl+D")
        self._add(menu, "resolve", tr("Resolve all conflicts…"), partial(window.reschedule, True))

    def _capacity(self, menu: QMenu) -> None:
        window, canvas = self.window, self.window.canvas

        def stairs(inner: QMenu) -> None:
            for mode, text in (
                (None, tr("None")),
                (StairsOf.SELECTED, tr("Of the selected trains")),
                (StairsOf.ALL, tr("Of all trains, when zoomed in")),
            ):
                add_choice(inner, text, mode == canvas.stairs_of, partial(canvas.show_stairs, mode))

        for tab, key in ((CapacityTab.SECTIONS, "Ctrl+E"), (CapacityTab.SPARE, "Ctrl+Shift+E")):
            self._add(menu, tab, tr(CAPACITY_TITLES[tab]), partial(window.show_capacity, tab), key)
        menu.addSeparator()
        self._add(menu, "study", tr("Capacity study…"), window.studies.open_study, "Ctrl+K")
        self._add(menu, "elasticity", f"{tr('Elasticity')}…", window.studies.open_elasticity)
        self._add(menu, "report", tr("Report…"), window.studies.save_report)
        self._add(menu, "scope", tr("Scope…"), window.studies.choose_scope)
        self._add_submenu(menu, tr("Blocking-time stairs"), stairs)
        menu.addSeparator()
        self._add(menu, "calculators", tr("Calculators…"), window.studies.open_calculators)

    def _railway(self, menu: QMenu) -> None:
        for group in RAILWAY_GROUPS.values():
            for tab in group:
                self._add_table(menu, tab)
            menu.addSeparator()
        self._add(menu, "routings", f"{tr('Doubtful routings')}…", partial(show_routings, self.window, self.session))
        self._add(menu, "running", f"{tr('Running times')}…", self.window.studies.open_running_times)
        self._add(menu, "blocks", f"{tr('Block design')}…", self.window.studies.open_block_design)

    def _view(self, menu: QMenu) -> None:
        window, canvas, session = self.window, self.window.canvas, self.session

        def themes(inner: QMenu) -> None:
            for name, text in _THEMES.items():
                add_choice(inner, tr(text), name == text_setting("theme"), partial(window.set_theme, name))

        def spacings(inner: QMenu) -> None:
            for timed, text in ((False, tr("By km")), (True, tr("By running time"))):
                add_choice(
                    inner, text, timed == session.view.by_running_time, partial(session.set_view, by_running_time=timed)
                )

        self._workspaces(menu)
        menu.addSeparator()
        self._add(menu, "fit", tr("Show everything"), canvas.fit, "Ctrl+0")
        self._add(menu, "in", tr("Zoom in on time"), partial(canvas.zoom, 0.7, 1), "Ctrl++", "Ctrl+=")
        self._add(menu, "out", tr("Zoom out on time"), partial(canvas.zoom, 1 / 0.7, 1), "Ctrl+-")
        self._add(menu, "taller", tr("Zoom in on distance"), partial(canvas.zoom, 1, 0.7), "Ctrl+]")
        self._add(menu, "flatter", tr("Zoom out on distance"), partial(canvas.zoom, 1, 1 / 0.7), "Ctrl+[")
        grids = menu.addMenu(tr("Grid"))
        for number, (name, grid) in enumerate(GRIDS.items(), 1):
            self._add(grids, name, tr(grid.label), partial(canvas.set_grid, name), f"Ctrl+{number}")
        self._add(grids, "auto", tr("Grid follows zoom"), partial(canvas.set_grid, None), "Ctrl+5")
        self._add_submenu(menu, tr("Space stations"), spacings)
        legend = self._add(menu, "legend", tr("Legend"), lambda: canvas.show_legend(legend.isChecked()), "Ctrl+G")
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
        window, group = self.window, QActionGroup(self)
        for number, (workspace, title) in enumerate(WORKSPACE_TITLES.items(), 1):
            text, switch = tr("{name} workspace", name=tr(title)), partial(window.switch_to, workspace)
            action = self._add_switch(menu, f"{workspace}_workspace", text, switch, f"Ctrl+F{number}")
            action.setIconText(tr(title))
            group.addAction(action)
        self._add(menu, "back", tr("Back"), window.navigator.go_back, "Alt+Left")

    def _panels(self, menu: QMenu) -> None:
        window = self.window
        panels = menu.addMenu(tr("Panels"))
        self._add_switch(panels, "findings", tr("Findings"), window.navigator.toggle_findings, "F3")
        self._add_switch(panels, "tables", tr("Tables"), window.navigator.toggle_tables, "F4")
        self._add_switch(panels, "capacity", tr("Capacity"), window.navigator.toggle_capacity, "Shift+F4")
        self._add_switch(menu, "map", tr("Map"), window.navigator.toggle_map, "F12")
        self._add_switch(menu, "detach", tr("Timetable in a window of its own"), window.side.toggle_timetable_window)
        self._add(menu, "reset_layout", tr("Reset the layout"), window.navigator.reset_layout)

    def _help(self, menu: QMenu) -> None:
        about = tr("diaeditor {version}, a train-diagram editor. MIT licence.", version=__version__)
        self._add(menu, "manual", tr("Manual"), partial(show_manual, self.window), "F1")
        self._add(menu, "keys", tr("Mouse and keys"), lambda: ask(self.window, tr(_KEYS), icon=None), "Shift+F1")
        keep_last_error()
        self._add(menu, "bug_report", tr("Copy details for a bug report"), partial(copy_details, self.window))
        self._add(menu, "about", tr("About diaeditor"), lambda: ask(self.window, about, icon=None))
