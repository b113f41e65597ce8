import os
import subprocess
import sys
import zipfile

import pytest

from installer import start


@pytest.fixture
def debian_without_cursor(monkeypatch):
    ran = []
    monkeypatch.setattr(start, "loads", lambda library: library != "libxcb-cursor.so.0")
    monkeypatch.setattr(start.shutil, "which", lambda name: name == "apt-get")
    monkeypatch.setattr(start, "succeeds", lambda *command: ran.append(" ".join(command)) or True)
    return ran


def test_a_user_is_given_one_command_to_paste(debian_without_cursor, monkeypatch, capsys):
    monkeypatch.setattr(os, "geteuid", lambda: 1000, raising=False)
    assert not start.provide_libraries(window=True) and debian_without_cursor == []
    assert (
        "  sudo apt-get update && sudo apt-get install -y --no-install-recommends libxcb-cursor0\n"
        in capsys.readouterr().err
    )


def test_root_installs_what_is_missing_and_only_for_a_window(debian_without_cursor, monkeypatch):
    monkeypatch.setattr(os, "geteuid", lambda: 0, raising=False)
    assert start.provide_libraries(window=False) and debian_without_cursor == []
    assert start.provide_libraries(window=True) and debian_without_cursor[-1].endswith(" libxcb-cursor0")


def test_the_wheel_works_away_from_the_checkout(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=start.ROOT,
        check=True,
        capture_output=True,
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    sample = tmp_path / "site" / "diaeditor" / "_data" / "sample_lines" / "seoul-suwon.rdia"
    done = subprocess.run(
        [sys.executable, "-m", "diaeditor", "check", sample, "--lang", "ko"],
        cwd=tmp_path / "site",
        check=True,
        capture_output=True,
    )
    assert "경합 0건" in done.stdout.decode("utf-8")
