"""The fields of the page set-up."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QLineEdit,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from diaeditor._i18n import tr
from diaeditor.drawing.axis import Axis
from diaeditor.drawing.grids import GRIDS
from diaeditor.formats.tables.cells import number_within
from diaeditor.formats.tables.table import tidy
from diaeditor.model.clock import format_hours, parse_hours
from diaeditor.model.errors import InputError
from diaeditor.model.print_settings import PAPERS_MM, PRINT_FLAGS, PRINT_LIMITS, ROLL, PrintSettings
from diaeditor.printing.page import station_keys
from diaeditor.report.words import PRINT_WORDS
from diaeditor.ui.dialogs.questions import span_of
from diaeditor.ui.widgets.controls import combo, fill, side_by_side

_LEAST_CHOICE_LETTERS = 6
_LEAST_LIST_PX = 240
_PAPER_FLAGS = ("fit", "long_page")
_DRAWING_FLAGS = (
    "by_running_time",
    "branches",
    "monochrome",
    "minutes",
    "conflicts",
    "stairs",
    "capacity",
    "plain_margins",
)


def narrow_combo(name: str) -> QComboBox:
    """Long choices do not widen it."""
    box = combo()
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(_LEAST_CHOICE_LETTERS)
    box.setAccessibleName(name)
    box.view().setMinimumWidth(_LEAST_LIST_PX)
    return box


class PageForm(QTabWidget):
    """It reads and shows all the settings. Those that timetables share are laid out by whoever holds it."""

    changed = Signal()  # at each key, too
    settled = Signal()  # a choice was made, or a field was left

    def __init__(self) -> None:
        super().__init__()
        self.grid = combo(tr(each.label) for each in GRIDS.values())
        self.paper = combo(tr("Roll, 594 mm") if name == ROLL else name for name in PAPERS_MM)
        self.ends = narrow_combo(tr("From")), narrow_combo(tr("To"))
        self.texts = {name: QLineEdit() for name in ("hours", *PRINT_LIMITS, "in_force")}
        self.flags = {name: QCheckBox(tr(PRINT_WORDS[name])) for name in PRINT_FLAGS}
        self.texts["hours"].setPlaceholderText(tr("while trains run"))
        self.texts["hours"].setToolTip(tr("Such as 07:00-09:00"))
        for name, text in self.texts.items():
            text.setAccessibleName(tr(PRINT_WORDS.get(name, "Hours")))
        self.texts["station_sheets"].setPlaceholderText(tr("as needed"))
        self._shown, self._keys = PrintSettings(), list[str]()
        self._lay_out()
        for text in self.texts.values():
            text.textChanged.connect(self._edited)
            text.editingFinished.connect(self.settled)
        choices = [box.activated for box in (self.grid, self.paper, *self.ends)]
        for chosen in (*choices, *(flag.toggled for flag in self.flags.values())):
            chosen.connect(self._edited)
            chosen.connect(self.settled)

    def _lay_out(self) -> None:
        paper, drawing = QWidget(), QWidget()
        rows, flags = QFormLayout(paper), QVBoxLayout(drawing)
        rows.setVerticalSpacing(4)
        rows.addRow(tr("Paper"), side_by_side(self.paper, self.flags["portrait"]))
        rows.addRow(tr("Grid"), self.grid)
        for name in PRINT_LIMITS:
            rows.addRow(tr(PRINT_WORDS[name]), self.texts[name])
        for name in _PAPER_FLAGS:
            rows.addRow(self.flags[name])
        flags.setSpacing(4)
        for name in _DRAWING_FLAGS:
            flags.addWidget(self.flags[name])
        self.addTab(paper, tr("Paper and scale"))
        self.addTab(drawing, tr("Lines and margins"))

    def show_settings(self, settings: PrintSettings, axis: Axis) -> None:
        """Without a signal."""
        self._shown, self._keys = settings, station_keys(axis)
        with QSignalBlocker(self):
            self.grid.setCurrentIndex(list(GRIDS).index(settings.grid))
            self.paper.setCurrentIndex(list(PAPERS_MM).index(settings.paper))
            for box, position in zip(self.ends, self._shown_span, strict=True):
                fill(box, axis.names, position)
            for name, text in self.texts.items():
                text.setText(_as_text(getattr(settings, name)))
            for name, flag in self.flags.items():
                flag.setChecked(getattr(settings, name))
            self._edited()

    @property
    def _shown_span(self) -> tuple[int, int]:
        return self._shown.span_among(self._keys) or (0, len(self._keys) - 1)

    def settings(self) -> PrintSettings:
        """InputError names a field that cannot be read."""
        if len(self._keys) < 2:
            raise InputError(tr("there is no line to draw"))
        values: dict[str, Any] = {name: flag.isChecked() for name, flag in self.flags.items()}
        values |= {"grid": list(GRIDS)[self.grid.currentIndex()], "paper": list(PAPERS_MM)[self.paper.currentIndex()]}
        for name, box in self.texts.items():
            try:
                values[name] = _from_text(name, tidy(box.text()))
            except InputError as error:
                raise error.within(tr(PRINT_WORDS.get(name, "Hours"))) from None
        return replace(self._shown, between=self._between(), **values)

    def _between(self) -> tuple[str, str] | None:
        """Stations that were saved for another line stay, until others are chosen here."""
        first, last = span = span_of(self.ends)
        if span == self._shown_span:
            return self._shown.between
        return None if span == (0, len(self._keys) - 1) else (self._keys[first], self._keys[last])

    def _edited(self) -> None:
        scale = self.texts["mm_per_hour"]
        scale.setPlaceholderText(f"{list(GRIDS.values())[self.grid.currentIndex()].mm_per_hour:g}")
        scale.setDisabled(self.flags["fit"].isChecked())
        self.changed.emit()


def _as_text(value: str | float | tuple[int, int] | None) -> str:
    if isinstance(value, tuple):
        return format_hours(value)
    return f"{value:g}" if isinstance(value, int | float) else value or ""


def _from_text(name: str, text: str) -> str | float | tuple[int, int] | None:
    if name == "in_force":
        return text
    if not text:
        return 0 if name == "overlap_min" else None
    if name == "hours":
        return parse_hours(text)
    return number_within(text, *PRINT_LIMITS[name], whole=name == "station_sheets")
