"""Sets diaeditor up in its own environment and runs it. It needs only Python 3.11 or later.

python installer/start.py [ARGUMENTS]    the editor, or any diaeditor command
python installer/start.py test [ARGS]    the tests, with no display
python installer/start.py lowest [ARGS]  the tests, on the lowest versions that pyproject.toml allows
python installer/start.py windows-test PYTHON [--short] [ARGS]
                                         the tests, with that Windows Python
python installer/start.py lint           ruff, mypy and the import-direction check
python installer/start.py benchmark      the speed figures; name parts to run only those
python installer/start.py trial          the wheel, installed and run in a clean environment
python installer/start.py package        the bundle and this system's installers, in dist/
python installer/start.py windows-package PYTHON [--fast]
                                         the Windows installer and archive, with that Windows Python
python installer/start.py screenshot     the pictures of the manual; name some to remake only those
"""

import ctypes
import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = Path(os.environ.get("DIAEDITOR_VENV") or ROOT / ".venv")
PROGRAMS = "Scripts" if os.name == "nt" else "bin"
PYTHON = ENVIRONMENT / PROGRAMS / ("python.exe" if os.name == "nt" else "python")
EXTRAS = {
    "test": "test",
    "benchmark": "test",
    "trial": "test",
    "screenshot": "test",
    "lint": "lint",
    "package": "package",
}
NO_WINDOW = {
    "test",
    "lowest",
    "benchmark",
    "lint",
    "screenshot",
    "trial",
    "check",
    "capacity",
    "print",
    "convert",
    "generate",
    "fill",
    "calc",
    "timetable",
    "runtime",
    "blocks",
    "reschedule",
    "elasticity",
    "--help",
    "-h",
    "--version",
}

INSTALL_COMMANDS = ("apt-get install -y --no-install-recommends", "dnf install -y", "pacman -S --needed --noconfirm")
# Each library that Qt loads, and its package for each of those commands.
QT_LIBRARIES = {
    "libEGL.so.1": ("libegl1", "libglvnd-egl", "libglvnd"),
    "libGL.so.1": ("libgl1", "libglvnd-glx", "libglvnd"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2", "glib2"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs", "dbus"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig", "fontconfig"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon", "libxkbcommon"),
}
WINDOW_LIBRARIES = {
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11", "libxkbcommon-x11"),
    "libX11-xcb.so.1": ("libx11-xcb1", "libX11-xcb", "libx11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm", "xcb-util-wm"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms", "xcb-util-keysyms"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image", "xcb-util-image"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb", "libxcb"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil", "xcb-util-renderutil"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb", "libxcb"),
    "libxcb-xkb.so.1": ("libxcb-xkb1", "libxcb", "libxcb"),
}


def say(korean: str, english: str) -> None:
    print(korean, english, sep="\n", file=sys.stderr, flush=True)


def succeeds(*command: object) -> bool:
    """Set-up talks on standard error, so that a command's JSON stays clean."""
    return subprocess.run([str(part) for part in command], stdout=sys.stderr, check=False).returncode == 0


def loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def provide_libraries(window: bool) -> bool:
    """Install Qt's system libraries if that needs no password; otherwise name them in one command."""
    wanted = QT_LIBRARIES | (WINDOW_LIBRARIES if window else {})
    missing = [library for library in wanted if not loads(library)]
    if not missing:
        return True
    system = next((i for i, command in enumerate(INSTALL_COMMANDS) if shutil.which(command.split()[0])), None)
    if system is None:
        say(
            "Qt에 필요한 다음 라이브러리를 설치하십시오:",
            "Install these libraries, which Qt needs:\n  " + " ".join(missing),
        )
        return False
    steps = [["apt-get", "update"]] * (system == 0)
    steps.append(INSTALL_COMMANDS[system].split() + sorted({wanted[library][system] for library in missing}))
    root = hasattr(os, "geteuid") and os.geteuid() == 0
    if root or (shutil.which("sudo") and succeeds("sudo", "-n", "true")):
        done = [succeeds(*([] if root else ["sudo", "-n"]), *step) for step in steps]
        if done[-1]:
            return True
    command = " && ".join(" ".join(["sudo"] * (not root) + step) for step in steps)
    say(
        "Qt 시스템 라이브러리가 없습니다. 다음 명령을 실행한 뒤 다시 시작하십시오:",
        f"Qt's system libraries are missing. Run this, then start again:\n  {command}",
    )
    return False


def provide_environment(extra: str) -> bool:
    """Install once, and again whenever pyproject.toml changes or the folder moves."""
    state = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"installed-{extra or 'editor'}"
    if PYTHON.exists() and stamp.is_file() and stamp.read_text(encoding="ascii") == state:
        return True
    say(
        "필요한 패키지를 설치합니다. 처음 한 번만 몇 분 걸립니다.",
        "Installing what diaeditor needs. This takes a few minutes, once.",
    )
    has_pip = (
        PYTHON.exists()
        and subprocess.run([PYTHON, "-m", "pip", "-V"], capture_output=True, check=False).returncode == 0
    )
    if not has_pip and not succeeds(sys.executable, "-m", "venv", ENVIRONMENT):
        say(
            "가상 환경을 만들 수 없습니다.",
            "The environment could not be made. On Debian or Ubuntu:\n  sudo apt-get install python3-venv",
        )
        return False
    if not succeeds(PYTHON, "-m", "pip", "install", "--quiet", "--editable", f"{ROOT}[{extra}]" if extra else ROOT):
        say(
            "설치하지 못했습니다. 네트워크를 확인하고 다시 시작하십시오.",
            "The installation failed. Check the network and start again.",
        )
        return False
    for each in {stamp, ENVIRONMENT / "installed-editor"}:
        each.write_text(state, encoding="ascii")
    return True


def run(*arguments: str, folder: Path | None = None) -> int:
    return subprocess.run([str(PYTHON), *arguments], cwd=folder, check=False).returncode


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        say("Python 3.11 이상이 필요합니다.", "diaeditor needs Python 3.11 or later.")
        return 2
    task = arguments[0] if arguments else ""
    if task == "windows-test":  # that Python brings its own packages
        return subprocess.call([sys.executable, ROOT / "installer" / "windows_tests.py", *arguments[1:]])
    if task == "windows-package":
        return subprocess.call([sys.executable, "-m", "installer.windows_setup", *arguments[1:]], cwd=ROOT)
    if sys.platform == "linux" and not provide_libraries(window=NO_WINDOW.isdisjoint(arguments)):
        return 2
    if not provide_environment(EXTRAS.get(task, "")):
        return 2
    if task == "test":
        return run(
            "-m", "pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal", *arguments[1:], folder=ROOT
        )
    if task in ("lowest", "package", "screenshot", "trial"):
        return run("-m", f"installer.{task}", *arguments[1:], folder=ROOT)
    if task == "benchmark":
        return run("-m", "tests.benchmarks.speed", *arguments[1:], folder=ROOT)
    if task == "lint":
        imports = "import sys; from importlinter.cli import lint_imports; sys.exit(lint_imports())"
        checks = (
            ("-m", "ruff", "check"),
            ("-m", "ruff", "format", "--check"),
            ("-m", "mypy", "--strict"),
            ("-c", imports),
        )
        return max(abs(run(*check, folder=ROOT)) for check in checks)
    return run("-m", "diaeditor", *arguments)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
