"""One section's bottleneck, basis and published figure in sentences, with the way to what would firm it up."""

import html
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QTextBrowser, QVBoxLayout, QWidget

from diaeditor._i18n import tr
from diaeditor.engine.capacity.stretch import Stretch
from diaeditor.report import capacity_words as words
from diaeditor.report.sentences import Narrator
from diaeditor.ui.dialogs.manual.links import HelpLink
from diaeditor.ui.dialogs.manual.topics import Topic
from diaeditor.ui.panels.capacity_inputs import CapacityInput, inputs_for
from diaeditor.ui.widgets.controls import ElidedButton

_MOST_INPUTS, _ACROSS = 4, 2


class SectionDetails(QWidget):
    input_wanted = Signal(object)  # a CapacityInput

    def __init__(self) -> None:
        super().__init__()
        self.inputs: list[CapacityInput] = []
        self._markup = ""
        self.text = QTextBrowser(openLinks=False)
        self.text.setAccessibleName(tr("What the figure rests on"))
        self.buttons = [ElidedButton(partial(self._lead_to, number)) for number in range(_MOST_INPUTS)]
        self.help_link = HelpLink(tr("How capacity is worked out"), Topic.CAPACITY)
        column, grid = QVBoxLayout(self), QGridLayout()
        column.setContentsMargins(0, 4, 4, 2)
        column.setSpacing(3)
        column.addWidget(self.text, 1)
        column.addWidget(self.help_link)
        column.addLayout(grid)
        for across in range(_ACROSS):
            grid.setColumnStretch(across, 1)
        for number, each in enumerate(self.buttons):
            grid.addWidget(each, *divmod(number, _ACROSS))

    def show_stretch(self, narrator: Narrator, stretch: Stretch, is_headline: bool) -> None:
        title = html.escape(words.place_text(narrator, stretch))
        if is_headline:
            title += f" · {tr('the most heavily used')}"
        occupancy = tr(
            "Compressed, its trains occupy {share} of the time; UIC 406 recommends at most {limit}.",
            share=f"{stretch.share:.0%}",
            limit=f"{stretch.recommended:.0%}",
        )
        sentences = (
            words.basis_text(narrator, stretch),
            words.published_text(stretch),
            f"{tr('Bottleneck')}: {narrator.bottleneck(stretch)}",
            tr("Both directions share the track. The figures are for one of them.") if stretch.directions > 1 else "",
            occupancy,
        )
        self._show([f"<b>{title}</b>", *map(html.escape, filter(None, sentences))], inputs_for(narrator, stretch))

    def show_nothing(self, why: str) -> None:
        self._show([html.escape(why)], [])

    def set_stale(self, stale: bool, inputs_hold: bool) -> None:
        self.text.setEnabled(not stale)
        for each in self.buttons:
            each.setEnabled(inputs_hold)

    def _show(self, paragraphs: list[str], inputs: list[CapacityInput]) -> None:
        markup = "".join(f'<p style="margin: 0 0 3px 0">{each}</p>' for each in paragraphs)
        if markup != self._markup:
            bar, same_title = self.text.verticalScrollBar(), markup.split("</p>")[0] == self._markup.split("</p>")[0]
            self._markup, scrolled = markup, bar.value()
            self.text.setHtml(markup)
            bar.setValue(scrolled if same_title else 0)
        self.inputs = inputs[:_MOST_INPUTS]
        for number, each in enumerate(self.buttons):
            each.setVisible(number < len(self.inputs))
        for each, wanted in zip(self.buttons, self.inputs, strict=False):
            each.show_text(wanted.title, wanted.hint)

    def _lead_to(self, number: int) -> None:
        self.input_wanted.emit(self.inputs[number])
