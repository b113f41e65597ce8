"""The tutorial, step by step: what it says that the reader will see is what the window shows."""

import re

from pypdf import PdfReader
from PySide6.QtWidgets import QApplication

from diaeditor import capacity, check, load
from diaeditor._paths import MANUAL
from diaeditor.importing.known_railway import known_railway
from diaeditor.model.clock import format_time
from diaeditor.ui.background.live_check import awaits_range
from tests.builders import sample
from tests.ui.driver import filled
from tests.ui.finding_rows import click_finding
from tests.ui.test_planning import choose, enter, planned


def told(*facts):
    """Both pages say each of these. It is handed back, to be compared with the window."""
    for name in ("tutorial.md", "tutorial.ko.md"):
        page = (MANUAL / name).read_text(encoding="utf-8")
        assert [each for each in facts if not re.search(rf"(?<!\d){re.escape(each)}(?!\d)", page)] == []
    return facts


def holds(text, *facts):
    return all(each in text for each in told(*facts))


def choose_named(box, name):
    choose(box, [box.itemText(row) for row in range(box.count())].index(name))


def quoted(app):
    """The bar's capacity, its range and the load."""
    app.settle()
    app.qtbot.waitUntil(lambda: not any(map(awaits_range, app.live.stretches)), timeout=30_000)
    QApplication.processEvents()
    bar = app.window.capacity_bar
    return tuple(label.text().strip("()") for label in (bar.capacity, bar.range, bar.load))


def lay_a_first_train(app):
    choices = app.window.toolbar.choices
    assert choices.line.currentText() == "원주–민둥산" and (str(len(app.trains)),) == told("98") and app.kinds == []
    choose_named(choices.line, "중앙선")
    app.canvas.show_range((12 * 3600, 17 * 3600))
    app.keys("Ctrl+1")
    choose_named(choices.train_class, "화물")
    app.keys("F7")
    app.click(app.at("14:30", 0))
    (train,) = app.session.selected
    assert (train.number, format_time(train.calls[-1].first)) == told("3117", "15:28:30") and app.kinds == []


def make_and_fix_a_conflict(app):
    app.keys("F5")
    app.drag(app.at("14:38", 7.85), app.at("13:43", 7.85))
    assert format_time(app.session.selected[0].calls[0].last).startswith(told("13:35")) and app.kinds == ["overtake"]
    findings = app.window.findings
    click_finding(findings.conflicts, 0)
    assert holds(findings.conflict_page.sentence.toPlainText(), "709", "3117", "운학–봉양")
    findings.fix_button.click()
    app.choose("Let 3117 wait 7 min at 운학")
    assert app.kinds == []


def add_a_train_onto_the_branch(app):
    app.keys("Ctrl+5")
    choose_named(app.window.toolbar.choices.line, "원주–민둥산")
    app.expect(filled(*told("1637")))
    app.keys("Ctrl+F", "Alt+4")
    enter(app, app.window.planner.form.path_hours, *told("15:00-16:00"))
    result = planned(app)
    assert holds(result, "1643", "15:25:45", "17:21:30") and result.count("to cross") == 3
    assert any(holds(line, "쌍룡", "1184") and "4 min" in line for line in result.splitlines())
    app.window.planner.accept_button.click()
    assert app.kinds == []


def read_and_firm_up_the_capacity(app):
    bar, facts = app.window.capacity_bar, app.window.tables.facts
    app.choose_workspace("capacity")
    assert quoted(app) == told("48 ◇", "43–53", "43%")
    assert holds(bar.stretch.text(), "입석리–영월", "20.5") and holds(bar.bottleneck.text(), "쌍룡–연당")
    assert bar.input_button.accessibleName() == "Enter: Headway"
    app.click_on(bar.input_button)
    assert holds(facts.table.currentIndex().data(), "240")
    app.type("300\n")
    assert quoted(app)[0] == "46 ◇"
    cells = facts.table.model()
    names = [cells.index(row, 0).data() for row in range(cells.rowCount())]
    block = cells.index(names.index("Block system"), 0)
    app.click_on(facts.table.viewport(), facts.table.visualRect(block).center())
    app.click_on(facts.confirm_button)
    app.keys("Alt+Left")
    assert quoted(app)[::2] == told("46", "44%") and bar.bottleneck.isVisible() and app.kinds == []
    basis = capacity(app.session.document, line="태백선")["sections"][0]["basis"]["text"]
    assert "a loop (쌍룡" in basis and "station tracks" not in basis  # their number is still only assumed


def print_and_save(app, folder):
    app.choose_workspace("print")
    page = app.window.print_page
    enter(app, page.form.texts["hours"], told("13:00-18:00")[0] + "\n")
    app.expect(folder / "sheet.pdf")
    page.export_button.click()
    (sheet,) = PdfReader(folder / "sheet.pdf").pages
    assert holds(sheet.extract_text(), "3117", "1643")
    app.expect(folder / "report.pdf")
    page.report_button.click()
    assert holds(PdfReader(folder / "report.pdf").pages[0].extract_text(), "입석리", "46", "44%", "쌍룡")
    app.expect(folder / "mine.rdia")
    app.keys("Ctrl+S")
    result = check(load(folder / "mine.rdia"))
    assert (result["trains"], result["conflicts"]) == (100, [])


def test_the_tutorial_from_first_train_to_report(app, tmp_path):
    app.open(sample("jecheon-junction"))
    lay_a_first_train(app)
    make_and_fix_a_conflict(app)
    add_a_train_onto_the_branch(app)
    read_and_firm_up_the_capacity(app)
    print_and_save(app, tmp_path)


def test_the_samples_railway_is_the_bundled_one():
    """If this fails, the bundled railway has changed: write the sample again, and read the tutorial against it."""
    document, known = sample("jecheon-junction"), known_railway().document
    for station in document.stations:
        assert station == known.station(station.key)
    for line in document.lines:
        whole = known.lines[known.line_index(line.name)]
        top = [each.station for each in whole.stations].index(line.stations[0].station)
        for index in range(len(line.stations) - 1):
            own, bundled = line.section_after(index), whole.section_after(top + index)
            assert (own.given(), set(own.assumed), own.known) == (bundled.given(), set(bundled.assumed), bundled.known)
