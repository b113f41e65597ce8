"""The pictures of docs/guide/generate.md."""

from PySide6.QtGui import QImage

from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.report.words import duration
from installer.pictures.scenes import picture
from installer.pictures.studio import Studio


def _proposal(studio: Studio) -> QImage:
    studio.wait_until(lambda: not studio.window.planner.busy)
    studio.show_hours("7:55", "10:05")
    studio.settle()
    return studio.shot()


@picture
def generate(studio: Studio) -> QImage:
    studio.open("taebaek-net").plan(GeneratorKind.NET)
    return _proposal(studio)


@picture
def generate_pattern(studio: Studio) -> QImage:
    window = studio.open("line-9-pattern")
    window.plan(GeneratorKind.PATTERN)
    cycle = window.planner.form.cycle
    cycle.setCurrentText(duration(20 * 60))
    cycle.activated.emit(cycle.currentIndex())
    return _proposal(studio)
