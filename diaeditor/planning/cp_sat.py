"""The one place that imports OR-Tools, since on Windows its C++ runtime has to be loaded first."""

import ctypes
import sys
from importlib.util import find_spec
from pathlib import Path

__all__ = ["cp_model"]


def _load_cpp_runtime() -> None:
    """OR-Tools needs Microsoft's msvcp140.dll, which its wheel lacks and only an administrator can install.

    Qt for Python ships a copy, in shiboken6. Once that is in the process, Windows gives it to every library that asks
    for the name. So the commands use the same runtime as the window, and load no Qt.
    """
    shiboken = find_spec("shiboken6")
    if shiboken and shiboken.origin and (runtime := Path(shiboken.origin).with_name("msvcp140.dll")).is_file():
        ctypes.CDLL(str(runtime))


if sys.platform == "win32":
    _load_cpp_runtime()

from ortools.sat.python import cp_model  # noqa: E402
