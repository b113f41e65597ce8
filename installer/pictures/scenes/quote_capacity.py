"""The pictures of docs/guide/quote-capacity.md."""

from PySide6.QtGui import QImage

from diaeditor.ui.panels.page_names import CapacityTab
from installer.pictures.scenes import picture
from installer.pictures.studio import Studio


@picture
def quote_capacity(studio: Studio) -> QImage:
    window = studio.open("seoul-suwon")
    window.workbench.show_capacity(CapacityTab.SECTIONS)
    studio.show_hours("6:58", "9:02")
    studio.settle()
    return studio.shot()
