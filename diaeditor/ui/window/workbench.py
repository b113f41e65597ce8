"""The canvas and the panels, and the steps that take several of them at once."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Literal

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMainWindow, QStackedWidget, QWidget

from diaeditor._i18n import later, tr
from diaeditor._processes.heap import give_back_free_memory
from diaeditor.drawing.style import Style
from diaeditor.engine.capacity.stretch import Stretch
from diaeditor.model.train import Train
from diaeditor.operations.check import with_confirmed
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.report.assumptions import Assumption, Subject
from diaeditor.report.sentences import Narrator
from diaeditor.ui.background.live_check import LiveCheck
from diaeditor.ui.background.worker import start_thread
from diaeditor.ui.canvas.draw_tools import DrawTool, LayTool
from diaeditor.ui.canvas.magnet import Magnet
from diaeditor.ui.canvas.navigation import go_to_station, go_to_train
from diaeditor.ui.canvas.overview import OverviewStrip
from diaeditor.ui.canvas.proposal_view import PickTool
from diaeditor.ui.canvas.select_tool import SelectTool
from diaeditor.ui.canvas.tool import Tool
from diaeditor.ui.canvas.tool_name import ToolName
from diaeditor.ui.canvas.view import Canvas
from diaeditor.ui.commands.file_commands import FileCommands
from diaeditor.ui.commands.new_train_commands import lay_like_selected
from diaeditor.ui.commands.pattern_commands import make_pattern, take_all_slots, take_slots
from diaeditor.ui.commands.study_commands import StudyCommands
from diaeditor.ui.commands.timetable_commands import TimetableCommands
from diaeditor.ui.commands.train_commands import TrainCommands
from diaeditor.ui.dialogs.palette import ask_palette
from diaeditor.ui.dialogs.questions import ask_title
from diaeditor.ui.dialogs.routings import show_routings
from diaeditor.ui.panels.capacity_bar import CapacityBar
from diaeditor.ui.panels.capacity_inputs import CapacityInput, inputs_for, open_input
from diaeditor.ui.panels.findings import FindingsPanel
from diaeditor.ui.panels.page_names import CapacityTab
from diaeditor.ui.panels.print_kinds import Kind
from diaeditor.ui.panels.side_column import SideColumn
from diaeditor.ui.panels.table_list import TableList
from diaeditor.ui.panels.table_names import Tab
from diaeditor.ui.panels.tables import TablesPanel
from diaeditor.ui.session import Session
from diaeditor.ui.settings import settings
from diaeditor.ui.widgets.appearance import change_theme, current_theme
from diaeditor.ui.widgets.made_when_shown import MadeWhenShown
from diaeditor.ui.window.desk import Desk, Panels, stacked
from diaeditor.ui.window.navigator import Navigator
from diaeditor.ui.window.status_line import StatusLine
from diaeditor.ui.window.workspaces import Workspace, last_workspace

if TYPE_CHECKING:
    from diaeditor.ui.map.panel import MapPanel
    from diaeditor.ui.panels.capacity_panel import CapacityPanel
    from diaeditor.ui.panels.delay_panel import DelayPanel
    from diaeditor.ui.panels.plan_panel import PlanPanel
    from diaeditor.ui.panels.print_page import PrintPage

_REST_MS = 500  # after the last redrawing, before the memory that it needed is handed back
_EDITING_PATTERN = later("While this is on, changing a train in a slot changes that slot and all its trains.")


class Workbench(QObject):
    """All of the window that needs the model. The menus and the toolbar act on it."""

    tool_chosen = Signal(str)  # a ToolName
    editing_started = Signal()
    theme_changed = Signal()

    def __init__(self, window: QMainWindow, pages: QStackedWidget, session: Session | None) -> None:
        super().__init__(window)
        self.window, self._pages, self.session = window, pages, session or Session()

    def build(self) -> Iterator[None]:
        """It yields wherever the window may attend to the user."""
        window, session = self.window, self.session
        self.live = LiveCheck(session)
        self.canvas = Canvas(session, self.live)
        self.magnet = Magnet(self.live)

        self.trains = TrainCommands(window, session)
        self.timetables = TimetableCommands(window, session)
        self.files = FileCommands(window, self.canvas)
        self.studies = StudyCommands(self.files, self.live, self.close_proposals, self._plan_pattern, self._firm_up)
        self.tools: dict[ToolName, Tool] = {
            ToolName.SELECT: SelectTool(session, self.magnet, self.trains.properties, partial(take_slots, session)),
            ToolName.DRAW: DrawTool(session),
            ToolName.LAY_DOWN: LayTool(session, self.magnet, down_the_page=True),
            ToolName.LAY_UP: LayTool(session, self.magnet, down_the_page=False),
        }
        yield
        self.capacity_bar = CapacityBar(self.live)
        self.findings = FindingsPanel(self.canvas, self.live)
        yield
        self.tables = TablesPanel(self.canvas, self.live, self.trains)
        yield
        self._capacity_place, self._map_place = MadeWhenShown(self._make_capacity), MadeWhenShown(self._make_map)
        self._proposals: list[PlanPanel | DelayPanel] = []  # those that have been made
        self.status = StatusLine(window.statusBar(), session)
        yield
        self.overview = OverviewStrip(self.canvas, self.live)
        self._print_place = MadeWhenShown(self._make_print_page)
        self.side = SideColumn(self.findings, self.tables)
        self.table_list = TableList(self.tables)
        self.desk = Desk(
            Panels(
                bar=self.capacity_bar,
                diagram=stacked(self.canvas, self.overview, growing=0),
                side=self.side,
                map=self._map_place,
                capacity=self._capacity_place,
                table_list=self.table_list,
                tables=self.tables,
                print_page=self._print_place,
            )
        )
        self.navigator = Navigator(self.desk, self.side, self.tables, self.close_proposals)
        self._pages.addWidget(self.desk)
        self._connect_parts()
        self._set_look(Style(current_theme()))
        yield

    def shut_down(self) -> None:
        if self.editing:
            self.desk.save()
            self.side.save()
        self.side.timetable_window.hide()
        settings().sync()
        self.close_proposals()
        for panel in self._proposals:
            panel.runner.close()
        if self._capacity_place.is_made:
            self.capacity.shut_down()
        self.session.detach()
        self.live.close()
        self.files.autosave.close()

    @property
    def editing(self) -> bool:
        return self._pages.currentWidget() is self.desk

    # These panels are loaded and made on first use. Much work needs none of them.

    @cached_property
    def planner(self) -> "PlanPanel":
        from diaeditor.ui.panels.plan_panel import PlanPanel

        self._take_on(panel := PlanPanel(self.canvas, self.live))
        return panel

    @cached_property
    def delays(self) -> "DelayPanel":
        from diaeditor.ui.panels.delay_panel import DelayPanel

        self._take_on(panel := DelayPanel(self.canvas))
        return panel

    def _take_on(self, panel: "PlanPanel | DelayPanel") -> None:
        self._proposals.append(panel)
        self.side.add_proposal(panel)
        panel.closed.connect(self._stop_planning)

    def is_open(self, name: Literal["planner", "delays"]) -> bool:
        """Without making the panel to ask it."""
        return name in vars(self) and getattr(self, name).active

    @property
    def capacity(self) -> "CapacityPanel":
        return self._capacity_place.panel

    def _make_capacity(self) -> "CapacityPanel":
        from diaeditor.ui.panels.capacity_panel import CapacityPanel

        panel = CapacityPanel(self.canvas, self.live)
        panel.sections.scope_wanted.connect(self.studies.choose_scope)
        panel.sections.input_wanted.connect(self._open_input)
        panel.sections.naming_wanted.connect(partial(self.show_table, Tab.CAPACITY_SECTIONS))
        return panel

    @property
    def map(self) -> "MapPanel":
        return self._map_place.panel

    def _make_map(self) -> "MapPanel":
        from diaeditor.ui.map.panel import MapPanel

        panel = MapPanel(self.canvas, self.live)
        panel.set_look(self.canvas.look)
        panel.figure_wanted.connect(self._show_figure_of)
        return panel

    @property
    def print_page(self) -> "PrintPage":
        return self._print_place.panel

    def _make_print_page(self) -> "PrintPage":
        from diaeditor.ui.panels.print_page import PrintPage  # loads all of printing

        return PrintPage(self.files)

    def _connect_parts(self) -> None:
        session = self.session
        at_rest = QTimer(self, singleShot=True, interval=_REST_MS)
        at_rest.timeout.connect(lambda: start_thread(give_back_free_memory))
        self.canvas.picture.redrawn.connect(at_rest.start)
        session.opened.connect(self._opened)
        session.selection_changed.connect(self._show_status)
        self.canvas.pointed.connect(self.status.show_place)
        self.canvas.station_clicked.connect(self._show_station)
        self.capacity_bar.scope_wanted.connect(self.studies.choose_scope)
        self.capacity_bar.input_wanted.connect(self._open_input)
        self.capacity_bar.headline_clicked.connect(self._show_headline)
        self.capacity_bar.verdict_clicked.connect(self.navigator.show_findings)
        self.table_list.drawing_wanted.connect(partial(self.use_tool, ToolName.LAY_DOWN))
        self.desk.arranged.connect(self._put_tools_down)
        self.desk.arranged.connect(self._show_status)
        self.tables.pattern_box.setChecked(session.editing_pattern)
        self.tables.pattern_box.setToolTip(tr(_EDITING_PATTERN))
        self.tables.pattern_box.toggled.connect(self._edit_pattern)
        session.opened.connect(partial(self.tables.pattern_box.setChecked, False))
        self.findings.resolve_wanted.connect(partial(self.reschedule, True))
        self.findings.correct_wanted.connect(self._correct)
        self.findings.confirm_wanted.connect(self._confirm)

    def _opened(self) -> None:
        """A document is first seen as a diagram."""
        before = self.desk.workspace if self.editing else last_workspace()
        self._edit_in(Workspace.CAPACITY if before is Workspace.CAPACITY else Workspace.DRAFT)

    def start_editing(self) -> None:
        """With the session's document, where the last window left off."""
        self._edit_in(last_workspace())

    def _edit_in(self, workspace: Workspace) -> None:
        self.desk.switch_to(workspace)
        self._pages.setCurrentWidget(self.desk)
        self.use_tool(ToolName.SELECT)
        self.editing_started.emit()

    def finish_typing(self) -> None:
        """Enter what stands in an open cell, so that a command does not go ahead without it."""
        for page in self.tables.pages.made():
            page.table.finish_typing()

    def new(self) -> None:
        if self.files.new():
            self.desk.switch_to(Workspace.RAILWAY)
            self.show_table(Tab.STATIONS)

    def select_all(self) -> None:
        self.session.select(shape.train.key for shape in self.canvas.diagram.shapes)

    def lay_like_selected(self) -> None:
        lay_like_selected(self.session, self.use_tool)

    def make_pattern(self) -> None:
        make_pattern(self.window, self.session)

    def take_all_slots(self) -> None:
        take_all_slots(self.window, self.session)

    def show_routings(self) -> None:
        show_routings(self.window, self.session)

    def plan(self, kind: GeneratorKind) -> None:
        self._propose(self.planner, tr("Proposal"), partial(self.planner.begin, kind))
        self.session.select(())
        self.canvas.set_tool(PickTool(self.planner.form.offer_model))

    def _plan_pattern(self, interval_min: float) -> None:
        self.plan(GeneratorKind.PATTERN)
        quarter_minutes = max(math.floor(interval_min * 4), 1)  # down to the 15-second step
        self.planner.form.ask_for({self.session.train_class or "": 1}, quarter_minutes / 4)

    def reschedule(self, resolving: bool) -> None:
        self._propose(self.delays, tr("Rescheduling"), partial(self.delays.begin, resolving))
        if self.session.timetable.trains and not (resolving or self.delays.entries):
            self.delays.add_delay()

    def _propose(self, panel: QWidget, title: str, begin: Callable[[], None]) -> None:
        """While a proposal is open the canvas only pans and zooms."""
        for other in self._proposals:
            if other is not panel:
                other.finish()
        self.canvas.set_tool(Tool())
        self.desk.lead_to(Workspace.DRAFT)
        self.side.show_proposal(panel, title)
        self.desk.hold_side(True)
        begin()
        self._show_status()

    def close_proposals(self) -> None:
        for panel in self._proposals:
            panel.finish()

    def _stop_planning(self) -> None:
        self.side.end_proposal()
        self.desk.hold_side(False)
        self.use_tool(ToolName.SELECT)

    def _edit_pattern(self, on: bool) -> None:
        self.session.editing_pattern = on
        self._show_status()

    def use_tool(self, name: ToolName) -> None:
        self.close_proposals()
        self.tool_chosen.emit(name)
        self.canvas.set_tool(self.tools[name])
        if name != ToolName.SELECT:
            self.desk.switch_to(Workspace.DRAFT)
            self.session.select(())
        if self.editing:  # or it would take the keys from the start page
            self.canvas.setFocus()
        self._show_status()

    def _put_tools_down(self) -> None:
        """Only Draft shows which tool is in hand, and elsewhere a click must not lay a train unawares."""
        is_drawing = any(self.canvas.tool is tool for name, tool in self.tools.items() if name != ToolName.SELECT)
        if is_drawing and self.desk.workspace is not Workspace.DRAFT:
            self.tool_chosen.emit(ToolName.SELECT)
            self.canvas.set_tool(self.tools[ToolName.SELECT])

    def switch_to(self, workspace: Workspace) -> None:
        self.navigator.switch_to(workspace)

    def show_table(self, name: Tab) -> None:
        self.tables.open(Tab(name))

    def show_capacity(self, tab: CapacityTab = CapacityTab.SECTIONS) -> None:
        self.desk.lead_to(Workspace.CAPACITY)
        self.capacity.open(tab)

    def _show_headline(self) -> None:
        self.show_capacity()
        self.capacity.sections.go_to_headline()

    def _show_figure_of(self, link: int) -> None:
        self.show_capacity()
        self.capacity.sections.go_to_link(link)

    def _firm_up(self, stretch: Stretch) -> None:
        self._open_input(inputs_for(Narrator(self.session.document, self.session.index), stretch)[0])

    def _open_input(self, wanted: CapacityInput) -> None:
        open_input(self.tables, wanted)

    def compare_with(self, name: str | None) -> None:
        self.session.set_view(compared=name)
        if name is not None:
            self.close_proposals()
            self.navigator.show_findings()
            self.findings.setCurrentIndex(self.findings.count() - 1)

    def search(self, commands: Iterable[QAction]) -> None:
        found = ask_palette(self.window, self.session, commands)
        if isinstance(found, QAction):
            found.trigger()
        elif isinstance(found, Train):
            self.navigator.show_diagram()
            self.session.select({found.key})
            go_to_train(self.canvas, found)
            self.canvas.setFocus()  # so that the arrow keys move it
        elif found is not None:
            self.navigator.show_diagram()
            go_to_station(self.canvas, found)

    def print_diagram(self) -> None:
        if self.desk.workspace is Workspace.PRINT:
            self.print_page.print_button.click()  # the page's set-up is already on show
        else:
            self.show_printout(Kind.DIAGRAM)

    def show_printout(self, kind: Kind) -> None:
        self.print_page.choose(kind)
        self.desk.lead_to(Workspace.PRINT)
        self.print_page.setFocus()

    def edit_title(self) -> None:
        if document := ask_title(self.window, self.session.document):
            self.session.commit(later("edit title"), document)

    def set_theme(self, name: str) -> None:
        settings().setValue("theme", name)
        change_theme(self.window)
        self._set_look(replace(self.canvas.look, theme=current_theme()))
        self.theme_changed.emit()
        for page in self.tables.pages.made():
            page.table.reload()
        self.live.updated.emit()

    def _set_look(self, look: Style) -> None:
        self.canvas.set_look(look)
        if self._map_place.is_made:
            self.map.set_look(look)

    def _show_station(self, position: int) -> None:
        self.show_table(Tab.STATION_VIEW)
        self.tables.station_view.show_station(position)

    def _correct(self, assumption: Assumption) -> None:
        if assumption.subject is Subject.ROUTING:
            self.show_routings()
            return
        self.tables.open_for(assumption)

    def _confirm(self, assumption: Assumption) -> None:
        self.session.commit(later("confirm assumption"), with_confirmed(self.session.document, assumption))

    def _show_status(self) -> None:
        if not self.desk.shows_diagram:
            self.status.show_hint("", with_selection=False)
        elif self.editing and not self.session.can_draw:
            hint = tr("To draw trains, a line needs two stations and there must be a class: see the Railway menu.")
            self.status.show_hint(hint, with_selection=False)
        else:
            self.status.show_hint(self._hint(), with_selection=not self.is_open("delays"))

    def _hint(self) -> str:
        if self.is_open("delays"):
            return tr("Changed trains are drawn in colour over the plan in grey. Nothing changes until you accept.")
        if self.is_open("planner"):
            return tr("New trains are drawn in colour over the timetable in grey. Nothing changes until you accept.")
        if self.session.editing_pattern:
            return tr(_EDITING_PATTERN)
        return self.canvas.tool.hint() if self.editing else ""
