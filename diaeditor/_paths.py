"""Where the bundled data lies (inside the package once installed, beside it in a checkout), and the user's own."""

import os
import sys
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_DATA = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

RESOURCES = _DATA / "resources"
SAMPLES = _DATA / "sample_lines"
SAMPLE_WORKBOOK, SAMPLE_FREIGHT_TABLE = SAMPLES / "chungbuk-passenger.xlsx", SAMPLES / "chungbuk-freight.csv"
MANUAL = _DATA / "docs"


def user_folder() -> Path:
    """Where the system keeps a program's data. It is found without Qt, which the command line does not load."""
    if moved := os.environ.get("DIAEDITOR_HOME"):
        return Path(moved)
    if sys.platform == "win32":
        data = os.environ.get("LOCALAPPDATA") or Path.home() / "AppData" / "Local"
    elif sys.platform == "darwin":
        data = Path.home() / "Library" / "Application Support"
    else:
        data = os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share"
    return Path(data) / "diaeditor"
