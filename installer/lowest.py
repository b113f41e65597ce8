"""Runs the tests on the lowest versions that pyproject.toml allows: python installer/start.py lowest [ARGS]"""

import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

from installer.start import ENVIRONMENT, ROOT


def at_its_lowest(requirement: str) -> str:
    """Each lower bound must name a release exactly."""
    return re.sub(r">=([\d.]+)(,<[\d.]+)?", r"==\1", requirement)


def main(arguments: list[str]) -> int:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    folder = Path(f"{ENVIRONMENT}-lowest")
    folder.mkdir(exist_ok=True)
    pins = folder / "constraints.txt"
    pins.write_text("\n".join(map(at_its_lowest, project["dependencies"])), encoding="utf-8")
    # pip takes its constraints from a list that is split at spaces, which an address does not have.
    variables = os.environ | {"DIAEDITOR_VENV": str(folder), "PIP_CONSTRAINT": pins.resolve().as_uri()}
    command = [sys.executable, str(ROOT / "installer" / "start.py"), "test", *arguments]
    return subprocess.run(command, env=variables, check=False).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
