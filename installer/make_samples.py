"""Writes sample_lines/, or those of them that are named.

Stations and km are real; tracks, signals and timetables are invented.
In the mixed timetables trains are laid by rank with the path finder; the others come from the generators.
The tutorial's sample is made otherwise, in junction_sample.py.
"""

import sys
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from diaeditor.formats.rdia.write import save_rdia
from diaeditor.importing.known_railway import known_railway
from diaeditor.model.class_edits import set_class, times_from_speed, with_running_times
from diaeditor.model.classes import TrainClass
from diaeditor.model.clock import HOUR, parse_time
from diaeditor.model.document import Document
from diaeditor.model.encodings import Direction
from diaeditor.model.errors import InputError
from diaeditor.model.line_edits import set_features
from diaeditor.model.network import (
    BlockSystem,
    Feature,
    FeatureKind,
    Line,
    LineStation,
    Possession,
    Section,
    Station,
    Track,
)
from diaeditor.model.route import Network
from diaeditor.model.stock import Stock
from diaeditor.model.timetable import Timetable
from diaeditor.model.train_edits import add_trains
from diaeditor.operations.generate import accepted, proposals
from diaeditor.planning.edit.connecting import suggested
from diaeditor.planning.generate.request import Request
from installer.junction_sample import jecheon_junction

NOTE = (
    "예시 자료: 역과 거리는 실제, 배선·신호·시각은 가상. Illustrative: real stations and km; invented tracks and times."
)
SEOUL_SUWON = """서울 0 남영 1.7 용산 3.2 노량진 5.8 대방 7.3 영등포 9.1 신도림 10.6 구로 11.7 가산디지털단지 14.1
금천구청 17.3 석수 19.6 관악 21.5 안양 23.9 명학 26.1 금정 27.5 군포 29.7 당정 31.3 의왕 33.9 성균관대 36.8
화서 39.4 수원 41.5"""
YEONGJU_CHEORAM = """영주 0 북영주 1.8 문단 9.0 봉화 14.7 거촌 20.2 봉성 25.7 법전 32.7 춘양 37.9 녹동 42.7 임기 47.6
현동 52.7 분천 59.3 승부 69.2 석포 76.8 동점 83.0 철암 87.0"""
LINE_9 = """김포공항 3.6 공항시장 4.4 신방화 5.2 마곡나루 6.1 양천향교 7.5 가양 8.8 증미 9.5 등촌 10.5
염창 11.4 신목동 12.3 선유도 13.5 당산 14.5 국회의사당 16.0 여의도 16.9 샛강 17.7 노량진 18.9
노들 20.0 흑석 21.1 동작 22.5 구반포 23.5 신반포 24.2 고속터미널 25.0 사평 26.1 신논현 27.0
언주 27.8 선정릉 28.7 삼성중앙 29.5 봉은사 30.3 종합운동장 31.7 삼전 33.1 석촌고분 33.9 석촌 34.9
송파나루 35.7 한성백제 36.5 올림픽공원 37.9 둔촌오륜 38.9 중앙보훈병원 40.6"""
IPSEOK_YEMI = "입석리 13.7 쌍룡 18.3 연당 25.9 청령포 31.6 영월 34.7 탄부 37.4 연하 42.3 석항 49.0 예미 52.1"
BUJEON_ILGWANG = """부전 4.6 거제해맞이 6.9 거제 7.9 교대 8.6 동래 9.8 안락 10.7 부산원동 12.0 재송 13.0 센텀 14.0
벡스코 15.4 신해운대 19.9 송정 22.8 오시리아 23.9 기장 29.6 일광 32.6"""


class Service(NamedTuple):
    train_class: str
    ends: tuple[str, ...]  # and any station between them that decides its way
    first: str
    last: str
    every_min: int
    number: int


def railway(
    name: str,
    posts: str,
    section: Section,
    tracks: dict[str, int],
    classes: list[TrainClass],
    supplements_s: tuple[int, int] = (20, 15),
) -> Document:
    words = posts.split()
    entries = tuple(LineStation(station, float(km)) for station, km in zip(words[::2], words[1::2], strict=True))
    stations = []
    for each in entries:
        count = tracks.get(each.station, 1)
        sides = [None] * count if section.tracks == 1 else [Direction.DOWN] * count + [Direction.UP] * count
        own = tuple(Track(str(n), side, 600 if count > 1 else 450) for n, side in enumerate(sides, 1))
        stations.append(Station(each.station, tracks=own, kind="station" if count > 1 else "halt"))
    closed = Possession(entries[0].station, entries[-1].station, 1 * HOUR + 1800, 4 * HOUR + 1800)
    document = Document(name, tuple(stations), (Line(name.split()[0], entries, section, (closed,)),), description=NOTE)
    network = Network(document)
    ways = range(2 * len(network.links))
    timed = (
        replace(c, running_times=tuple(times_from_speed(network, ways, c.speed_kmh or 1, *supplements_s)))
        for c in classes
    )
    return replace(document, classes=tuple(timed), timetables=(Timetable("예시 Illustrative"),))


def filled(document: Document, services: list[Service]) -> Document:
    network = Network(document)
    for service in services:
        ways = tuple(way for ends in pairwise(service.ends) for way in network.path_between(*ends))
        starts = range(parse_time(service.first), parse_time(service.last) + 1, service.every_min * 60)
        for count, start in enumerate(starts):
            request = Request(ways, ((service.train_class, 1),), "down", (start, start + 1500), longest_wait_s=900)
            with suppress(InputError):
                (train,) = next(proposals("path", document, 0, request)).trains
                timetable = add_trains(document.timetables[0], [replace(train, number=str(service.number + 2 * count))])
                document = document.with_timetable(0, timetable)
    return document


def generated(document: Document, kind: str, mix: dict[str, int], **more: Any) -> Document:
    ways = tuple(2 * link for link in Network(document).links_of(0))
    *_, proposal = proposals(kind, document, 0, Request(ways, tuple(mix.items()), previews=False, **more))
    return document.with_timetable(0, accepted(document.timetables[0], proposal))


def seoul_suwon() -> Document:
    tracks = {"서울": 4, "용산": 2, "영등포": 2, "구로": 2, "금천구청": 2, "안양": 2, "군포": 2, "의왕": 3, "수원": 3}
    classes = [
        TrainClass("KTX", 1, 388, 105, 60, colour="#1f5fbf"),
        TrainClass("ITX-새마을", 2, 140, 100, 60, stops=("영등포",), colour="#8e44ad"),
        TrainClass("무궁화", 3, 200, 90, 60, stops=("영등포", "안양"), colour="#b8600b"),
        TrainClass("전동열차", 4, 200, 85, 30, stops_everywhere=True, colour="#1b8a4b"),
        TrainClass("화물", 5, 400, 65, 60, freight=True, colour="#555f6b", style="dashed"),
    ]
    section = Section(tracks=2, block=BlockSystem.AUTOMATIC, aspects=5, block_length_m=600)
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
    section = Section(tracks=1, block=BlockSystem.INTERLOCKED)
    return filled(railway("영동선 영주–철암", YEONGJU_CHEORAM, section, tracks, classes), services)


def taebaek_net() -> Document:
    classes = [TrainClass("무궁화", 1, 140, 60, 60, stops=("영월",), colour="#b8600b")]
    tracks = dict.fromkeys(("입석리", "쌍룡", "연당", "영월", "연하", "예미"), 2)
    document = railway("태백선 입석리–예미", IPSEOK_YEMI, Section(tracks=1, block=BlockSystem.TOKEN), tracks, classes)
    return generated(document, "net", {"무궁화": 1}, hours=(5 * HOUR, 23 * HOUR), step_s=30)


def donghae_parallel() -> Document:
    classes = [
        TrainClass("전동열차", 2, 80, 70, 30, stops_everywhere=True, colour="#1f5fbf"),
        TrainClass("급행", 1, 80, 90, 30, stops=("교대", "벡스코", "기장"), colour="#8e44ad"),
    ]
    section = Section(tracks=2, block=BlockSystem.AUTOMATIC, aspects=4, block_length_m=400)
    document = railway("동해선 부전–일광", BUJEON_ILGWANG, section, {"부전": 2, "일광": 2}, classes)
    return generated(document, "parallel", {"전동열차": 2, "급행": 1}, hours=(5 * HOUR, 24 * HOUR), interval_s=360)


def line_9_pattern() -> Document:
    express = "마곡나루 가양 염창 당산 여의도 노량진 동작 고속터미널 신논현 선정릉 봉은사 종합운동장 석촌 올림픽공원"
    classes = [
        TrainClass("일반", 2, 120, 70, 30, stops_everywhere=True, colour="#1f5fbf"),
        TrainClass("급행", 1, 120, 70, 30, stops=tuple(express.split()), colour="#b8600b"),
    ]
    loops = dict.fromkeys(
        ("김포공항", "가양", "선유도", "샛강", "동작", "사평", "삼성중앙", "송파나루", "중앙보훈병원"), 2
    )
    document = railway(
        "9호선 김포공항–중앙보훈병원",
        LINE_9,
        Section(tracks=2, block=BlockSystem.HEADWAY, headway_s=90),
        loops,
        classes,
    )
    return generated(document, "pattern", {"일반": 1, "급행": 1}, hours=(5 * HOUR, 23 * HOUR + 1800), interval_s=720)


def seoul_siheung() -> Document:
    """Ki and Park's counts and mean speeds, down trains only, spread evenly over the day."""
    counts = {"KTX": 70, "새마을": 31, "무궁화": 53, "화물": 11}
    classes = (
        TrainClass("KTX", 1, 400, 106.46, 60, colour="#1f5fbf"),
        TrainClass("새마을", 2, 400, 88.34, 60, colour="#8e44ad"),
        TrainClass("무궁화", 3, 200, 66.97, 60, colour="#b8600b"),
        TrainClass("화물", 4, 600, 58.48, 60, freight=True, colour="#555f6b", style="dashed"),
    )
    posts, section = "서울 0 용산 3.2 노량진 5.8 영등포 9.1 금천구청 17.3", Section(2, BlockSystem.AUTOMATIC, 5, 700)
    document = replace(
        railway("경부선 서울–시흥", posts, section, dict.fromkeys(posts.split()[::2], 2), []), classes=classes
    )
    ways, first = (
        Network(document).path_between("서울", "금천구청"),
        dict(zip(counts, (1, 1001, 1201, 3001), strict=True)),
    )
    for turn, name in enumerate(Request(ways, tuple(counts.items())).sequence):
        start = 5 * HOUR + turn * 19 * HOUR // sum(counts.values()) // 30 * 30
        (train,) = next(
            proposals("path", document, 0, Request(ways, ((name, 1),), "down", (start, start + HOUR), 5))
        ).trains
        document = document.with_timetable(
            0, add_trains(document.timetables[0], [replace(train, number=str(first[name]))])
        )
        first[name] += 2
    return document


def seoul_siheung_blocks() -> Document:
    """Park, Shim and Hong's train and speed limits. The signals are invented, within their range of block lengths."""
    stock = Stock(
        "Park, Shim, Hong", 771, 400, 140, ((0, 385.5),), rotating_mass=1, emergency_m_s2=1.8, assumed=("mass_t",)
    )
    signals = {
        Direction.DOWN: (
            0.45,
            0.8,
            1.9,
            2.5,
            3.75,
            4.6,
            5.1,
            6.4,
            7.9,
            8.4,
            9.65,
            11.15,
            11.6,
            13.1,
            14.5,
            15.3,
            16.4,
            16.8,
        ),
        Direction.UP: (0.6, 1.95, 2.4, 3.9, 4.3, 5.3, 6.2, 7.5, 8.5, 9.7, 10.4, 11.75, 12.0, 13.35, 14.7, 15.4, 16.7),
    }
    posts, section = (
        "서울 0 용산 3.2 노량진 5.8 영등포 9.1 금천구청 17.3",
        Section(2, BlockSystem.AUTOMATIC, 5, signals_km=signals),
    )
    document = railway("경부선 서울–시흥 폐색", posts, section, dict.fromkeys(posts.split()[::2], 2), [])
    limits = ((0, 17.3, 140), (0, 0.6, 45), (3.2, 5.8, 90), (8.6, 9.6, 90))
    document = set_features(
        document, 0, FeatureKind.SPEED_LIMITS, (Feature(FeatureKind.SPEED_LIMITS, *each) for each in limits)
    )
    points = (
        (0.25, Direction.UP),
        (2.9, Direction.DOWN),
        (3.5, Direction.UP),
        (8.8, Direction.DOWN),
        (9.4, Direction.UP),
        (17.05, Direction.DOWN),
    )
    document = set_features(
        document, 0, FeatureKind.POINTS, (Feature(FeatureKind.POINTS, km, km, direction=side) for km, side in points)
    )
    document = replace(document, classes=(TrainClass("직통", 1, dwell_s=60, colour="#1f5fbf").with_stock(stock),))
    return generated(document, "parallel", {"직통": 1}, hours=(6 * HOUR, 22 * HOUR), interval_s=600, step_s=5)


def known_posts(name: str) -> list[LineStation]:
    """The stations and km of a bundled line, without what is known of its tracks."""
    known = known_railway().document
    return [LineStation(each.station, each.km) for each in known.lines[known.line_index(name)].stations]


def daejeon_busan() -> Document:
    """As in Kim and Oh's study: KTX join the old line at 동대구, where 무궁화 connect with them."""
    posts = known_posts("경부선")
    left_out = ("각계", "지탄", "사곡", "연화", "대구북연결선", "서대구", "가천", "미전", "화명", "부산진")
    listed = " ".join(
        f"{each.station} {each.km}" for each in posts if each.km >= 166.3 and each.station not in left_out
    )
    halts = ("세천", "신암", "직지사", "아포", "지천", "고모", "남성현", "신거")
    tracks = {name: 2 for name in listed.split()[::2] if name not in halts} | {"대전": 3, "동대구": 4, "부산": 4}
    main = ("김천", "구미", "대구", "동대구", "밀양", "구포")
    classes = [
        TrainClass("KTX", 1, 388, 135, 90, 4, stops=("동대구", "밀양", "구포"), colour="#1f5fbf"),
        TrainClass("새마을", 2, 160, 120, 60, 4, stops=("영동", *main), colour="#8e44ad"),
        TrainClass(
            "무궁화",
            3,
            200,
            105,
            60,
            4,
            stops=("옥천", "영동", "왜관", "경산", "청도", "삼랑진", *main),
            colour="#b8600b",
        ),
        TrainClass("화물", 4, 400, 75, 60, 4, freight=True, colour="#555f6b", style="dashed"),
    ]
    document = railway("경부선 대전–부산", listed, Section(2, BlockSystem.AUTOMATIC, 4, 900), tracks, classes, (40, 30))
    fast = known_posts("경부고속선")
    new = Line(
        "경부고속선", tuple(e for e in fast if e.station in ("대전", "김천구미", "동대구")), Section(2, BlockSystem.CAB)
    )
    stations = (*document.stations, replace(document.station("김천"), name="김천구미"))
    document = replace(document, stations=stations, lines=(replace(document.lines[0], maintenance=()), new))
    network = Network(document)
    quick = times_from_speed(network, [*network.ways_of(1), *network.ways_of(1, Direction.UP)], 250, 150, 90)
    document = set_class(document, 0, with_running_times(document.classes[0], quick))
    services = [
        Service("KTX", ("대전", "김천구미", "동대구", "부산"), "06:25", "22:55", 30, 1),
        Service("KTX", ("부산", "동대구", "김천구미", "대전"), "05:30", "22:00", 30, 2),
        Service("새마을", ("대전", "부산"), "06:35", "21:35", 90, 1001),
        Service("새마을", ("부산", "대전"), "06:05", "21:05", 90, 1002),
        Service("무궁화", ("대전", "부산"), "05:12", "21:12", 60, 1201),
        Service("무궁화", ("부산", "대전"), "05:40", "21:40", 60, 1202),
        Service("화물", ("대전", "사상"), "00:40", "23:00", 80, 3001),
        Service("화물", ("사상", "대전"), "00:20", "23:00", 80, 3002),
    ]
    document = filled(document, services)
    timetable = document.timetables[0]
    return document.with_timetable(
        0, replace(timetable, connections=tuple(suggested(document, timetable, ["동대구"], 900)))
    )


def high_speed() -> Document:
    classes = [
        TrainClass("KTX 직통", 1, 388, 300, 90, recovery_percent=2, colour="#1f5fbf"),
        TrainClass("KTX 정차", 2, 388, 300, 90, recovery_percent=2, stops_everywhere=True, colour="#0f8b99"),
    ]
    posts, section = "광명 22.0 천안아산 96.0 오송 124.7 대전 159.8", Section(2, BlockSystem.CAB, block_length_m=1500)
    document = railway(
        "경부고속선 광명–대전", posts, section, dict.fromkeys(posts.split()[::2], 2), classes, supplements_s=(150, 90)
    )
    return generated(
        document, "pattern", {"KTX 직통": 2, "KTX 정차": 1}, hours=(5 * HOUR, 23 * HOUR), interval_s=1200, buffer_s=120
    )


if __name__ == "__main__":
    folder = Path(__file__).resolve().parents[1] / "sample_lines"
    for make in (
        jecheon_junction,
        seoul_suwon,
        yeongju_cheoram,
        taebaek_net,
        donghae_parallel,
        line_9_pattern,
        seoul_siheung,
        seoul_siheung_blocks,
        daejeon_busan,
        high_speed,
    ):
        if (name := make.__name__.replace("_", "-")) in sys.argv[1:] or not sys.argv[1:]:
            save_rdia(make(), folder / f"{name}.rdia")
