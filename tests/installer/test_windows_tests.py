import os
import sys

import psutil
import pytest

from installer import windows_tests
from tests.windows_skips import ON_WINDOWS, UNDER_WINE

STAND_IN = """
import json, os, subprocess, sys, time
if sys.argv[1] == "-c":
    print(json.dumps([{system!r}, "Z:/corpus"]))
else:
    {testing}
"""


def stand_in(testing="pass", system="win32"):
    """A command that answers as a Python for that system, and runs that line in place of pytest."""
    return [sys.executable, "-c", STAND_IN.format(system=system, testing=testing)]


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize("status", [0, 1])
def test_the_status_is_pytests_and_the_corpus_is_named_as_windows_names_it(status, monkeypatch, capfd):
    monkeypatch.setenv("DIAEDITOR_CORPUS", "corpus")
    python = stand_in(f"print(os.environ['DIAEDITOR_CORPUS'], sys.argv[-1]); sys.exit({status})")
    assert windows_tests.run_tests(python, ["-x"]) == status
    assert capfd.readouterr().out.split() == ["Z:/corpus", "-x"]


def test_a_python_for_another_system_is_refused(capfd):
    assert windows_tests.run_tests(stand_in(system="linux"), []) == 2
    assert "not for Windows" in capfd.readouterr().err


def test_a_python_that_is_missing_or_cannot_be_set_up_fails(tmp_path, capfd):
    assert windows_tests.main([str(tmp_path / "absent"), "--short"]) == 2
    assert windows_tests.run_tests([sys.executable, "-c", "raise SystemExit(100)"], []) == 2
    assert "status 100" in capfd.readouterr().err


def test_a_hang_fails_and_its_children_are_ended(qtbot):
    child = "subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(60)'])"
    command = [*stand_in(f"print({child}.pid, flush=True); time.sleep(60)"), "-m"]
    outcome = windows_tests.run_watched(command, dict(os.environ), silence_limit_s=3, echo=False)
    assert outcome.status == 124
    qtbot.waitUntil(lambda: has_ended(int(outcome.output)), timeout=10_000)


def test_the_short_part_and_the_skips_name_tests_that_exist():
    for test_id in (*windows_tests.SHORT_PART, *ON_WINDOWS, *UNDER_WINE):
        file, _, name = test_id.partition("[")[0].partition("::")
        assert f"def {name}" in (windows_tests.ROOT / file).read_text(encoding="utf-8"), test_id
