"""The picture of docs/guide/one-more-train.md."""

from PySide6.QtGui import QImage

from diaeditor.planning.generate.kinds import GeneratorKind
from installer.pictures.scenes import picture
from installer.pictures.studio import Studio


@picture
def one_more_train(studio: Studio) -> QImage:
    window = studio.open("seoul-suwon")
    window.session.select({window.session.timetable.train_named("1205").key})
    window.plan(GeneratorKind.PATH)
    studio.wait_until(lambda: not window.planner.busy)
    studio.settle()
    return studio.shot()
