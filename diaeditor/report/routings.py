"""Doubtful routings in words."""

from diaeditor._i18n import tr
from diaeditor.model.document import Document
from diaeditor.model.doubtful_runs import Doubt, Option
from diaeditor.report.words import some_trains


def run_text(document: Document, doubt: Doubt) -> str:
    return " → ".join(document.station(key).name for key in (doubt.run.from_station, doubt.run.to_station))


def option_text(option: Option) -> str:
    return f"{' · '.join(hop.line for hop in option.hops)} ({option.km:.1f} km)"


def doubt_text(document: Document, doubt: Doubt) -> str:
    taken, unused = [], []
    for number, option in enumerate(doubt.options):
        if numbers := [each.train.number for each in doubt.trains if each.taken == number]:
            taken.append(f"{option_text(option)}: {some_trains(numbers)}")
        else:
            unused.append(option_text(option))
    text = tr("{run}: the routing is in doubt. Taken: {ways}.", run=run_text(document, doubt), ways="; ".join(taken))
    return f"{text} {tr('Also possible: {ways}.', ways='; '.join(unused))}" if unused else text
