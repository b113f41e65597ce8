"""The figures of docs/ideas/overtakes-and-crossings.md."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage

from diaeditor.model.clock import parse_time
from diaeditor.model.document import Document
from diaeditor.model.encodings import Direction
from diaeditor.model.network import BlockSystem, Section
from diaeditor.report.words import duration
from installer.pictures.figure import ACCENT, CENTRE, FAINT, RIGHT, Figure, Plot, say
from installer.pictures.scenes import picture
from installer.pictures.small_railway import checked, express, local, railway, trains_of, with_path
from installer.pictures.studio import Studio

_LOOP_KM = 6
_KMS = {"A": 0, "B": _LOOP_KM, "C": 12}


def _plot(figure: Figure, document: Document) -> Plot:
    plot = Plot(figure, document, QRectF(100, 72, 636, 270), parse_time("7:59"), parse_time("8:19"))
    plot.draw()
    plot.draw_stations()
    plot.draw_clock()
    return plot


@picture
def idea_overtake(_: Studio) -> QImage:
    fast, slow = express(), local()
    line = railway(_KMS, Section(tracks=2, block=BlockSystem.HEADWAY, headway_s=120), (fast, slow), loops="B")
    document = with_path(with_path(line, fast, "8:05"), slow, "8:00")
    (overtake,) = checked(document).overtakes
    passing, waiting = trains_of(document)
    stop = waiting.calls[overtake.waiting_point]

    figure = Figure(360)
    figure.title(20, say("An overtake", "대피"), say("on double track, at the loop of B", "복선, 대피선이 있는 B역"))
    plot = _plot(figure, document)
    plot.name(waiting, 2.5)
    plot.name(passing, 2.5)
    figure.ring(plot.at_station(overtake.time, overtake.station))
    before = plot.measure(stop.first, overtake.time, _LOOP_KM, 24)
    gap = duration(overtake.time - stop.first)
    words = say(f"The local is in the loop\n{gap} before the express", f"완행은 급행보다 {gap} 먼저\n대피선에 도착")
    figure.text(plot.x(stop.first) - 10, before.y() + 10, words, RIGHT, ACCENT)
    after = plot.measure(overtake.time, stop.last, _LOOP_KM, -24)
    gap, wait = duration(stop.last - overtake.time), duration(overtake.wait_s)
    words = say(
        f"It leaves {gap} after the express,\nand has waited {wait} in all",
        f"급행이 통과하고 {gap} 뒤 출발\n(대기 {wait})",
    )
    figure.text(plot.x(stop.last) + 10, after.y() - 10, words, colour=ACCENT)
    return figure.finished()


@picture
def idea_crossing(_: Studio) -> QImage:
    fast, slow = express(90), local()
    line = railway(_KMS, Section(tracks=1, block=BlockSystem.INTERLOCKED), (fast, slow), loops="B")
    document = with_path(with_path(line, fast, "8:04", Direction.UP), slow, "8:00")
    (crossing,) = checked(document).crossings
    passing, waiting = trains_of(document)
    stop = waiting.calls[crossing.waiting_point]

    figure = Figure(360)
    figure.title(
        20, say("A crossing", "교행"), say("on single track with interlocked block", "연동폐색 단선, 대피선이 있는 B역")
    )
    plot = _plot(figure, document)
    plot.name(waiting, 2.5)
    plot.name(passing, 10)
    figure.ring(plot.at_station(crossing.time, crossing.station))
    arrival = plot.at_station(stop.first, crossing.station)
    wait = duration(crossing.wait_s)
    words = say(f"The local waits in\nthe loop: {wait}", f"완행은 대피선에서\n{wait} 대기")
    figure.text(arrival.x() - 44, arrival.y() + 34, words, RIGHT, ACCENT)
    figure.arrow(arrival + QPointF(-38, 24), arrival + QPointF(14, 4))
    handling = plot.measure(crossing.time, stop.last, _LOOP_KM, 70)
    words = say("Handling time", "폐색취급시분") + f"\n{duration(stop.last - crossing.time)}"
    figure.text(handling.x() + 6, handling.y() + 28, words, CENTRE, ACCENT)
    words = say("One train at a time\nbetween two stations", "역과 역 사이에는\n한 번에 한 열차만")
    figure.text(plot.box.right() - 16, plot.at(0, _LOOP_KM / 2).y(), words, RIGHT, FAINT)
    return figure.finished()
