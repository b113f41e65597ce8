from PySide6.QtTest import QTest

from diaeditor.model.figures import Figure
from tests.builders import HEADWAY, build, train
from tests.studies.test_study import mixed, single
from tests.ui.driver import later


def cells(table, column):
    return {table.item(row, 0).text(): table.item(row, column) for row in range(table.rowCount())}


def test_an_override_shows_at_once_is_one_undo_step_and_can_be_reset(app):
    def work(dialog):
        for text in ("10", "ten"):
            cells(dialog.worksheet.table, 3)["yamagishi.h"].setText(text)
            QTest.qWait(20)
            seen.append(cells(dialog.advice.results, 3)["yamagishi"].text())
        dialog.worksheet.reset_button.click()
        seen.append(cells(dialog.advice.results, 3)["yamagishi"].text())

    seen = []
    app.open(mixed())
    app.expect(later(work))
    app.keys("Ctrl+K")
    assert seen == ["123", "123", "227"]  # 864 / (h x 0.4 + 5 x 0.6), with h 10 and then 2
    assert app.session.document.study_overrides == ()
    app.keys("Ctrl+Z")
    assert [each.values for each in app.session.document.study_overrides] == [{"yamagishi.h": 10}]


def test_the_study_folds_unsuited_methods_and_leads_to_the_assumed_input(app):
    def work(dialog):
        seen.extend([set(cells(dialog.advice.results, 0)), dialog.advice.unsuited.isVisible()])
        dialog.advice.fold.click()
        seen.append(dialog.advice.unsuited.isVisible() and "It is for single track." in dialog.advice.unsuited.text())
        dialog.advice.input_button.click()

    seen = []
    app.open(build(train("1", "A 6:00, D 6:18"), section=HEADWAY | {"assumed": ["headway_s"]}))
    app.window.studies.firm_up = lambda stretch: seen.append(stretch.basis[0].figure)
    app.expect(later(work))
    app.keys("Ctrl+K")
    assert seen == [{"drawn", "compression", "emu", "compression-limit"}, False, True, Figure.HEADWAY]


def test_a_change_touches_the_document_only_when_accepted_and_can_be_undone(app):
    def work(dialog):
        page = dialog.what_if
        page.target.setCurrentText("B")
        page.try_button.click()
        tracks.append(len(app.session.document.station("B").tracks))
        page.accept_button.click()
        tracks.append(len(app.session.document.station("B").tracks))

    tracks = []
    app.open(single())
    app.expect(later(work))
    app.keys("Ctrl+K", "Ctrl+Z")
    assert [*tracks, len(app.session.document.station("B").tracks)] == [1, 2, 1]


def test_trying_a_change_of_ones_own_unselects_the_ranked_one(app):
    def work(dialog):
        page = dialog.what_if
        page.rank_button.click()
        page.ranking.setCurrentCell(0, 0)
        selected.append(len(page.ranking.selectedItems()))
        page.target.setCurrentText("B")
        page.try_button.click()
        selected.append(len(page.ranking.selectedItems()))

    selected = []
    app.open(single())
    app.expect(later(work))
    app.keys("Ctrl+K")
    assert selected == [1, 0]


def test_every_calculator_shows_its_example_and_demand_starts_a_pattern(app):
    def work(dialog):
        for row in range(dialog.names.count()):
            dialog.names.setCurrentRow(row)
            shown.append(dialog.results.rowCount() > 0 and not dialog.error.text())
        dialog.names.setCurrentRow(10)
        dialog.pattern_button.click()

    shown = []
    app.open(mixed())
    app.expect(work)
    app.window.studies.open_calculators()
    assert shown == [True] * 14
    assert app.window.planner.form.interval.text() == "13.5"  # 18 h / 79, down to 15 s


def test_stairs_shade_the_time_for_which_a_train_holds_the_line(app):
    def shaded():
        app.settle()
        image = app.canvas.viewport().grab().toImage()
        return [image.pixelColor(app.at(time, 2)).name() != "#ffffff" for time in ("6:07:20", "6:13:20")]

    app.open(single(), ("5:50", "6:30"))
    assert shaded() == [False, False]
    app.canvas.show_stairs("all")
    assert shaded() == [True, False]  # the token section is held until 6:09 and 150 s
