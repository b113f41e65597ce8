"""F1: which topic of the manual explains the panel, table, workspace or dialog in use."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QApplication, QDialog, QTabWidget, QWidget

from diaeditor._i18n import tr
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.ui.dialogs.manual.topics import Topic
from diaeditor.ui.panels.table_names import TIMETABLE_TABS, Tab
from diaeditor.ui.window.shell import Shell
from diaeditor.ui.window.workspaces import Workspace

if TYPE_CHECKING:
    from diaeditor.ui.window.workbench import Workbench

# Panels and dialogs go by their class's name, so that none is loaded for this. The innermost one with the focus counts.
OF_CLASS = {
    "StartPage": Topic.TUTORIAL,
    "OverviewStrip": Topic.MOVING_ABOUT,
    "MapPanel": Topic.MAP,
    "FindingsPanel": Topic.CONFLICTS,
    "AssumptionsPage": Topic.ASSUMPTIONS,
    "PlanPanel": Topic.GENERATING,
    "DelayPanel": Topic.DELAYS,
    "CapacityBar": Topic.QUOTING_CAPACITY,
    "CapacityPanel": Topic.QUOTING_CAPACITY,
    "SectionsPage": Topic.QUOTING_CAPACITY,
    "SparePage": Topic.SPARE_PATHS,
    "PrintPage": Topic.PRINTING,
    "PageForm": Topic.SHEET_SETTINGS,
    "PresetRow": Topic.PRESETS,
    "ImportDialog": Topic.OPENING,
    "SheetPage": Topic.IMPORT_PREVIEW,
    "ProfileBar": Topic.PROFILES,
    "RoutingsDialog": Topic.ROUTING,
    "BetweenDialog": Topic.CORRIDORS,
    "Palette": Topic.SEARCH,
    "StudyDialog": Topic.STUDY,
    "AdvicePage": Topic.STUDY,
    "WhatIfPage": Topic.IMPROVEMENTS,
    "WorksheetPage": Topic.WORKSHEET,
    "CalculatorsDialog": Topic.CALCULATORS,
    "ElasticityDialog": Topic.ELASTICITY,
    "RunningTimesDialog": Topic.RUNNING_TIMES,
    "BlockDesignDialog": Topic.BLOCK_DESIGN,
}
# The small dialogs are all a `Form`, and go by their English title.
OF_FORM = {
    "Title": Topic.SHEETS,
    "Train properties": Topic.CHANGING_TRAINS,
    "Repeat": Topic.DRAWING_TRAINS,
    "Mirror into the other direction": Topic.MIRROR,
    "Make a pattern": Topic.PATTERNS,
    "Running times from a speed": Topic.STANDARD_TIMES,
    "Capacity": Topic.QUOTING_A_PEAK,
    "A late train": Topic.LATE_TRAIN,
    "A slow order": Topic.RESTRICTIONS,
    "A blocked section": Topic.RESTRICTIONS,
    "Suggest connections": Topic.WAITING_FOR_CONNECTIONS,
    "Save as a corridor": Topic.CORRIDORS,
    "Rename the corridor": Topic.CORRIDORS,
}
OF_TABLE = {
    Tab.TIMETABLE: Topic.TIMETABLE,
    Tab.STATION_VIEW: Topic.STATION_VIEW,
    Tab.TURNAROUNDS: Topic.TURNAROUNDS,
    Tab.CONNECTIONS: Topic.WAITING_FOR_CONNECTIONS,
    Tab.WAITS: Topic.WAITING_FOR_CONNECTIONS,
    Tab.PATTERNS: Topic.PATTERNS,
    Tab.FACTS: Topic.ASSUMPTIONS,
    Tab.STATIONS: Topic.ENTERING_THE_LINE,
    Tab.TRACKS: Topic.STATION_TRACKS,
    Tab.CROSSING_MOVES: Topic.CROSSING_MOVES,
    Tab.LINES: Topic.ENTERING_THE_LINE,
    Tab.LINE_DATA: Topic.RUNNING_DATA,
    Tab.MAINTENANCE: Topic.MAINTENANCE,
    Tab.CAPACITY_SECTIONS: Topic.STRETCHES,
    Tab.CLASSES: Topic.ENTERING_THE_LINE,
    Tab.TIMES: Topic.STANDARD_TIMES,
    Tab.STOCK: Topic.RUNNING_DATA,
    Tab.RULES: Topic.RULES,
}
OF_GENERATOR = {
    GeneratorKind.NET: Topic.NET_DIAGRAM,
    GeneratorKind.PARALLEL: Topic.PARALLEL_DIAGRAM,
    GeneratorKind.PATTERN: Topic.STANDARD_PATTERN,
    GeneratorKind.PATH: Topic.ONE_MORE_TRAIN,
    GeneratorKind.FILL: Topic.FILLING,
}
# The Railway workspace has the topic of the table that it shows.
OF_WORKSPACE = {
    Workspace.DRAFT: Topic.EDITING,
    Workspace.CAPACITY: Topic.QUOTING_CAPACITY,
    Workspace.PRINT: Topic.PRINTING,
}


def topic_in_use(window: Shell) -> Topic:
    """A dialog with no topic, such as a message, has that of whatever was in use before it."""
    bench = window.workbench if window.is_ready and window.workbench.editing else None
    for widget in _from_focus_outwards(window):
        if topic := (bench and _topic_by_state(bench, widget)) or _topic_by_name(widget):
            return topic
    return _topic_of_workspace(bench) if bench else Topic.TUTORIAL


def _from_focus_outwards(window: QWidget) -> Iterator[QWidget]:
    active = QApplication.activeModalWidget() or QApplication.activeWindow()
    top: QWidget | None = active if active and active.isVisible() and belongs_to(active, window) else window
    while top:
        focus = top.focusWidget()
        widget: QWidget | None = _page_on_show(focus) if focus and focus.isVisible() else top
        while widget and widget is not top:
            yield widget
            widget = widget.parentWidget()
        yield top
        opener = top.parentWidget()
        top = opener.window() if opener else None


def _page_on_show(focus: QWidget) -> QWidget:
    """A click on a tab leaves the focus on the row of tabs, but it is the tab's page that the user means."""
    tabs = focus.parentWidget()
    if not isinstance(tabs, QTabWidget):
        return focus
    page: QWidget = tabs
    while inner := _only_part_on_show(page):
        page = inner
    return page


def _only_part_on_show(holder: QWidget) -> QWidget | None:
    if isinstance(holder, QTabWidget):
        return holder.currentWidget()
    parts = [each for each in holder.children() if isinstance(each, QWidget) and each.isVisible()]
    return parts[0] if len(parts) == 1 else None


def belongs_to(widget: QWidget, window: QWidget) -> bool:
    """Unlike `isAncestorOf`, it looks beyond the widget's own window."""
    parent = widget.parentWidget()
    return widget is window or (parent is not None and belongs_to(parent, window))


def _topic_by_name(widget: QWidget) -> Topic | None:
    if topic := OF_CLASS.get(type(widget).__name__):
        return topic
    if isinstance(widget, QDialog):
        return next((topic for title, topic in OF_FORM.items() if tr(title) == widget.windowTitle()), None)
    return None


def _topic_by_state(bench: "Workbench", widget: QWidget) -> Topic | None:
    """For the panels that show several things in turn."""
    if widget is bench.findings.meetings.parentWidget():
        return Topic.MEETS
    if widget is bench.findings.differences.parentWidget():
        return Topic.COMPARING
    if type(widget).__name__ in ("PlanPanel", "DelayPanel"):
        return _topic_of_proposal(bench)
    return next((OF_TABLE[tab] for tab in TIMETABLE_TABS if widget is bench.tables.page(tab)), None)


def _topic_of_proposal(bench: "Workbench") -> Topic | None:
    if bench.is_open("planner"):
        return OF_GENERATOR[bench.planner.form.kind]
    if bench.is_open("delays"):
        return Topic.RESOLVING if bench.delays.resolving else Topic.DELAYS
    return None


def _topic_of_workspace(bench: "Workbench") -> Topic:
    workspace = bench.desk.workspace
    if workspace is Workspace.RAILWAY:
        return OF_TABLE[bench.tables.railway_tab]
    return (workspace is Workspace.DRAFT and _topic_of_proposal(bench)) or OF_WORKSPACE[workspace]
