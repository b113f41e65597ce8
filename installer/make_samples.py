"""Writes sample_lines/. Stations and km are real; tracks, signals and timetables are invented.

Trains are laid by rank, each waiting in loops until the checker finds no conflict.
"""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from diaeditor.engine.checker import Checker
from diaeditor.formats.rdia_write import save_rdia
from diaeditor.model.class_edits import times_from_speed
from diaeditor.model.classes import TrainClass
from diaeditor.model.clock import HOUR, parse_time
from diaeditor.model.document import Document
from diaeditor.model.network import Line, LineStation, Possession, Section, Station, Track
from diaeditor.model.route import Network
from diaeditor.model.timetable import Timetable, Train
from diaeditor.model.train_edits import add_trains
from diaeditor.planning.standard import Standard

NOTE = (
    "예시 자료: 역과 거리는 실제, 배선·신호·시각은 가상. Illustrative: real stations and km; invented tracks and times."
)
SEOUL_SUWON = """서울 0 남영 1.7 용산 3.2 노량진 5.8 대방 7.3 영등포 9.1 신도림 10.6 구로 11.7 가산디지털단지 14.1
금천구청 17.3 석수 19.6 관악 21.5 안양 23.9 명학 26.1 금정 27.5 군포 29.7 당정 31.3 의왕 33.9 성균관대 36.8
화서 39.4 수원 41.5"""
YEONGJU_CHEORAM = """영주 0 북영주 1.8 문단 9.0 봉화 14.7 거촌 20.2 봉성 25.7 법전 32.7 춘양 37.9 녹동 42.7 임기 47.6
현동 52.7 분천 59.3 승부 69.2 석포 76.8 동점 83.0 철암 87.0"""


class Service(NamedTuple):
    train_class: str
    ends: tuple[str, str]
    first: str
    last: str
    every_min: int
    number: int


def railway(name: str, posts: str, section: Section, tracks: dict[str, int], classes: list[TrainClass]) -> Document:
    words = posts.split()
    entries = tuple(LineStation(station, float(km)) for station, km in zip(words[::2], words[1::2], strict=True))
    stations = []
    for each in entries:
        count = tracks.get(each.station, 1)
        sides = [None] * count if section.tracks == 1 else ["down"] * count + ["up"] * count
        own = tuple(Track(str(n), side, 600 if count > 1 else 450) for n, side in enumerate(sides, 1))
        stations.append(Station(each.station, tracks=own, kind="station" if count > 1 else "halt"))
    closed = Possession(entries[0].station, entries[-1].station, 1 * HOUR + 1800, 4 * HOUR + 1800)
    document = Document(name, tuple(stations), (Line(name.split()[0], entries, section, (closed,)),), description=NOTE)
    network = Network(document)
    ways = range(2 * len(network.links))
    timed = (
        replace(c, running_times=tuple(times_from_speed(network, ways, c.speed_kmh or 1, 20, 15))) for c in classes
    )
    return replace(document, classes=tuple(timed))


def filled(document: Document, services: list[Service]) -> Document:
    checker, timetable = Checker(document), Timetable("예시 Illustrative")
    network = checker.layout.network
    for service in services:
        standard, ways = Standard(document, network, service.train_class), network.path_between(*service.ends)
        starts = range(parse_time(service.first), parse_time(service.last) + 1, service.every_min * 60)
        for count, start in enumerate(starts):
            if train := _Search(checker, timetable, standard, ways).first_free(start):
                timetable = add_trains(timetable, [replace(train, number=str(service.number + 2 * count))])
    return replace(document, timetables=(timetable,))


class _Search:
    """Depth first, so a train waits as late and as little as it can."""

    def __init__(self, checker: Checker, timetable: Timetable, standard: Standard, ways: tuple[int, ...]) -> None:
        self.checker, self.timetable, self.standard, self.ways = checker, timetable, standard, ways
        self.most_waiting_s = (30 if checker.layout.single[ways[0]] else 9) * 60
        self.tried: set[tuple[int, int, bool]] = set()

    def first_free(self, start: int) -> Train | None:
        return next(
            (
                train
                for late in range(0, 1800 if self.checker.layout.single.any() else 900, 60)
                for train in self._paths(start + late, [])
            ),
            None,
        )

    def _paths(self, start: int, dwells: list[int | None]) -> Iterator[Train]:
        standard, ways = self.standard, self.ways
        calls = standard.calls(ways[: len(dwells) + 1], start, dwells)
        train, state = (
            Train("", standard.train_class.name, tuple(calls)),
            (len(calls), calls[-2].last, calls[-2].passes),
        )
        if state in self.tried or self.checker.check(add_trains(self.timetable, [train])).conflicts:
            return
        self.tried.add(state)
        if len(calls) > len(ways):
            yield train
            return
        usual = standard.dwell_s if standard.train_class.stops_at(calls[-1].station) else None
        spare = self.most_waiting_s - sum(max((each or 0) - standard.dwell_s, 0) for each in dwells)
        loop = self.checker.layout.stands_clear[standard.network.way_to[ways[len(dwells)]], ways[0] & 1]
        for dwell in (usual, *range(standard.dwell_s + 60, spare * loop, 60)):
            yield from self._paths(start, [*dwells, dwell])


def seoul_suwon() -> Document:
    tracks = {"서울": 4, "용산": 2, "영등포": 2, "구로": 2, "금천구청": 2, "안양": 2, "군포": 2, "의왕": 3, "수원": 3}
    classes = [
        TrainClass("KTX", 1, 388, 105, 60, colour="#1f5fbf"),
        TrainClass("ITX-새마을", 2, 140, 100, 60, stops=("영등포",), colour="#8e44ad"),
        TrainClass("무궁화", 3, 200, 90, 60, stops=("영등포", "안양"), colour="#b8600b"),
        TrainClass("전동열차", 4, 200, 85, 30, stops_everywhere=True, colour="#1b8a4b"),
        TrainClass("화물", 5, 400, 65, 60, freight=True, colour="#555f6b", style="dashed"),
    ]
    section = Section(tracks=2, block="automatic", aspects=5, block_length_m=600)
    services = [
        Service("KTX", ("서울", "금천구청"), "05:30", "22:30", 30, 1),
        Service("KTX", ("금천구청", "서울"), "06:40", "23:40", 30, 2),
        Service("ITX-새마을", ("서울", "수원"), "06:04", "22:04", 60, 1001),
        Service("ITX-새마을", ("수원", "서울"), "06:58", "22:58", 60, 1002),
        Service("무궁화", ("서울", "수원"), "05:34", "22:34", 60, 1201),
        Service("무궁화", ("수원", "서울"), "06:25", "23:25", 60, 1202),
        Service("전동열차", ("서울", "수원"), "05:10", "23:50", 20, 401),
        Service("전동열차", ("수원", "서울"), "05:05", "23:45", 20, 402),
        Service("화물", ("용산", "수원"), "04:40", "23:00", 120, 3001),
        Service("화물", ("수원", "용산"), "04:45", "23:00", 120, 3002),
    ]
    return filled(railway("경부선 서울–수원", SEOUL_SUWON, section, tracks, classes), services)


def yeongju_cheoram() -> Document:
    loops = ("북영주", "문단", "봉화", "봉성", "법전", "임기", "현동", "분천", "승부", "석포", "동점")
    classes = [
        TrainClass("무궁화", 1, 140, 60, 60, stops=("봉화", "춘양", "현동", "분천", "승부", "석포"), colour="#b8600b"),
        TrainClass("화물", 2, 400, 45, 60, freight=True, colour="#1f5fbf"),
    ]
    tracks = dict.fromkeys(loops, 2) | {"영주": 4, "춘양": 3, "철암": 4}
    services = [
        Service("무궁화", ("영주", "철암"), "05:40", "21:40", 120, 1671),
        Service("무궁화", ("철암", "영주"), "06:10", "22:10", 120, 1672),
        Service("화물", ("영주", "철암"), "04:35", "22:35", 90, 3381),
        Service("화물", ("철암", "영주"), "04:50", "22:50", 90, 3382),
    ]
    section = Section(tracks=1, block="interlocked")
    return filled(railway("영동선 영주–철암", YEONGJU_CHEORAM, section, tracks, classes), services)


if __name__ == "__main__":
    folder = Path(__file__).resolve().parents[1] / "sample_lines"
    save_rdia(seoul_suwon(), folder / "seoul-suwon.rdia")
    save_rdia(yeongju_cheoram(), folder / "yeongju-cheoram.rdia")
