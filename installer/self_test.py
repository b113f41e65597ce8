"""Runs inside the bundle, as `diaeditor --self-test`, and tries what the commands do not reach."""

import importlib
import os
import sys
import tempfile
import time
from pathlib import Path

MODULE_LIST = "modules.txt"  # the recipe writes it
_CHECK_LIMIT_S = 120


def _window_checks() -> dict[str, bool]:
    from PySide6.QtGui import QIcon
    from PySide6.QtWidgets import QApplication

    from diaeditor._i18n import set_language
    from diaeditor._paths import RESOURCES, SAMPLES
    from diaeditor.printing.export import application
    from diaeditor.ui.window.main_window import MainWindow

    application()
    set_language("ko")
    window = MainWindow(None)
    window.show()
    window.files.open(SAMPLES / "daejeon-busan.rdia")
    deadline = time.monotonic() + _CHECK_LIMIT_S
    while not window.live.verdict_is_current and time.monotonic() < deadline:
        QApplication.processEvents()
        time.sleep(0.02)
    passed = {
        "live check": window.live.verdict_is_current,
        "drawing": not window.grab().isNull(),
        "icons": not QIcon(str(RESOURCES / "icons" / "app.svg")).pixmap(16).isNull(),
        "Qt's Korean": QApplication.translate("QPlatformTheme", "Cancel") != "Cancel",
    }
    window.shut_down()
    return passed


def main() -> int:
    for module in Path(__file__).with_name(MODULE_LIST).read_text(encoding="utf-8").split():
        importlib.import_module(module)
    faults: list[BaseException] = []
    sys.excepthook = lambda kind, error, trace: faults.append(error)  # Qt passes on no fault of a slot
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        os.environ["DIAEDITOR_HOME"] = home
        try:
            passed = _window_checks()
        finally:
            sys.excepthook = sys.__excepthook__
    failed = [*(name for name, good in passed.items() if not good), *map(ascii, faults)]
    print(f"Failed: {', '.join(failed)}." if failed else "The window works.")
    return 1 if failed else 0
