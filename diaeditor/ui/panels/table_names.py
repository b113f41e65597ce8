"""Which tables there are, where each belongs, and which of them wait until they are needed."""

from collections.abc import Callable
from enum import StrEnum
from typing import TYPE_CHECKING

from diaeditor._i18n import later

if TYPE_CHECKING:  # the menus name the tables before the model is loaded
    from diaeditor.ui.session import Session


class Tab(StrEnum):
    TIMETABLE = "timetable"
    STATION_VIEW = "station"
    TURNAROUNDS = "turnarounds"
    CONNECTIONS = "connections"
    WAITS = "waits"
    PATTERNS = "patterns"
    FACTS = "facts"
    STATIONS = "stations"
    TRACKS = "tracks"
    CROSSING_MOVES = "crossing_moves"
    LINES = "lines"
    LINE_DATA = "line_data"
    MAINTENANCE = "maintenance"
    CAPACITY_SECTIONS = "capacity_sections"
    CLASSES = "classes"
    TIMES = "times"
    STOCK = "stock"
    RULES = "rules"


TITLES = {
    Tab.TIMETABLE: later("Timetable"),
    Tab.STATION_VIEW: later("Station view"),
    Tab.TURNAROUNDS: later("Turnarounds"),
    Tab.CONNECTIONS: later("Connections"),
    Tab.WAITS: later("Connection waits"),
    Tab.PATTERNS: later("Patterns"),
    Tab.FACTS: later("Assumptions"),
    Tab.STATIONS: later("Stations"),
    Tab.TRACKS: later("Station tracks"),
    Tab.CROSSING_MOVES: later("Crossing moves"),
    Tab.LINES: later("Lines"),
    Tab.LINE_DATA: later("Line data"),
    Tab.MAINTENANCE: later("Maintenance"),
    Tab.CAPACITY_SECTIONS: later("Capacity sections"),
    Tab.CLASSES: later("Classes"),
    Tab.TIMES: later("Stops and times"),
    Tab.STOCK: later("Rolling stock"),
    Tab.RULES: later("Rules"),
}
# Beside the diagram, while drafting.
TIMETABLE_TABS = (Tab.TIMETABLE, Tab.STATION_VIEW, Tab.TURNAROUNDS, Tab.CONNECTIONS, Tab.WAITS, Tab.PATTERNS)
# In the Railway workspace, under these headings.
RAILWAY_GROUPS = {
    later("Infrastructure"): (
        Tab.STATIONS,
        Tab.LINES,
        Tab.TRACKS,
        Tab.CROSSING_MOVES,
        Tab.LINE_DATA,
        Tab.MAINTENANCE,
        Tab.CAPACITY_SECTIONS,
    ),
    later("Trains"): (Tab.CLASSES, Tab.TIMES, Tab.STOCK),
    later("What results rest on"): (Tab.RULES, Tab.FACTS),
}
RAILWAY_TABS = tuple(tab for group in RAILWAY_GROUPS.values() for tab in group)
# The specialist tables, each with the test of whether it holds data.
_HOLDS_DATA: dict[Tab, Callable[["Session"], bool]] = {
    Tab.TURNAROUNDS: lambda session: bool(session.timetable.turnarounds),
    Tab.CONNECTIONS: lambda session: bool(session.timetable.connections),
    Tab.WAITS: lambda session: any(each.waits_for for each in session.document.classes),
    Tab.PATTERNS: lambda session: bool(session.timetable.patterns),
    Tab.CROSSING_MOVES: lambda session: any(each.crossing_moves for each in session.document.stations),
    Tab.LINE_DATA: lambda session: any(each.features for each in session.document.lines),
    Tab.MAINTENANCE: lambda session: any(each.maintenance for each in session.document.lines),
    Tab.CAPACITY_SECTIONS: lambda session: bool(session.document.capacity_sections),
    Tab.STOCK: lambda session: any(each.stock for each in session.document.classes),
}


def is_in_use(tab: Tab, session: "Session") -> bool:
    """A specialist table is only while it holds data."""
    return tab not in _HOLDS_DATA or _HOLDS_DATA[tab](session)
