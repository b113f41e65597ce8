"""The details that help to find a fault. They are in English, for the developers, and hold nothing of the user's."""

import logging
import platform
import sys
import traceback
from contextlib import suppress

from PySide6.QtCore import QLocale, QSysInfo, qVersion
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from diaeditor import __version__
from diaeditor._i18n import language, tr
from diaeditor.ui.widgets.controls import ask

_LIBRARIES = ("pyqtgraph", "numpy", "pandas", "ortools", "python_calamine", "xlsxwriter")
_MOST_LOCATIONS = 12


class _LastError(logging.Handler):
    """Keeps where it happened. Its text may quote a timetable, and the paths of its code the user's name."""

    def __init__(self) -> None:
        super().__init__(logging.ERROR)
        self.lines: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        kind, _, trace = record.exc_info or (None, None, None)
        if kind:
            locations = [
                f"  {frame.f_globals.get('__name__')}:{line} in {frame.f_code.co_name}"
                for frame, line in traceback.walk_tb(trace)
            ]
            self.lines = [f"Last error: {kind.__name__}", *locations[-_MOST_LOCATIONS:]]


_last_error = _LastError()


def keep_last_error() -> None:
    logging.getLogger("diaeditor").addHandler(_last_error)


def _version_of(library: str) -> str:
    from importlib import metadata  # slow to load, and seldom wanted

    with suppress(metadata.PackageNotFoundError):
        return metadata.version(library)
    return str(getattr(sys.modules.get(library), "__version__", "?"))  # a bundle may hold no metadata


def details(window: QWidget) -> str:
    screen, size = window.screen(), window.screen().size()
    # Qt names the system: on Windows `platform` would start a console to ask.
    system = f"{QSysInfo.prettyProductName()}, {QSysInfo.kernelVersion()}, {QSysInfo.currentCpuArchitecture()}"
    lines = [
        f"diaeditor {__version__}" + (" (bundle)" if getattr(sys, "frozen", False) else ""),
        f"Python {platform.python_version()}, Qt {qVersion()} ({QGuiApplication.platformName()})",
        ", ".join(f"{name} {_version_of(name)}" for name in _LIBRARIES),
        f"System: {system}",
        f"Language: {language()} (system: {QLocale.system().name()})",
        f"Screen: {size.width()} x {size.height()} at {screen.devicePixelRatio():.0%}",
        *(_last_error.lines or ["Last error: none since the start"]),
    ]
    return "\n".join(lines)


def copy_details(window: QWidget) -> None:
    """They are shown too, so that users see what they are about to send."""
    text = details(window)
    QGuiApplication.clipboard().setText(text)
    ask(window, tr("This has been copied. It holds no timetable data and no file names.") + f"\n\n{text}", icon=None)
