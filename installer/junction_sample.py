"""The tutorial's sample: 중앙선 about 제천, and 태백선, which branches off there and soon becomes single track.

The railway is cut from the bundled one, with each figure known or assumed as it is there.
The classes, the night's maintenance and the trains are invented. Trains are laid by rank with the path finder.
"""

from dataclasses import replace
from typing import NamedTuple

from diaeditor.importing.known_railway import known_railway
from diaeditor.model.capacity_sections import CapacitySection
from diaeditor.model.class_edits import times_from_speed
from diaeditor.model.classes import TrainClass
from diaeditor.model.clock import HOUR, parse_time
from diaeditor.model.document import Document
from diaeditor.model.encodings import Direction
from diaeditor.model.named_ways import Corridor
from diaeditor.model.network import Line, Possession, line_of_sections
from diaeditor.model.route import Network
from diaeditor.model.timetable import Timetable
from diaeditor.model.train_edits import add_trains
from diaeditor.operations.generate import best_proposal
from diaeditor.planning.generate.request import Request

NOTE = (
    "예시 자료: 선로는 내장 철도망 그대로이고, 열차·운전시분·차단시간은 가상. "
    "Illustrative: the bundled railway, with invented trains, running times and maintenance."
)
CLOSED = (parse_time("01:00"), parse_time("04:30"))
BUFFER_S = 60
STEP_S = 30


class Running(NamedTuple):
    train_class: TrainClass
    passing_kmh: tuple[int, int]  # on the main line, and on the branch
    supplements_s: tuple[int, int]  # for starting, and for stopping


class Service(NamedTuple):
    train_class: str
    origin: str
    terminus: str
    first_number: int
    departures: str  # the earliest that is wanted of each train


_TOWNS = ("원주", "제천", "단양", "영월", "민둥산")
RUNNING = (
    Running(TrainClass("KTX-이음", 1, 151, 260, 60, stops=_TOWNS[:3], colour="#1f5fbf"), (180, 80), (60, 60)),
    Running(TrainClass("ITX-마음", 2, 100, 150, 60, stops=_TOWNS, colour="#8e44ad"), (130, 70), (30, 30)),
    Running(TrainClass("무궁화", 3, 140, 150, 60, stops=(*_TOWNS, "예미"), colour="#b8600b"), (105, 65), (45, 30)),
    Running(TrainClass("화물", 4, 350, 120, 60, freight=True, colour="#555f6b", style="dashed"), (65, 45), (90, 60)),
)
SERVICES = (
    Service("KTX-이음", "원주", "단양", 701, "6:50 8:20 9:50 11:50 13:50 15:50 17:20 18:50 20:20 22:50"),
    Service("KTX-이음", "단양", "원주", 702, "6:35 8:05 9:35 11:35 13:35 15:35 17:05 18:35 20:05 22:05"),
    Service("ITX-마음", "원주", "민둥산", 1181, "9:00 18:00"),
    Service("ITX-마음", "민둥산", "원주", 1182, "7:50 15:20"),
    Service("ITX-마음", "원주", "단양", 1071, "7:25 12:25 16:25 21:25"),
    Service("ITX-마음", "단양", "원주", 1072, "7:10 12:10 16:10 21:10"),
    Service("무궁화", "원주", "민둥산", 1631, "6:15 7:45 11:10 14:10 16:40 20:40"),
    Service("무궁화", "민둥산", "원주", 1632, "5:50 9:05 12:10 14:05 17:40 20:30"),
    Service("무궁화", "원주", "단양", 1601, "5:50 13:10 19:10"),
    Service("무궁화", "단양", "원주", 1602, "8:45 14:45 20:45"),
    Service("화물", "원주", "민둥산", 3251, "4:45 8:02 12:40 18:30"),
    Service("화물", "민둥산", "원주", 3252, "6:40 10:40 16:10 21:20"),
    Service("화물", "제천조차장", "민둥산", 3281, "5:30 7:05 10:20 12:20 15:30 16:20 19:50 22:10"),
    Service("화물", "민둥산", "제천조차장", 3282, "4:40 7:10 9:40 11:30 13:10 16:50 19:00 22:20"),
    Service("화물", "제천조차장", "쌍룡", 3351, "6:05 9:45 13:05 17:50"),
    Service("화물", "쌍룡", "제천조차장", 3352, "8:20 11:00 15:45 20:10"),
    Service("화물", "원주", "도담", 3101, "5:15 6:32 9:32 11:32 15:32 17:02 20:02 22:00"),
    Service("화물", "도담", "원주", 3102, "5:20 6:15 7:45 11:15 13:15 16:45 19:45 22:30"),
)


def jecheon_junction() -> Document:
    document = _with_classes(_railway())
    for service in SERVICES:
        document = _with_service(document, service)
    return document


def _known_part(name: str, first: str, last: str) -> Line:
    known = known_railway().document
    line = known.lines[known.line_index(name)]
    keys = [each.station for each in line.stations]
    top, bottom = keys.index(first), keys.index(last)
    part = replace(line, stations=line.stations[top : bottom + 1], maintenance=(Possession(first, last, *CLOSED),))
    return line_of_sections(part, [line.section_after(index) for index in range(top, bottom)])


def _railway() -> Document:
    lines = (_known_part("중앙선", "원주", "단양"), _known_part("태백선", "제천", "민둥산"))
    keys = dict.fromkeys(each.station for line in lines for each in line.stations)
    return Document(
        "중앙선·태백선 제천 (예시)",
        tuple(map(known_railway().document.station, keys)),
        lines,
        timetables=(Timetable("예시 Illustrative"),),
        description=NOTE,
        corridors=(
            Corridor("원주–민둥산", ("원주", "제천", "민둥산"), ("중앙선", "태백선")),
            Corridor("제천조차장–쌍룡", ("제천조차장", "제천", "쌍룡"), ("중앙선", "태백선")),
        ),
        capacity_sections=(
            CapacitySection("원주", "제천", "중앙선"),
            CapacitySection("제천", "단양", "중앙선"),
            CapacitySection("제천", "입석리", "태백선"),
            CapacitySection("입석리", "영월", "태백선"),
            CapacitySection("영월", "민둥산", "태백선"),
        ),
    )


def _with_classes(document: Document) -> Document:
    network, classes = Network(document), []
    for running in RUNNING:
        times = []
        for line, speed_kmh in enumerate(running.passing_kmh):
            ways = [*network.ways_of(line), *network.ways_of(line, Direction.UP)]
            times += times_from_speed(network, ways, speed_kmh, *running.supplements_s)
        classes.append(replace(running.train_class, running_times=tuple(times)))
    return replace(document, classes=tuple(classes))


def _with_service(document: Document, service: Service) -> Document:
    ways = tuple(Network(document).path_between(service.origin, service.terminus))
    for count, start in enumerate(map(parse_time, service.departures.split())):
        mix = ((service.train_class, 1),)
        request = Request(ways, mix, "down", (start, start + HOUR), STEP_S, buffer_s=BUFFER_S)
        (train,) = best_proposal("path", document, 0, request).trains
        numbered = replace(train, number=str(service.first_number + 2 * count))
        document = document.with_timetable(0, add_trains(document.timetables[0], [numbered]))
    return document
