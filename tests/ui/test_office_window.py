"""The window on a disk that hangs, goes or refuses (all simulated), beside another window, and on a Mac."""

import getpass
import logging
import os
import shutil
import sys
import threading
from pathlib import Path

import pytest
from PySide6.QtCore import QLocale, QStandardPaths
from PySide6.QtWidgets import QApplication, QLineEdit, QListView, QProgressDialog

from diaeditor import __version__, _i18n, load, save
from diaeditor._paths import user_folder
from diaeditor.model.errors import InputError
from diaeditor.ui import settings
from diaeditor.ui.background import autosave, disk_work
from diaeditor.ui.session import Session
from diaeditor.ui.widgets import mac_keys
from tests.builders import case
from tests.ui.test_nothing_lost import moved


@pytest.fixture
def edited(app, tmp_path):
    """The path of the open file, which has unsaved changes."""
    (path := tmp_path / "공유 폴더" / "경부선.rdia").parent.mkdir()
    save(case("net"), path)
    app.session.open(load(path), path)
    app.session.stamp = (path.stat().st_mtime_ns, path.stat().st_size)
    app.session.commit("move train", moved(app.session.document))
    return path


def hang(monkeypatch, folder):
    """New files in the folder hang until the event is set."""
    awake, real = threading.Event(), Path.open

    def opening(path, mode="r", *rest, **named):
        file = real(path, mode, *rest, **named)
        if mode == "xb" and path.parent.name == folder.name:
            awake.wait(60)
        return file

    monkeypatch.setattr(Path, "open", opening)
    return awake


def choosing(path):
    def answer(dialog):
        dialog.findChild(QListView, "listView").clearSelection()  # of the open file, as typing would
        dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
        dialog.accept()

    return answer


def test_a_save_that_hangs_is_given_up_and_never_lands(app, edited, tmp_path, monkeypatch):
    awake = hang(monkeypatch, edited.parent)
    app.expect("Save", QProgressDialog, "OK")
    assert not app.window.close() and app.session.modified
    app.expect(QProgressDialog, "Save as…", choosing(tmp_path / "here.rdia"))
    assert app.window.files.save() and not app.session.modified
    assert load(app.session.path) == moved(case("net")) and app.session.path.name == "here.rdia"
    awake.set()
    app.qtbot.waitUntil(lambda: list(edited.parent.iterdir()) == [edited])
    assert load(edited) == case("net")


def test_a_folder_that_has_gone_leads_to_save_as(app, edited, tmp_path):
    shutil.rmtree(edited.parent)
    app.expect("Save as…", choosing(tmp_path / "here.rdia"))
    assert app.window.files.save() and "cannot be written" in app.seen[0]
    assert load(tmp_path / "here.rdia") == moved(case("net"))


def test_what_another_window_saves_during_a_slow_save_is_asked_about(app, edited, monkeypatch):
    real, theirs = os.fsync, edited.read_bytes() + b"\n"
    monkeypatch.setattr(os, "fsync", lambda file: real(file) or edited.write_bytes(theirs))
    app.expect("Cancel")
    assert not app.window.files.save() and "changed by someone else" in app.seen[-1]
    assert edited.read_bytes() == theirs and app.session.modified


def test_recovered_work_does_not_overwrite_what_another_window_saved(app, edited):
    other = Session()
    other.open(case("net"), edited)
    other.stamp = app.session.stamp
    other.commit("move train", moved(moved(case("net"))))
    assert app.window.files.save()
    app.session.commit("move train", case("midnight"))
    ours, theirs = app.window.files.autosave, autosave.Autosave(other)
    assert ours.save_now().result() and theirs.save_now().result()
    assert (load(ours.copy), load(theirs.copy)) == (case("midnight"), other.document)
    theirs._timer.stop()
    theirs._lock.unlock()  # as if killed
    app.expect("Recover", "Cancel")
    assert app.window.files.recover() and not app.window.files.save()
    assert load(edited) == moved(case("net"))
    theirs.close()


def test_an_autosave_that_hangs_is_told_of_and_does_not_hold_up_closing(qtbot, monkeypatch):
    monkeypatch.setattr(autosave, "OVERDUE_MS", 50)
    monkeypatch.setattr(autosave, "_CLOSING_S", 0.05)
    session = Session()
    session.open(case("net"))
    session.commit("move train", moved(session.document))
    saver = autosave.Autosave(session)
    awake = hang(monkeypatch, saver.copy.parent)
    with qtbot.waitSignal(saver.failed) as failure:
        write = saver.save_now()
    saver.close()
    assert "does not answer" in failure.args[0] and not write.done()
    awake.set()
    assert not write.result(20)
    qtbot.waitUntil(lambda: not list(saver.copy.parent.iterdir()))


def test_a_place_that_does_not_answer_is_waited_for_once(tmp_path, monkeypatch):
    monkeypatch.setattr(disk_work, "GLANCE_S", 0.2)
    awake, looks = threading.Event(), []
    for _ in range(3):
        with pytest.raises(InputError, match="does not answer"):
            disk_work.glance(tmp_path, lambda: looks.append(1) or awake.wait(60))
    awake.set()
    assert looks == [1]


@pytest.fixture
def no_settings_folder(tmp_path, monkeypatch):
    (tmp_path / "a file").touch()
    monkeypatch.setenv("DIAEDITOR_HOME", str(tmp_path / "a file" / "home"))


def test_without_a_settings_folder_work_is_still_saved(no_settings_folder, app, edited):
    assert not app.window.files.recover() and not app.window.files.autosave.save_now().result()
    app.qtbot.waitUntil(lambda: "Autosave failed" in app.window.statusBar().currentMessage())
    assert app.window.files.save() and load(edited) == moved(case("net"))


def test_the_users_folder_is_where_the_release_had_qt_put_it(monkeypatch):
    monkeypatch.delenv("DIAEDITOR_HOME")
    data = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericDataLocation)
    assert user_folder() == Path(data) / "diaeditor"


def test_the_releases_settings_and_autosave_are_found_under_a_name_in_hangul(qapp, tmp_path, monkeypatch):
    monkeypatch.setenv("DIAEDITOR_HOME", str(home := tmp_path / "홍 길동" / "diaeditor"))
    (home / "recovery").mkdir(parents=True)
    (home / "settings.ini").write_text("[General]\nlanguage=ko\n", encoding="utf-8")
    save(case("net"), original := home.parent / "경부선.rdia")
    save(case("midnight"), home / "recovery" / "0123456789abcdef.rdia")
    (home / "recovery" / "0123456789abcdef.path").write_text(str(original), encoding="utf-8")
    orphan = autosave.next_orphan()
    assert (settings.text_setting("language"), orphan.original) == ("ko", original)
    assert orphan.stamp_of_original() == (original.stat().st_mtime_ns, original.stat().st_size)
    orphan.discard()
    assert not list((home / "recovery").iterdir())


def test_a_bug_report_holds_nothing_of_the_users(app, edited):
    try:
        load(edited.with_name("비밀.rdia"))
    except InputError:
        logging.getLogger("diaeditor").exception("Unexpected error")
    app.expect("OK")
    app.window.menus.actions["bug_report"].trigger()
    text = QApplication.clipboard().text()
    assert text in app.seen[-1] and text.isascii() and "/" not in text.split("Last error")[1] and "\\" not in text
    for wanted in (f"diaeditor {__version__}", "Qt 6.", "Language: en", "%", "InputError", "diaeditor.importing."):
        assert wanted in text
    for private in (".rdia", "cannot be read", getpass.getuser(), str(Path.home())):
        assert private not in text


def test_a_korean_mac_gets_korean(monkeypatch):
    with monkeypatch.context() as mac:
        for key in ("DIAEDITOR_LANG", "LC_ALL", "LC_MESSAGES", "LANG"):
            mac.delenv(key, raising=False)
        mac.setattr(QLocale, "system", lambda: QLocale("ko_KR"))
        mac.setattr(sys, "platform", "darwin")
        settings.follow_desktop_language()
        language = _i18n.language()
    _i18n.set_desktop_language(None)
    assert language == "ko"


def test_a_macs_delete_key_deletes_trains_only_on_the_diagram(app, monkeypatch):
    monkeypatch.setattr(mac_keys, "IS_MAC", True)
    app.open(case("net"))
    count = len(app.trains)
    app.session.select([app.session.timetable.trains[0].key])
    table, cleared = app.table("stations"), []
    monkeypatch.setattr(table, "clear_cells", lambda: cleared.append(True))
    app.keys("Backspace")
    assert cleared and len(app.trains) == count
    app.canvas.setFocus()
    app.keys("Backspace")
    assert len(app.trains) == count - 1
