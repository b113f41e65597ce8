"""The manual's files: its contents, each page's twin and chapters, and where a link or a topic leads."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from diaeditor._i18n import LANGUAGES, language
from diaeditor._paths import MANUAL
from diaeditor.ui.dialogs.manual.topics import Topic

_FOLDER = MANUAL.resolve()
_EXAMPLE = ".py"
_HEADING = re.compile(r"#+ +(.*)")
_LINK = re.compile(r"\[([^\]]*)\]\(([^)]*)\)")
_PICTURE = re.compile(f"!{_LINK.pattern}")
_MARKUP = re.compile(r"(?m)\*\*|`|^[-|: ]+$|^ *(?:[-*>]|\d+\.) |^\||\|$")


class ManualPlace(NamedTuple):
    page: Path
    chapter: int = 0  # counted by headings, of which the title is the first


class Chapter(NamedTuple):
    """A heading, and the words up to the next one, without their markup."""

    heading: str
    text: str


class ContentsGroup(NamedTuple):
    title: str
    pages: list[tuple[str, Path]]  # each with its title


def twin(page: Path, code: str) -> Path:
    """The same page in that language, or itself if there is none."""
    name = page.name.partition(".")[0]
    other = page.with_name(f"{name}.md" if code == "en" else f"{name}.{code}.md")
    return other if page.suffix == ".md" and other.is_file() else page


def other_twins(page: Path) -> list[Path]:
    return [other for code in LANGUAGES if (other := twin(page, code)) != page]


@cache
def markdown(page: Path) -> str:
    """Empty for a page that cannot be read."""
    try:
        text = page.read_text(encoding="utf-8")
    except (OSError, UnicodeDecodeError):
        return ""
    return f"# `{page.name}`\n\n```python\n{text}```" if page.suffix == _EXAMPLE else text


@cache
def chapters(page: Path) -> list[Chapter]:
    found: list[tuple[str, list[str]]] = []
    in_code = False
    for line in markdown(page).splitlines():
        if line.lstrip().startswith("```"):
            in_code = not in_code
        elif not in_code and (heading := _HEADING.match(line)):
            found.append((heading[1], []))
        elif found:
            found[-1][1].append(line)
    return [Chapter(_plain(heading), _plain("\n".join(lines))) for heading, lines in found]


def _plain(text: str) -> str:
    words = _MARKUP.sub("", _LINK.sub(r"\1", _PICTURE.sub("", text)))
    return " ".join(words.replace(" | ", " · ").split())


def contents(code: str) -> list[ContentsGroup]:
    groups: list[ContentsGroup] = []
    for line in markdown(twin(_FOLDER / "README.md", code)).splitlines():
        if line.startswith("## "):
            groups.append(ContentsGroup(line.removeprefix("## "), []))
        elif groups and (link := _LINK.search(line)):
            groups[-1].pages.append((link[1], _FOLDER / link[2]))
    return groups


def place_of(topic: Topic) -> ManualPlace:
    """In the window's language."""
    english = _FOLDER / f"{topic.page}.md"
    headings = [each.heading for each in chapters(english)]
    return ManualPlace(twin(english, language()), headings.index(topic.heading) if topic.heading in headings else 0)


def file_in_manual(page: Path, relative: str) -> Path | None:
    """The file that `page` names so. None for an address, and for all else that is no part of the manual."""
    if re.search(r"^/|[:\\]", relative):  # before any disk is asked
        return None
    path = (page.parent / relative).resolve()
    return path if path.is_relative_to(_FOLDER) and path.is_file() else None


def destination(page: Path, link: str) -> ManualPlace | None:
    """Where a link on `page` leads, if that is a page of the manual."""
    relative, _, anchor = link.partition("#")
    target = file_in_manual(page, relative) if relative else page
    if target is None or target.suffix not in (".md", _EXAMPLE):
        return None
    anchors = [_anchor(each.heading) for each in chapters(target)]
    return ManualPlace(twin(target, language()), anchors.index(anchor) if anchor in anchors else 0)


def _anchor(heading: str) -> str:
    """As GitHub makes it, so that a link works there and here.

    >>> _anchor("Vehicle workings (운용)")
    'vehicle-workings-운용'
    """
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
