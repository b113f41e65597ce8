"""What the launch leaves unloaded, and the canvas's range, which takes the place of pyqtgraph's."""

import subprocess
import sys

import numpy as np
import pytest

from diaeditor.drawing.bulk import path_through
from diaeditor.ui.canvas.view_range import AxisLimits, ViewRange

LAUNCH = """
import sys
from PySide6.QtWidgets import QApplication
from diaeditor.cli import main

def list_modules(*_):
    for window in QApplication.topLevelWidgets():
        if type(window).__name__ == "MainWindow":
            window.repaint()
            print(*sys.modules, flush=True)
            window.shut_down()
    return 0

QApplication.exec = list_modules
main([])
"""
NOT_AT_LAUNCH = {
    *("ortools", "pandas", "yaml", "pyqtgraph", "numpy.ma", "numpy.random", "PySide6.QtPrintSupport"),
    "diaeditor.printing.sheet",
    "diaeditor.planning.generate.catalogue",
    "diaeditor.planning.generate.filling",
    "diaeditor.planning.reschedule.search",
}


def test_heavy_modules_wait_until_they_are_needed():
    listed = subprocess.run([sys.executable, "-c", LAUNCH], capture_output=True, check=True, timeout=120).stdout
    loaded = set(listed.decode("utf-8").split())
    assert "diaeditor.ui.window.main_window" in loaded
    assert loaded & NOT_AT_LAUNCH == set()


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
