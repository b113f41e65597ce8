"""What stands left and right of a printed diagram: names, km, tracks and the columns that describe the line."""

from PySide6.QtGui import QPainter

from diaeditor.drawing.axis import Axis
from diaeditor.drawing.frame import Frame
from diaeditor.drawing.margins import KM_INSET, most_sections, paint_stations, place_stations, station_margin_width
from diaeditor.drawing.style import Style
from diaeditor.drawing.text import draw_text
from diaeditor.model.timetable import Timetable
from diaeditor.printing.notations import notation_columns, paint_columns
from diaeditor.printing.page import MM, PageSetup

_GAP = 2 * MM


class SheetMargins:
    """For the stations from position `span[0]` to `span[1]` of an axis. `left` and `right` are the widths."""

    def __init__(self, axis: Axis, span: tuple[int, int], timetable: Timetable, setup: PageSetup, style: Style) -> None:
        self.axis, self.style = axis, style
        self.columns = ([], []) if setup.settings.plain_margins else notation_columns(axis)
        self.names_width = station_margin_width(axis, style)
        outer, right = (sum(each.width(style.number_size) for each in side) for side in self.columns)
        self.left, self.right = outer + self.names_width, right + _GAP

    def most_sections(self, height: float) -> int:
        """How many sections can have their names in this height."""
        return most_sections(height, self.style)

    def paint(self, painter: QPainter, frame: Frame) -> None:
        """The painter's origin is the frame's."""
        style, size = self.style, self.style.number_size
        paint_stations(painter, self.axis, frame, style, self.names_width)
        draw_text(painter, -KM_INSET * style.text_size, -1.4 * size, "km", size, style.theme.faint_text, 1)
        ys = place_stations(self.axis, frame, style)
        for columns, x in zip(self.columns, (-self.left, frame.width + _GAP), strict=True):
            paint_columns(painter, columns, x, ys, len(self.axis.names), style)
