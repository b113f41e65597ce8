import os
import time
from random import Random

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication, QLabel, QProgressDialog, QPushButton

from diaeditor import load, save
from diaeditor.engine.check.checker import check
from diaeditor.formats.rdia.read import read_rdia
from diaeditor.formats.rdia.write import write_rdia
from diaeditor.model.document import Document
from diaeditor.ui.application import Editor
from diaeditor.ui.background.tasks import CancelledError, run_in_process
from diaeditor.ui.panels.table_names import TITLES
from diaeditor.ui.settings import recent_files
from tests.builders import CASES, build, case, line, sample, train
from tests.ui.driver import CTRL, LEFT, PLAIN, SHIFT, Driver, filled, later
from tests.ui.finding_rows import click_finding, sentences


def nudge(app):
    app.session.select({1})
    app.canvas.setFocus()
    app.keys("Right")


@pytest.mark.parametrize(("name", "count"), [("경부선", 143), ("영동선", 24)])
def test_korails_file_from_opening_to_pdf(app, korea, tmp_path, name, count):
    def choose_line(dialog):
        dialog.lines.findItems(f"{name}:", Qt.MatchFlag.MatchStartsWith)[0].setSelected(True)
        dialog.take()

    app.expect(korea / "korail_freight_2025-04-14.csv", later(choose_line))
    app.keys("Ctrl+O")
    known = app.kinds  # on 경부선, four waiting trains leave one minute behind the train that overtakes them
    assert known == ["spacing"] * 4 * (name == "경부선")
    assert (app.session.axis.title, len(app.canvas.diagram.shapes)) == (name, count)

    # Two daily trains down one section: drag the second onto the first.
    section = app.session.axis.y[len(app.session.axis.y) * 2 // 3 :][:2]
    legs = sorted(
        (row[0] % 86400, row[2] - row[0])
        for s in app.canvas.diagram.shapes
        if s.train.days & 4
        for row in s.segments.tolist()
        if row[1::2] == section.tolist()
    )
    first, second = (start + run / 2 for start, run in legs[1:3])
    app.canvas.show_range((first - 1800, second + 1800))
    app.settle()
    before, onto = write_rdia(app.session.document), app.at(first, section.mean())
    app.press(app.at(second, section.mean()))
    app.move(onto)
    assert len(app.kinds) > len(known)
    app.release(onto)
    app.keys("Ctrl+Z")
    assert app.kinds == known

    app.expect(tmp_path / "saved", tmp_path / "saved.rdia", tmp_path / "sheet.pdf")
    app.keys("Ctrl+S", "Ctrl+O")
    assert write_rdia(app.session.document) == before and not app.session.modified
    app.keys("Ctrl+P")
    app.click_on(app.window.print_page.export_button)
    assert name in PdfReader(tmp_path / "sheet.pdf").pages[0].extract_text()


def test_the_start_page_offers_the_samples_which_are_never_saved_over(app):
    next(each for each in app.window.start_page.findChildren(QPushButton) if "Suwon" in each.accessibleName()).click()
    assert app.window.editing and len(app.trains) > 200 and app.session.path is None


def test_a_click_on_a_conflict_goes_there_even_on_another_line(app):
    lines = [line(A=0, B=6), line("Branch", B=0, X=10)]
    app.open(
        build(train("1", "B 18:00, X 18:10"), train("3", "B 18:03, X 18:07"), train("5", "A 6:00, B 6:06"), lines=lines)
    )
    click_finding(app.window.findings.conflicts, 0)
    frame = app.canvas.frame
    assert app.session.axis.title == "Branch" and app.canvas.overlay.focus == pytest.approx((18 * 3600 + 300, 5))
    assert 0 < frame.at(*app.canvas.overlay.focus)[0] < frame.width


def test_a_bad_file_leaves_the_open_document_untouched(app, tmp_path):
    app.open(case("net"))
    nudge(app)
    (bad := tmp_path / "bad.rdia").write_text('{"format": "rdia", "version": 7}', encoding="utf-8")
    document = app.session.document
    app.expect(bad, "OK")
    app.keys("Ctrl+O")
    assert "bad.rdia: version: the file is version 7" in app.seen[-1]
    assert app.session.document is document and app.session.history.canUndo()


def test_unsaved_work_and_someone_elses_changes_are_asked_about(app, tmp_path):
    save(case("net"), path := tmp_path / "a.rdia")
    app.window.files.open(path)
    nudge(app)
    app.expect("Cancel")
    assert not app.window.close()
    save(case("midnight"), path)
    app.expect("Cancel", "Overwrite")
    app.keys("Ctrl+S")
    assert "changed by someone else" in app.seen[-1] and load(path).name == "midnight"
    app.keys("Ctrl+S")
    assert load(path).name == "net" and not app.session.modified


def test_a_value_still_being_typed_is_saved(app, tmp_path):
    save(case("net"), path := tmp_path / "a.rdia")
    app.window.files.open(path)
    app.table("classes", 0, 4)
    app.type("77")
    app.keys("Ctrl+S")
    assert load(path).classes[0].speed_kmh == 77


def test_a_dropped_file_opens_and_is_remembered(app):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(CASES / "net.rdia"))])
    app.window.dropEvent(QDropEvent(QPointF(5, 5), Qt.DropAction.CopyAction, data, LEFT, PLAIN))
    app.qtbot.waitUntil(lambda: app.session.document.name == "net", timeout=20_000)
    assert recent_files() == [CASES / "net.rdia"]


def test_long_work_can_be_cancelled(app):
    app.expect(QProgressDialog)
    with pytest.raises(CancelledError):
        run_in_process(app.window, "Waiting", time.sleep, 600)


def test_timetables_are_copied_compared_and_renamed(app):
    app.open(case("net"))
    app.expect(filled("Draft"), filled("Holiday"))
    app.window.menus.actions["clone"].trigger()
    app.canvas.set_grid("10min")
    nudge(app)
    app.window.compare_with("Base")
    app.settle()
    assert sentences(app.window.findings.differences) == ["1: 1 min later"]
    assert len(app.canvas.comparison.former.shapes) == 1
    app.window.menus.actions["rename"].trigger()
    assert [each.name for each in app.session.document.timetables] == ["Base", "Holiday"]
    app.keys("Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    assert (app.session.document, app.session.index) == (case("net"), 0)


def test_filters_and_find(app):
    app.open(sample())
    menu = app.window.choices.filter_menu
    for text in ("up", "전동열차", "KTX", "화물", "무궁화"):
        menu.aboutToShow.emit()
        next(each for each in menu.actions() if each.text() == text).trigger()
    assert {(s.train.train_class, int(s.train.number) % 2) for s in app.canvas.diagram.shapes} == {("ITX-새마을", 0)}
    app.expect(filled("1203"), filled("ㄱㅊㄱ"))
    app.keys("Ctrl+F")
    assert app.session.selected[0].number == "1203" and len(app.canvas.diagram.shapes) == len(app.trains)
    app.keys("Ctrl+F")
    assert app.canvas.overlay.focus[1] == pytest.approx(17.3)


def test_the_language_and_theme_change_with_the_work_kept(qtbot):
    editor = Editor()
    app = Driver(qtbot, editor.window)
    app.open(case("too-close"))
    nudge(app)
    app._watch.stop()
    editor.switch_language("ko")
    app = Driver(qtbot, editor.window)
    app.window.set_theme("dark")
    app.settle()
    assert app.window.menus.actions["undo"].text() == "실행 취소: 열차 이동" and app.session.modified
    assert "같은 폐색" in sentences(app.window.findings.conflicts)[1]
    assert app.canvas.grab().toImage().pixelColor(app.at("6:43:10", 3)).lightness() < 110
    app.close()


def test_the_window_fits_a_small_screen_and_no_label_reads_markup(app):
    app.open(build(train("<b>1", "A 6:00, B 6:06")))
    for name in TITLES:
        app.window.show_table(name)
    size = app.window.minimumSizeHint()
    assert size.width() <= 1300 and size.height() <= 450
    labels = [each for each in app.window.findChildren(QLabel) if not each.buddy()]  # but for forms' fixed captions
    assert {each.textFormat() for each in labels} == {Qt.TextFormat.PlainText}


@pytest.mark.parametrize("state", ["nothing", "new", "sample"])
def test_every_action_and_dialog_works_whatever_is_open(app, state):
    if state == "new":
        app.keys("Ctrl+N")
    else:
        app.open(sample() if state == "sample" else Document())
    ran = 0
    for name, action in app.window.menus.actions.items():
        app.session.select({1, 2})
        if name not in ("quit", "new") and action.isEnabled():
            action.trigger()
            app.window.close_proposals()
            app.window.repaint()
            ran += 1
    for tab in TITLES:
        app.window.show_table(tab)
        for button in app.window.tables.page(tab).findChildren(QPushButton):
            button.click()
        app.window.repaint()
    app.window.capacity_bar.scope_button.click()
    app.settle()
    assert ran > 40 and len(app.unexpected) >= 8
    app.unexpected.clear()  # each was cancelled


@pytest.mark.parametrize("seed", range(int(os.environ.get("DIAEDITOR_TEST_SEEDS", "10"))))
def test_random_edits_undone_give_back_the_identical_file(app, seed):
    rng, original = Random(seed), case(["net", "dongdaegu", "mixed-speeds"][seed % 3])
    app.open(original)
    session, actions = app.session, app.window.menus.actions
    texts = [
        "",
        "1",
        "2",
        "5",
        "30",
        "0612",
        "6:12:30",
        "23:59",
        "A",
        "B",
        "대구",
        "New",
        "up",
        "yes",
        "↓",
        "Mon",
        "-1",
    ]

    def somewhere():
        size = app.canvas.viewport().size()
        if app.canvas.diagram.shapes and rng.random() < 0.7:
            return app.at(*rng.choice(rng.choice(app.canvas.diagram.shapes).segments)[:2])
        return QPoint(rng.randrange(size.width()), rng.randrange(size.height()))

    def drag():
        start, keys = somewhere(), rng.choice([PLAIN, PLAIN, SHIFT, CTRL])
        app.press(start, keys)
        app.move(end := start + QPoint(rng.randint(-150, 150), rng.randint(-30, 30)), keys)
        app.canvas.viewport().repaint()
        app.release(end, keys)

    def cell():
        table = app.table(rng.choice(list(app.window.tables.pages)))
        table.go_to(rng.randrange(table.cells.rowCount() or 1), rng.randrange(table.cells.columnCount() or 1))
        block = [[rng.choice(texts) for _ in range(rng.choice([1, 1, 1, 3]))]] * rng.choice([1, 1, 2])
        QApplication.clipboard().setText("\n".join("\t".join(row) for row in block))
        removable = table.content.grows and rng.random() < 0.15
        (
            table.remove_rows
            if removable
            else rng.choice([table.paste] * 4 + [table.clear_cells, *table.keys.values()])
        )()

    def command():
        session.select(rng.sample(list(session.timetable.by_key), min(rng.choice([1, 2]), len(app.trains))))
        names = "select select draw down up cut copy paste mirror retime join link link_all unlink connect undo redo"
        actions[rng.choice([*names.split(), "lock"])].trigger()

    def look():
        actions[rng.choice(["fit", "in", "out", "taller", "flatter", "1h", "10min", "2min", "1min", "auto"])].trigger()

    def menu():
        app.window.context_menus.show_on_canvas(app.canvas._pointer_at(QPointF(somewhere()), PLAIN), QPoint())
        popup = QApplication.activePopupWidget()
        entry = rng.choice(popup.actions())
        popup.close()
        entry.trigger()

    for _ in range(200):
        rng.choice([drag, drag, cell, cell, cell, command, command, menu, look, lambda: app.keys("Return")])()
        app.window.repaint()
        assert write_rdia(read_rdia(text := write_rdia(session.document))) == text
    app.window.use_tool("select")
    app.settle()
    assert app.live.verdict == check(session.document, session.index) and session.history.count() > 15
    while session.history.canUndo():
        actions["undo"].trigger()
    assert write_rdia(session.document) == write_rdia(original)
    app.unexpected.clear()
