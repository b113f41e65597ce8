"""The figures of docs/ideas/grids.md."""

from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage

from diaeditor._i18n import tr
from diaeditor.drawing.grids import GRIDS
from diaeditor.model.clock import HOUR, format_time
from diaeditor.model.encodings import Direction
from diaeditor.model.network import BlockSystem, Section
from installer.pictures.figure import ACCENT, CENTRE, STYLE, Figure, Plot, say
from installer.pictures.scenes import picture
from installer.pictures.small_railway import checked, express, generated, local, railway, trains_of, with_path
from installer.pictures.studio import Studio

_DOUBLE = Section(tracks=2, block=BlockSystem.HEADWAY, headway_s=180)
_START = 8 * HOUR
_ENLARGED = replace(STYLE, unit=2.2)


@picture
def idea_grids(_: Studio) -> QImage:
    """One timetable on four strips of paper of the same length."""
    fast, slow = express(110), local(stops_everywhere=True)
    line = railway({"A": 0, "B": 8.3, "C": 17}, _DOUBLE, (fast, slow), loops="B")
    document, _proposal = generated(
        line, "pattern", (fast, slow), interval_s=HOUR // 3, step_s=15, direction=Direction.DOWN
    )
    checked(document)
    paper_mm = max(grid.mm_per_hour for grid in GRIDS.values())

    pitch = 160
    figure = Figure(len(GRIDS) * pitch)
    for row, grid in enumerate(GRIDS.values()):
        scale = say(f"{grid.mm_per_hour:g} mm an hour on paper", f"인쇄하면 1시간이 {grid.mm_per_hour:g} mm")
        figure.title(row * pitch + 20, tr(grid.label), scale)
        end = _START + HOUR * paper_mm / grid.mm_per_hour
        plot = Plot(figure, document, QRectF(100, row * pitch + 66, 636, 78), _START, end)
        plot.draw(grid, replace(STYLE, unit=1.1))
        plot.draw_stations()
        plot.draw_clock(grid)
    return figure.finished()


@picture
def idea_second_marks(_: Studio) -> QImage:
    """The stations lie so that the train passes one at each quarter of a minute."""
    slow = local(72)
    line = railway({"A": 0, "B": 1.5, "C": 3, "D": 4.5, "E": 6}, _DOUBLE, [slow])
    document = with_path(line, slow, "8:20", step_s=15)
    (train,) = trains_of(document)
    leaves = train.calls[0].last

    pitch = 270
    figure = Figure(2 * pitch)
    remarks = {
        "1min": say("marks for 15, 30 and 45 s", "15초, 30초, 45초 기호"),
        "2min": say("the same train, to the nearest half minute", "같은 열차를 30초 단위로 반올림해 표시"),
    }
    for row, (name, remark) in enumerate(remarks.items()):
        figure.title(row * pitch + 20, tr(GRIDS[name].label), remark)
        plot = Plot(figure, document, QRectF(100, row * pitch + 66, 636, 186), leaves - 15, leaves + 375)
        plot.draw(GRIDS[name], _ENLARGED)
        plot.draw_stations()
        plot.draw_clock(GRIDS[name])
        for station, call in enumerate(train.calls[1:-1], 1):
            point = plot.at_station(call.first, station)
            figure.arrow(point + QPointF(52, -20), point + QPointF(12, -5))
            figure.text(point.x() + 86, point.y() - 22, format_time(call.first), CENTRE, ACCENT)
    return figure.finished()
