"""The strip above the diagram that always shows the verdict, and the capacity of the most heavily used section."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent, QPalette
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QWidget

from diaeditor._i18n import later, tr
from diaeditor.engine.capacity.stretch import Stretch, busiest_first
from diaeditor.report import capacity_words as words
from diaeditor.report.sentences import Narrator
from diaeditor.ui.background.live_check import LiveCheck, awaits_range
from diaeditor.ui.dialogs.manual.links import HelpLink
from diaeditor.ui.dialogs.manual.topics import Topic
from diaeditor.ui.panels.capacity_inputs import CapacityInput, inputs_for
from diaeditor.ui.panels.edit_effect import EditEffect
from diaeditor.ui.widgets.controls import CAUTION_COLOUR, ERROR_COLOUR, ElidedButton, ElidedLabel, button, tip

_BUSIEST = later("Busiest: {stretch}, trains {trains}")
_BUSIEST_PEAK = later("Busiest: {stretch}, trains {trains} an hour")
# In line heights. They are fixed, so that nothing jiggles as the figures change.
_WIDTHS = {"verdict": 8.4, "capacity": 4.8, "range": 5.4, "load": 4.2, "headway": 9.6, "buttons": 11.5}
_SLIM_WIDTHS = {"verdict": 6.2, "capacity": 3.7, "range": 4.6, "load": 3.0}
_LARGE = 1.55  # of the usual font


class CapacityBar(QWidget):
    """In full, or as one slim line."""

    verdict_clicked = Signal()
    scope_wanted = Signal()
    headline_clicked = Signal()
    input_wanted = Signal(object)  # a CapacityInput

    def __init__(self, live: LiveCheck) -> None:
        super().__init__()
        self.live = live
        self._edits = EditEffect()
        self._worded: list[Stretch] | None = None
        self._input: CapacityInput | None = None
        self.slim = False
        self.verdict, self.capacity, self.range, self.load, self.headway = (ElidedLabel() for _ in range(5))
        self.verdict_caption, self.load_caption = _caption(tr("Conflicts")), _caption(tr("Load"))
        self.capacity_caption, self.headway_caption = _caption(""), _caption(tr("Headway: run / shortest"))
        self.stretch, self.bottleneck, self.effect = ElidedLabel(), ElidedLabel(), ElidedLabel()
        self._clickable = (self.capacity, self.range, self.load, self.headway, self.stretch, self.bottleneck)
        for label in (self.verdict, *self._clickable):
            label.setCursor(Qt.CursorShape.PointingHandCursor)
        self.scope_button = button(tr("Scope…"), self.scope_wanted.emit)
        self.scope_button.setToolTip(tr("Choose the stretch and the hours for capacity"))
        self.input_button = ElidedButton(lambda: self.input_wanted.emit(self._input))
        for each in (self.scope_button, self.input_button):
            each.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Ignored)
            each.setFixedWidth(self._width_px(_WIDTHS["buttons"]))
        self.help_link = HelpLink("", Topic.COMPRESSION)
        self.help_link.setToolTip(tr("How capacity is worked out"))
        self.help_link.setAccessibleName(self.help_link.toolTip())
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(10, 2, 8, 2)
        self._grid.setVerticalSpacing(0)
        self._lay_out_in_full()
        live.updated.connect(self._refresh)
        live.session.opened.connect(self._edits.forget)
        self._refresh()

    def set_slim(self, slim: bool) -> None:
        if slim == self.slim:
            return
        self.slim = slim
        while self._grid.takeAt(0):
            pass
        for column in range(self._grid.columnCount()):
            self._grid.setColumnStretch(column, 0)
            self._grid.setColumnMinimumWidth(column, 0)
        if slim:
            self._lay_out_slim()
        else:
            self._lay_out_in_full()
        self._show_parts()

    def _width_px(self, line_heights: float) -> int:
        return round(line_heights * self.fontMetrics().height())

    def _lay_out_in_full(self) -> None:
        grid, large = self._grid, f"font-size: {self.font().pointSizeF() * _LARGE:.1f}pt"
        grid.addWidget(self.verdict_caption, 0, 0, 2, 1)
        grid.addWidget(self.capacity_caption, 0, 1, 2, 2)
        grid.addWidget(self.load_caption, 0, 3, 2, 1)
        grid.addWidget(self.headway_caption, 0, 4, 2, 1)
        for column, name in enumerate(("verdict", "capacity", "range", "load", "headway")):
            figure = getattr(self, name)
            figure.setStyleSheet("" if figure is self.range else large)
            grid.addWidget(figure, 2, column, 4, 1)
            grid.setColumnMinimumWidth(column, self._width_px(_WIDTHS[name]))
        # Six rows, which three sentences and two buttons share evenly.
        for number, label in enumerate((self.stretch, self.bottleneck, self.effect)):
            grid.addWidget(label, 2 * number, 5, 2, 1)
        grid.setColumnStretch(5, 1)
        for number, each in enumerate((self.scope_button, self.input_button)):
            grid.addWidget(each, 3 * number, 6, 3, 1)
        self.help_link.setText(tr("Method"))
        grid.addWidget(self.help_link, 0, 7, 3, 1)
        for row in range(6):
            grid.setRowStretch(row, 1)
        self.setFixedHeight(3 * self.fontMetrics().height() + 6)

    def _lay_out_slim(self) -> None:
        grid, text_px = self._grid, self.fontMetrics().horizontalAdvance
        for figure in (self.verdict, self.capacity, self.load):
            figure.setStyleSheet("font-weight: bold")
        capacity_px = max(text_px(tr("Capacity an hour, each way")), text_px(tr("Capacity a day, each way")))
        widths_px = {
            self.verdict_caption: text_px(self.verdict_caption.text()),
            self.verdict: self._width_px(_SLIM_WIDTHS["verdict"]),
            self.capacity_caption: capacity_px,
            self.capacity: self._width_px(_SLIM_WIDTHS["capacity"]),
            self.range: self._width_px(_SLIM_WIDTHS["range"]),
            self.load_caption: text_px(self.load_caption.text()),
            self.load: self._width_px(_SLIM_WIDTHS["load"]),
        }
        for column, (label, width_px) in enumerate(widths_px.items()):
            grid.addWidget(label, 0, column, 6, 1)
            grid.setColumnMinimumWidth(column, width_px + 2)
        for label in (self.stretch, self.effect):
            grid.addWidget(label, 0, len(widths_px), 6, 1)
        grid.setColumnStretch(len(widths_px), 1)
        self.help_link.setText("?")
        grid.addWidget(self.help_link, 0, len(widths_px) + 1, 6, 1)
        self.setFixedHeight(self.fontMetrics().height() + 8)

    def _show_parts(self) -> None:
        """The slim line has room for one sentence: what the last edit did, or else which section is meant."""
        for part in (self.headway, self.headway_caption, self.bottleneck, self.scope_button):
            part.setVisible(not self.slim)
        self.input_button.setVisible(not self.slim and self._input is not None)
        self.stretch.setVisible(not (self.slim and self.effect.text()))
        self.effect.setVisible(not self.slim or bool(self.effect.text()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        clicked = self.childAt(event.position().toPoint()) if event.button() == Qt.MouseButton.LeftButton else None
        if clicked is self.verdict:
            self.verdict_clicked.emit()
        elif clicked in self._clickable:
            self.headline_clicked.emit()

    def _refresh(self) -> None:
        live, of = self.live, self.live.stretches_of
        self._show_verdict()
        top = next(iter(busiest_first(live.stretches)), None)
        if not (top and of):
            self._show_nothing()
        elif live.stretches is not self._worded:
            self._show_headline(top, of.narrator)
            effect = self._edits.words(of, live.stretches, of.document is live.session.document)
            self.effect.setText(effect.whole, brief=effect.brief)
        self._worded = live.stretches
        for label in (self.capacity, self.load, self.headway, self.stretch, self.bottleneck, self.effect):
            label.setEnabled(live.capacity_is_current)  # grey while it is out of date
        self.range.setEnabled(live.capacity_is_current and not (top and awaits_range(top)))
        self._show_parts()
        self.input_button.setEnabled(live.measured_this_railway)

    def _show_verdict(self) -> None:
        live = self.live
        count, uncertain = len(live.verdict.conflicts), len(live.verdict.uncertain)
        if live.failure:
            self.verdict.setText(tr("Check failed"), ERROR_COLOUR)
        elif not live.verdict_is_current:
            self.verdict.setText(tr("Checking…"), "#8a939d")
        else:
            text = f"▲ {count}" + "+" * bool(live.verdict.flooded) if count else tr("None")
            colour = ERROR_COLOUR if count else CAUTION_COLOUR if uncertain else "#26a269"
            self.verdict.setText(text + f"  ◇ {uncertain}" * bool(uncertain), colour)
        self.verdict.setToolTip(tip(live.failure or tr("▲ conflicts and ◇ uncertain conflicts, on all lines")))

    def _show_nothing(self) -> None:
        self._edits.forget()
        self._input = None
        self.capacity_caption.setText(tr("Capacity a day, each way"))
        for figure in (self.capacity, self.load, self.headway):
            figure.setText("–")
        for label in (self.range, self.bottleneck, self.effect):
            label.setText("")
        self.stretch.setText(tr("No trains run here in these hours.") if self.live.capacity_is_current else "")

    def _show_headline(self, top: Stretch, narrator: Narrator) -> None:
        quote, (shortest_s, operated_s) = top.quote, words.one_way_headways_s(top)
        self.capacity_caption.setText(
            tr("Capacity an hour, each way") if quote.per_hour else tr("Capacity a day, each way")
        )
        self.capacity.setText(words.marked(quote.capacity, top))
        plausible = words.range_text(self.live.ranged(top).quote)
        self.range.setText(plausible and f"({plausible})")
        self.load.setText(words.load_text(top))
        operated = "–" if operated_s is None else _minutes(operated_s)
        self.headway.setText(tr("{operated} / {shortest} min", operated=operated, shortest=_minutes(shortest_s)))
        place, trains = words.place_text(narrator, top), words.trains_text(quote)
        self.stretch.setText(tr(_BUSIEST_PEAK if quote.per_hour else _BUSIEST, stretch=place, trains=trains))
        count = top.published_per_day
        sentences = (
            "" if count is None else tr("Published: {count} a day.", count=count),
            f"{tr('Bottleneck')}: {narrator.bottleneck_place(top)}.",
            narrator.long_stand(top),
        )
        self.bottleneck.setText(" ".join(filter(None, sentences)))
        self._show_basis(top, narrator)

    def _show_basis(self, top: Stretch, narrator: Narrator) -> None:
        """In the tooltips, and as the button that leads to its input."""
        self.bottleneck.setToolTip(tip(f"{words.published_text(top)}\n{narrator.bottleneck(top)}".strip()))
        basis = tip(f"{words.capacity_text(top)}\n{words.basis_text(narrator, top)}")
        self.capacity.setToolTip(basis)
        self.range.setToolTip(basis)
        self.load.setToolTip(tip(tr("Trains run, divided by the capacity")))
        self.headway.setToolTip(tip(words.headways_text(top)))
        self._input = next(iter(inputs_for(narrator, top)), None)
        if self._input:
            self.input_button.show_text(self._input.title, self._input.hint)


def _caption(text: str) -> ElidedLabel:
    label = ElidedLabel()
    label.setText(text)
    label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    return label


def _minutes(seconds: float) -> str:
    return f"{seconds / 60:.1f}"
