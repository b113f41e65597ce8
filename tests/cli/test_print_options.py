import json
from dataclasses import replace
from pathlib import Path

import pytest
from pypdf import PdfReader

from diaeditor import save
from diaeditor.cli import main
from diaeditor.formats.file_sets import write_together
from diaeditor.importing.opening import open_document
from diaeditor.model.errors import InputError
from diaeditor.model.print_settings import PrintSettings
from diaeditor.operations.print_presets import Presets
from diaeditor.operations.printing import earlier_timetable
from tests.builders import build, train
from tests.drawing.test_printing import size_mm


@pytest.fixture
def source(tmp_path, monkeypatch):
    monkeypatch.setenv("DIAEDITOR_HOME", str(tmp_path / "home"))
    weekend = train("13", "A 9:00, B 9:05-9:06, C 9:20, D 9:30", days="0000011")
    trains = train("11", "A 6:00, B 6:05-6:06, D 6:30"), weekend, train("12", "D 7:00, B 7:20-7:21, A 7:30")
    save(build(*trains), tmp_path / "a.rdia")
    return tmp_path / "a.rdia"


def run(*words):
    return main([str(word) for word in words])


def texts(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def test_the_settings_are_saved_and_a_key_that_means_something_else_is_kept(source):
    settings = PrintSettings(by_running_time=True, branches=True, capacity=True, long_page=True, against="March")
    save(replace(open_document(source), print_settings=settings), source)
    assert open_document(source).print_settings == settings
    foreign = {"capacity": 120, "against": ["x"]}
    source.write_text(json.dumps(json.loads(source.read_bytes()) | {"print": foreign}), "utf-8")
    save(open_document(source), source)
    assert json.loads(source.read_bytes())["print"] == foreign


def test_what_is_compared_with_is_a_timetable_or_a_file_but_never_a_file_that_a_document_names(source):
    document = open_document(source)
    assert earlier_timetable(document, 0, str(source), may_be_file=True).name == "a (Base)"
    assert earlier_timetable(document, 0, "Base") is None
    for name, may_be_file in ((str(source), False), ("Base", True), ("March", True)):
        with pytest.raises(InputError, match="no other timetable or file"):
            earlier_timetable(document, 0, name, may_be_file)


def test_pictures_are_one_file_unless_sheets_are_asked_for(source, capsys):
    words = ("print", source, source.with_name("p.svg"), "--hours", "4-14", "--json")
    assert run(*words, "--sheets") == 0
    assert [Path(name).name for name in json.loads(capsys.readouterr().out)["files"]] == ["p-01.svg", "p-02.svg"]
    assert not source.with_name("p.svg").exists()
    assert run(*words) == 0 and source.with_name("p.svg").exists()


def test_files_that_belong_together_are_put_back_if_one_fails(tmp_path, monkeypatch):
    real = Path.replace

    def locked(path, target):
        if path.name == "c.svg":
            raise PermissionError
        return real(path, target)

    for name in ("a.svg", "c.svg"):
        (tmp_path / name).write_bytes(b"old")
    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(InputError, match=r"c\.svg: cannot be written"):
        write_together({tmp_path / name: b"new" for name in ("a.svg", "b.svg", "c.svg")})
    assert {each.name: each.read_bytes() for each in tmp_path.glob("*.*")} == {"a.svg": b"old", "c.svg": b"old"}


def test_a_preset_is_a_start_that_options_override(source, capsys):
    out = source.with_name("p.pdf")
    Presets(source.parent / "home").save("mine", PrintSettings(paper="A2"))
    for words, size in ((["desk"], [297, 210]), (["mine"], [594, 420]), (["mine", "--portrait"], [420, 594])):
        assert run("print", source, out, "--preset", *words) == 0
        assert size_mm(PdfReader(out).pages[0]).round().tolist() == size
    assert run("print", source, out, "--preset", "other") == 2
    assert "wall, desk, roll, mine" in capsys.readouterr().err


@pytest.mark.parametrize("text", ["{", "[]", '{"a": {"paper": []}}', '{"a": {"mm_per_hour": 0}}', '{"a": {"fit": 1}}'])
def test_damaged_presets_are_named_and_not_written_over(text, tmp_path):
    presets = Presets(tmp_path)
    presets.path.write_text(text, "utf-8")
    with pytest.raises(InputError, match=r"print_presets\.json"):
        presets.save("b", PrintSettings())
    assert presets.path.read_text("utf-8") == text


def test_a_station_sheet_parts_the_directions_and_says_which_day_it_holds(source):
    out = source.with_name("t.pdf")
    assert run("timetable", source, out, "--departures", "B", "--day", "mon") == 0
    down, up = texts(out)
    assert "06:06" in down and "09:06" not in down and "07:21" not in down and "07:21" in up
    assert "Mon" in down and "Track no." not in down


def test_a_station_that_every_train_passes_takes_one_row(source):
    out = source.with_name("t.pdf")
    assert run("timetable", source, out, "--hours", "6-7", "--paper", "a3", "--landscape") == 0
    (down,) = texts(out)
    assert "B arr 06:05 B dep 06:06 C ↓ ↓ D arr 06:30" in down
    assert size_mm(PdfReader(out).pages[0]).round().tolist() == [420, 297]
