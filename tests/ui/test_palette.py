import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QInputMethodEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMainWindow

from diaeditor.model.errors import InputError
from diaeditor.ui.dialogs.palette import Palette
from diaeditor.ui.session import Session
from diaeditor.ui.widgets.name_search import Names, SearchText
from tests.builders import sample

NAMES = ["서대구", "동대구", "대구한의대", "대구", "대전", "부산", "광명", "쌍룡", "KTX 101", "1101", "운전 시분"]


@pytest.mark.parametrize(
    ("typed", "found"),
    [
        ("대구", ["대구", "대구한의대", "서대구", "동대구"]),
        ("ㄷㄷㄱ", ["동대구"]),
        ("동ㄷ", ["동대구"]),
        ("동댁", ["동대구"]),
        ("ㄷ대구", ["동대구"]),
        ("ㅄ", ["부산"]),
        ("고", ["광명"]),
        ("ehdeorn", ["동대구"]),
        ("EHDEORN", ["동대구"]),
        ("Tkdfyd", ["쌍룡"]),
        ("ㅏㅅㅌ", ["KTX 101"]),
        ("101 ktx", ["KTX 101"]),
        ("운전시분", ["운전 시분"]),
        ("(*", []),
        (" ", NAMES),
    ],
)
def test_names_are_found_as_they_are_typed_and_the_best_first(typed, found):
    assert [NAMES[place] for place in SearchText(typed).best_first(Names([name]) for name in NAMES)] == found


@pytest.fixture
def palette(qtbot):
    window, session = QMainWindow(), Session()
    qtbot.addWidget(window)
    session.open(sample())
    menu = window.menuBar().addMenu("&File")
    save, redo = menu.addAction("Save as…"), menu.addMenu("More").addAction("Redo")
    save.setShortcut("Ctrl+Shift+S")
    redo.setEnabled(False)
    yield Palette(window, session, [save, redo])


def first_row(palette):
    return [palette.results.topLevelItem(0).text(column) for column in range(3)]


@pytest.mark.parametrize("typed", ["save as", "다른 이름", "ㄷㄹㅇㄹ", "ㄴㅁㅍㄷ", "file save"])
def test_a_command_is_found_in_either_language_with_its_menu_and_key(palette, typed):
    palette.search.setText(typed)
    assert first_row(palette) == ["Save as", "File", "Ctrl+Shift+S"] and palette.chosen().text() == "Save as…"


def test_enter_takes_the_match_of_a_long_search_that_is_still_under_way(qtbot, monkeypatch):
    monkeypatch.setattr("diaeditor.ui.dialogs.palette.MOST_AT_ONCE", 0)
    window, session = QMainWindow(), Session()
    qtbot.addWidget(window)
    session.open(sample())
    palette = Palette(window, session, [])
    palette.search.setText("수원")
    assert first_row(palette)[0] != "수원"
    assert session.document.stations[palette.chosen()].name == "수원"


def test_a_disabled_command_says_so_and_cannot_be_chosen(palette):
    palette.search.setText("redo")
    assert first_row(palette)[1] == "File > More (not available now)"
    with pytest.raises(InputError, match="not available"):
        palette.chosen()


def test_a_station_comes_before_its_trains_and_the_choice_outlasts_the_syllable(palette):
    palette.search.setText("수")
    QApplication.sendEvent(palette.search, QInputMethodEvent("원", []))
    assert first_row(palette)[::2] == ["수원", "Station"]
    QTest.keyClick(palette.search, Qt.Key.Key_Down)
    palette.search.finish_composing()
    assert palette.search.text() == "수원" and palette.chosen() is palette.listed[1]
    assert "수원" in (palette.chosen().calls[0].station, palette.chosen().calls[-1].station)
