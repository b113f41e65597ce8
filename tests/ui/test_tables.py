from dataclasses import replace

import pytest
from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QLineEdit

from diaeditor import load
from diaeditor._paths import SAMPLES
from diaeditor.formats.rdia.write import write_rdia
from diaeditor.ui.background import train_loops
from diaeditor.ui.panels.table_names import TITLES
from tests.builders import LOOP, build, case, sample, train
from tests.ui.driver import CTRL, filled
from tests.ui.test_delays import finished

RUN = "A 6:00, B 6:06-6:07, C ~6:13, D 6:19"
CLASSES = [{"name": "T", "speed_kmh": 60, "dwell_s": 60, "stops": ["B"]}]
A_DEP, B_ARR, B_DEP, C_ARR, C_DEP, D_ARR = range(4, 10)


@pytest.fixture
def one(app):
    app.open(build(train("1", RUN), classes=CLASSES, tracks={"B": LOOP}), ("5:40", "7:10"))
    return app


def test_a_day_is_drafted_from_an_empty_document(app):
    app.keys("Ctrl+N")
    kms = (0, 3.2, 9.1, 11.7, 17.3, 23.9, 29.7, 33.9, 41.5, 48.7)
    app.paste("stations", "역명\tkm\r\n" + "".join(f"역{n}\t{km}\t\t4\r\n" for n, km in enumerate(kms)))
    app.keys("F4")
    app.canvas.show_range((5 * 3600, 8 * 3600))
    for name, leaves, every in (("Local", "6:00", "30"), ("Express", "6:10", "60")):
        app.session.choose_class(name)
        app.keys("F7")
        app.click(app.at(leaves, 0))
        app.expect(filled(every, "22:59"), filled("0"))
        app.keys("Ctrl+R", "Ctrl+M", "F5")
    assert len(app.trains) == 2 * (34 + 17) and len(app.kinds) >= 34
    app.window.findings.resolve_button.click()
    finished(app).accept_button.click()
    assert app.kinds == [] and len(app.live.verdict.overtakes) >= 30


@pytest.mark.parametrize(
    ("row", "keys", "result"),
    [
        (A_DEP, "0612\n", "A 6:12, B 6:18-6:19, C ~6:25, D 6:31"),
        (B_DEP, "6:12:30\n", "A 6:00, B 6:06-6:12:30, C ~6:18:30, D 6:24:30"),
        (B_ARR, "8\n10\n", "A 6:00, B 6:08-6:10, C ~6:16, D 6:22"),
        (B_DEP, "++-", "A 6:00, B 6:06-6:08, C ~6:14, D 6:20"),
        (B_ARR, "p", "A 6:00, B ~6:06, C ~6:12, D 6:18"),
        (C_ARR, "s", "A 6:00, B 6:06-6:07, C 6:13-6:14, D 6:20"),
    ],
)
def test_typing_in_the_timetable(one, row, keys, result):
    one.table("timetable", row)
    one.type(keys)
    assert one.trains == [result]


def test_rows_are_typed_with_tab_and_enter_as_in_a_spreadsheet(app):
    app.keys("Ctrl+N")
    app.table("stations")
    app.type("A\t0\nB\t3.2\t\t4\nC\t9\t\nD\t12\n")
    document = app.session.document
    assert [(each.station, each.km) for each in document.lines[0].stations] == [
        ("A", 0),
        ("B", 3.2),
        ("C", 9),
        ("D", 12),
    ]
    assert len(document.station("B").tracks) == 4


def test_the_last_column_adds_a_train_and_conflicts_are_marked_in_its_cells(one):
    table = one.table("timetable", A_DEP, 1)
    one.type("0601\n")
    assert one.trains[1] == "A 6:01, B 6:07-6:08, C ~6:14, D 6:20" and one.kinds == ["spacing"]
    cell = table.cells.index(B_ARR, 1)
    assert cell.data(Qt.ItemDataRole.DecorationRole) and "too closely" in cell.data(Qt.ItemDataRole.ToolTipRole)


def test_a_column_copied_and_pasted_is_the_same_train(one):
    table = one.table("timetable")
    table.selectColumn(0)
    one.keys("Ctrl+C")
    one.paste("timetable", QApplication.clipboard().text(), 0, 1)
    assert one.trains == [RUN, RUN]


def test_the_grid_and_the_canvas_select_together(app):
    app.open(build(train("1", RUN), train("3", "A 6:30, D 6:48"), train("2", "D 7:00, A 7:18")), ("5:40", "7:30"))
    table = app.table("timetable", A_DEP)
    app.keys("Right")
    assert app.session.selection == {2}
    app.settle()
    app.click(app.at("7:09", 9))
    assert table.content.headers[table.currentIndex().column()] == "2"


@pytest.mark.parametrize(
    ("name", "row", "column", "text", "reason"),
    [
        ("timetable", B_ARR, 0, "0550", "05:50:00 is earlier than 06:00:00"),
        ("timetable", B_ARR, 0, "noon", '"noon" is not a time'),
        ("stations", 1, 1, "13", "km 12 is out of order after km 13"),
        ("stations", 1, 0, "A", '"A" stands twice'),
        ("stations", 0, 7, "9", "must be a number from 2 to 6"),
        ("classes", 0, 2, "red", "is not a colour"),
        ("tracks", 0, 1, "2", "already in use"),
        ("rules", 0, 0, "-5", "must be a number from 0"),
    ],
)
def test_an_invalid_entry_is_refused_in_place_with_the_reason(one, name, row, column, text, reason):
    table = one.table(name, row, column)
    one.type(text + "\n")
    assert reason in table.message.text() and not one.session.modified
    editor = QApplication.focusWidget()
    assert isinstance(editor, QLineEdit) and editor.text() == text
    assert (table.currentIndex().row(), table.currentIndex().column()) == (row, column)
    one.keys("Esc")


def test_a_paste_with_one_bad_cell_changes_nothing(one):
    table = one.paste("stations", "W\t0\nX\t5\nY\tfar")
    assert 'row 3, column "km"' in table.message.text() and not one.session.modified


def test_a_branch_its_signals_its_tracks_and_a_maintenance_window(one):
    one.paste("lines", "Branch\tsingle track\t자동폐색", 1)
    one.window.choices.line.activated.emit(1)
    one.paste("stations", "B\t0\nX\t4\thalt")
    one.paste("stations", "1.5, 3", 0, 11)
    one.paste("tracks", "X\tmain\t\t300\nX\tloop\tup\t250", 4)
    one.paste("maintenance", "B\tX\t23:30\t0400\t\tSat")
    document = one.session.document
    branch, section = document.lines[1], document.lines[1].section_after(0)
    assert (section.tracks, section.block, section.signals_km) == (1, "automatic", {"down": (1.5, 3)})
    assert [(t.name, t.direction, t.length_m) for t in document.station("X").tracks] == [
        ("main", None, 300),
        ("loop", "up", 250),
    ]
    assert (branch.maintenance[0].until - branch.maintenance[0].start, branch.maintenance[0].days) == (16200, 32)
    assert len(document.stations) == 5 and document.station("X").kind == "halt"


def test_running_times_typed_and_from_a_speed(one):
    one.paste("times", "7:00\t30\t15", 0, 1)
    assert one.kinds == ["running_time"] and one.live.verdict.conflicts[0].short == 465 - 360
    one.expect(lambda form: form.buttons.accepted.emit())
    one.window.tables._times_from_speed()
    assert {(t.run_s, t.start_s) for t in one.session.document.classes[0].running_times} == {(360, 30)}


@pytest.mark.parametrize("name", [name for name in TITLES if name != "station"])
def test_a_table_copied_and_pasted_over_itself_changes_nothing(app, name):
    app.open(case("dongdaegu") if name == "connections" else sample())
    table = app.table(name)
    app.keys("Ctrl+A", "Ctrl+C", "Ctrl+V")
    assert "Not accepted" not in table.message.text() and not app.session.modified


def test_a_name_like_a_formula_stays_text_in_a_spreadsheet(one):
    one.paste("stations", "=1+1")
    before = write_rdia(one.session.document)
    one.keys("Ctrl+C", "Ctrl+V")
    assert QApplication.clipboard().text() == "'=1+1\n" and write_rdia(one.session.document) == before


def test_a_train_is_dragged_to_another_track(one):
    one.click(QPoint(12, one.at("6:00", 6).y()))
    chart = one.window.tables.station_view.chart
    one.qtbot.waitUntil(lambda: chart.current and chart.station == 1)
    start = chart.bars()[0].box.center().toPoint()
    one.drag(start, start + QPoint(0, 68), widget=chart)
    assert one.session.timetable.trains[0].calls[1].track == "3" and one.kinds == []


def test_two_trains_are_linked_and_the_sets_counted(app):
    app.open(build(train("1", "A 6:00, D 6:18"), train("2", "D 6:21, A 6:39")), ("5:40", "7:10"))
    app.click(app.at("6:09", 9))
    app.click(app.at("6:30", 9), CTRL)
    app.keys("Ctrl+L")
    assert app.kinds == ["turnaround"] and len(app.canvas.diagram.turnarounds[1]) == 1
    table = app.table("turnarounds", 0, 2)
    app.type("3:00\n")
    assert app.kinds == [] and table.message.text().startswith("Sets needed: 1.")


def sections(app):
    own = app.session.document.capacity_sections
    return [(each.from_station, each.to_station, each.published_per_day, each.source) for each in own]


def test_capacity_sections_are_typed_pasted_and_measured(one):
    one.table("capacity_sections")
    one.type("A\tC\t\t190\tYearbook\n")
    one.paste("capacity_sections", "D\tC\t\t\t\n", row=1)
    assert sections(one) == [("A", "C", 190, "Yearbook"), ("D", "C", None, "")]
    one.settle()
    assert one.live.stretches_of.queries[0].sections == one.session.document.capacity_sections
    assert {(each.first, each.last) for each in one.live.stretches} == {(0, 2), (2, 3)}
    one.keys("Ctrl+Z")
    assert sections(one) == [("A", "C", 190, "Yearbook")]
    one.paste("capacity_sections", "200", column=3)
    assert sections(one) == [("A", "C", 200, "")]


@pytest.mark.parametrize("row", ["A\tA", "A\tZ", "A\tC\tZ", "A\tC\t\t-5", "\t\t\t190"])
def test_a_wrong_capacity_section_is_refused(one, row):
    one.paste("capacity_sections", row)
    assert sections(one) == []


def test_a_station_is_made_a_halt_on_the_stations_tab(one):
    one.table("stations", 2, 2)
    one.type("halt\n")
    assert one.session.document.station("C").kind == "halt"


def test_keys_that_queue_up_behind_enter_go_to_the_next_row(app):
    app.keys("Ctrl+N")
    for letter in "A\t0\nB\t5\nC\t9\n":  # with no turn of the event loop between them, as when the window is busy
        key = {"\n": Qt.Key.Key_Return, "\t": Qt.Key.Key_Tab}.get(letter) or Qt.Key(ord(letter))
        press = QKeyEvent(QEvent.Type.KeyPress, key, Qt.KeyboardModifier.NoModifier, letter)
        QApplication.sendEvent(QApplication.focusWidget(), press)
    app.settle()
    assert [(each.station, each.km) for each in app.session.document.lines[0].stations] == [
        ("A", 0),
        ("B", 5),
        ("C", 9),
    ]


def test_very_many_trains_are_linked_and_their_sets_counted_on_a_thread(app, monkeypatch):
    monkeypatch.setattr(train_loops, "MOST_AT_ONCE", 0)
    app.window.session.open(load(SAMPLES / "donghae-parallel.rdia"))
    app.window.session.commit("unlink trains", replace(app.window.session.timetable, turnarounds=()))
    app.window.trains.link_in_turn()
    assert app.window.session.timetable.turnarounds
    app.window.show_table("turnarounds")
    table = app.window.tables.pages["turnarounds"].table
    app.qtbot.waitUntil(lambda: table.message.text().startswith("Sets needed"))
    assert table.cells.cell(0, len(table.content.headers) - 1).text.isdigit()
