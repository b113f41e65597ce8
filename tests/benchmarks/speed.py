"""Prints each speed figure beside its baseline from the same run: python installer/start.py benchmark [TRAINS ...]"""

import json
import os
import statistics
import sys
import tempfile
import time
import tracemalloc
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from diaeditor.formats.exchange.railtoolkit import read_path, read_train
from diaeditor.formats.rdia_running import stock_library
from diaeditor.running.motion import whole_run
from tests.running.plain_loop import running_time_s

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication

from diaeditor import InputError, load
from diaeditor._paths import SAMPLES
from diaeditor.drawing.export import render
from diaeditor.drawing.page import PageSetup
from diaeditor.engine.checker import Checker
from diaeditor.formats.opening import open_document
from diaeditor.model.classes import TrainClass
from diaeditor.model.clock import DAY
from diaeditor.model.document import Document
from diaeditor.model.network import Line, LineStation, Section, Station, Track
from diaeditor.model.print_settings import PrintSettings
from diaeditor.model.route import Network
from diaeditor.model.timetable import Timetable
from diaeditor.model.train_edits import replace_trains, shift
from diaeditor.planning.request import Request
from diaeditor.planning.standard import Standard
from diaeditor.report.plans import proposals
from diaeditor.ui.window import MainWindow

STATIONS = 60
LEFT = Qt.MouseButton.LeftButton


def railway(trains, stock=None):
    """Evenly spaced trains over 177 km of automatic block, both ways, stopping at every sixth station."""
    names = [f"역{n}" for n in range(STATIONS)]
    tracks = tuple(Track(str(n), side) for n, side in enumerate(["down", "down", "up", "up"]))
    line = Line(
        "본선", tuple(LineStation(name, 3.0 * n) for n, name in enumerate(names)), Section(2, "automatic", 3, 500)
    )
    classes = tuple(TrainClass(name, rank, 200, 120, 30, stops=tuple(names[::6])) for rank, name in enumerate("ABC", 1))
    classes = tuple(replace(each, stock=stock) for each in classes)
    document = Document("speed", tuple(Station(name, tracks=tracks) for name in names), (line,), classes)
    network = Network(document)
    standards = [Standard(document, network, each.name) for each in classes]
    ways = [network.path(0, STATIONS - 1), network.path(STATIONS - 1, 0)]
    made = (standards[n % 3].train(ways[n % 2], n * DAY // trains, str(n + 1)) for n in range(trains))
    return replace(document, timetables=(Timetable("day", tuple(made)),))


def times_ms(action, rounds):
    taken = []
    for n in range(rounds):
        start = time.perf_counter()
        action(n)
        taken.append((time.perf_counter() - start) * 1000)
    return taken


def mean_ms(action, rounds):
    return statistics.mean(times_ms(action, rounds))


def wait(done):
    """Returns the longest that the window's thread was held, in milliseconds."""
    longest = 0
    while not done():
        longest = max(longest, *times_ms(lambda _: QApplication.processEvents(), 1))
        time.sleep(0.0005)
    return longest


def mouse(canvas, kind, point):
    event = QMouseEvent(kind, QPointF(point), QPointF(point), LEFT, LEFT, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(canvas.viewport(), event)


def curve_items_ms(canvas):
    """The baseline: one PlotCurveItem for each train, at the same size, range and pan."""
    plot = pg.PlotWidget(background="w")
    plot.resize(canvas.size())
    curves = [
        pg.PlotCurveItem(s.segments[:, ::2].ravel(), s.segments[:, 1::2].ravel(), pen="b", antialias=True)
        for s in canvas.diagram.shapes
    ]
    plot.disableAutoRange()
    for curve in curves:
        plot.addItem(curve)
    plot.setRange(xRange=canvas.box.viewRange()[0], yRange=canvas.box.viewRange()[1], padding=0)
    plot.show()
    QApplication.processEvents()

    def pan(_):
        plot.getViewBox().translateBy(x=8 / canvas.frame.per_second)
        QApplication.processEvents()

    result = mean_ms(pan, 10)
    plot.close()
    return result


def first_path(document, request):
    """At 2,000 trains there is none, and the time is that of finding this out."""
    with suppress(InputError):
        next(proposals("path", document, 0, request))


def first_previews(window):
    print("\nFrom opening a generator to its first preview, the search process's start included")
    for kind, name in (
        ("net", "yeongju-cheoram"),
        ("parallel", "line-9-pattern"),
        ("pattern", "line-9-pattern"),
        ("path", "seoul-suwon"),
        ("fill", "seoul-suwon"),
    ):
        document = load(SAMPLES / f"{name}.rdia")
        window.session.open(document if kind in ("path", "fill") else replace(document, timetables=(Timetable(""),)))
        wait(lambda: window.live.capacity_is_current)
        start = time.perf_counter()
        window.plan(kind)
        wait(lambda: window.planner.proposal or not window.planner.busy)
        assert window.planner.proposal, window.planner.text.toPlainText()
        print(f"  {f'{kind} on {name}':31}{(time.perf_counter() - start) * 1000:7.1f} ms")
        window.planner.finish()


def measure(window, trains):
    document, session, canvas, live = railway(trains), window.session, window.canvas, window.live
    timetable, checker = document.timetables[0], Checker(document)
    full = statistics.median(times_ms(lambda _: Checker(document).check(timetable), 3))
    checker.check(timetable)
    moved = timetable.trains[trains // 2]
    edits = [replace_trains(timetable, [shift(moved, 45 * (n + 1))]) for n in range(30)]
    recheck = mean_ms(lambda n: checker.check(edits[n]), 30)

    ways = Network(document).path(0, STATIONS - 1)
    request = Request(ways, (("A", 1),), "down", (14 * 3600, DAY))
    path = statistics.median(times_ms(lambda _: first_path(document, request), 3))

    def settle():
        canvas.viewport().repaint()
        return wait(lambda: live.capacity_is_current and canvas.picture.settled)

    session.open(document)
    QApplication.processEvents()
    settle()
    verdicts, capacities = [], []
    for edit in edits[:15]:
        start = time.perf_counter()
        session.preview(edit)
        for taken, done in (
            (verdicts, lambda: live.verdict_is_current),
            (capacities, lambda: live.capacity_is_current),
        ):
            wait(done)
            taken.append((time.perf_counter() - start) * 1000)
    session.preview(None)
    settle()

    def frame(start, n):
        mouse(canvas, QEvent.Type.MouseMove, start + QPoint(8 * (n + 1), 0))
        QApplication.processEvents()  # paints, and takes in whatever the engine has answered

    frames = []
    for start in (canvas.position_of(*canvas.diagram.shape(moved.key).segments[30, :2]), QPoint(600, 10)):
        mouse(canvas, QEvent.Type.MouseButtonPress, start)
        frames.append(mean_ms(lambda n, start=start: frame(start, n), 60))
        mouse(canvas, QEvent.Type.MouseButtonRelease, start)
        pause = settle()
    assert session.history.count() == 1, "the drag did not move a train"
    canvas.fit()
    settle()
    curves = curve_items_ms(canvas)

    print(f"\n{trains} trains x {STATIONS} stations, whole day in view, canvas {canvas.width()} x {canvas.height()}")
    for name, ours, baseline, against in (
        ("drag frame", frames[0], curves, "one PlotCurveItem a train"),
        ("pan frame", frames[1], curves, "one PlotCurveItem a train"),
        ("recheck of one train", recheck, full, "full check"),
        ("edit to verdict in the window", statistics.median(verdicts), full, "full check"),
    ):
        print(f"  {name:31}{ours:7.1f} ms  {baseline / ours:5.1f} x faster than {against} ({baseline:.0f} ms)")
    print(f"  {'one path':31}{path:7.1f} ms  {path / full:5.1f} x a full check")
    print(f"  {'edit to capacity in the window':31}{statistics.median(capacities):7.1f} ms")
    print(f"  {'longest pause while redrawing':31}{pause:7.1f} ms")


def printing():
    document, base = railway(500), None
    print("\nPDF of 500 trains, A3")
    for grid, hours in (("2min", 6), ("2min", 24), ("1min", 24)):
        setup = PageSetup(PrintSettings(grid), hours=(6 * 3600, (6 + hours) * 3600))
        start = time.perf_counter()
        pages = render(document, 0, setup, Path("a.pdf"))[1]
        seconds = time.perf_counter() - start
        tracemalloc.start()
        size = len(render(document, 0, setup, Path("a.pdf"))[0])
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        base = base or seconds / pages
        print(f"  {grid}, {hours:2} h: {pages:2} sheets, {seconds:.2f} s, {seconds / pages / base:.2f} x a sheet")
        print(f"    {size / 1e6:.1f} MB written, {peak / 1e6:.1f} MB of Python memory at most")


def opening(window):
    path = Path(os.environ.get("DIAEDITOR_CORPUS", ""), "real", "pyetgr", "jinghu_xuhu_20190105.json")
    if path.exists():
        parse = mean_ms(lambda _: json.loads(path.read_bytes()), 5)
        start = time.perf_counter()
        window.session.open(open_document(path))
        window.canvas.viewport().repaint()
        wait(lambda: window.canvas.picture.settled)
        taken = (time.perf_counter() - start) * 1000
        print(f"\n{path.name} to the first full picture: {taken:.0f} ms, {taken / parse:.0f} x json.loads")


def running():
    folder = Path(os.environ.get("DIAEDITOR_CORPUS", ""), "running")
    if not folder.exists():
        return
    print("\nRunning time over 101.8 km, against a plain loop with 1 m steps")
    path = read_path((folder / "paths" / "realworld.yaml").read_bytes())
    for name in ("freight", "local", "longdistance"):
        stock, columns = (
            read_train((folder / "trains" / f"{name}.yaml").read_bytes()),
            [each.tolist() for each in path[:3]],
        )
        ours = min(times_ms(lambda _, stock=stock: whole_run(stock, path), 5))
        plain = min(times_ms(lambda _, stock=stock, columns=columns: running_time_s(stock, *columns), 3))
        apart = whole_run(stock, path).time[-1] - running_time_s(stock, *columns)
        print(f"  {name:31}{ours:7.1f} ms  {plain / ours:5.1f} x faster, {apart:+.2f} s apart")
    taken = []
    for document in (railway(500), railway(500, stock_library()[3])):
        timetable, checker = document.timetables[0], Checker(document)
        checker.check(timetable)
        edits = [replace_trains(timetable, [shift(timetable.trains[250], 45 * (n + 1))]) for n in range(30)]
        taken.append(statistics.median(times_ms(lambda n, c=checker, e=edits: c.check(e[n]), 30)))
    print(f"  {'recheck with speed curves':31}{taken[1]:7.1f} ms  {taken[1] / taken[0]:5.2f} x one without")


def main():
    with tempfile.TemporaryDirectory() as os.environ["DIAEDITOR_HOME"]:
        application = QApplication([])
        window = MainWindow()
        window.resize(1920, 1080)
        window.show()
        for trains in map(int, sys.argv[1:] or (500, 2000)):
            measure(window, trains)
        first_previews(window)
        printing()
        opening(window)
        running()
        window.shut_down()
        application.quit()


if __name__ == "__main__":
    main()
