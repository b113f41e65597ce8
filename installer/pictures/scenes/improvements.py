"""The pictures of docs/guide/improvements.md."""

from PySide6.QtGui import QImage

from diaeditor.ui.dialogs.study import StudyDialog, studied
from installer.pictures.scenes import picture
from installer.pictures.studio import Studio

_NEW_LOOP_ROW = 2  # of the ranking


@picture
def improvements(studio: Studio) -> QImage:
    window = studio.open("yeongju-cheoram")
    studio.settle()
    study = studied(window, window.session, window.live.queries())
    assert study
    dialog = StudyDialog(window, window.session, study, save_report=lambda _: None)
    dialog.resize(1260, 450)
    dialog.tabs.setCurrentWidget(dialog.what_if)
    dialog.show()
    dialog.what_if.rank_button.click()
    dialog.what_if.ranking.setCurrentCell(_NEW_LOOP_ROW, 0)
    dialog.what_if.ranking.cellClicked.emit(_NEW_LOOP_ROW, 0)
    return studio.shot(dialog)
