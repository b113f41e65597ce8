"""Installs, uses, upgrades and uninstalls the Windows build, as the current user.

PYTHON -m installer.windows_trial dist/diaeditor-*-setup.exe

PYTHON is any Windows Python. It stops at once if that user already has diaeditor.
"""

import ctypes
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from installer.start import ROOT
from installer.trial import try_program

assert sys.platform == "win32", "This needs a Windows Python."

import winreg  # noqa: E402

UNINSTALL_KEY = r"Software\Microsoft\Windows\CurrentVersion\Uninstall\diaeditor"
ENDING_KEY = r"Software\Classes\.rdia"
EXIT_EDITOR_RUNNING = 3  # as in diaeditor.nsi
WM_CLOSE = 0x0010
LIMIT_S = 180
INSTALLED = Path(os.environ["LOCALAPPDATA"], "Programs", "diaeditor")
SETTINGS = Path(os.environ["LOCALAPPDATA"], "diaeditor", "settings.ini")


def expect(what: str, holds: object) -> None:
    if not holds:
        sys.exit(f"Failed: {what}.")
    print(f"Passed: {what}.", flush=True)


def soon(condition: Callable[[], object]) -> bool:
    deadline = time.monotonic() + LIMIT_S
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.5)
    return True


def is_registered(key: str) -> bool:
    try:
        winreg.OpenKey(winreg.HKEY_CURRENT_USER, key).Close()
    except FileNotFoundError:
        return False
    return True


def install(setup: Path) -> int:
    return subprocess.run([setup, "/S"], check=False, timeout=LIMIT_S).returncode


def editor_has_ended() -> bool:
    try:
        (INSTALLED / "diaeditor.exe").open("ab").close()
    except PermissionError:
        return False
    return True


def open_as_explorer_does(diagram: Path) -> None:
    """Windows shows a user's file kinds in HKEY_CLASSES_ROOT. Wine 8 does not, so they are briefly copied."""
    if not hasattr(ctypes.windll.ntdll, "wine_get_version"):
        os.startfile(diagram)
        return
    keys = (".rdia", "diaeditor.diagram")
    for key in keys:
        copy = ["reg", "copy", rf"HKCU\Software\Classes\{key}", rf"HKCR\{key}", "/s", "/f"]
        subprocess.check_call(copy, stdout=subprocess.DEVNULL)
    try:
        os.startfile(diagram)
    finally:
        for key in keys:
            subprocess.check_call(["reg", "delete", rf"HKCR\{key}", "/f"], stdout=subprocess.DEVNULL)


def try_association(setup: Path, folder: Path) -> None:
    diagram = folder / "대전 부산.rdia"
    shutil.copy(ROOT / "sample_lines" / "daejeon-busan.rdia", diagram)
    open_as_explorer_does(diagram)

    def window() -> int:
        return int(ctypes.windll.user32.FindWindowW(None, f"{diagram.name} – diaeditor"))

    expect("a .rdia opens through its association", soon(window))
    expect("the installer leaves a running editor alone", install(setup) == EXIT_EDITOR_RUNNING and window())
    ctypes.windll.user32.PostMessageW(window(), WM_CLOSE, 0, 0)
    expect("the editor and its workers end", soon(editor_has_ended))


def try_upgrade(setup: Path, own_diagram: Path) -> None:
    """The installed copy is made to look like an older version, with one file that the new one lacks."""
    (dropped := INSTALLED / "_internal" / "dropped.pyd").touch()
    with (INSTALLED / "installed-files.txt").open("a", encoding="utf-16-le") as listing:
        listing.write("_internal\\dropped.pyd\n")
    settings = SETTINGS.read_bytes()
    expect("an upgrade removes the old version's files", install(setup) == 0 and not dropped.exists())
    expect("it keeps settings and diagrams", SETTINGS.read_bytes() == settings and own_diagram.exists())
    expect("the upgraded program runs", subprocess.call([INSTALLED / "diaeditor-cli.exe", "--version"]) == 0)


def try_uninstalling(own_diagram: Path) -> None:
    subprocess.check_call([INSTALLED / "uninstall.exe", "/S"])  # it returns at once, and a copy of it does the work
    expect("it uninstalls", soon(lambda: not is_registered(UNINSTALL_KEY)) and not is_registered(ENDING_KEY))
    left = [each for each in INSTALLED.rglob("*") if each.is_file()]
    expect("only the user's diagram and settings are left", left == [own_diagram] and SETTINGS.exists())


def main(setup: Path) -> None:
    if INSTALLED.exists() or SETTINGS.parent.exists() or is_registered(UNINSTALL_KEY):
        sys.exit("This user has diaeditor, or its settings. Run the trial as another.")
    expect("it installs", install(setup) == 0 and is_registered(UNINSTALL_KEY))
    try_program(INSTALLED / "diaeditor-cli.exe")
    with tempfile.TemporaryDirectory() as folder:
        try_association(setup, Path(folder))
    (own_diagram := INSTALLED / "_internal" / "diaeditor" / "_data" / "sample_lines" / "내 다이아.rdia").touch()
    try_upgrade(setup, own_diagram)
    try_uninstalling(own_diagram)
    for made_by_the_trial in (INSTALLED, SETTINGS.parent):
        shutil.rmtree(made_by_the_trial)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
