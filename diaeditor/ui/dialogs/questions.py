"""The window's short forms."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QWidget

from diaeditor._i18n import tr
from diaeditor.drawing.axis import Axis
from diaeditor.formats.tables.cells import number_within, time_cell
from diaeditor.formats.tables.table import tidy
from diaeditor.model.clock import DAY, DAY_NAMES, format_hours, format_time, parse_hours
from diaeditor.model.document import Document
from diaeditor.model.encodings import Days
from diaeditor.model.errors import InputError
from diaeditor.model.line_edits import refuse_taken
from diaeditor.model.train import Train
from diaeditor.ui.background.live_check import Scope
from diaeditor.ui.dialogs.form import Form
from diaeditor.ui.widgets.controls import combo

_MOST_COPIES = 3000


def ask_name(parent: QWidget, title: str, name: str, taken: Collection[str]) -> str | None:
    form = Form(parent, title)
    box = form.text(tr("Name"), name)
    box.selectAll()

    def read() -> str:
        refuse_taken(tidy(box.text()), taken)
        return tidy(box.text())

    return form.ask(read)


def ask_title(parent: QWidget, document: Document) -> Document | None:
    form = Form(parent, tr("Title"), tr("Both are printed at the top of each sheet."))
    name, description = form.text(tr("Name"), document.name), form.text(tr("Description"), document.description)
    return form.ask(lambda: replace(document, name=name.text().strip(), description=description.text().strip()))


def _check_state(values: Sequence[bool]) -> Qt.CheckState:
    if all(values):
        return Qt.CheckState.Checked
    return Qt.CheckState.PartiallyChecked if any(values) else Qt.CheckState.Unchecked


def ask_trains(parent: QWidget, document: Document, trains: Sequence[Train]) -> list[Train] | None:
    """Number, class and days. For several trains, only what is changed here is applied to all."""
    form, first = Form(parent, tr("Train properties")), trains[0]
    names = [each.name for each in document.classes]
    number = form.text(tr("Number"), first.number if len(trains) == 1 else "")
    number.setEnabled(len(trains) == 1)
    number.selectAll()
    same_class = all(each.train_class == first.train_class for each in trains)
    train_class = form.add(tr("Class"), combo(names, names.index(first.train_class) if same_class else -1))
    row = QHBoxLayout(form.add(tr("Days"), QWidget()))
    row.setContentsMargins(0, 0, 0, 0)
    boxes = [QCheckBox(tr(name)) for name in DAY_NAMES]
    for day, box in enumerate(boxes):
        box.setCheckState(_check_state([Days.includes(train.days, day) for train in trains]))
        row.addWidget(box)

    def days_in(state: Qt.CheckState) -> list[int]:
        return [day for day, box in enumerate(boxes) if box.checkState() == state]

    def read() -> list[Train]:
        for_all, as_before = days_in(Qt.CheckState.Checked), days_in(Qt.CheckState.PartiallyChecked)
        if not (for_all or as_before):
            raise InputError(tr("a train must run on at least one day"))
        return [
            replace(
                each,
                number=tidy(number.text()) if len(trains) == 1 else each.number,
                train_class=train_class.currentText() or each.train_class,
                days=Days.of(for_all + [day for day in as_before if Days.includes(each.days, day)]),
            )
            for each in trains
        ]

    return form.ask(read)


def ask_repeat(parent: QWidget, start: int, count: int) -> range | None:
    """The offsets of the copies of `count` trains, of which the first leaves at `start`."""
    form = Form(parent, tr("Repeat"), tr("The copies are numbered on from each train: odd down, even up."))
    every, until = (
        form.text(tr("Every (minutes)"), "30"),
        form.text(tr("Last departure by"), "23:00" if start < 22 * 3600 else format_time(start + 7200)[:-3]),
    )
    every.selectAll()

    def read() -> range:
        step, last = round(60 * number_within(tidy(every.text()), 0.25, 1439)), time_cell(tidy(until.text()))
        offsets = range(step, (last - start) % DAY + 1, step) if last is not None else range(0)
        if not 0 < len(offsets) * count <= _MOST_COPIES:
            raise InputError(
                tr(
                    "that makes {count} new trains; it must be from 1 to {most}",
                    count=len(offsets) * count,
                    most=_MOST_COPIES,
                )
            )
        return offsets

    return form.ask(read)


def ask_cycle(parent: QWidget, starts: Sequence[int]) -> tuple[int, int] | None:
    """The cycle of a pattern whose trains leave at `starts`, and the last departure."""
    form = Form(
        parent, tr("Make a pattern"), tr("The selected trains are one cycle. Its free slots are drawn faintly.")
    )
    cycle = form.text(tr("Cycle (minutes)"), str(30 * (1 + (max(starts) - min(starts)) // 1800)))
    until = form.text(tr("Last departure by"), "23:59")
    cycle.selectAll()

    def read() -> tuple[int, int]:
        last = time_cell(tidy(until.text()))
        return round(60 * number_within(tidy(cycle.text()), 1, 1440)), DAY - 1 if last is None else last

    return form.ask(read)


def ask_speed(parent: QWidget, speed_kmh: float) -> tuple[float, float, float] | None:
    form = Form(parent, tr("Running times from a speed"))
    boxes = (
        form.number(tr("Speed (km/h)"), round(speed_kmh), 1, 1000),
        form.number(tr("Start (+s)"), 30, 0, 3600),
        form.number(tr("Stop (+s)"), 30, 0, 3600),
    )
    return form.ask(lambda: (boxes[0].value(), boxes[1].value(), boxes[2].value()))


def _ends(form: Form, names: Sequence[str], first: int, last: int) -> tuple[QComboBox, QComboBox]:
    return form.add(tr("From"), combo(names, first)), form.add(tr("To"), combo(names, last))


def span_of(boxes: tuple[QComboBox, QComboBox]) -> tuple[int, int]:
    first, last = sorted(box.currentIndex() for box in boxes)
    if first == last:
        raise InputError(tr("choose two different stations"))
    return first, last


def ask_scope(parent: QWidget, axis: Axis, scope: Scope) -> Scope | None:
    form = Form(parent, tr("Capacity"))
    automatic = form.add("", QCheckBox(tr("A figure for each section")))
    ends = _ends(form, axis.names, *scope.between or (0, len(axis.ways)))
    for box in ends:
        automatic.toggled.connect(box.setDisabled)
    automatic.setChecked(scope.between is None)
    hours = form.text(tr("Hours"), format_hours(scope.hours), "07:00-09:00")
    return form.ask(
        lambda: Scope(None if automatic.isChecked() else span_of(ends), parse_hours(tidy(hours.text()) or "0-24"))
    )
