"""Every action of the window at 10,000 trains, and the longest that each holds the window."""

import gc
import threading
import time
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QDialog, QProgressDialog

from diaeditor import save
from diaeditor.model.train_edits import replace_trains, shift
from diaeditor.ui.dialogs.palette import Palette
from diaeditor.ui.panels.table_names import Tab
from diaeditor.ui.window.main_window import MainWindow
from tests.benchmarks.railways import national
from tests.benchmarks.timing import show
from tests.benchmarks.window_probe import rest, wait

TARGET_MS = 50
_LISTED = 15  # of the longest, and all that are over the target
_DIALOG_S = 0.4  # that a dialog stays open
_PATIENCE_S = 20
# These leave the window, or the document, or would only ask for a file.
_LEFT_OUT = {"new", "open", "import", "quit", "save_as", "report"}
_ON_TWO_TRAINS = ("link", "connect", "join")
_ON_THE_SELECTION = ("copy", "paste", "cut", "delete", "lock", "retime", "unlink")
_ASKING_ABOUT_THE_SELECTION = ("properties", "repeat", "mirror", "make_pattern", "lay_like")


class Stopwatch:
    """The longest gap between the ticks of a 1 ms timer, by the window thread's own processor time.

    Other programs do not lengthen that. The garbage collector stops every thread, so its passes on others count too.
    """

    def __init__(self):
        self.longest_s = self._collecting_s = self._collecting_since = 0.0
        self._last = self._now()
        self._timer = QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self.tick)
        self._timer.start()
        gc.callbacks.append(self._note_collection)

    def _now(self):
        return time.thread_time() + self._collecting_s

    def _note_collection(self, phase, _):
        if threading.current_thread() is threading.main_thread():
            return
        if phase == "start":
            self._collecting_since = time.thread_time()
        else:
            self._collecting_s += time.thread_time() - self._collecting_since

    def tick(self):
        before, self._last = self._last, self._now()
        self.longest_s = max(self.longest_s, self._last - before)

    def restart(self):
        self._last, self.longest_s = self._now(), 0.0

    def stop(self):
        self._timer.stop()
        gc.callbacks.remove(self._note_collection)


class Tour:
    """Works the window. An action lasts until the picture, the verdict and the capacity have followed it."""

    def __init__(self, window, path):
        self.window, self.session, self.path = window, window.session, path
        self.longest_ms, self.stopwatch = {}, Stopwatch()
        self._dialog_since = None
        self._cancelling = QTimer(interval=50)
        self._cancelling.timeout.connect(self._cancel_dialog)
        self._cancelling.start()

    def _cancel_dialog(self):
        shown = (each for each in QApplication.topLevelWidgets() if isinstance(each, QDialog) and each.isVisible())
        dialog = QApplication.activeModalWidget() or next(shown, None)
        if dialog is None or isinstance(dialog, QProgressDialog):
            self._dialog_since = None
        elif self._dialog_since is None:
            self._dialog_since = time.monotonic()
        elif time.monotonic() - self._dialog_since > _DIALOG_S:
            self._dialog_since = None
            QTimer.singleShot(0, dialog, dialog.reject)

    def _is_settled(self):
        window = self.window
        is_drawn = window.canvas.picture.settled or not window.canvas.isVisible()
        return is_drawn and window.live.capacity_is_current and self._dialog_since is None

    def settle(self):
        rest(0.06)
        until = time.monotonic() + _PATIENCE_S
        wait(lambda: self._is_settled() or time.monotonic() > until)
        rest(0.06)

    def measure(self, name, action):
        self.stopwatch.restart()
        action()
        self.settle()
        self.longest_ms[name] = 1000 * self.stopwatch.longest_s

    def trigger(self, name, remark=""):
        self.measure(f"{name}{remark}", self.window.menus.actions[name].trigger)

    def back_to_the_diagram(self):
        self.window.close_proposals()
        self.window.menus.actions["select"].trigger()
        self.window.navigator.reset_layout()
        self.window.navigator.show_findings()
        self.settle()

    def open(self, remark=""):
        self.session.history.setClean()
        self.measure(f"open{remark}", partial(self.window.files.open, self.path))

    def edit_and_undo(self, name, remark):
        before = self.session.history.index()
        self.trigger(name, remark)
        if self.session.history.index() != before:
            self.trigger("undo", f" {name}{remark}")

    def move_a_train(self, remark):
        session = self.session
        moved = replace_trains(session.timetable, [shift(session.timetable.trains[200], 45)])
        self.measure(f"move a train{remark}", partial(session.commit, "move", moved))

    def turnarounds(self):
        """From here on the trains are linked, which makes all else slower."""
        for name in ("link_all", "undo", "redo", "save"):
            self.trigger(name, " (linking)")

    def tables(self):
        for tab in Tab:
            self.trigger(tab)
            self.move_a_train(f", in {tab}")
        for tab in (Tab.TIMETABLE, Tab.TURNAROUNDS, Tab.STATIONS):
            self.window.show_table(tab)
            self.settle()
            self.open(f", in {tab}")

    def menus(self):
        """All that the other steps leave out."""
        others = {*_LEFT_OUT, *_ON_TWO_TRAINS, *_ON_THE_SELECTION, *_ASKING_ABOUT_THE_SELECTION, *Tab}
        for name, action in self.window.menus.actions.items():
            if name not in others | {"link_all", "undo", "redo", "save"} and action.isEnabled():
                self.edit_and_undo(name, "")
                self.window.close_proposals()

    def submenus(self):
        window, session = self.window, self.session
        choices = {
            "stairs of all": (window.canvas.show_stairs, "all", None),
            "compare": (window.compare_with, "night", None),
            "theme": (window.set_theme, "dark", "light"),
            "space by running time": (lambda on: session.set_view(by_running_time=on), True, False),
            "switch line": (session.show_line, 7, 0),
            "switch timetable": (session.show_timetable, 1, 0),
        }
        for name, (choose, other, usual) in choices.items():
            self.measure(name, partial(choose, other))
            self.measure(f"{name}, and back", partial(choose, usual))
        self.measure("ask for A to B", window.choices.line_choice.between_action.trigger)
        self.measure("show A to B", partial(session.show_itinerary, session.itineraries.between_keys("역0", "역100")))
        self.measure("show the line again", partial(session.show_line, 0))

    def panels(self):
        window = self.window
        for page in range(window.findings.count()):
            self.measure(f"findings, page {page + 1}", partial(window.findings.setCurrentIndex, page))
            self.move_a_train(f", in findings page {page + 1}")
        window.findings.setCurrentIndex(0)
        self.search()
        for name in ("map", "capacity_workspace", "print_workspace"):
            self.trigger(name, " (again)")
            self.move_a_train(f", in {name}")

    def search(self):
        palette = Palette(self.window, self.session, self.window.menus.commands())

        def search_for(text):
            palette.search.searched.emit(text)
            wait(lambda: not palette.is_searching)

        for text in ("1", "ㅇ", "역1 A"):
            self.measure(f"search for {text}", partial(search_for, text))
        palette.deleteLater()

    def selections(self):
        session, actions = self.session, self.window.menus.actions
        for name in _ON_TWO_TRAINS:
            session.select(shape.train.key for shape in self.window.canvas.diagram.shapes[:2])
            self.edit_and_undo(name, ", two trains")
        for name in (*_ON_THE_SELECTION, *_ASKING_ABOUT_THE_SELECTION):
            self.measure("select all", actions["all"].trigger)
            self.edit_and_undo(name, ", all selected")


STEPS = ("turnarounds", "tables", "menus", "submenus", "panels", "selections")


def write_railway(path):
    document = national(10_000)
    night = replace(document.timetables[0], name="night", trains=document.timetables[0].trains[::2])
    save(replace(document, timetables=(*document.timetables, night)), path)


def pauses(folder):
    write_railway(path := Path(folder, "pauses.rdia"))
    window = MainWindow()
    window.resize(1920, 1080)
    window.show()
    rest(0.2)
    tour = Tour(window, path)
    tour.open()
    for step in STEPS:
        getattr(tour, step)()
        tour.back_to_the_diagram()
    tour.stopwatch.stop()
    window.shut_down()
    ranked = sorted(tour.longest_ms.items(), key=lambda each: -each[1])
    over = sum(pause > TARGET_MS for _, pause in ranked)
    print(f"\nThe longest pauses at 10,000 trains: {over} of {len(ranked)} actions are over {TARGET_MS} ms")
    for name, pause in ranked[: max(over, _LISTED)]:
        show(name, pause)
