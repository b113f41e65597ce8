"""Operating periods: the dates on which a part of a train runs, and the week of them that is read."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple
from xml.etree.ElementTree import Element

from diaeditor._i18n import tr
from diaeditor.formats.dates import parse_date
from diaeditor.formats.railml.elements import descendants
from diaeditor.formats.tables.cells import number_within
from diaeditor.model.clock import parse_days
from diaeditor.model.encodings import Days
from diaeditor.model.errors import InputError

# A day is a date's ordinal here, so that a week may reach past the calendar's ends.
WEEK_DAYS = 7
MOST_DAYS_OFFSET = 9
_MOST_WEEKS_TRIED = 160
_ANY_MONDAY = 1


def _weekday(day: int) -> int:
    return (day - _ANY_MONDAY) % WEEK_DAYS


class DateSpan(NamedTuple):
    first: int | None = None
    last: int | None = None

    @classmethod
    def of(cls, element: Element) -> "DateSpan":
        texts = (element.get("singleDate") or element.get(key) for key in ("startDate", "endDate"))
        zone = r"(Z|[-+]\d\d:\d\d)$"
        return cls(*(parse_date(re.sub(zone, "", text.strip())).toordinal() if text else None for text in texts))

    def holds(self, day: int) -> bool:
        return (self.first is None or self.first <= day) and (self.last is None or day <= self.last)


@dataclass(frozen=True, eq=False)
class Period:
    span: DateSpan
    weekly: tuple[tuple[int, DateSpan], ...] = ()  # days of the week, and when they apply
    special: tuple[tuple[bool, DateSpan], ...] = ()  # whether it runs on these dates, whatever the weekday
    mask: str = ""  # a digit for each day from `mask_starts`; it says all that the others do
    mask_starts: int = 0
    day_offset: int = 0  # how many days after those dates the part runs
    is_unread: bool = False  # it has a mask, but no date to count from

    def runs_on(self, day: int) -> bool:
        if self.mask:
            return 0 <= day - self.mask_starts < len(self.mask) and self.mask[day - self.mask_starts] == "1"
        for runs, span in reversed(self.special):
            if span.holds(day):
                return runs
        if not self.weekly:  # a list of dates stands alone; otherwise nothing said means daily
            return self.span.holds(day) and not any(runs for runs, _ in self.special)
        return self.span.holds(day) and any(
            Days.includes(days, _weekday(day)) and own.holds(day) for days, own in self.weekly
        )

    def weekdays(self, week: int, days_later: int = 0) -> int:
        """The days of the week that starts on `week`, `days_later` than which it runs."""
        return Days.of(_weekday(day) for day in range(week, week + WEEK_DAYS) if self.runs_on(day + days_later))

    def turning_points(self) -> set[int]:
        """Days on which it may begin or cease to run as it did."""
        if self.mask:
            last = self.mask_starts + len(self.mask) - 1
            return {*range(self.mask_starts, last, WEEK_DAYS), last}
        spans = (self.span, *(span for _, span in self.weekly), *(span for _, span in self.special))
        return {day for span in spans for day in span if day is not None}


ALWAYS = Period(DateSpan())


def read_periods(root: Element) -> dict[str, Period]:
    years, periods = dict[str | None, DateSpan](), {}
    for element in (*descendants(root, "timetablePeriod"), *descendants(root, "operatingPeriod")):
        kind = element.tag.rpartition("}")[2]
        try:
            if kind == "timetablePeriod":
                years[element.get("id")] = DateSpan.of(element)
            else:
                only_year = next(iter(years.values())) if len(years) == 1 else DateSpan()
                periods[element.get("id", "")] = _period(
                    element, years.get(element.get("timetablePeriodRef"), only_year)
                )
        except InputError as error:
            raise error.within(f"{kind} {element.get('id')}") from None
    return periods


def _period(element: Element, year: DateSpan) -> Period:
    own, mask = DateSpan.of(element), "".join(element.get("bitMask", "").split())
    if mask.strip("01"):
        raise InputError(tr("bitMask may hold only the digits 0 and 1"))
    weekly = tuple(
        (parse_days(each.get("operatingCode", "")), DateSpan.of(each)) for each in descendants(element, "operatingDay")
    )
    special = tuple(
        (each.get("type") != "exclude", DateSpan.of(each)) for each in descendants(element, "specialService")
    )
    # A mask counts from the start of the timetable period, unless its length shows that it covers its own dates.
    covers_own_dates = own.first and own.last and len(mask) == own.last - own.first + 1
    starts = own.first if covers_own_dates else year.first or own.first
    return Period(
        DateSpan(own.first or year.first, own.last or year.last),
        weekly,
        special,
        mask if starts else "",
        starts or 0,
        int(number_within(element.get("dayOffset", "0"), -MOST_DAYS_OFFSET, MOST_DAYS_OFFSET, whole=True)),
        is_unread=bool(mask) and not (starts or weekly or special),
    )


class Weeks:
    """The weeks of a file. Each runs from Monday, but is moved to lie within the file's dates."""

    def __init__(self, used: Iterable[Period]) -> None:
        self._uses: Mapping[Period, int] = Counter(used)
        self._points = sorted({day for period in self._uses for day in period.turning_points()})
        bounded = {period for period in self._uses if period.mask or None not in period.span}
        is_bounded = bool(bounded) and all(each in bounded or not each.turning_points() for each in self._uses)
        self._bounds = DateSpan(self._points[0], self._points[-1]) if is_bounded else DateSpan()
        self._weeks = {day: self.around(day) for day in self._days_tried()}
        self._days = {week: [period.weekdays(week) for period in self._uses] for week in set(self._weeks.values())}

    def around(self, day: int) -> int:
        """The first day of the week that holds this one."""
        monday, (first, last) = day - _weekday(day), self._bounds
        if first is None or last is None or not self._bounds.holds(day):
            return monday
        return max(first, min(monday, last - WEEK_DAYS + 1))

    @property
    def differ(self) -> bool:
        return len(set(map(tuple, self._days.values()))) > 1

    def busiest_day(self) -> int:
        """A day of the first week in which most trains run."""
        return max(self._weeks, key=lambda day: self._runs_in(self._weeks[day]), default=_ANY_MONDAY)

    def _runs_in(self, week: int) -> int:
        return sum(
            len(Days.members(days)) * count for days, count in zip(self._days[week], self._uses.values(), strict=True)
        )

    def _days_tried(self) -> list[int]:
        """One in the week of each turning point, and in the week after it."""
        days = (day for point in self._points for day in (point, point + WEEK_DAYS))
        by_week: dict[int, int] = {}
        for day in sorted(day for day in days if self._bounds.holds(day) and day <= date.max.toordinal()):
            by_week.setdefault(self.around(day), day)
        return list(by_week.values())[:_MOST_WEEKS_TRIED]
