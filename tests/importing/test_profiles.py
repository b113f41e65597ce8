"""Corrections are kept as a profile, and fit the next edition of the file."""

import json
import re

import pytest
from pypdf import PdfReader

from diaeditor import InputError, check, load, save
from diaeditor._paths import MANUAL
from diaeditor.cli import main
from diaeditor.formats.tables.roles import Role, TableForm
from diaeditor.formats.tables.table import sheets_of
from diaeditor.importing.marks import RoleMark, SheetAxis, SheetMarks, marks_at, placed
from diaeditor.importing.opening import Choices
from diaeditor.importing.preview import preview
from diaeditor.importing.profiles import load_profile, save_profile, with_profile
from tests.builders import times

NEXT_EDITION = "Plan\nNr,Zug,Ort,Zeit\n" + "".join(f"x,{n},A,{n}:00\nx,{n},B,{n}:10\n" for n in (6, 7, 8))
HEAD = {"format": "diaeditor-import-profile"}


@pytest.fixture(autouse=True)
def own_home(tmp_path, monkeypatch):
    monkeypatch.setenv("DIAEDITOR_HOME", str(tmp_path / "home"))


def written(path, text):
    path.write_text(text, encoding="utf-8")
    return path


@pytest.fixture
def manuals_profile(tmp_path):
    manual = (MANUAL / "reference" / "importing.md").read_text(encoding="utf-8")
    return written(tmp_path / "p.json", re.search(r"```json(.*?)```", manual, re.DOTALL)[1])


def test_the_manuals_profile_fits_an_edition_with_more_rows_and_columns(tmp_path, manuals_profile):
    path = written(tmp_path / "a.csv", NEXT_EDITION + "x,9,Summe,0:30\n")
    trains = load(path, profile=manuals_profile).timetables[0].trains
    assert [times(train) for train in trains] == [f"A {n}:00, B {n}:10" for n in (6, 7, 8)]
    save_profile("독일", load_profile(manuals_profile))
    assert main(["check", str(path), "--profile", "독일"]) == 0


def test_the_file_that_a_sheet_is_compared_with_is_read_with_the_profile_too(tmp_path, manuals_profile):
    now = written(tmp_path / "now.csv", NEXT_EDITION + "x,9,A,9:00\nx,9,B,9:10\n")
    table, own = written(tmp_path / "old.csv", NEXT_EDITION), tmp_path / "old.rdia"
    save(load(table, profile=manuals_profile), own)
    for earlier in (table, own):
        words = ("print", now, tmp_path / "a.pdf", "--profile", manuals_profile, "--against", earlier)
        assert main([str(each) for each in words]) == 0
        text = " ".join(PdfReader(tmp_path / "a.pdf").pages[0].extract_text().split())
        assert "1 new, 0 changed, 0 withdrawn" in text


def test_a_correction_that_finds_no_place_is_told_and_touches_no_other_row(tmp_path, manuals_profile):
    document = load(written(tmp_path / "a.csv", NEXT_EDITION), profile=manuals_profile)
    assert [len(train.calls) for train in document.timetables[0].trains] == [2, 2, 2]
    assert any('"Summe"' in each for each in check(document)["warnings"])


def test_further_labels_and_then_the_position_decide_between_equals():
    sheets = sheets_of(b"1,A\n1,B\n2,B\n2,B\n")
    for position, labels, rows in ((9, ("1", "B"), [2]), (4, ("2", "B"), [4]), (1, ("2", "B"), [])):
        corrections, _ = placed([SheetMarks(rows=(RoleMark(position, Role.IGNORED, labels),))], sheets)
        assert [row for each in corrections for row in each.rows] == rows


def test_choices_come_back_and_options_overrule_them(tmp_path):
    marks = (
        SheetMarks("평일", TableForm.TRAIN_IN_A_ROW, (RoleMark(3, Role.IGNORED),), (RoleMark(2, Role.CLASS, ("종",)),)),
    )
    choices = Choices(tmp_path / "km.csv", ("L",), sheets=("평일",), columns=(("arr", "x"), ("dep", "")), marks=marks)
    save_profile("mine", choices)
    assert load_profile("mine") == choices
    both = with_profile(Choices(lines=("M",), columns=(("dep", "y"),)), "mine")
    assert (both.lines, dict(both.columns), both.marks) == (("M",), {"arr": "x", "dep": "y"}, marks)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ({}, "is not an import profile"),
        (HEAD | {"version": 2}, "later version"),
        (HEAD | {"colums": {}}, "colums: is not a key"),
        (HEAD | {"columns": {"departure": "x"}}, "columns: departure is not one of: number"),
        (HEAD | {"corrections": [{"rows": [{"at": 0, "role": "dep"}]}]}, r"corrections\[0\].rows\[0\].at"),
        (HEAD | {"corrections": [{"form": "grid"}]}, "form.*is not one of: call_in_a_row"),
    ],
)
def test_a_bad_profile_is_refused_with_the_place(tmp_path, content, message):
    with pytest.raises(InputError, match=rf"p\.json: .*{message}"):
        load_profile(written(tmp_path / "p.json", json.dumps(content)))


def test_an_unknown_name_lists_the_saved_ones_and_a_name_is_no_path():
    save_profile("mine", Choices())
    with pytest.raises(InputError, match="saved profiles: mine"):
        load_profile("yours")
    with pytest.raises(InputError, match="cannot be the name"):
        save_profile("weekday/holiday", Choices())


def test_of_several_files_the_table_of_km_is_known_by_its_content(tmp_path):
    down = written(tmp_path / "down.csv", "train,station,dep\n1,A,6:00\n1,B,6:10\n")
    up = written(tmp_path / "up.csv", "train,station,dep\n2,B,7:00\n2,A,7:10\n")
    km = written(tmp_path / "km.csv", "station,km\nA,0\nB,7.5\n" + "".join(f"S{n},{n}\n" for n in range(8, 30)))
    shown = preview([km, down, up], Choices())
    document = shown.opened.document
    assert ([sheet.path for sheet in shown.sheets], len(document.timetables[0].trains)) == ([down, up], 2)
    assert [line.stations[1].km for line in document.lines] == [7.5]


def test_a_row_of_a_grid_stays_left_out_when_trains_and_stations_are_added(tmp_path):
    first = written(tmp_path / "1.csv", "train,1,3\nA,6:00,7:00\nB,6:10,7:10\nCrew off,6:30,7:30\n")
    second = "train,1,3,5\nA,6:00,7:00,8:00\nB,6:10,7:10,8:10\nC,6:20,7:20,8:20\nCrew off,6:40,7:40,8:40\n"
    marks = marks_at(SheetAxis.ROW, [4], Role.IGNORED, preview([first], Choices()).sheets[0].head)
    save_profile("mine", Choices(marks=(SheetMarks(rows=tuple(marks)),)))
    document = load(written(tmp_path / "2.csv", second), profile="mine")
    assert [times(train) for train in document.timetables[0].trains] == [
        f"A {n}:00, B {n}:10, C {n}:20" for n in (6, 7, 8)
    ]
    assert any("not calls: 3 (B5, C5, D5)" in each for each in check(document)["assumed"])
