"""Everything that one file holds."""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from diaeditor._i18n import tr
from diaeditor.model.capacity_sections import CapacitySection
from diaeditor.model.classes import TrainClass
from diaeditor.model.disturbances import Disturbances
from diaeditor.model.errors import InputError
from diaeditor.model.memory import Caching
from diaeditor.model.named_ways import Corridor, DoubtfulRun, Rename
from diaeditor.model.network import Extra, Line, Station
from diaeditor.model.notebook import Pictured
from diaeditor.model.print_settings import PrintSettings
from diaeditor.model.rules import Rules
from diaeditor.model.study_overrides import StudyOverrides
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train


def _as_typed(name: str) -> str:
    """A name without what a keyboard makes hard to match: its kind of dash, and its spaces.

    >>> _as_typed("서울–부산 (경부선)") == _as_typed("서울 ~ 부산(경부선)")
    True
    """
    return re.sub("[–—~∼～]", "-", "".join(name.split()))


@dataclass(frozen=True)
class Note:
    """Something that an import did. It is kept as a code and values so that it reads in either language."""

    code: str
    values: Mapping[str, str | int | float]
    extra: Extra = field(default_factory=dict)


@dataclass(frozen=True, repr=False)
class Document(Caching, Pictured):
    """A railway and its timetables. It never changes: an edit gives a new one."""

    name: str = ""
    stations: tuple[Station, ...] = ()
    lines: tuple[Line, ...] = ()
    classes: tuple[TrainClass, ...] = ()
    timetables: tuple[Timetable, ...] = (Timetable(""),)  # never empty
    rules: Rules = field(default_factory=Rules)
    description: str = ""
    import_notes: tuple[Note, ...] = ()
    extra: Extra = field(default_factory=dict)
    print_settings: PrintSettings = field(default_factory=PrintSettings)
    disturbances: Disturbances = field(default_factory=Disturbances)
    corridors: tuple[Corridor, ...] = ()
    doubtful_runs: tuple[DoubtfulRun, ...] = ()
    capacity_sections: tuple[CapacitySection, ...] = ()
    study_overrides: tuple[StudyOverrides, ...] = ()

    def __repr__(self) -> str:
        trains = sum(len(each.trains) for each in self.timetables)
        counts = {
            "line": len(self.lines),
            "station": len(self.stations),
            "timetable": len(self.timetables),
            "train": trains,
        }
        listed = ", ".join(f"{count} {noun}{'' if count == 1 else 's'}" for noun, count in counts.items())
        return f"<Document {self.name!r}: {listed}>"

    def with_timetable(self, index: int, timetable: Timetable) -> "Document":
        return replace(self, timetables=(*self.timetables[:index], timetable, *self.timetables[index + 1 :]))

    def with_line(self, index: int, line: Line) -> "Document":
        return replace(self, lines=(*self.lines[:index], line, *self.lines[index + 1 :]))

    def with_trains(self, change: Callable[[Train], Train]) -> "Document":
        """Apply a change to every train and slot of every timetable."""
        timetables = (
            replace(each.with_slots(change), trains=tuple(map(change, each.trains))) for each in self.timetables
        )
        return replace(self, timetables=tuple(timetables))

    def with_calls(self, change: Callable[[Call], Call]) -> "Document":
        """Apply a change to every call. Trains that it leaves alone stay the same objects."""

        def changed(train: Train) -> Train:
            calls = tuple(map(change, train.calls))
            return train if calls == train.calls else replace(train, calls=calls)

        return self.with_trains(changed)

    def with_ways_renamed(self, station: Rename = str, line: Rename = str) -> "Document":
        """Let all that names a part of the railway follow a station or a line to its new name."""
        return replace(
            self,
            corridors=tuple(each.renamed(station, line) for each in self.corridors),
            doubtful_runs=tuple(each.renamed(station, line) for each in self.doubtful_runs),
            capacity_sections=tuple(each.renamed(station, line) for each in self.capacity_sections),
            study_overrides=tuple(each.renamed(station, line) for each in self.study_overrides),
            print_settings=self.print_settings.renamed(station),
        )

    def station(self, key: str) -> Station:
        return self._stations[key]

    @cached_property
    def _stations(self) -> dict[str, Station]:
        return {each.key: each for each in self.stations}

    def train_class(self, name: str) -> TrainClass:
        for each in self.classes:
            if each.name == name:
                return each
        known = ", ".join(each.name for each in self.classes)
        raise InputError(tr('there is no class "{name}"; there are: {known}', name=name, known=known))

    def same_railway(self, other: "Document") -> bool:
        """Whether the two differ in nothing that the engine reads but their timetables."""
        mine = (self.stations, self.lines, self.classes, self.rules)
        return mine == (other.stations, other.lines, other.classes, other.rules)

    def timetable_index(self, name: str | None = None) -> int:
        """The timetable of that name, or the first that has trains."""
        if name is None:
            return next((i for i, each in enumerate(self.timetables) if each.trains), 0)
        names = [each.name for each in self.timetables]
        if name not in names:
            raise InputError(
                tr('there is no timetable "{name}"; there are: {known}', name=name, known=", ".join(names))
            )
        return names.index(name)

    def line_index(self, name: str) -> int:
        names = [each.name for each in self.lines]
        if name not in names:
            raise InputError(tr('there is no line "{name}"; there are: {known}', name=name, known=", ".join(names)))
        return names.index(name)

    def line_or_corridor(self, name: str) -> Line | Corridor:
        """A line wins over a corridor of the same name. A hyphen or ~ may stand for a dash, and 2 for 2호선."""
        both: list[Line | Corridor] = [*self.lines, *self.corridors]
        for spelling in (str, _as_typed):
            for each in both:
                if spelling(each.name) == spelling(name):
                    return each
        if numbered := [line for line in self.lines if line.name == f"{name}호선"]:
            return numbered[0]
        if not self.corridors:
            return self.lines[self.line_index(name)]
        raise InputError(
            tr(
                'there is no line or corridor "{name}"; corridors: {corridors}; lines: {lines}',
                name=name,
                corridors=", ".join(each.name for each in self.corridors),
                lines=", ".join(each.name for each in self.lines),
            )
        )

    def busiest_line(self, timetable: int) -> int:
        calls = Counter(call.station for train in self.timetables[timetable].trains for call in train.calls)
        return max(
            range(len(self.lines)), key=lambda n: sum(calls[s.station] for s in self.lines[n].stations), default=0
        )
