"""The window, off screen at 1920 x 1080."""

import gc
import json
import statistics
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import psutil
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication

from diaeditor import load, save
from diaeditor._paths import SAMPLES
from diaeditor.engine.check.checker import Checker
from diaeditor.model.train_edits import replace_trains, shift
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.ui.window.main_window import MainWindow
from tests.benchmarks.railways import national, one_line
from tests.benchmarks.timing import CORPUS, median_ms, show, times_ms
from tests.benchmarks.window_probe import wait

LEFT = Qt.MouseButton.LeftButton


@contextmanager
def pauses(found, name):
    """The longest gap between the ticks of a 1 ms timer."""
    ticks, timer = [time.perf_counter()], QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start()
    yield
    timer.stop()
    found[name] = 1000 * max(np.diff([*ticks, time.perf_counter()]))


def settle(window):
    wait(lambda: window.live.capacity_is_current and window.canvas.picture.settled)


def mean_ms(action, rounds):
    return statistics.mean(times_ms(action, rounds))


def mouse(canvas, kind, point):
    event = QMouseEvent(kind, QPointF(point), QPointF(point), LEFT, LEFT, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(canvas.viewport(), event)


def curve_items_ms(canvas):
    """The baseline: one PlotCurveItem for each train, at the same size, range and pan."""
    plot, frame = pg.PlotWidget(background="w"), canvas.frame
    plot.resize(canvas.size())
    curves = [
        pg.PlotCurveItem(s.segments[:, ::2].ravel(), s.segments[:, 1::2].ravel(), pen="b", antialias=True)
        for s in canvas.diagram.shapes
    ]
    plot.disableAutoRange()
    for curve in curves:
        plot.addItem(curve)
    plot.setRange(xRange=(frame.time, frame.end_time), yRange=(frame.y, frame.end_y), padding=0)
    plot.show()
    QApplication.processEvents()

    def pan(_):
        plot.getViewBox().translateBy(x=8 / canvas.frame.per_second)
        QApplication.processEvents()

    result = mean_ms(pan, 10)
    plot.close()
    return result


def frames(window, train=None):
    """A drag of the train if there is one, a pan and a zoom, each beside one PlotCurveItem for each train."""
    canvas, found = window.canvas, {}
    places = {
        "drag frame": train and canvas.position_of(*canvas.diagram.shape(train.key).segments[15, :2]),
        "pan frame": QPoint(600, 10),
    }
    for name, place in ((name, place) for name, place in places.items() if place):

        def frame(n, place=place):
            mouse(canvas, QEvent.Type.MouseMove, place + QPoint(8 * (n + 1), 0))
            QApplication.processEvents()  # paints, and takes in whatever the engine has answered

        mouse(canvas, QEvent.Type.MouseButtonPress, place)
        found[name] = mean_ms(frame, 60)
        mouse(canvas, QEvent.Type.MouseButtonRelease, place)
        settle(window)
    found["zoom frame"] = mean_ms(lambda _: (canvas.zoom(0.95, 1), QApplication.processEvents()), 30)
    canvas.fit()
    settle(window)
    curves = curve_items_ms(canvas)
    gc.collect()  # or the baseline's items would be freed during a later measurement
    for name, ours in found.items():
        show(name, ours, curves, "a PlotCurveItem a train")


def edits_ms(window, train):
    """The median times from a step of a drag to its verdict, and to its capacity."""
    session, live, verdicts, capacities = window.session, window.live, [], []
    for n in range(15):
        began = time.perf_counter()
        session.preview(replace_trains(session.timetable, [shift(train, 45 * (n + 1))]))
        for taken, done in (
            (verdicts, lambda: live.verdict_is_current),
            (capacities, lambda: live.capacity_is_current),
        ):
            wait(done)
            taken.append((time.perf_counter() - began) * 1000)
    session.preview(None)
    settle(window)
    return statistics.median(verdicts), statistics.median(capacities)


def editing(window, document, title, folder):
    session, live, longest = window.session, window.live, {}
    save(document, path := folder / "speed.rdia")
    full = median_ms(lambda _: Checker(document).check(document.timetables[0]), 1)
    print(f"\n{title}, the whole day in view")
    session.history.setClean()
    with pauses(longest, "opening"):
        began = time.perf_counter()
        window.files.open(path)
        window.canvas.fit()  # a file opens on its busiest hours
        window.canvas.viewport().repaint()
        wait(lambda: window.canvas.picture.settled)
        pictured = time.perf_counter()
        settle(window)
    show(
        "open to the full picture",
        1000 * (pictured - began),
        median_ms(lambda _: json.loads(path.read_bytes()), 1),
        "json.loads",
    )
    moved = window.canvas.diagram.shapes[len(window.canvas.diagram.shapes) // 2].train
    with pauses(longest, "checking edits"):
        verdict, capacity = edits_ms(window, moved)
    show("edit to verdict", verdict, full, "a full check")
    show("edit to capacity", capacity, full, "a full check")
    window.show_capacity()
    window.navigator.toggle_map()
    wait(lambda: live.network_is_current)
    show("the same, with its panel and the map", edits_ms(window, moved)[1], capacity, "without them")
    window.navigator.toggle_map()
    window.navigator.go_back()
    settle(window)
    frames(window, moved)
    assert session.history.count() == 1, "the drag did not move a train"
    with pauses(longest, "saving"):
        window.files.save()
    family = [psutil.Process(), *psutil.Process().children(recursive=True)]
    show("memory, with the engine", sum(each.memory_info().rss for each in family) / 1e6, unit="MB")
    for name, pause in longest.items():
        show(f"longest pause, {name}", pause)


def real_file(window):
    if (path := CORPUS / "real" / "oud2" / "tsukine_large.oud2").exists():
        print(f"\n{path.name}")
        document = load(path)
        window.session.open(document, line=document.busiest_line(document.timetable_index()))
        window.canvas.fit()
        window.canvas.viewport().repaint()
        settle(window)
        frames(window)


def first_previews(window):
    print("\nFrom opening a generator to its first preview, the search process's start included")
    samples = {
        "net": "taebaek-net",
        "parallel": "donghae-parallel",
        "pattern": "line-9-pattern",
        "path": "seoul-suwon",
        "fill": "seoul-suwon",
    }
    for kind, name in samples.items():
        window.session.open(load(SAMPLES / f"{name}.rdia"))
        settle(window)
        show(
            f"{kind} on {name}",
            *times_ms(
                lambda _, kind=kind: (
                    window.plan(GeneratorKind(kind)),
                    wait(lambda: window.planner.proposal or not window.planner.busy),
                ),
                1,
            ),
        )
        assert window.planner.proposal, window.planner.text.toPlainText()
        window.planner.finish()


def in_the_window(folder):
    window = MainWindow()
    window.resize(1920, 1080)
    window.show()
    window.new()
    window.navigator.go_back()
    settle(window)
    editing(window, one_line(500), "500 trains on 60 stations", Path(folder))
    editing(window, national(10_000), "10,000 trains on 600 stations", Path(folder))
    real_file(window)
    first_previews(window)
    window.shut_down()
