"""Blocking-time stairs: each claim of a train as a box."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from diaeditor.drawing.axis import Axis
from diaeditor.drawing.bulk import draw_boxes
from diaeditor.drawing.diagram import Diagram
from diaeditor.drawing.frame import Frame, Repeating
from diaeditor.drawing.style import Style, class_ink
from diaeditor.engine.layout import HEADWAY, Layout
from diaeditor.engine.occupation import Occupation
from diaeditor.engine.rules import following
from diaeditor.model.arrays import Floats, spread
from diaeditor.model.train import Train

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
        start, from_share, end, to_share, way = np.concatenate([self._blocks(train), self._headway_bands(train)]).T
        from_y, to_y = self.axis.way_y[way.astype(np.int64)].T
        rows = np.column_stack([start, from_y + from_share * (to_y - from_y), end, from_y + to_share * (to_y - from_y)])
        return np.asarray(rows[~np.isnan(from_y)])

    def _blocks(self, train: Occupation) -> Floats:
        """Rows of start, share of the way, end, share of the way, and the way."""
        layout, route = self._layout, train.route
        leg, place = spread(layout.resources[route.way])
        way = route.way[leg]
        resource = layout.first_resource[way] + place
        # The points of a moving block have no length, so each is drawn as far as the next.
        next_resource = np.minimum(resource + 1, layout.first_resource[way] + layout.resources[way] - 1)
        from_m, to_m = layout.from_m[resource], layout.to_m[np.where(layout.moving[way], next_resource, resource)]
        length_m = np.maximum(layout.network.length_m[way], 1e-9)
        rows = np.column_stack([train.claims.start, from_m / length_m, train.claims.end, to_m / length_m, way])
        return np.asarray(rows[layout.system[way] != HEADWAY])

    def _headway_bands(self, train: Occupation) -> Floats:
        """Likewise, where there are no blocks."""
        layout, route = self._layout, train.route
        legs = route.legs[layout.system[route.way[route.legs]] == HEADWAY].repeat(_SLICES)
        share = np.tile(np.arange(_SLICES) / _SLICES, len(legs) // _SLICES)
        start = route.dep[legs] + (share + 0.5 / _SLICES) * (route.arr[legs + 1] - route.dep[legs])
        end = start + following.headway_s(layout, route.way[legs])
        return np.column_stack([start, share, end, share + 1 / _SLICES, route.way[legs]])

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
                ink = class_ink(classes, index, style)
                ink.setAlphaF(0.22)
                painter.setBrush(ink)
                left, top, size = rows[:, 0], rows[:, 1::2].min(axis=1), abs(rows[:, 2:] - rows[:, :2])
                draw_boxes(painter, np.column_stack([left, top, size]))
        painter.restore()
