"""Links lead somewhere, every page is in the contents, and every picture can be made again."""

import re

import pytest

from diaeditor._paths import MANUAL
from installer.pictures.scenes import all_scenes
from tests.manual import pages


@pytest.mark.parametrize("page", pages.PAGES, ids=pages.name)
def test_a_link_leads_to_a_file_and_a_heading(page):
    assert [path for path, _ in pages.links(page) if not path.exists()] == []
    assert [anchor for path, anchor in pages.links(page) if anchor and anchor not in pages.anchors(path)] == []


def test_the_contents_list_every_page_by_its_title():
    listed = set()
    for contents in (MANUAL / "README.md", MANUAL / "README.ko.md"):
        listed.add(contents)
        for title, path in re.findall(r"\[(.*)\]\((.*)\)", pages.text(contents)):
            listed.add(MANUAL / path)
            assert MANUAL / path in pages.FOR_DEVELOPERS or pages.headings(MANUAL / path)[0] == (1, title)
    assert listed == set(MANUAL.rglob("*.md"))


@pytest.mark.parametrize("page", [p for p in pages.PAGES if p.parent.name in ("guide", "ideas")], ids=pages.name)
def test_a_guide_or_an_idea_starts_with_a_picture(page):
    _title, first, *_ = pages.text(page).split("\n\n")
    assert first.startswith("![")


def test_every_picture_has_a_scene_and_a_page():
    files = {path.name for path in (MANUAL / "pictures").iterdir()}
    assert files == {name + ending for name in all_scenes() for ending in (".png", ".ko.png")}
    assert files == {path.rpartition("/")[2] for page in pages.PAGES for path in pages.pictures(page)}


def test_the_source_cites_pages_and_headings_that_exist():
    missing = []
    for source in (path for part in ("diaeditor", "installer", "tests") for path in (pages.ROOT / part).rglob("*.py")):
        for path, heading in re.findall(r'(docs/[\w/-]+\.md)(?:,\s+"([^"]+)")?', pages.text(source)):
            page = pages.ROOT / path
            if not page.exists() or (heading and heading not in [title for _, title in pages.headings(page)]):
                missing.append((source.name, path, heading))
    assert missing == []
