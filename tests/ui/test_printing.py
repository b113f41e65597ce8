from dataclasses import replace

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader
from PySide6.QtPrintSupport import QPrintDialog, QPrinter

from diaeditor import InputError, save
from diaeditor.ui.commands import print_commands
from diaeditor.ui.commands.study_commands import StudyCommands
from diaeditor.ui.panels.print_kinds import Kind
from diaeditor.ui.window.workspaces import Workspace
from tests.builders import build, sample, train
from tests.drawing.test_printing import size_mm, upright_lines_mm
from tests.ui.driver import filled


def small():
    return build(train("11", "A 6:00, B 6:05-6:06, D 6:30"), train("13", "A 9:00, B 9:05-9:06, D 9:30"))


def pick(box, text):
    box.setCurrentIndex(box.findText(text))
    box.activated.emit(box.currentIndex())


def print_page(app, document):
    app.open(document)
    app.keys("Ctrl+P")
    assert app.window.desk.workspace is Workspace.PRINT
    return app.window.print_page


@pytest.fixture
def printed(tmp_path, monkeypatch):
    """What a printer gets of the last sheet."""

    def to_file(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        dialog.printer().setFromTo(dialog.maxPage(), dialog.maxPage())
        return 1

    monkeypatch.setattr(QPrintDialog, "exec", to_file)
    return lambda: PdfReader(tmp_path / "printed.pdf").pages


def test_the_preview_works_only_on_show_and_follows_the_settings_which_can_be_undone(app):
    page = app.window.print_page
    app.open(sample())
    assert not page.preview.runner.busy and page.preview.paper.image.isNull()
    app.window.switch_to(Workspace.PRINT)
    page.form.texts["hours"].setText("6-8")
    page.form.ends[1].setCurrentIndex(3)
    page.form.ends[1].activated.emit(3)
    first, last = (app.session.document.lines[0].stations[each].station for each in (0, 3))
    settings = app.session.document.print_settings
    assert (settings.hours, settings.between) == ((6 * 3600, 8 * 3600), (first, last))
    app.qtbot.waitUntil(lambda: page.preview.is_current, timeout=30_000)
    assert page.preview.count.text() == "/ 1"
    page.form.texts["overlap_min"].setText("many")
    assert "Overlap" in page.preview.error.text()
    app.session.history.undo()
    assert (page.form.texts["hours"].text(), page.preview.is_current) == ("", False)
    assert app.window.findChild(StudyCommands) is app.window.studies  # where its report button leads


def test_a_printer_gets_the_chosen_sheets_true_to_scale(app, printed):
    print_page(app, sample())
    app.keys("Ctrl+P")
    (page,) = printed()
    lines = upright_lines_mm(page)
    assert (size_mm(page).round().tolist(), round(lines[8] - lines[2], 1)) == ([420, 297], 60)


def test_every_kind_of_timetable_goes_to_a_printer(app, printed):
    page = print_page(app, small())
    page.form.texts["hours"].setText("8-10")
    pick(page.subject.station, "B")
    page.subject.trains.setText("11")
    for kind, has, lacks in (
        (Kind.WORKING_TIMETABLE, "09:30", "06:30"),
        (Kind.DEPARTURES, "09:06", "06:06"),
        (Kind.SCHEDULE, "06:30", "09:30"),
    ):
        page.choose(kind)
        page.print_button.click()
        (sheet,) = printed()
        assert size_mm(sheet).round().tolist() == [210, 297]
        assert has in sheet.extract_text() and lacks not in sheet.extract_text()


def test_with_no_printer_the_user_is_told_so(app, monkeypatch):
    monkeypatch.setattr(print_commands, "_DIALOG_NEEDS_A_PRINTER", True)
    monkeypatch.setattr(QPrinter, "outputFormat", lambda _: QPrinter.OutputFormat.PdfFormat)
    with pytest.raises(InputError, match="no printer is installed"):
        print_commands._ask_printer(app.window, pages=None)


def test_a_timetable_is_written_as_a_workbook(app, tmp_path):
    app.open(small())
    app.window.show_printout(Kind.WORKING_TIMETABLE)
    app.expect(tmp_path / "times.xlsx")
    app.window.print_page.export_button.click()
    assert ("B dep", "06:06", "09:06") in load_workbook(tmp_path / "times.xlsx").active.values


def test_several_pictures_replace_none_unasked(app, tmp_path):
    page = print_page(app, small())
    page.form.texts["hours"].setText("4-14")  # 600 mm: two sheets of A3
    (tmp_path / "a-02.svg").write_bytes(b"mine")
    app.expect(tmp_path / "a.svg", "Cancel")
    page.export_button.click()
    assert [each.read_bytes() for each in tmp_path.glob("a*.svg")] == [b"mine"]
    app.expect(tmp_path / "a.svg", "Overwrite")
    page.export_button.click()
    assert [b"<svg" in (tmp_path / name).read_bytes() for name in ("a-01.svg", "a-02.svg")] == [True, True]


def test_a_preset_is_kept_across_documents_until_it_is_deleted(app):
    page = print_page(app, small())
    pick(page.presets.box, "Desk copy (A4, black and white)")
    assert app.session.document.print_settings.monochrome and not page.presets.delete_button.isEnabled()
    pick(page.form.paper, "B4")
    assert page.presets.box.currentIndex() == -1
    app.expect(filled("사무실"))
    page.presets.save_button.click()
    app.open(small())
    app.window.switch_to(Workspace.PRINT)
    pick(page.presets.box, "사무실")
    assert (app.session.document.print_settings.paper, page.form.flags["monochrome"].isChecked()) == ("B4", True)
    app.expect("Delete")
    page.presets.delete_button.click()
    assert page.presets.box.findText("사무실") == -1


def test_the_sheets_are_compared_with_another_timetable_or_file(app, tmp_path):
    document = small()
    earlier = replace(document.timetables[0], name="March")
    page = print_page(app, replace(document, timetables=(*document.timetables, earlier)))
    pick(page.subject.against, "March")
    assert app.session.document.print_settings.against == "March"
    assert page.subject.printout(page.form.settings()).against is earlier
    save(build(train("99", "A 7:00, D 7:30")), tmp_path / "old.rdia")
    app.expect(tmp_path / "old.rdia")
    pick(page.subject.against, "Another file…")
    assert [each.number for each in page.subject.printout(page.form.settings()).against.trains] == ["99"]
    pick(page.subject.against, "No comparison")
    assert page.subject.printout(page.form.settings()).against is None
