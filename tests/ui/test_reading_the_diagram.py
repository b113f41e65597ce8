"""The view, its overview and legend, ghosts, the conflicts of the train in hand, and comparing."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QApplication

from diaeditor.engine.check.verdict import Spot
from diaeditor.model.clock import HOUR, format_time
from diaeditor.model.document import Document
from diaeditor.model.train_edits import shift
from diaeditor.ui.canvas.edge_arrows import Side
from diaeditor.ui.canvas.legend import entries, overlaid_entries
from diaeditor.ui.canvas.navigation import go_to_spot, go_to_station, go_to_train
from diaeditor.ui.canvas.overview import OverviewStrip
from tests.builders import build, train

FIRST, SECOND = "A 6:00, B 6:06-6:10, C ~6:16, D 6:22", "A 6:30, B 6:36-6:40, C ~6:46, D 6:52"
CLASSES = [{"name": "T", "speed_kmh": 60, "dwell_s": 60, "stops": ["B"]}]


def two_trains(second=SECOND):
    return build(train("1", FIRST), train("3", second), classes=CLASSES)


def hours_in_view(app):
    return app.canvas.frame.time / HOUR, app.canvas.frame.end_time / HOUR


def is_reddish(app, point):
    colour = QColor(app.canvas.viewport().grab().toImage().pixel(point))
    return colour.red() > colour.green() + 40 and colour.red() > colour.blue() + 30


def test_a_dense_day_opens_on_its_peak_and_the_strip_moves_the_view(app):
    peak = range(17 * HOUR, 19 * HOUR - 300, 100)
    starts = [*range(5 * HOUR, 17 * HOUR, 480), *peak]
    app.open(build(*(train(str(n), f"A {format_time(s)}, B {format_time(s + 80)}") for n, s in enumerate(starts))))
    assert hours_in_view(app) == pytest.approx((17, 19), abs=0.05)

    strip = OverviewStrip(app.canvas, app.live)
    app.qtbot.addWidget(strip)
    strip.resize(1300, strip.height())

    def at(hour):
        return QPoint(round(strip.x_of(hour * HOUR)), 10)

    app.drag(at(18), at(12), widget=strip)
    assert hours_in_view(app) == pytest.approx((11, 13), abs=0.06)
    app.drag(at(13), at(15), widget=strip)
    assert hours_in_view(app) == pytest.approx((11, 15), abs=0.08)
    app.drag(at(6), at(6), widget=strip)
    assert hours_in_view(app) == pytest.approx((4, 8), abs=0.08)
    assert not strip.grab().isNull()


def test_going_somewhere_moves_the_view_as_little_as_it_can(app):
    app.open(two_trains(), ("6:10", "7:10"))
    before = app.canvas.frame
    go_to_train(app.canvas, app.session.timetable.trains[0])  # its start is out of view, but not its line
    go_to_spot(app.canvas, Spot(7 * HOUR, 1))
    go_to_station(app.canvas, 3)
    assert app.canvas.frame == before
    go_to_spot(app.canvas, Spot(7.5 * HOUR, 1))
    start, end = hours_in_view(app)
    assert end - start == pytest.approx(1) and 7.5 < end < 7.75
    app.window.resize(1200, 700)
    QApplication.processEvents()
    assert hours_in_view(app) == pytest.approx((start, end))


def test_a_grid_too_fine_to_draw_is_not_named(app):
    app.open(build(train("1", FIRST), train("3", "A 22:00, B 22:06")))
    app.canvas.set_grid("1min")
    assert (app.canvas.chosen_grid, app.canvas.grid_name) == ("1min", "1min")
    app.open(app.session.document)
    assert app.canvas.chosen_grid is None and app.canvas.grid.steps_s[0] >= 600
    app.canvas.show_range((6 * HOUR, 9 * HOUR))
    assert app.canvas.grid_name == "1min"


def test_the_next_train_shows_its_conflicts_but_is_not_counted(app):
    app.open(two_trains(), ("5:40", "7:10"))
    verdict, stretches = app.live.verdict_of, app.live.stretches_of
    app.keys("F7")
    app.move(app.at("6:00", 0))
    app.settle()
    assert app.live.ghost_verdict.conflicts and is_reddish(app, app.at("6:03", 3) + QPoint(4, 0))
    assert app.live.verdict_of is verdict and app.live.stretches_of is stretches and app.kinds == []
    app.click(app.at("6:00", 0))
    assert app.session.ghost is None and len(app.trains) == 3 and app.kinds


def test_a_conflict_glows_along_the_overlap_and_an_arrow_leads_to_its_spot(app):
    app.open(two_trains(second=FIRST), ("5:00", "7:00"))
    spot = app.live.verdict.conflicts[0].spot
    app.session.select({2})
    assert is_reddish(app, app.at("6:19", 15) + QPoint(4, 0))
    assert app.canvas.overlay.arrows(app.canvas.diagram, app.canvas.frame) == []
    app.canvas.show_range((8 * HOUR, 10 * HOUR))
    (arrow,) = app.canvas.overlay.arrows(app.canvas.diagram, app.canvas.frame)
    assert arrow.side is Side.LEFT
    app.click(app.canvas.position_of(app.canvas.frame.time, app.canvas.frame.y) + arrow.box.center().toPoint())
    start, end = hours_in_view(app)
    assert start < spot.time / HOUR < end and end - start == pytest.approx(2) and app.session.selection == {2}


def test_an_arrow_keeps_clear_of_the_legend(app):
    app.open(build(train("1", "C 6:00, D 6:10"), train("2", "C 6:00, D 6:10")), ("8:00", "10:00"))
    app.session.select({app.session.timetable.trains[0].key})
    canvas, y = app.canvas, app.session.axis.spot_y(app.live.verdict.conflicts[0].spot)
    canvas.show_range(ys=(0, y + 0.5))  # the conflict is level with the foot of the view
    (without_legend,) = canvas.overlay.arrows(canvas.diagram, canvas.frame)
    canvas.show_legend(True)
    app.settle()
    (arrow,) = canvas.overlay.arrows(canvas.diagram, canvas.frame)
    assert without_legend.box.intersects(canvas.legend.box) and not arrow.box.intersects(canvas.legend.box)
    assert arrow.box.left() == without_legend.box.left() and arrow.box.top() > 0


def test_a_comparison_picks_out_what_changed_and_the_legend_says_so(app):
    document = two_trains()
    now = document.timetables[0]
    other = replace(now, name="Old", trains=(now.trains[0], shift(now.trains[1], -600)))
    app.open(replace(document, timetables=(now, other)), ("5:40", "7:10"))
    app.session.set_view(compared="Old")
    app.canvas.show_legend(True)
    app.settle()
    comparison = app.canvas.comparison
    assert comparison.changed.tolist() == [False, True]
    assert [format_time(shape.train.calls[0].last) for shape in comparison.former.shapes] == ["06:20:00"]
    texts = [each.text for each in entries(app.canvas._scene(app.canvas.frame))]
    assert texts[0] == "T" and any("compared" in text for text in texts) and any("Uncertain" in text for text in texts)
    assert not app.canvas.grab().isNull()


def test_the_legend_explains_what_a_panel_draws_over_the_diagram(app):
    def texts():
        return [each.text for each in overlaid_entries(app.canvas.overlaid, app.canvas.look)]

    app.open(two_trains())
    app.canvas.show_legend(True)
    assert texts() == []
    app.keys("Ctrl+E")
    app.settle()
    assert texts() == ["The chosen section", "Bottleneck"] and not app.canvas.grab().isNull()


def test_the_legend_shows_on_an_empty_document_and_hides_no_train_that_can_be_grabbed(app):
    app.canvas.show_legend(True)
    app.open(Document())
    app.open(two_trains(), ("6:15", "8:00"))
    app.click(app.at("6:21", 17))
    assert not app.session.selection
    app.canvas.show_legend(False)
    app.click(app.at("6:21", 17))
    assert app.session.selection == {1}
