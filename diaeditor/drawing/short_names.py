"""Station names made to fit a margin, without cutting a word or making two names alike."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from diaeditor.drawing.text import elided, text_width

_SECOND_NAME = re.compile(r"\s*[(\[（〈][^()\[\]（）〈〉]*[)\]）〉]")
_ABBREVIATIONS = {
    "Airport": "Apt",
    "Central": "Ctrl",
    "Centre": "Ctr",
    "Center": "Ctr",
    "Hauptbahnhof": "Hbf",
    "International": "Intl",
    "Junction": "Jn",
    "National": "Natl",
    "Parkway": "Pkwy",
    "Road": "Rd",
    "Signal Box": "SB",
    "Station": "Stn",
    "Street": "St",
    "Terminal": "Term.",
    "University": "Univ.",
}
_SHORT_ENDINGS = {"대학교": "대", "貨物ターミナル": "(タ)", "信号場": "(信)", "操車場": "(操)"}
# Korean and Japanese names have no spaces. These words are common in them, and a line may begin with one.
_UNSPACED_WORDS = (
    "연결선|삼각선|분기|신호소|신호장|조차장|차량기지|화물|국제|공항|터미널|디지털|미디어|문화|공원|경기장|운동장|"
    "해수욕장|캠퍼스|컨벤션|센터|청사|信号場|操車場|貨物|国際|空港|公園|大学|温泉|センター|ターミナル"
)
_BREAK = re.compile(
    rf"(?<=[\s·・/–-])|(?=[(（〈])|(?={_UNSPACED_WORDS})|(?<=[一-鿿])(?=[ァ-ヺ])|(?<=[ァ-ヺー])(?=[一-鿿])"
)
_SMALLEST = 0.7  # of the usual size
_TWO_LINE_SIZE = 0.87


class ShortName(NamedTuple):
    lines: tuple[str, ...]
    size: int

    @property
    def width(self) -> float:
        return max(text_width(line, self.size) for line in self.lines)


def _wordings(name: str) -> list[str]:
    """The name, and ever shorter ways to write it.

    >>> _wordings("Seoul National University (Gwanak)")[1:]
    ['Seoul National University', 'Seoul Natl Univ.', 'Seoul Natl Univ. (Gwanak)']
    """
    plain = _SECOND_NAME.sub("", name).strip() or name
    return list(dict.fromkeys([name, plain, _abbreviated(plain), _abbreviated(name)]))


def _abbreviated(name: str) -> str:
    for word, short in _ABBREVIATIONS.items():
        name = re.sub(rf"\b{word}\b", short, name)
    for ending, short in _SHORT_ENDINGS.items():
        name = re.sub(rf"(?<=.){ending}", short, name)
    return name


def _on_two_lines(text: str, size: int) -> Iterator[ShortName]:
    """Broken between words, as evenly as it can be; nothing if it is one word."""
    halves = [(text[: found.start()].strip(), text[found.start() :].strip()) for found in _BREAK.finditer(text)]
    broken = [ShortName(each, round(size * _TWO_LINE_SIZE)) for each in halves if all(each)]
    yield from sorted(broken, key=lambda each: each.width)[:1]


def _fitted(wordings: list[str], size: int, room: float, two_lines: bool) -> ShortName:
    forms = [ShortName((text,), size) for text in wordings]
    if two_lines:
        forms += [form for text in wordings for form in _on_two_lines(text, size)]  # last: it takes a neighbour's room
    if fitting := next((form for form in forms if form.width <= room + 0.01), None):
        return fitting
    narrowest, smallest = min(forms, key=lambda form: form.width), round(size * _SMALLEST)
    for smaller in range(narrowest.size - 1, smallest - 1, -1):
        if (form := narrowest._replace(size=smaller)).width <= room:
            return form
    return ShortName(tuple(elided(line, smallest, room) for line in narrowest.lines), smallest)


@lru_cache(maxsize=8)
def short_names(names: tuple[tuple[str, int], ...], room: float, two_lines: bool = True) -> list[ShortName]:
    """Each name comes with the size that it should have. Names that differ still differ afterwards."""
    wordings = {name: _wordings(name) for name, _ in names}
    users = Counter(text for texts in wordings.values() for text in texts)
    owners: dict[tuple[str, ...], str] = {}
    result = []
    for name, size in names:
        own = [text for text in wordings[name] if text == name or users[text] == 1]
        form = first_choice = _fitted(own, size, room, two_lines)
        number = 1
        while owners.setdefault(form.lines, name) != name:  # only names too long for any type are left alike
            number += 1
            *upper, last = first_choice.lines
            last = elided(last, form.size, room - text_width(f" {number}", form.size))
            form = form._replace(lines=(*upper, f"{last} {number}"))
        result.append(form)
    return result
