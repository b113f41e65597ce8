"""The real program, which moves a train and then meets the fate named on its command line."""

import os
import sys
import threading
import time
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMessageBox

from diaeditor.model.train_edits import replace_trains, shift
from diaeditor.ui import application


def tell(text):
    print(text, flush=True)


def fault():
    raise ZeroDivisionError("a fault of ours")


def stall(_):
    tell("saving")
    time.sleep(600)


def steps(editor, fate):
    session, files = editor.window.session, editor.window.files
    while not (session.path and editor.window.live.verdict_is_current):
        yield
    session.commit("move train", replace_trains(session.timetable, [shift(session.timetable.trains[0], 60)]))
    while not files.autosave.copy.exists():
        yield
    if fate == "editing":
        tell(fate)
    elif fate == "saving":
        os.fsync = stall
        files.save()
    else:
        QTimer.singleShot(0, fault if fate == "fault" else threading.Thread(target=fault).start)
        while not isinstance(box := QApplication.activeModalWidget(), QMessageBox):
            yield
        tell(f"{box.text()} {[each.text() for each in box.buttons()]}")


class Doomed(application.Editor):
    def __init__(self):
        super().__init__()
        script, self.clock = steps(self, sys.argv[2]), QTimer(interval=20)
        self.clock.timeout.connect(lambda: script.gi_running or next(script, None))
        self.clock.start()


if __name__ == "__main__":
    application.Editor = Doomed
    application.run_editor(Path(sys.argv[1]), None, (), None, "en")
