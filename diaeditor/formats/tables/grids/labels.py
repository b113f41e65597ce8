"""What the labels and titles of a grid say."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from diaeditor.formats.tables import vocabulary
from diaeditor.formats.tables.roles import Role
from diaeditor.formats.tables.table import header_key

SCOPE_ROLES = (Role.TIMETABLE, Role.EDITION, Role.LINE, Role.DIRECTION)
CALL_ROLES = (Role.CALL, Role.ARRIVAL, Role.DEPARTURE, Role.PASS)
# Of rows that say one thing of each train.
TRAIN_ROLES = (*SCOPE_ROLES, Role.NUMBER, Role.CLASS, Role.DAYS, Role.ORIGIN, Role.TERMINUS, Role.NEXT_TRAIN)

_SUFFIXED = re.compile(r"(.+?)[ (_]+([^\W\d_]+)\.?\)?|(.+?)(도착|출발|着|発)")
_TRAIN_NUMBER = re.compile(r"[a-z]{0,4}[\d:/()]+[a-z]{0,2}|[^\W\d]{0,3}\d{3,}[^\W\d]{0,2}")
_NUMBERED_LINE = re.compile(r"\d+ ?(?:호선|号線)|\bline \d+\b", re.IGNORECASE)
_NAMED_LINE = re.compile(r"[^\W_]{2,}[선線](?![^\W_])|\b[A-Z]\w+ Line\b")
_FOOTNOTE = re.compile(r"[※*○●☞]|(?:주|注|notes?) ?\d?[):.]", re.IGNORECASE)
_RUN_TOGETHER = re.compile("([상하]행선?|평일|(?<!평)[공토]?휴일|[上下]り|시[각간]표|時刻表|ダイヤ)|(?<=일)용")
_WORD = re.compile(r"[^\W_]+")


class GridScope(NamedTuple):
    """What is said of many trains at once, in the order of `SCOPE_ROLES`. Empty where nothing is."""

    timetable: str = ""
    edition: str = ""
    line: str = ""
    direction: str = ""

    def over(self, wider: "GridScope") -> "GridScope":
        return GridScope(*(own or other for own, other in zip(self, wider, strict=True)))


@lru_cache(maxsize=2**14)
def role_of_label(label: str) -> Role | None:
    if vocabulary.is_remarks(label):
        return Role.DAYS
    return Role.CLASS if vocabulary.is_formation(label) else vocabulary.role_of(label)


def event_of(word: str) -> Role | None:
    """A single letter is more likely to be a name."""
    return None if len(word) == 1 and word.isascii() else vocabulary.event_of(word)


@lru_cache(maxsize=2**14)
def station_and_event(label: str) -> tuple[str, Role | None]:
    """
    >>> [(name, str(event)) for name, event in map(station_and_event, ("홍성(도착)", "판교(경기)", "발"))]
    [('홍성', 'arr'), ('판교(경기)', 'None'), ('', 'dep')]
    """
    if event := event_of(label):
        return "", event
    match = _SUFFIXED.fullmatch(label)
    if match and (event := event_of(match[2] or match[4])):
        return (match[1] or match[3]).strip(), event
    return label, None


def heads_times(text: str) -> bool:
    return role_of_label(text) in (Role.ARRIVAL, Role.DEPARTURE, Role.PASS) or vocabulary.is_time_header(text)


def is_train_number(text: str) -> bool:
    return bool(_TRAIN_NUMBER.fullmatch(header_key(text)))


def is_numbered_line(name: str) -> bool:
    return bool(_NUMBERED_LINE.fullmatch(name))


@lru_cache(maxsize=2**16)
def scope_of_title(title: str) -> GridScope:
    """
    >>> scope_of_title("2호선 평일하행 (조정안)"), any(scope_of_title("※ 휴일 운휴"))
    (GridScope(timetable='평일', edition='조정안', line='2호선', direction='down'), False)
    """
    if _FOOTNOTE.match(title) or title.endswith(("다.", "음", "함", "운휴")) or not re.search(r"[^\W\d]", title):
        return GridScope()
    spaced = _RUN_TOGETHER.sub(r" \1 ", title)
    words = _WORD.findall(spaced)
    # In "Day" and "End" the words are codes, which a title in English does not mean.
    day_types = [word for word in words if vocabulary.day_type_of(word) and (word not in ("Day", "End", "day", "end"))]
    kinds = set(map(vocabulary.day_type_of, day_types))
    mixed = len(kinds) > 1 and vocabulary.DayType.WEEKDAY in kinds
    editions = [word for word in (title, *words) if _WORD.fullmatch(word.replace(" ", "")) and _is_edition(word)]
    line = _NUMBERED_LINE.search(spaced) or _NAMED_LINE.search(re.sub("[상하]행선", "", spaced))
    return GridScope(
        "" if mixed else "·".join(dict.fromkeys(day_types)),
        editions[-1] if editions and vocabulary.edition_of(" ".join(editions)) else "",
        line[0] if line else "",
        vocabulary.direction_of(" ".join(words)) or "",
    )


def _is_edition(words: str) -> bool:
    """All of them together, so that New Town is none."""
    return vocabulary.edition_of(words.replace(" ", "")) is not None and words not in ("New", "Old")


@lru_cache(maxsize=2**14)
def scope_of_cell(role: Role, text: str) -> GridScope:
    """Under a heading, any word will do."""
    said = scope_of_title(text)
    if role is Role.TIMETABLE:
        return said._replace(timetable=said.timetable or text)
    if role is Role.EDITION:
        return GridScope(edition=text)
    return GridScope(line=text) if role is Role.LINE else said


def role_by_content(texts: set[str]) -> Role | None:
    texts = {text for text in texts if role_of_label(text) not in TRAIN_ROLES and not vocabulary.is_total(text)}
    if not texts:
        return Role.IGNORED
    if 2 * sum(bool(vocabulary.event_of(text)) for text in texts) > len(texts) and (
        any(map(event_of, texts)) or texts == {"a", "d"}
    ):
        return Role.EVENT
    scopes = [scope_of_title(text) for text in texts]
    return next((role for i, role in enumerate(SCOPE_ROLES) if all(scope[i] for scope in scopes)), None)


def role_of_unlabelled(texts: Sequence[str]) -> Role | None:
    """Of a row above the times. A word that stands only over later trains is a title, and so is one for a line."""
    role = role_by_content(set(texts) - {""}) if texts and texts[0] else None
    return None if role in (Role.IGNORED, Role.LINE) else role
