"""Which tools there are. The menus name them before the canvas is loaded."""

from enum import StrEnum


class ToolName(StrEnum):
    """Each is also the name of the tool's action and of its icon."""

    SELECT = "select"
    DRAW = "draw"
    LAY_DOWN = "down"
    LAY_UP = "up"
