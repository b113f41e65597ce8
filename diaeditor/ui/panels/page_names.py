"""The capacity's pages and the generators' forms. The menus name them before the panels are loaded."""

from enum import StrEnum

from diaeditor._i18n import later
from diaeditor.planning.generate.kinds import GeneratorKind


class CapacityTab(StrEnum):
    SECTIONS = "sections"
    SPARE = "spare"


CAPACITY_TITLES = {CapacityTab.SECTIONS: later("Capacity by section"), CapacityTab.SPARE: later("Spare paths")}
KINDS = {
    GeneratorKind.NET: later("Net diagram"),
    GeneratorKind.PARALLEL: later("Parallel diagram"),
    GeneratorKind.PATTERN: later("Standard pattern"),
    GeneratorKind.PATH: later("Find a path"),
    GeneratorKind.FILL: later("Fill the line"),
}
