"""Keys that a Mac has in place of the usual ones."""

import sys

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

IS_MAC = sys.platform == "darwin"


def is_mac_delete(event: QKeyEvent) -> bool:
    """The key marked "delete" is Backspace. As a shortcut of the menu it would be lost to the tools and the tables."""
    return IS_MAC and event.key() == Qt.Key.Key_Backspace
