"""The figure of docs/ideas/compression.md."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage

from diaeditor.drawing.grids import GRIDS
from diaeditor.engine.capacity.query import Query
from diaeditor.model.clock import HOUR
from diaeditor.model.document import Document
from diaeditor.model.network import BlockSystem, Section
from diaeditor.model.train import Train
from diaeditor.model.train_edits import shift
from diaeditor.report.words import duration
from diaeditor.studies.study import Study, study
from installer.pictures.figure import ACCENT, CENTRE, FAINT, Figure, Plot, say
from installer.pictures.scenes import picture
from installer.pictures.small_railway import (
    checked,
    express,
    local,
    railway,
    running_through,
    trains_of,
    with_path,
    with_trains,
)
from installer.pictures.studio import Studio

_START, _END = 8 * HOUR, 9 * HOUR
_SIGNALS = Section(tracks=2, block=BlockSystem.AUTOMATIC, aspects=3, block_length_m=2000)
_PITCH = 262


def _timetable() -> Document:
    fast, slow = express(90), local(45)  # at which every blocking time is in whole seconds
    document = railway({"A": 0, "B": 8}, _SIGNALS, (fast, slow))
    for train_class, leaves in ((fast, "8:00"), (slow, "8:09"), (fast, "8:22"), (fast, "8:30"), (slow, "8:39")):
        document = with_path(document, train_class, leaves)
    document = with_path(document, fast, "8:53")
    return with_trains(document, map(running_through, trains_of(document)))


def _pushed_together(made: Study) -> list[Train]:
    """Each train has one leg here, and so one entry in the compression."""
    trains = made.document.timetables[0].by_key
    entries = sorted(zip(made.compressed.enter.tolist(), made.compressed.key.tolist(), strict=True))
    return [shift(trains[key], round(_START + enters) - trains[key].calls[0].first) for enters, key in entries]


def _plot(figure: Figure, row: int, document: Document) -> Plot:
    return Plot(figure, document, QRectF(92, row * _PITCH + 68, 644, 150), _START - 90, _END)


def _draw(plot: Plot) -> None:
    plot.draw(GRIDS["10min"], stairs=True)
    plot.draw_stations()
    plot.draw_clock(GRIDS["10min"])


@picture
def idea_compression(_: Studio) -> QImage:
    document = _timetable()
    made = study(document, 0, [Query(0, hours=(_START, _END))])
    stretch = made.stretch
    figure = Figure(2 * _PITCH + 14)

    remark = say(f"{stretch.trains} trains in an hour", f"1시간에 {stretch.trains}회")
    figure.title(20, say("As drawn", "압축 전"), remark)
    plot = _plot(figure, 0, document)
    _draw(plot)
    plot.name_classes()

    remark = say(
        "the same trains in the same order, until their stairs touch", "같은 열차, 같은 순서로 계단이 맞닿을 때까지"
    )
    figure.title(_PITCH + 20, say("Compressed", "압축 후"), remark)
    trains = _pushed_together(made)
    again = shift(trains[0], round(stretch.occupancy_s))
    checked(with_trains(document, [*trains, again]))
    figure.painter.setOpacity(0.4)
    _plot(figure, 1, with_trains(document, [again])).draw(GRIDS["1h"], stairs=True)
    figure.painter.setOpacity(1)
    plot = _plot(figure, 1, with_trains(document, trains))
    _draw(plot)

    repeats = again.calls[0].first
    words = say("The first train could\nrun again here", "첫 열차가 다시\n달릴 수 있는 자리")
    figure.text(plot.x(again.calls[-1].first) + 22, plot.box.center().y(), words, colour=FAINT)
    middle = plot.measure(_START, repeats, 0, plot.box.height() + 16)
    words = say("Occupancy", "점유 시간") + f": {duration(stretch.occupancy_s)}"
    figure.text(middle.x(), middle.y() + 19, words, CENTRE, ACCENT)
    figure.span(plot.x(repeats), plot.x(_END), middle.y(), FAINT)
    words = say("Not used", "남는 시간") + f": {duration(stretch.window_s - stretch.occupancy_s)}"
    figure.text(plot.x((repeats + _END) / 2), middle.y() + 19, words, CENTRE, FAINT)
    return figure.finished()
