"""The menu of a conflict's fixes."""

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication

from tests.builders import times
from tests.planning.test_fixes import overtake, repeat


def opened(app, document):
    app.open(document)
    app.settle()
    app.window.findings.fixes_wanted.emit(app.live.verdict.conflicts[0], QPoint(100, 100))
    app.settle()
    return QApplication.activePopupWidget()


def test_a_fix_of_two_trains_is_previewed_and_closing_the_menu_drops_it(app):
    menu = opened(app, overtake())
    menu.setActiveAction(next(each for each in menu.actions() if each.text().startswith("Move 3 later by 3 min +")))
    shown = [times(each)[-6:] for each in app.session.shown.timetables[0].trains]
    assert (shown, app.session.history.count()) == (["D 6:45", "D 6:30"], 0)
    menu.close()
    assert app.session.shown is app.session.document


def test_a_fix_for_all_like_it_is_one_undo_step(app):
    opened(app, repeat(overtake(), [60, 60]))
    app.choose("for all 4 like it")
    assert (app.kinds, app.session.history.count()) == ([], 1)


def test_a_long_fix_goes_on_in_further_rows_and_the_menu_stays_narrow(app, monkeypatch):
    usual_width = (menu := opened(app, overtake())).sizeHint().width()
    menu.close()
    phrases = ["Move 3 later by 3 min", *(f"+ Let 1 wait {minutes} min at B" for minutes in range(1, 10))]
    monkeypatch.setattr("diaeditor.ui.commands.fix_menu.fix_phrases", lambda *_: phrases)
    menu = opened(app, overtake())
    words = " ".join(each.text().partition("\t")[0].strip() for each in menu.actions())
    assert " ".join(phrases) in words
    assert menu.sizeHint().width() < 1.5 * usual_width
    menu.close()
