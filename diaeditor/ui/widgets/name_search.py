"""Finds names as Koreans type them: by initial consonants (초성), mid-syllable, or with the keyboard in the wrong mode.

A name and a query are both spelled out in the letters (자모) that one presses for them, and then compared.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import NamedTuple

# Unicode numbers the syllables by these three, in this order.
_INITIALS = "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ"
_VOWELS = "ㅏㅐㅑㅒㅓㅔㅕㅖㅗㅘㅙㅚㅛㅜㅝㅞㅟㅠㅡㅢㅣ"
_FINALS = ("", *"ㄱㄲㄳㄴㄵㄶㄷㄹㄺㄻㄼㄽㄾㄿㅀㅁㅂㅄㅅㅆㅇㅈㅊㅋㅌㅍㅎ")
_TWO_KEYS = {
    **{"ㄳ": "ㄱㅅ", "ㄵ": "ㄴㅈ", "ㄶ": "ㄴㅎ", "ㄺ": "ㄹㄱ", "ㄻ": "ㄹㅁ", "ㄼ": "ㄹㅂ"},
    **{"ㄽ": "ㄹㅅ", "ㄾ": "ㄹㅌ", "ㄿ": "ㄹㅍ", "ㅀ": "ㄹㅎ", "ㅄ": "ㅂㅅ"},
    **{"ㅘ": "ㅗㅏ", "ㅙ": "ㅗㅐ", "ㅚ": "ㅗㅣ", "ㅝ": "ㅜㅓ", "ㅞ": "ㅜㅔ", "ㅟ": "ㅜㅣ", "ㅢ": "ㅡㅣ"},
}
# The standard keyboard (두벌식), with the keys that Shift changes last.
_LATIN_KEYS = "qwertyuiopasdfghjklzxcvbnmQWERTOP"
_HANGUL_KEYS = "ㅂㅈㄷㄱㅅㅛㅕㅑㅐㅔㅁㄴㅇㄹㅎㅗㅓㅏㅣㅋㅌㅊㅍㅠㅜㅡㅃㅉㄸㄲㅆㅒㅖ"
_OTHER_MODE = dict(zip(_LATIN_KEYS + _HANGUL_KEYS, _HANGUL_KEYS + _LATIN_KEYS, strict=True))

_START = "\t"  # of each character, in a name that is spelled out
_NEXT_NAME = "\n"


def _letters(character: str) -> str:
    """
    >>> _letters("곽"), _letters("ㅄ"), _letters("K")
    ('ㄱㅗㅏㄱ', 'ㅂㅅ', 'K')
    """
    if "가" <= character <= "힣":
        rest, final = divmod(ord(character) - ord("가"), len(_FINALS))
        initial, vowel = divmod(rest, len(_VOWELS))
        character = _INITIALS[initial] + _VOWELS[vowel] + _FINALS[final]
    return "".join(_TWO_KEYS.get(each, each) for each in character)


class _Spellings(dict[int, str]):
    """For `str.translate`. Spaces are dropped, since Korean terms are written both with and without them."""

    def __missing__(self, code: int) -> str:
        self[code] = "" if chr(code).isspace() else _START + _letters(chr(code))
        return self[code]


_SPELLINGS = _Spellings()


def _spelled(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold().translate(_SPELLINGS)


class Names:
    """What a thing is called, and what else it may be found by."""

    def __init__(self, names: Iterable[str], context: Iterable[str] = ()) -> None:
        self.names = [_spelled(name) for name in names]
        self.context = _NEXT_NAME.join(map(_spelled, context))


class Rank(NamedTuple):
    """How a name matches. The least is the best."""

    in_wrong_mode: bool = False
    by_context: bool = False
    in_the_middle: bool = False
    abbreviated: bool = False
    length: int = 0


class _Word:
    def __init__(self, letters: str, in_wrong_mode: bool) -> None:
        self.in_wrong_mode = in_wrong_mode
        keys = [re.escape(letter) for letter in letters.casefold()]
        self.in_full = re.compile(_START + f"{_START}?".join(keys))
        # Each letter either goes on with its syllable, or begins the next.
        self.abbreviated = re.compile(_START + f"(?:[ㄱ-ㅣ]*{_START})?".join(keys))

    def rank(self, thing: Names) -> Rank | None:
        ranks = [
            Rank(self.in_wrong_mode, False, found.start() > 0, not self.in_full.search(name), name.count(_START))
            for name in thing.names
            if (found := self.abbreviated.search(name))
        ]
        if ranks:
            return min(ranks)
        return Rank(self.in_wrong_mode, by_context=True) if self.abbreviated.search(thing.context) else None


class SearchText:
    """
    >>> [bool(SearchText(text).rank(Names(["동대구"]))) for text in ("ㄷㄷㄱ", "동댁", "ehdeorn", "대구", "부산")]
    [True, True, True, True, False]
    """

    def __init__(self, text: str) -> None:
        self._words: list[list[_Word]] = []  # each as typed, and as it would be in the keyboard's other mode
        for word in unicodedata.normalize("NFC", text).split():
            typed = "".join(map(_letters, word))
            keys = typed.lower() if typed.isupper() else typed  # Caps Lock
            meant = "".join(_OTHER_MODE.get(key) or _OTHER_MODE.get(key.lower(), key) for key in keys)
            self._words.append([_Word(typed, False), *([_Word(meant, True)] if meant != typed else [])])

    def rank(self, thing: Names) -> Rank | None:
        """That of the word that fits worst, or None unless every word is found."""
        worst = Rank()
        for readings in self._words:
            for reading in readings:
                if rank := reading.rank(thing):
                    worst = max(worst, rank)
                    break
            else:
                return None
        return worst

    def best_first(self, things: Iterable[Names]) -> list[int]:
        """The places of those that match. Equals keep their order."""
        places: list[int] = []
        for _ in self.find(things, places):
            pass
        return places

    def find(self, things: Iterable[Names], places: list[int]) -> Iterator[None]:
        """The same, a thing at a time, for a caller that must not be kept long. It fills `places` at the end."""
        by_rank: dict[Rank, list[int]] = {}
        for place, thing in enumerate(things):
            if rank := self.rank(thing):
                by_rank.setdefault(rank, []).append(place)
            yield
        for rank in sorted(by_rank):
            places.extend(by_rank[rank])
