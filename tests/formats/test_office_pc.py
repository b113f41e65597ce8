"""Files on an office PC. On Windows the locks are real; elsewhere there are none, and they are simulated."""

import ctypes
import errno
import os
import subprocess
import sys
import threading
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

from diaeditor import InputError, load, save
from diaeditor.cli import main
from diaeditor.formats import disk
from diaeditor.formats.file_sets import write_together
from diaeditor.formats.files import read_bytes, require_target, write_atomically
from installer.start import ROOT
from tests.builders import case

READ, WRITE, SHARE_NOTHING, SHARE_READ, OPEN_EXISTING = 0x80000000, 0x40000000, 0, 1, 3


@contextmanager
def held(path, sharing):
    """Open in another program. It yields a function that lets go early."""
    if sys.platform == "win32":
        kernel = ctypes.WinDLL("kernel32")
        kernel.CreateFileW.restype = ctypes.c_ssize_t
        handles = [kernel.CreateFileW(str(path), ctypes.c_uint32(READ | WRITE), sharing, None, OPEN_EXISTING, 0, None)]
        assert handles != [-1]

        def release():
            while handles:
                kernel.CloseHandle(ctypes.c_ssize_t(handles.pop()))

        try:
            yield release
        finally:
            release()
        return
    released, real_open, real_replace = threading.Event(), Path.open, Path.replace

    def refuse(*paths):
        if path in paths and not released.is_set():
            raise OSError(errno.EBUSY, "Device or resource busy")

    def opening(self, mode="r", *rest, **named):
        if mode != "rb" or sharing == SHARE_NOTHING:
            refuse(self)
        return real_open(self, mode, *rest, **named)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Path, "open", opening)
        patch.setattr(Path, "replace", lambda self, target: refuse(self, target) or real_replace(self, target))
        yield released.set


@pytest.fixture
def folder(tmp_path):
    (folder := tmp_path.resolve() / "홍 길동" / "열차 다이아").mkdir(parents=True)
    return folder


def names_in(folder):
    return sorted(each.name for each in folder.iterdir())


def test_a_path_of_over_260_characters_in_hangul(folder):
    deep = folder.joinpath(*["2026년 열차운행계획 개정 검토 자료 (최종)"] * 11)
    disk.system_path(deep).mkdir(parents=True)
    assert len(str(deep)) > 260
    save(case("net"), deep / "경부선 평일.rdia")
    assert main(["convert", str(deep / "경부선 평일.rdia"), str(deep / "사본.rdia")]) == 0
    assert load(deep / "사본.rdia") == case("net")
    write_together({deep / "가.svg": b"1", deep / "나.svg": b"2"})
    assert names_in(disk.system_path(deep)) == ["가.svg", "경부선 평일.rdia", "나.svg", "사본.rdia"]


@pytest.mark.skipif(sys.platform != "win32", reason="Windows's paths")
def test_the_long_form_of_a_path():
    tail = "\\".join(["folder"] * 40)
    assert str(disk.system_path(Path(rf"C:\a\..\{tail}"))) == rf"\\?\C:\{tail}"
    assert str(disk.system_path(Path(rf"\\server\share\{tail}"))) == rf"\\?\UNC\server\share\{tail}"


def test_a_workbook_that_is_open_in_excel_is_read_but_not_written_over(folder, monkeypatch):
    monkeypatch.setattr(disk, "RETRY_PAUSES_S", (0.01,))
    save(case("net"), folder / "a.rdia")
    book = folder / "시각표.xlsx"
    assert main(["convert", str(folder / "a.rdia"), str(book)]) == 0
    before, trains = book.read_bytes(), len(case("net").timetables[0].trains)
    (owner := folder / "~$시각표.xlsx").write_bytes(b"\x04user".ljust(165))
    with held(book, SHARE_READ):
        assert len(load(book).timetables[0].trains) == trains
        for attempt in (lambda: require_target(book, [".xlsx"]), lambda: write_atomically(book, b"new")):
            with pytest.raises(InputError, match=r"시각표\.xlsx: cannot be written: It is open in Excel"):
                attempt()
        with pytest.raises(InputError, match=r"the workbook is 시각표\.xlsx"):
            load(owner)
    assert book.read_bytes() == before and names_in(folder) == ["a.rdia", "~$시각표.xlsx", "시각표.xlsx"]
    write_atomically(book, b"new")  # an owner file alone may be left from a crash
    assert book.read_bytes() == b"new"


@pytest.mark.parametrize(
    ("use", "after"),
    [
        (read_bytes, b"old"),
        (lambda path: write_atomically(path, b"new"), b"new"),
        (lambda path: write_together({path.with_name("b.svg"): b"b", path: b"new"}), b"new"),
    ],
)
def test_a_lock_of_a_moment_is_waited_out(folder, use, after):
    (path := folder / "a.svg").write_bytes(b"old")
    with held(path, SHARE_NOTHING) as release:
        with pytest.raises(OSError, match=r"denied|busy"):
            path.read_bytes()
        (scanner := threading.Timer(0.1, release)).start()
        use(path)
        scanner.join()
    assert path.read_bytes() == after


def test_a_folder_that_refuses_is_tried_once(folder, monkeypatch):
    tries = []

    def refuse(path, *_):
        tries.append(path)
        raise PermissionError(errno.EACCES, "Access is denied")

    monkeypatch.setattr(Path, "open", refuse)
    with pytest.raises(InputError, match="cannot be written: Permission denied"):
        require_target(folder / "a.rdia", [".rdia"])
    assert len(tries) == 1


def test_a_share_that_goes_during_a_write_is_named(folder, monkeypatch):
    def gone(*_, **__):
        raise OSError(errno.EHOSTDOWN, "Host is down")

    monkeypatch.setattr(os, "fsync", gone)
    monkeypatch.setattr(Path, "unlink", gone)
    with pytest.raises(InputError, match="cannot be written: The network folder or drive cannot be reached"):
        write_atomically(folder / "a.rdia", b"new")


STALLED_WRITER = """
import os, pathlib, sys, time
from diaeditor.formats.files import write_atomically
pathlib.Path.replace = lambda *_: print(flush=True) or time.sleep(60)
write_atomically(pathlib.Path(sys.argv[1]), b"never")
"""


def test_a_killed_writers_file_is_cleared_but_no_other(folder):
    kept = [".diaeditor-notes.tmp", ".diaeditor-0123456789ab.old", "mine.tmp"]
    for name in (*kept, ".diaeditor-0123456789ab.tmp", ".diaeditor-00000000-7-0123456789ab.tmp"):
        (folder / name).write_bytes(b"x")
        os.utime(folder / name, (time.time() - 3 * 86400,) * 2)
    (folder / (of_another_computer := ".diaeditor-00000000-999999-0123456789ab.tmp")).write_bytes(b"x")
    kept = sorted([*kept, of_another_computer, "a.rdia"])
    command = [sys.executable, "-c", STALLED_WRITER, folder / "b.rdia"]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE) as writer:
        try:
            assert writer.stdout.readline()
            write_atomically(folder / "a.rdia", b"1")
            assert len(set(names_in(folder)) - set(kept)) == 1  # the live one
        finally:
            writer.kill()
    write_atomically(folder / "a.rdia", b"2")
    assert names_in(folder) == kept
