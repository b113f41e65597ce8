"""The figure of docs/ideas/kinds-of-diagram.md."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage

from diaeditor.drawing.grids import GRIDS
from diaeditor.model.clock import HOUR
from diaeditor.model.document import Document
from diaeditor.model.encodings import Direction
from diaeditor.model.network import BlockSystem, Section
from diaeditor.planning.generate.request import Proposal
from diaeditor.report.words import duration
from installer.pictures.figure import ACCENT, RIGHT, Figure, Plot, say
from installer.pictures.scenes import picture
from installer.pictures.small_railway import checked, express, generated, local, railway, trains_of
from installer.pictures.studio import Studio

_KMS = {"A": 0, "B": 7, "C": 15, "D": 22}
_SINGLE = Section(tracks=1, block=BlockSystem.INTERLOCKED)
_DOUBLE = Section(tracks=2, block=BlockSystem.HEADWAY, headway_s=180)
_HOURS = (7 * HOUR, 11 * HOUR)
_START, _END = 8 * HOUR, 9.5 * HOUR  # well inside those hours, so that the first and last trains are out of sight
_PITCH = 236


def _draw(figure: Figure, row: int, document: Document, proposal: Proposal) -> None:
    """With its meetings ringed, and one cycle marked under it."""
    plot = Plot(figure, document, QRectF(100, row * _PITCH + 66, 636, 128), _START, _END)
    plot.draw(GRIDS["10min"])
    plot.draw_stations()
    plot.draw_clock(GRIDS["10min"])
    verdict = checked(document)
    for meeting in (*verdict.overtakes, *verdict.crossings):
        if _START + 60 < meeting.time < _END - 60:
            figure.ring(plot.at_station(meeting.time, meeting.station), 6)
    arrivals = (train.calls[-1].first for train in trains_of(document) if train.calls[-1].station == "D")
    start = min(time for time in arrivals if time > (_START + _END) / 2)
    middle = plot.measure(start, start + proposal.cycle_s, _KMS["D"], 16)
    cycle_name = say("One cycle", "한 주기")
    figure.text(plot.x(start) - 8, middle.y(), f"{cycle_name}: {duration(proposal.cycle_s)}", RIGHT, ACCENT)
    plot.name_classes()


@picture
def idea_kinds_of_diagram(_: Studio) -> QImage:
    fast, slow = express(), local(stops_everywhere=True)
    figure = Figure(3 * _PITCH - 8)

    remark = say("Single track: up and down trains cross (○) at the loops", "단선: 상·하행 열차가 역마다 교행(○)")
    figure.title(20, say("Net", "넷 운행도표"), remark)
    line = railway(_KMS, _SINGLE, [slow], loops="BC")
    _draw(figure, 0, *generated(line, "net", [slow], hours=_HOURS))

    remark = say("All run at one speed, so none is overtaken", "모든 열차가 같은 속도로 달려 대피가 없음")
    figure.title(_PITCH + 20, say("Parallel", "평행 운행도표"), remark)
    line, mix = railway(_KMS, _DOUBLE, (fast, slow), loops="BC"), (fast, slow)
    _draw(figure, 1, *generated(line, "parallel", mix, hours=_HOURS, direction=Direction.DOWN))

    remark = say(
        "Each keeps its speed, and the overtake (○) repeats", "종별마다 제 속도로 달리고 같은 대피(○)를 되풀이"
    )
    figure.title(2 * _PITCH + 20, say("Standard pattern", "규격 운행도표"), remark)
    pattern = generated(line, "pattern", mix, hours=_HOURS, direction=Direction.DOWN, interval_s=900)
    _draw(figure, 2, *pattern)
    return figure.finished()
