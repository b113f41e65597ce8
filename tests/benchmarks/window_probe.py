"""Starts the editor of the working folder as a user does, works its window, and prints one figure.

`release.py` runs this one file on release 1 and on today's code, so it may use only what both have. Imports are made
late, since release 1's workers load this file again.
"""

import os
import statistics
import sys
import time
from pathlib import Path

CHOOSING_S = 1.5  # that the user spends in the Open dialog
_PATIENCE_S = 180
_LAUNCHED_AT = "LAUNCHED_AT"  # in the environment: the clock just before this process was started


def wait(done):
    from PySide6.QtCore import QEventLoop, QTimer

    loop, timer = QEventLoop(), QTimer(interval=1)
    timer.timeout.connect(lambda: done() and loop.quit())
    timer.start()
    loop.exec()


def rest(seconds):
    until = time.monotonic() + seconds
    wait(lambda: time.monotonic() > until)


def accepting_imports():
    """A timer that presses Open in the import dialog as soon as that shows."""
    from PySide6.QtCore import QTimer
    from PySide6.QtWidgets import QApplication

    def press():
        if hasattr(dialog := QApplication.activeModalWidget(), "take"):
            dialog.take()

    timer = QTimer(interval=5)
    timer.timeout.connect(press)
    timer.start()
    return timer


def is_pictured(window):
    return bool(window.session.timetable.trains) and window.canvas.picture.settled


def noting_the_sketch(window, shown_at):
    """A timer that notes when the stated times are on the screen. Release 1 shows none."""
    from PySide6.QtCore import QTimer

    def look():
        for cover in window.centralWidget().children():
            if type(cover).__name__ == "SketchCover" and cover.isVisible():
                cover.repaint()
                shown_at.append(time.perf_counter())
                timer.stop()

    timer = QTimer(interval=1)
    timer.timeout.connect(look)
    timer.start()
    return timer


def open_through_dialog(window, path):
    """The seconds from choosing the file to the first picture of all trains, and to the diagram that can be edited."""
    chosen_at, shown_at = [], []

    def choose(*_):
        rest(CHOOSING_S)
        chosen_at.append(time.perf_counter())
        return [Path(path)], ""

    sys.modules[type(window.files).__module__].ask_paths = choose
    timers = accepting_imports(), noting_the_sketch(window, shown_at)
    window.files.choose_and_open()
    for timer in timers:
        timer.stop()
    wait(lambda: is_pictured(window))
    window.canvas.viewport().repaint()
    shown_at.append(time.perf_counter())
    return shown_at[0] - chosen_at[0], shown_at[-1] - chosen_at[0]


def launch_s(window):
    """Until the window has been painted and takes events."""
    wait(lambda: window.windowHandle().isExposed())
    window.repaint()
    rest(0)
    return time.time() - float(os.environ[_LAUNCHED_AT])


def picture_s(window, path):
    return open_through_dialog(window, path)[0]


def editable_s(window, path):
    return open_through_dialog(window, path)[1]


def _open_and_settle(window, path):
    window.files.open(Path(path))
    window.canvas.fit()  # the whole day, as release 1 opens
    wait(lambda: window.live.capacity_is_current and is_pictured(window))


def memory_mb(window, path):
    import psutil

    _open_and_settle(window, path)
    rest(1)
    family = [psutil.Process(), *psutil.Process().children(recursive=True)]
    return sum(each.memory_info().rss for each in family) / 1e6


def edit_s(window, path, edits):
    """The median time from a step of a drag to its verdict."""
    from diaeditor.model.train_edits import replace_trains, shift

    _open_and_settle(window, path)
    session, live, taken = window.session, window.live, []
    shapes = window.canvas.diagram.shapes
    train = shapes[len(shapes) // 2].train
    for n in range(int(edits)):
        began = time.perf_counter()
        session.preview(replace_trains(session.timetable, [shift(train, 45 * (n + 1))]))
        wait(lambda: live.verdict_is_current)
        taken.append(time.perf_counter() - began)
        wait(lambda: live.capacity_is_current)
    return statistics.median(taken)


def main(measure, *arguments):
    import faulthandler

    from PySide6.QtWidgets import QApplication

    def in_place_of_the_event_loop(*_):
        window = next(each for each in QApplication.topLevelWidgets() if type(each).__name__ == "MainWindow")
        if measure != "launch_s":
            window.resize(1920, 1080)
            rest(0)
        print(globals()[measure](window, *arguments), flush=True)
        window.shut_down()
        os._exit(0)

    faulthandler.dump_traceback_later(_PATIENCE_S, exit=True)
    QApplication.exec = in_place_of_the_event_loop
    from diaeditor import cli

    assert Path(cli.__file__).resolve().is_relative_to(Path.cwd().resolve()), "another copy of diaeditor was loaded"
    cli.main([])


if __name__ == "__main__":
    main(*sys.argv[1:])
