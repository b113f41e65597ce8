"""What the parts of the generators' form share."""

from collections.abc import Collection

from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QWidget

from diaeditor.formats.tables.cells import number_within
from diaeditor.formats.tables.table import tidy
from diaeditor.model.clock import DAY
from diaeditor.model.errors import InputError
from diaeditor.planning.generate.kinds import GeneratorKind

EVERY_KIND = frozenset(GeneratorKind)
CYCLES = frozenset({GeneratorKind.NET, GeneratorKind.PARALLEL, GeneratorKind.PATTERN})


class RowsByKind(QFormLayout):
    """Each row shows for the generators that use it."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setVerticalSpacing(3)
        self._kinds_of: dict[QWidget, Collection[GeneratorKind]] = {}
        self._kind = GeneratorKind.NET

    def add(self, label: str, widget: QWidget, kinds: Collection[GeneratorKind] = EVERY_KIND) -> None:
        if label:
            self.addRow(label, widget)
        else:
            self.addRow(widget)
        self._kinds_of[widget] = kinds
        for box in (widget, *widget.findChildren(QComboBox)):
            if isinstance(box, QComboBox):  # or a long name would widen the panel
                box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)

    def show_kind(self, kind: GeneratorKind) -> None:
        self._kind = kind
        for widget, kinds in self._kinds_of.items():
            self.setRowVisible(widget, kind in kinds)

    def is_used(self, control: QWidget) -> bool:
        rows = (kinds for widget, kinds in self._kinds_of.items() if widget is control or widget.isAncestorOf(control))
        return self._kind in next(rows)


def minutes_in(box: QLineEdit, label: str) -> int | None:
    """In seconds. None if the box is empty."""
    try:
        return round(60 * number_within(text, 0, DAY // 60)) if (text := tidy(box.text())) else None
    except InputError as error:
        raise error.within(label) from None
