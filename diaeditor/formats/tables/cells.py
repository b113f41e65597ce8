"""Times, days and numbers as people type them in tables."""

import re
from functools import lru_cache

from diaeditor._i18n import tr
from diaeditor.model.clock import DAILY, DAY, HOUR, parse_days, parse_time
from diaeditor.model.encodings import Days
from diaeditor.model.errors import InputError
from diaeditor.model.numbers import checked_number

_BLANK = re.compile(r"[-–—―−ー_.·・…‥:|/ ]*|n/a|na|null|none|nan")
_CLOCK = re.compile(r"\d:\d\d|\d시 ?\d{1,2}분")
# Excel takes a time past 24:00 for a date in January 1900, and may save it so.
_EXCEL_DAY = re.compile(r"(?:1900[-/.] ?0?1[-/.] ?0?(\d)\.?|0?1[-/.]0?(\d)[-/.]1900|0?(\d)[-/.]0?1[-/.]1900)(?: (.+))?")
_PACKED = re.compile(r"^\d{1,4}-\d\d?:\d\d|(\d:\d\d|-:|-\d{4,6})\)? ?[+;|>→,].*(\d:\d\d|-:|-\d{4,6})")
_HALF_DAYS = {"오전": 0, "am": 0, "오후": 12, "pm": 12}
_DAY_WORDS = {
    **dict.fromkeys(("", "매일", "daily", "everyday"), DAILY),
    **dict.fromkeys(("평일", "주중", "weekday", "weekdays"), Days.of(range(5))),
    **dict.fromkeys(("주말", "weekend", "weekends"), Days.of((5, 6))),
    **{name: Days.of([day]) for day, name in enumerate("월화수목금토일")},
    **{name: Days.of([day]) for day, name in enumerate(("mon", "tue", "wed", "thu", "fri", "sat", "sun"))},
}
_DAY_TOKEN = "|".join(sorted(filter(None, _DAY_WORDS), key=len, reverse=True))


def is_blank(text: str) -> bool:
    """Empty, or dashes and the like."""
    return bool(_BLANK.fullmatch(text.casefold()))


def looks_like_time(text: str) -> bool:
    return (":" in text or "시" in text) and bool(_CLOCK.search(text))


def is_packed(text: str) -> bool:
    """Whether it lists several times, as 001-06:00+002-06:03 does."""
    return bool(_PACKED.search(text[:200]))


def is_excel_date(text: str) -> bool:
    return bool(_EXCEL_DAY.fullmatch(text))


@lru_cache(maxsize=2**17)
def time_cell(text: str) -> int | None:
    """
    >>> [time_cell(text) for text in ("6:05", "0605", "오후 6:05", "12:05 AM", "25:10:30", "0.25", "-")]
    [21900, 21900, 65100, 300, 90630, 21600, None]
    """
    clock = text.casefold()
    if is_blank(clock):
        return None
    if dated := _EXCEL_DAY.fullmatch(clock):
        return int(dated[1] or dated[2] or dated[3]) * DAY + (time_cell(dated[4] or "") or 0)
    if re.fullmatch(r"0\.\d{3,}|0\.(25|5|75)|1\.\d{5,}", clock):  # Excel's fraction of a day; 1.05 could be 01:05
        return round(float(clock) * DAY)
    half = re.search("|".join(_HALF_DAYS), clock := clock.replace("a.m.", "am").replace("p.m.", "pm"))
    clock = re.sub(r"(?<=:\d\d:\d\d)\.0+$", "", (clock.replace(half[0], "") if half else clock).strip())
    if match := re.fullmatch(r"(\d{1,2})(\d\d)(\d\d)?|(\d{1,2})시 ?(\d{1,2})분(?: ?(\d{1,2})초)?", clock):
        clock = ":".join(part.zfill(2) for part in match.groups() if part)
    try:
        seconds = parse_time(clock)
    except InputError:
        seconds = None
    if seconds is None or (half and seconds >= 13 * HOUR):
        raise InputError(tr('"{text}" is not a time such as 06:05 or 25:10:30', text=text))
    return seconds % (12 * HOUR) + _HALF_DAYS[half[0]] * HOUR if half else seconds


def days_cell(text: str) -> int:
    """
    >>> [f"{days_cell(text):07b}"[::-1] for text in ("일화목", "매일", "Mon-Fri", "금~월", "1000001")]
    ['0101001', '1111111', '1111100', '1000111', '1000001']
    """
    words = re.sub(r"요일|(?<=mon|fri|sun)day|sday|nesday|rsday|urday|[\s,/·.]", "", text.casefold())
    if re.fullmatch("[01]{7}", words):
        return parse_days(words)
    if words in _DAY_WORDS:
        return _DAY_WORDS[words]
    part = f"({_DAY_TOKEN})(?:[-–~]({_DAY_TOKEN}))?"
    if not re.fullmatch(f"(?:{part})+", words):
        raise InputError(tr('"{text}" does not name days, as 매일, 월수금, Mon-Fri or 1111100 do', text=text))
    days = 0
    for first, last in re.findall(part, words):
        days |= _DAY_WORDS[first]
        if last:
            first_day, last_day = (Days.members(_DAY_WORDS[word])[-1] for word in (first, last))
            days |= Days.of(range(first_day, first_day + (last_day - first_day) % 7 + 1))
    return days


@lru_cache(maxsize=2**16)
def plain_number(text: str) -> str:
    """A train number as it was before a spreadsheet formatted it.

    >>> [plain_number(text) for text in ("3,001", "3 001", "3001.0", "K 301", "0301")]
    ['3001', '3001', '3001', 'K 301', '0301']
    """
    match = re.fullmatch(r"(\d{1,3}(?:[, ]\d{3})+|\d+)(?:\.0+)?", text)
    return re.sub("[, ]", "", match[1]) if match else text


def number_cell(text: str) -> float:
    """
    >>> number_cell("12,5"), number_cell("1,204.5 km"), number_cell("1.7E+01"), number_cell("5,000,000,000")
    (12.5, 1204.5, 17.0, 5000000000.0)
    """
    digits = text.casefold().removesuffix("km").strip().replace("−", "-")
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", digits):
        raise InputError(
            tr(
                'in "{text}" the comma may mark decimals or thousands; write it with a point, or with neither',
                text=text,
            )
        )
    digits = digits.replace(",", "" if re.fullmatch(r"[-+]?\d{1,3}(,\d{3})+(\.\d*|,\d{3})", digits) else ".")
    if not re.fullmatch(r"[-+]?(\d{1,13}\.?\d*|\.\d+)(e[-+]?\d\d?)?", digits):
        raise InputError(tr('"{text}" is not a number', text=text))
    return float(digits)


def number_within(text: str, low: float, high: float, whole: bool = False) -> float:
    value = checked_number(number_cell(text), low, high, whole=whole, typed=text)
    return int(value) if value == int(value) else value
