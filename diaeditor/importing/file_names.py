"""What the name of a file or timetable says of its trains."""

import re
from collections.abc import Callable
from typing import TypeVar

from diaeditor.formats.tables.vocabulary import DayType, day_type_of, direction_of

T = TypeVar("T")


def day_type_in(name: str) -> DayType | None:
    """
    >>> [str(day_type_in(name)) for name in ("1호선평일상행", "line1_holiday_up", "Base")]
    ['weekday', 'holiday', 'None']
    """
    return _meaning_in(name, day_type_of)


def direction_in(name: str) -> str | None:
    """
    >>> [direction_in(name) for name in ("1호선평일상행", "line1_holiday_down", "상동")]
    ['up', 'down', None]
    """
    return _meaning_in(name, direction_of)


def name_for_both(name: str, other: str) -> str:
    """A timetable that was named after the file for one direction drops that word when it gets the other.

    >>> name_for_both("line1_down_2026", "line1_up_2026"), name_for_both("평일상행", "평일하행")
    ('line1_2026', '평일')
    """
    if {direction_in(name), direction_in(other)} != {"down", "up"}:
        return name
    words = re.split(r"([\W_]+|[上下]り|[상하][행선])", name)
    kept = "".join(word for word in words if not direction_of(word))
    return re.sub(r"([ _-])[ _-]+", r"\1", re.sub(r"\(\)|\[\]", "", kept)).strip(" _-") or name


def _meaning_in(name: str, meaning_of: Callable[[str], T | None]) -> T | None:
    """Korean and Japanese names often run their words together."""
    pieces = (piece for length in (2, 3) for piece in re.findall(rf"(?=([^\x00-\x7f]{{{length}}}))", name))
    found = {meaning_of(piece) for piece in (name, *pieces)} - {None}
    return found.pop() if len(found) == 1 else None
