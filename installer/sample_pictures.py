"""Draws the start page's pictures of the samples, with the painter that draws the diagram."""

from pathlib import Path

from PySide6.QtGui import QColor, QGuiApplication, QImage, QPainter

from diaeditor.drawing.axis import Axis
from diaeditor.drawing.diagram import Diagram
from diaeditor.drawing.frame import Frame
from diaeditor.drawing.grids import GRIDS
from diaeditor.drawing.painter import paint_diagram
from diaeditor.drawing.style import Style
from diaeditor.importing.opening import open_document
from diaeditor.model.clock import HOUR
from diaeditor.ui.window.start_page import SAMPLE_TITLES, picture_of, picture_size

_SCALE = 2  # for screens of up to 200 %
_START_S = 8 * HOUR
_RUNS_ACROSS = 0.85  # a square of the picture spans this many of a middling train's runs, so that the lines slope alike


def picture(sample: Path) -> QImage:
    document = open_document(sample)
    timetable = document.timetables[document.timetable_index()]
    axis, style = Axis(document, 0, next(iter(document.corridors), None)), Style()
    runs_s = sorted(train.calls[-1].first - train.calls[0].last for train in timetable.trains)
    image = QImage(picture_size(sample) * _SCALE, QImage.Format.Format_RGB32)
    image.fill(QColor(style.theme.paper))
    width, height = image.width(), image.height()
    span_s = _RUNS_ACROSS * runs_s[len(runs_s) // 2] * width / height
    frame = Frame(_START_S, 0, width / span_s, (height - 1) / axis.length, width, height)
    coarsest = max(GRIDS.values(), key=lambda grid: min(grid.steps_s))
    with QPainter(image) as painter:
        paint_diagram(painter, Diagram(axis, timetable), frame, coarsest, style)
    return image


def main() -> None:
    application = QGuiApplication(["diaeditor", "-platform", "offscreen"])
    for sample in SAMPLE_TITLES:
        picture(sample).save(str(picture_of(sample)))
    application.quit()


if __name__ == "__main__":
    main()
