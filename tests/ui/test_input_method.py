"""Korean typed as an input method sends it: a syllable is composed, and committed only when the next begins."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QInputMethodEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from diaeditor._paths import SAMPLES
from diaeditor.importing.opening import open_document
from diaeditor.ui.dialogs.between import BetweenDialog
from diaeditor.ui.dialogs.form import Form
from diaeditor.ui.edit_tables.composing import line_of
from tests.builders import build, train
from tests.ui.driver import LEFT

# What is committed, and what is then being composed, at each key of 동대구.
DONGDAEGU = [("", "ㄷ"), ("", "도"), ("", "동"), ("동", "ㄷ"), ("", "대"), ("", "댁"), ("대", "구")]


def compose(*keys):
    for committed, composing in keys:
        event = QInputMethodEvent(composing, [])
        event.setCommitString(committed)
        QApplication.sendEvent(QApplication.focusWidget(), event)


def sample():
    return open_document(SAMPLES / "yeongju-cheoram.rdia")


def first_station(app):
    return app.session.document.station(app.session.document.lines[0].stations[0].station).name


def click_cell(table, row, column):
    QTest.mouseClick(table.viewport(), LEFT, pos=table.visualRect(table.cells.index(row, column)).center())


def test_a_syllable_being_composed_is_kept_however_the_cell_is_left(app, tmp_path):
    app.open(sample())
    app.session.path = tmp_path / "saved.rdia"
    ways_out = {
        "Enter": lambda: app.type("\n"),
        "Tab": lambda: app.type("\t"),
        "another cell": lambda: click_cell(table, 2, 1),
        "the diagram": app.canvas.setFocus,
        "Ctrl+S": lambda: app.keys("Ctrl+S"),
    }
    for way, leave in ways_out.items():
        for opening in ((), ("F2",)):
            for keys, name in ((DONGDAEGU[:3], "동"), (DONGDAEGU, "동대구")):
                table = app.table("stations")
                app.keys(*opening)
                compose(*keys)
                leave()
                assert (way, opening, first_station(app)) == (way, opening, name)
                assert table.state() != table.State.EditingState
                app.session.history.undo()
    assert open_document(app.session.path).stations[0].name == "동대구"


def test_the_focus_stays_put_while_syllables_are_composed(app):
    app.open(sample())
    table = app.table("stations")
    compose(("", "ㅇ"), ("", "이"))
    QTest.keyClick(table, Qt.Key.Key_Shift)
    compose(("", "있"), ("있", ""), ("", "다"))  # Windows commits in an event of its own
    assert QApplication.focusWidget() is table
    compose(("다", ""))
    app.type(" 2\n")
    assert first_station(app) == "있다 2"


def test_escape_gives_up_the_syllable(app):
    app.open(sample())
    app.table("stations")
    compose(("", "동"))
    app.keys("Esc")
    app.type("\t")
    assert not app.session.modified


@pytest.mark.parametrize("hands_over_on", ["commit", "reset"])
def test_a_syllable_that_the_system_hands_over_is_not_doubled(app, monkeypatch, hands_over_on):
    app.open(sample())
    app.table("stations")
    compose(("", "동"))
    monkeypatch.setattr(type(QApplication.inputMethod()), hands_over_on, lambda _: compose(("동", "")))
    app.type("\n")
    assert first_station(app) == "동"


def test_every_column_of_every_table_takes_the_first_syllable(app):
    app.open(sample())
    tried = set()
    for name in app.window.tables.pages:
        cells = app.table(name).cells
        for row in {0, cells.rowCount() - 1} if cells.rowCount() else ():
            for column in range(min(cells.columnCount(), 18)):
                if cells.cell(row, column).editable and (row == 0 or column == 0):
                    table = app.window.tables.pages[name].table
                    table.go_to(row, column)
                    compose(("", "ㄴ"), ("", "나"), ("", "남"), ("남", "ㅇ"), ("", "영"))
                    assert (name, line_of(table.indexWidget(table.currentIndex())).typed()) == (name, "남영")
                    QTest.keyClick(table, Qt.Key.Key_Escape)
                    tried.add(name)
    assert {"stations", "classes", "timetable", "facts", "rules", "connections"} <= tried
    assert not app.session.modified


def test_a_list_of_choices_does_not_complete_over_the_next_syllable(app):
    app.open(sample())
    table = app.table("tracks")
    table.go_to(table.content.rows, 0)
    before = len(app.session.document.station("영주").tracks)
    compose(("", "영"), ("영", "ㅈ"), ("", "주"))
    app.type("\n")
    assert len(app.session.document.station("영주").tracks) == before + 1


def test_a_commands_key_in_hangul_acts_once_it_is_entered_alone(app):
    app.open(build(train("1", "A 6:00, B 6:06-6:07, C ~6:13, D 6:19")))
    table = app.table("timetable")
    table.go_to(next(row for row in range(table.content.rows) if "6:06" in table.cells.cell(row, 0).text), 0)
    compose(("", "ㅔ"))
    assert not app.session.modified
    app.type("\n")
    assert "B ~6:06" in app.trains[0]


def test_searches_follow_the_text_being_composed(app):
    app.open(sample())
    dialog = BetweenDialog(app.window, app.session)
    for end in dialog.ends:
        QApplication.sendEvent(end.search, QInputMethodEvent("춘", []))
        assert app.session.document.stations[end.station].name == "춘양"


def test_a_form_keeps_the_syllable_being_composed(app):
    form = Form(app.window, "")
    name = form.text("Name")

    def answer(_):
        QApplication.sendEvent(name, QInputMethodEvent("평", []))
        QTest.keyClick(name, Qt.Key.Key_Return)

    app.expect(answer)
    assert form.ask(name.text) == "평"


def test_a_trains_class_takes_a_syllable_in_the_timetable(app):
    app.open(sample())
    table = app.table("timetable")
    table.go_to(1, 0)
    compose(("", "ㅁ"), ("", "무"))
    assert line_of(table.indexWidget(table.currentIndex())).typed() == "무"
    QTest.keyClick(table, Qt.Key.Key_Escape)
