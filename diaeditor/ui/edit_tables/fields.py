"""How the values of the model read in a cell, and how typed text becomes a value."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from diaeditor._i18n import later, spellings, tr
from diaeditor.formats.tables.cells import days_cell, number_within, time_cell
from diaeditor.model.clock import format_time
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.report.causes import minutes_and_seconds
from diaeditor.report.words import days_text


@dataclass(frozen=True)
class Field:
    name: str  # the attribute
    title: str
    parse: Callable[[str], Any] = str
    show: Callable[[Any], str] = str
    choices: tuple[str, ...] = ()
    blank: Any = None  # the value of an empty cell
    required: bool = False

    def text(self, value: Any) -> str:
        return "" if value is None else self.show(value)

    def value(self, text: str) -> Any:
        if not text and self.required:
            raise InputError(tr("is missing"))
        return self.parse(text) if text else self.blank


def show_number(value: float) -> str:
    """Every digit that was typed, and no more."""
    return f"{value:.10g}"


def number(name: str, title: str, limits: tuple[float, float], whole: bool = False, **more: Any) -> Field:
    """A name that ends in `_s` also takes minutes and seconds, as in 2:30."""

    def parse(text: str) -> float:
        if name.endswith("_s") and (match := re.fullmatch(r"(\d{1,5}):([0-5]\d)", text)):
            text = str(int(match[1]) * 60 + int(match[2]))
        return number_within(text, *limits, whole)

    return Field(name, title, parse, show_number, **more)


def running_time(name: str, title: str, limits: tuple[float, float]) -> Field:
    """Shown as 2:30. A time with a fraction of a second stays in seconds, so that a copy of it loses nothing."""

    def show(seconds: float) -> str:
        return minutes_and_seconds(seconds) if seconds == round(seconds) else show_number(seconds)

    return replace(number(name, title, limits), show=show)


def choice(name: str, title: str, words: Mapping[Any, str], **more: Any) -> Field:
    """Takes the word in either language, the value as the file writes it, or a beginning that only one word has."""
    shown = tuple(tr(word) for word in words.values())

    def parse(text: str) -> Any:
        known = {each.casefold(): value for value, word in words.items() for each in (str(value), *spellings(word))}
        found = {known[key]} if (key := text.casefold()) in known else {known[k] for k in known if k.startswith(key)}
        if len(found) != 1:
            raise InputError(tr("{value} is not one of: {choices}", value=text, choices=", ".join(shown)))
        return found.pop()

    return Field(name, title, parse, lambda value: tr(words[value]) if value in words else str(value), shown, **more)


def yes_no(name: str, title: str) -> Field:
    return choice(name, title, {True: later("yes"), False: later("no")}, blank=False)


def clock(name: str, title: str) -> Field:
    def parse(text: str) -> int:
        if (time := time_cell(text)) is None:
            raise InputError(tr("is missing"))
        return time

    return Field(name, title, parse, format_time, required=True)


def days() -> Field:
    return Field(
        "days",
        tr("Days"),
        lambda text: 0 if text in spellings("never") else days_cell(text),
        days_text,
        blank=days_cell(""),
    )


def station(name: str, title: str, document: Document, keys: list[str]) -> Field:
    names = tuple(document.station(key).name for key in keys)

    def parse(text: str) -> str:
        if text not in names:
            raise InputError(tr('there is no station "{name}"', name=text))
        return keys[names.index(text)]

    return Field(name, title, parse, lambda key: document.station(key).name, names, required=True)
