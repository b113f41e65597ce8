"""The real pages, as the manual's window shows them."""

import re

import pytest

from diaeditor._paths import MANUAL
from diaeditor.ui.dialogs.manual.page_view import ManualPage
from diaeditor.ui.dialogs.manual.pages import ManualPlace, chapters
from diaeditor.ui.dialogs.manual.search import SearchWords
from diaeditor.ui.dialogs.manual.topics import Topic
from diaeditor.ui.dialogs.manual.typesetting import blocks, runs
from diaeditor.ui.widgets.appearance import apply_appearance
from tests.manual import pages

PAGE_SIZE = (760, 600)


def test_every_topic_has_its_page_and_its_heading():
    def exists(topic):
        page = MANUAL / f"{topic.page}.md"
        return page.exists() and topic.heading in ("", *(title for _, title in pages.headings(page)))

    assert [topic.name for topic in Topic if not exists(topic)] == []


@pytest.mark.parametrize("page", sorted(MANUAL.resolve().rglob("*.md")), ids=pages.name)
def test_a_page_shows_no_markup_and_fits_the_width(qtbot, page):
    apply_appearance()
    view = ManualPage()
    qtbot.addWidget(view)
    view.resize(*PAGE_SIZE)
    view.show()
    view.show_place(ManualPlace(page), SearchWords(""))
    document = view.document()
    prose = [
        (cursor.selectedText(), look)
        for block in blocks(document)
        for cursor, look in runs(block)
        if not look.fontFixedPitch()
    ]
    assert [text for text, look in prose if "**" in text or "](" in text or look.fontStrikeOut()] == []
    assert "\\|" not in document.toPlainText()
    headings = [block.text() for block in blocks(document) if block.blockFormat().headingLevel()]
    assert headings == [each.heading for each in chapters(page)]
    marks = (block.textList().itemText(block) for block in blocks(document) if block.textList())
    assert [each for each in marks if each[:1].isdigit()] == re.findall(r"(?m)^ *(\d+\.) ", pages.prose(page))
    assert document.size().width() - document.documentMargin() <= view.viewport().width()
    assert not view.horizontalScrollBar().isVisible()
