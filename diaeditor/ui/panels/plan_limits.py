"""The limits of an operable diagram, and the settings of a generator that are seldom changed."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QLineEdit, QSizePolicy, QSpinBox, QToolButton, QWidget

from diaeditor._i18n import later, tr
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.planning.generate.request import Request
from diaeditor.planning.operable import Overtaking
from diaeditor.ui.panels.plan_rows import EVERY_KIND, RowsByKind, minutes_in
from diaeditor.ui.widgets.controls import combo, side_by_side

_OVERTAKING = {
    Overtaking.BY_RANK: later("By a higher rank only"),
    Overtaking.ANY: later("By any train"),
    Overtaking.NONE: later("No overtakes"),
}
_STEPS_S = (Request.step_s, *(step for step in (15, 30, 60, 5, 1) if step != Request.step_s))
_WITH_WAITS = EVERY_KIND - {GeneratorKind.PARALLEL}
_WITH_OVERTAKES = _WITH_WAITS - {GeneratorKind.NET}
_LONG_SEARCHES = {GeneratorKind.NET, GeneratorKind.PATTERN}


class PlanLimits(QWidget):
    """Folded away until its `heading` is pressed."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.heading = QToolButton(autoRaise=True)
        self.heading.setCheckable(True)
        self.heading.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.heading.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.overtaking = combo(map(tr, _OVERTAKING.values()), list(_OVERTAKING).index(Request.overtaking))
        self.stand = QLineEdit(f"{(Request.passenger_stand_s or 0) / 60:g}", placeholderText=tr("no limit"))
        self.stand.setToolTip(tr("From arrival to departure, at any one station"))
        self.freight_too = QCheckBox(tr("Freight too"))
        self.even = QCheckBox(tr("Spread each class evenly"))
        self.buffer = QSpinBox(maximum=3600, singleStep=15, value=Request.buffer_s)
        self.step = combo(tr("{seconds} s", seconds=step) for step in _STEPS_S)
        self.seconds = QSpinBox(maximum=3600, singleStep=5)
        self.seconds.setSpecialValueText(tr("no limit"))
        self.seconds.setToolTip(tr("With a time limit, the same request may give another diagram next time"))
        self.with_trains = QCheckBox(tr("Put a train in every slot"))
        self.bands = QCheckBox(tr("Show the free bands"))
        for tick in (self.with_trains, self.bands):
            tick.setChecked(True)

        self._rows = rows = RowsByKind(self)
        rows.setContentsMargins(0, 0, 0, 0)
        rows.add(tr("Overtaking"), self.overtaking, _WITH_OVERTAKES)
        rows.add(tr("Longest stand (min)"), side_by_side(self.stand, self.freight_too), _WITH_WAITS)
        rows.add("", self.even, {GeneratorKind.PATTERN})
        rows.add(tr("Buffer (s)"), self.buffer)
        rows.add(tr("Round to"), self.step)
        rows.add(tr("Time limit (s)"), self.seconds, _LONG_SEARCHES)
        rows.add("", self.with_trains, {GeneratorKind.PATTERN})
        rows.add("", self.bands, {GeneratorKind.PATH})

        edits = (self.overtaking.activated, self.step.activated, self.stand.textEdited)
        for signal in (*edits, self.buffer.valueChanged, self.seconds.valueChanged):
            signal.connect(self.changed)
        for tick in (self.freight_too, self.even, self.bands):
            tick.toggled.connect(self.changed)
        self.heading.toggled.connect(self._unfold)
        self._unfold(False)

    def _unfold(self, is_open: bool) -> None:
        self.heading.setArrowType(Qt.ArrowType.DownArrow if is_open else Qt.ArrowType.RightArrow)
        self.setVisible(is_open)

    def show_kind(self, kind: GeneratorKind) -> None:
        """The heading counts what is not at its default, so that a folded limit is not forgotten."""
        self._rows.show_kind(kind)
        changes = sum(self._rows.is_used(widget) for widget in self._not_at_default())
        self.heading.setText(
            tr("Limits and settings ({count} changed)", count=changes) if changes else tr("Limits and settings")
        )

    def _not_at_default(self) -> list[QWidget]:
        usual_stand = f"{(Request.passenger_stand_s or 0) / 60:g}"
        differs = {
            self.overtaking: self._overtaking is not Request.overtaking,
            self.stand: self.stand.text().strip() != usual_stand or self.freight_too.isChecked(),
            self.even: self.even.isChecked(),
            self.buffer: self.buffer.value() != Request.buffer_s,
            self.step: self.step.currentIndex() > 0,
            self.seconds: self.seconds.value() > 0,
        }
        return [widget for widget, is_changed in differs.items() if is_changed]

    @property
    def _overtaking(self) -> Overtaking:
        return list(_OVERTAKING)[self.overtaking.currentIndex()]

    def applied_to(self, request: Request) -> Request:
        """A control that this kind does not show leaves the request's default."""
        is_used = self._rows.is_used
        if is_used(self.overtaking):
            request = replace(request, overtaking=self._overtaking)
        if is_used(self.stand):
            stand_s = minutes_in(self.stand, tr("Longest stand (min)"))
            for_all_s = stand_s if self.freight_too.isChecked() else None
            request = replace(request, passenger_stand_s=stand_s, longest_wait_s=for_all_s)
        return replace(
            request,
            even=is_used(self.even) and self.even.isChecked(),
            buffer_s=self.buffer.value(),
            step_s=_STEPS_S[self.step.currentIndex()],
            seconds=(self.seconds.value() or None) if is_used(self.seconds) else None,
        )
