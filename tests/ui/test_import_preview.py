"""The sheet in the import preview, its corrections, and its question about a misread table."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from diaeditor.formats.tables.roles import Role
from diaeditor.importing.marks import SheetAxis
from diaeditor.importing.opening import Choices
from diaeditor.importing.preview import preview
from diaeditor.importing.profiles import load_profile
from diaeditor.ui.dialogs.importing import ImportDialog
from tests.builders import times


def dialog_for(app, path, text):
    path.write_text(text, encoding="utf-8")
    dialog = ImportDialog(app.window, preview([path], Choices()), can_merge=True)
    dialog.show()
    return dialog


def test_an_unknown_table_is_corrected_on_its_sheet_and_kept_as_a_profile(app, tmp_path):
    def name_it(question):
        question.setTextValue("mine")
        question.accept()

    dialog = dialog_for(app, tmp_path / "a.csv", "Ort;Zug;Zeit\n\nA;1;6:00\nB;1;6:10\n")
    page = dialog.sheet
    assert dialog.error.text() and page.model.headerData(1, Qt.Orientation.Vertical).startswith("3")
    assert dialog.minimumSizeHint().width() <= 1280 and dialog.minimumSizeHint().height() <= 650
    assert page.tabs.tabText(0) == "a.csv" and page.tabs.height() > 0
    for role in (Role.STATION, Role.NUMBER, Role.DEPARTURE):
        page.correct(SheetAxis.COLUMN, role)
        QTest.keyClick(page.view, Qt.Key.Key_Right)
    page.correct(SheetAxis.COLUMN, Role.CLASS)
    page.undo()
    assert page.model.headerData(2, Qt.Orientation.Horizontal) == "C\nDeparture*"
    app.qtbot.waitUntil(lambda: not dialog.error.text(), timeout=30_000)
    assert [times(train) for train in dialog.opened.document.timetables[0].trains] == ["A 6:00, B 6:10"]
    app.expect(name_it)
    dialog.profiles.save()
    assert [mark.labels for mark in load_profile("mine").marks[0].columns] == [("Ort",), ("Zug",), ("Zeit",)]
    dialog.reject()


def test_a_table_that_seems_misread_opens_only_on_the_users_word(app, tmp_path):
    rows = [f"{n},{station},{n}:{10 + 5 * i}" for n in (6, 7) for i, station in enumerate("ABACBDCD")]
    dialog = dialog_for(app, tmp_path / "a.csv", "\n".join(["train,station,dep", *rows]))
    app.expect("Go back and correct it", "Open anyway")
    dialog.take()
    assert dialog.isVisible() and "zigzag" in app.seen[-1]
    dialog.take()
    assert dialog.result() == dialog.DialogCode.Accepted


def test_the_small_diagram_has_a_train_that_set_out_the_evening_before(app, tmp_path):
    rows = ["1,A,5:10", "1,B,5:40", "3,A,12:00", "3,B,12:30", "5,A,23:00", "5,B,29:20"]
    dialog = dialog_for(app, tmp_path / "a.csv", "\n".join(["train,station,dep", *rows]))
    assert {train.number for train in dialog.diagram.picture.diagram.trains_that_may_show()} == {"1", "5"}
    dialog.reject()
