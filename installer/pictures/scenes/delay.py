"""The picture of docs/guide/delay.md."""

from PySide6.QtGui import QImage

from diaeditor.model.clock import parse_time
from diaeditor.planning.reschedule.case import Delay
from installer.pictures.scenes import picture
from installer.pictures.studio import Studio


@picture
def delay(studio: Studio) -> QImage:
    window = studio.open("daejeon-busan")
    window.delays.entries = [Delay(window.session.timetable.train_named("23").key, "동대구", 16 * 60)]
    window.reschedule(resolving=False)
    studio.wait_until(lambda: not window.delays.stop_button.isEnabled())
    axis = window.session.axis
    top, bottom = (float(axis.y[axis.names.index(name)]) for name in ("지천", "부산"))
    window.canvas.show_range((parse_time("12:25"), parse_time("14:05")), (top, bottom + (bottom - top) / 40))
    studio.settle()
    return studio.shot()
