"""The manual's pages, and the parts of a page that the tests hold."""

import re

from diaeditor._paths import MANUAL

ROOT = MANUAL.parent
PAGES = sorted([*ROOT.glob("README*.md"), *MANUAL.rglob("*.md")])
KOREAN = [page for page in PAGES if page.name.endswith(".ko.md")]
FOR_DEVELOPERS = {
    MANUAL / f"{name}.md" for name in ("architecture", "building", "file-format", "performance", "python", "terms")
}
TWINNED = [page for page in PAGES if page not in KOREAN and page not in FOR_DEVELOPERS]

_FENCED = re.compile(r"(?ms)^ *```(\w*)\n(.*?)^ *```")


def name(page):
    return page.relative_to(ROOT).as_posix()


def text(page):
    return page.read_text(encoding="utf-8")


def twin(page):
    return page.with_suffix(".ko.md")


def prose(page):
    return _FENCED.sub("", text(page))


def blocks(page):
    """Each fenced block, as its language and its text."""
    return _FENCED.findall(text(page))


def headings(page):
    """Each as its level and its text."""
    return [(len(marks), title) for marks, title in re.findall(r"(?m)^(#+) (.*)", prose(page))]


def anchors(page):
    """As GitHub makes them from the headings."""
    return [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for _, title in headings(page)]


def pictures(page):
    return re.findall(r"!\[[^\]]*\]\(([^)]+)\)", prose(page))


def links(page):
    """Each as the file that it leads to, and the anchor in it or ""."""
    found = re.findall(r"\]\(([^)#]*)#?([^)]*)\)", prose(page))
    return [((page.parent / path).resolve() if path else page, anchor) for path, anchor in found]


def bold(page):
    return [" ".join(each.split()) for each in re.findall(r"(?s)\*\*(.+?)\*\*", prose(page))]


def menu_paths(page):
    return [each.split(" > ") for each in bold(page) if " > " in each]


def keys(page):
    """The keys that are pressed with Ctrl, Alt or Shift, and the function keys."""
    key = r"(?:F\d+|Enter|Tab|[A-Z0-9←→\[\]+-](?![A-Za-z]))"
    return set(re.findall(rf"(?:(?:Ctrl|Alt|Shift)\+)+{key}|(?<![A-Za-z+])F\d+", prose(page)))
