"""The picture of docs/guide/draw.md."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest

from diaeditor._i18n import tr
from diaeditor.model.clock import HOUR, parse_time
from diaeditor.model.line_edits import set_km
from diaeditor.model.station_edits import insert_station
from diaeditor.planning.edit import recombine
from diaeditor.planning.edit.fix import Fix
from diaeditor.planning.edit.fixes import ranked_fixes
from diaeditor.planning.edit.mirror import Placing, with_mirror_images
from diaeditor.ui.canvas.tool_name import ToolName
from diaeditor.ui.panels.table_names import Tab
from installer.pictures.scenes import picture
from installer.pictures.studio import Studio

_STATIONS_KM = {"서울": 0, "용산": 3.2, "영등포": 9.1, "안양": 23.9, "수원": 41.5}
_INTERVAL_S = 20 * 60


@picture
def draw(studio: Studio) -> QImage:
    window, session = studio.window, studio.window.session
    window.new()
    for position, (name, km) in enumerate(_STATIONS_KM.items()):
        session.commit("edit stations", set_km(insert_station(session.document, 0, position, name), 0, position, km))

    _lay_down(studio, tr("Local"), "6:00")
    offsets = range(_INTERVAL_S, 3 * HOUR + 1, _INTERVAL_S)
    repeated = recombine.copies(session.axis.network, session.timetable, session.timetable.trains, offsets)
    session.commit("repeat trains", repeated)
    _lay_down(studio, tr("Express"), "6:25")
    mirrored = with_mirror_images(session.document, session.index, session.timetable.trains, 0, Placing.SAME_HOURS)
    session.commit("mirror trains", mirrored)
    for _direction in ("down", "up"):
        _take_first_fix(studio)

    session.select({session.timetable.train_named("103").key})
    window.show_table(Tab.TIMETABLE)
    window.canvas.fit()
    studio.settle()
    return studio.shot()


def _lay_down(studio: Studio, train_class: str, departure: str) -> None:
    window = studio.window
    window.session.choose_class(train_class)
    window.use_tool(ToolName.LAY_DOWN)
    studio.settle()
    place = window.canvas.position_of(parse_time(departure), 0)
    QTest.mouseClick(window.canvas.viewport(), Qt.MouseButton.LeftButton, pos=place)
    window.use_tool(ToolName.SELECT)


def _take_first_fix(studio: Studio) -> None:
    studio.settle()
    live, session = studio.window.live, studio.window.session
    fixes: list[Fix] = []
    live.ask(fixes.extend, ranked_fixes, live.verdict.conflicts[0])
    studio.wait_until(lambda: fixes)
    session.commit("fix conflict", fixes[0].applied_to(session.timetable))
