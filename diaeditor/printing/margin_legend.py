"""What the legend of a sheet says about the marks in its margins."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QLineF, QPointF
from PySide6.QtGui import QPainter

from diaeditor._i18n import tr
from diaeditor.drawing.axis import Axis
from diaeditor.drawing.style import Style
from diaeditor.drawing.track_facts import TrackKind
from diaeditor.drawing.track_marks import paint_loop, paint_track
from diaeditor.drawing.track_strip import strip_of
from diaeditor.model.print_settings import PrintSettings
from diaeditor.printing.notations import is_inferred, notation_columns
from diaeditor.printing.page import MM

Painting = Callable[[QPainter], None]
_SAMPLE = 9 * MM


def margin_legend(
    axis: Axis, span: tuple[int, int], settings: PrintSettings, style: Style
) -> list[tuple[str, list[Painting]]]:
    """Only the marks that this part of the axis shows: the words of each, and what paints its sample."""
    strip, (first, last) = strip_of(axis), span
    entries: list[tuple[str, list[Painting]]] = []
    for kind in sorted({TrackKind.of(link.section) for link in strip.links[first:last]}):
        entries.append((kind.words, [partial(paint_track, line=QLineF(0, 0, _SAMPLE, 0), kind=kind, style=style)]))
    for loop in sorted({loop for loop in strip.loops[first : last + 1] if loop}):
        entries.append((loop.words, [partial(paint_loop, at=QPointF(_SAMPLE - MM, 0), loop=loop, style=style)]))
    if any(axis.km_estimated[first : last + 1]):
        entries.append((tr("≈ estimated km"), []))
    if not settings.plain_margins:
        entries += [(words, []) for words in _column_marks(axis, span)]
    if settings.capacity:
        entries.append((tr("capacity: trains a day, one way"), []))
    return entries


def _column_marks(axis: Axis, span: tuple[int, int]) -> list[str]:
    columns = [each for side in notation_columns(axis) for each in side if each.says_something(span)]
    cells = {cell for column in columns for cell in column.within(span)}
    is_shown = {
        tr("↓ ↑ down or up trains can be overtaken"): any("↓" in cell or "↑" in cell for cell in cells),
        tr("× trains can cross"): any("×" in cell for cell in cells),
        tr("( ) inferred"): any(map(is_inferred, cells)),
    }
    return [words for words, shown in is_shown.items() if shown]
