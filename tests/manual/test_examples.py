"""The manual's examples run."""

import re
import shutil

import pytest

from diaeditor import check
from diaeditor.cli import main
from diaeditor.formats.rdia.read import read_rdia
from diaeditor.importing.known_railway import known_railway
from tests.manual.pages import PAGES, ROOT

COMMANDS = {
    command
    for page in PAGES
    for command in re.findall(
        r"(?m)^(?:diaeditor|python installer/start.py) (\w+ sample_lines/.*)", page.read_text(encoding="utf-8")
    )
}


def example(page, language):
    return re.search(f"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.DOTALL)[1]


def test_the_file_example():
    assert check(read_rdia(example("file-format.md", "json")))["trains"] == 1


def test_the_railway_example(tmp_path):
    (tmp_path / "valley.toml").write_text(example("reference/railway.md", "toml"), encoding="utf-8")
    assert [len(each.tracks) for each in known_railway(tmp_path).document.stations] == [3, 4, 1]


def test_the_python_example(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec(example("python.md", "python"))
    assert 120 < float(capsys.readouterr().out) < 600


@pytest.mark.parametrize("command", sorted(COMMANDS))
def test_a_command_example(command, tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "sample_lines", tmp_path / "sample_lines")
    monkeypatch.chdir(tmp_path)
    assert main(command.split()) == 0 and capsys.readouterr().out
