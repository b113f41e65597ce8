from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

import diaeditor
from diaeditor.cli import main
from diaeditor.model.document import Document
from diaeditor.model.timetable import Timetable
from diaeditor.operations.destination import Destination
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.ui.panels.plan_form import SHORTEST, TYPED
from tests.builders import build, case, sample, times, train
from tests.ui.driver import LEFT, filled


def planned(app):
    panel = app.window.planner
    app.qtbot.waitUntil(lambda: not panel.busy, timeout=60_000)
    app.settle()
    return panel.text.toPlainText()


def enter(app, box, text):
    app.activate()
    box.setFocus()
    box.selectAll()
    app.type(text)


def choose(box, row):
    box.setCurrentIndex(row)
    box.activated.emit(row)


def view(app):
    frame = app.canvas.frame
    return [round(edge, 3) for edge in (frame.time, frame.end_time, frame.y, frame.end_y)]


def test_a_net_is_previewed_with_its_capacity_and_accepted_as_one_step(app):
    app.open(replace(case("net"), timetables=(Timetable("Base"),)))
    app.keys("Alt+1")
    choose(app.window.planner.form.cycle, SHORTEST)
    cycle, proven, *_, capacity = planned(app).splitlines()
    assert cycle == "Cycle 23 min: as drawn, a train every 23 min each way." and proven.startswith("No shorter cycle")
    assert "capacity 37 trains a day each way" in capacity  # 60 % of 24 h, over 23 min
    assert app.trains == [] and not app.session.modified
    drawn = len(app.canvas.proposal.shapes)
    app.window.planner.accept_button.click()
    assert app.kinds == [] and len(app.trains) == drawn > 90 and app.canvas.proposal is None
    app.keys("Ctrl+Z")
    assert app.trains == []


def test_mixes_are_compared_and_an_impossible_cycle_gets_its_reason(app):
    app.open(case("express-local-12km"))
    panel = app.window.planner
    app.keys("Alt+3")
    choose(panel.form.cycle, SHORTEST)
    for count in (1, 2, 3):
        panel.form.mix.counts["Local"].setValue(count)
        planned(app)
    rows = [panel.compared.topLevelItem(row) for row in range(3)]
    assert [(row.text(1), row.text(2)) for row in rows] == [
        ("10 min*", "5 min"),
        ("12 min*", "4 min"),
        ("14 min*", "3 min 30 s"),
    ]
    assert int(rows[2].text(3)) == diaeditor.capacity(app.session.shown)["sections"][0]["capacity_one_way"]
    assert all(row.text(3) for row in rows)
    choose(panel.form.cycle, TYPED)
    enter(app, panel.form.interval, "5")
    assert "at least" in planned(app) and not panel.accept_button.isEnabled() and app.canvas.proposal is None
    panel.compared.itemClicked.emit(rows[1], 0)
    panel.accept_button.click()
    assert app.session.timetable.patterns[0].cycle_s == 720


def test_a_long_search_can_be_stopped_and_its_best_so_far_accepted(app):
    app.open(case("seoul-siheung"))
    panel = app.window.planner
    app.keys("Alt+3")
    choose(panel.form.cycle, SHORTEST)
    for name, count in (("KTX", 7), ("새마을", 3), ("무궁화", 6), ("화물", 1)):
        panel.form.mix.counts[name].setValue(count)
    app.qtbot.waitUntil(lambda: panel.proposal is not None, timeout=60_000)
    assert panel.busy
    panel.stop_button.click()
    assert "a shorter one may exist" in planned(app)
    panel.accept_button.click()
    assert app.kinds == [] and len(app.trains) > 300


@pytest.mark.parametrize("key", ["Alt+2", "Alt+4", "Alt+5"])
def test_parallel_path_and_fill_fit_around_the_trains_that_are_there(app, key):
    app.open(sample())
    before = len(app.trains)
    app.session.choose_class("화물")
    app.keys(key)
    form = app.window.planner.form
    form.choose_destination(Destination.ADD)
    enter(app, form.path_hours if key == "Alt+4" else form.hours, "00:10-01:00" if key == "Alt+2" else "14:00-16:00")
    planned(app)
    assert bool(app.canvas.bands) == (key == "Alt+4")
    app.window.planner.accept_button.click()
    assert app.kinds == [] and {each.train_class for each in app.session.timetable.trains[before:]} == {"화물"}
    assert app.canvas.bands is None


def test_the_net_sample_is_replaced_at_once_and_cancel_brings_the_view_back(app):
    app.open(old := sample("taebaek-net"))
    panel, whole_day = app.window.planner, view(app)
    app.keys("Alt+1")
    app.qtbot.waitUntil(panel.accept_button.isEnabled, timeout=60_000)
    assert panel.notice.text() == "Trains replaced: 84 (무궁화 84). Kept: 0."
    assert len(app.session.shown.timetables[0].trains) == len(panel.proposal.trains)
    assert 1.5 <= (view(app)[1] - view(app)[0]) / 3600 <= 3  # a few of its half-hour cycles
    panel.cancel_button.click()
    assert view(app) == whole_day and app.session.shown is old


def test_where_nothing_can_be_added_one_click_replaces_as_the_command_does_and_in_one_step(app, tmp_path):
    every_two_minutes = [train(str(n), f"A 6:{n:02}, D 6:{n + 18}") for n in range(0, 30, 2)]
    app.open(old := build(*every_two_minutes, train("9", "A 9:00, D 9:18")))
    panel = app.window.planner
    app.keys("Alt+2")
    choose(panel.form.direction, 1)
    enter(app, panel.form.hours, "06:00-06:29")
    panel.form.choose_destination(Destination.ADD)
    planned(app)
    assert panel.replace_button.isVisible() and not panel.accept_button.isEnabled()
    panel.replace_button.click()
    planned(app)
    assert app.kinds == [] and not panel.replace_button.isVisible()
    panel.accept_button.click()
    diaeditor.save(old, source := tmp_path / "in.rdia")
    words = ["--class", "T", "--hours", "06:00-06:29", "--direction", "down", "--clock-face", "--replace"]
    assert main(["generate", "parallel", str(source), str(tmp_path / "out.rdia"), *words]) == 0
    assert app.session.timetable == diaeditor.load(tmp_path / "out.rdia").timetables[0]
    assert app.trains[0] == "A 9:00, D 9:18"
    app.keys("Ctrl+Z")
    assert app.session.document is old


def test_a_fill_goes_into_a_new_timetable_whose_name_must_be_free(app):
    app.open(old := build(train("1", "A 6:00, D 6:18"), train("3", "A 6:01, D 6:19")))
    panel = app.window.planner
    app.keys("Alt+5")
    enter(app, panel.form.hours, "06:00-06:30")
    panel.form.choose_destination(Destination.NEW_TIMETABLE)
    planned(app)
    assert app.kinds == []  # the old timetable's conflict is not in the new one
    enter(app, panel.form.new_name, "Base")
    assert "already a timetable" in panel.notice.text() and not panel.accept_button.isEnabled()
    enter(app, panel.form.new_name, "Trial")
    panel.accept_button.click()
    assert (app.session.index, app.session.timetable.name) == (1, "Trial") and app.trains[0].startswith("A 6:00")
    assert app.session.document.timetables[0] is old.timetables[0]
    app.keys("Ctrl+Z")
    assert app.session.document is old and app.session.index == 0


def test_a_fill_with_default_options_counts_the_spare_paths(app):
    app.open(document := build(train("1", "A 6:10, D 6:28"), train("2", "D 6:10, A 6:28")))
    app.keys("Alt+5")
    enter(app, app.window.planner.form.hours, "06:00-06:40")
    planned(app)
    sections = diaeditor.capacity(document, hours="06:00-06:40", spare="T")["sections"]
    assert len(app.window.planner.proposal.trains) == sum(section["spare_paths"] for section in sections) > 0


def test_a_path_is_like_the_train_that_is_clicked_and_its_wait_leads_to_the_place(app):
    app.open(build(train("1", "A 6:00, D 6:18"), train("2", "D 7:00, C 7:06-7:08, B 7:14")), ("5:40", "7:40"))
    panel = app.window.planner
    app.keys("Alt+4")
    assert not panel.form.like.isEnabled()
    app.click(app.at("7:03", 15))
    panel.form.like.click()
    planned(app)
    (path,), (wait,) = panel.proposal.trains, panel.proposal.waits
    assert [call.station for call in path.calls if not call.passes] == ["D", "C", "B"], times(path)
    assert path.calls[-1].first - path.calls[0].last == 14 * 60
    assert view(app)[0] < path.calls[0].last and path.calls[-1].first < view(app)[1]

    link = panel.text.document().find("later than asked")
    QTest.mouseClick(panel.text.viewport(), LEFT, pos=panel.text.cursorRect(link).center() - QPoint(8, 0))
    time, km = app.canvas.overlay.focus
    assert km == 18 and 7 * 3600 <= time <= 7 * 3600 + wait.seconds


def test_every_main_field_is_in_view_on_a_laptop_and_an_empty_document_is_explained(app):
    panel = app.window.planner
    app.window.resize(1366, 700)
    app.open(sample())
    for kind in GeneratorKind:
        app.window.plan(kind)
        app.activate()
        app.qtbot.waitUntil(lambda: panel.form_area.verticalScrollBar().maximum() == 0)  # nested layouts take turns
        assert panel.text.height() >= 120
    app.open(Document())
    for kind in GeneratorKind:
        app.window.plan(kind)
        assert "needs two stations" in planned(app) and not panel.accept_button.isEnabled()


def test_a_drawn_cycle_becomes_a_pattern_whose_slots_take_trains_and_move_them(app):
    app.open(build(train("1", "A 6:00, D 6:18")), ("5:40", "7:40"))
    app.canvas.set_grid("10min")
    app.click(app.at("6:09", 9))
    app.expect(filled("30", "7:00"))
    app.window.menus.actions["make_pattern"].trigger()
    app.settle()
    assert len(app.canvas.slots.shapes) == 2
    app.click(app.at("7:09", 9))
    assert app.trains == ["A 6:00, D 6:18", "A 7:00, D 7:18"]
    app.window.menus.actions["edit_pattern"].trigger()
    app.settle()
    app.drag(app.at("6:09", 9), app.at("6:14", 9))
    app.window.menus.actions["take_slots"].trigger()
    assert app.trains == ["A 6:05, D 6:23", "A 7:05, D 7:23", "A 6:35, D 6:53"] and app.canvas.slots is None
