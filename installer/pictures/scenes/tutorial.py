"""The pictures of the README and the tutorial."""

from dataclasses import replace

from PySide6.QtGui import QImage

from diaeditor.engine.check.checker import Checker
from diaeditor.model.clock import parse_time
from diaeditor.model.document import Document
from diaeditor.model.route import Network
from diaeditor.model.train_edits import add_trains, replace_trains, shift
from diaeditor.planning.edit.fixes import ranked_fixes
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.planning.standard import Standard
from diaeditor.report.fixes import fix_text
from diaeditor.ui.panels.finding_outline import Heading
from diaeditor.ui.window.workspaces import Workspace
from installer.pictures.scenes import picture
from installer.pictures.studio import Studio

_SAMPLE = "jecheon-junction"


def _choose_first_conflict(studio: Studio) -> None:
    table = studio.window.findings.conflicts
    studio.settle()
    studio.wait_until(lambda: table.rows and not table.stale)
    first = next(number for number, row in enumerate(table.rows) if not isinstance(row, Heading))
    table.setCurrentIndex(table.model().index(first, 0))
    studio.settle()


def _lay_freight_in_the_way(studio: Studio) -> None:
    session = studio.open(_SAMPLE).session
    network = Network(session.document)
    ways = network.path_between("원주", "단양")
    freight = Standard(session.document, network, "화물").train(ways, parse_time("13:35"), "3117")
    session.choose_class("화물")
    session.commit("lay train", add_trains(session.timetable, [freight]))
    session.select({session.timetable.train_named("3117").key})


def _with_freight_waiting(document: Document) -> Document:
    checker, timetable = Checker(document), document.timetables[0]
    fixes = ranked_fixes(checker, timetable, checker.check(timetable).conflicts[0])
    waiting = next(fix for fix in fixes if "운학" in fix_text(document, fix))
    return replace(document, timetables=(replace_trains(timetable, waiting.trains),))


def _propose_branch_train(studio: Studio) -> None:
    _lay_freight_in_the_way(studio)
    window = studio.window
    window.session.commit("fix", _with_freight_waiting(window.session.document))
    window.session.select({window.session.timetable.train_named("1637").key})
    window.plan(GeneratorKind.PATH)
    window.planner.form.path_hours.setText("15:00-16:00")
    window.planner.form.changed.emit()
    studio.wait_until(lambda: not window.planner.busy)
    studio.settle()


@picture
def window(studio: Studio) -> QImage:
    session = studio.open(_SAMPLE).session
    studio.show_hours("7:15", "11:25")
    train = session.timetable.train_named("1634")
    session.commit("move train", replace_trains(session.timetable, [shift(train, 480)]), {train.key})
    _choose_first_conflict(studio)
    return studio.shot()


@picture
def tutorial_conflict(studio: Studio) -> QImage:
    _lay_freight_in_the_way(studio)
    studio.window.session.show_line(0)
    studio.show_hours("12:50", "15:40")
    _choose_first_conflict(studio)
    return studio.shot()


@picture
def tutorial_crossing(studio: Studio) -> QImage:
    _propose_branch_train(studio)
    return studio.shot()


@picture
def tutorial_capacity(studio: Studio) -> QImage:
    _propose_branch_train(studio)
    studio.window.planner.accept_button.click()
    studio.settle()
    studio.window.switch_to(Workspace.CAPACITY)
    studio.settle()
    return studio.shot()
