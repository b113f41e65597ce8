"""OuDia's grammar: nested blocks of `key=value` lines, and its way of writing a time."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache

from diaeditor._i18n import tr
from diaeditor.formats.files import decode_with
from diaeditor.model.clock import DAY, HOUR, format_time
from diaeditor.model.errors import InputError

_DEEPEST = 50


@dataclass
class OudiaBlock:
    name: str
    line: int = 0
    values: dict[str, str] = field(default_factory=dict)
    blocks: list["OudiaBlock"] = field(default_factory=list)

    def __getitem__(self, key: str) -> str:
        return self.values.get(key, "")

    def index(self, key: str) -> int | None:
        text = self[key]
        return int(text) if len(text) <= 6 and text.isascii() and text.isdigit() else None

    def all(self, *path: str) -> list["OudiaBlock"]:
        found = [each for each in self.blocks if each.name == path[0]]
        return [inner for each in found for inner in each.all(*path[1:])] if path[1:] else found


def parse(data: bytes) -> OudiaBlock:
    text, encoding = decode_with(data, ["cp932"])
    if encoding == "cp932":  # OuDia escapes byte by byte, so it also doubles the second byte of 十, 表 and the like
        text = re.sub(
            r"([^\x00-\x7f])\\", lambda m: m[1] if m[1].encode("cp932", "replace")[1:] == b"\\" else m[0], text
        )
    text, stack = unicodedata.normalize("NFC", text), [OudiaBlock("")]
    for number, line in enumerate(text.strip().replace("\r\n", "\n").replace("\r", "\n").split("\n"), 1):
        key, equals, value = line.strip(" \t").partition("=")
        if equals:
            stack[-1].values[key] = _unescaped(value) if "\\" in value else value
        elif (word := line.strip()) == ".":
            del stack[max(len(stack) - 1, 1) :]
        elif word.endswith("."):
            stack[-1].blocks.append(OudiaBlock(word[:-1], number))
            stack.append(stack[-1].blocks[-1])
            if len(stack) > _DEEPEST:
                raise InputError(tr("line {line}: blocks are nested more than {most} deep", line=number, most=_DEEPEST))
    return stack[0]


def _unescaped(value: str) -> str:
    return re.sub(r"\\([n\\])", lambda m: "\n" if m[1] == "n" else "\\", value)


@lru_cache(maxsize=2**15)
def read_time(text: str) -> int | None:
    """
    >>> [read_time(text) for text in ("012", "1210", "00410", "14:13:30", "")]
    [720, 43800, 250, 51210, None]
    """
    if not text:
        return None
    match = re.fullmatch(
        "([0-9]{1,2}):?([0-5][0-9])(?::?([0-5][0-9]))?",
        text.zfill(len(text) + len(text) % 2) if text.isdigit() else text,
    )
    if not match:
        raise InputError(tr('"{text}" is not a time such as 06:05 or 25:10:30', text=text))
    return int(match[1]) * HOUR + int(match[2]) * 60 + int(match[3] or 0)


def time_text(seconds: int | None) -> str:
    """
    >>> [time_text(seconds) for seconds in (720, 43800, 86650, None)]
    ['012', '1210', '00410', '']
    """
    return "" if seconds is None else format_time(seconds % DAY).removesuffix(":00").replace(":", "").removeprefix("0")


def block_lines(name: str, inner: Iterable[str] = (), /, **values: object) -> list[str]:
    return [f"{name}.", *value_lines(**values), *inner, "."]


def value_lines(**values: object) -> list[str]:
    """Empty values are left out."""
    texts = (str(value).replace("\\", "\\\\").replace("\r", "").replace("\n", "\\n") for value in values.values())
    return [f"{key}={text}" for key, text in zip(values, texts, strict=True) if text]
