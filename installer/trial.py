"""Installs the wheel in a clean environment, away from the checkout, and runs the main jobs with it.

python installer/start.py trial          a wheel built from this folder
python installer/start.py trial SOURCE   whatever else pip takes, such as a git+file:// address
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from installer.start import PROGRAMS, ROOT

# Each must end well. Together they reach every library that a command uses.
_OTHER_COMMANDS = (
    "timetable daejeon-busan.rdia times.pdf",
    "timetable daejeon-busan.rdia times.xlsx",
    "print daejeon-busan.rdia a.svg --hours 07:00-09:00",
    "print daejeon-busan.rdia a.png --hours 07:00-09:00",
    "generate net taebaek-net.rdia net.rdia --class 무궁화 --hours 08:00-12:00 --replace --time-limit 5",
    "runtime seoul-siheung-blocks.rdia --class 직통",
    "blocks seoul-siheung-blocks.rdia",
    "elasticity taebaek-net.rdia --set days=2",
)


@contextmanager
def _running(program: Path) -> Iterator[tuple[Path, Callable[[str], str]]]:
    """A folder of samples, and a function that runs the program there with nothing on the PATH."""
    with tempfile.TemporaryDirectory(suffix=" 시험") as folder:
        shutil.copytree(ROOT / "sample_lines", folder, dirs_exist_ok=True)
        bare = {key: value for key, value in os.environ.items() if not key.startswith("PYTHON")}
        bare |= {"PATH": "", "DIAEDITOR_HOME": folder}

        def output(arguments: str) -> str:
            command = [str(program), *arguments.split()]
            return subprocess.check_output(command, cwd=folder, env=bare, encoding="utf-8", timeout=300)

        yield Path(folder), output


def try_program(program: Path) -> None:
    """The main jobs, which need the translations, the font, the tables and the solver."""
    with _running(program) as (folder, output):
        shutil.copy(folder / "daejeon-busan.rdia", folder / "a.rdia")
        output("convert a.rdia a.xlsx")
        output("print a.xlsx a.pdf")
        delayed = json.loads(output("reschedule a.rdia c.rdia --delay 21@동대구=16 --json"))
        passed = {
            "check": "경합 0건" in output("check a.rdia --lang ko"),
            "capacity": json.loads(output("capacity a.rdia --json"))["sections"][0]["capacity_per_day"] > 0,
            "reschedule": delayed["max_delay_s"] >= 16 * 60,
            "print": b"NotoSansCJK" in (folder / "a.pdf").read_bytes(),
        }
    if failed := [name for name, good in passed.items() if not good]:
        sys.exit(f"{program} fails: {', '.join(failed)}")
    print(f"Passed: {', '.join(passed)}.")


def try_bundle(program: Path) -> None:
    """A bundle is trimmed, so it also has to show that nothing else is missing."""
    try_program(program)
    with _running(program) as (_, output):
        for arguments in _OTHER_COMMANDS:
            output(arguments)
        print("Passed: the other commands.", output("--self-test").strip())


def main(sources: list[str]) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if not sources:
            subprocess.check_call([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder], cwd=ROOT)
            sources = [str(next(folder.glob("*.whl")))]
        subprocess.check_call([sys.executable, "-m", "venv", folder / "env"])
        programs = folder / "env" / PROGRAMS
        subprocess.check_call(
            [programs / "python", "-m", "pip", "install", "--quiet", "--no-compile", *sources], cwd=folder
        )
        try_program(programs / "diaeditor")


if __name__ == "__main__":
    main(sys.argv[1:])
