"""The pictures of docs/guide/running-times.md."""

from PySide6.QtGui import QImage

from diaeditor.ui.dialogs.block_design import BlockDesignDialog
from diaeditor.ui.dialogs.running_times import RunningTimesDialog
from installer.pictures.scenes import picture
from installer.pictures.studio import Studio

_SAMPLE = "seoul-siheung-blocks"


@picture
def running_times(studio: Studio) -> QImage:
    window = studio.open(_SAMPLE)
    dialog = RunningTimesDialog(window, window.session)
    dialog.resize(1000, 660)
    dialog.show()
    return studio.shot(dialog)


@picture
def block_design(studio: Studio) -> QImage:
    window = studio.open(_SAMPLE)
    dialog = BlockDesignDialog(window, window.live)
    dialog.resize(1100, 660)
    dialog.show()
    dialog.design_button.click()
    studio.wait_until(lambda: all(dialog.effects))
    return studio.shot(dialog)
