"""Workers are started and stopped at awkward moments. Nothing may hang, and nothing may be left.

DIAEDITOR_WORKER_ROUNDS and DIAEDITOR_WORKER_SEED make the random test longer, or another one.
"""

import gc
import os
import random
import re
import subprocess
import sys
import threading
import time
from pathlib import Path

import psutil
import pytest
import shiboken6
from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QProgressDialog, QPushButton, QWidget

from diaeditor.model.errors import InputError
from diaeditor.ui.background import worker
from diaeditor.ui.background.latest_task import LatestTask
from diaeditor.ui.background.search_runner import SearchRunner
from diaeditor.ui.background.tasks import CancelledError, run_in_process
from tests.builders import case

ROOT = Path(__file__).parents[2]
ROUNDS = int(os.environ.get("DIAEDITOR_WORKER_ROUNDS", "40"))
SEED = int(os.environ.get("DIAEDITOR_WORKER_SEED", "1"))
PATIENCE_S = 60
MORE_THAN_A_PIPE_HOLDS = bytes(2_000_000)


@pytest.fixture
def owner(qtbot):
    qtbot.addWidget(widget := QWidget())
    yield widget
    assert worker.stop_all_workers(PATIENCE_S)


def held():
    """Processes, threads, and handles or file descriptors."""
    gc.collect()
    me = psutil.Process()
    threads = [each for each in threading.enumerate() if each.name == "diaeditor worker"]
    return len(me.children(recursive=True)), len(threads), open_handles()


def open_handles():
    if sys.platform != "win32":
        return psutil.Process().num_fds()
    import ctypes

    # Wine does not count handles, so each possible one is asked for.
    ask, flags = ctypes.windll.kernel32.GetHandleInformation, ctypes.c_ulong()
    return sum(bool(ask(ctypes.c_void_p(handle), ctypes.byref(flags))) for handle in range(4, 16_384, 4))


def search(qtbot, runner, *request):
    found = []
    runner.proposed.connect(lambda each: found.append(each))
    with qtbot.waitSignal(runner.ended, timeout=PATIENCE_S * 1000) as ended:
        runner.start(*request)
    return found, ended.args[0]


def test_stopping_at_random_moments_leaves_nothing_behind(qtbot, owner):
    chance, runner, task = random.Random(SEED), SearchRunner(owner), LatestTask(owner)
    began = time.monotonic()
    assert search(qtbot, runner, range, 2) == ([0, 1], None)
    start_up_s = time.monotonic() - began
    runner.close()
    assert worker.stop_all_workers(PATIENCE_S)
    qtbot.waitUntil(lambda: held()[1] == 0)
    before = held()

    def delete_an_owner():
        SearchRunner(doomed := QObject()).start(range, 10**9)
        qtbot.wait(chance.randrange(20))
        shiboken6.delete(doomed)

    def kill_a_process():
        for each in list(worker._unreaped)[-1:]:
            if process := each.process:
                process.kill()

    actions = [
        lambda: runner.start(range, 10**9),
        lambda: runner.start(bytes.split, MORE_THAN_A_PIPE_HOLDS),
        lambda: task.start(time.sleep, 1000),
        lambda: task.start(bytes, MORE_THAN_A_PIPE_HOLDS),
        runner.warm_up,
        runner.stop,
        runner.close,
        task.stop,
        delete_an_owner,
        kill_a_process,
    ]
    for _ in range(ROUNDS):
        chance.choice(actions)()
        # Mostly while the process starts, and now and then once it works.
        pause_s = chance.choice([0, 0.002, 0.02, 0.02, min(start_up_s, 1) * 1.5]) * chance.random()
        qtbot.wait(round(pause_s * 1000))
    runner.close()
    task.stop()
    assert search(qtbot, runner, range, 3) == ([0, 1, 2], None)  # and nothing of a search that was given up
    runner.close()

    def nothing_is_left():
        assert not worker._unreaped
        assert all(now <= then for now, then in zip(held(), before, strict=True)), (held(), before)

    qtbot.waitUntil(nothing_is_left, timeout=PATIENCE_S * 1000)


def test_cancel_works_while_the_system_is_still_starting_the_process(owner, monkeypatch):
    released, started, start_process = threading.Event(), [], worker.start_process

    def slow_start(*handles):
        released.wait(PATIENCE_S)
        started.append(start_process(*handles))
        return started[0]

    def press_cancel():
        if dialog := owner.findChild(QProgressDialog):
            dialog.findChild(QPushButton).click()

    monkeypatch.setattr(worker, "start_process", slow_start)
    QTimer(owner, interval=20, timeout=press_cancel).start()
    with pytest.raises(CancelledError):
        run_in_process(owner, "Opening", time.sleep, 1000)
    assert not started
    released.set()
    assert worker.stop_all_workers(PATIENCE_S) and started[0].returncode is not None


def test_a_process_that_dies_is_reported_and_the_next_one_works(qtbot, owner):
    found, error = search(qtbot, runner := SearchRunner(owner), os._exit, 1)
    assert not found and "stopped unexpectedly" in str(error) and not runner.busy
    assert search(qtbot, runner, range, 1) == ([0], None)
    with pytest.raises(InputError, match="stopped unexpectedly"):
        run_in_process(owner, "Opening", os._exit, 1)


def test_a_process_that_cannot_start_is_reported(qtbot, owner, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "removed.exe"))
    assert "could not be started" in str(search(qtbot, SearchRunner(owner), range, 1)[1])
    with pytest.raises(InputError, match="could not be started"):
        run_in_process(owner, "Opening", abs, 1)


def test_a_check_that_cannot_start_says_so_and_not_that_there_is_no_conflict(app, monkeypatch, tmp_path):
    app.live.close()
    with monkeypatch.context() as broken:
        broken.setattr(sys, "executable", str(tmp_path / "removed.exe"))
        app.session.open(case("too-close"))
        app.qtbot.waitUntil(lambda: app.live.failure is not None, timeout=PATIENCE_S * 1000)
    assert "could not be started" in app.live.failure and not app.live.verdict_is_current
    assert app.window.findings.conflicts.empty_text == "Not checked yet."
    app.open(case("too-close"))
    assert app.live.verdict.conflicts


BUSY_WINDOW = """
import sys, time
from PySide6.QtCore import QCoreApplication
from diaeditor.ui.background.search_runner import SearchRunner

application = QCoreApplication([])
runner = SearchRunner(application)
runner.proposed.connect(lambda _: application.quit())
runner.start(map, eval, ["1", "__import__('time').sleep(1000)"], [{}, {}])
if sys.argv[1] == "working":
    application.exec()
while not runner._worker.process:
    time.sleep(0.001)
print(runner._worker.process.pid, flush=True)
sys.stdin.read()
"""


@pytest.mark.parametrize(("moment", "killed"), [("starting", True), ("working", True), ("working", False)])
def test_no_worker_outlives_its_window(qtbot, moment, killed):
    command = [sys.executable, "-c", BUSY_WINDOW, moment]
    with subprocess.Popen(command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as window:
        process = psutil.Process(int(window.stdout.readline()))
        if killed:
            window.kill()
        window.stdin.close()
        assert window.wait(PATIENCE_S) == 0 or killed

    def has_ended():
        try:
            return process.status() == psutil.STATUS_ZOMBIE or not process.is_running()
        except psutil.NoSuchProcess:
            return True

    qtbot.waitUntil(has_ended, timeout=PATIENCE_S * 1000)


def test_the_window_has_one_way_to_start_a_process_or_thread():
    starts = re.compile(r"\b(Thread|Process|Popen|QThread|QProcess|ProcessPoolExecutor|subprocess\.run)\(")
    sources = (ROOT / "diaeditor" / "ui").rglob("*.py")
    starters = {path.name for path in sources if starts.search(path.read_text(encoding="utf-8"))}
    assert starters == {"worker.py"}
