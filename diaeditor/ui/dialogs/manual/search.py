"""Finds words in the manual's pages, the best chapters first."""

import re
import unicodedata
from collections.abc import Iterable
from enum import IntEnum
from pathlib import Path
from typing import NamedTuple

from diaeditor.ui.dialogs.manual.pages import Chapter, ManualPlace, chapters, other_twins

_BEFORE, _SNIPPET = 16, 110  # in letters
_UNFINISHED_SYLLABLE = re.compile("[ㄱ-ㅣ]+$")
_BETWEEN_WORDS = r"[\s_-]*"


class _FoundIn(IntEnum):
    """The better first."""

    TITLE = 0
    HEADING = 1
    TEXT = 2


class _Source(IntEnum):
    """The better first."""

    OWN_PAGE = 0
    TWIN = 1
    FOR_DEVELOPERS = 2  # a page that has no twin


class _Rank(NamedTuple):
    """The least is the best."""

    words_apart: bool
    found_in: _FoundIn
    source: _Source
    rarity: int


class ManualHit(NamedTuple):
    place: ManualPlace
    title: str  # of the page, and of the chapter
    snippet: str


class SearchWords:
    """What was typed. Korean is spaced in many ways, so its spaces count neither here nor in a page.

    >>> [SearchWords(typed).spans("최소 운전시격과 운전 시격") for typed in ("운전 시격", "운전시격")]
    [[(3, 7), (9, 14)], [(3, 7), (9, 14)]]
    """

    def __init__(self, typed: str) -> None:
        words = _UNFINISHED_SYLLABLE.sub("", unicodedata.normalize("NFC", typed)).split()
        self.is_empty = not words
        self.phrase = _pattern(words)
        self.each = [_pattern([word]) for word in words]
        self._any = re.compile("|".join(each.pattern for each in (self.phrase, *self.each)), re.IGNORECASE)

    def spans(self, text: str, together: bool = False) -> list[tuple[int, int]]:
        """Where the words stand in `text`: all, or only those that stand `together` as typed."""
        pattern = self.phrase if together else self._any
        return [] if self.is_empty else [match.span() for match in pattern.finditer(text)]


def _pattern(words: list[str]) -> re.Pattern[str]:
    """A word in Latin letters is found by its beginning only, so that "rain" does not find every train."""
    spaced = (re.sub("(?<=[가-힣])(?=[가-힣])", " ?", re.escape(word)) for word in words)
    start = "(?<![a-z])" if words and re.match("[A-Za-z]", words[0]) else ""
    return re.compile(start + _BETWEEN_WORDS.join(spaced), re.IGNORECASE)


def search(pages: Iterable[Path], words: SearchWords) -> list[ManualHit]:
    """A chapter is also found by its twin's words, so that an English term leads to the Korean page."""
    if words.is_empty:
        return []
    ranked: list[tuple[_Rank, ManualHit]] = []
    for page in pages:
        own = chapters(page)
        twins = [other for other in map(chapters, other_twins(page)) if len(other) == len(own)]
        versions = [(_Source.OWN_PAGE if twins else _Source.FOR_DEVELOPERS, own)]
        versions += [(_Source.TWIN, each) for each in twins]
        for number, chapter in enumerate(own):
            found = [(rank, each[number]) for source, each in versions if (rank := _rank(words, each, number, source))]
            if found:
                rank, matched = min(found)
                title = f"{own[0].heading} › {chapter.heading}" if number else chapter.heading
                ranked.append((rank, ManualHit(ManualPlace(page, number), title, _snippet(words, matched.text))))
    return [hit for _, hit in sorted(ranked, key=lambda each: each[0])]  # equals stay in the order of the contents


def _rank(words: SearchWords, page: list[Chapter], number: int, source: _Source) -> _Rank | None:
    heading, text = page[number]
    in_heading = _FoundIn.HEADING if number else _FoundIn.TITLE
    for words_apart, patterns in ((False, [words.phrase]), (True, words.each)):
        for found_in, searched in ((in_heading, heading), (_FoundIn.TEXT, f"{heading}\n{text}")):
            if all(each.search(searched) for each in patterns):
                return _Rank(words_apart, found_in, source, -min(len(each.findall(text)) for each in patterns))
    return None


def _snippet(words: SearchWords, text: str) -> str:
    spans = words.spans(text, together=True) or words.spans(text)
    first = spans[0][0] if spans else 0
    start = text.rfind(" ", 0, max(first - _BEFORE, 0)) + 1
    if first - start > 2 * _BEFORE:  # a very long word would push the found one out of sight
        start = first - _BEFORE
    return "…" * (start > 0) + text[start : start + _SNIPPET] + "…" * (start + _SNIPPET < len(text))
