"""On which dates a feed's services run."""

from collections import Counter
from datetime import date
from typing import NamedTuple

from diaeditor.formats.dates import days_from, parse_date
from diaeditor.formats.gtfs.tables import Tables

WEEK = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_DAYS_TRIED = 400  # from the first date; after them, only where a service begins
_MOST_TRIED = 2000


class _Weekly(NamedTuple):
    service: str
    start: date
    end: date
    runs: tuple[bool, ...]  # from Monday


class Services:
    def __init__(self, tables: Tables) -> None:
        self._weekly = [
            _Weekly(
                row["service_id"],
                row.parsed("start_date", parse_date),
                row.parsed("end_date", parse_date),
                tuple(row[weekday] == "1" for weekday in WEEK),
            )
            for row in tables.rows("calendar.txt")
        ]
        self._exceptions: dict[date, dict[str, bool]] = {}
        for row in tables.rows("calendar_dates.txt"):
            is_added = row["exception_type"] == "1"
            self._exceptions.setdefault(row.parsed("date", parse_date), {})[row["service_id"]] = is_added

    def on(self, day: date) -> set[str]:
        return self._running(day, self._weekly)

    def busiest_date(self, trips: Counter[str]) -> date | None:
        """The first on which most of these trips run, given by service. None if they have no dates."""
        weekly = [each for each in self._weekly if each.service in trips]
        starts = {each.start for each in weekly}
        exceptions = {day for day, services in self._exceptions.items() if not trips.keys().isdisjoint(services)}
        if not starts and not exceptions:
            return None
        days = {*days_from(min(starts | exceptions), _DAYS_TRIED), *exceptions}
        days.update(day for start in starts for day in days_from(start, len(WEEK)))
        return max(sorted(days)[-_MOST_TRIED:], key=lambda day: sum(trips[key] for key in self._running(day, weekly)))

    def _running(self, day: date, weekly: list[_Weekly]) -> set[str]:
        usual = {each.service: True for each in weekly if each.start <= day <= each.end and each.runs[day.weekday()]}
        return {key for key, runs in (usual | self._exceptions.get(day, {})).items() if runs}
