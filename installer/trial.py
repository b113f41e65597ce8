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
from pathlib import Path

from installer.start import PROGRAMS, ROOT


def try_program(program: Path) -> None:
    """With nothing on the PATH. The jobs need the translations, the font, the tables and the solver."""
    bare = {key: value for key, value in os.environ.items() if not key.startswith("PYTHON")} | {"PATH": ""}
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(ROOT / "sample_lines" / "daejeon-busan.rdia", Path(folder, "a.rdia"))

        def output(arguments: str) -> str:
            return subprocess.check_output([program, *arguments.split()], cwd=folder, env=bare, encoding="utf-8")

        output("convert a.rdia a.xlsx")
        output("print a.xlsx a.pdf")
        delayed = json.loads(output("reschedule a.rdia c.rdia --delay 21@동대구=16 --json"))
        passed = {
            "check": "경합 0건" in output("check a.rdia --lang ko"),
            "capacity": json.loads(output("capacity a.rdia --json"))["sections"][0]["capacity_per_day"] > 0,
            "reschedule": delayed["max_delay_s"] >= 16 * 60,
            "print": b"NotoSansCJK" in Path(folder, "a.pdf").read_bytes(),
        }
    if failed := [name for name, good in passed.items() if not good]:
        sys.exit(f"{program} fails: {', '.join(failed)}")
    print(f"Passed: {', '.join(passed)}.")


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
