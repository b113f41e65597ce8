from itertools import combinations, pairwise
from xml.etree import ElementTree

import numpy as np
import pytest
from pypdf import PdfReader
from PySide6.QtCore import QPointF
from PySide6.QtGui import QImage, QPainter, QPolygonF

from diaeditor.drawing.diagram import Axis, Diagram, Filter, Frame
from diaeditor.drawing.export import export
from diaeditor.drawing.grids import GRIDS
from diaeditor.drawing.labels import place_numbers
from diaeditor.drawing.margins import place_stations
from diaeditor.drawing.page import PageSetup
from diaeditor.drawing.painter import paint_diagram
from diaeditor.drawing.style import Style
from tests.builders import build, line, sample, train

pytestmark = pytest.mark.usefixtures("qapp")


def diagram_of(document, **only):
    return Diagram(Axis(document, 0), document.timetables[0], Filter(**only))


def whole(diagram, start_h, hours, width=1400, height=700):
    return Frame(start_h * 3600, 0, width / hours / 3600, height / diagram.axis.length, width, height)


@pytest.mark.parametrize("hours", [1, 6, 24])
@pytest.mark.parametrize("name", ["sample", "경부선", "9호선"])
def test_numbers_and_names_never_overlap(name, hours, request):
    diagram = diagram_of(sample() if name == "sample" else request.getfixturevalue("real")(name))
    frame, style = whole(diagram, 7, hours), Style()
    boxes = [
        QPolygonF([QPointF(*corner) for corner in label.corners()]) for label in place_numbers(diagram, frame, style)
    ]
    assert len(boxes) >= 10
    assert not any(a.intersects(b) for a, b in combinations(boxes, 2))
    names = place_stations(diagram.axis, frame, style)
    assert {0, len(diagram.axis.names) - 1} <= names.keys() and len(names) > 20
    assert all(b - a >= style.text_size for a, b in pairwise(names.values()))


def test_two_points_at_one_km_both_get_their_names():
    diagram = diagram_of(build(lines=[line(A=0, B=6, B2=6, C=12)]))
    names = place_stations(diagram.axis, whole(diagram, 0, 1), Style())
    assert len(names) == 4 and names[2] - names[1] >= 12


def test_a_line_is_not_cut_at_the_days_edge():
    diagram = diagram_of(build(train("1", "A 23:50, D 24:10", days="1000000")))
    for start in (-1, 23):
        segments, _ = diagram.segments_in(whole(diagram, start, 2, 120, 18))
        assert [*segments[0, :2], *segments[-1, 2:]] == pytest.approx([50, 0, 70, 18])


def test_a_days_filter_shows_last_nights_train_on_the_next_morning():
    document = build(train("1", "A 24:10, D 24:30", days="1000000"))
    seen = [len(diagram_of(document, day=day).segments_in(Frame(0, 0, 1, 1, 3600, 18))[1]) for day in (0, 1)]
    assert seen == [0, 3]


def test_a_reversal_a_second_visit_and_a_loop_are_drawn_as_they_run():
    ring = line(A=0, B=6, C=12)
    ring["stations"].append({"name": "A", "km": 18})
    diagram = diagram_of(
        build(train("1", "A 6:00, B 6:06-6:08, A 6:14"), train("3", "C 7:00, A 7:06, B 7:12"), lines=[ring])
    )
    assert [shape.segments[:, 1::2].tolist() for shape in diagram.shapes] == [
        [[0, 6], [6, 6], [6, 0]],
        [[12, 18], [0, 6]],
    ]


def test_a_route_over_two_lines_and_spacing_by_running_time():
    document = build(train("1", "X 6:00, J 6:15, C 6:20"), lines=[line(A=0, J=6, C=12), line("Branch", J=0, X=2)])
    axis = Axis(document, 0, ("X", "C"))
    assert (axis.names, axis.y.tolist()) == (["X", "J", "C"], [0, 2, 8])
    axis.space_by_running_time(document.timetables[0].trains)
    assert axis.y.tolist() == [0, 6, 8]


@pytest.mark.parametrize(
    ("grid", "second", "above", "below"),
    [
        ("1min", 0, 0, 0),
        ("1min", 15, 1, 0),
        ("1min", 30, 1, 1),
        ("1min", 45, 0, 1),
        ("2min", 30, 1, 1),
        ("10min", 30, 0, 0),
    ],
)
def test_the_marks_for_seconds(grid, second, above, below):
    diagram = diagram_of(build(train("1", f"A 5:00, B 6:00:{second:02d}, C 7:00")))
    image = QImage(40, 40, QImage.Format.Format_RGB32)
    image.fill("white")
    with QPainter(image) as painter:
        paint_diagram(
            painter, diagram, Frame(6 * 3600 + second - 20.5, 6 - 20.5 / 20, 1, 20, 40, 40), GRIDS[grid], Style()
        )
    assert [image.pixelColor(20, y).red() < 100 for y in (16, 24)] == [above, below]


def upright_lines_mm(page):
    """Where the page's long vertical strokes lie."""
    found, start = set(), []

    def visit(operator, arguments, matrix, _):
        if operator == b"m":
            start[:] = arguments
        elif operator == b"l" and start[0] == arguments[0] and abs((start[1] - arguments[1]) * matrix[3]) > 400:
            found.add((float(start[0]) * matrix[0] + matrix[4]) / 72 * 25.4)

    page.extract_text(visitor_operand_before=visit)
    return sorted(found)[1:]  # the first is the edge of the clip


@pytest.mark.parametrize(
    ("grid", "mm_per_hour", "pages"), [("1h", 20, 1), ("10min", 60, 1), ("2min", 120, 2), ("1min", 180, 2)]
)
def test_a_pdf_is_true_to_scale(grid, mm_per_hour, pages, tmp_path):
    assert export(sample(), 0, PageSetup(grid=grid, hours=(6 * 3600, 10 * 3600)), tmp_path / "a.pdf") == pages
    page = PdfReader(tmp_path / "a.pdf").pages[0]
    assert np.array([page.mediabox.width, page.mediabox.height], dtype=float) / 72 * 25.4 == pytest.approx(
        [420, 297], abs=0.3
    )
    assert np.diff(upright_lines_mm(page)) == pytest.approx(mm_per_hour * GRIDS[grid].steps_s[0] / 3600, abs=0.01)


def test_the_gyeongbu_pdf_names_every_station_and_nearly_every_train(real, tmp_path):
    document = real("경부선")
    export(document, 0, PageSetup(), tmp_path / "a.pdf")
    pages = [page.extract_text() for page in PdfReader(tmp_path / "a.pdf").pages]
    assert all(each.station in page for page in pages for each in document.lines[0].stations)
    assert sum(any(each.number in page for page in pages) for each in document.timetables[0].trains) >= 136


def test_svg_and_png_keep_the_papers_size_and_names_stay_text(tmp_path):
    document = build(train("<b>&1", "A 6:00, D 6:50"))
    for ending in ("svg", "png"):
        export(document, 0, PageSetup(paper="A4"), tmp_path / f"a.{ending}")
    root = ElementTree.parse(tmp_path / "a.svg").getroot()
    assert (root.get("width"), root.get("height")) == ("297mm", "210mm") and "<b>&1" in "".join(root.itertext())
    assert QImage(str(tmp_path / "a.png")).size().toTuple() == (297 * 8, 210 * 8)
