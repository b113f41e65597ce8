"""Blocking-time stairs: each claim of a train as a box."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
from pyqtgraph.Qt.internals import PrimitiveArray
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from diaeditor.drawing.diagram import Axis, Diagram, Frame, Repeating
from diaeditor.drawing.style import Style, class_ink
from diaeditor.engine.layout import HEADWAY, Layout
from diaeditor.engine.occupation import Occupation
from diaeditor.model.arrays import Floats, spread
from diaeditor.model.timetable import Train

_SLICES = 12  # a headway is shown as a band of so many boxes a section
_LEAST_PX_PER_MINUTE = 2.5


class Stairs:
    """Remembers each train's boxes for as long as the axis stands."""

    def __init__(self, axis: Axis) -> None:
        self.axis = axis
        self._known: dict[int, tuple[Train, Floats]] = {}

    @cached_property
    def _layout(self) -> Layout:
        return Layout(self.axis.document)

    @staticmethod
    def can_be_seen(frame: Frame) -> bool:
        """Whether all trains' stairs are worth drawing at this zoom."""
        return frame.per_second * 60 >= _LEAST_PX_PER_MINUTE

    def boxes(self, train: Train) -> Floats:
        """Rows of start, y, end, y."""
        if train.key not in self._known or self._known[train.key][0] is not train:
            self._known[train.key] = train, self._boxes(Occupation(self._layout, train))
        return self._known[train.key][1]

    def _boxes(self, train: Occupation) -> Floats:
        layout, route, claims = self._layout, train.route, train.claims
        leg, place = spread(layout.resources[route.way])
        way = route.way[leg]
        resource, metres = layout.first_resource[way] + place, np.maximum(layout.network.length_m[way], 1e-9)
        following = np.minimum(resource + 1, layout.first_resource[way] + layout.resources[way] - 1)
        shares = (
            np.array([layout.from_m[resource], layout.to_m[np.where(layout.moving[way], following, resource)]]) / metres
        )
        blocks = np.column_stack([claims.start, shares[0], claims.end, shares[1], way])[layout.system[way] != HEADWAY]
        legs = route.legs[layout.system[route.way[route.legs]] == HEADWAY].repeat(_SLICES)
        share = np.tile(np.arange(_SLICES) / _SLICES, len(legs) // _SLICES)
        start = route.dep[legs] + (share + 0.5 / _SLICES) * (route.arr[legs + 1] - route.dep[legs])
        bands = np.column_stack(
            [start, share, start + layout.headway_s[route.way[legs]], share + 1 / _SLICES, route.way[legs]]
        )
        rows = np.concatenate([blocks, bands])
        ends = self.axis.way_y[rows[:, 4].astype(np.int64)]
        rows[:, [1, 3]] = ends[:, :1] + rows[:, [1, 3]] * (ends[:, 1:] - ends[:, :1])
        return rows[~np.isnan(rows[:, 1]), :4]

    def prepare(self, diagram: Diagram) -> Iterator[None]:
        for shape in diagram.shapes:
            self.boxes(shape.train)
            yield

    def paint(self, painter: QPainter, trains: Sequence[Train], frame: Frame, day: int | None, style: Style) -> None:
        """Translucent, so that claims which overlap show darker."""
        classes = self.axis.document.classes
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(Qt.PenStyle.NoPen)
        for index, each in enumerate(classes):
            own = [train for train in trains if train.train_class == each.name]
            rows, _ = Repeating.of([self.boxes(train) for train in own], [train.days for train in own], 4).within(
                frame, 0, day
            )
            if len(rows):
                rows = np.clip(rows, -1, max(frame.width, frame.height) + 1)
                boxes, ink = PrimitiveArray(QRectF, 4), class_ink(classes, index, style)
                boxes.resize(len(rows))
                boxes.ndarray()[:] = np.column_stack(
                    [rows[:, 0], rows[:, 1::2].min(axis=1), abs(rows[:, 2:] - rows[:, :2])]
                )
                ink.setAlphaF(0.22)
                painter.setBrush(ink)
                painter.drawRects(*boxes.drawargs())
        painter.restore()
