import json
import os
import subprocess
import sys

import pytest

from diaeditor import __version__
from diaeditor.cli import main, output
from installer.start import ROOT

CASE = ROOT / "tests" / "cases" / "dongdaegu.rdia"


@pytest.mark.parametrize("words", [["check", CASE, "--json"], ["--help"]])
def test_a_closed_pipe_ends_quietly(words):
    reader, writer = os.pipe()
    os.close(reader)
    command, buffered = [sys.executable, "-m", "diaeditor", *words], os.environ | {"PYTHONUNBUFFERED": ""}
    done = subprocess.run(command, cwd=ROOT, env=buffered, stdout=writer, stderr=subprocess.PIPE, check=False)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def test_json_from_windows_survives_a_pipe_that_is_read_as_cp949(capsys, monkeypatch):
    result = {"station": "동대구 – 𠮷"}
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        output.print_json(result)
    assert json.loads(capsys.readouterr().out.encode("utf-8").decode("cp949")) == result


def test_a_character_that_cp949_lacks_is_no_error():
    command, korean = [sys.executable, "-m", "diaeditor", "check", "똠–𠮷.rdia"], {"PYTHONIOENCODING": "cp949"}
    done = subprocess.run(command, cwd=ROOT, env=os.environ | korean, capture_output=True, check=False)
    assert done.returncode == 2 and "똠–𠮷.rdia: cannot be read" in done.stderr.decode("utf-8")


def test_the_version_is_stated_once(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out.strip() == f"diaeditor {__version__}"
    assert 'dynamic = ["version"]' in (ROOT / "pyproject.toml").read_text(encoding="utf-8")
