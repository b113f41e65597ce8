import os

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
