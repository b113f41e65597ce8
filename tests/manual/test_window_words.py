"""What a page tells the reader to choose or press is in the window, in that language."""

import re
from functools import cache

import pytest
from PySide6.QtWidgets import QMenu

from diaeditor._i18n import catalogue, set_language
from diaeditor._paths import SAMPLES
from diaeditor.importing.opening import open_document
from tests.manual import pages
from tests.ui.driver import shown_window


def plain(label):
    """Without the mark of its Alt key, or the dots that promise a dialog."""
    return re.sub(r"\(&\w\)|&|…", "", label).strip()


def entries(menu, submenus, path=(), place=()):
    """Each entry of the menu and its submenus: its path of texts, and the place that it has in any language."""
    if isinstance(menu, QMenu):
        menu.aboutToShow.emit()
    for row, action in enumerate(menu.actions()):
        label = plain(action.text())
        for text in {label, label.partition(":")[0]}:  # a sample goes by the first part of its title
            yield (*path, text), (*place, row)
        if action in submenus:
            yield from entries(submenus[action], submenus, (*path, label), (*place, row))


def test_every_menu_path_exists_and_twins_name_the_same_entries(qtbot):
    places = {}
    for code in ("en", "ko"):
        set_language(code)
        with shown_window(qtbot) as app:
            app.open(open_document(SAMPLES / "taebaek-net.rdia"))
            submenus = {each.menuAction(): each for each in app.window.findChildren(QMenu)}
            places[code] = dict(entries(app.window.menuBar(), submenus))

    def named(page):
        own = places["ko" if page in pages.KOREAN else "en"]
        return {" > ".join(path): own.get(tuple(map(plain, path))) for path in pages.menu_paths(page)}

    missing = [(pages.name(page), path) for page in pages.PAGES for path, place in named(page).items() if not place]
    assert missing == []
    twins = [page for page in pages.TWINNED if pages.twin(page).exists()]
    assert [pages.name(p) for p in twins if set(named(p).values()) != set(named(pages.twin(p)).values())] == []


@cache
def labels(korean):
    texts = catalogue("ko").values() if korean else catalogue("ko")
    patterns = (re.sub(r"\\\{.*?\\\}", ".+", re.escape(plain(text).rstrip(":"))) for text in texts if len(text) < 70)
    return re.compile("|".join(each for each in patterns if len(re.findall(r"\w", each)) > 1))


@pytest.mark.parametrize(
    "page", [page for page in pages.PAGES if page.parent.name == "guide" or "tutorial" in page.name], ids=pages.name
)
def test_bold_words_in_the_steps_are_the_windows_own(page):
    """Bold is kept for what is chosen or pressed: a menu path, a label or a key."""
    key = re.compile(r"((Ctrl|Alt|Shift)\+)*(F\d+|Enter|Tab|Esc|Del|Backspace|.)")
    named = [plain(each) for each in pages.bold(page) if " > " not in each and not key.fullmatch(each)]
    assert [each for each in named if not labels(page in pages.KOREAN).fullmatch(each)] == []
