import math
import zipfile
from dataclasses import replace
from io import BytesIO
from pathlib import Path

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from diaeditor.drawing.charts import chart_widget
from diaeditor.drawing.style import DARK
from diaeditor.engine.capacity.query import Query
from diaeditor.model.capacity_sections import CapacitySection
from diaeditor.model.clock import HOUR
from diaeditor.model.network import CrossingMoves, Move
from diaeditor.model.tables import Table
from diaeditor.operations import study_report as operation
from diaeditor.operations.study_report import study_report, summary_of
from diaeditor.printing.blocks import height_of
from diaeditor.printing.page import MM
from diaeditor.printing.study_report import report_pdf
from diaeditor.printing.summary_page import summary_blocks
from diaeditor.report.compressed_chart import compressed_chart
from diaeditor.report.study_advice import advice
from diaeditor.studies.study import study
from tests.builders import build, line, train

pytestmark = pytest.mark.usefixtures("qapp")

NAME = "=A!B1 <b>&amp;"  # a formula, a reference and markup
CLASSES = [{"name": NAME, "colour": "#123456"}, {"name": "Slow"}]


def pages_of(data):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(data)).pages]


def two_classes(**query):
    """With a 2 min headway, the slow train leaves 2 min after the fast one, which follows it by 2 + 5: 9 min a pair."""
    trains = train("101", "A 6:00, B 6:05", **{"class": NAME}), train("202", "A 6:30, B 6:40", **{"class": "Slow"})
    return study(build(*trains, classes=CLASSES), 0, [Query(0, **query)])


@pytest.fixture(scope="module")
def made():
    return two_classes(sections=(CapacitySection("A", "B", published_per_day=150, source="Yearbook"),))


def test_the_first_page_has_the_figure_and_what_goes_with_it(made):
    data = study_report(made, Path("a.pdf"))
    first, *rest = pages_of(data)
    for expected in (f"{864 // 4.5:.0f} trains a day each way", "150", "Yearbook", "101", "202", "Main assumptions"):
        assert expected in first
    assert NAME in first  # in the picture's legend
    assert "Conflicts" not in first
    assert all("Capacity study: Main" in text and f"{n} / {len(rest) + 1}" in text for n, text in enumerate(rest, 2))
    assert not any(page.images for page in PdfReader(BytesIO(data)).pages)


def test_a_peak_is_quoted_by_the_hour():
    summary = summary_of(two_classes(hours=(6 * HOUR, 7 * HOUR)))
    assert (summary.figure, summary.unit) == (f"{0.75 * 60 // 4.5:.0f}", "trains an hour each way")


def test_an_assumed_figure_is_marked_and_conflicts_are_told():
    document = build(train("1", "A 6:00, B 6:05"), train("3", "A 6:01, B 6:06"), section={"tracks": 2})
    summary = summary_of(study(document, 0, [Query(0)]))
    assert summary.mark == "◇"
    assert f"{864 // 4}–{864 / 1.5:.0f}" in summary.remarks[0]  # headways of 4 and 1.5 min
    assert "Conflicts in the timetable: 1." in summary.warning


def test_an_overload_is_explained_once_and_alike_on_the_first_page_and_in_the_advice():
    """Two trains that must be 8 h apart, where 60 % of the day holds one."""
    trains = train("1", "A 6:00, B 14:00"), train("3", "A 16:00, B 24:00")
    made = study(build(*trains, section={"tracks": 2, "block": "interlocked"}), 0, [Query(0)])
    summary = summary_of(made)
    for sentences in (summary.remarks + summary.assumptions, advice(made)):
        text = " ".join(sentences)
        assert text.count("More trains") == text.count("the figure uses only 60% of the time") == 1


def test_the_excerpt_gives_the_minutes_between_trains(made):
    chart = summary_of(made).picture.chart
    assert [label.text for label in chart.labels if not label.along] == ["2.0"]  # as they leave A
    assert {label.text for label in chart.labels if label.along} == {"101", "202"}


def test_the_critical_chain_keeps_the_classes_colours(made):
    chart = compressed_chart(made)
    thin = {series.name: series for series in chart.series}
    heavy = [series for series in chart.series if series.x and series.width > 2 * thin["Slow"].width]
    assert [series.colour for series in heavy] == [thin[NAME].colour, thin["Slow"].colour] == ["#123456", 1]
    assert not chart_widget(chart, DARK).grab().isNull()


def bars(series):
    minutes = [x for x in series.x if not math.isnan(x)]
    return list(zip(minutes[::2], minutes[1::2], strict=True))


def test_a_terminus_shows_its_turning_sets():
    trains = train("1", "A 6:00, B 6:05"), train("2", "B 6:15, A 6:20")
    document = build(
        *trains,
        classes=[{"name": "T", "turnaround_s": 600}],
        tracks={"B": [{"name": "7"}]},
        links={"turnarounds": [{"from": "1", "to": "2"}]},
    )
    chart = summary_of(study(document, 0, [Query(0)])).picture.chart
    assert (list(chart.y_ticks.values()), [label.text for label in chart.labels]) == (["Track 7"], ["1 → 2 (10 min)"])
    assert [bars(series) for series in chart.series] == [[(375, 376)], [(365, 375)]]  # the gap, and the stand


def test_a_junction_shows_the_moves_that_cross():
    lines = [line(A=0, B=5, C=10), line("Branch", B=0, X=5)]
    document = build(train("1", "A 6:00, B 6:05, X 6:10"), train("2", "C 6:20, B 6:25, A 6:30"), lines=lines)
    crossing = CrossingMoves((Move("X", leaves=True), Move("C", leaves=False)), gap_s=300)
    stations = tuple(replace(each, crossing_moves=(crossing,) * (each.name == "B")) for each in document.stations)
    chart = summary_of(study(replace(document, stations=stations), 0, [Query(0)])).picture.chart
    assert list(chart.y_ticks.values()) == ["To X", "From C"]
    assert bars(chart.series[0]) == [(365, 370), (385, 390)]


def test_eighty_sections_with_long_names_fold_onto_one_page():
    names = [f"{'아주긴역이름' * 6}{n}" for n in range(81)]
    runs = (("1", names, 6), ("2", names[::-1], 9), ("3", names[40:42], 12))
    trains = [
        train(number, ", ".join(f"{name} {hour + n // 60}:{n % 60:02d}" for n, name in enumerate(stops)))
        for number, stops, hour in runs
    ]
    document = build(*trains, lines=[line("Long " * 40, **dict(zip(names, range(81), strict=True)))])
    sections = tuple(CapacitySection(*names[n : n + 2], published_per_day=9, source="Long " * 200) for n in range(80))
    summary = summary_of(study(replace(document, name="Long " * 99), 0, [Query(0, sections=sections)]))
    rows = summary.table.records()
    assert len(rows) <= 16
    assert rows[0]["section"].startswith(f"{names[0]}–")
    assert names[80] in rows[-1]["section"]
    assert rows[summary.marked_row]["section"] == f"{names[40]}–{names[41]} (down)"
    assert "The whole table follows" in summary.table.note
    blocks = summary_blocks(replace(summary, warning="Long " * 200, assumptions=["Long " * 200] * 4), 265 * MM)
    assert height_of(blocks) <= 265 * MM + 1e-6
    assert max(block.height for block in blocks) >= 48 * MM  # the picture is not squeezed


@pytest.mark.parametrize("rows", [5, 17, 44])
def test_no_heading_is_parted_from_its_table_and_no_row_is_lost(made, rows):
    def table(n):
        return Table(f"Title{n}.", {"a": "a", "b": "b"}, [(row, f"Cell{n}-{row}.") for row in range(rows)], f"Note{n}.")

    pages = pages_of(report_pdf(summary_of(made), [], {str(n): table(n) for n in range(12)}, {}))
    for n in range(12):
        assert any(f"Title{n}." in text and f"Note{n}." in text and f"Cell{n}-0." in text for text in pages)
        assert all("".join(pages).count(f"Cell{n}-{row}.") == 1 for row in range(rows))


def test_a_table_that_is_unknown_and_too_wide_is_printed_whole(made, monkeypatch):
    wide = Table("Novel", {str(n): f"Heading{n}." for n in range(40)}, [[100_000 + n for n in range(40)]])
    tables_of = operation.tables_of
    monkeypatch.setattr(operation, "tables_of", lambda found: tables_of(found) | {"novel": wide})
    text = " ".join(pages_of(study_report(made, Path("a.pdf"))))
    assert all(f"Heading{n}." in text and str(100_000 + n) in text for n in range(40))


def test_the_workbook_begins_with_the_summary_and_has_its_own_charts(made):
    data = study_report(made, Path("a.xlsx"))
    book, archive = load_workbook(BytesIO(data)), zipfile.ZipFile(BytesIO(data))
    assert book.sheetnames[0] == "Summary"
    assert f"{864 // 4.5:.0f} trains a day each way" in [cell.value for cell in book["Summary"]["A"]]
    released = {"Results", "Worksheet", "Utilisation", "Heat map", "Conflicts", "Assumptions", "Compressed diagram"}
    assert released <= set(book.sheetnames)
    results = [row[:3] for row in book["Results"].iter_rows(min_row=4, max_row=6, values_only=True)]
    assert (results[0], results[2][1]) == (("Method", "Trains", "Remark"), 864 // 4.5)
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if cell.value == NAME} == {"s"}
    charts = [archive.read(name).decode() for name in archive.namelist() if name.startswith("xl/charts/chart")]
    assert len(charts) >= 5
    assert not any("<c:f>A!B1" in chart for chart in charts)
    assert not any(name.startswith("xl/media") for name in archive.namelist())
