"""The strip above the diagram that always shows the verdict, the capacity and the bottleneck."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from diaeditor._i18n import tr
from diaeditor.engine.capacity import Stretch, busiest_first
from diaeditor.model.clock import DAY, format_hours
from diaeditor.report.sentences import Narrator
from diaeditor.report.words import duration
from diaeditor.ui.live_check import LiveCheck
from diaeditor.ui.widgets import ElidedLabel, button, plain_label, tip

_FIGURE_WIDTH = 7.5  # in line heights; fixed, so that changing figures do not jiggle the canvas


class CapacityBar(QWidget):
    scope_wanted = Signal()

    def __init__(self, live: LiveCheck) -> None:
        super().__init__()
        self.live = live
        self.verdict, self.capacity, self.headway, self.occupancy = figures = [self._figure() for _ in range(4)]
        self._captions = [plain_label() for _ in figures]
        self.stretch, self.bottleneck, self.selected = ElidedLabel(), ElidedLabel(), ElidedLabel()
        self.scope_button = button(tr("Scope…"), self.scope_wanted.emit)
        self.scope_button.setToolTip(tr("Choose the stretch and the hours for capacity"))
        grid = QGridLayout(self)
        grid.setContentsMargins(10, 4, 8, 4)
        grid.setVerticalSpacing(0)
        for column, (caption, figure) in enumerate(zip(self._captions, figures, strict=True)):
            caption.setStyleSheet("color: palette(placeholder-text)")
            grid.addWidget(caption, 0, column)
            grid.addWidget(figure, 1, column, 2, 1, Qt.AlignmentFlag.AlignTop)
        for row, label in enumerate((self.stretch, self.bottleneck, self.selected)):
            grid.addWidget(label, row, 4)
        grid.addWidget(self.scope_button, 0, 5, 3, 1)
        grid.setColumnStretch(4, 1)
        live.updated.connect(self._refresh)
        live.session.selection_changed.connect(self._refresh)
        self._refresh()

    def _figure(self) -> QLabel:
        label, large = plain_label(), QFont(self.font())
        large.setPointSizeF(large.pointSizeF() * 1.55)
        label.setFont(large)
        label.setFixedWidth(round(_FIGURE_WIDTH * self.fontMetrics().height()))
        return label

    def _refresh(self) -> None:
        live = self.live
        self._show_verdict()
        captions = (tr("Capacity a day"), tr("Mean headway"), tr("Occupancy"))
        for label, text in zip(self._captions[1:], captions, strict=True):
            label.setText(text)
        figures = (self.capacity, self.headway, self.occupancy, self.stretch, self.bottleneck, self.selected)
        for label in figures:
            label.setEnabled(live.capacity_is_current)  # grey while it is out of date
        if live.stretches and live.stretches_of:
            self._show_stretch(busiest_first(live.stretches), live.stretches_of.narrator)
        else:
            idle = tr("No trains run here in these hours.") if live.capacity_is_current else ""
            for label, text in zip(figures, ("–", "–", "–", idle, "", ""), strict=True):
                label.setText(text)

    def _show_verdict(self) -> None:
        live, colour = self.live, ""
        count, uncertain = len(live.verdict.conflicts), len(live.verdict.uncertain)
        if live.failure:
            text, colour = tr("Check failed"), "#e01b24"
        elif not live.verdict_is_current:
            text = tr("Checking…")
        else:
            text, colour = (f"▲ {count}", "#e01b24") if count else (tr("None"), "#26a269")
            text += f"  ◇ {uncertain}" if uncertain else ""
        self._captions[0].setText(tr("Conflicts"))
        self.verdict.setText(text)
        self.verdict.setToolTip(tip(live.failure or tr("▲ conflicts, ◇ uncertain conflicts")))
        if (style := f"color: {colour or 'palette(placeholder-text)'}") != self.verdict.styleSheet():
            self.verdict.setStyleSheet(style)

    def _show_stretch(self, stretches: list[Stretch], narrator: Narrator) -> None:
        top, hours, selection = stretches[0], self.live.scope.hours, self.live.session.selection
        self.capacity.setText(str(top.capacity_per_day))
        self.capacity.setToolTip(tip(narrator.figures(top)))
        self.headway.setText(duration(round(top.mean_headway_s)))
        self.occupancy.setText(f"{top.share:.0%} / {top.recommended:.0%}" + " ▲" * (top.share > top.recommended))
        self.occupancy.setToolTip(tr("Occupancy, and the limit that UIC 406 recommends"))
        window = "" if hours == (0, DAY) else f" {format_hours(hours)}"
        self.stretch.setText(
            tr("Busiest: {stretch}, {trains} trains", stretch=narrator.stretch(top) + window, trains=top.trains)
        )
        self.bottleneck.setText(f"{tr('Bottleneck')}: {narrator.bottleneck_place(top)}. {narrator.long_stand(top)}")
        own = next((each for each in stretches if not selection.isdisjoint(each.keys)), top)
        text = tr(
            "Selected train: {stretch}, capacity {capacity}, mean headway {headway}",
            stretch=narrator.stretch(own),
            capacity=own.capacity_per_day,
            headway=duration(round(own.mean_headway_s)),
        )
        self.selected.setText("" if own is top else text)
