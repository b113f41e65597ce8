"""What the latest edit does to capacity, which is often on another section than the busiest."""

from typing import NamedTuple

from diaeditor._i18n import later, tr
from diaeditor.engine.capacity.stretch import Stretch, busiest_first
from diaeditor.report.capacity_words import marked, one_way_headways_s
from diaeditor.report.sentences import Narrator
from diaeditor.report.words import duration
from diaeditor.ui.background.live_check import Snapshot, identity

_BY_THE_DAY = later("This edit: {stretch} {old} → {new} a day, headway {headways}")
_BY_THE_HOUR = later("This edit: {stretch} {old} → {new} an hour, headway {headways}")


class EffectWords(NamedTuple):
    whole: str = ""
    brief: str = ""  # for a narrow bar


class EditEffect:
    def __init__(self) -> None:
        self._committed: list[tuple[Snapshot, list[Stretch]]] = []  # the last two documents, with their figures

    def forget(self) -> None:
        self._committed = []

    def words(self, now: Snapshot, stretches: list[Stretch], is_committed: bool) -> EffectWords:
        """The same snapshot may come again, with its ranges."""
        comparable = [each for each in self._committed if (each[0].index, each[0].queries) == (now.index, now.queries)]
        earlier = [each for each in comparable if each[0].document is not now.document][-1:]
        self._committed = [*earlier, (now, stretches)] if is_committed else comparable
        return _compared(now.narrator, earlier[0][1], stretches) if earlier else EffectWords()


def _compared(narrator: Narrator, earlier: list[Stretch], stretches: list[Stretch]) -> EffectWords:
    """The busiest section whose capacity changes; failing that, whose headway does."""
    before = {identity(each): each for each in earlier}
    pairs = [(before[identity(new)], new) for new in busiest_first(stretches) if identity(new) in before]
    changed = [(old, new) for old, new in pairs if old.quote.capacity != new.quote.capacity]
    changed += [(old, new) for old, new in pairs if abs(old.mean_headway_s - new.mean_headway_s) >= 0.5]
    if not changed:
        if before.keys() != set(map(identity, stretches)):
            return EffectWords()
        return EffectWords(tr("This edit leaves every stretch's capacity as it was."), tr("This edit: same capacity"))
    old, new = changed[0]
    change = {"stretch": narrator.stretch(new), "old": old.quote.capacity, "new": marked(new.quote.capacity, new)}
    headways = " → ".join(duration(one_way_headways_s(each)[0]) for each in (old, new))
    return EffectWords(
        tr(_BY_THE_HOUR if new.quote.per_hour else _BY_THE_DAY, headways=headways, **change),
        tr("This edit: {old} → {new}, {stretch}", **change),
    )
