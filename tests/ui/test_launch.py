"""What the launch leaves unloaded, and the canvas's range, which takes the place of pyqtgraph's."""

import subprocess
import sys

import numpy as np
import pytest
from PySide6.QtWidgets import QApplication, QPushButton

from diaeditor.drawing.bulk import path_through
from diaeditor.ui.background.reading import READERS
from diaeditor.ui.canvas.view_range import AxisLimits, ViewRange
from diaeditor.ui.window.loading import WITHOUT_QT
from diaeditor.ui.window.main_window import MainWindow

LAUNCH = """
import sys
from PySide6.QtWidgets import QApplication
from diaeditor.cli import main

def list_modules(*_):
    window = next(each for each in QApplication.topLevelWidgets() if type(each).__name__ == "MainWindow")
    window.grab()
    print(*sys.modules)
    while not window.is_ready:
        QApplication.processEvents()
    print(*sys.modules, flush=True)
    window.shut_down()
    return 0

QApplication.exec = list_modules
main([])
"""
NOT_AT_LAUNCH = {
    *("ortools", "pandas", "yaml", "pyqtgraph", "numpy.ma", "numpy.random", "PySide6.QtPrintSupport", "_hashlib"),
    *READERS[1:],
    "diaeditor.printing.sheet",
    "diaeditor.ui.dialogs.manual.pages",
    "diaeditor.planning.generate.catalogue",
    "diaeditor.planning.generate.filling",
    "diaeditor.planning.reschedule.search",
}


def printed_by(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, check=True, timeout=120).stdout.decode()


def test_heavy_modules_wait_until_they_are_needed():
    at_first, when_ready = (set(line.split()) for line in printed_by(LAUNCH).splitlines())
    assert "diaeditor.ui.window.menus" in at_first
    assert at_first & {"numpy", "diaeditor.model.document", "diaeditor.ui.session"} == set()
    assert "diaeditor.ui.window.workbench" in when_ready
    assert when_ready & NOT_AT_LAUNCH == set()


def test_what_loads_on_a_thread_imports_no_qt():
    assert "PySide6" not in printed_by(f"import sys, {', '.join(WITHOUT_QT)}; print(*sys.modules)").split()


@pytest.fixture
def window(qtbot):
    window = MainWindow()
    window.show()
    yield window
    window.shut_down()
    window.hide()
    window.deleteLater()


def test_a_command_in_the_first_moment_is_obeyed(window):
    actions = window.menus.actions
    assert not window.is_ready and actions["open"].isEnabled() and not actions["save"].isEnabled()
    actions["new"].trigger()
    assert window.workbench.editing and actions["save"].isEnabled()


def test_the_start_page_neither_moves_nor_loses_the_keys_when_the_workbench_comes(qtbot, window):
    entry = window.start_page.findChild(QPushButton)
    entry.setFocus()
    place = window.start_page.geometry()
    assert not window.is_ready
    qtbot.waitUntil(lambda: window.is_ready, timeout=30_000)
    QApplication.processEvents()
    assert window.start_page.geometry() == place and window.focusWidget() is entry


def test_a_window_that_is_closed_at_once_builds_nothing(qtbot, window):
    assert window.close()
    qtbot.wait(50)
    assert not window.is_ready


@pytest.mark.parametrize(
    ("wanted", "shown"),
    [
        ((20, 40), (20, 40)),
        ((-10, 10), (0, 20)),
        ((90, 110), (80, 100)),
        ((49, 51), (45, 55)),
        ((10, 90), (25, 75)),
        ((60, 60), (55, 65)),
    ],
)
def test_a_range_stays_within_its_limits(wanted, shown):
    view = ViewRange(AxisLimits(low=0, high=100, least_span=10, most_span=50))
    view.show(wanted)
    assert view.times == shown


def test_a_zoom_keeps_its_spot_in_place_even_at_the_limit():
    view = ViewRange(AxisLimits(low=0, high=100, least_span=10, most_span=50))
    view.show((20, 60))
    view.scale(0.01, 1, about=(28, 0))
    assert view.times == (26, 36)


def test_a_path_goes_through_its_points():
    path = path_through(np.array([[1.0, 9, 2], [3, 9, 4], [5, 9, 6]])[:, ::2])
    assert [(path.elementAt(n).x, path.elementAt(n).y) for n in range(path.elementCount())] == [(1, 2), (3, 4), (5, 6)]
