"""Korean and English text.

The catalogue is a Qt Linguist file, read here without Qt so that the command line and the library share it.
"""

import locale
import os
from functools import cache

from diaeditor._particles import fill
from diaeditor._paths import RESOURCES

LANGUAGES = {"ko": "한국어", "en": "English"}

_chosen: str | None = None
_of_desktop: str | None = None


def set_language(code: str | None) -> None:
    """Choose "ko" or "en", or None to follow the system."""
    global _chosen
    _chosen = code if code in LANGUAGES else None


def set_desktop_language(name: str | None) -> None:
    """For a system that does not state it in the environment, such as "ko-KR"."""
    global _of_desktop
    _of_desktop = name
    _system_language.cache_clear()


def language() -> str:
    return _chosen or _system_language()


def tr(text: str, /, **values: object) -> str:
    """`text` in the current language, with its {placeholders} filled and its particles agreeing with them."""
    if language() == "en":
        return text.format(**values)
    return fill(catalogue(language()).get(text, text), values)


def spellings(text: str) -> list[str]:
    """`text` in every language, for reading what users type or paste."""
    return [text if code == "en" else catalogue(code).get(text, text) for code in LANGUAGES]


def later(text: str) -> str:
    """Mark a text for the catalogue; `tr` translates it when it is shown."""
    return text


@cache
def _system_language() -> str:
    names = [os.environ.get(key) for key in ("DIAEDITOR_LANG", "LC_ALL", "LC_MESSAGES", "LANG")]
    names.append(_of_desktop)
    try:
        names.append(locale.getlocale()[0])  # "Korean_Korea" on Windows
    except ValueError:
        names.append(None)
    return "ko" if next(filter(None, names), "").lower().startswith("ko") else "en"


@cache
def catalogue(code: str) -> dict[str, str]:
    from xml.etree import ElementTree  # the checking process never needs it

    root = ElementTree.parse(RESOURCES / "translations" / f"diaeditor_{code}.ts").getroot()
    pairs = ((message.findtext("source"), message.findtext("translation")) for message in root.iter("message"))
    return {source: translation for source, translation in pairs if source and translation}
