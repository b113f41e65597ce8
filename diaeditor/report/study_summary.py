"""The first page of the capacity report. docs/reference/report.md says what is on it."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from diaeditor._i18n import later, tr
from diaeditor.engine.capacity.stretch import Stretch
from diaeditor.model.clock import DAY, DAY_NAMES, format_hours
from diaeditor.model.facts import FactKind
from diaeditor.model.tables import CaptionedChart, Summary, Table, Value
from diaeditor.report.capacity_words import (
    ASSUMED_MARK,
    basis_text,
    facts_text,
    load_text,
    marked,
    one_way_headways_s,
    overload_text,
    place_text,
    published_text,
    range_text,
    section_table,
    trains_text,
)
from diaeditor.report.fact_table import folded
from diaeditor.report.sentences import Narrator
from diaeditor.report.words import duration, some
from diaeditor.studies.study import Study

_MOST_SOURCES = 6
_MOST_ROWS = 16  # of the section table on the first page


class SectionRow(NamedTuple):
    """Neighbouring stretches that share a row."""

    stretches: tuple[Stretch, ...]
    shown: Stretch  # whose figures the row has: the studied one, or else the most heavily used

    @classmethod
    def of(cls, stretches: Sequence[Stretch], studied: Stretch) -> "SectionRow":
        return cls(tuple(stretches), max(stretches, key=lambda each: (each == studied, each.load or 0)))

    @property
    def sections(self) -> int:
        return len({(each.line, each.span) for each in self.stretches})


def summary(study: Study, picture: CaptionedChart) -> Summary:
    narrator, stretch, groups = Narrator(study.document, study.index), study.stretch, _rows(study)
    line = study.document.lines[stretch.line].name
    return Summary(
        title=f"{tr('Capacity study')}: {subject(study)}",
        about=[(name, text) for name, text in _about(study) if text],
        place=f"{line} {place_text(narrator, stretch)}",
        figure=str(stretch.quote.capacity),
        mark=ASSUMED_MARK if stretch.rests_on is FactKind.ASSUMED else "",
        unit=tr("trains an hour each way") if stretch.quote.per_hour else tr("trains a day each way"),
        remarks=[text for text in (_doubt(stretch), overload_text(stretch), published_text(stretch)) if text],
        key_figures=list(_key_figures(stretch)),
        warning=_conflicts(narrator, study),
        table=_table(narrator, groups),
        marked_row=next(row for row, group in enumerate(groups) if group.shown == stretch),
        picture=picture,
        assumptions_title=tr("Main assumptions"),
        assumptions=[text for text in _assumptions(narrator, study) if text],
    )


def subject(study: Study) -> str:
    """The corridor's name, or the line's."""
    return study.query.corridor or study.document.lines[study.stretch.line].name


def _about(study: Study) -> Iterator[tuple[str, str]]:
    narrator, query = Narrator(study.document, study.index), study.query
    yield tr("Document"), study.document.name
    yield tr("Timetable"), narrator.timetable.name
    yield tr("Section"), _ends(narrator, study.in_line_order)
    yield tr("Hours"), tr("the whole day") if query.hours == (0, DAY) else format_hours(query.hours)
    if query.day is not None:
        yield tr("Day"), tr(DAY_NAMES[query.day])
    else:
        days_differ = any(each.day is not None for each in study.in_line_order)
        yield tr("Day"), tr("each section's busiest") if days_differ else tr("all alike")


def _ends(narrator: Narrator, stretches: Sequence[Stretch]) -> str:
    return f"{narrator.ends(stretches[0])[0]}–{narrator.ends(stretches[-1])[1]}"


def _doubt(stretch: Stretch) -> str:
    if stretch.rests_on is not FactKind.ASSUMED:
        return ""
    if stretch.quote.plausible:
        text = later("{mark} It rests on an assumption; {range} is plausible.")
        return tr(text, mark=ASSUMED_MARK, range=range_text(stretch.quote))
    return tr("{mark} It rests on an assumption.", mark=ASSUMED_MARK)


def _key_figures(stretch: Stretch) -> Iterator[tuple[str, str]]:
    shortest_s, operated_s = one_way_headways_s(stretch)
    yield tr("Trains an hour") if stretch.quote.per_hour else tr("Trains run"), trains_text(stretch.quote)
    yield tr("Load"), marked(load_text(stretch), stretch)
    yield tr("Operated headway"), "–" if operated_s is None else duration(operated_s)
    yield tr("Shortest mean headway"), marked(duration(shortest_s), stretch)


def _conflicts(narrator: Narrator, study: Study) -> str:
    verdict, sentences = study.verdict, []
    if verdict.flooded:
        sentences.append(tr("The timetable has too many conflicts to list."))
    if verdict.conflicts:
        text = later(
            "Conflicts in the timetable: {count}. The figures keep its order of trains and add the waits that this "
            "needs."
        )
        sentences.append(tr(text, count=len(verdict.conflicts)))
        stations = stations_studied(narrator, study)
        here = sum(stations.issuperset(each.stations) for each in verdict.conflicts)
        if here < len(verdict.conflicts):
            sentences.append(tr("Of those conflicts, on these sections: {count}.", count=here))
    if verdict.uncertain:
        text = later("Uncertain conflicts, which rest on estimated or rounded times: {count}.")
        sentences.append(tr(text, count=len(verdict.uncertain)))
    return " ".join(sentences)


def stations_studied(narrator: Narrator, study: Study) -> set[int]:
    return {
        narrator.network.station_index[entry.station]
        for stretch in study.in_line_order
        for entry in study.document.lines[stretch.line].stations[stretch.span[0] : stretch.span[1] + 1]
    }


def _assumptions(narrator: Narrator, study: Study) -> Iterator[str]:
    stretch, hours = study.stretch, study.stretch.hours
    yield basis_text(narrator, stretch, with_overload=False)  # that stands under the figure
    others = folded(study.document, study.index, (fact for fact in stretch.basis if fact.kind is not stretch.rests_on))
    if others:
        yield tr("It also uses: {facts}.", facts=facts_text(others))
    if hours.is_peak:
        text = later("Trains may occupy {share:.0%} of these hours; the rest is kept as buffer.")
        share = tr(text, share=hours.counted_in_window_s / hours.window_s)
    else:
        text = later("Trains may occupy {time} of the day ({share:.0%}); the rest is kept for buffers and maintenance.")
        share = tr(text, time=duration(hours.counted_s), share=hours.counted_s / DAY)
    method = tr("By compression (UIC 406): further trains are taken to have the drawn trains' mix and order.")
    yield f"{method} {share}"
    if study.verdict.estimated_times:
        yield tr("Passing times that the timetable does not give are estimated.")


def by_section(study: Study) -> list[SectionRow]:
    """A section's two directions together."""
    sections = groupby(study.in_line_order, key=lambda each: (each.line, each.span))
    return [SectionRow.of(list(stretches), study.stretch) for _, stretches in sections]


def _rows(study: Study) -> list[SectionRow]:
    """If there are too many, directions share a row, and then the least used neighbours do."""
    if len(study.in_line_order) <= _MOST_ROWS:
        return [SectionRow((each,), each) for each in study.in_line_order]
    groups = by_section(study)

    def loss(first: int) -> tuple[bool, bool, int, float, int]:
        """Of joining a row to the next."""
        pair = groups[first : first + 2]
        one, other = (group.shown for group in pair)
        load = max(one.load or 0, other.load or 0)
        published = sum(group.sections == 1 and group.shown.published_per_day is not None for group in pair)
        sections = sum(group.sections for group in pair)
        return study.stretch in (one, other), one.line != other.line, published, load, sections

    while len(groups) > _MOST_ROWS:
        first = min(range(len(groups) - 1), key=loss)
        groups[first : first + 2] = [
            SectionRow.of(groups[first].stretches + groups[first + 1].stretches, study.stretch)
        ]
    return groups


def _table(narrator: Narrator, groups: Sequence[SectionRow]) -> Table:
    table = narrow_section_table(narrator, [group.shown for group in groups])
    records, notes = table.records(), [table.note]
    for record, group in zip(records, groups, strict=True):
        if group.sections > 1:
            ends = _ends(narrator, group.stretches)
            record["section"] = tr("{ends} (sections: {count})", ends=ends, count=group.sections)
            if "published" in record:
                record["published"] = None  # it is for one of them
    if any(group.sections > 1 for group in groups):
        notes.append(tr("A row of several sections has the figures of the most heavily used."))
    if any(len(group.stretches) > group.sections for group in groups):
        notes.append(tr("Only the busier direction is shown."))
    if any(len(group.stretches) > 1 for group in groups):
        notes.append(tr("The whole table follows."))
    notes.append(sources_text([group.shown for group in groups if group.sections == 1]))
    return Table(table.title, table.columns, [list(record.values()) for record in records], " ".join(notes).strip())


def sources_text(stretches: Sequence[Stretch]) -> str:
    """Of their published figures, for which a page has no column."""
    published = (each.section for each in stretches if each.published_per_day is not None)
    sources = list(dict.fromkeys(section.source for section in published if section and section.source))
    return tr("Published figures: {sources}.", sources=some(sources, _MOST_SOURCES)) if sources else ""


def narrow_section_table(narrator: Narrator, stretches: Sequence[Stretch]) -> Table:
    """To fit a page: the mark stands with the range, and columns that say nothing here are left out."""
    table = section_table(narrator, stretches)
    records: list[dict[str, Value]] = table.records()
    for record, stretch in zip(records, stretches, strict=True):
        if stretch.rests_on is FactKind.ASSUMED:
            record["range"] = f"{ASSUMED_MARK} {record['range'] or ''}".strip()
    left_out = {"rests_on", "source"} | {key for key in table.columns if all(each[key] is None for each in records)}
    if len({each.line for each in stretches}) == 1:
        left_out.add("line")
    columns = {key: heading for key, heading in table.columns.items() if key not in left_out}
    return Table(table.title, columns, [[record[key] for key in columns] for record in records], table.note)
