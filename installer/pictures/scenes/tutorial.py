"""The pictures of the README and the tutorial."""

from PySide6.QtGui import QImage

from diaeditor.model.train_edits import replace_trains, shift
from installer.pictures.scenes import picture
from installer.pictures.studio import Studio


@picture
def window(studio: Studio) -> QImage:
    session = studio.open("seoul-suwon").session
    studio.show_hours("6:58", "9:02")
    train = session.timetable.train_named("1205")
    session.commit("move train", replace_trains(session.timetable, [shift(train, 480)]), {train.key})
    studio.settle()
    return studio.shot()
