"""Writes docs/screenshot.png from the real window."""

import os
import tempfile
from pathlib import Path

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from diaeditor import load
from diaeditor._i18n import set_language
from diaeditor._paths import SAMPLES
from diaeditor.model.clock import HOUR
from diaeditor.model.train_edits import replace_trains, shift
from diaeditor.ui.window import MainWindow


def main() -> None:
    with tempfile.TemporaryDirectory() as os.environ["DIAEDITOR_HOME"]:
        application = QApplication(["diaeditor", "-platform", "offscreen"])
        set_language("en")
        window = MainWindow()
        window.resize(1366, 740)
        window.show()
        session = window.session
        session.open(load(SAMPLES / "seoul-suwon.rdia"))
        window.canvas.show_range((7 * HOUR - 120, 9 * HOUR + 120))
        (train,) = session.timetable.referred_to("1205")
        session.commit("move train", replace_trains(session.timetable, [shift(train, 480)]), {train.key})
        while not (window.live.capacity_is_current and window.canvas.picture.settled):
            QTest.qWait(500)
        QTest.qWait(200)
        window.grab().save(str(Path(__file__).resolve().parents[1] / "docs" / "screenshot.png"))
        window.shut_down()
        application.quit()


if __name__ == "__main__":
    main()
