"""What a study advises: the figure to quote, and why."""

from diaeditor._i18n import later, tr
from diaeditor.engine.capacity.constraints import Cause
from diaeditor.engine.capacity.stretch import Stretch
from diaeditor.report.capacity_words import basis_text, capacity_text, place_text, published_text
from diaeditor.report.sentences import Narrator
from diaeditor.studies.study import Study


def advice(study: Study) -> list[str]:
    """The figure to quote, the reason, what it rests on, and the published figure if there is one."""
    narrator, stretch = Narrator(study.document, study.index), study.stretch
    figure = capacity_text(stretch)
    sentences = [
        tr("Capacity to quote for {place}: {capacity}", place=place_text(narrator, stretch), capacity=figure),
        _reason(narrator, stretch),
        basis_text(narrator, stretch),
        published_text(stretch),
    ]
    return [each for each in sentences if each]


def _reason(narrator: Narrator, stretch: Stretch) -> str:
    text = later(
        "It is by compression, the one method that keeps these trains' own running times, stops and order and leaves "
        "a margin. The bottleneck is {place}."
    )
    if stretch.bottleneck.cause in (Cause.TERMINUS, Cause.EVENT_CLAIMS):
        text = later("It is by compression, the one method that counts the bottleneck here: {place}.")
    return tr(text, place=narrator.bottleneck_place(stretch))
