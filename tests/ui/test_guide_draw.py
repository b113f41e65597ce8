"""docs/guide/draw.md, step by step."""

import re

from PySide6.QtWidgets import QApplication

from diaeditor import check, load
from diaeditor._paths import MANUAL
from diaeditor.model.clock import parse_time
from tests.ui.driver import RIGHT, filled


def stations_in(page):
    return re.search("```\n(.*?) *```", (MANUAL / "guide" / page).read_text(encoding="utf-8"), re.DOTALL)[1]


def take_the_first_fix(app):
    spot = app.live.verdict.conflicts[0].spot
    app.click(app.at(spot.time, app.session.axis.spot_y(spot)), button=RIGHT)
    app.choose("at 영등포")


def test_drawing_as_the_guide_says(app, tmp_path):
    app.keys("Ctrl+N")
    app.paste("stations", stations_in("draw.md"))
    app.keys("F7")
    app.click(app.at("6:00", 0))
    (first,) = app.session.timetable.trains
    assert (first.number, first.calls[-1].first) == ("101", parse_time("6:43:30"))
    app.keys("F5")
    app.click(app.at("6:00", 0))
    app.expect(filled("20", "9:00"))
    app.keys("Ctrl+R", "Ctrl+0")
    assert len(app.trains) == 10 and app.kinds == []
    app.session.choose_class("Express")
    app.keys("F7")
    app.click(app.at("6:25", 0))
    app.keys("F5")
    assert len(app.kinds) == 1
    assert re.fullmatch(r"This edit: 251 → 195, 서울–수원.*", app.window.desk.panels.bar.effect.shown_text())
    app.expect(filled("0"))
    app.keys("Ctrl+A", "Ctrl+M")
    for left in (2, 1):
        assert len(app.kinds) == left
        take_the_first_fix(app)
    assert app.kinds == [] and app.window.desk.panels.bar.capacity.text() == "194"
    app.expect(tmp_path / "first.rdia")
    app.keys("Ctrl+S")
    result = check(load(tmp_path / "first.rdia"))
    assert (result["trains"], result["stations"], result["conflicts"]) == (22, 5, [])


def test_the_list_of_tables_follows_the_theme(app):
    tables = app.window.desk.panels.table_list.list
    app.window.set_theme("dark")
    QApplication.processEvents()
    try:
        assert tables.item(0).foreground().color() == QApplication.palette().placeholderText().color()
    finally:
        app.window.set_theme("")
