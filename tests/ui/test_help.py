"""F1, and the links from a conflict, an assumption and a capacity figure, lead to their explanation."""

import ast
import re

import pytest
from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from diaeditor._i18n import set_language
from diaeditor._paths import RESOURCES
from diaeditor.engine.check.checker import check
from diaeditor.engine.rules.kinds import ConflictKind
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.report.sentences import Narrator
from diaeditor.ui.dialogs.manual.conflict_topics import rule_topic
from diaeditor.ui.dialogs.manual.pages import place_of
from diaeditor.ui.dialogs.manual.topics import Topic
from diaeditor.ui.dialogs.manual.window import the_manual
from diaeditor.ui.panels.table_names import Tab
from diaeditor.ui.widgets.controls import show_error
from diaeditor.ui.window import context_help
from diaeditor.ui.window.workspaces import Workspace
from tests.builders import TOKEN, build, train
from tests.ui.driver import later

UI = RESOURCES.parent / "diaeditor" / "ui"
NODES = [node for path in UI.rglob("*.py") for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))]
CLOSE = (train("1", "A 6:00, B 6:06"), train("3", "A 6:00:20, B 6:06:20"))
# These have the topic of the table or list that they show, or of whatever opened them.
WITHOUT_A_TOPIC = {"Form", "_WaitDialog", "ManualPage", "FindingPage", "ConflictPage", "TablesPanel"}
TABLE_PAGES = {"EditTablePage", "TimetablePage", "FactPage"}


def shown():
    assert the_manual().isVisible()
    return the_manual().page.place


def after_f1(app):
    app.keys("F1")
    return shown()


def test_every_dialog_and_panel_has_a_topic():
    classes = {each.name: " ".join(map(ast.unparse, each.bases)) for each in NODES if isinstance(each, ast.ClassDef)}
    wanted = {
        name for name, bases in classes.items() if re.search(r"(Panel|Page|Dialog)$|Dialog|\bForm\b", f"{bases} {name}")
    }
    assert wanted - WITHOUT_A_TOPIC - TABLE_PAGES - set(context_help.OF_CLASS) == set()
    assert set(context_help.OF_CLASS) - set(classes) == set()
    assert set(context_help.OF_TABLE) == set(Tab) and set(context_help.OF_GENERATOR) == set(GeneratorKind)


def test_every_form_has_a_topic():
    def titles(*makers):
        calls = [each for each in NODES if isinstance(each, ast.Call) and ast.unparse(each.func) in makers]
        return {each.value for call in calls for each in ast.walk(call.args[1]) if isinstance(each, ast.Constant)}

    assert titles("Form") <= set(context_help.OF_FORM) <= titles("Form", "ask_name")


def test_f1_follows_the_workspace_the_table_and_the_panel(app):
    assert after_f1(app) == place_of(Topic.TUTORIAL)
    app.open(build(*CLOSE))
    window = app.window
    for workspace, topic in (
        (Workspace.CAPACITY, Topic.QUOTING_CAPACITY),
        (Workspace.PRINT, Topic.PRINTING),
        (Workspace.DRAFT, Topic.EDITING),
    ):
        app.choose_workspace(workspace)
        assert after_f1(app) == place_of(topic)
    for tab, topic in ((Tab.MAINTENANCE, Topic.MAINTENANCE), (Tab.TURNAROUNDS, Topic.TURNAROUNDS)):
        app.table(tab)
        assert after_f1(app) == place_of(topic)
    window.navigator.show_findings()
    for index, topic in enumerate((Topic.CONFLICTS, Topic.MEETS, Topic.ASSUMPTIONS)):
        window.findings.setCurrentIndex(index)
        for tabs in (window.findings, window.side):
            tabs.tabBar().setFocus()
            assert after_f1(app) == place_of(topic)
    window.plan(GeneratorKind.PATH)
    assert after_f1(app) == place_of(Topic.ONE_MORE_TRAIN)


def test_f1_in_a_form_a_message_and_the_timetables_own_window(app):
    set_language("ko")
    app.open(build(*CLOSE))
    window, seen = app.window, []

    def press_f1(front):
        front.activateWindow()
        app.qtbot.waitUntil(front.isActiveWindow)
        QTest.keyClick(front.focusWidget() or front, Qt.Key.Key_F1)
        seen.append(shown())

    app.table(Tab.MAINTENANCE)
    app.expect(later(press_f1), later(press_f1))
    window.edit_title()
    show_error(window, "A message has the topic of what lies behind it.")
    window.menus.actions["detach"].trigger()
    press_f1(window.side.timetable_window)
    assert seen == [place_of(each) for each in (Topic.SHEETS, Topic.MAINTENANCE, Topic.TIMETABLE)]


class Blocking(QObject):
    """Whether Qt keeps the mouse and the keys from a window."""

    def __init__(self, window):
        super().__init__(window)
        self.blocked = False
        window.installEventFilter(self)

    def eventFilter(self, watched, event):
        if event.type() in (QEvent.Type.WindowBlocked, QEvent.Type.WindowUnblocked):
            self.blocked = event.type() == QEvent.Type.WindowBlocked
        return False


@pytest.mark.parametrize("open_before", [False, True])
def test_the_manual_opens_from_a_modal_dialog_works_beside_it_and_outlasts_it(app, open_before):
    app.open(build(*CLOSE))
    watch, seen = Blocking(the_manual()), []
    if open_before:
        after_f1(app)

    def ask_for_help(dialog):
        dialog.activateWindow()
        app.qtbot.wait(20)
        seen.append(watch.blocked)
        QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_F1)
        app.qtbot.wait(20)
        seen.extend((shown(), watch.blocked, dialog.isVisible()))

    app.expect(later(ask_for_help))
    app.window.menus.actions["calculators"].trigger()
    app.qtbot.wait(20)
    assert seen == [False, place_of(Topic.CALCULATORS), False, True]
    assert the_manual().isVisible() and not watch.blocked and the_manual().windowHandle().transientParent() is None


@pytest.mark.parametrize(
    ("section", "heading"),
    [
        ({"tracks": 2, "block": "automatic", "block_length_m": 1000}, "Automatic block"),
        ({"tracks": 2, "block": "automatic"}, "Other systems"),  # with no signals it is checked as a headway
        ({"tracks": 2, "block": "cab"}, "Cab signalling and moving block"),
        ({"tracks": 2, "block": "interlocked"}, "Other systems"),
    ],
)
def test_following_too_closely_is_explained_by_the_sections_block_system(section, heading):
    document = build(*CLOSE, section=section)
    assert rule_topic(Narrator(document, 0), check(document, 0).conflicts[0]).heading == heading


def test_every_kind_of_conflict_has_its_rule():
    document = build(train("1", "A 6:00, B 6:06"), train("2", "B 6:01, A 6:07"), section=TOKEN)
    narrator, conflict = Narrator(document, 0), check(document, 0).conflicts[0]
    assert rule_topic(narrator, conflict).heading == "Single track"
    by_system = {
        kind for kind in ConflictKind if rule_topic(narrator, conflict._replace(kind=kind)).heading == "Other systems"
    }
    assert by_system == {ConflictKind.BLOCK, ConflictKind.SPACING}


def test_a_conflict_an_assumption_and_a_figure_link_to_their_explanation(app):
    app.open(build(*CLOSE))
    window, findings = app.window, app.window.findings
    table, conflict = findings.conflicts, app.live.verdict.conflicts[0]
    table.setCurrentIndex(table.model().index(table.rows.index(conflict), 0))
    app.click_on(findings.conflict_page.rule_link)
    assert shown() == place_of(Topic.OTHER_BLOCK_SYSTEMS) and not findings.conflict_page.uncertain_link.isVisible()
    for entry, topic in (("uncertain", Topic.UNCERTAIN_CONFLICTS), ("The rule", Topic.OTHER_BLOCK_SYSTEMS)):
        app.activate()
        findings.fixes_wanted.emit(conflict._replace(uncertain=True), QPoint(100, 100))
        app.settle()
        assert QApplication.activePopupWidget().actions()[-1].text() == "Why it is uncertain"
        app.choose(entry)
        assert shown() == place_of(topic)
    findings.setCurrentWidget(findings.assumptions)
    app.click_on(findings.assumptions.help_link)
    assert shown() == place_of(Topic.ASSUMPTIONS)
    app.click_on(window.capacity_bar.help_link)
    assert shown() == place_of(Topic.COMPRESSION)
    app.choose_workspace(Workspace.CAPACITY)
    app.click_on(window.capacity.sections.details.help_link)
    assert shown() == place_of(Topic.CAPACITY)
