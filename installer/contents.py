"""What the bundle leaves out. PyInstaller takes all that a library might use, and diaeditor uses far less.

OR-Tools' other solvers, pandas' compiled parts and Qt's OpenGL modules have to stay, though nothing calls them:
ortools.dll, cp_model and pyqtgraph do not load without them.
"""

import re
from pathlib import PurePath

UNUSED_MODULES = [
    # Tools for developers
    *("pytest", "hypothesis", "openpyxl", "mypy", "setuptools", "psutil", "pygments"),
    *("doctest", "pdb", "pydoc_data", "unittest", "numpy.distutils", "numpy.f2py", "numpy.testing"),
    # No network and no database. hashlib falls back on Python's own hashes.
    *("ssl", "_ssl", "_hashlib", "asyncio", "xmlrpc", "sqlite3", "PySide6.QtNetwork"),
    # Other user interfaces
    *("tkinter", "readline", "PySide6.QtTest"),
    *("pyqtgraph.console", "pyqtgraph.dockarea", "pyqtgraph.examples", "pyqtgraph.flowchart", "pyqtgraph.opengl"),
    *("pandas.io.clipboard", "pandas.io.formats.style", "pandas.plotting._matplotlib"),
]

_UNUSED_FILES = (
    r"/opengl32sw\.dll$",  # all drawing is by Qt's raster engine
    r"/(lib)?Qt6(Network|Test|Pdf|Qml\w*|Quick|VirtualKeyboard)\.",
    r"^/PySide6/.*translations/(?!qtbase_ko\.)",
    r"/plugins/(generic|tls|networkinformation)/",
    r"/plugins/imageformats/(?!(lib)?q(svg|ico)\.)",  # PNG is built into Qt
    r"/plugins/platforms/(qdirect2d|qminimal)\.dll$",
    r"^/pyqtgraph/(colors/maps|icons/peegee)/",
    r"^/pandas/io/formats/templates/",
    r"/(libqgtk3|libgtk-3|libgdk-3)",  # a bundled GTK would load the desktop's modules, built for another version
    r"/(bcryptprimitives|ucrtbase|api-ms-win-[\w-]+)\.dll$",  # parts of Windows
)


def is_used(name_in_bundle: str) -> bool:
    path = "/" + PurePath(name_in_bundle).as_posix()
    return not any(re.search(unused, path, re.IGNORECASE) for unused in _UNUSED_FILES)
