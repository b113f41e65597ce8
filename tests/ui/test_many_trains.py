"""What is left to threads and slices where trains are very many. Here a few dozen count as that."""

from dataclasses import replace

import pytest

from diaeditor.model.clock import DAY
from diaeditor.model.train_edits import replace_trains, shift
from diaeditor.ui.panels.table_names import Tab
from tests.benchmarks.railways import national

TRAINS, ON_THE_FIRST_LINE = 80, 4  # a twentieth


@pytest.fixture
def railway(monkeypatch):
    for name in ("background.train_loops.MOST_AT_ONCE", "canvas.surface.MOST_AT_ONCE", "canvas.surface._MOST_FITTED"):
        monkeypatch.setattr(f"diaeditor.ui.{name}", 10)
    return national(TRAINS)


def test_the_timetable_fills_once_the_diagram_is_prepared(app, railway):
    app.session.open(railway, line=0)
    app.window.show_table(Tab.TIMETABLE)
    page = app.window.tables.timetable
    assert app.canvas.is_preparing
    assert page.content is None
    assert app.window.capacity_bar.verdict.text() == "Checking…"
    app.qtbot.waitUntil(lambda: page.content is not None)
    assert len(page.content.runs) == ON_THE_FIRST_LINE // 2


def test_the_busiest_hours_follow_unless_the_view_was_chosen_meanwhile(app, railway, monkeypatch):
    monkeypatch.setattr("diaeditor.drawing.traffic.DayTraffic.busiest_hours", lambda _: (8000, 16000))
    for chooses in (False, True):
        app.session.open(railway, line=0)
        if chooses:
            app.canvas.fit()
        app.qtbot.waitUntil(lambda: not app.canvas.is_preparing)
        assert (app.canvas.frame.end_time - app.canvas.frame.time > DAY) == chooses


def test_differences_are_stale_until_those_of_the_newest_edit_have_come(app, railway):
    app.open(replace(railway, timetables=(*railway.timetables, replace(railway.timetables[0], name="before"))))
    app.window.compare_with("before")
    table = app.window.findings.differences
    for train in app.session.timetable.trains[:2]:
        app.session.commit("move", replace_trains(app.session.timetable, [shift(train, 60)]))
        assert table.stale
    app.qtbot.waitUntil(lambda: not table.stale, timeout=30_000)
    assert sorted(each.train.number for each in table.listing.items) == ["1", "2"]


def test_many_selected_trains_are_changed_as_one_step(app, railway):
    app.open(railway)
    app.session.select(app.session.timetable.by_key)
    app.window.trains.lock()
    assert [train.locked for train in app.session.timetable.trains] == [True] * TRAINS
    assert app.session.history.count() == 1


def test_a_table_is_painted_a_turn_later_and_again_only_where_it_changes(app, railway):
    app.open(railway)
    app.window.show_table(Tab.CLASSES)
    table, changed = app.window.tables.pages[Tab.CLASSES].table, []
    app.qtbot.waitUntil(table.viewport().updatesEnabled)
    table.grab()
    table.cells.dataChanged.connect(lambda *corners: changed.extend((at.row(), at.column()) for at in corners[:2]))
    timetable = app.session.timetable
    app.session.commit("move", replace_trains(timetable, [shift(timetable.trains[0], 60)]))
    assert not changed
    first, *others = app.session.document.classes
    app.session.commit("rank", replace(app.session.document, classes=(replace(first, rank=7), *others)))
    assert changed == [(0, 1), (0, 1)]
    assert table.cells.index(0, 1).data() == "7"


def test_the_sets_are_counted_once_the_turnarounds_are_on_show(app, railway):
    app.open(railway)
    app.window.show_table(Tab.TURNAROUNDS)
    table = app.window.tables.pages[Tab.TURNAROUNDS].table
    assert table.message.text() == "Counting the sets…"
    app.qtbot.waitUntil(lambda: table.message.text().startswith(f"Sets needed: {TRAINS}."))
