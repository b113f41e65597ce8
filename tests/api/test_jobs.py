"""The API does what the commands do, and its examples run."""

import json
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader

import diaeditor
from diaeditor import InputError
from diaeditor._paths import MANUAL, SAMPLES
from diaeditor.cli import main
from tests.builders import LOOP, build, train
from tests.corridor_network import fast, railway, slow

HOURS = "08:00-08:20"


@pytest.fixture
def document(tmp_path, monkeypatch):
    """It is also saved as in.rdia, in the working folder."""
    trains = (train("1", "A 6:00, B 6:06-6:07, C 6:13, D 6:19"), train("3", "A 6:04, B 6:10-6:11, C 6:17, D 6:23"))
    made = build(*trains, classes=[{"name": "T", "length_m": 200, "speed_kmh": 70, "dwell_s": 60}], tracks={"B": LOOP})
    monkeypatch.chdir(tmp_path)
    diaeditor.save(made, "in.rdia")
    return made


@pytest.mark.parametrize(
    ("command", "call"),
    [
        (
            f"generate parallel in.rdia out.rdia --class T --hours {HOURS} --interval 5 --new-timetable N --stops B",
            lambda d: diaeditor.generate(
                d, "parallel", mix={"T": 1}, hours=HOURS, interval=5, new_timetable="N", stops=["B"]
            ),
        ),
        (
            f"fill in.rdia out.rdia --like 1 --hours {HOURS} --direction down --buffer 30",
            lambda d: diaeditor.fill(d, like="1", hours=HOURS, direction="down", buffer=30),
        ),
        ("reschedule in.rdia out.rdia --delay 1@A=5", lambda d: diaeditor.reschedule(d, delays=[("1", "A", 5)])),
        (
            "reschedule in.rdia out.rdia --delay 1@A=1 --block C D 06:10-06:30",
            lambda d: diaeditor.reschedule(d, delays=["1@A=1"], block=[("C", "D", "06:10-06:30")]),
        ),
    ],
)
def test_planning_gives_what_the_command_gives(document, command, call, capsys):
    assert main([*command.split(), "--json"]) == 0
    planned, result = call(document)
    assert result == json.loads(capsys.readouterr().out)
    assert planned == diaeditor.load("out.rdia") != document


@pytest.mark.parametrize(
    ("command", "options"),
    [
        ("convert in.rdia out.csv --layout grid", {"layout": "grid"}),
        ("convert in.rdia out.oud2", {}),
        (
            "print in.rdia out.svg --paper a4 --between A C --minutes",
            {"paper": "a4", "between": ("A", "C"), "minutes": True},
        ),
    ],
)
def test_export_writes_what_the_command_writes(document, command, options, capsys):
    assert main([*command.split(), "--json"]) == 0
    path = Path(command.split()[2])
    expected = path.rename("expected").read_bytes()
    assert diaeditor.export(document, path, **options) == json.loads(capsys.readouterr().out)
    assert path.read_bytes() == expected


@pytest.mark.parametrize(
    ("command", "call"),
    [
        ("fill in.rdia out.rdia --class X", lambda d: diaeditor.fill(d, mix={"X": 1})),
        ("fill in.rdia out.rdia --class T --step 0", lambda d: diaeditor.fill(d, mix={"T": 1}, step=0)),
        ("reschedule in.rdia out.rdia", diaeditor.reschedule),
        ("reschedule in.rdia out.rdia --delay 9@A=5", lambda d: diaeditor.reschedule(d, delays=[("9", "A", 5)])),
        ("print in.rdia out.pdf --mm-per-hour 0", lambda d: diaeditor.export(d, "out.pdf", mm_per_hour=0)),
    ],
)
def test_a_refusal_is_the_command_s(document, command, call, capsys):
    assert main(command.split()) == 2
    with pytest.raises(InputError) as refusal:
        call(document)
    assert capsys.readouterr().err.endswith(f": {refusal.value}\n")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda d: diaeditor.generate(d, "fill", mix={"T": 1}), "not one of: net, parallel, pattern"),
        (lambda d: diaeditor.fill(d, mix="T=1"), "mix: must map classes to counts"),
        (lambda d: diaeditor.fill(d, mix={"T": 1.5}), "whole number"),
        (lambda d: diaeditor.fill(d, mix={"T": 1}, direction="north"), "north is not one of"),
        (lambda d: diaeditor.fill(d, mix={"T": 1}, replace=True, new_timetable="N"), "cannot be given together"),
        (lambda d: diaeditor.fill(d, mix={"T": 1}, between="AB"), r"between: must be \(A, B\)"),
        (lambda d: diaeditor.reschedule(d, block=("A", "B", HOURS)), "--block: must be"),
        (lambda d: diaeditor.export(d, "out.doc"), "must end in"),
        (lambda d: diaeditor.export(d, "out.csv", hours=HOURS), "hours does not apply to a .csv file"),
        (lambda d: diaeditor.export(d, "out.pdf", papr="A4"), "papr is not one of"),
        (lambda d: diaeditor.export(d, "out.pdf", paper="A9"), "A9 is not one of"),
        (lambda d: diaeditor.export(d, "out.pdf", day="monday"), "monday is not one of"),
        (lambda d: diaeditor.export(d, "out.pdf", fit="no"), "True or False"),
        (lambda d: diaeditor.with_block_length(d, 0), "length_m: must be a number from 20"),
    ],
)
def test_what_only_python_can_get_wrong(document, call, message):
    with pytest.raises(InputError, match=message):
        call(document)
    assert not list(Path().glob("out.*"))


def test_blocks_change_only_where_they_are_asked_for(document):
    (line,) = diaeditor.with_block_length(document, 800, between=("B", "C")).lines
    sections = [line.section_after(position) for position in range(3)]
    assert [(each.block, each.block_length_m) for each in sections] == [
        ("headway", None),
        ("automatic", 800),
        ("headway", None),
    ]


def test_a_document_shows_itself(document):
    assert isinstance(document, diaeditor.Document)
    assert repr(document) == "<Document 'test': 1 line, 4 stations, 1 timetable, 2 trains>"
    assert document._repr_png_().startswith(b"\x89PNG")
    assert diaeditor.Document()._repr_png_() is None


def test_importing_loads_no_library():
    code = "import sys, diaeditor; print(*{'numpy', 'pandas', 'PySide6', 'ortools'} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=SAMPLES.parent).strip() == b""


def test_the_package_is_marked_as_typed_and_the_manual_has_every_name():
    assert Path(diaeditor.__file__).with_name("py.typed").exists()
    page = (MANUAL / "python.md").read_text(encoding="utf-8")
    assert [name for name in diaeditor.__all__ if f"`{name}(" not in page and f"`{name}`" not in page] == []


@pytest.fixture
def run_example(tmp_path, monkeypatch, capsys):
    """With the arguments that its own heading gives, unless there are others. Returns the lines that it prints."""
    shutil.copytree(SAMPLES, tmp_path / "sample_lines")
    monkeypatch.chdir(tmp_path)

    def run(name, *arguments):
        path = MANUAL / "examples" / f"{name}.py"
        own = path.read_text(encoding="utf-8").splitlines()[2].split()[2:]
        monkeypatch.setattr(sys, "argv", [name, *(arguments or own)])
        runpy.run_path(str(path))
        return capsys.readouterr().out.splitlines()

    return run


def test_the_retiming_example(run_example):
    assert "Conflicts: 0 before" in run_example("retime_a_class")[0]
    # Three minutes apart, with a headway of two: two minutes later, the first is too close to the second.
    classes = [{"name": name} for name in ("T", "U")]
    diaeditor.save(
        build(train("1", "A 6:00, B 6:06"), train("3", "A 6:03, B 6:09") | {"class": "U"}, classes=classes), "in.rdia"
    )
    assert run_example("retime_a_class", "in.rdia", "T", "2")[0].endswith("0 before, 1 after.")


def test_the_sweep_example(run_example):
    pytest.importorskip("matplotlib")
    capacities = [int(line.split()[2]) for line in run_example("sweep_block_length")]
    assert capacities == sorted(capacities, reverse=True) and capacities[0] > capacities[-1]
    assert Path("blocks.png").read_bytes().startswith(b"\x89PNG")


def test_the_printing_example(run_example):
    diaeditor.save(railway(fast("1", 6), slow("3", 6)), "in.rdia")
    run_example("print_every_corridor", "in.rdia", "out")
    texts = {path.stem: PdfReader(path).pages[0].extract_text() for path in Path("out").iterdir()}
    assert set(texts) == {"S–B (Fast)", "S–P"} and "Fast" in texts["S–B (Fast)"] and "Fast" not in texts["S–P"]
