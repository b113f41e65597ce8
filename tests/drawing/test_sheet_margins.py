from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from diaeditor import load
from diaeditor.drawing.axis import Axis
from diaeditor.drawing.diagram import Filter
from diaeditor.drawing.fan import fan_out
from diaeditor.drawing.frame import Frame
from diaeditor.drawing.short_names import short_names
from diaeditor.drawing.style import Style
from diaeditor.drawing.text import BASELINE, elided, text_width
from diaeditor.model.named_ways import Corridor
from diaeditor.model.print_settings import PrintSettings
from diaeditor.operations.capacity import measure
from diaeditor.operations.extent import Extent
from diaeditor.printing.margin_legend import margin_legend
from diaeditor.printing.page import MM, PageSetup
from diaeditor.printing.section_capacity import capacity_columns
from diaeditor.printing.sheet_margins import SheetMargins
from diaeditor.report.capacity_words import load_text, marked
from tests.builders import LOOP, build, line, train

pytestmark = pytest.mark.usefixtures("qapp")
PAPER = Style(unit=0.11 * MM, text_size=46, number_size=40, on_screen=False)


class Recorder(QPainter):
    def __init__(self, device):
        super().__init__(device)
        self.texts = []

    def drawText(self, point, text):
        size = self.font().pixelSize()
        box = QRectF(point.x(), point.y() - (BASELINE + 0.5) * size, text_width(text, size), size)
        self.texts.append((text, self.transform().mapRect(box.adjusted(0.1, 0.1, -0.1, -0.1))))


def margins_of(document, corridor=None, **settings):
    axis = Axis(document, 0, corridor)
    return SheetMargins(axis, (0, len(axis.ways)), document.timetables[0], PageSetup(PrintSettings(**settings)), PAPER)


def frame_of(margins, height_mm):
    return Frame(0, 0, 1, height_mm * MM / margins.axis.length, 1000, height_mm * MM)


def texts_of(margins, height_mm):
    image = QImage(1, 1, QImage.Format.Format_RGB32)
    painter = Recorder(image)
    margins.paint(painter, frame_of(margins, height_mm))
    painter.end()
    return painter.texts


def assert_tidy(margins):
    for height_mm in (240, 150, 40):
        texts = texts_of(margins, height_mm)
        assert not [(a, b) for (a, one), (b, other) in combinations(texts, 2) if one.intersects(other)]
        assert all(-margins.left <= box.left() and box.right() <= 1000 + margins.right for _, box in texts)
    assert not margins.remarks(frame_of(margins, 240))


@pytest.mark.parametrize("name", ["경부선", "영동선", "9호선"])
def test_no_text_overlaps_another_or_leaves_the_margins(real, name):
    assert_tidy(margins_of(real(name), capacity=True))


def test_nor_on_the_day_of_the_ktx(korea):
    document = load(korea / "korail_ktx_2026-04.xlsx")
    assert_tidy(margins_of(document, Corridor("", ("서울", "부산")), capacity=True))


def test_in_a_crowd_the_stations_where_trains_stop_keep_their_names_and_the_rest_are_counted():
    stations = {f"S{n}": n / 10 for n in range(30)}
    margins = margins_of(build(train("1", "S0 6:00, S7 6:10-6:11, S8 6:14-6:15, S29 6:50"), lines=[line(**stations)]))
    names = [text for text, _ in texts_of(margins, 20) if text in stations]
    assert {"S0", "S7", "S8", "S29"} <= set(names) and all(names.count(each) == 2 for each in names)
    assert margins.remarks(frame_of(margins, 20)) == [f"Station names left out: {30 - len(set(names))}"]
    assert margins.most_sections(20 * MM) < 29 <= margins.most_sections(70 * MM)
    assert not margins.remarks(frame_of(margins, 70))


def test_rows_keep_their_order_and_move_only_in_a_crowd():
    assert fan_out(np.array([0.0, 1, 2, 50, 99, 100]), np.full(6, 10.0), np.ones(6), 100) == dict(
        enumerate([0, 10, 20, 50, 90, 100])
    )


def test_a_column_needs_data_on_the_printed_part():
    own = line(A=0, B=6, C=12)
    own["stations"][0]["section"] = {"rising_permille": 12.5}
    document = build(lines=[own], tracks={"B": LOOP})
    guessed = tuple(replace(each, assumed=("tracks",)) for each in document.stations)

    def headings(document, span):
        margins = SheetMargins(Axis(document, 0), span, document.timetables[0], PageSetup(), PAPER)
        return [column.heading[0] for side in margins.columns for column in side]

    assert headings(document, (0, 2)) == ["Rise", "Distance", "Overtake,"]
    assert headings(replace(document, stations=guessed), (1, 2)) == ["Distance"]


def test_the_legend_holds_only_the_marks_of_the_printed_part():
    own = line(A=0, B=6, C=12)
    own["stations"][0]["section"] = {"tracks": 1}
    axis = Axis(build(lines=[own], tracks={"A": LOOP}), 0)
    single, double = ([text for text, _ in margin_legend(axis, s, PrintSettings(), PAPER)] for s in ((0, 1), (1, 2)))
    assert single[:2] == ["single track", "loop"] and "× trains can cross" in single
    assert double == ["double track"]


@pytest.mark.parametrize("name", ["경부선", "영동선"])
def test_capacity_is_that_of_the_capacity_command(real, name):
    document = real(name)
    axis = Axis(document, 0)
    columns = capacity_columns(axis, (0, len(axis.ways)), document.timetables[0], PageSetup(only=Filter(day=2)))
    stretches = measure(document, Extent(lines=(name,), day="wed"), {}).in_line_order
    assert stretches
    for each in stretches:
        cells = columns[-1 if each.direction == "up" else 0].cells[slice(*each.span)]
        assert set(cells) == {f"{marked(each.quote.capacity, each)} · {load_text(each)}"}


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("총신대입구(이수·사당방면)", ("총신대입구",)),
        ("동대문역사문화공원앞광장", ("동대문역사", "문화공원앞광장")),
        ("羽田空港国際線ターミナル", ("羽田空港国際線", "ターミナル")),
        ("Birmingham International", ("Birmingham Intl",)),
        ("Wolverhampton Interchange", ("Wolverhampton", "Interchange")),
        ("Seoul National University International Station", ("Seoul Natl", "Univ. Intl Stn")),
    ],
)
def test_a_long_name_is_shortened_by_whole_words(name, lines):
    assert short_names(((name, 46),), 21 * MM)[0].lines == lines


@pytest.mark.parametrize("two_lines", [False, True])
def test_two_stations_never_get_the_same_short_name(two_lines):
    names = ["양평(경의중앙선 방면)", "양평(수도권 5호선 방면)", "양평", "가" * 40 + "동", "가" * 40 + "서"]
    short = short_names(tuple((name, 46) for name in names), 21 * MM, two_lines)
    assert len({each.lines for each in short}) == 5 and all(each.width <= 21 * MM + 1 for each in short)


def test_a_title_is_cut_after_a_word():
    title = "Spring timetable revision"
    assert elided(title, 46, text_width("Spring timetable revis", 46)) == "Spring timetable…"
    assert elided("가나다라마바사", 46, text_width("가나다라…", 46) + 1) == "가나다라…"
