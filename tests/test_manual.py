"""The manual's examples run, and its links lead somewhere."""

import re

from diaeditor import check
from diaeditor._paths import RESOURCES
from diaeditor.formats.rdia_read import read_rdia

ROOT = RESOURCES.parent


def example(page, language):
    return re.search(f"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.DOTALL)[1]


def test_the_file_example():
    assert check(read_rdia(example("file-format.md", "json")))["trains"] == 1


def test_the_python_example(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec(example("command-line.md", "python"))
    assert 120 < float(capsys.readouterr().out) < 600


def test_links():
    for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        for target in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
