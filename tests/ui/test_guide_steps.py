"""Steps of the guides to conflicts and to one more train, with the keys that they name."""

from PySide6.QtWidgets import QMenu

from diaeditor._paths import SAMPLES
from diaeditor.importing.opening import open_document
from diaeditor.model.clock import parse_time
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.ui.panels.plan_limits import PlanLimits
from tests.ui.driver import filled


def test_the_arrow_keys_move_a_train_that_was_found_while_a_panel_had_the_focus(app):
    app.open(open_document(SAMPLES / "seoul-suwon.rdia"))
    app.window.findings.conflicts.setFocus()
    app.expect(filled("1205"))
    app.keys("Ctrl+2", "Ctrl+F", "Shift+Right")
    assert app.session.timetable.train_named("1205").calls[0].last == parse_time("07:44")


def test_a_time_limit_is_offered_only_to_searches_that_keep_to_one(qtbot):
    limits = PlanLimits()
    qtbot.addWidget(limits)
    offered = set()
    for kind in GeneratorKind:
        limits.show_kind(kind)
        if limits.seconds.isVisibleTo(limits):
            offered.add(kind)
    assert offered == {GeneratorKind.NET, GeneratorKind.PATTERN}


def test_export_for_another_program_waits_for_a_document(app):
    [export] = [each for each in app.window.findChildren(QMenu) if each.title() == "Export for another program"]
    assert not export.menuAction().isEnabled()
    app.open(open_document(SAMPLES / "seoul-suwon.rdia"))
    assert export.menuAction().isEnabled()
