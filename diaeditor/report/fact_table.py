"""The facts about a railway as one short table, in which like ones are folded into a row."""

from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from diaeditor._i18n import later, tr
from diaeditor.engine.facts import facts
from diaeditor.model.document import Document
from diaeditor.model.facts import FactKind
from diaeditor.model.figures import SECTION_FIGURES, Fact, Figure
from diaeditor.report.words import BLOCK_WORDS, TRACK_WORDS, some

FIGURE_WORDS = {
    Figure.TRACKS: later("Single or double track"),
    Figure.BLOCK: later("Block system"),
    Figure.ASPECTS: later("Aspects"),
    Figure.HEADWAY: later("Headway (s)"),
    Figure.HANDLING: later("Handling (s)"),
    Figure.SPEED: later("Line speed (km/h)"),
    Figure.STATION_TRACKS: later("Station tracks and loops"),
    Figure.KM: later("Station km"),
    Figure.TRAIN_LENGTH: later("Train length (m)"),
    Figure.TIME_STEP: later("Time rounding (s)"),
}
FACT_WORDS = {FactKind.ASSUMED: later("Assumed"), FactKind.KNOWN: later("Known"), FactKind.STATED: later("Stated")}
VALUE_WORDS: dict[Figure, dict[Any, str]] = {Figure.TRACKS: TRACK_WORDS, Figure.BLOCK: BLOCK_WORDS}
_MOST_VALUES = 2  # with more, the numbers of one figure, kind and source share a row, which gives their range
_MOST_NAMED = 4


@dataclass(frozen=True)
class Row:
    """Facts of one figure and kind. Only known ones may differ in their source."""

    place: str
    facts: tuple[Fact, ...]
    parts: tuple["Row", ...] = ()  # what it unfolds to: runs of sections, stations or classes

    @property
    def figure(self) -> Figure:
        return self.facts[0].figure

    @property
    def kind(self) -> FactKind:
        return self.facts[0].kind

    @property
    def source(self) -> str:
        return some(self.sources, 2)

    @property
    def sources(self) -> list[str]:
        """The commonest first."""
        return [source for source, _ in Counter(map(source_text, self.facts)).most_common()]

    @property
    def values(self) -> list[Any]:
        return sorted({fact.value for fact in self.facts} - {None})

    def value_text(self, show: Callable[[float], str] = "{:.10g}".format) -> str:
        """The value, or the least and the greatest."""
        words, values = VALUE_WORDS.get(self.figure), self.values
        if self.figure is Figure.KM and len(values) > 1:
            return "…"  # the km of different lines make no range
        ends = [values[0], values[-1]] if len(values) > 1 else values
        return " – ".join(tr(words[value]) if words else show(value) for value in ends)


def figure_name(figure: Figure) -> str:
    """Without its unit, beside which a count would read as a value."""
    return tr(FIGURE_WORDS[figure]).partition(" (")[0]


def group_of(fact: Fact) -> Hashable:
    """Like facts have the same."""
    source = None if fact.kind is FactKind.KNOWN else fact.source
    return fact.figure, fact.kind, source, fact.value if fact.figure in VALUE_WORDS else None


def fact_table(document: Document, timetable: int, ways: Collection[int] | None = None) -> list[Row]:
    """By figure, and the assumed first. Of the whole railway, or only along `ways`."""
    rows = []
    for alike in _grouped(facts(document, timetable, ways), group_of):
        figure, by_value = alike[0].figure, _grouped(alike, lambda fact: fact.value)
        apart = len(by_value) <= _MOST_VALUES and figure is not Figure.KM
        rows += [_folded(document, timetable, own) for own in (by_value if apart else [alike])]
    figures, kinds = list(Figure), list(FACT_WORDS)
    return sorted(rows, key=lambda row: (figures.index(row.figure), kinds.index(row.kind), -len(row.facts)))


def facts_json(document: Document, timetable: int, ways: Collection[int] | None = None) -> list[dict[str, Any]]:
    """`value` is null where a row's places differ in it, or none is given."""

    def plain(row: Row) -> dict[str, Any]:
        value = row.values[0] if len(row.values) == 1 else None
        return {"place": row.place, "value": value, "source": row.source, "count": len(row.facts)}

    return [
        {"figure": row.figure.value, "kind": row.kind.value}
        | plain(row)
        | {"places": [plain(part) for part in row.parts or [row]]}
        for row in fact_table(document, timetable, ways)
    ]


def sections_text(document: Document, sections: Iterable[tuple[int, int]]) -> str:
    """Sections, given by line and position: as runs on one line, or as the lines where there are several."""
    positions_by_line: dict[int, list[int]] = {}
    for number, position in sorted(sections):
        positions_by_line.setdefault(number, []).append(position)
    sized_names = []
    for number, positions in positions_by_line.items():
        line = document.lines[number]
        names = [document.station(entry.station).name for entry in line.stations]
        runs = [f"{names[run[0]]}–{names[run[-1] + 1]}" for run in _runs(positions)]
        if len(positions_by_line) == 1:
            return line.name if runs == [line.name] else f"{line.name} {some(runs, _MOST_NAMED)}"
        if len(positions) == len(line.stations) - 1:
            name = line.name
        elif len(runs) == 1:
            name = f"{line.name} {runs[0]}"
        else:
            name = tr("parts of {line}", line=line.name)
        sized_names.append((-len(positions), name))  # the longest first
    return some([name for _, name in sorted(sized_names)], _MOST_NAMED)


def _grouped(items: Iterable[Any], key: Callable[[Any], Hashable]) -> list[list[Any]]:
    groups: dict[Hashable, list[Any]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return list(groups.values())


def _runs(positions: Sequence[int]) -> list[list[int]]:
    """
    >>> _runs([0, 1, 3])
    [[0, 1], [3]]
    """
    runs: list[list[int]] = []
    for position in positions:
        if runs and position == runs[-1][-1] + 1:
            runs[-1].append(position)
        else:
            runs.append([position])
    return runs


def _folded(document: Document, timetable: int, alike: Sequence[Fact]) -> Row:
    pieces: list[list[Fact]] = []
    for fact in alike:
        if pieces and _continues(pieces[-1][-1], fact):
            pieces[-1].append(fact)
        else:
            pieces.append([fact])
    parts = tuple(Row(_place(document, timetable, piece), tuple(piece)) for piece in pieces)
    if len(parts) == 1:
        return parts[0]
    return Row(_place(document, timetable, alike), tuple(alike), parts)


def _continues(before: Fact, fact: Fact) -> bool:
    """Whether it says the same of the next section of the same line."""
    adjoins = fact.figure in SECTION_FIGURES and (fact.line, fact.position) == (before.line, before.position + 1)
    return adjoins and (fact.value, fact.source) == (before.value, before.source)


def _place(document: Document, timetable: int, alike: Sequence[Fact]) -> str:
    first = alike[0]
    if first.figure in SECTION_FIGURES:
        return sections_text(document, ((fact.line, fact.position) for fact in alike))
    if first.figure is Figure.TRAIN_LENGTH:
        return some([fact.name for fact in alike], _MOST_NAMED)
    if first.figure is Figure.TIME_STEP:
        steps = {fact.value for fact in alike}
        count = sum(train.time_step_s in steps for train in document.timetables[timetable].trains)
        return tr("Trains: {count}", count=count)
    names = [document.station(document.lines[fact.line].stations[fact.position].station).name for fact in alike]
    return f"{names[0]} ({document.lines[first.line].name})" if len(names) == 1 else some(names)


def folded(document: Document, timetable: int, some_facts: Iterable[Fact]) -> list[Row]:
    """A row for each figure, kind, source and value, in the order given."""
    groups = _grouped(some_facts, lambda fact: (group_of(fact), fact.value))
    return [
        _folded(document, timetable, sorted(alike, key=lambda fact: (fact.line, fact.position))) for alike in groups
    ]


def source_text(fact: Fact) -> str:
    """A known figure's source is the document's own text."""
    return fact.source if fact.kind is FactKind.KNOWN else tr(fact.source)
