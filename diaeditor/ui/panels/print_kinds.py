"""The kinds of printout. The menus name them before the Print page is loaded."""

from enum import IntEnum


class Kind(IntEnum):
    DIAGRAM = 0
    WORKING_TIMETABLE = 1
    DEPARTURES = 2
    SCHEDULE = 3
