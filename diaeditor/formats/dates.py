"""Dates, in the formats that have calendars."""

from datetime import date

from diaeditor._i18n import tr
from diaeditor.model.errors import InputError


def parse_date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise InputError(tr('"{text}" is not a date such as 2026-03-02', text=text)) from None


def days_from(first: date, count: int) -> list[date]:
    """Fewer where the calendar ends, since files say "for ever" with its last day."""
    end = min(first.toordinal() + count, date.max.toordinal() + 1)
    return [date.fromordinal(number) for number in range(first.toordinal(), end)]
