"""Conflicts, meetings and differences as the rows of a findings table. A row is worded only when it is asked for."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

from diaeditor._i18n import later, tr
from diaeditor.engine.check.verdict import Conflict, Meeting, Spot, Verdict
from diaeditor.model.clock import DAY, format_time
from diaeditor.report.causes import CauseNarrator, minutes_and_seconds, shortfall
from diaeditor.report.differences import Difference
from diaeditor.report.sentences import Narrator
from diaeditor.report.words import train_name
from diaeditor.ui.dialogs.manual.conflict_topics import rule_topic
from diaeditor.ui.dialogs.manual.topics import Topic
from diaeditor.ui.widgets.markers import Mark, mark_of


class FindingColumn(NamedTuple):
    title: str
    text: Callable[[Any], str]
    widest: str = ""  # a text that sets its width; without one it takes a share of what is left
    figure: Callable[[Any], float] | None = None  # what it sorts by, if not its text


class Grouping(NamedTuple):
    title: str
    heading: Callable[[Any], str]  # of the group that an item is in
    hides: str = ""  # the title of a column that the headings make needless


NO_GROUPS = Grouping(later("No groups"), lambda _: "")
_TIME = "00:00:00"


class Listing:
    """The findings of one kind, of one check."""

    items: Sequence[Any] = ()
    columns: Sequence[FindingColumn] = ()
    groupings: Sequence[Grouping] = (NO_GROUPS,)
    when_empty = ""
    marked: ClassVar[bool] = False  # its first column has room for a mark

    def sentence(self, item: Any) -> str:
        raise NotImplementedError

    def trains(self, item: Any) -> tuple[int, ...]:
        raise NotImplementedError

    def identity(self, item: Any) -> Hashable:
        """What makes it the same finding after an edit has changed its times."""
        raise NotImplementedError

    def spot(self, item: Any) -> Spot | None:
        return None

    def mark(self, item: Any) -> Mark | None:
        return None

    def tally(self, items: Sequence[Any]) -> str:
        return str(len(items))


class ConflictListing(Listing):
    marked = True

    def __init__(self, narrator: Narrator, verdict: Verdict) -> None:
        self._words = words = CauseNarrator(narrator)
        self.items, self._cut_short = verdict.conflicts + verdict.uncertain, bool(verdict.flooded)
        self.when_empty = tr("No conflicts. The Assumptions tab says what could not be checked.")
        self.columns = (
            FindingColumn(later("Time"), lambda each: format_time(each.start), _TIME, lambda each: each.start),
            FindingColumn(later("Trains"), self._names, "00000, 00000"),
            FindingColumn(later("Kind"), words.kind),
            FindingColumn(later("Place"), words.where),
            FindingColumn(later("Short by"), shortfall, "00:00", lambda each: each.short),
        )
        self.groupings = (
            Grouping(later("By cause"), words.cause, hides="Kind"),
            Grouping(later("By place"), words.where, hides="Place"),
            Grouping(later("By train"), self._busiest_train),
            NO_GROUPS,
        )

    def _names(self, conflict: Conflict) -> str:
        return ", ".join(map(self._words.train, conflict.trains, conflict.points))

    @cached_property
    def _conflicts_of_train(self) -> Counter[int]:
        return Counter(key for conflict in self.items for key in conflict.trains)

    def _busiest_train(self, conflict: Conflict) -> str:
        """So that a train that hits many has them all under its name."""
        return self._words.train(max(sorted(conflict.trains), key=self._conflicts_of_train.__getitem__))

    def rule_topic(self, item: Conflict) -> Topic:
        return rule_topic(self._words, item)

    def sentence(self, item: Conflict) -> str:
        return self._words.conflict(item)

    def trains(self, item: Conflict) -> tuple[int, ...]:
        return item.trains

    def identity(self, item: Conflict) -> Hashable:
        return frozenset(item.trains)

    def spot(self, item: Conflict) -> Spot:
        return item.spot

    def mark(self, item: Conflict) -> Mark:
        return mark_of(item)

    def tally(self, items: Sequence[Conflict]) -> str:
        uncertain = sum(each.uncertain for each in items)
        counts = (("▲", len(items) - uncertain), ("◇", uncertain))
        return "  ".join(f"{sign} {count}" for sign, count in counts if count) + "+" * self._cut_short


class Meet(NamedTuple):
    meeting: Meeting
    crossing: bool


class MeetingListing(Listing):
    def __init__(self, narrator: Narrator, verdict: Verdict) -> None:
        self._words = narrator
        self.when_empty = tr("No overtakes or crossings.")
        if verdict.flooded:
            self.when_empty = tr("Overtakes and crossings are not looked for until there are fewer conflicts.")
        self._kinds = {False: tr("Overtake"), True: tr("Crossing")}
        self.items = [Meet(each, False) for each in verdict.overtakes]
        self.items += [Meet(each, True) for each in verdict.crossings]
        self.columns = (
            FindingColumn(later("Time"), lambda each: format_time(each.meeting.time), _TIME, self._time_of_day),
            FindingColumn(later("Waiting train"), self._waiting),
            FindingColumn(later("Other train"), lambda each: narrator.train(each.meeting.passing)),
            FindingColumn(later("Place"), self._place),
            FindingColumn(later("Waits"), lambda each: minutes_and_seconds(self._wait_s(each)), "000:00", self._wait_s),
        )
        self.groupings = (
            Grouping(later("By place"), self._place, hides="Place"),
            Grouping(later("By train"), self._waiting, hides="Waiting train"),
            NO_GROUPS,
        )

    def _time_of_day(self, meet: Meet) -> float:
        return meet.meeting.time % DAY

    def _wait_s(self, meet: Meet) -> float:
        return meet.meeting.wait_s

    def _waiting(self, meet: Meet) -> str:
        return self._words.train(meet.meeting.waiting)

    def _place(self, meet: Meet) -> str:
        return f"{self._words.station(meet.meeting.station)} · {self._kinds[meet.crossing]}"

    def sentence(self, item: Meet) -> str:
        return self._words.meeting(*item)

    def trains(self, item: Meet) -> tuple[int, ...]:
        return item.meeting.waiting, item.meeting.passing

    def identity(self, item: Meet) -> Hashable:
        return frozenset(self.trains(item))

    def spot(self, item: Meet) -> Spot:
        return Spot(item.meeting.time, item.meeting.station)


class DifferenceListing(Listing):
    """Every train may differ, so what the groups need is worked out as it is made, which may be on a thread."""

    def __init__(self, found: Sequence[Difference]) -> None:
        self.items, self.when_empty = found, tr("The two timetables are the same.")
        trains_with = Counter(map(self._change, found))
        self._shared = {each.text: change for each in found if trains_with[change := self._change(each)] > 1}
        self._unshared = tr("Changes to single trains")
        self.columns = (
            FindingColumn(later("Time"), lambda each: format_time(self._start(each)), _TIME, self._start),
            FindingColumn(later("Train"), lambda each: train_name(each.train), "0000+0000"),
            FindingColumn(later("Difference"), self._change),
        )
        self.groupings = (
            Grouping(later("By change"), self._shared_change),
            Grouping(later("By class"), lambda each: each.train.train_class),
            NO_GROUPS,
        )

    def _start(self, difference: Difference) -> float:
        return difference.train.calls[0].last

    def _change(self, difference: Difference) -> str:
        return difference.text.removeprefix(f"{train_name(difference.train)}: ")

    def _shared_change(self, difference: Difference) -> str:
        return self._shared.get(difference.text, self._unshared)

    def sentence(self, item: Difference) -> str:
        return item.text

    def trains(self, item: Difference) -> tuple[int, ...]:
        return () if item.gone else (item.train.key,)

    def identity(self, item: Difference) -> Hashable:
        return item.train.key, item.gone
