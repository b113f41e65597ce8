"""What the words of a timetable table mean. The words themselves are data, in resources/table_words.toml."""

import re
import tomllib
from enum import StrEnum
from functools import cache, lru_cache

from diaeditor._paths import RESOURCES
from diaeditor.formats.tables.roles import Role
from diaeditor.formats.tables.table import header_key

_BRACKETED = re.compile(r"[(\[].*?[)\]]")
_BETWEEN_WORDS = re.compile(r"[\s_\-/,·()\[\]<>]+")


class DayType(StrEnum):
    WEEKDAY = "weekday"
    SATURDAY = "saturday"
    HOLIDAY = "holiday"


class Edition(StrEnum):
    CURRENT = "current"
    REVISED = "revised"


@cache
def _words() -> dict[str, dict[str, list[str]]]:
    return tomllib.loads((RESOURCES / "table_words.toml").read_text(encoding="utf-8"))


@cache
def _meanings(section: str) -> dict[str, str]:
    return {header_key(word): meaning for meaning, words in _words()[section].items() for word in words}


@cache
def _plain(kind: str) -> frozenset[str]:
    return frozenset(map(header_key, _words()["plain"][kind]))


def _meaning_among_words(section: str, text: str) -> str | None:
    """The one meaning that the text, or any word of it, has."""
    meanings = _meanings(section)
    found = {meanings.get(header_key(word)) for word in (text, *_BETWEEN_WORDS.split(text))} - {None}
    return found.pop() if len(found) == 1 else None


def _word_with_meaning(section: str, text: str) -> str | None:
    if _meaning_among_words(section, text) is None:
        return None
    return next(word for word in (text, *_BETWEEN_WORDS.split(text)) if header_key(word) in _meanings(section))


def headers_of(role: Role) -> list[str]:
    """The commonest first."""
    return _words()["headers"].get(role, [])


@lru_cache(maxsize=2**14)
def role_of(header: str) -> Role | None:
    """
    >>> [str(role_of(header)) for header in ("열차 번호", "TRAIN_NO", "도착시각(hh:mm)", "駅名", "가람")]
    ['number', 'number', 'arr', 'station', 'None']
    """
    meanings = _meanings("headers")
    meaning = meanings.get(header_key(header)) or meanings.get(header_key(_BRACKETED.sub("", header)))
    return Role(meaning) if meaning else None


@lru_cache(maxsize=2**14)
def header_rank(header: str) -> int:
    """Of two headers for one role, that with the lower rank is the likelier."""
    role = role_of(header)
    keys = [header_key(word) for word in headers_of(role)] if role else []
    return keys.index(header_key(header)) if header_key(header) in keys else len(keys)


def is_heading_word(text: str) -> bool:
    return role_of(text) is not None or is_unit(text) or is_time_header(text)


def may_head_day_types(header: str) -> bool:
    return header_key(header) in _plain("days_or_day_types")


def day_type_of(text: str) -> DayType | None:
    """Of a cell, a title or a sheet's name.

    >>> [str(day_type_of(text)) for text in ("평일(하)", "경인_휴일_상", "平日", "평일/휴일")]
    ['weekday', 'holiday', 'weekday', 'None']
    """
    meaning = _meaning_among_words("day_types", text)
    return DayType(meaning) if meaning else None


def day_type_word(text: str) -> str | None:
    """The text's own word for its day type, by which a timetable is named.

    >>> day_type_word("평일(하)")
    '평일'
    """
    return _word_with_meaning("day_types", text)


def edition_word(text: str) -> str | None:
    return _word_with_meaning("editions", text)


def edition_of(text: str) -> Edition | None:
    meaning = _meaning_among_words("editions", text)
    return Edition(meaning) if meaning else None


def direction_of(text: str) -> str | None:
    """
    >>> [direction_of(text) for text in ("평일(하)", "UP", "상동")]
    ['down', 'up', None]
    """
    return _meaning_among_words("directions", text)


def event_of(text: str) -> Role | None:
    """`Role.ARRIVAL` or `Role.DEPARTURE`, for a marker such as 착 or dep."""
    meaning = _meanings("events").get(header_key(text.strip("()[]")))
    return Role(meaning) if meaning else None


def is_pass_mark(text: str) -> bool:
    return header_key(text) in _plain("pass")


def is_end_mark(text: str) -> bool:
    """A reason that says only that the train starts or ends here."""
    return header_key(text) in _plain("end")


def is_total(text: str) -> bool:
    """
    >>> [is_total(text) for text in ("합 계", "Total:", "합계(12회)", "Total 12 trains", "계양")]
    [True, True, True, True, False]
    """
    words = (re.split(r"[:(\[\d]", text)[0], text.rpartition(" ")[2])
    return any(header_key(word) in _plain("total") for word in words)


def is_formation(header: str) -> bool:
    return header_key(header) in _plain("formation")


def is_remarks(header: str) -> bool:
    return header_key(header).startswith(tuple(_plain("remarks")))


def is_legend(title: str) -> bool:
    return any(word in header_key(title) for word in _plain("legend"))


def is_footnote(text: str) -> bool:
    """
    >>> [is_footnote(text) for text in ("※ 토요일 운휴", "주1) 임시", "Note: trial", "주안")]
    [True, True, True, False]
    """
    before_mark = re.match(r"([^\d):]+)\d?[):]", text)
    marks = tuple(_words()["plain"]["footnote_mark"])
    return text.startswith(marks) or bool(before_mark and header_key(before_mark[1]) in _plain("footnote"))


def is_unit(text: str) -> bool:
    return header_key(text.strip("()[]")) in _plain("unit")


def is_time_header(header: str) -> bool:
    """It heads times, without saying whether they are arrivals or departures."""
    return header_key(_BRACKETED.sub("", header)) in _plain("time")


def is_express_flag(header: str) -> bool:
    return header_key(header) in _plain("express_flag")


def flag_of(text: str) -> bool | None:
    key = header_key(text)
    return key in _plain("yes") if key in _plain("yes") | _plain("no") else None
