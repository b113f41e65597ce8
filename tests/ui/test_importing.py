from PySide6.QtGui import QAction
from PySide6.QtWidgets import QPushButton

from diaeditor import load
from diaeditor.formats.rdia.write import save_rdia
from diaeditor.formats.tables.roles import Role
from diaeditor.importing.marks import SheetAxis
from tests.builders import build, train
from tests.formats.test_exchange import feed, runs
from tests.importing.test_known_railway import OWN, TABLE
from tests.ui.driver import later


def test_a_wrong_date_is_explained_and_merging_is_one_undo_step(app, tmp_path):
    def work(dialog):
        dialog.date.setText("2026-03-03")
        dialog.take()
        seen.extend([dialog.error.text(), dialog.preview.rowCount()])
        dialog.date.setText("2026-03-02")
        dialog.take(merges=True)

    seen = []
    (tmp_path / "feed.zip").write_bytes(feed())
    app.open(build(train("1", "A 6:00, D 6:18")))
    app.expect(tmp_path / "feed.zip", later(work))
    app.keys("Ctrl+O")
    assert ("try 2026-03-02" in seen[0], seen[1], len(app.trains)) == (True, 3, 4)
    app.keys("Ctrl+Z")
    assert len(app.trains) == 1


def test_import_adds_a_diagram_of_our_own_to_the_open_one(app, tmp_path):
    save_rdia(build(train("3", "A 7:00, D 7:18")), tmp_path / "other.rdia")
    app.open(build(train("1", "A 6:00, D 6:18")))
    app.expect(tmp_path / "other.rdia", later(lambda dialog: dialog.take(merges=True)))
    app.window.files.choose_and_import()
    assert app.trains == ["A 6:00, D 6:18", "A 7:00, D 7:18"] and app.session.path is None


def test_an_export_says_first_what_it_cannot_hold(app, tmp_path):
    app.open(build(train("1", "A 6:00, D 6:18", days="1111100")))
    app.expect(tmp_path / "a.oud2", "Export")
    app.window.files.export_as(".oud2")
    assert "no days of the week" in app.seen[-1]
    assert runs(load(tmp_path / "a.oud2")) == {"1": "A 6:00, D 6:18"}


def test_unknown_columns_and_names_are_asked_for(app, tmp_path):
    def work(dialog):
        seen.append(dialog.error.text())
        for meaning, header in (("number", "Zug"), ("station", "Ort"), ("dep", "Zeit")):
            dialog.table.columns.boxes[meaning].setCurrentText(header)
        dialog.refresh()
        seen.append(list(dialog.table.names.boxes))
        dialog.table.names.boxes["Suwon"].setCurrentText("수원")
        dialog.take()

    seen = []
    text = "Zug,Ort,Zeit\n1,서울,6:00\n1,영등포,6:10\n1,안양,6:20\n1,Suwon,6:35\n"
    (tmp_path / "a.csv").write_text(text, encoding="utf-8")
    app.expect(tmp_path / "a.csv", later(work))
    app.keys("Ctrl+O")
    assert ("no header row" in seen[0], seen[1]) == (True, ["Suwon"])
    stated = [(call.station, call.last // 60) for call in app.session.timetable.trains[0].calls if not call.estimated]
    assert stated == [("서울", 360), ("영등포", 370), ("안양", 380), ("수원", 395)]


def test_a_doubtful_routing_is_changed_for_all_its_trains_in_one_undo_step(app, tmp_path):
    def work(dialog):
        seen.append([box.currentText() for box in dialog.for_train.values()])
        dialog.for_all[0].setCurrentIndex(1)
        dialog.apply()

    def lines():
        return [train.calls[-1].line for train in app.session.timetable.trains]

    seen = []
    rows = [f"KTX,{n},{station},{n}:{minute}" for n in (7, 9) for station, minute in (("익산", "00"), ("정읍", "24"))]
    (tmp_path / "a.csv").write_text("\n".join(["class,train,station,dep", *rows]), encoding="utf-8")
    app.open(load(tmp_path / "a.csv"))
    app.expect(later(work))
    app.window.menus.actions["routings"].trigger()
    assert (seen, lines()) == ([["호남고속선 (42.1 km)"] * 2], ["호남선"] * 2)
    app.keys("Ctrl+Z")
    assert lines() == ["호남고속선"] * 2


def test_a_railway_of_ones_own_is_chosen_in_the_import_dialog(app, tmp_path):
    def work(dialog):
        app.expect(tmp_path / "valley.toml")
        next(each for each in dialog.findChildren(QPushButton) if "railway" in each.text()).click()
        dialog.take()

    (tmp_path / "valley.toml").write_text(OWN, encoding="utf-8")
    (tmp_path / "a.csv").write_text(TABLE, encoding="utf-8")
    app.expect(tmp_path / "a.csv", later(work))
    app.keys("Ctrl+O")
    assert (app.session.axis.title, app.session.axis.names) == ("Valley", ["Ash", "Birch", "Cedar", "Elm"])


def test_the_samples_to_import_are_corrected_and_merged_as_the_guide_says(app):
    def correct(dialog):
        seen.append(dialog.summary.toPlainText())
        dialog.sheet.view.setCurrentIndex(dialog.sheet.model.index(12, 0))
        dialog.sheet.correct(SheetAxis.ROW, Role.IGNORED)
        dialog.take()
        seen.append(dialog.summary.toPlainText())

    seen, entries = [], {each.text(): each for each in app.window.findChildren(QAction)}
    app.expect(later(correct), later(lambda dialog: dialog.take(merges=True)))
    entries["Passenger workbook to import…"].trigger()
    assert seen[0].splitlines()[0].endswith("new stations: 청소 완료 (1 in all).")
    assert "청소" not in seen[1] and "192 were used, and 24 were left out" in seen[1]
    entries["Freight table to import…"].trigger()
    app.settle()
    assert (len(app.trains), app.kinds, [line.name for line in app.session.document.lines]) == (36, [], ["충북선"])
