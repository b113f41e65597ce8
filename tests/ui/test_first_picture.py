"""A file's stated times show before it is open, and are never taken for a document or a verdict."""

import json

import pytest

from diaeditor.importing.opening import Choices, records_of
from diaeditor.importing.preview import preview
from diaeditor.importing.sketch import sketch_of
from diaeditor.model.clock import HOUR
from diaeditor.ui.background.reading import sketch_and_preview

KMS = {"A": 0, "B": 10, "C": 40}
NIGHT_TRAIN = [("A", "23:00", "23:00"), ("B", "23:30", "23:45"), ("C", "00:30", "00:30")]


def qetrc_file(folder, *trains):
    stations = [{"zhanming": name, "licheng": km} for name, km in KMS.items()]
    listed = [
        {"checi": [str(number)], "type": "K", "timetable": [{"zhanming": s, "ddsj": a, "cfsj": d} for s, a, d in calls]}
        for number, calls in enumerate(trains, 1)
    ]
    path = folder / "line.json"
    path.write_text(json.dumps({"line": {"name": "Main", "stations": stations}, "trains": listed}), encoding="utf-8")
    return path


@pytest.fixture
def one_train(app, tmp_path):
    """A window that shows one train, and has found no conflict."""
    app.open(preview([qetrc_file(tmp_path, NIGHT_TRAIN)], Choices()).opened.document)
    return app


def strokes_in_hours(path):
    (rows,) = sketch_of(records_of(path)).strokes
    return (rows / [HOUR, 1, HOUR, 1]).tolist()


def test_the_sketch_follows_a_train_past_midnight_and_joins_no_two_trains(tmp_path):
    path = qetrc_file(tmp_path, NIGHT_TRAIN, [("C", "06:00", "06:00"), ("A", "07:00", "07:00")])
    assert strokes_in_hours(path) == [
        [23, 0, 23.5, 0.25],
        [23.5, 0.25, 23.75, 0.25],
        [23.75, 0.25, 24.5, 1],
        [6, 1, 7, 0],
    ]


def test_the_sketch_leaves_out_a_detour_and_a_time_that_is_out_of_order(tmp_path):
    detour = [(station, time, time) for station, time in zip("AXBC", ("01:00", "02:00", "03:00", "04:00"), strict=True)]
    backwards = [("A", "08:00", "08:00"), ("B", "07:00", "07:00")]
    assert strokes_in_hours(qetrc_file(tmp_path, detour, backwards)) == [[3, 0.25, 4, 1]]


def test_a_file_with_no_trains_has_no_sketch(tmp_path):
    assert sketch_of(records_of(qetrc_file(tmp_path))) is None


def test_sketching_changes_nothing_that_is_read(tmp_path):
    paths = [qetrc_file(tmp_path, NIGHT_TRAIN)]
    stages = sketch_and_preview(paths, Choices())
    assert next(stages).line == "Main"
    with pytest.raises(StopIteration) as end:
        next(stages)
    assert end.value.value == preview(paths, Choices())


def test_the_sketch_hides_the_old_verdict_and_is_no_document(one_train, tmp_path):
    window, before, seen = one_train.window, one_train.session.document, {}

    def look_and_cancel(dialog):
        cover, verdict = window.files.reader.cover, window.capacity_bar.verdict
        seen["on top"] = window.childAt(verdict.mapTo(window, verdict.rect().center())) is cover
        seen["notice"], seen["shown"] = cover.notice, one_train.session.shown
        dialog.reject()

    one_train.expect(look_and_cancel)
    window.files.open(qetrc_file(tmp_path, NIGHT_TRAIN))
    assert seen["on top"] and "Not yet checked" in seen["notice"] and seen["shown"] is before
    assert one_train.session.document is before and window.files.reader.cover is None


def test_from_opening_until_the_verdict_the_window_says_that_it_is_checking(one_train, tmp_path):
    verdict, said = one_train.window.capacity_bar.verdict, []
    assert verdict.text() == "None"
    one_train.expect(qetrc_file(tmp_path, NIGHT_TRAIN, NIGHT_TRAIN), lambda dialog: dialog.take())
    one_train.window.files.choose_and_open()
    said.append(verdict.text())
    one_train.live.updated.connect(lambda: said.append(verdict.text()))
    one_train.settle()
    assert said[0] == "Checking…" and said[-1].startswith("▲") and not any("None" in text for text in said)


def test_a_reader_that_is_lost_while_it_waits_is_replaced(one_train, tmp_path):
    reader = one_train.window.files.reader
    reader.get_ready()
    waiting = reader._task._worker
    one_train.qtbot.waitUntil(lambda: waiting.process is not None)
    waiting.process.kill()
    one_train.qtbot.waitUntil(lambda: waiting.has_died)
    one_train.window.files.open(qetrc_file(tmp_path, NIGHT_TRAIN), lines=["Main"])
    assert len(one_train.session.timetable.trains) == 1


def test_no_reader_is_kept_once_the_open_dialog_is_cancelled(one_train):
    workers = []
    one_train.expect(lambda dialog: (workers.append(one_train.window.files.reader._task._worker), dialog.reject()))
    one_train.window.files.choose_and_open()
    assert workers[0].stopped
