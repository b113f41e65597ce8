"""The pictures of docs/guide/conflicts.md."""

from PySide6.QtCore import QPoint
from PySide6.QtGui import QImage

from diaeditor.model.train_edits import replace_trains, shift
from diaeditor.ui.commands.fix_menu import FixMenu
from diaeditor.ui.window.main_window import MainWindow
from installer.pictures.scenes import picture
from installer.pictures.studio import Studio


def _with_a_conflict(studio: Studio) -> MainWindow:
    window = studio.open("seoul-suwon")
    session = window.session
    studio.show_hours("7:18", "8:42")
    train = session.timetable.train_named("1205")
    session.commit("move train", replace_trains(session.timetable, [shift(train, 600)]), {train.key})
    studio.settle()
    return window


@picture
def conflicts(studio: Studio) -> QImage:
    table = _with_a_conflict(studio).findings.conflicts
    table.setCurrentIndex(table.model().index(len(table.rows) - 1, 0))
    studio.settle()
    return studio.shot()


@picture
def conflict_fixes(studio: Studio) -> QImage:
    window = _with_a_conflict(studio)
    menu = FixMenu(window.canvas, window.live, window.trains, window.live.verdict.conflicts[0])
    before_the_fixes = len(menu.actions())
    menu.show_at(QPoint())
    studio.wait_until(lambda: len(menu.actions()) > before_the_fixes)
    menu.resize(menu.sizeHint())  # it is wider than the pretended screen
    image = studio.shot(menu)
    menu.close()
    return image
