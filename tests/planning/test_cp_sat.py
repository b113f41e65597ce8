"""The solver loads on a Windows that has no Visual C++ runtime of its own."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

import diaeditor

PACKAGE = Path(diaeditor.__file__).parent


def test_only_the_module_that_loads_the_runtime_imports_the_solver():
    importing = re.compile(r"^\s*(from|import) ortools", re.MULTILINE)
    importers = [each.name for each in PACKAGE.rglob("*.py") if importing.search(each.read_text(encoding="utf-8"))]
    assert importers == ["cp_sat.py"]


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows lacks the runtime")
def test_the_solver_takes_the_shipped_runtime_and_loads_no_qt():
    script = """
import _winapi, ctypes, sys
import diaeditor.planning.cp_sat
print(ascii(_winapi.GetModuleFileName(ctypes.CDLL("msvcp140.dll")._handle)), "PySide6" in sys.modules)
"""
    said = subprocess.check_output([sys.executable, "-c", script], cwd=PACKAGE.parent, encoding="ascii")
    assert "shiboken6" in said
    assert said.split()[-1] == "False"
