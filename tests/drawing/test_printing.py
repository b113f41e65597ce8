from dataclasses import replace
from itertools import pairwise
from xml.etree import ElementTree

import numpy as np
import pytest
from openpyxl import load_workbook
from pypdf import PdfReader
from PySide6.QtGui import QImage

from diaeditor import InputError, save
from diaeditor.cli import main
from diaeditor.drawing.axis import Axis
from diaeditor.drawing.grids import GRIDS
from diaeditor.drawing.style import Style
from diaeditor.model.classes import TrainClass
from diaeditor.model.print_settings import PrintSettings
from diaeditor.printing.export import export, picture
from diaeditor.printing.notations import notation_columns
from diaeditor.printing.page import MM, PageSetup
from diaeditor.printing.sheet import Sheets
from diaeditor.printing.train_marks import class_pens
from diaeditor.report.paper_timetables import Wanted, paper_timetables
from tests.builders import HALT, LOOP, build, line, sample, train

pytestmark = pytest.mark.usefixtures("qapp")


def setup(hours=None, **settings):
    return PageSetup(PrintSettings(**settings), hours=hours and (hours[0] * 3600, hours[1] * 3600))


def upright_lines_mm(page):
    """Where the diagram's long vertical strokes lie."""
    found, start = set(), []

    def visit(operator, arguments, matrix, _):
        if operator == b"m":
            start[:] = arguments
        elif operator == b"l" and start[0] == arguments[0] and abs((start[1] - arguments[1]) * matrix[3]) > 400:
            found.add((float(start[0]) * matrix[0] + matrix[4]) / 72 * 25.4)

    page.extract_text(visitor_operand_before=visit)
    return sorted(found)[4:]  # before them: the bracket of the block system, double track, and the edge of the clip


def size_mm(page):
    return np.array([page.mediabox.width, page.mediabox.height], dtype=float) / 72 * 25.4


@pytest.mark.parametrize(
    ("settings", "mm_per_hour", "paper"),
    [
        ({"grid": "1h"}, 20, (420, 297)),
        ({"grid": "1h", "mm_per_hour": 30, "paper": "B4"}, 30, (364, 257)),
        ({"grid": "10min", "portrait": True}, 60, (297, 420)),
        ({"grid": "2min", "paper": "A0"}, 120, (1189, 841)),
        ({"grid": "1min", "mm_per_hour": 173.5, "paper": "LETTER"}, 173.5, (279.4, 215.9)),
    ],
)
def test_a_pdf_is_true_to_scale(settings, mm_per_hour, paper, tmp_path):
    export(sample(), 0, setup((6, 10), **settings), tmp_path / "a.pdf")
    page = PdfReader(tmp_path / "a.pdf").pages[0]
    assert size_mm(page) == pytest.approx(paper, abs=0.3)
    lines, step = upright_lines_mm(page), mm_per_hour * GRIDS[settings["grid"]].steps_s[0] / 3600
    assert len(lines) > 3
    assert np.array(lines) - lines[0] == pytest.approx(step * np.arange(len(lines)), abs=0.05)


def test_a_roll_and_fit_to_page_take_one_sheet(tmp_path):
    assert export(sample(), 0, setup((0, 24), grid="2min", paper="ROLL"), tmp_path / "a.pdf") == 1
    width, height = size_mm(PdfReader(tmp_path / "a.pdf").pages[0])
    assert (24 * 120 < width < 24 * 120 + 150, round(height)) == (True, 594)
    assert Sheets(sample(), 0, setup((0, 24), fit=True)).count == 1


@pytest.mark.parametrize("paper", ["A4", "A3", "A1"])
@pytest.mark.parametrize("grid", GRIDS)
def test_sheets_cover_everything_and_overlap(paper, grid):
    document = build(train("1", "S0 6:00, S149 9:00"), lines=[line(**{f"S{n}": n for n in range(150)})])
    sheets = Sheets(document, 0, setup((0, 24), grid=grid, paper=paper, overlap_min=15))
    assert (sheets.spans[0][0], sheets.spans[-1][1], sheets.bands[0][0], sheets.bands[-1][1]) == (0, 86400, 0, 149)
    holds_two_hours = 2 * sheets.mm_per_hour + 90 < sheets.size_mm[0]
    shared_s = {3600} if holds_two_hours else {1800, 3600}
    assert all(a[1] - b[0] in shared_s for a, b in pairwise(sheets.spans))
    assert all(a[1] - b[0] == 1 for a, b in pairwise(sheets.bands))
    assert all(sheets.left + sheets.view(n)[1].width < sheets.size_mm[0] * MM for n in range(len(sheets.spans)))


def test_the_gyeongbu_pdf_names_every_station_and_every_train(real, tmp_path):
    document = real("경부선")
    export(document, 0, PageSetup(), tmp_path / "a.pdf")
    pages = [page.extract_text() for page in PdfReader(tmp_path / "a.pdf").pages]
    assert all(each.station in page for page in pages for each in document.lines[0].stations)
    assert all(any(each.number in page for page in pages) for each in document.timetables[0].trains)


def test_the_margins_describe_the_line_and_leave_the_unknown_blank():
    own = line(A=0, B=6.4, C=12)
    own["stations"][0]["section"] = {"tracks": 1, "block": "token", "rising_permille": 12.5}
    tracks = {"A": [{"name": "1", "length_m": 400}, {"name": "2", "length_m": 650}], "C": HALT}
    left, right = notation_columns(Axis(build(lines=[own], tracks=tracks), 0))
    assert [each.cells for each in left[:4]] == [["token", ""], ["12.5", ""], ["", ""], ["6.4", "5.6"]]
    assert [each.cells for each in right] == [["400–650", "", ""], ["×↓↑", "", "–"]]


def test_black_and_white_has_no_colour_and_tells_classes_apart():
    classes = tuple(TrainClass(str(n)) for n in range(15))
    pens = class_pens(classes, range(15), Style(monochrome=True)).values()
    assert len({(tuple(each.dashPattern()), each.widthF()) for each in pens}) == 15
    document = build(train("1", "A 6:00, D 6:50"), train("3", "A 6:01, D 6:51"))
    everything = setup(paper="B5", monochrome=True, minutes=True, conflicts=True, stairs=True)
    assert picture(Sheets(document, 0, everything), 0, 3).allGray()


def test_minute_digits_and_kanji_can_be_searched(tmp_path):
    document = build(train("9M", "東京 6:03, 品川 6:17-6:24, 横浜 6:48"), lines=[line(東京=0, 品川=7, 横浜=29)])
    words = []
    for minutes in (False, True):
        export(document, 0, setup((6, 7), minutes=minutes), tmp_path / "a.pdf")
        words.append(PdfReader(tmp_path / "a.pdf").pages[0].extract_text())
    assert "品川" in words[0] and "9M" in words[0]
    assert [words[1].count(digit) - words[0].count(digit) for digit in "37485"] == [1, 1, 1, 1, 0]


def test_svg_needs_no_font_and_names_stay_text(tmp_path):
    document = build(train("<b>&1", "A 6:00, D 6:50"))
    for ending in ("svg", "png"):
        export(document, 0, setup(paper="A4"), tmp_path / f"a.{ending}")
    root = ElementTree.parse(tmp_path / "a.svg").getroot()
    assert (root.get("width"), root.get("height")) == ("297mm", "210mm") and "<b>&1" in "".join(root.itertext())
    assert {each.get("fill-opacity") for each in root.findall(".//{*}text")} == {"0"}
    assert QImage(str(tmp_path / "a.png")).size().toTuple() == (297 * 8, 210 * 8)


@pytest.mark.parametrize(
    ("name", "settings", "reason"),
    [
        ("a.png", {"mm_per_hour": 5000}, "too large"),
        ("a.pdf", {"mm_per_hour": 5000, "overlap_min": 0, "station_sheets": 9}, "the limit is 500"),
        ("a.pdf", {"mm_per_hour": 5000, "overlap_min": 30}, "no more than the overlap"),
        ("missing/a.pdf", {}, "cannot be written"),
        ("a.doc", {}, "must end in"),
    ],
)
def test_absurd_requests_are_refused_and_leave_nothing(name, settings, reason, tmp_path):
    with pytest.raises(InputError, match=reason):
        export(sample(), 0, setup((0, 24), **settings), tmp_path / name)
    assert [each for each in tmp_path.rglob("*") if each.is_file()] == []


def test_the_command_takes_the_documents_settings_unless_told_otherwise(tmp_path):
    save(
        replace(sample(), print_settings=PrintSettings(paper="A4", fit=True, in_force="2027-03-01")),
        tmp_path / "a.rdia",
    )
    for words, width, one in (([], 297, True), (["--paper", "a3", "--no-fit"], 420, False)):
        assert main(["print", str(tmp_path / "a.rdia"), str(tmp_path / "a.pdf"), *words]) == 0
        pages = PdfReader(tmp_path / "a.pdf").pages
        assert (round(size_mm(pages[0])[0]), len(pages) == 1) == (width, one)
        assert "2027-03-01" in pages[0].extract_text()


def small():
    trains = (train("3", "A 24:10, C 24:22"), train("=1", "A 6:00, B 6:05-6:06:30, C 6:12-6:14, B 6:20"))
    return build(*trains, tracks={"B": LOOP})


def test_the_working_timetable_has_a_column_for_each_run():
    down, up = paper_timetables(small(), 0, Wanted())
    assert list(down.columns.values()) == ["Train", "=1", "3"]
    assert down.rows[4:] == [
        ["A dep", "06:00", "24:10"],
        ["B arr", "06:05", "↓"],
        ["B dep", "06:06:30", ""],
        ["C arr", "06:12", "24:22"],
        ["C dep", "06:14", ""],
    ]
    assert up.rows[4:] == [["C arr", "06:12"], ["C dep", "06:14"], ["B arr", "06:20"]]


@pytest.mark.parametrize(
    ("words", "has", "lacks"),
    [([], "24:22", "D dep"), (["--departures", "B"], "06:06:30", "24:"), (["--train", "=1"], "06:20", "24:")],
)
def test_timetables_as_pdf_and_xlsx(words, has, lacks, tmp_path):
    save(small(), tmp_path / "a.rdia")
    for name in ("a.pdf", "a.xlsx"):
        assert main(["timetable", str(tmp_path / "a.rdia"), str(tmp_path / name), *words]) == 0
    cells = [
        cell for sheet in load_workbook(tmp_path / "a.xlsx") for row in sheet.iter_rows() for cell in row if cell.value
    ]
    assert {cell.data_type for cell in cells} == {"s"}
    for text in (PdfReader(tmp_path / "a.pdf").pages[0].extract_text(), " ".join(cell.value for cell in cells)):
        assert has in text and "=1" in text and lacks not in text


def test_the_right_margin_gives_way_to_a_second_hour_on_the_one_minute_grid():
    """Two hours are 360 mm, and A3 is 420 mm wide."""
    sheets = Sheets(sample("line-9-pattern"), 0, setup((6, 10), grid="1min"))
    assert [(start // 3600, end // 3600) for start, end in sheets.spans] == [(6, 8), (8, 10)]
    assert sheets.left - sheets.margins.left >= 5 * MM
    assert sheets.left + 360 * MM + sheets.right <= 415 * MM
