from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from pypdf import PdfReader

from diaeditor.drawing.diagram import Filter
from diaeditor.model.classes import TrainClass
from diaeditor.model.corridors import Itineraries
from diaeditor.model.named_ways import Corridor
from diaeditor.model.print_settings import PrintSettings
from diaeditor.printing.export import export
from diaeditor.printing.page import PageSetup, split_hours
from diaeditor.printing.sheet import Sheets
from tests.builders import build, line, train

pytestmark = pytest.mark.usefixtures("qapp")
H = 3600
MAIN = line(A=0, B=0.4, C=30, D=60) | {"name": "Main"}
SPUR = line(C=0, X=10, Y=20) | {"name": "Spur"}
UNUSED = line(B=0, Z=5) | {"name": "Unused"}


def railway(*trains):
    return build(*trains, lines=[MAIN, SPUR, UNUSED])


@pytest.fixture
def printed(tmp_path):
    def pages(document, setup):
        export(document, 0, setup, tmp_path / "a.pdf")
        return PdfReader(tmp_path / "a.pdf").pages

    return pages


def text_of(page):
    return " ".join(page.extract_text().replace("\N{FIGURE DASH}", "–").split())  # the two share a glyph


def strokes_mm(page):
    """Each path of straight lines, as its points, with y down the page."""
    paths = []

    def visit(operator, arguments, matrix, _):
        if operator == b"m":
            paths.append([])
        if operator in (b"m", b"l"):
            x, y = map(float, arguments)
            paths[-1].append((x * matrix[0] + matrix[4], -y * matrix[3] - matrix[5]))

    page.extract_text(visitor_operand_before=visit)
    return [np.array(path) / 72 * 25.4 for path in paths]


@pytest.mark.parametrize(
    ("hours", "room_h", "overlap_min", "expected"),
    [
        ((4, 26), 5.7, 10, [(4, 9), (9, 14), (14, 19), (19, 23), (23, 26)]),
        ((5, 11), 5.7, 0, [(5, 8), (8, 11)]),
        ((5, 14), 5.7, 15, [(5, 10), (9, 14)]),
        ((6.5, 9.25), 1.9, 10, [(6.5, 8), (8, 9.25)]),
        ((6.5, 9.25), 3, 10, [(6.5, 9.25)]),
        ((6, 7), 0.7, 0, [(6, 6.5), (6.5, 7)]),
    ],
)
def test_sheets_are_cut_on_the_hour_and_none_is_nearly_empty(hours, room_h, overlap_min, expected):
    spans = split_hours((round(hours[0] * H), round(hours[1] * H)), room_h * H, overlap_min * 60)
    assert [(start / H, end / H) for start, end in spans] == expected


def test_the_hours_are_those_of_the_printed_part():
    document = railway(train("1", "A 6:10, C 6:50, D 9:30"), train("3", "X 20:00, Y 20:30"))
    assert Sheets(document, 0, PageSetup()).spans == [(6 * H, 10 * H)]
    assert Sheets(document, 0, PageSetup(between=(0, 2))).spans == [(6 * H, 7 * H)]


def test_a_steady_train_is_straight_on_paper_and_true_to_the_hours(printed):
    (page,) = printed(railway(train("1", "A 6:00, D 7:30")), PageSetup())
    run = max((path for path in strokes_mm(page) if 50 < np.ptp(path[:, 0]) < 100 < np.ptp(path[:, 1])), key=len)
    across, down = (run - run[0]).T
    assert across == pytest.approx([0, 0.6, 45, 90], abs=0.1)
    assert down == pytest.approx(np.array([0, 0.4, 30, 60]) / 60 * down[-1], abs=0.1)


def test_spacing_by_running_time_is_drawn_and_said(printed):
    document, setup = railway(train("1", "A 6:00, C 6:10, D 6:40")), PageSetup(PrintSettings(by_running_time=True))
    y = Sheets(document, 0, setup).view(0)[0].axis.y
    assert y[2] / y[3] == pytest.approx(10 / 40)
    assert "by running time" in text_of(printed(document, setup)[0])


def test_the_title_block_is_whole_on_narrow_paper_and_has_no_empty_box(printed):
    name = "A timetable whose name goes on for much longer than any box that was made for it would hold"
    document = replace(railway(train("1", "A 6:00, D 6:50")), name="Spring " * 20)
    before = replace(document.timetables[0], name=name)
    setup = PageSetup(PrintSettings(paper="B5", portrait=True), only=Filter(day=0), against=before)
    text = text_of(printed(document, setup)[0])
    assert all(each in text for each in (name, document.name.strip(), "A–D", "06:00-07:00", "Mon", "true to distance"))
    assert "…" not in text and "In force" not in text


def test_a_tile_names_its_neighbours(printed):
    setup = PageSetup(PrintSettings(station_sheets=2), hours=(0, 15 * H))
    pages = [text_of(page) for page in printed(railway(train("1", "A 6:00, D 6:50")), setup)]
    assert len(pages) == 6
    assert all(each in pages[1] for each in ("← sheet 1", "sheet 3 →", "↓ sheet 5")) and "↑ sheet" not in pages[1]
    assert "↑ sheet 3" in pages[5] and "→" not in pages[5]


def test_sheets_down_the_line_have_one_scale():
    own = line(**{f"S{n}": n * n / 10 for n in range(31)})
    sheets = Sheets(build(train("1", "S0 6:00, S30 7:00"), lines=[own]), 0, PageSetup(PrintSettings(station_sheets=2)))
    assert sheets.bands == [(0, 21), (20, 30)]  # S21, at 44.1 km, is nearest to half of 90 km
    assert sheets.view(0)[1].per_y == pytest.approx(sheets.view(1)[1].per_y)


def test_only_branches_with_through_trains_are_drawn_under_the_trunk_and_at_its_scale():
    trains = train("1", "A 6:00, D 6:50"), train("2", "Y 7:00, C 7:20, A 8:10"), train("3", "B 7:00, Z 7:10")
    sheets = Sheets(railway(*trains), 0, PageSetup(PrintSettings(branches=True)))
    ((trunk, spur),) = sheets.rows
    assert (trunk.ends, spur.ends, spur.panel.heading) == ("A–D", "C–Y", "Branch at C: Spur")
    assert trunk.height / spur.height == pytest.approx(60 / 20)


def test_a_class_has_one_line_on_trunk_and_branch():
    trains = [train("1", "A 6:00, D 6:50"), train("3", "A 7:00, D 7:50"), train("5", "A 8:00, C 8:20, Y 8:40")]
    document = railway(*trains)
    *others, last = document.timetables[0].trains
    timetable = replace(document.timetables[0], trains=(*others, replace(last, train_class="Rare")))
    document = replace(document, classes=(*document.classes, TrainClass("Rare")), timetables=(timetable,))
    trunk, spur = Sheets(document, 0, PageSetup(PrintSettings(branches=True, monochrome=True))).panels
    rare = len(document.classes) - 1
    assert spur.trains.pens[rare] == trunk.trains.pens[rare]


def test_a_long_page_is_as_high_as_the_paper_and_no_longer_than_a_pdf_may_be():
    document, settings = railway(train("1", "A 6:00, D 6:50")), PrintSettings(long_page=True, paper="A4", grid="1min")
    day = Sheets(document, 0, PageSetup(settings, hours=(0, 24 * H)))
    assert (day.count, day.size_mm[1]) == (1, 210) and 24 * 180 < day.size_mm[0] < 24 * 180 + 150
    longer = Sheets(document, 0, PageSetup(replace(settings, mm_per_hour=300), hours=(0, 24 * H)))
    assert longer.count == 2 and longer.size_mm[0] <= 200 * 25.4
    assert all(one[1] == other[0] and one[1] % H == 0 for one, other in pairwise(longer.spans))


def test_the_busiest_corridor_is_one_that_trains_run_through():
    """Over the spur there are 3 × 30 + 7 × 20 = 230 train-km, against 180; but no train runs all of that way."""
    through = [train(str(n), f"A {n + 5}:00, D {n + 5}:50") for n in range(3)]
    shuttles = [train(f"S{n}", f"C {n + 5}:00, Y {n + 5}:20") for n in range(7)]
    document = replace(railway(*through, *shuttles), corridors=(Corridor("A–Y", ("A", "C", "Y"), ("Main", "Spur")),))
    assert Itineraries(document).busiest().name == "Main"
