"""The manual's window, on a small manual of its own: pages, links, pictures and search."""

import pytest
from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QInputMethodEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from diaeditor._i18n import set_language
from diaeditor.ui.dialogs.manual import pages
from diaeditor.ui.dialogs.manual.links import show_manual
from diaeditor.ui.dialogs.manual.topics import Topic
from diaeditor.ui.dialogs.manual.typesetting import blocks, fitted, runs
from diaeditor.ui.dialogs.manual.window import the_manual
from diaeditor.ui.settings import settings
from diaeditor.ui.widgets.appearance import apply_appearance

FILLER = "Words.\n\n" * 60
FILES = {
    "README.md": "# Manual\n\n## Start\n\n- [First](tutorial.md)\n\n## Look up\n\n- [Rules](reference/rules.md)\n"
    "- [Headway](reference/headway.md)\n",
    "README.ko.md": "# 설명서\n\n## 시작\n\n- [처음](tutorial.ko.md)\n\n## 참고\n\n- [규칙](reference/rules.ko.md)\n"
    "- [운전시격](reference/headway.ko.md)\n",
    "tutorial.md": f"# First\n\nA train keeps its headway. [Away](../outside.md)\n\n{FILLER}The end: a <loop>.\n",
    "tutorial.ko.md": f"# 처음\n\n열차는 운전 시격을 지킵니다.\n\n{FILLER}끝: 대피선.\n",
    "reference/rules.md": "# Rules\n\n![wide](../wide.png)\n\n![small](../small.png)\n\n```\n# no heading\n```\n\n"
    f"## Least headway\n\n{FILLER}## Single track\n\n{FILLER}",
    "reference/rules.ko.md": f"# 규칙\n\n## 최소 운전시격\n\n{FILLER}## 단선\n\n{FILLER}",
    "reference/headway.md": "# Headway\n\nTime.\n",
    "reference/headway.ko.md": "# 운전시격\n\n시간.\n",
    "examples/retime.py": "# a comment\nprint(2**3)\n",
    "../outside.md": "# Outside\n",
}


@pytest.fixture
def manual(qtbot, tmp_path, monkeypatch):
    folder = tmp_path.resolve() / "docs"
    for name, text in FILES.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    for name, width in (("wide", 2000), ("small", 200)):
        QImage(width, 100, QImage.Format.Format_RGB32).save(str(folder / f"{name}.png"))
    monkeypatch.setattr(pages, "_FOLDER", folder)
    apply_appearance()
    show_manual(Topic.TUTORIAL)
    qtbot.waitActive(the_manual())
    QApplication.processEvents()
    return the_manual()


def top_line(manual):
    return manual.page.document().findBlock(manual.page.top_position).text()


def follow(manual, link):
    manual.page.anchorClicked.emit(QUrl(link))


def switch_language(qtbot, manual, code):
    set_language(code)
    apply_appearance()  # as the new main window does
    qtbot.waitUntil(lambda: ("설명서" in manual.windowTitle()) == (code == "ko"))


def found(manual, typed):
    manual.search_box.setText(typed)
    QTest.keyClick(manual.search_box, Qt.Key.Key_Return)
    return [each.title for each in manual.hits.hits]


def marked(manual):
    return [each.cursor.selectedText() for each in manual.page.extraSelections()]


def test_the_contents_are_those_of_the_first_page(manual):
    rows = [manual.contents.item(row).text().strip() for row in range(manual.contents.count())]
    assert rows == ["Start", "First", "Look up", "Rules", "Headway"]
    manual.contents.setCurrentRow(3)
    assert top_line(manual) == "Rules"


def test_links_lead_across_folders_and_back_to_where_the_reader_was(manual):
    manual.page.verticalScrollBar().setValue(500)
    was_at = manual.page.top_position
    follow(manual, "reference/rules.md#single-track")
    assert top_line(manual) == "Single track" and manual.contents.currentItem().text().strip() == "Rules"
    follow(manual, "../examples/retime.py")
    assert "# a comment\nprint(2**3)" in manual.page.toPlainText()
    manual.back_button.click()
    assert top_line(manual) == "Single track"
    manual.back_button.click()
    assert manual.page.top_position == was_at > 0 and not manual.back_button.isEnabled()
    manual.forward_button.click()
    assert top_line(manual) == "Single track"


def test_nothing_outside_the_manual_is_opened_or_shown_as_a_link(manual, tmp_path):
    outside = tmp_path / "outside.md"
    for link in ("../outside.md", str(outside), outside.as_uri(), "wide.png", "missing.md"):
        follow(manual, link)
        assert top_line(manual) == "First"
    assert not any(look.isAnchor() for block in blocks(manual.page.document()) for _, look in runs(block))
    assert "a <loop>." in manual.page.toPlainText()


def test_a_missing_page_says_so(manual):
    show_manual(Topic.PRINTING)
    assert "missing" in manual.page.toPlainText()


def test_pictures_fit_the_page_and_are_never_enlarged(manual):
    show_manual(Topic.RULES)
    for width in (1100, 700):
        manual.resize(width, 600)
        QApplication.processEvents()
        looks = [look for block in blocks(manual.page.document()) for _, look in runs(block) if look.isImageFormat()]
        wide, small = (each.toImageFormat().width() for each in looks)
        assert small == 200 and 0 < manual.page.viewport().width() - wide < 50
        assert manual.page.horizontalScrollBar().maximum() == 0


@pytest.mark.parametrize(("pixels", "shown"), [(600, 600), (2000, 1140)])
def test_at_150_per_cent_a_picture_has_a_pixel_for_each_of_the_screens(qapp, pixels, shown):
    picture = fitted(QImage(pixels, 300, QImage.Format.Format_RGB32), room_px=760, ratio=1.5)
    assert (picture.width(), picture.devicePixelRatio()) == (shown, 1.5)


def test_search_ranks_title_then_heading_then_text(manual):
    QTest.keyClick(manual.page, Qt.Key.Key_F, Qt.KeyboardModifier.ControlModifier)
    assert manual.search_box.hasFocus()
    assert found(manual, "HEADWAY") == ["Headway", "Rules › Least headway", "First"]
    assert manual.hits.hits[2].snippet.startswith("…train keeps its headway. Away")
    assert found(manual, "headway train") == ["First"]
    assert found(manual, "rain") == found(manual, "(.*") == [] and "Nothing found" in manual.hit_count.text()
    QTest.keyClick(manual.search_box, Qt.Key.Key_Escape)
    assert manual.contents.isVisible() and not manual.hits.isVisible()


def test_a_hit_leads_to_its_words_and_marks_them(manual):
    assert found(manual, "the end") == ["First"] and marked(manual) == ["The end"]
    mark = manual.page.extraSelections()[0]
    assert manual.page.viewport().rect().contains(manual.page.cursorRect(mark.cursor))


def test_korean_is_found_however_it_is_spaced_and_by_its_english(qtbot, manual):
    switch_language(qtbot, manual, "ko")
    for typed in ("운전시격", "운전 시격", "headway"):
        assert found(manual, typed) == ["운전시격", "규칙 › 최소 운전시격", "처음"]
    found(manual, "운전시격")
    manual.hits.setCurrentRow(2)
    assert marked(manual) == ["운전 시격"]
    manual.search_box.setText("대피")
    QApplication.sendEvent(manual.search_box, QInputMethodEvent("ㅅ", []))  # on the way to 선
    qtbot.waitUntil(lambda: [each.title for each in manual.hits.hits] == ["처음"])


def test_the_place_follows_the_language_and_the_page_the_theme(qtbot, manual):
    show_manual(Topic.SINGLE_TRACK)
    switch_language(qtbot, manual, "ko")
    assert top_line(manual) == "단선"
    follow(manual, "#최소-운전시격")
    assert top_line(manual) == "최소 운전시격"
    switch_language(qtbot, manual, "en")
    assert top_line(manual) == "Least headway"

    def code_is_dark():
        return manual.page.document().find("no heading").blockFormat().background().color().lightnessF() < 0.5

    assert not code_is_dark()
    settings().setValue("theme", "dark")
    apply_appearance()
    qtbot.waitUntil(code_is_dark)
    assert top_line(manual) == "Least headway"
