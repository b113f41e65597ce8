import errno
import os
import pickle
import subprocess
import sys
from contextlib import suppress
from dataclasses import replace
from types import SimpleNamespace

import psutil
import pytest

from diaeditor import load, save
from diaeditor.engine.check.checker import check
from diaeditor.model.train_edits import replace_trains, shift
from diaeditor.ui.background.serving import receive_in_parts, send_in_parts
from diaeditor.ui.settings import home
from installer.start import ROOT
from tests.builders import case


def moved(document):
    timetable = document.timetables[0]
    return document.with_timetable(0, replace_trains(timetable, [shift(timetable.trains[0], 60)]))


def running(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE


@pytest.fixture
def saved(tmp_path):
    save(case("net"), path := tmp_path / "a.rdia")
    return path


@pytest.mark.parametrize("fate", ["editing", "saving", "fault", "fault on a thread"])
def test_after_a_kill_the_file_is_whole_and_the_work_comes_back(app, saved, fate):
    before, command = saved.read_bytes(), [sys.executable, "-m", "tests.ui.doomed_editor", saved, fate]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, encoding="utf-8", errors="replace") as editor:
        try:
            said = editor.stdout.readline()
            helpers = psutil.Process(editor.pid).children(recursive=True)
            assert not app.window.files.recover()  # its editor still runs
        finally:
            editor.kill()
    if fate.startswith("fault"):
        assert "errors.log" in said and "Save as" in said
        assert "ZeroDivisionError: a fault of ours" in (home() / "errors.log").read_text(encoding="utf-8")
    else:
        assert said.strip() == fate
    assert saved.read_bytes() == before and helpers
    app.qtbot.waitUntil(lambda: not any(map(running, helpers)), timeout=30_000)

    app.expect("Recover")
    assert app.window.files.recover() and app.session.modified
    app.keys("Ctrl+S")
    assert load(saved) == moved(case("net"))
    assert not app.window.files.recover()


def test_on_a_full_disk_the_file_stays_and_autosave_tries_again(app, saved, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    app.window.files.open(saved)
    autosave = app.window.files.autosave
    autosave._retry.setInterval(50)
    with monkeypatch.context() as disk:
        disk.setattr(os, "fsync", full)
        app.session.commit("move train", moved(app.session.document))
        app.expect("OK")
        app.keys("Ctrl+S")
        assert "No space left" in app.seen[-1] and app.session.modified and load(saved) == case("net")
        app.qtbot.waitUntil(lambda: "Autosave failed" in app.window.statusBar().currentMessage(), timeout=20_000)
    app.qtbot.waitUntil(autosave.copy.exists, timeout=20_000)
    assert load(autosave.copy) == moved(case("net"))


def test_what_would_not_open_replaces_neither_the_file_nor_the_autosave(app, saved):
    app.window.files.open(saved)
    autosave = app.window.files.autosave
    app.session.commit("move train", moved(app.session.document))
    assert autosave.save_now().result()
    unreadable = app.session.document.with_trains(lambda train: replace(train, time_step_s=9999))
    app.session.commit("move train", unreadable)
    app.expect("OK")
    app.keys("Ctrl+S")
    assert "would not open again" in app.seen[-1] and "time_step_s: must be a number" in app.seen[-1]
    assert not autosave.save_now().result() and app.session.document == unreadable
    assert (load(saved), load(autosave.copy)) == (case("net"), moved(case("net")))


def test_checking_resumes_after_the_engines_process_is_killed(app):
    app.open(case("too-close"))
    app.live._worker.process.kill()
    app.session.commit("move train", moved(app.session.document))
    app.settle()
    assert app.live.verdict == check(app.session.document, 0)


def test_a_train_that_timetables_share_is_sent_once():
    timetable, messages = case("net").timetables[0], []
    channel = SimpleNamespace(send=messages.append, recv=lambda: messages.pop(0))
    send_in_parts(channel, (timetable, replace(timetable, name="copy")))
    assert sum(len(part) for part in messages[:-1]) == len(timetable.trains)
    assert [each.trains for each in receive_in_parts(channel)] == [timetable.trains] * 2


def test_what_is_sent_to_a_helper_does_not_depend_on_the_caches_that_the_window_is_filling():
    document = case("net")
    before = pickle.dumps(document)
    check(document, 0), document.station("A"), document.timetables[0].train_named("1")
    assert pickle.dumps(document) == before
