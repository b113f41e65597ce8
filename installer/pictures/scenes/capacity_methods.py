"""The figure of docs/ideas/capacity-methods.md."""

from dataclasses import replace

from PySide6.QtCore import QPointF
from PySide6.QtGui import QImage

from diaeditor._paths import SAMPLES
from diaeditor.drawing.paper_charts import PaperChart
from diaeditor.importing.opening import open_document
from diaeditor.operations.extent import Extent
from diaeditor.operations.study import busiest_study, tables_of
from diaeditor.report.study_charts import study_charts
from installer.pictures.figure import ACCENT, EDGE, FAINT, INK, TEXT_SIZE, WIDTH, Figure, say
from installer.pictures.scenes import picture
from installer.pictures.studio import Studio

_CHART_WIDTH, _TOP, _ROW = 450, 74, 52


def _premises() -> dict[str, str]:
    """What each of the study's results takes for granted, by its key, in the order shown."""
    return {
        "compression": say(
            "Trains keep their drawn order.\nThis is the figure to quote.",
            "그려진 열차 순서가 유지됨\n(적용 선로용량)",
        ),
        "yamagishi": say(
            "Every fast train overtakes,\nwhatever the running times.",
            "운전시분과 관계없이\n고속 열차마다 대피가 생김",
        ),
        "yamagishi-full": say(
            "There are two speeds, and each\ngroup of fast trains overtakes.",
            "속도는 두 가지이고\n고속 열차군마다 대피가 생김",
        ),
        "ki-park": say(
            "There are three speeds, and\nthe worst pair of them decides.",
            "속도는 세 가지이고\n가장 불리한 조합이 용량을 정함",
        ),
        "uic405": say(
            "Each train needs the mean\nleast headway, and a buffer.",
            "열차마다 평균 최소 운전시격과\n여유시분이 필요함",
        ),
        "compression-limit": say(
            "Trains keep their drawn order,\nwith no margin at all.",
            "그려진 순서로, 차단시간 외에는\n여유 없이 달림",
        ),
        "filled": say(
            "Trains go into every gap,\nin any order, with no margin.",
            "순서를 가리지 않고\n빈틈마다 여유 없이 넣음",
        ),
    }


@picture
def idea_capacity_methods(_: Studio) -> QImage:
    made = busiest_study(open_document(SAMPLES / "seoul-siheung.rdia"), Extent(), {})
    tables, premises = tables_of(made), _premises()
    by_key = {row[0]: row for row in tables["results"].rows}
    shown = replace(tables["results"], rows=[by_key[key] for key in premises])
    chart = study_charts(made, tables | {"results": shown})["results"]
    paper = PaperChart(chart, _CHART_WIDTH, TEXT_SIZE)
    top_row, bottom_row = chart.y_range
    height = _ROW * (bottom_row - top_row) + paper.frame_height

    figure = Figure(round(_TOP + height + 6))
    trains = made.stretch.trains
    remark = say(
        f"The illustrative Seoul–Siheung sample: {trains} trains", f"서울–시흥 예제(예시 자료), 하행 {trains}회"
    )
    figure.title(20, say("One line, many figures", "같은 선로, 다른 선로용량"), remark)
    paper.paint(figure.painter, EDGE, _TOP, height)
    notes_x = EDGE + _CHART_WIDTH + 28
    figure.text(notes_x, _TOP - 12, say("What it takes for granted", "각 방법의 전제"), colour=FAINT)
    for row, (key, premise) in enumerate(premises.items()):
        figure.text(notes_x, _TOP + _ROW * (row - top_row), premise, colour=ACCENT if key == "compression" else INK)
    above_limits = _TOP + _ROW * (list(premises).index("compression-limit") - 0.5 - top_row)
    figure.guide(QPointF(EDGE, above_limits), QPointF(WIDTH - EDGE, above_limits))
    return figure.finished()
