"""A second core changes nothing but the time taken."""

import os
import subprocess
import sys
import warnings
from functools import partial
from time import sleep

import psutil
import pytest

from diaeditor._i18n import language, set_language
from diaeditor._processes import second_core as module
from diaeditor._processes import worker_main
from diaeditor._processes.second_core import second_core, second_core_allowed
from diaeditor.cli import main


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(module, "_usable_cores", lambda: 2)


def works_here(pays=True):
    with second_core(pays) as core:
        return core.begin(os.getpid)() == os.getpid()


def test_only_a_command_with_enough_work_starts_a_process():
    assert works_here()
    with second_core_allowed():
        assert works_here(pays=False)
        assert not works_here()


def test_the_work_is_done_here_if_no_process_can_start(monkeypatch):
    def refuse(*_):
        raise PermissionError

    monkeypatch.setattr(worker_main, "start_process", refuse)
    with second_core_allowed():
        assert works_here()


def test_errors_and_warnings_come_when_their_results_are_asked_for():
    before = language()
    set_language("ko")
    with second_core_allowed(), second_core(pays=True) as core:
        set_language(before)
        fails, warns, speaks, where = map(
            core.begin, (partial(int, "x"), partial(warnings.warn, "odd"), language, os.getpid)
        )
        assert speaks() == "ko"
        with pytest.raises(ValueError, match="'x'"):
            fails()
        with pytest.warns(UserWarning, match="odd"):
            warns()
        process = psutil.Process(where())
        process.kill()
        assert core.begin(os.getpid)() == os.getpid()


_BUSY_COMMAND = """
import os, time, functools
from diaeditor._processes import second_core as module
module._usable_cores = lambda: 2
with module.second_core_allowed(), module.second_core(pays=True) as core:
    where, sleeps = core.begin(os.getpid), core.begin(functools.partial(time.sleep, 60))
    print(where(), flush=True)
    sleeps()
"""


def test_the_process_ends_with_a_command_that_is_killed():
    with subprocess.Popen([sys.executable, "-c", _BUSY_COMMAND], stdout=subprocess.PIPE) as command:
        helper = psutil.Process(int(command.stdout.readline()))
        helper.parent().kill()
    for _ in range(100):
        try:
            helper.wait(0.1)
            return
        except psutil.TimeoutExpired:
            if helper.status() == psutil.STATUS_ZOMBIE:
                return
    pytest.fail("it still runs")


def test_unfinished_work_does_not_hold_up_a_command_that_is_interrupted():
    with pytest.raises(KeyboardInterrupt), second_core_allowed(), second_core(pays=True) as core:
        helper = psutil.Process(core.begin(os.getpid)())
        core.begin(partial(sleep, 600))
        raise KeyboardInterrupt
    assert not psutil.wait_procs([helper], 10)[1]


def test_a_block_within_another_shares_its_process():
    with second_core_allowed(), second_core(pays=True) as outer, second_core(pays=True) as inner:
        assert outer.begin(os.getpid)() == inner.begin(os.getpid)() != os.getpid()
    assert works_here()


def test_merging_on_two_cores_gives_the_same_file_and_the_same_first_error(tmp_path, monkeypatch, capsys):
    tables = {
        "first.csv": "train,station,arr,dep\n1,서울,,06:00\n1,수원,06:30,06:32\n1,대전,07:50,\n",
        "second.csv": "train,station,arr,dep\n3,서울,,06:10\n3,천안,07:00,07:02\n3,대전,07:45,\n",
        "bad.csv": "nothing\n",
        "worse.rdia": "{",
    }
    monkeypatch.chdir(tmp_path)
    for name, text in tables.items():
        (tmp_path / name).write_text(text, encoding="utf-8")

    def outcome():
        assert main(["convert", "first.csv", "out.rdia", "--merge", "second.csv"]) == 0
        assert main(["convert", "first.csv", "out.rdia", "--merge", "bad.csv", "--merge", "worse.rdia"]) == 2
        return (tmp_path / "out.rdia").read_bytes(), capsys.readouterr()

    on_one_core = outcome()
    monkeypatch.setattr(module, "_WORTH_A_PROCESS_BYTES", 0)
    assert outcome() == on_one_core
    assert "bad.csv" in on_one_core[1].err
