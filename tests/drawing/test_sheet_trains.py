from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPointF
from PySide6.QtGui import QImage, QPainter, QPolygonF

from diaeditor import load
from diaeditor.drawing.axis import Axis
from diaeditor.drawing.diagram import Filter
from diaeditor.drawing.frame import Frame
from diaeditor.drawing.style import Style
from diaeditor.model.classes import TrainClass
from diaeditor.model.print_settings import PrintSettings
from diaeditor.model.timetable import Timetable
from diaeditor.printing.page import MM, PageSetup
from diaeditor.printing.revision import Revised, Revision
from diaeditor.printing.sheet import Sheets
from diaeditor.printing.sheet_trains import SheetTrains
from diaeditor.printing.train_marks import class_pens
from tests.builders import build, line, sample, train

pytestmark = pytest.mark.usefixtures("qapp")
STYLE = Style(unit=0.11 * MM, text_size=46, number_size=40, on_screen=False)
WEEKEND = 0b1100000


def railway(*trains):
    return build(*trains, lines=[line(A=0, B=10, C=20, D=30, E=40)])


def edited(document, change):
    trains = tuple(map(change, document.timetables[0].trains))
    return replace(document, timetables=(Timetable("edited", trains),))


def sheet(document, span=(0, 4), **setup):
    """The texts, the remarks and the legend of 06:00 to 08:00, at 60 mm an hour and 250 mm high."""
    axis = Axis(document, 0)
    trains = SheetTrains(axis, span, document.timetables[0], PageSetup(hours=(21600, 28800), **setup), STYLE)
    top, bottom = axis.y[list(span)]
    frame = Frame(21600, top, 60 * MM / 3600, 250 * MM / (bottom - top), 120 * MM, 250 * MM)
    image = QImage(8, 8, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        remarks = trains.paint(painter, frame)
    return [each.text for each in trains.labels(frame).labels], remarks, [text for text, _ in trains.legend_entries()]


def test_a_train_that_only_touches_is_counted_and_one_that_runs_through_says_where_from_and_to():
    document = railway(train("1", "A 6:10, E 7:10"), train("3", "A 6:20, B 6:30"), train("5", "D 6:20, E 6:30"))
    texts, remarks, legend = sheet(document, (1, 3))
    assert set(texts) == {"1", "from A", "to E"} and texts.count("1") > 1
    assert remarks == ["Trains left out that only touch one station: 2"]
    assert "joins, with its origin" in legend and "origin" not in legend


def test_a_stop_is_marked_only_if_it_could_be_taken_for_a_pass():
    def stop_marks(calls, estimated=False):
        def mark(each):
            return replace(each, calls=(each.calls[0], each.calls[1]._replace(arr_estimated=estimated), each.calls[2]))

        return [text for text in sheet(edited(railway(train("1", calls)), mark))[2] if "stop" in text]

    assert stop_marks("A 6:10, C 6:30-6:35, E 7:00") == []
    assert stop_marks("A 6:10, C 6:30-6:30:20, E 7:00") == ["short stop"]
    assert stop_marks("A 6:10, C 6:30-6:35, E 7:00", estimated=True) == ["stop, arrival estimated"]


def test_an_estimated_arrival_gets_no_minute_digit():
    def guess(each):
        return replace(each, calls=(each.calls[0], each.calls[1]._replace(arr_estimated=True), each.calls[2]))

    document = edited(railway(train("77", "A 6:11, C 6:32-6:35, E 7:08")), guess)
    assert set(sheet(document, settings=PrintSettings(minutes=True))[0]) == {"77", "1", "5", "8"}


def test_days_are_noted_unless_the_sheet_is_of_one_day():
    document = edited(railway(train("1", "A 6:10, E 7:10")), lambda each: replace(each, days=WEEKEND))
    assert set(sheet(document)[0]) == {"1(Sat Sun)"}
    assert set(sheet(document, only=Filter(day=5))[0]) == {"1"}
    assert sheet(document, only=Filter(day=0))[0] == []


def test_classes_differ_without_colour_and_keep_their_own_dashes():
    classes = (*(TrainClass(str(n), freight=n == 3) for n in range(14)), TrainClass("own", style="dotted"))
    pens = class_pens(classes, range(15), STYLE)
    assert len({(tuple(each.dashPattern()), each.widthF()) for each in pens.values()}) == 15
    assert pens[14].dashPattern() and not pens[0].dashPattern() and pens[3].widthF() < pens[0].widthF()


def test_a_revision_against_a_file_with_other_stations_and_classes():
    now = railway(train("1", "A 6:00, E 6:50"), train("3", "A 6:20, E 7:10"), train("5", "A 6:40, E 7:30"))
    former = (train("1", "A 6:00, E 6:50"), train("3", "A 6:25, E 7:15"), train("7", "A 7:00, D 7:30, Z 7:50"))
    other = build(*former, train("9", "Y 7:00, Z 7:30"), lines=[line(A=0, D=30, E=40, Y=45, Z=50)])
    other = edited(other, lambda each: replace(each, train_class="gone") if each.number == "7" else each)
    texts, _, legend = sheet(now, against=other.timetables[0])
    assert set(texts) == {"1", "△3", "★5", "×7"}
    assert any(text.endswith("against edited: 1 new, 1 changed, 1 withdrawn") for text in legend)
    assert any("0 new, 0 changed, 0 withdrawn" in text for text in sheet(now, against=now.timetables[0])[2])


def test_a_train_that_gains_a_day_is_changed_and_on_that_day_new():
    now = railway(train("1", "A 6:00, E 6:50"))
    before = edited(now, lambda each: replace(each, days=WEEKEND)).timetables[0]
    found = [list(Revision(now, now.timetables[0], before, day).changes.values()) for day in (None, 0, 5)]
    assert found == [[Revised.CHANGED], [Revised.NEW], []]


def test_what_finds_no_room_is_counted():
    texts, remarks, _ = sheet(railway(*(train(str(1000 + n), "A 6:30, B 6:31") for n in range(400))))
    assert remarks == [f"Trains with no room for a number: {400 - len(set(texts))}"]


def assert_readable(sheets):
    """Qt's polygons judge overlaps, and points along each line say which trains are on a sheet."""
    written = set()
    for page in range(sheets.count):
        diagram, frame = sheets.view(page)
        labels = sheets.trains.labels(frame).labels
        written |= {label.text for label in labels}
        for index, shape in enumerate(diagram.shapes):
            share = np.linspace(0, 1, 9)[:, None, None]
            time, y = (shape.segments[:, :2] * share + shape.segments[:, 2:] * (1 - share)).reshape(-1, 2).T
            late, length = (time - frame.time) % 86400, frame.end_time - frame.time
            inside = (late > 1) & (late < length - 1) & (y > frame.y + 1e-6) & (y < frame.end_y - 1e-6)
            runs = diagram.day is None or shape.train.days >> diagram.day & 1
            if runs and inside.any() and not any(each.leads for each in shape.train.partners):
                assert any(each.shape == index and shape.train.number in each.text for each in labels)
        boxes = [QPolygonF([QPointF(*corner) for corner in label.corners()]) for label in labels]
        x, y, reach = np.array([(each.x, each.y, each.width / 2 + each.height) for each in labels]).reshape(-1, 3).T
        near = np.triu(np.hypot(x[:, None] - x, y[:, None] - y) < reach[:, None] + reach, 1)
        assert not any(boxes[a].intersects(boxes[b]) for a, b in np.argwhere(near))
    return written


@pytest.mark.parametrize("settings", [{"grid": "1h"}, {"paper": "A4"}, {"grid": "2min", "station_sheets": 2}])
@pytest.mark.parametrize("name", ["sample", "경부선", "9호선"])
def test_every_train_has_its_number_on_every_sheet_and_none_covers_another(name, settings, request):
    document = sample() if name == "sample" else request.getfixturevalue("real")(name)
    assert_readable(Sheets(document, 0, PageSetup(PrintSettings(**settings))))


def test_no_label_covers_another_in_line_9s_peak(real):
    settings = PrintSettings(grid="1min", minutes=True, hours=(7 * 3600, 9 * 3600))
    assert set("0123456789") < assert_readable(Sheets(real("9호선"), 0, PageSetup(settings)))


def test_no_label_covers_another_on_korails_day(korea):
    document = load(korea / "korail_ktx_2026-04.xlsx")
    high_speed = [each.name for each in document.lines].index("경부고속선")
    setup = PageSetup(PrintSettings(minutes=True, between=("광명", "부산")), high_speed, only=Filter(day=4))
    assert {"89+4027", "from 서울", "to 목포"} < assert_readable(Sheets(document, 0, setup))
