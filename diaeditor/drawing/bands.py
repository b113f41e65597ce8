"""Free bands: the times at which a class could run through without waiting."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtGui import QColor, QPainter

from diaeditor.drawing.bulk import path_through
from diaeditor.drawing.frame import Frame, repeats
from diaeditor.model.arrays import Floats

FREE_BAND = QColor(38, 162, 105, 60)


@dataclass(frozen=True, eq=False)
class Bands:
    segments: Floats  # of one standard train
    shifts: list[tuple[float, float]]  # between which it is free

    def paint(self, painter: QPainter, frame: Frame) -> None:
        line = self.segments.reshape(-1, 2)
        least = 1 / frame.per_second  # a band with room for just one path still shows
        for low, high in self.shifts:
            outline = np.vstack([line + np.array([low, 0]), line[::-1] + np.array([max(high, low + least), 0])])
            for shift in repeats(outline[:, 0].min(), outline[:, 0].max(), frame):
                points = frame._replace(time=frame.time - shift).map(outline)
                painter.fillPath(path_through(points), FREE_BAND)
